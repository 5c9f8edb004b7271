"""Whether one entry is a triangle of a pseudo-involution, a pseudo-involutory f, or the g of such an f."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from flint import fmpq

from riordan.arrays.companion import companion_by_reversion
from riordan.arrays.triangle import Scaling, entries, is_pseudo_involution, pair_of, scaled
from riordan.series.scalars import factorial
from riordan.series.truncated import Series

KINDS: tuple[Scaling, ...] = ("ordinary", "exponential")
MIN_ROWS = MIN_TERMS = 8
Terms = tuple[str, ...]


@dataclass(frozen=True)
class Triangle:
    id: str
    kinds: tuple[Scaling, ...]
    rows: int
    g: Terms
    f: Terms


@dataclass(frozen=True)
class Involutory:
    """An entry that is a pseudo-involutory f on all of its terms; these start with that of z^0."""

    id: str
    kind: Scaling
    terms: Terms


@dataclass(frozen=True)
class Pair:
    id: str
    terms: Terms
    f: Involutory
    agree: int


def _series(terms: Sequence[str], kind: Scaling) -> Series:
    return Series.of(
        [fmpq(term) / (factorial(n) if kind == "exponential" else 1) for n, term in enumerate(terms)]
    )


def _listed(series: Series, kind: Scaling) -> Terms:
    return tuple(
        str(c * (factorial(n) if kind == "exponential" else 1)) for n, c in enumerate(series.coefficients())
    )


def triangle(id: str, terms: Sequence[str]) -> Triangle | None:
    if len(terms) < MIN_ROWS * (MIN_ROWS + 1) // 2 or any(
        terms[n * (n + 3) // 2] != "1" for n in range(MIN_ROWS)
    ):
        return None
    rows: list[list[fmpq]] = []
    while row := terms[len(rows) * (len(rows) + 1) // 2 :][: len(rows) + 1]:
        rows.append([fmpq(term) for term in row])
    # An unfinished last row counts too, if it reaches the second column.
    rows = rows if len(rows[-1]) > 1 else rows[:-1]
    found = {}
    for kind in KINDS:
        if is_pseudo_involution(*pair_of(rows[:6], kind)) and is_pseudo_involution(
            *(pair := pair_of(rows, kind))
        ):
            ours = scaled(entries(*pair), kind)
            if all(ours[n][: len(row)] == row for n, row in enumerate(rows)):
                found[kind] = [_listed(series, kind) for series in pair]
    if not found:
        return None
    g, f = next(iter(found.values()))
    return Triangle(id, tuple(found), len(rows) - (len(rows[-1]) < len(rows)), g, f)


def involutory(id: str, terms: Sequence[str]) -> Iterator[Involutory]:
    """The entry may list f, or f/z."""
    listed = ("0", *terms) if terms[:1] == ["1"] else tuple(terms)
    if len(listed) < MIN_TERMS or listed[:2] != ("0", "1"):
        return
    second, third = fmpq(listed[2]), fmpq(listed[3])
    for kind in KINDS:
        # The coefficient of z^3 is the square of that of z^2.
        if third == second**2 * (fmpq(3, 2) if kind == "exponential" else 1):
            series = (_series(listed[:n], kind) for n in (MIN_TERMS, None))
            if all(is_pseudo_involution(Series.of([1], f.prec), f) for f in series):
                yield Involutory(id, kind, listed)


class Companions:
    """The pseudo-involutory entries, by their first terms."""

    def __init__(self, found: Sequence[Involutory]) -> None:
        self._by_start: dict[tuple[Scaling, Terms], list[Involutory]] = {}
        for f in found:
            self._by_start.setdefault((f.kind, f.terms[:MIN_TERMS]), []).append(f)
        self._second: Mapping[Scaling, set[str]] = {
            k: {f.terms[2] for f in found if f.kind == k} for k in KINDS
        }

    def pairs(self, id: str, terms: Sequence[str]) -> Iterator[Pair]:
        """The entry as g, with each f that is its companion on all of their common terms."""
        if len(terms) < MIN_TERMS or terms[0] != "1":
            return
        m = next((n for n in range(1, len(terms)) if terms[n] != "0"), 0)
        if m % 2 == 0 or len(terms) < MIN_TERMS + m - 1:
            return
        for kind in KINDS:
            if m == 1:
                a, b = fmpq(terms[1]), fmpq(terms[2])
                if str(2 * b / a - (2 * a if kind == "exponential" else a)) not in self._second[kind]:
                    continue
            start = _listed(companion_by_reversion(_series(terms[: MIN_TERMS + m - 1], kind)), kind)
            if candidates := self._by_start.get((kind, start)):
                longest = max(len(f.terms) for f in candidates) + m - 1
                ours = _listed(companion_by_reversion(_series(terms[:longest], kind)), kind)
                for f in candidates:
                    if ours[: len(f.terms)] == f.terms[: len(ours)]:
                        yield Pair(id, tuple(terms), f, min(len(ours), len(f.terms)))
