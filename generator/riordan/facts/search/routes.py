"""Which of the paper's theorems apply to a pseudo-involution, and what they give for f and B."""

from dataclasses import dataclass, field, replace

from flint import fmpq

from riordan.algebra.elimination.minimal import derived
from riordan.algebra.guessing.standard import may_be_standard
from riordan.arrays.subgroups import period
from riordan.facts.record import SeriesRecord
from riordan.facts.search.forms import Search, names_in
from riordan.facts.search.subject import Subject
from riordan.formula.core.construct import div
from riordan.formula.core.tree import Apply, Named, Node, Z, is_finite, walk
from riordan.formula.expand.evaluate import lazy
from riordan.proof.fact import Fact
from riordan.proof.rules import any_gamma, b_function, equality, gamma, group, reversion
from riordan.proof.statements import Equal, FromPalindrome, HasGamma, PseudoInvolution

# The series on the way are checked on few terms. What they yield is checked on all.
_CHECKED, _FEW = 12, 5
_LARGEST_AERATION = 25


def companion_in_g(subject: Subject, pair: Fact[PseudoInvolution]) -> Fact[Equal] | None:
    if subject.bell is not None:
        return subject.bell
    by_gamma = None if subject.gamma is None else gamma.theorem_2(pair, subject.gamma, subject.reach())
    return by_gamma or group.companion_from_polynomial(pair, subject.reach())


@dataclass
class Routes:
    """Follows the route to B that suits the member, and collects what turns up on the way."""

    subject: Subject
    pair: Fact[PseudoInvolution]
    # The theorems' own statements.
    theorems: list[Fact[Equal]] = field(default_factory=list)
    auxiliary: dict[Node, SeriesRecord] = field(default_factory=dict)
    # Formulas for B with closed forms for the auxiliary series, or where there are none, one in D or E.
    formulas: list[Fact[Equal]] = field(default_factory=list)
    in_own_series: Fact[Equal] | None = None
    # One with rev, in case there is no other.
    by_reversion: Fact[Equal] | None = None
    # Standard series that turned up in D. B may be rational in one of them.
    bases: list[Node] = field(default_factory=list)

    def follow(self) -> None:
        subject = self.subject
        if is_finite(subject.f):
            return
        exponential = subject.gamma is not None and subject.gamma.statement.exponential
        # With a γ that is neither a formula nor algebraic, nothing could be said of δ or ε.
        within_reach = subject.gamma is not None or derived(subject.g) is not None
        if not within_reach or subject.palindrome(exponential) is None:
            self._twin_powers()
            if not self.theorems and subject.any_gamma is not None:
                self._eta_and_h(subject.any_gamma)
        elif exponential:
            self._theorem_30()
        else:
            self._theorem_26()

    def _closed(self, definition: Fact[Equal], *known: Fact[Equal] | None) -> Fact[Equal] | None:
        """A closed form of an auxiliary series, which is noted."""
        y = definition.statement.left
        search = Search(min(self.subject.order, _CHECKED), self.subject.hidden_names)
        if self.subject.symbolic and lazy(y).series(1)[0] != 0 and not may_be_standard(y):
            search = replace(search, recognizes=False)
        closed = search.forms(definition, list(filter(None, known))).closed
        self.auxiliary[y] = SeriesRecord((), closed=closed)
        return closed

    def _closed_d(self, delta: Fact[FromPalindrome], big: Fact[FromPalindrome]) -> Fact[Equal] | None:
        by_factors = any_gamma.delta_of_factors(delta, _CHECKED) if self.subject.symbolic else None
        small = self._closed(delta, by_factors)
        closed = self._closed(big)
        if closed is None and small is not None and self.subject.symbolic:
            y, formula = big.statement.left, any_gamma.d_by_reversion(big, small, _FEW)
            self.auxiliary[y] = replace(self.auxiliary[y], in_own_series=formula)
        if closed is not None:
            inside = walk(closed.statement.right, closed=(Named, Apply))
            self.bases += [node for node in inside if isinstance(node, Named | Apply)]
        return closed

    def _conclude(self, theorem: Fact[Equal], *closed: Fact[Equal] | None) -> None:
        """Note the formula for B that a theorem gives with these closed forms put in."""
        n = self.subject.reach("B")
        if formula := equality.substitute(theorem, list(filter(None, closed)), n):
            self.formulas.append(formula)

    def _eta_and_h(self, known: Fact[HasGamma]) -> None:
        theorem = any_gamma.b_by_eta_and_h(self.pair, known, min(self.subject.reach("B"), _CHECKED // 2))
        if theorem is not None:
            self.theorems.append(theorem)
            if self.subject.symbolic:
                self.in_own_series = theorem
                self.by_reversion = reversion.with_eta_and_h_written_out(theorem, _FEW)

    def _theorem_26(self) -> None:
        subject, n = self.subject, self.subject.reach("B")
        general = b_function.theorem_26(self.pair, subject.big_d, n)
        if general is None:
            return
        by_parity = b_function.theorem_26_by_parity(self.pair, subject.big_d, n)
        closed = self._closed_d(subject.delta, subject.big_d)
        if closed is None:
            self.theorems.append(general)
            self.in_own_series = general
            if subject.symbolic and (small := self.auxiliary[subject.delta.statement.left].closed):
                self.by_reversion = reversion.b_from_delta(self.pair, subject.big_d, small, n)
        elif by_parity is None:
            self.theorems.append(general)
            self._conclude(general, closed)
        else:
            self.theorems.append(by_parity)
            self._conclude(by_parity, closed, *self._closed_parts(by_parity, closed))

    def _closed_parts(self, theorem: Fact[Equal], big: Fact[Equal]) -> list[Fact[Equal]]:
        """Closed forms for the parts that the formula for an odd darga names, each a formula in D."""
        search = Search(min(self.subject.order, _CHECKED), self.subject.hidden_names)
        found = []
        for part in names_in(theorem.statement.right):
            if not part.polynomial and part is not big.statement.left:
                in_closed_d = equality.substitute(equality.definition(part), [big], search.n)
                if in_closed_d is not None:
                    found.append(search.forms(in_closed_d).closed or in_closed_d)
        return found

    def _theorem_30(self) -> None:
        subject = self.subject
        theorem = b_function.theorem_30(self.pair, subject.big_e, subject.reach("B"))
        if theorem is None:
            return
        self.theorems.append(theorem)
        self.auxiliary[subject.epsilon.statement.left] = SeriesRecord((), closed=subject.epsilon)
        closed = self._closed(subject.big_e)
        if closed is None:
            self.in_own_series = theorem
        self._conclude(theorem, closed)

    def _twin_powers(self) -> None:
        subject, n = self.subject, self.subject.reach("B")
        q = period(lazy(div(subject.f, Z)).series(subject.order))
        if q % 2 == 0 or not 3 <= q <= _LARGEST_AERATION:
            return
        aeration = b_function.aerated(subject.f, q, subject.array_reach)
        if aeration is None:
            return
        # Corollary 37 gives B from the D of the twin.
        twins = b_function.twin(self.pair, aeration)
        bell = group.k_bell(twins.statement.g, twins.statement.f, fmpq(q), _CHECKED)
        palindrome = None if bell is None else gamma.theorem_2_converse(twins, bell, exponential=False)
        if palindrome is None:
            return
        delta = b_function.define_delta(palindrome)
        big = b_function.define_d(delta)
        if corollary := b_function.corollary_37(twins, big, n):
            self.theorems.append(corollary)
            if closed := self._closed_d(delta, big):
                self._conclude(corollary, closed)
            else:
                self.in_own_series = corollary
