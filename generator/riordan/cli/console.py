"""Standard output for results, and standard error for notes and errors."""

import codecs
import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path

from riordan.errors import InputError

_said: set[str] = set()
# The results so far, while they are bound for a file.
_kept: ContextVar[list[str] | None] = ContextVar("kept", default=None)


def _spell(error: UnicodeError) -> tuple[str, int]:
    """What a console that lacks a character shows for it: gamma for γ, o for ö."""
    assert isinstance(error, UnicodeEncodeError)
    from riordan.render.spelling import in_ascii  # few commands need it

    return in_ascii(error.object[error.start : error.end]), error.end


def prepare() -> None:
    codecs.register_error("spell", _spell)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="spell", newline="\n")


def drop_output() -> None:
    """Keep the interpreter from trying to flush again to a closed pipe or a full disk."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def emit(text: str) -> None:
    """Results go to standard output. A reader that stops early is no error."""
    if (kept := _kept.get()) is not None:
        kept.append(text)
        return
    try:
        sys.stdout.write(text)
        sys.stdout.flush()
    except BrokenPipeError:
        drop_output()


@contextmanager
def writing_to(name: str, arguments: list[str]) -> Iterator[None]:
    """Results go to a file in UTF-8, and only once the command has come to its end."""
    from riordan.files import write_whole

    path = Path(name)
    if not name or path.is_dir() or not path.parent.is_dir():
        raise InputError(f"--output needs the name of a file in a folder that exists, not '{name}'")
    if arguments[:1] in (["build"], ["serve"], ["init"]):
        raise InputError("--output is for the commands that print; a build takes --out DIR")
    inputs = ["catalog.yaml", "oeis.lock", *(word.rpartition("=")[2] for word in arguments)]
    if path.is_file() and any(os.path.isfile(x) and path.samefile(x) for x in inputs):
        raise InputError(f"--output: {path} is an input, and stays as it is")
    token = _kept.set(kept := list[str]())
    try:
        yield
    except SystemExit as end:
        # With the status 1, a check has printed what it found false.
        if end.code in (None, 0, 1) and kept:
            data = "".join(kept).encode()
            if path.is_file() or not path.exists():
                write_whole(path, data)
            else:
                path.write_bytes(data)
        raise
    finally:
        _kept.reset(token)


def say_note(message: str) -> None:
    """Each once, however often its formula is read."""
    if message not in _said:
        _said.add(message)
        print(f"note: {message}", file=sys.stderr, flush=True)
