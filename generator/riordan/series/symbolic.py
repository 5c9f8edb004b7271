"""Polynomials with symbolic coefficients, behind the few methods of fmpq_poly that a series uses."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from flint import fmpq

from riordan.series.scalars import Scalar, dot


class SymbolicPoly:
    def __init__(self, coefficients: Iterable[Scalar]) -> None:
        self._coefficients = list(coefficients)
        while self._coefficients and self._coefficients[-1] == 0:
            self._coefficients.pop()

    def coeffs(self) -> list[Scalar]:
        return list(self._coefficients)

    def length(self) -> int:
        return len(self._coefficients)

    def __getitem__(self, n: int) -> Scalar:
        return self._coefficients[n] if n < self.length() else fmpq(0)

    def __add__(self, other: Any) -> SymbolicPoly:
        return SymbolicPoly(self[n] + other[n] for n in range(max(self.length(), other.length())))

    __radd__ = __add__

    def __mul__(self, factor: Scalar) -> SymbolicPoly:
        return SymbolicPoly(c * factor for c in self._coefficients)

    def mul_low(self, other: Any, n: int) -> SymbolicPoly:
        ours, theirs = self._coefficients, other.coeffs()
        return SymbolicPoly(
            dot((ours[i], theirs[m - i]) for i in range(max(m + 1 - len(theirs), 0), min(m + 1, len(ours))))
            for m in range(min(n, len(ours) + len(theirs)))
        )

    def truncate(self, n: int) -> SymbolicPoly:
        return SymbolicPoly(self._coefficients[:n])

    def left_shift(self, n: int) -> SymbolicPoly:
        return SymbolicPoly([fmpq(0)] * n + self._coefficients)

    def right_shift(self, n: int) -> SymbolicPoly:
        return SymbolicPoly(self._coefficients[n:])

    def derivative(self) -> SymbolicPoly:
        return SymbolicPoly(c * n for n, c in enumerate(self._coefficients) if n)

    def _convolved(self, known: list[Scalar]) -> Scalar:
        """The next coefficient of the product with a series that starts so, without the constant's share."""
        return dot(zip(self._coefficients[1:], reversed(known)))

    def inv(self, n: int) -> SymbolicPoly:
        """n terms of the reciprocal, for the constant term 1."""
        found = [fmpq(1)]
        while len(found) < n:
            found.append(-self._convolved(found))
        return SymbolicPoly(found)

    def power(self, e: Scalar, n: int) -> SymbolicPoly:
        """n terms of a power, for the constant term 1, from x y' = e x' y."""
        found = [fmpq(1)]
        for m in range(1, n):
            weights = (c * (e * i - (m - i)) for i, c in enumerate(self._coefficients[1 : m + 1], 1))
            found.append(dot(zip(weights, reversed(found))) / m)
        return SymbolicPoly(found)

    def exp(self, n: int) -> SymbolicPoly:
        """n terms of the exponential, for the constant term 0, from y' = x' y."""
        found, weighted = [fmpq(1)], self.derivative().left_shift(1)
        while len(found) < n:
            found.append(weighted._convolved(found) / len(found))
        return SymbolicPoly(found)

    def log(self, n: int) -> SymbolicPoly:
        """n terms of the logarithm, for the constant term 1, from x y' = x'."""
        weighted = [fmpq(0)]
        while len(weighted) < n:
            weighted.append(self[len(weighted)] * len(weighted) - self._convolved(weighted))
        return SymbolicPoly(c / max(i, 1) for i, c in enumerate(weighted))
