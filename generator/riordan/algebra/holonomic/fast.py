"""Many terms and many rows, by the cheapest route that the series allows."""

from collections.abc import Iterator
from functools import partial, reduce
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
    """Each row from those above it. The rule leaves the first columns open, so they are given."""
    _, low, lead = weights[0]
    lead, sign = abs(lead), -1 if lead > 0 else 1
    above = [(i, j, sign * c) for i, j, c in weights if i]
    beside = [(j - low, sign * c) for i, j, c in weights if not i and j > low]
    rows: Rows = []
    for n, first in enumerate(zip(*columns)):
        parts: list[Iterator[Scalar]] = [
            chain(rows[n - i][j:] if c == 1 else map(mul, rows[n - i][j:], repeat(c)), repeat(0))
            for i, j, c in above
            if i <= n
        ]
        row = list(islice(reduce(partial(map, add), parts or [repeat(0)]), max(n + 1 - low, 0)))
        for k in reversed(range(len(row))) if beside or lead != 1 else ():
            row[k] = divide(row[k] + sum(c * row[k + j] for j, c in beside if k + j < len(row)), lead)
        rows.append([*first[: n + 1], *row])
    return rows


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
