"""Everything about one series: its forms, its minimal polynomial, its recurrence and its growth."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from flint import fmpz_poly

from riordan.algebra.asymptotics import growth
from riordan.algebra.evidence import check
from riordan.algebra.fast import by_newton
from riordan.algebra.forms import Form, closed_form, radical_form
from riordan.algebra.guess import guess
from riordan.algebra.minimal import derived, over_budget
from riordan.algebra.recurrence import recurrence
from riordan.algebra.ring import has_symbols, value_at
from riordan.algebra.status import PROVED, Evidence
from riordan.compute.record import Formula, GrowthRecord, Numbers, RecurrenceRecord, SeriesRecord
from riordan.errors import InputError
from riordan.formula import cas
from riordan.formula.construct import add, mul, polynomial, power, sub
from riordan.formula.evaluate import lazy
from riordan.formula.polynomials import expanded
from riordan.formula.printer import text
from riordan.formula.tree import Apply, Equation, Node, Reference, Symbol, is_finite
from riordan.series.scalars import factorial

# Formulas longer than this, in characters, are in the JSON only.
READABLE, READABLE_RECURRENCE = 130, 420


@dataclass(frozen=True)
class Study:
    """A series, an equal one that has a minimal polynomial, and the best formula for it."""

    tree: Node
    model: Form | None
    closed: Form | None
    radical: Form | None

    def resting_on(self, evidence: Evidence) -> "Study":
        forms = (self.model, self.closed, self.radical)
        return Study(self.tree, *(form and Form(form.tree, form.evidence & evidence) for form in forms))


def _model(y: Node, order: int, candidates: Iterable[Form]) -> Form | None:
    for form in (Form(y, PROVED), *candidates):
        p = derived(form.tree)
        if p is not None and value_at(p, {"y": lazy(y).series}, order).vanishes:
            return form
    if over_budget(y) or has_symbols(y):
        return None
    if not (found := guess(lazy(y).series(order if not is_finite(y) else 200))):
        return None
    # A formula gives any number of terms, so a guess about it must survive many more.
    known, more = lazy(y).series(order).prec, check(y, found.tree, 3 * order)
    if not isinstance(more, Evidence):
        return None
    return Form(found.tree, Evidence("guessed", found.spare + (0 if is_finite(y) else more.terms - known)))


def study(
    y: Node,
    order: int,
    hints: Sequence[Form],
    equal: Form | None,
    bases: Iterable[Node],
    avoid: Iterable[str],
) -> Study:
    """`hints` are formulas for y; `equal` is a series equal to it, which may have a minimal polynomial."""
    model = _model(y, order, filter(None, (equal, *hints)))
    basis = model or Form(y, PROVED)
    closed = closed_form(basis.tree, order, hints, bases, avoid)
    return Study(y, model, closed, radical_form(basis.tree, order, closed)).resting_on(basis.evidence)


def _in_n(p: fmpz_poly) -> Node:
    """A polynomial in n, factored, each factor by descending powers."""
    unit, factors = p.factor()
    written = (
        add(*(mul(c, power(Symbol("n"), i)) for i, c in reversed(list(enumerate(f.coeffs())))))
        for f, _ in factors
    )
    return mul(unit, *(power(tree, e) for tree, (_, e) in zip(written, factors)))


def _recurrence(model: Form, y: Node, order: int, exponential: bool) -> RecurrenceRecord | None:
    if (rule := recurrence(model.tree)) is None:
        return None
    rule = rule.for_exponential() if exponential else rule
    count = max(order, rule.start + 8)
    terms = by_newton(model.tree if is_finite(y) or count > order else y, count)
    terms = [term * factorial(n) for n, term in enumerate(terms)] if exponential else terms
    if not all(rule.holds(terms, n) for n in range(rule.start, count)):
        return None
    rule, formula = rule.earliest(terms), None
    table = tuple(tuple(map(str, c.coeffs())) or ("0",) for c in rule.coefficients)
    if sum(len(number) for row in table for number in row) < READABLE_RECURRENCE:
        first, *rest = (
            mul(_in_n(-c if i else c), Apply(Reference("a", ()), sub(Symbol("n"), i)))
            for i, c in enumerate(rule.coefficients)
            if c != 0
        )
        equation = Equation(first, add(*rest))
        formula = Formula.of(equation, model.evidence) if len(text(equation)) <= READABLE_RECURRENCE else None
    return RecurrenceRecord(table, rule.start, formula, model.evidence)


def _growth(model: Form, exponential: bool) -> GrowthRecord | None:
    if (found := growth(model.tree)) is None:
        return None
    exact = found.exact_rate and Formula.of(found.exact_rate)
    exponent = None if found.exponent is None else str(found.exponent)
    return GrowthRecord(found.rate, exact, found.sign, found.constant, exponent, exponential, model.evidence)


def _program(subject: Study) -> dict[str, str]:
    for form in (subject.radical, subject.closed):
        with suppress(InputError):
            if form and form.evidence.status != "guessed" and (found := cas.program(form.tree)):
                return found
    series = lazy(subject.tree).series(6 if has_symbols(subject.tree) else cas.ORDER)
    return cas.truncated(polynomial(series.coefficients()), series.prec)


def describe(subject: Study, terms: Numbers, claim: Form | None, leading: Form | None) -> SeriesRecord:
    """`leading` is a form in the member's own series, to show after the claim and before the closed ones."""
    candidates = [form for form in (claim, leading, subject.closed, subject.radical) if form]

    def formula(form: Form | None) -> Formula | None:
        if form is None:
            return None
        # A theorem may prove what the comparison of a claim could only check.
        twins = (other.evidence for other in candidates if text(other.tree) == text(form.tree))
        return Formula.of(form.tree, PROVED if PROVED in twins else form.evidence)

    said, closed, radical = formula(claim), formula(subject.closed), formula(subject.radical)
    made = [
        form
        for form in (formula(leading), closed, radical if closed is None or closed.names else None)
        if form
    ]
    made = [form for form in made if form is made[0] or "rev(" not in form.text]
    shown = [form for i, form in enumerate(made) if len(form.text) <= READABLE * (1 if i or said else 3)]
    forms: dict[str, Formula] = {}
    for form in filter(None, (said, *shown)):
        forms.setdefault(form.text, form)
    p = subject.model and derived(subject.model.tree)
    return SeriesRecord(
        terms,
        tuple(forms.values()),
        said,
        closed,
        radical,
        Formula.of(expanded(p), subject.model.evidence) if subject.model and p is not None else None,
        given_up="minimal polynomial" if not subject.model and over_budget(subject.tree) else None,
        cas=_program(subject),
    )


def with_recurrence(record: SeriesRecord, subject: Study, order: int, exponential: bool) -> SeriesRecord:
    if subject.model is None or has_symbols(subject.tree):
        return record
    rule = _recurrence(subject.model, subject.tree, order, exponential)
    return replace(
        record,
        recurrence=rule,
        growth=_growth(subject.model, exponential),
        given_up=None if rule else "recurrence",
    )
