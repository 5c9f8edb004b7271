"""Linear recurrences with polynomial coefficients, and many terms from them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache, reduce

from flint import fmpq, fmpz, fmpz_poly

from riordan.algebra.elimination.minimal import minimal_polynomial
from riordan.algebra.elimination.ring import NotDerived
from riordan.algebra.holonomic.differential import differential_equation
from riordan.formula.core.tree import Node
from riordan.series.scalars import Scalar

N = fmpz_poly([0, 1])


def _falling(x: fmpz_poly, k: int) -> fmpz_poly:
    return reduce(lambda total, i: total * (x - i), range(k), fmpz_poly([1]))


def past_roots(p: fmpz_poly) -> int:
    """The first integer beyond all integer roots, or 0 if there is none."""
    return max((int(root) + 1 for root, _ in p.roots()), default=0)


@dataclass(frozen=True)
class Recurrence:
    """The sum of coefficients[i](n) a(n-i) is 0 for n ≥ start, and there coefficients[0](n) is not."""

    coefficients: tuple[fmpz_poly, ...]
    start: int

    @staticmethod
    def reduced(coefficients: Sequence[fmpz_poly], start: int) -> Recurrence:
        common = reduce(fmpz_poly.gcd, coefficients, fmpz_poly(0))
        common *= -1 if coefficients[0].leading_coefficient() < 0 else 1
        start = max(start, len(coefficients) - 1, past_roots(coefficients[0]))
        return Recurrence(tuple(c // common for c in coefficients), start)

    def holds(self, terms: Sequence[Scalar], n: int) -> bool:
        return bool(sum(c(n) * terms[n - i] for i, c in enumerate(self.coefficients)) == 0)

    def for_exponential(self) -> Recurrence:
        """The recurrence of n! a(n)."""
        return self.reduced([c * _falling(N, i) for i, c in enumerate(self.coefficients)], self.start)

    def earliest(self, terms: Sequence[Scalar]) -> Recurrence:
        """The same, from the first index on that the terms show it to hold."""
        n = self.start
        while n >= len(self.coefficients) and self.coefficients[0](n - 1) != 0 and self.holds(terms, n - 1):
            n -= 1
        return Recurrence(self.coefficients, n)

    def extend(self, first: Sequence[Scalar], count: int) -> list[Scalar]:
        """`count` terms, from at least `start` of them."""
        terms, order = list(first), len(self.coefficients) - 1
        lead, *rest = self.coefficients
        active = [(-i, -c) for i, c in enumerate(rest, 1) if c != 0]
        # Integers over one denominator: fractions would cost a gcd for every product.
        recent = terms[len(terms) - order :]
        denominator = reduce(fmpz.lcm, (term.q for term in recent), fmpz(1))
        window = [term.p * (denominator // term.q) for term in recent]
        for n in range(len(terms), count):
            total, divisor = sum([c(n) * window[i] for i, c in active], fmpz(0)), lead(n)
            value, remainder = divmod(total, divisor)
            if remainder:
                scale = abs(divisor) // divisor.gcd(remainder)
                window, denominator = [scale * x for x in window], scale * denominator
                value = total * scale // divisor
            window.append(value)
            del window[0]
            terms.append(fmpq(value) if denominator == 1 else fmpq(value, denominator))
        return terms[:count]


@lru_cache(maxsize=1024)
def recurrence(tree: Node) -> Recurrence | None:
    """The recurrence of the coefficients, if the series has a minimal polynomial within the budget."""
    try:
        left, right = differential_equation(minimal_polynomial(tree))
    except NotDerived:
        return None
    # c z^j y^(k) contributes c (m+k-j)(m+k-j-1)... a(m+k-j), with k factors, to z^m.
    monomials = [(k, j, c) for k, p in enumerate(left) for j, c in enumerate(p.coeffs()) if c != 0]
    ahead = max(k - j for k, j, _ in monomials)
    coefficients = [fmpz_poly(0)] * (ahead - min(k - j for k, j, _ in monomials) + 1)
    for k, j, c in monomials:
        i = ahead - k + j
        coefficients[i] = coefficients[i] + c * _falling(N - i, k)
    return Recurrence.reduced(coefficients, right.degree() + ahead + 1)
