"""What the catalog says of a member beyond its series: further claims, identities and relations."""

from collections.abc import Iterator
from dataclasses import replace

from riordan.article.document import Block, Display, Evidence, Formula, Inline, Link, Paragraph, say
from riordan.article.sections.moments import somos_equation, somos_sentence
from riordan.article.sections.relations import RELATIONS, operation_in_words, parameters_in_words
from riordan.article.wording.notation import (
    NOT_DETERMINED,
    Notation,
    gamma_equation,
    left_side,
    title_of,
    values_in_words,
)
from riordan.catalog import model
from riordan.catalog.model import TRIANGLE_CLAIMS, Catalog, Family, Statements, Values
from riordan.facts.record import Counterexample, Record
from riordan.formula.bind.scope import STANDARD
from riordan.formula.core import construct
from riordan.formula.core.tree import ZERO, Call, Div, Equation, Node, Symbol, walk
from riordan.proof.fact import Fact, holds
from riordan.proof.statements import Equal, HasGamma, Numbers, Relation, Somos

# These claims are shown with their series. The darga is among the properties.
_SHOWN_ELSEWHERE = ("g", "f", "B", "A", "Z")


def claim_formula(notation: Notation, key: str, tree: Node) -> Formula:
    """As the catalog writes it."""
    if key == "somos" and len(tree.children) == 2:
        return notation.formula(somos_equation(*tree.children))
    return notation.formula(tree, left_side(key))


def with_its_range(key: str, formula: Formula) -> Formula:
    """A formula for entries may fail on the diagonal, and it means nothing where it divides by 0."""
    if key not in TRIANGLE_CLAIMS or formula.evidence is None:
        return formula
    divisors = (x.denominator for x in walk(formula.tree) if isinstance(x, Div))
    varying = [x for x in divisors if not isinstance(x, Call) and any(isinstance(y, Symbol) for y in walk(x))]
    where = (Formula(Symbol("n"), Symbol("k"), "<"), *(Formula(ZERO, x, "≠") for x in dict.fromkeys(varying)))
    return replace(
        formula, evidence=replace(formula.evidence, conditions=(*where, *formula.evidence.conditions))
    )


def statements(notation: Notation, record: Record, left_out: Statements | None = None) -> Iterator[Block]:
    """`left_out` are those of the family, whose own page has them in general."""
    for key, fact in record.claims.items():
        if left_out and key in left_out.claims and fact.is_proved:
            continue
        if holds(fact, HasGamma):
            yield say(f"We have {gamma_equation(fact.statement.exponential)} with")
            yield Display(notation.formula(fact.statement.gamma, left_side(key), fact))
        elif holds(fact, Somos):
            yield from somos_sentence(notation, fact, "the Hankel determinants $h$ of $g$")
        elif holds(fact, Numbers):
            yield Display(with_its_range(key, notation.formula(fact.statement.formula, left_side(key), fact)))
        elif holds(fact, Equal) and key not in _SHOWN_ELSEWHERE:
            yield Display(notation.equation(fact))
    for i, identity in enumerate(record.identities):
        if identity is None or (left_out and i < len(left_out.identities) and identity.is_proved):
            continue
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
            case Somos(alpha, beta):
                formula = notation.formula(somos_equation(construct.number(alpha), construct.number(beta)))
            case Numbers(key, claimed):
                formula = notation.formula(claimed, left_side(key))
        yield replace(formula, evidence=NOT_DETERMINED)


def claimed_for_members(
    notation: Notation, family: Family, record: Record
) -> Iterator[tuple[Formula, Counterexample | None]]:
    """The claims and identities of a family that are not known for all values."""
    for key, claim in family.statements.claims.items():
        if key not in record.claims:
            yield claim_formula(notation, key, claim.tree), record.counterexamples.get(("claim", key))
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


def _with_plain_trees(tree: Node, hidden: frozenset[str]) -> Node:
    """By their equation, T_0 is 1 + z, T_1 is 1/(1 - z), and T_2 is C."""
    plain = {STANDARD.named("T", [k]): STANDARD.read(x) for k, x in enumerate(("1+z", "1/(1-z)", "C"))}
    return tree if hidden & {"T", "C"} else construct.replace(tree, plain)


def relation(catalog: Catalog, notation: Notation, fact: Fact[Relation]) -> Paragraph:
    said, family = fact.statement, catalog.family(fact.statement.family)
    member = family.member(said.values)
    other = Link(title_of(family, member), family.id, member.values if member.listed else None)
    by = said.by and _with_plain_trees(said.by, catalog.scope.redefined() | notation.parameters)
    how = operation_in_words(notation, said.operation, by, said.power)
    return say(f"It is {RELATIONS[said.operation]} ", other, *how, notation.evidence(fact), ".")


def link_in_general(
    catalog: Catalog, notation: Notation, link: model.Link, evidence: Evidence | None
) -> Paragraph:
    """As the catalog writes it, in the parameters."""
    start = f"For {values_in_words(link.when)} it is" if link.when else "It is"
    words: list[Inline] = [
        f"{start} {RELATIONS[link.operation]} ",
        Link(catalog.family(link.family).name, link.family),
    ]
    words += parameters_in_words(link)
    by, power = (None if written is None else written.tree for written in (link.by, link.power))
    return say(*words, *operation_in_words(notation, link.operation, by, power), evidence, ".")
