"""What the audit has not understood, so that its silence is not taken for agreement."""

import re
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

from riordan.audit.passages import Passages

_SUBJECT = re.compile(
    r"\briordan\b|\bpseudo[-\s]*involution|\bgenerating[-\s~]+(?:function|series)|\b(?:[eo]\.?)?g\.f\b|\b[eo]gfs?\b",
    re.IGNORECASE,
)
_ARGUMENT = r"\s*(?:\[[^\]]{0,200}\])?\s*\{(?:[^{}]|\{[^{}]*\}){0,500}\}"
# Titles, keys and references state nothing.
_NO_STATEMENT = re.compile(
    r"\A(?s:.*?)\\begin\s*\{document\}|\\begin\s*\{thebibliography\}(?s:.*?)(?:\\end\s*\{thebibliography\}|\Z)"
    r"|\\(?:(?:frame)?title|part|chapter|(?:sub)*section|paragraph|keywords|index|label|url|bibliography"
    rf"|[A-Za-z]*ref|[a-z]*cite[a-z]*)\*?{_ARGUMENT}"
)


class Unread(NamedTuple):
    position: int
    kind: Literal["display", "sentence"]


def _mentions(prose: str) -> Iterator[int]:
    stated = _NO_STATEMENT.sub(lambda found: " " * len(found[0]), prose)
    return (found.start() for found in _SUBJECT.finditer(stated))


def unread(passages: Passages, noticed: Iterable[int]) -> list[Unread]:
    """The displays, and the sentences on a Riordan array or a generating function, with no noticed position.

    A sentence is placed at its first word on that subject.
    """
    positions = sorted(noticed)

    def is_unread(start: int, end: int) -> bool:
        return bisect_left(positions, start) == bisect_left(positions, end)

    found = [Unread(start, "display") for start, end in passages.displays if is_unread(start, end)]
    end = 0
    for position in _mentions(passages.prose):
        if position >= end:
            start, end = passages.sentence(position)
            if is_unread(start, end):
                found.append(Unread(position, "sentence"))
    return sorted(found)
