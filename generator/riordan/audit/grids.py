"""Finding the matrices and tables of a text, and parting them into rows of cells."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from riordan.audit.tex import after_arguments, braces

_ENVIRONMENT = re.compile(r"\\(begin|end)\s*\{([A-Za-z]+\*?)\}")
_GRID = re.compile(r"(?i).*(?:matrix|array|tabular[xy]?|longtable|tblr|tabu|block)\*?")
_PLAIN_TEX = re.compile(r"\\(?:[pb]|k?border)?matrix\s*(?=\{)")
_STANDARD_MATRIX = re.compile(r"[pbBvV]?(?:(?:small)?matrix\*?|NiceMatrix)")
_COLUMNS = re.compile(r"\s*\{(?:[lcr|\s]{2,200}\}|[lcr]\}(?!\s*(?:&|\\\\)))")
_OPTION = re.compile(r"\s*\[[^\[\]]{0,200}\]")
_BEFORE_THE_BODY = re.compile(r"\\(?:end(?:first)?head|end(?:last)?foot|Body)(?![A-Za-z])")
_BREAK = re.compile(r"\\\\|\\(?:cr|crcr)(?![A-Za-z])|\\.|[&{}]")
_SPANNING = re.compile(r"\s*\\multicolumn\s*\{\s*([0-9]{1,2})\s*\}")
_TEXT = re.compile(
    r"\\hbox\s*to[^{}]{1,30}|\\(?:text(?:rm|normal)?|[mh]box|hss|q?quad)(?![A-Za-z])|\\[()]|\$"
)


class Cell(NamedTuple):
    position: int
    text: str


@dataclass(frozen=True)
class Grid:
    start: int
    end: int
    rows: list[list[Cell]]
    # Whether its first column may be one of labels, though they are numbers, and its last one of sums.
    is_table: bool
    is_determinant: bool = False


def _cells(text: str, start: int, end: int) -> list[Cell]:
    """One cell, or as many as it spans."""
    written, count = text[start:end], 1
    if spanning := _SPANNING.match(written):
        written, count = (
            written[after_arguments(written, spanning.end(), 1, braces(written)) :],
            int(spanning[1]),
        )
    shown = _TEXT.sub("", written).strip()
    position = start + len(text[start:end].rstrip()) - 1
    return [Cell(position, shown if shown.strip("{}") else ""), *[Cell(position, "")] * (count - 1)]


def _rows(text: str, start: int, end: int) -> list[list[Cell]]:
    if (after := text.find(r"\CodeAfter", start, end)) >= 0:
        end = after
    start = max((found.end() for found in _BEFORE_THE_BODY.finditer(text, start, end)), default=start)
    rows: list[list[Cell]] = [[]]
    depth = 0
    for sign in _BREAK.finditer(text, start, end):
        depth += (sign[0] == "{") - (sign[0] == "}")
        is_row_end = sign[0] in ("\\\\", r"\cr", r"\crcr")
        if depth == 0 and (is_row_end or sign[0] == "&"):
            rows[-1] += _cells(text, start, sign.start())
            start = sign.end()
            if is_row_end:
                rows.append([])
    rows[-1] += _cells(text, start, end)
    return [row for row in rows if any(cell.text for cell in row)]


def _environments(text: str, closing: dict[int, int]) -> Iterator[Grid]:
    """Those that hold no other."""
    for begin, end in pairwise(_ENVIRONMENT.finditer(text)):
        name = begin[2]
        if (begin[1], end[1]) != ("begin", "end") or name != end[2] or not _GRID.fullmatch(name):
            continue
        if "eqnarray" in name:
            continue
        is_matrix, has_width = "matrix" in name.lower(), re.search(r"(?i)tabular[*xy]", name)
        start = after_arguments(text, begin.end(), 0 if is_matrix else 2 if has_width else 1, closing)
        # An author's own environment, whose definition was not seen, may take the columns as `array` does.
        if is_matrix and not _STANDARD_MATRIX.fullmatch(name) and (columns := _COLUMNS.match(text, start)):
            start = columns.end()
        if option := _OPTION.match(text, start):
            start = option.end()
        head = text[begin.end() : start]
        has_labels = "first-col" in head or (not is_matrix and re.search(r"[lcr}]\s*\|\s*[lcr*]", head))
        is_table = bool(has_labels) or not re.search("(?i)matrix|array", name)
        yield Grid(begin.start(), end.end(), _rows(text, start, end.start()), is_table, name[0] in "vV")


def grids(text: str) -> list[Grid]:
    """In order, and none within another."""
    closing = braces(text)
    found = list(_environments(text, closing))
    commands = list(_PLAIN_TEX.finditer(text))
    for command, following in zip(commands, [*(x.start() for x in commands[1:]), len(text)]):
        if (end := closing.get(command.end(), following)) < following:
            found.append(
                Grid(command.start(), end + 1, _rows(text, command.end() + 1, end), "border" in command[0])
            )
    found.sort(key=lambda grid: grid.start)
    return [a for a, b in zip(found, [*found[1:], None]) if b is None or b.start >= a.end]


def loose_triangles(text: str) -> Iterator[int]:
    """Where four or more lines of numbers follow each other, each longer by one but for final zeros."""
    start, run, length = 0, 0, 0
    for line in re.finditer(r"(?:(?!\\\\|\\cr\b).)+", text):
        bare = re.sub(r"\\[A-Za-z]+|[\s&,;$\\{}()\[\]]", " ", line[0]).strip()
        if not bare:
            continue
        is_numbers = re.fullmatch(r"[-0-9 ]+", bare)
        count = len(" ".join(bare.split()).rstrip("0 ").split()) if is_numbers else 0
        if count and run and count == length + 1:
            run += 1
        else:
            start, run = line.start(), int(count in (1, 2))
        length = count
        if run == 4:
            yield start
