"""Setting a matrix in LaTeX, with the paper's habits as options."""

from dataclasses import dataclass, replace

from riordan.arrays.triangle import b_rule_places
from riordan.compute.record import Table
from riordan.errors import InputError
from riordan.render.member_view import MemberView


@dataclass(frozen=True)
class MatrixStyle:
    rows: int | None = None
    align: str = "right"
    upper: str = "zeros"
    dots: bool = False
    # The entry (n, k) whose use of the B-rule is set in bold.
    bold: tuple[int, int] | None = None

    @property
    def without_bold(self) -> "MatrixStyle":
        """For a matrix that does not obey the B-rule."""
        return replace(self, bold=None)


@dataclass(frozen=True)
class SetMatrix:
    cells: list[list[str]]
    columns: int
    align: str
    # In digits, with the space between columns.
    width: int
    tall: bool


def _bold(view: MemberView, n: int, k: int, size: int) -> set[tuple[int, int]]:
    if "B" not in view.record.series:
        raise InputError("--bold shows the B-rule, which only a pseudo-involution has")
    if not 1 <= k <= n < size:
        raise InputError(f"--bold needs a row n and a column k with 1 ≤ k ≤ n ≤ {size - 1}")
    b = view.record.series["B"].terms
    used = (place for j, place in enumerate(b_rule_places(n, k)) if j >= len(b) or b[j] != "0")
    return {(n, k), (n - 1, k - 1), *used}


def set_matrix(view: MemberView, table: Table, style: MatrixStyle) -> SetMatrix:
    table = table[: style.rows]
    size = len(table)
    bold = _bold(view, *style.bold, size) if style.bold else set()
    cells = []
    for n, row in enumerate(table):
        entries = [
            rf"\mathbf{{{x}}}" if (n, k) in bold else x for k, x in enumerate(view.numbers(row[:size]))
        ]
        cells.append(
            entries + ["0" * (style.upper == "zeros")] * (size - len(entries)) + [r"\cdots"] * style.dots
        )
    if style.dots:
        cells.append([r"\vdots"] * size + [r"\ddots"])
    width = sum(2 + max(len(row[k]) for row in table if k < len(row)) for k in range(size))
    tall = any(r"\frac" in cell for row in cells for cell in row)
    return SetMatrix(cells, size + style.dots, style.align[0], width + 4 * style.dots, tall)
