"""The options that say WHAT, as a question."""

import os
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

from typer import Context

from riordan import limits
from riordan.cli.console import say_note
from riordan.files import read_text
from riordan.messages import Field
from riordan.question.asking import DEFINING, Question, answer

T = TypeVar("T")


def _description(text: str | None) -> str | None:
    """That of standard input for -, and that of a file for its name. No family's id has a dot or a slash."""
    if text == "-":
        text = sys.stdin.buffer.read(limits.limit("file-size") + 1).decode(errors="replace")
        return text.removeprefix("\ufeff")
    is_file = text is not None and ("." in text or "/" in text) and os.path.isfile(text)
    return read_text(Path(text or "")) if is_file else text


def question_in(context: Context) -> Question:
    """A command takes these options under the names of their fields, and may lack symbols, terms and rows."""
    given = context.params
    return Question.typed(
        {field: given[field.name.lower()] for field in DEFINING}
        | {Field.ARRAY: _description(given["array"])},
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
