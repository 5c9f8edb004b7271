"""Riordan arrays for Python programs."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import cached_property, partial
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from flint import fmpq

from riordan.algebra.gamma import compiled
from riordan.api.numbers import Exact, all_known, exact, places, reach, scalar, size
from riordan.api.power_series import SHOWN, SHOWN_WITH_SYMBOLS, Deferred, PowerSeries, constant_hash
from riordan.api.sources import SeriesLike, tree_of, values_of, whole_tree_of
from riordan.api.symbols import Symbolic, in_force, is_sympy, with_symbols
from riordan.api.wording import answered
from riordan.arrays import constructions
from riordan.arrays.array import Array
from riordan.arrays.subgroups import subgroups
from riordan.errors import InputError
from riordan.facts.members import sequences
from riordan.formula.core import construct
from riordan.formula.core.tree import Node
from riordan.formula.expand.evaluate import lazy
from riordan.formula.write.latex import latex
from riordan.formula.write.printer import number_text
from riordan.messages import Field
from riordan.question.asking import Question
from riordan.series.scalars import NeedsSymbol, Quotient, Scalar, is_integer
from riordan.vocabulary import LISTINGS

if TYPE_CHECKING:
    from riordan.api.results import Picture, Theorem
    from riordan.question.subject import Subject


def _are_rows(source: object) -> bool:
    return (
        isinstance(source, list | tuple) and bool(source) and all(isinstance(x, list | tuple) for x in source)
    )


def _are_plain(values: Mapping[str, Scalar]) -> bool:
    """Whether each value is a number or the parameter's own symbol, and so can stand in a definition."""
    return all(not isinstance(x, Quotient) or repr(x) == name for name, x in values.items())


def _array_from(make: Callable[[], RiordanArray]) -> Array:
    return make()._array


def _defined(
    formulas: Mapping[Field, str | Node], values: Mapping[str, Scalar], exponential: bool
) -> Subject:
    from riordan.api.subjects import defined

    return defined(formulas, values, exponential)


class RiordanArray(Symbolic):
    """The array (g, f), or [g, f] if it is exponential. Without f, the pseudo-involution of g.

    In place of g and f it takes the first rows, as a list of lists.
    """

    # Each is called when it is first needed.
    _make_array: Callable[[], Array]
    _make_subject: Callable[[], Subject]
    # A short way to n terms of B, which may decline.
    _b_terms: Callable[[int], list[Scalar] | None] | None = None

    def __init__(self, g: SeriesLike, f: SeriesLike = None, *, exponential: bool = False) -> None:
        vars(self).update(vars(self._from_series(g, f, exponential)))

    @cached_property
    def _array(self) -> Array:
        return self._make_array()

    @cached_property
    def _subject(self) -> Subject:
        return self._make_subject()

    @classmethod
    def _of(
        cls,
        array: Array,
        formulas: Mapping[Field, str | Node] | None = None,
        values: Mapping[str, Scalar] | None = None,
    ) -> RiordanArray:
        """Its definition is the pair, unless the `formulas` say more."""
        made = cls.__new__(cls)
        made._array = array
        formulas = formulas or {Field.G: array.g, Field.F: array.f}
        made._make_subject = partial(_defined, formulas, in_force() | dict(values or {}), array.exponential)
        return made

    @classmethod
    def _by(
        cls, array: Array, field: Field, source: Any, tree: Node, parameters: Mapping[str, Exact]
    ) -> RiordanArray:
        """Text keeps its author's form and letters."""
        values = values_of(parameters)
        if isinstance(source, str) and _are_plain(values):
            return cls._of(array, {field: source}, values)
        return cls._of(array, {field: tree})

    @classmethod
    def _asked(cls, question: Question) -> RiordanArray:
        from riordan.question.subject import subject_of

        subject = subject_of(question)
        made = cls._of(subject.array())
        if _are_plain(question.values):
            made._subject = subject
        return made

    @classmethod
    @with_symbols
    def _from_series(cls, g: SeriesLike, f: SeriesLike, exponential: bool) -> RiordanArray:
        if _are_rows(g):
            if f is not None:
                raise InputError("rows are a whole array, and take no f beside them")
            if in_force() or not all(g):
                raise InputError("each row must be a list of numbers; with symbols, give g and f")
            rows = ", ".join(f"[{', '.join(number_text(scalar(x)) for x in row)}]" for row in g)
            return cls._asked(Question({Field.ARRAY: f"[{rows}]"}, exponential=exponential))
        tree = whole_tree_of(g)
        if f is None:
            return cls._by(constructions.from_g(tree, exponential), Field.G, g, tree, {})
        return cls._of(Array(tree, whole_tree_of(f, field=Field.F, g=tree), exponential))

    @classmethod
    @with_symbols
    def from_text(
        cls,
        text: str,
        *,
        exponential: bool = False,
        catalog: str | PathLike[str] | None = None,
        **parameters: Exact,
    ) -> RiordanArray:
        """Whatever `--array` takes: a pair, rows, a rule for the entries, an expression in arrays."""
        if not isinstance(text, str):
            raise InputError("from_text takes text; for a list of rows, call RiordanArray(rows)")
        values, path = values_of(parameters), _path(catalog)
        return cls._asked(Question({Field.ARRAY: text}, values=values, exponential=exponential, catalog=path))

    @classmethod
    @with_symbols
    def _from_gamma(
        cls, field: Field, gamma: SeriesLike, exponential: bool, /, **parameters: Exact
    ) -> RiordanArray:
        tree = whole_tree_of(gamma, parameters, field)
        g = constructions.solve_gamma(tree, field is Field.EXP_GAMMA)
        return cls._by(constructions.from_g(g, exponential), field, gamma, tree, parameters)

    @classmethod
    @answered
    def from_gamma(cls, gamma: SeriesLike, *, exponential: bool = False, **parameters: Exact) -> RiordanArray:
        """The pseudo-involution of g = 1 + z γ(g)."""
        make = partial(cls._from_gamma, Field.GAMMA, gamma, exponential, **parameters)
        if not isinstance(gamma, str) or not all(hasattr(x, "denominator") for x in parameters.values()):
            return make()
        if not compiled.is_plain(gamma, values := values_of(parameters)):
            return make()
        # Nothing can go wrong, and a loop over many γ may want only terms of B, which need no tree.
        made = cls.__new__(cls)
        made._make_array = partial(_array_from, make)
        made._make_subject = partial(_defined, {Field.GAMMA: gamma}, values, exponential)
        made._b_terms = partial(compiled.b_terms, gamma, values)
        return made

    @classmethod
    def from_exp_gamma(
        cls, gamma: SeriesLike, *, exponential: bool = True, **parameters: Exact
    ) -> RiordanArray:
        """The pseudo-involution of g = exp(z γ(g))."""
        return cls._from_gamma(Field.EXP_GAMMA, gamma, exponential, **parameters)

    @classmethod
    @with_symbols
    def from_b(cls, b: SeriesLike, *, exponential: bool = False, **parameters: Exact) -> RiordanArray:
        """The pseudo-involution (f/z, f) with this B-function."""
        tree = whole_tree_of(b, parameters, Field.B)
        return cls._by(constructions.from_b(tree, None, exponential), Field.B, b, tree, parameters)

    @property
    def exponential(self) -> bool:
        return self._array.exponential

    @property
    @with_symbols
    def g(self) -> PowerSeries:
        return PowerSeries(self._array.g)

    @property
    @with_symbols
    def f(self) -> PowerSeries:
        return PowerSeries(self._array.f)

    @with_symbols
    def a_function(self) -> PowerSeries:
        return PowerSeries(self._array.a_function)

    @with_symbols
    def z_function(self) -> PowerSeries:
        return PowerSeries(self._array.z_function)

    def b_function(self) -> PowerSeries:
        """The B with f - z = z f B(z f)."""
        return self._b_function() if self._b_terms is None else Deferred(self._b_function, self._b_terms)

    @with_symbols
    def _b_function(self) -> PowerSeries:
        from riordan.facts.members.listing import checked_b_function

        return PowerSeries(checked_b_function(self._array))

    @answered
    def sequence(self, name: str, n: int) -> list[Exact]:
        """n terms of a sequence as `riordan terms --of` lists it: "beta", "row_sums" and so on."""
        from riordan.facts.members.listing import with_b_function

        if name not in LISTINGS:
            raise InputError(f"the sequences are {', '.join(LISTINGS)}, not '{name}'")
        array = with_b_function(self._array, n) if name in sequences.NEEDS_B else self._array
        found = sequences.terms_of(array, name, n) if size("terms", n, self._symbols) else []
        self._note_assumptions()
        return exact(all_known(found, n, "terms"), self._symbols)

    def _note_assumptions(self) -> None:
        if self._symbols:
            from riordan.proof.assumptions import assumed_by_array
            from riordan.question.terms import note_assumptions

            note_assumptions(assumed_by_array(self._array))

    def _rows(self, make: Callable[[int], list[list[Scalar]]], n: int) -> list[list[Exact]]:
        found = all_known(make(n) if size("rows", n, self._symbols) else [], n, "rows")
        self._note_assumptions()
        return [exact(row, self._symbols) for row in found]

    @answered
    def __getitem__(self, index: int | slice | tuple[int | slice, int | slice]) -> Any:
        """a[n, k] is an entry and a[n] a row. Slices give lists; columns with no end stop at the diagonal."""
        parts = index if isinstance(index, tuple) else (index, slice(None))
        if len(parts) != 2:
            raise InputError("an array takes a row and a column, as in [3, 1]")
        down, across = parts
        picked = places(down)
        if isinstance(across, slice):
            size("rows", reach(places(across, 0)))
        rows, (zero,) = self.matrix(reach(picked)), exact([fmpq(0)], self._symbols)
        found = [[rows[n][k] if k <= n else zero for k in places(across, n + 1)] for n in picked]
        cells = found if isinstance(across, slice) else [row[0] for row in found]
        return cells if isinstance(down, slice) else cells[0]

    # Python would else run through the indices, and there is no last one.
    __iter__ = None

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
        return {
            name: None if k is None else exact([fmpq(0) + k], self._symbols)[0] for name, k in subgroups(g, f)
        }

    @with_symbols
    def __eq__(self, other: object) -> bool:
        """Whether the two are the same matrix, in the sense in which two series are equal."""
        from riordan.api.equality import arrays_are_equal

        if not isinstance(other, RiordanArray):
            return NotImplemented
        return arrays_are_equal(self._array, other._array)

    def __hash__(self) -> int:
        """That of g(0) and f'(0), which is all that two equal arrays are sure to have in common."""
        return constant_hash([lazy(self._array.g).series(1)[0], lazy(self._array.f).series(2)[1]])

    @with_symbols
    def __mul__(self, other: RiordanArray) -> RiordanArray:
        return self._of(self._array * other._array) if isinstance(other, RiordanArray) else NotImplemented

    def __matmul__(self, other: RiordanArray | SeriesLike) -> Any:
        """The product with an array, or the action on a series."""
        if _are_rows(other):
            other = RiordanArray(other, exponential=self.exponential)
        return self * other if isinstance(other, RiordanArray) else self(other)

    def __invert__(self) -> RiordanArray:
        return self.inverse()

    @with_symbols
    def __call__(self, h: SeriesLike) -> PowerSeries:
        """The action g h(f) on a series."""
        return PowerSeries(self._array.act(tree_of(h)))

    @with_symbols
    def inverse(self) -> RiordanArray:
        return self._of(self._array.inverse())

    @with_symbols
    def __pow__(self, p: Exact) -> RiordanArray:
        """A fraction or a symbol needs g(0) = f'(0) = 1."""
        from riordan.arrays.iterates import fractional_power

        if not (hasattr(p, "denominator") or is_sympy(p)):
            return NotImplemented
        t = scalar(p)
        return self._of(self._array ** int(t) if is_integer(t) else fractional_power(self._array, t))

    @with_symbols
    def pseudo_inverse(self) -> RiordanArray:
        """The inverse with alternating signs."""
        return self._of(self._array.pseudo_inverse())

    @answered
    def is_involution(self, terms: int = 32) -> bool:
        """Whether its square is the identity; then (g, -f) is a pseudo-involution, and is tested as one."""
        return RiordanArray(self.g, -self.f).is_pseudo_involution(terms)

    @with_symbols
    def pseudo_conjugate(self, h: SeriesLike) -> RiordanArray:
        return self._of(constructions.pseudo_conjugate(self._array, tree_of(h)))

    @with_symbols
    def aerate(self, q: int) -> RiordanArray:
        array, g = constructions.aerate(self._array, scalar(q)), lazy(self._array.g).series(2)
        # Then g has no other companion, and the search for a theorem knows an aeration by its g.
        is_fixed_by_g = array.pseudo_involution and g.prec == 2 and g[0] == 1 and g[1] != 0
        return self._of(array, {Field.G: array.g} if is_fixed_by_g else None)

    @with_symbols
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

    @answered
    def oeis(self, rows: int = 5) -> dict[str, str]:
        """The names of the entries of the local copy that hold these rows, by A-number."""
        from riordan.api.analysis import in_the_oeis

        found = sequences.rows_of(self._array, size("rows", rows, self._symbols)) if rows else []
        return in_the_oeis(entry for row in all_known(found, rows, "rows") for entry in row)

    @answered
    def record(self, *, terms: int | None = None, rows: int | None = None) -> dict[str, Any]:
        """All that is known of it, as `riordan show --format json` has it."""
        from riordan.api.results import record

        return record(self._subject, terms and size("terms", terms), rows and size("rows", rows))

    @answered
    def theorem(self) -> Theorem:
        """That it is a pseudo-involution, with formulas for f and B and a proof."""
        from riordan.api.results import Theorem

        return Theorem(self._subject)

    @answered
    def latex(
        self,
        *parts: str,
        rows: int | None = None,
        standalone: bool = False,
        notation: Mapping[str, str] | None = None,
    ) -> str:
        """As `riordan show --format latex` sets these parts; by default the pair, B and the matrix."""
        from riordan.api.results import latex

        return latex(self._subject, parts, standalone, notation, rows and size("rows", rows))

    @answered
    def draw(
        self, n: int, *, objects: str | None = None, column: int | None = None, first: int | None = None
    ) -> Picture:
        """The trees, paths or other objects that term n of g counts, or the entry of row n in a column."""
        from riordan.api.results import Picture
        from riordan.question.drawing import objects_of

        if self._symbols:
            raise InputError("a picture needs a value for each symbol; give them with at()")
        if objects and column is not None:
            raise InputError("give objects or column, and not both")
        size("terms", n), size("terms", column or 0), size("objects", first or 0)
        words = {"kind": "objects", "first": "fewer with first=N"}
        return Picture(self._subject, objects_of(self._subject, n, objects, column, first, words))

    def __repr__(self) -> str:
        return f"[{self.g}, {self.f}]" if self.exponential else f"({self.g}, {self.f})"

    def _repr_latex_(self) -> str:
        rows = self._array.matrix(SHOWN_WITH_SYMBOLS if self._symbols else SHOWN)
        body = r" \\ ".join(" & ".join(latex(construct.number(entry)) for entry in row) for row in rows)
        return rf"$\displaystyle\left[\begin{{array}}{{{'r' * len(rows)}}}{body}\end{{array}}\right]$"


@with_symbols
def _member(id: str, catalog: Path | None, /, **parameters: Exact) -> RiordanArray:
    from riordan.question.subject import subject_of

    question = Question(family=id, values=values_of(parameters), catalog=catalog)
    values = question.values
    if not values or not all(repr(x) == name for name, x in values.items()):
        return RiordanArray._asked(question)
    made = RiordanArray.__new__(RiordanArray)
    made._make_array = subject_of(question).array
    made._subject = subject_of(replace(question, values={}), in_general=True)
    try:
        made._array = made._make_array()
    except NeedsSymbol:
        raise
    except InputError:
        # An aeration by a symbol has a theorem and members, though it has no terms.
        pass
    return made


@answered
def family(id: str, /, catalog: str | PathLike[str] | None = None, **parameters: Exact) -> RiordanArray:
    """A member of a family, or without values the family in general, whose parameters are SymPy symbols.

    The catalog is the one given, else ./catalog.yaml, else the packaged one.
    """
    from riordan.question.subject import subject_of

    if not parameters:
        subject = subject_of(Question(family=id, catalog=_path(catalog)), in_general=True)
        if names := subject.family.parameters:
            from sympy import Symbol

            parameters = {name: Symbol(name) for name in names}
    return _member(id, _path(catalog), **parameters)


def _path(catalog: str | PathLike[str] | None) -> Path | None:
    return None if catalog is None else Path(catalog)
