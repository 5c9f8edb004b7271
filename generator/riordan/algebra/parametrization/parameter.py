"""Proofs for all values of an exponent, and with exp and log: every series is written in one parameter t.

A series that is defined by an equation becomes elementary once z is written in terms of it: with T = 1 + t,
the equation T = 1 + z T^k says z = t/(1+t)^k. A further such series is then sought among the products of what
is there already, and is accepted only if it solves its equation in the `Field`. Failing that, t is changed.
Putting a series with constant term 0 for z loses nothing, so an identity in t is one in z.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import lru_cache, reduce
from operator import add as plus
from operator import mul as times
from typing import TypeVar

from flint import fmpq

from riordan.algebra.elimination.radicals import solved
from riordan.algebra.elimination.ring import NotDerived
from riordan.algebra.parametrization.field import Element, Field, Finer, NoProof
from riordan.algebra.parametrization.products import as_product
from riordan.arrays.companion import BFunction, Companion
from riordan.arrays.derived import InU
from riordan.arrays.solving import solve_for_z
from riordan.errors import InputError
from riordan.formula.core import construct
from riordan.formula.core.chebyshev import SeriesP
from riordan.formula.core.construct import add, call, compose, div, mul, neg, power, rev, sub
from riordan.formula.core.tree import (
    SERIES,
    UNKNOWN,
    ZERO,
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
    Root,
    Symbol,
    Z,
    is_finite,
    symbol_names,
    walk,
)
from riordan.formula.expand.derivative import derivative
from riordan.formula.expand.evaluate import laurent_start, lazy
from riordan.series.elementary import RECIPROCAL
from riordan.series.scalars import is_integer, scalar_power

T = TypeVar("T")
_MOST_STARTS, _MOST_CHANGES = 14, 5


class _Change(Exception):
    """t is to be replaced by a series in a new parameter, in which a series that was sought is `value`."""

    def __init__(self, t: Node, value: Node) -> None:
        self.t, self.value = t, value


@dataclass(frozen=True)
class Parametrization:
    """z in terms of t, and the series that the changes of parameter have made elementary."""

    z: Node = Z
    known: tuple[Node, ...] = ()
    finer: dict[object, int] = field(default_factory=dict)

    def changed(self, change: _Change) -> Parametrization:
        known = (change.value, *(compose(y, change.t) for y in self.known))
        return Parametrization(compose(self.z, change.t), known)


class Evaluation:
    """Trees as elements of a field."""

    def __init__(self, symbols: tuple[str, ...], parametrization: Parametrization) -> None:
        self.field = Field(symbols, parametrization.finer)
        self._parametrization = parametrization
        self._values: dict[tuple[Node, Element, Element], Element] = {}
        self._known: list[Element] = []
        for tree in parametrization.known:
            self._known.append(self.at(tree, self.field.t))
        self.z = self.at(parametrization.z, self.field.t)

    def __call__(self, tree: Node) -> Element:
        return self.at(tree, self.z)

    def at(self, tree: Node, x: Element, y: Element = None) -> Element:
        """The tree with x for z, and y for the unknown of an equation."""
        if tree is Z:
            return x
        if tree is UNKNOWN:
            return y
        if isinstance(tree, Number | Symbol):
            return self.field.lift(tree.value)
        key = (tree, x, None if isinstance(tree, SERIES) else y)
        if key not in self._values:
            self._values[key] = self.field.normal(self._work_out(tree, x, y))
        return self._values[key]

    def _work_out(self, tree: Node, x: Element, y: Element) -> Element:
        match tree:
            case Add(parts) | Mul(parts):
                combine = plus if isinstance(tree, Add) else times
                return reduce(
                    lambda a, b: self.field.normal(combine(a, b)), (self.at(part, x, y) for part in parts)
                )
            case Neg(operand):
                return -self.at(operand, x, y)
            case Div(top, bottom):
                return self.at(top, x, y) * self.field.whole_power(self.at(bottom, x, y), -1)
            case Pow(base, exponent):
                return self._power(base, self.at(exponent, x, y), x, y)
            case Call(function, (operand,)):
                return self._function(function, self.at(operand, x, y))
            case Apply(outer, inner):
                return self.at(outer, self.at(inner, x, y))
            case Named(body=body):
                return self.at(body, x)
        return self.field.lift(lazy(tree).series(1)[0]) if x == 0 else self._series(tree, x)

    def _power(self, base: Node, exponent: Element, x: Element, y: Element) -> Element:
        value = self.at(base, x, y)
        if not self.field.is_constant(exponent):
            return self.field.exp(exponent * self.field.log(value))
        e = self.field.coefficient(exponent)
        if is_integer(e) or self.field.leading(value)[0] == 0:
            return self.field.power(value, e)
        if UNKNOWN in walk(base, closed=SERIES):
            raise NoProof
        # A root is the one whose leading term in z is positive, whatever is then put for z.
        start = laurent_start(base)
        twice = 2 * start.low * e
        if not is_integer(twice):
            raise NoProof
        scale = self._square_root(x) ** int(twice) if int(twice) % 2 else x ** (int(twice) // 2)
        unit = value / (self.field.lift(start.lead) * x**start.low)
        return self.field.lift(scalar_power(start.lead, e)) * scale * self.field.power(unit, e)

    def _square_root(self, x: Element) -> Element:
        """Either will do, since a power series that is written with sqrt(z) is even in it."""
        root = self.field.any_square_root(x)
        if root is not None:
            return root
        order, lead = self.field.leading(x)
        if order % 2 == 0:
            # Its leading coefficient is no square, and no change of t would make it one.
            raise NoProof
        raise _Change(mul(lead, power(Z, 2)), Z)

    def _function(self, name: str, x: Element) -> Element:
        field = self.field
        if name in RECIPROCAL:
            return field.whole_power(self._function(RECIPROCAL[name], x), -1)
        match name:
            case "exp":
                return field.exp(x)
            case "log":
                return field.log(x)
            case "sinh" | "cosh" | "tanh":
                e = field.exp(x)
                return {"sinh": (e - 1 / e) / 2, "cosh": (e + 1 / e) / 2, "tanh": (e**2 - 1) / (e**2 + 1)}[
                    name
                ]
            case "sin" | "cos" | "tan":
                cos, sin = field.cos_and_sin(x)
                return {"sin": sin, "cos": cos, "tan": sin / cos}[name]
            case "arcsinh":
                return field.log(field.normal(x + field.power(field.normal(1 + x**2), fmpq(1, 2))))
            case "arctanh":
                return field.log(field.normal((1 + x) / (1 - x))) / 2
        return field.other((name, x), call(name, field.tree(x)))

    def _series(self, tree: Node, x: Element) -> Element:
        """One that is defined by an equation or by a role."""
        if self.field.leading(x)[0] < 1:
            raise NoProof
        match tree:
            case Inverse(h, True):
                return -self.at(rev(h), -x)
            case Inverse(h, False):
                found = self._solution(tree, x, h, lambda y: self.field.equal(self.at(h, y), x))
            case Root(left, right):
                found = self._solution(
                    tree,
                    x,
                    z_from_equation(tree),
                    lambda y: self.field.equal(self.at(left, x, y), self.at(right, x, y)),
                )
            case SeriesP(Number(l)):
                y = self._with_u(x)
                return (self.field.power(y, l + 1) - self.field.power(y, -l)) / (y - 1)
            case InU(symmetric):
                return self.at(symmetric, self._with_u(x) - 1)
            case Companion(g) if lazy(g).series(2)[1] != 0:
                return -self.at(z_in_terms_of(g) or rev(sub(g, 1)), 1 / self.at(g, x) - 1)
            case BFunction(f):
                found = self._b_function(f, x)
            case _:
                found = None
        if found is None and isinstance(tree, Root | Inverse) and (radical := solved(tree)):
            return self.at(radical, x)
        if found is None:
            return self.field.other((tree, x), compose(tree, self.field.tree(x)))
        return found

    def _solution(
        self, tree: Node, x: Element, z_of: Node | None, solves: Callable[[Element], bool]
    ) -> Element | None:
        """The series at x. `z_of` is z in terms of the series less its constant term."""
        start = lazy(tree).series(1)[0]
        first = laurent_start(compose(sub(tree, start), self.field.tree(x)))
        for y in self._candidates(tree, x):
            # So near its constant term, an equation has just one solution.
            excess = y - self.field.lift(start)
            if (
                excess != 0
                and not first.vanishes
                and self.field.leading(excess) == (first.low, first.lead)
                and solves(y)
            ):
                return y
        if z_of is not None:
            self._change(x, z_of, add(start, Z))
        return None

    def _candidates(self, tree: Node, x: Element) -> Iterator[Element]:
        yield from self._known
        series, start = compose(tree, self.field.tree(x)), lazy(tree).series(1)[0]
        for constant in dict.fromkeys((fmpq(0), start)):
            product = as_product(self.field, sub(series, constant), [x, 1 + self.field.t, *self._known])
            if product is not None:
                yield self.field.lift(constant) + product

    def _with_u(self, u: Element) -> Element:
        """A y with (y-1)^2/y = u. The other is 1/y, which serves as well."""
        square = self.field.normal(u + u**2 / 4)
        if any(n % 2 for _, n in self.field.factors(square)):
            self._change(u, div(power(Z, 2), add(1, Z)), add(1, Z))
        return self.field.normal(1 + u / 2 + self._square_root(square))

    def _b_function(self, f: Node, x: Element) -> Element | None:
        """B(w f(w)) = 1/w - 1/f(w)."""
        for w in (*self._known, getattr(self, "z", self.field.t)):
            if w == 0 or 2 * self.field.leading(w)[0] != self.field.leading(x)[0]:
                continue
            if self.field.equal(w * self.at(f, w), x):
                return (self.at(f, w) - w) / x
        self._change(x, mul(Z, f), Z)
        return None

    def _change(self, x: Element, new_x: Node, value: Node) -> None:
        """Change the parameter so that x is the new one, if t can be written in terms of x."""
        if len(self._parametrization.known) < _MOST_CHANGES and (t := self.inverse(x)) is not None:
            raise _Change(compose(t, new_x), value)

    def inverse(self, x: Element) -> Node | None:
        """t as a formula in x, which starts with 0."""
        order, lead = self.field.leading(x)
        if order != 1:
            return None
        bend = self.field.lift(lead) / x - 1 / self.field.t
        if self.field.is_constant(bend):
            return div(Z, sub(lead, mul(self.field.coefficient(bend), Z)))
        formula = solve_for_z(self.field.tree(x), Z)
        return None if formula is None or any(isinstance(node, SERIES) for node in walk(formula)) else formula


def z_from_equation(root: Root) -> Node | None:
    """z in terms of y - y(0), if z occurs in the equation once, or linearly."""
    start = lazy(root).series(2)
    if start[1] == 0:
        return None
    y = add(start[0], Z)
    if (formula := solve_for_z(root, y)) is not None:
        return formula
    gap = sub(root.left, root.right)
    slope = derivative(gap)
    if any(node is Z or isinstance(node, SERIES) for node in walk(slope)):
        return None
    return construct.replace(neg(div(construct.replace(gap, {Z: ZERO}), slope)), {UNKNOWN: y})


def in_one_parameter(symbols: tuple[str, ...], work: Callable[[Evaluation], T]) -> T | None:
    return with_restarts(lambda parametrization: work(Evaluation(symbols, parametrization)))


def with_restarts(work: Callable[[Parametrization], T]) -> T | None:
    """The result of some work on trees, which starts again whenever the parameter changes."""
    parametrization = Parametrization()
    for _ in range(_MOST_STARTS):
        try:
            return work(parametrization)
        except _Change as change:
            parametrization = parametrization.changed(change)
        except Finer as finer:
            parametrization = replace(
                parametrization, finer={**parametrization.finer, finer.key: finer.index}
            )
        except (NoProof, NotDerived, InputError, ZeroDivisionError):  # a step would leave the field
            return None
    return None


@lru_cache(maxsize=512)
def z_in_terms_of(g: Node) -> Node | None:
    """An elementary formula for the compositional inverse of g - 1, where g = 1 + az + ... with a ≠ 0."""

    def work(value: Evaluation) -> Node | None:
        t = value.inverse(value(g) - 1)
        if t is None or any(unknown.kind == "other" for unknown in value.field.unknowns.values()):
            return None
        return compose(value.field.tree(value.z), t)

    formula = solve_for_z(g, add(1, Z))
    if formula is not None and not any(isinstance(node, SERIES) for node in walk(formula)):
        return formula
    return None if is_finite(g) else in_one_parameter(symbol_names(g), work)
