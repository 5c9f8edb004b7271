"""B for every γ, palindrome or not, through η and H; and an equation for B where it has no formula."""

from riordan.algebra.gamma import symmetric
from riordan.arrays.constructions import near_one
from riordan.formula.bind.portable import keeps_branches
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
    sub,
    substitute,
)
from riordan.formula.core.tree import ONE, SERIES, ZERO, Add, Call, Mul, Node, Number, Z, walk
from riordan.formula.expand.evaluate import lazy
from riordan.proof.fact import Fact
from riordan.proof.rule import Rule
from riordan.proof.rules.inference import conclude, conclude_equal, expressible, require
from riordan.proof.statements import Equal, FromGamma, FromPalindrome, HasGamma, PseudoInvolution


def b_by_eta_and_h(pair: Fact[PseudoInvolution], gamma: Fact[HasGamma], n: int) -> Fact[Equal] | None:
    """B = H(rev(z/η)), since z f = u/η(u) and B(z f) = 1/z - 1/f = H(u). Its grounds define η and H."""
    said, b = gamma.statement, pair.statement.b
    require(said.g is pair.statement.g)
    if b is None or not keeps_branches(near_one(said.gamma)):
        return None
    found = expressible(lambda: symmetric.eta_and_h(said.gamma, said.exponential))
    if found is None:
        return None
    eta, h = (
        conclude(FromGamma(named(name, body), body, said.exponential), Rule.AUXILIARY_SERIES, gamma)
        for name, body in zip(("eta", "H"), found)
    )
    formula = compose(h.statement.left, rev(div(Z, eta.statement.left)))
    return conclude_equal(Equal(b, formula), Rule.ETA_AND_H, pair, eta, h, n=n)


def delta_of_factors(delta: Fact[FromPalindrome], n: int) -> Fact[Equal] | None:
    """δ is multiplicative, and that of a sum of powers is a sum of polynomials of the paper."""
    gamma = delta.statement.palindrome.gamma
    formula = None if gamma is None else expressible(lambda: symmetric.delta(gamma))
    if formula is None:
        return None
    return conclude_equal(Equal(delta.statement.left, formula), Rule.DELTA_OF_FACTORS, delta, n=n)


def d_by_reversion(big: Fact[FromPalindrome], delta: Fact[Equal], n: int) -> Fact[Equal] | None:
    """D = δ(rev(z/δ^2)), since w = z D^2 solves w = z δ(w)^2."""
    require(delta.statement.left is big.grounds[0].statement.series[0])
    small = delta.statement.right
    formula = compose(small, rev(div(Z, power(small, 2))))
    return conclude_equal(Equal(big.statement.left, formula), Rule.REVERSION, big, delta, n=n)


def equation_for_b(pair: Fact[PseudoInvolution], g: Fact[Equal], n: int) -> Fact[Equal] | None:
    """g(z) g(-f) = 1, with z = s - pB/2 and f = s + pB/2, where p = z f and s^2 = p + (pB/2)^2."""
    require(g.statement.left is pair.statement.g)
    b, formula = pair.statement.b, g.statement.right
    if b is None or any(isinstance(x, SERIES) for x in walk(formula)) or not keeps_branches(formula):
        return None
    # With g = 1 the equation would say nothing.
    if lazy(sub(formula, 1)).leading().vanishes:
        return None
    half = div(mul(Z, b), 2)
    s = sqrt(add(Z, power(half, 2)))
    places = sub(s, half), sub(neg(s), half)
    match formula:
        case Call("exp", (exponent,)) if (rate := _rate_of_one_exponential(exponent)) is not None:
            equation = Equal(call("cosh", mul(rate, s)), call("exp", mul(rate, half)))
        case Call("exp", (exponent,)):
            equation = Equal(add(*(substitute(exponent, x) for x in places)), ZERO)
        case _:
            equation = Equal(mul(*(substitute(formula, x) for x in places)), ONE)
    return conclude_equal(equation, Rule.EQUATION_FOR_B, pair, g, n=n)


def _rate_of_one_exponential(tree: Node) -> Node | None:
    """The a of c (exp(a z) - 1). The constants need no look, since the series starts with 0."""
    varying = [child for child in tree.children if not isinstance(child, Number)]
    match tree:
        case Add() | Mul() if len(varying) == 1:
            return _rate_of_one_exponential(varying[0])
        case Call("exp", (exponent,)) if isinstance(rate := div(exponent, Z), Number):
            return rate
    return None
