"""Two passes over the whole copy, on all cores: triangles and every f first, then every g."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TypeVar

from riordan.discover.recognize import Companions, Involutory, Pair, Triangle, involutory, triangle
from riordan.oeis.store import Copy
from riordan.parallel import parallel_map
from riordan.progress import Progress

T = TypeVar("T")
_STRIDE = 5000
# Companions that agree this far are listed as one.
_SAME = 12


@dataclass(frozen=True)
class Group:
    """The entries that list one f, and for each g the longest agreement with one of them."""

    entries: list[Involutory]
    pairs: list[Pair]


@dataclass(frozen=True)
class Discoveries:
    triangles: list[Triangle]
    groups: list[Group]
    names: dict[str, str]


def _first_pass(path: Path, first: int) -> list[Triangle | Involutory]:
    found: list[Triangle | Involutory] = []
    for entry in Copy(path).between(first, first + _STRIDE):
        if entry.data.startswith((",1,", ",0,1,")):
            terms = entry.terms
            found += filter(None, (triangle(entry.id, terms), *involutory(entry.id, terms)))
    return found


def _second_pass(path: Path, companions: Companions, first: int) -> list[Pair]:
    entries = (entry for entry in Copy(path).between(first, first + _STRIDE) if entry.data.startswith(",1,"))
    return [pair for entry in entries for pair in companions.pairs(entry.id, entry.terms)]


def _over(copy: Copy, work: Callable[[int], list[T]], description: str, progress: Progress) -> Iterator[T]:
    starts = range(0, copy.last + 1, _STRIDE)
    with progress.task(description, len(starts)) as advance:
        for found in parallel_map(work, starts):
            advance(1)
            yield from found


def _grouped(pairs: list[Pair]) -> list[Group]:
    by_f: dict[object, list[Pair]] = {}
    for pair in pairs:
        by_f.setdefault((pair.f.kind, pair.f.terms[:_SAME]), []).append(pair)
    groups = []
    for same in by_f.values():
        best: dict[str, Pair] = {}
        for pair in sorted(same, key=lambda pair: (pair.id, -pair.agree, pair.f.id)):
            best.setdefault(pair.id, pair)
        groups.append(Group(sorted({pair.f for pair in same}, key=lambda f: f.id), list(best.values())))
    return sorted(groups, key=lambda group: (group.entries[0].id, group.entries[0].kind))


def sweep(copy: Copy, progress: Progress) -> Discoveries:
    found = list(_over(copy, partial(_first_pass, copy.path), "Triangles and companions", progress))
    triangles = [x for x in found if isinstance(x, Triangle)]
    companions = Companions([x for x in found if isinstance(x, Involutory)])
    pairs = list(_over(copy, partial(_second_pass, copy.path, companions), "First columns", progress))
    ids = {x.id for x in triangles} | {id for pair in pairs for id in (pair.id, pair.f.id)}
    return Discoveries(
        triangles, _grouped(pairs), {id: entry.name for id in ids if (entry := copy.entry(id))}
    )
