"""The article on one array: its sections, in their order."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property
from itertools import takewhile

from riordan.article.document import (
    Block,
    Display,
    Entry,
    Evidence,
    Figure,
    Formula,
    Link,
    Matrix,
    Pair,
    Paragraph,
    Remarks,
    Result,
    Section,
    Sequence,
    Triangle,
    Verbatim,
    as_prose,
    aside,
    find,
    joined,
    say,
    section,
)
from riordan.article.sections import claims, entries, matrices, terms
from riordan.article.sections.definition import definition
from riordan.article.sections.expressions import as_expression
from riordan.article.sections.moments import moments
from riordan.article.sections.objects import ObjectWriter
from riordan.article.sections.properties import kind_of, properties
from riordan.article.sections.relations import source_paragraphs
from riordan.article.sections.sequences import SequenceWriter
from riordan.article.sections.series import algebraic_remarks
from riordan.article.theorem.alone import as_paragraphs
from riordan.article.theorem.auxiliary import auxiliary_series
from riordan.article.theorem.entries import entries_theorem
from riordan.article.theorem.statement import theorem
from riordan.article.theory.markup import ref
from riordan.article.wording.forms import OF_THE_THEORY, brief_form, is_constant
from riordan.article.wording.glossary import Glossary, names_in
from riordan.article.wording.notation import Notation, left_side, title_of, values_in_words
from riordan.catalog.model import Catalog, Written
from riordan.facts.gather.linked import LinkedMember
from riordan.facts.search.forms import inverts
from riordan.formula.core.construct import number
from riordan.formula.write.printer import text
from riordan.oeis.numbers import CREDIT
from riordan.proof.fact import Fact
from riordan.series.scalars import Scalar
from riordan.vocabulary import EXPONENTIAL_PAIR

MAIN_SEQUENCES = ("g", "f", "B", "beta")
# Those whose best entries of the OEIS are in the book's index.
INDEXED = (*MAIN_SEQUENCES, "matrix")
AUXILIARY = ("delta", "D", "epsilon", "E")
UNMARKED = "What bears no mark is proved"
# In characters, for the terms and rows of a family in general. The rest are in the JSON.
_LONGEST_TERM, _LONGEST_ROW = 50, 80


def _length(value: Scalar) -> int:
    return len(text(number(value)))


def said_by(formula: Formula) -> tuple[str, str]:
    """Two formulas that say the same have the same two sides."""
    return text(formula.left or formula.tree).removesuffix("(z)"), text(formula.tree)


def with_glossary(glossary: Glossary, key: str, title: str, blocks: Iterable[Block | None]) -> Section | None:
    """A section that ends by defining the names which are new in it."""
    kept = list(filter(None, blocks))
    return section(key, title, [*kept, glossary.after(kept)])


class MemberArticle:
    def __init__(self, catalog: Catalog, linked: LinkedMember) -> None:
        self.catalog, self.linked = catalog, linked
        self.family, self.member, self.record = linked.family, linked.member, linked.record
        self.key, self.kind = self.member.key, kind_of(self.record)
        self.title = title_of(self.family, self.member)
        self.values = values_in_words(self.member.values)
        self.link = Link(self.title, self.family.id, None if self.member.general else self.member.values)
        self.notation = Notation(frozenset(self.member.values), self.record.assumptions)
        self.objects = ObjectWriter(self.record, self.notation)

    def opening(self, glossary: Glossary, chooses: bool = False) -> list[Section]:
        """What fits a screen or two. With `chooses`, a reader can pick an entry to see what it counts."""
        about, main = list(self._about()), self.main_sequences()
        notes = [glossary.after([about, main]), *self.notes_on_series(), self.note_on_marks]
        matrix = self.matrix_or_why_not()
        if chooses and self.matrices:
            matrix = [replace(self.triangle, figures=self.objects.entry_figures())]
        found = (
            section("about", "", about),
            section("series", "", main),
            section("notation", "", as_prose(filter(None, notes))),
            section("matrix", "", matrix),
        )
        return list(filter(None, found))

    def sections(self, chooses: bool = False) -> tuple[Section, ...]:
        """The whole article. A new kind of result is added here, and shows in every medium."""
        glossary = Glossary(self.catalog.scope)
        opening = self.opening(glossary, chooses)
        rest = [
            self.theorem_section(glossary),
            section("objects", "What it counts", self.what_it_counts()),
            section("entries", "Entries and terms", self.entries_and_terms()),
            with_glossary(glossary, "identities", "Identities and relations", self.identities()),
            with_glossary(glossary, "more", "More about the array", self._folded() if self.matrices else []),
            section("source", "Source and use", self._source()),
        ]
        return (*opening, *filter(None, rest))

    def _folded(self) -> Iterator[Section | None]:
        yield section("recurrences", "Equations, recurrences and growth", self.remarks(), folded=True)
        yield section("moments", "Hankel transforms and continued fractions", self.moments(), folded=True)
        yield section("inverse", "The inverse", [self.matrices["inverse"]], folded=True)
        yield section("production", "The production matrix", self._production(), folded=True)
        yield section("oeis", "Further sequences, and links to the OEIS", self._further(), folded=True)

    # What other documents take from this one.

    @cached_property
    def sequences(self) -> dict[str, Sequence]:
        return SequenceWriter(self.linked, self.notation).sequences()

    def main_sequences(self) -> list[Sequence]:
        """Each with its best entry. An equation that the definition states is not repeated."""
        found = []
        for key in filter(self.sequences.__contains__, MAIN_SEQUENCES):
            sequence = self.sequences[key]
            shown = sequence.terms
            if self.member.general:
                shown = tuple(takewhile(lambda x: _length(x) <= _LONGEST_TERM, shown))
            solves = None if key == "g" and self.record.construction is None else sequence.solves
            found.append(replace(sequence, terms=shown, solves=solves, entries=sequence.entries[:1]))
        return found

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
        formula = self.notation.with_whole_roots(self.notation.equation(fact, left_side(key)))
        return next((x for x in self.sequences[key].formulas if x.tree is formula.tree), formula)

    def printed(self, key: str) -> Formula | None:
        """That formula; but the equation of g says more plainly what a reversion would."""
        formula = self.brief(key)
        if key == "g" and formula is not None and inverts(formula.tree):
            return self.sequences[key].solves or formula
        return formula

    @cached_property
    def pair(self) -> Pair:
        return matrices.pair_of(self.notation, self.record)

    @cached_property
    def matrices(self) -> dict[str, Matrix]:
        return matrices.matrices_of(self.record, self.pair)

    @property
    def triangle(self) -> Triangle:
        found = [self.matrices[key] for key in ("matrix", "reduced") if key in self.matrices]
        if self.member.general:
            for i, matrix in enumerate(found):
                rows = takewhile(lambda row: sum(map(_length, row)) <= _LONGEST_ROW, matrix.rows)
                found[i] = replace(matrix, rows=tuple(rows))
        return Triangle(tuple(found))

    def matrix_or_why_not(self) -> list[Block]:
        if self.matrices:
            return [self.triangle]
        return [say("The places of the terms depend on the step of the aeration, so none are listed.")]

    @cached_property
    def theorem(self) -> Result | None:
        return theorem(self.notation, self.record)

    @cached_property
    def entries_theorem(self) -> Result | None:
        return entries_theorem(self.notation, self.record)

    @cached_property
    def auxiliary(self) -> list[Block]:
        return auxiliary_series(self.notation, self.record)

    def theorem_section(self, glossary: Glossary) -> Section | None:
        """A theorem defines its own names."""
        blocks = [self.theorem, *self.auxiliary, glossary.after(self.auxiliary)]
        return section("theorem", "Theorem and proof" if self.record.theorem else "Statement", blocks)

    @property
    def derivation(self) -> list[Block]:
        """That section, where there can be no theorems."""
        return as_paragraphs([*filter(None, [self.theorem]), *self.auxiliary])

    def entries_and_terms(self, every: bool = False) -> list[Block]:
        return [
            *filter(None, [self.entries_theorem]),
            *terms.term_formulas(self.notation, self.record, every),
        ]

    def what_it_counts(self) -> list[Block]:
        return [*self.objects.blocks(self.record.counts), *self.objects.about_entries()]

    @property
    def declares_objects(self) -> bool:
        return any(x.applies_to(self.member.values) for x in self.member.statements.objects)

    @cached_property
    def figure(self) -> Figure | None:
        """The one that stands for the array."""
        return self.objects.figure(self.record.counts[0]) if self.record.counts else None

    @property
    def note_on_marks(self) -> Paragraph:
        return aside(
            f"{UNMARKED}, for all values of the parameters." if self.member.general else f"{UNMARKED}."
        )

    def moments(self) -> list[Block]:
        return moments(self.notation, self.record, self.sequences)

    def remarks(self) -> Iterator[Remarks]:
        for name in ("g", "f", "B"):
            series = None if self.record.core else self.record.series.get(name)
            if series and (said := algebraic_remarks(self.notation, name, series)):
                yield Remarks(f"${name}$", tuple(said))

    @property
    def doubt(self) -> Evidence | None:
        """The evidence that it is a pseudo-involution, where that falls short of a proof."""
        outcome = self.record.pseudo_involution
        return (
            self.notation.evidence(outcome) if isinstance(outcome, Fact) and not outcome.is_proved else None
        )

    def assumptions(self, lead: str = "Throughout") -> Iterator[Paragraph]:
        if conditions := self.notation.conditions(self.record.assumptions):
            yield say(f"{lead}, ", *joined(((x,) for x in conditions), " and "), ".")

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
        special = terms.special_values(self.notation, self.record)
        yield from as_prose([*self.definition(), *self.assumptions(), *special])
        yield properties(self.notation, self.record)

    def definition(self) -> Iterator[Block]:
        """Nothing where the formulas that follow at once are the definition."""
        record = self.record
        if record.construction is not None:
            yield claims.relation(self.catalog, self.notation, record.construction)
        elif self.family.definition.expression is not None:
            yield from as_expression(
                self.catalog, self.notation, self.family.definition.expression, self.member.values
            )
        elif self.family.definition.link is not None:
            yield claims.link_in_general(self.catalog, self.notation, self.family.definition.link, None)
        elif record.definition.keys() == {"B"} or not all(map(self._is_shown, record.definition)):
            yield from definition(self.notation, record.definition)

    def _is_shown(self, key: str) -> bool:
        written = text(self.notation.formula(self.record.definition[key]).tree)
        return key in self.sequences and any(text(x.tree) == written for x in self.sequences[key].formulas)

    def notes_on_series(self) -> Iterator[Paragraph]:
        b = self.sequences.get("B")
        for name, (words, key) in OF_THE_THEORY.items():
            if b is not None and any(name in names_in(formula.tree) for formula in b.formulas):
                yield aside(f"{words} as in ", ref(key), ".")
        if self.record.exponential:
            beta = r", and $\beta_j = (2j+1)!\,[z^j]B$" if b is not None else ""
            yield aside(rf"The terms of $g$ and $f$ are $n!\,[z^n]${beta}.")
        if self.record.left_out:
            yield aside("Some results are left out, since they are past the limits on size.")
        if self.record.has_symbols:
            yield aside("At special values the array may lie in more subgroups.")

    def identities(self) -> Iterator[Block]:
        is_instance = bool(self.member.values) and not self.member.general
        of_family = (
            replace(self.family.statements, claims=self._claims_of_the_family()) if is_instance else None
        )
        said = set(
            map(
                said_by,
                find(Formula, [self.theorem, self.auxiliary, self.entries_and_terms()]),
            )
        )
        stated = list(claims.statements(self.notation, self.record, of_family))
        for block, following in zip(stated, [*stated[1:], None]):
            # A sentence goes with the display that it leads to.
            formula = next(find(Formula, following if isinstance(block, Paragraph) else block))
            is_said = said_by(formula) in said or (
                said_by(formula)[0] in AUXILIARY and is_constant(formula.tree)
            )
            if not is_said or (formula.evidence and formula.evidence.status != "proved"):
                yield block
        yield from map(Display, claims.open_statements(self.notation, self.record))
        for fact in filter(None, self.record.relations):
            yield claims.relation(self.catalog, self.notation, fact)
        if self.member.general:
            yield from claims.for_members_only(self.notation, self.family, self.record)

    def _claims_of_the_family(self) -> dict[str, Written]:
        own = self.member.statements.claims
        return {key: x for key, x in self.family.statements.claims.items() if own[key].tree is x.tree}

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
            elif key not in ("A", "Z", *EXPONENTIAL_PAIR) and not key.startswith("hankel"):
                yield sequence
        if any(sequence.entries or sequence.not_found for sequence in self.sequences.values()):
            yield from map(entries.provenance_note, self.linked.provenance)

    def _source(self) -> Iterator[Block]:
        yield from source_paragraphs(self.catalog, self.family.sources)
        if self.family.id and not self.record.has_symbols:
            yield say("On the command line it is ", Verbatim(f"riordan show {self.key}", "command"), ".")
        if any(entry.name for sequence in self.sequences.values() for entry in sequence.entries):
            yield aside(f"Names of sequences: {CREDIT}.")
