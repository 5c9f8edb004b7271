"""The Hankel transform and the continued fractions of a member's g, f and B."""

from collections.abc import Sequence

from riordan.facts.members.sequences import first_of
from riordan.facts.record import MomentsRecord
from riordan.proof.rules.moments import fit_somos
from riordan.series import moments
from riordan.series.scalars import Scalar

# Determinants grow as c^(n^2), and a sample of them is soon long enough.
_MOST_TERMS = 41


def moments_of(terms: Sequence[Scalar], shown: int) -> MomentsRecord:
    terms = terms[: max(_MOST_TERMS, 2 * shown)]
    determinants, jacobi, stieltjes = moments.hankel(terms), moments.jacobi(terms), moments.stieltjes(terms)
    return MomentsRecord(
        hankel=tuple(determinants[:shown]),
        sample=first_of(list(map(str, determinants))),
        jacobi=jacobi and (tuple(jacobi.level[:shown]), tuple(jacobi.fall[:shown])),
        stieltjes=None if stieltjes is None else tuple(stieltjes[:shown]),
        somos=fit_somos(determinants),
    )
