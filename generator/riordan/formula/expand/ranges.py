"""Bounds on a number that depends on an index, for all values of the index at once.

The indices from K on are K + t^4 for some real t ≥ 0, and a bound is a polynomial in t. Such a polynomial
is not negative if none of its coefficients is. So k^2 - 9k is seen to grow once K ≥ 5, which intervals
alone would never show; and sqrt(k), which bounds phi(k), is at least t^2.

>>> k = Range.onwards(5)
>>> (k * k - Range.exactly(9) * k).low
x^8 + x^4 + (-20)
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial, reduce
from itertools import zip_longest

from flint import fmpq, fmpq_poly

# None is no bound.
Bound = fmpq_poly | None
# A power with a higher exponent, or with longer bounds, is bounded roughly.
_HIGHEST, _LARGEST = 64, 10_000


def _constant(value: fmpq | int) -> fmpq_poly:
    return fmpq_poly([value])


def _not_negative(p: Bound) -> bool:
    return p is not None and all(c >= 0 for c in p.coeffs())


def _termwise(choose: Callable[[fmpq, fmpq], fmpq], p: Bound, q: Bound) -> Bound:
    if p is None or q is None:
        return None
    return fmpq_poly([choose(a, b) for a, b in zip_longest(p.coeffs(), q.coeffs(), fillvalue=fmpq(0))])


def _sum(p: Bound, q: Bound) -> Bound:
    return None if p is None or q is None else p + q


def _product(p: Bound, q: Bound) -> Bound:
    return None if p is None or q is None else p * q


@dataclass(frozen=True)
class Range:
    """low(t) ≤ the number ≤ high(t). With `avoids_zero` it is not 0, whatever the bounds say."""

    low: Bound = None
    high: Bound = None
    avoids_zero: bool = False

    @staticmethod
    def exactly(value: fmpq | int) -> Range:
        return Range.between(value, value)

    @staticmethod
    def between(low: fmpq | int, high: fmpq | int) -> Range:
        return Range(_constant(low), _constant(high))

    @staticmethod
    def at_least(low: fmpq | int) -> Range:
        return Range(_constant(low))

    @staticmethod
    def onwards(first: int) -> Range:
        """An index that runs from `first` on."""
        index = fmpq_poly([first, 0, 0, 0, 1])
        return Range(index, index)

    @staticmethod
    def degree_in_index(bound: fmpq_poly) -> int:
        return bound.degree() // 4

    @property
    def is_exact(self) -> bool:
        return self.low is not None and self.high is not None and self.low == self.high

    @property
    def value(self) -> fmpq | None:
        """The number, if it is known and does not depend on the index."""
        return self.low[0] if self.is_exact and self.low is not None and self.low.degree() < 1 else None

    @property
    def least(self) -> fmpq | None:
        """A lower bound that does not depend on the index."""
        return self.low[0] if self.low is not None and _not_negative(self.low.right_shift(1)) else None

    @property
    def greatest(self) -> fmpq | None:
        return None if (least := (-self).least) is None else -least

    def is_at_least(self, bound: int) -> bool:
        return (least := self.least) is not None and least >= bound

    @property
    def is_positive(self) -> bool:
        return (least := self.least) is not None and (least > 0 or (least == 0 and self.avoids_zero))

    @property
    def is_nonzero(self) -> bool:
        return self.avoids_zero or self.is_positive or (-self).is_positive

    @property
    def tends_to_infinity(self) -> bool:
        return self.low is not None and self.least is not None and self.low.degree() > 0

    def __neg__(self) -> Range:
        low, high = (None if bound is None else -bound for bound in (self.high, self.low))
        return Range(low, high, self.avoids_zero)

    def __add__(self, other: Range) -> Range:
        if self.value == 0 or other.value == 0:
            return other if self.value == 0 else self
        return Range(_sum(self.low, other.low), _sum(self.high, other.high))

    def __sub__(self, other: Range) -> Range:
        return self + -other

    def __mul__(self, other: Range) -> Range:
        found = self._times(other)
        return Range(found.low, found.high, self.is_nonzero and other.is_nonzero)

    def _times(self, other: Range) -> Range:
        if self.value == 0 or other.value == 0:
            return Range.exactly(0)
        if self.is_exact and other.is_exact:
            return Range(_product(self.low, other.low), _product(self.low, other.low))
        for x, y in ((self, other), (other, self)):
            if x.is_at_least(0):
                # xy ≥ x y.low, which is least for a small x if y.low ≥ 0, and else for a large one.
                return Range(x._least_multiple(y.low), (-Range(x._least_multiple((-y).low))).high)
        for x, y in ((self, other), (other, self)):
            if (-x).is_at_least(0):
                return -(-x)._times(y)
        corners = [_product(p, q) for p in (self.low, self.high) for q in (other.low, other.high)]
        low, high = (reduce(partial(_termwise, end), corners) for end in (min, max))
        return Range(low, high)

    def _least_multiple(self, p: Bound) -> Bound:
        if _not_negative(p):
            return _product(self.low, p)
        return _termwise(min, _product(self.low, p), _product(self.high, p))

    def reciprocal(self) -> Range:
        """Where there is one."""
        if (value := self.value) is not None and value != 0:
            return Range.exactly(1 / value)
        if (least := self.least) is not None and least >= 0:
            low = 1 / greatest if (greatest := self.greatest) else 0
            return Range(_constant(low), _constant(1 / least) if least else None, True)
        return -(-self).reciprocal() if (-self).is_at_least(0) else Range(avoids_zero=True)

    def minimum(self, other: Range) -> Range:
        """Of the two numbers."""
        return Range(_termwise(min, self.low, other.low), other.high if self.high is None else self.high)

    def up_to(self, last: Range) -> Range:
        """A number from this one up to `last`. If there is none, the bounds still do not cross."""
        return Range(self.low, last.high if self.low is None else _termwise(max, self.low, last.high))

    def floor(self) -> Range:
        """The bounds that do not depend on the index are rounded, and the others lose 1."""
        low, high = self.low, self.high
        if low is not None:
            low = _constant(fmpq(low[0].floor())) if low.degree() < 1 else low - 1
        if high is not None and high.degree() < 1:
            high = _constant(fmpq(high[0].floor()))
        return Range(low, high)

    def power(self, exponent: Range) -> Range:
        """Also of a product of `exponent` many numbers that each lie in this range."""
        if self.value == 1:
            return self
        e, base = exponent.value, self.least
        if e is not None and e.q == 1 and abs(e) <= _HIGHEST and abs(e) * self._size <= _LARGEST:
            found = reduce(Range.__mul__, [self] * abs(int(e)), Range.exactly(1))
            return found if e >= 0 else found.reciprocal()
        if base is not None and base >= 1 and exponent.is_at_least(0):
            return Range(_exponential(base, exponent))
        if self.is_at_least(-1) and (-self).is_at_least(-1) and exponent.is_at_least(0):
            return Range(_constant(0 if self.is_at_least(0) else -1), _constant(1), self.is_nonzero)
        return Range(_constant(0) if self.is_at_least(0) else None, None, self.is_nonzero)

    @property
    def _size(self) -> int:
        bounds = (p for p in (self.low, self.high) if p is not None)
        return sum(p.length() + p.numer().height_bits() + p.denom().bit_length() for p in bounds)

    def square_root(self) -> Range:
        """From below, by one term of the lower bound, for a number that is not negative."""
        if self.low is None or not self.is_at_least(0):
            return Range.at_least(0)
        half = max((n for n in range(self.low.degree() // 2 + 1) if self.low[2 * n] > 0), default=0)
        c = self.low[2 * half]
        return Range(_constant(fmpq((c.p * c.q).isqrt(), c.q)).left_shift(half))


def _exponential(base: fmpq, exponent: Range) -> fmpq_poly:
    """b^(m + s) ≥ b^m (1 + u + u^2/2 + u^3/6) for u = (1 - 1/b) s, since log b ≥ 1 - 1/b."""
    assert exponent.low is not None
    start = exponent.low[0]
    u = (exponent.low - start) * (1 - 1 / base)
    return (1 + u + u * u / 2 + u * u * u / 6) * base ** min(int(start.floor()), _HIGHEST)
