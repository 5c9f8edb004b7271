"""Laying out the families and their relations: a breadth-first tree for each connected part.

In such a tree every other relation joins the same or neighbouring columns, so no line crosses a box.
"""

import textwrap
from collections.abc import Mapping
from dataclasses import dataclass

from riordan.article.document import Evidence
from riordan.article.pages.abstract import Abstract
from riordan.render.escaping import prose_text

BOX_WIDTH, BOX_HEIGHT = 178, 38
_COLUMN, _ROW, _MARGIN = 238, 48, 8


@dataclass(frozen=True)
class Box:
    id: str
    title: str
    lines: list[str]
    x: float
    y: float


@dataclass(frozen=True)
class Arrow:
    """From a family to one that arises from it."""

    source: str
    target: str
    operation: str
    # None for the construction that defines the target.
    evidence: Evidence | None
    path: str


@dataclass(frozen=True)
class FamilyMap:
    boxes: list[Box]
    arrows: list[Arrow]
    width: float
    height: float


def _places(neighbours: Mapping[str, list[str]]) -> dict[str, tuple[int, float]]:
    """The column and the row of each family."""
    places: dict[str, tuple[int, float]] = {}
    row, alone = 0.0, [id for id, others in neighbours.items() if not others]
    for root in sorted(neighbours, key=lambda id: -len(neighbours[id])):
        if root in places or not neighbours[root]:
            continue
        children, depth, order = dict[str, list[str]](), {root: 0}, [root]
        for id in order:
            children[id] = [other for other in neighbours[id] if other not in depth]
            depth |= dict.fromkeys(children[id], depth[id] + 1)
            order += children[id]
        stack = [root]
        while stack:
            id = stack.pop()
            if not children[id]:
                places[id], row = (depth[id], row), row + 1
            stack += reversed(children[id])
        for id in reversed(order):
            if children[id]:
                places[id] = depth[id], (places[children[id][0]][1] + places[children[id][-1]][1]) / 2
        row += 0.5
    return places | {id: (i % 4, row + i // 4) for i, id in enumerate(alone)}


def _path(a: Box, b: Box) -> str:
    y0, y1 = a.y + BOX_HEIGHT / 2, b.y + BOX_HEIGHT / 2
    x0 = a.x + BOX_WIDTH if a.x <= b.x else a.x
    x1 = b.x + BOX_WIDTH if a.x >= b.x else b.x
    bend = x0 + 44 if a.x == b.x else (x0 + x1) / 2
    return f"M{x0:g} {y0:g}C{bend:g} {y0:g} {bend:g} {y1:g} {x1:g} {y1:g}"


def family_map(families: Mapping[str, Abstract]) -> FamilyMap:
    relations: dict[tuple[str, str], tuple[str, Evidence | None]] = {}
    for id, abstract in families.items():
        for source, operation, evidence in abstract.links:
            if source != id and source in families:
                relations.setdefault((source, id), (operation, evidence))
    neighbours: dict[str, list[str]] = {id: [] for id in families}
    for pair in relations:
        for one, other in (pair, pair[::-1]):
            if other not in neighbours[one]:
                neighbours[one].append(other)
    boxes = {}
    for id, (column, row) in _places(neighbours).items():
        title = prose_text(families[id].title)
        lines = textwrap.wrap(title, 27, max_lines=2, placeholder=" …")
        boxes[id] = Box(id, title, lines, _MARGIN + column * _COLUMN, _MARGIN + row * _ROW)
    arrows = [Arrow(a, b, *relation, _path(boxes[a], boxes[b])) for (a, b), relation in relations.items()]
    width = max(box.x for box in boxes.values()) + BOX_WIDTH + 44
    return FamilyMap(
        list(boxes.values()), arrows, width, max(box.y for box in boxes.values()) + BOX_HEIGHT + _MARGIN
    )
