"""Drawings as SVG and as TikZ. Each colour has its own dashes or shape too, for print in grey."""

from collections.abc import Sequence
from math import ceil, sqrt

from markupsafe import Markup

from riordan.objects.drawing import Dot, Drawing, Line, arc_height

# In pixels: the unit of a drawing, the room round it, and the radii of its dots.
_UNIT, _MARGIN = 24, 10
_RADII = {"point": 2, "vertex": 3.6, "labelled": 7.5}


def _n(x: float) -> str:
    return f"{round(x, 1) + 0:g}"


def _line_svg(line: Line) -> str:
    (x0, y0), (x1, y1) = ((x * _UNIT, -y * _UNIT) for x, y in (line.start, line.end))
    if line.role == "arc":
        return (
            f"M{_n(x0)} {_n(y0)}A{_n((x1 - x0) / 2)} {_n(arc_height(line) * _UNIT)} 0 0 1 {_n(x1)} {_n(y1)}"
        )
    return f"M{_n(x0)} {_n(y0)}L{_n(x1)} {_n(y1)}"


def _dot_svg(dot: Dot) -> str:
    """Colours 2 and 3 are square."""
    r = _RADII["labelled" if dot.label else dot.role]
    x, y = dot.at[0] * _UNIT, -dot.at[1] * _UNIT
    if dot.colour >= 2:
        return f"M{_n(x - r)} {_n(y - r)}h{2 * r:g}v{2 * r:g}h{-2 * r:g}z"
    return f"M{_n(x - r)} {_n(y)}a{r:g} {r:g} 0 1 0 {2 * r:g} 0a{r:g} {r:g} 0 1 0 {-2 * r:g} 0"


def _elements(drawing: Drawing) -> str:
    """One path for each style, since a page holds hundreds of drawings."""
    paths: dict[str, list[str]] = {}
    for line in sorted(drawing.lines, key=lambda line: line.role != "guide"):
        paths.setdefault("g" if line.role == "guide" else f"e c{line.colour}", []).append(_line_svg(line))
    labels = []
    for dot in drawing.dots:
        if dot.role != "note":
            paths.setdefault(f"{'l' if dot.label else 'v'} c{dot.colour}", []).append(_dot_svg(dot))
        if dot.label:
            place = f'x="{_n(dot.at[0] * _UNIT)}" y="{_n(3.5 - dot.at[1] * _UNIT)}"'
            labels.append(f"<text {place}>{dot.label}</text>")
    return "".join([*(f'<path class="{style}" d="{"".join(d)}"/>' for style, d in paths.items()), *labels])


def common_box(drawings: Sequence[Drawing]) -> tuple[float, float]:
    """The bottom and the top that hold them all, so that their axes or roots are level."""
    boxes = [drawing.box for drawing in drawings]
    return min((box[1] for box in boxes), default=0), max((box[3] for box in boxes), default=0)


def _frame(drawing: Drawing, bottom: float, top: float) -> tuple[int, int, int, int]:
    left, _, right, _ = drawing.box
    width, height = (ceil(size * _UNIT) + 2 * _MARGIN for size in (right - left, top - bottom))
    return round(left * _UNIT) - _MARGIN, round(-top * _UNIT) - _MARGIN, width, height


def pictures_html(drawings: Sequence[Drawing]) -> Markup:
    bottom, top = common_box(drawings)
    found = []
    for drawing in drawings:
        x, y, width, height = _frame(drawing, bottom, top)
        found.append(f'<svg width="{width}" viewBox="{x} {y} {width} {height}">{_elements(drawing)}</svg>')
    return Markup("".join(found))


def sheet(drawings: Sequence[Drawing]) -> tuple[int, int, list[tuple[int, int, str]]]:
    """The width and height of a grid that holds them, and each with its shift."""
    bottom, top = common_box(drawings)
    frames = [_frame(drawing, bottom, top) for drawing in drawings]
    width, height = (max((frame[i] for frame in frames), default=1) + _MARGIN for i in (2, 3))
    across = min(max(ceil(sqrt(2 * len(frames) * height / width)), 1), max(len(frames), 1))
    placed = [
        (
            i % across * width + (width - own) // 2 - x,
            i // across * height + _MARGIN // 2 - y,
            _elements(drawing),
        )
        for i, (drawing, (x, y, own, _)) in enumerate(zip(drawings, frames))
    ]
    return across * width, max(ceil(len(frames) / across), 1) * height, placed


def _at(point: tuple[float, float]) -> str:
    return f"({round(point[0], 2) + 0:g},{round(point[1], 2) + 0:g})"


def _line_tikz(line: Line) -> str:
    if line.role == "arc":
        radii = f"{(line.end[0] - line.start[0]) / 2:.2f} and {arc_height(line):.2f}"
        return f"{_at(line.start)} arc (180:0:{radii})"
    return f"{_at(line.start)}--{_at(line.end)}"


def _dot_tikz(dot: Dot) -> str:
    r, (x, y) = _RADII["labelled" if dot.label else dot.role] / _UNIT, dot.at
    if dot.colour >= 2:
        return f"{_at((x - r, y - r))} rectangle {_at((x + r, y + r))}"
    return f"{_at(dot.at)} circle ({r:.2f})"


def tikz(drawing: Drawing, bottom: float, top: float) -> str:
    """The commands of one picture, in the styles of the template. TikZ is slow, so each style has one."""
    left, _, right, _ = drawing.box
    paths = {"ground": [f"{_at((left - 0.45, bottom - 0.45))} rectangle {_at((right + 0.45, top + 0.45))}"]}
    for line in sorted(drawing.lines, key=lambda line: line.role != "guide"):
        paths.setdefault("guide" if line.role == "guide" else f"edge{line.colour}", []).append(
            _line_tikz(line)
        )
    labels = []
    for dot in drawing.dots:
        if dot.role != "note":
            paths.setdefault(f"{'label' if dot.label else 'vertex'}{dot.colour}", []).append(_dot_tikz(dot))
        if dot.label:
            label = dot.label.replace("∅", r"$\emptyset$")
            labels.append(
                rf"\pgftext[at=\pgfpointxy{{{dot.at[0]:.2f}}}{{{dot.at[1]:.2f}}}]{{\scriptsize {label}}}"
            )
    return "\n".join([*(rf"\path[{style}] {' '.join(parts)};" for style, parts in paths.items()), *labels])
