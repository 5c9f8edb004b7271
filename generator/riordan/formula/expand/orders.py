"""How late the term of a sum starts, read off its form for a whole range of indices at once.

Each part of the term is described as c + y, with bounds on the number c and on the order of the series y.
That is enough to see that 1 - (1-z)^k has an order of at least 1, and 1/(1 - z^k) - 1 one of at least k.
Every bound is proved. Where the form gives none, the bound says nothing.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache, reduce

from flint import fmpq

from riordan.errors import InputError
from riordan.formula.core.chebyshev import FAMILIES
from riordan.formula.core.functions import OF_DIVISORS
from riordan.formula.core.tree import (
    CLOSED,
    INFINITY,
    Add,
    Apply,
    Call,
    Div,
    Inverse,
    Mul,
    Named,
    Neg,
    Node,
    Number,
    Pow,
    Product,
    Reference,
    Solution,
    Sum,
    Symbol,
    Z,
    walk,
)
from riordan.formula.expand.evaluate import laurent
from riordan.formula.expand.ranges import Range
from riordan.series.elementary import ELEMENTARY, RECIPROCAL

_ANY, _ZERO, _ONE = Range(), Range.exactly(0), Range.exactly(1)
_EVEN = ("cos", "cosh")
# Wherever it is defined, each of these is at least a n + b.
_AT_LEAST = {
    **{"prime": (2, -1), "fibonacci": (1, -1)},
    **dict.fromkeys(("lucas", "catalan", "factorial", "doublefactorial"), (1, 0)),
}
_LARGEST_ARGUMENT, _LONGEST_BINOMIAL, _GLANCE = 10**12, 16, 12


@dataclass(frozen=True)
class Shape:
    """The series constant + y, where `rest` bounds the order of y. None stands for y = 0.

    Only if `rest` has an upper bound is y known not to be 0.
    """

    constant: Range
    rest: Range | None = None

    @property
    def is_unit(self) -> bool:
        """Whether the series starts with a constant that is not 0."""
        return self.constant.is_nonzero and (self.rest is None or self.rest.is_positive)

    @property
    def order(self) -> Range | None:
        """Of the whole series; None for 0."""
        if self.constant.value == 0:
            return self.rest
        if self.is_unit:
            return _ZERO
        return Range.at_least(0) if self.rest is None else Range(self.rest.minimum(_ZERO).low)

    def __neg__(self) -> Shape:
        return Shape(-self.constant, self.rest)

    def __add__(self, other: Shape) -> Shape:
        return Shape(self.constant + other.constant, _order_of_sum(self.rest, other.rest))

    def __mul__(self, other: Shape) -> Shape:
        """(a + x)(b + y) = ab + (ay + bx + xy)."""
        if self.order is None or other.order is None:
            return Shape(_ZERO)
        if self.constant.value == 0 or other.constant.value == 0:
            return Shape(_ZERO, self.order + other.order)
        both = None if self.rest is None or other.rest is None else self.rest + other.rest
        parts = (_scaled(self.constant, other.rest), _scaled(other.constant, self.rest), both)
        return Shape(self.constant * other.constant, reduce(_order_of_sum, parts))

    def power(self, exponent: Range) -> Shape:
        if self.rest is None:
            return Shape(self.constant.power(exponent))
        if self.is_unit:
            return Shape(self.constant.power(exponent), _scaled(exponent, self.rest))
        assert self.order is not None
        return Shape(_ZERO, self.order * exponent)


_UNKNOWN = Shape(_ZERO, _ANY)


def _scaled(factor: Range, order: Range | None) -> Range | None:
    """The order of a multiple, which may be 0."""
    return order if order is None or factor.is_nonzero else Range(order.low)


def _order_of_sum(a: Range | None, b: Range | None) -> Range | None:
    if a is None or b is None:
        return b if a is None else a
    for earlier, later in ((a, b), (b, a)):
        if (later - earlier).is_positive:
            return earlier
    return Range(a.minimum(b).low)


def _of_an_integer(function: str, n: Range) -> Range:
    """Bounds that hold wherever the function is defined."""
    if function in _AT_LEAST:
        lowest = 0 if function == "fibonacci" else 1
        a, b = map(Range.exactly, _AT_LEAST[function])
        bound = a * n + b
        return Range(bound.low) if bound.is_at_least(lowest) else Range.at_least(lowest)
    if (value := n.value) is not None and value.q == 1 and 1 <= value <= _LARGEST_ARGUMENT:
        return Range.exactly(fmpq(OF_DIVISORS[function](value.p)))
    if function == "mu":
        return Range.between(-1, 1)
    if function == "tau" or (least := n.least) is None or least < 1:
        return _ONE.up_to(n * n if function == "sigma" else n)
    if function == "sigma":
        return n.up_to(n * n)
    # n/phi(n) is at most 1 + log2(n), and phi(n) ≥ sqrt(n/2). The first is sharper, and only the second grows
    # as a polynomial does; so take a mean of the two.
    first = least.floor()
    sharp = Range.exactly(fmpq(15 * first, 16 * (first.bit_length() + 1)))
    return (sharp + (n * Range.exactly(fmpq(1, 2))).square_root() * Range.exactly(fmpq(1, 16))).up_to(n)


def _binomial(n: Range, k: Range) -> Range:
    if (bottom := k.value) is not None and bottom.q == 1 and 0 <= bottom <= _LONGEST_BINOMIAL:
        factors = ((n - Range.exactly(j)) * Range.exactly(fmpq(1, j + 1)) for j in range(int(bottom)))
        return reduce(Range.__mul__, factors, _ONE)
    if (top := n.value) is not None and top.q == 1 and top >= 0 and (k - n).is_positive:
        return _ZERO
    if k.is_at_least(1) and (n - k).is_at_least(1):
        return Range(n.low)
    return Range.at_least(1) if k.is_at_least(0) and (n - k).is_at_least(0) else _ANY


def _elementary(function: str, x: Shape) -> Shape:
    if function in RECIPROCAL:
        return _elementary(RECIPROCAL[function], x).power(-_ONE)
    if function == "log":
        x = x + Shape(-_ONE)
    if (order := x.order) is None:
        return Shape(_ONE if function in ("exp", *_EVEN) else _ZERO)
    if not order.is_positive:
        return _UNKNOWN
    if function in _EVEN:
        return Shape(_ONE, order + order)
    # All the others have a term in z.
    return Shape(_ONE if function == "exp" else _ZERO, order)


@lru_cache(maxsize=1 << 10)
def _of_a_series(tree: Node) -> Shape:
    """A closed tree shows its shape in its first terms."""
    try:
        series = laurent(tree, _GLANCE)
        constant = series[0] if series.low == 0 and not series.vanishes else fmpq(0)
    except InputError:
        return _UNKNOWN
    if not isinstance(constant, fmpq):
        return _UNKNOWN
    rest = series - constant if constant != 0 else series
    return Shape(
        Range.exactly(constant), Range.at_least(rest.low) if rest.vanishes else Range.exactly(rest.low)
    )


@lru_cache(maxsize=1 << 12)
def _is_closed(tree: Node) -> bool:
    """Whether it depends on no index, and binding has nothing left to work out."""
    for node in walk(tree, closed=CLOSED):
        is_special = isinstance(node, Call) and node.function not in ELEMENTARY
        if is_special or isinstance(node, Symbol | Reference | Sum | Solution):
            return False
    return True


@dataclass(frozen=True)
class Indices:
    """The ranges of the indices in a term. `known` has further parts whose range the caller knows."""

    known: Mapping[Node, Range]

    def also(self, index: str, values: Range) -> Indices:
        return replace(self, known={**self.known, Symbol(index): values})

    def number(self, tree: Node) -> Range:
        shape = self.shape(tree)
        return shape.constant if shape.rest is None else _ANY

    def within(self, whole: Sum) -> Indices:
        """With the index of an inner sum."""
        last = _ANY if whole.last is INFINITY else self.number(whole.last)
        return self.also(whole.index, self.number(whole.first).up_to(last))

    def shape(self, tree: Node) -> Shape:
        if tree in self.known:
            return Shape(self.known[tree])
        match tree:
            case Number(value):
                return Shape(Range.exactly(value))
            case _ if tree is Z:
                return Shape(_ZERO, _ONE)
            case Symbol():
                return Shape(_ANY)
            case _ if _is_closed(tree):
                return _of_a_series(tree)
            case Add(terms):
                return reduce(Shape.__add__, map(self.shape, terms))
            case Neg(operand):
                return -self.shape(operand)
            case Mul(factors):
                return reduce(Shape.__mul__, map(self.shape, factors))
            case Div(top, bottom):
                return self.shape(top) * self.shape(bottom).power(-_ONE)
            case Pow(base, exponent):
                return self._power(self.shape(base), self.shape(exponent))
            case Call(function, arguments):
                return self._call(function, *arguments)
            case Apply(outer, inner):
                return self._composition(outer, self.shape(inner))
            case Inverse():
                return Shape(_ZERO, _ONE)
            case Reference(name, (_, *_)):
                # The standard series with an index all start with 1.
                return Shape(_ANY if name in FAMILIES else _ONE, Range.at_least(1))
            case Sum():
                return self._sum(tree)
        return _UNKNOWN

    def _power(self, base: Shape, exponent: Shape) -> Shape:
        if exponent.rest is None:
            return base.power(exponent.constant)
        return _elementary("exp", exponent * _elementary("log", base))

    def _call(self, function: str, *arguments: Node) -> Shape:
        last = self.shape(arguments[-1])
        if function in OF_DIVISORS or function in _AT_LEAST:
            return Shape(_of_an_integer(function, self.number(arguments[0])))
        match function:
            case "floor":
                return Shape(self.number(arguments[0]).floor())
            case "binomial":
                return Shape(_binomial(*map(self.number, arguments)))
            case "derivative":
                return Shape(_ZERO, None if last.rest is None else Range(last.rest.low) - _ONE)
            case "integral":
                return Shape(_ZERO, None if last.order is None else last.order + _ONE)
            case "hypergeom":
                return _at(Shape(_ONE, Range.at_least(1)), last)
            case "besselI" | "besselJ" if (n := self.number(arguments[0])).is_at_least(0):
                return last.power(n) * _at(Shape(Range(avoids_zero=True), Range.exactly(2)), last)
        return _elementary(function, last) if function in (*ELEMENTARY, "lambertw") else _UNKNOWN

    def _composition(self, outer: Node, inner: Shape) -> Shape:
        is_polynomial = isinstance(outer, Named | Reference) and outer.name in FAMILIES and outer.indices
        if is_polynomial and inner.order is not None and not inner.order.is_positive:
            return Shape(_ZERO, Range.at_least(0)) if inner.order.is_at_least(0) else _UNKNOWN
        return _at(self.shape(outer), inner)

    def _sum(self, whole: Sum) -> Shape:
        term = self.within(whole).shape(whole.term)
        count = Range.at_least(0)
        if whole.last is not INFINITY:
            written = self.number(whole.last) - self.number(whole.first) + _ONE
            count = written if written.is_at_least(0) else count
        if isinstance(whole, Product):
            # Of infinitely many factors we know the constant term only if all start with 1.
            if whole.last is INFINITY and not (term.constant.value == 1 and term.is_unit):
                return _UNKNOWN
            # It is bounded as a power is, but that the second terms of its factors may cancel.
            found = term.power(count)
            return Shape(found.constant, _scaled(_ANY, found.rest)) if term.is_unit else found
        if whole.last is INFINITY:
            return Shape(_ZERO, None if term.order is None else Range(term.order.low))
        return Shape(term.constant * count, None if term.rest is None else Range(term.rest.low))


def _at(outer: Shape, inner: Shape) -> Shape:
    """A power series at one that starts with 0."""
    if outer.rest is None:
        return outer
    if inner.order is None:
        return Shape(outer.constant) if outer.rest.is_positive else _UNKNOWN
    if not inner.order.is_positive or not outer.rest.is_at_least(0):
        return _UNKNOWN
    return Shape(outer.constant, outer.rest * inner.order)
