"""What a member counts: the objects that the catalog declares, and those that follow from γ and from B."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import takewhile

from riordan import limits
from riordan.catalog.model import Catalog, Declaration, Member
from riordan.catalog.objects import AtValues, natural_coefficients
from riordan.errors import FalseStatement, InputError
from riordan.facts.members.resolve import array_of
from riordan.facts.members.sequences import coefficients
from riordan.facts.search.subject import Subject
from riordan.formula.core.construct import div, polynomial
from riordan.formula.core.tree import Reference, Z
from riordan.formula.expand.evaluate import first_terms, lazy
from riordan.formula.write.printer import text
from riordan.objects.columns import MarkedForests, Resized, Tuples
from riordan.objects.kind import Kind
from riordan.objects.paths import Paths, b_rule_steps
from riordan.objects.trees import Forests, Trees
from riordan.proof.fact import Fact
from riordan.proof.rules import counting
from riordan.proof.rules.numbers import Mismatch
from riordan.proof.statements import Counts
from riordan.series.scalars import Scalar, factorial, is_integer

G = Reference("g", ())
_LARGEST_SIZE, _ROWS = 8, 5
# Listing goes on while a size has at most so many objects. Those of a theorem need less of a check.
_MOST_DECLARED, _MOST_IMPLIED, _MOST_IN_AN_ENTRY = 1000, 200, 50
# So many terms of B must be natural numbers. They give the steps of all paths up to twice that length.
_STEPS = 12
_LARGEST_EXPONENT = 12


def numbers_of(counts: Counts, sizes: int) -> list[Scalar]:
    """What the series says the numbers of objects are, for so many sizes."""
    terms = coefficients(counts.series_itself, counts.every * (sizes - 1) + 1)[:: counts.every]
    return [x * factorial(n) if counts.factorial else x for n, x in enumerate(terms)]


def number_of(counts: Counts, size: int) -> Scalar:
    terms = numbers_of(counts, size + 1)
    if len(terms) <= size:
        raise InputError(f"the given terms determine the number of objects only below size {len(terms)}")
    if not is_integer(terms[size]) or terms[size] < 0:
        raise FalseStatement(f"for size {size} the series gives {terms[size]}, which counts nothing")
    return terms[size]


def _listed(counts: Counts, most: int, sizes: int = _LARGEST_SIZE + 1) -> Fact[Counts] | Mismatch | None:
    terms = numbers_of(counts, min(sizes, counts.objects.largest + 1))
    outcome = counting.by_listing(counts, list(takewhile(lambda x: abs(x) <= most, terms)))
    return outcome if isinstance(outcome, Fact | Mismatch) else None


def declared(subject: Subject, declaration: Declaration) -> Fact[Counts]:
    given = AtValues(declaration, subject.catalog.scope, subject.values)
    kind, series = given.kind(), subject.bind(declaration.counts)
    counts = Counts(
        Resized(kind, given.number("scale", 1, least=1), given.number("offset", 0)),
        series,
        is_g=declaration.counts is G,
        start=given.number("start", 0, least=0),
        every=given.number("every", 1, least=1),
        factorial=declaration.settings.get("factorial", subject.array.exponential),
    )
    outcome = _listed(counts, _MOST_DECLARED)
    if outcome is None:
        raise InputError(f"no size from {counts.start} to {_LARGEST_SIZE} has few enough {kind.name} to list")
    if isinstance(outcome, Mismatch):
        listed = f"{outcome.claimed} or more" if outcome.claimed == counting.MOST_LISTED else outcome.claimed
        raise FalseStatement(
            f"{text(declaration.counts)} does not count these {kind.name}: "
            f"for size {outcome.place[0]} it gives {outcome.true}, and listing them gives {listed}"
        )
    return outcome


@dataclass(frozen=True)
class Objects:
    """Each is checked by listing, so a γ or a B that only starts well gives no false statement."""

    subject: Subject
    declared: Sequence[Fact[Counts]]
    steps: int = _STEPS

    def _trees(self) -> Iterator[Counts]:
        known, exponential = self.subject.gamma, self.subject.array.exponential
        if known is None or known.statement.exponential != exponential:
            return
        gamma = known.statement.gamma
        if first_terms(gamma, 2) is None or not (colours := natural_coefficients(gamma)):
            return
        if lazy(gamma).series(200).coefficients() == lazy(polynomial(colours)).series(200).coefficients():
            kind = Forests(colours) if exponential else Trees(colours)
            yield Counts(Resized(kind), self.subject.g, is_g=True, factorial=exponential)

    def _b_paths(self) -> Iterator[Counts]:
        if self.subject.pair is None or self.subject.array.exponential:
            return
        b = lazy(self.subject.series("B")).series(self.steps).coefficients()
        if any(b) and all(is_integer(x) and x >= 0 for x in b):
            paths = Resized(Paths(b_rule_steps(tuple(map(int, b)))))
            is_g = self._exponent == 1
            series = self.subject.g if is_g else div(self.subject.f, Z)
            yield Counts(paths, series, is_g=is_g, b_terms=len(b))

    @property
    def _exponent(self) -> int | None:
        """The j with f = z g^j, if it is a small natural number."""
        j = None if self.subject.bell is None else self.subject.bell.statement.k
        return int(j) if j is not None and is_integer(j) and 0 <= j <= _LARGEST_EXPONENT else None

    @cached_property
    def of_series(self) -> tuple[Fact[Counts], ...]:
        found = list(self.declared)
        for counts in (*self._trees(), *self._b_paths()):
            sizes = min(_LARGEST_SIZE + 1, 2 * counts.b_terms) if counts.b_terms else _LARGEST_SIZE + 1
            outcome = _listed(counts, _MOST_IMPLIED, sizes)
            is_new = all(counts.objects != fact.statement.objects for fact in found)
            if isinstance(outcome, Fact) and outcome.mark.count >= 2 and is_new:
                found.append(outcome)
        return tuple(found)

    @property
    def counts(self) -> list[Counts]:
        return [fact.statement for fact in self.of_series]

    def column(self, k: int) -> Counts | None:
        array = self.subject.array
        limits.check("rows", 10 * k, "ten times the column")
        kind = _column_kind(self.counts, self._exponent, array.exponential, k)
        return None if kind is None else Counts(kind, array.column(k), factorial=array.exponential)

    def of_columns(self) -> tuple[Fact[Counts], ...]:
        """For the first columns, if one rule gives them all."""
        facts = []
        for counts in map(self.column, range(_ROWS)):
            outcome = counts and _listed(counts, _MOST_IN_AN_ENTRY, _ROWS)
            if not isinstance(outcome, Fact):
                return ()
            facts.append(outcome)
        return tuple(facts)


def of_member(catalog: Catalog, member: Member, size: int) -> Objects:
    """Without the rest of its record, and with the steps that paths of this size may take."""
    family = catalog.families[member.family]
    limits.check("terms", size, "the size")
    subject = Subject(catalog, family, member.values, array_of(catalog, family, member.values))
    found = []
    for declaration in member.statements.objects:
        if declaration.applies_to(member.values):
            with subject.at(declaration.place):
                found.append(declared(subject, declaration))
    return Objects(subject, found, max(_STEPS, min(size, 100) // 2 + 1))


def _column_kind(said: Sequence[Counts], exponent: int | None, exponential: bool, k: int) -> Kind | None:
    """What g f^k counts, given what g and f count and the j with f = z g^j."""
    of_g = [x.objects for x in said if x.counts_all_of_g and x.factorial == exponential and not x.b_terms]
    plain = [x.kind for x in of_g if isinstance(x, Resized) and x == Resized(x.kind)]
    if exponential:
        forests = next((x for x in plain if isinstance(x, Forests) and not x.plane), None)
        return None if forests is None or exponent is None else MarkedForests(forests, k, exponent)
    # Trees go first, since a row of them is a forest.
    first = next((x for x in plain if isinstance(x, Trees)), of_g[0] if of_g else None)
    paths = next((x.objects.kind for x in said if x.b_terms and isinstance(x.objects, Resized)), None)
    if isinstance(paths, Paths) and exponent == 1 and not isinstance(first, Trees):
        return replace(paths, end=k)
    if first is not None and exponent is not None:
        return Tuples((first,) * (1 + exponent * k), shift=k)
    if first is not None and isinstance(paths, Paths):
        return Tuples((first, replace(paths, end=k, floor=1)))
    return None
