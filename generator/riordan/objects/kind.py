"""What every kind of object can do, and the ways to share a size or a set of labels among parts."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from itertools import combinations
from typing import Any, ClassVar, TypeVar

from riordan.objects.drawing import Drawing

T = TypeVar("T")
Labels = tuple[int, ...]


class Kind(ABC):
    """A rule for objects, which are nested tuples. Colours are counted from 0, and in data from 1."""

    # As the catalog and the command line call it.
    name: ClassVar[str]

    @property
    def largest(self) -> int:
        """The largest size at which the first objects are sure to come at once."""
        return 100

    @abstractmethod
    def of_size(self, n: int) -> Iterator[Any]:
        """Each object once, and lazily."""

    @abstractmethod
    def drawing(self, thing: Any) -> Drawing: ...

    @abstractmethod
    def data(self, thing: Any) -> Any:
        """For JSON."""


def each_with_each(parts: Sequence[Callable[[], Iterator[T]]]) -> Iterator[tuple[T, ...]]:
    """The Cartesian product. That of itertools would first list every part in full."""
    running = [part() for part in parts]
    try:
        current = [next(part) for part in running]
    except StopIteration:
        return
    while True:
        yield tuple(current)
        for place in reversed(range(len(parts))):
            try:
                current[place] = next(running[place])
                break
            except StopIteration:
                running[place] = parts[place]()
                current[place] = next(running[place])
        else:
            return


def splits(total: int, parts: int) -> Iterator[tuple[int, ...]]:
    """The ways to write the total as a sum of so many natural numbers, in order."""
    if parts == 0:
        yield from [()] if total == 0 else []
        return
    for bars in combinations(range(total + parts - 1), parts - 1):
        edges = (-1, *bars, total + parts - 1)
        yield tuple(edges[i + 1] - edges[i] - 1 for i in reversed(range(parts)))


def subsets(labels: Labels, size: int) -> Iterator[tuple[Labels, Labels]]:
    """Each subset of this size, with its complement."""
    for chosen in combinations(labels, size):
        yield chosen, tuple(x for x in labels if x not in chosen)


def shares(labels: Labels, parts: int) -> Iterator[tuple[Labels, ...]]:
    """The ways to deal the labels into so many boxes."""
    if not labels:
        yield ((),) * parts
        return
    for rest in shares(labels[1:], parts):
        for box in range(parts):
            yield (*rest[:box], (labels[0], *rest[box]), *rest[box + 1 :])


def set_partitions(labels: Labels) -> Iterator[tuple[Labels, ...]]:
    """The blocks stand in the order of their least elements."""
    if not labels:
        yield ()
        return
    for size in reversed(range(len(labels))):
        for others, rest in subsets(labels[1:], size):
            for blocks in set_partitions(rest):
                yield (labels[0], *others), *blocks


def first_labels(n: int) -> Labels:
    return tuple(range(1, n + 1))
