"""The text of notes and errors, with the parts that each front end says in its own terms kept as data.

>>> said = Message("unknown name 'k'", Phrase.DECLARE.of("k"))
>>> print(said)
unknown name 'k'; if k is a parameter, declare it
>>> said.worded({Phrase.DECLARE: "; type {0} under Symbols"})
"unknown name 'k'; type k under Symbols"
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from enum import Enum, StrEnum
from typing import NamedTuple, TypeAlias


class Phrase(Enum):
    """What depends on where the question was asked. The values are the command line's words."""

    # The field that the message is about, and a field that it only mentions.
    IN_FIELD = "--{0}: "
    FIELD = "--{0}"
    # A part of a formula, and the spaces that bring a caret under the place.
    POINTER = "\n    {0}\n    {1}^"
    # The remedies.
    RAISE_LIMIT = "; raise it with --limit {0}=N"
    DECLARE = "; if {0} is a parameter, declare it"
    GIVE_VALUE = "For a parameter, add {0}=2 or --symbols {0}."
    ASK_EXPONENTIAL = "ask for the exponential kind"
    GET_OEIS = "; `riordan oeis update` makes one"
    DEFINE = (
        "name a family (`riordan list` shows them), "
        "or give --gamma, --exp-gamma, --g, --equation, --b or --array"
    )

    def of(self, *arguments: str) -> Message:
        return Message(_Slot(self, arguments))


# A front end's own words, for the phrases where they differ from the command line's.
Wording: TypeAlias = Mapping[Phrase, str]


class Field(StrEnum):
    """A part of a question. As text it is its flag, so it serves as the place of a formula."""

    GAMMA = "--gamma"
    EXP_GAMMA = "--exp-gamma"
    G = "--g"
    F = "--f"
    EQUATION = "--equation"
    B = "--b"
    ARRAY = "--array"
    FAMILY = "--family"
    VALUES = "--values"
    SYMBOLS = "--symbols"
    TERMS = "--terms"
    ROWS = "--rows"
    NOTATION = "--notation"

    @property
    def word(self) -> str:
        """Its key in the calculator's address."""
        return self.removeprefix("--")

    @property
    def key(self) -> str:
        """Its key in a catalog."""
        return "B" if self is Field.B else self.name.lower()


class _Slot(NamedTuple):
    phrase: Phrase
    arguments: tuple[str, ...]


def _pieces(part: str | _Slot) -> tuple[str | _Slot, ...]:
    if isinstance(part, Field):
        return (_Slot(Phrase.FIELD, (part.word,)),)
    return part.pieces if isinstance(part, Message) else (part,)


def _said(piece: str | _Slot, wording: Wording) -> str:
    if isinstance(piece, str):
        return piece
    return wording.get(piece.phrase, piece.phrase.value).format(*piece.arguments)


class Message(str):
    """Text in the command line's words that remembers its phrases.

    `Message(a, b, ...)` and `+` keep them. An f-string gives plain text, which no front end can word anew.
    """

    pieces: tuple[str | _Slot, ...]

    def __new__(cls, *parts: str | _Slot) -> Message:
        pieces = tuple(piece for part in parts for piece in _pieces(part))
        message = super().__new__(cls, "".join(_said(piece, {}) for piece in pieces))
        message.pieces = pieces
        return message

    def __reduce__(self) -> tuple[type[Message], tuple[str | _Slot, ...]]:
        return Message, self.pieces

    def __add__(self, other: str) -> Message:
        return Message(self, other)

    def __radd__(self, other: str) -> Message:
        return Message(other, self)

    def worded(self, wording: Wording) -> str:
        return "".join(_said(piece, wording) for piece in self.pieces)

    def find_phrase(self, phrase: Phrase) -> tuple[str, ...] | None:
        """The arguments of the first such phrase, if there is one."""
        return next((x.arguments for x in self.pieces if isinstance(x, _Slot) and x.phrase is phrase), None)

    def after(self, text: str) -> Message:
        """What follows the last occurrence of the text, or all if there is none."""
        for i, piece in reversed(list(enumerate(self.pieces))):
            if isinstance(piece, str) and text in piece:
                return Message(piece.rpartition(text)[2], *self.pieces[i + 1 :])
        return self


def joined(separator: str, parts: Iterable[str]) -> Message:
    return Message(*[piece for part in parts for piece in (separator, part)][1:])
