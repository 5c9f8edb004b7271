"""An expression in arrays to its tree, in which the formulas are still `Unread`.

A catalog and a manuscript differ in what they call their arrays, and each says so in a `Dialect`.
"""

import re
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from riordan import limits
from riordan.errors import InputError, nearest
from riordan.formula.core.arrays import (
    Displayed,
    Instance,
    Kind,
    Name,
    Operation,
    Pair,
    Rows,
    Unread,
    operation,
)
from riordan.formula.core.tree import Node
from riordan.formula.foreign.brackets import OPENING, closing, outside_brackets
from riordan.formula.read.entries import terms_of_entry
from riordan.formula.read.grammar import Builder, built
from riordan.formula.read.lexer import Token, two_ways
from riordan.series.scalars import rational

_OPERATIONS = {"inverse": "inverse", "hat": "hat", "pseudo_inverse": "hat", "powers": "powers"}
_OPERATIONS |= {name: name for name in ("vertical_half", "horizontal_half")}
# How many numbers follow the array in an operation's bracket.
_NUMBERS = {"powers": 2}
_SPACE = re.compile(r"\s*")
_TIMES = re.compile(r"[*·⋅×]|\\(?:cdot|times|ast)(?![a-z])")
_SETTING = re.compile(r"\s+([A-Za-z]\w*)\s*=\s*(-?[\w/]+)")
_OPERATION_OF = re.compile(r"(?:the\s+)?(?:matrix\s+)?(inverse|(?:vertical|horizontal) half)\s+of\s+", re.I)
_KIND = re.compile(
    r"(?:the\s+)?(exponential\s+)?(?:Riordan(?:\s+(?:array|matrix|triangle))?|array|triangle)", re.I
)
_ID = re.compile(r"[A-Za-z0-9][\w-]*")


class Word(NamedTuple):
    """A token of the grammar, or with no kind something to pass over."""

    kind: str
    value: str
    end: int


@dataclass(frozen=True)
class Dialect:
    # The word that starts at a place of the text, if any does.
    word: Callable[[str, int], Word | None]
    # An exponent without brackets.
    exponent: re.Pattern[str]


def of_a_catalog(families: Collection[str]) -> Dialect:
    """The ids of families, A-numbers, operations by name, and the words of the OEIS."""

    def word(text: str, start: int) -> Word | None:
        if found := _OPERATION_OF.match(text, start):
            return Word("OPERATION_OF", found[1].lower().replace(" ", "_"), found.end())
        if not (name := _ID.match(text, start)):
            return None
        if name[0] in families:
            return Word("FAMILY", name[0], name.end())
        if found := _KIND.match(text, start):
            return Word("KIND", "exponential" if found[1] else "", found.end())
        if re.fullmatch("A[0-9]{6}", name[0]):
            return Word("ENTRY", name[0], name.end())
        if name[0] in _OPERATIONS and text.startswith(("(", "["), name.end()):
            return Word("OPERATION", _OPERATIONS[name[0]], name.end())
        raise InputError(f"'{name[0][:40]}' is no array{nearest(name[0], [*families, *_OPERATIONS], 0.7)}")

    return Dialect(word, re.compile(r"-?\w+"))


def _no_array(rest: str) -> InputError:
    return InputError(f"an array such as (1/(1-x), x/(1-x)) is needed at '{rest[:40]}'")


@dataclass(frozen=True)
class _Lexer:
    """The commas of a bracket tell a pair from a product in brackets, and so which parts are formulas."""

    text: str
    dialect: Dialect

    def tokens(self, place: int, end: int, depth: int = 0) -> Iterator[Token]:
        limits.check("nesting", depth, "the nesting of arrays")
        numbers = 0
        while (place := self._after_space(place)) < end:
            if self.text[place] in OPENING:
                yield from self._operand(place, numbers, depth)
                place, numbers = self._closing(place) + 1, 0
            elif self.text[place] == "^":
                exponent = self._exponent(self._after_space(place + 1))
                yield from (Token("_CARET", "^", place), exponent)
                place = exponent.start + len(exponent.value)
            elif times := _TIMES.match(self.text, place):
                yield Token("TIMES", times[0], place)
                place = times.end()
            elif word := self.dialect.word(self.text, place):
                if word.kind:
                    yield Token(word.kind, word.value, place)
                place, numbers = word.end, _NUMBERS.get(word.value, 0) if word.kind == "OPERATION" else 0
                if word.kind == "FAMILY":
                    settings, place = self._settings(word.value, place)
                    yield from settings
            else:
                raise _no_array(self.text[place:])

    def _after_space(self, place: int) -> int:
        found = _SPACE.match(self.text, place)
        return found.end() if found else place

    def _closing(self, opening: int) -> int:
        if (end := closing(self.text, opening)) is None:
            raise _no_array(self.text[opening:])
        return end

    def _items(self, opening: int) -> list[Token]:
        start, end = opening + 1, self._closing(opening)
        commas = [start + comma.start() for comma in outside_brackets(",", self.text[start:end])]
        return [
            Token("FORMULA", self.text[a + 1 : b], a + 1) for a, b in zip([opening, *commas], [*commas, end])
        ]

    def _operand(self, opening: int, numbers: int, depth: int) -> Iterator[Token]:
        """A bracket that holds one array or the two series of a pair, and then so many numbers."""
        first, *rest = self._items(opening)
        if len(rest) < numbers:
            raise InputError("write powers(X, r, s) for the array ((f/z)^r f'^s, f)")
        if len(rest) > numbers + 1:
            raise _no_array(self.text[opening:])
        yield Token("OPENING", self.text[opening], opening)
        if len(rest) == numbers:
            yield from self.tokens(first.start, first.start + len(first.value), depth + 1)
        else:
            yield first
        for item in rest:
            yield from (Token("_COMMA", ",", item.start - 1), item)
        yield Token("_RP", ")", self._closing(opening))

    def _exponent(self, start: int) -> Token:
        if self.text.startswith(("(", "{"), start):
            return Token("FORMULA", self.text[start : self._closing(start) + 1], start)
        if found := self.dialect.exponent.match(self.text, start):
            return Token("FORMULA", found[0], start)
        raise InputError(f"the exponent of an array is needed at '{self.text[start : start + 40]}'")

    def _settings(self, family: str, place: int) -> tuple[list[Token], int]:
        """Those of pascal(b=2) and of pascal b=2, and where they end."""
        tokens: list[Token] = []

        def setting(name: str, value: str, start: int) -> list[Token]:
            kinds = {"SYMBOL": name.strip(), "_EQUALS": "=", "FORMULA": value}
            return [Token(kind, written, start) for kind, written in kinds.items()]

        if self.text.startswith(("(", "["), place):
            for item in self._items(place):
                name, equals, value = item.value.partition("=")
                if not equals:
                    shown = item.value.strip()[:40]
                    raise InputError(f"'{shown}' is not a value for a parameter of {family}, such as k=3")
                tokens += [
                    Token("_COMMA" if tokens else "_LP", ",", place),
                    *setting(name, value, item.start),
                ]
            place = self._closing(place) + 1
            tokens.append(Token("_RP", ")", place - 1))
        while found := _SETTING.match(self.text, place):
            tokens, place = [*tokens, *setting(found[1], found[2], found.start(2))], found.end()
            if self.text.startswith("^", place):
                power, member = self._exponent(self._after_space(place + 1)).value, f"{found[1]}={found[2]}"
                raise two_ways(self.text, place, f"{family}({member}^{power})", f"{family}({member})^{power}")
        return tokens, place


def _of_the_kind(array: Node, kind: Kind) -> Node:
    match array:
        case Pair(g, f):
            return Pair(g, f, kind)
        case Rows(number, terms):
            return Rows(number, terms, kind == "exponential")
    return array.map(lambda part: _of_the_kind(part, kind))


class _Halves(NamedTuple):
    """Two formulas, until the bracket round them says which kind of pair they are."""

    g: Unread
    f: Unread


class _Builder(Builder):
    def __init__(self, text: str, offset: int) -> None:
        super().__init__(text)
        self.offset = offset

    def unread(self, token: Any) -> Unread:
        return Unread(token.value, self.offset + token.start_pos)

    def array(self, parts: list[Any]) -> Node:
        return operation("product", *(part for part in parts if isinstance(part, Node)))

    def operation_of(self, parts: list[Any]) -> Node:
        return operation(parts[0].value, parts[1])

    def array_power(self, parts: list[Any]) -> Node:
        array, first, *rest = parts
        if rest:
            a, b = first.value, rest[0].value
            raise two_ways(self.text, first.start_pos, f"(X^{a})^{b}", f"X^({a}^{b})")
        return Operation("power", (array,), (self.unread(first),))

    def of_a_kind(self, parts: list[Any]) -> Node:
        kind, array = parts[0].value, parts[1]
        return _of_the_kind(array, kind) if kind else array

    def pair(self, parts: list[Any]) -> _Halves:
        return _Halves(*map(self.unread, parts))

    def bracketed(self, parts: list[Any]) -> Node:
        bracket: str = parts[0]
        inner: Node | _Halves = parts[1]
        if isinstance(inner, _Halves):
            return Pair(inner.g, inner.f, "exponential" if bracket == "[" else "ordinary")
        return inner

    def operation(self, parts: list[Any]) -> Node:
        """The brackets of a pair may serve for those of the operation."""
        return Operation(parts[0].value, (self.bracketed(parts[1:3]),), tuple(map(self.unread, parts[3:])))

    def entry(self, parts: list[Any]) -> Node:
        number = parts[0].value
        return Rows(number, tuple(map(rational, terms_of_entry(number))), False)

    def name(self, parts: list[Any]) -> Node:
        return Name(parts[0].value, self.offset + parts[0].start_pos)

    def displayed(self, parts: list[Any]) -> Node:
        return Displayed(self.offset + parts[0].start_pos)

    def setting(self, parts: list[Any]) -> tuple[str, Unread]:
        return parts[0].value, self.unread(parts[1])

    def instance(self, parts: list[Any]) -> Node:
        family, values = parts[0].value, dict[str, Unread]()
        for name, value in parts[1:]:
            if values.setdefault(name, value).text.strip() != value.text.strip():
                raise InputError(f"the parameter {name} of {family} is given twice")
        names = tuple(sorted(values))
        return Instance(family, names, tuple(values[name] for name in names))


def parse_array(text: str, dialect: Dialect, offset: int = 0) -> Node:
    """`offset` is where the text stands in a longer one."""
    tokens = list(_Lexer(text, dialect).tokens(0, len(text)))
    tree: Node = built(
        "array",
        tokens,
        _Builder(text, offset),
        lambda token, _: _no_array(text[token.start :] if token else ""),
    )
    return tree
