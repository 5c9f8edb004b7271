"""Finding the numeric lower-triangular matrices in LaTeX."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from flint import fmpq
from pylatexenc import latexwalker as nodes
from pylatexenc.macrospec import LatexContextDb, MacroSpec, SpecialsSpec

from riordan import limits
from riordan.arrays.triangle import Rows
from riordan.audit.source import Manuscript
from riordan.errors import InputError, at
from riordan.series.scalars import rational

_MATRIX = re.compile(
    r"\\begin\s*\{((?:[bpBvV]?(?:small)?matrix)\*?|array|tabular)\}((?:(?!\\begin\s*\{).)*?)\\end\s*\{\1\}",
    re.DOTALL,
)
# Commands by the number of arguments that do not show.
_SILENT = {
    **dict.fromkeys(
        """mathbf textbf boldsymbol bm pmb bf bfseries mathrm rm text mbox underline boxed fbox emph
        mathit num displaystyle textstyle scriptstyle small hline toprule midrule bottomrule
        quad qquad hfill , ; : !""".split(),
        0,
    ),
    **dict.fromkeys(
        "phantom hphantom vphantom hspace color textcolor cellcolor colorbox cline noalign".split(), 1
    ),
    **{" ": 0, "\n": 0, "rule": 2, "multicolumn": 2},
}
_DOTS = re.compile(r"[…⋯⋮⋱·.]*")
_FRACTIONS = ("frac", "dfrac", "tfrac")
_CONTEXT = LatexContextDb()
_CONTEXT.add_context_category(
    "matrix",
    macros=[MacroSpec(name, "{{") for name in _FRACTIONS],
    specials=[SpecialsSpec("&")],
)


@dataclass(frozen=True)
class Matrix:
    """The entries on and below the diagonal, and those above it that are not zero."""

    file: Path
    line: int
    rows: Rows
    lines: list[int]
    above: dict[tuple[int, int], fmpq]


def _shown(parts: list[Any]) -> str:
    """What the nodes of a cell print; a command that may be anything prints as a question mark."""
    text, skipped = "", 0
    for node in filter(None, parts):
        if isinstance(node, nodes.LatexGroupNode) and skipped:
            skipped -= 1
        elif isinstance(node, nodes.LatexGroupNode | nodes.LatexMathNode):
            text += _shown(node.nodelist)
        elif isinstance(node, nodes.LatexCharsNode):
            text += "" if skipped else node.chars
        elif (name := getattr(node, "macroname", "")) in _FRACTIONS and node.nodeargd:
            text += "/".join(_shown([argument]) for argument in node.nodeargd.argnlist)
        elif "dot" in name:
            text, skipped = text + "…", int(name == "hdotsfor")
        else:
            text, skipped = text + "?" * (name not in _SILENT), _SILENT.get(name, 0)
    return text


def _grid(body: str) -> list[tuple[int, list[str]]]:
    """The rows, each with the position of its first cell."""
    depth = 0
    for brace in re.findall("[{}]", body):
        limits.check("nesting", depth := depth + (1 if brace == "{" else -1), "the nesting of braces")
    parts = nodes.LatexWalker(body, _CONTEXT, tolerant_parsing=False).get_latex_nodes()[0]
    rows: list[list[list[Any]]] = [[[]]]
    for node in parts:
        if getattr(node, "macroname", "") in ("\\", "cr", "tabularnewline"):
            rows.append([[]])
        elif isinstance(node, nodes.LatexSpecialsNode):
            rows[-1].append([])
        else:
            rows[-1][-1].append(node)
    grid = []
    for row in rows:
        cells = [re.sub(r"^\*?\[[^\]]*\]|[\s~]", "", _shown(cell).strip()) for cell in row]
        last = next(
            (node for cell in reversed(row) for node in reversed(cell) if _shown([node]).strip()), None
        )
        grid.append((last.pos + len(last.latex_verbatim().rstrip()) - 1 if last else 0, cells))
    return [(position, cells) for position, cells in grid if not all(map(_DOTS.fullmatch, cells))]


def _number(cell: str) -> fmpq:
    if _DOTS.fullmatch(cell):
        return fmpq(0)
    return rational(
        cell.replace(",", "") if re.fullmatch(r"-?[0-9]{1,3}(,[0-9]{3})+", cell) else cell.rstrip(".,")
    )


def _matrix(manuscript: Manuscript, found: re.Match[str]) -> Matrix | None:
    body, start = found[2], found.start(2)
    columns = r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}" if found[1] in ("array", "tabular") else ""
    if options := re.match(rf"\s*(\[[a-z]+\])?\s*{columns}", body):
        body, start = body[options.end() :], start + options.end()
    try:
        grid = _grid(body)
    except (nodes.LatexWalkerError, nodes.LatexWalkerEndOfStream):
        return None
    # A table may have a row and a column of headings.
    if grid and not re.search("^[-+]?[0-9]", grid[0][1][0]):
        grid = [(position, cells[1:]) for position, cells in grid[1:]]
    width = max(
        (k + 1 for _, cells in grid for k, cell in enumerate(cells) if not _DOTS.fullmatch(cell)), default=0
    )
    limits.check("rows", 10 * len(grid), "ten times the number of rows of a matrix")
    try:
        numbers = [
            [_number(cell) for cell in (cells + [""] * width)[: min(width, 1000)]] for _, cells in grid
        ]
    except InputError:
        return None
    above = {(n, k): x for n, row in enumerate(numbers) for k, x in enumerate(row) if k > n and x != 0}
    if len(numbers) < 3 or width < 3 or len(above) > 1:
        return None
    lines = [manuscript.place(start + position)[1] for position, _ in grid]
    return Matrix(
        *manuscript.place(found.start()), [row[: n + 1] for n, row in enumerate(numbers)], lines, above
    )


def matrices(manuscript: Manuscript) -> Iterator[Matrix]:
    for found in _MATRIX.finditer(manuscript.text):
        with at("{}:{}".format(*manuscript.place(found.start()))):
            matrix = _matrix(manuscript, found)
        if matrix:
            yield matrix
