"""That a series counts objects: they are listed by their own definition, and counted."""

from collections.abc import Sequence
from itertools import islice

from riordan.proof.fact import Fact, NotDetermined
from riordan.proof.rule import Rule
from riordan.proof.rules.inference import conclude
from riordan.proof.rules.numbers import Mismatch
from riordan.proof.statements import Counts
from riordan.series.scalars import Scalar

# A listing that outruns its term is followed so far, to say by how much.
MOST_LISTED = 200_000


def by_listing(statement: Counts, terms: Sequence[Scalar]) -> Fact[Counts] | Mismatch | NotDetermined:
    """`terms` are the numbers of objects that the series gives, from size 0 on."""
    for size in range(statement.start, len(terms)):
        listed = sum(1 for _ in islice(statement.objects.of_size(size), MOST_LISTED))
        if listed != terms[size]:
            return Mismatch((size,), terms[size], listed)
    if len(terms) <= statement.start:
        return NotDetermined(statement)
    return conclude(statement, Rule.LISTING, count=len(terms) - 1)
