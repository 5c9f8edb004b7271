"""The series of a recurrence: a rational function if the coefficients are constant, else term by term."""

from collections.abc import Callable

from flint import fmpq

from riordan import limits
from riordan.errors import InputError, at
from riordan.formula.bind.special import constant, integer
from riordan.formula.core import construct
from riordan.formula.core.linear import linear_in
from riordan.formula.core.readings import Recurrence, Term
from riordan.formula.core.tree import (
    ONE,
    ZERO,
    Add,
    Div,
    Mul,
    Neg,
    Node,
    Number,
    Pow,
    Symbol,
    Z,
    walk,
)
from riordan.series.scalars import Scalar, factorial, is_integer
from riordan.series.truncated import Series

# The closed tree of a formula at this n, with the terms that the function gives by their indices.
Bind = Callable[[Node, int, Callable[[int], Node]], Node]
_N = Symbol("n")


class Sequence:
    """The terms of a recurrence whose parameters have their values. Each initial value is checked at once."""

    def __init__(self, recurrence: Recurrence, bind: Bind) -> None:
        self.recurrence, self._bind, self._name = recurrence, bind, recurrence.name
        left, right = recurrence.equation.children
        self.residual = Add((left, Neg(right)))
        self._known: dict[int, Scalar] = {}
        for term, formula in (start.children for start in recurrence.starts):
            n, value = integer(term.children[0], "an index"), self.number(formula)
            if self._known.setdefault(n, value) != value:
                raise InputError(f"{self._name}({n}) is given twice, as {self._known[n]} and as {value}")
        self._next = recurrence.since + recurrence.top
        self.terms(max([self._next, *self._known]) + 1)

    def number(self, formula: Node) -> Scalar:
        return constant(self._bind(formula, 0, lambda _: ZERO), "an initial value or a coefficient")

    def _residual_at(self, m: int, value: Node) -> Node:
        """Of the equation that gives a(m), with this value for it."""

        def term(i: int) -> Node:
            if i == m:
                return value
            if i in self._known:
                return Number(self._known[i])
            if i < 0 and self.recurrence.is_padded:
                return ZERO
            remedy = "which comes later" if i > m else f"so give it, as in '{self._name}({i}) = 1'"
            raise InputError(f"{self._name}({m}) needs the value of {self._name}({i}), {remedy}")

        with at(f"at n = {m - self.recurrence.top}"):
            return self._bind(self.residual, m - self.recurrence.top, term)

    def _solved(self, m: int) -> Scalar:
        # No recurrence holds z, which is thus free to stand for the new term.
        parts = linear_in(self._residual_at(m, Z), [Z])
        if parts is None:
            raise InputError(f"the recurrence must be linear in its last term, {self._name}({m})")
        slope, rest = (self.number(parts.get(x, ZERO)) for x in (Z, ONE))
        if slope == 0:
            remedy = "give it as an initial value" if rest == 0 else "no value fits, so start it later"
            raise InputError(f"the recurrence does not determine {self._name}({m}); {remedy}")
        value = -rest / slope
        if isinstance(value, fmpq):
            limits.check("digits", value.height_bits() * 3 // 10, "the length of a term of a recurrence")
        return value

    def terms(self, count: int) -> list[Scalar]:
        for m in range(self._next, count):
            if m not in self._known:
                self._known[m] = self._solved(m)
            elif self._residual_at(m, Number(self._known[m])) is not ZERO:
                raise InputError(f"{self._name}({m}) = {self._known[m]} contradicts the recurrence")
            self._next = m + 1
        return [self._known.get(m, fmpq(0)) for m in range(count)]

    def series(self, count: int) -> Series:
        limits.check("stepwise-terms", count, "the number of terms that a recurrence gives one by one")
        terms = self.terms(count)
        return Series.of(
            [c / factorial(n) for n, c in enumerate(terms)] if self.recurrence.is_exponential else terms
        )


def _degree(tree: Node) -> int | None:
    """A bound on the degree in n, if the form is that of a polynomial."""
    if _N not in walk(tree):
        return 0
    degrees = [d for d in map(_degree, tree.children) if d is not None]
    match tree:
        case _ if len(degrees) < len(tree.children):
            return None
        case Symbol():
            return 1
        case Add() | Neg():
            return max(degrees)
        case Mul():
            return sum(degrees)
        case Div() if degrees[1] == 0:
            return degrees[0]
        case Pow(_, Number(e)) if is_integer(e) and e >= 0:
            return degrees[0] * int(e)
    return None


def rational_function(sequence: Sequence) -> Node | None:
    """P/Q, if the recurrence is linear with constant coefficients, but for a polynomial in n of degree d.

    Q is the characteristic polynomial times (1 - z)^(d+1). Its product with the series has no terms from
    where the recurrence has held d + 1 times, so the first terms give P.
    """
    recurrence = sequence.recurrence
    shifts = {x: x.shift for x in walk(sequence.residual) if isinstance(x, Term)}
    lags: dict[Node, int] = {x: recurrence.top - c for x, c in shifts.items() if c is not None}
    parts = linear_in(sequence.residual, shifts)
    if parts is None or len(lags) < len(shifts) or recurrence.is_exponential:
        return None
    rest = parts.pop(ONE, ZERO)
    if any(_N in walk(c) for c in parts.values()) or (degree := _degree(rest)) is None:
        return None
    if degree > limits.limit("index"):
        return None
    differences = degree + 1 if degree or sequence.number(rest) != 0 else 0
    q = [fmpq(0)] * (max(lags.values()) + 1)
    for term, c in parts.items():
        q[lags[term]] += sequence.number(c)
    if q[0] == 0:
        return None
    q = [c / q[0] for c in q]
    count = max(recurrence.since + recurrence.top, len(q) - 1) + differences + 1
    p = (
        Series.of(sequence.terms(count))
        * Series.of(q, count)
        * Series.of([fmpq(1), fmpq(-1)], count) ** differences
    )
    bottom = construct.mul(construct.power(construct.sub(1, Z), differences), construct.polynomial(q))
    return construct.div(construct.polynomial(p.coefficients(count)), bottom)
