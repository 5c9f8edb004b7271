"""The errors that reach a user, each with its outcome and its exit status."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from riordan.messages import Field, Message, Phrase, Wording, joined


class RiordanError(Exception):
    """A failure whose message is complete without a traceback."""

    outcome, exit_status = "input", 2
    # The part of a question that it is about.
    field: Field | None = None

    def __init__(self, message: str) -> None:
        super().__init__(message)
        self.message = Message(message)

    def restate(self, message: str) -> None:
        self.message = Message(message)
        self.args = (self.message,)

    def __str__(self) -> str:
        return str(self.message)


class InputError(RiordanError, ValueError):
    """Input that cannot be used."""


class LimitError(RiordanError, ValueError):
    """Work past one of the stated limits. It is no `InputError`: it says nothing about the input's truth."""

    outcome = "limit"


class InternalError(RiordanError):
    """A safeguard has failed. Nothing may catch this but to report it."""

    outcome, exit_status = "internal", 3

    def __str__(self) -> str:
        return (
            f"a check of Riordan Atlas on its own work has failed: {self.message}. The fault is in the "
            "program, not in your input. Trust no result for this input, and please report it"
        )


class FalseStatement(RiordanError):
    """A check found something false."""

    outcome, exit_status = "false", 1


def reword(error: RiordanError, wording: Wording) -> None:
    """Put the error in a front end's own terms."""
    error.restate(error.message.worded(wording))


def too_deep() -> LimitError:
    """In place of a RecursionError."""
    return LimitError("the definitions are past the limit 'nesting'")


def raise_all(problems: Iterable[RiordanError]) -> None:
    """Raise the problems, if there are any, as one error with the gravest exit status."""
    found = list(problems)
    if not found:
        return
    if internal := next((p for p in found if isinstance(p, InternalError)), None):
        raise internal
    messages: list[str] = list(dict.fromkeys(problem.message for problem in found))
    if len(messages) > 1:
        messages.append(f"{len(messages)} problems.")
    kinds = (kind for kind in (FalseStatement, LimitError) if all(isinstance(p, kind) for p in found))
    error = next(kinds, InputError)(joined("\n", messages))
    error.field = found[0].field
    raise error


@contextmanager
def about(field: Field) -> Iterator[None]:
    """Any error raised inside is about this field, unless it knows better."""
    try:
        yield
    except RiordanError as error:
        error.field = error.field or field
        raise


@contextmanager
def at(place: object) -> Iterator[None]:
    """Name the place in any error raised inside."""
    try:
        yield
    except RiordanError as error:
        if isinstance(place, Field):
            error.field = error.field or place
            error.restate(Phrase.IN_FIELD.of(place.word) + error.message)
        else:
            error.restate(f"{place}: " + error.message)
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
        return f"error: {too_deep()}"
    return f"error: {error}"
