"""Finding an array among the members of a catalog."""

from collections.abc import Iterator
from contextlib import suppress

from riordan.arrays.array import Array
from riordan.catalog.model import Catalog, Member
from riordan.errors import InputError
from riordan.facts.members.resolve import array_of
from riordan.formula.expand.evaluate import lazy
from riordan.omissions import optional
from riordan.series.scalars import Quotient

# For each member by its key: whether it is exponential, and the first terms of g and f.
Fingerprints = dict[str, tuple[bool, list[str], list[str]]]
# Two members of our catalog agree up to z^27.
_TERMS, _FEWEST_TERMS = 32, 5


def _fingerprint(array: Array) -> tuple[bool, list[str], list[str]]:
    g, f = ([str(x) for x in lazy(y).series(_TERMS).coefficients()] for y in (array.g, array.f))
    return array.exponential, g, f


def _array(catalog: Catalog, member: Member) -> Array:
    return array_of(catalog, catalog.families[member.family], member.values)


def fingerprints_of(catalog: Catalog) -> Fingerprints:
    return {member.key: _fingerprint(_array(catalog, member)) for member in catalog.members}


def members_like(catalog: Catalog, member: Member, known: Fingerprints) -> Iterator[tuple[Member, int]]:
    """Those with the same kind and the same first terms, and how many terms that is."""
    if any(isinstance(x, Quotient) for x in member.values.values()):
        return
    with optional("the search of the atlas"), suppress(InputError):
        kind, g, f = _fingerprint(_array(catalog, member))
        for other in catalog.members:
            other_kind, other_g, other_f = known[other.key]
            pairs = [list(zip(g, other_g)), list(zip(f, other_f))]
            terms = min(map(len, pairs))
            if kind == other_kind and terms >= _FEWEST_TERMS and all(a == b for x in pairs for a, b in x):
                yield other, terms
