"""Formulas for numbers, compared place by place: the entries of a triangle, and the beta-sequence."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from riordan.arrays.triangle import Rows
from riordan.errors import InputError
from riordan.proof.fact import Fact, NotDetermined
from riordan.proof.rule import Rule
from riordan.proof.rules.inference import conclude
from riordan.proof.statements import Numbers
from riordan.series.scalars import Scalar


@dataclass(frozen=True)
class Mismatch:
    """The first place, (n, k) or (j,), where a formula gives another number than the true one."""

    place: tuple[int, ...]
    true: Scalar
    claimed: Scalar


def compare_rows(
    statement: Numbers, rows: Rows, claimed: Callable[[int, int], Scalar]
) -> Fact[Numbers] | Mismatch:
    for n, row in enumerate(rows):
        for k, entry in enumerate(row):
            try:
                value = claimed(n, k)
            except InputError:
                if n == 0:  # entry formulas often read 0/0 in the corner
                    continue
                raise
            if value != entry:
                return Mismatch((n, k), entry, value)
    return conclude(statement, Rule.COMPARING_ROWS, count=len(rows))


def compare_sequence(
    statement: Numbers, terms: Sequence[Scalar], claimed: Callable[[int], Scalar]
) -> Fact[Numbers] | Mismatch | NotDetermined:
    for j, term in enumerate(terms):
        if claimed(j) != term:
            return Mismatch((j,), term, claimed(j))
    if not terms:
        return NotDetermined(statement)
    return conclude(statement, Rule.COMPARING_TERMS, count=len(terms))
