"""Arrays made from one array: its powers with any exponent, and its halves."""

from flint import fmpq

from riordan import limits
from riordan.arrays.array import Array
from riordan.errors import InputError
from riordan.formula.core.construct import compose, div, mul, number, power, rev
from riordan.formula.core.tree import ONE, Expand, Given, Node, Z
from riordan.formula.expand.derivative import derivative
from riordan.formula.expand.evaluate import lazy
from riordan.series.lazy import Lazy
from riordan.series.scalars import Scalar
from riordan.series.truncated import Series


class Iterate(Given):
    """M^t h = Σ binomial(t, j) (M - I)^j h for M = (g, f). Each M - I raises the order, so the sum ends."""

    g: Node
    f: Node
    t: Node
    h: Node

    def expansion(self, lazy: Expand) -> Lazy:
        def expand(n: int) -> Series:
            limits.check("stepwise-terms", n, "the number of terms of a fractional power")
            g, f, term = (lazy(x).series(max(n, 2)) for x in (self.g, self.f, self.h))
            t, weight, total = lazy(self.t).series(1)[0], fmpq(1), term
            for j in range(1, n):
                term, weight = g * term.compose(f) - term, weight * (t - j + 1) / j
                total = total + term * weight
            return total.truncate(n)

        return Lazy(expand)


def fractional_power(array: Array, t: Scalar) -> Array:
    if lazy(array.g).series(1)[0] != 1 or lazy(array.f).series(2)[1] != 1:
        raise InputError(f"the power of an array must be an integer unless g(0) = f'(0) = 1, and is {t}")
    g, f = Iterate(array.g, array.f, number(t), ONE), Iterate(ONE, array.f, number(t), Z)
    return Array(g, f, array.exponential)


def half(array: Array, vertical: bool) -> Array:
    """The entries (2n - k, n), or else (2n, n + k). By Lagrange inversion, with φ = rev(z²/f)."""
    if array.exponential:
        raise InputError("only an ordinary array has halves that are Riordan arrays")
    phi = rev(div(power(Z, 2), array.f))
    g = div(mul(Z, derivative(phi), compose(array.g, phi)), phi)
    return Array(g, phi if vertical else compose(array.f, phi))
