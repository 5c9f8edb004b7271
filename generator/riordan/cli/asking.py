"""The options that say WHAT, as a question."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

from typer import Context

from riordan.cli.console import say_note
from riordan.question.asking import DEFINING, Question, answer

T = TypeVar("T")


def question_in(context: Context) -> Question:
    """A command takes these options under the names of their fields, and may lack symbols, terms and rows."""
    given = context.params
    return Question.typed(
        {field: given[field.name.lower()] for field in DEFINING},
        given["what"] or (),
        given.get("symbols", ""),
        exponential=given["exponential"],
        catalog=None if given["catalog"] is None else Path(given["catalog"]),
        terms=given.get("terms"),
        rows=given.get("rows"),
        notation=given.get("notation") or (),
    )


def ask(work: Callable[..., T], *arguments: Any) -> T:
    """The result. Its notes are printed as they come, and `main` reports its error."""
    return answer(work, *arguments, hear=say_note).result()
