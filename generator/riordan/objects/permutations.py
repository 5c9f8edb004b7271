"""Permutations of a few sorts, written as words."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations, pairwise
from typing import Any, Literal

from riordan.objects.drawing import NOTHING, Dot, Drawing, Line
from riordan.objects.kind import Kind, Labels, first_labels

_SPACING = 0.5


def _pattern(word: Labels) -> Labels:
    ordered = sorted(word)
    return tuple(ordered.index(x) + 1 for x in word)


@dataclass(frozen=True)
class Permutations(Kind):
    """An alternating one rises first."""

    name = "permutations"
    sort: Literal["all", "involutions", "derangements", "alternating"] = "all"
    avoid: tuple[Labels, ...] = ()
    starts_rising: bool = False

    @property
    def largest(self) -> int:
        """The search backs out of dead ends, and those grow with the size."""
        return 10 if self.avoid or self.starts_rising or self.sort == "alternating" else 100

    def _may_end_so(self, word: Labels) -> bool:
        """Whether the last letter breaks no rule."""
        place, last = len(word), word[-1]
        rises = place < 2 or word[-2] < last
        if self.starts_rising and place == 2 and not rises:
            return False
        if self.sort == "alternating" and place > 1 and rises != (place % 2 == 0):
            return False
        if self.sort == "derangements" and last == place:
            return False
        if self.sort == "involutions":
            partner = word.index(place) + 1 if place in word else None
            if last != partner and (partner is not None or last < place):
                return False
        return not any(
            _pattern((*part, last)) == pattern
            for pattern in self.avoid
            for part in combinations(word[:-1], len(pattern) - 1)
        )

    def _continued(self, word: Labels, unused: Labels) -> Iterator[Labels]:
        if not unused:
            yield word
        for i, letter in enumerate(unused):
            if self._may_end_so((*word, letter)):
                yield from self._continued((*word, letter), unused[:i] + unused[i + 1 :])

    def of_size(self, n: int) -> Iterator[Labels]:
        return self._continued((), first_labels(n))

    def drawing(self, thing: Labels) -> Drawing:
        """Its graph, with the word below; for an involution, its pairs as arcs."""
        letters = [Dot((i * _SPACING, -0.5), "note", 0, str(x)) for i, x in enumerate(thing)]
        if self.sort == "involutions":
            points = [Dot((i * _SPACING, 0), "point") for i in range(len(thing))]
            lines = [Line(points[i].at, points[x - 1].at, "arc") for i, x in enumerate(thing) if x - 1 > i]
        else:
            points = [Dot((i * _SPACING, (x - 1) * _SPACING), "point") for i, x in enumerate(thing)]
            lines = [Line(a.at, b.at) for a, b in pairwise(points)]
        return Drawing(tuple(lines), (*points, *letters)) if thing else NOTHING

    def data(self, thing: Labels) -> Any:
        return list(thing)
