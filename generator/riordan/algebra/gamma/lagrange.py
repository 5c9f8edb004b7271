"""The coefficients of G^r as products or single sums, by Lagrange inversion.

If G = 1 + z γ(G), then [z^m] G^r = (r/m) [w^(m-1)] (1+w)^(r-1) γ(1+w)^m. If G = exp(z γ(G)), then
m! [z^m] G^r = r (m-1)! [t^(m-1)] e^(rt) γ(e^t)^m. The indices are symbols here, like the parameters.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from flint import fmpq

from riordan.algebra.gamma.sums import as_product, at_one
from riordan.formula.bind.powers import coefficient_at
from riordan.formula.core.construct import is_negative, number, product
from riordan.formula.core.tree import ZERO, Call, Div, Neg, Node, Pow, Sum
from riordan.formula.write.printer import spelled
from riordan.series.scalars import Scalar, is_integer, symbols


class Indices:
    """The row n, the column k and an index of summation i, under letters that no parameter has."""

    def __init__(self, taken: Sequence[str]) -> None:
        pools = ("nNmMνρ", "kjKJκχ", "ihlILH")
        self.names = tuple(next(x for x in pool if x not in taken) for pool in pools)
        self.symbols = symbols([*self.names, *taken])
        self.n, self.k, self.i = (self.symbols[name] for name in self.names)

    def lift(self, value: Scalar) -> Scalar:
        """A coefficient, among the indices."""
        return coefficient_at(fmpq(0) + value, self.symbols)

    def sum(self, term: Node, last: Scalar) -> Node:
        return Sum(term, self.names[2], ZERO, _written(last))


def _written(value: Scalar) -> Node:
    return spelled(number(value))


def binomial(top: Scalar, bottom: Scalar) -> Node | None:
    return None if top == bottom else Call("binomial", (_written(top), _written(bottom)))


def factorial(n: Scalar) -> Node:
    return Call("factorial", (_written(n),))


def raised(base: Scalar, exponent: Scalar) -> Node | None:
    return None if base == 1 else Pow(_written(base), _written(exponent))


def term(coefficient: Scalar, *factors: Node | None, over: Sequence[Node | None] = ()) -> Node:
    """A product as it is quoted, with the rational factor in front. None stands for a factor 1."""
    coefficient = fmpq(0) + coefficient
    if coefficient == 0:
        return ZERO
    if is_negative(coefficient):
        return Neg(term(-coefficient, *factors, over=over))
    above, below = list(filter(None, factors)), list(filter(None, over))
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


def coefficient(
    gamma: Binomial, exponential: bool, r: Scalar, m: Scalar, indices: Indices
) -> tuple[Scalar, list[Node | None]] | None:
    """[z^m] G^r for m > 0, times m! for the exponential kind: a rational factor, and the other factors."""
    c, s, beta, t, e, i = gamma.c, gamma.s, gamma.beta, gamma.t, gamma.e, indices.i

    def of_monomial(exponent: Scalar) -> Node | None:
        return raised(r + exponent, m - 1) if exponential else binomial(r - 1 + exponent, m - 1)

    rational = r if exponential else r / m
    if beta == 0:
        if not exponential and s in (0, 1):
            return fmpq(1), [binomial(r + s * (m - 1), m), raised(c, m)]
        return rational, [of_monomial(s * m), raised(c, m)]
    if t == 1 and not exponential and r - 1 + s * m == 0:
        return rational * c, [binomial(e * m, m - 1), raised(c * beta, m - 1)]
    if e == 1:
        weights = raised(c * (1 - beta), m - i), raised(c * beta, i)
        return rational, [indices.sum(term(1, binomial(m, i), *weights, of_monomial(s * m + t * i)), m)]
    if t == 1 and not exponential:
        summand = term(1, binomial(e * m, i), binomial(r - 1 + s * m, m - 1 - i), raised(beta, i))
        return rational, [raised(c, m), indices.sum(summand, m - 1)]
    if is_integer(e) and e > 0:
        summand = term(1, binomial(e * m, i), raised(beta / (1 - beta), i), of_monomial(s * m + t * i))
        return rational, [raised(c * (1 - beta) ** int(e), m), indices.sum(summand, e * m)]
    return None


def b_coefficient(c: Scalar, beta: Scalar, e: Scalar, k: Scalar, indices: Indices) -> Node:
    """[z^n] B, where f = z g^k and δ = c (1 + β z)^e. Then D = c T[2e](β c^2 z)^e, and B = D P[l](z D^2)."""
    c, beta, e, k = map(indices.lift, (c, beta, e, k))
    n, i, l = indices.n, indices.i, (k - 1) / 2
    if beta == 0:
        rest = [binomial(l + n, 2 * n)]
    elif l in (0, -1):
        rest = [binomial(e * (2 * n + 1), n), raised(beta, n)]
    else:
        summand = term(1, binomial(l + i, 2 * i), binomial(e * (2 * n + 1), n - i), raised(beta, n - i))
        rest = [indices.sum(summand, n)]
    return term(k / (2 * n + 1), raised(c, 2 * n + 1), *rest)
