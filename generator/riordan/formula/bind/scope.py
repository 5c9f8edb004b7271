"""Names and their definitions: the way from text to a closed tree."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache
from typing import TYPE_CHECKING, Any

from riordan import limits
from riordan.errors import InputError
from riordan.formula.bind.binding import Binding
from riordan.formula.bind.special import constant
from riordan.formula.core import construct
from riordan.formula.core.chebyshev import FAMILIES, chebyshev
from riordan.formula.core.standard import STANDARD_SERIES
from riordan.formula.core.standard import Key as Key
from riordan.formula.core.tree import (
    ONE,
    Equation,
    Named,
    Node,
    Reference,
    walk,
)
from riordan.formula.read import hints
from riordan.series.scalars import Scalar

if TYPE_CHECKING:
    from riordan.formula.read.reading import Reader


@dataclass(frozen=True)
class Definition:
    name: str
    indices: tuple[str, ...]
    tree: Node
    start: Node | None = None


@cache
def _standard(key: Key) -> Definition:
    indices, source, _ = STANDARD_SERIES[key]
    tree = STANDARD.parse(source, indices, [key[0]])
    return Definition(key[0], indices, tree, ONE if isinstance(tree, Equation) else None)


class Scope:
    """The standard names, and over them a catalog's own."""

    def __init__(self, keys: Iterable[Key] = ()) -> None:
        self.keys = {*STANDARD_SERIES, *((name, 1) for name in FAMILIES), *keys}
        self.own: dict[Key, Definition] = {}
        # Names whose definitions have a mistake, which is reported there.
        self.broken: set[str] = set()
        self._bound: dict[tuple[str, tuple[Node, ...]], Node] = {}
        self._open: list[Key] = []

    def _reader(self, symbols: Iterable[str], series: Iterable[str]) -> Reader:
        from riordan.formula.read.reading import (
            Reader,  # lark is slow to import, and a cached catalog needs none
        )

        series = list(series)
        kinds = dict.fromkeys([*(name for name, _ in self.keys), *series], "SERIES")
        kinds |= {name: "INDEXED" for name, count in self.keys if count}
        keys = self.keys | {(name, 0) for name in series}
        return Reader(kinds | dict.fromkeys(symbols, "SYMBOL"), keys, self._hint, STANDARD.read)

    def parse(self, source: str, symbols: Iterable[str] = (), series: Iterable[str] = ()) -> Node:
        """The tree as written. `symbols` and `series` are further names that it may use."""
        return self._reader(symbols, series).formula(source)

    def parse_series(self, source: str, symbols: Iterable[str] = (), series: Iterable[str] = ()) -> Node:
        """The same, or a list of terms, or an equation, which stands for its solution."""
        from riordan.formula.read.terms import is_a_list, series_of_list  # it imports lark too

        return series_of_list(source) if is_a_list(source) else self._reader(symbols, series).series(source)

    def parse_equation(self, source: str, symbols: Iterable[str] = ()) -> Node:
        return self._reader(symbols, ()).equation(source)

    def parse_array(self, source: str, symbols: Iterable[str], families: Collection[str]) -> Node:
        """An expression in arrays, which may name these families."""
        from riordan.formula.read.descriptions import read_array  # most commands read no array

        return read_array(source, self._reader(symbols, ()), families)

    def _hint(self, word: str, known: Mapping[str, str]) -> str:
        return hints.for_unknown_name(word, known, self.keys, self.own)

    def read(self, source: str, values: Mapping[str, Scalar] | None = None) -> Node:
        """The closed tree of a formula, or of the solution of an equation."""
        return self.bind(self.parse_series(source, values or ()), values or {})

    def binding(self, values: Mapping[str, Node], series: Mapping[str, Node] | None = None) -> Binding:
        return Binding(self._named, _standard_series, self.own.keys(), values, series or {})

    def bind(
        self, tree: Node, values: Mapping[str, Scalar], series: Mapping[str, Node] | None = None
    ) -> Node:
        """The closed tree, with the parameters' values and with further series by name."""
        return self.binding(_numbers(values), series).whole(tree)

    def solution(
        self,
        tree: Node,
        unknown: str,
        values: Mapping[str, Scalar],
        start: Node | None,
        stepwise: bool = False,
        series: Mapping[str, Node] | None = None,
    ) -> Node:
        return self.binding(_numbers(values), series).root(tree, unknown, start, stepwise)

    def constant(self, tree: Node, values: Mapping[str, Scalar]) -> Scalar:
        return constant(self.bind(tree, values), "this")

    def named(self, name: str, indices: Sequence[Scalar] = ()) -> Node:
        return self._named(name, tuple(map(construct.number, indices)))

    def used(self, trees: Iterable[Node]) -> list[Key]:
        """The series that the parsed trees name."""
        nodes = (node for tree in trees for node in walk(tree) if isinstance(node, Reference))
        return list(dict.fromkeys((node.name, len(node.indices)) for node in nodes))

    def needed(self, trees: Iterable[Node]) -> list[Definition]:
        """The catalog's definitions on which the parsed trees rest."""
        keys = self.used(trees)
        for key in keys:
            if definition := self.own.get(key):
                parts = filter(None, (definition.tree, definition.start))
                keys += [used for used in self.used(parts) if used not in keys]
        return [self.own[key] for key in keys if key in self.own]

    def redefined(self) -> frozenset[str]:
        """The standard names to which the catalog gives another meaning."""

        def is_same(name: str, count: int) -> bool:
            with suppress(InputError):
                return all(is_standard(self.named(name, range(k, k + count))) for k in (2, 5))
            return False

        return frozenset(key[0] for key in self.own.keys() & STANDARD_SERIES.keys() if not is_same(*key))

    def __getstate__(self) -> dict[str, object]:
        """A set has no order, and a stored scope should always be the same bytes."""
        return {**vars(self), "keys": sorted(self.keys), "_bound": {}}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state, keys=set(state["keys"]))

    def definition(self, key: Key) -> Definition:
        return self.own.get(key) or _standard(key)

    def _named(self, name: str, indices: tuple[Node, ...]) -> Node:
        key = (name, len(indices))
        if name in self.broken:
            raise InputError(f"the series {name} has a mistake in its definition")
        if key not in self.keys:
            known = {known: "SERIES" for known, _ in self.keys}
            if name not in known:
                raise InputError(f"unknown name '{name}'" + self._hint(name, known))
            hint = hints.for_wrong_indices(key, self.keys, self.own)
            raise InputError(f"{name} has the wrong number of indices" + hint)
        for index in indices:
            constant(index, f"the index of {name}")
        if key not in self.own:
            if key not in STANDARD_SERIES:
                if name not in FAMILIES or len(indices) != 1:
                    raise InputError(f"the series {name} has a mistake in its definition")
                return chebyshev(name, constant(indices[0], f"the index of {name}"))
            if self is not STANDARD:
                return STANDARD._named(name, indices)
        if (name, indices) not in self._bound:
            self._bound[name, indices] = Named(name, indices, self._body(key, indices), False)
        return self._bound[name, indices]

    def _body(self, key: Key, indices: tuple[Node, ...]) -> Node:
        if key in self._open:
            circle = [name for name, _ in (*self._open[self._open.index(key) :], key)]
            raise InputError(f"circular definition: {' → '.join(circle)}")
        limits.check("nesting", len(self._open), "the chain of definitions")
        definition = self.definition(key)
        binding = self.binding(dict(zip(definition.indices, indices)))
        self._open.append(key)
        try:
            if isinstance(definition.tree, Equation):
                return replace(binding, own_indices=indices).root(definition.tree, key[0], definition.start)
            return binding.whole(definition.tree)
        finally:
            self._open.pop()


def _standard_series(name: str, indices: tuple[Node, ...]) -> Node:
    """A tree that is stored can hold this function, and could hold no scope."""
    return STANDARD._named(name, indices)


def is_standard(node: Node) -> bool:
    """Whether the name means the same without the catalog."""
    if not isinstance(node, Named):
        return False
    known = (node.name, len(node.indices)) in STANDARD_SERIES
    return node.polynomial or (known and STANDARD.named(node.name, node.indices) is node)


def _numbers(values: Mapping[str, Scalar]) -> dict[str, Node]:
    return {name: construct.number(value) for name, value in values.items()}


STANDARD = Scope()
