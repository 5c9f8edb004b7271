"""How our terms line up with an entry's, and the search for such an alignment."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from math import gcd

from flint import fmpq

MAX_SHIFT = 3
# The `step` of an entry that has a zero after each of our terms.
ENTRY_AERATED = 0


@dataclass(frozen=True)
class Alignment:
    """The entry from its term `skip` on is `factor` times our terms[phase::step] from `start` on."""

    agree: int = 0
    start: int = 0
    skip: int = 0
    step: int = 1
    phase: int = 0
    factor: str = "1"
    signs: str = "same"  # or "alternating" or "ignored"
    first_differs: bool = False

    @property
    def cost(self) -> int:
        """How far it is from plain equality."""
        changes = (self.first_differs, self.signs != "same", self.step != 1, self.step == ENTRY_AERATED)
        scaling = 0 if self.factor == "1" else 3 if self.factor == "-1" else 5
        return self.start + 2 * self.skip + 4 * sum(changes) + scaling

    @property
    def is_shift(self) -> bool:
        return not self.changes()

    def changes(self) -> list[str]:
        """How the entry differs from our terms other than by a shift.

        >>> Alignment(start=1, factor="1/2", first_differs=True).changes()
        ['times 1/2', 'but for the first term']
        """
        return [*self._aeration(), *self._scaling(), *self._exception()]

    def _aeration(self) -> list[str]:
        if self.step == ENTRY_AERATED:
            return ["with a zero after each term"]
        return [] if self.step == 1 else ["without the zeros of its aeration"]

    def _scaling(self) -> list[str]:
        phrases = []
        if self.factor != "1":
            phrases.append(f"times {self.factor}")
        if self.signs != "same":
            phrases.append("with alternating signs" if self.signs == "alternating" else "up to signs")
        return phrases

    def _exception(self) -> list[str]:
        return ["but for the first term"] if self.first_differs else []

    def describe(self, name: str, terms: Sequence[str], divides: bool) -> str:
        """As in "f/z, 25 terms agree". With `divides`, dropping leading zeros is division by z."""
        dropped = self.start
        if self.step == dropped == 1 and divides and terms[0] == "0":
            name, dropped = f"{name}/z", 0
        # The shifts stand between the changes, in the order in which all of them apply.
        ours = [name, *self._aeration()]
        if dropped:
            ours.append(f"without its first {_terms(dropped)}")
        notes = [" ".join(ours), *self._scaling()]
        if self.skip:
            notes.append(f"after the entry's first {_terms(self.skip)}")
        return ", ".join([*notes, *self._exception(), f"{self.agree} terms agree"])


def _terms(n: int) -> str:
    return "term" if n == 1 else f"{n} terms"


def views(terms: Sequence[fmpq]) -> Iterator[tuple[Alignment, list[fmpq]]]:
    """The terms as they are, and without or with the zeros of an aeration."""
    yield Alignment(), list(terms)
    support = [n for n, term in enumerate(terms) if term != 0]
    step = gcd(*(n - support[0] for n in support))
    if step > 1:
        yield Alignment(step=step, phase=support[0] % step), list(terms[support[0] % step :: step])
    else:
        yield Alignment(step=ENTRY_AERATED), [x for term in terms for x in (term, fmpq(0))][:-1]


def shifts(ours: Sequence[fmpq]) -> list[tuple[int, int]]:
    zeros = next((n for n, term in enumerate(ours) if term != 0), 0)
    return [(start, 0) for start in range(zeros + MAX_SHIFT)] + [(0, skip + 1) for skip in range(MAX_SHIFT)]


def _signs(ours: Sequence[fmpq], theirs: Sequence[fmpq]) -> tuple[str, int] | None:
    """The pattern of signs between terms of equal size, and the sign at the start."""
    flips = [(n, a * b < 0) for n, (a, b) in enumerate(zip(ours, theirs)) if n and a != 0]
    if len(same := {flip for _, flip in flips}) < 2:
        return "same", -1 if True in same else 1
    if len(alternating := {flip ^ (n % 2 == 1) for n, flip in flips}) == 1:
        return "alternating", -1 if True in alternating else 1
    return ("ignored", 1) if min(theirs) >= 0 or min(ours) >= 0 else None


def _overlap(ours: Sequence[fmpq], theirs: Sequence[fmpq], base: Alignment) -> Alignment | None:
    n = min(len(ours), len(theirs))
    first = next((i for i in range(1, n) if ours[i] != 0), 0)
    factor = abs(theirs[first] / ours[first]) if first else fmpq(1)
    if factor == 0 or any(abs(theirs[i]) != factor * abs(ours[i]) for i in range(1, n)):
        return None
    if (pattern := _signs(ours[:n], theirs[:n])) is None:
        return None
    signs, factor = pattern[0], factor * pattern[1]
    differs = abs(theirs[0]) != abs(factor * ours[0]) if signs == "ignored" else theirs[0] != factor * ours[0]
    return replace(base, agree=n - differs, factor=str(factor), signs=signs, first_differs=differs)


def align(terms: Sequence[fmpq], theirs: Sequence[fmpq], least: int) -> Alignment | None:
    """The plainest alignment in which every overlapping term agrees, and at least `least` do."""
    found: list[Alignment] = []
    for base, ours in views(terms):
        for start, skip in shifts(ours):
            if min(len(ours) - start, len(theirs) - skip) >= least:
                alignment = _overlap(ours[start:], theirs[skip:], base)
                found += (
                    [replace(alignment, start=start, skip=skip)]
                    if alignment and alignment.agree >= least
                    else []
                )
    return min(found, key=lambda alignment: alignment.cost, default=None)


def first_difference(terms: Sequence[fmpq], theirs: Sequence[fmpq]) -> tuple[int, int] | None:
    """Where ours and theirs part, under the shift that keeps them together longest."""

    def run(shift: tuple[int, int]) -> int:
        pairs = list(zip(terms[shift[0] :], theirs[shift[1] :]))
        return next((n for n, (a, b) in enumerate(pairs) if a != b), -1)

    start, skip = best = max(shifts(terms), key=run)
    return (start + run(best), skip + run(best)) if run(best) >= 0 else None
