"""Standard output for results, and standard error for notes and errors."""

import codecs
import io
import os
import sys

_said: set[str] = set()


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
    try:
        sys.stdout.write(text)
        sys.stdout.flush()
    except BrokenPipeError:
        drop_output()


def say_note(message: str) -> None:
    """Each once, however often its formula is read."""
    if message not in _said:
        _said.add(message)
        print(f"note: {message}", file=sys.stderr, flush=True)
