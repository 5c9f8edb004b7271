"""A picture of one object, as points and lines. The unit is about the length of an edge, and y points up."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

Point = tuple[float, float]
# So many colours can be told apart in grey, by their dashes and shapes. Further ones go by number.
COLOURS = 4
_GAP = 0.85


class Line(NamedTuple):
    """A `guide` is faint: an axis, or an empty slot. An `arc` bends upwards."""

    start: Point
    end: Point
    role: Literal["edge", "guide", "arc"] = "edge"
    colour: int = 0


class Dot(NamedTuple):
    """A `vertex` with a label is large enough to hold it. A `note` is a label alone."""

    at: Point
    role: Literal["vertex", "point", "note"] = "vertex"
    colour: int = 0
    label: str = ""


class Drawing(NamedTuple):
    lines: tuple[Line, ...] = ()
    dots: tuple[Dot, ...] = ()

    @property
    def box(self) -> tuple[float, float, float, float]:
        """Left, bottom, right and top."""
        points = [dot.at for dot in self.dots] + [end for x in self.lines for end in (x.start, x.end)]
        points += [(x.start[0], x.start[1] + arc_height(x)) for x in self.lines if x.role == "arc"]
        xs, ys = zip(*points) if points else ((0,), (0,))
        return min(xs), min(ys), max(xs), max(ys)

    def moved(self, across: float, up: float = 0) -> "Drawing":
        def to(point: Point) -> Point:
            return point[0] + across, point[1] + up

        lines = (Line(to(x.start), to(x.end), x.role, x.colour) for x in self.lines)
        return Drawing(tuple(lines), tuple(Dot(to(x.at), *x[1:]) for x in self.dots))


NOTHING = Drawing(dots=(Dot((0, 0), "note", label="∅"),))


def arc_height(arc: Line) -> float:
    return 0.45 * (arc.end[0] - arc.start[0])


def coloured(line: Line, colour: int, colours: int) -> Drawing:
    """The line in one of so many colours."""
    if colours <= COLOURS:
        return Drawing((line._replace(colour=colour),))
    (x0, y0), (x1, y1) = line.start, line.end
    above = 0.3 + (arc_height(line) if line.role == "arc" else 0)
    aside = 0.2 * ((y0 > y1) - (y0 < y1))
    return Drawing(
        (line,), (Dot(((x0 + x1) / 2 + aside, (y0 + y1) / 2 + above), "note", 0, str(colour + 1)),)
    )


def coloured_vertex(at: Point, colour: int, colours: int, label: str = "") -> Drawing:
    if colours <= COLOURS:
        return Drawing(dots=(Dot(at, "vertex", colour, label),))
    number = Dot((at[0] + (0.5 if label else 0.35), at[1] + 0.2), "note", 0, str(colour + 1))
    return Drawing(dots=(Dot(at, "vertex", 0, label), number))


def overlaid(drawings: Sequence[Drawing]) -> Drawing:
    return Drawing(tuple(x for d in drawings for x in d.lines), tuple(x for d in drawings for x in d.dots))


def side_by_side(drawings: Sequence[Drawing], bars: bool = False) -> Drawing:
    """With `bars` between them, so that each keeps its place in the row."""
    boxes = [drawing.box for drawing in drawings]
    bottom, top = min((box[1] for box in boxes), default=0), max((box[3] for box in boxes), default=0)
    placed, x = list[Drawing](), 0.0
    for drawing, (left, _, right, _) in zip(drawings, boxes):
        if bars and placed:
            x += 0.05
            placed.append(Drawing((Line((x - 0.45, bottom - 0.2), (x - 0.45, top + 0.2), "guide"),)))
        placed.append(drawing.moved(x - left))
        x += right - left + _GAP
    return overlaid(placed) if placed else NOTHING
