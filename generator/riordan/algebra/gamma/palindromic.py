"""The paper's route from a palindromic γ to the B-function (Section 4), as formulas."""

from flint import fmpq, fmpz_mpoly

from riordan.algebra.elimination.minimal import derived
from riordan.algebra.elimination.ring import as_scalar, renamed, variable
from riordan.arrays.constructions import near_one
from riordan.arrays.derived import InU
from riordan.formula.core.chebyshev import chebyshev
from riordan.formula.core.construct import (
    add,
    call,
    compose,
    div,
    mul,
    named,
    neg,
    power,
    rev,
    sqrt,
    substitute,
)
from riordan.formula.core.polynomials import coefficients_in, degree_in
from riordan.formula.core.tree import Node, Z
from riordan.formula.expand.evaluate import lazy
from riordan.series.scalars import Quotient, Scalar, is_integer


def mirrored(shifted: Node, d: Scalar) -> Node:
    """z^d γ(1/z) at 1 + z, from γ(1 + z). A generalized palindrome of darga d is its own mirror image."""
    return mul(power(add(1, Z), d), compose(shifted, neg(div(Z, add(1, Z)))))


def delta(shifted: Node, d: Scalar) -> Node:
    """The δ with δ((z-1)^2/z) = γ(z)/z^(d/2), from γ(1 + z) for a palindrome γ: Equation (28)."""
    return InU(div(shifted, power(add(1, Z), d / 2)))


def big_d(small: Node) -> Node:
    """The D with z D^2 = rev(z/δ^2) and D(0) = δ(0): Equation (29)."""
    start = lazy(small).series(1)[0]
    return mul(start, sqrt(div(rev(div(Z, power(small, 2))), mul(start**2, Z))))


def chebyshev_form(big: Node, k: Scalar) -> Node:
    """D U[k-1](sqrt(1 + z D^2/4)), the B-function of z g^k: Theorem 26."""
    if k == 1:
        return big
    if k == 2:
        return mul(big, sqrt(add(4, mul(Z, power(big, 2)))))
    if is_integer(k) or isinstance(k, Quotient):
        return mul(big, compose(chebyshev("U", k - 1), sqrt(add(1, div(mul(Z, power(big, 2)), 4)))))
    return div(mul(2, call("sinh", mul(k, call("arcsinh", div(mul(sqrt(Z), big), 2))))), sqrt(Z))


def odd_form(big: Node, k: Scalar) -> Node:
    """D P[l](z D^2), the same for k = 2l + 1: Corollary 37."""
    return big if k == 1 else mul(big, compose(chebyshev("P", (k - 1) / 2), mul(Z, power(big, 2))))


def even_form(big: Node, k: Scalar) -> Node:
    """D sqrt(4 + z D^2) U[l-1](1 + z D^2/2), the same for k = 2l.

    The root and the argument get names of their own, since each may have a closed form that D lacks.
    """
    square = mul(Z, power(big, 2))
    root, argument = named("root", mul(big, sqrt(add(4, square)))), named("argument", add(1, div(square, 2)))
    return root if k == 2 else mul(root, compose(chebyshev("U", k / 2 - 1), argument))


def _cosh_sum(p: fmpz_mpoly) -> Node:
    """A palindromic polynomial at e^z, over e^z to half its darga."""
    parts = coefficients_in(p, "z")
    middle = fmpq(min(parts) + max(parts), 2)
    waves = (mul(2, as_scalar(c), call("cosh", mul(n - middle, Z))) for n, c in parts.items() if n > middle)
    return add(*(as_scalar(c) for n, c in parts.items() if n == middle), *waves)


def epsilon(gamma: Node, d: Scalar) -> Node:
    """γ(e^z)/e^(dz/2): Equation (40)."""
    return div(substitute(gamma, call("exp", Z), unfold=True), call("exp", mul(d / 2, Z)))


def epsilon_by_cosh(gamma: Node) -> Node | None:
    """The same as a quotient of sums of cosh, for a palindrome γ that is rational."""
    p = derived(near_one(gamma))
    if p is None or degree_in(p, "y") > 1:
        return None
    parts = coefficients_in(renamed(p, z=variable(p.context(), "z") - 1), "y")
    return div(_cosh_sum(-parts[0]), _cosh_sum(parts[1]))


def sinh_form(z_e: Node, d: Scalar) -> Node:
    """(2 sinh(d zE/2)/z)∘sqrt(z), the B-function of z g^d: Theorem 30."""
    return div(mul(2, call("sinh", mul(d / 2, substitute(z_e, sqrt(Z))))), sqrt(Z))
