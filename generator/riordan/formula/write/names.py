"""The names that a printed formula must keep clear of.

The lexer takes the longest name first, so the product of m, t and z cannot be written `mtz`. And a
parameter called e hides the e of `e^z`. No other name of one letter can change how a formula reads.
"""

from functools import lru_cache

from riordan.formula.core.functions import FUNCTIONS
from riordan.formula.core.standard import STANDARD_SERIES
from riordan.formula.core.tree import Named, Node, Number, Reference, Sum, Symbol
from riordan.series.scalars import Quotient

Names = frozenset[str]
NO_NAMES: Names = frozenset()
_BUILT_IN = frozenset(name for name in (*FUNCTIONS, *(name for name, _ in STANDARD_SERIES)) if len(name) > 1)


@lru_cache(maxsize=1 << 10)
def _awkward(names: Names | tuple[str, ...]) -> Names:
    return frozenset(name for name in names if len(name) > 1 or name == "e") - _BUILT_IN


@lru_cache(maxsize=1 << 15)
def _awkward_in(tree: Node) -> Names:
    found, parts = NO_NAMES, tree.children
    # This runs for every node that is printed, and `match` takes several times as long.
    if type(tree) is Number:
        return _awkward(tree.value.num.context().names()) if type(tree.value) is Quotient else NO_NAMES
    if type(tree) is Symbol:
        return _awkward((tree.name,))
    if type(tree) is Named or type(tree) is Reference:
        found, parts = _awkward((tree.name,)), tree.indices
    elif isinstance(tree, Sum):
        found = _awkward((tree.index,))
    for part in parts:
        if more := _awkward_in(part):
            found |= more
    return found


def awkward_names(tree: Node, parameters: Names) -> Names:
    """Those in the tree and among the parameters. Mostly there are none, and so one printer serves."""
    return _awkward_in(tree) | _awkward(parameters) if parameters else _awkward_in(tree)


@lru_cache(maxsize=1 << 12)
def spells_a_name(letters: str, awkward: Names) -> bool:
    """Whether some of these letters, if they touched, would be read as one name."""
    return any(len(name) > 1 and name in letters for name in _BUILT_IN | awkward)
