"""What a triangle is, and whether it is one slip away from something better."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import get_args

from flint import fmpq

from riordan.arrays.triangle import (
    Rows,
    Scaling,
    entries,
    is_pseudo_involution,
    pair_of,
    pseudo_involution_defects,
    scaled,
)
from riordan.audit.known import Known
from riordan.series.scalars import Scalar

# With fewer rows, nearly every triangle is one entry away from a Riordan array.
MIN_ROWS = 5
SCALINGS: tuple[Scaling, ...] = get_args(Scaling)


@dataclass(frozen=True)
class Slip:
    row: int
    column: int
    found: Scalar
    expected: Scalar


@dataclass(frozen=True)
class Verdict:
    """With slips, it describes the mended triangle. Any one of them mends it, or all `together`."""

    kinds: tuple[Scaling, ...] = ()
    pseudo_involution: bool = False
    members: tuple[Known, ...] = ()
    slips: tuple[Slip, ...] = ()
    together: bool = False


def _is_regular(rows: Rows) -> bool:
    return bool(rows[0][0] != 0 and rows[1][1] != 0)


def _errors(rows: Rows, scaling: Scaling) -> list[tuple[int, int, Scalar]]:
    """Each entry, with what it lacks of the Riordan array that the first two columns determine."""
    ours = scaled(entries(*pair_of(rows, scaling)), scaling)
    return [(n, k, ours[n][k] - entry) for n, row in enumerate(rows) for k, entry in enumerate(row)]


def _describe(rows: Rows, known: Sequence[Known]) -> Verdict:
    kinds = tuple(
        s for s in SCALINGS if _is_regular(rows) and all(gap == 0 for _, _, gap in _errors(rows, s))
    )
    members = sorted(
        (x for x in known if x.scaling in kinds and x.differences(rows) == []),
        key=lambda x: x.role != "matrix",
    )
    # A pseudo-involution is its own inverse but for signs, so inverses count only if nothing else does.
    members = [x for x in members if (x.role == "matrix") == (members[0].role == "matrix")]
    return Verdict(kinds, any(is_pseudo_involution(*pair_of(rows, s)) for s in kinds), tuple(members))


def _changed(rows: Rows, n: int, k: int, value: Scalar) -> Rows:
    return [[value if (i, j) == (n, k) else x for j, x in enumerate(row)] for i, row in enumerate(rows)]


def _solved(
    rows: Rows, n: int, k: int, residuals: Callable[[Rows], list[Scalar]]
) -> Iterator[tuple[int, int, Scalar]]:
    """The entry that clears the first residual that it affects, which is linear in it."""
    for before, after in zip(residuals(rows), residuals(_changed(rows, n, k, rows[n][k] + 1))):
        if before != after:
            yield n, k, rows[n][k] - before / (after - before)
            return


def _repairs(rows: Rows, scaling: Scaling) -> Iterator[tuple[int, int, Scalar]]:
    """Single changes that might give a Riordan array, or turn one into a pseudo-involution."""
    if len(rows[3]) > 3 and rows[2][2] != 0:
        yield 0, 0, rows[1][1] ** 2 / rows[2][2]
        yield 1, 1, rows[0][0] * rows[3][3] / rows[2][2]
    if not _is_regular(rows):
        return

    def residuals(changed: Rows) -> list[Scalar]:
        defects = [left - right for _, left, right in pseudo_involution_defects(*pair_of(changed, scaling))]
        return [gap for _, _, gap in _errors(changed, scaling)] + [
            c for x in defects for c in x.coefficients()
        ]

    wrong = [(n, k, gap) for n, k, gap in _errors(rows, scaling) if gap != 0]
    if wrong:
        n, k, gap = wrong[0]
        yield n, k, rows[n][k] + gap
    # A slip in the first two columns shows at most two rows further down.
    first = wrong[0][0] if wrong else len(rows)
    for n in range(max(first - 2, 1), first):
        for k in range(min(n, 2)):
            yield from _solved(rows, n, k, residuals)


def _strength(verdict: Verdict) -> int:
    return 3 if verdict.members else 2 if verdict.pseudo_involution else 1 if verdict.kinds else 0


def _nearest(rows: Rows, known: Sequence[Known]) -> Verdict | None:
    """The array of the catalog that a few changes would give: at most one for every two rows."""
    changes = min(filter(None, (x.differences(rows, len(rows) // 2) for x in known)), key=len, default=None)
    if changes is None:
        return None
    slips = tuple(Slip(n, k, rows[n][k], value) for n, k, value in changes)
    for n, k, value in changes:
        rows = _changed(rows, n, k, value)
    return replace(_describe(rows, known), slips=slips, together=True)


def judge(rows: Rows, above: dict[tuple[int, int], Scalar], known: Sequence[Known]) -> Verdict:
    plain = _describe(rows, known)
    if above:
        slips = tuple(Slip(n, k, entry, fmpq(0)) for (n, k), entry in above.items())
        return (
            Verdict(plain.kinds, plain.pseudo_involution, plain.members, slips)
            if plain.kinds and len(rows) >= MIN_ROWS
            else Verdict()
        )
    if len(rows) < MIN_ROWS or plain.members:
        return plain
    changes = [change for x in known for change in x.differences(rows) or ()]
    changes += (change for scaling in SCALINGS for change in _repairs(rows, scaling))
    options = []
    for n, k, value in dict.fromkeys(changes):
        if value != rows[n][k] and _strength(
            mended := _describe(_changed(rows, n, k, value), known)
        ) > _strength(plain):
            options.append((mended, Slip(n, k, rows[n][k], value)))
    if len(rows) == MIN_ROWS:
        # Five rows confirm little: Narayana's triangle is one entry away from an exponential array.
        options = [
            (mended, slip)
            for mended, slip in options
            if mended.members
            or (not plain.kinds and (mended.pseudo_involution or "ordinary" in mended.kinds))
        ]
    several = not plain.kinds and len(rows) > MIN_ROWS and not any(mended.members for mended, _ in options)
    if several and (near := _nearest(rows, known)):
        return near
    if not options:
        return plain
    best = max((mended for mended, _ in options), key=_strength)
    slips = tuple(slip for mended, slip in options if _strength(mended) == _strength(best))
    return Verdict(best.kinds, best.pseudo_involution, best.members, slips)
