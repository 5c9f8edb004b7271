"""A recurrence of lower order: fitted to the terms, and proved by dividing the known one by it."""

from collections.abc import Sequence
from typing import Any

from flint import fmpq, fmpq_mat, fmpz_poly, nmod, nmod_mat

from riordan.algebra.holonomic.recurrence import N, Recurrence, past_roots

# In a browser, FLINT's words have 32 bits.
_PRIME = 2**31 - 1
# Lowering the order raises the degree. The search allows this much more, and so many unknowns.
_MORE_DEGREE, _MOST_UNKNOWNS = 6, 100
_SPARE = 4


def _equations(terms: Sequence[Any], start: int, order: int, degree: int) -> list[list[Any]]:
    places = range(start, start + (order + 1) * (degree + 1) + _SPARE)
    powers = ([n**j for j in range(degree + 1)] for n in places)
    return [[terms[n - i] * p for i in range(order + 1) for p in row] for n, row in zip(places, powers)]


def _solutions(residues: Sequence[nmod], start: int, order: int, degree: int) -> int:
    """How many independent recurrences of this size fit, modulo the prime."""
    return int(
        (order + 1) * (degree + 1) - nmod_mat(_equations(residues, start, order, degree), _PRIME).rank()
    )


def _fitted(terms: Sequence[fmpq], start: int, order: int, degree: int) -> list[fmpz_poly] | None:
    kernel, nullity = fmpq_mat(_equations(terms, start, order, degree)).numer_denom()[0].nullspace()
    if nullity != 1:
        return None
    width = degree + 1
    found = [fmpz_poly([kernel[i * width + j, 0] for j in range(width)]) for i in range(order + 1)]
    return found if found[0] != 0 and found[-1] != 0 else None


def _multiplier(known: Sequence[fmpz_poly], divisor: Sequence[fmpz_poly]) -> fmpz_poly | None:
    """A polynomial by which `known` becomes a combination of shifts of the divisor, if there is one."""
    rest, multiplier = list(known), fmpz_poly([1])
    for shift in reversed(range(len(known) - len(divisor) + 1)):
        shifted = [fmpz_poly(0)] * shift + [c(N - shift) for c in divisor]
        multiplier *= shifted[-1]
        rest = [a * shifted[-1] - b * rest[-1] for a, b in zip(rest, shifted)][:-1]
    return multiplier if all(c == 0 for c in rest) else None


def of_least_order(known: Recurrence, first: Sequence[fmpq]) -> Recurrence:
    """The least that is found. `first` are at least `known.start` terms."""
    order, start = len(known.coefficients) - 1, known.start
    degree = max(c.degree() for c in known.coefficients) + _MORE_DEGREE
    if order < 2 or order * (degree + 1) > _MOST_UNKNOWNS:
        return known
    terms = known.extend(first, start + _MOST_UNKNOWNS + _SPARE)
    if any(term.q % _PRIME == 0 for term in terms):
        return known
    residues = [nmod(term.p, _PRIME) / nmod(term.q, _PRIME) for term in terms]
    multiples = 0
    while order > 1 and (found := _solutions(residues, start, order - 1, degree)):
        order, multiples = order - 1, found
    # Those of the least order are the multiples of one by the polynomials that the degree allows.
    lower = _fitted(terms, start, order, degree + 1 - multiples) if 0 < multiples <= degree + 1 else None
    multiplier = None if lower is None else _multiplier(known.coefficients, lower)
    if lower is None or multiplier is None:
        return known
    # The errors of the lower recurrence obey a recurrence too, so once enough of them are 0, all are.
    shorter = Recurrence.reduced(lower, start)
    end = max(shorter.start, past_roots(multiplier)) + 2 * len(known.coefficients)
    terms = known.extend(first, end)
    return shorter if all(shorter.holds(terms, n) for n in range(shorter.start, end)) else known
