"""The array that a sentence speaks of."""

import re
from typing import NamedTuple

from riordan.audit.definitions import GENERIC, Definitions, is_only_names
from riordan.audit.expressions import expression_of
from riordan.audit.findings import Trust
from riordan.audit.letters import names_in
from riordan.audit.passages import Chain, Passages, Side
from riordan.audit.wording import assertion
from riordan.formula.core.arrays import Displayed, Name, Pair
from riordan.formula.core.tree import Node, walk


class Subject(NamedTuple):
    chain: Chain
    side: Side
    expression: Node


def trust_in_sentence(passages: Passages, position: int) -> Trust:
    """A condition or a denial claims less than its formulas do."""
    start, end = passages.sentence(position)
    # This denial is a claim of its own.
    return assertion(re.sub(r"is not (?=an? (?:\S+ ){0,2}?\S*involution)", "is ", passages.words(start, end)))


def trust_in_subject(passages: Passages, subject: Subject, position: int) -> Trust:
    """How surely what is said at this place is said of that array, and of no other."""
    start = passages.sentence(position)[0]
    words = passages.words(min(start, passages.sentence(subject.chain.start)[0]), position)
    if subject.chain.start < start:
        is_its_own = bool(re.search(r"\b(?:its?|this) ", passages.words(start, position)))
    else:
        between = passages.words(subject.chain.end, position)
        is_its_own = not re.search(r"(?<!this )\b(?:array|matrix|triangle|pair) (?:has|with|whose) ", between)
    is_changed = re.search("inverse|square|product|transpose|revers", words)
    most = Trust.CERTAIN if is_its_own and not is_changed else Trust.LIKELY
    return min(most, *(trust_in_sentence(passages, x) for x in (subject.chain.start, position)))


def subject_in(chain: Chain) -> Subject | None:
    """Of a chain of equal arrays, the side that says most: a pair, else a matrix, else a name."""
    sides = [Subject(chain, side, x) for side in chain.sides if (x := expression_of(side))]

    def rank(subject: Subject) -> tuple[bool, ...]:
        kinds = (not isinstance(subject.expression, kind) for kind in (Pair, Displayed))
        return is_only_names(subject.side), *kinds

    return min(sides, key=rank, default=None)


def is_particular(subject: Subject, definitions: Definitions) -> bool:
    """Whether it is one array or family, and not any array in general letters."""
    if isinstance(subject.expression, Name):
        found = definitions.candidates(subject.expression.name, subject.side.start, is_matrix=True)
        return any(x.sides and definitions.is_near(x, subject.side.start) for x, _ in found)
    position = subject.side.start
    return all(
        any(x.sides and definitions.is_near(x, position) for x, _ in definitions.candidates(name, position))
        for name in GENERIC.intersection(names_in(subject.side.text))
    )


def subjects_between(passages: Passages, start: int, end: int) -> list[Subject]:
    """Pairs and matrices. A capital alone may be anything."""
    found = filter(None, map(subject_in, passages.chains_in(start, end)))
    return [x for x in found if any(isinstance(part, Pair | Displayed) for part in walk(x.expression))]


def subject_near(passages: Passages, position: int) -> Subject | None:
    """The one array of this sentence, or else of the one before it. A pair that begins so is one array."""
    start, end = passages.sentence(position)
    found = subjects_between(passages, start, end)
    if not found and start:
        found = subjects_between(passages, passages.sentence(start - 1)[0], start)
    if [type(x.expression) for x in found] == [Pair, Displayed]:
        between = passages.words(found[0].chain.end, found[1].chain.start)
        return (
            found[0]
            if re.fullmatch(r"(?:which |that )?(?:begins|starts|is|is given by) (?:with )?", between)
            else None
        )
    return found[0] if len(found) == 1 else None
