"""What spans the families of a catalog: the chapters, the tables and the indexes."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from riordan.article.document import Link, Paragraph, Row, Section, Sentence, Table, Triangle
from riordan.article.pages.abstract import SUMMARY, Abstract, Occurrence, all_arrays_writer
from riordan.article.pages.classification import classification
from riordan.article.pages.member import MemberArticle
from riordan.article.pages.tables import TableWriter
from riordan.article.sections.entries import provenance_note
from riordan.article.theory.chapter import theory_chapter
from riordan.catalog import model
from riordan.catalog.model import Catalog, Theme
from riordan.errors import InputError


@dataclass(frozen=True)
class Chapter:
    key: str
    theme: Theme
    families: tuple[Abstract, ...]

    @property
    def illustrated(self) -> Abstract | None:
        """The first family with objects of its own, or else with any."""
        return max((x for x in self.families if x.figure), key=lambda x: x.is_declared, default=None)


def _alphabetical(name: str) -> str:
    letters = unicodedata.normalize("NFKD", re.sub(r"\\[a-zA-Z]+|^The ", "", name)).lower()
    return re.sub(r"[^a-z0-9 ]", "", letters)


class Atlas:
    def __init__(
        self,
        catalog: Catalog,
        abstracts: Sequence[Abstract],
        catalan: MemberArticle,
        example: MemberArticle,
        borrowed: Sequence[MemberArticle],
    ) -> None:
        """The `example` is for the home page, and the `borrowed` members are for the tables."""
        self.catalog, self.example = catalog, example
        self._borrowed = {article.key: article for article in borrowed}
        self.theory = theory_chapter(Triangle(catalan.triangle.matrices))
        self.families = {abstract.id: abstract for abstract in abstracts}
        self.members = [link for abstract in abstracts for link in abstract.members]

    @cached_property
    def chapters(self) -> list[Chapter]:
        """Families without a theme come last."""
        themes = {
            **self.catalog.themes,
            "": Theme("Further families" if self.catalog.themes else "The families"),
        }
        found = (
            Chapter(key or "further", theme, tuple(x for x in self.families.values() if x.theme == key))
            for key, theme in themes.items()
        )
        return [chapter for chapter in found if chapter.families]

    @cached_property
    def classification(self) -> list[Section]:
        return classification([x.classified for chapter in self.chapters for x in chapter.families])

    def _row(self, columns: tuple[str, ...], member: model.Member) -> Row:
        if member.family not in self.families:
            article = self._borrowed[member.key]
            return TableWriter(article.catalog, columns).row(article)
        abstract = self.families[member.family]
        if member.key not in abstract.rows[columns]:
            raise InputError(f"a table needs the family {member.key} in general: {abstract.obstacle}")
        return abstract.rows[columns][member.key]

    def table(self, declared: model.Table) -> Table:
        rows = [self._row(declared.columns, member) for member in declared.members]
        return TableWriter(self.catalog, declared.columns).table(rows, declared.concerned)

    @property
    def summary(self) -> Table:
        return self.table(replace(SUMMARY, members=tuple(self.catalog.members)))

    @property
    def all_arrays(self) -> Table:
        writer = all_arrays_writer(self.catalog)
        return writer.table([self._row(writer.columns, member) for member in self.catalog.members])

    @cached_property
    def index(self) -> dict[str, list[Occurrence]]:
        """For each A-number in order, the places where it occurs."""
        found: dict[str, list[Occurrence]] = {}
        for abstract in self.families.values():
            for occurrence in abstract.occurrences:
                found.setdefault(occurrence.entry.id, []).append(occurrence)
        return dict(sorted(found.items()))

    @property
    def names(self) -> list[tuple[str, Link]]:
        found = [(name, abstract.link) for abstract in self.families.values() for name in abstract.names]
        return sorted(found, key=lambda item: _alphabetical(item[0]))

    @property
    def notation(self) -> list[Sentence]:
        """The named series of the book, in the order in which they first occur."""
        in_order = (abstract for chapter in self.chapters for abstract in chapter.families)
        return list(dict.fromkeys(said for abstract in in_order for said in abstract.notation))

    @property
    def provenance(self) -> list[Paragraph]:
        sources = dict.fromkeys(x for abstract in self.families.values() for x in abstract.provenance)
        return list(map(provenance_note, sources))
