"""The array of a description that is no pair: exact where that determines it, and else its first terms."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

from flint import fmpq

from riordan.arrays import recognizing
from riordan.arrays.array import Array
from riordan.arrays.triangle import produced, rows_of_delta
from riordan.catalog.model import Values
from riordan.errors import InputError
from riordan.facts.members.recurrences import ROWS, Table, is_affine
from riordan.formula.bind.scope import Scope
from riordan.formula.core.arrays import Bivariate, Cases, Columns, Delta, Production, Rows, Sequences
from riordan.formula.core.construct import div, mul, sub
from riordan.formula.core.tree import (
    ONE,
    SERIES,
    Apply,
    Call,
    Div,
    Mul,
    Neg,
    Node,
    Pow,
    Reference,
    Solution,
    Symbol,
    Z,
    exchanged,
    walk,
)
from riordan.formula.expand.evaluate import lazy
from riordan.notes import note
from riordan.series.scalars import Scalar, factorial


def _is_geometric(tree: Node, k: Node) -> bool:
    """Whether it is written as g f^k."""
    if k not in walk(tree):
        return True
    if isinstance(tree, Pow):
        if k in walk(tree.base):
            return k not in walk(tree.exponent) and _is_geometric(tree.base, k)
        return is_affine(tree.exponent, [k])
    return isinstance(tree, Mul | Div | Neg) and all(_is_geometric(x, k) for x in tree.children)


def _transposed(tree: Node, y: Node) -> Node:
    if tree in (Z, y):
        return y if tree is Z else Z
    if isinstance(tree, Apply) and y not in walk(tree.outer):
        return Apply(tree.outer, _transposed(tree.inner, y))
    is_calculus = isinstance(tree, Call) and tree.function in ("derivative", "integral", "O")
    if is_calculus or isinstance(tree, (Apply, Reference, Solution, *SERIES)):
        raise InputError("this part is a series in z, though it does not show the letter")
    return tree.map(lambda part: _transposed(part, y))


@dataclass(frozen=True)
class Triangles:
    scope: Scope
    values: Values
    # Whether the exponential kind was asked for.
    exponential: bool

    def array(self, given: Node) -> Array:
        match given:
            case Rows(number, terms, exponential):
                rows = recognizing.in_rows(terms)
                return self._of_rows(rows, number or "this triangle", exponential)
            case Production(matrix):
                return self._of_rows(produced(matrix), "the triangle of this production matrix")
            case Sequences():
                a, z = (self.scope.bind(x, self.values) for x in given.children)
                note("this is taken as the A- and Z-sequences of an array whose first entry is 1.")
                return recognizing.from_sequences(a, z, self.exponential)
            case Columns():
                return self._columns(given)
            case Delta():
                return self._delta(given)
            case Cases():
                return self._cases(given)
        assert isinstance(given, Bivariate)
        return self._bivariate(given)

    @property
    def _kinds(self) -> tuple[bool, ...]:
        return (True,) if self.exponential else (False, True)

    def _recognized(self, rows: Sequence[Sequence[Scalar]], what: str, exponential: bool = False) -> Array:
        if len(rows) < 4:
            raise InputError(f"{what} has {len(rows)} whole rows here, and at least 4 are needed")
        kinds = (True,) if exponential else self._kinds
        for kind in kinds:
            if array := recognizing.from_rows(rows, kind):
                return array
        causes = "; ".join(dict.fromkeys(recognizing.first_failure(rows, kind) for kind in kinds))
        raise InputError(f"the rows of {what} are not those of a Riordan array. Counted from 0, {causes}")

    def _of_rows(self, rows: Sequence[Sequence[Scalar]], what: str, exponential: bool = False) -> Array:
        array = self._recognized(rows, what, exponential)
        note(f"{what} is taken as the {array.scaling} array that its {len(rows)} rows start.")
        return array

    def _cases(self, given: Cases) -> Array:
        table = Table(given, self.scope, self.values)
        rows, what = table.rows(), f"the triangle {given.name}(n,k) with {given.origin} <= k <= n"
        if not self.exponential and (array := table.solved(rows)):
            note(f"this is taken as a recurrence for {what}, which is 0 elsewhere. It gives g and f exactly.")
            return array
        return self._of_rows(rows, what)

    def _columns(self, given: Columns) -> Array:
        k, what = Symbol(given.index), "the triangle with these columns"
        is_egf = given.exponential or self.exponential
        trees = [self.scope.bind(given.formula, {**self.values, k.name: fmpq(j)}) for j in range(ROWS)]
        columns = [lazy(tree).series(ROWS) for tree in trees]
        if early := [j for j, column in enumerate(columns) if column.low < min(j, column.prec)]:
            raise InputError(
                f"column {early[0]} starts above the diagonal; if the formula counts from the diagonal, "
                f"multiply it by z^{k.name}"
            )
        rows = [
            [column[n] * (factorial(n) if is_egf else 1) for column in columns[: n + 1]]
            for n in range(min(ROWS, *(column.prec for column in columns)))
        ]
        array = self._recognized(rows, what, is_egf)
        plain = exchanged(given.formula, {Call("factorial", (k,)): ONE}) if is_egf else given.formula
        if array.exponential != is_egf or not _is_geometric(plain, k):
            return self._of_rows(rows, what, is_egf)
        note(f"this is taken as column {k.name} from {k.name} = 0 on, and gives g and f exactly.")
        return Array(trees[0], div(trees[1], trees[0]), is_egf)

    def _delta(self, given: Delta) -> Array:
        """Where both lists have a 0, the continued fraction ends, whatever follows."""
        levels, what = list(zip(given.r, given.s))[: 2 * ROWS], "the triangle that DELTA gives"
        if (0, 0) not in levels:
            return self._of_rows(rows_of_delta(levels, len(levels) + 1), what)
        levels = levels[: levels.index((0, 0))]
        rows = rows_of_delta(levels, max(ROWS, 2 * len(levels) + 4))

        def at(y: int) -> Node:
            tail: Node = ONE
            for r, s in reversed(levels):
                tail = div(1, sub(1, mul(r + s * y, Z, tail)))
            return tail

        if self._recognized(rows, what).exponential or not (array := recognizing.from_bivariate(at, False)):
            return self._of_rows(rows, what)
        note("this is taken as Deléham's DELTA. Its continued fraction ends, and gives g and f exactly.")
        return array

    def _in_two_letters(self, formula: Node, marker: str, row: str, kinds: Sequence[bool]) -> Array | None:
        def at(y: int) -> Node:
            return self.scope.bind(formula, {**self.values, marker: fmpq(y)})

        for exponential in kinds:
            if array := recognizing.from_bivariate(at, exponential):
                y = "x" if row else marker
                form = f"g exp({y} f)" if exponential else f"g/(1 - {y} f)"
                note(f"{row}this is taken as {form}, checked to {recognizing.COMPARED} terms.")
                return array
        return None

    def _bivariate(self, given: Bivariate) -> Array:
        y = given.marker
        if self.exponential and given.exponential is False:
            raise InputError("this is called an o.g.f., but an exponential array is read from its e.g.f.")
        kinds = self._kinds if given.exponential is None else (given.exponential,)
        # Its triangle may still be a Riordan array: an exponential one has an o.g.f. too, of neither form.
        causes = {
            False: f"not g/(1 - {y} f), so it is not the o.g.f. of an ordinary Riordan array",
            True: f"not g exp({y} f), so it is not the e.g.f. of an exponential Riordan array",
        }
        error = InputError("this is " + "; and it is ".join(causes[kind] for kind in kinds))
        try:
            if array := self._in_two_letters(given.formula, y, "", kinds):
                return array
        except InputError as failure:
            error = failure
        with suppress(InputError):
            if array := self._in_two_letters(
                _transposed(given.formula, Symbol(y)), y, f"{y} marks the row, and ", kinds
            ):
                return array
        raise error
