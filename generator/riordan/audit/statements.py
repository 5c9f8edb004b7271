"""What a manuscript states of its matrices: in equations, and in the sentences that lead up to them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

from riordan.arrays.triangle import Scaling
from riordan.audit.definitions import GENERIC, is_only_names
from riordan.audit.expressions import expression_of
from riordan.audit.findings import Topic, Trust
from riordan.audit.letters import names_in, sole_name
from riordan.audit.passages import MATRIX, Chain, Passages, Side
from riordan.audit.tex import quoted
from riordan.audit.wording import matrix_link, names_it_afterwards
from riordan.formula.core.arrays import Displayed, Name, Operation, Pair, Unread, operation
from riordan.formula.core.construct import number
from riordan.formula.core.tree import Node, walk

_MOST_FORMULAS = 12
_FARTHEST = 2_000
_ROOT = re.compile(r"(?s)\\sqrt\s*\{(.*)\}|(.*)\^\s*\{\s*(?:1\s*/\s*2|\\t?frac\s*\{?1\}?\{?2\}?)\s*\}")
_CAPTION = re.compile(r"(?:[\s$.]|\\[\])]|\\end\s*\{(?:center|equation|displaymath|align)\*?\})*+\\caption")
_USUAL_OPERATIONS = ((), ("inverse",), ("production matrix",), ("inverse", "production matrix"))


@dataclass(frozen=True)
class Meaning:
    """One thing that may be meant to equal the target of a statement."""

    expression: Node
    text: str
    trust: Trust
    # The kind of array that the words name.
    scaling: Scaling | None
    topic: Topic


@dataclass(frozen=True)
class Statement:
    position: int
    # A matrix as it is written out, unless neither side of an equation is that.
    target: Node
    meanings: tuple[Meaning, ...]
    # Whether the author is told if it cannot be checked. Most formulas in capitals are not about matrices.
    is_evident: bool
    # The farther sides of a chain, for when the nearest cannot be read.
    farther: tuple[Meaning, ...] = ()
    # Letters that it may hold for all values of.
    text: str = ""


def _has(expression: Node, kind: type) -> bool:
    return any(isinstance(part, kind) for part in walk(expression))


def _meaning(passages: Passages, side: Side, expression: Node, trust: Trust) -> Meaning:
    words = passages.words(max(passages.sentence(side.start)[0], side.start - 60), side.start).split()
    kinds: list[Scaling] = ["ordinary", "exponential", "reduced"]
    scaling = next((x for x in reversed(kinds) if x in words[-4:]), None)
    if isinstance(expression, Pair):
        return Meaning(expression, f"the pair {quoted(side.text)}", trust, scaling, "pair")
    if isinstance(expression, Displayed):
        return Meaning(expression, "the matrix before it", trust, scaling, "equation")
    text = quoted(side.text)
    if MATRIX in text and isinstance(expression, Operation):
        text = "the inverse" if expression.numbers == (number(-1),) else f"the {expression.name}"
    return Meaning(expression, text, trust, scaling, "equation")


def _after(meaning: Meaning, operations: tuple[str, ...], trust: Trust) -> Meaning:
    for name in operations:
        meaning = replace(
            meaning,
            expression=operation(name, meaning.expression),
            text=f"the {name} of {meaning.text}",
            topic="production matrix" if name == "production matrix" else "equation",
        )
    return replace(meaning, trust=trust)


def _readable(chain: Chain) -> list[tuple[Side, Node]]:
    return [(side, expression) for side in chain.sides if (expression := expression_of(side))]


def _square_roots(passages: Passages, chain: Chain) -> Iterator[Statement]:
    """A matrix has many, so the one that is written out is squared."""
    for left, right in pairwise(chain.sides):
        found, root = _ROOT.fullmatch(left.text), expression_of(right)
        square = found and expression_of(Side(left.start, found[1] or found[2]))
        if square and isinstance(root, Displayed):
            meaning = Meaning(
                operation("square", root), "the square of this root", Trust.CERTAIN, None, "equation"
            )
            yield Statement(right.start, square, (meaning,), True)


def _equations(passages: Passages, chain: Chain) -> Iterator[Statement]:
    sides = _readable(chain)
    if len(sides) > 2 and is_only_names(sides[0][0]):
        del sides[0]
    yield from _square_roots(passages, chain)
    for i, (left, right) in enumerate(pairwise(sides)):
        if isinstance(left[1], Displayed) and not isinstance(right[1], Displayed):
            left, right = right, left
        is_written = isinstance(right[1], Displayed)
        # A name, or a pair of names, is being defined.
        if isinstance(left[1], Name) or (is_only_names(left[0]) and not is_written):
            continue
        is_evident = _has(left[1], Displayed) or _has(right[1], Displayed)
        # An identity in general letters is not about the values that they last had.
        is_general = not GENERIC.isdisjoint(names_in(f"{left[0].text} {right[0].text}"))
        if is_evident or (_has(left[1], Pair) and _has(right[1], Pair) and not is_general):
            meaning = _meaning(passages, *left, Trust.CERTAIN)
            if not is_written:
                meaning = replace(meaning, topic="equation")
            before = (x for x in reversed(sides[:i]) if not isinstance(x[1], Name) and x[1] != right[1])
            farther = tuple(_meaning(passages, *x, Trust.CERTAIN) for x in before)
            text = "" if is_evident else f"{left[0].text} {right[0].text}"
            yield Statement(right[0].start, right[1], (meaning,), True, farther, text)


def _formulas_before(passages: Passages, index: int) -> Iterator[Chain]:
    """Backwards, through this sentence and the one before it, up to another matrix."""
    start = passages.chains[index].start
    for chain in reversed(passages.chains[max(index - _MOST_FORMULAS, 0) : index]):
        is_far = passages.sentences_between(chain.start, start) > 1 or start - chain.end > 10 * _FARTHEST
        if is_far or len(passages.words(chain.end, start)) > _FARTHEST:
            return
        yield chain
        if any(MATRIX in side.text for side in chain.sides):
            return


def _led_up_to(passages: Passages, index: int) -> Iterator[Meaning]:
    """The arrays that the words before a matrix may speak of. Only the nearest can be certain."""
    start, most = passages.chains[index].start, Trust.CERTAIN
    for chain in _formulas_before(passages, index):
        between = passages.words(chain.end, start)
        link = matrix_link(passages.words(passages.sentence(chain.start)[0], chain.start), between)
        sides = sorted(_readable(chain), key=lambda x: (is_only_names(x[0]), not isinstance(x[1], Pair)))
        is_matrix = any(MATRIX in side.text for side in chain.sides)
        if is_matrix:
            # The words before the earlier matrix were about that one.
            link = matrix_link("", between)
        for side, expression in sides[:2] if link.operations or not is_matrix else ():
            meaning = _meaning(passages, side, expression, most)
            yield _after(meaning, link.operations, min(link.trust, most))
            if min(link.trust, most) < Trust.CERTAIN:
                others = (x for x in _USUAL_OPERATIONS if x != link.operations and (x or not is_matrix))
                yield from (_after(meaning, x, min(link.trust, Trust.LIKELY)) for x in others)
        # Another formula may be what the matrix belongs to, unless it is a name or stands in a "where".
        is_aside = sole_name(chain.sides[0].text) and (
            len(chain.sides) == 1
            or passages.words(chain.start - 40, chain.start).endswith(("where ", "and "))
        )
        if not is_aside:
            most = Trust.LIKELY


def _named_afterwards(passages: Passages, index: int) -> Iterator[Meaning]:
    """As in "This is the array (g, f)", or in a caption."""
    chain = passages.chains[index]
    for following in passages.chains[index + 1 : index + 2]:
        before = passages.words(passages.sentence(chain.start)[0], chain.start)
        is_named = names_it_afterwards(before, passages.words(chain.end, following.start))
        is_caption = _CAPTION.match(passages.text, chain.end, following.start)
        ends_there = re.match(
            r"[\s$]*(?:\\[\])])?\s*[.,}]", passages.text[following.end : following.end + 30]
        )
        for side, expression in _readable(following) if is_named or is_caption else ():
            if isinstance(expression, Pair):
                yield _meaning(
                    passages, side, expression, Trust.CERTAIN if is_named and ends_there else Trust.LIKELY
                )


def _given_apart(passages: Passages, index: int) -> Iterator[Meaning]:
    """As in "the Riordan array with d(t) = ... and h(t) = ... begins"."""
    start = passages.chains[index].start
    names = (sole_name(x.sides[0].text) for x in _formulas_before(passages, index) if len(x.sides) > 1)
    defined = {name[0] for name in names if name}
    for g, f in ("gf", "dh"):
        if {g, f} <= defined and "riordan " in passages.words(passages.sentence(start)[0], start):
            pair = Pair(Unread(g, start), Unread(f, start), "ordinary")
            yield _meaning(passages, Side(start, f"({g}, {f})"), pair, Trust.LIKELY)


def _introduction(passages: Passages, index: int) -> Iterator[Statement]:
    """Of a matrix that stands alone, or with just a name."""
    chain = passages.chains[index]
    if any(_ROOT.fullmatch(side.text) for side in chain.sides):
        return
    sides = _readable(chain)
    kinds = [type(expression) for _, expression in sides]
    if kinds not in ([Displayed], [Name, Displayed]):
        unread = [side for side in chain.sides if MATRIX in side.text and not expression_of(side)]
        if unread and len(chain.sides) > 1:
            yield Statement(
                unread[0].start, Displayed(unread[0].start + unread[0].text.index(MATRIX)), (), True
            )
        return
    meanings = list(_led_up_to(passages, index))
    if not any(_has(x.expression, Pair) for x in meanings):
        meanings += _given_apart(passages, index)
    meanings += _named_afterwards(passages, index)
    if len(chain.sides) > len(sides):
        # The side that cannot be read may be what the words lead up to.
        meanings = [replace(x, trust=min(x.trust, Trust.LIKELY)) for x in meanings]
    is_evident = any(_has(x.expression, Pair) for x in meanings) or (
        bool(meanings) and _has(meanings[0].expression, Displayed)
    )
    if kinds[0] is Name and not passages.words(chain.start - 20, chain.start).endswith("let "):
        meanings.append(_meaning(passages, *sides[0], Trust.CERTAIN))
    if meanings or len(chain.sides) > len(sides):
        yield Statement(sides[-1][0].start, sides[-1][1], tuple(meanings), is_evident or not meanings)


def statements(passages: Passages) -> Iterator[Statement]:
    for index, chain in enumerate(passages.chains):
        following = passages.chains[index + 1 : index + 2]
        goes_on = any(re.match(r"\\(?:cdot|times)\b", x.sides[0].text) for x in following)
        if len(chain.sides) > 1 and not goes_on:
            yield from _equations(passages, chain)
        if any(MATRIX in side.text for side in chain.sides):
            yield from _introduction(passages, index)
