"""An ordinary or exponential Riordan array, and the series that belong to it (Section 2)."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from flint import fmpq

from riordan import limits
from riordan.arrays.companion import BFunction
from riordan.arrays.triangle import Rows, Scaling, entries, scaled, weight
from riordan.errors import InputError
from riordan.formula.core.construct import call, compose, div, hat, mul, neg, power, rev, sub
from riordan.formula.core.given import Opaque
from riordan.formula.core.tree import ONE, Node, Z
from riordan.formula.expand.derivative import derivative
from riordan.formula.expand.evaluate import lazy
from riordan.series.scalars import Scalar, factorial


@dataclass(frozen=True)
class Array:
    """The array whose column k has generating function g f^k, over k! if it is exponential."""

    g: Node
    f: Node
    exponential: bool = False
    # Whether it is known to be a pseudo-involution: by the way it was made, or by a proof.
    pseudo_involution: bool = False
    given_b: Node | None = None

    def __post_init__(self) -> None:
        if lazy(self.g).series(1)[0] == 0:
            raise InputError("g(0) is 0; a Riordan array needs g(0) ≠ 0")
        f = lazy(self.f).series(2)
        if f[0] != 0 or f[1] == 0:
            raise InputError(f"f starts with {f[0]}, {f[1]}; a Riordan array needs f(0) = 0 and f'(0) ≠ 0")

    @property
    def scaling(self) -> Scaling:
        return "exponential" if self.exponential else "ordinary"

    def matrix(self, rows: int, scaling: Scaling | None = None) -> Rows:
        return scaled(entries(lazy(self.g).series(rows), lazy(self.f).series(rows)), scaling or self.scaling)

    def __mul__(self, other: Array) -> Array:
        if self.exponential != other.exponential:
            raise InputError("an ordinary and an exponential array cannot be multiplied")
        return Array(self.act(other.g), compose(other.f, self.f), self.exponential)

    def act(self, h: Node) -> Node:
        """g h(f): the fundamental theorem, Equation (1)."""
        return mul(self.g, compose(h, self.f))

    def inverse(self) -> Array:
        g = div(1, compose(self.g, rev(self.f)))
        return Array(g, rev(self.f), self.exponential, self.pseudo_involution)

    def __pow__(self, p: int) -> Array:
        """A power of a pseudo-involution is one."""
        limits.check("index", abs(p), "the power of an array")
        if p < 0:
            return self.inverse() ** -p
        if p <= 1:
            return self if p else Array(ONE, Z, self.exponential, pseudo_involution=True)
        half = self ** (p // 2)
        product = half * half * self if p % 2 else half * half
        return Array(product.g, product.f, self.exponential, self.pseudo_involution)

    def pseudo_inverse(self) -> Array:
        """The inverse with alternating signs."""
        if self.pseudo_involution:
            return self
        return Array(div(1, compose(compose(self.g, neg(Z)), hat(self.f))), hat(self.f), self.exponential)

    def central_coefficients(self, n: int) -> list[Scalar]:
        """The entries (2m, m), which are [z^m] g (f/z)^m."""
        column, ratio = lazy(self.g).series(n), lazy(self.f).series(n + 1).shift(-1)
        found = []
        for m in range(min(column.prec, ratio.prec)):
            found.append(column[m] * weight(self.scaling, 2 * m, m))
            column = column * ratio
        return found

    @cached_property
    def b_function(self) -> Node:
        """Meaningful if f is pseudo-involutory. Until that is known, nothing can be proved from it."""
        if self.given_b is not None:
            return self.given_b
        return BFunction(self.f, self.g) if self.pseudo_involution else Opaque(BFunction(self.f, None))

    @property
    def a_function(self) -> Node:
        return div(Z, rev(self.f))

    @property
    def z_function(self) -> Node:
        return compose(div(sub(self.g, lazy(self.g).series(1)[0]), mul(Z, self.g)), rev(self.f))

    @property
    def exp_a_function(self) -> Node:
        """With `exp_z_function`, the pair that makes the production matrix of an exponential array."""
        return compose(derivative(self.f), rev(self.f))

    @property
    def exp_z_function(self) -> Node:
        return compose(div(derivative(self.g), self.g), rev(self.f))

    def series(self, name: str) -> Node:
        """One of g, f, B, A, Z, exp_A and exp_Z."""
        tree: Node = getattr(self, name if name in ("g", "f") else f"{name.lower()}_function")
        return tree

    def column(self, k: int) -> Node:
        return div(mul(self.g, power(self.f, k)), factorial(k) if self.exponential else 1)

    @property
    def row_sums(self) -> Node:
        return self.act(call("exp", Z) if self.exponential else div(1, sub(1, Z)))

    def antidiagonal_sums(self, n: int) -> list[Scalar]:
        if not self.exponential:
            return lazy(div(self.g, sub(1, mul(Z, self.f)))).series(n).coefficients()
        rows = self.matrix(n)
        return [sum(rows[i - k][k] for k in range(i // 2 + 1)) for i in range(len(rows))]

    def production_matrix(self, rows: int) -> Rows:
        """The P with M P = M without its first row. Row n has n + 2 entries."""
        if self.exponential:
            c, r = lazy(self.exp_z_function).series(rows), lazy(self.exp_a_function).series(rows)
        else:
            c, r = lazy(self.z_function).series(rows), lazy(self.a_function).series(rows)

        def entry(n: int, k: int) -> Scalar:
            if not self.exponential:
                return r[n - k + 1] if k else c[n]
            if k > n:
                return r[0]
            return (c[n - k] + (k * r[n - k + 1] if k else fmpq(0))) * weight("exponential", n, k)

        return [[entry(n, k) for k in range(n + 2)] for n in range(min(rows, c.prec, r.prec))]
