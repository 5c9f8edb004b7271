"""A family as a section of the book: its general result, a picture, and its members."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from riordan.article.document import (
    Block,
    Display,
    Formula,
    Link,
    Paragraph,
    Section,
    Sequence,
    Verbatim,
    as_prose,
    aside,
    find,
    say,
)
from riordan.article.pages.family import FamilyArticle
from riordan.article.pages.member import AUXILIARY, MemberArticle, said_by
from riordan.article.pages.tables import TableWriter
from riordan.article.sections import terms
from riordan.article.sections.relations import source_paragraphs
from riordan.formula.core.tree import Add, Mul, Neg, Number, Pow, Symbol, Terms, Variable, walk

_COLUMNS = ("parameters", "g-terms", "B", "oeis")
_ROWS, _LONGEST_IN_A_CELL = 6, 40


def _is_polynomial(formula: Formula) -> bool:
    return all(isinstance(x, Add | Mul | Neg | Pow | Number | Symbol | Variable) for x in walk(formula.tree))


def _series(article: MemberArticle) -> Iterator[Sequence]:
    """The book has no use for a search, and none for β beside B."""
    for sequence in article.main_sequences():
        # The terms of a polynomial are in its formula.
        if (
            sequence.formulas
            and len(sequence.terms) > 2
            and not any(sequence.terms[-2:])
            and _is_polynomial(sequence.formulas[0])
        ):
            sequence = replace(sequence, terms=())
        if sequence.key != "beta" or not article.sequences["B"].formulas:
            yield replace(sequence, search=None, not_found=False)


def _array(article: MemberArticle) -> Iterator[Block]:
    yield from _series(article)
    if article.matrices:
        matrix = article.triangle.matrices[0]
        yield replace(matrix, rows=matrix.rows[:_ROWS])
    if article.doubt is not None:
        yield say(f"That the array is a pseudo-involution is {article.doubt.words}.")


def _entries(article: MemberArticle) -> list[Block]:
    """The formula for the entries holds those for the terms of g and f."""
    kept = {key: fact for key, fact in article.record.term_formulas.items() if key == "entry"}
    return list(terms.term_formulas(article.notation, replace(article.record, term_formulas=kept)))


def _derivation(article: MemberArticle) -> list[Block]:
    """An aeration's starts from its source, which has a section of its own."""
    if article.record.core is not None and article.family.definition.link is not None:
        steps: list[Block] = [
            say("Corollary 4 and Theorem 33 carry $f$ and $B$ over from the family that is aerated.")
        ]
    else:
        steps = article.derivation
    return as_prose([say(Verbatim("Derivation.", "heading")), *steps]) if steps else []


def _further(statements: Iterable[Block], said: list[Block]) -> list[Block]:
    """The catalog's claims and identities, less those that add nothing to what is `said`.

    The site shows another formula for a series of the derivation; the book has room for one."""
    shown = {said_by(formula) for formula in find(Formula, said) if not isinstance(formula.tree, Terms)}
    derived = {left for left, _ in shown} & {"gamma", *AUXILIARY}
    blocks, kept = list(statements), list[Block]()
    for before, block in zip([None, *blocks], blocks):
        if not isinstance(block, Display):
            continue
        left, right = said_by(block.formula)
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


def family_section(family: FamilyArticle) -> Section:
    whole = family.general or (None if family.family.parameters else family.members[0])
    result = family.definition()
    if whole is None:
        result += family.in_general()
    else:
        result += [say("Then"), *_array(whole), *_entries(whole), *family.special_values()]
    blocks: list[Block] = [say(family.family.description)] if family.family.description else []
    blocks += [*as_prose(result), *(_derivation(whole) if whole else ())]
    statements = family.identities() if family.family.parameters else family.members[0].identities()
    blocks += [*_further(statements, blocks), *family.what_it_counts()]
    if family.family.parameters:
        writer = TableWriter(family.catalog, _COLUMNS, _LONGEST_IN_A_CELL, in_a_book=True)
        blocks.append(writer.table(list(map(writer.row, family.members))))
        blocks += (_named(article) for article in family.members if article.member.name)
    closing = [*family.relations(), *source_paragraphs(family.catalog, family.family.sources)]
    blocks += as_prose(aside(*block.words) for block in find(Paragraph, closing))
    return Section(family.id, family.title, tuple(blocks), target=family.link)
