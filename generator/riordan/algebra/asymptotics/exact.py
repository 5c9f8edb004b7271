"""Exact forms for the rate and the constant in the growth of an algebraic series' coefficients.

Each is a root of a polynomial that is derived exactly. Its certified decimals only choose among the roots.
"""

from math import prod

from flint import acb, arb, fmpq, fmpq_poly, fmpz_mpoly, fmpz_mpoly_ctx, fmpz_poly

from riordan.formula.core.construct import add, number, product
from riordan.formula.core.polynomials import degree_in
from riordan.formula.core.tree import HALF, ONE, Div, Neg, Node, Number, Pow, Reference
from riordan.series.factoring import square_and_rest, univariate_factors

PI = Reference("pi", ())
# The bits of the longest coefficient whose discriminant is factored, and the highest degree in y.
_LONGEST, _HIGHEST = 40, 4


def _fraction(above: list[Node], below: list[Node]) -> Node:
    top, bottom = (product([x for x in side if x is not ONE]) for side in (above, below))
    return top if bottom is ONE else Div(top, bottom)


def _surd(p: fmpz_poly, size: arb) -> Node | None:
    """A positive number that is a real root of the irreducible p, up to its sign."""
    if p.degree() == 1:
        return Number(abs(fmpq(p[0], p[1])))
    if p.degree() > 2 or p.height_bits() > _LONGEST:
        return None
    square, rest = square_and_rest(p[1] ** 2 - 4 * p[0] * p[2])
    centre, radius = abs(fmpq(p[1], 2 * p[2])), abs(fmpq(square, 2 * p[2]))
    q = centre.q.lcm(radius.q)
    root = _fraction([number(radius * q), Pow(number(rest), HALF)], [])
    if size.overlaps(centre + radius * arb(rest).sqrt()):
        top = add(centre * q, root)
    else:
        top = add(centre * q, Neg(root)) if centre**2 > radius**2 * rest else add(root, -centre * q)
    return _fraction([top], [number(q)])


def _square_root(value: fmpq) -> tuple[fmpq, Node]:
    """As a rational multiple of the root of an integer."""
    square, rest = square_and_rest(value.p * value.q)
    return fmpq(square, value.q), ONE if rest == 1 else Pow(number(rest), HALF)


def _root(value: Node, q: int) -> Node:
    if q == 1 or value is ONE:
        return value
    if isinstance(value, Number):
        if (whole := fmpq(value.value.p.root(q), value.value.q.root(q))) ** q == value.value:
            return Number(whole)
        if q == 2 and value.value.height_bits() <= _LONGEST:
            multiple, root = _square_root(value.value)
            return _fraction([number(multiple.p), root], [number(multiple.q)])
    return Pow(value, Number(fmpq(1, q)))


def exact_rate(factor: fmpz_poly, place: acb, q: int) -> Node | None:
    """|place|^(-1/q), if the factor of which the place is a root has degree 1 or 2."""
    if factor.degree() == 2 and factor[1] ** 2 < 4 * factor[0] * factor[2]:
        square = fmpq(factor[2], factor[0])
        modulus = _root(Number(square), 2)
        return _root(modulus, q) if isinstance(modulus, Number) else _root(Number(square), 2 * q)
    rate = _surd(fmpz_poly(factor.coeffs()[::-1]), 1 / abs(place))
    return rate and _root(rate, q)


def _polynomial_of_scale(p: fmpz_mpoly, factor: fmpz_poly, power: fmpq, shift: int) -> fmpz_poly:
    """One that has, up to sign, the root w = (scale place^shift)^d, for the denominator d of the power."""
    ring = fmpz_mpoly_ctx.get(("w", "y", "z"), "lex")
    w, y, z = ring.gens()
    p, at_place = p.project_to_context(ring), sum((c * z**i for i, c in enumerate(factor)), 0 * z)
    d = int(power.q)
    if power > 0:
        # Two branches meet where P_y = 0, and there scale^2 = 2 z P_z / P_yy.
        slope = p.derivative("y")
        relation = w * slope.derivative("y") - 2 * z ** (1 + 2 * shift) * p.derivative("z")
        relation = relation.resultant(slope, "y")
    else:
        # The leading coefficient has a zero of order m, and is balanced by that of y^(degree - d).
        m, degree = -int(power.p), int(p.degrees()[1])
        leading, other = (
            sum((c * z ** e[2] for e, c in p.terms() if e[1] == i), 0 * y) for i in (degree, degree - d)
        )
        for _ in range(m):
            leading = leading.derivative("z")
        relation = w * leading * z**m - prod(range(1, m + 1)) * other * z ** (d * shift)
    by_power = {int(e[0]): c for e, c in relation.resultant(at_place, "z").terms()}
    return fmpz_poly([by_power.get(i, 0) for i in range(max(by_power, default=0) + 1)])


def _gamma_function(x: fmpq) -> fmpq:
    """Γ(x) for an integer, and Γ(x)/√π for half an odd one."""
    if x <= 0:
        return _gamma_function(x + 1) / x
    return fmpq(1) if x <= 1 else (x - 1) * _gamma_function(x - 1)


def exact_constant(p: fmpz_mpoly, factor: fmpz_poly, power: fmpq, shift: int, scale: arb) -> Node | None:
    """scale/Γ(-power), where z^shift y is a constant plus scale (1 - z/place)^power near the place."""
    d = int(power.q)
    if d > 2 or factor.degree() > 2 or degree_in(p, "y") > _HIGHEST:
        return None
    polynomial, w = _polynomial_of_scale(p, factor, power, shift), abs(scale) ** d
    if polynomial.degree() < 1:
        return None
    factors = [x for x, _ in univariate_factors(polynomial)[1] if x(w).contains(0) or x(-w).contains(0)]
    # Either factor serves, if they differ only in the signs of their roots.
    if not factors or any(x not in (factors[0], y := factors[0](fmpz_poly([0, -1])), -y) for x in factors):
        return None
    divisor = _gamma_function(-power)
    divided = fmpq_poly(factors[0])(fmpq_poly([0, divisor**d])).numer()
    value = _surd(divided // divided.content(), w / abs(divisor) ** d)
    if value is None:
        return None
    if d == 2:
        value = _over_root_of_pi(value)
    return value if scale * divisor > 0 else Neg(value)


def _over_root_of_pi(square: Node) -> Node:
    if isinstance(square, Number) and square.value.height_bits() <= _LONGEST:
        multiple, root = _square_root(square.value)
        return _fraction([number(multiple.p), root], [number(multiple.q), Pow(PI, HALF)])
    top, bottom = square.children if isinstance(square, Div) else (square, ONE)
    return Pow(_fraction([top], [bottom, PI]), HALF)
