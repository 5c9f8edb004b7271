"""An array from its rows, from A and Z, or from its generating function in two variables."""

from collections.abc import Callable, Sequence
from itertools import pairwise

from flint import fmpq

from riordan.arrays.array import Array
from riordan.arrays.triangle import pair_of
from riordan.errors import InputError
from riordan.formula.core.construct import call, compose, div, mul, rev, sub
from riordan.formula.core.given import Integral
from riordan.formula.core.tree import Node, Terms, Z
from riordan.formula.expand.evaluate import first_terms, lazy
from riordan.series.scalars import Scalar

# A generating function is compared with that of the array at these y, on so many terms.
_TRIALS, COMPARED = (3, -7, 101), 40


def _of_two_columns(rows: Sequence[Sequence[Scalar]], exponential: bool) -> Array:
    pair = pair_of(rows, "exponential" if exponential else "ordinary")
    g, f = (Terms(tuple(x.coefficients())) for x in pair)
    return Array(g, f, exponential)


def first_failure(rows: Sequence[Sequence[Scalar]], exponential: bool) -> str:
    """The first entry that no array of this kind has, in words; empty if there is none."""
    for n in (0, 1):
        if rows[n][n] == 0:
            return f"the entry ({n}, {n}) is 0, and no diagonal entry may be"
    array = _of_two_columns(rows, exponential)
    for n, row in enumerate(array.matrix(len(rows))):
        for k, entry in enumerate(row):
            if entry != rows[n][k]:
                return f"the entry ({n}, {k}) is {rows[n][k]}, where an {array.scaling} array has {entry}"
    return ""


def from_rows(rows: Sequence[Sequence[Scalar]], exponential: bool) -> Array | None:
    """None unless all the rows are those of an array of this kind."""
    return None if len(rows) < 2 or first_failure(rows, exponential) else _of_two_columns(rows, exponential)


def from_sequences(a: Node, z: Node, exponential: bool) -> Array:
    """f = z A(f) and g = 1 + z g Z(f); or for the exponential kind f' = A(f) and g' = g Z(f)."""
    if lazy(a).series(1)[0] == 0:
        raise InputError("A(0) is 0; a Riordan array needs A(0) ≠ 0")
    lazy(z).series(1)
    if exponential:
        f = rev(Integral(div(1, a)))
        return Array(call("exp", Integral(compose(z, f))), f, True)
    f = rev(div(Z, a))
    return Array(div(1, sub(1, mul(Z, compose(z, f)))), f)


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
