"""Somos's rule for the Hankel determinants of a series of degree two, from its discriminant.

Let Q = (a + bz)/(1 + cz + dz^2 + z^2 (e + fz) Q), whose discriminant is (1 + cz + sz^2)^2 + 4uz^3 + 4vz^4.
Then h(n) h(n-4) = α h(n-1) h(n-3) + β h(n-2)^2 for all n ≥ 4, with α = u^2 and β = v^2 - cuv + su^2.
Another series is brought to that form by steps of its continued fraction, F = w z^k/(p - z^(k+2) F1) with
p(0) = 1 and degree at most k + 1. Such a step gives h(n) of F as ± w^(n+1) times h(n-k-1) of F1, with one
sign for all n, and so keeps α and β.
"""

from dataclasses import dataclass

from flint import fmpq

from riordan.series.scalars import Scalar
from riordan.series.truncated import Series

_MOST_STEPS = 6
# No polynomial here has so many terms, so series of this length are exact.
LENGTH = 64


@dataclass(frozen=True)
class Reduction:
    """The rule holds for n ≥ 4 + shift. The discriminant is by ascending powers."""

    alpha: Scalar
    beta: Scalar
    steps: int
    shift: int
    discriminant: tuple[Scalar, ...]


def _degree(p: Series) -> int:
    return -1 if p.vanishes else int(p.low + p.poly.length() - 1)


def _normalized(equation: list[Series]) -> list[Series]:
    low = min(p.low for p in equation)
    return [p.shift(-low).padded(LENGTH) for p in equation]


def substituted(equation: list[Series], start: Series, k: int) -> list[Series]:
    """The equation of F1, where F = start + z^k F1. An equation is its coefficients of 1, F and F^2."""
    c, b, a = equation
    return _normalized([c + start * (b + start * a), (b + start * a * 2).shift(k), a.shift(2 * k)])


def by_discriminant(equation: list[Series], y: Series) -> Reduction | None:
    """For the root of the equation that starts as y; None if a few steps do not reach the form."""
    equation, shift = _normalized(equation), 0
    for steps in range(_MOST_STEPS + 1):
        c, b, a = equation
        if max(map(_degree, equation)) > LENGTH // 3:
            break
        if b.low == 0 and a.low >= 2 and _degree(a) <= 3 and _degree(b) <= 2 and _degree(c) <= 1:
            discriminant = (b * b - a * c * 4) / b[0] ** 2
            root = discriminant.truncate(3) ** fmpq(1, 2)
            linear, s = root[1], root[2]
            u, v = (discriminant[3] - 2 * linear * s) / 4, (discriminant[4] - s * s) / 4
            beta = v * v - linear * u * v + s * u * u
            return Reduction(u * u, beta, steps, shift, tuple(discriminant.coefficients(5)))
        if y.vanishes or y.prec < 2 * y.low + 2:
            break
        k, w = y.low, y.lead
        quotient = y.shift(-k).reciprocal() * w
        p = quotient.truncate(k + 2).padded(LENGTH)
        # 1/F = (p - z^(k+2) F1)/(w z^k) solves the reversed equation.
        reversed_equation = [a.shift(2 * k) * w**2, b.shift(k) * w, c]
        c, b, a = substituted(reversed_equation, p, k + 2)
        equation, y, shift = [c, -b, a], (p - quotient).shift(-k - 2), shift + k + 1
    return None
