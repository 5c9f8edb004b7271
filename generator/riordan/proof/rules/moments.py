"""Somos's rule for Hankel determinants: fitted to them, or claimed and compared with them."""

from collections.abc import Sequence

from riordan.proof.fact import Fact, NotDetermined, Rule
from riordan.proof.rules.inference import conclude
from riordan.proof.rules.numbers import Mismatch
from riordan.proof.statements import Somos
from riordan.series import moments
from riordan.series.scalars import Scalar

_FEWEST_SPARE = 4


def fit_somos(determinants: Sequence[Scalar]) -> Fact[Somos] | None:
    """Two equations give the rule, and those in which all is 0 confirm nothing."""
    spare = sum(any(x != 0 for x in row) for row in moments.somos_sides(determinants)) - 2
    found = moments.somos(determinants) if spare >= _FEWEST_SPARE else None
    return found and conclude(Somos(*found), Rule.FIT, count=spare)


def compare_somos(claim: Somos, determinants: Sequence[Scalar]) -> Fact[Somos] | Mismatch | NotDetermined:
    rows = moments.somos_sides(determinants)
    for n, (left, x, y) in enumerate(rows, 4):
        if left != claim.alpha * x + claim.beta * y:
            return Mismatch((n,), left, claim.alpha * x + claim.beta * y)
    return conclude(claim, Rule.COMPARING_TERMS, count=len(determinants)) if rows else NotDetermined(claim)
