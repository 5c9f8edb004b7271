"""From an algebraic equation to a linear differential equation with polynomial coefficients."""

from collections.abc import Iterator
from itertools import islice

from flint import fmpq, fmpz_mpoly, fmpz_mpoly_ctx, fmpz_poly

from riordan.algebra.elimination.ring import MAX_BITS, OverBudget, bits
from riordan.formula.core.polynomials import coefficients_in, degree_in
from riordan.series.scalars import Quotient, Scalar, fraction_parts, quotient

_RING = fmpz_mpoly_ctx.get(("z",), "lex")
# The budget: the degree of the equation in y, and the degree in z and the bits of anything on the way.
MAX_ORDER = 9
MAX_DEGREE = 130

# An element of Q(z)[y]/P, by its coefficients in 1, y, y^2, ...
Vector = list[Scalar]


def univariate(p: fmpz_mpoly) -> fmpz_poly:
    """A polynomial in z alone."""
    i = p.context().variable_to_index("z")
    dense = [0] * (max(degree_in(p, "z"), 0) + 1)
    for monomial, c in p.terms():
        dense[int(monomial[i])] = int(c)
    return fmpz_poly(dense)


def _derivative(value: Scalar) -> Scalar:
    if not isinstance(value, Quotient):
        return fmpq(0)
    top, bottom = value.num, value.den
    return quotient(top.derivative(0) * bottom - top * bottom.derivative(0), bottom * bottom)


def _combine(a: Vector, factor: Scalar, b: Vector) -> Vector:
    result = [x + factor * y if y != 0 else x for x, y in zip(a, b)] if factor != 0 else a
    parts = (p for x in result if isinstance(x, Quotient) for p in (x.num, x.den))
    if any(p.total_degree() > MAX_DEGREE or bits(p) > MAX_BITS for p in parts):
        raise OverBudget
    return result


def _dependency(vectors: Iterator[Vector], size: int) -> Vector:
    """The first linear relation among vectors of this size; its last coefficient is 1."""
    pivots: list[tuple[int, Vector]] = []
    while True:
        row = next(vectors) + [fmpq(int(i == len(pivots))) for i in range(size + 1)]
        for place, pivot in pivots:
            row = _combine(row, -row[place] / pivot[place], pivot)
        places = [i for i in range(size) if row[i] != 0]
        if not places:
            return row[size : size + len(pivots) + 1]
        pivots.append((places[-1], row))


def differential_equation(p: fmpz_mpoly) -> tuple[list[fmpz_poly], fmpz_poly]:
    """The c_k and r with sum of c_k(z) y^(k) = r(z), of least order, for the roots y of p."""
    d, zero = degree_in(p, "y"), fmpq(0)
    if d > MAX_ORDER:
        raise OverBudget
    parts = {n: c.project_to_context(_RING) for n, c in coefficients_in(p, "y").items()}
    monic = [quotient(parts[n], parts[d]) if n in parts else zero for n in range(d)]

    def multiples(v: Vector) -> Iterator[Vector]:
        while True:
            yield v
            v = _combine([zero, *v[:-1]], -v[-1], monic)

    y = next(islice(multiples([fmpq(1)] + [zero] * (d - 1)), 1, None))
    # P_y y' + P_z = 0.
    p_y = [n * c for n, c in enumerate([*monic, fmpq(1)]) if n]
    slope = _dependency(iter([*islice(multiples(p_y), d), list(map(_derivative, monic))]), d)[:d]
    slopes = list(islice(multiples(slope), d - 1))
    constants = []

    def derivatives(v: Vector) -> Iterator[Vector]:
        while True:
            constants.append(v[0])
            yield v[1:]
            following = list(map(_derivative, v))
            for n in range(1, d):
                following = _combine(following, n * v[n], slopes[n - 1])
            v = following

    relation = _dependency(derivatives(y), d - 1)
    fractions = [
        fraction_parts(x, _RING) for x in (*relation, sum(c * r for c, r in zip(relation, constants)))
    ]
    common = _RING.constant(1)
    for _, bottom in fractions:
        common *= bottom / common.gcd(bottom)
    *coefficients, right = (univariate(top * (common / bottom)) for top, bottom in fractions)
    return coefficients, right
