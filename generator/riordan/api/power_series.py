"""Power series for Python programs."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from numbers import Rational
from typing import TYPE_CHECKING, Any

from riordan.api.numbers import Exact, all_known, exact, places, reach, size
from riordan.api.sources import SeriesLike, tree_of, whole_tree_of
from riordan.api.symbols import Symbolic, symbols_in_force, with_symbols
from riordan.api.wording import answered
from riordan.arrays import constructions
from riordan.arrays.listed import Listed
from riordan.errors import InputError
from riordan.facts.members import sequences
from riordan.formula.core import construct
from riordan.formula.core.given import Integral
from riordan.formula.core.tree import Node, Terms
from riordan.formula.expand.derivative import derivative
from riordan.formula.expand.evaluate import lazy
from riordan.formula.write.latex import latex
from riordan.formula.write.printer import text
from riordan.messages import Field
from riordan.notes import note
from riordan.series.scalars import Scalar
from riordan.vocabulary import TRANSFORMS

if TYPE_CHECKING:
    from riordan.api.analysis import Growth, Recurrence

SHOWN, SHOWN_WITH_SYMBOLS = 7, 4


def _operator(build: Callable[[Node, Node], Node], reflected: bool = False) -> Callable[[Any, Any], Any]:
    @with_symbols
    def method(self: PowerSeries, other: SeriesLike) -> PowerSeries:
        return PowerSeries(
            build(tree_of(other), self._tree) if reflected else build(self._tree, tree_of(other))
        )

    return method


class PowerSeries(Symbolic):
    """A formal power series in z, whose coefficients may have symbols. Make one with `riordan.series`."""

    @answered
    def __init__(self, tree: Node) -> None:
        lazy(tree).series(1)
        self._tree = tree

    def _coefficients(self, n: int, exponential: bool = False) -> list[Scalar]:
        found = sequences.coefficients(self._tree, size("terms", n, self._symbols), exponential)
        if self._symbols:
            from riordan.proof.assumptions import assumed_by
            from riordan.question.terms import note_assumptions

            note_assumptions(assumed_by(self._tree))
        return all_known(found, n, "terms")

    @answered
    def terms(self, n: int, *, exponential: bool = False) -> list[Exact]:
        """The first n coefficients; with `exponential`, each times its index's factorial."""
        return exact(self._coefficients(n, exponential), self._symbols)

    @answered
    def __getitem__(self, index: int | slice) -> Any:
        """The coefficient of z^n, or for a slice a list of them."""
        picked = places(index)
        terms = self._coefficients(reach(picked))
        found = exact((terms[n] for n in picked), self._symbols)
        return found if isinstance(index, slice) else found[0]

    # Python would else run through the indices, and there is no last one.
    __iter__ = None

    __add__, __radd__ = _operator(construct.add), _operator(construct.add, True)
    __sub__, __rsub__ = _operator(construct.sub), _operator(construct.sub, True)
    __mul__, __rmul__ = _operator(construct.mul), _operator(construct.mul, True)
    __truediv__, __rtruediv__ = _operator(construct.div), _operator(construct.div, True)
    __pow__, __rpow__ = _operator(construct.power), _operator(construct.power, True)

    @with_symbols
    def __eq__(self, other: object) -> bool:
        """True if proved, False if a term differs, and True with a warning if the terms checked agree."""
        from riordan.api.equality import series_are_equal

        if not isinstance(other, PowerSeries | Rational):
            return NotImplemented
        return series_are_equal(self._tree, tree_of(other))

    def __hash__(self) -> int:
        """That of the constant term, which is all that two equal series are sure to have in common."""
        return constant_hash(lazy(self._tree).series(1).coefficients())

    @with_symbols
    def __neg__(self) -> PowerSeries:
        return PowerSeries(construct.neg(self._tree))

    @with_symbols
    def __call__(self, inner: SeriesLike) -> PowerSeries:
        """The composition."""
        return PowerSeries(construct.compose(self._tree, tree_of(inner)))

    @with_symbols
    def reversion(self) -> PowerSeries:
        """The compositional inverse."""
        return PowerSeries(construct.rev(self._tree))

    @with_symbols
    def pseudo_inverse(self) -> PowerSeries:
        """-rev(h)(-z)."""
        return PowerSeries(construct.hat(self._tree))

    @with_symbols
    def derivative(self) -> PowerSeries:
        return PowerSeries(derivative(self._tree))

    @with_symbols
    def integral(self) -> PowerSeries:
        """From 0."""
        return PowerSeries(Integral(self._tree))

    @with_symbols
    def log(self) -> PowerSeries:
        return PowerSeries(construct.call("log", self._tree))

    @with_symbols
    def exp(self) -> PowerSeries:
        return PowerSeries(construct.call("exp", self._tree))

    @answered
    def recurrence(self, *, exponential: bool = False) -> Recurrence | None:
        """A proved linear recurrence of the terms, if the series is found to be algebraic."""
        from riordan.api.analysis import recurrence

        return recurrence(self._tree, exponential)

    @answered
    def growth(self, *, exponential: bool = False) -> Growth | None:
        """The proved growth of the terms, if the series is found to be algebraic."""
        from riordan.api.analysis import growth

        return growth(self._tree, exponential)

    @answered
    def oeis(self, terms: int = 10, *, skip: int = 0, exponential: bool = False) -> dict[str, str]:
        """The names of the entries of the local copy that hold so many terms anywhere, by A-number."""
        from riordan.api.analysis import in_the_oeis

        return in_the_oeis(self._coefficients(size("terms", skip) + size("terms", terms), exponential)[skip:])

    @answered
    def transform(self, name: str, n: int, *, exponential: bool = False) -> list[Exact]:
        """n terms of a transform as `riordan terms --transform` lists it: "hankel", "stieltjes" and so on."""
        from riordan.facts.members.listing import terms_needed
        from riordan.facts.search.moments import transformed

        if name not in TRANSFORMS:
            raise InputError(f"the transforms are {', '.join(TRANSFORMS)}, not '{name}'")
        if not size("rows", n):
            return []
        terms = self._coefficients(terms_needed(name, n), exponential)
        if self._symbols and name not in ("hankel", "somos"):
            note("these terms assume that no Hankel determinant which they divide by is 0.")
        return exact(transformed(terms, Listed(self._tree, exponential), name), self._symbols)

    @answered
    def closed_form(self) -> str | None:
        """A formula that is proved to give the series, if one is found."""
        from riordan.facts.search.forms import proved_formula

        found = proved_formula(self._tree)
        return None if found is None else text(found)

    @answered
    def minimal_polynomial(self) -> str | None:
        """The irreducible polynomial in z and y of which the series is a root, if it is derived."""
        from riordan.algebra.elimination.minimal import derived
        from riordan.formula.core.polynomials import expanded

        p = derived(self._tree)
        return None if p is None else text(expanded(p))

    @answered
    def to_sympy(self, n: int | None = None) -> Any:
        """An expression in z; with n, or if there is no closed one, the series with its O-term."""
        from riordan.facts.search.forms import proved_formula
        from riordan.formula.export.sympy_bridge import to_sympy

        found = proved_formula(self._tree, radical=True) if n is None else None
        if found is None:
            count = size("terms", 10 if n is None else n, self._symbols)
            found = Terms(tuple(lazy(self._tree).series(count).coefficients()))
        return to_sympy(found, self._symbols)

    def _start(self) -> Node:
        shown = SHOWN_WITH_SYMBOLS if self._symbols else SHOWN
        return Terms(tuple(lazy(self._tree).series(shown).coefficients()))

    def __repr__(self) -> str:
        return text(self._start())

    def _repr_latex_(self) -> str:
        return rf"$\displaystyle {latex(self._start())}$"


class Deferred(PowerSeries):
    """One that is made only when more is wanted than the terms that a shorter way gives."""

    def __init__(self, make: Callable[[], PowerSeries], terms: Callable[[int], list[Scalar] | None]) -> None:
        self._make, self._terms = make, terms

    @cached_property
    def _tree(self) -> Node:  # type: ignore[override]
        return self._make()._tree

    def _coefficients(self, n: int, exponential: bool = False) -> list[Scalar]:
        found = None if exponential or not size("terms", n) else self._terms(int(n))
        return super()._coefficients(n, exponential) if found is None else found


def constant_hash(values: list[Scalar]) -> int:
    """One number has its own hash. Symbols add nothing to it, as each ring writes them in its own way."""
    numbers = tuple(exact([x])[0] if hasattr(x, "denominator") else None for x in values)
    return hash(numbers[0] if len(numbers) == 1 else numbers)


@with_symbols
def series(source: SeriesLike, /, **parameters: Exact) -> PowerSeries:
    """The series of a formula or equation, a list of coefficients, a function of n or a SymPy expression.

    >>> series("T[k]", k=3).terms(5)
    [1, 1, 3, 12, 55]
    """
    return PowerSeries(whole_tree_of(source, parameters))


@with_symbols
def darga(gamma: SeriesLike, /, **parameters: Exact) -> Exact | None:
    """The d with γ(z) = z^d γ(1/z), or None. Unless γ is algebraic, 32 terms at z = 1 decide."""
    from riordan.proof.fact import Fact
    from riordan.proof.rules.gamma import is_own_mirror_image

    tree = whole_tree_of(gamma, parameters, Field.GAMMA)
    d = constructions.darga(tree)
    return exact([d], symbols_in_force())[0] if isinstance(is_own_mirror_image(tree, 32), Fact) else None
