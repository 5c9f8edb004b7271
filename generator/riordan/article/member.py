"""The article on one array: its sections, in their order."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from riordan.article import claims, entries, matrices, terms
from riordan.article.derivation import Derivation
from riordan.article.document import (
    Block,
    Display,
    Entry,
    Evidence,
    Formula,
    Link,
    Matrix,
    Pair,
    Paragraph,
    Remarks,
    Section,
    Sequence,
    Triangle,
    Verbatim,
    aside,
    joined,
    say,
    section,
)
from riordan.article.glossary import glossary, names_in
from riordan.article.notation import Notation, left_side, title_of, values_in_words
from riordan.article.properties import kind_of, properties
from riordan.article.relations import source_paragraphs
from riordan.article.sequences import SequenceWriter
from riordan.article.series import OF_THE_DERIVATION, algebraic_remarks, brief_form
from riordan.catalog.model import Catalog
from riordan.facts.fact import Fact
from riordan.facts.linked import LinkedMember
from riordan.oeis.numbers import CREDIT
from riordan.vocabulary import EXPONENTIAL_PAIR

MAIN_SEQUENCES = ("g", "f", "B", "beta")


class MemberArticle:
    def __init__(self, catalog: Catalog, linked: LinkedMember) -> None:
        self.catalog, self.linked = catalog, linked
        self.family, self.member, self.record = linked.family, linked.member, linked.record
        self.key, self.kind = self.member.key, kind_of(self.record)
        self.title = title_of(self.family, self.member)
        self.values = values_in_words(self.member.values)
        self.link = Link(self.title, self.family.id, None if self.member.general else self.member.values)
        self.notation = Notation(frozenset(self.member.values), self.record.assumptions)

    @cached_property
    def sections(self) -> tuple[Section, ...]:
        """The whole article. A new kind of result is added here, and shows in every medium."""
        more = (
            []
            if not self.matrices
            else [
                section(
                    "recurrences", "Minimal polynomials, recurrences and growth", self.remarks(), folded=True
                ),
                section("inverse", "The inverse", [self.matrices["inverse"]], folded=True),
                section("production", "The production matrix", self._production(), folded=True),
                section("oeis", "Further sequences, and links to the OEIS", self._further(), folded=True),
            ]
        )
        rest = [
            section("matrix", "", self.matrix_or_why_not()),
            section("entries", "Entries and terms", terms.term_formulas(self.notation, self.record)),
            section("derivation", "Derivation", self.derivation_with_credit()),
            section("identities", "Identities and relations", self._identities()),
            section("more", "More about the array", more),
            section("source", "Source and use", self._source()),
        ]
        main = [self.sequences[key] for key in MAIN_SEQUENCES if key in self.sequences]
        start = [
            section("about", "", self._about()),
            section("series", "", (replace(sequence, entries=sequence.entries[:1]) for sequence in main)),
            section("notation", "", self._notes_on_notation([main, rest])),
        ]
        return tuple(filter(None, (*start, *rest)))

    # What other documents take from this one.

    @cached_property
    def sequences(self) -> dict[str, Sequence]:
        return SequenceWriter(self.linked, self.notation).sequences()

    def best_entry(self, key: str) -> Entry | None:
        found = self.sequences[key].entries if key in self.sequences else ()
        return found[0] if found and found[0].verified else None

    def brief(self, key: str) -> Formula | None:
        """The one formula for a series that a table or a paper would print."""
        series = self.record.series[key]
        fact = brief_form(series, self.notation.parameters)
        if fact is None and self.member.general and key in MAIN_SEQUENCES:
            fact = series.closed
        if fact is None:
            return None
        shown = (formula for formula in self.sequences[key].formulas if formula.tree is fact.statement.right)
        return next(shown, None) or self.notation.equation(fact, left_side(key))

    @cached_property
    def pair(self) -> Pair:
        return matrices.pair_of(self.notation, self.record)

    @cached_property
    def matrices(self) -> dict[str, Matrix]:
        return matrices.matrices_of(self.record, self.pair)

    @property
    def triangle(self) -> Triangle:
        return Triangle(tuple(self.matrices[key] for key in ("matrix", "reduced") if key in self.matrices))

    def matrix_or_why_not(self) -> list[Block]:
        if self.matrices:
            return [self.triangle]
        return [say("The places of the terms depend on the step of the aeration, so none are listed.")]

    @cached_property
    def derivation(self) -> list[Block]:
        return Derivation(self.record, self.notation).blocks()

    def derivation_with_credit(self) -> list[Block]:
        credit = aside("Theorem numbers are those of Burstein and Shapiro.")
        return [*self.derivation, credit] if self.derivation else []

    def remarks(self) -> Iterator[Remarks]:
        for name in ("g", "f", "B"):
            if name in self.record.series and self.record.core is None:
                said = algebraic_remarks(self.notation, name, self.record.series[name])
                yield Remarks(f"${name}$", tuple(said))

    @property
    def doubt(self) -> Evidence | None:
        """The evidence that it is a pseudo-involution, where that falls short of a proof."""
        outcome = self.record.pseudo_involution
        return (
            self.notation.evidence(outcome) if isinstance(outcome, Fact) and not outcome.is_proved else None
        )

    def assumptions(self) -> Iterator[Paragraph]:
        if conditions := self.notation.conditions(self.record.assumptions):
            yield say("Throughout, ", *joined(((x,) for x in conditions), " and "), ".")

    def caveats(self) -> Iterator[Paragraph]:
        """What any excerpt must say too, lest it claim more than is known."""
        yield from self.assumptions()
        if self.doubt is not None:
            yield say(f"That the array is a pseudo-involution is {self.doubt.words}.")

    # The other sections.

    def _about(self) -> Iterator[Block]:
        description = self.member.description or ("" if self.member.values else self.family.description)
        if description:
            yield say(description)
        yield properties(self.notation, self.record)
        yield from self.assumptions()
        yield from terms.special_values(self.notation, self.record)

    def _notes_on_notation(self, parts: object) -> Iterator[Paragraph]:
        if names := glossary(self.catalog.scope, parts):
            yield aside(*names)
        yield from self.notes_on_series()

    def notes_on_series(self) -> Iterator[Paragraph]:
        b = self.sequences.get("B")
        for name, words in OF_THE_DERIVATION.items():
            if b is not None and any(name in names_in(formula.tree) for formula in b.formulas):
                yield aside(f"{words} as in the derivation.")
        if self.record.exponential:
            beta = r", and $\beta_j = (2j+1)!\,[z^j]B$" if b is not None else ""
            yield aside(rf"The terms of $g$ and $f$ are $n!\,[z^n]${beta}.")
        if self.record.has_symbols:
            yield aside("At special values a polynomial may factor, and the array may lie in more subgroups.")

    def _identities(self) -> Iterator[Block]:
        yield from claims.statements(self.notation, self.record)
        yield from map(Display, claims.open_statements(self.notation, self.record))
        for fact in self.record.all_relations:
            yield claims.relation(self.catalog, self.notation, fact)
        if self.member.general:
            yield from claims.for_members_only(self.notation, self.family, self.record)

    def _production(self) -> Iterator[Block]:
        yield self.matrices["production"]
        if self.record.exponential:
            yield say(matrices.EXPONENTIAL_PRODUCTION)
            yield from (self.sequences[key] for key in EXPONENTIAL_PAIR)
        yield say(matrices.NOT_THE_PAIR if self.record.exponential else matrices.ORDINARY_PRODUCTION)
        yield from (self.sequences[key] for key in ("A", "Z"))

    def _further(self) -> Iterator[Block]:
        for key, sequence in self.sequences.items():
            if key in MAIN_SEQUENCES:
                if len(sequence.entries) > 1:
                    yield Sequence(f"more-{key}", sequence.label, (), entries=sequence.entries[1:])
            elif key not in ("A", "Z", *EXPONENTIAL_PAIR):
                yield sequence
        if any(sequence.entries or sequence.not_found for sequence in self.sequences.values()):
            yield from map(entries.provenance_note, self.linked.provenance)

    def _source(self) -> Iterator[Block]:
        yield from source_paragraphs(self.catalog, self.family.sources)
        if self.family.id and not self.record.has_symbols:
            yield say("On the command line it is ", Verbatim(f"riordan show {self.key}", "command"), ".")
        if any(entry.name for sequence in self.sequences.values() for entry in sequence.entries):
            yield aside(f"Names of sequences: {CREDIT}.")
