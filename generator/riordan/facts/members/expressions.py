"""The array that an expression in arrays stands for."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce
from operator import mul

from riordan.arrays import constructions, iterates
from riordan.arrays.array import Array
from riordan.catalog.model import Values
from riordan.facts.members.triangles import Triangles
from riordan.formula.bind.scope import Scope
from riordan.formula.core import construct
from riordan.formula.core.arrays import Instance, Operation, Pair, operation
from riordan.formula.core.tree import Node, Z
from riordan.formula.expand.evaluate import lazy
from riordan.notes import note
from riordan.series.scalars import is_integer


@dataclass(frozen=True)
class Evaluation:
    scope: Scope
    values: Values
    member: Callable[[Instance], Array]
    # Whether the exponential kind was asked for.
    exponential: bool

    def array(self, expression: Node) -> Array:
        match expression:
            case Pair():
                return self._pair(expression)
            case Instance():
                return self.member(expression)
        if not isinstance(expression, Operation):
            return Triangles(self.scope, self.values, self.exponential).array(expression)
        if expression.name == "product":
            return self._product(expression.arrays)
        array = self.array(expression.arrays[0])
        numbers = [self.scope.constant(x, self.values) for x in expression.numbers]
        if expression.name == "powers":
            return constructions.with_powers_of_f(array, *numbers)
        if expression.name == "power":
            t = numbers[0]
            return array ** int(t) if is_integer(t) else iterates.fractional_power(array, t)
        if expression.name.endswith("_half"):
            return iterates.half(array, expression.name == "vertical_half")
        return array.inverse() if expression.name == "inverse" else array.pseudo_inverse()

    def _product(self, factors: tuple[Node, ...]) -> Array:
        """Where its two ends are pseudo-inverse to each other, a theorem says what it is."""
        if len(factors) == 1:
            return self.array(factors[0])
        first, *middle, last = factors
        outer = self.array(first)
        hats = last == operation("hat", first) or first == operation("hat", last)
        if not hats and not (last == first and outer.pseudo_involution):
            return reduce(mul, map(self.array, factors))
        if middle:
            return constructions.sandwich(outer, self._product(tuple(middle)))
        return constructions.times_pseudo_inverse(outer)

    def _pair(self, pair: Pair) -> Array:
        g = self.scope.bind(pair.g, self.values)
        f = self.scope.bind(pair.f, self.values, {"g": g})
        if lazy(f).series(1)[0] != 0:
            note("f(0) is not 0, so the pair is taken in the older convention, with z f for f.")
            f = construct.mul(Z, f)
        return Array(g, f, pair.kind == "exponential" or self.exponential)
