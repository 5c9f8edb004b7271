"""Partial noncrossing matchings of points in a row."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from riordan.objects.drawing import NOTHING, Dot, Drawing, Line, coloured, overlaid
from riordan.objects.kind import Kind

# The left point, the right point and the colour of each arc.
Arcs = tuple[tuple[int, int, int], ...]
Matching = tuple[int, Arcs]
_SPACING = 0.6


@dataclass(frozen=True)
class Matchings(Kind):
    """Partners are congruent modulo `modulus`, and at least `distance` apart."""

    name = "matchings"
    modulus: int = 1
    distance: int = 1
    colours: int = 1
    first_single: bool = False

    def _between(self, first: int, last: int) -> Iterator[Arcs]:
        if first >= last:
            yield ()
            return
        for partner in range(first + self.modulus, last + 1, self.modulus):
            if partner - first >= self.distance:
                for colour in range(self.colours):
                    for inside in self._between(first + 1, partner - 1):
                        for after in self._between(partner + 1, last):
                            yield ((first, partner, colour), *inside, *after)
        yield from self._between(first + 1, last)

    def of_size(self, n: int) -> Iterator[Matching]:
        return ((n, arcs) for arcs in self._between(2 if self.first_single else 1, n))

    def drawing(self, thing: Matching) -> Drawing:
        n, arcs = thing
        points = Drawing(dots=tuple(Dot((i * _SPACING, 0), "point") for i in range(1, n + 1)))
        lines = [
            coloured(Line((left * _SPACING, 0), (right * _SPACING, 0), "arc"), colour, self.colours)
            for left, right, colour in arcs
        ]
        row = Drawing((Line((_SPACING, 0), (n * _SPACING, 0), "guide"),))
        return overlaid([row, *lines, points]) if n else NOTHING

    def data(self, thing: Matching) -> Any:
        return [{"pair": [left, right], "colour": colour + 1} for left, right, colour in thing[1]]
