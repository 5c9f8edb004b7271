"""Theorems apart from the atlas: with the lemmas that they cite, or as plain paragraphs."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from riordan.article.document import (
    Block,
    Citation,
    Paragraph,
    Ref,
    Result,
    Sentence,
    Verbatim,
    as_prose,
    find,
    say,
)
from riordan.article.theory import lemmas
from riordan.article.theory.works import ATLAS


def with_lemmas(blocks: list[Block]) -> list[Block]:
    cited = {x.key for x in find(Ref, blocks) if not x.is_own}
    return [*(lemma for key, lemma in lemmas.BY_KEY.items() if key in cited), *blocks]


def as_paragraphs(blocks: Iterable[Block]) -> list[Block]:
    """For a place that has no theorems and no labels."""
    return as_prose(map(_in_words, _unfolded(blocks)))


def of_the_atlas(blocks: Iterable[Block], keeps_results: bool) -> list[Block]:
    """A result that an excerpt does not bring along is cited in words."""
    if not keeps_results:
        return [
            x
            for block in blocks
            for x in (as_paragraphs([block]) if isinstance(block, Result) else [_in_words(block)])
        ]
    return [block if isinstance(block, Result) else _in_words(block) for block in blocks]


def _unfolded(blocks: Iterable[Block]) -> Iterator[Block]:
    for block in blocks:
        if not isinstance(block, Result):
            yield block
            continue
        for heading, part in ((block.ref.role, block.statement), ("Proof", block.proof)):
            if part:
                yield replace(say(Verbatim(f"{heading}.", "heading")), is_new=True)
                yield from part


def _in_words(block: Block) -> Block:
    if not isinstance(block, Paragraph):
        return block
    return replace(
        block, words=tuple(y for x in block.words for y in (_named(x) if isinstance(x, Ref) else [x]))
    )


def _named(ref: Ref) -> Sentence:
    if ref.is_own:
        return ("the theorem on $f$ and $B$",)
    return (f"{ref.role} {ref.number} of the Riordan Atlas", Citation(ATLAS))
