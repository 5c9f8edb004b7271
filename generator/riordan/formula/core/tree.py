"""The formula tree. Equal trees are one object, so comparing and hashing them is free.

A parsed tree may hold a `Reference`, a `Sum`, an `Equation`, a `Solution` or a `Symbol` without a value.
Binding replaces those, and the closed tree that results stands for a series by itself.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from functools import lru_cache
from typing import TYPE_CHECKING, Any, Literal, dataclass_transform
from weakref import WeakValueDictionary

from flint import fmpq

from riordan import limits
from riordan.errors import InputError
from riordan.series.lazy import Lazy
from riordan.series.scalars import Quotient, Scalar

_MAX_DEPTH = 3 * limits.FIXED["nesting"] + 20
_nodes: WeakValueDictionary[tuple[Any, ...], Node] = WeakValueDictionary()


def _key(field: Any) -> Any:
    """Plain values only: FLINT's hashes are slow, and fail while the interpreter shuts down."""
    if type(field) is fmpq:
        return int(field.p), int(field.q)
    if type(field) is Quotient:
        return repr(field), field.num.context().names()
    return (
        tuple(map(_key, field))
        if type(field) is tuple and field and not isinstance(field[0], Node)
        else field
    )


@dataclass_transform(frozen_default=True, eq_default=False)
class _Interned(type):
    """A subclass lists its fields as annotations. They are set here: dataclasses are slow to define."""

    def __init__(cls, *definition: Any) -> None:
        super().__init__(*definition)
        cls.__match_args__ = tuple(cls.__annotations__)  # type: ignore[misc]

    def __call__(cls, *fields: Any) -> Any:
        key = (cls, *map(_key, fields))
        node = _nodes.get(key)
        if node is None:
            node = _nodes[key] = super().__call__()
            below = [x for f in fields for x in (f if type(f) is tuple else (f,)) if isinstance(x, Node)]
            depth, size = 1 + max((x.depth for x in below), default=0), 1 + sum(x.size for x in below)
            vars(node).update(
                zip(cls.__match_args__, fields), fields=fields, children=tuple(below), depth=depth, size=size
            )
        if node.depth > _MAX_DEPTH:
            raise limits.exceeded("nesting", "the depth of a formula")
        return node


class _Shape:
    fields: tuple[Any, ...]
    children: tuple[Node, ...]
    depth: int
    size: int


class Node(_Shape, metaclass=_Interned):
    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("a tree cannot be changed")

    if TYPE_CHECKING:

        def __bool__(self) -> Literal[True]: ...

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), self.fields

    def __repr__(self) -> str:
        return f"{type(self).__name__}{self.fields!r}"

    def map(self, change: Callable[[Node], Node]) -> Node:
        """The same node over changed children."""

        def changed(field: Any) -> Any:
            if isinstance(field, tuple):
                return tuple(map(changed, field))
            return change(field) if isinstance(field, Node) else field

        if not self.children:
            return self
        fields = tuple(map(changed, self.fields))
        return self if fields == self.fields else type(self)(*fields)


class Number(Node):
    value: Scalar


class Variable(Node):
    """z."""


class Unknown(Node):
    """The unknown of the nearest enclosing `Root`."""


class Symbol(Node):
    """A parameter. In a closed tree it stays a symbol, and has itself as a coefficient for its value."""

    name: str
    value: Scalar = None


class Word(Node):
    """Text that is only printed, upright and as it is: a rounded decimal, or a label."""

    text: str


class Add(Node):
    terms: tuple[Node, ...]


class Neg(Node):
    operand: Node


class Mul(Node):
    factors: tuple[Node, ...]


class Div(Node):
    numerator: Node
    denominator: Node


class Pow(Node):
    base: Node
    exponent: Node


class Call(Node):
    """An elementary function. A parsed tree may also call those of `special`, and `list` for a list."""

    function: str
    arguments: tuple[Node, ...]


class Inverse(Node):
    """The compositional inverse, or the pseudo-inverse."""

    operand: Node
    pseudo: bool


class Apply(Node):
    """The composition outer(inner)."""

    outer: Node
    inner: Node


class Sum(Node):
    term: Node
    index: str
    first: Node
    last: Node


class Product(Sum):
    term: Node
    index: str
    first: Node
    last: Node


class Equation(Node):
    left: Node
    right: Node


class Starting(Node):
    """An equation, with the values at 0 of its unknown and of the first derivatives of that."""

    equation: Node
    unknown: str
    values: tuple[Node, ...]


class Solution(Node):
    """The series that solves an equation, as a part of a parsed formula."""

    equation: Node
    unknown: str


class Reference(Node):
    name: str
    indices: tuple[Node, ...]


class Named(Node):
    """A series that prints as its name. A polynomial of the paper can be applied to anything."""

    name: str
    indices: tuple[Node, ...]
    body: Node
    polynomial: bool


class Root(Node):
    """The solution of left = right with the given constant term, or else with the evident one."""

    left: Node
    right: Node
    start: Node | None


class Terms(Node):
    """A series known only by its first coefficients."""

    coefficients: tuple[Scalar, ...]


class Given(Node):
    """A series that is computed, not written. Each way to be given is a subclass, such as a companion."""

    # What it is called where it has no formula.
    label = "series"
    # Whether only a test, and no bound, says that its terms are complete.
    is_tested = False

    def expansion(self, lazy: Expand) -> Lazy:
        """Its terms. `lazy` gives those of any other tree."""
        raise NotImplementedError


Expand = Callable[[Node], Lazy]
# The nodes that stand for a whole series in z, and do not show z among their children.
SERIES = (Named, Root, Inverse, Terms, Given)
# Those that are closed even within a parsed tree.
CLOSED = (Named, Root, Terms, Given)

UNKNOWNS = ("g", "A", "y")
Z = Variable()
UNKNOWN = Unknown()
INFINITY = Word("oo")
ZERO, ONE, HALF = Number(fmpq(0)), Number(fmpq(1)), Number(fmpq(1, 2))


def walk(tree: Node, *, closed: tuple[type[Node], ...] = ()) -> Iterator[Node]:
    """Each distinct node once, without entering nodes of the `closed` types."""
    seen, waiting = {tree}, [tree]
    while waiting:
        node = waiting.pop()
        yield node
        if not isinstance(node, closed):
            fresh = [child for child in dict.fromkeys(node.children) if child not in seen]
            seen.update(fresh)
            waiting.extend(reversed(fresh))


def exchanged(tree: Node, changes: Mapping[Node, Node]) -> Node:
    """A parsed formula just as it is written, but for some parts. An equation in it keeps its unknown."""
    if tree in changes or isinstance(tree, CLOSED):
        return changes.get(tree, tree)
    if isinstance(tree, Solution):
        changes = {old: new for old, new in changes.items() if old is not Reference(tree.unknown, ())}
    return tree.map(lambda child: exchanged(child, changes))


def unknown_of(tree: Node) -> str:
    nodes = walk(tree, closed=(Solution, *CLOSED))
    names = sorted({x.name for x in nodes if isinstance(x, Reference) and x.name in UNKNOWNS})
    if len(names) != 1:
        raise InputError("an equation needs one unknown, such as g, A(x) or y")
    return names[0]


@lru_cache(maxsize=1 << 14)
def symbol_names(tree: Node) -> tuple[str, ...]:
    """All the symbols that are declared where the tree was made; none if the tree has no symbol."""
    if isinstance(tree, Number | Symbol):
        return tree.value.num.context().names() if isinstance(tree.value, Quotient) else ()
    return next(filter(None, map(symbol_names, tree.children)), ())


def has_symbols(tree: Node) -> bool:
    return bool(symbol_names(tree))


@lru_cache(maxsize=1 << 12)
def rests_on_a_test(tree: Node) -> bool:
    """Whether the terms come from an infinite sum or product that no proved bound cuts off."""
    return (isinstance(tree, Given) and tree.is_tested) or any(map(rests_on_a_test, tree.children))


def is_finite(tree: Node) -> bool:
    """Whether the series rests on a list of terms or an O-term, and so is known only so far."""
    return any(isinstance(x, Terms) or (isinstance(x, Call) and x.function == "O") for x in walk(tree))
