"""The top left corner of an infinite matrix, and what follows from such corners with certainty."""

from __future__ import annotations

from dataclasses import dataclass

from flint import fmpq

from riordan import limits
from riordan.arrays.triangle import Rows
from riordan.errors import InputError
from riordan.series.scalars import Scalar, dot


@dataclass(frozen=True)
class Block:
    """An entry is None where it is not known."""

    rows: Rows
    # The number of diagonals above the main one, if all beyond them are taken to be zero.
    reach: int | None = 0
    # Whether dots say that the matrix goes on.
    is_open: bool = True

    @staticmethod
    def identity(size: int) -> Block:
        return Block([[fmpq(n == k) for k in range(n + 1)] for n in range(size)])

    @property
    def width(self) -> int:
        return max(map(len, self.rows), default=0)

    def entry(self, n: int, k: int) -> Scalar | None:
        if n < len(self.rows) and k < len(self.rows[n]):
            return self.rows[n][k]
        return fmpq(0) if self.reach is not None and k > n + self.reach else None

    def __mul__(self, other: Block) -> Block:
        if self.reach is None and (self.is_open or other.is_open or self.width != len(other.rows)):
            raise InputError("the product needs entries that are not shown")

        def entry(n: int, k: int) -> Scalar | None:
            length = self.width if self.reach is None else n + self.reach + 1
            pairs = [(self.entry(n, j), other.entry(j, k)) for j in range(length)]
            pairs = [(a, b) for a, b in pairs if a != 0 and b != 0]
            return None if any(x is None for pair in pairs for x in pair) else dot(pairs)

        reach = None if self.reach is None or other.reach is None else self.reach + other.reach
        width = other.width + (self.reach or 0)
        rows = [[entry(n, k) for k in range(width)] for n in range(len(self.rows))]
        return Block(rows, reach, self.is_open or other.is_open)

    def inverse(self) -> Block:
        if self.reach != 0:
            raise InputError("only a lower-triangular matrix is inverted")
        found: Rows = []
        for n in range(len(self.rows)):
            row: list[Scalar] = [self.entry(n, k) for k in range(n + 1)]
            if any(x is None for x in row):
                break
            if row[n] == 0:
                raise InputError("the matrix has no inverse")
            sums = [dot((row[j], found[j][k]) for j in range(k, n)) for k in range(n)]
            found.append([*(-x / row[n] for x in sums), fmpq(1) / row[n]])
        return Block(found, 0, self.is_open)

    def __pow__(self, p: int) -> Block:
        limits.check("index", abs(p), "the power of a matrix")
        if p < 0:
            return self.inverse() ** -p
        if p <= 1:
            return self if p else Block.identity(len(self.rows))
        half = self ** (p // 2)
        return half * half * self if p % 2 else half * half

    def transposed(self) -> Block:
        columns = range(max(self.width, len(self.rows) if self.reach == 0 else 0))
        return Block([[self.entry(n, k) for n in range(len(self.rows))] for k in columns], None, self.is_open)

    def beheaded(self) -> Block:
        return Block(self.rows[1:], None if self.reach is None else self.reach + 1)

    def inner(self) -> Block:
        """Without the first row and column."""
        return Block([row[1:] for row in self.rows[1:]], self.reach)

    def production_matrix(self) -> Block:
        return self.inverse() * self.beheaded()

    def known_entries(self, other: Block) -> dict[tuple[int, int], tuple[Scalar, Scalar]]:
        """The entries that this block shows and the other determines, each from both."""
        pairs = {(n, k): (x, other.entry(n, k)) for n, row in enumerate(self.rows) for k, x in enumerate(row)}
        return {place: (a, b) for place, (a, b) in pairs.items() if a is not None and b is not None}
