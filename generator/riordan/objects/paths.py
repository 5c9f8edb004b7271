"""Lattice paths, and compositions, which are paths that stay level."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

from riordan.objects.drawing import NOTHING, Dot, Drawing, Line, coloured, overlaid
from riordan.objects.kind import Kind

# A drawing has at most this width, unless its steps would be too short to see.
_WIDEST = 4.5


class Step(NamedTuple):
    """`on_axis` is its number of colours where it starts at height 0, if that is another."""

    across: int
    up: int
    colours: int = 1
    on_axis: int | None = None

    def colours_at(self, height: int) -> int:
        return self.on_axis if height == 0 and self.on_axis is not None else self.colours


Path = tuple[tuple[Step, int], ...]


@dataclass(frozen=True)
class Paths(Kind):
    """From (0, 0) to (size, end). After its start a path is never below the `floor`, if there is one."""

    name = "paths"
    steps: tuple[Step, ...]
    end: int = 0
    floor: int | None = 0
    # The steps, as (across, up), with which a path may start; any if there are none.
    first: tuple[tuple[int, int], ...] = ()

    def _steps_from(self, height: int, room: int) -> Iterator[Step]:
        for step in self.steps:
            is_high_enough = self.floor is None or height + step.up >= self.floor
            if step.across <= room and is_high_enough and step.colours_at(height):
                yield step

    def of_size(self, n: int) -> Iterator[Path]:
        @cache
        def can_finish(height: int, room: int) -> bool:
            return bool(next_steps(height, room)) if room else height == self.end

        @cache
        def next_steps(height: int, room: int) -> list[Step]:
            return [x for x in self._steps_from(height, room) if can_finish(height + x.up, room - x.across)]

        def continued(path: Path, height: int, room: int) -> Iterator[Path]:
            if room == 0 and height == self.end:
                yield path
            for step in next_steps(height, room):
                if path or not self.first or (step.across, step.up) in self.first:
                    for colour in range(step.colours_at(height)):
                        yield from continued((*path, (step, colour)), height + step.up, room - step.across)

        return continued((), 0, n)

    def drawing(self, thing: Path) -> Drawing:
        length = sum(step.across for step, _ in thing)
        unit = max(min(1, _WIDEST / max(length, 1)), 0.5)
        parts, x, y = [Drawing((Line((0, 0), (length * unit, 0), "guide"),), (Dot((0, 0), "point"),))], 0, 0
        for step, colour in thing:
            line = Line((x * unit, y * unit), ((x + step.across) * unit, (y + step.up) * unit))
            parts += [coloured(line, colour, step.colours_at(y)), Drawing(dots=(Dot(line.end, "point"),))]
            x, y = x + step.across, y + step.up
        return overlaid(parts)

    def data(self, thing: Path) -> Any:
        return [{"step": [step.across, step.up], "colour": colour + 1} for step, colour in thing]


@dataclass(frozen=True)
class Compositions(Paths):
    """Its parts are the level steps, and are drawn as tiles."""

    name = "compositions"

    def drawing(self, thing: Path) -> Drawing:
        parts, x = [], 0.0
        for step, colour in thing:
            right = x + 0.7 * step.across - 0.15
            corners = [(x, 0.55), (right, 0.55), (right, 0), (x, 0), (x, 0.55)]
            top, *others = map(Line, corners, corners[1:])
            parts.append(coloured(top, colour, step.colours))
            parts.append(Drawing(tuple(side._replace(colour=parts[-1].lines[0].colour) for side in others)))
            x = right + 0.15
        return overlaid(parts) if parts else NOTHING

    def data(self, thing: Path) -> Any:
        return [{"part": step.across, "colour": colour + 1} for step, colour in thing]


def b_rule_steps(b: tuple[int, ...]) -> tuple[Step, ...]:
    """An entry is its upper left neighbour, plus b_j times the entry j + 1 rows up and j columns right."""
    return (Step(1, 1), *(Step(j + 1, -j, colours) for j, colours in enumerate(b) if colours))
