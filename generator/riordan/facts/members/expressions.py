"""The array that an expression in arrays stands for."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce
from operator import mul

from flint import fmpq

from riordan.arrays import constructions, recognizing
from riordan.arrays.array import Array
from riordan.catalog.model import Values
from riordan.errors import InputError
from riordan.formula.bind.scope import Scope
from riordan.formula.core import construct
from riordan.formula.core.arrays import Bivariate, Instance, Operation, Pair, Rows, operation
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
            case Rows():
                return self._rows(expression)
            case Bivariate():
                return self._bivariate(expression)
        assert isinstance(expression, Operation)
        if expression.name == "product":
            return self._product(expression.arrays)
        array = self.array(expression.arrays[0])
        numbers = [self.scope.constant(x, self.values) for x in expression.numbers]
        if expression.name == "powers":
            return constructions.with_powers_of_f(array, *numbers)
        if expression.name == "power":
            if not is_integer(numbers[0]):
                raise InputError(f"the power of an array must be an integer, and is {numbers[0]}")
            return array ** int(numbers[0])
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

    @property
    def _kinds(self) -> tuple[bool, ...]:
        return (True,) if self.exponential else (False, True)

    def _rows(self, entry: Rows) -> Array:
        rows = recognizing.in_rows(entry.terms)
        kinds = (True,) if entry.exponential else self._kinds
        for exponential in kinds if len(rows) >= 4 else ():
            if array := recognizing.from_rows(rows, exponential):
                note(f"{entry.number} is taken as the {array.scaling} array that its {len(rows)} rows start.")
                return array
        raise InputError(f"the rows of {entry.number} in the local copy are not those of a Riordan array")

    def _bivariate(self, given: Bivariate) -> Array:
        def at(y: int) -> Node:
            return self.scope.bind(given.formula, {**self.values, given.marker: fmpq(y)})

        for exponential in self._kinds:
            if array := recognizing.from_bivariate(at, exponential):
                form = "g exp({} f)" if exponential else "g/(1 - {} f)"
                note(
                    f"this is taken as {form.format(given.marker)}, checked to {recognizing.COMPARED} terms."
                )
                return array
        y = given.marker
        raise InputError(
            f"this is neither g/(1 - {y} f) nor g exp({y} f), so its triangle is no Riordan array"
        )
