"""Computing and verifying one member."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial

from riordan import limits
from riordan.algebra.forms import Form
from riordan.algebra.minimal import derived
from riordan.algebra.status import PROVED, Evidence
from riordan.arrays.array import Array
from riordan.arrays.companion import companion
from riordan.arrays.subgroups import subgroups
from riordan.arrays.triangle import Rows, scaled
from riordan.catalog.model import Catalog, Link, Member, Related
from riordan.compute import sequences, verify
from riordan.compute.derivation import Derivation
from riordan.compute.description import Study, describe, study, with_recurrence
from riordan.compute.notation import equation, left_side
from riordan.compute.record import (
    Formula,
    Numbers,
    Record,
    RelatedRecord,
    RelationRecord,
    SeriesRecord,
    Sizes,
    Step,
    Subgroup,
    Table,
)
from riordan.compute.resolve import array_of, bound, target_values
from riordan.compute.subject import Subject
from riordan.errors import FalseStatement, RiordanError
from riordan.formula import construct
from riordan.formula.evaluate import lazy
from riordan.formula.latex import latex
from riordan.formula.polynomials import coefficients_in, degree_in
from riordan.formula.printer import explicit
from riordan.formula.scope import is_standard
from riordan.formula.standard import STANDARD_SERIES
from riordan.formula.tree import UNKNOWN, Apply, Call, Inverse, Named, Node, Number, Reference, Root, Symbol, Terms, Z, is_finite, walk
from riordan.series.scalars import Quotient, Scalar
from riordan.vocabulary import SEQUENCES

class Problems(Exception):
    """Everything that is wrong with one member."""

    def __init__(self, errors: list[RiordanError]) -> None:
        self.errors = errors


class _Computation:
    def __init__(self, catalog: Catalog, member: Member, sizes: Sizes) -> None:
        self.member, self.sizes = member, sizes
        self.family = catalog.families[member.family]
        self.subject = Subject(catalog, self.family, member.values, array_of(catalog, self.family, member.values))
        if self.subject.symbolic:
            limits.check("symbolic-terms", max(sizes.terms, sizes.rows), "the number of terms or rows with symbols")
        self.errors: list[RiordanError] = []
        self.notes: list[str] = []
        self.symbolic: dict[str, str] = {}
        self.claims: dict[str, Form] = {}
        self.statements: list[Formula] = []
        self.relations: list[RelationRecord] = []

    def number(self, value: Scalar) -> str:
        if not isinstance(value, Quotient):
            return str(value)
        written = explicit(Number(value))
        self.symbolic[written] = latex(Number(value))
        return written

    def numbers(self, values: Iterable[Scalar]) -> Numbers:
        return tuple(map(self.number, values))

    def table(self, rows: Rows) -> Table:
        return tuple(map(self.numbers, rows))

    def attempt(self, check: Callable[..., object], *arguments: object) -> None:
        try:
            check(*arguments)
        except RiordanError as error:
            # The catalog vouches for its claims at the listed values only.
            if self.member.listed:
                self.errors.append(error)
            else:
                self.notes.append(f"A claim of the family is left out at these values: {error}")

    def claim(self, key: str) -> None:
        tree, evidence = verify.check_claim(self.subject, key, self.member.statements.claims[key])
        self.claims[key] = Form(tree, evidence)
        if key not in ("g", "f", "B", "A", "Z", "darga"):
            self.statements.append(equation(left_side(key), tree, evidence=evidence))

    def relation(self, link: Link, evidence: Evidence | None = None) -> None:
        subject = self.subject
        evidence = evidence or verify.check_relation(subject, link)
        values = target_values(subject.catalog, link, subject.values)
        by, power = (written and Formula.of(subject.bind(written.tree)) for written in (link.by, link.power))
        parameters = {name: self.number(value) for name, value in values.items()}
        self.relations.append(RelationRecord(link.operation, link.family, parameters, by, power and power.text, evidence))

    def verdict(self) -> Evidence | str:
        subject, array = self.subject, self.subject.array
        reach = 0 if subject.symbolic else max(2 * self.sizes.terms + 1, self.sizes.rows)
        verdict = verify.pseudo_involution(array, subject.order, reach)
        if isinstance(verdict, str) and (self.family.id or array.proved):
            raise FalseStatement(f"this is no pseudo-involution: {verdict}")
        subject.array = replace(array, proved=True) if verdict == PROVED else array
        return verdict

    def check(self) -> None:
        statements = self.member.statements
        for key in statements.claims:
            self.attempt(self.claim, key)
        for identity in statements.identities:
            self.attempt(lambda x: self.statements.append(Formula.of(*verify.check_identity(self.subject, x))), identity)
        if self.family.definition.link:
            self.relation(self.family.definition.link, PROVED)
        for link in self.family.relations if self.member.listed else ():
            if link.when.items() <= self.member.values.items():
                self.attempt(self.relation, link)

    def definition(self) -> tuple[Formula, ...]:
        catalog, values = self.subject.catalog, self.member.values
        trees = {key: bound(catalog, self.family, key, values) for key in self.family.definition.formulas}
        return tuple(Formula.of(x) if isinstance(x, Root) else equation(left_side(key), x) for key, x in trees.items())

    def equation(self) -> Formula | None:
        keys, gamma = self.family.definition.formulas, self.subject.gamma
        if "equation" in keys:
            return Formula.of(self.subject.array.g)
        if not gamma or not keys.keys() & {"gamma", "exp_gamma"}:
            return None
        right = construct.mul(Z, construct.substitute(gamma.tree, UNKNOWN, unfold=True))
        return equation(UNKNOWN, construct.call("exp", right) if gamma.exponent else construct.add(1, right))

    def given(self, name: str) -> Form | None:
        """The catalog's own formula for a series: a claim, or its definition."""
        if name in self.claims or name not in self.family.definition.formulas:
            return self.claims.get(name)
        tree = bound(self.subject.catalog, self.family, name, self.member.values)
        return None if isinstance(tree, Terms) else Form(tree, PROVED)

    def studies(self, derivation: Derivation, paired: Evidence | None, has_b: bool) -> dict[str, Study]:
        subject, array = self.subject, self.subject.array
        found: dict[str, Study] = {}

        def closed(forms: Iterable[Form | None]) -> list[Form]:
            """The forms, with closed ones in place of the member's own series."""
            usable = []
            for form in filter(None, forms):
                names = [x for x in walk(form.tree, closed=(Named,)) if isinstance(x, Named) and x.name in found]
                parts = {x: part for x in names if (part := found[x.name].closed)}
                evidence = form.evidence
                for part in parts.values():
                    evidence &= part.evidence
                if len(parts) == len(names):
                    usable.append(Form(construct.replace(form.tree, {x: part.tree for x, part in parts.items()}), evidence))
            return usable

        def look(name: str, forms: Iterable[Form | None] = (), model: Form | None = None) -> None:
            hints, models = closed([self.given(name), *forms]), [model] if model else []
            bases = derivation.bases if name == "B" else ()
            found[name] = study(subject.series(name), subject.order, hints, models, bases, derivation.avoid)

        look("g")
        g = found["g"].model
        if paired and has_b:
            derivation.companion(found["g"].closed)
        derived_f = Form(companion(g.tree), g.evidence) if g and is_finite(array.g) and array.proved else None
        look("f", [derivation.f_in_g, *derivation.f_forms], derived_f)
        f = found["f"].model
        model = f and Array(g.tree if g else array.g, f.tree)
        if has_b:
            derivation.b_function()
            look("B", derivation.b_forms, f and model and Form(model.b_function, f.evidence))
        look("A", model=f and model and Form(model.a_function, f.evidence))
        look("Z", model=g and f and model and Form(model.z_function, f.evidence & g.evidence))
        return found

    def series(self, studies: dict[str, Study], derivation: Derivation, paired: Evidence | None) -> dict[str, SeriesRecord]:
        array, order, found = self.subject.array, self.subject.order, {}
        for name in ("g", "f", "B", "beta", "A", "Z", "row_sums", "antidiagonal_sums", "column_1", "column_2"):
            if name in sequences.NEEDS_B and ("B" not in studies or (name == "beta" and not array.exponential)):
                continue
            terms = self.numbers(sequences.terms_of(array, name, self.sizes.terms))
            if name not in studies:
                found[name] = SeriesRecord(terms)
                continue
            leading = {"f": derivation.f_in_g, "B": derivation.b_in_d}.get(name)
            found[name] = describe(studies[name], terms, self.given(name), leading)
            if name in ("g", "f", "B"):
                found[name] = with_recurrence(found[name], studies[name], order, array.exponential and name != "B")
        return found

    def subgroups(self) -> tuple[Subgroup, ...]:
        subject = self.subject
        g, f = (lazy(tree).series(subject.order) for tree in (subject.array.g, subject.array.f))
        found = []
        for name, k in subgroups(g, f):
            evidence: Evidence | None = Evidence("checked", min(g.prec, f.prec))
            if name in ("Appell", "k-Bell") or (name == "Bell" and subject.bell and subject.bell.k == 1):
                evidence = subject.bell and subject.bell.evidence
            if evidence:
                found.append(Subgroup(name, None if k is None else self.number(k), evidence))
        return tuple(found)

    def related(self, item: Related, records: dict[str, RelatedRecord], samples: dict[str, Numbers]) -> None:
        with self.subject.at(item.formulas[0].place):
            trees = [self.subject.bind(written.tree) for written in item.formulas]
            if len(trees) == 1:
                terms, rows = partial(sequences.coefficients, trees[0], exponential=item.exponential), []
            else:
                array = Array(trees[0], trees[1], item.exponential)
                terms, rows = partial(sequences.by_rows, array), array.matrix(min(self.sizes.rows, 7))
            formulas = tuple(map(Formula.of, trees))
            records[item.key] = RelatedRecord(formulas, self.numbers(terms(self.sizes.terms)), self.table(rows))
            samples[item.key] = sequences.sample(terms)

    def record(self) -> Record:
        subject, sizes = self.subject, self.sizes
        with subject.at(self.family.place):
            verdict = self.verdict()
            array, paired = subject.array, None if isinstance(verdict, str) else verdict
            has_b = bool(paired) and lazy(array.f).series(2)[1] == 1
            if has_b:
                verify.check_b_rule(array, min(sizes.rows, subject.order))
        self.check()
        related: dict[str, RelatedRecord] = {}
        samples: dict[str, Numbers] = {}
        for item in self.member.statements.related:
            self.attempt(self.related, item, related, samples)
        if self.errors:
            raise Problems(self.errors)
        with subject.at(self.family.place):
            derivation = Derivation(subject, _redefined(subject.catalog))
            studies = self.studies(derivation, paired, has_b)
            series = self.series(studies, derivation, paired)
            for name in () if subject.symbolic else SEQUENCES:
                if name in series or name in sequences.TRIANGLES:
                    samples[name] = sequences.sample(partial(sequences.terms_of, array, name))
            matrix = sequences.rows_of(replace(array, exponential=False), sizes.rows)
            return Record(
                family=self.family.id,
                parameters={name: self.number(value) for name, value in self.member.values.items()},
                exponential=array.exponential,
                definition=self.definition(),
                equation=self.equation(),
                pseudo_involution=paired,
                obstacle=verdict if isinstance(verdict, str) else "",
                series=series,
                matrix=self.table(scaled(matrix, array.scaling)),
                inverse=self.table(sequences.rows_of(array.inverse(), sizes.rows)),
                reduced=self.table(scaled(matrix, "reduced")) if array.exponential else (),
                production=self.table(array.production_matrix(sizes.rows)),
                subgroups=self.subgroups(),
                darga=self.number(subject.darga) if paired and subject.darga is not None else None,
                b_type=_b_type(studies["B"], series["B"]) if has_b else None,
                derivation=(*derivation.steps, *_elimination(series)),
                statements=tuple(self.statements),
                relations=tuple(self.relations),
                related=related,
                samples=samples,
                symbolic=self.symbolic,
                notes=tuple(self.notes),
            )


def _redefined(catalog: Catalog) -> frozenset[str]:
    """The standard names to which the catalog gives another meaning."""
    scope, changed = catalog.scope, set()
    for name, count in scope.own.keys() & STANDARD_SERIES.keys():
        try:
            samples = [scope.named(name, [k + i for i in range(count)]) for k in (2, 5)]
            same = all(isinstance(x, Named) and is_standard(x) for x in samples)
        except RiordanError:
            same = False
        changed |= set() if same else {name}
    return frozenset(changed)


def _b_type(b: Study, record: SeriesRecord) -> str:
    p = derived(b.model.tree) if b.model and b.model.evidence.status != "guessed" else None
    if p is None:
        in_form = not any(isinstance(node, Call | Terms) for node in walk(b.tree))
        return "algebraic" if record.given_up and in_form else "other"
    if degree_in(p, "y") > 1:
        return "algebraic"
    return "rational" if degree_in(coefficients_in(p, "y")[1], "z") > 0 else "polynomial"


def _elimination(series: dict[str, SeriesRecord]) -> list[Step]:
    if "B" not in series or not (result := series["B"].minimal_polynomial) or not series["f"].minimal_polynomial:
        return []
    start = (
        "From the minimal polynomial $P(z,g) = 0$ follows $P(-f,1/g) = 0$, and the resultant in $g$ gives that of $f$."
        if series["g"].minimal_polynomial
        else "The companion is algebraic."
    )
    return [
        Step(
            f"{start} With $p = zf$ and $f = z+pB$, eliminating $z$ leaves this polynomial, of which $y = B$ is a root:",
            (result,),
        )
    ]


def compute(catalog: Catalog, member: Member, sizes: Sizes) -> Record | list[RiordanError]:
    """The member's record, or all that is wrong with it."""
    try:
        return _Computation(catalog, member, sizes).record()
    except Problems as problems:
        return problems.errors
    except RiordanError as error:
        return [error]
