"""The closed forms of a member's g, f, B, A and Z, each building on those before it."""

from collections.abc import Iterable, Mapping

from riordan.algebra.evidence import check
from riordan.algebra.forms import Form
from riordan.algebra.minimal import derived, over_budget
from riordan.algebra.status import PROVED, Evidence
from riordan.arrays.array import Array
from riordan.arrays.companion import companion
from riordan.compute.derivation import Derivation
from riordan.compute.description import Study, describe, study, with_recurrence
from riordan.compute.record import Numbers, SeriesRecord, Step
from riordan.compute.resolve import bound
from riordan.compute.subject import Subject
from riordan.formula.construct import replace
from riordan.formula.evaluate import lazy
from riordan.formula.polynomials import coefficients_in, degree_in
from riordan.formula.tree import Call, Named, Node, Terms, is_finite, walk
from riordan.series.scalars import Quotient


class Studies:
    """`paired` is the evidence for a pseudo-involution with a B-function, if the array is one."""

    def __init__(self, subject: Subject, claims: Mapping[str, Form], paired: Evidence | None) -> None:
        self._subject, self._claims = subject, claims
        symbols = {name for name, value in subject.values.items() if isinstance(value, Quotient)}
        self._derivation = steps = Derivation(subject, subject.catalog.scope.redefined() | symbols)
        self._found: dict[str, Study] = {}
        array = subject.array
        g = self._study("g")
        if paired:
            steps.companion(self._found["g"].closed)
        # A guess about g is a guess about its companion too.
        guessed = Form(companion(g.tree), g.evidence) if g and is_finite(array.g) and array.proved else None
        f = self._study("f", [steps.f_in_g, *steps.f_forms], guessed)
        model = Array(g.tree if g else array.g, f.tree if f else array.f)
        if paired:
            steps.b_function()
            rests_on = PROVED if array.proved else paired
            self._study("B", steps.b_forms, f and Form(model.b_function, f.evidence), rests_on)
        self._study("A", model=f and Form(model.a_function, f.evidence))
        self._study("Z", model=g and f and Form(model.z_function, f.evidence & g.evidence))

    def _given(self, name: str) -> Form | None:
        """The catalog's own formula for a series: a claim, or its definition."""
        subject = self._subject
        if name in self._claims or name not in subject.family.definition.formulas:
            return self._claims.get(name)
        tree = bound(subject.catalog, subject.family, name, subject.values)
        return None if isinstance(tree, Terms) else Form(tree, PROVED)

    def _closed(self, form: Form) -> Form | None:
        """The form, with closed ones in place of the member's own series."""
        parts: dict[Node, Node] = {}
        evidence = form.evidence
        for node in walk(form.tree, closed=(Named,)):
            if isinstance(node, Named) and (known := self._found.get(node.name)) and node.body is known.tree:
                if known.closed is None:
                    return None
                parts[node], evidence = known.closed.tree, evidence & known.closed.evidence
        return Form(replace(form.tree, parts), evidence)

    def _unrefuted(self, y: Node, form: Form | None) -> Form | None:
        """The form, unless it is unproved and fails on the terms shown, or no term is known."""
        subject = self._subject
        if form is None or form.evidence == PROVED or not (subject.reach > subject.order or is_finite(y)):
            return form
        found = check(y, form.tree, subject.reach)
        if not isinstance(found, Evidence) or lazy(y).series(1).prec < 1:
            return None
        return Form(form.tree, form.evidence & found) if is_finite(y) else form

    def _study(
        self,
        name: str,
        forms: Iterable[Form | None] = (),
        model: Form | None = None,
        rests_on: Evidence = PROVED,
    ) -> Form | None:
        """Returns an equal series that has a minimal polynomial, if one is found."""
        hints = [hint for form in (self._given(name), *forms) if form and (hint := self._closed(form))]
        steps, tree = self._derivation, self._subject.series(name)
        order = self._subject.order
        if name == "B" and self._subject.symbolic:
            # n terms of B take 2n of f, and each term in symbols costs several times the one before.
            order = max(order // 2 + 1, min(order, self._subject.shown.terms))
        found = study(tree, order, hints, model, steps.bases if name == "B" else (), steps.avoid)
        forms = (self._unrefuted(tree, form) for form in (found.model, found.closed, found.radical))
        self._found[name] = Study(tree, *forms).resting_on(rests_on)
        return self._found[name].model

    def record(self, name: str, terms: Numbers) -> SeriesRecord:
        if name not in self._found:
            return SeriesRecord(terms)
        found, subject = self._found[name], self._subject
        leading = {"f": self._derivation.f_in_g, "B": self._derivation.b_by_steps}.get(name)
        leading = self._unrefuted(found.tree, leading)
        record = describe(found, terms, self._given(name), leading)
        if name in ("A", "Z"):
            return record
        return with_recurrence(record, found, subject.order, subject.array.exponential and name != "B")

    @property
    def b_type(self) -> str | None:
        if (b := self._found.get("B")) is None:
            return None
        p = derived(b.model.tree) if b.model and b.model.evidence.status != "guessed" else None
        if p is None:
            in_form = not any(isinstance(node, Call | Terms) for node in walk(b.tree))
            return "algebraic" if over_budget(b.tree) and in_form else "other"
        if degree_in(p, "y") > 1:
            return "algebraic"
        return "rational" if degree_in(coefficients_in(p, "y")[1], "z") > 0 else "polynomial"

    def derivation(self, series: Mapping[str, SeriesRecord]) -> tuple[Step, ...]:
        g, f, b = (series[name].minimal_polynomial if name in series else None for name in ("g", "f", "B"))
        if not (f and b):
            return tuple(self._derivation.steps)
        start = (
            "From the minimal polynomial $P(z,g) = 0$ follows $P(-f,1/g) = 0$, "
            "and eliminating $g$ gives that of $f$."
            if g and "z" in g.text
            else "The companion is algebraic."
        )
        then = "With $p = zf$ and $f = z+pB$, eliminating $z$ and writing $z$ for $p$ leaves, for $y = B$,"
        return (*self._derivation.steps, Step(f"{start} {then}", (b,)))
