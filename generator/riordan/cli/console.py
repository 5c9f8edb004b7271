"""Standard output for results, and standard error for notes and errors."""

import codecs
import io
import os
import sys
import unicodedata

_ASCII = {"·": "*", "∘": " o ", "≠": "!=", "≤": "<=", "≥": ">=", "→": "->", "∼": "~", "≈": "~", "√": "sqrt"}
_said: set[str] = set()


def _spell(error: UnicodeError) -> tuple[str, int]:
    """What a console that lacks a character shows for it: gamma for γ, o for ö."""
    assert isinstance(error, UnicodeEncodeError)
    c = error.object[error.start]
    greek = unicodedata.name(c, "").startswith("GREEK") and unicodedata.name(c).split()[-1].lower()
    plain = unicodedata.normalize("NFKD", c).encode("ascii", "ignore").decode()
    return _ASCII.get(c) or greek or plain or "?", error.start + 1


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
