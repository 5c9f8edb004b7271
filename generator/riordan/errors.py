"""The errors that reach a user, each with its exit status."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager


class RiordanError(Exception):
    """A failure whose message is complete without a traceback."""

    exit_status = 2

    def __init__(self, message: str) -> None:
        super().__init__(message)
        self.message = message

    def __str__(self) -> str:
        return self.message


class InputError(RiordanError, ValueError):
    """Input that cannot be used."""


class LimitError(RiordanError, ValueError):
    """Work past one of the stated limits. It is no `InputError`: it says nothing about the input's truth."""


class InternalError(RiordanError):
    """A safeguard has failed. Nothing may catch this but to report it."""

    exit_status = 3

    def __str__(self) -> str:
        return (
            f"a check of Riordan Atlas on its own work has failed: {self.message}. The fault is in the "
            "program, not in your input. Trust no result for this input, and please report it"
        )


class FalseStatement(RiordanError):
    """A check found something false."""

    exit_status = 1


def raise_all(problems: Iterable[RiordanError]) -> None:
    """Raise the problems, if there are any, as one error with the gravest exit status."""
    found = list(problems)
    if found:
        messages = list(dict.fromkeys(problem.message for problem in found))
        if len(messages) > 1:
            messages.append(f"{len(messages)} problems.")
        kinds = (kind for kind in (FalseStatement, LimitError) if all(isinstance(p, kind) for p in found))
        raise next(kinds, InputError)("\n".join(messages))


@contextmanager
def at(place: object) -> Iterator[None]:
    """Name the place in any error raised inside."""
    try:
        yield
    except RiordanError as error:
        error.message = f"{place}: {error.message}"
        error.args = (error.message,)
        raise


def nearest_word(word: str, known: Iterable[str], likeness: float = 0.55) -> str | None:
    """The known word nearest to a misspelt one, if any is near."""
    from difflib import get_close_matches

    names = sorted(known, key=lambda name: name.islower())
    by_case = {name.lower(): name for name in names if name != word}
    close = get_close_matches(word[:100].lower(), by_case, n=1, cutoff=likeness)
    return by_case[close[0]] if close else None


def nearest(word: str, known: Iterable[str], likeness: float = 0.55) -> str:
    """A hint that names the known word nearest to a misspelt one, or nothing."""
    found = nearest_word(word, known, likeness)
    return "" if found is None else f"; did you mean '{found}'?"


def explain(error: Exception) -> str:
    """The message for a failure that is not the program's own fault."""
    if isinstance(error, OSError):
        return f"error: {error.filename or 'the output'}: {error.strerror or error}"
    if isinstance(error, RecursionError):
        return "error: the definitions are past the limit 'nesting'"
    return f"error: {error}"
