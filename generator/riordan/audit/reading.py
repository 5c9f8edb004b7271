"""Reading an author's formulas as series, in one of a few ways, and knowing how far to trust the result."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import TypeVar

from flint import fmpq

from riordan.audit.definitions import Definition, Definitions
from riordan.audit.findings import Trust
from riordan.audit.letters import VARIABLES, names_in, parameters, parsed
from riordan.audit.passages import Side
from riordan.audit.tex import quoted
from riordan.errors import InputError, LimitError
from riordan.formula.bind.scope import STANDARD
from riordan.formula.bind.special import constant
from riordan.formula.core.construct import rev
from riordan.formula.core.tree import Node
from riordan.formula.expand.evaluate import lazy
from riordan.series.scalars import Scalar

_LONGEST_CHAIN = 8
_STANDARD_SPELLINGS = {r"\tilde m": "mt", "c": "C", "M": "m"}
Result = TypeVar("Result")


@dataclass(frozen=True)
class Way:
    # How many of the latest definitions of each letter are passed over.
    older: int = 0
    # Whether letters mean our standard series, whatever the manuscript says.
    standard: bool = False
    # Whether g(1+z) is a product.
    products: bool = False


class Unreadable(InputError):
    """Its message speaks of the author's letters, so it can be shown."""


def variable_of(names: Collection[str], symbols: Collection[str] = ()) -> str | None:
    return next((x for x in VARIABLES if x in names and x not in symbols), None)


class Reading:
    """The formulas of one statement. `symbols` are the letters that stand in its numbers."""

    def __init__(self, definitions: Definitions, position: int, symbols: Collection[str], way: Way) -> None:
        self.definitions, self.position, self.symbols, self.way = definitions, position, symbols, way
        self.trust = Trust.CERTAIN if way == Way() else Trust.LIKELY
        if definitions.passages.has_caveat(position):
            self.trust = Trust.GUESS
        self._meanings: dict[tuple[str, int], tuple[Node, Trust] | None] = {}
        self._depth = 0

    def doubt(self, trust: Trust) -> None:
        self.trust = min(self.trust, trust)

    def series(self, side: Side, variable: str | None, unknown: str | None = None) -> Node:
        values, series = {}, {}
        for name in names_in(side.text):
            if name in (variable, unknown):
                continue
            if (value := self._value(name, side.start)) is not None:
                values[name] = value
            else:
                series[name] = self._named(name, side.start)
        try:
            tree = parsed(side.text, variable, values, series, unknown, self.way.products)
            lazy(tree).series(2)
        except (InputError, LimitError):
            raise Unreadable(f"{quoted(side.text)} cannot be read as a power series") from None
        return tree

    def _value(self, name: str, position: int) -> Scalar | None:
        """A symbol, or a number that the text has just given to the letter."""
        if name in self.symbols:
            return parameters().get(name)
        for place in (self.position, position):
            for definition, trust in list(self.definitions.candidates(name, place))[:1]:
                side = definition.sides[-1] if definition.sides else None
                if side and not names_in(side.text) and self.definitions.is_near(definition, place):
                    with suppress(InputError, LimitError):
                        value = constant(parsed(side.text, None, {}, {}), name)
                        # In "for r = 1, 2, 3" the first value need not be the matrix's.
                        is_listed = re.match(
                            r"[\s$]*,[\s$]*-?\d", self.definitions.passages.text[side.end :][:20]
                        )
                        self.doubt(Trust.LIKELY if is_listed else trust)
                        return value
        return None

    def _named(self, name: str, position: int) -> Node:
        key = (name, position)
        if key not in self._meanings:
            self._meanings[key] = None
            if self._depth < _LONGEST_CHAIN:
                self._depth += 1
                self._meanings[key] = self._meaning(name, position)
                self._depth -= 1
        meaning = self._meanings[key]
        if meaning is None:
            raise Unreadable(f"no definition of {name} can be read")
        self.doubt(meaning[1])
        return meaning[0]

    def _meaning(self, name: str, position: int) -> tuple[Node, Trust] | None:
        standard = _standard(name)
        if standard and self.way.standard:
            return standard, Trust.GUESS
        found = []
        for definition, trust in self.definitions.candidates(name, position):
            if defined := self._defined(name, definition):
                found.append((defined[0], min(trust, defined[1])))
                if len(found) > self.way.older or self._depth > 1:
                    break
        if found:
            return found[-1]
        if name.startswith("\\bar "):
            with suppress(InputError, LimitError):
                return rev(self._named(name.removeprefix("\\bar "), position)), Trust.LIKELY
        return (standard, Trust.GUESS) if standard else None

    def _defined(self, name: str, definition: Definition) -> tuple[Node, Trust] | None:
        """By the side that rests on the fewest other letters."""
        outer = self.trust
        try:
            for side in sorted(definition.sides, key=lambda x: len(names_in(x.text))):
                names, self.trust = names_in(side.text), Trust.CERTAIN
                variable = definition.variable or variable_of([x for x in names if x != name], self.symbols)
                if name in names and not definition.is_implicit:
                    base, _, index = name.partition("_")
                    side = Side(
                        side.start, f"{base}_{{{index}}} = {side.text}" if index else f"{name} = {side.text}"
                    )
                with suppress(InputError, LimitError):
                    return self.series(side, variable, name if name in names else None), self.trust
            return None
        finally:
            self.trust = outer


def _standard(name: str) -> Node | None:
    base, _, index = name.partition("_")
    if index and not re.fullmatch(r"-?\d{1,2}(,\d{1,2})?", index):
        return None
    try:
        indices = [fmpq(int(x)) for x in index.split(",") if x]
        return STANDARD.named(_STANDARD_SPELLINGS.get(base, base), indices)
    except (InputError, LimitError):
        return None


def in_each_way(
    definitions: Definitions,
    position: int,
    symbols: Collection[str],
    attempt: Callable[[Reading], Iterable[Result]],
    causes: list[str],
) -> Iterator[Result]:
    """What the plain reading gives, and the others unless that is certain. `causes` gets why one fails."""
    is_certain = False
    for way in (Way(), Way(products=True), Way(older=1), Way(older=2), Way(standard=True)):
        if is_certain and not way.products:
            return
        reading = Reading(definitions, position, symbols, way)
        try:
            yield from attempt(reading)
        except (InputError, LimitError) as error:
            causes.append(error.message)
            continue
        is_certain = is_certain or reading.trust == Trust.CERTAIN
        if reading.trust == Trust.GUESS:
            causes.append("its letters are not all defined, or the words round it leave doubt")
