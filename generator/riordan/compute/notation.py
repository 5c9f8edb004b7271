"""Writing results down: numbers, and equations with the right sign on the left."""

from collections.abc import Iterable, Mapping

from riordan.algebra.status import Evidence
from riordan.compute.record import Formula, Numbers, Table
from riordan.formula.latex import latex
from riordan.formula.printer import explicit
from riordan.formula.tree import Apply, Call, Equation, Node, Number, Reference, Symbol, Z
from riordan.series.scalars import Quotient, Scalar, decimal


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


class Numerals:
    """Writes coefficients as text, and keeps the LaTeX of those that hold symbols."""

    def __init__(self) -> None:
        self.symbolic: dict[str, str] = {}

    def one(self, value: Scalar) -> str:
        if not isinstance(value, Quotient):
            return decimal(value)
        written = explicit(Number(value))
        self.symbolic[written] = latex(Number(value))
        return written

    def listed(self, values: Iterable[Scalar]) -> Numbers:
        return tuple(map(self.one, values))

    def table(self, rows: Iterable[Iterable[Scalar]]) -> Table:
        return tuple(map(self.listed, rows))

    def values(self, values: Mapping[str, Scalar]) -> dict[str, str]:
        return {name: self.one(value) for name, value in values.items()}
