"""Changing many files so that all the changes are made, or none."""

import os
import shutil
import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path

from riordan.errors import InputError


def duplicate(path: Path, copy: Path) -> None:
    """A second name takes neither time nor room, but not every file system has them."""
    try:
        os.link(path, copy, follow_symlinks=False)
    except (OSError, NotImplementedError):
        shutil.copy2(path, copy, follow_symlinks=False)


class Transaction:
    """Each change notes how it is undone. A file that is replaced is never absent, even for a moment."""

    def __init__(self, spare: Path) -> None:
        self._spare = spare
        self._undoing: list[tuple[Path, Callable[[], object]]] = []
        # What is being changed: a failure names that, and not the scratch file that was to replace it.
        self.current = spare

    def _saved(self, path: Path) -> Callable[[], object]:
        """What puts the path back as it is now."""
        self.current = path
        if not os.path.lexists(path):
            return path.unlink
        duplicate(path, copy := self._spare / str(len(self._undoing)))
        return partial(copy.replace, path)

    def make_folder(self, path: Path) -> None:
        if not path.is_dir():
            self.make_folder(path.parent)
            self.current = path
            path.mkdir()
            self._undoing.append((path, path.rmdir))

    def move(self, source: Path, path: Path) -> None:
        undo = self._saved(path)
        source.replace(path)
        self._undoing.append((path, undo))

    def delete(self, path: Path) -> None:
        undo = self._saved(path)
        path.unlink()
        self._undoing.append((path, undo))

    def roll_back(self) -> list[Path]:
        """Returns what could not be put back. The first change is then left too: it lists the others."""
        stuck: list[Path] = []
        for number, (path, undo) in reversed(list(enumerate(self._undoing))):
            try:
                if number or not stuck:
                    undo()
            except OSError:
                stuck.append(path)
        return stuck


@contextmanager
def _undisturbed() -> Iterator[None]:
    """Hold back an interruption until the block is done."""
    received: list[int] = []
    is_main = threading.current_thread() is threading.main_thread()
    numbers = [signal.SIGINT, signal.SIGTERM] if is_main else []
    before = {number: signal.signal(number, lambda n, _: received.append(n)) for number in numbers}
    try:
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)
    if received:
        signal.raise_signal(received[0])


@contextmanager
def all_or_none(spare: Path) -> Iterator[Transaction]:
    """`spare` is an empty folder on the same disk, for the old files."""
    transaction = Transaction(spare)
    with _undisturbed():
        try:
            yield transaction
        except OSError as error:
            said = f"{transaction.current}: cannot be changed ({error.strerror or error})"
            if isinstance(error, PermissionError):
                said += "; it or its folder may be read-only, or open in another program"
            if stuck := transaction.roll_back():
                names = ", ".join(map(str, stuck[:3])) + (" and more" if stuck[3:] else "")
                raise InputError(
                    f"{said}. Nor could {names} be put back, so old and new are mixed until the next build"
                ) from None
            raise InputError(f"{said}. The last output is left as it was") from None
