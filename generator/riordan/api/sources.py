"""Whatever Python may give for a series, as a tree."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from itertools import islice
from typing import Any, TypeAlias

from riordan import limits
from riordan.api.numbers import Exact, scalar
from riordan.api.symbols import VARIABLES, Symbolic, in_force, is_sympy
from riordan.errors import InputError, at
from riordan.formula.core import construct
from riordan.formula.core.given import known_so_far
from riordan.formula.core.tree import Expand, Given, Node
from riordan.messages import Field
from riordan.question.asking import Question
from riordan.question.series import series_of
from riordan.series.lazy import Lazy
from riordan.series.scalars import Scalar
from riordan.series.truncated import Series

# A formula, a number, a list of coefficients, a function of n, a SymPy expression or a PowerSeries.
SeriesLike: TypeAlias = Any
_FIRST = 8


def _values(function: Callable[[int], Any], n: int) -> tuple[Scalar, ...]:
    def value(i: int) -> Scalar:
        with at(f"the function at n = {i}"):
            if is_sympy(found := function(i)) and found.free_symbols:
                raise InputError("it must give numbers; for symbols, give a list or a formula")
            return scalar(found)

    return tuple(map(value, range(n)))


class OfFunction(Given):
    """Its coefficient of z^n is function(n), and these were the `first` when it was given."""

    function: Any
    first: tuple[Scalar, ...]

    def expansion(self, lazy: Expand) -> Lazy:
        def expand(n: int) -> Series:
            if n <= _FIRST:
                return Series.of(self.first)
            if (terms := _values(self.function, n))[:_FIRST] != self.first:
                raise InputError(
                    "the function gives other values than it did at first; "
                    "if it uses the variable k of a loop, write lambda n, k=k: ..."
                )
            return Series.of(terms)

        return Lazy(expand)


def values_of(parameters: Mapping[str, Exact]) -> dict[str, Scalar]:
    return {name: scalar(value) for name, value in parameters.items()}


def tree_of(
    source: SeriesLike,
    parameters: Mapping[str, Exact] | None = None,
    field: Field = Field.G,
    g: Node | None = None,
) -> Node:
    """The series that is given for this field. With `g`, a formula may use that name."""
    values = values_of(parameters or {})
    if isinstance(source, str):
        return series_of(Question({field: source}, values=values), {} if g is None else {"g": g})
    if isinstance(tree := getattr(source, "_tree", None), Node):
        return tree
    if is_sympy(source):
        from riordan.formula.export.sympy_bridge import from_sympy

        return from_sympy(source, in_force() | values)
    if isinstance(source, Iterable):
        terms = tuple(map(scalar, islice(source, limits.limit("terms") + 1)))
        limits.check("terms", len(terms), "the length of a list")
        return known_so_far(terms)
    if isinstance(source, Symbolic):
        raise InputError("a series is needed here, and this is an array; its series are .g and .f")
    if callable(source):
        return OfFunction(source, _values(source, _FIRST))
    return construct.number(scalar(source))


def whole_tree_of(
    source: SeriesLike,
    parameters: Mapping[str, Exact] | None = None,
    field: Field = Field.G,
    g: Node | None = None,
) -> Node:
    """The same where it stands alone. There 1/(1 - t) could be meant as a constant or as a series in t."""
    if is_sympy(source):
        names = {x.name for x in source.free_symbols}
        if not names & {*VARIABLES} and (free := sorted(names - {*(parameters or ())})):
            raise InputError(
                f"the variable must be z or x; if {source} is meant as a constant, "
                f"give it as text, with {free[0]}={free[0]} by keyword"
            )
    return tree_of(source, parameters, field, g)
