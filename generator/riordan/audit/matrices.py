"""From a grid to a matrix: without headings, labels, sums and dots, and with exact entries."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise

from flint import fmpq

from riordan import limits
from riordan.arrays.triangle import Rows
from riordan.audit.blocks import Block
from riordan.audit.grids import Cell, Grid
from riordan.audit.letters import names_in, parameters, parsed
from riordan.audit.tex import BLANK, LENGTH, quoted
from riordan.errors import InputError, LimitError
from riordan.formula.bind.special import constant
from riordan.series.scalars import Scalar, rational

Cells = list[list[Cell]]

_DOTS = re.compile(r"(?:\\(?:[A-Za-z]*dots[a-z]?|hdotsfor\s*\{\d+\}|dotfill)|[…⋯⋮⋱]|\.{2,}|[\s{}])+")
_NOTHING = re.compile(r"\\cdot|[.·]|-+|")
_GROUPED = re.compile(r"-?[0-9]{1,3}(,[0-9]{3})+")
_GROUPED_BY_SPACES = re.compile(r"[\s{]*-?[1-9][0-9]{0,2}(\s+[0-9]{3})+[\s}.,;]*")
# A name with two indices, such as \binom{4}{2}, T(4,2) or d_{4,2}.
_ENTRY_NAME = re.compile(r"(?=.*[A-Za-z])[^-+<>!\d]*\d+?[^-+<>!\d]*\d+[^-+<>!\d]*(?<!\\not)", re.DOTALL)
# With more letters a matrix is a general one, such as (a; b c; d e f).
_MOST_PARAMETERS = 4
_MOST_HEADINGS = _MOST_SUMS = 3


@dataclass(frozen=True, eq=False)
class Matrix:
    start: int
    end: int
    cells: Cells
    entries: Rows
    # Whether dots say that it goes on.
    is_open: bool
    is_determinant: bool

    @cached_property
    def rows(self) -> Rows:
        """The entries on and below the diagonal."""
        return [row[: n + 1] for n, row in enumerate(self.entries)]

    @cached_property
    def above(self) -> dict[tuple[int, int], Scalar]:
        return {
            (n, k): x for n, row in enumerate(self.entries) for k, x in enumerate(row) if k > n and x != 0
        }

    @cached_property
    def is_triangle(self) -> bool:
        """One entry above the diagonal may be a slip."""
        is_wide = all(len(row) >= min(n + 1, 3) for n, row in enumerate(self.entries))
        return len(self.entries) >= 3 and is_wide and len(self.above) <= 1

    @cached_property
    def letters(self) -> set[str]:
        return _letters(self.cells)

    @cached_property
    def block(self) -> Block:
        """Zeros in the top right corner show how far the band reaches."""
        reach, width = max((k - n for n, k in self.above), default=0), max(map(len, self.entries))
        is_band = len(self.entries) > 1 and (reach < width - 1)
        return Block(self.entries, reach if is_band else None, self.is_open)

    @property
    def spaced_numbers(self) -> list[Cell]:
        """Those whose spaces do not just part the thousands."""
        spaced = (cell for row in self.cells for cell in row if re.search(r"[0-9][ \t\n]+[0-9]", cell.text))
        return [cell for cell in spaced if not _GROUPED_BY_SPACES.fullmatch(cell.text)]

    def position(self, n: int, k: int) -> int:
        row = self.cells[n]
        return next((cell.position for cell in reversed(row[: k + 1]) if cell.text), row[0].position)


def _is_dots(cell: Cell) -> bool:
    return bool(_DOTS.fullmatch(cell.text))


def _is_blank(cell: Cell) -> bool:
    return bool(_NOTHING.fullmatch(cell.text))


def _number(text: str) -> Scalar | None:
    bare = re.sub(r"[\s{}]", "", text).rstrip(".,;")
    if _GROUPED.fullmatch(bare):
        bare = bare.replace(",", "")
    return rational(bare) if re.fullmatch(r"[-+]?[0-9]+(/[1-9][0-9]*)?", bare) else None


def _letters(cells: Cells) -> set[str]:
    texts = (cell.text for row in cells for cell in row if _number(cell.text) is None)
    return {name for text in texts for name in names_in(text)}


@lru_cache(maxsize=1 << 12)
def _entry(text: str) -> Scalar | None:
    """None if it cannot be read, which takes longest to find out, and so is remembered too."""
    if _NOTHING.fullmatch(text):
        return fmpq(0)
    if (number := _number(text)) is not None:
        return number
    values = {name: parameters()[name] for name in names_in(text) if name in parameters()}
    try:
        return constant(parsed(text.rstrip(f".,;{BLANK} "), None, values, {}), "an entry")
    except (InputError, LimitError):
        return None


def _without_its_name(cell: Cell) -> Cell:
    """6 for T(4,2) = 6, and for 6 = T(4,2)."""
    sides = [side.strip() for side in cell.text.split("=")]
    if len(sides) > 1 and all(0 < len(side) < 100 for side in sides):
        if _ENTRY_NAME.fullmatch(sides[0]):
            return Cell(cell.position, sides[-1])
        if _ENTRY_NAME.fullmatch(sides[-1]):
            return Cell(cell.position, sides[0])
    return cell


def _before_the_dots(rows: Cells) -> Cells:
    """Dots end a row, and a row of dots ends the matrix. Rows are filled up to where they are known."""
    found: list[tuple[list[Cell], bool]] = []
    for row in rows:
        if all(_is_dots(cell) or _is_blank(cell) for cell in row):
            break
        end = next((k for k, cell in enumerate(row) if _is_dots(cell)), None)
        found.append((row[:end], end is not None))
    width = max((k + 1 for row, _ in found for k, cell in enumerate(row) if not _is_blank(cell)), default=0)
    width = min(width, limits.limit("rows"))
    padded = (row if is_cut else row + [Cell(row[-1].position, "")] * width for row, is_cut in found)
    return [row[:width] for row in padded if row[:width]]


def _are_labels(cells: list[Cell], may_be_numbers: bool) -> bool:
    """Whether they count up, as 0, 1, 2 or n=0, n=1, n=2 do, or are all words."""
    texts = [re.sub(r"[\s{}]|:$", "", cell.text) for cell in cells if cell.text]
    found = [re.fullmatch(r"(.*?[=_^]|[Rr]ow)?([0-9]{1,4})", text) for text in texts]
    if len(texts) < 3 or not all(found):
        return False
    numbers = [int(x[2]) for x in found if x]
    is_named = any(x[1] and x[1][-1] != "^" for x in found if x)
    return (may_be_numbers or is_named) and numbers == list(range(numbers[0], numbers[0] + len(numbers)))


def _is_heading(row: list[Cell]) -> bool:
    texts = [cell.text for cell in row if not _is_blank(cell)]
    has_words = all(_number(text) is None for text in texts) and (
        len(texts) > 1 or "caption" in "".join(texts)
    )
    return has_words or _are_labels(row[1:4], True) or (_is_blank(row[0]) and _number("".join(texts)) is None)


def _filled(row: list[Cell]) -> list[Cell]:
    return [cell for cell in row if not _is_blank(cell)]


def _is_lower(cells: Cells, most_above: int = 1) -> bool:
    above = [cell for n, row in enumerate(cells) for cell in _filled(row[n + 1 :]) if _number(cell.text) != 0]
    return len(cells) >= 3 and len(cells[-1]) >= 3 and len(above) <= most_above


def _shapes(cells: Cells, may_have_sums: bool) -> Iterator[Cells]:
    """As it stands or centred, with some columns of sums or none."""
    width = max(map(len, cells), default=0)
    for sums in range(_MOST_SUMS + 1 if may_have_sums else 1):
        rows = [row[: width - sums] for row in cells]
        is_sum = all(_filled(row[width - sums :]) for row in cells) and (width - sums >= min(len(cells), 5))
        if not all(rows) or (sums and not is_sum):
            return
        is_centred = all(len(_filled(row)) == n + 1 for n, row in enumerate(rows))
        yield [_filled(row) for row in rows] if is_centred and _is_blank(rows[0][0]) else rows


def _layouts(cells: Cells, is_table: bool) -> Iterator[Cells]:
    for headings in range(min(_MOST_HEADINGS + 1, len(cells))):
        if headings and not _is_heading(cells[headings - 1]):
            return
        body = cells[headings:]
        # The last row may be the general one.
        if len(body) > 3 and _letters([row[1:] for row in body[-1:]]) - _letters(
            [row[1:] for row in body[:-1]]
        ):
            body = body[:-1]
        first_column = [row[0] for row in body]
        are_words = is_table and all(_number(cell.text) is None and cell.text for cell in first_column)
        yield from _shapes(body, is_table or headings > 0)
        if _are_labels(first_column, is_table or headings > 0) or (headings and are_words):
            yield from _shapes([row[1:] for row in body], True)


def read_matrix(grid: Grid) -> Matrix | None:
    """None for what is no matrix of ours. An InputError says why a triangle cannot be read."""
    cells = _before_the_dots(grid.rows)
    # Only a triangle loses the names of its entries: another grid of equations is no matrix.
    values = [[_without_its_name(cell) for cell in row] for row in cells]
    triangle = next(filter(_is_lower, _layouts(values, grid.is_table)), None)
    is_open = any(_is_dots(cell) for row in grid.rows for cell in row)
    try:
        limits.check("rows", 10 * len(cells), "ten times the number of rows of a matrix")
        if len(_letters(triangle or cells)) > _MOST_PARAMETERS:
            raise InputError("its entries hold too many letters")
        entries = [[_read(cell) for cell in row] for row in triangle or cells]
    except (InputError, LimitError):
        if triangle:
            raise
        return None
    if not entries:
        return None
    return Matrix(grid.start, grid.end, triangle or cells, entries, is_open, grid.is_determinant)


def _read(cell: Cell) -> Scalar:
    if length := LENGTH.match(cell.text):
        raise InputError(
            f"{quoted(length[0])} is printed in a cell, and is no argument of the row end before it"
        )
    if (entry := _entry(cell.text)) is None:
        raise InputError(f"the entry {quoted(cell.text)} is no number, and no polynomial in a few letters")
    return entry


def looks_like_a_triangle(grid: Grid) -> bool:
    """Whether the rows mostly hold more and more numbers."""
    counts = [sum(bool(re.search("[1-9]", cell.text)) for cell in row) for row in grid.rows]
    return sum(b == a + 1 for a, b in pairwise(counts)) >= max(3, len(counts) // 2)
