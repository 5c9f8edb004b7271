"""A member with its record and its OEIS links: all that a page or a table shows."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from riordan.catalog.model import Catalog, Family, Member
from riordan.compute.batch import compute_all
from riordan.compute.record import Record, Sizes
from riordan.errors import InputError, RiordanError, at
from riordan.oeis import lock
from riordan.oeis.links import Links, links_of
from riordan.oeis.store import Copy


@dataclass(frozen=True)
class Entry:
    family: Family
    member: Member
    record: Record
    links: Mapping[str, Links]


@dataclass(frozen=True)
class Survey:
    entries: list[Entry]
    problems: list[RiordanError]
    warnings: list[str]


def _links(
    member: Member,
    record: Record,
    locked: lock.Lock,
    copy: Copy | None,
    afresh: bool,
    problems: list[RiordanError],
) -> dict[str, Links]:
    citations, found = member.statements.citations, {}
    for citation in citations:
        if citation.sequence not in record.samples and not record.symbolic:
            problems.append(
                InputError(f"{citation.place}: {member.key}: only an exponential array has a beta-sequence")
            )
    for name, terms in record.samples.items():
        named = [citation for citation in citations if citation.sequence == name]
        try:
            with at(f"{named[0].place}: {member.key}: {name}" if named else member.key):
                found[name] = links_of(
                    terms, [x.number for x in named], locked.get((member.key, name)), copy, afresh
                )
        except RiordanError as error:
            problems.append(error)
    return found


def survey(
    catalog: Catalog,
    members: Sequence[Member],
    sizes: Sizes,
    advance: Callable[[int], None] = lambda _: None,
    afresh: bool = False,
) -> Survey:
    """Compute, verify and link the members. With `afresh`, every sequence is looked up anew."""
    records, problems = compute_all(catalog, members, sizes, advance)
    locked = lock.read(catalog.lock_path) if any(member.family for member in members) else {}
    copy, entries, warnings = None, [], []
    try:
        copy = Copy.find()
    except InputError as error:
        warnings.append(str(error))
    for member in members:
        if record := records.get(member.key):
            links = _links(member, record, locked, copy, afresh, problems)
            entries.append(Entry(catalog.families[member.family], member, record, links))
            if (stale := [name for name, found in links.items() if found.stale]) and not afresh:
                warnings.append(
                    f"{catalog.lock_path}: the terms of {member.key} have changed "
                    f"({', '.join(stale)}), so its locked "
                    "links no longer count as verified; run `riordan oeis link`"
                )
    return Survey(entries, problems, warnings)
