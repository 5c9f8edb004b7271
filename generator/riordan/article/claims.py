"""What the catalog says of a member beyond its series: further claims, identities and relations."""

from collections.abc import Iterator
from dataclasses import replace

from riordan.article.document import Block, Display, Evidence, Formula, Link, Paragraph, say
from riordan.article.notation import NOT_DETERMINED, Notation, gamma_equation, left_side, title_of
from riordan.article.relations import RELATIONS, operation_in_words
from riordan.catalog.model import Catalog, Family, Values
from riordan.facts.fact import Fact, holds
from riordan.facts.record import Counterexample, Record
from riordan.facts.statements import Equal, HasGamma, Numbers, Relation
from riordan.formula.tree import Equation

# These claims are shown with their series. The darga is among the properties.
_SHOWN_ELSEWHERE = ("g", "f", "B", "A", "Z")


def statements(notation: Notation, record: Record) -> Iterator[Block]:
    for key, fact in record.claims.items():
        if holds(fact, HasGamma):
            yield say(f"With {gamma_equation(fact.statement.exponential)},")
            yield Display(notation.formula(fact.statement.gamma, left_side(key), fact))
        elif holds(fact, Numbers):
            yield Display(notation.formula(fact.statement.formula, left_side(key), fact))
        elif holds(fact, Equal) and key not in _SHOWN_ELSEWHERE:
            yield Display(notation.equation(fact))
    for identity in filter(None, record.identities):
        equation = Equation(identity.statement.left, identity.statement.right)
        yield Display(notation.formula(equation, fact=identity))


def open_statements(notation: Notation, record: Record) -> Iterator[Formula]:
    """Those that the terms do not determine."""
    for outcome in record.not_determined:
        match outcome.statement:
            case Equal(left, right):
                formula = notation.formula(right, left)
            case HasGamma(gamma=gamma):
                formula = notation.formula(gamma, left_side("gamma"))
            case Numbers(key, claimed):
                formula = notation.formula(claimed, left_side(key))
        yield replace(formula, evidence=NOT_DETERMINED)


def claimed_for_members(
    notation: Notation, family: Family, record: Record
) -> Iterator[tuple[Formula, Counterexample | None]]:
    """The claims and identities of a family that are not known for all values."""
    for key, claim in family.statements.claims.items():
        if key not in record.claims:
            yield notation.formula(claim.tree, left_side(key)), record.counterexamples.get(("claim", key))
    for i, identity in enumerate(family.statements.identities):
        if record.identities[i] is None:
            yield notation.formula(identity.tree), record.counterexamples.get(("identity", i))


def for_members_only(notation: Notation, family: Family, record: Record) -> Iterator[Block]:
    for formula, found in claimed_for_members(notation, family, record):
        words = "claimed for the listed members only" + (
            f"; false for {plainly(found.values)}" if found else ""
        )
        yield Display(replace(formula, evidence=Evidence("open", words, "?")))


def plainly(values: Values) -> str:
    """For a mark, which holds no mathematics."""
    return ", ".join(f"{name} = {value}" for name, value in values.items())


def relation(catalog: Catalog, notation: Notation, fact: Fact[Relation]) -> Paragraph:
    said, family = fact.statement, catalog.families[fact.statement.family]
    member = family.member(said.values)
    other = Link(title_of(family, member), family.id, member.values if member.listed else None)
    how = operation_in_words(notation, said.operation, said.by, said.power)
    return say(f"It is {RELATIONS[said.operation]} ", other, *how, notation.evidence(fact), ".")
