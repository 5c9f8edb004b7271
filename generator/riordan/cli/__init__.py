"""The command line: arguments, progress and messages. Each command imports only what it runs."""

import atexit
import gc
import signal
import sys
from contextlib import nullcontext

from riordan import limits
from riordan.cli import console
from riordan.errors import RiordanError, explain
from riordan.notes import collected


def _split_off(flag: str, arguments: list[str]) -> tuple[list[str], list[str]]:
    """The values of an option that any command takes, wherever it stands, and the other arguments."""
    values, rest, words = [], [], iter(arguments)
    for word in words:
        if word == flag or word.startswith(f"{flag}="):
            values.append(word[len(flag) + 1 :] or next(words, ""))
        else:
            rest.append(word)
    return values, rest


def _run(arguments: list[str]) -> None:
    from riordan.cli.app import app

    settings, rest = _split_off("--limit", arguments)
    files, rest = _split_off("--output", rest)
    with (
        limits.applied(limits.changed(*(setting or "?" for setting in settings))),
        collected(console.say_note),
        console.writing_to(files[-1], rest) if files else nullcontext(),
    ):
        app(rest, prog_name="riordan")


def main() -> None:
    console.prepare()
    limits.prepare_interpreter()
    # The last search for garbage, as Python ends, would take a seventh of a short command.
    atexit.register(gc.freeze)
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        try:
            _run(sys.argv[1:])
        finally:
            sys.stdout.flush()
    except BrokenPipeError:
        console.drop_output()
    except KeyboardInterrupt:
        sys.exit(130)
    except (RiordanError, OSError, RecursionError) as error:
        print(explain(error), file=sys.stderr)
        console.drop_output()
        sys.exit(error.exit_status if isinstance(error, RiordanError) else 2)
