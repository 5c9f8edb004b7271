"""What a column of an array counts, made of what g and f count. The size is the row."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

from riordan.objects.drawing import Drawing, side_by_side
from riordan.objects.kind import Kind, each_with_each, first_labels, shares, splits, subsets
from riordan.objects.trees import Forest, Forests, Vertex


@dataclass(frozen=True)
class Resized(Kind):
    """The objects of size n are those of size `scale` n + `offset` of another kind."""

    kind: Kind
    scale: int = 1
    offset: int = 0

    @property
    def largest(self) -> int:
        return (self.kind.largest - self.offset) // self.scale

    def of_size(self, n: int) -> Iterator[Any]:
        size = self.scale * n + self.offset
        return self.kind.of_size(size) if size >= 0 else iter(())

    def drawing(self, thing: Any) -> Drawing:
        return self.kind.drawing(thing)

    def data(self, thing: Any) -> Any:
        return self.kind.data(thing)


@dataclass(frozen=True)
class Tuples(Kind):
    """One object of each kind, with sizes that add up to n - `shift`."""

    kinds: tuple[Kind, ...]
    shift: int = 0

    @property
    def largest(self) -> int:
        """A part may have no objects of some sizes, and the ways to share the size grow fast."""
        return min(self.shift + 10, *(kind.largest for kind in self.kinds))

    def of_size(self, n: int) -> Iterator[tuple[Any, ...]]:
        for sizes in splits(n - self.shift, len(self.kinds)) if n >= self.shift else ():
            yield from each_with_each([partial(kind.of_size, size) for kind, size in zip(self.kinds, sizes)])

    def drawing(self, thing: tuple[Any, ...]) -> Drawing:
        return side_by_side([kind.drawing(part) for kind, part in zip(self.kinds, thing)], bars=True)

    def data(self, thing: tuple[Any, ...]) -> Any:
        return [kind.data(part) for kind, part in zip(self.kinds, thing)]


@dataclass(frozen=True)
class MarkedForests(Kind):
    """A forest, and beside it so many `roots` of a colour of their own, each with so many `slots`."""

    forests: Forests
    roots: int
    slots: int

    @property
    def largest(self) -> int:
        return self.forests.largest

    def of_size(self, n: int) -> Iterator[Forest]:
        colour = len(self.forests.sorts)
        for roots, others in subsets(first_labels(n), self.roots):
            for free, *below in shares(others, self.roots + 1):
                parts: list[Any] = [partial(self.forests.on, free)]
                parts += (partial(self.forests.filled, share, self.slots) for share in below)
                for forest, *filled in each_with_each(parts):
                    yield (*forest, *(Vertex(colour, slots, root) for root, slots in zip(roots, filled)))

    def drawing(self, thing: Forest) -> Drawing:
        return self.forests.drawing(thing, further_colours=1)

    def data(self, thing: Forest) -> Any:
        return self.forests.data(thing)
