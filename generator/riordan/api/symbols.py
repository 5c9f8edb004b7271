"""SymPy's symbols in series and arrays.

A coefficient lies in one ring of symbols, and what holds for a symbol may fail at a value of it. So whatever
has symbols keeps its `Recipe`. It is made anew in a larger ring when it meets other symbols, and anew from
the start when they get values. Nothing is ever substituted into a result.
"""

from __future__ import annotations

import sys
from collections.abc import Callable, Collection, Iterator, Mapping
from contextvars import ContextVar
from functools import wraps
from types import MappingProxyType
from typing import Any, NamedTuple, ParamSpec, Self, TypeVar

from riordan import limits
from riordan.api.wording import answered
from riordan.errors import InputError, nearest
from riordan.notes import collected
from riordan.series.scalars import NeedsSymbol, Scalar, power_of, symbols

P = ParamSpec("P")
T = TypeVar("T")
# The caller's own SymPy symbols, with their assumptions, by name.
Symbols = Mapping[str, Any]
VARIABLES = ("z", "x")
_call: ContextVar[tuple[tuple[str, ...], Symbols]] = ContextVar("call", default=((), MappingProxyType({})))


def is_sympy(value: object) -> bool:
    """SymPy is slow to import, and a caller who has one of its expressions has done that."""
    return "sympy" in sys.modules and isinstance(value, sys.modules["sympy"].Basic)


def symbols_in_force() -> Symbols:
    return _call.get()[1]


def in_force() -> dict[str, Scalar]:
    """The symbols of the call that is being answered, as coefficients."""
    ring = _call.get()[0]
    return {name: x for name, x in symbols(ring).items() if not power_of(name)} if ring else {}


class Recipe(NamedTuple):
    function: Callable[..., Any]
    arguments: tuple[Any, ...]
    keywords: Mapping[str, Any]

    def changed(self, change: Callable[[Any, Collection[str]], Any]) -> Recipe:
        """`change` gets each argument, and the names in it to which this call itself gives values."""

        def visit(value: Any, given: Collection[str]) -> Any:
            return [visit(x, ()) for x in value] if isinstance(value, list | tuple) else change(value, given)

        def is_series(value: Any) -> bool:
            return is_sympy(value) and any(x.name in VARIABLES for x in value.free_symbols)

        return Recipe(
            self.function,
            tuple(visit(x, self.keywords) for x in self.arguments),
            {key: visit(x, self.keywords if is_series(x) else ()) for key, x in self.keywords.items()},
        )

    def parts(self) -> list[tuple[Any, Collection[str]]]:
        found: list[tuple[Any, Collection[str]]] = []
        self.changed(lambda *part: found.append(part))
        return found

    def symbols(self) -> Symbols:
        found: dict[str, Any] = {}
        for value, given in self.parts():
            for symbol in _symbols_in(value, given):
                if found.setdefault(symbol.name, symbol) != symbol:
                    raise InputError(
                        f"two symbols are called {symbol.name}, and SymPy takes them as different; "
                        "give both the same assumptions"
                    )
        return found

    def made(self, ring: tuple[str, ...] = ()) -> Any:
        """The result, in this ring or else in the least one that holds it."""
        if not (own := self.symbols()):
            return self.function(*self.arguments, **self.keywords)
        needed = {*own, *(name for x, _ in self.parts() if isinstance(x, Symbolic) for name in x._ring)}
        names = ring or tuple(sorted(needed, key=lambda name: (name not in own, name)))
        while True:
            token = _call.set((names, own))
            try:
                moved = self.changed(lambda x, _: x._in(_call.get()[0]) if isinstance(x, Symbolic) else x)
                result = self.function(*moved.arguments, **moved.keywords)
                break
            except NeedsSymbol as error:
                if ring or error.symbol in names:
                    raise
                names += (error.symbol,)
                limits.check("nesting", len(names), "the number of symbols and their powers")
            finally:
                _call.reset(token)
        if isinstance(result, Symbolic):
            # The caller may change a list later, so the recipe has a copy.
            result._recipe, result._symbols, result._ring = self.changed(lambda x, _: x), own, names
        return result


def _symbols_in(value: Any, given: Collection[str]) -> Iterator[Any]:
    if isinstance(value, Symbolic):
        yield from value._symbols.values()
    elif is_sympy(value):
        from riordan.catalog.definitions import check_parameter

        for symbol in value.free_symbols:
            if symbol.name not in (*VARIABLES, *given):
                check_parameter(symbol.name)
                yield symbol


def with_symbols(function: Callable[P, T]) -> Callable[P, T]:
    """For each public function that makes a new series or array, or that takes two."""

    @answered
    @wraps(function)
    def public(*arguments: P.args, **keywords: P.kwargs) -> T:
        result: T = Recipe(function, arguments, keywords).made()
        return result

    return public


class Symbolic:
    """A series or an array, which may have symbols."""

    _recipe: Recipe | None = None
    _symbols: Symbols = MappingProxyType({})
    _ring: tuple[str, ...] = ()

    def _in(self, ring: tuple[str, ...]) -> Any:
        if self._recipe is None or ring == self._ring:
            return self
        with collected():
            return self._recipe.made(ring)

    def _at(self, values: Mapping[str, Any]) -> Any:
        def put(value: Any, given: Collection[str]) -> Any:
            if isinstance(value, Symbolic):
                return value._at(values)
            if not is_sympy(value):
                return value
            free = (x for x in value.free_symbols if x.name in values and x.name not in given)
            return value.subs({x: values[x.name] for x in free}, simultaneous=True)

        if self._recipe is None or not values.keys() & self._symbols.keys():
            return self
        return self._recipe.changed(put).made()

    @property
    def symbols(self) -> tuple[Any, ...]:
        """Its parameters that have no value, as SymPy symbols."""
        return tuple(self._symbols[name] for name in sorted(self._symbols))

    @answered
    def at(self, /, **values: Any) -> Self:
        """The same, made anew with numbers or other symbols for some of its symbols."""
        for name, value in values.items():
            if name not in self._symbols:
                raise InputError(f"there is no symbol '{name}' here{nearest(name, self._symbols)}")
            if not is_sympy(value) and not hasattr(value, "denominator"):
                raise InputError(f"{value!r} is not exact; give an int, a Fraction or a SymPy expression")
            if is_sympy(value) and any(x.name in VARIABLES for x in value.free_symbols):
                raise InputError(f"the value of {name} cannot hold z or x, which stand for the variable")
        found: Self = self._at(values)
        return found
