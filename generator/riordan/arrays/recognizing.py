"""An array from its rows, or from its generating function in two variables."""

from collections.abc import Callable, Sequence
from itertools import pairwise

from flint import fmpq

from riordan.arrays.array import Array
from riordan.arrays.triangle import pair_of
from riordan.errors import InputError
from riordan.formula.core.construct import call, div, mul, sub
from riordan.formula.core.tree import Node, Terms
from riordan.formula.expand.evaluate import first_terms, lazy
from riordan.series.scalars import Scalar

# A generating function is compared with that of the array at these y, on so many terms.
_TRIALS, COMPARED = (3, -7, 101), 40


def from_rows(rows: Sequence[Sequence[Scalar]], exponential: bool) -> Array | None:
    """None unless all the rows are those of an array of this kind."""
    if len(rows) < 2 or rows[0][0] == 0 or rows[1][1] == 0:
        return None
    g, f = (
        Terms(tuple(x.coefficients())) for x in pair_of(rows, "exponential" if exponential else "ordinary")
    )
    array = Array(g, f, exponential)
    return array if array.matrix(len(rows)) == [list(row[: n + 1]) for n, row in enumerate(rows)] else None


def in_rows(terms: Sequence[Scalar]) -> list[Sequence[Scalar]]:
    """The whole rows of a triangle that is read by rows."""
    starts = [n * (n + 1) // 2 for n in range(len(terms) + 2) if n * (n + 1) // 2 <= len(terms)]
    return [terms[a:b] for a, b in pairwise(starts)]


def _first_column(at: Callable[[int], Node], exponential: bool) -> Node:
    """At y = 0, or from y = 1 and 2 where the formula divides by y."""
    try:
        lazy(g := at(0)).series(2)
        return g
    except InputError:
        one, two = at(1), at(2)
    return div(mul(one, one), two) if exponential else div(mul(one, two), sub(mul(2, two), one))


def from_bivariate(at: Callable[[int], Node], exponential: bool) -> Array | None:
    """`at(y)` must be g/(1 - y f), or for the exponential kind g exp(y f)."""
    g = _first_column(at, exponential)
    f = call("log", div(at(1), g)) if exponential else sub(1, div(g, at(1)))
    start = first_terms(f, 2)
    if start is None or start[0] != 0 or start[1] == 0:
        return None
    for y in _TRIALS:
        ours = mul(g, call("exp", mul(y, f))) if exponential else div(g, sub(1, mul(fmpq(y), f)))
        if not (lazy(ours).series(COMPARED) - lazy(at(y)).series(COMPARED)).vanishes:
            return None
    return Array(g, f, exponential)
