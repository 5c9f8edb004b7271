"""Power series for Python programs."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from numbers import Rational
from typing import Any, TypeAlias

from riordan.api.numbers import Exact, all_known, exact, scalar, size
from riordan.api.wording import answered
from riordan.arrays import constructions
from riordan.arrays.listed import Listed
from riordan.errors import InputError
from riordan.facts.members import sequences
from riordan.formula.core import construct
from riordan.formula.core.tree import Node, Terms
from riordan.formula.expand.evaluate import lazy
from riordan.formula.write.latex import latex
from riordan.formula.write.printer import text
from riordan.messages import Field
from riordan.question.asking import Question
from riordan.question.series import series_of
from riordan.series.scalars import Scalar
from riordan.vocabulary import TRANSFORMS

# A formula, a number, a list of coefficients, a SymPy expression or a PowerSeries.
SeriesLike: TypeAlias = Any
SHOWN = 7


def values_of(parameters: Mapping[str, Exact]) -> dict[str, Scalar]:
    return {name: scalar(value) for name, value in parameters.items()}


def tree_of(
    source: SeriesLike,
    parameters: Mapping[str, Exact] | None = None,
    field: Field = Field.G,
    g: Node | None = None,
) -> Node:
    """The series that is given for this field. With `g`, a formula may use that name."""
    values = values_of(parameters or {})
    if isinstance(source, PowerSeries):
        return source._tree
    if isinstance(source, str):
        return series_of(Question({field: source}, values=values), {} if g is None else {"g": g})
    if hasattr(source, "free_symbols"):
        from riordan.formula.export.sympy_bridge import from_sympy

        return from_sympy(source, values)
    if isinstance(source, Iterable):
        return Terms(tuple(map(scalar, source)))
    return construct.number(scalar(source))


def _operator(build: Callable[[Node, Node], Node], reflected: bool = False) -> Callable[[Any, Any], Any]:
    @answered
    def method(self: PowerSeries, other: SeriesLike) -> PowerSeries:
        return PowerSeries(
            build(tree_of(other), self._tree) if reflected else build(self._tree, tree_of(other))
        )

    return method


class PowerSeries:
    """A formal power series in z with rational coefficients. Make one with `riordan.series`."""

    @answered
    def __init__(self, tree: Node) -> None:
        lazy(tree).series(1)
        self._tree = tree

    @answered
    def terms(self, n: int, *, exponential: bool = False) -> list[Exact]:
        """The first n coefficients; with `exponential`, each times its index's factorial."""
        return exact(all_known(sequences.coefficients(self._tree, size("terms", n), exponential), n, "terms"))

    __add__, __radd__ = _operator(construct.add), _operator(construct.add, True)
    __sub__, __rsub__ = _operator(construct.sub), _operator(construct.sub, True)
    __mul__, __rmul__ = _operator(construct.mul), _operator(construct.mul, True)
    __truediv__, __rtruediv__ = _operator(construct.div), _operator(construct.div, True)
    __pow__ = _operator(construct.power)

    @answered
    def __eq__(self, other: object) -> bool:
        """True if proved, False if a term differs, and True with a warning if the terms checked agree."""
        from riordan.api.equality import series_are_equal

        if not isinstance(other, PowerSeries | Rational):
            return NotImplemented
        return series_are_equal(self._tree, tree_of(other))

    def __hash__(self) -> int:
        """That of the constant term, which is all that two equal series are sure to have in common."""
        constant = exact(lazy(self._tree).series(1).coefficients())
        return hash(constant[0] if constant else None)

    @answered
    def __neg__(self) -> PowerSeries:
        return PowerSeries(construct.neg(self._tree))

    @answered
    def __call__(self, inner: SeriesLike) -> PowerSeries:
        """The composition."""
        return PowerSeries(construct.compose(self._tree, tree_of(inner)))

    @answered
    def reversion(self) -> PowerSeries:
        """The compositional inverse."""
        return PowerSeries(construct.rev(self._tree))

    @answered
    def pseudo_inverse(self) -> PowerSeries:
        """-rev(h)(-z)."""
        return PowerSeries(construct.hat(self._tree))

    @answered
    def transform(self, name: str, n: int, *, exponential: bool = False) -> list[Exact]:
        """n terms of a transform as `riordan terms --transform` lists it: "hankel", "stieltjes" and so on."""
        from riordan.facts.members.listing import terms_needed
        from riordan.facts.search.moments import transformed

        if name not in TRANSFORMS:
            raise InputError(f"the transforms are {', '.join(TRANSFORMS)}, not '{name}'")
        terms = self.terms(terms_needed(name, size("rows", n)), exponential=exponential) if n else []
        return (
            exact(transformed(list(map(scalar, terms)), Listed(self._tree, exponential), name))
            if terms
            else []
        )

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
        first = Terms(tuple(lazy(self._tree).series(10 if n is None else size("terms", n)).coefficients()))
        return to_sympy(found or first)

    def _start(self) -> Node:
        return Terms(tuple(lazy(self._tree).series(SHOWN).coefficients()))

    def __repr__(self) -> str:
        return text(self._start())

    def _repr_latex_(self) -> str:
        return rf"$\displaystyle {latex(self._start())}$"


@answered
def series(source: SeriesLike, /, **parameters: Exact) -> PowerSeries:
    """The series of a formula, an equation, a list of coefficients or a SymPy expression.

    >>> series("T[k]", k=3).terms(5)
    [1, 1, 3, 12, 55]
    """
    return PowerSeries(tree_of(source, parameters))


@answered
def darga(gamma: SeriesLike, /, **parameters: Exact) -> Exact | None:
    """The d with γ(z) = z^d γ(1/z), or None. Unless γ is algebraic, 32 terms at z = 1 decide."""
    from riordan.proof.fact import Fact
    from riordan.proof.rules.gamma import is_own_mirror_image

    tree = tree_of(gamma, parameters, Field.GAMMA)
    d = constructions.darga(tree)
    return exact([d])[0] if isinstance(is_own_mirror_image(tree, 32), Fact) else None
