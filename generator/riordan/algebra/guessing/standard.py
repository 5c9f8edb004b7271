"""Recognizing the standard series: c0 + c z^j X(a z^q)^r, and rational functions of one X."""

from collections.abc import Iterator
from functools import cache
from itertools import permutations

from flint import fmpq

from riordan.algebra.elimination.radicals import solve
from riordan.algebra.elimination.ring import renamed, variable
from riordan.algebra.guessing.equation import relation
from riordan.algebra.parametrization.products import sample_values
from riordan.arrays.subgroups import period
from riordan.errors import InputError
from riordan.formula.bind.portable import written_out
from riordan.formula.bind.powers import at_values
from riordan.formula.bind.scope import STANDARD
from riordan.formula.core.construct import add, compose, div, mul, power, sub
from riordan.formula.core.tree import Add, Node, Number, Pow, Z, symbol_names, walk
from riordan.formula.expand.evaluate import lazy
from riordan.series.scalars import Quotient, Scalar, square_root
from riordan.series.truncated import Series

_TERMS, _SYMBOLIC_TERMS = 6, 5


@cache
def _logarithms() -> list[tuple[Node, list[Scalar]]]:
    """Each standard series with the first coefficients of its logarithm."""
    named = [STANDARD.named("C"), *(STANDARD.named("T", [k]) for k in range(3, 15))]
    named += [STANDARD.named(name) for name in ("m", "mt", "r", "s", "R", "T", "S")]
    named += [STANDARD.named(name, [k]) for name in ("t", "r", "u", "v") for k in range(2, 7)]
    return [(x, lazy(x).series(_TERMS).apply("log").coefficients()) for x in named]


def _shape(logarithm: list[Scalar]) -> Scalar | None:
    """What X(a z)^r has in common with X. With symbols, comparing it is far cheaper than trying a and r."""
    return None if 0 in logarithm[1:3] else logarithm[3] * logarithm[1] / logarithm[2] ** 2


def _scales(found: list[Scalar], known: list[Scalar]) -> tuple[Scalar, ...]:
    """(a, r), if the first series is r times the second at a z."""
    if 0 in (found[1], found[2], known[1], known[2]):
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
            shape = _shape(found)
            candidates = [
                (x, known) for x, known in candidates if _shape(known) == shape and _scales(found, known)
            ]
            if not candidates:
                break
        else:
            for x, known in candidates:
                a, r = _scales(found, known)
                yield add(constant, mul(c, power(Z, j), power(compose(x, mul(a, power(Z, q))), r)))


def may_be_standard(y: Node) -> bool:
    """For a series with symbols that starts with a constant. A no is known sooner at numbers."""
    try:
        series = lazy(at_values(y, sample_values(symbol_names(y)))).series(4)
        shape = _shape((series / series[0]).apply("log").coefficients(4))
    except (InputError, ZeroDivisionError):  # the numbers were special after all
        return True
    if shape is None or shape == fmpq(3, 2) or square_root(1 / (9 - 6 * shape)) is not None:
        return True
    return any(_shape(known) == shape for _, known in _logarithms())


def indexed_forms(y: Node) -> Iterator[Node]:
    """The same for a series with symbols, where the index of the standard series may be a symbol too."""
    shift = int(lazy(y).series(1)[0] == 0)
    series = lazy(y).series(_SYMBOLIC_TERMS + shift).shift(-shift)
    if series.prec < _SYMBOLIC_TERMS or series[0] == 0:
        return
    found = (series / series[0]).apply("log").coefficients(_SYMBOLIC_TERMS)
    if (shape := _shape(found)) is None:
        return
    # That of T[k] is 3/2 - 1/(6 (2k-1)^2).
    gap = 9 - 6 * shape
    root = None if gap == 0 else square_root(1 / gap)
    candidates = [_tree((1 + sign * root) / 2) for sign in (1, -1)] if root is not None else []
    if root is None:
        exponents = _symbolic_exponents(y)
        candidates += [STANDARD.named(name, [k]) for k in exponents for name in "tuvr"]
        candidates += [STANDARD.named("w", [k, d + 1]) for k, d in permutations(exponents, 2)]
    for x in candidates:
        known = lazy(x).series(_SYMBOLIC_TERMS).apply("log").coefficients(_SYMBOLIC_TERMS)
        if _shape(known) == shape and (scales := _scales(found, known)):
            yield mul(series[0], power(Z, shift), power(written_out(x, mul(scales[0], Z)) or x, scales[1]))


def _tree(k: Scalar) -> Node:
    """T[k], under its most familiar name."""
    if k in (0, 1):
        return add(1, Z) if k == 0 else div(1, sub(1, Z))
    return STANDARD.named("C") if k == 2 else STANDARD.named("T", [k])


def _symbolic_exponents(y: Node) -> list[Scalar]:
    exponents = (node.exponent for node in walk(y) if isinstance(node, Pow))
    found = dict.fromkeys(
        e.value for e in exponents if isinstance(e, Number) and isinstance(e.value, Quotient)
    )
    return list(found) if len(found) <= 2 else []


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
