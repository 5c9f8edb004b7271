"""Saying how input was read, where it might have been meant otherwise.

Any layer calls `note`. Whoever asked the question listens, and if nobody does, the note is a warning.
"""

from __future__ import annotations

import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, Generic, NamedTuple, TypeAlias, TypeVar

from riordan.messages import Message

T = TypeVar("T")
Listener: TypeAlias = Callable[[Message], None]


class Note(UserWarning):
    """How Python shows a note."""


def _warn(message: Message) -> None:
    warnings.warn(message, Note, stacklevel=3)


_listener: ContextVar[Listener] = ContextVar("listener", default=_warn)


def note(message: str) -> None:
    _listener.get()(Message(message))


def repeat(notes: Iterable[str]) -> None:
    for message in notes:
        note(message)


@contextmanager
def collected(hear: Listener | None = None) -> Iterator[list[Message]]:
    """The notes that are made inside, each once. They go no further, but to `hear` as they come."""
    notes: list[Message] = []

    def keep(message: Message) -> None:
        if message not in notes:
            notes.append(message)
            if hear:
                hear(message)

    before = _listener.set(keep)
    try:
        yield notes
    finally:
        _listener.reset(before)


class Noted(NamedTuple, Generic[T]):
    """A result with the notes that were made on the way to it, to keep or to send to another process."""

    value: T
    notes: list[Message]

    def told(self) -> T:
        """The result, as if it had just been worked out."""
        repeat(self.notes)
        return self.value


def noted(work: Callable[..., T], *arguments: Any) -> Noted[T]:
    """Do the work, and hold its notes back. If it fails they are passed on, since they may say why."""
    try:
        with collected() as notes:
            return Noted(work(*arguments), notes)
    except Exception:
        repeat(notes)
        raise
