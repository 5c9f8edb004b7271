"""The facts about a member's g, f, B, A and Z, each building on those before it."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property

from riordan.algebra.elimination.minimal import over_budget
from riordan.facts.record import SeriesRecord, Terms
from riordan.facts.search.forms import Forms, Search, inverts, names_in
from riordan.facts.search.routes import Routes, companion_in_g
from riordan.facts.search.subject import Subject
from riordan.formula.core import tree
from riordan.formula.core.construct import named
from riordan.formula.core.tree import Node
from riordan.omissions import optional
from riordan.proof.fact import Fact, holds
from riordan.proof.rules import algebraic, any_gamma, equality, group, reversion
from riordan.proof.statements import Equal, MinimalPolynomial, OfType, PseudoInvolution, Statement
from riordan.vocabulary import EXPONENTIAL_PAIR

_TERMS_OF_AN_EQUATION = 8


class OwnSeries:
    """Finds the forms of each series when it is made. `claims` are those of the catalog, verified.

    With `main_only`, formulas for A and Z are sought only where they are algebraic, and so cheap.
    """

    def __init__(
        self, subject: Subject, claims: Mapping[str, Fact[Statement]], main_only: bool = False
    ) -> None:
        self.subject, self._claims = subject, claims
        self.forms: dict[str, Forms] = {}
        self.in_own_series: dict[str, Fact[Equal] | None] = {}
        self.routes: Routes | None = None
        self.b_equation: Fact[Equal] | None = None
        self._find("g")
        self._last_resort("g", lambda n: reversion.g_from_z(subject.g, n))
        if subject.pair is None:
            self._find("f")
        else:
            self._find_companion(subject.pair)
            self._find_b_function(subject.pair)
            self._last_resorts(subject.pair)
        for name in ("A", "Z", *(EXPONENTIAL_PAIR if subject.array.exponential else ())):
            if not main_only or name in claims or self.forms["f"].polynomial:
                self._find_from_the_pair(name)

    def _find(
        self,
        name: str,
        known: Iterable[Fact[Equal] | None] = (),
        source: Fact[MinimalPolynomial] | None = None,
        bases: Sequence[Node] = (),
    ) -> None:
        known = (self._given(name), *known, *self._by_the_theorem(name))
        formulas = [self._in_closed_forms(fact) for fact in known if fact is not None]
        self.forms[name] = Search(self.subject.reach(name), self.subject.hidden_names).forms(
            equality.definition(self.subject.series(name)),
            list(filter(None, formulas)),
            source=source,
            bases=bases,
            may_guess=True,
        )

    def _by_the_theorem(self, name: str) -> list[Fact[Equal]]:
        return [fact for fact in self.subject.proved if _name_of(fact) == name]

    def _last_resort(self, name: str, formula: Callable[[int], Fact[Equal] | None]) -> None:
        """A family gets a formula even if it needs rev. A member's terms or polynomial say more than that."""
        if self.subject.symbolic and self.forms[name].closed is None:
            n = self.subject.reach(name)
            own = equality.in_standard_names(equality.definition(self.subject.series(name)), n)
            found = own or formula(n)
            if found is not None and Search(n, self.subject.hidden_names).is_usable(found.statement.right):
                self.forms[name] = replace(self.forms[name], closed=found)

    def _last_resorts(self, pair: Fact[PseudoInvolution]) -> None:
        self._last_resort("B", lambda _: self.routes.by_reversion if self.routes else None)
        g, b = self.forms["g"].closed, self.forms["B"].closed
        self._last_resort("f", lambda n: g and reversion.f_from_g(pair, g, n))
        self._last_resort("f", lambda n: b and reversion.f_from_b(pair, b, n))
        f = self.forms["f"].closed
        self._last_resort("B", lambda n: f and reversion.b_from_f(pair, f, n))
        has_nothing = b is None and self.forms["B"].polynomial is None and not self.in_own_series["B"]
        if g is not None and has_nothing:
            self.b_equation = any_gamma.equation_for_b(pair, g, _TERMS_OF_AN_EQUATION)

    @cached_property
    def _same_companion(self) -> "OwnSeries | None":
        """Those of the family of whose g this one is a power. With symbols they are far the simpler."""
        link = self.subject.family.definition.link
        if link is None or link.operation != "power" or not self.subject.symbolic:
            return None
        return OwnSeries(self.subject.source(link), {}, main_only=True)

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
        if source := self._same_companion:
            known.append(source.forms["f"].closed)
        self._find("f", known, source=g.polynomial)

    def _find_b_function(self, pair: Fact[PseudoInvolution]) -> None:
        self.routes = Routes(self.subject, pair)
        source = self._same_companion
        theirs = source.forms["B"].closed if source and "B" in source.forms else None
        if source and theirs and source.subject.pair:
            same = group.b_of_same_companion(pair, source.subject.pair, theirs, self.subject.reach("B"))
            if same is not None and inverts(same.statement.right):
                self.routes.by_reversion = same
            elif same is not None:
                self.routes.formulas.append(same)
        else:
            with optional("a route to B"):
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
        known = [self.in_own_series.get(name), forms.closed, forms.radical, *self._by_the_theorem(name)]
        if name == "B" and self.routes is not None:
            known += (fact for fact in self.routes.theorems if fact.statement.left is claim.statement.left)
        # The very same formula needs no algebra.
        for fact in sorted(
            filter(None, known), key=lambda fact: fact.statement.right is not claim.statement.right
        ):
            if fact.is_proved:
                outcome = equality.compare(fact.statement.right, claim.statement.right, n)
                if isinstance(outcome, Fact) and outcome.is_proved:
                    return equality.chain(fact, outcome, n) or claim
        if name in ("f", "B") and self.subject.symbolic:
            outcome = equality.compare(claim.statement.left, claim.statement.right, n)
            return outcome if isinstance(outcome, Fact) else claim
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
        with optional(f"the recurrence of {name}"):
            recurrence = algebraic.recurrence(forms.polynomial, exponential)
            record = replace(record, recurrence=recurrence, given_up=None if recurrence else "recurrence")
        with optional(f"the growth of {name}"):
            return replace(record, growth=algebraic.growth(forms.polynomial, exponential))
        return record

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
