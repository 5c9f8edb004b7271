"""A = F(A) in one pass: each part of F keeps its coefficients, and works out the next from those before it.

If the coefficient of z^n in F(A) asks only for earlier ones of A, it is that of A. So n terms cost about n²
operations on numbers, where n rounds of iteration would each expand all of F anew.
"""

from collections.abc import Callable
from functools import reduce
from math import gcd
from operator import mul

from flint import fmpq

from riordan import limits
from riordan.formula.core.given import Derivative, Integral, Written
from riordan.formula.core.tree import (
    Add,
    Apply,
    Call,
    Div,
    Mul,
    Neg,
    Node,
    Number,
    Pow,
    Product,
    Sum,
    Terms,
    Z,
    rests_on_a_test,
    walk,
)
from riordan.formula.expand.convergence import Convergence, convergence, reaching_below
from riordan.formula.expand.evaluate import lazy
from riordan.series.scalars import Scalar, is_integer, scalar_power

_ZERO = fmpq(0)


class Stuck(Exception):
    """The formula has a part that is not worked out in this way, or asks for a term that is not yet known."""


class _Stream:
    """A power series with no term below z^low, and terms only at the multiples of `step`."""

    def __init__(self, term: Callable[[int], Scalar], low: int = 0, step: int = 1) -> None:
        self.term, self.low, self.step = term, low, step
        self._known: list[Scalar] = []

    def through(self, n: int) -> list[Scalar]:
        """The coefficients, at least as far as that of z^n."""
        known = self._known
        for m in range(len(known), n + 1):
            known.append(_ZERO if m < self.low or m % self.step else self.term(m))
        return known

    def __call__(self, n: int) -> Scalar:
        return self._known[n] if n < len(self._known) else self.through(n)[n]


def _convolved(a: _Stream, b: _Stream, n: int, first: int, last: int) -> Scalar:
    """The sum of a(i) b(n-i) from i = first to last."""
    if first > last:
        return _ZERO
    left, right = a.through(last)[first : last + 1], b.through(n - first)[n - last : n - first + 1]
    return sum(map(mul, left, reversed(right)), _ZERO)


def _product(a: _Stream, b: _Stream) -> _Stream:
    return _Stream(lambda n: _convolved(a, b, n, a.low, n - b.low), a.low + b.low, gcd(a.step, b.step))


def _times(c: Scalar, a: _Stream, shift: int = 0) -> _Stream:
    """c z^shift a. It passes `term` on, so that the many summands of a sum keep no lists of zeros."""
    if shift:
        return _Stream(lambda n: c * a(n - shift), a.low + shift, gcd(a.step, shift))
    return _Stream(lambda n: c * (a.term(n) if a.step > 1 else a(n)), a.low, a.step)


def _total(parts: list[_Stream], n: int) -> Scalar:
    return sum([x.term(n) if x.step > 1 else x(n) for x in parts if n % x.step == 0 and x.low <= n], _ZERO)


def _weighted(a: _Stream) -> _Stream:
    """z a'."""
    return _Stream(lambda n: n * a(n))


def _exp(a: _Stream) -> _Stream:
    """From y' = a' y."""
    if a(0) != 0:
        raise Stuck
    slope = _weighted(a)
    y: _Stream = _Stream(lambda n: _convolved(slope, y, n, 1, n) / n if n else fmpq(1), 0, a.step)
    return y


def _log(a: _Stream) -> _Stream:
    """From a y' = a'."""
    if a(0) != 1:
        raise Stuck
    slope: _Stream = _Stream(lambda n: n * a(n) - _convolved(slope, a, n, 1, n - 1), 1, a.step)
    return _Stream(lambda n: slope(n) / n, 1, a.step)


def _power(a: _Stream, e: Scalar) -> _Stream:
    if is_integer(e) and 0 < e <= limits.limit("index"):
        if e == 1:
            return a
        half = _power(a, fmpq(int(e) // 2))
        return _product(_product(half, half), a) if int(e) % 2 else _product(half, half)
    if (lead := a(0)) == 0:
        raise Stuck
    return _times(scalar_power(lead, e), _exp(_times(e, _log(_times(1 / lead, a)))))


def _exponent_of_z(node: Node) -> int | None:
    match node:
        case Pow(base, Number(e)) if base is Z and is_integer(e) and e > 0:
            return int(e)
    return 1 if node is Z else None


class Online:
    """`right` is F, closed with the list `start` for A. `summand` gives a term of an infinite sum in it."""

    def __init__(self, right: Node, start: Terms, summand: Callable[[Sum, int], Node]) -> None:
        self._start, self._summand = start, summand
        self._terms, self._wanted = list(start.coefficients), len(start.coefficients)
        low = next((n for n, c in enumerate(self._terms) if c != 0), len(self._terms))
        self._streams: dict[Node, _Stream] = {start: _Stream(self._known_term, low)}
        self._right = self._stream(right)
        if self._right.through(len(self._terms) - 1)[: len(self._terms)] != self._terms:
            raise Stuck

    def terms(self, count: int) -> list[Scalar]:
        self._wanted = count
        for n in range(len(self._terms), count):
            self._terms.append(self._right(n))
        return list(self._terms)

    def _known_term(self, n: int) -> Scalar:
        if n >= len(self._terms):
            raise Stuck
        return self._terms[n]

    def _stream(self, node: Node) -> _Stream:
        if node not in self._streams:
            self._streams[node] = self._made(node)
        return self._streams[node]

    def _made(self, node: Node) -> _Stream:
        if self._start not in walk(node):
            return self._free_of_the_unknown(node)
        match node:
            case Add(terms):
                parts = list(map(self._stream, terms))
                return _Stream(lambda n: _total(parts, n), min(x.low for x in parts))
            case Neg(operand):
                return _times(fmpq(-1), self._stream(operand))
            case Mul((Number(c), *rest)):
                return _times(c, reduce(_product, map(self._stream, rest)))
            case Mul((first, *rest)) if k := _exponent_of_z(first):
                return _times(fmpq(1), reduce(_product, map(self._stream, rest)), k)
            case Mul(factors):
                return reduce(_product, map(self._stream, factors))
            case Div(top, Number(c)):
                return _times(1 / c, self._stream(top))
            case Div(top, bottom):
                return _product(self._stream(top), _power(self._stream(bottom), fmpq(-1)))
            case Pow(base, Number(e)):
                return _power(self._stream(base), e)
            case Call("exp" | "log" as function, (operand,)):
                return (_exp if function == "exp" else _log)(self._stream(operand))
            case Apply(outer, inner) if step := _exponent_of_z(inner):
                a = self._stream(outer)
                return _Stream(lambda n: a(n // step), a.low * step, step)
            case Derivative(of):
                a = self._stream(of)
                return _Stream(lambda n: (n + 1) * a(n + 1), max(a.low - 1, 0))
            case Integral(of):
                a = self._stream(of)
                return _Stream(lambda n: a(n - 1) / n, a.low + 1)
            case Written(Sum() as whole) if not isinstance(whole, Product):
                return self._infinite(whole)
        raise Stuck

    def _free_of_the_unknown(self, node: Node) -> _Stream:
        series = lazy(node)
        return _Stream(lambda n: series.series(max(self._wanted, n + 1))[n], series.series(8).low)

    def _infinite(self, whole: Sum) -> _Stream:
        if convergence(whole) is not Convergence.BOUNDED:
            raise Stuck
        summands: dict[int, _Stream] = {}
        parts: list[_Stream] = []
        reach = 0

        def term(n: int) -> Scalar:
            nonlocal reach
            if n >= reach:
                reach = max(self._wanted, n + 1)
                for k in reaching_below(whole, reach, spare=16):
                    if k not in summands:
                        if rests_on_a_test(tree := self._summand(whole, k)):
                            raise Stuck
                        summands[k] = self._stream(tree)
                parts[:] = summands.values()
            return _total(parts, n)

        return _Stream(term)
