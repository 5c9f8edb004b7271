"""Parts of a member's article, to stand alone: in somebody's paper, or on the terminal."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from riordan.article.document import (
    Block,
    Captioned,
    Display,
    Figure,
    Formula,
    Matrix,
    Pair,
    Result,
    Terms,
    as_prose,
    say,
)
from riordan.article.pages.member import MAIN_SEQUENCES, MemberArticle
from riordan.article.pages.tables import table_of_members, table_of_terms
from riordan.article.sections.matrices import EXPONENTIAL_PRODUCTION
from riordan.article.sections.series import polynomial_equation
from riordan.article.theorem.alone import of_the_atlas, with_lemmas
from riordan.article.theorem.statement import as_in_the_theorem
from riordan.article.wording.glossary import glossary
from riordan.article.wording.notation import letter
from riordan.errors import InputError
from riordan.facts.search.forms import inverts
from riordan.notes import note
from riordan.vocabulary import EXPONENTIAL_PAIR

Parts = Sequence[str] | None
_TERMS_THAT_PICK_A_ROOT = 4
_ORDER = (
    *("pair", "B", "terms", "matrix", "reduced", "objects", "entries", "derivation", "identities"),
    *("recurrences", "moments", "inverse", "production"),
)


def why_not(article: MemberArticle, part: str) -> str:
    """Why the array lacks this part; empty if it has it."""
    record = article.record
    if not article.matrices and part not in ("pair", "B", "theorem", "derivation", "identities"):
        return "an aeration by a symbol has no terms or matrices; use --part pair, B or theorem"
    match part:
        case "entries" if not record.term_formulas:
            return "no formula for the entries or terms of this array was found"
        case "objects" if not record.counts:
            return "no objects are known that this array counts"
        case "B" if "B" not in article.sequences:
            return "only a pseudo-involution has a B-function"
        case "reduced" if not record.exponential:
            return "only an exponential array has a reduced one"
        case "theorem" if article.theorem is None:
            return "only a pseudo-involution with a B-function has a theorem"
    return ""


def every_part(article: MemberArticle) -> list[str]:
    """Those that this array has."""
    return [part for part in _ORDER if not why_not(article, part)]


def _existing(article: MemberArticle, parts: Sequence[str]) -> list[str]:
    """A missing part gets a note, or an error if nothing would be left."""
    lacks = {part: cause for part in parts if (cause := why_not(article, part))}
    if lacks.keys() == set(parts):
        raise InputError("; ".join(dict.fromkeys(lacks.values())))
    for part, cause in lacks.items():
        note(f"the part '{part}' is left out: {cause}.")
    return [part for part in parts if part not in lacks]


def excerpt(
    article: MemberArticle, parts: Parts, shows_rule: bool = False, listed: Sequence[MemberArticle] = ()
) -> list[Block]:
    """By default the pair, B and the matrix; with `shows_rule`, the one in which the B-rule holds.

    The `listed` members of a family fill its table.
    """
    usual = [part for part in ("pair", "B", "matrix") if not why_not(article, part)]
    parts = _existing(article, parts) if parts else usual
    if shows_rule and article.record.exponential:
        parts = ["reduced" if part == "matrix" else part for part in parts]
    blocks: list[Block] = []
    for are_formulas, run in groupby(parts, lambda part: part in ("pair", "B")):
        found = [block for part in run for block in _part(article, part, listed)]
        blocks += as_prose(_without_repeats(found)) if are_formulas else found
    blocks = of_the_atlas(blocks, keeps_results="theorem" in parts)
    # A matrix alone goes into a display of the author's own, who has said what its series are.
    if parts in (["matrix"], ["reduced"]):
        return [*blocks, *article.assumptions()]
    if "theorem" in parts:
        # It has said what g and f are.
        pair = Pair(Formula(letter("g")), Formula(letter("f")), article.record.exponential)
        blocks = [replace(x, pair=pair) if isinstance(x, Matrix) else x for x in blocks]
    others = [block for block in blocks if not isinstance(block, Result | Captioned)]
    if names := glossary(article.catalog.scope, others):
        blocks.append(say(*names))
    return with_lemmas([*blocks, *(article.caveats() if others else ())])


def _without_repeats(blocks: list[Block]) -> list[Block]:
    """f and B may need the same auxiliary series."""
    return [x for i, x in enumerate(blocks) if x not in blocks[:i]]


def _part(article: MemberArticle, part: str, listed: Sequence[MemberArticle]) -> Iterator[Block]:
    match part:
        case "pair":
            yield from _series(article, "g")
            yield from _series(article, "f")
        case "B":
            yield from _series(article, "B")
        case "terms":
            for key in MAIN_SEQUENCES:
                if key in article.sequences:
                    yield _terms(article, key)
        case "table":
            yield table_of_members(article, listed) if listed else table_of_terms(article)
        case "theorem":
            yield from filter(None, [article.theorem])
        case "derivation":
            yield from article.derivation
        case "entries":
            yield from article.entries_and_terms(every=True)
        case "recurrences":
            yield from article.remarks()
        case "moments":
            yield from article.moments()
        case "objects":
            yield from (block for block in article.what_it_counts() if not isinstance(block, Figure))
        case "identities":
            yield from article.identities()
        case "production" if article.record.exponential:
            yield from (article.matrices[part], say(EXPONENTIAL_PRODUCTION))
            for key in EXPONENTIAL_PAIR:
                yield from _series(article, key)
        case _:
            yield article.matrices[part]


def _terms(article: MemberArticle, key: str) -> Block:
    return replace(article.sequences[key], formulas=(), solves=None, entries=(), search=None, not_found=False)


def _series(article: MemberArticle, key: str) -> Iterator[Block]:
    """Its best formula; else an equation; else its terms. For a family, the book's theorem is the best."""
    sequence, polynomial = article.sequences[key], article.record.series[key].polynomial
    formula, theorem = article.printed(key) or sequence.solves, article.record.theorem
    is_by_reversion = formula is not None and inverts(formula.tree)
    if theorem and key in ("g", "f", "B") and (article.member.general or is_by_reversion):
        yield from map(Display, as_in_the_theorem(article.notation, theorem, key, article.catalog.scope))
    elif formula:
        yield Display(formula)
    elif polynomial is not None:
        start = Terms(sequence.terms[:_TERMS_THAT_PICK_A_ROOT])
        yield say(f"The series {sequence.label}, with the terms ", start, ", satisfies")
        yield Display(polynomial_equation(article.notation, polynomial))
    else:
        yield _terms(article, key)
