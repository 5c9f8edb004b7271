"""Reading one part of the document: each mistake is noted with its place, and the reading goes on."""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar

from flint import fmpq

from riordan import limits
from riordan.catalog import prose
from riordan.catalog.document import Document, Path
from riordan.errors import InputError, RiordanError, nearest
from riordan.series.scalars import Scalar, rational

T = TypeVar("T")


def check_id(id: str) -> str:
    """Ids become file names, URLs and LaTeX labels."""
    if not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9_-]{0,63}", id):
        raise InputError(
            f"the id '{id[:70]}' is past the limit on ids: up to 64 ASCII letters, digits, - and _, "
            "starting with a letter or digit"
        )
    if re.fullmatch(r"con|prn|aux|nul|(com|lpt)[0-9]", id.lower()):
        raise InputError(f"the id '{id}' cannot be the name of a file on Windows")
    return id


def known(word: str, words: Iterable[str], what: str) -> str:
    if word not in (choices := list(words)):
        raise InputError(f"unknown {what} '{word[:40]}'{nearest(word, choices)}")
    return word


def grid_values(texts: Sequence[str]) -> list[Scalar]:
    values: list[Scalar] = []
    for text in ",".join(texts).split(",") if texts else ():
        if span := re.fullmatch(r"\s*(-?[0-9]{1,12})\s*\.\.\s*(-?[0-9]{1,12})\s*", text):
            limits.check("members", len(values) + int(span[2]) - int(span[1]), "the number of members")
            values += [fmpq(n) for n in range(int(span[1]), int(span[2]) + 1)]
        elif span := re.fullmatch(r"\s*(-?[0-9]+)\s*(?:[-–:]|to|\.{3}|…)\s*(-?[0-9]+)\s*", text):
            raise InputError(f"'{text.strip()[:40]}' is not a number; for a range write {span[1]}..{span[2]}")
        else:
            values.append(rational(text))
    if not values:
        raise InputError("a parameter needs at least one value")
    if any(len(str(value)) > 20 for value in values):
        raise InputError("a value is past the limit of 20 characters: it becomes part of a file name")
    return values


class Reader:
    """Reads the parts under one path of the document, noting each mistake and going on."""

    def __init__(self, document: Document, path: Path) -> None:
        self.document, self.path = document, path

    def place(self, *path: str | int) -> str:
        return self.document.place((*self.path, *path))

    def attempt(self, path: Path | None, read: Callable[..., T], *arguments: object) -> T | None:
        """`read(*arguments)`, or None after a mistake. Without a path, the mistake names its own place."""
        try:
            return read(*arguments)
        except RiordanError as error:
            if path is not None:
                error.restate(f"{self.place(*path)}: " + error.message)
            self.document.problems.append(error)
            return None

    def prose(self, text: str, *path: str | int) -> str:
        return self.attempt(path, prose.checked, text) or ""
