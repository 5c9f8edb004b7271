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
from riordan.formula.tree import Add, Node, Z
from riordan.series.scalars import Scalar
from riordan.series.truncated import Series

_TERMS = 6


@cache
def _logarithms() -> list[tuple[Node, list[Scalar]]]:
    """Each standard series with the first coefficients of its logarithm."""
    named = [STANDARD.named("C"), *(STANDARD.named("T", [k]) for k in range(3, 15))]
    named += [STANDARD.named(name) for name in ("m", "mt", "r", "s", "R", "T", "S")]
    named += [STANDARD.named(name, [k]) for name in ("t", "r", "u", "v") for k in range(2, 7)]
    return [(x, lazy(x).series(_TERMS).apply("log").coefficients()) for x in named]


def _scales(found: list[Scalar], known: list[Scalar]) -> tuple[Scalar, ...]:
    """(a, r), if the first series is r times the second at a z."""
    if 0 in (found[1], found[2], known[2]):
        return ()
    a = found[2] * known[1] / (found[1] * known[2])
    r = found[1] / (a * known[1])
    return (a, r) if all(found[i] == r * a**i * known[i] for i in range(3, len(found))) else ()


def standard_forms(y: Node, n: int) -> Iterator[Node]:
    """Formulas that agree with the first terms of y."""
    series = lazy(y).series(n)
    for constant in dict.fromkeys([fmpq(0), series[0]]):
        rest = series - constant
        if rest.vanishes:
            continue
        j, c = rest.low, rest.lead
        q = period(rest.shift(-j)) or 1
        candidates = _logarithms()
        # Terms in symbols are dear: ask for each only while some candidate is left.
        for size in range(4 if series.is_symbolic else _TERMS, _TERMS + 1):
            unit = ((lazy(y).series(j + q * size) - constant).shift(-j) / c).section(q)
            if unit.prec < size:
                break
            found = unit.apply("log").coefficients(size)
            candidates = [(x, known) for x, known in candidates if _scales(found, known)]
            if not candidates:
                break
        else:
            for x, known in candidates:
                a, r = _scales(found, known)
                yield add(constant, mul(c, power(Z, j), power(compose(x, mul(a, power(Z, q))), r)))


def spare_terms(form: Node, y: Series) -> int:
    """How many terms of y were not needed to find the constants of a standard form: c, a, r, perhaps c0."""
    constants = 4 if isinstance(form, Add) else 3
    return sum(term != 0 for term in y.coefficients()) - constants


def rational_in(y: Node, x: Node, n: int) -> Node | None:
    """A rational function of the series x = 1 + a z + ... that agrees with n terms of y."""
    u, series = lazy(sub(x, 1)).series(n), lazy(y).series(n)
    if u.low != 1 or u.is_symbolic or series.is_symbolic:
        return None
    found = relation(series.compose(u.reversion()), 1)
    if found is None:
        return None
    return solve(renamed(found[0], z=variable(found[0].context(), "z") - 1), y, x)
