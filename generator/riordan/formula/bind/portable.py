"""Formulas that read the same with or without a catalog."""

from functools import lru_cache

from flint import fmpq

from riordan.formula.bind.scope import is_standard
from riordan.formula.core.construct import compose, mul, neg, power, rebuild, substitute
from riordan.formula.core.tree import SERIES, Apply, Given, Named, Node, Number, Pow, Root, Terms, walk
from riordan.formula.expand.evaluate import laurent_start
from riordan.series.scalars import is_integer

MAX_SIZE = 20_000


def keeps_branches(outer: Node) -> bool:
    """Whether any series may be written for z. A root such as sqrt(z^2) changes its branch at -z."""
    for node in walk(outer, closed=SERIES):
        match node:
            case Pow(base, Number(e)) if not is_integer(e):
                if (start := laurent_start(base)).vanishes or start.low != 0:
                    return False
    return True


def written_out(outer: Node, inner: Node) -> Node | None:
    """outer(inner) as one formula; None if a root might change its branch."""
    return substitute(outer, inner) if keeps_branches(outer) else None


def _principal(tree: Node) -> Node:
    """An odd root of a negative series, written so that a system with complex roots reads the same."""
    match tree:
        case Pow(base, Number(fmpq() as e)) if e.q > 1 and e.q % 2:
            if (
                not (start := laurent_start(base)).vanishes
                and isinstance(start.lead, fmpq)
                and start.lead < 0
            ):
                return mul(-1 if e.p % 2 else 1, power(neg(base), e))
    return tree


@lru_cache(maxsize=4096)
def portable(tree: Node) -> Node | None:
    """The formula with standard names only, if there is one."""
    match tree:
        case Named() if is_standard(tree):
            return tree
        case _ if isinstance(tree, Root | Given | Terms) or tree.size > MAX_SIZE:
            return None
        case Named(body=body):
            return portable(body)
    parts = {child: form for child in tree.children if (form := portable(child))}
    if len(parts) < len(set(tree.children)):
        return None
    if isinstance(tree, Apply):
        outer, inner = parts[tree.outer], parts[tree.inner]
        return compose(outer, inner) if isinstance(outer, Named) else written_out(outer, inner)
    return _principal(rebuild(tree.map(parts.__getitem__)))
