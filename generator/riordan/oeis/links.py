"""The links of one sequence, from the lock file, the local copy and the A-numbers that were named."""

from collections.abc import Sequence
from dataclasses import dataclass

from riordan.oeis.alignment import Alignment
from riordan.oeis.lock import Locked, digest
from riordan.oeis.matching import Match, find, is_telling, rank, verify
from riordan.oeis.store import Copy


@dataclass(frozen=True)
class Link:
    """Verified if it has an alignment. The entry's name is known only with a local copy."""

    id: str
    alignment: Alignment | None
    name: str = ""


@dataclass(frozen=True)
class Links:
    links: tuple[Link, ...] = ()
    searched: bool = False
    # The lock file has links for terms that have changed since.
    stale: bool = False
    from_lock: bool = False

    @property
    def matches(self) -> tuple[Match, ...]:
        return tuple(Match(link.id, link.alignment) for link in self.links if link.alignment)


def links_of(
    terms: Sequence[str], named: Sequence[str], locked: Locked | None, copy: Copy | None, afresh: bool = False
) -> Links:
    """With `afresh`, the lock counts only for entries that the copy lacks."""
    current = locked is not None and locked.digest == digest(terms)
    found: dict[str, Alignment | None] = dict.fromkeys(named)
    for match in locked.matches if locked else ():
        if not (copy and (afresh or not current) and copy.entry(match.id)):
            found[match.id] = match.alignment if current else None
    if copy:
        if afresh or not current:
            found |= {match.id: match.alignment for match in find(tuple(terms), copy)}
        for number in named:
            if found[number] is None and (entry := copy.entry(number)) and (checked := verify(terms, entry)):
                found[number] = checked.alignment

    def order(number: str) -> tuple[object, ...]:
        alignment = found[number]
        return alignment is None, number not in named, rank(alignment, terms) if alignment else 0, number

    names = {number: entry.name for number in found if copy and (entry := copy.entry(number))}
    return Links(
        tuple(Link(number, found[number], names.get(number, "")) for number in sorted(found, key=order)),
        searched=is_telling(terms) and (current or copy is not None),
        stale=locked is not None and not current and bool(locked.matches),
        from_lock=current and not afresh,
    )
