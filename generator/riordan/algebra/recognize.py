"""Recognizing the standard series: c0 + c z^j X(a z^q)^r, and rational functions of one X."""

from collections.abc import Iterator
from functools import cache

from flint import fmpq

from riordan.algebra.guess import relation
from riordan.algebra.radicals import solve
from riordan.algebra.ring import renamed, variable
from riordan.arrays.subgroups import period
from riordan.formula.construct import add, compose, mul, power, sub
from riordan.formula.evaluate import lazy
from riordan.formula.scope import STANDARD
from riordan.formula.tree import Node, Z
from riordan.series.scalars import Scalar

_TERMS = 6


@cache
def _logarithms() -> list[tuple[Node, list[Scalar]]]:
    """Each standard series with the first coefficients of its logarithm."""
    named = [STANDARD.named("C"), *(STANDARD.named("T", [k]) for k in range(3, 15))]
    named += [STANDARD.named(name) for name in ("m", "mt", "r", "s", "R", "T", "S")]
    named += [STANDARD.named(name, [k]) for name in ("t", "r", "u", "v") for k in range(2, 7)]
    return [(x, lazy(x).series(_TERMS).apply("log").coefficients()) for x in named]


def standard_forms(y: Node, n: int) -> Iterator[Node]:
    """Formulas that agree with the first terms of y."""
    series = lazy(y).series(n)
    for constant in dict.fromkeys([fmpq(0), series[0]]):
        rest = series - constant
        if rest.vanishes:
            continue
        j, c = rest.low, rest.lead
        q = period(rest.shift(-j)) or 1
        unit = ((lazy(y).series(j + q * _TERMS) - constant).shift(-j) / c).section(q)
        if unit.prec < _TERMS:
            continue
        found = unit.apply("log").coefficients(_TERMS)
        for x, known in _logarithms():
            if 0 in (found[1], found[2], known[2]):
                continue
            a = found[2] * known[1] / (found[1] * known[2])
            r = found[1] / (a * known[1])
            if all(found[i] == r * a**i * known[i] for i in range(3, _TERMS)):
                inner = compose(x, mul(a, power(Z, q)))
                yield add(constant, mul(c, power(Z, j), power(inner, r)))


def rational_in(y: Node, x: Node, n: int) -> Node | None:
    """A rational function of the series x = 1 + a z + ... that agrees with n terms of y."""
    u, series = lazy(sub(x, 1)).series(n), lazy(y).series(n)
    if u.low != 1 or u.is_symbolic or series.is_symbolic:
        return None
    found = relation(series.compose(u.reversion()), 1)
    if found is None:
        return None
    return solve(renamed(found[0], z=variable(found[0].context(), "z") - 1), y, x)
