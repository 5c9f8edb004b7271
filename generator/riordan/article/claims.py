"""What the catalog says of a member beyond its series: further claims, identities and relations."""

from collections.abc import Iterator
from dataclasses import replace

from riordan.article.document import Block, Display, Formula, Link, Paragraph, say
from riordan.article.notation import NOT_DETERMINED, Notation, gamma_equation, left_side, title_of
from riordan.article.relations import RELATIONS, operation_in_words
from riordan.catalog.model import Catalog
from riordan.facts.fact import Fact, holds
from riordan.facts.record import Record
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


def relation(catalog: Catalog, notation: Notation, fact: Fact[Relation]) -> Paragraph:
    said, family = fact.statement, catalog.families[fact.statement.family]
    member = family.member(said.values)
    other = Link(title_of(family, member), family.id, member.values if member.listed else None)
    how = operation_in_words(notation, said.operation, said.by, said.power)
    return say(f"It is {RELATIONS[said.operation]} ", other, *how, notation.evidence(fact), ".")
