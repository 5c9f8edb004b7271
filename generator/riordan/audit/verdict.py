"""What a triangle is; and, with nothing stated of it, how strong the evidence is that it has a slip."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import get_args

from flint import fmpq

from riordan.arrays.triangle import Rows, Scaling, is_pseudo_involution, pair_of
from riordan.audit.known import Known
from riordan.audit.mending import (
    Mend,
    Slip,
    is_almost_riordan,
    is_riordan,
    mended,
    mends,
    toward_a_pseudo_involution,
)
from riordan.series.scalars import Scalar, has_integer_coefficients

SCALINGS: tuple[Scaling, ...] = get_args(Scaling)
# With fewer rows, nearly every triangle is one entry away from a Riordan array.
_FEWEST_ROWS = 5
_MANY_ROWS = 8
_MOST_SLIPS = 4
# How many entries must have been put to the test, for each that is changed.
_TESTS_PER_SLIP = 8
_FEWEST_VALUES_OF_A_MEMBER = 4


@dataclass(frozen=True)
class Verdict:
    """With slips, it describes the mended triangle. Any one of them mends it, or all `together`."""

    kinds: tuple[Scaling, ...] = ()
    # The kinds as which it is a pseudo-involution.
    pseudo_involution: tuple[Scaling, ...] = ()
    is_identity: bool = False
    is_involution: bool = False
    members: tuple[Known, ...] = ()
    slips: Mend = ()
    together: bool = False
    # Whether the evidence for the slips is too weak to accuse the author.
    is_question: bool = False

    @property
    def strength(self) -> int:
        return 3 if self.members else 2 if self.pseudo_involution else 1 if self.kinds else 0

    @property
    def mend(self) -> Mend:
        return self.slips if self.together else self.slips[:1]


def _is_involution(rows: Rows, scaling: Scaling) -> bool:
    """(g, f) is one just if (g, -f) is a pseudo-involution."""
    g, f = pair_of(rows, scaling)
    return is_pseudo_involution(g, -f)


def describe(rows: Rows, known: Sequence[Known]) -> Verdict:
    kinds = tuple(s for s in SCALINGS if is_riordan(rows, s))
    pseudo_involution = tuple(s for s in kinds if is_pseudo_involution(*pair_of(rows, s)))
    if all(x == int(n == k) for n, row in enumerate(rows) for k, x in enumerate(row)):
        return Verdict(kinds, pseudo_involution, is_identity=True, is_involution=True)
    members = sorted(
        (x for x in known if x.scaling in kinds and x.differences(rows, 0) == []),
        key=lambda x: x.role != "matrix",
    )
    # A pseudo-involution is its own inverse but for signs, so inverses count only if nothing else does.
    members = [x for x in members if (x.role == "matrix") == (members[0].role == "matrix")]
    # A reduced array is not multiplied as a matrix.
    is_involution = any(_is_involution(rows, s) for s in kinds if s != "reduced")
    return Verdict(kinds, pseudo_involution, False, is_involution, tuple(members))


def _toward_the_catalog(rows: Rows, known: Sequence[Known], most: int) -> Iterator[Mend]:
    for array in known:
        if changes := array.differences(rows, most):
            yield tuple(Slip(n, k, rows[n][k], value) for n, k, value in changes)


def _best(rows: Rows, options: Sequence[Mend], known: Sequence[Known]) -> Verdict | None:
    """The shortest mend with the most remarkable result; of single changes, all that are as good."""
    fewest = min(map(len, options), default=0)
    found = {mend: describe(mended(rows, mend), known) for mend in options if len(mend) == fewest}
    if not found:
        return None
    best = max(found, key=lambda mend: found[mend].strength)
    if fewest > 1:
        return replace(found[best], slips=best, together=True)
    return replace(found[best], slips=tuple(x[0] for x in found if found[x].strength == found[best].strength))


def _tested_entries(size: int, verdict: Verdict) -> int:
    """The first two columns of a Riordan array are free, and half of them in a pseudo-involution."""
    free = 0 if verdict.members else size - 1 if verdict.pseudo_involution else 2 * size - 1
    return size * (size + 1) // 2 - free


def _may_be_chance(rows: Rows, verdict: Verdict) -> bool:
    """Whether too little agrees. Triangles of a few small numbers, such as 1 to n, are near each other."""
    fewest = _FEWEST_VALUES_OF_A_MEMBER if verdict.members else min(len(rows) + 1, _MANY_ROWS)
    values = {x for row in mended(rows, verdict.mend) for x in row}
    return len(values) < fewest or _tested_entries(len(rows), verdict) < _TESTS_PER_SLIP * len(verdict.mend)


def _may_be_design(rows: Rows, verdict: Verdict) -> bool:
    """Whether the departures have a pattern: one recurs, as by symmetry, or they only concern column 0."""
    if len({(slip.found, slip.expected) for slip in verdict.mend}) < len(verdict.mend):
        return True
    return verdict.strength < 2 and any(is_almost_riordan(rows, s) for s in SCALINGS)


def _is_convincing(rows: Rows, verdict: Verdict) -> bool:
    """A slip changes few numbers among many that agree, and the rows below it are right again.

    A triangle of another sort may start like a Riordan array, and then differs more and more.
    """
    if _may_be_chance(rows, verdict) or _may_be_design(rows, verdict):
        return False
    mend, size, is_remarkable = verdict.mend, len(rows), verdict.strength > 1
    right_rows = set(range(mend[0].row + 1, size)) - {slip.row for slip in mend}
    if size - 1 in right_rows:
        return True
    if len(mend) > 1:
        return len(right_rows) >= len(mend) * (1 if is_remarkable else 2)
    # Up to column 3, at most one other entry of its diagonal has been put to the test.
    is_located = is_remarkable or size >= _MANY_ROWS or mend[0].column > 3
    # No row is left to bear it out, so its own digits must.
    return size > _FEWEST_ROWS and is_located and mend[0].is_a_misprint


def judge(rows: Rows, above: dict[tuple[int, int], Scalar], known: Sequence[Known]) -> Verdict:
    rows = [[fmpq(0) + x for x in row] for row in rows]
    plain = describe(rows, known)
    if above:
        slips = tuple(Slip(n, k, entry, fmpq(0)) for (n, k), entry in above.items())
        if not plain.kinds or len(rows) < _FEWEST_ROWS:
            return Verdict()
        return replace(plain, slips=slips, is_question=not _is_convincing(rows, replace(plain, slips=slips)))
    if len(rows) < _FEWEST_ROWS or plain.strength > 1 or plain.is_involution:
        return plain
    if plain.kinds:
        options = list(_toward_the_catalog(rows, known, 1))
        options += (mend for s in plain.kinds for mend in toward_a_pseudo_involution(rows, s))
        near = _best(rows, options, known) if len(rows) > _FEWEST_ROWS else None
        return (
            replace(near, is_question=True) if near and near.strength > 1 and not near.is_identity else plain
        )
    most = min(_MOST_SLIPS, len(rows) - 4)
    options = [mend for scaling in SCALINGS for mend in mends(rows, scaling, most)]
    if all(has_integer_coefficients(x) for row in rows for x in row):
        options = [mend for mend in options if all(has_integer_coefficients(x.expected) for x in mend)]
    in_the_catalog = list(_toward_the_catalog(rows, known, most))
    # Slips in the last rows of the first two columns show only against the catalog.
    if in_the_catalog and min(map(len, in_the_catalog)) <= min(map(len, options), default=most) + 1:
        options = in_the_catalog
    near = _best(rows, options, known)
    return replace(near, is_question=not _is_convincing(rows, near)) if near else plain
