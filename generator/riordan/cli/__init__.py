"""The command line: arguments, progress and messages. Each command imports only what it runs."""

import atexit
import codecs
import gc
import io
import os
import signal
import sys
import unicodedata
import warnings
from typing import Any

from riordan import limits
from riordan.errors import RiordanError, explain
from riordan.notes import Note

_ASCII = {"·": "*", "∘": " o ", "≠": "!=", "≤": "<=", "≥": ">=", "→": "->", "∼": "~", "≈": "~", "√": "sqrt"}


def _spell(error: UnicodeError) -> tuple[str, int]:
    """What a console that lacks a character shows for it: gamma for γ, o for ö."""
    assert isinstance(error, UnicodeEncodeError)
    c = error.object[error.start]
    greek = unicodedata.name(c, "").startswith("GREEK") and unicodedata.name(c).split()[-1].lower()
    plain = unicodedata.normalize("NFKD", c).encode("ascii", "ignore").decode()
    return _ASCII.get(c) or greek or plain or "?", error.start + 1


def _without_limits(arguments: list[str]) -> list[str]:
    """Apply each --limit, wherever it stands, and return the other arguments."""
    rest, words = [], iter(arguments)
    for word in words:
        if word == "--limit" or word.startswith("--limit="):
            limits.configure([word[8:] or next(words, "?")])
        else:
            rest.append(word)
    return rest


def _print_notes() -> None:
    """Each once, however often its formula is read."""
    said, usual = set[str](), warnings.showwarning

    def show(message: Warning | str, category: type[Warning], *place: Any) -> None:
        if category is not Note:
            usual(message, category, *place)
        elif str(message) not in said:
            said.add(str(message))
            print(f"note: {message}", file=sys.stderr, flush=True)

    warnings.simplefilter("always", Note)
    warnings.showwarning = show  # type: ignore[assignment]


def prepare_interpreter() -> None:
    # Room for the deepest formula that the limit on nesting allows.
    sys.setrecursionlimit(6000)
    # Trees and records are many small objects with few cycles; frequent collection only costs time.
    gc.set_threshold(100_000)
    _print_notes()


def drop_output() -> None:
    """Keep the interpreter from trying to flush again to a closed pipe or a full disk."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def main() -> None:
    codecs.register_error("spell", _spell)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="spell", newline="\n")
    prepare_interpreter()
    # The last search for garbage, as Python ends, would take a seventh of a short command.
    atexit.register(gc.freeze)
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        from riordan.cli.app import app

        try:
            app(_without_limits(sys.argv[1:]), prog_name="riordan")
        finally:
            sys.stdout.flush()
    except BrokenPipeError:
        drop_output()
    except KeyboardInterrupt:
        sys.exit(130)
    except (RiordanError, OSError, RecursionError) as error:
        print(explain(error), file=sys.stderr)
        drop_output()
        sys.exit(error.exit_status if isinstance(error, RiordanError) else 2)
