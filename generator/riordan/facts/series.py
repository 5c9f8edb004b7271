"""The facts about a member's g, f, B, A and Z, each building on those before it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from riordan.algebra.minimal import over_budget
from riordan.facts.fact import Fact, holds
from riordan.facts.forms import Forms, Search, names_in
from riordan.facts.record import SeriesRecord, Terms
from riordan.facts.routes import Routes, companion_in_g
from riordan.facts.rules import algebraic, equality, group
from riordan.facts.statements import Equal, MinimalPolynomial, OfType, PseudoInvolution, Statement
from riordan.facts.subject import Subject
from riordan.formula import tree
from riordan.formula.construct import named
from riordan.formula.tree import Node
from riordan.vocabulary import EXPONENTIAL_PAIR


class OwnSeries:
    """Finds the forms of each series when it is made. `claims` are those of the catalog, verified."""

    def __init__(self, subject: Subject, claims: Mapping[str, Fact[Statement]]) -> None:
        self.subject, self._claims = subject, claims
        self.forms: dict[str, Forms] = {}
        self.in_own_series: dict[str, Fact[Equal] | None] = {}
        self.routes: Routes | None = None
        self._find("g")
        if subject.pair is None:
            self._find("f")
        else:
            self._find_companion(subject.pair)
            self._find_b_function(subject.pair)
        for name in ("A", "Z", *(EXPONENTIAL_PAIR if subject.array.exponential else ())):
            self._find_from_the_pair(name)

    def _find(
        self,
        name: str,
        known: Iterable[Fact[Equal] | None] = (),
        source: Fact[MinimalPolynomial] | None = None,
        bases: Sequence[Node] = (),
    ) -> None:
        formulas = [self._in_closed_forms(fact) for fact in (self._given(name), *known) if fact is not None]
        self.forms[name] = Search(self.subject.reach(name), self.subject.hidden_names).forms(
            equality.definition(self.subject.series(name)),
            list(filter(None, formulas)),
            source=source,
            bases=bases,
            may_guess=True,
        )

    def _given(self, name: str) -> Fact[Equal] | None:
        """The catalog's own formula for a series: a claim, or its definition."""
        claim = self._claims.get(name)
        if holds(claim, Equal):
            return claim
        written = self.subject.family.definition.formulas.get(name)
        if written is None or isinstance(written.tree, tree.Terms):
            return None
        return equality.definition(self.subject.series(name))

    def _in_closed_forms(self, fact: Fact[Equal]) -> Fact[Equal] | None:
        """The formula with closed forms in place of the member's own series; None if one has none."""
        used = names_in(fact.statement.right)
        closed = [forms.closed for name, forms in self.forms.items() if self.subject.series(name) in used]
        if None in closed:
            return None
        return equality.substitute(fact, list(filter(None, closed)), self.subject.reach(_name_of(fact)))

    def _other_twin(self, name: str) -> Fact[Equal] | None:
        """The algebraic twin of a series whose own definition has no polynomial."""
        twin = self.forms[name].algebraic_twin
        return None if twin is None or twin.statement.right is self.subject.array.series(name) else twin

    def _find_companion(self, pair: Fact[PseudoInvolution]) -> None:
        n, g = self.subject.reach(), self.forms["g"]
        self.in_own_series["f"] = companion_in_g(self.subject, pair)
        known = [self.in_own_series["f"]]
        if g.closed is not None:
            known.append(group.companion_by_undoing(pair, g.closed, n))
        if twin := self._other_twin("g"):
            known.append(group.companion_of_equal(pair, twin, n))
        self._find("f", known, source=g.polynomial)

    def _find_b_function(self, pair: Fact[PseudoInvolution]) -> None:
        self.routes = Routes(self.subject, pair)
        self.routes.follow()
        self.in_own_series["B"] = self.routes.in_own_series
        known: list[Fact[Equal] | None] = list(self.routes.formulas)
        twin = self._other_twin("f") if pair.is_proved else self.forms["f"].algebraic_twin
        if twin is not None:
            known.insert(0, group.b_function_of_equal(pair, twin, self.subject.reach("B")))
        self._find("B", known, source=self.forms["f"].polynomial, bases=self.routes.bases)

    def _find_from_the_pair(self, name: str) -> None:
        subject, known = self.subject, []
        if self._other_twin("g") or self._other_twin("f"):
            g = self.forms["g"].algebraic_twin or equality.definition(subject.g)
            f = self.forms["f"].algebraic_twin or equality.definition(subject.f)
            y = named(name, subject.array.series(name))
            known.append(group.series_of_equal(y, subject.array, g, f, subject.reach()))
        self._find(name, known)

    def strengthened(self, claim: Fact[Equal]) -> Fact[Equal]:
        """A theorem may prove what the comparison of a claim could only check."""
        name = _name_of(claim)
        if claim.is_proved or name not in self.forms:
            return claim
        n, forms = self.subject.reach(name), self.forms[name]
        for fact in (self.in_own_series.get(name), forms.closed, forms.radical):
            if fact is not None and fact.is_proved:
                outcome = equality.compare(fact.statement.right, claim.statement.right, n)
                if isinstance(outcome, Fact) and outcome.is_proved:
                    return equality.chain(fact, outcome, n) or claim
        return claim

    def record(self, name: str, terms: Terms) -> SeriesRecord:
        if name not in self.forms:
            return SeriesRecord(terms)
        forms, given = self.forms[name], self._given(name)
        record = SeriesRecord(
            terms,
            given=None if given is None else self.strengthened(given),
            in_own_series=self.in_own_series.get(name),
            closed=forms.closed,
            radical=forms.radical,
            polynomial=forms.polynomial,
        )
        if forms.polynomial is None:
            return (
                replace(record, given_up="minimal polynomial")
                if over_budget(self.subject.series(name))
                else record
            )
        if name not in ("g", "f", "B") or self.subject.symbolic:
            return record
        exponential = self.subject.array.exponential and name != "B"
        recurrence = algebraic.recurrence(forms.polynomial, exponential)
        return replace(
            record,
            recurrence=recurrence,
            growth=algebraic.growth(forms.polynomial, exponential),
            given_up=None if recurrence else "recurrence",
        )

    def b_type(self) -> Fact[OfType] | None:
        if "B" not in self.forms:
            return None
        polynomial = self.forms["B"].polynomial
        if polynomial is None:
            return algebraic.type_by_definition(self.subject.series("B"))
        return None if polynomial.mark.is_guess else algebraic.type_by_polynomial(polynomial)


def _name_of(fact: Fact[Equal]) -> str:
    left = fact.statement.left
    return left.name if isinstance(left, tree.Named) else ""
