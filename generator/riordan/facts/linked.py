"""Members with their records and their links to the OEIS: all that an article is written from."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from riordan.catalog.model import Catalog, Family, Member
from riordan.errors import InputError, RiordanError, at
from riordan.facts.batch import compute_all
from riordan.facts.record import Record, Sizes
from riordan.oeis import lock
from riordan.oeis.links import Links, links_of
from riordan.oeis.provenance import Provenance
from riordan.oeis.store import Copy


@dataclass(frozen=True)
class LinkedMember:
    family: Family
    member: Member
    record: Record
    links: Mapping[str, Links]
    # The copies of the OEIS that the links come from; None for one of which nothing was recorded.
    provenance: tuple[Provenance | None, ...]


@dataclass(frozen=True)
class Findings:
    members: list[LinkedMember]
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
        if citation.sequence not in record.samples and not record.has_symbols:
            cause = f"only an exponential array has a {citation.sequence}-sequence"
            problems.append(InputError(f"{citation.place}: {member.key}: {cause}"))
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


def compute_and_link(
    catalog: Catalog,
    members: Sequence[Member],
    sizes: Sizes,
    advance: Callable[[int], None] = lambda _: None,
    afresh: bool = False,
) -> Findings:
    """Compute, verify and link the members. With `afresh`, every sequence is looked up anew."""
    records, problems = compute_all(catalog, members, sizes, advance)
    in_catalog = any(member.family for member in members)
    locked = lock.read(catalog.lock_path) if in_catalog else {}
    # `oeis link` must be able to replace a damaged line about the copy.
    of_lock = lock.provenance(catalog.lock_path) if in_catalog and not afresh else None
    copy, linked, warnings = None, [], []
    try:
        copy = Copy.find()
    except InputError as error:
        warnings.append(str(error))
    for member in members:
        if member.key not in records:
            continue
        record = records[member.key]
        links = _links(member, record, locked, copy, afresh, problems)
        sources = [of_lock] if any((member.key, name) in locked for name in links) else []
        if copy is not None and any(found.searched and not found.from_lock for found in links.values()):
            sources.append(copy.provenance)
        provenance = tuple(dict.fromkeys(sources))
        linked.append(LinkedMember(catalog.families[member.family], member, record, links, provenance))
        warnings += record.warnings
        stale = [name for name, found in links.items() if found.stale]
        if stale and not afresh:
            warnings.append(
                f"{catalog.lock_path}: the terms of {member.key} have changed ({', '.join(stale)}), "
                "so its locked links no longer count as verified; run `riordan oeis link`"
            )
    return Findings(linked, problems, warnings)
