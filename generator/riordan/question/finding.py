"""Whether the array of a question is in the atlas, or in the user's catalog."""

from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache, partial
from pathlib import Path
from typing import NamedTuple

from riordan import cache, resources
from riordan.article.document import Link
from riordan.article.wording.notation import title_of
from riordan.catalog.loading import is_packaged, load, locate
from riordan.catalog.model import Catalog, Values, member_key
from riordan.errors import InputError, LimitError
from riordan.facts.members import finding
from riordan.facts.members.finding import Fingerprint
from riordan.files import read_text
from riordan.notes import collected
from riordan.question.subject import Subject
from riordan.series.scalars import Quotient


class Found(NamedTuple):
    """A member, and how many terms of g and f agree. No terms are compared where it was named."""

    title: str
    family: str
    values: Values
    is_listed: bool
    terms: int

    @property
    def link(self) -> Link:
        return Link(self.title, self.family, self.values if self.is_listed else None)


def _found(catalog: Catalog, id: str, values: Values, terms: int) -> Found:
    family = catalog.family(id)
    member = family.member(values)
    return Found(title_of(family, member), id, member.values, member.listed, terms)


def _stored_fingerprints(path: Path) -> list[Fingerprint]:
    key = cache.key("fingerprints", read_text(path))
    if (found := cache.load(key, list[Fingerprint])) is None:
        cache.store(key, found := finding.all_fingerprints(load(path)))
    return found


def _matches(subject: Subject, known: list[Fingerprint], load_catalog: Callable[[], Catalog]) -> list[Found]:
    """Unlisted members are sought only where no listed one fits."""
    given = finding.fingerprint(subject.array(), "", {})
    matches = list(finding.listed_like(given, known))
    if not matches and not subject.member.family:
        for id, values in finding.candidates(given, known):
            matches += finding.unlisted_like(load_catalog(), given, id, values)
    # The plainest description leads.
    return [_found(load_catalog(), *match) for match in sorted(matches, key=lambda x: len(x.values))]


def in_the_atlas(subject: Subject, known: list[Fingerprint] | None = None) -> list[Found]:
    """The members that it is, or that its terms fit. `known` are the fingerprints of its own catalog."""
    catalog, member = subject
    named = [_found(catalog, member.family, member.values, 0)] if member.family else []
    if any(isinstance(x, Quotient) for x in member.values.values()):
        return named
    found: list[Found] = []
    # Other arrays are only tried here, and notes on them are not for the reader.
    with collected(), suppress(InputError, LimitError):
        if known is not None:
            found = _matches(subject, known, lambda: catalog)
        else:
            own = catalog.path if catalog.path.is_file() else locate(None)
            for path in [own] if member.family or is_packaged(own) else [own, resources.CATALOG]:
                found += _matches(subject, _stored_fingerprints(path), lru_cache(partial(load, path)))
    by_member: dict[str, Found] = {}
    for x in (*named, *found):
        by_member.setdefault(member_key(x.family, x.values), x)
    return list(by_member.values())
