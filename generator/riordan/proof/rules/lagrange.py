"""Formulas for entries and terms, and the proof of a formula that the catalog claims."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from flint import fmpq, fmpz_poly

from riordan.algebra.gamma import lagrange
from riordan.algebra.gamma.lagrange import Indices, binomial, factorial, raised, term
from riordan.errors import InputError
from riordan.formula.bind.scope import STANDARD
from riordan.formula.core.construct import add, call, div, mul, number, power, sqrt
from riordan.formula.core.tree import Call, Div, Mul, Node, Symbol, Z
from riordan.formula.expand.evaluate import lazy
from riordan.proof.fact import Fact
from riordan.proof.hypergeometric import are_same_entries
from riordan.proof.rule import Rule
from riordan.proof.rules.equality import compare
from riordan.proof.rules.inference import conclude, require, safeguard
from riordan.proof.statements import (
    Equal,
    FromPalindrome,
    HasGamma,
    KBell,
    Numbers,
    PseudoInvolution,
    Recurrence,
    Statement,
    TermFormula,
)
from riordan.proof.witness import Extraction
from riordan.series.factoring import univariate_factors
from riordan.series.scalars import Scalar


@dataclass(frozen=True)
class Powers:
    """g = G^p and f = z G^k, for the G that has this γ."""

    gamma: Fact[HasGamma]
    bell: Fact[KBell]
    p: Scalar
    # That g is that power, unless it is G.
    g_is_a_power: Fact[Statement] | None = None


def by_lagrange(powers: Powers, key: str, exponential: bool, indices: Indices) -> Fact[TermFormula] | None:
    """The `entry`, or the term of `g` or `f`. With `exponential`, those of an exponential array."""
    said = powers.gamma.statement
    require(powers.bell.statement.g is said.g)
    n, k, p, j = indices.n, indices.k, indices.lift(powers.p), indices.lift(powers.bell.statement.k)
    r, m, column = {"entry": (p + j * k, n - k, k), "g": (p, n, 0), "f": (j, n - 1, 1)}[key]
    # The terms of g and f are among the entries, so one double sum is enough.
    gamma = (lagrange.form_of if key == "entry" else lagrange.as_binomial)(said.gamma, indices)
    found = None if gamma is None or r == 0 else lagrange.coefficient(gamma, said.exponential, r, m, indices)
    if found is None:
        return None
    rational, factors = found
    if exponential and said.exponential:
        formula = (
            term(rational, binomial(n, k), *factors)
            if key == "entry"
            else term(rational * n**column, *factors)
        )
    elif exponential:
        formula = term(
            rational, Div(factorial(n), factorial(k)) if key == "entry" else factorial(n), *factors
        )
    else:
        formula = term(rational, *factors, over=[factorial(m)] if said.exponential else [])
    statement = TermFormula(key, formula, indices.names[: 2 if key == "entry" else 1], 2 if key == "f" else 1)
    assert gamma is not None
    integrand = lagrange.integrand(gamma, said.exponential, r, m)
    witness = Extraction(said.gamma, said.exponential, number(p), number(j), number(r), number(m), integrand)
    grounds = filter(None, (powers.gamma, powers.bell, powers.g_is_a_power))
    return conclude(statement, Rule.LAGRANGE_INVERSION, *grounds, witness=witness)


def b_by_lagrange(
    pair: Fact[PseudoInvolution], delta: Fact[FromPalindrome], closed: Fact[Equal], indices: Indices, n: int
) -> Fact[TermFormula] | None:
    """The term of B, where δ = c (1 + β z)^e."""
    require(
        closed.statement.left is delta.statement.left and delta.statement.palindrome.g is pair.statement.g
    )
    start = lazy(closed.statement.right).series(3)
    c, logarithm = start[0], (start / start[0]).apply("log")
    beta = fmpq(0) if logarithm[1] == 0 else -2 * logarithm[2] / logarithm[1]
    e = fmpq(0) if beta == 0 else logarithm[1] / beta
    outcome = compare(closed.statement.right, mul(c, power(add(1, mul(beta, Z)), e)), n)
    if not isinstance(outcome, Fact) or not outcome.is_proved:
        return None
    formula = lagrange.b_coefficient(c, beta, e, delta.statement.palindrome.k, indices)
    return conclude(
        TermFormula("B", formula, indices.names[:1]), Rule.LAGRANGE_INVERSION, pair, closed, outcome
    )


def hypergeometric_term(
    recurrence: Fact[Recurrence], key: str, terms: Sequence[Scalar], indices: Indices
) -> Fact[TermFormula] | None:
    """The product that a recurrence of order 1 gives, if its coefficients have linear factors only."""
    said, n = recurrence.statement, indices.n
    start = said.start - 1
    if (
        len(said.coefficients) != 2
        or start >= len(terms)
        or terms[start] == 0
        or not any(said.coefficients[1])
    ):
        return None
    below, above = (fmpz_poly(list(c)) for c in said.coefficients)
    sides: list[list[Node | None]] = []
    for side in (above, below):
        factors = [factor for factor, count in univariate_factors(side)[1] for _ in range(count)]
        if any(factor.degree() > 1 for factor in factors):
            return None
        # The product of t + α over start < t ≤ n is (n - start)! binomial(n + α, n - start).
        sides.append([binomial(n + fmpq(factor[0], factor[1]), n - start) for factor in factors])
    excess = above.degree() - below.degree()
    sides[excess < 0] += [factorial(n - start)] * abs(excess)
    rate = -fmpq(above.leading_coefficient(), below.leading_coefficient())
    formula = term(terms[start], raised(rate, n - start), *sides[0], over=sides[1])
    return conclude(
        TermFormula(key, formula, indices.names[:1], start), Rule.FIRST_ORDER_RECURRENCE, recurrence
    )


def claimed_entries(
    claim: Numbers, known: Fact[TermFormula], values: Mapping[str, Scalar], names: tuple[str, ...]
) -> Fact[Numbers] | None:
    """The claim for `entry` or `reduced`, in an array with 1 on its diagonal."""
    require(known.statement.key == "entry")
    entry = claim.formula
    if claim.key == "reduced":
        entry = Mul((Call("binomial", (Symbol("n"), Symbol("k"))), entry))
    if known.statement.indices != ("n", "k") or not are_same_entries(
        entry, known.statement.formula, values, names
    ):
        return None
    return conclude(claim, Rule.SAME_PRODUCT, known)


def constant_beta(claim: Numbers, value: Scalar, b: Fact[Equal], n: int) -> Fact[Numbers] | None:
    """β_j = (2j+1)! [z^j] B is constant just if B is a multiple of sinh(sqrt(z))/sqrt(z)."""
    outcome = compare(b.statement.right, mul(value, div(call("sinh", sqrt(Z)), sqrt(Z))), n)
    return conclude(claim, Rule.CONSTANT_BETA, b, outcome) if isinstance(outcome, Fact) else None


def agrees(
    fact: Fact[TermFormula], true: Mapping[tuple[int, ...], Scalar], values: Mapping[str, Scalar]
) -> bool:
    """Whether the formula is defined at the places of some `true` numbers, and gives them."""
    said = fact.statement
    try:
        fits = all(
            STANDARD.constant(said.formula, {**values, **dict(zip(said.indices, map(fmpq, place)))}) == value
            for place, value in true.items()
        )
    except InputError:
        return False
    safeguard(fits or not fact.is_proved, fact.rule, f"a formula for {said.key} that the terms contradict")
    return fits
