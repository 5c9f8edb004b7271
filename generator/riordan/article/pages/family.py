"""The article on a family: its definition, its general formulas, its members and its relations."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property

from riordan.article.document import (
    Block,
    Correction,
    Display,
    Evidence,
    Formula,
    Link,
    Properties,
    Section,
    Verbatim,
    as_prose,
    aside,
    find,
    joined,
    say,
    section,
)
from riordan.article.pages.member import AUXILIARY, UNMARKED, MemberArticle, said_by, with_glossary
from riordan.article.pages.tables import TableWriter
from riordan.article.sections import terms
from riordan.article.sections.claims import claim_formula, link_in_general, plainly, with_its_range
from riordan.article.sections.definition import defining_formulas, definition
from riordan.article.sections.expressions import as_expression
from riordan.article.sections.properties import properties
from riordan.article.sections.relations import source_paragraphs
from riordan.article.wording.forms import is_constant
from riordan.article.wording.glossary import Glossary
from riordan.article.wording.notation import CONJECTURE, NOT_DETERMINED, Notation, mark_in_words
from riordan.catalog import model
from riordan.catalog.model import Catalog, Family
from riordan.facts.gather.linked import Findings
from riordan.proof.fact import Fact
from riordan.proof.statements import Statement

_COLUMNS = ("member", "g-terms", "f", "B", "subgroups", "darga", "g-oeis")
LONGEST_IN_A_CELL = 43


class FamilyArticle:
    def __init__(self, catalog: Catalog, family: Family, found: Findings) -> None:
        """A family with parameters has an article on its `general` member, or an `obstacle` to that."""
        articles = [MemberArticle(catalog, x) for x in found.members if x.family.id == family.id]
        self.members = [article for article in articles if not article.member.general]
        self.general = next((article for article in articles if article.member.general), None)
        # The one article that speaks for all of it.
        self.whole = self.general if family.parameters else self.members[0]
        self.obstacle = found.obstacles.get(family.id)
        self.catalog, self.family = catalog, family
        self.id, self.title, self.kind = family.id, family.name, self.members[0].kind
        self.link = Link(family.name, family.id)
        self.notation = Notation(frozenset(family.parameters))

    @cached_property
    def sections(self) -> tuple[Section, ...]:
        glossary, has_members = Glossary(self.catalog.scope), bool(self.family.parameters)
        definition, in_general = (
            as_prose([*self.definition(), *self.special_values()]),
            list(self.in_general()),
        )
        marks = self.general.note_on_marks if self.general else aside(f"{UNMARKED}.")
        notes = [glossary.after([definition, in_general]), *self.notes(), marks]
        found = [
            section("about", "", self._about()),
            section("definition", "", definition),
            section("general", "In general" if has_members else "", in_general),
            section("notation", "", as_prose(filter(None, notes))),
            self.whole.theorem_section(glossary) if self.whole else None,
            section("objects", "What it counts", self.what_it_counts()),
            section("members", "Members" if has_members else "The array", self._members()),
            section("entries", "Entries and terms", self.term_formulas()),
            with_glossary(glossary, "identities", "Identities", self.identities()),
            with_glossary(glossary, "related", "Related families", self.relations()),
            section("corrections", "Differences from print", self.corrections()),
            section("source", "Source", source_paragraphs(self.catalog, self.family.sources)),
        ]
        return tuple(filter(None, found))

    def _about(self) -> Iterator[Block]:
        if self.family.description:
            yield say(self.family.description)
        yield Properties(((self.kind,), *((Verbatim(tag, "tag"),) for tag in self.family.tags)))

    @property
    def defining_formulas(self) -> list[Formula]:
        return defining_formulas(
            self.notation, {key: x.tree for key, x in self.family.definition.formulas.items()}
        )

    def definition(self, with_assumptions: bool = True) -> list[Block]:
        given = self.family.definition
        if given.link is not None:
            blocks: list[Block] = [link_in_general(self.catalog, self.notation, given.link, None)]
        elif given.expression is not None:
            blocks = list(as_expression(self.catalog, self.notation, given.expression, {}))
        else:
            blocks = list(definition(self.notation, {key: x.tree for key, x in given.formulas.items()}))
        return as_prose([*blocks, *(self.general.assumptions() if self.general and with_assumptions else ())])

    def special_values(self) -> list[Block]:
        return list(terms.special_values(self.general.notation, self.general.record)) if self.general else []

    def in_general(self) -> Iterator[Block]:
        """What holds for all values of the parameters."""
        if self.obstacle is not None:
            yield say("There are no results for the family in general: ", Verbatim(self.obstacle), ".")
        if (general := self.general) is not None:
            yield properties(general.notation, general.record)
            yield from general.main_sequences()
            yield from general.matrix_or_why_not()

    def notes(self) -> Iterator[Block]:
        return self.general.notes_on_series() if self.general else iter(())

    def term_formulas(self) -> list[Block]:
        return self.general.entries_and_terms() if self.general else []

    @cached_property
    def illustrated(self) -> MemberArticle | None:
        """The member whose objects stand for the family's: a named one, with as full a figure as may be."""

        def merit(article: MemberArticle) -> tuple[bool, bool, bool, bool, int]:
            drawings = article.figure.drawings if article.figure else ()
            has_height = any(drawing.box[3] - drawing.box[1] > 0.5 for drawing in drawings)
            return (
                has_height,
                article.declares_objects,
                len(drawings) > 4,
                bool(article.member.name),
                len(drawings),
            )

        return max((article for article in self.members if article.figure), key=merit, default=None)

    def what_it_counts(self) -> Iterator[Block]:
        if (article := self.illustrated) is not None and article.figure is not None:
            lead = [say("Take ", replace(article.link, words=article.values), ".")] if article.values else []
            yield from as_prose([*lead, article.objects.sentence(article.record.counts[0])])
            yield article.figure

    def identities(self) -> list[Block]:
        """What the catalog says of the family, and the page has not said already."""
        if not self.family.parameters:
            return []
        said = [list(self.in_general()), self.general and self.general.auxiliary, self.term_formulas()]
        shown = set(map(said_by, find(Formula, said)))
        return [Display(x) for key, x in self._claims() if not self._is_said(key, x, shown)]

    def _is_said(self, key: str, formula: Formula, shown: set[tuple[str, str]]) -> bool:
        if self.general is None or formula.evidence is None or formula.evidence.status != "proved":
            return False
        return (
            key in ("g", "f", "B", "darga")
            or said_by(formula) in shown
            or (key in AUXILIARY and is_constant(formula.tree))
        )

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

    def _claims(self) -> Iterator[tuple[str, Formula]]:
        said = self.family.statements
        for key, claim in said.claims.items():
            # A member may have a claim of its own in place of the family's.
            sharing = [x for x in self.members if x.member.statements.claims[key].tree is claim.tree]
            if sharing:
                evidence = self._evidence([x.record.claims.get(key) for x in sharing], len(self.members))
                evidence = self._for_all_values(("claim", key), evidence)
                yield (
                    key,
                    with_its_range(
                        key, replace(claim_formula(self.notation, key, claim.tree), evidence=evidence)
                    ),
                )
        for i, identity in enumerate(said.identities):
            evidence = self._evidence([x.record.identities[i] for x in self.members], len(self.members))
            evidence = self._for_all_values(("identity", i), evidence)
            yield "identity", replace(self.notation.formula(identity.tree), evidence=evidence)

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
        verb = "verified" if weakest.status == "proved" else weakest.words.removeprefix(CONJECTURE)
        return Evidence("checked", f"{CONJECTURE}{verb} for {whom} only", "†")

    def _members(self) -> Iterator[Block]:
        writer = TableWriter(self.catalog, _COLUMNS, LONGEST_IN_A_CELL)
        yield writer.table(list(map(writer.row, self.members)))
        if not self.family.parameters:
            yield self.example.triangle
            yield say(replace(self.example.link, words="Everything about this array"))

    @cached_property
    def example(self) -> MemberArticle:
        """A named member, if there is one."""
        return max(self.members, key=lambda article: bool(article.member.name))

    @property
    def links(self) -> list[tuple[model.Link, Evidence | None]]:
        """The construction that defines it, which needs no evidence, and then its relations."""
        relations = [(link, self._evidence_of_relation(i)) for i, link in enumerate(self.family.relations)]
        return [*((link, None) for link in self.family.definition.sources), *relations]

    def _evidence_of_relation(self, index: int) -> Evidence:
        link = self.family.relations[index]
        concerned = [x for x in self.members if link.when.items() <= x.member.values.items()]
        facts = [x.record.relations[index] for x in concerned]
        if link.when.keys() == set(self.family.parameters) and facts[0] is not None:
            return mark_in_words(facts[0].mark)
        return self._for_all_values(("relation", index), self._evidence(facts, len(facts)))

    def relations(self) -> Iterator[Block]:
        for index, link in enumerate(self.family.relations):
            yield link_in_general(self.catalog, self.notation, link, self._evidence_of_relation(index))
        arising = [
            (Link(other.name, other.id),)
            for other in self.catalog.families.values()
            if other.id != self.id and any(link.family == self.id for link in other.links)
        ]
        if arising:
            yield say("These arise from it: ", *joined(arising, "; "), ".")

    def corrections(self) -> list[Correction]:
        return [Correction(x.at, x.printed, x.corrected, x.why) for x in self.family.corrections]
