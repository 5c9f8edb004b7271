"""The ways to a pseudo-involution: from g, from γ, from B, and from another one (Sections 3 and 5)."""

from dataclasses import replace

from flint import fmpq

from riordan.arrays.array import Array
from riordan.arrays.companion import companion, from_b_function
from riordan.errors import InputError, at
from riordan.formula.core.construct import add, call, compose, div, hat, mul, named, power, rev, substitute
from riordan.formula.core.tree import Node, Z
from riordan.formula.expand.derivative import derivative
from riordan.formula.expand.evaluate import lazy
from riordan.series.scalars import Scalar, is_integer


def check_unit(g: Node) -> None:
    if (start := lazy(g).series(1)[0]) != 1:
        raise InputError(f"g(0) is {start}, and it must be 1")


def from_g(g: Node, exponential: bool = False) -> Array:
    check_unit(g)
    return Array(g, companion(g), exponential, pseudo_involution=True)


def near_one(gamma: Node) -> Node:
    """γ(1 + z): the series by which γ is applied to g."""
    with at("γ is applied to g, which starts with 1, so γ(1+z) must be a power series"):
        shifted = substitute(gamma, add(1, Z), unfold=True)
        lazy(shifted).series(2)
    return shifted


def solve_gamma(gamma: Node, exponent: bool) -> Node:
    """The g with g = 1 + z γ(g), or with g = exp(z γ(g))."""
    shifted = near_one(gamma)
    if lazy(shifted).series(1)[0] == 0:
        raise InputError("γ(1) is 0, so g = 1, and every pseudo-involutory f is a companion of that")
    if exponent:
        return call("exp", rev(div(Z, substitute(gamma, call("exp", Z), unfold=True))))
    return add(1, rev(div(Z, shifted)))


def darga(gamma: Node) -> Scalar:
    """2 γ'(1)/γ(1): the d with γ(z) = z^d γ(1/z), if γ is a generalized palindrome."""
    shifted = lazy(near_one(gamma)).series(2)
    if shifted[0] == 0:
        raise InputError("γ(1) is 0, so g = 1, and the darga says nothing about it")
    return 2 * shifted[1] / shifted[0]


def from_b(b: Node, g: Node | None = None, exponential: bool = False) -> Array:
    """The array with this B-function; g is f/z unless it is given."""
    lazy(b).series(2)
    f = from_b_function(b)
    if g is None:
        return Array(div(f, Z), f, exponential, pseudo_involution=True, given_b=b)
    check_unit(g)
    return Array(g, f, exponential, given_b=b)


def pseudo_conjugate(array: Array, h: Node) -> Array:
    """(g(h), hat(h)∘f∘h): Theorem 44."""
    first = lazy(h).series(2)
    if first[0] != 0 or first[1] == 0:
        raise InputError(
            f"h starts with {first[0]}, {first[1]}; pseudo-conjugation needs h(0) = 0, h'(0) ≠ 0"
        )
    f = compose(hat(h), compose(array.f, h))
    return Array(compose(array.g, h), f, array.exponential, array.pseudo_involution)


def aerate(array: Array, q: Scalar) -> Array:
    """(g(z^q), f(z^q)^(1/q)), which is (g(z^q), z g(z^q)^(k/q)) for f = z g^k: Corollary 4."""
    if not is_integer(q) or q < 1 or q.p % 2 == 0:
        raise InputError(f"an aeration is a pseudo-involution only for an odd positive integer, not for {q}")
    ratio = named("w", power(div(array.f, Z), fmpq(1) / q))
    g, f = compose(array.g, power(Z, q)), mul(Z, compose(ratio, power(Z, q)))
    return Array(g, f, array.exponential, array.pseudo_involution)


def power_of_g(array: Array, p: Scalar) -> Array:
    """(g^p, f)."""
    return Array(power(array.g, p), array.f, array.exponential, array.pseudo_involution, array.given_b)


def sandwich(outer: Array, inner: Array) -> Array:
    """X Y hat(X), which is X Y X if X is a pseudo-involution. It is one if Y is."""
    return replace(outer * inner * outer.pseudo_inverse(), pseudo_involution=inner.pseudo_involution)


def times_pseudo_inverse(array: Array) -> Array:
    """X hat(X), for any X."""
    return replace(array * array.pseudo_inverse(), pseudo_involution=True)


def with_powers_of_f(array: Array, r: Scalar, s: Scalar) -> Array:
    """((f/z)^r f'^s, f). From f(-f) = -z, both f/z and f' turn into their reciprocals at -f."""
    if lazy(array.f).series(2)[1] != 1:
        raise InputError("powers of f/z and f' need f'(0) = 1")
    g = mul(power(div(array.f, Z), r), power(derivative(array.f), s))
    return Array(g, array.f, array.exponential, array.pseudo_involution, array.given_b)
