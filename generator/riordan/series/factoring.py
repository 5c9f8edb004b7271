"""Factoring, with the factors in an order of our own. Nothing else calls FLINT's `factor`.

FLINT's order differs from machine to machine, and python-flint 0.9 overflows when it sorts factors in several
variables over the integers. Over the rationals it does not, and gives the same factors.
"""

from flint import fmpq_mpoly, fmpq_mpoly_ctx, fmpz, fmpz_mpoly, fmpz_poly

Factors = list[tuple[fmpz_mpoly, int]]
# The same small polynomials come up again and again.
_MOST_TERMS_KEPT, _MOST_KEPT = 60, 8000
_kept: dict[tuple[tuple[str, ...], str], tuple[fmpz, Factors]] = {}


def _in_order(factors: Factors) -> Factors:
    return sorted(factors, key=lambda pair: (pair[1], list(pair[0].terms())))


def irreducible_factors(p: fmpz_mpoly) -> tuple[fmpz, Factors]:
    """p = unit * prod(factor^n), where each factor is primitive and has a positive leading coefficient."""
    if len(p) > _MOST_TERMS_KEPT:
        return _factored(p)
    key = p.context().names(), str(p)
    if key not in _kept:
        if len(_kept) == _MOST_KEPT:
            _kept.clear()
        _kept[key] = _factored(p)
    return _kept[key][0], list(_kept[key][1])


def _factored(p: fmpz_mpoly) -> tuple[fmpz, Factors]:
    ring = p.context()
    over_rationals = fmpq_mpoly(p, fmpq_mpoly_ctx.get(ring.names(), ring.ordering()))
    unit, factors = over_rationals.factor()
    whole = [(ring.from_dict({m: c.p for m, c in factor.terms()}), int(n)) for factor, n in factors]
    return unit.p, _in_order(whole)


def squarefree_factors(p: fmpz_mpoly) -> tuple[fmpz, Factors]:
    """The same, with factors that are only squarefree and coprime. That costs far less."""
    unit, factors = p.factor_squarefree()
    return unit, _in_order(factors)


def univariate_factors(p: fmpz_poly) -> tuple[fmpz, list[tuple[fmpz_poly, int]]]:
    """The irreducible factors, by degree and then by their coefficients from the highest down."""
    unit, factors = p.factor()
    return unit, sorted(factors, key=lambda pair: (pair[0].degree(), pair[0].coeffs()[::-1]))


def prime_factors(n: fmpz) -> list[tuple[fmpz, int]]:
    """The primes that divide n, ascending, with their exponents."""
    return sorted(n.factor())


def square_and_rest(n: fmpz) -> tuple[fmpz, fmpz]:
    """|n| = square^2 * rest, where rest is squarefree."""
    square, rest = fmpz(1), fmpz(1)
    for prime, power in prime_factors(n):
        square, rest = square * prime ** (power // 2), rest * prime ** (power % 2)
    return square, rest
