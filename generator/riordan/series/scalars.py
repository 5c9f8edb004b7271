"""Coefficients: exact rationals, or rational functions of symbolic parameters."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple, TypeAlias

from flint import fmpq, fmpz, fmpz_mpoly, fmpz_mpoly_ctx

from riordan import limits
from riordan.errors import InputError
from riordan.series.factoring import irreducible_factors, prime_factors, squarefree_factors

# An fmpq or a Quotient. The two mix freely in arithmetic, which FLINT's type stubs cannot express.
Scalar: TypeAlias = Any
# Looking up a limit costs more than a small product does.
_LARGE = 100


class Irrational(InputError):
    """A power is no coefficient. A whole formula may still be rational, as sqrt(2) sqrt(2 - z) is."""


class NeedsSymbol(InputError):
    """A power such as 2^k would be a coefficient if the `symbol` of that name were declared."""

    symbol: str = ""


class Quotient:
    """A rational function that is not constant, in lowest terms."""

    __slots__ = ("_text", "den", "num")

    def __init__(self, num: fmpz_mpoly, den: fmpz_mpoly) -> None:
        self.num, self.den, self._text = num, den, ""

    def _parts(self, other: Scalar) -> tuple[fmpz_mpoly, fmpz_mpoly] | None:
        if isinstance(other, Quotient | fmpq | fmpz | int):
            return fraction_parts(other, self.num.context())
        return None

    def __add__(self, other: Scalar) -> Scalar:
        if type(other) is fmpq and other == 0:
            return self
        if (parts := self._parts(other)) is None:
            return NotImplemented
        if self.den == parts[1]:
            return quotient(self.num + parts[0], self.den)
        # Denominators in one series share most factors, and the final gcd is the main cost.
        common = self.den.gcd(parts[1])
        ours, theirs = self.den / common, parts[1] / common
        return quotient(self.num * theirs + parts[0] * ours, self.den * theirs)

    def __mul__(self, other: Scalar) -> Scalar:
        if type(other) is fmpq and other in (0, 1):
            return self if other else other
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
        if not self._text:
            self._text = str(self.num) if self.den.is_one() else f"({self.num})/({self.den})"
        return self._text

    def __reduce__(self) -> tuple[Any, ...]:
        """FLINT's polynomials cannot be pickled, so they travel as their terms."""
        names = self.num.context().names()
        powers = {name: _POWERS[name] for name in names if name in _POWERS}
        return _from_terms, (names, self.num.to_dict(), self.den.to_dict(), powers)


def _from_terms(
    names: tuple[str, ...], num: dict[Any, Any], den: dict[Any, Any], powers: dict[str, Power]
) -> Quotient:
    _POWERS.update(powers)
    ring = fmpz_mpoly_ctx.get(names, "lex")
    return Quotient(ring.from_dict(num), ring.from_dict(den))


class Power(NamedTuple):
    """What a symbol such as 2^k stands for, in the parameters that it needs and no other symbols.

    The base is a prime, -1 or an irreducible polynomial, and the exponent a product of parameters.
    """

    base: Scalar
    exponent: Quotient


# A ring of FLINT knows its symbols only by name, so their meanings are kept here, and pickled with them.
_POWERS: dict[str, Power] = {}


def power_of(symbol: str) -> Power | None:
    """None if the symbol is a parameter."""
    return _POWERS.get(symbol)


def symbols_in(value: Scalar) -> list[str]:
    """Those on which it depends."""
    if not isinstance(value, Quotient):
        return []
    degrees = zip(value.num.context().names(), value.num.degrees(), value.den.degrees())
    return [name for name, above, below in degrees if above or below]


def _symbol_for(base: Scalar, exponent: Quotient) -> str:
    """A name that no parameter and no other power has."""

    def alone(value: Scalar) -> Scalar:
        names = tuple(symbols_in(value))
        return Quotient(*fraction_parts(value, fmpz_mpoly_ctx.get(names, "lex"))) if names else value

    symbol = f"({base})^({exponent})".replace(" ", "")
    _POWERS[symbol] = Power(alone(base), alone(exponent))
    return symbol


def quotient(num: fmpz_mpoly, den: fmpz_mpoly) -> Scalar:
    """num/den in lowest terms; a rational number if it is constant."""
    if num.is_zero():
        return fmpq(0)
    if not den.is_one():
        common = num.gcd(den)
        if den.leading_coefficient() < 0:
            common = -common
        if not common.is_one():
            num, den = num / common, den / common
    if num.is_constant() and den.is_constant():
        return fmpq(num.leading_coefficient(), den.leading_coefficient())
    return Quotient(num, den)


def dot(pairs: Iterable[tuple[Scalar, Scalar]]) -> Scalar:
    """The sum of the products. It is put in lowest terms once, since that is the main cost."""
    products = [(a, b) for a, b in pairs if a != 0 and b != 0]
    ring = next((x.num.context() for pair in products for x in pair if isinstance(x, Quotient)), None)
    if ring is None:
        return sum((a * b for a, b in products), fmpq(0))
    if len(products) == 1:
        return products[0][0] * products[0][1]
    top, bottom = ring.constant(0), ring.constant(1)
    for a, b in products:
        (a_top, a_bottom), (b_top, b_bottom) = fraction_parts(a, ring), fraction_parts(b, ring)
        new_top, new_bottom = a_top * b_top, a_bottom * b_bottom
        if new_bottom == bottom:
            top += new_top
        else:
            common = bottom.gcd(new_bottom)
            ours, theirs = bottom / common, new_bottom / common
            top, bottom = top * theirs + new_top * ours, bottom * theirs
    if len(top) > _LARGE:
        limits.check("symbolic-size", len(top), "the number of monomials in a coefficient")
    return quotient(top, bottom)


def fraction_parts(value: Scalar, ring: fmpz_mpoly_ctx) -> tuple[fmpz_mpoly, fmpz_mpoly]:
    """The numerator and denominator, as members of the ring."""
    if isinstance(value, Quotient):
        if value.num.context() is ring:
            return value.num, value.den
        return value.num.project_to_context(ring), value.den.project_to_context(ring)
    return ring.constant(value.numerator), ring.constant(value.denominator)


def symbols(names: Sequence[str]) -> dict[str, Scalar]:
    ring = fmpz_mpoly_ctx.get(tuple(names), "lex")
    return {name: Quotient(gen, ring.constant(1)) for name, gen in zip(names, ring.gens())}


def monomials(value: Quotient) -> list[tuple[fmpq, Scalar]]:
    """The value as a sum of rational multiples of simple terms: monomials over its denominator, or 1."""
    ring, found = value.num.context(), []
    for exponents, c in value.num.terms():
        term = quotient(ring.from_dict({exponents: c}), value.den)
        multiple = term
        if isinstance(term, Quotient):
            multiple = fmpq(term.num.leading_coefficient(), term.den.term_content().leading_coefficient())
        found.append((multiple, term / multiple))
    return found


def square_root(value: Scalar) -> Scalar | None:
    """One of the two, if they are coefficients."""
    if isinstance(value, fmpq):
        return (
            fmpq(value.p.isqrt(), value.q.isqrt()) if value >= 0 and (value.p * value.q).is_square() else None
        )
    unit, factors = squarefree_factors(value.num * value.den)
    if unit < 0 or not unit.is_square() or any(n % 2 for _, n in factors):
        return None
    root = value.den.context().constant(unit.isqrt())
    for factor, n in factors:
        root *= factor ** (n // 2)
    return quotient(root, value.den)


def is_integer(value: Scalar) -> bool:
    return isinstance(value, fmpq) and value.q == 1


def has_integer_coefficients(value: Scalar) -> bool:
    """Whether it is an integer wherever the symbols are."""
    return value.den == 1 if isinstance(value, Quotient) else is_integer(value)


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
    elif base != 0 and (found := _to_a_symbolic_power(base, exponent)) is not None:
        return found
    raise Irrational(f"({base})^({exponent}) is not rational, and every coefficient must be")


def _to_a_symbolic_power(base: Scalar, exponent: Quotient) -> Scalar | None:
    """A product of symbols that each stand for a `Power`, as 12^(k+1) is 12 (2^k)^2 3^k."""
    ring = exponent.num.context()
    top, bottom = fraction_parts(base, ring)
    bases: list[tuple[Scalar, int]] = []
    for part, sign in ((top, 1), (bottom, -1)):
        unit, factors = irreducible_factors(part)
        if unit < 0:
            bases.append((fmpq(-1), 1))
        bases += [(fmpq(prime), sign * n) for prime, n in prime_factors(unit)]
        bases += [(quotient(factor, ring.constant(1)), sign * n) for factor, n in factors]
    result: Scalar = fmpq(1)
    for multiple, term in monomials(exponent):
        if term == 1:
            result *= scalar_power(base, multiple)
            continue
        for factor, n in bases:
            times, is_prime = n * multiple, isinstance(factor, fmpq) and factor > 0
            # (b^2)^x is b^(2x) for a negative b only if x is an integer, which the symbol then assumes.
            must_be_whole = times if is_prime else multiple
            is_nested = any(map(power_of, symbols_in(factor) + symbols_in(term)))
            if must_be_whole.q != 1 or term.den != 1 or is_nested:
                return None
            symbol = _symbol_for(factor, term)
            if symbol not in ring.names():
                error = NeedsSymbol(f"({base})^({exponent}) is not rational, and every coefficient must be")
                error.symbol = symbol
                raise error
            result *= symbols(ring.names())[symbol] ** int(times)
    return result
