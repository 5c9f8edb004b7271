"""Formulas with a square root of a number that cancels, such as cosh(sqrt(2) z).

Each part of the formula is written as a + b sqrt(d) with rational series a and b. At the end b must vanish.
"""

from collections.abc import Callable
from functools import reduce
from typing import Any

from flint import fmpq

from riordan.errors import InputError
from riordan.formula.core.construct import add, call, compose, div, mul, neg, number, power, sqrt, sub
from riordan.formula.core.given import Written
from riordan.formula.core.tree import ONE, ZERO, Add, Call, Div, Expand, Mul, Neg, Node, Number, Pow, Z
from riordan.formula.expand.evaluate import laurent, laurent_start, lazy
from riordan.series.elementary import ELEMENTARY
from riordan.series.factoring import square_and_rest
from riordan.series.lazy import Lazy
from riordan.series.scalars import is_integer
from riordan.series.truncated import Series

Pair = tuple[Node, Node]
_EVEN = ("cos", "cosh", "sec", "sech")
_LONGEST_RADICAND, _HIGHEST_POWER = 60, 12


class NoSurd(Exception):
    """The formula has no such root, or is beyond this method."""


def _without_the_root(a: Node, b: Node) -> Lazy:
    def expand(n: int) -> Series:
        if not (rest := laurent(b, n).truncate(n)).vanishes:
            raise InputError(
                f"the coefficient of z^{rest.low} is not rational, and every coefficient must be"
            )
        return lazy(a).series(n)

    return Lazy(expand)


class _Splitting:
    def __init__(self, bind: Callable[[Node], Node]) -> None:
        self._bind = bind
        self.d = 1

    def _times(self, x: Pair, y: Pair) -> Pair:
        return add(mul(x[0], y[0]), mul(self.d, x[1], y[1])), add(mul(x[0], y[1]), mul(x[1], y[0]))

    def _norm(self, x: Pair) -> Node:
        return sub(power(x[0], 2), mul(self.d, power(x[1], 2)))

    def _reciprocal(self, x: Pair) -> Pair:
        if x[1] is ZERO:
            return div(1, x[0]), ZERO
        return (ZERO if x[0] is ZERO else div(x[0], self._norm(x))), neg(div(x[1], self._norm(x)))

    def _of_a_multiple(self, function: str, b: Node) -> Pair:
        """An even or an odd function at b sqrt(d)."""
        at_root, square = call(function, sqrt(Z)), mul(self.d, power(b, 2))
        if function in _EVEN:
            return compose(at_root, square), ZERO
        return ZERO, mul(b, compose(div(at_root, sqrt(Z)), square))

    def _function(self, function: str, x: Pair) -> Pair:
        a, b = x
        if b is ZERO:
            return call(function, a), ZERO
        if function == "exp":
            even, odd = self._of_a_multiple("cosh", b)[0], self._of_a_multiple("sinh", b)[1]
            return mul(call("exp", a), even), mul(call("exp", a), odd)
        if function == "log":
            return div(call("log", self._norm(x)), 2), self._of_a_multiple("arctanh", div(b, a))[1]
        if a is not ZERO:
            raise NoSurd
        return self._of_a_multiple(function, b)

    def _root(self, base: Node, e: fmpq) -> Pair:
        """For half an odd integer."""
        lead = laurent_start(base).lead
        if not isinstance(lead, fmpq) or lead <= 0 or lead.height_bits() > _LONGEST_RADICAND:
            raise NoSurd
        d = int(square_and_rest(lead.p * lead.q)[1])
        if d == 1:
            return power(base, e), ZERO
        if self.d not in (1, d):
            raise NoSurd
        self.d = d
        return ZERO, mul(fmpq(d) ** int(e - fmpq(1, 2)), power(div(base, d), e))

    def _power(self, x: Pair, exponent: Pair) -> Pair:
        e: Any = exponent[0].value if isinstance(exponent[0], Number) and exponent[1] is ZERO else None
        if x[1] is ZERO and exponent[1] is ZERO:
            return (
                self._root(x[0], e) if isinstance(e, fmpq) and e.q == 2 else (power(x[0], exponent[0]), ZERO)
            )
        if is_integer(e) and abs(e) <= _HIGHEST_POWER:
            one: Pair = (ONE, ZERO)
            whole = reduce(self._times, [x] * abs(int(e)), one)
            return whole if e >= 0 else self._reciprocal(whole)
        return self._function("exp", self._times(exponent, self._function("log", x)))

    def split(self, node: Node) -> Pair:
        match node:
            case Add(terms):
                parts = list(map(self.split, terms))
                return add(*(a for a, _ in parts)), add(*(b for _, b in parts))
            case Neg(operand):
                return self._times((number(-1), ZERO), self.split(operand))
            case Mul(factors):
                return reduce(self._times, map(self.split, factors))
            case Div(top, bottom):
                return self._times(self.split(top), self._reciprocal(self.split(bottom)))
            case Pow(base, exponent):
                return self._power(self.split(base), self.split(exponent))
            case Call(function, (operand,)) if function in ELEMENTARY:
                return self._function(function, self.split(operand))
        return self._bind(node), ZERO


class RationalPart(Written):
    formula: Node
    irrational: Node

    def expansion(self, lazy: Expand) -> Lazy:
        return _without_the_root(self.formula, self.irrational)


def without_surds(tree: Node, bind: Callable[[Node], Node]) -> Node:
    """A closed tree for the parsed one. `bind` closes the parts that are no arithmetic."""
    splitting = _Splitting(bind)
    a, b = splitting.split(tree)
    if splitting.d == 1:
        raise NoSurd
    return a if b is ZERO else RationalPart(a, b)
