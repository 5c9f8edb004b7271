"""Many members at once: from the cache where possible, and otherwise on all cores."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import partial

from riordan import cache
from riordan.catalog.model import Catalog, Family, Member
from riordan.compute.record import Record, Sizes
from riordan.errors import RiordanError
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


def _computed(catalog: Catalog, members: Sequence[Member], sizes: Sizes) -> Iterator[Result]:
    # The algebra is slow to import, and a build from the cache needs none.
    from riordan.compute.member import compute

    return parallel_map(partial(compute, catalog, sizes=sizes), members)


def compute_all(
    catalog: Catalog, members: Sequence[Member], sizes: Sizes, advance: Callable[[int], None] = lambda _: None
) -> tuple[dict[str, Record], list[RiordanError]]:
    """The records by member key, and the problems of the members that have none."""
    keys = [cache_key(catalog, member, sizes) for member in members]
    results: list[Result | None] = [cache.load(key) for key in keys]
    missing = [i for i, result in enumerate(results) if result is None]
    advance(len(members) - len(missing))
    for i, result in zip(
        missing, _computed(catalog, [members[i] for i in missing], sizes) if missing else ()
    ):
        results[i] = result
        if isinstance(result, Record):
            cache.store(keys[i], result)
        advance(1)
    records = {member.key: result for member, result in zip(members, results) if isinstance(result, Record)}
    # One mistake shows in every member of its family; the first few say enough.
    seen, problems = Counter[str](), []
    for error in (error for result in results if isinstance(result, list) for error in result):
        seen[place := error.message.partition(": ")[0]] += 1
        problems += [error] * (seen[place] <= _REPEATS)
    return records, problems
