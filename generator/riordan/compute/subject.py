"""A member under study: its array, and the series of the paper's method that it has."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property

from riordan.algebra import palindromic
from riordan.algebra.evidence import compare
from riordan.algebra.minimal import derived
from riordan.algebra.ring import has_symbols, renamed, variable
from riordan.algebra.status import Evidence
from riordan.arrays.array import Array
from riordan.arrays.constructions import near_one
from riordan.arrays.solving import solve_for_z
from riordan.arrays.subgroups import bell_exponent
from riordan.catalog.model import MEMBER_SERIES, Catalog, Family, Values
from riordan.compute.record import Sizes
from riordan.compute.resolve import blame, bound
from riordan.errors import InputError
from riordan.formula.construct import add, call, div, mul, named, power, rev
from riordan.formula.evaluate import lazy
from riordan.formula.polynomials import coefficients_in, degree_in, ratio
from riordan.formula.tree import SERIES, Call, Node, Z, is_finite, walk
from riordan.series.scalars import Scalar

ORDER, SYMBOLIC_ORDER = 32, 7


@dataclass(frozen=True)
class Gamma:
    """g = 1 + z γ(g), or with `exponent` g = exp(z γ(g))."""

    tree: Node
    exponent: bool


@dataclass(frozen=True)
class Bell:
    """f = z g^k."""

    k: Scalar
    evidence: Evidence


@dataclass
class Subject:
    catalog: Catalog
    family: Family
    values: Values
    array: Array
    # No statement may be refuted by the terms and rows that stand beside it.
    shown: Sizes = field(default_factory=Sizes)

    @contextmanager
    def at(self, place: str) -> Iterator[None]:
        with blame(place, self.family, self.values):
            yield

    @cached_property
    def symbolic(self) -> bool:
        return has_symbols(mul(self.array.g, self.array.f))

    @cached_property
    def order(self) -> int:
        """The number of terms on which statements are checked; more if g stays at 1 for long."""
        first = lazy(add(self.array.g, -1)).leading()
        wait = 0 if first.vanishes else first.low
        return max(SYMBOLIC_ORDER + wait, 2 * wait + 2) if self.symbolic else max(ORDER, 3 * wait)

    @property
    def reach(self) -> int:
        """The number of terms that a statement must survive, unless it is proved."""
        return self.order if self.symbolic else max(self.order, self.shown.terms)

    @cached_property
    def too_short(self) -> bool:
        """Whether so few terms of g or f are known that any pattern in them is chance."""
        return min(lazy(self.array.g).series(4).prec, lazy(self.array.f).series(5).prec - 1) < 4

    @cached_property
    def has_gamma(self) -> bool:
        g = lazy(self.array.g).series(2)
        return g.prec == 2 and g[0] == 1 and g[1] != 0

    @cached_property
    def gamma(self) -> Gamma | None:
        """γ as a formula: as given, or where z is a rational function of g, or of g and log g."""
        for key in ("gamma", "exp_gamma"):
            if key in self.family.definition.formulas:
                return Gamma(bound(self.catalog, self.family, key, self.values), key == "exp_gamma")
        if not self.has_gamma:
            return None
        if (p := derived(self.array.g)) is not None:
            if degree_in(p, "z") != 1:
                return None
            y, z = (variable(p.context(), name) for name in "yz")
            parts = coefficients_in(renamed(p, y=z, z=y), "y")
            return Gamma(ratio((1 - z) * parts[1], parts[0]), False)
        if psi := solve_for_z(self.array.g, Z):
            gamma = div(call("log", Z), psi)
            if not any(isinstance(node, (Call, *SERIES)) for node in walk(gamma)):
                return Gamma(gamma, True)
        return None

    @cached_property
    def bell(self) -> Bell | None:
        g, f = self.array.g, self.array.f
        k = bell_exponent(lazy(g).series(self.order), lazy(f).series(self.order))
        if k is None or self.too_short:
            return None
        found: object
        if self.gamma and self.array.proved:
            # Theorem 2: it comes down to γ, which is algebraic more often than g is.
            found = palindromic.palindromy(self.gamma.tree, k if self.gamma.exponent else k + 1, self.reach)
        else:
            found = compare(f, mul(Z, power(g, k)), self.reach)
        return Bell(k, found) if isinstance(found, Evidence) else None

    @cached_property
    def darga(self) -> Scalar | None:
        """The darga of γ, if the array is k-Bell and γ is a formula or algebraic."""
        if not (self.bell and self.has_gamma) or is_finite(self.array.g):
            return None
        if self.gamma:
            return self.bell.k if self.gamma.exponent else self.bell.k + 1
        return None if derived(self.array.g) is None else self.bell.k + 1

    @cached_property
    def delta(self) -> Node:
        if not (self.bell and self.has_gamma):
            raise InputError("δ and D exist only where γ is a generalized palindrome")
        ordinary = self.gamma and not self.gamma.exponent
        shifted = (
            near_one(self.gamma.tree) if self.gamma and ordinary else palindromic.shifted_gamma(self.array.g)
        )
        return palindromic.delta(shifted, self.bell.k + 1)

    @cached_property
    def epsilon(self) -> Node:
        if not (self.bell and self.gamma and self.gamma.exponent):
            raise InputError("ε and E exist only where g = exp(z γ(g)) with a generalized palindrome γ")
        return palindromic.epsilon(self.gamma.tree, self.bell.k)

    def series(self, name: str) -> Node:
        """One of the MEMBER_SERIES."""
        match name:
            case "D":
                return palindromic.big_d(self.delta)
            case "E":
                return div(rev(div(Z, self.epsilon)), Z)
            case "delta" | "epsilon":
                tree: Node = getattr(self, name)
            case _:
                tree = getattr(self.array, name if name in "gf" else f"{name.lower()}_function")
        return tree

    def bind(self, tree: Node, values: Values | None = None) -> Node:
        """A formula of the catalog, with the member's values and series."""
        scope = self.catalog.scope
        used = [name for name, count in scope.used([tree]) if name in MEMBER_SERIES and not count]
        own = {name: named(name, self.series(name)) for name in used if (name, 0) not in scope.own}
        return scope.bind(tree, {**self.values, **(values or {})}, own)
