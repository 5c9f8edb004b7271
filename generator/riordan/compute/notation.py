"""Writing statements down: the signs on the left of an equation."""

from riordan.algebra.status import Evidence
from riordan.compute.record import Formula
from riordan.formula.tree import Apply, Call, Equation, Node, Reference, Symbol, Z


def sign(name: str) -> Node:
    return Reference(name, ())


_SIGNS = {
    "gamma": Apply(sign("gamma"), Z),
    "exp_gamma": Apply(sign("gamma"), Z),
    "darga": Call("dar", (sign("gamma"),)),
    "entry": Reference("d", (Symbol("n"), Symbol("k"))),
    "reduced": Reference("alpha", (Symbol("n"), Symbol("k"))),
    "beta": Reference("beta", (Symbol("j"),)),
}


def left_side(key: str) -> Node:
    """How the subject of a definition or a claim is written."""
    return _SIGNS.get(key) or sign(key)


def equation(*sides: Node, evidence: Evidence | None = None) -> Formula:
    first, *rest = dict.fromkeys(sides)
    for side in rest:
        first = Equation(first, side)
    return Formula.of(first, evidence)
