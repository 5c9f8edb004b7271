"""Sequences as moments: Somos's rule, proved, fitted or compared; and continued fractions that end."""

from collections.abc import Sequence

from riordan.algebra import somos
from riordan.algebra.elimination.minimal import derived
from riordan.algebra.elimination.ring import value_at
from riordan.arrays.listed import Listed
from riordan.formula.core import construct
from riordan.formula.core.construct import add, mul
from riordan.formula.core.polynomials import coefficients_in, degree_in
from riordan.formula.core.tree import ZERO, Node, has_symbols
from riordan.formula.expand.derivative import derivative
from riordan.formula.expand.evaluate import lazy
from riordan.proof.assumptions import exists
from riordan.proof.fact import Fact, NotDetermined, Refuted
from riordan.proof.rule import Rule
from riordan.proof.rules.equality import compare
from riordan.proof.rules.inference import conclude, safeguard
from riordan.proof.rules.numbers import Mismatch
from riordan.proof.statements import FractionEnds, MinimalPolynomial, Somos
from riordan.proof.witness import Discriminant
from riordan.series import moments
from riordan.series.scalars import Scalar

_FEWEST_SPARE = 4
# The terms from which the first steps of a continued fraction are taken.
_START, _SYMBOLIC_START = 32, 6


def somos_by_discriminant(
    polynomial: Fact[MinimalPolynomial], skip: int, determinants: Sequence[Scalar]
) -> Fact[Somos] | None:
    """For a series of degree two, after its first `skip` terms. Its first `determinants` are a safeguard."""
    twin = polynomial.statement.twin
    p = derived(twin)
    if p is None or polynomial.statement.degree != 2 or degree_in(p, "z") + 2 * skip > somos.LENGTH // 3:
        return None
    y = lazy(twin).series(skip + (_SYMBOLIC_START if has_symbols(twin) else _START))
    start, parts = y.truncate(skip).padded(somos.LENGTH), coefficients_in(p, "y")
    equation = [value_at(parts.get(i, 0 * p), {}, somos.LENGTH).truncate(somos.LENGTH) for i in range(3)]
    found = somos.by_discriminant(somos.substituted(equation, start, skip), (y - start).shift(-skip))
    if found is None:
        return None
    statement, first = Somos(found.alpha, found.beta), 4 + found.shift
    if len(determinants) < first and found.shift:
        determinants = moments.hankel(lazy(twin).series(skip + 2 * first - 1).coefficients()[skip:])
    if isinstance(outcome := compare_somos(statement, determinants), Mismatch):
        # The theorem leaves the first few n open.
        safeguard(outcome.place[0] < first, Rule.QUADRATIC_TRANSFORMATION, "a false Somos rule")
        return None
    witness = Discriminant(found.steps, construct.polynomial(found.discriminant))
    needs = exists(found.alpha) | exists(found.beta)
    return conclude(statement, Rule.QUADRATIC_TRANSFORMATION, polynomial, needs=needs, witness=witness)


def fraction_ends(
    listed: Listed, denominator: Sequence[Scalar], first: int, n: int
) -> Fact[FractionEnds] | Refuted | NotDetermined:
    """Whether the sum of denominator[i] a(m - i) is 0 for all listed terms a(m) with m ≥ first.

    Then they are those of a polynomial over the denominator. A shift of n! [z^n] is a derivative.
    """
    y, first = listed.series, first + listed.skip
    if listed.exponential:
        derivatives = [y]
        for _ in range(first):
            derivatives.append(derivative(derivatives[-1]))
        left: Node = add(*(mul(c, x) for c, x in zip(denominator, reversed(derivatives))))
        right: Node = ZERO
    else:
        left = mul(construct.polynomial(denominator), y)
        right = construct.polynomial(lazy(left).series(first).coefficients())
    outcome = compare(left, right, first + n)
    if not isinstance(outcome, Fact):
        return outcome
    return conclude(FractionEnds(listed, tuple(denominator)), Rule.LINEAR_RECURRENCE, outcome)


def fit_somos(determinants: Sequence[Scalar]) -> Fact[Somos] | None:
    """Two equations give the rule, and those in which all is 0 confirm nothing."""
    spare = sum(any(x != 0 for x in row) for row in moments.somos_sides(determinants)) - 2
    found = moments.somos(determinants)
    if spare < _FEWEST_SPARE or isinstance(found, str):
        return None
    return conclude(Somos(*found), Rule.FIT, count=spare)


def compare_somos(claim: Somos, determinants: Sequence[Scalar]) -> Fact[Somos] | Mismatch | NotDetermined:
    rows = moments.somos_sides(determinants)
    for n, (left, x, y) in enumerate(rows, 4):
        if left != claim.alpha * x + claim.beta * y:
            return Mismatch((n,), left, claim.alpha * x + claim.beta * y)
    return conclude(claim, Rule.COMPARING_TERMS, count=len(determinants)) if rows else NotDetermined(claim)
