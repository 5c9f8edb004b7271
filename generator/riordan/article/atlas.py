"""The articles of a whole catalog, and what spans them: the tables, the index of sequences and the book."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from riordan.article import document
from riordan.article.document import Block, Entry, Paragraph, Section, Table, aside, find, joined, say
from riordan.article.entries import provenance_note
from riordan.article.family import LONGEST_IN_A_CELL, FamilyArticle
from riordan.article.glossary import glossary
from riordan.article.member import MAIN_SEQUENCES, MemberArticle
from riordan.article.relations import source_paragraphs
from riordan.article.tables import TableWriter
from riordan.catalog import model
from riordan.catalog.model import Catalog
from riordan.errors import InputError
from riordan.facts.linked import LinkedMember

SUMMARY = model.Table(
    "summary", (), ("name", "g", "B", "g-oeis"), "The members of the atlas.", "tab:summary", "longtable"
)
_ALL_ARRAYS = ("link", "g-terms", "f", "B", "kind", "subgroups", "darga", "B-type", "tags", "g-oeis")
_ROWS_IN_THE_BOOK = 6


@dataclass(frozen=True)
class Occurrence:
    article: MemberArticle
    sequence: document.Sequence
    entry: Entry


class Atlas:
    def __init__(
        self, catalog: Catalog, members: Sequence[LinkedMember], obstacles: Mapping[str, str] | None = None
    ) -> None:
        self.catalog, self._linked, self._obstacles = catalog, members, obstacles or {}
        articles = [MemberArticle(catalog, linked) for linked in members]
        self.members = {article.key: article for article in articles if not article.member.general}
        # The families in general, by id.
        self.general = {article.key: article for article in articles if article.member.general}
        by_family: dict[str, list[MemberArticle]] = {}
        for article in self.members.values():
            by_family.setdefault(article.family.id, []).append(article)
        self.families = {
            id: FamilyArticle(
                catalog, catalog.families[id], found, self.general.get(id), self._obstacles.get(id)
            )
            for id, found in by_family.items()
        }

    def table(self, declared: model.Table) -> Table:
        articles = [self._article(member) for member in declared.members]
        return TableWriter(self.catalog, declared.columns).table(articles, declared.concerned)

    def _article(self, member: model.Member) -> MemberArticle:
        if member.general and member.key not in self.general:
            raise InputError(
                f"a table needs the family {member.key} in general: {self._obstacles[member.key]}"
            )
        return (self.general if member.general else self.members)[member.key]

    @cached_property
    def summary(self) -> Table:
        return self.table(replace(SUMMARY, members=tuple(self.catalog.members)))

    @property
    def all_arrays(self) -> Table:
        return TableWriter(self.catalog, _ALL_ARRAYS, LONGEST_IN_A_CELL).table(list(self.members.values()))

    @cached_property
    def index(self) -> dict[str, list[Occurrence]]:
        """For each A-number in order, the places where it occurs."""
        found: dict[str, list[Occurrence]] = {}
        for article in self.members.values():
            for sequence in article.sequences.values():
                for entry in sequence.entries:
                    found.setdefault(entry.id, []).append(Occurrence(article, sequence, entry))
        return dict(sorted(found.items()))

    @property
    def provenance(self) -> list[Paragraph]:
        sources = dict.fromkeys(source for linked in self._linked for source in linked.provenance)
        return list(map(provenance_note, sources))

    @property
    def book(self) -> list[Section]:
        return [_family_in_the_book(family) for family in self.families.values()]


def _family_in_the_book(family: FamilyArticle) -> Section:
    blocks: list[Block] = [say(family.family.description), *family.definition(), *family.relations()]
    blocks += source_paragraphs(family.catalog, family.family.sources)
    blocks += family.corrections()
    lead = [say("In general the array is as follows.")] if family.general else []
    rest = [*lead, *family.in_general(), *family.derivation(), *map(_member_in_the_book, family.members)]
    if names := glossary(family.catalog.scope, [blocks, rest]):
        blocks.append(say(*names))
    return Section(family.id, family.title, (*blocks, *rest), target=family.link)


def _member_in_the_book(article: MemberArticle) -> Section:
    title = article.values or "The array"
    if article.member.name:
        title = f"{article.member.name} ({article.values})" if article.values else article.member.name
    return Section(article.key, title, tuple(_in_brief(article)), target=article.link)


def _in_brief(article: MemberArticle) -> Iterator[Block]:
    if article.member.description:
        yield say(article.member.description)
    yield from article.caveats()
    yield from (
        replace(article.sequences[key], entries=()) for key in MAIN_SEQUENCES if key in article.sequences
    )
    matrix = article.matrices["matrix"]
    yield replace(matrix, rows=matrix.rows[:_ROWS_IN_THE_BOOK])
    yield from article.remarks()
    if entries := list(find(Entry, list(article.sequences.values()))):
        yield aside("OEIS: ", *joined(((entry,) for entry in entries), "; "), ".")
