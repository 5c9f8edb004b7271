"""Parts of a member's article, to stand alone: in somebody's paper, or on the terminal."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from riordan.article.document import Block, Display, Figure, Result, Terms, say
from riordan.article.pages.member import MAIN_SEQUENCES, MemberArticle
from riordan.article.sections.matrices import EXPONENTIAL_PRODUCTION
from riordan.article.sections.series import polynomial_equation
from riordan.article.theorem.alone import of_the_atlas, with_lemmas
from riordan.article.wording.glossary import glossary
from riordan.errors import InputError
from riordan.vocabulary import EXPONENTIAL_PAIR

_TERMS_THAT_PICK_A_ROOT = 4


def excerpt(article: MemberArticle, parts: Sequence[str] | None, shows_rule: bool = False) -> list[Block]:
    """By default the pair, B and the matrix; with `shows_rule`, the one in which the B-rule holds."""
    has_b = "B" in article.sequences
    if not parts:
        parts = ["pair", *(["B"] if has_b else []), *(["matrix"] if article.matrices else [])]
    if not article.matrices and not set(parts) <= {"pair", "B", "theorem", "derivation", "identities"}:
        raise InputError("an aeration by a symbol has no terms or matrices; use --part pair, B or theorem")
    if "entries" in parts and not article.record.term_formulas:
        raise InputError("no formula for the entries or terms of this array was found")
    if "objects" in parts and not article.record.counts:
        raise InputError("no objects are known that this array counts")
    if "B" in parts and not has_b:
        raise InputError("only a pseudo-involution has a B-function")
    if "reduced" in parts and not article.record.exponential:
        raise InputError("only an exponential array has a reduced one")
    if shows_rule and article.record.exponential:
        parts = ["reduced" if part == "matrix" else part for part in parts]
    if "theorem" in parts and article.theorem is None:
        raise InputError("only a pseudo-involution with a B-function has a theorem")
    blocks = [block for part in parts for block in _part(article, part)]
    blocks = of_the_atlas(blocks, keeps_results="theorem" in parts)
    # A matrix alone goes into a display of the author's own, who has said what its series are.
    if parts in (["matrix"], ["reduced"]):
        return [*blocks, *article.assumptions()]
    others = [block for block in blocks if not isinstance(block, Result)]
    if names := glossary(article.catalog.scope, others):
        blocks.append(say(*names))
    return with_lemmas([*blocks, *(article.caveats() if others else ())])


def every_part(article: MemberArticle) -> list[str]:
    """Those that this array has."""
    has = {
        "B": "B" in article.sequences,
        "entries": bool(article.record.term_formulas),
        "objects": bool(article.record.counts),
        "reduced": article.record.exponential,
    }
    order = ["pair", "B", "terms", "matrix", "reduced", "objects", "entries", "derivation", "identities"]
    parts = [
        part for part in (*order, "recurrences", "moments", "inverse", "production") if has.get(part, True)
    ]
    return parts if article.matrices else [x for x in parts if x in ("pair", "B", "derivation", "identities")]


def _part(article: MemberArticle, part: str) -> Iterator[Block]:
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
    """Its best formula; else an equation; else its terms."""
    sequence, polynomial = article.sequences[key], article.record.series[key].polynomial
    if formula := article.brief(key) or sequence.solves:
        yield Display(formula)
    elif polynomial is not None:
        start = Terms(sequence.terms[:_TERMS_THAT_PICK_A_ROOT])
        yield say(f"The series {sequence.label}, with the terms ", start, ", satisfies")
        yield Display(polynomial_equation(article.notation, polynomial))
    else:
        yield _terms(article, key)
