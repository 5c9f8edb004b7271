"""From a member of the catalog to its record."""

from dataclasses import replace
from functools import partial

from flint import fmpq

from riordan import limits
from riordan.algebra.elimination.minimal import derived
from riordan.arrays.array import Array
from riordan.arrays.constructions import near_one
from riordan.arrays.listed import Listed
from riordan.arrays.subgroups import subgroups
from riordan.arrays.triangle import Scaling, b_rule, beta_sequence, scaled
from riordan.catalog.model import Catalog, Member, Related, Statements
from riordan.errors import FalseStatement, InputError, InternalError, LimitError, RiordanError
from riordan.facts.claims import general
from riordan.facts.claims.stated import Claim, Claims
from riordan.facts.gather.aerated import AeratedRecord, core_of
from riordan.facts.members import sequences
from riordan.facts.members.resolve import array_of, blame, bound
from riordan.facts.record import Record, RelatedRecord, Rows, SeriesRecord, Sizes, Terms
from riordan.facts.search.moments import moments_of
from riordan.facts.search.objects import Objects
from riordan.facts.search.series import OwnSeries
from riordan.facts.search.subject import Subject
from riordan.facts.search.terms import TermFormulas
from riordan.facts.search.theorem import theorem_of
from riordan.formula.bind.portable import keeps_branches
from riordan.formula.core.construct import add, call, mul, substitute
from riordan.formula.core.tree import UNKNOWN, Equation, Node, Root, Z
from riordan.formula.expand.evaluate import lazy
from riordan.omissions import omissions, optional
from riordan.proof.assumptions import Assumptions, assumed_by_array
from riordan.proof.fact import Fact, Refuted, holds
from riordan.proof.rules import group
from riordan.proof.rules.theorem import by_the_theorem
from riordan.proof.statements import (
    Counts,
    Equal,
    InSubgroup,
    NoPalindrome,
    Numbers,
    Palindrome,
    Somos,
    Statement,
    Theorem,
)
from riordan.series.scalars import Quotient, Scalar
from riordan.vocabulary import EXPONENTIAL_PAIR, MOMENTS, SEQUENCES, TRIANGLES

_RELATED_ROWS = 7


def record_or_problems(catalog: Catalog, member: Member, sizes: Sizes) -> Record | list[RiordanError]:
    """The member's record, or all that is wrong with it. A failed safeguard is raised."""
    try:
        with omissions() as left_out:
            if member.general:
                found = _general_record(catalog, member, sizes)
            else:
                found = _record_or_false_claims(catalog, member, sizes)
    except (InputError, FalseStatement, LimitError) as error:
        return [error]
    return replace(found, left_out=tuple(left_out)) if isinstance(found, Record) else found


def _general_record(catalog: Catalog, member: Member, sizes: Sizes) -> Record | list[RiordanError]:
    with general.within_budget():
        found = _record_or_false_claims(catalog, member, sizes)
    return _with_counterexamples(catalog, member, sizes, found) if isinstance(found, Record) else found


def _record_or_false_claims(catalog: Catalog, member: Member, sizes: Sizes) -> Record | list[RiordanError]:
    family = catalog.families[member.family]
    if any(isinstance(value, Quotient) for value in member.values.values()):
        member = general.with_symbols_for_powers(catalog, member)
        with blame(family.place, family, member.values):
            if aeration := core_of(catalog, family, member.values, sizes):
                core, q = aeration
                _check_the_array(core)
                nothing = Claims(core, Member(core.family.id, core.values, Statements(), listed=False))
                return AeratedRecord(
                    catalog, member, core, _record(core, nothing, {}, main_only=True), q
                ).record()
    subject = Subject(catalog, family, member.values, array_of(catalog, family, member.values), sizes)
    with subject.at(family.place):
        _check_the_array(subject)
    said = Claims(subject, member)
    if said.errors:
        return said.errors
    related = {item.key: _related(subject, item) for item in member.statements.related}
    with subject.at(family.place):
        return _record(subject, said, related, main_only=member.general)


def _with_counterexamples(catalog: Catalog, member: Member, sizes: Sizes, record: Record) -> Record:
    """Numbers reach far more terms than symbols do, so they may refute what was checked for all values."""
    family, said = catalog.families[member.family], member.statements
    open_relations = [i for i, link in enumerate(family.relations) if len(link.when) < len(member.values)]
    facts: dict[tuple[str, str | int], Fact[Statement] | None] = {
        **{("claim", key): record.claims.get(key) for key in said.claims},
        **{("identity", i): fact for i, fact in enumerate(record.identities)},
        **{("relation", i): record.relations[i] for i in open_relations},
    }
    false = {}
    with optional("the trial of claims at small values"), general.within_budget():
        for key, fact in facts.items():
            if (fact is None or not fact.is_proved) and (
                found := general.counterexample(catalog, family, key)
            ):
                false[key] = found
    if any(("claim", key) in false for key in record.claims):
        # A claim is shown among the formulas of its series, and others may have been drawn from it.
        claims = {key: claim for key, claim in said.claims.items() if ("claim", key) not in false}
        again = _record_or_false_claims(
            catalog, replace(member, statements=replace(said, claims=claims)), sizes
        )
        assert isinstance(again, Record), "a family's claims are no errors"
        record = again
    return replace(
        record,
        counterexamples=false,
        identities=tuple(None if ("identity", i) in false else x for i, x in enumerate(record.identities)),
        relations=tuple(None if ("relation", i) in false else x for i, x in enumerate(record.relations)),
    )


def _check_the_array(subject: Subject) -> None:
    """A member of a catalog must be a pseudo-involution; the command line shows any array."""
    if subject.symbolic:
        largest = max(subject.shown.terms, subject.shown.rows)
        limits.check("symbolic-terms", largest, "the number of terms or rows with symbols")
    outcome = subject.pseudo_involution
    if isinstance(outcome, Refuted) and (subject.family.id or subject.array.pseudo_involution):
        raise FalseStatement(f"this is no pseudo-involution: {outcome}")
    if subject.pair is not None:
        _check_b_rule(subject.array, min(subject.shown.rows, subject.order))


def _check_b_rule(array: Array, size: int) -> None:
    """Every entry right of column 0 must follow by Equation (10), or (14) in the reduced array."""
    scaling: Scaling = "reduced" if array.exponential else "ordinary"
    b = lazy(array.b_function).series(size // 2 + 1).coefficients()
    weights = beta_sequence(b) if array.exponential else b
    rows = array.matrix(min(size, 2 * len(b) + 2), scaling)
    for n, row in enumerate(rows):
        for k in range(1, n + 1):
            total = sum(weight * rows[i][j] for weight, i, j in b_rule(weights, n, k, scaling))
            if total != row[k]:
                raise InternalError(
                    f"the B-rule gives {total} in row {n}, column {k}, where the matrix has {row[k]}"
                )


def _frozen(rows: list[list[Scalar]]) -> Rows:
    return tuple(map(tuple, rows))


def _related(subject: Subject, item: Related) -> RelatedRecord:
    with subject.at(item.formulas[0].place):
        trees = tuple(subject.bind(written.tree) for written in item.formulas)
        if len(trees) == 1:
            terms, rows = partial(sequences.coefficients, trees[0], exponential=item.exponential), []
        else:
            array = Array(trees[0], trees[1], item.exponential)
            terms, rows = partial(sequences.by_rows, array), array.matrix(_RELATED_ROWS)
        return RelatedRecord(trees, tuple(terms(subject.shown.terms)), _frozen(rows), sequences.sample(terms))


def _record(
    subject: Subject,
    said: Claims,
    related: dict[str, RelatedRecord],
    main_only: bool,
    theorem: Fact[Theorem] | None = None,
) -> Record:
    array, shown, family = subject.array, subject.shown, subject.family
    if subject.pair is not None:
        array = group.with_proof(array, subject.pair)
    own = OwnSeries(subject, said.claims, main_only)
    listings = {name: partial(sequences.terms_of, array, name) for name in _sequence_names(subject)}
    series = {
        name: own.record(name, tuple(terms(shown.terms)))
        for name, terms in listings.items()
        if name not in TRIANGLES
    }
    auxiliary = own.routes.auxiliary if own.routes else {}
    theorem = theorem or theorem_of(subject, series, auxiliary)
    if (
        theorem is not None
        and not subject.proved
        and (proved := _now_proved(theorem, series, subject.reach()))
    ):
        return _record(replace(subject, proved=proved), said, related, main_only, theorem)
    samples = {} if subject.symbolic else {name: sequences.sample(terms) for name, terms in listings.items()}
    moments = {
        name: moments_of(
            _as_moments(name, samples.get(name), series[name].terms),
            Listed(
                _simplest(subject, name, series[name]),
                array.exponential and name != "B",
                skip=int(name == "f"),
            ),
            series[name].polynomial,
            shown.terms,
        )
        for name in MOMENTS
        if name in series and not (subject.symbolic and name != "g")
    }
    formulas = TermFormulas(subject, series, auxiliary)
    claims: dict[str, Fact[Claim]] = dict(said.claims)
    for key, fact in said.claims.items():
        if holds(fact, Equal):
            claims[key] = own.strengthened(fact)
        elif holds(fact, Numbers):
            claims[key] = formulas.strengthened(fact)
        elif holds(fact, Somos) and (rule := moments["g"].somos) and rule.is_proved:
            claims[key] = rule if rule.statement == fact.statement else fact
    matrix = sequences.rows_of(replace(array, exponential=False), shown.rows)
    objects = Objects(subject, list(filter(None, said.counts)))
    counts: tuple[Fact[Counts], ...] = ()
    columns: tuple[Fact[Counts], ...] = ()
    with optional("what the array counts"):
        counts = () if subject.symbolic else objects.of_series
        columns = objects.of_columns() if counts else ()
    return Record(
        values=subject.values,
        exponential=array.exponential,
        assumptions=_assumptions(subject),
        definition={
            key: bound(subject.catalog, family, key, subject.values) for key in family.definition.formulas
        },
        equation=_equation(subject),
        construction=subject.construction,
        pseudo_involution=subject.pseudo_involution,
        involution=subject.involution,
        subgroups=tuple(_subgroups(subject)),
        darga=_darga(subject, said.claims.get("darga")),
        no_palindrome=subject.palindromy if holds(subject.palindromy, NoPalindrome) else None,
        b_type=own.b_type(),
        b_theorems=tuple(own.routes.theorems) if own.routes else (),
        auxiliary=auxiliary,
        theorem=theorem,
        series=series,
        matrix=_frozen(scaled(matrix, array.scaling)),
        inverse=_frozen(sequences.rows_of(array.inverse(), shown.rows)),
        reduced=_frozen(scaled(matrix, "reduced")) if array.exponential else (),
        production=_frozen(array.production_matrix(shown.rows)),
        square=_frozen(sequences.rows_of(array * array, shown.rows)) if samples else (),
        moments=moments,
        samples=samples
        | {f"hankel_{name}": x.sample for name, x in moments.items() if samples}
        | {key: item.sample for key, item in related.items()},
        claims=claims,
        identities=tuple(said.identities),
        relations=tuple(said.relations),
        not_determined=tuple(said.not_determined),
        related=related,
        warnings=tuple(said.warnings),
        b_equation=own.b_equation,
        term_formulas=formulas.found,
        counts=counts,
        columns=columns,
        special_values=general.special_values(subject) if subject.symbolic else (),
    )


def _now_proved(theorem: Fact[Theorem], series: dict[str, SeriesRecord], n: int) -> tuple[Fact[Equal], ...]:
    """The theorem's formulas for f and B, if any of those was only checked before."""
    found = (
        x
        for name in ("f", "B")
        for x in (series[name].given, series[name].closed, series[name].in_own_series)
    )
    sources = theorem.statement.formulas.sources
    is_gained = any(x and not x.is_proved and x.statement.right in sources for x in found)
    return tuple(by_the_theorem(theorem, n)) if is_gained else ()


def _simplest(subject: Subject, name: str, found: SeriesRecord) -> Node:
    closed = found.closed
    return closed.statement.right if closed is not None and closed.is_proved else subject.series(name)


def _as_moments(name: str, sample: tuple[str, ...] | None, shown: Terms) -> list[Scalar]:
    """The longer of the two lists that are known already. That of f starts with z."""
    terms = list(map(fmpq, sample)) if sample and len(sample) > len(shown) else list(shown)
    return terms[1:] if name == "f" else terms


def _sequence_names(subject: Subject) -> list[str]:
    absent: list[str] = []
    if subject.pair is None:
        absent += sequences.NEEDS_B
    if not subject.array.exponential:
        absent += ("beta", *EXPONENTIAL_PAIR)
    return [name for name in SEQUENCES if name not in absent]


def _assumptions(subject: Subject) -> Assumptions:
    found = assumed_by_array(subject.array)
    if isinstance(subject.pseudo_involution, Refuted):
        return found | subject.pseudo_involution.assumptions
    return found


def _equation(subject: Subject) -> Node | None:
    definition = subject.family.definition
    if "equation" in definition.formulas or (
        "g" in definition.formulas and isinstance(subject.array.g, Root)
    ):
        return subject.array.g
    if not definition.has_gamma or subject.gamma is None:
        return None
    gamma = subject.gamma.statement
    if not keeps_branches(near_one(gamma.gamma)):
        return None
    right = mul(Z, substitute(gamma.gamma, UNKNOWN, unfold=True))
    return Equation(UNKNOWN, call("exp", right) if gamma.exponential else add(1, right))


def _subgroups(subject: Subject) -> list[Fact[InSubgroup]]:
    """Those that the first terms suggest, each then proved or checked."""
    if subject.too_short:
        return []
    by_bell = group.bell_subgroups(subject.bell) if subject.bell else []
    g, f = (lazy(y).series(subject.reach()) for y in (subject.g, subject.f))
    found = []
    for name, k in subgroups(g, f):
        fact = next((fact for fact in by_bell if fact.statement.name == name), None)
        # Where g starts as 1 the exponent is taken for 0, and f = z says nothing of f = z g.
        with optional(f"whether the array is in the {name} subgroup"):
            if fact := fact or group.subgroup(subject.array, name, k, subject.array_reach):
                found.append(fact)
    return found


def _darga(subject: Subject, claimed: Fact[Claim] | None) -> Fact[Palindrome] | None:
    """That of the usual γ. A darga that rests on terms alone is left out, unless the catalog claims it."""
    fact = subject.palindrome(subject.gamma_is_exponential)
    if holds(claimed, Palindrome):
        return claimed
    if fact is None or fact.is_proved or subject.gamma is not None or derived(subject.g) is not None:
        return fact
    return None
