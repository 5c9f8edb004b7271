"""A sequence as moments: its Hankel determinants, its continued fractions, and Somos's rule.

All come from one continued fraction, which exists even where determinants vanish:
F = v z^k/(1 + z u(z) - z^(k+2) F1), where u has degree at most k.
Then the determinants of order up to k vanish, and H_n(F) = ± v^n H_(n-k-1)(F1).

>>> from flint import fmpq
>>> catalan = [fmpq(x) for x in (1, 1, 2, 5, 14, 42, 132)]
>>> hankel(catalan), jacobi(catalan)
([1, 1, 1, 1], Jacobi(level=[1, 2, 2], fall=[1, 1, 1]))
"""

from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from flint import fmpq

from riordan.series.scalars import Scalar
from riordan.series.truncated import Series


class _Level(NamedTuple):
    """v z^k over 1 + linear z + ...; `linear` is None if the terms end before it, and v if they are all 0."""

    k: int
    v: Scalar | None
    linear: Scalar | None = None


class Jacobi(NamedTuple):
    """a(0)/(1 - level[0] z - fall[0] z^2/(1 - level[1] z - ...))."""

    level: list[Scalar]
    fall: list[Scalar]


def _levels(terms: Sequence[Scalar]) -> Iterator[_Level]:
    """F is kept as top/bottom, so that a level costs a few multiples of series, and no division."""
    top, bottom = Series.of(terms), Series.of([1], len(terms))
    while not top.vanishes:
        k, v = top.low, top.lead
        unit = top.shift(-k) / v
        start = bottom.truncate(k + 2) / unit.truncate(k + 2)
        yield _Level(k, v, start[1] if start.prec > 1 else None)
        if start.prec < k + 2:
            return
        top, bottom = (start.padded(unit.prec) * unit - bottom).shift(-k - 2), unit
    yield _Level(top.prec, None)


def hankel(terms: Sequence[Scalar]) -> list[Scalar]:
    """det(a(i+j)) for 0 ≤ i, j ≤ n, as far as the terms determine it."""
    found: list[Scalar] = []
    determinant = leads = fmpq(1)
    for k, v, _ in _levels(terms):
        found += [fmpq(0)] * k
        if v is not None:
            leads = leads * v
            determinant = determinant * leads ** (k + 1) * (-1) ** (k * (k + 1) // 2)
            found.append(determinant)
    return found[: (len(terms) + 1) // 2]


def jacobi(terms: Sequence[Scalar]) -> Jacobi | None:
    """None if there is none. One that ends, as far as the terms show, has a last `fall` of 0."""
    found = Jacobi([], [])
    for depth, (k, v, linear) in enumerate(_levels(terms)):
        if v is None:
            return None if depth == 0 else Jacobi(found.level, [*found.fall, fmpq(0)]) if k else found
        if k:
            return None
        if depth:
            found.fall.append(v)
        if linear is not None:
            found.level.append(-linear)
    return found


def stieltjes(terms: Sequence[Scalar]) -> list[Scalar] | None:
    """The c of a(0)/(1 - c[0] z/(1 - c[1] z/...)); None if there are none. A last 0 ends the fraction."""
    if not terms or terms[0] == 0:
        return None
    found: list[Scalar] = []
    top, bottom = Series.of(terms) / terms[0], Series.of([1], len(terms))
    while (rest := (top - bottom).shift(-1)).prec > 0:
        if rest.vanishes:
            return [*found, fmpq(0)]
        if rest.low > 0:
            return None
        found.append(rest.lead)
        top, bottom = rest / rest.lead, top
    return found


def somos_sides(h: Sequence[Scalar]) -> list[tuple[Scalar, Scalar, Scalar]]:
    """For each n ≥ 4, the three products in h(n) h(n-4) = α h(n-1) h(n-3) + β h(n-2)^2."""
    return [(h[n] * h[n - 4], h[n - 1] * h[n - 3], h[n - 2] ** 2) for n in range(4, len(h))]


def somos(h: Sequence[Scalar]) -> tuple[Scalar, Scalar] | Literal["none", "many"]:
    """α and β if just one pair fits the determinants; else whether none does, or many do."""
    rows = [row for row in somos_sides(h) if any(x != 0 for x in row)]
    if any(x == y == 0 for _, x, y in rows):
        return "none"
    for c, a, b in rows[1:]:
        c0, a0, b0 = rows[0]
        if (determinant := a0 * b - a * b0) != 0:
            alpha, beta = (c0 * b - c * b0) / determinant, (a0 * c - a * c0) / determinant
            return (alpha, beta) if all(z == alpha * x + beta * y for z, x, y in rows) else "none"
        if (c * a0, c * b0) != (c0 * a, c0 * b):
            return "none"
    return "many"


def denominator(partial: Sequence[tuple[Scalar, Scalar, int]]) -> list[Scalar]:
    """That of 1/(1 - d z - c z^k/(1 - d' z - c' z^k'/...)), from levels (d, c, k), the last with c = 0."""
    size = 2 * len(partial) + 2
    top = bottom = Series.of([1], size)
    for d, c, k in reversed(partial):
        top, bottom = bottom, bottom - bottom.shift(1) * d - top.shift(k) * c
    return bottom.coefficients(bottom.poly.length())
