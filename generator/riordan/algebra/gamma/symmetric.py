"""δ, η and H of a γ, written down for any exponents.

They are unchanged by g → 1/g, and so are series in u = (g-1)^2/g, for which the formulas have z. With
g^j + g^-j = 2 + u p[j-1](u) and g^(j+1) - g^-j = (g-1) P[j](u), sums of powers of g become polynomials of the
paper. For the exponential kind u is (log g)^2, and they become sums of cosh and sinh.

>>> from riordan.formula.write.printer import text
>>> from riordan.formula.bind.scope import STANDARD
>>> [text(x) for x in eta_and_h(STANDARD.read("1 + 2z + z^3"), exponential=False)]
['16+19z+8z^2+z^3', '6+5z+z^2']
"""

from itertools import combinations

from flint import fmpq

from riordan.algebra.gamma.sums import PowerSum, as_fraction, as_product, at_one, leads_negative, scale_of
from riordan.formula.core.chebyshev import FAMILIES, chebyshev
from riordan.formula.core.construct import (
    add,
    call,
    compose,
    div,
    mul,
    neg,
    polynomial,
    power,
    sqrt,
    sub,
    substitute,
)
from riordan.formula.core.tree import Node, Z
from riordan.formula.expand.evaluate import lazy
from riordan.series.scalars import Scalar, has_integer_coefficients, is_integer

# Pairs of an index and a coefficient.
_Weights = list[tuple[Scalar, Scalar]]


def _gathered(weights: _Weights, odd: bool) -> dict[Scalar, Scalar]:
    """The weights of a function of the index that is even, or odd, with j and -j taken together."""
    found: dict[Scalar, Scalar] = {}
    for j, c in weights:
        if -j in found or (j not in found and leads_negative(j)):
            j, c = -j, -c if odd else c
        found[j] = found.get(j, 0) + c
    return {j: c for j, c in found.items() if c != 0 and j != 0}


def _combination(name: str, weights: dict[Scalar, Scalar], start: Scalar | None = None) -> Node:
    """A sum of polynomials of the paper, or `start` plus z times it. Those of known degree are added up."""
    known = [] if start is None else [start]
    shift, others = len(known), []
    for index, weight in weights.items():
        if not is_integer(index):
            others.append(mul(weight, power(Z, shift), chebyshev(name, index)))
            continue
        chebyshev(name, index)  # refuses too large an index
        for n, c in enumerate(FAMILIES[name](int(index)), shift):
            known += [fmpq(0)] * (n + 1 - len(known))
            known[n] += weight * c
    return add(polynomial(known), *others)


def _times_its_mirror_image(part: PowerSum, exponential: bool, scale: Scalar = 1) -> Node:
    """S(g) S(1/g)/scale^2."""
    part = {m: c / scale for m, c in part.items()}
    cross = _gathered([(j - i, a * b) for (i, a), (j, b) in combinations(part.items(), 2)], odd=False)
    if exponential:
        waves = (mul(2 * c, call("cosh", mul(j, sqrt(Z)))) for j, c in cross.items())
        return add(sum(c**2 for c in part.values()), *waves)
    return _combination("p", {j - 1: c for j, c in cross.items()}, start=sum(part.values()) ** 2)


def _starting_with(value: Scalar, formula: Node) -> Node:
    return mul(value / lazy(formula).series(1)[0], formula)


def _g_and_its_reciprocal(exponential: bool) -> tuple[Node, Node]:
    if exponential:
        return call("exp", sqrt(Z)), call("exp", neg(sqrt(Z)))
    middle, root = add(1, div(Z, 2)), sqrt(add(Z, div(power(Z, 2), 4)))
    return add(middle, root), sub(middle, root)


def eta_and_h(gamma: Node, exponential: bool) -> tuple[Node, Node]:
    """The series with z f = u/η(u) and B(z f) = H(u). Any series must be fit to stand for z in γ."""
    g, reciprocal = _g_and_its_reciprocal(exponential)
    at_g, at_reciprocal = (substitute(gamma, x, unfold=True) for x in (g, reciprocal))
    product, fraction = as_product(gamma), as_fraction(gamma)
    if product is None:
        eta = mul(at_g, at_reciprocal)
    else:
        factors = (
            power(_times_its_mirror_image(x, exponential, scale_of(x, e)), e) for x, e in product.powers
        )
        eta = _starting_with(at_one(gamma) ** 2, mul(*factors))
    if fraction is not None:
        return eta, _h_of_fraction(*fraction, exponential)
    if exponential:
        return eta, div(sub(at_g, at_reciprocal), sqrt(Z))
    return eta, div(sub(at_g, mul(g, at_reciprocal)), sub(g, 1))


def _h_of_fraction(top: PowerSum, bottom: PowerSum, exponential: bool) -> Node:
    weights = [(i - j, a * b) for i, a in top.items() for j, b in bottom.items()]
    if exponential:
        waves = (mul(2 * c, call("sinh", mul(j, sqrt(Z)))) for j, c in _gathered(weights, odd=True).items())
        above = div(add(*waves), sqrt(Z))
    else:
        # P[j - 1/2] is odd in j.
        halves = _gathered([(j - fmpq(1, 2), c) for j, c in weights], odd=True)
        above = _combination("P", {j - fmpq(1, 2): c for j, c in halves.items()})
    return div(above, _times_its_mirror_image(bottom, exponential))


def _centred(part: PowerSum, e: Scalar) -> Node | None:
    """A power of S(g)/g^(d/2), up to a constant, if S has the darga d, perhaps with changed signs."""
    middle, scale = sum(part) / len(part), scale_of(part, e)
    centred = {m - middle: c / scale for m, c in part.items()}
    if all(centred.get(-j) == -c for j, c in centred.items()):
        odd = _gathered(list(centred.items()), odd=True)
        return mul(power(Z, e / 2), power(add(*(mul(c / 2, _sine(j)) for j, c in odd.items())), e))
    if any(centred.get(-j) != c for j, c in centred.items()):
        return None
    pairs = {j: c / 2 for j, c in _gathered(list(centred.items()), odd=False).items()}
    if all(map(has_integer_coefficients, pairs)):
        return power(_combination("p", {j - 1: c for j, c in pairs.items()}, sum(centred.values())), e)
    if len(part) == 2:
        (j,), c = pairs, fmpq(1) if is_integer(e) else fmpq(1, 4)
        return power(_combination("p", {2 * j - 1: c}, 4 * c), e / 2)
    roots = (mul(c, sqrt(_combination("p", {2 * j - 1: fmpq(1)}, fmpq(4)))) for j, c in pairs.items())
    return power(add(centred.get(fmpq(0), 0), *roots), e)


def _sine(j: Scalar) -> Node:
    """(g^j - g^-j)/sqrt(u)."""
    if has_integer_coefficients(j - fmpq(1, 2)):
        return _combination("P", {j - fmpq(1, 2): fmpq(1)})
    return compose(chebyshev("U", 2 * j - 1), sqrt(add(1, div(Z, 4))))


def delta(gamma: Node) -> Node | None:
    """That of a palindrome, if its factors are palindromes too."""
    product = as_product(gamma)
    factors = [None] if product is None else [_centred(part, e) for part, e in product.powers]
    return None if None in factors else _starting_with(at_one(gamma), mul(*factors))
