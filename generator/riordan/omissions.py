"""Leaving out a part that nobody asked for, where it is past a limit. That is said, and is never cached."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from riordan.errors import LimitError
from riordan.notes import note

_omissions: ContextVar[list[str] | None] = ContextVar("omissions", default=None)


@contextmanager
def optional(part: str) -> Iterator[None]:
    """A limit ends the block, and the work goes on without the part. No memoized function may use this."""
    try:
        yield
    except LimitError as error:
        leave_out(part, error)


def leave_out(part: str, error: LimitError) -> None:
    said, found = f"{part} is left out: " + error.message, _omissions.get()
    if found is None:
        note(said)
    elif said not in found:
        found.append(said)


@contextmanager
def omissions() -> Iterator[list[str]]:
    """The sentences on all that is left out inside. Where nobody collects them, each is a note."""
    found: list[str] = []
    token = _omissions.set(found)
    try:
        yield found
    finally:
        _omissions.reset(token)
