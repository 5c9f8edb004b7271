"""Computing and verifying one member."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from riordan import limits
from riordan.algebra.evidence import compare
from riordan.algebra.status import PROVED, Evidence
from riordan.arrays.constructions import near_one
from riordan.arrays.subgroups import subgroups
from riordan.arrays.triangle import scaled
from riordan.catalog.model import Catalog, Member
from riordan.compute import sequences, verify
from riordan.compute.notation import Numerals, equation, left_side
from riordan.compute.record import Formula, Record, Sizes, Subgroup
from riordan.compute.resolve import array_of, bound
from riordan.compute.statements import Verified
from riordan.compute.studies import Studies
from riordan.compute.subject import Subject
from riordan.errors import FalseStatement, RiordanError
from riordan.formula.construct import add, call, mul, substitute
from riordan.formula.evaluate import lazy
from riordan.formula.portable import keeps_branches
from riordan.formula.tree import UNKNOWN, Z
from riordan.vocabulary import SEQUENCES, TRIANGLES


def _verdict(subject: Subject, sizes: Sizes) -> Evidence | str:
    """The evidence for a pseudo-involution, or the obstacle. A catalog's member must be one."""
    if subject.symbolic:
        limits.check(
            "symbolic-terms", max(sizes.terms, sizes.rows), "the number of terms or rows with symbols"
        )
    reach = 0 if subject.symbolic else max(2 * sizes.terms + 1, sizes.rows)
    verdict = verify.pseudo_involution(subject.array, subject.order, reach)
    if isinstance(verdict, str) and (subject.family.id or subject.array.proved):
        raise FalseStatement(f"this is no pseudo-involution: {verdict}")
    if verdict == PROVED:
        subject.array = replace(subject.array, proved=True)
    return verdict


def _definition(subject: Subject) -> Iterator[Formula]:
    for key in subject.family.definition.formulas:
        tree = bound(subject.catalog, subject.family, key, subject.values)
        yield Formula.of(tree) if key == "equation" else equation(left_side(key), tree)


def _equation(subject: Subject) -> Formula | None:
    keys = subject.family.definition.formulas.keys()
    if "equation" in keys:
        return Formula.of(subject.array.g)
    if not keys & {"gamma", "exp_gamma"} or not (gamma := subject.gamma):
        return None
    if not keeps_branches(near_one(gamma.tree)):
        return None
    right = mul(Z, substitute(gamma.tree, UNKNOWN, unfold=True))
    return equation(UNKNOWN, call("exp", right) if gamma.exponent else add(1, right))


def _subgroups(subject: Subject, numerals: Numerals) -> Iterator[Subgroup]:
    array, n = subject.array, subject.reach
    g, f = lazy(array.g).series(n), lazy(array.f).series(n)
    for name, k in [] if subject.too_short else subgroups(g, f):
        found: object = Evidence("checked", min(g.prec, f.prec))
        if name.endswith(("Appell", "Bell")):
            found = subject.bell and subject.bell.evidence
        # Where g starts as 1, the exponent is taken for 0, and f = z says nothing of f = z g.
        if name == "Bell" and subject.bell and subject.bell.k != 1:
            found = compare(array.f, mul(Z, array.g), n)
        if isinstance(found, Evidence):
            yield Subgroup(name, None if k is None else numerals.one(k), found)


def _record(subject: Subject, member: Member, sizes: Sizes) -> Record | list[RiordanError]:
    numerals, place = Numerals(), subject.family.place
    with subject.at(place):
        verdict = _verdict(subject, sizes)
        array, evidence = subject.array, None if isinstance(verdict, str) else verdict
        # (1, -z) is a pseudo-involution too, and has no B-function.
        paired = evidence if lazy(array.f).series(2)[1] == 1 else None
        if paired:
            verify.check_b_rule(array, min(sizes.rows, subject.order))
    verified = Verified(subject, member, sizes, numerals)
    if verified.errors:
        return verified.errors
    absent = sequences.NEEDS_B if not paired else () if array.exponential else ("beta",)
    terms = {name: partial(sequences.terms_of, array, name) for name in SEQUENCES if name not in absent}
    with subject.at(place):
        studies = Studies(subject, verified.claims, paired)
        series = {
            name: studies.record(name, numerals.listed(listing(sizes.terms)))
            for name, listing in terms.items()
            if name not in TRIANGLES
        }
        samples = {} if subject.symbolic else {name: sequences.sample(x) for name, x in terms.items()}
        matrix = sequences.rows_of(replace(array, exponential=False), sizes.rows)
        return Record(
            family=subject.family.id,
            parameters=numerals.values(member.values),
            exponential=array.exponential,
            definition=tuple(_definition(subject)),
            equation=_equation(subject),
            pseudo_involution=evidence,
            obstacle=verdict if isinstance(verdict, str) else "",
            series=series,
            matrix=numerals.table(scaled(matrix, array.scaling)),
            inverse=numerals.table(sequences.rows_of(array.inverse(), sizes.rows)),
            reduced=numerals.table(scaled(matrix, "reduced")) if array.exponential else (),
            production=numerals.table(array.production_matrix(sizes.rows)),
            subgroups=tuple(_subgroups(subject, numerals)),
            darga=numerals.one(subject.darga) if paired and subject.darga is not None else None,
            b_type=studies.b_type,
            derivation=studies.derivation(series),
            statements=tuple(verified.formulas),
            relations=tuple(verified.relations),
            related=verified.related,
            samples=samples | verified.samples,
            symbolic=numerals.symbolic,
            notes=tuple(verified.notes),
        )


def compute(catalog: Catalog, member: Member, sizes: Sizes) -> Record | list[RiordanError]:
    """The member's record, or all that is wrong with it."""
    family = catalog.families[member.family]
    try:
        array = array_of(catalog, family, member.values)
        return _record(Subject(catalog, family, member.values, array, sizes), member, sizes)
    except RiordanError as error:
        return [error]
