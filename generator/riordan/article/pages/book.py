"""A family as a section of the book: its general result, a picture, and its members."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import product

from riordan.article.document import (
    Block,
    Display,
    Entry,
    Formula,
    Link,
    Paragraph,
    Result,
    Row,
    Section,
    Sentence,
    Sequence,
    Table,
    as_prose,
    aside,
    find,
    joined,
    say,
)
from riordan.article.pages.family import FamilyArticle
from riordan.article.pages.member import AUXILIARY, INDEXED, MemberArticle, said_by
from riordan.article.pages.tables import TableWriter
from riordan.article.sections.moments import somos_sentence
from riordan.article.sections.relations import source_paragraphs
from riordan.article.wording.forms import OF_THE_THEORY
from riordan.article.wording.glossary import names_in
from riordan.article.wording.notation import left_side
from riordan.facts.search.forms import inverts
from riordan.formula.core.tree import Add, Equation, Mul, Neg, Number, Pow, Symbol, Terms, Variable, walk
from riordan.formula.write.printer import text
from riordan.proof.fact import holds
from riordan.proof.statements import Somos

_COLUMNS = ("parameters", "g-terms", "B", "oeis")
_ROWS, _LONGEST_IN_A_CELL = 6, 40
_MOST_MEMBERS, _FIRST_MEMBERS = 8, 2


def _is_polynomial(formula: Formula) -> bool:
    return all(isinstance(x, Add | Mul | Neg | Pow | Number | Symbol | Variable) for x in walk(formula.tree))


def _adds_to(said: set[tuple[str, str]], key: str, formula: Formula) -> bool:
    """Beside a theorem, a formula by reversion or by the general theory says nothing new."""
    is_general = inverts(formula.tree) or bool(OF_THE_THEORY.keys() & names_in(formula.tree))
    return not is_general and (key, text(formula.tree)) not in said


def _series(article: MemberArticle, said: set[tuple[str, str]]) -> Iterator[Sequence]:
    """The book has no use for a search, for β beside B, or for a formula that it has `said`."""
    for sequence in article.main_sequences():
        # The terms of a polynomial are in its formula.
        ends = len(sequence.terms) > 2 and not any(sequence.terms[-2:])
        if sequence.formulas and ends and _is_polynomial(sequence.formulas[0]):
            sequence = replace(sequence, terms=())
        formulas = tuple(x for x in sequence.formulas if not said or _adds_to(said, sequence.key, x))
        solves = None if said else sequence.solves
        if (formulas or solves or sequence.terms) and (
            sequence.key != "beta" or not article.sequences["B"].formulas
        ):
            yield replace(sequence, formulas=formulas, solves=solves, search=None, not_found=False)


def _array(article: MemberArticle, theorem: Result | None = None) -> Iterator[Block]:
    yield from _series(article, set(map(said_by, find(Formula, theorem and theorem.statement))))
    if article.matrices:
        matrix = article.triangle.matrices[0]
        yield replace(matrix, rows=matrix.rows[:_ROWS])


def _somos(article: MemberArticle) -> Iterator[Block]:
    claim = article.record.claims.get("somos")
    if holds(claim, Somos):
        yield from somos_sentence(article.notation, claim, "the Hankel determinants $h$ of $g$")


def _in_general(family: FamilyArticle) -> list[Block]:
    whole = family.whole
    if whole is None or whole.theorem is None:
        return as_prose([*family.definition(), *family.in_general()])
    # The theorem defines g, but does not say how the family is made from another.
    is_made = not family.family.definition.formulas or not whole.record.theorem
    made = family.definition(with_assumptions=False) if is_made else []
    results = [whole.theorem, *whole.auxiliary, *family.special_values()]
    assumed = whole.record.theorem and whole.record.theorem.needs >= whole.record.assumptions
    array = [
        *(() if assumed else whole.assumptions("From here on")),
        *_array(whole, whole.theorem),
    ]
    return as_prose([*made, *results, *array, *filter(None, [whole.entries_theorem]), *_somos(whole)])


def _further(statements: Iterable[Block], said: list[Block]) -> list[Block]:
    """The catalog's claims and identities, less those that add nothing to what is `said`.

    The site shows another formula for an auxiliary series; the book has room for one."""
    shown = {said_by(formula) for formula in find(Formula, said) if not isinstance(formula.tree, Terms)}
    shown_sides = {
        text(x.tree.left) for x in find(Formula, said) if isinstance(x.tree, Equation) and not x.left
    }
    derived = {left for left, _ in shown} & {"gamma", *AUXILIARY}
    if any(x.ref.key == "entries" for x in find(Result, said)):
        derived |= {text(left_side("entry")), text(left_side("reduced"))}
    blocks, kept = list(statements), list[Block]()
    for before, block in zip([None, *blocks], blocks):
        if not isinstance(block, Display):
            continue
        left, right = said_by(block.formula)
        if isinstance(block.formula.tree, Equation) and text(block.formula.tree.left) in shown_sides:
            continue
        is_proved = block.formula.evidence is not None and block.formula.evidence.status == "proved"
        if is_proved and ((left, right) in shown or left in derived):
            continue
        if isinstance(before, Paragraph) and not any(find(Link, before)):
            kept.append(before)
        elif not kept:
            kept.append(say("Furthermore,"))
        kept.append(block)
    return as_prose(kept)


def _named(article: MemberArticle) -> Section:
    blocks: list[Block] = [say(article.member.description)] if article.member.description else []
    blocks += _array(article)
    blocks += _further(article.identities(), blocks)
    return Section(article.key, f"{article.member.name} ({article.values})", tuple(as_prose(blocks)))


def _members(family: FamilyArticle) -> Iterator[Block]:
    """Of many members, the named ones and the first few."""
    shown = family.members
    if len(shown) > _MOST_MEMBERS:
        shown = [x for i, x in enumerate(shown) if x.member.name or i < _FIRST_MEMBERS]
    writer = TableWriter(family.catalog, _COLUMNS, _LONGEST_IN_A_CELL, in_a_book=True)
    yield writer.table(list(map(writer.row, shown)))
    yield from (_named(article) for article in family.members if article.member.name)


def _other_entries(family: FamilyArticle, blocks: list[Block]) -> Iterator[Paragraph]:
    """Those that the index of sequences lists for this section, and that it has not shown."""
    rows = [row.cells for row in find(Row, blocks)]
    shown = {x.id for x in find(Entry, [rows, [x for x in blocks if not isinstance(x, Table)]])}
    others: dict[str, list[Sentence]] = {}
    for key, article in product(INDEXED, family.members):
        entries = article.sequences[key].entries if key in article.sequences else ()
        if entries and entries[0].id not in shown:
            shown.add(entries[0].id)
            what = "The triangle" if key == "matrix" else f"The series {article.sequences[key].label}"
            others.setdefault(what, []).append(
                (entries[0], *[f" for {article.values}"] * bool(article.values))
            )
    for what, found in others.items():
        yield aside(f"{what} is ", *joined(found, "; "), ".")


def _objects(family: FamilyArticle) -> Iterable[Block]:
    """The paths of the B-rule are those of every array, and the theory has them."""
    drawn = family.illustrated
    return () if drawn is None or drawn.record.counts[0].statement.b_terms else family.what_it_counts()


def family_section(family: FamilyArticle) -> Section:
    blocks: list[Block] = [say(family.family.description)] if family.family.description else []
    blocks += _in_general(family)
    statements = family.identities() if family.family.parameters else family.members[0].identities()
    blocks += [*_further(statements, blocks), *_objects(family)]
    if family.family.parameters:
        blocks += _members(family)
    sources = (aside(*x.words) for x in source_paragraphs(family.catalog, family.family.sources))
    blocks += as_prose([*_other_entries(family, blocks), *sources])
    return Section(family.id, family.title, tuple(blocks), target=family.link)
