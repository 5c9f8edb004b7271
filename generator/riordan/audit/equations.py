"""Holding the statements about matrices against their numbers."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from riordan.arrays.triangle import Scaling
from riordan.audit.blocks import Block
from riordan.audit.definitions import Definitions
from riordan.audit.evaluation import Evaluation
from riordan.audit.findings import Comparison, Finding, Topic, Trust, decisive, first_few, of_an_array
from riordan.audit.matrices import Matrix
from riordan.audit.mending import Slip
from riordan.audit.reading import Reading, in_each_way
from riordan.audit.statements import Meaning, Statement
from riordan.audit.subjects import trust_in_sentence
from riordan.audit.verdict import SCALINGS
from riordan.formula.core.arrays import Displayed, Name, Pair, operation
from riordan.formula.core.tree import walk

# Two sides of which neither is written out are compared on so many rows.
_ROWS = 8


@dataclass(frozen=True)
class _Trial(Comparison):
    topic: Topic
    used: tuple[Matrix, ...]
    # The matrices that were taken as mended, and not as printed.
    mended: tuple[Matrix, ...]
    # How it departs from what is written, if it does.
    departure: str


@dataclass(frozen=True)
class Outcome:
    findings: list[Finding]
    # The matrices that the statement bears out; and those whose mends it does.
    confirmed: tuple[Matrix, ...] = ()
    mended: tuple[Matrix, ...] = ()
    # The matrix that it contradicts, and how.
    wrong: tuple[Matrix, tuple[Slip, ...]] | None = None


@dataclass(frozen=True)
class Checker:
    definitions: Definitions
    matrices: Mapping[int, Matrix]
    # For a matrix with a slip or a question, what it would be without.
    mends: Mapping[Matrix, Block]

    def _target(self, statement: Statement) -> Matrix | None:
        return (
            self.matrices.get(statement.target.position) if isinstance(statement.target, Displayed) else None
        )

    def _trial(
        self, statement: Statement, meaning: Meaning, reading: Reading, scaling: Scaling | None, mend: bool
    ) -> _Trial:
        target = self._target(statement)
        size = max(len(target.entries), target.block.width) + 1 if target else _ROWS
        mends = self.mends if mend else {}
        evaluation = Evaluation(reading, size, self.matrices, mends, scaling)
        ours = evaluation.block(meaning.expression)
        theirs = target.block if target else evaluation.block(statement.target)
        trust = min(meaning.trust, reading.trust)
        # Where no number is written out, only the words can bear the reading out.
        if statement.text:
            trust = min(trust, trust_in_sentence(self.definitions.passages, statement.position))
        # M = (matrix) gives M a new meaning if the old one was only another such matrix.
        if isinstance(meaning.expression, Name) and evaluation.used:
            trust = Trust.GUESS
        # Two matrices with nothing done to either may be determinants, or steps of an elimination.
        if isinstance(meaning.expression, Displayed) and target:
            trust = Trust.GUESS
        passages = self.definitions.passages
        has_pair = any(isinstance(x, Pair) for x in walk(meaning.expression))
        is_triangle = target is not None and target.is_triangle
        is_named = passages.names_a_riordan_array(statement.position) and (has_pair or is_triangle)
        numbers = theirs.known_entries(ours)
        # A pair of series that is set equal to a triangle with the same diagonal is plainly an array.
        if has_pair and is_triangle and all(a == b for (n, k), (a, b) in numbers.items() if n == k):
            is_named = True
        trust = of_an_array(trust, is_named)
        mended = tuple(x for x in evaluation.used if x in mends)
        used = tuple(evaluation.used)
        return _Trial(numbers, trust, meaning.text, meaning.topic, used, mended, "")

    def _trials(self, statement: Statement, meaning: Meaning, reading: Reading) -> Iterator[_Trial]:
        """As written; with other matrices mended; and by other conventions."""
        first = self._trial(statement, meaning, reading, meaning.scaling, mend=False)
        yield first
        if not first.differences:
            return
        if any(x in self.mends for x in first.used):
            yield replace(
                self._trial(statement, meaning, reading, meaning.scaling, mend=True), trust=Trust.GUESS
            )
        if first.used and not any(isinstance(x, Pair) for x in walk(meaning.expression)):
            return
        for scaling in () if meaning.scaling else SCALINGS:
            other = self._trial(statement, meaning, reading, scaling, mend=False)
            departure = f"read as {'a' if scaling == 'reduced' else 'an'} {scaling} array"
            yield replace(other, trust=min(other.trust, Trust.LIKELY), departure=departure)
        if meaning.topic == "pair":
            inner = replace(meaning, expression=operation("inner", meaning.expression))
            other = self._trial(statement, inner, reading, meaning.scaling, mend=False)
            yield replace(other, trust=Trust.GUESS, departure="without its first row and column")

    def _all_trials(self, statement: Statement, causes: list[str]) -> Iterator[_Trial]:
        for meaning in statement.meanings:
            parts = (*walk(statement.target), *walk(meaning.expression))
            written = (self.matrices.get(x.position) for x in parts if isinstance(x, Displayed))
            symbols = {letter for matrix in written if matrix for letter in matrix.letters}
            symbols |= self.definitions.free_letters(statement.text, statement.position)

            def attempt(reading: Reading, meaning: Meaning = meaning) -> Iterator[_Trial]:
                return self._trials(statement, meaning, reading)

            yield from in_each_way(self.definitions, statement.position, symbols, attempt, causes)

    def check(self, statement: Statement) -> Outcome:
        position, target, causes = statement.position, self._target(statement), list[str]()
        if isinstance(statement.target, Displayed) and (target is None or target.is_determinant):
            return Outcome([])
        found = decisive(self._all_trials(statement, causes))
        if found is None and statement.farther:
            found = decisive(self._all_trials(replace(statement, meanings=statement.farther), []))
        if found is None:
            return Outcome([_not_checked(statement, causes)] if statement.is_evident else [])
        source = f"{found.source}, {found.departure}" if found.departure else found.source
        if not found.differences:
            involved = (*found.used, *filter(None, [target]))
            findings = [
                Finding(position, "checked", found.topic, f"{len(found.numbers)} entries, by {source}")
            ]
            if found.departure:
                message = f"this agrees with {found.source} only {found.departure}; is that meant?"
                findings.append(Finding(position, "question", found.topic, message))
            return Outcome(findings, tuple(x for x in involved if x not in found.mended), found.mended)
        slips = tuple(Slip(n, k, a, b) for (n, k), (a, b) in found.differences.items())
        if target is None:
            n, k, a, b = slips[0].row, slips[0].column, slips[0].found, slips[0].expected
            message = f"this side has {a} in row {n}, column {k}, and {source} has {b}"
            return Outcome([Finding(position, "slip", "equation", message)])
        findings = [
            Finding(target.position(x.row, x.column), "slip", found.topic, f"{x.correction}, by {source}")
            for x in slips
        ]
        return Outcome(first_few(findings), wrong=(target, slips))


def _not_checked(statement: Statement, causes: list[str]) -> Finding:
    if not statement.meanings:
        return Finding(
            statement.position, "not checked", "equation", "an equation with a matrix in it cannot be read"
        )
    meaning = next(
        (x for x in statement.meanings if not isinstance(x.expression, Name)), statement.meanings[0]
    )
    cause = causes[0] if causes else "it is not clear that this is what the matrix is said to be"
    return Finding(statement.position, "not checked", meaning.topic, f"{meaning.text}: {cause}")
