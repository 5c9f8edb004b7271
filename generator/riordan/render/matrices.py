"""Setting a matrix in LaTeX, with the paper's habits as options."""

from dataclasses import dataclass

from riordan.arrays.triangle import b_rule_places
from riordan.article.document import Matrix
from riordan.errors import InputError
from riordan.formula.write.printer import number_text
from riordan.render.formulas import entry_latex, pair_latex
from riordan.render.lettering import Lettering


@dataclass(frozen=True)
class MatrixStyle:
    rows: int | None = None
    align: str = "right"
    upper: str = "zeros"
    dots: bool = False
    # The entry (n, k) whose use of the B-rule is set in bold, in a matrix that obeys the rule.
    bold: tuple[int, int] | None = None
    environment: str = "array"


@dataclass(frozen=True)
class SetMatrix:
    label: str
    cells: list[list[str]]
    columns: int
    align: str
    # In digits, with the space between columns.
    width: int
    tall: bool
    environment: str


def _label(matrix: Matrix, letters: Lettering) -> str:
    pair = pair_latex(matrix.pair, letters)
    labels = {
        "matrix": pair,
        "inverse": pair + "^{-1}",
        "reduced": r"\operatorname{red}" + pair,
        "production": letters.math("P"),
    }
    return labels[matrix.key]


def _bold(matrix: Matrix, style: MatrixStyle, size: int) -> set[tuple[int, int]]:
    if style.bold is None or matrix.weights is None:
        return set()
    n, k = style.bold
    if not 1 <= k <= n < size:
        raise InputError(f"--bold needs a row n and a column k with 1 ≤ k ≤ n ≤ {size - 1}")
    b = matrix.weights
    used = (place for j, place in enumerate(b_rule_places(n, k)) if j >= len(b) or b[j] != 0)
    return {(n, k), (n - 1, k - 1), *used}


def set_matrix(matrix: Matrix, style: MatrixStyle, letters: Lettering) -> SetMatrix:
    rows = matrix.rows[: style.rows]
    size = len(rows)
    bold, above = _bold(matrix, style, size), "0" if style.upper == "zeros" else ""
    cells = []
    for n, row in enumerate(rows):
        entries = [letters.math(entry_latex(x)) for x in row[:size]]
        entries = [rf"\mathbf{{{x}}}" if (n, k) in bold else x for k, x in enumerate(entries)]
        cells.append(entries + [above] * (size - len(entries)))
    width = sum(2 + max(len(number_text(row[k])) for row in rows if k < len(row)) for k in range(size))
    if style.dots:
        cells = [*([*row, r"\cdots"] for row in cells), [r"\vdots"] * size + [r"\ddots"]]
        width += 4
    tall = any(r"\frac" in cell for row in cells for cell in row)
    return SetMatrix(
        _label(matrix, letters), cells, len(cells), style.align[0], width, tall, style.environment
    )
