"""The type size and the column widths that keep a LaTeX table on the page."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import product

from riordan.article.document import Entry, Evidence, Formula, Inline, Link, Sentence, Table, Terms
from riordan.render.displays import tidy
from riordan.render.formulas import first_terms, formula_latex
from riordan.render.measure import longest_piece, measure
from riordan.render.plain import plain

# The digits that fit on a line of a plain article, by size of type, and the space between columns.
_NORMAL_LINE, _NORMAL_GAP = 64.0, 2.4
_LINES = {"small": 72.0, "footnotesize": 78.0, "scriptsize": 83.0}
_GAP = 2.1
# The digits that fit on a slide or in one of two columns, in the smallest of those sizes.
_NARROW = 56.0
# The characters of a cell of terms.
TERMS_IN_A_CELL = 24
_SIGN = 2.0


@dataclass(frozen=True)
class _Cell:
    words: Sentence
    width: float
    # The widest piece within which TeX cannot break a line.
    least: float
    has_formula: bool


@dataclass(frozen=True)
class SetTable:
    specification: str
    headings: list[str]
    rows: list[list[str]]
    # Whether the cells of each column wrap.
    wraps: list[bool]
    # Empty for that of the text.
    size: str
    # In ems of that size: on a shorter line the table is set in small type, and its columns wrap more.
    width: float
    is_too_wide: bool


def _as_letters(part: Inline) -> str:
    """Text of about the width of a part that is no formula."""
    match part:
        case Entry():
            return part.id + ("**" if part.changes else "")
        case Link(words):
            return plain((words, " (0.00)"))
        case Evidence():
            return "**" if part.sign else ""
        case Terms(numbers):
            return (
                plain((Terms(tuple(first_terms(numbers, TERMS_IN_A_CELL))),))
                .replace("-", "--")
                .replace(" ...", "....")
            )
    return plain((part,))


def _typed(latex: str) -> str:
    """Without the braces that hold a factor together, and with a slash after which TeX can break a line."""
    latex = re.sub(r"(?<![_^])(?<!\\overline)\{(\([^()]*\))\}", r"\1", latex)
    return tidy(latex).replace(r"\big/", r"\bigm/")


def _measured(words: Sentence, has_hints: bool) -> _Cell:
    formulas = [part for part in words if isinstance(part, Formula)]
    letters = "".join(_as_letters(part) for part in words if not isinstance(part, Formula))
    thin = letters.count(" ") + letters.count(",")
    width = len(letters) - 0.38 * thin + 0.5 * sum(map(str.isupper, letters))
    pieces = [1 + 1.1 * len(word) for word in letters.split(" ")]
    for formula in formulas:
        sign = _SIGN if formula.evidence and formula.evidence.sign else 0
        width += measure(formula_latex(formula)) + sign
        narrow = formula_latex(formula, narrow=True)
        pieces.append(2 + longest_piece(narrow if has_hints else _typed(narrow)))
    return _Cell(words, width, min(width, max(pieces)), bool(formulas))


def _widths(columns: Sequence[Sequence[_Cell]], line: float, whole: bool) -> list[float] | None:
    """Widths that fit the line. The widest columns give way first; with `whole`, no formula breaks."""
    natural = [max(cell.width for cell in column) for column in columns]
    least = [
        max(cell.width if whole and cell.has_formula else cell.least for cell in column) for column in columns
    ]
    for cap in range(int(max(natural)) + 1, 15 if whole else 0, -1):
        widths = [min(width, max(cap, low)) for width, low in zip(natural, least)]
        if sum(widths) + _GAP * (len(widths) - 1) <= line:
            return widths
    return None


def _layout(columns: Sequence[Sequence[_Cell]], scale: float) -> tuple[str, list[float]]:
    """The largest type in which the table fits, and the columns' widths."""
    natural = [max(cell.width for cell in column) for column in columns]
    for size in ("small", "footnotesize"):
        if sum(natural) + _GAP * (len(natural) - 1) <= _LINES[size] * scale:
            return size, natural
    for whole, (size, line) in product((True, False), _LINES.items()):
        if (widths := _widths(columns, line * scale, whole)) and (whole or size != "small"):
            return size, widths
    return "scriptsize", [max(cell.least for cell in column) for column in columns]


def _column(width: float, wraps: bool, narrow: float, table: float) -> str:
    if narrow < width:
        # The width is an estimate, and a column that need not wrap should not.
        usual = width if wraps else 1.04 * width
        return rf"p{{\ifdim\linewidth<{table:.1f}em {narrow / 2:.1f}em\else {usual / 2:.1f}em\fi}}"
    return rf"p{{{width / 2:.1f}em}}" if wraps else "l"


def _written(cell: _Cell, width: float, narrow: float, write: Callable[[Sentence, bool], str]) -> str:
    """A fraction gets its slash only on a line on which it does not fit whole."""
    whole, broken = write(cell.words, False), write(cell.words, True)
    if cell.width <= narrow:
        return whole
    if cell.width > width or r"\big/" not in broken:
        return broken
    # Within a column that wraps, the line is that of the column.
    return rf"\ifdim\linewidth<{(narrow + width) / 4:.2f}em {broken}\else {whole}\fi"


def set_table(
    table: Table, write: Callable[[Sentence, bool], str], scale: float, adapts: bool, is_typed: bool
) -> SetTable:
    """`write` sets a cell, narrow or not. `scale` is the width of the line, over that of a plain article.

    A table that `adapts` also fits a shorter line than that. One that `is_typed` has no hints for breaking.
    """
    lines = [[(heading,) for heading in table.headings], *(row.cells for row in table.rows)]
    columns = [[_measured(cell, not is_typed) for cell in column] for column in zip(*lines)]
    size, widths = _layout(columns, scale)
    natural = sum(max(cell.width for cell in column) + _NORMAL_GAP for column in columns) - _NORMAL_GAP
    is_too_wide = sum(widths) + _GAP * (len(widths) - 1) > 1.1 * _LINES[size] * scale
    size = "" if is_typed and natural <= _NORMAL_LINE * scale else size
    least = [max(cell.least for cell in column) for column in columns]
    narrow = list(map(min, widths, _widths(columns, _NARROW, whole=False) or least)) if adapts else widths
    total = (sum(widths) + _GAP * (len(widths) - 1)) / 2
    wraps = [any(cell.width > width for cell in column) for column, width in zip(columns, widths)]
    kinds = [_column(*column, total) for column in zip(widths, wraps, narrow)]
    kinds = ["r" if (name, kind) == ("number", "l") else kind for name, kind in zip(table.columns, kinds)]
    written = [
        [_written(cell, usual, short, write) for cell in column]
        for column, usual, short in zip(columns, widths, narrow)
    ]
    headings, *rows = ([_typed(x) if is_typed else x for x in line] for line in zip(*written))
    return SetTable(
        "".join(kinds), headings, rows, [kind not in ("l", "r") for kind in kinds], size, total, is_too_wide
    )
