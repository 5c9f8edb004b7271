"""Finding an array among the members of a catalog, listed or not."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from riordan.arrays.array import Array
from riordan.catalog.model import Catalog, Family, Member, Values
from riordan.errors import InputError, LimitError
from riordan.facts.members.resolve import array_of
from riordan.formula.expand.evaluate import lazy
from riordan.notes import collected
from riordan.series.scalars import Quotient, Scalar
from riordan.series.systems import rational_solutions

# Two members of our catalog agree up to z^27.
_TERMS, _FEWEST_TERMS = 32, 5
# Values off the grid are solved for, from the first terms of a family with few parameters.
_GENERAL_TERMS, _MOST_PARAMETERS = 5, 2


class Fingerprint(NamedTuple):
    """The first coefficients of a member, or with symbols of a family."""

    family: str
    values: Values
    exponential: bool
    g: list[Scalar]
    f: list[Scalar]

    @property
    def is_general(self) -> bool:
        return any(isinstance(x, Quotient) for x in self.values.values())


class Match(NamedTuple):
    family: str
    values: Values
    # How many of g and of f were compared.
    terms: int


def fingerprint(array: Array, family: str, values: Values, n: int = _TERMS) -> Fingerprint:
    g, f = (list(lazy(y).series(n).coefficients()) for y in (array.g, array.f))
    return Fingerprint(family, values, array.exponential, g, f)


def _of_values(catalog: Catalog, family: Family, values: Values, n: int = _TERMS) -> list[Fingerprint]:
    """Nothing where there is no such array. This is a search, so it may pass over what is too large."""
    with collected(), suppress(InputError, LimitError, ZeroDivisionError):
        return [fingerprint(array_of(catalog, family, values), family.id, values, n)]
    return []


def fingerprints_of(catalog: Catalog, members: Iterable[Member]) -> list[Fingerprint]:
    return [
        found
        for x in members
        for found in _of_values(
            catalog, catalog.family(x.family), x.values, _GENERAL_TERMS if x.general else _TERMS
        )
    ]


def all_fingerprints(catalog: Catalog) -> list[Fingerprint]:
    solvable = (x for x in catalog.general_members if len(x.values) <= _MOST_PARAMETERS)
    return fingerprints_of(catalog, [*catalog.members, *solvable])


def listed_like(given: Fingerprint, known: Iterable[Fingerprint]) -> Iterator[Match]:
    """Those of the same kind, with the same first terms."""
    for other in known:
        if other.exponential == given.exponential and other.g[1:3] == given.g[1:3] and not other.is_general:
            n = min(map(len, (given.g, given.f, other.g, other.f)))
            if n >= _FEWEST_TERMS and (given.g[:n], given.f[:n]) == (other.g[:n], other.f[:n]):
                yield Match(other.family, other.values, n)


def candidates(given: Fingerprint, known: Sequence[Fingerprint]) -> Iterator[tuple[str, Values]]:
    """Values off the grids, at which the first terms of a family are those given."""
    for other in known:
        if other.is_general and other.exponential == given.exponential and len(given.g) > _GENERAL_TERMS:
            pairs = (*zip(other.g, given.g), *zip(other.f, given.f))
            differences = [general - term for general, term in pairs]
            for values in rational_solutions(differences, list(other.values)):
                yield other.family, values


def unlisted_like(catalog: Catalog, given: Fingerprint, id: str, values: Values) -> Iterator[Match]:
    return listed_like(given, _of_values(catalog, catalog.family(id), values))
