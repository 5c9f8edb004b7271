"""Laurent series known up to O(z^prec). The only user of FLINT's series and their global cap."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from flint import ctx, fmpq, fmpq_poly, fmpq_series, fmpz_poly

from riordan import limits
from riordan.errors import InputError
from riordan.series.scalars import Quotient, Scalar, dot, is_integer, scalar_power
from riordan.series.symbolic import SymbolicPoly


class Indeterminate(InputError):
    """The operation needs a leading term, and every known coefficient is zero."""


class Ramified(InputError):
    """The result is a series in z^(1/index)."""

    def __init__(self, message: str, index: int = 1) -> None:
        super().__init__(message)
        self.index = index


class Series:
    """z^low * poly + O(z^prec), where poly(0) is not 0. If no such term is known, low is prec."""

    __slots__ = ("low", "poly", "prec")

    def __init__(self, poly: Any, low: int, prec: int) -> None:
        if poly.length() > prec - low:
            poly = poly.truncate(max(prec - low, 0))
        if poly.length() == 0:
            low = prec
        elif poly[0] == 0:
            zeros = next(n for n in range(poly.length()) if poly[n] != 0)
            poly, low = poly.right_shift(zeros), low + zeros
        self.poly: Any = poly
        self.low: int = low
        self.prec: int = prec

    @staticmethod
    def of(coefficients: Sequence[Scalar], prec: int | None = None) -> Series:
        """The series that starts so; with `prec`, the coefficients up to there are zero."""
        poly: Any
        if any(isinstance(c, Quotient) for c in coefficients):
            poly = SymbolicPoly(fmpq(0) + c for c in coefficients)
        elif all(c.denominator == 1 for c in coefficients):
            poly = fmpq_poly(fmpz_poly([c.numerator for c in coefficients]))
        else:
            poly = fmpq_poly(list(coefficients))
        return Series(poly, 0, len(coefficients) if prec is None else prec)

    @staticmethod
    def z(known: int, exponent: int = 1) -> Series:
        """z^exponent, with `known` coefficients from there on."""
        return Series(fmpq_poly([1]), exponent, exponent + known)

    @property
    def is_symbolic(self) -> bool:
        return isinstance(self.poly, SymbolicPoly)

    @property
    def vanishes(self) -> bool:
        """Whether every known coefficient is zero."""
        return self.low == self.prec

    @property
    def lead(self) -> Scalar:
        if self.vanishes:
            raise Indeterminate(f"a series that must have a leading term is 0 up to z^{self.prec - 1}")
        return self.poly[0]

    @property
    def bits(self) -> int:
        """The length of the longest numerator over the common denominator."""
        return 0 if self.is_symbolic else int(self.poly.numer().height_bits())

    def __getitem__(self, n: int) -> Scalar:
        if n >= self.prec:
            raise Indeterminate(f"the coefficient of z^{n} is not known: the terms stop before it")
        return self.poly[n - self.low] if n >= self.low else fmpq(0)

    def coefficients(self, n: int | None = None) -> list[Scalar]:
        """The coefficients from z^0 on: n of them, or all that are known."""
        return [self[i] for i in range(self.prec if n is None else n)]

    def __repr__(self) -> str:
        return f"z^{self.low}*{self.poly.coeffs()} + O(z^{self.prec})"

    def truncate(self, prec: int) -> Series:
        return self if prec >= self.prec else Series(self.poly, self.low, prec)

    def padded(self, prec: int) -> Series:
        """The known terms, taken as an exact polynomial, up to O(z^prec)."""
        return Series(self.poly, self.low, prec)

    def shift(self, n: int) -> Series:
        """The series times z^n."""
        return Series(self.poly, self.low + n, self.prec + n)

    def __add__(self, other: Series | Scalar) -> Series:
        if not isinstance(other, Series):
            other = Series.of([other], self.prec)
        prec = min(self.prec, other.prec)
        a, b = (self, other) if self.low <= other.low else (other, self)
        if b.low >= prec:
            return a.truncate(prec)
        return Series(a.poly + (b.poly.left_shift(b.low - a.low) if b.low > a.low else b.poly), a.low, prec)

    __radd__ = __add__

    def __neg__(self) -> Series:
        return Series(self.poly * -1, self.low, self.prec)

    def __sub__(self, other: Series | Scalar) -> Series:
        return self + -other

    def __rsub__(self, other: Scalar) -> Series:
        return -self + other

    def __mul__(self, other: Series | Scalar) -> Series:
        if not isinstance(other, Series):
            poly = SymbolicPoly(self.poly.coeffs()) if isinstance(other, Quotient) else self.poly
            return Series(poly * other, self.low, self.prec)
        low, known = self.low + other.low, min(self.prec - self.low, other.prec - other.low)
        a, b = (other, self) if other.is_symbolic else (self, other)
        return Series(a.poly.mul_low(b.poly, known), low, low + known)

    __rmul__ = __mul__

    def __truediv__(self, other: Series | Scalar) -> Series:
        if isinstance(other, Series):
            return self * other.truncate(other.low + max(self.prec - self.low, 1)).reciprocal()
        return self * scalar_power(fmpq(0) + other, fmpq(-1))

    def __rtruediv__(self, other: Scalar) -> Series:
        return self.reciprocal() * other

    def reciprocal(self) -> Series:
        if self.vanishes:
            raise Indeterminate(f"division by a series that is 0 at least up to z^{self.prec - 1}")
        scale = 1 / self.lead
        return ((self.shift(-self.low) * scale).apply("inv") * scale).shift(-self.low)

    def __pow__(self, exponent: int | Scalar) -> Series:
        exponent = fmpq(0) + exponent
        if self.vanishes and is_integer(exponent) and exponent > 0:
            return Series(self.poly, 0, self.prec * int(exponent.p))
        if self.is_symbolic and exponent in (2, 3):
            return self * self ** (exponent - 1)
        if exponent == 1:
            return self
        scale, low = scalar_power(self.lead, exponent), self.low * exponent
        if not is_integer(low):
            index = int(low.q) if isinstance(low, fmpq) else 1
            raise Ramified(f"this is no power series: it has the power z^({low})", index)
        limits.check("exponent", abs(int(low.p)) // 100, "a power of a power of z")
        unit = self.shift(-self.low) / self.lead
        if unit.is_symbolic or isinstance(exponent, Quotient):
            unit = Series(SymbolicPoly(unit.poly.coeffs()).power(exponent, unit.prec), 0, unit.prec)
        elif exponent.q > 2:
            unit = (unit.apply("log") * exponent).apply("exp")
        else:
            if exponent.q == 2:
                unit = unit.apply("sqrt" if exponent > 0 else "rsqrt")
            elif exponent < 0:
                unit = unit.apply("inv")
            unit = Series(unit.poly.pow_trunc(abs(int(exponent.p)), unit.prec), 0, unit.prec)
        return (unit * scale).shift(int(low.p))

    def derivative(self) -> Series:
        weighted = self.poly * self.low + self.poly.derivative().left_shift(1)
        return Series(weighted, self.low - 1, self.prec - 1)

    def _rearranged(self, change: Callable[[list[Any]], list[Any]]) -> Series:
        """The power series with its coefficients rearranged. Numerators need no gcd each."""
        if self.is_symbolic:
            return Series.of(change(self.coefficients()))
        numerators = [0] * self.low + self.poly.numer().coeffs()
        changed = change(numerators + [0] * (self.prec - len(numerators)))
        return Series(fmpq_poly(fmpz_poly(changed), self.poly.denom()), 0, len(changed))

    def reflected(self) -> Series:
        """The power series at -z."""
        return self._rearranged(lambda terms: [-c if n % 2 else c for n, c in enumerate(terms)])

    def section(self, step: int, phase: int = 0) -> Series:
        """The series of every step-th coefficient."""
        return self._rearranged(lambda terms: terms[phase::step])

    def aerated(self, step: int) -> Series:
        """The power series at z^step."""
        return self._rearranged(lambda terms: [x for c in terms for x in (c, *[0] * (step - 1))])

    def apply(self, function: str) -> Series:
        """One of FLINT's functions, at a series with the constant term that it needs."""
        if self.is_symbolic and function in ("inv", "exp", "log"):
            return Series(getattr(self.poly.left_shift(self.low), function)(self.prec), 0, self.prec)
        if self.is_symbolic:
            taylor = (Series.z(self.prec).truncate(self.prec) + self[0]).apply(function)
            return taylor.compose(self - self[0])
        return _in_flint(function, self.prec, self)

    def compose(self, inner: Series) -> Series:
        """self(inner), for a power series and an inner series with constant term 0."""
        if inner.low < 1:
            raise Indeterminate("a composition needs an inner series that is known to start with 0")
        prec = min(self.prec * inner.low, inner.prec + max(self.low - 1, 0) * inner.low)
        if inner.vanishes or self.vanishes or inner.low >= prec:
            return Series.of(self.truncate(1).coefficients(), prec)
        outer = self.truncate(-(-prec // inner.low))
        if not (self.is_symbolic or inner.is_symbolic):
            return _in_flint("__call__", prec, outer, inner)
        coefficients = outer.padded(outer.low + outer.poly.length()).coefficients()
        powers = [Series.of([1], prec)]
        for _ in coefficients[1:]:
            powers.append((powers[-1].truncate(prec - inner.low) * inner.padded(prec)).padded(prec))
        return Series.of([dot((c, x[n]) for c, x in zip(coefficients, powers)) for n in range(prec)])

    def reversion(self) -> Series:
        """The compositional inverse."""
        if self[0] != 0 or self[1] == 0:
            raise InputError("only a series with h(0) = 0 and h'(0) ≠ 0 has a compositional inverse")
        if not self.is_symbolic:
            return _in_flint("reversion", self.prec, self)
        # Lagrange inversion: [z^n] rev(h) = [z^(n-1)] (z/h)^n / n.
        ratio = power = self.shift(-1).reciprocal()
        coefficients = [fmpq(0)]
        for n in range(1, self.prec):
            coefficients.append(power[n - 1] / n)
            power = power * ratio
        return Series.of(coefficients)


def _in_flint(method: str, prec: int, *operands: Series) -> Series:
    saved, ctx.cap = ctx.cap, prec
    try:
        polys = [x.poly.left_shift(min(x.low, prec)) for x in operands]
        first, *rest = (fmpq_series(poly.numer(), poly.denom(), prec=prec) for poly in polys)
        result = getattr(first, method)(*rest)
        return Series(fmpq_poly(result.numer().coeffs(), result.denom()), 0, prec)
    finally:
        ctx.cap = saved
