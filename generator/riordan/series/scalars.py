"""Coefficients: exact rationals, or rational functions of symbolic parameters."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any, TypeAlias

from flint import fmpq, fmpz, fmpz_mpoly, fmpz_mpoly_ctx

from riordan import limits
from riordan.errors import InputError

# An fmpq or a Quotient. The two mix freely in arithmetic, which FLINT's type stubs cannot express.
Scalar: TypeAlias = Any


class Quotient:
    """A rational function that is not constant, in lowest terms."""

    __slots__ = ("den", "num")

    def __init__(self, num: fmpz_mpoly, den: fmpz_mpoly) -> None:
        self.num, self.den = num, den

    def _parts(self, other: Scalar) -> tuple[fmpz_mpoly, fmpz_mpoly] | None:
        if isinstance(other, Quotient | fmpq | fmpz | int):
            return fraction_parts(other, self.num.context())
        return None

    def __add__(self, other: Scalar) -> Scalar:
        if (parts := self._parts(other)) is None:
            return NotImplemented
        # Denominators in one series share most factors, and the final gcd is the main cost.
        common = self.den.gcd(parts[1])
        ours, theirs = self.den / common, parts[1] / common
        return quotient(self.num * theirs + parts[0] * ours, self.den * theirs)

    def __mul__(self, other: Scalar) -> Scalar:
        if (parts := self._parts(other)) is None:
            return NotImplemented
        return quotient(self.num * parts[0], self.den * parts[1])

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> Quotient:
        return Quotient(-self.num, self.den)

    def __sub__(self, other: Scalar) -> Scalar:
        return self + -other

    def __rsub__(self, other: Scalar) -> Scalar:
        return -self + other

    def __truediv__(self, other: Scalar) -> Scalar:
        return self * (fmpq(1) / other)

    def __rtruediv__(self, other: Scalar) -> Scalar:
        return self**-1 * other

    def __pow__(self, n: int) -> Scalar:
        return quotient(self.num**n, self.den**n) if n >= 0 else quotient(self.den**-n, self.num**-n)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Quotient) and self.num == other.num and self.den == other.den

    def __hash__(self) -> int:
        return hash(repr(self))

    def __repr__(self) -> str:
        return f"({self.num})/({self.den})" if self.den != 1 else str(self.num)

    def __reduce__(self) -> tuple[Any, ...]:
        """FLINT's polynomials cannot be pickled, so they travel as their terms."""
        return _from_terms, (self.num.context().names(), self.num.to_dict(), self.den.to_dict())


def _from_terms(names: tuple[str, ...], num: dict[Any, Any], den: dict[Any, Any]) -> Quotient:
    ring = fmpz_mpoly_ctx.get(names, "lex")
    return Quotient(ring.from_dict(num), ring.from_dict(den))


def quotient(num: fmpz_mpoly, den: fmpz_mpoly) -> Scalar:
    """num/den in lowest terms; a rational number if it is constant."""
    if num.is_zero():
        return fmpq(0)
    common = num.gcd(den) * (-1 if den.leading_coefficient() < 0 else 1)
    num, den = num / common, den / common
    if num.is_constant() and den.is_constant():
        return fmpq(num.leading_coefficient(), den.leading_coefficient())
    return Quotient(num, den)


def fraction_parts(value: Scalar, ring: fmpz_mpoly_ctx) -> tuple[fmpz_mpoly, fmpz_mpoly]:
    """The numerator and denominator, as members of the ring."""
    if isinstance(value, Quotient):
        return value.num.project_to_context(ring), value.den.project_to_context(ring)
    return ring.constant(value.numerator), ring.constant(value.denominator)


def symbols(names: Sequence[str]) -> dict[str, Scalar]:
    ring = fmpz_mpoly_ctx.get(tuple(names), "lex")
    return {name: Quotient(gen, ring.constant(1)) for name, gen in zip(names, ring.gens())}


def is_integer(value: Scalar) -> bool:
    return isinstance(value, fmpq) and value.q == 1


def rational(text: str) -> fmpq:
    """The number written as `-3` or `1/2`."""
    found = re.fullmatch(r"\s*([-+–]?)\s*([0-9]+)\s*(?:/\s*(0*[1-9][0-9]*)\s*)?", text)
    if not found:
        raise InputError(f"'{text[:40]}' is not an integer or a fraction such as -1/2")
    limits.check("digits", len(text), "the length of a number")
    value = fmpq(fmpz(found[2]), fmpz(found[3] or 1))
    return value if found[1] in "+" else -value


def decimal(value: Scalar) -> str:
    """Python refuses to print an integer of its own that has over 4,300 digits."""
    return str(fmpz(value) if isinstance(value, int) else value)


def factorial(n: int) -> fmpz:
    return fmpz(1).rising(n)


def scalar_power(base: Scalar, exponent: Scalar) -> Scalar:
    """base^exponent, where that is again a coefficient. Even roots are positive."""
    if isinstance(exponent, fmpq):
        limits.check("exponent", int(max(abs(exponent.p), exponent.q)), "an exponent")
    if base == 1 or exponent == 0:
        return fmpq(1)
    if isinstance(exponent, fmpq):
        p, q = int(exponent.p), int(exponent.q)
        if base == 0 and p < 0:
            raise InputError("division by zero")
        if isinstance(base, Quotient):
            if q == 1:
                limits.check("index", abs(p) * (len(base.num) + len(base.den) - 2), "a power of symbols")
                return base**p
        else:
            limits.check("digits", (base.height_bits() - 1) * abs(p) // q * 3 // 10, "the length of a power")
            root = fmpq(abs(base.p).root(q), base.q.root(q)) * (-1 if base < 0 else 1)
            if root**q == base:
                return root**p
    raise InputError(f"({base})^({exponent}) is not rational, and every coefficient must be")
