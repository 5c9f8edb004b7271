"""The audit of one manuscript: first what it states, and then each triangle by itself."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from riordan.audit.blocks import Block
from riordan.audit.claims import Claims
from riordan.audit.coverage import Unread, unread
from riordan.audit.definitions import Definitions
from riordan.audit.entries import check_entries
from riordan.audit.equations import Checker
from riordan.audit.expansions import check_expansions
from riordan.audit.findings import Finding
from riordan.audit.grids import Grid, grids, loose_triangles
from riordan.audit.known import Known
from riordan.audit.matrices import Matrix, looks_like_a_triangle, read_matrix
from riordan.audit.mending import Mend, mended
from riordan.audit.passages import Passages
from riordan.audit.sequences import check_generating_functions, check_lists, has_list_and_number
from riordan.audit.source import SILENCE, Manuscript
from riordan.audit.statements import statements
from riordan.audit.tex import check_nesting, quoted
from riordan.audit.verdict import Verdict, describe, judge
from riordan.errors import InputError, LimitError, at
from riordan.notes import collected
from riordan.oeis.store import Copy


@dataclass(frozen=True)
class Audit:
    manuscript: Manuscript
    findings: list[Finding]
    # Of each triangle, and of any other matrix with a slip.
    verdicts: dict[Matrix, Verdict]
    unread: list[Unread]

    def fails(self, strict: bool) -> bool:
        return any(x.level == "slip" or (strict and x.level == "question") for x in self.findings)


def _silenced(manuscript: Manuscript, found: Sequence[Grid]) -> set[int]:
    """A comment silences the matrix that it stands in or whose last line it ends, or else the next one."""
    ends, starts = [grid.end for grid in found], set()
    for position in (x.start() for x in re.finditer(SILENCE, manuscript.text)):
        i = bisect_left(ends, position)
        if i and manuscript.place(ends[i - 1]) == manuscript.place(position):
            i -= 1
        if i < len(found):
            starts.add(found[i].start)
    return starts


def _matrices(manuscript: Manuscript, found: Sequence[Grid], findings: list[Finding]) -> dict[int, Matrix]:
    matrices, silenced = {}, _silenced(manuscript, found)
    for grid in found:
        with at(manuscript.place(grid.start)):
            check_nesting(manuscript.text[grid.start : grid.end])
        cause = "its layout is not understood" if looks_like_a_triangle(grid) else None
        try:
            if grid.start in silenced:
                cause = "a comment says to ignore it"
            elif matrix := read_matrix(grid):
                matrices[grid.start] = matrix
                if matrix.is_triangle or matrix.block.reach == 1:
                    cause = None
                findings += (
                    Finding(
                        cell.position,
                        "warning",
                        "matrix",
                        f"the number {quoted(cell.text)} has a space in it",
                    )
                    for cell in matrix.spaced_numbers
                )
        except (InputError, LimitError) as error:
            cause = error.message
        if cause:
            findings.append(Finding(grid.start, "passed over", "matrix", cause))
    return matrices


def _judged(matrix: Matrix, known: Sequence[Known]) -> Verdict:
    verdict = judge(matrix.rows, matrix.above, known)
    # A space where a digit may have been is evidence too, and tells which of several mends is meant.
    spaced = {cell.position for cell in matrix.spaced_numbers}
    at_a_space = tuple(x for x in verdict.slips if matrix.position(x.row, x.column) in spaced)
    if at_a_space and not verdict.together and not describe(matrix.rows, ()).kinds:
        return replace(verdict, slips=at_a_space, is_question=False)
    return verdict


def _mended_block(matrix: Matrix, mend: Mend) -> Block:
    return replace(matrix, entries=mended(matrix.entries, mend)).block


def _suspicions(matrix: Matrix, verdict: Verdict) -> Iterator[Finding]:
    if verdict.is_question:
        changes = [f"{x.expected} for {x.found} in row {x.row}, column {x.column}" for x in verdict.slips]
        what = (
            "in the catalog"
            if verdict.members
            else "a pseudo-involution"
            if verdict.strength > 1
            else "Riordan"
        )
        message = f"with {(', and ' if verdict.together else ', or ').join(changes)}, it would be {what}"
        yield Finding(
            matrix.position(*verdict.slips[0][:2]), "question", "matrix", f"{message}; is that meant?"
        )
        return
    groups = [(slip,) for slip in verdict.slips] if verdict.together else [verdict.slips]
    for group in filter(None, groups):
        message = "; or else ".join(slip.correction for slip in group)
        yield Finding(matrix.position(*group[0][:2]), "slip", "matrix", message)


def _check_matrices(
    definitions: Definitions, matrices: dict[int, Matrix], known: Sequence[Known], findings: list[Finding]
) -> dict[Matrix, Verdict]:
    verdicts = {matrix: _judged(matrix, known) for matrix in matrices.values() if matrix.is_triangle}
    mends = {
        matrix: _mended_block(matrix, verdict.mend) for matrix, verdict in verdicts.items() if verdict.slips
    }
    checker, contradicted = Checker(definitions, matrices, mends), set[Matrix]()
    for statement in statements(definitions.passages):
        outcome = checker.check(statement)
        findings += outcome.findings
        for matrix in set(outcome.confirmed) & verdicts.keys() - contradicted:
            verdicts[matrix] = Verdict() if matrix.above else describe(matrix.rows, known)
            mends.pop(matrix, None)
        for matrix in set(outcome.mended) - contradicted:
            verdicts[matrix] = replace(verdicts[matrix], slips=verdicts[matrix].mend, is_question=False)
        if outcome.wrong:
            matrix, slips = outcome.wrong
            verdict = describe(mended(matrix.rows, slips), known) if matrix.is_triangle else Verdict()
            verdicts[matrix] = replace(verdict, slips=slips, together=len(slips) > 1)
            mends[matrix] = _mended_block(matrix, slips)
            contradicted.add(matrix)
    for matrix, verdict in verdicts.items():
        if matrix not in contradicted:
            findings += _suspicions(matrix, verdict)
    shown = (x for x in verdicts if verdicts[x].slips or not x.above)
    return {matrix: verdicts[matrix] for matrix in sorted(shown, key=lambda x: x.start)}


def _without_tables_of_sequences(text: str) -> tuple[str, list[Grid]]:
    """The text with a sentence for each row of such a table, and the other grids."""
    letters, others = list(text), []
    for grid in grids(text):
        if has_list_and_number(table := text[grid.start : grid.end]):
            letters[grid.start : grid.end] = table.replace("\\\\", ". ")
        else:
            others.append(grid)
    return "".join(letters), others


def examine(path: Path, known: Sequence[Known], copy: Copy | None) -> Audit:
    manuscript, findings = Manuscript(path), list[Finding]()
    text, found = _without_tables_of_sequences(manuscript.text)
    passages = Passages(text, found)
    definitions = Definitions(passages)
    # The reader of formulas has notes for those who type one, and these were only tried.
    with collected():
        matrices = _matrices(manuscript, found, findings)
        verdicts = _check_matrices(definitions, matrices, known, findings)
        claims = Claims(definitions, matrices)
        findings += (*claims.involutions(), *claims.sequences(), *check_entries(definitions, matrices))
        findings += (*check_expansions(definitions), *check_generating_functions(definitions))
    findings += check_lists(passages, copy)
    findings += (
        Finding(
            position, "passed over", "matrix", "lines of numbers outside any matrix or table that is read"
        )
        for position in loose_triangles(passages.text)
    )
    findings = sorted(dict.fromkeys(findings), key=lambda x: x.position)
    noticed = [*(x.position for x in findings), *(matrix.start for matrix in verdicts)]
    return Audit(manuscript, findings, verdicts, unread(passages, noticed))
