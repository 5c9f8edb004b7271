"""The paper's routes to the B-function: through δ and D, through ε and E, and through a twin (Section 4)."""

from flint import fmpq

from riordan.algebra.gamma import palindromic
from riordan.arrays.companion import BFunction, shifted_gamma
from riordan.arrays.constructions import near_one
from riordan.arrays.derived import Core
from riordan.formula.core.construct import compose, div, mul, named, power, rev
from riordan.formula.core.given import Opaque
from riordan.formula.core.tree import Named, Node, Reference, Z
from riordan.proof.fact import Fact
from riordan.proof.rule import Rule
from riordan.proof.rules.equality import compare
from riordan.proof.rules.inference import conclude, conclude_equal, expressible, require
from riordan.proof.statements import Aerated, Equal, FromPalindrome, Palindrome, PseudoInvolution, Statement
from riordan.series.scalars import has_integer_coefficients


def _define(name: str, body: Node, palindrome: Palindrome, ground: Fact[Statement]) -> Fact[FromPalindrome]:
    return conclude(FromPalindrome(named(name, body), body, palindrome), Rule.AUXILIARY_SERIES, ground)


def define_delta(fact: Fact[Palindrome]) -> Fact[FromPalindrome]:
    said = fact.statement
    require(not said.exponential)
    shifted = shifted_gamma(said.g.body) if said.gamma is None else near_one(said.gamma)
    delta = palindromic.delta(shifted, said.darga)
    return _define("delta", delta if fact.is_proved else Opaque(delta), said, fact)


def define_d(delta: Fact[FromPalindrome]) -> Fact[FromPalindrome]:
    return _define("D", palindromic.big_d(delta.statement.right), delta.statement.palindrome, delta)


def define_epsilon(fact: Fact[Palindrome]) -> Fact[FromPalindrome]:
    said = fact.statement
    assert said.exponential and said.gamma is not None
    by_cosh = palindromic.epsilon_by_cosh(said.gamma) if fact.is_proved else None
    return _define("epsilon", by_cosh or palindromic.epsilon(said.gamma, said.darga), said, fact)


def define_e(epsilon: Fact[FromPalindrome]) -> Fact[FromPalindrome]:
    return _define("E", div(rev(div(Z, epsilon.statement.right)), Z), epsilon.statement.palindrome, epsilon)


def _b_is(
    formula: Node | None, rule: Rule, pair: Fact[PseudoInvolution], series: Fact[FromPalindrome], n: int
) -> Fact[Equal] | None:
    require(series.statement.palindrome.g is pair.statement.g)
    if formula is None or pair.statement.b is None:
        return None
    return conclude_equal(Equal(pair.statement.b, formula), rule, pair, series, n=n)


def theorem_26(pair: Fact[PseudoInvolution], big: Fact[FromPalindrome], n: int) -> Fact[Equal] | None:
    """B = D U[d-2](sqrt(1 + z D^2/4)), with sinh and arcsinh for U where d is no integer."""
    said = big.statement
    formula = expressible(lambda: palindromic.chebyshev_form(said.left, said.palindrome.k))
    return _b_is(formula, Rule.THEOREM_26, pair, big, n)


def theorem_26_by_parity(
    pair: Fact[PseudoInvolution], big: Fact[FromPalindrome], n: int
) -> Fact[Equal] | None:
    """The same where the darga is plainly even or odd, with no root inside the polynomial."""
    d, k = big.statement.left, big.statement.palindrome.k
    if has_integer_coefficients((k - 1) / 2):
        return _b_is(expressible(lambda: palindromic.odd_form(d, k)), Rule.COROLLARY_37, pair, big, n)
    if has_integer_coefficients(k / 2):
        return _b_is(expressible(lambda: palindromic.even_form(d, k)), Rule.THEOREM_26, pair, big, n)
    return None


def theorem_30(pair: Fact[PseudoInvolution], e: Fact[FromPalindrome], n: int) -> Fact[Equal] | None:
    """B is 2 sinh(d z E/2)/z, at sqrt(z)."""
    said = e.statement
    return _b_is(palindromic.sinh_form(mul(Z, said.left), said.palindrome.darga), Rule.THEOREM_30, pair, e, n)


def aerated(f: Named, q: int, n: int) -> Fact[Aerated] | None:
    """f = z G(z^q), by comparing the two sides."""
    core = named("G", Core(div(f.body, Z), q))
    outcome = compare(f, mul(Z, compose(core, power(Z, q))), n)
    if not isinstance(outcome, Fact):
        return None
    return conclude(Aerated(f, outcome.statement.right, core, q), Rule.DEFINING_EQUATIONS, outcome)


def twin(pair: Fact[PseudoInvolution], aeration: Fact[Aerated]) -> Fact[PseudoInvolution]:
    """If f = z G(z^q) with an odd q is pseudo-involutory, then (G, z G^q) is a pseudo-involution."""
    core, q = aeration.statement.core, aeration.statement.q
    require(aeration.statement.left is pair.statement.f and q % 2 == 1)
    h = mul(Z, power(core.body, q))
    b = BFunction(h, None) if pair.is_proved and aeration.is_proved else Opaque(BFunction(h, None))
    statement = PseudoInvolution(core, named("h", h), Named("B", (Reference("h", ()),), b, False))
    return conclude(statement, Rule.THEOREM_33, pair, aeration)


def _aeration_behind(twins: Fact[PseudoInvolution]) -> tuple[Named, int]:
    """The B-function and the step q of the aeration from which the twin was made."""
    pair, aeration = (ground.statement for ground in twins.grounds)
    assert isinstance(pair, PseudoInvolution) and isinstance(aeration, Aerated) and pair.b is not None
    return pair.b, aeration.q


def corollary_37(twins: Fact[PseudoInvolution], big: Fact[FromPalindrome], n: int) -> Fact[Equal] | None:
    """B = z^l D(z^q), for the D of the twin."""
    b, q = _aeration_behind(twins)
    palindrome = big.statement.palindrome
    require(palindrome.g is twins.statement.g and palindrome.k == fmpq(q))
    formula = mul(power(Z, q // 2), compose(big.statement.left, power(Z, q)))
    return conclude_equal(Equal(b, formula), Rule.COROLLARY_37, twins, big, n=n)
