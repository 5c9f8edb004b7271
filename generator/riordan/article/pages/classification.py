"""The families side by side: by darga, δ and type of B; their relations; and what is still open."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from riordan.article.document import (
    Block,
    Display,
    Evidence,
    Formula,
    Link,
    Row,
    Section,
    Sentence,
    Table,
    anew,
    as_prose,
    find,
    say,
    section,
)
from riordan.article.pages.family import FamilyArticle
from riordan.article.pages.member import MemberArticle
from riordan.article.pages.tables import NOTHING
from riordan.article.sections.properties import subgroups_in_words
from riordan.article.sections.relations import RELATIONS, operation_in_words, parameters_in_words
from riordan.article.theory.markup import ref
from riordan.article.wording.notation import values_in_words
from riordan.formula.core.construct import number
from riordan.formula.write.printer import text
from riordan.proof.fact import derivation, holds
from riordan.proof.statements import Equal, FromPalindrome

_TYPES = ("polynomial", "rational", "algebraic")
_LONGEST_DELTA = 48


@dataclass(frozen=True)
class Classified:
    """What one family gives to the chapter."""

    has_darga: bool
    # Of B, as a place among the types.
    rank: int
    row: Row
    relations: tuple[Row, ...]
    conjectures: tuple[Block, ...]


def _darga_and_delta(article: MemberArticle) -> list[Sentence]:
    """Both for the same γ. For one of the exponential kind, ε stands in the place of δ."""
    record, write = article.record, article.notation.formula
    assert record.darga is not None
    small = (x.statement for x in derivation(*record.b_theorems) if holds(x, FromPalindrome))
    found = next((x for x in small if x.palindrome.g.name == "g"), None)
    if found is None:
        return [(write(number(record.darga.statement.darga), fact=record.darga),), NOTHING]
    name, darga = text(found.left), (write(number(found.palindrome.darga), fact=record.darga),)
    facts = (record.claims.get(name), record.auxiliary[found.left].closed)
    formulas = [x.statement.right for x in facts if holds(x, Equal) and x.is_proved]
    shortest = min(formulas, key=lambda x: len(text(x)), default=None)
    if shortest is None or len(text(shortest)) > _LONGEST_DELTA:
        return [darga, NOTHING]
    return [darga, (write(shortest, found.left if name == "epsilon" else None),)]


def _type_of_b(family: FamilyArticle) -> tuple[int, Sentence]:
    """That of the family in general; or else the widest among the listed members."""
    if family.whole is not None and (fact := family.whole.record.b_type):
        return _TYPES.index(fact.statement.type), (fact.statement.type,)
    facts = [x.record.b_type for x in family.members]
    if not all(facts):
        return len(_TYPES), NOTHING
    rank = max(_TYPES.index(x.statement.type) for x in facts if x)
    return rank, (f"({_TYPES[rank]})",)


def _relations(family: FamilyArticle) -> Iterator[Row]:
    for link, evidence in family.links:
        by, power = (None if x is None else x.tree for x in (link.by, link.power))
        other = Link(family.catalog.family(link.family).name, link.family)
        where = (f" for {values_in_words(link.when)}",) if link.when else ()
        how = (*parameters_in_words(link), *operation_in_words(family.notation, link.operation, by, power))
        mark = (f" ({evidence.words})",) if evidence and evidence.sign else ()
        yield Row(((family.link, *where), (f"{RELATIONS[link.operation]} ", other, *how, *mark)))


def _is_open(evidence: Evidence | None) -> bool:
    return evidence is not None and evidence.status in ("checked", "guessed")


def _conjectures(family: FamilyArticle) -> Iterator[Block]:
    """The statements on the family in general, and on its named members, that are not proved."""
    said: list[tuple[Sentence, object]] = [((family.link,), family.identities())]
    for article in dict.fromkeys(filter(None, (family.whole, *(x for x in family.members if x.member.name)))):
        where: Sentence = (family.link, f", with {article.values}") if article.values else (family.link,)
        own = () if article.member.general else [x for x in article.identities() if isinstance(x, Display)]
        said.append((where, [[x.formulas for x in article.main_sequences()], own]))
    for place, parts in said:
        if formulas := [replace(x, runnable=()) for x in find(Formula, parts) if _is_open(x.evidence)]:
            yield from as_prose([anew("For ", *place, ":"), *map(Display, formulas)])


def classified(family: FamilyArticle) -> Classified:
    whole, (rank, b_type) = family.whole, _type_of_b(family)
    darga = whole.record.darga if whole else None
    if whole is not None and darga is not None:
        middle = _darga_and_delta(whole)
    else:
        middle = [(whole and subgroups_in_words(whole.notation, whole.record)) or NOTHING]
    row = Row(((family.link,), *middle, b_type))
    return Classified(darga is not None, rank, row, tuple(_relations(family)), tuple(_conjectures(family)))


def _table(headings: dict[str, str], rows: Sequence[Row], *notes: Sentence) -> Table | None:
    return Table(tuple(headings), tuple(headings.values()), tuple(rows), notes) if rows else None


def classification(families: Sequence[Classified]) -> list[Section]:
    by_type = sorted(families, key=lambda x: x.rank)
    palindromic, others = ([x.row for x in by_type if x.has_darga == wanted] for wanted in (True, False))
    relations = [row for x in families for row in x.relations]
    types = "A type in brackets is that of the listed members; a dash says that nothing short is known."
    lead = ("These families have a palindromic ", r"$\gamma$", ", so that ", ref("palindrome"), " applies. ")
    open_questions = [block for x in families for block in x.conjectures]
    found = [
        section(
            "palindromic",
            "By darga",
            [
                say(*lead, f"They are in the order of the type of $B$. {types}"),
                _table(
                    {"link": "Family", "darga": "Darga", "delta": r"$\delta$", "B-type": "Type of $B$"},
                    palindromic,
                ),
            ]
            * bool(palindromic),
        ),
        section(
            "others",
            "The other families",
            [
                say(f"For these no darga is known in general. {types}"),
                _table({"link": "Family", "subgroups": "Subgroups", "B-type": "Type of $B$"}, others),
            ]
            * bool(others),
        ),
        section(
            "relations",
            "Relations",
            [
                say(
                    "The constructions are those of ",
                    ref("constructions"),
                    ".",
                ),
                _table({"link": "The family", "relation": "is"}, relations),
            ]
            * bool(relations),
        ),
        section(
            "open",
            "Open questions",
            [
                say("These are our conjectures." if open_questions else "No formula is left unproved."),
                *open_questions,
                anew(
                    "So is each relation that is marked as one. " if relations else "",
                    "That a series counts its objects is checked for small sizes only.",
                ),
            ],
        ),
    ]
    return list(filter(None, found))
