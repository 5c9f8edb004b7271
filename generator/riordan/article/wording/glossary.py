"""The sentences that define the named series of a page, each where it is first needed."""

from collections.abc import Iterable
from functools import lru_cache

from riordan.article.document import Formula, Paragraph, Sentence, aside, find, joined
from riordan.article.wording.notation import letter
from riordan.formula.bind.scope import Key, Scope
from riordan.formula.core.standard import STANDARD_SERIES
from riordan.formula.core.tree import Equation, Inverse, Named, Node, Reference, Symbol, walk

_POLYNOMIALS = {
    "U": "$U_n$ is Chebyshev's polynomial of the second kind, with $U_{-n} = -U_{n-2}$",
    "P": r"$P_\ell(z) = U_{2\ell}\bigl(\sqrt{1+z/4}\bigr)$",
    "p": r"$p_k(z) = U_k\bigl(\sqrt{1+z/4}\bigr)^2$",
}


@lru_cache(maxsize=1 << 14)
def names_in(tree: Node) -> tuple[Key, ...]:
    """The series that a formula names, each with its number of indices."""
    nodes = (node for node in walk(tree, closed=(Named,)) if isinstance(node, Named | Reference))
    return tuple(dict.fromkeys((node.name, len(node.indices)) for node in nodes))


def definitions(scope: Scope, trees: Iterable[Node]) -> list[Sentence]:
    """Those of the names in the formulas, and of the names in those definitions."""
    keys = list(dict.fromkeys(key for tree in trees for key in names_in(tree)))
    found: list[Sentence] = []
    for key in keys:
        name, indices = key
        if key in scope.own or key in STANDARD_SERIES:
            formula = _definition(scope, key)
            found.append((formula,))
            keys += [used for used in scope.used([formula.tree]) if used not in keys]
        elif name in _POLYNOMIALS and indices == 1:
            found.append((_POLYNOMIALS[name],))
            if ("U", 1) not in keys:
                keys.append(("U", 1))
    return found


def _definition(scope: Scope, key: Key) -> Formula:
    definition = scope.definition(key)
    name = Reference(key[0], tuple(map(Symbol, definition.indices)))
    if isinstance(definition.tree, Equation):
        return Formula(renamed(definition.tree, letter(key[0]), name))
    return Formula(definition.tree, name)


def renamed(tree: Node, old: Node, new: Node) -> Node:
    """The formula just as it is written, but for one part."""
    return new if tree is old else tree.map(lambda child: renamed(child, old, new))


def glossary(scope: Scope, parts: object) -> Sentence:
    """For all the formulas among the parts of a document; empty if they name nothing."""
    found = definitions(scope, _sides(parts))
    return ("Here ", *joined(found, "; "), ".") if found else ()


class Glossary:
    """For a document that is read in order, and defines nothing twice."""

    def __init__(self, scope: Scope) -> None:
        self._scope, self._said = scope, set[Sentence]()

    def after(self, parts: object) -> Paragraph | None:
        said = definitions(self._scope, sides := list(_sides(parts)))
        inverses = [x for side in sides for x in walk(side, closed=(Named,)) if isinstance(x, Inverse)]
        if any(not x.pseudo for x in inverses):
            said.append((r"$\overline{h}$ is the compositional inverse of $h$",))
        new = [x for x in said if x not in self._said]
        self._said.update(new)
        return aside("Here ", *joined(new, "; "), ".") if new else None


def _sides(parts: object) -> Iterable[Node]:
    return (side for formula in find(Formula, parts) for side in (formula.left, formula.tree) if side)
