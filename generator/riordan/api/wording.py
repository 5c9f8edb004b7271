"""An answer in Python's terms: notes are warnings, and an error is raised."""

import sys
import warnings
from collections.abc import Callable
from functools import partial, wraps
from types import FrameType
from typing import ParamSpec, TypeVar

from riordan.errors import reword
from riordan.messages import Phrase
from riordan.notes import Note
from riordan.question.asking import answer

P = ParamSpec("P")
T = TypeVar("T")

WORDING = {
    Phrase.IN_FIELD: "",
    Phrase.FIELD: "{0}",
    Phrase.RAISE_LIMIT: "; raise it by setting the environment variable RIORDAN_LIMITS to {0}=N",
    Phrase.GIVE_VALUE: "For a parameter, give it a value by keyword, as {0}=2.",
    Phrase.ASK_EXPONENTIAL: "pass exponential=True",
    Phrase.GET_OEIS: "; the command `riordan oeis update` makes one",
    Phrase.DEFINE: "give a formula",
}


def _levels_to_the_caller() -> int:
    """A warning should point at the user's line."""
    frame: FrameType | None = sys._getframe(1)
    levels = 1
    while frame and frame.f_globals.get("__name__", "").startswith("riordan."):
        frame, levels = frame.f_back, levels + 1
    return levels


def answered(function: Callable[P, T]) -> Callable[P, T]:
    """For each public function and method that computes."""

    @wraps(function)
    def public(*arguments: P.args, **keywords: P.kwargs) -> T:
        found = answer(partial(function, *arguments, **keywords))
        for message in found.notes:
            warnings.warn(message.worded(WORDING), Note, stacklevel=_levels_to_the_caller())
        if found.error:
            reword(found.error, WORDING)
        return found.result()

    return public
