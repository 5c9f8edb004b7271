"""Trying every member of a grid: is its B a polynomial, rational or quadratic, and is it in the OEIS?

An equation is fitted to the terms of B. Only where one fits is the prover asked about it.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial
from itertools import product
from math import prod
from pathlib import Path

from riordan import limits
from riordan.algebra.elimination import radicals
from riordan.algebra.elimination.minimal import derived
from riordan.algebra.gamma.compiled import b_terms
from riordan.algebra.guessing.equation import guess
from riordan.arrays.constructions import check_unit
from riordan.catalog.definitions import check_parameter
from riordan.catalog.model import Values
from riordan.catalog.parts import grid_values
from riordan.catalog.selection import words_of
from riordan.errors import InputError, RiordanError, at, too_deep
from riordan.facts.members.listing import with_b_function
from riordan.facts.members.resolve import cause_of
from riordan.facts.members.sequences import terms_of
from riordan.facts.record import Sizes
from riordan.facts.search import subject as search
from riordan.formula.expand.evaluate import lazy
from riordan.formula.write.printer import text
from riordan.messages import Field
from riordan.oeis.matching import find
from riordan.oeis.store import Copy
from riordan.parallel import parallel_map
from riordan.progress import Progress
from riordan.proof.fact import Fact
from riordan.proof.rules.equality import compare
from riordan.question.asking import Question
from riordan.question.subject import Subject, subject_of
from riordan.series.scalars import Scalar
from riordan.series.truncated import Series

USUAL_TERMS = 32
Grid = Mapping[str, Sequence[Scalar]]


@dataclass(frozen=True)
class Fit:
    """A formula for B. Unless it is proved, it is a guess, and `spare` terms were not needed to find it."""

    type: str
    formula: str
    is_proved: bool
    spare: int


@dataclass(frozen=True)
class Sighting:
    """An entry that agrees with g, f or B, and in words how."""

    series: str
    id: str
    name: str
    agreement: str


@dataclass(frozen=True)
class Finding:
    values: Values
    exponential: bool
    b: tuple[str, ...]
    fit: Fit | None
    sightings: tuple[Sighting, ...]


@dataclass(frozen=True)
class Failure:
    values: Values
    outcome: str
    cause: str


@dataclass(frozen=True)
class Screening:
    question: Question
    tried: int
    has_oeis: bool
    findings: list[Finding]
    failures: list[Failure]


def read_grid(words: Iterable[str]) -> tuple[str | None, Grid]:
    """The family, if one is named, and the values of each parameter.

    >>> read_grid(["trees", "a=1..3", "b=-1,1/2"])
    ('trees', {'a': [1, 2, 3], 'b': [-1, 1/2]})
    """
    parts = words_of(words)
    family = parts.pop(0) if parts and "=" not in parts[0] else None
    texts: dict[str, list[str]] = {}
    for part in parts:
        name, equals, value = part.partition("=")
        if not equals and not texts:
            raise InputError(f"'{part[:40]}' gives no values to a parameter, as k=1..5 and k=1,2,5 do")
        if equals and name in texts:
            raise InputError(f"{name} is given twice")
        if equals:
            texts[name if family else check_parameter(name)] = [value]
        else:
            texts[next(reversed(texts))].append(part)
    grid = {}
    for name, given in texts.items():
        with at(name):
            grid[name] = list(dict.fromkeys(grid_values(given)))
    return family, grid


def _fit(subject: Subject, b: Sequence[Scalar]) -> Fit | None:
    if (found := guess(Series.of(b), max_degree=2)) is None or (equation := derived(found.tree)) is None:
        return None
    # A fit that cannot be proved must at least survive as many terms again.
    n, array = 2 * len(b), subject.array()
    pair = search.Subject(subject.catalog, subject.family, subject.member.values, array, Sizes(n, 1)).pair
    if pair is None or pair.statement.b is None:
        return None
    if not isinstance(outcome := compare(pair.statement.b, found.tree, n), Fact):
        return None
    slope = equation.derivative("y")
    kind = "polynomial" if slope.is_constant() else "rational" if slope.derivative("y") == 0 else "quadratic"
    formula = text(radicals.solved(found.tree) or found.tree)
    return Fit(kind, formula, pair.is_proved and outcome.is_proved, found.spare)


@cache
def _copy(path: Path) -> Copy:
    """Each process opens its own."""
    return Copy(path)


def _sightings(name: str, terms: Sequence[Scalar], copy: Copy) -> list[Sighting]:
    listed = tuple(map(str, terms))
    return [
        Sighting(name, entry.id, entry.name, match.alignment.describe(name, listed, divides=False))
        for match in find(listed, copy)
        if (entry := copy.entry(match.id))
    ]


def _b_terms(question: Question, subject: Subject, n: int) -> list[Scalar]:
    """n of them, or as many as a list of terms determines."""
    gamma = question.formulas.get(Field.GAMMA) if question.catalog is None else None
    if gamma is not None and (terms := b_terms(gamma, subject.member.values, n)) is not None:
        return terms
    array = subject.array()
    check_unit(array.g)
    b = lazy(with_b_function(array, n).b_function).series(n)
    return b.coefficients(min(n, b.prec))


def _examine(question: Question, subject: Subject, oeis: Path | None) -> Finding | None:
    n = question.terms or USUAL_TERMS
    b, sightings = _b_terms(question, subject, n), []
    if oeis is not None:
        array = subject.array()
        for name in ("g", "f", "B"):
            sightings += _sightings(name, b if name == "B" else terms_of(array, name, n), _copy(oeis))
    fit = _fit(subject, b)
    if fit is None and not sightings:
        return None
    exponential = subject.family.definition.exponential
    return Finding(subject.member.values, exponential, tuple(map(str, b)), fit, tuple(sightings))


def _try(
    question: Question, read: Subject | None, oeis: Path | None, values: Values
) -> Finding | Failure | None:
    """`read` is any member, if the definition can be read once for all."""
    try:
        if read is None:
            subject = subject_of(replace(question, values=values))
        else:
            subject = Subject(read.catalog, replace(read.member, values=values))
        return _examine(question, subject, oeis)
    except RecursionError:
        return Failure(values, too_deep().outcome, str(too_deep()))
    except RiordanError as error:
        if read and question.family and error.outcome != "internal":
            return Failure(values, error.outcome, str(cause_of(error, read.family, values)))
        return Failure(values, error.outcome, str(error))


def screen(question: Question, grid: Grid, progress: Progress) -> Screening:
    """Each point of the grid; or for a family without one, each member that its catalog lists."""
    limits.check("members", prod(map(len, grid.values())), "the number of members")
    points: list[Values] = [dict(zip(grid, point)) for point in product(*grid.values())]
    read = None
    # An expression in arrays is worked out as it is read.
    if Field.ARRAY not in question.formulas or question.family is not None:
        read = subject_of(replace(question, values=points[0]), in_general=True)
        if question.family is not None and not grid:
            points = [member.values for member in read.family.members]
    oeis = copy.path if (copy := Copy.find()) else None
    findings, failures = [], []
    with progress.task("Members", len(points)) as advance:
        for result in parallel_map(partial(_try, question, read, oeis), points):
            advance(1)
            if isinstance(result, Finding):
                findings.append(result)
            elif result is not None:
                failures.append(result)
    return Screening(question, len(points), oeis is not None, findings, failures)
