"""Members with their records and their links to the OEIS: all that an article is written from."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from riordan.catalog.model import Catalog, Family, Member, member_key
from riordan.errors import InputError, RiordanError, at
from riordan.facts.gather.batch import compute_all, first_few, met_a_limit
from riordan.facts.members.resolve import cause_of
from riordan.facts.record import GENERAL_SIZES, Record, Sizes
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
    # Why a family has no record in general, by its id.
    obstacles: dict[str, str]
    # Whether a limit cut anything short, so that nothing made of this may be cached.
    met_a_limit: bool

    @property
    def listed(self) -> list[LinkedMember]:
        return [linked for linked in self.members if not linked.member.general]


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


def _false_in_general(family: Family, record: Record) -> Iterator[str]:
    for (kind, key), found in record.counterexamples.items():
        if isinstance(key, str):
            place = family.statements.claims[key].place
        else:
            place = (family.statements.identities if kind == "identity" else family.relations)[key].place
        member = member_key(family.id, found.values)
        yield f"{place}: this does not hold in general: for {member}, {found.cause}"


def compute_and_link(
    catalog: Catalog,
    members: Sequence[Member],
    sizes: Sizes,
    advance: Callable[[int], None] = lambda _: None,
    afresh: bool = False,
    general_sizes: Sizes = GENERAL_SIZES,
) -> Findings:
    """Compute, verify and link the members. With `afresh`, every sequence is looked up anew."""
    results = compute_all(catalog, [(x, general_sizes if x.general else sizes) for x in members], advance)
    failures = [(member, found) for member, found in zip(members, results) if isinstance(found, list)]
    problems = first_few(error for member, errors in failures if not member.general for error in errors)
    obstacles = {
        member.family: cause_of(errors[0], catalog.families[member.family], member.values)
        for member, errors in failures
        if member.general
    }
    in_catalog = any(member.family for member in members)
    locked = lock.read(catalog.lock_path) if in_catalog else {}
    # `oeis link` must be able to replace a damaged line about the copy.
    of_lock = lock.provenance(catalog.lock_path) if in_catalog and not afresh else None
    copy, linked, warnings = None, [], []
    try:
        copy = Copy.find()
    except InputError as error:
        warnings.append(str(error))
    for member, record in zip(members, results):
        if not isinstance(record, Record):
            continue
        links = _links(member, record, locked, copy, afresh, problems)
        sources = [of_lock] if any((member.key, name) in locked for name in links) else []
        if copy is not None and any(found.searched and not found.from_lock for found in links.values()):
            sources.append(copy.provenance)
        provenance = tuple(dict.fromkeys(sources))
        linked.append(LinkedMember(catalog.families[member.family], member, record, links, provenance))
        warnings += (f"{member.key}: " + said if member.family else said for said in record.left_out)
        warnings += [*record.warnings, *_false_in_general(catalog.families[member.family], record)]
        stale = [name for name, found in links.items() if found.stale]
        if stale and not afresh:
            warnings.append(
                f"{catalog.lock_path}: the terms of {member.key} have changed ({', '.join(stale)}), "
                "so its locked links no longer count as verified; run `riordan oeis link`"
            )
    return Findings(linked, problems, warnings, obstacles, any(map(met_a_limit, results)))
