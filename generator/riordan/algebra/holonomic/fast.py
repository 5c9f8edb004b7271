"""Many terms and many rows, by the cheapest route that the series allows."""

from collections.abc import Iterator
from itertools import chain, islice, repeat
from operator import add, floordiv, mul
from typing import Any

from flint import fmpq

from riordan.algebra.elimination.branch import branch_of
from riordan.algebra.elimination.minimal import derived
from riordan.algebra.elimination.ring import NotDerived
from riordan.algebra.holonomic.recurrence import recurrence
from riordan.arrays.array import Array
from riordan.arrays.triangle import Rows, scaled
from riordan.formula.core.tree import Mul, Node, has_symbols, is_finite
from riordan.formula.expand.evaluate import lazy
from riordan.series.lazy import SHORT
from riordan.series.scalars import Scalar

# Enough terms to tell a series from the other roots of its polynomial, as a rule.
_START = 24


def by_newton(tree: Node, n: int) -> list[Scalar]:
    """Newton's method on the minimal polynomial needs no composition."""
    p = derived(tree)
    try:
        branch = branch_of(p, lazy(tree).series(_START)) if p is not None and n > SHORT // 2 else None
    except NotDerived:
        branch = None
    return lazy(branch.tree if branch else tree).series(n).coefficients()


def many_terms(tree: Node, n: int) -> list[Scalar]:
    """n coefficients, or as many as are known."""
    if has_symbols(tree):
        return lazy(tree).series(n).coefficients()
    lazy(tree).check_size(n)
    rule = recurrence(tree) if n > 2 * SHORT else None
    if rule is None or rule.start >= n:
        return by_newton(tree, n)
    return rule.extend(by_newton(tree, rule.start), n)


def _rows_by_rule(weights: list[tuple[int, int, int]], columns: list[list[Scalar]], divide: Any) -> Rows:
    """The rows of the d for which the sum of q d(n-i, k+j) is 0, over the sorted weights (i, j, q).

    The first weight has i = 0 and the least j among those, so the rule gives d(n, k+j) from the rows above
    and from entries further right. It leaves the first j columns open, and those are given.
    """
    _, given, lead = weights[0]
    sign, divisor = (-1 if lead > 0 else 1), abs(lead)
    above = [(i, j, sign * q) for i, j, q in weights if i > 0]
    beside = [(j - given, sign * q) for i, j, q in weights if i == 0 and j > given]
    rows: Rows = []
    for n, first in enumerate(zip(*columns)):
        row = _sum_of_multiples([(q, rows[n - i][j:]) for i, j, q in above if i <= n], n + 1 - given)
        if beside or divisor != 1:
            for k in reversed(range(len(row))):
                further_right = sum(q * row[k + j] for j, q in beside if k + j < len(row))
                row[k] = divide(row[k] + further_right, divisor)
        rows.append([*first[: n + 1], *row])
    return rows


def _sum_of_multiples(multiples: list[tuple[int, list[Scalar]]], length: int) -> list[Scalar]:
    """Of vectors that go on with zeros. `map` keeps the loop out of Python."""
    total: Iterator[Scalar] | None = None
    for factor, vector in multiples:
        scaled_vector = chain(vector if factor == 1 else map(mul, vector, repeat(factor)), repeat(0))
        total = scaled_vector if total is None else map(add, total, scaled_vector)
    return list(islice(total or repeat(0), max(length, 0)))


def many_rows(array: Array, n: int) -> Rows:
    """n rows. If the sum of q(i,j) z^i f^j is 0, so is the sum of q(i,j) d(n-i, k+j)."""
    lazy(array.f).check_size(n, n // 3)
    g, f = array.g, array.f
    if n <= SHORT or has_symbols(Mul((g, f))) or is_finite(g) or (q := derived(f)) is None:
        return array.matrix(n)
    weights = sorted((int(i), int(j), int(c)) for (j, i, *_), c in q.terms())
    columns = [many_terms(Mul((g, *[f] * k)) if k else g, n) for k in range(weights[0][1])]
    if all(term.q == 1 for term in (*columns[0], *many_terms(f, n))):
        # The work is in allocating numbers, which Python's own integers do fastest.
        rows = _rows_by_rule(weights, [[int(term.p) for term in column] for column in columns], floordiv)
    else:
        rows = _rows_by_rule(weights, columns, lambda a, b: fmpq(a) / b)
    return scaled(rows, array.scaling)
