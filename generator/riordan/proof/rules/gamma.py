"""The γ of a series, and Theorem 2: the companion from γ, which is z g^k just if γ is a palindrome."""

from collections.abc import Mapping

from riordan.algebra.elimination.minimal import derived
from riordan.algebra.elimination.radicals import companion_in_g
from riordan.algebra.elimination.ring import renamed, variable
from riordan.algebra.gamma.palindromic import mirrored
from riordan.algebra.gamma.sums import tidied
from riordan.algebra.parametrization.parameter import z_in_terms_of
from riordan.arrays import constructions
from riordan.arrays.companion import shifted_gamma
from riordan.arrays.constructions import near_one
from riordan.arrays.solving import solve_for_z
from riordan.formula.bind.portable import keeps_branches, portable
from riordan.formula.bind.powers import at_values
from riordan.formula.core.construct import add, call, div, mul, power, rev, sub, substitute
from riordan.formula.core.polynomials import coefficients_in, degree_in, ratio
from riordan.formula.core.tree import SERIES, Named, Node, Z, symbol_names, walk
from riordan.formula.expand.evaluate import first_terms, lazy
from riordan.proof.assumptions import exists, nonzero
from riordan.proof.fact import Fact, NotDetermined, Refuted
from riordan.proof.rule import Rule
from riordan.proof.rules.equality import compare
from riordan.proof.rules.inference import conclude, conclude_equal, expressible, require
from riordan.proof.statements import (
    Equal,
    HasGamma,
    KBell,
    NoPalindrome,
    Palindrome,
    PseudoInvolution,
    Relation,
    SpecialValues,
)
from riordan.series.scalars import Scalar, power_of
from riordan.series.scalars import symbols as declared


def has_gamma(g: Node) -> bool:
    """Whether g = 1 + az + ... with a ≠ 0, so that it has a γ of each kind."""
    start = lazy(g).series(2)
    return start.prec == 2 and start[0] == 1 and start[1] != 0


def defining_gamma(g: Named, gamma: Node, exponential: bool) -> Fact[HasGamma]:
    require(g.body is constructions.solve_gamma(gamma, exponential))
    return conclude(HasGamma(g, gamma, exponential), Rule.DEFINING_GAMMA)


def rational_gamma(g: Named) -> Fact[HasGamma] | None:
    """The ordinary γ = (g-1)/z, where the minimal polynomial of g is linear in z."""
    p = derived(g)
    if p is None or degree_in(p, "z") != 1 or not has_gamma(g):
        return None
    y, z = (variable(p.context(), name) for name in "yz")
    parts = coefficients_in(renamed(p, y=z, z=y), "y")
    return conclude(HasGamma(g, ratio((1 - z) * parts[1], parts[0]), False), Rule.SOLVING_FOR_Z)


def gamma_by_undoing(g: Named, exponential: bool) -> Fact[HasGamma] | None:
    """γ = (g-1)/z or log(g)/z, where undoing the formula of g gives z as an elementary function of g."""
    z_of_g = expressible(lambda: solve_for_z(g, Z)) if has_gamma(g) else None
    if z_of_g is None or any(isinstance(node, SERIES) for node in walk(z_of_g)):
        return None
    gamma = div(call("log", Z) if exponential else sub(Z, 1), z_of_g)
    return conclude(HasGamma(g, gamma, exponential), Rule.SOLVING_FOR_Z)


def gamma_of_conjugate(
    g: Named, construction: Fact[Relation], source: Fact[HasGamma], p: Scalar, inverse: Fact[Equal]
) -> Fact[HasGamma] | None:
    """If g = G(h)^p, then h = (G-1)/γ(G) at G = g^(1/p), and z is rev(h) at that."""
    said = source.statement
    require(not said.exponential and inverse.statement.left is rev(_conjugating(construction)))
    if p == 0 or not keeps_branches(inverse.statement.right) or not keeps_branches(near_one(said.gamma)):
        return None

    def formula() -> Node:
        h = tidied(substitute(div(sub(Z, 1), said.gamma), power(Z, 1 / p), unfold=True))
        return tidied(div(sub(Z, 1), substitute(inverse.statement.right, h, unfold=True)))

    gamma = expressible(formula)
    if gamma is None or any(isinstance(node, SERIES) for node in walk(gamma)):
        return None
    # The source's γ is a ground too, but a derivation would take its g for this one.
    return (
        conclude(HasGamma(g, gamma, False), Rule.SOLVING_FOR_Z, construction, inverse)
        if source.is_proved
        else None
    )


def _conjugating(construction: Fact[Relation]) -> Node:
    said = construction.statement
    return said.by if said.operation == "conjugate" and said.by else Z


def gamma_by_parametrization(g: Named) -> Fact[HasGamma] | None:
    """The ordinary γ, where g and z are elementary in one parameter, and that one is so in g."""
    inverse = z_in_terms_of(g) if has_gamma(g) else None
    gamma = None if inverse is None else expressible(lambda: tidied(div(sub(Z, 1), _at_z_less_one(inverse))))
    return None if gamma is None else conclude(HasGamma(g, gamma, False), Rule.SOLVING_FOR_Z)


def _at_z_less_one(formula: Node) -> Node:
    return substitute(portable(formula) or formula, sub(Z, 1), unfold=True)


def special_values(
    gamma: Fact[HasGamma], values: Mapping[str, Scalar], n: int
) -> Fact[SpecialValues] | Refuted | None:
    """Whether γ is a palindrome once these values, which may be other symbols, are put in."""
    formula = gamma.statement.gamma
    symbols = {name: value for name, value in declared(symbol_names(formula)).items() if not power_of(name)}
    special = at_values(formula, {**symbols, **values})
    outcome = is_own_mirror_image(special, n)
    if not isinstance(outcome, Fact):
        return outcome if isinstance(outcome, Refuted) else None
    needs = nonzero(lazy(near_one(special)).series(1)[0]).union(*map(exists, values.values()))
    return conclude(
        SpecialValues(values, constructions.darga(special)), Rule.OWN_MIRROR_IMAGE, outcome, needs=needs
    )


def compare_gamma(
    claim: HasGamma, known: Fact[HasGamma] | None, n: int
) -> Fact[HasGamma] | Refuted | NotDetermined:
    """Whether g has this γ: the `known` one if there is one, else that from its terms. Both are at 1 + z."""
    if known is not None:
        require((known.statement.g, known.statement.exponential) == (claim.g, claim.exponential))
        true = near_one(known.statement.gamma)
    elif claim.exponential:
        true = mul(shifted_gamma(claim.g.body), div(call("log", add(1, Z)), Z))
    else:
        true = shifted_gamma(claim.g.body)
    outcome = compare(true, near_one(claim.gamma), n)
    if not isinstance(outcome, Fact):
        return outcome
    return conclude(claim, Rule.TRANSITIVITY, *filter(None, [known]), outcome)


def gamma_by_its_equation(claim: HasGamma, n: int) -> Fact[HasGamma] | None:
    """Whether g = 1 + zγ(g), or exp(zγ(g)). If g'(0) = 0, that is so for g = 1 and any γ with γ(1) = 0."""
    product = expressible(lambda: mul(Z, substitute(claim.gamma, claim.g, unfold=True)))
    if product is None or first_terms(product, 2) is None:
        return None
    outcome = compare(claim.g, call("exp", product) if claim.exponential else add(1, product), n)
    return conclude(claim, Rule.DEFINING_EQUATIONS, outcome) if isinstance(outcome, Fact) else None


def is_own_mirror_image(gamma: Node, n: int) -> Fact[Equal] | Refuted | NotDetermined:
    """γ(z) = z^d γ(1/z), at 1 + z, for the only d that can fit."""
    shifted = near_one(gamma)
    return compare(shifted, mirrored(shifted, constructions.darga(gamma)), n)


def palindrome(gamma: Fact[HasGamma], n: int) -> Fact[Palindrome] | Fact[NoPalindrome] | NotDetermined:
    said = gamma.statement
    outcome = is_own_mirror_image(said.gamma, n)
    if isinstance(outcome, Refuted):
        return conclude(NoPalindrome(said.gamma), Rule.A_TERM_DIFFERS, gamma, needs=outcome.assumptions)
    if isinstance(outcome, NotDetermined):
        return outcome
    statement = Palindrome(said.g, said.gamma, said.exponential, constructions.darga(said.gamma))
    return conclude(statement, Rule.OWN_MIRROR_IMAGE, gamma, outcome)


def theorem_2(pair: Fact[PseudoInvolution], gamma: Fact[HasGamma], n: int) -> Fact[Equal] | None:
    """f = z γ(g)/(g γ(1/g)), or z γ(g)/γ(1/g) for the exponential kind: Equations (16) and (18)."""
    g, said = pair.statement.g, gamma.statement
    require(said.g is g)
    if not keeps_branches(near_one(said.gamma)):
        return None

    def formula() -> Node | None:
        p = derived(g)
        if not said.exponential and p is not None and degree_in(p, "z") == 1:
            # For a rational γ it is a rational function of g, which this puts in lowest terms.
            return companion_in_g(g.body, pair.statement.f.body, g)
        at_g, at_inverse = (substitute(said.gamma, x, unfold=True) for x in (g, div(1, g)))
        return div(mul(Z, at_g), at_inverse if said.exponential else mul(g, at_inverse))

    f = expressible(formula)
    return None if f is None else conclude_equal(Equal(pair.statement.f, f), Rule.THEOREM_2, pair, gamma, n=n)


def theorem_2_for_palindromes(
    pair: Fact[PseudoInvolution], palindromic: Fact[Palindrome], n: int
) -> Fact[KBell] | None:
    g, k = pair.statement.g, palindromic.statement.k
    require(palindromic.statement.g is g)
    statement = KBell(pair.statement.f, mul(Z, power(g, k)), g, k)
    return conclude_equal(statement, Rule.THEOREM_2, pair, palindromic, n=n)


def theorem_2_converse(
    pair: Fact[PseudoInvolution], bell: Fact[KBell], exponential: bool
) -> Fact[Palindrome] | None:
    """If f = z g^k, then Equation (16) or (18) says that γ is a palindrome, of darga k + 1 or k."""
    g, k = pair.statement.g, bell.statement.k
    require(bell.statement.g is g and bell.statement.left is pair.statement.f)
    if not has_gamma(g):
        return None
    statement = Palindrome(g, None, exponential, k if exponential else k + 1)
    # The equation is one for f/z, which has a term fewer than f.
    count = None if bell.is_proved else bell.mark.count - 1
    return conclude(
        statement, Rule.THEOREM_2_CONVERSE, pair, bell, count=count, needs=nonzero(lazy(g).series(2)[1])
    )
