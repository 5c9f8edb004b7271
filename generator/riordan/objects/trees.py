"""Trees whose vertices have slots: ordered ones, labelled forests, and increasing trees."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import permutations
from typing import Any, NamedTuple

from riordan.objects.drawing import NOTHING, Drawing, Line, coloured, coloured_vertex, overlaid, side_by_side
from riordan.objects.kind import Kind, Labels, each_with_each, first_labels, set_partitions, shares, splits


class Vertex(NamedTuple):
    """Each slot holds a tuple of trees: at most one, except in a labelled forest."""

    colour: int
    slots: tuple[tuple["Vertex", ...], ...]
    label: int | None = None


Forest = tuple[Vertex, ...]
_LEVEL = 0.9


class _Layout:
    """Leaves and empty slots stand in a row from the left, and each vertex above the middle of its own."""

    def __init__(self, colours: int, shows_empty_slots: bool) -> None:
        self._colours, self._shows_empty_slots = colours, shows_empty_slots
        self.parts: list[Drawing] = []
        self._free = 0.0

    def _next_place(self, width: float) -> float:
        self._free += width
        return self._free - width / 2

    def place(self, vertex: Vertex, y: float = 0) -> float:
        children: list[tuple[float, int | None]] = []
        for i, slot in enumerate(vertex.slots):
            children += [(self.place(child, y - _LEVEL), i) for child in slot]
            if not slot and self._shows_empty_slots:
                children.append((self._next_place(0.55), None))
        width = 0.55 if vertex.label is None else 0.85
        x = (children[0][0] + children[-1][0]) / 2 if children else self._next_place(width)
        self._free = max(self._free, x + width / 2)
        for child, slot_number in children:
            if slot_number is None:
                self.parts.append(Drawing((Line((x, y), (x + 0.7 * (child - x), y - 0.55), "guide"),)))
            elif self._shows_empty_slots:
                self.parts.append(Drawing((Line((x, y), (child, y - _LEVEL)),)))
            else:
                self.parts.append(coloured(Line((x, y), (child, y - _LEVEL)), slot_number, len(vertex.slots)))
        label = "" if vertex.label is None else str(vertex.label)
        self.parts.append(coloured_vertex((x, y), vertex.colour, self._colours, label))
        return x


def _drawn(forest: Forest, colours: int, shows_empty_slots: bool) -> Drawing:
    trees = []
    for root in forest:
        layout = _Layout(colours, shows_empty_slots)
        layout.place(root)
        trees.append(overlaid(layout.parts))
    return side_by_side(trees) if len(trees) > 1 else trees[0] if trees else NOTHING


def _tree_data(forest: Forest) -> Any:
    """Null for the empty tree."""
    if not forest:
        return None
    (root,) = forest
    label = {} if root.label is None else {"label": root.label}
    return {**label, "colour": root.colour + 1, "slots": list(map(_tree_data, root.slots))}


@dataclass(frozen=True)
class Trees(Kind):
    """A vertex with i slots has `colours[i]` colours, and a slot is empty or holds a tree."""

    name = "trees"
    colours: tuple[int, ...]
    # Each colour of the root comes in so many shades.
    root_colours: int = 1

    def _trees(self, n: int, shades: int = 1) -> Iterator[Forest]:
        if n == 0:
            yield ()
            return
        for count, colours in enumerate(self.colours):
            for colour in range(colours * shades):
                for sizes in splits(n - 1, count):
                    # Most slots are empty, and need no search.
                    used = [i for i, size in enumerate(sizes) if size]
                    for trees in each_with_each([partial(self._trees, sizes[i]) for i in used]):
                        held = dict(zip(used, trees))
                        yield (Vertex(colour, tuple([held.get(i, ()) for i in range(count)])),)

    def of_size(self, n: int) -> Iterator[Forest]:
        return self._trees(n, self.root_colours)

    def drawing(self, thing: Forest) -> Drawing:
        return _drawn(thing, max(self.colours) * self.root_colours, shows_empty_slots=True)

    def data(self, thing: Forest) -> Any:
        return _tree_data(thing)


@dataclass(frozen=True)
class IncreasingTrees(Kind):
    """The vertices are labelled 1, ..., n so as to increase away from the root."""

    name = "increasing-trees"
    slots: int
    colours: int = 1

    def _trees(self, labels: Labels) -> Iterator[Forest]:
        if not labels:
            yield ()
            return
        for colour in range(self.colours):
            for dealt in shares(labels[1:], self.slots):
                for slots in each_with_each([partial(self._trees, share) for share in dealt]):
                    yield (Vertex(colour, slots, labels[0]),)

    def of_size(self, n: int) -> Iterator[Forest]:
        return self._trees(first_labels(n))

    def drawing(self, thing: Forest) -> Drawing:
        return _drawn(thing, self.colours, shows_empty_slots=True)

    def data(self, thing: Forest) -> Any:
        return _tree_data(thing)


@dataclass(frozen=True)
class Forests(Kind):
    """Sets of rooted trees on 1, ..., n. A vertex with i slots has `colours[i]` colours.

    A slot holds any set of trees, or in a `plane` forest any list.
    """

    name = "forests"
    colours: tuple[int, ...] = (0, 1)
    plane: bool = False

    @property
    def largest(self) -> int:
        return 100 if any(self.colours[1:]) else 10

    @cached_property
    def sorts(self) -> list[int]:
        """A vertex's colour is a place in this list, which gives its number of slots."""
        return [count for count, colours in reversed(list(enumerate(self.colours))) for _ in range(colours)]

    def filled(self, labels: Labels, slots: int) -> Iterator[tuple[Forest, ...]]:
        """The ways to fill so many slots."""
        for dealt in shares(labels, slots):
            yield from each_with_each([partial(self.on, share, self.plane) for share in dealt])

    def _trees(self, labels: Labels) -> Iterator[Vertex]:
        for root in labels:
            for colour, count in enumerate(self.sorts):
                for slots in self.filled(tuple(x for x in labels if x != root), count):
                    yield Vertex(colour, slots, root)

    def on(self, labels: Labels, ordered: bool = False) -> Iterator[Forest]:
        for blocks in set_partitions(labels):
            for forest in each_with_each([partial(self._trees, block) for block in blocks]):
                yield from permutations(forest) if ordered else [forest]

    def of_size(self, n: int) -> Iterator[Forest]:
        return self.on(first_labels(n))

    def drawing(self, thing: Forest, further_colours: int = 0) -> Drawing:
        return _drawn(thing, len(self.sorts) + further_colours, shows_empty_slots=False)

    def data(self, thing: Forest) -> Any:
        return [
            {"label": x.label, "colour": x.colour + 1, "slots": list(map(self.data, x.slots))} for x in thing
        ]
