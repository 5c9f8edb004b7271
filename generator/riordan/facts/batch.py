"""Many members at once: from the cache where possible, and otherwise on all cores."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from functools import partial

from riordan import cache
from riordan.catalog.model import Catalog, Family, Member
from riordan.errors import RiordanError
from riordan.facts.member import record_or_problems
from riordan.facts.record import Record, Sizes
from riordan.formula.standard import STANDARD_SERIES
from riordan.formula.tree import Node
from riordan.parallel import parallel_map

Result = Record | list[RiordanError]
_REPEATS = 3


def _sources(catalog: Catalog, family: Family) -> list[Family]:
    """The family, and each one that it is built from or related to."""
    found = [family, *(catalog.families[link.family] for link in family.relations)]
    for known in found:
        if (link := known.definition.link) and all(link.family != other.id for other in found):
            found.append(catalog.families[link.family])
    return found


def cache_key(catalog: Catalog, member: Member, sizes: Sizes) -> str:
    """A digest of everything on which the member's record depends. Prose and line numbers are not in it."""
    family, said = catalog.families[member.family], member.statements
    sources = _sources(catalog, family)
    written = [*said.claims.values(), *said.identities, *(x for item in said.related for x in item.formulas)]
    for source in sources:
        written += source.definition.formulas.values()
        written += (x for link in source.links for x in (link.by, link.power, *link.parameters.values()) if x)
    trees: list[Node] = [x.tree for x in written]
    shadows = [definition.tree for key, definition in catalog.scope.own.items() if key in STANDARD_SERIES]
    definitions = [(source.id, source.parameters, source.definition) for source in sources]
    names = (
        sorted(catalog.scope.own.keys() & STANDARD_SERIES.keys()),
        shadows,
        catalog.scope.needed(trees + shadows),
    )
    return cache.key("member", member, family.relations, definitions, names, sizes)


def compute_all(
    catalog: Catalog, members: Sequence[Member], sizes: Sizes, advance: Callable[[int], None] = lambda _: None
) -> tuple[dict[str, Record], list[RiordanError]]:
    """The records by member key, and the problems of the members that have none."""
    keys = [cache_key(catalog, member, sizes) for member in members]
    results: list[Result | None] = [cache.load(key) for key in keys]
    missing = [i for i, result in enumerate(results) if result is None]
    advance(len(members) - len(missing))
    computed = parallel_map(partial(record_or_problems, catalog, sizes=sizes), [members[i] for i in missing])
    for i, result in zip(missing, computed):
        results[i] = result
        if isinstance(result, Record):
            cache.store(keys[i], result)
        advance(1)
    records = {member.key: result for member, result in zip(members, results) if isinstance(result, Record)}
    return records, _first_few(error for result in results if isinstance(result, list) for error in result)


def _first_few(errors: Iterable[RiordanError]) -> list[RiordanError]:
    """One mistake shows in every member of its family; the first few from each place say enough."""
    seen, kept = Counter[str](), []
    for error in errors:
        place = error.message.partition(": ")[0]
        seen[place] += 1
        if seen[place] <= _REPEATS:
            kept.append(error)
    return kept
