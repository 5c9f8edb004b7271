"""Formulas with rev and compose, for the series of a family that have no simpler one."""

from functools import partial

from riordan.algebra.parametrization.parameter import z_in_terms_of
from riordan.arrays.companion import f_by_reversion
from riordan.formula.bind.portable import portable
from riordan.formula.core.chebyshev import chebyshev
from riordan.formula.core.construct import add, compose, div, mul, neg, power, rev, sqrt, sub
from riordan.formula.core.tree import Named, Node, Z
from riordan.proof.fact import Fact, holds
from riordan.proof.rule import Rule
from riordan.proof.rules.gamma import has_gamma
from riordan.proof.rules.inference import conclude_equal, expressible, require
from riordan.proof.statements import Equal, FromGamma, FromPalindrome, PseudoInvolution, Statement
from riordan.series.scalars import has_integer_coefficients


def _equal(
    y: Node, formula: Node | None, rule: Rule, *grounds: Fact[Statement], n: int
) -> Fact[Equal] | None:
    return None if formula is None else conclude_equal(Equal(y, formula), rule, *grounds, n=n)


def g_from_z(g: Named, n: int) -> Fact[Equal] | None:
    """Where z is a formula in g."""
    inverse = z_in_terms_of(g) if has_gamma(g) else None
    return _equal(g, inverse and expressible(lambda: portable(add(1, rev(inverse)))), Rule.SOLVING_FOR_Z, n=n)


def b_from_delta(
    pair: Fact[PseudoInvolution], big: Fact[FromPalindrome], delta: Fact[Equal], n: int
) -> Fact[Equal] | None:
    """Theorem 26 at w = z D^2, where D = δ(w) and w = rev(z/δ^2)."""
    require(
        big.statement.palindrome.g is pair.statement.g
        and delta.statement.left is big.grounds[0].statement.series[0]
    )
    small, k, b = delta.statement.right, big.statement.palindrome.k, pair.statement.b
    if has_integer_coefficients((k - 1) / 2):
        factor: Node = chebyshev("P", (k - 1) / 2)
    else:
        factor = compose(chebyshev("U", k - 1), sqrt(add(1, div(Z, 4))))
    formula = compose(mul(small, factor), rev(div(Z, power(small, 2))))
    return None if b is None else _equal(b, formula, Rule.THEOREM_26, pair, big, delta, n=n)


def with_eta_and_h_written_out(theorem: Fact[Equal], n: int) -> Fact[Equal] | None:
    eta, h = (
        expressible(partial(portable, x.statement.right)) for x in theorem.grounds if holds(x, FromGamma)
    )
    formula = eta and h and compose(h, rev(div(Z, eta)))
    return _equal(theorem.statement.left, formula, Rule.SUBSTITUTION, theorem, n=n)


def f_from_g(pair: Fact[PseudoInvolution], g: Fact[Equal], n: int) -> Fact[Equal] | None:
    """The solution of g(-f) = 1/g."""
    require(g.statement.left is pair.statement.g)
    y = g.statement.right
    formula = neg(compose(rev(sub(y, 1)), sub(div(1, y), 1))) if has_gamma(y) else None
    return _equal(pair.statement.f, formula, Rule.COMPANION_EQUATION, pair, g, n=n)


def f_from_b(pair: Fact[PseudoInvolution], b: Fact[Equal], n: int) -> Fact[Equal] | None:
    require(b.statement.left is pair.statement.b)
    return _equal(pair.statement.f, f_by_reversion(b.statement.right), Rule.REVERSION, pair, b, n=n)


def b_from_f(pair: Fact[PseudoInvolution], f: Fact[Equal], n: int) -> Fact[Equal] | None:
    """B(z f) = 1/z - 1/f, and sqrt(z f) has a compositional inverse."""
    require(f.statement.left is pair.statement.f)
    y, b = f.statement.right, pair.statement.b
    at_square = compose(sub(div(1, Z), div(1, y)), rev(mul(Z, sqrt(div(y, Z)))))
    return None if b is None else _equal(b, compose(at_square, sqrt(Z)), Rule.REVERSION, pair, f, n=n)
