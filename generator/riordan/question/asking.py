"""A question, and its answer."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any, Generic, NamedTuple, TypeVar, cast

from riordan import limits
from riordan.errors import InputError, RiordanError, about, at, too_deep
from riordan.messages import Field, Message
from riordan.notes import Listener, collected
from riordan.series.scalars import Quotient
from riordan.series.scalars import symbols as symbols_named

if TYPE_CHECKING:
    from riordan.catalog.model import Catalog, Values

T = TypeVar("T")
DEFINING = (Field.GAMMA, Field.EXP_GAMMA, Field.G, Field.F, Field.EQUATION, Field.B, Field.ARRAY)


@dataclass(frozen=True)
class Question:
    """Which array is meant: one that formulas define, or a member of a family."""

    formulas: Mapping[Field, str] = field(default_factory=dict)
    family: str | None = None
    # A parameter that stays a symbol has that symbol for its value.
    values: Values = field(default_factory=dict)
    exponential: bool = False
    # None for the usual one.
    catalog: Catalog | Path | None = None
    # How much is wanted; None for the usual amount.
    terms: int | None = None
    rows: int | None = None
    # The author's letters, as in z=x.
    notation: tuple[str, ...] = ()

    @staticmethod
    def typed(
        formulas: Mapping[Field, str | None],
        words: Iterable[str] = (),
        symbols: str = "",
        *,
        exponential: bool = False,
        catalog: Catalog | Path | None = None,
        terms: int | None = None,
        rows: int | None = None,
        notation: Iterable[str] = (),
    ) -> Question:
        """From text alone. The words are a family and values, as in `k-ary-trees k=3`."""
        from riordan.catalog import selection
        from riordan.catalog.definitions import check_parameter

        parts = selection.words_of(words)
        family = parts.pop(0) if parts and "=" not in parts[0] else None
        with about(Field.VALUES):
            values = selection.assignments(parts)
            for name in values if family is None else ():
                check_parameter(name)
        with at(Field.SYMBOLS):
            names = [check_parameter(name) for name in dict.fromkeys(selection.words_of([symbols]))]
            if both := values.keys() & names:
                raise InputError(f"{both.pop()} has a value, so it cannot stay a symbol")
        if names:
            values |= symbols_named(names)
        given = {key: text for key in DEFINING if (text := formulas.get(key)) is not None}
        return Question(given, family, values, exponential, catalog, terms, rows, tuple(notation))

    @property
    def has_symbols(self) -> bool:
        return any(isinstance(value, Quotient) for value in self.values.values())


class Answer(NamedTuple, Generic[T]):
    """A value or an error, and with either the notes on how the question was read."""

    value: T | None
    error: RiordanError | None
    notes: list[Message]

    def result(self) -> T:
        """The value; or the error is raised."""
        if self.error:
            raise self.error
        return cast(T, self.value)


def answer(work: Callable[..., T], *arguments: Any, hear: Listener | None = None) -> Answer[T]:
    """Do the work under limits that are read once. `hear` gets each note at once, as the work may be long."""
    with collected(hear) as notes:
        try:
            with limits.applied(limits.current()):
                return Answer(work(*arguments), None, notes)
        except RiordanError as error:
            return Answer(None, error, notes)
        except RecursionError:
            return Answer(None, too_deep(), notes)
