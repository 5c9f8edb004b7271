"""The objects that a term or an entry of an array counts."""

from collections.abc import Mapping
from itertools import islice
from typing import Any, NamedTuple

from riordan import limits
from riordan.article.sections.objects import noun
from riordan.errors import FalseStatement, InputError, LimitError, nearest
from riordan.facts.search import objects as counted
from riordan.proof.statements import Counts
from riordan.question.subject import Subject
from riordan.series.scalars import Scalar, decimal


class Listed(NamedTuple):
    counts: Counts
    total: Scalar
    found: list[Any]

    def data(self) -> list[Any]:
        return list(map(self.counts.objects.data, self.found))

    def drawings(self) -> list[Any]:
        return list(map(self.counts.objects.drawing, self.found))


def _chosen(known: list[Counts], name: str | None, option: str) -> Counts:
    """By default the first that g counts."""
    by_name: dict[str, Counts] = {}
    for counts in sorted(known, key=lambda counts: not counts.is_g):
        by_name.setdefault("b-paths" if counts.b_terms else noun(counts.objects).replace(" ", "-"), counts)
    if not by_name:
        raise InputError(
            "no objects are known that this array counts. They follow from a polynomial γ or a B-sequence of "
            "natural numbers, and a family may declare others under 'objects'"
        )
    if name is not None and name not in by_name:
        raise InputError(f"{option} is {' or '.join(by_name)} here, not '{name}'{nearest(name, by_name)}")
    return by_name[name or next(iter(by_name))]


def objects_of(
    subject: Subject,
    size: int,
    kind: str | None,
    column: int | None,
    first: int | None,
    words: Mapping[str, str],
) -> Listed:
    """`words` has `kind` and `first` as the user writes them."""
    known = counted.of_member(*subject, size)
    counts = _chosen(known.counts, kind, words["kind"]) if column is None else known.column(column)
    if counts is None:
        raise InputError("no objects are known that the entries of this array count")
    if size < counts.start:
        raise InputError(f"these objects are counted from size {counts.start} on")
    count = counted.number_of(counts, size)
    there_are = f"there are {decimal(count)} objects of size {size}"
    wanted = int(count if first is None else min(count, first))
    if size > counts.objects.largest:
        raise InputError(f"{there_are}, and this kind is listed only up to size {counts.objects.largest}")
    if wanted > limits.limit("objects"):
        raise LimitError(
            limits.exceeded("objects", f"{there_are}, which").message + f", or ask for {words['first']}"
        )
    found = list(islice(counts.objects.of_size(size), wanted + (wanted == count)))
    if len(found) != wanted:
        raise FalseStatement(f"the series says that {there_are}, and listing them gives another number")
    return Listed(counts, count, found)
