"""The fewest changes that make a triangle a Riordan array.

The first two columns give g and f, and those give the other entries. So the first entry that differs is
itself wrong; or it lies in column 2, and shows a slip in one of the two entries that it is the first to use.
"""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import zip_longest
from typing import NamedTuple

from riordan.arrays.triangle import Rows, Scaling, entries, pair_of, pseudo_involution_defects, scaled, weight
from riordan.series.scalars import Scalar

_GLANCE = 8


class Slip(NamedTuple):
    row: int
    column: int
    found: Scalar
    expected: Scalar

    @property
    def correction(self) -> str:
        return f"row {self.row}, column {self.column} is {self.found}; {self.expected} belongs there"

    @property
    def is_a_misprint(self) -> bool:
        """Whether one digit is changed, lost or added, or two are exchanged, in a number of three or more."""
        ours, theirs = str(self.expected), str(self.found)
        if sum(map(str.isdigit, ours)) < 3:
            return False
        for _ in ("start", "end"):
            same = next((i for i, (a, b) in enumerate(zip_longest(ours, theirs)) if a != b), 0)
            ours, theirs = ours[same:][::-1], theirs[same:][::-1]
        return max(len(ours), len(theirs)) == 1 or (len(ours) == 2 and ours == theirs[::-1])


Mend = tuple[Slip, ...]


def mended(rows: Rows, mend: Mend) -> Rows:
    values = {(slip.row, slip.column): slip.expected for slip in mend}
    return [[values.get((n, k), x) for k, x in enumerate(row)] for n, row in enumerate(rows)]


def _is_regular(rows: Rows) -> bool:
    return bool(rows[0][0] != 0 and rows[1][1] != 0)


def _determined(rows: Rows, scaling: Scaling) -> Rows:
    return scaled(entries(*pair_of(rows, scaling)), scaling)


def _first_difference(rows: Rows, scaling: Scaling) -> Slip | None:
    # Most triangles that differ do so early.
    for part in (rows[:_GLANCE], rows) if len(rows) > _GLANCE else (rows,):
        ours = _determined(part, scaling)
        for n, row in enumerate(part):
            for k, entry in enumerate(row):
                if entry != ours[n][k]:
                    return Slip(n, k, entry, ours[n][k])
    return None


def is_riordan(rows: Rows, scaling: Scaling) -> bool:
    return _is_regular(rows) and _first_difference(rows, scaling) is None


def is_almost_riordan(rows: Rows, scaling: Scaling) -> bool:
    """Whether another first column would make it a Riordan array."""
    inner = [[x / weight(scaling, n, k) for k, x in enumerate(row) if k] for n, row in enumerate(rows) if n]
    return is_riordan(inner, "ordinary")


def _solved(rows: Rows, n: int, k: int, residuals: Callable[[Rows], list[Scalar]]) -> Iterator[Slip]:
    """The entry that clears the first residual that it affects, which is linear in it."""
    nudged = mended(rows, (Slip(n, k, rows[n][k], rows[n][k] + 1),))
    for before, after in zip(residuals(rows), residuals(nudged)):
        if before != after:
            if before != 0:
                yield Slip(n, k, rows[n][k], rows[n][k] - before / (after - before))
            return


def _residual(scaling: Scaling, n: int, k: int, rows: Rows) -> list[Scalar]:
    return [_determined(rows[: n + 1], scaling)[n][k] - rows[n][k]]


def _first_steps(rows: Rows, scaling: Scaling, first: Slip | None) -> Iterator[Slip]:
    if first:
        yield first
    if first is None or first.row == 2:
        # The diagonal is a geometric progression.
        if len(rows[3]) > 3 and rows[2][2] != 0:
            yield Slip(0, 0, rows[0][0], rows[1][1] ** 2 / rows[2][2])
            yield Slip(1, 1, rows[1][1], rows[0][0] * rows[3][3] / rows[2][2])
    elif first.column == 2:
        n = first.row
        # The next entry on its diagonal uses the same two, and serves if this one has a slip too.
        for i, k in ((n, 2), (n + 1, 3)):
            if i < len(rows) and k < len(rows[i]):
                residual = partial(_residual, scaling, i, k)
                yield from _solved(rows, n - 1, 1, residual)
                yield from _solved(rows, n - 2, 0, residual)


def mends(rows: Rows, scaling: Scaling, most: int) -> Iterator[Mend]:
    """The ways with at most so many changes. The triangle has four rows or more."""
    first = None
    if _is_regular(rows) and (first := _first_difference(rows, scaling)) is None:
        yield ()
        return
    for slip in dict.fromkeys(_first_steps(rows, scaling, first)) if most else ():
        if slip.found != slip.expected:
            for rest in mends(mended(rows, (slip,)), scaling, most - 1):
                if all(other[:2] != slip[:2] for other in rest):
                    yield tuple(sorted((slip, *rest), key=lambda x: x[:2]))


def toward_a_pseudo_involution(rows: Rows, scaling: Scaling) -> Iterator[Mend]:
    """Changes to the three entries of a Riordan array that no other entry depends on."""

    def defects(changed: Rows) -> list[Scalar]:
        sides = pseudo_involution_defects(*pair_of(changed, scaling))
        return [c for _, left, right in sides for c in (left - right).coefficients()]

    last = len(rows) - 1
    for n, k in ((last - 1, 0), (last, 0), (last, 1)):
        yield from ((slip,) for slip in _solved(rows, n, k, defects))
