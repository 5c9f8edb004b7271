"""What the audit has to say, and how far a reading of the manuscript must be trusted to accuse its author."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property
from typing import Any, Literal, TypeVar

from riordan.series.scalars import Scalar, is_integer, symbols_in

Level = Literal["slip", "question", "warning", "checked", "not checked", "passed over"]
Topic = Literal["pair", "equation", "production matrix", "expansion", "list", "matrix", "claim", "formula"]

_MOST_SHOWN = 5


@dataclass(frozen=True)
class Finding:
    position: int
    level: Level
    topic: Topic
    message: str


class Trust(IntEnum):
    # It counts only if all the numbers agree.
    GUESS = 0
    # It counts if nearly all do.
    LIKELY = 1
    # The manuscript says so, and it counts if most do.
    CERTAIN = 2
    # It says so of what is plainly a Riordan array, and any difference is an error.
    RIORDAN = 3


# How many numbers other than 0 must bear a reading out, for each that does not.
_WITNESSES = {Trust.LIKELY: 5, Trust.CERTAIN: 2, Trust.RIORDAN: 0}


@dataclass(frozen=True)
class Comparison:
    """For each place, the printed number and the one that a reading gives."""

    numbers: Mapping[Any, tuple[Scalar, Scalar]]
    trust: Trust
    # What the numbers were compared with.
    source: str

    @cached_property
    def differences(self) -> dict[Any, tuple[Scalar, Scalar]]:
        return {place: (a, b) for place, (a, b) in self.numbers.items() if a != b}

    @property
    def are_residues(self) -> bool:
        """Whether the printed numbers are right in a small finite field, which a book names only once."""
        pairs = self.numbers.values()
        return all(is_integer(x) for pair in pairs for x in pair) and any(
            all(abs(a) < p and (a - b).p % p == 0 for a, b in pairs) for p in (2, 3, 5, 7)
        )

    @property
    def accuses(self) -> bool:
        """The one rule for a slip: it changes a few numbers of many, where a misreading changes most."""
        if self.trust not in _WITNESSES or (self.trust < Trust.RIORDAN and self.are_residues):
            return False
        witnesses = [a for a, b in self.numbers.values() if a == b != 0]
        # Where the letters differ, the line may say what a letter is, as i^2 = -1 or c = a + b does.
        in_letters = sum({*symbols_in(a)} != {*symbols_in(b)} for a, b in self.differences.values())
        needed = 0 if self.trust == Trust.RIORDAN else _WITNESSES[Trust.LIKELY] * in_letters
        return len(witnesses) >= _WITNESSES[self.trust] * len(self.differences) and (
            sum(bool(symbols_in(x)) for x in witnesses) >= needed
        )


def of_an_array(trust: Trust, is_plainly_riordan: bool) -> Trust:
    return Trust.RIORDAN if trust == Trust.CERTAIN and is_plainly_riordan else trust


Kind = TypeVar("Kind", bound=Comparison)


def decisive(comparisons: Iterable[Kind]) -> Kind | None:
    """The first that agrees; else the nearest of those that may accuse."""
    accusing = []
    for comparison in comparisons:
        if comparison.numbers and not comparison.differences:
            return comparison
        if comparison.numbers and comparison.accuses:
            accusing.append(comparison)
    return min(accusing, key=lambda x: len(x.differences), default=None)


def first_few(slips: list[Finding]) -> list[Finding]:
    """A wrong formula makes most numbers differ, and a few of them say so as well as all."""
    if len(slips) <= _MOST_SHOWN + 1:
        return slips
    rest = slips[_MOST_SHOWN:]
    more = Finding(rest[0].position, "slip", rest[0].topic, f"{len(rest)} more differ from here on")
    return [*slips[:_MOST_SHOWN], more]
