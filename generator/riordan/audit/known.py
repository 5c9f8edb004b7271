"""The matrices of the catalog, to compare a manuscript's with."""

from collections.abc import Iterator
from dataclasses import dataclass

from riordan.arrays.array import Array
from riordan.arrays.triangle import Rows, Scaling
from riordan.catalog.model import Catalog
from riordan.facts.members.resolve import array_of
from riordan.facts.search.subject import Subject
from riordan.series.scalars import Scalar

_GLANCE = 6


@dataclass(frozen=True)
class Known:
    """A member's own array, its inverse, or an array that is related to it."""

    member: str
    role: str
    array: Array
    scaling: Scaling
    first_rows: Rows

    def differences(self, rows: Rows, most: int) -> list[tuple[int, int, Scalar]] | None:
        """The places where the rows differ from this array, with its entries; None if there are too many."""
        found = _differences(rows, self.first_rows, most)
        if found is None or len(rows) <= len(self.first_rows):
            return found
        ours = self.array.matrix(len(rows), self.scaling)
        return _differences(rows, ours, most) if len(ours) == len(rows) else None


def _differences(rows: Rows, ours: Rows, most: int) -> list[tuple[int, int, Scalar]] | None:
    found = []
    for n, (row, our_row) in enumerate(zip(rows, ours)):
        found += [(n, k, b) for k, (a, b) in enumerate(zip(row, our_row)) if a != b]
        if len(found) > most:
            return None
    return found


def _arrays(catalog: Catalog) -> Iterator[tuple[str, str, Array]]:
    for member in catalog.members:
        family = catalog.families[member.family]
        subject = Subject(catalog, family, member.values, array_of(catalog, family, member.values))
        yield member.key, "matrix", subject.array
        yield member.key, "inverse", subject.array.inverse()
        for item in member.statements.related:
            if len(item.formulas) == 2:
                with subject.at(item.formulas[0].place):
                    g, f = (subject.bind(written.tree) for written in item.formulas)
                    array = Array(g, f, item.exponential)
                yield member.key, "related", array


def known_arrays(catalog: Catalog) -> list[Known]:
    found = []
    for member, role, array in _arrays(catalog):
        scalings: tuple[Scaling, ...] = ("exponential", "reduced") if array.exponential else ("ordinary",)
        found += [Known(member, role, array, scaling, array.matrix(_GLANCE, scaling)) for scaling in scalings]
    return found
