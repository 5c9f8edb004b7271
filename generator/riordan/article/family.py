"""The article on a family: its definition, its general formulas, its members and its relations."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import takewhile

from riordan.article import document, terms
from riordan.article.claims import plainly
from riordan.article.document import (
    Block,
    Correction,
    Display,
    Evidence,
    Formula,
    Inline,
    Link,
    Matrix,
    Paragraph,
    Properties,
    Section,
    Triangle,
    Verbatim,
    aside,
    joined,
    say,
    section,
)
from riordan.article.glossary import glossary
from riordan.article.member import MAIN_SEQUENCES, MemberArticle
from riordan.article.notation import (
    NOT_DETERMINED,
    Notation,
    gamma_equation,
    left_side,
    mark_in_words,
    values_in_words,
)
from riordan.article.properties import properties
from riordan.article.relations import RELATIONS, operation_in_words, source_paragraphs
from riordan.article.tables import TableWriter
from riordan.catalog import model
from riordan.catalog.model import Catalog, Family
from riordan.facts.fact import Fact
from riordan.facts.statements import Statement
from riordan.formula.construct import number
from riordan.formula.latex import latex, name_latex
from riordan.formula.printer import text
from riordan.formula.tree import ZERO, Equation
from riordan.series.scalars import Scalar

_COLUMNS = ("member", "g-terms", "f", "B", "subgroups", "darga", "g-oeis")
LONGEST_IN_A_CELL = 43
# In characters, for the terms and rows of a family in general.
_LONGEST_TERM, _LONGEST_ROW = 60, 90


def _length(value: Scalar) -> int:
    return len(text(number(value)))


def _first_terms(sequence: document.Sequence) -> document.Sequence:
    """Those that fit a line. The rest are in the JSON."""
    return replace(sequence, terms=tuple(takewhile(lambda x: _length(x) <= _LONGEST_TERM, sequence.terms)))


def _first_rows(matrix: Matrix) -> Matrix:
    return replace(
        matrix, rows=tuple(takewhile(lambda row: sum(map(_length, row)) <= _LONGEST_ROW, matrix.rows))
    )


class FamilyArticle:
    def __init__(
        self,
        catalog: Catalog,
        family: Family,
        members: Sequence[MemberArticle],
        general: MemberArticle | None = None,
        obstacle: str | None = None,
    ) -> None:
        """A family with parameters has an article on its `general` member, or an `obstacle` to that."""
        self.general, self.obstacle = general, obstacle
        self.catalog, self.family, self.members = catalog, family, members
        self.id, self.title, self.kind = family.id, family.name, members[0].kind
        self.link = Link(family.name, family.id)
        self.notation = Notation(frozenset(family.parameters))

    @cached_property
    def sections(self) -> tuple[Section, ...]:
        title = "Members" if self.family.parameters else "The array"
        in_general = section("general", "In general", self.in_general())
        rest = [
            section("members", title, self._members()),
            section("derivation", "Derivation", self.derivation()),
            section("related", "Related families", self.relations()),
            section("corrections", "Differences from print", self.corrections()),
            section("source", "Source", source_paragraphs(self.catalog, self.family.sources)),
        ]
        definition = list(self.definition())
        if names := glossary(self.catalog.scope, [definition, in_general, rest[1:]]):
            definition.append(aside(*names))
        start = [section("about", "", self._about()), section("definition", "Definition", definition)]
        return tuple(filter(None, (*start, in_general, *rest)))

    def _about(self) -> Iterator[Block]:
        if self.family.description:
            yield say(self.family.description)
        yield Properties(((self.kind,), *((Verbatim(tag, "tag"),) for tag in self.family.tags)))

    @property
    def defining_formulas(self) -> list[Formula]:
        found = []
        for key, written in self.family.definition.formulas.items():
            if key != "equation":
                found.append(self.notation.formula(written.tree, left_side(key)))
            elif isinstance(written.tree, Equation):
                found.append(self.notation.formula(written.tree))
            else:
                found.append(self.notation.formula(Equation(written.tree, ZERO)))
        return found

    def definition(self) -> Iterator[Block]:
        definition = self.family.definition
        if definition.link is not None:
            yield self._relation(definition.link, None)
        else:
            yield say(self._lead())
            yield from map(Display, self.defining_formulas)
        if claims := list(self._claims()):
            conditions = (
                self.general.notation.conditions(self.general.record.assumptions) if self.general else ()
            )
            where = joined(((x,) for x in conditions), " and ")
            yield (
                say("Where ", *where, ", it has these properties:")
                if where
                else say("It has these properties:")
            )
            yield from map(Display, claims)

    def in_general(self) -> Iterator[Block]:
        """What holds for all values of the parameters."""
        if self.obstacle is not None:
            yield say("There are no results for the family in general: ", Verbatim(self.obstacle), ".")
        if (general := self.general) is None:
            return
        yield from general.assumptions()
        yield properties(general.notation, general.record)
        yield from (
            _first_terms(general.sequences[key]) for key in MAIN_SEQUENCES if key in general.sequences
        )
        yield from general.notes_on_series()
        for block in general.matrix_or_why_not():
            yield Triangle(tuple(map(_first_rows, block.matrices))) if isinstance(block, Triangle) else block
        yield from terms.term_formulas(general.notation, general.record)
        yield from terms.special_values(general.notation, general.record)

    def _for_all_values(self, key: tuple[str, str | int], of_members: Evidence) -> Evidence:
        """The evidence for a statement in general. Failing that, the members' and a counterexample."""
        if self.general is None:
            return of_members
        record, (kind, place) = self.general.record, key
        fact: Fact[Statement] | None
        if isinstance(place, str):
            fact = record.claims.get(place)
        else:
            fact = (record.identities if kind == "identity" else record.relations)[place]
        if fact is not None:
            evidence = self.general.notation.evidence(fact)
            return replace(evidence, words=f"{evidence.words} for all values")
        if found := record.counterexamples.get(key):
            return replace(of_members, words=f"{of_members.words}; false for {plainly(found.values)}")
        return of_members

    def _lead(self) -> str:
        definition = self.family.definition
        if definition.has_gamma:
            equation = gamma_equation("exp_gamma" in definition.formulas)
            return f"The first column has the generating function {equation}, where"
        if "equation" in definition.formulas:
            return "The generating function of the first column is the solution with constant term $1$ of"
        return (
            "The array is given, with $g = f/z$, by"
            if set(definition.formulas) == {"B"}
            else "The array is given by"
        )

    def _claims(self) -> Iterator[Formula]:
        said = self.family.statements
        for key, claim in said.claims.items():
            # A member may have a claim of its own in place of the family's.
            sharing = [x for x in self.members if x.member.statements.claims[key].tree is claim.tree]
            if sharing:
                evidence = self._evidence([x.record.claims.get(key) for x in sharing], len(self.members))
                evidence = self._for_all_values(("claim", key), evidence)
                yield replace(self.notation.formula(claim.tree, left_side(key)), evidence=evidence)
        for i, identity in enumerate(said.identities):
            evidence = self._evidence([x.record.identities[i] for x in self.members], len(self.members))
            yield replace(
                self.notation.formula(identity.tree), evidence=self._for_all_values(("identity", i), evidence)
            )

    def _evidence(self, facts: Sequence[Fact[Statement] | None], members: int) -> Evidence:
        """That of the weakest member. What holds for the members is not thereby proved for the family."""
        known = list(filter(None, facts))
        if len(known) < len(facts):
            return NOT_DETERMINED
        weakest = mark_in_words(min(fact.mark for fact in known))
        if not self.family.parameters:
            return weakest
        whom = (
            "the listed members" if len(facts) == members else f"{len(facts)} of the {members} listed members"
        )
        verb = "verified" if weakest.status == "proved" else weakest.words
        return Evidence("checked", f"{verb} for {whom} only", "†")

    def _members(self) -> Iterator[Block]:
        yield TableWriter(self.catalog, _COLUMNS, LONGEST_IN_A_CELL).table(self.members)
        if not self.family.parameters:
            yield self.example.triangle
            yield say(replace(self.example.link, words="Everything about this array"))

    @cached_property
    def example(self) -> MemberArticle:
        """The member whose derivation stands for the family's: a named one, else the fullest."""
        return max(self.members, key=lambda article: (bool(article.member.name), len(article.derivation)))

    def derivation(self) -> Iterator[Block]:
        example = self.general if self.general and self.general.derivation else self.example
        if example.derivation and example.values:
            yield say("This is the derivation for ", replace(example.link, words=example.values), ".")
        yield from example.derivation_with_credit()

    @property
    def links(self) -> list[tuple[model.Link, Evidence | None]]:
        """The construction that defines it, which needs no evidence, and then its relations."""
        defining = self.family.definition.link
        relations = [(link, self._evidence_of_relation(i)) for i, link in enumerate(self.family.relations)]
        return [*([(defining, None)] if defining else []), *relations]

    def _evidence_of_relation(self, index: int) -> Evidence:
        link = self.family.relations[index]
        concerned = [x for x in self.members if link.when.items() <= x.member.values.items()]
        facts = [x.record.relations[index] for x in concerned]
        if link.when.keys() == set(self.family.parameters) and facts[0] is not None:
            return mark_in_words(facts[0].mark)
        return self._for_all_values(("relation", index), self._evidence(facts, len(facts)))

    def relations(self) -> Iterator[Block]:
        for index, link in enumerate(self.family.relations):
            yield self._relation(link, self._evidence_of_relation(index))
        arising = [
            (Link(other.name, other.id),)
            for other in self.catalog.families.values()
            if other.id != self.id and any(link.family == self.id for link in other.links)
        ]
        if arising:
            yield say("From it arise: ", *joined(arising, "; "), ".")

    def _relation(self, link: model.Link, evidence: Evidence | None) -> Paragraph:
        start = f"For {values_in_words(link.when)} it is" if link.when else "It is"
        words: list[Inline] = [
            f"{start} {RELATIONS[link.operation]} ",
            Link(self.catalog.families[link.family].name, link.family),
        ]
        if link.parameters:
            values = (rf"${name_latex(name)} \mapsto {latex(x.tree)}$" for name, x in link.parameters.items())
            words.append(f" ({', '.join(values)})")
        by, power = (None if written is None else written.tree for written in (link.by, link.power))
        return say(*words, *operation_in_words(self.notation, link.operation, by, power), evidence, ".")

    def corrections(self) -> list[Correction]:
        return [Correction(x.at, x.printed, x.corrected, x.why) for x in self.family.corrections]
