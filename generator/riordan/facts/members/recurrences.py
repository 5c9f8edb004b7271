"""The triangle that a formula or a recurrence for T(n,k) gives, and its g and f where they follow."""

import operator
from collections.abc import Callable, Collection
from dataclasses import replace
from itertools import product

from flint import fmpq

from riordan.arrays.array import Array
from riordan.arrays.triangle import Rows
from riordan.catalog.model import Values
from riordan.errors import InputError, at
from riordan.formula.bind.scope import Scope
from riordan.formula.bind.special import constant, integer
from riordan.formula.core.arrays import Case, Cases, Place
from riordan.formula.core.construct import add, div, mul, number, polynomial, power, sub
from riordan.formula.core.tree import (
    UNKNOWN,
    ZERO,
    Add,
    Div,
    Mul,
    Neg,
    Node,
    Reference,
    Root,
    Symbol,
    Terms,
    Z,
    walk,
)
from riordan.formula.expand.evaluate import lazy
from riordan.series.scalars import Scalar

ROWS = 24
# With no larger number in a place or a condition, the later half of the rows shows which cases hold for good.
_REACH = 4
_SIGNS = {
    **{"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge},
    **{"=": operator.eq, "!=": operator.ne},
}
# The coefficient of T(n - i, k + j), by (i, j).
_Weights = dict[tuple[int, int], Scalar]


def is_affine(tree: Node, atoms: Collection[Node]) -> bool:
    """Whether it is written as a polynomial of degree at most 1 in the atoms."""

    def holds(node: Node) -> bool:
        return any(x in atoms for x in walk(node))

    if tree in atoms or not holds(tree):
        return True
    if isinstance(tree, Mul) and sum(map(holds, tree.factors)) > 1:
        return False
    if isinstance(tree, Div) and holds(tree.denominator):
        return False
    return isinstance(tree, Add | Neg | Mul | Div) and all(is_affine(x, atoms) for x in tree.children)


def _letters(case: Case, n: int, k: int) -> dict[str, int] | None:
    """Their values, if the case holds at this place."""
    found = {"": 0}
    for (letter, offset), index in ((case.row, n), (case.column, k)):
        if found.setdefault(letter, index - offset) != index - offset or index < offset:
            return None

    def value(place: Place) -> int:
        return found[place[0]] + place[1]

    holds = any(all(_SIGNS[s](value(a), value(b)) for a, s, b in part) for part in case.condition)
    return found if holds else None


def _entries_in(case: Case) -> list[Reference]:
    return [x for x in walk(case.value) if isinstance(x, Reference)]


def _rank(case: Case) -> tuple[int, bool, bool]:
    """A case for one entry goes before one for a column, and a start before a recurrence."""
    return -len({case.row[0], case.column[0]} - {""}), not _entries_in(case), any(case.condition)


class Table:
    """The entries, worked out as they are needed. Those outside the triangle are 0."""

    def __init__(self, given: Cases, scope: Scope, values: Values) -> None:
        self.given, self.scope, self.values = given, scope, values
        self._known: dict[tuple[int, int], Scalar | None] = {}
        self._ranks = {case: _rank(case) for case in given.cases}

    def _cases_at(self, n: int, k: int) -> list[Case]:
        cases = [case for case in self.given.cases if _letters(case, n, k)]
        return [case for case in cases if self._ranks[case] == max(map(self._ranks.__getitem__, cases))]

    def _value(self, case: Case, n: int, k: int, entry: Callable[[int, int], Scalar]) -> Scalar:
        def named(_: str, indices: tuple[Node, ...]) -> Node:
            return number(entry(*(integer(x, "the index of an entry") for x in indices)))

        letters = {letter: index - offset for (letter, offset), index in ((case.row, n), (case.column, k))}
        binding = self.scope.binding({name: number(x) for name, x in {**self.values, **letters}.items()})
        return constant(replace(binding, named=named).part(case.value), "an entry")

    def entry(self, n: int, k: int) -> Scalar:
        if not self.given.origin <= k <= n:
            return fmpq(0)
        if (n, k) not in self._known:
            name = f"{self.given.name}({n},{k})"
            if n > 3 * ROWS:
                raise InputError(f"the recurrence leads on to {name}; give an entry by those above it")
            if not (cases := self._cases_at(n, k)):
                raise InputError(f"no case gives {name}")
            self._known[n, k] = None
            first, *others = (self._value(case, n, k, self.entry) for case in cases)
            if other := [x for x in others if x != first]:
                raise InputError(f"{name} reads two ways, as {first} or as {other[0]}")
            self._known[n, k] = first
        if self._known[n, k] is None:
            raise InputError(f"{self.given.name}({n},{k}) is defined by itself")
        return self._known[n, k]

    def rows(self) -> Rows:
        name, origin = self.given.name, self.given.origin
        self._check_outside()
        rows: Rows = []
        for n in range(origin, origin + ROWS):
            rows.append([])
            for k in range(origin, n + 1):
                with at(f"at {name}({n},{k})"):
                    rows[-1].append(self.entry(n, k))
            if rows[0][0] == 0:
                raise InputError(
                    f"{name}({origin},{origin}) comes out as 0; give it, as in {name}(0,0) = 1, "
                    "or say 'for 1 <= k <= n' if the triangle starts there"
                )
        return rows

    def _check_outside(self) -> None:
        """A case that speaks of a whole row, or only of places outside the triangle, must give 0 there."""
        span = range(-1, ROWS)
        for case in self.given.cases if any(map(_entries_in, self.given.cases)) else ():
            places = [(n, k) for n, k in product(span, span) if _letters(case, n, k)]
            outside = [(n, k) for n, k in places if not self.given.origin <= k <= n]
            for n, k in outside if not case.row[0] or outside == places else ():
                if self._value(case, n, k, self.entry) != 0:
                    raise InputError(f"{self.given.name}({n},{k}) is outside the triangle, and is not 0")

    def _linear(self, places: list[tuple[int, int]]) -> tuple[_Weights, Scalar] | None:
        """The weights and the constant, if one case with constant coefficients gives all these entries."""
        cases = {case for place in places for case in self._cases_at(*place)}
        if len(cases) != 1:
            return None
        (case,), (n, k) = cases, places[0]
        entries, letters = _entries_in(case), {Symbol(case.row[0]), Symbol(case.column[0])}
        if letters & set(walk(case.value, closed=(Reference,))) or not is_affine(case.value, entries):
            return None
        if not all(is_affine(index, letters) for entry in entries for index in entry.indices):
            return None

        def steps(n: int, k: int) -> list[tuple[int, int]]:
            seen: list[tuple[int, int]] = []

            def record(row: int, column: int) -> Scalar:
                seen.append((n - row, column - k))
                return fmpq(1)

            self._value(case, n, k, record)
            return seen

        def response(step: tuple[int, int] | None) -> Scalar:
            return self._value(case, n, k, lambda row, column: fmpq(int((n - row, column - k) == step)))

        used = steps(n, k)
        if any(steps(*place) != used for place in places):
            return None
        if not all(0 <= i <= 2 * _REACH and abs(j) <= 2 * _REACH for i, j in used):
            return None
        return {step: response(step) - response(None) for step in used}, response(None)

    def solved(self, rows: Rows) -> Array | None:
        """The exact array of a linear recurrence with constant coefficients.

        T(n,k) = Σ c T(n-i, k+j) says f = Σ c z^i f^(j+1), and the rule for column 0 then gives g. That array
        obeys the recurrence in all later rows, so it is the triangle if it has the same first rows.
        """
        sides = (
            x for case in self.given.cases for part in case.condition for a, _, b in part for x in (a, b)
        )
        heads = (x for case in self.given.cases for x in (case.row, case.column))
        if any(abs(offset) > _REACH for _, offset in (*sides, *heads)):
            return None
        origin, late = self.given.origin, range(ROWS // 2 + 2, ROWS)
        inner = self._linear([(n, k) for n in late for k in range(origin + 1, n)])
        edge, diagonal = self._linear([(n, origin) for n in late]), self._linear([(n, n) for n in late])
        if not inner or not edge or not diagonal or inner[1] != 0 or (diagonal != inner and diagonal[0]):
            return None
        if any(j < -1 or (i == 0 and j < 1) for i, j in inner[0]):
            return None

        def total(weights: _Weights, f: Node, shift: int) -> Node:
            kept = ((i, j + shift, c) for (i, j), c in sorted(weights.items()) if j + shift >= 0)
            return add(*(mul(c, power(Z, i), power(f, j)) for i, j, c in kept))

        if all(j <= 0 for _, j in inner[0]):
            left, own = ({(i, 0): c for (i, j), c in inner[0].items() if j == side} for side in (-1, 0))
            f = div(total(left, Z, 0), sub(1, total(own, Z, 0)))
        else:
            f = Root(UNKNOWN, total(inner[0], UNKNOWN, 1), ZERO)
        bottom = mul(sub(1, total(edge[0], f, 0)), sub(1, Z) if edge[1] != 0 else 1)
        top = lazy(mul(Terms(tuple(row[0] for row in rows)), bottom)).series(late.start + 1)
        g = div(polynomial(top.coefficients()), bottom)
        if lazy(f).series(2)[1] == 0:
            return None
        return array if (array := Array(g, f)).matrix(ROWS) == rows else None
