"""The growth of the coefficients of an algebraic series, from its dominant singularity.

The singularities lie among the roots of the discriminant and of the leading coefficient. The branch
is followed to each in turn, nearest first. Where its nature there is not certified, nothing is said.
"""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

from flint import acb, arb, ctx, fmpq, fmpz_mpoly, fmpz_poly

from riordan.algebra.asymptotics.continuation import Curve, Undecided, newton
from riordan.algebra.asymptotics.exact import exact_constant, exact_rate
from riordan.algebra.elimination.branch import branch_of
from riordan.algebra.elimination.minimal import derived
from riordan.algebra.elimination.ring import NotDerived, deflated, renamed, variable
from riordan.algebra.holonomic.differential import univariate
from riordan.algebra.holonomic.fast import many_terms
from riordan.arrays.subgroups import period
from riordan.formula.core.polynomials import coefficients_in, degree_in
from riordan.formula.core.tree import Node
from riordan.formula.expand.evaluate import lazy
from riordan.series.factoring import univariate_factors
from riordan.series.scalars import Scalar
from riordan.series.truncated import Series

MAX_ORDER = 6
MAX_CANDIDATES = 40
TEST_TERMS = 160
# The terms that tell the branch; a member has computed so many already.
_START = 32
_TINY = arb(2) ** -80


@dataclass(frozen=True)
class Growth:
    """limsup |a(n)|^(1/n) = rate. With a constant, a(n) ~ constant * (sign * rate)^n * n^exponent."""

    rate: str
    exact_rate: Node | None
    sign: int = 1
    constant: str | None = None
    exponent: fmpq | None = None
    exact_constant: Node | None = None


@dataclass(frozen=True)
class _Singularity:
    """Near z = place, the branch is a constant plus scale * (1 - z/place)^power, if those are known."""

    place: acb
    factor: fmpz_poly
    scale: arb | None = None
    power: fmpq | None = None


def _multiplicity(p: fmpz_poly, factor: fmpz_poly) -> int:
    if p == 0:
        return 1000  # as good as infinite
    count = 0
    while p % factor == 0:
        p, count = p // factor, count + 1
    return count


def _pole(parts: list[fmpz_poly], found: _Singularity, z: acb, y: acb) -> _Singularity | None:
    """The singularity, if the branch is among those that go to infinity there."""
    s, reverse = found.place, parts[::-1]
    orders = [_multiplicity(part, found.factor) for part in reverse]
    count, m = orders.index(0), orders[0]
    if count == 0:
        return None
    chart = Curve(reverse).chart(s, acb(0))
    r = chart.radius(abs(s - z), count)
    if r is None or not abs(1 / y) * 1.001 < r:
        return None
    if any(orders[i] * count <= m * (count - i) for i in range(1, count)):
        return found
    size = abs(chart.parts[count][0] / (chart.parts[0][m] * s**m)).root(count)
    return _Singularity(s, found.factor, size * y.real.sgn(), fmpq(-m, count))


def _square_root(curve: Curve, found: _Singularity, z: acb, y: acb) -> _Singularity | None:
    """The singularity, if the branch is one of two that meet there in a smooth point of the curve."""
    s, fibre = found.place, curve.fibre(found.place)
    if fibre.degree() < 2:
        return None
    meeting = newton(fibre.derivative(), y, 9)
    if not meeting.is_finite():
        return None
    chart = curve.chart(s, meeting)
    p_z, bend = chart.parts[0][1], chart.parts[2][0]
    # So near a point with P = P_y = 0 there is one, and its z is a candidate, hence s.
    if not (abs(chart.parts[0][0] / p_z) < _TINY and abs(chart.parts[1][0] / bend) < _TINY):
        return None
    r = chart.radius(abs(s - z), 2)
    if r is None or not abs(y - meeting) * 1.001 < r:
        return None
    side = (curve.fibre(z).derivative()(y) / bend).real.sgn()
    return _Singularity(s, found.factor, abs(s * p_z / bend).sqrt() * side, fmpq(1, 2))


def _dominant(p: fmpz_mpoly, start: fmpq) -> list[_Singularity]:
    """The singularities of least modulus of the root that is simple at z = 0, with the value `start`."""
    by_degree = coefficients_in(p, "y")
    parts = [univariate(by_degree.get(n, 0 * p)) for n in range(max(by_degree) + 1)]
    critical = parts[-1] * (univariate(p.discriminant("y")) if len(parts) > 2 else 1)
    factors = [factor for factor, _ in univariate_factors(critical)[1] if factor[0] != 0]
    if sum(factor.degree() for factor in factors) > MAX_CANDIDATES:
        raise Undecided
    roots: list[tuple[Any, fmpz_poly]] = [(root, f) for f in factors for root in f.complex_roots()]
    candidates = [_Singularity(root, factor) for (root, _), factor in roots]
    curve, dominant = Curve(parts), list[_Singularity]()
    for found in sorted(candidates, key=lambda c: abs(c.place).mid()):
        s = found.place
        if dominant and abs(s) > abs(dominant[0].place):
            break
        gap = min(
            (abs(s - other.place).lower() for other in candidates if other is not found), default=abs(s) * 2
        )
        if not gap > _TINY.sqrt():
            raise Undecided
        point: tuple[acb, acb] | None = (acb(0), acb(arb(start).mid()))
        while point and (point := curve.step(*point, s)):
            if abs(s - point[0]) < gap and (
                singular := _pole(parts, found, *point) or _square_root(curve, found, *point)
            ):
                dominant.append(singular)
                break
    return dominant


def _decimal(x: arb) -> str:
    """Ten significant digits."""
    if x.rel_accuracy_bits() < 50:
        raise Undecided
    return x.str(10, radius=False)


def _core(p: fmpz_mpoly, y: Series) -> tuple[fmpz_mpoly, int]:
    """The polynomial of the core, and the step q, where y = z^low core(z^q) and core(0) is not 0."""
    ring = p.context()
    p = renamed(p, y=variable(ring, "y") * variable(ring, "z") ** y.low)
    p = p / p.term_content()
    q = max(int(p.deflation_index()[0][1]), 1)
    # The polynomial may be one in z^q while this root of it is not.
    if period(y.shift(-y.low)) % q:
        q = 1
    return deflated(p, q), q


def _rate_shows(rate: arb, terms: list[Scalar]) -> bool:
    """Whether the n-th root of some late term is near the rate. If not, the growth has not yet set in."""
    late = [n for n in range(TEST_TERMS // 2, TEST_TERMS) if terms[n] != 0][-12:]
    return any(0.7 < abs(arb(terms[n])).root(n) / rate < 1.4 for n in late)


def _growth(tree: Node, p: fmpz_mpoly) -> Growth | None:
    """By the transfer theorem, scale (1 - z/s)^power has the terms scale s^-n n^(-power-1)/Γ(-power).

    An aerated series has several dominant singularities, so the work is done on its core, whose rate is the
    q-th power. A constant is given only for one dominant singularity, which is then real.
    """
    y = lazy(tree).series(_START)
    if y.vanishes:
        return None
    core, q = _core(p, y)
    branch = branch_of(core, y.shift(-y.low).section(q))
    if branch is None or degree_in(core, "z") > MAX_CANDIDATES:
        return None
    dominant = _dominant(branch.equation, branch.start)
    if not dominant:
        return None
    first, terms = dominant[0], many_terms(tree, TEST_TERMS)
    rate = (1 / abs(first.place)).root(q)
    if not _rate_shows(rate, terms):
        return None
    exact_rates = (exact_rate(x.factor, x.place, q) for x in dominant)
    rate_alone = Growth(_decimal(rate), next(filter(None, exact_rates), None))
    if q > 1 or len(dominant) > 1 or first.scale is None or first.power is None:
        return rate_alone
    # The series is a polynomial plus z^shift times the branch.
    s, shift = first.place.real, y.low + len(branch.prefix)
    scale, exponent = first.scale * s**shift, -first.power - 1
    constant, n = scale / arb(-first.power).gamma(), TEST_TERMS - 1
    if not 0.5 < arb(terms[n]) * s**n / (constant * arb(n) ** arb(exponent)) < 2:
        return rate_alone
    return replace(
        rate_alone,
        sign=1 if s > 0 else -1,
        constant=_decimal(constant),
        exponent=exponent,
        exact_constant=exact_constant(branch.equation, first.factor, first.power, shift, scale),
    )


@lru_cache(maxsize=1024)
def growth(tree: Node) -> Growth | None:
    p = derived(tree)
    if p is None or degree_in(p, "y") > MAX_ORDER:
        return None
    try:
        with ctx.workprec(256):
            return _growth(tree, p)
    except (Undecided, NotDerived):
        return None
