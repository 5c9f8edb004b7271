"""Riordan arrays for Python programs."""

from __future__ import annotations

from collections.abc import Callable
from os import PathLike
from pathlib import Path
from typing import Any

from flint import fmpq

from riordan.api.numbers import Exact, all_known, exact, scalar, size
from riordan.api.power_series import SHOWN, PowerSeries, SeriesLike, tree_of, values_of
from riordan.api.wording import answered
from riordan.arrays import constructions
from riordan.arrays.array import Array
from riordan.arrays.subgroups import subgroups
from riordan.errors import InputError
from riordan.facts.members import sequences
from riordan.formula.core import construct
from riordan.formula.expand.evaluate import lazy
from riordan.formula.write.latex import latex
from riordan.messages import Field
from riordan.question.asking import Question
from riordan.series.scalars import Scalar
from riordan.vocabulary import LISTINGS


class RiordanArray:
    """The array (g, f), or [g, f] if it is exponential. Without f, the pseudo-involution of g."""

    @answered
    def __init__(self, g: SeriesLike, f: SeriesLike = None, *, exponential: bool = False) -> None:
        tree = tree_of(g)
        self._array = (
            constructions.from_g(tree, exponential)
            if f is None
            else Array(tree, tree_of(f, field=Field.F, g=tree), exponential)
        )

    @classmethod
    def _of(cls, array: Array) -> RiordanArray:
        made = cls.__new__(cls)
        made._array = array
        return made

    @classmethod
    def _asked(cls, question: Question) -> RiordanArray:
        from riordan.question.subject import subject_of

        return cls._of(subject_of(question).array())

    @classmethod
    @answered
    def from_text(
        cls,
        text: str,
        *,
        exponential: bool = False,
        catalog: str | PathLike[str] | None = None,
        **parameters: Exact,
    ) -> RiordanArray:
        """Whatever `--array` takes: a pair, the name of a triangle in the OEIS, an expression in arrays."""
        values, path = values_of(parameters), _path(catalog)
        return cls._asked(Question({Field.ARRAY: text}, values=values, exponential=exponential, catalog=path))

    @classmethod
    @answered
    def from_gamma(cls, gamma: SeriesLike, *, exponential: bool = False, **parameters: Exact) -> RiordanArray:
        """The pseudo-involution of g = 1 + z γ(g)."""
        g = constructions.solve_gamma(tree_of(gamma, parameters, Field.GAMMA), False)
        return cls._of(constructions.from_g(g, exponential))

    @classmethod
    @answered
    def from_exp_gamma(
        cls, gamma: SeriesLike, *, exponential: bool = True, **parameters: Exact
    ) -> RiordanArray:
        """The pseudo-involution of g = exp(z γ(g))."""
        g = constructions.solve_gamma(tree_of(gamma, parameters, Field.EXP_GAMMA), True)
        return cls._of(constructions.from_g(g, exponential))

    @classmethod
    @answered
    def from_b(cls, b: SeriesLike, *, exponential: bool = False, **parameters: Exact) -> RiordanArray:
        """The pseudo-involution (f/z, f) with this B-function."""
        return cls._of(constructions.from_b(tree_of(b, parameters, Field.B), None, exponential))

    @property
    def exponential(self) -> bool:
        return self._array.exponential

    @property
    def g(self) -> PowerSeries:
        return PowerSeries(self._array.g)

    @property
    def f(self) -> PowerSeries:
        return PowerSeries(self._array.f)

    @answered
    def a_function(self) -> PowerSeries:
        return PowerSeries(self._array.a_function)

    @answered
    def z_function(self) -> PowerSeries:
        return PowerSeries(self._array.z_function)

    @answered
    def b_function(self) -> PowerSeries:
        """The B with f - z = z f B(z f)."""
        from riordan.facts.members.listing import checked_b_function

        return PowerSeries(checked_b_function(self._array))

    @answered
    def sequence(self, name: str, n: int) -> list[Exact]:
        """n terms of a sequence as `riordan terms --of` lists it: "beta", "row_sums" and so on."""
        from riordan.facts.members.listing import with_b_function

        if name not in LISTINGS:
            raise InputError(f"the sequences are {', '.join(LISTINGS)}, not '{name}'")
        array = with_b_function(self._array, n) if name in sequences.NEEDS_B else self._array
        return exact(all_known(sequences.terms_of(array, name, size("terms", n)) if n else [], n, "terms"))

    def _rows(self, make: Callable[[int], list[list[Scalar]]], n: int) -> list[list[Exact]]:
        return list(map(exact, all_known(make(size("rows", n)) if n else [], n, "rows")))

    @answered
    def matrix(self, rows: int) -> list[list[Exact]]:
        """The rows of the triangle; row n has n + 1 entries."""
        return self._rows(lambda n: sequences.rows_of(self._array, n), rows)

    @answered
    def reduced(self, rows: int) -> list[list[Exact]]:
        """The exponential array, each entry over its binomial coefficient."""
        return self._rows(lambda n: self._array.matrix(n, "reduced"), rows)

    @answered
    def production_matrix(self, rows: int) -> list[list[Exact]]:
        return self._rows(self._array.production_matrix, rows)

    @answered
    def is_pseudo_involution(self, terms: int = 32) -> bool:
        """Decided outright for algebraic series within the budget, and otherwise on so many terms."""
        from riordan.proof.fact import Fact
        from riordan.proof.rules.group import pseudo_involution

        return isinstance(pseudo_involution(self._array, max(size("terms", terms), 2)), Fact)

    @answered
    def subgroups(self, terms: int = 32) -> dict[str, Exact | None]:
        """The subgroups that hold it as far as so many terms show, each with its k if it has one."""
        g, f = (lazy(tree).series(max(size("terms", terms), 2)) for tree in (self._array.g, self._array.f))
        return {name: None if k is None else exact([fmpq(k)])[0] for name, k in subgroups(g, f)}

    @answered
    def __eq__(self, other: object) -> bool:
        """Whether the two are the same matrix, in the sense in which two series are equal."""
        from riordan.api.equality import arrays_are_equal

        if not isinstance(other, RiordanArray):
            return NotImplemented
        return arrays_are_equal(self._array, other._array)

    def __hash__(self) -> int:
        """That of g(0) and f'(0), which is all that two equal arrays are sure to have in common."""
        return hash(tuple(exact([lazy(self._array.g).series(1)[0], lazy(self._array.f).series(2)[1]])))

    @answered
    def __mul__(self, other: RiordanArray) -> RiordanArray:
        return self._of(self._array * other._array) if isinstance(other, RiordanArray) else NotImplemented

    @answered
    def __call__(self, h: SeriesLike) -> PowerSeries:
        """The action g h(f) on a series."""
        return PowerSeries(self._array.act(tree_of(h)))

    @answered
    def inverse(self) -> RiordanArray:
        return self._of(self._array.inverse())

    @answered
    def __pow__(self, p: int) -> RiordanArray:
        return self._of(self._array**p) if isinstance(p, int) else NotImplemented

    @answered
    def pseudo_inverse(self) -> RiordanArray:
        """The inverse with alternating signs."""
        return self._of(self._array.pseudo_inverse())

    @answered
    def is_involution(self, terms: int = 32) -> bool:
        """Whether its square is the identity; then (g, -f) is a pseudo-involution, and is tested as one."""
        return RiordanArray(self.g, -self.f).is_pseudo_involution(terms)

    @answered
    def pseudo_conjugate(self, h: SeriesLike) -> RiordanArray:
        return self._of(constructions.pseudo_conjugate(self._array, tree_of(h)))

    @answered
    def aerate(self, q: int) -> RiordanArray:
        return self._of(constructions.aerate(self._array, scalar(q)))

    @answered
    def power_of_g(self, p: Exact) -> RiordanArray:
        """(g^p, f)."""
        return self._of(constructions.power_of_g(self._array, scalar(p)))

    @answered
    def to_sympy(self, rows: int) -> Any:
        """The first rows as a square SymPy matrix."""
        from sympy import Matrix

        return Matrix([row + [0] * (rows - len(row)) for row in self.matrix(rows)])

    @classmethod
    @answered
    def from_sympy(cls, matrix: Any, *, exponential: bool = False) -> RiordanArray:
        """The array whose first rows are a lower-triangular SymPy matrix."""
        from riordan.arrays.recognizing import from_rows

        rows = [[scalar(entry) for entry in row] for row in matrix.tolist()]
        if matrix.is_square and matrix.is_lower and (array := from_rows(rows, exponential)):
            return cls._of(array)
        raise InputError("the matrix is not the start of a Riordan array of this kind")

    def __repr__(self) -> str:
        return f"[{self.g}, {self.f}]" if self.exponential else f"({self.g}, {self.f})"

    def _repr_latex_(self) -> str:
        rows = self._array.matrix(SHOWN)
        body = r" \\ ".join(" & ".join(latex(construct.number(entry)) for entry in row) for row in rows)
        return rf"$\displaystyle\left[\begin{{array}}{{{'r' * len(rows)}}}{body}\end{{array}}\right]$"


@answered
def family(id: str, /, catalog: str | PathLike[str] | None = None, **parameters: Exact) -> RiordanArray:
    """A member of a family of the catalog: the one given, else ./catalog.yaml, else the packaged one."""
    return RiordanArray._asked(Question(family=id, values=values_of(parameters), catalog=_path(catalog)))


def _path(catalog: str | PathLike[str] | None) -> Path | None:
    return None if catalog is None else Path(catalog)
