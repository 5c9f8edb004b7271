"""Looking at the text of a formula by its brackets, before it is parsed."""

import re
from collections.abc import Iterator

OPENING, CLOSING = "([{", ")]}"


def depths(text: str) -> list[int]:
    """For each character, the brackets that are open round it. A bracket is outside its own pair."""
    found, depth = [], 0
    for c in text:
        depth -= c in CLOSING
        found.append(depth)
        depth += c in OPENING
    return found


def outside_brackets(pattern: str, text: str) -> Iterator[re.Match[str]]:
    depth = [*depths(text), 0]
    return (found for found in re.finditer(pattern, text) if depth[found.start()] == 0)


def split_outside(pattern: str, text: str) -> list[str]:
    cuts = [0, *(end for found in outside_brackets(pattern, text) for end in found.span()), len(text)]
    return [text[start:end].strip() for start, end in zip(cuts[::2], cuts[1::2])]


def closing(text: str, start: int) -> int | None:
    """The place of the bracket that closes the one at `start`."""
    depth = 0
    for i in range(start, len(text)):
        depth += (text[i] in OPENING) - (text[i] in CLOSING)
        if depth == 0:
            return i
    return None


def inside(text: str) -> str | None:
    """The text without its brackets, if one pair holds all of it."""
    text = text.strip()
    return text[1:-1] if text[:1] and text[0] in OPENING and closing(text, 0) == len(text) - 1 else None
