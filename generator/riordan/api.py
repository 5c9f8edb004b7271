"""The public classes: power series and Riordan arrays, with exact Python numbers."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from os import PathLike
from pathlib import Path
from typing import Any, TypeAlias

from flint import fmpq

from riordan import limits
from riordan.arrays import constructions
from riordan.arrays.array import Array
from riordan.arrays.subgroups import subgroups
from riordan.compute import sequences
from riordan.errors import InputError
from riordan.formula import construct
from riordan.formula.evaluate import lazy
from riordan.formula.latex import latex
from riordan.formula.printer import text
from riordan.formula.scope import STANDARD
from riordan.formula.terms import looks_like_terms, read_terms
from riordan.formula.tree import Node, Terms
from riordan.series.scalars import Scalar
from riordan.vocabulary import SEQUENCES

Exact: TypeAlias = int | Fraction
# A formula, a number, a list of coefficients, a SymPy expression or a PowerSeries.
SeriesLike: TypeAlias = Any
_SHOWN = 7


def _scalar(value: Any) -> Scalar:
    if not (hasattr(value, "numerator") and hasattr(value, "denominator")):
        raise InputError(f"{value!r} is not exact; give an int or a Fraction")
    return fmpq(int(value.numerator), int(value.denominator))


def _exact(values: Iterable[Scalar]) -> list[Exact]:
    return [int(x.p) if x.q == 1 else Fraction(int(x.p), int(x.q)) for x in values]


def _all_known(found: list[Any], n: int, what: str) -> list[Any]:
    if len(found) < n:
        raise InputError(f"the given terms determine only {len(found)} {what}, not {n}")
    return found


def _size(name: str, n: int) -> int:
    if n < 0:
        raise InputError(f"the number of {name} cannot be negative")
    limits.check(name, n, f"the number of {name}")
    return n


def _tree(source: SeriesLike, parameters: dict[str, Exact] | None = None) -> Node:
    values = {name: _scalar(value) for name, value in (parameters or {}).items()}
    if isinstance(source, PowerSeries):
        return source._tree
    if isinstance(source, str):
        return Terms(tuple(read_terms(source))) if looks_like_terms(source) else STANDARD.read(source, values)
    if hasattr(source, "free_symbols"):
        from riordan.formula.sympy_bridge import from_sympy

        return from_sympy(source, values)
    if isinstance(source, Iterable):
        return Terms(tuple(map(_scalar, source)))
    return construct.number(_scalar(source))


def _operator(build: Callable[[Node, Node], Node], reflected: bool = False) -> Callable[[Any, Any], Any]:
    def method(self: PowerSeries, other: SeriesLike) -> PowerSeries:
        return PowerSeries(build(_tree(other), self._tree) if reflected else build(self._tree, _tree(other)))

    return method


class PowerSeries:
    """A formal power series in z with rational coefficients. Make one with `riordan.series`."""

    def __init__(self, tree: Node) -> None:
        lazy(tree).series(1)
        self._tree = tree

    def terms(self, n: int, *, exponential: bool = False) -> list[Exact]:
        """The first n coefficients; with `exponential`, each times its index's factorial."""
        return _exact(_all_known(sequences.coefficients(self._tree, _size("terms", n), exponential), n, "terms"))

    __add__, __radd__ = _operator(construct.add), _operator(construct.add, True)
    __sub__, __rsub__ = _operator(construct.sub), _operator(construct.sub, True)
    __mul__, __rmul__ = _operator(construct.mul), _operator(construct.mul, True)
    __truediv__, __rtruediv__ = _operator(construct.div), _operator(construct.div, True)
    __pow__ = _operator(construct.power)

    def __neg__(self) -> PowerSeries:
        return PowerSeries(construct.neg(self._tree))

    def __call__(self, inner: SeriesLike) -> PowerSeries:
        """The composition."""
        return PowerSeries(construct.compose(self._tree, _tree(inner)))

    def reversion(self) -> PowerSeries:
        """The compositional inverse."""
        return PowerSeries(construct.rev(self._tree))

    def pseudo_inverse(self) -> PowerSeries:
        """-rev(h)(-z)."""
        return PowerSeries(construct.hat(self._tree))

    def closed_form(self) -> str | None:
        """A formula that is proved to give the series, if one is found."""
        from riordan.algebra.forms import proved_form

        found = proved_form(self._tree)
        return found and text(found)

    def minimal_polynomial(self) -> str | None:
        """The irreducible polynomial in z and y of which the series is a root, if it is derived."""
        from riordan.algebra.minimal import derived
        from riordan.formula.polynomials import expanded

        p = derived(self._tree)
        return None if p is None else text(expanded(p))

    def to_sympy(self, n: int | None = None) -> Any:
        """An expression in z; with n, or if there is no closed one, the series with its O-term."""
        from riordan.algebra.forms import radical_form
        from riordan.formula.sympy_bridge import to_sympy

        found = radical_form(self._tree, 20) if n is None else None
        first = Terms(tuple(lazy(self._tree).series(10 if n is None else _size("terms", n)).coefficients()))
        return to_sympy(found.tree if found else first)

    def _start(self) -> Node:
        return Terms(tuple(lazy(self._tree).series(_SHOWN).coefficients()))

    def __repr__(self) -> str:
        return text(self._start())

    def _repr_latex_(self) -> str:
        return rf"$\displaystyle {latex(self._start())}$"


def series(source: SeriesLike, /, **parameters: Exact) -> PowerSeries:
    """The series of a formula, an equation, a list of coefficients or a SymPy expression.

    >>> series("T[k]", k=3).terms(5)
    [1, 1, 3, 12, 55]
    """
    return PowerSeries(_tree(source, parameters))


def darga(gamma: SeriesLike, /, **parameters: Exact) -> Exact | None:
    """The d with γ(z) = z^d γ(1/z), or None if γ is no generalized palindrome."""
    from riordan.algebra.palindromic import palindromy

    tree = _tree(gamma, parameters)
    d = constructions.darga(tree)
    return _exact([d])[0] if palindromy(tree, d, 32) else None


class RiordanArray:
    """The array (g, f), or [g, f] if it is exponential. Without f, the pseudo-involution of g."""

    def __init__(self, g: SeriesLike, f: SeriesLike = None, *, exponential: bool = False) -> None:
        tree = _tree(g)
        self._array = constructions.from_g(tree, exponential) if f is None else Array(tree, _tree(f), exponential)

    @classmethod
    def _of(cls, array: Array) -> RiordanArray:
        made = cls.__new__(cls)
        made._array = array
        return made

    @classmethod
    def from_gamma(cls, gamma: SeriesLike, *, exponential: bool = False, **parameters: Exact) -> RiordanArray:
        """The pseudo-involution of g = 1 + z γ(g)."""
        return cls._of(constructions.from_g(constructions.solve_gamma(_tree(gamma, parameters), False), exponential))

    @classmethod
    def from_exp_gamma(cls, gamma: SeriesLike, *, exponential: bool = True, **parameters: Exact) -> RiordanArray:
        """The pseudo-involution of g = exp(z γ(g))."""
        return cls._of(constructions.from_g(constructions.solve_gamma(_tree(gamma, parameters), True), exponential))

    @classmethod
    def from_b(cls, b: SeriesLike, *, exponential: bool = False, **parameters: Exact) -> RiordanArray:
        """The pseudo-involution (f/z, f) with this B-function."""
        return cls._of(constructions.from_b(_tree(b, parameters), None, exponential))

    @property
    def exponential(self) -> bool:
        return self._array.exponential

    @property
    def g(self) -> PowerSeries:
        return PowerSeries(self._array.g)

    @property
    def f(self) -> PowerSeries:
        return PowerSeries(self._array.f)

    def a_function(self) -> PowerSeries:
        return PowerSeries(self._array.a_function)

    def z_function(self) -> PowerSeries:
        return PowerSeries(self._array.z_function)

    def b_function(self) -> PowerSeries:
        """The B with f - z = z f B(z f)."""
        from riordan.compute.listing import with_b_function

        return PowerSeries(with_b_function(self._array, 16).b_function)

    def sequence(self, name: str, n: int) -> list[Exact]:
        """n terms of a sequence as `riordan terms --of` lists it: "beta", "row_sums" and so on."""
        from riordan.compute.listing import with_b_function

        if name not in SEQUENCES:
            raise InputError(f"the sequences are {', '.join(SEQUENCES)}, not '{name}'")
        array = with_b_function(self._array, n) if name in sequences.NEEDS_B else self._array
        return _exact(_all_known(sequences.terms_of(array, name, _size("terms", n)) if n else [], n, "terms"))

    def _rows(self, make: Callable[[int], list[list[Scalar]]], n: int) -> list[list[Exact]]:
        return list(map(_exact, _all_known(make(_size("rows", n)) if n else [], n, "rows")))

    def matrix(self, rows: int) -> list[list[Exact]]:
        """The rows of the triangle; row n has n + 1 entries."""
        return self._rows(lambda n: sequences.rows_of(self._array, n), rows)

    def reduced(self, rows: int) -> list[list[Exact]]:
        """The exponential array, each entry over its binomial coefficient."""
        return self._rows(lambda n: self._array.matrix(n, "reduced"), rows)

    def production_matrix(self, rows: int) -> list[list[Exact]]:
        return self._rows(self._array.production_matrix, rows)

    def is_pseudo_involution(self, terms: int = 32) -> bool:
        """Decided outright for algebraic series within the budget, and otherwise on so many terms."""
        from riordan.compute.verify import pseudo_involution

        return not isinstance(pseudo_involution(self._array, max(_size("terms", terms), 2)), str)

    def subgroups(self, terms: int = 32) -> dict[str, Exact | None]:
        """The subgroups that hold it as far as so many terms show, each with its k if it has one."""
        g, f = (lazy(tree).series(max(_size("terms", terms), 2)) for tree in (self._array.g, self._array.f))
        return {name: None if k is None else _exact([fmpq(k)])[0] for name, k in subgroups(g, f)}

    def __mul__(self, other: RiordanArray) -> RiordanArray:
        return self._of(self._array * other._array) if isinstance(other, RiordanArray) else NotImplemented

    def __call__(self, h: SeriesLike) -> PowerSeries:
        """The action g h(f) on a series."""
        return PowerSeries(self._array.act(_tree(h)))

    def inverse(self) -> RiordanArray:
        return self._of(self._array.inverse())

    def pseudo_conjugate(self, h: SeriesLike) -> RiordanArray:
        return self._of(constructions.pseudo_conjugate(self._array, _tree(h)))

    def aerate(self, q: int) -> RiordanArray:
        return self._of(constructions.aerate(self._array, _scalar(q)))

    def power_of_g(self, p: Exact) -> RiordanArray:
        """(g^p, f)."""
        return self._of(constructions.power_of_g(self._array, _scalar(p)))

    def to_sympy(self, rows: int) -> Any:
        """The first rows as a square SymPy matrix."""
        from sympy import Matrix

        return Matrix([row + [0] * (rows - len(row)) for row in self.matrix(rows)])

    @classmethod
    def from_sympy(cls, matrix: Any, *, exponential: bool = False) -> RiordanArray:
        """The array whose first rows are a lower-triangular SymPy matrix."""
        from riordan.arrays.triangle import pair_of

        rows = [[_scalar(entry) for entry in row] for row in matrix.tolist()]
        if len(rows) > 1 and matrix.is_square and matrix.is_lower and rows[0][0] != 0:
            g, f = (Terms(tuple(s.coefficients())) for s in pair_of(rows, "exponential" if exponential else "ordinary"))
            array = Array(g, f, exponential)
            if array.matrix(len(rows)) == [row[: n + 1] for n, row in enumerate(rows)]:
                return cls._of(array)
        raise InputError("the matrix is not the start of a Riordan array of this kind")

    def __repr__(self) -> str:
        return f"[{self.g}, {self.f}]" if self.exponential else f"({self.g}, {self.f})"

    def _repr_latex_(self) -> str:
        rows = self._array.matrix(_SHOWN)
        body = r" \\ ".join(" & ".join(latex(construct.number(entry)) for entry in row) for row in rows)
        return rf"$\displaystyle\left[\begin{{array}}{{{'r' * len(rows)}}}{body}\end{{array}}\right]$"


def family(id: str, /, catalog: str | PathLike[str] | None = None, **parameters: Exact) -> RiordanArray:
    """A member of a family of the catalog: the one given, else ./catalog.yaml, else the packaged one."""
    from riordan.catalog.loading import load, locate
    from riordan.compute.resolve import array_of

    source = load(locate(None if catalog is None else Path(catalog)))
    member = source.family(id).member({name: _scalar(value) for name, value in parameters.items()})
    return RiordanArray._of(array_of(source, source.family(id), member.values))
