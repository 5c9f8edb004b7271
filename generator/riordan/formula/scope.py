"""Names and their definitions, and the binding that turns a parsed tree into a closed one."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cache

from flint import fmpq

from riordan import limits
from riordan.errors import InputError
from riordan.formula import construct, hints
from riordan.formula.chebyshev import FAMILIES, chebyshev
from riordan.formula.printer import text
from riordan.formula.standard import STANDARD_SERIES
from riordan.formula.tree import (
    ONE,
    UNKNOWN,
    ZERO,
    Apply,
    Call,
    Equation,
    Inverse,
    Named,
    Node,
    Number,
    Reference,
    Root,
    Sum,
    Symbol,
    Z,
    walk,
)
from riordan.series.scalars import Scalar, factorial, is_integer

UNKNOWNS = ("g", "A", "y")
# A series is known by its name and its number of indices: T and T[k] are two series.
Key = tuple[str, int]


@dataclass(frozen=True)
class Definition:
    name: str
    indices: tuple[str, ...]
    tree: Node
    start: Node | None = None


@dataclass(frozen=True)
class _Context:
    values: Mapping[str, Node]
    series: Mapping[str, Node] = field(default_factory=dict)
    unknown: str = ""
    own_indices: tuple[Node, ...] = ()
    repeats: int = 1
    # Who writes A(x) means an argument by the bracket in A(1-x) too.
    writes_argument: bool = False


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

    def parse(self, source: str, symbols: Iterable[str] = (), series: Iterable[str] = ()) -> Node:
        """The tree as written. `symbols` and `series` are further names that it may use."""
        from riordan.formula.parser import parse  # lark is slow to import, and a cached catalog needs none

        kinds = dict.fromkeys([*(name for name, _ in self.keys), *series], "SERIES")
        kinds |= {name: "INDEXED" for name, count in self.keys if count}
        return parse(source, kinds | dict.fromkeys(symbols, "SYMBOL"), self._hint)

    def _hint(self, word: str, known: Mapping[str, str]) -> str:
        return hints.for_unknown_name(word, known, self.keys, self.own)

    def read(self, source: str, values: Mapping[str, Scalar] | None = None) -> Node:
        """The closed tree of a formula, or of the solution of an equation."""
        values = values or {}
        # Each sum has an equals sign of its own.
        if source.count("=") <= len(re.findall(r"\.\.|\\sum\s*(?:_|\\limits)", source)):
            return self.bind(self.parse(source, values), values)
        tree = self.parse(source, values, UNKNOWNS)
        unknown = unknown_of(tree)
        return self.solution(tree, unknown, values, ONE if unknown == "g" else None)

    def bind(
        self, tree: Node, values: Mapping[str, Scalar], series: Mapping[str, Node] | None = None
    ) -> Node:
        """The closed tree, with the parameters' values and with further series by name."""
        return self._bind(tree, _Context(_numbers(values), series or {}))

    def solution(self, tree: Node, unknown: str, values: Mapping[str, Scalar], start: Node | None) -> Node:
        return self._root(tree, _Context(_numbers(values), unknown=unknown), start)

    def constant(self, tree: Node, values: Mapping[str, Scalar]) -> Scalar:
        return _constant(self.bind(tree, values), "this")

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
        return {**vars(self), "_bound": {}}

    def definition(self, key: Key) -> Definition:
        return self.own.get(key) or _standard(key)

    def _root(self, tree: Node, context: _Context, start: Node | None) -> Node:
        sides = (tree.left, tree.right) if isinstance(tree, Equation) else (tree, ZERO)
        context = replace(context, writes_argument=Apply(Reference(context.unknown, ()), Z) in walk(tree))
        left, right = (self._bind(side, context) for side in sides)
        return Root(left, right, None if start is None else self._bind(start, context))

    def _named(self, name: str, indices: tuple[Node, ...]) -> Node:
        key = (name, len(indices))
        if name in self.broken:
            raise InputError(f"the series {name} has a mistake in its definition")
        if key not in self.keys:
            known = {known: "SERIES" for known, _ in self.keys}
            if name not in known:
                raise InputError(f"unknown name '{name}'{self._hint(name, known)}")
            hint = hints.for_wrong_indices(key, self.keys, self.own)
            raise InputError(f"{name} has the wrong number of indices{hint}")
        for index in indices:
            _constant(index, f"the index of {name}")
        if key not in self.own:
            if key not in STANDARD_SERIES:
                if name not in FAMILIES or len(indices) != 1:
                    raise InputError(f"the series {name} has a mistake in its definition")
                return chebyshev(name, _constant(indices[0], f"the index of {name}"))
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
        context = _Context(dict(zip(definition.indices, indices)))
        self._open.append(key)
        try:
            if isinstance(definition.tree, Equation):
                context = replace(context, unknown=key[0], own_indices=indices)
                return self._root(definition.tree, context, definition.start)
            return self._bind(definition.tree, context)
        finally:
            self._open.pop()

    def _bind(self, node: Node, context: _Context) -> Node:
        match node:
            case Symbol(name):
                if name not in context.values:
                    raise InputError(f"'{name}' has no value here")
                return context.values[name]
            case Equation():
                raise InputError("a formula is needed here, and this is an equation")
            case Sum(term, index, first, last):
                low, high = (_integer(self._bind(end, context), "a bound of a sum") for end in (first, last))
                repeats = context.repeats * max(high - low + 1, 1)
                limits.check("sum-length", repeats, "the number of terms of a sum")
                contexts = (
                    replace(context, values={**context.values, index: Number(fmpq(j))}, repeats=repeats)
                    for j in range(low, high + 1)
                )
                return construct.add(*(self._bind(term, inner) for inner in contexts))
        bound = node.map(lambda child: self._bind(child, context))
        match bound:
            case Reference(name, indices):
                if name == context.unknown and indices in ((), context.own_indices):
                    return UNKNOWN
                if name in context.series and not indices:
                    return context.series[name]
                return self._named(name, indices)
            case Call("factorial" | "binomial" as function, arguments):
                return Number(_count(function, arguments))
            case Apply(outer, inner) if inner is not Z and _has_unknown(outer):
                hint = ""
                if outer is UNKNOWN and not context.writes_argument:
                    hint = hints.for_product(outer, node.children[1], context.unknown)
                raise InputError(f"the unknown {context.unknown} can be applied to z only{hint}")
            case Inverse(operand) if _has_unknown(operand):
                raise InputError(f"the unknown {context.unknown} cannot stand inside rev or hat")
        return construct.rebuild(bound)


def unknown_of(tree: Node) -> str:
    names = sorted({x.name for x in walk(tree) if isinstance(x, Reference) and x.name in UNKNOWNS})
    if len(names) != 1:
        raise InputError("an equation needs one unknown, called g, A(x) or y")
    return names[0]


def is_standard(node: Node) -> bool:
    """Whether the name means the same without the catalog."""
    if not isinstance(node, Named):
        return False
    known = (node.name, len(node.indices)) in STANDARD_SERIES
    return node.polynomial or (known and STANDARD.named(node.name, node.indices) is node)


def _numbers(values: Mapping[str, Scalar]) -> dict[str, Node]:
    return {name: construct.number(value) for name, value in values.items()}


def _has_unknown(tree: Node) -> bool:
    return UNKNOWN in walk(tree, closed=(Named,))


def _constant(node: Node, what: str) -> Scalar:
    if not isinstance(node, Number):
        raise InputError(f"{what} must be a number, and is {text(node)}")
    return node.value


def _integer(node: Node, what: str) -> int:
    if not is_integer(value := _constant(node, what)):
        raise InputError(f"{what} must be an integer, and is {value}")
    return int(value.p)


def _count(function: str, arguments: tuple[Node, ...]) -> Scalar:
    k = _integer(arguments[-1], f"the last argument of {function}")
    limits.check("sum-length", k, f"the last argument of {function}")
    if function == "factorial":
        if k < 0:
            raise InputError(f"{k} has no factorial")
        return fmpq(factorial(k))
    top, result = _constant(arguments[0], "the first argument of binomial"), fmpq(int(k >= 0))
    # The power is about as large as the result, and checks the limits on size.
    construct.power(top, max(k, 0))
    for j in range(k):
        result = result * (top - j) / (j + 1)
    return result


STANDARD = Scope()
