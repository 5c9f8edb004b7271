"""The polynomial ring in which eliminations happen, and the budget that keeps them small."""

from collections.abc import Callable, Mapping
from functools import lru_cache
from math import prod

from flint import fmpq, fmpz_mpoly, fmpz_mpoly_ctx

from riordan import limits
from riordan.formula.core.polynomials import coefficients_in, degree_in
from riordan.formula.core.tree import Node, symbol_names
from riordan.series.factoring import irreducible_factors
from riordan.series.scalars import Scalar, quotient
from riordan.series.truncated import Series

AUXILIARY = tuple(f"_{i}" for i in range(6))
_OWN = ("y", "z", *AUXILIARY)
# Sizes, not seconds, so that every machine gives up at the same place.
MAX_DEGREE = 200
MAX_MONOMIALS = 12_000
MAX_BITS = 4_000
# Of a resultant: its monomials, times their bits, times the steps that it takes.
_MOST_WORK = 30_000_000

Values = Mapping[str, Callable[[int], Series]]


class NotDerived(Exception):
    """No polynomial was derived."""


class NotAlgebraic(NotDerived):
    """The definition is not algebraic in form. The series may be algebraic all the same."""


class OverBudget(NotDerived):
    """The derivation would be too large."""


@lru_cache(maxsize=4096)
def ring_of(tree: Node | None = None) -> fmpz_mpoly_ctx:
    """Z[y, z, auxiliary unknowns, the tree's symbols]."""
    return fmpz_mpoly_ctx.get((*_OWN, *(symbol_names(tree) if tree else ())), "lex")


def variable(ring: fmpz_mpoly_ctx, name: str) -> fmpz_mpoly:
    return ring.gen(ring.variable_to_index(name))


def as_scalar(p: fmpz_mpoly) -> Scalar:
    """A polynomial in the symbols alone, as a coefficient of a series."""
    if p.is_constant():
        return fmpq(p.leading_coefficient() if p != 0 else 0)
    symbols = fmpz_mpoly_ctx.get(p.context().names()[len(_OWN) :], "lex")
    return quotient(p.project_to_context(symbols), symbols.constant(1))


def bits(p: fmpz_mpoly) -> int:
    """Of its longest coefficient."""
    return int(max((c.bit_length() for c in p.coeffs()), default=0))


def check_budget(p: fmpz_mpoly) -> fmpz_mpoly:
    if len(p) > MAX_MONOMIALS or max(p.degrees()) > MAX_DEGREE or bits(p) > MAX_BITS:
        raise OverBudget
    return p


def homogeneous(p: fmpz_mpoly, name: str, top: fmpz_mpoly, bottom: fmpz_mpoly) -> fmpz_mpoly:
    """The numerator of p with top/bottom in place of a variable."""
    parts, degree = coefficients_in(p, name), degree_in(p, name)
    total, scale = p.context().constant(0), p.context().constant(1)
    for n in range(degree, -1, -1):
        total = check_budget(total * top + (parts[n] * scale if n in parts else 0))
        scale = scale * bottom if n else scale
    return total


def renamed(p: fmpz_mpoly, **values: fmpz_mpoly) -> fmpz_mpoly:
    """p with all the given substitutions made at once."""
    ring = p.context()
    return p.compose(*(values.get(name, gen) for name, gen in zip(ring.names(), ring.gens())))


def deflated(p: fmpz_mpoly, q: int) -> fmpz_mpoly:
    """P(z, y), from P(z^q, y)."""
    return p.deflate([q if name == "z" else 1 for name in p.context().names()])


def resultant(p: fmpz_mpoly, q: fmpz_mpoly, name: str) -> fmpz_mpoly:
    m, n = degree_in(p, name), degree_in(q, name)
    others = [other for other in p.context().names() if other != name]
    bounds = [m * degree_in(q, other) + n * degree_in(p, other) for other in others]
    work = prod(bound + 1 for bound in bounds) * min(m, n)
    if min(m, n) > 1 and (work > 4 * MAX_MONOMIALS or work * (m * bits(q) + n * bits(p)) > _MOST_WORK):
        raise OverBudget
    if max(bounds) > 2 * MAX_DEGREE:
        raise OverBudget
    return p.resultant(q, name)


def value_at(p: fmpz_mpoly, values: Values, n: int) -> Series:
    """The series of p, where each variable but z has a series for its value."""
    name = next((name for name in values if degree_in(p, name) > 0), None)
    parts = coefficients_in(p, name or "z")
    if name is None:
        dense = [as_scalar(parts[i]) if i in parts else fmpq(0) for i in range(max(parts, default=0) + 1)]
        return Series.of(dense, min(parts, default=0) + n)
    x, total = values[name](n), value_at(parts[max(parts)], values, n)
    for i in reversed(range(max(parts))):
        total = total * x + value_at(parts[i], values, n) if i in parts else total * x
    return total


def separation(p: fmpz_mpoly, y: Callable[[int], Series]) -> int | None:
    """A number of terms on which no other root of p agrees with the root y; None if it is out of reach.

    Two roots differ no later than the first term of dP/dy.
    """
    n = 8
    while (slope := value_at(p.derivative("y"), {"y": y}, n)).vanishes:
        if n >= limits.limit("cancellation"):
            return None
        n = min(4 * n, limits.limit("cancellation"))
    return slope.low + 1


def vanishing_factor(p: fmpz_mpoly, values: Values) -> fmpz_mpoly:
    """The irreducible factor of p that is 0 at the series, given that p is.

    Every other factor shows a coefficient that is not 0, so this is a proof.
    """
    if p == 0 or max(p.degrees()) > MAX_DEGREE:
        raise OverBudget
    factors = [f for f, _ in irreducible_factors(p)[1] if any(degree_in(f, name) > 0 for name in values)]
    for n in (6, 24, 96, 300):
        if len(factors) > 1:
            factors = [f for f in factors if value_at(f, values, n).vanishes]
    if len(factors) != 1 or degree_in(factors[0], "y") < 1:
        raise OverBudget
    return check_budget(factors[0])
