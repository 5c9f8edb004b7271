"""A formula or a recurrence for the entries, beside a matrix or a pair."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass

from flint import fmpq

from riordan.audit.blocks import Block
from riordan.audit.definitions import Definitions
from riordan.audit.evaluation import Evaluation
from riordan.audit.findings import Comparison, Finding, Trust, decisive, of_an_array
from riordan.audit.letters import names_in, parsed
from riordan.audit.matrices import Matrix
from riordan.audit.passages import Chain, Side
from riordan.audit.reading import Reading, Unreadable, in_each_way
from riordan.audit.subjects import Subject, is_particular, subject_near, trust_in_subject
from riordan.audit.tex import quoted
from riordan.errors import InputError
from riordan.formula.bind.special import constant, integer
from riordan.formula.core.arrays import Pair
from riordan.series.scalars import Scalar

_ROWS = 8
_INDEX = r"\s*([^,(){}]+?)\s*"
_ENTRY = re.compile(rf"([A-Za-z])\s*(?:_\s*\{{{_INDEX},{_INDEX}\}}|\({_INDEX},{_INDEX}\))")
_OF_IT = re.compile(
    r"\b(?:its|whose|with|has|the) (?:general |generic )?(?:term|entry|entries|element|elements) "
    r"(?:(?:is|are|given|by|satisfy|satisfies|the|recurrence|then) )*$"
)
# Stand for the entries in a recurrence.
_SPARE = "ABCDEFGHJKLM"


def _indices(entry: re.Match[str]) -> tuple[str, ...]:
    return tuple(filter(None, entry.groups()[1:]))


@dataclass(frozen=True)
class _Rule:
    """`left` is an entry, and `right` may name other entries."""

    left: re.Match[str]
    right: Side
    # The letters for the row and the column.
    letters: tuple[str, ...]

    def sides(self, block: Block, n: int, k: int, first: int) -> tuple[Scalar, Scalar] | None:
        """Rows and columns count from `first`. A recurrence is not held to the borders of the triangle."""
        values = {letter: fmpq(x + first) for letter, x in zip(self.letters, (n, k))}
        entries: dict[str, Scalar | None] = {}

        def entry(found: re.Match[str]) -> Scalar | None:
            row, column = (integer(parsed(x, None, values, {}), "an index") - first for x in _indices(found))
            return block.entry(row, column) if 0 <= column <= row < len(block.rows) else None

        def named(found: re.Match[str]) -> str:
            if found[1] != self.left[1] or len(entries) == len(_SPARE):
                raise Unreadable(f"no definition of {found[1]} can be read")
            entries[name := f"{_SPARE[len(entries)]}_0"] = entry(found)
            return f" {name} "

        text, own = _ENTRY.sub(named, self.right.text), entry(self.left)
        if unknown := set(names_in(text)) - {*values, *entries}:
            raise Unreadable(f"no definition of {min(unknown)} can be read")
        if own is None or any(x is None for x in entries.values()):
            return None
        with suppress(InputError, ZeroDivisionError):
            return own, constant(parsed(text, None, {**values, **entries}, {}), "an entry")
        return None


def _rule(chain: Chain) -> _Rule | None:
    left = _ENTRY.fullmatch(chain.sides[0].text)
    letters = [names_in(x) for x in _indices(left)] if left else []
    if left is None or len(chain.sides) < 2 or list(map(len, letters)) != [1, 1] or letters[0] == letters[1]:
        return None
    return _Rule(left, chain.sides[-1], (letters[0][0], letters[1][0]))


def _checked(
    rule: _Rule, subject: Subject, definitions: Definitions, matrices: Mapping[int, Matrix]
) -> Finding:
    passages, position = definitions.passages, rule.right.start
    words = passages.words(passages.sentence(position)[0], position)
    said = Trust.CERTAIN if _OF_IT.search(words) else Trust.LIKELY
    most = min(said, trust_in_subject(passages, subject, position))

    def attempt(reading: Reading) -> Iterator[Comparison]:
        block = Evaluation(reading, _ROWS, matrices, {}, None).block(subject.expression)
        places = [(n, k) for n in range(min(len(block.rows), _ROWS)) for k in range(n + 1)]
        is_riordan = isinstance(subject.expression, Pair) or passages.names_a_riordan_array(position)
        trust = of_an_array(min(reading.trust, most), is_riordan)
        for first in (0, 1):
            numbers = {place: x for place in places if (x := rule.sides(block, *place, first))}
            # A formula need not hold on the borders, and may have its range in words.
            is_inside = any(a != b and 0 < k < n for (n, k), (a, b) in numbers.items())
            may_accuse = first == 0 and is_inside
            yield Comparison(numbers, trust if may_accuse else Trust.GUESS, quoted(rule.right.text))

    causes: list[str] = []
    found = decisive(in_each_way(definitions, position, (), attempt, causes))
    if found is None:
        cause = next(iter(causes), "it is not clear that it is for this array, or for all of it")
        return Finding(position, "not checked", "formula", f"a formula for entries: {cause}")
    if not found.differences:
        return Finding(position, "checked", "formula", f"{len(found.numbers)} entries, by {found.source}")
    (n, k), (actual, given) = next(iter(found.differences.items()))
    message = f"{found.source} gives {given} for {rule.letters[0]} = {n} and {rule.letters[1]} = {k}"
    return Finding(position, "slip", "formula", f"{message}, where the array has {actual}")


def check_entries(definitions: Definitions, matrices: Mapping[int, Matrix]) -> Iterator[Finding]:
    passages = definitions.passages
    for chain in passages.chains:
        subject = (rule := _rule(chain)) and subject_near(passages, chain.start)
        if rule and subject and is_particular(subject, definitions):
            yield _checked(rule, subject, definitions, matrices)
