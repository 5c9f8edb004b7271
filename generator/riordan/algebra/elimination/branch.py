"""A root of a polynomial, moved to where it is a simple root at z = 0 and Newton's method applies."""

from dataclasses import dataclass

from flint import fmpz_mpoly

from riordan.algebra.elimination.ring import as_scalar, homogeneous, variable
from riordan.formula.core.construct import add, mul, number, polynomial, power
from riordan.formula.core.polynomials import coefficients_in
from riordan.formula.core.tree import UNKNOWN, ZERO, Node, Root, Z
from riordan.series.scalars import Scalar, fraction_parts
from riordan.series.truncated import Series


@dataclass(frozen=True)
class Branch:
    """y = prefix + z^len(prefix) w, where w(0) = start is a simple root of equation(0, w)."""

    prefix: tuple[Scalar, ...]
    start: Scalar
    equation: fmpz_mpoly

    @property
    def tree(self) -> Node:
        parts = coefficients_in(self.equation, "y")
        terms = []
        for n, part in parts.items():
            monomials = (mul(as_scalar(c), power(Z, i)) for i, c in coefficients_in(part, "z").items())
            terms.append(mul(add(*monomials), power(UNKNOWN, n)))
        root = Root(add(*terms), ZERO, number(self.start))
        return add(polynomial(self.prefix), mul(power(Z, len(self.prefix)), root))


def branch_of(p: fmpz_mpoly, y: Series) -> Branch | None:
    """The root of p that starts as y does, or None if y is too short to single one out."""
    ring = p.context()
    w, z = variable(ring, "y"), variable(ring, "z")
    terms = y.coefficients()
    for n, c in enumerate(terms):
        top, bottom = fraction_parts(c, ring)
        if homogeneous(p.subs({"z": 0}), "y", top, bottom) != 0:
            return None
        if homogeneous(p.derivative("y").subs({"z": 0}), "y", top, bottom) != 0:
            return Branch(tuple(terms[:n]), c, p)
        p = homogeneous(p, "y", top + bottom * z * w, bottom)
        p = p / p.term_content().subs({"y": 1})
    return None
