"""Many members at once: from the cache where possible, and otherwise on all cores."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from functools import partial

from riordan import cache
from riordan.catalog.model import Catalog, Family, Member
from riordan.errors import LimitError, RiordanError
from riordan.facts.gather.member import record_or_problems
from riordan.facts.record import Record, Sizes
from riordan.formula.core.standard import STANDARD_SERIES
from riordan.formula.core.tree import Node
from riordan.notes import Noted, noted
from riordan.parallel import parallel_map

Result = Record | list[RiordanError]
_REPEATS = 3


def _sources(catalog: Catalog, family: Family) -> list[Family]:
    """The family, and each one that it is built from or related to."""
    found = [(catalog, family)]
    for home, known in found:
        for link in known.links if known is family else known.definition.sources:
            other = home.family(link.family)
            if all(other is not x for _, x in found):
                found.append((home.home(other.id), other))
    return [x for _, x in found]


def cache_key(catalog: Catalog, member: Member, sizes: Sizes) -> str:
    """A digest of everything on which the member's record depends. Prose and line numbers are not in it."""
    family, said = catalog.families[member.family], member.statements
    sources = _sources(catalog, family)
    written = [*said.claims.values(), *said.identities, *(x for item in said.related for x in item.formulas)]
    for source in sources:
        written += filter(None, (*source.definition.formulas.values(), source.definition.expression))
        written += (x for link in source.links for x in (link.by, link.power, *link.parameters.values()) if x)
    trees: list[Node] = [x.tree for x in written]
    trees += (tree for declaration in said.objects for tree in declaration.formulas)
    shadows = [definition.tree for key, definition in catalog.scope.own.items() if key in STANDARD_SERIES]
    definitions = [(source.id, source.parameters, source.definition) for source in sources]
    names = (
        sorted(catalog.scope.own.keys() & STANDARD_SERIES.keys()),
        shadows,
        catalog.scope.needed(trees + shadows),
    )
    # A counterexample avoids the listed values.
    listed = [x.values for x in family.members] if member.general else None
    return cache.key("member", member, family.relations, definitions, names, sizes, listed)


def _computed(catalog: Catalog, job: tuple[Member, Sizes]) -> Noted[Result]:
    return noted(record_or_problems, catalog, *job)


def met_a_limit(result: Result) -> bool:
    if isinstance(result, Record):
        return bool(result.left_out)
    return any(isinstance(error, LimitError) for error in result)


def compute_all(
    catalog: Catalog, jobs: Sequence[tuple[Member, Sizes]], advance: Callable[[int], None] = lambda _: None
) -> list[Result]:
    """For each member at its sizes, the record or the problems."""
    keys = [cache_key(catalog, *job) for job in jobs]
    results = [cache.load(key, Noted[Result]) for key in keys]
    # Families take the longest, so they start first.
    missing = sorted(
        (i for i, result in enumerate(results) if result is None), key=lambda i: not jobs[i][0].general
    )
    advance(len(jobs) - len(missing))
    for i, result in zip(missing, parallel_map(partial(_computed, catalog), [jobs[i] for i in missing])):
        results[i] = result
        # That a family has no form in general is no mistake to be mended, and is dear to find out again.
        if not met_a_limit(result.value) and (isinstance(result.value, Record) or jobs[i][0].general):
            cache.store(keys[i], result)
        advance(1)
    return [result.told() for result in results if result is not None]


def first_few(errors: Iterable[RiordanError]) -> list[RiordanError]:
    """One mistake shows in every member of its family; the first few from each place say enough."""
    seen, kept = Counter[str](), []
    for error in errors:
        place = error.message.partition(": ")[0]
        seen[place] += 1
        if seen[place] <= _REPEATS:
            kept.append(error)
    return kept
