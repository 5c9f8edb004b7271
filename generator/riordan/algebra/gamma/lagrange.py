"""The coefficients of G^r as products, single sums or double sums, by Lagrange inversion.

If G = 1 + z γ(G), then [z^m] G^r = (r/m) [w^(m-1)] (1+w)^(r-1) γ(1+w)^m. If G = exp(z γ(G)), then
m! [z^m] G^r = r (m-1)! [t^(m-1)] e^(rt) γ(e^t)^m. The indices are symbols here, like the parameters.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import starmap

from flint import fmpq

from riordan.algebra.gamma.sums import PowerSum, as_fraction, as_product, at_one
from riordan.formula.bind.powers import coefficient_at
from riordan.formula.core.construct import add, call, is_negative, mul, number, polynomial, power, product
from riordan.formula.core.tree import ONE, ZERO, Call, Div, Neg, Node, Pow, Sum, Symbol, Z
from riordan.formula.write.printer import spelled
from riordan.series.factoring import irreducible_factors, prime_factors
from riordan.series.scalars import Quotient, Scalar, is_integer, quotient, symbols, symbols_in


class Indices:
    """The row n, the column k and the indices of summation i and j, under letters that no parameter has."""

    def __init__(self, taken: Sequence[str]) -> None:
        self.names: tuple[str, ...] = ()
        for pool in ("nNmMνρ", "kjKJκχ", "ihlILH", "jhlJHLλμ"):
            self.names += (next(x for x in pool if x not in (*taken, *self.names)),)
        self.symbols = symbols([*self.names, *taken])
        self.n, self.k, self.i, self.j = (self.symbols[name] for name in self.names)

    def lift(self, value: Scalar) -> Scalar:
        """A coefficient, among the indices."""
        return coefficient_at(fmpq(0) + value, self.symbols)

    def sum(
        self,
        factors: Sequence[Node | None],
        last: Scalar,
        *powers: tuple[Scalar, Scalar],
        twice: bool = False,
    ) -> list[Node | None]:
        """The sum over i of these factors and powers, or `twice` also over j from 0 to i.

        The powers that are free of both stand before it.
        """
        found = gathered(*powers)
        inside = [x for x in found if not set(self.names[2:]).isdisjoint(symbols_in(x[1]))]
        summand = term(1, *factors, *starmap(raised, inside))
        if twice:
            summand = Sum(summand, self.names[3], ZERO, _written(self.i))
        return [
            *(raised(*x) for x in found if x not in inside),
            Sum(summand, self.names[2], ZERO, _written(last)),
        ]


def _written(value: Scalar) -> Node:
    return spelled(number(value))


def binomial(top: Scalar, bottom: Scalar) -> Node | None:
    if top == bottom:
        return None
    # Below the row n stands the column k, and not n - k.
    if isinstance(_written(top), Symbol) and isinstance(_written(top - bottom), Symbol):
        bottom = top - bottom
    return Call("binomial", (_written(top), _written(bottom)))


def factorial(n: Scalar) -> Node:
    return Call("factorial", (_written(n),))


def raised(base: Scalar, exponent: Scalar) -> Node | None:
    if base == 1:
        return None
    if isinstance(base, fmpq) and base.p == 1:
        base, exponent = 1 / base, -exponent
    return _written(base) if exponent == 1 else Pow(_written(base), _written(exponent))


def gathered(*powers: tuple[Scalar, Scalar]) -> list[tuple[Scalar, Scalar]]:
    """The product of these powers with like bases gathered, if that leaves less: a^m for a^(m-i) a^i."""
    given = [(fmpq(0) + base, fmpq(0) + exponent) for base, exponent in powers if base != 1]
    if any(base == 0 for base, _ in given):
        return given
    exponents: dict[Scalar, Scalar] = {}
    for base, exponent in given:
        for factor, n in _factors(base):
            exponents[factor] = exponents.get(factor, 0) + n * exponent
    if len(exponents) == sum(len(_factors(base)) for base, _ in given):
        return given
    bases: dict[Scalar, Scalar] = {}
    for factor, exponent in exponents.items():
        bases[exponent] = bases.get(exponent, 1) * factor
    return [(base, exponent) for exponent, base in bases.items() if exponent != 0]


def _factors(value: Scalar) -> list[tuple[Scalar, int]]:
    """The sign, the primes and the irreducible polynomials."""
    found: list[tuple[Scalar, int]] = []
    if isinstance(value, Quotient):
        (top, above), (bottom, below) = map(irreducible_factors, (value.num, value.den))
        one = value.num.context().constant(1)
        found += [(quotient(p, one), n) for p, n in above] + [(quotient(p, one), -n) for p, n in below]
        value = fmpq(top, bottom)
    if value.height_bits() > 40:
        return [*found, (value, 1)]
    primes = [*prime_factors(abs(value.p)), *((p, -n) for p, n in prime_factors(value.q))]
    return [*[(fmpq(-1), 1)] * (value < 0), *((fmpq(p), n) for p, n in primes), *found]


def term(coefficient: Scalar, *factors: Node | None, over: Sequence[Node | None] = ()) -> Node:
    """A product as it is quoted, with the rational factor in front. None stands for a factor 1."""
    coefficient = fmpq(0) + coefficient
    if coefficient == 0:
        return ZERO
    if is_negative(coefficient):
        return Neg(term(-coefficient, *factors, over=over))
    above, below = ([x for x in side if x is not None and x is not ONE] for side in (factors, over))
    found = product(above if coefficient == 1 else [_written(coefficient), *above])
    return Div(found, product(below)) if below else found


@dataclass(frozen=True)
class Binomial:
    """γ = c z^s (1 - β + β z^t)^e."""

    c: Scalar
    s: Scalar
    beta: Scalar
    t: Scalar
    e: Scalar


def as_binomial(gamma: Node, indices: Indices) -> Binomial | None:
    """γ in that form, if it is a power of z times a power of one sum of two terms."""
    found = as_product(gamma)
    if found is None or len(found.powers) > 1:
        return None
    c = at_one(gamma)
    if not found.powers:
        return Binomial(*map(indices.lift, (c, found.shift, 0, 0, 0)))
    ((part, e),) = found.powers
    if len(part) > 2:
        return None
    low, high = part
    beta = part[high] / (part[low] + part[high])
    return Binomial(*map(indices.lift, (c, found.shift + low * e, beta, high - low, e)))


@dataclass(frozen=True)
class Trinomial:
    """γ = c z^s (A + B z^t + C z^u)^e, with the `weights` A, B, C. If e is not natural, their sum is 1."""

    c: Scalar
    s: Scalar
    weights: tuple[Scalar, ...]
    t: Scalar
    u: Scalar
    e: Scalar

    @property
    def is_polynomial(self) -> bool:
        return is_integer(self.e) and self.e > 0

    @property
    def near_one(self) -> tuple[Scalar, Scalar]:
        """For t = 1 and u = 2, the coefficients of w and w^2 in the sum at z = 1 + w."""
        return self.weights[1] + 2 * self.weights[2], self.weights[2]


def _three_terms(gamma: Node) -> tuple[Scalar, PowerSum, Scalar] | None:
    """The exponent of z, the sum, and its exponent. A product of sums may have three terms too."""
    if (found := as_product(gamma)) and len(found.powers) == 1:
        return found.shift, *found.powers[0]
    if (fraction := as_fraction(gamma)) and len(fraction[1]) == 1:
        return -next(iter(fraction[1])), fraction[0], fmpq(1)
    return None


def as_trinomial(gamma: Node, indices: Indices) -> Trinomial | None:
    """γ in that form, if it is a power of z times a power of one sum of three terms."""
    found = _three_terms(gamma)
    if found is None or len(found[1]) != 3 or sum(found[1].values()) == 0:
        return None
    shift, part, e = found
    low, middle, high = exponents = sorted(part) if all(isinstance(x, fmpq) for x in part) else list(part)
    c, total = at_one(gamma), sum(part.values())
    if e == 1:
        c, scale = fmpq(1), c / total
    elif is_integer(e) and e > 0:
        c, scale = c / total ** int(e), fmpq(1)
    else:
        scale = fmpq(1) / total
    lift, weights = indices.lift, tuple(indices.lift(scale * part[x]) for x in exponents)
    return Trinomial(lift(c), lift(shift + low * e), weights, lift(middle - low), lift(high - low), lift(e))


def form_of(gamma: Node, indices: Indices) -> Binomial | Trinomial | None:
    return as_binomial(gamma, indices) or as_trinomial(gamma, indices)


def integrand(gamma: Binomial | Trinomial, exponential: bool, r: Scalar, m: Scalar) -> Node:
    """(1+z)^(r-1) γ(1+z)^m, or e^(rz) γ(e^z)^m, with like powers gathered."""

    def power_of_g(exponent: Scalar) -> Node:
        return call("exp", mul(exponent, Z)) if exponential else power(add(1, Z), exponent)

    c, first = gamma.c, power_of_g(r - int(not exponential) + gamma.s * m)
    if isinstance(gamma, Trinomial):
        if gamma.is_polynomial:
            inside = add(*map(mul, gamma.weights, (ONE, power_of_g(gamma.t), power_of_g(gamma.u))))
        else:
            inside = polynomial([1, *gamma.near_one])
        return term(1, raised(c, m), first, power(inside, gamma.e * m))
    if gamma.beta == 0:
        return term(1, raised(c, m), first)
    if gamma.e == 1:
        return term(1, first, power(add(c * (1 - gamma.beta), mul(c * gamma.beta, power_of_g(gamma.t))), m))
    if gamma.t == 1 and not exponential:
        inside = add(1, mul(gamma.beta, Z))
    else:
        inside = add(1 - gamma.beta, mul(gamma.beta, power_of_g(gamma.t)))
    return term(1, raised(c, m), first, power(inside, gamma.e * m))


def coefficient(
    gamma: Binomial | Trinomial, exponential: bool, r: Scalar, m: Scalar, indices: Indices
) -> tuple[Scalar, list[Node | None]] | None:
    """[z^m] G^r for m > 0, times m! for the exponential kind: a rational factor, and the other factors."""
    c, s, t, e, i, j = gamma.c, gamma.s, gamma.t, gamma.e, indices.i, indices.j

    def of_monomial(exponent: Scalar) -> Node | None:
        return raised(r + exponent, m - 1) if exponential else binomial(r - 1 + exponent, m - 1)

    rational = r if exponential else r / m
    if isinstance(gamma, Trinomial):
        choices, powers = (binomial(e * m, i), binomial(i, j)), [(c, m)]
        if gamma.is_polynomial:
            last, monomial = e * m, of_monomial(s * m + t * (i - j) + gamma.u * j)
            powers += zip(gamma.weights, (e * m - i, i - j, j))
        elif (t, gamma.u) == (1, 2) and not exponential:
            last, monomial = m - 1, binomial(r - 1 + s * m, m - 1 - i - j)
            powers += zip(gamma.near_one, (i - j, j))
        else:
            return None
        return rational, indices.sum((*choices, monomial), last, *powers, twice=True)
    beta = gamma.beta
    if beta == 0:
        if not exponential and s in (0, 1):
            return fmpq(1), [binomial(r + s * (m - 1), m), raised(c, m)]
        return rational, [of_monomial(s * m), raised(c, m)]
    if t == 1 and not exponential and r - 1 + s * m == 0:
        return rational * c, [binomial(e * m, m - 1), raised(c * beta, m - 1)]
    if e == 1:
        factors = binomial(m, i), of_monomial(s * m + t * i)
        return rational, indices.sum(factors, m, (c * (1 - beta), m - i), (c * beta, i))
    if t == 1 and not exponential:
        factors = binomial(e * m, i), binomial(r - 1 + s * m, m - 1 - i)
        return rational, indices.sum(factors, m - 1, (c, m), (beta, i))
    if is_integer(e) and e > 0:
        factors = binomial(e * m, i), of_monomial(s * m + t * i)
        return rational, indices.sum(factors, e * m, (c * (1 - beta) ** int(e), m), (beta / (1 - beta), i))
    return None


def b_coefficient(c: Scalar, beta: Scalar, e: Scalar, k: Scalar, indices: Indices) -> Node:
    """[z^n] B, where f = z g^k and δ = c (1 + β z)^e. Then D = c T[2e](β c^2 z)^e, and B = D P[l](z D^2)."""
    c, beta, e, k = map(indices.lift, (c, beta, e, k))
    n, i, l = indices.n, indices.i, (k - 1) / 2
    rational = k / (2 * n + 1)
    if beta == 0:
        return term(rational, raised(c, 2 * n + 1), binomial(l + n, 2 * n))
    if l in (0, -1):
        return term(rational * c, binomial(e * (2 * n + 1), n), raised(c * c * beta, n))
    factors = binomial(l + i, 2 * i), binomial(e * (2 * n + 1), n - i)
    return term(rational, *indices.sum(factors, n, (c, 2 * n + 1), (beta, n - i)))
