"""The search for formulas: an equal series that is algebraic, a form in radicals, and a closed form."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass

from riordan.algebra.elimination.minimal import over_budget
from riordan.algebra.guessing.standard import indexed_forms, rational_in, standard_forms
from riordan.errors import InputError
from riordan.formula.core.tree import Apply, Inverse, Named, Node, Pow, has_symbols, is_finite, walk
from riordan.formula.expand.evaluate import first_terms
from riordan.formula.write.printer import text
from riordan.omissions import optional
from riordan.proof.fact import Fact
from riordan.proof.rules import algebraic, equality
from riordan.proof.statements import Equal, MinimalPolynomial


@dataclass(frozen=True)
class Forms:
    """Each is a fact about the same series."""

    # It equals this series, whose minimal polynomial is within the budget.
    algebraic_twin: Fact[Equal] | None
    polynomial: Fact[MinimalPolynomial] | None
    closed: Fact[Equal] | None
    radical: Fact[Equal] | None


@dataclass(frozen=True)
class Search:
    """What is not proved must survive n terms, and no formula may use a `hidden` name."""

    n: int
    hidden: frozenset[str] = frozenset()
    # Whether the terms are compared with those of the standard series.
    recognizes: bool = True

    def forms(
        self,
        definition: Fact[Equal],
        known: Sequence[Fact[Equal]] = (),
        *,
        source: Fact[MinimalPolynomial] | None = None,
        bases: Sequence[Node] = (),
        may_guess: bool = False,
    ) -> Forms:
        """The forms of a series, given other `known` formulas for it.

        `source` is the polynomial from which its own follows, and it may be rational in one of the `bases`.
        """
        with optional("a formula"):
            return self._forms(definition, known, source, bases, may_guess)
        return Forms(None, None, None, None)

    def _forms(
        self,
        definition: Fact[Equal],
        known: Sequence[Fact[Equal]],
        source: Fact[MinimalPolynomial] | None,
        bases: Sequence[Node],
        may_guess: bool,
    ) -> Forms:
        twin, polynomial = self._algebraic_twin(definition, known, source, may_guess)
        start = twin or definition
        radical = self._radical(start, polynomial)
        if radical is not None and polynomial is not None and polynomial.statement.degree == 1:
            return Forms(twin, polynomial, closed=radical, radical=radical)
        is_quadratic = radical is not None and polynomial is not None and polynomial.statement.degree == 2
        found = [radical, self._by_definition(start), *self._rewritten(known, needs_a_name=is_quadratic)]
        closed = self._best(start, [fact for fact in found if fact is not None], bases)
        y = definition.statement.right
        if closed is not None and twin is None and (is_finite(y) or has_symbols(y)):
            # It may be algebraic, though a list of terms is not, nor a power whose exponent is a symbol.
            twin, polynomial = self._algebraic_twin(closed, (), source, may_guess=False)
        if closed is not None and not is_quadratic:
            radical = _shortest([radical, equality.in_radicals(closed, self.n)])
        return Forms(twin, polynomial, closed, radical)

    def _algebraic_twin(
        self,
        definition: Fact[Equal],
        known: Sequence[Fact[Equal]],
        source: Fact[MinimalPolynomial] | None,
        may_guess: bool,
    ) -> tuple[Fact[Equal], Fact[MinimalPolynomial]] | tuple[None, None]:
        for fact in [definition, *sorted(known, key=lambda fact: -fact.mark.status)]:
            if polynomial := algebraic.minimal_polynomial(fact, self.n, source):
                return fact, polynomial
        y = definition.statement.left
        if may_guess and not over_budget(y) and not has_symbols(y):
            guess = equality.fit_equation(y, self.n)
            if guess is not None and (polynomial := algebraic.minimal_polynomial(guess, self.n)):
                return guess, polynomial
        return None, None

    def _radical(self, start: Fact[Equal], polynomial: Fact[MinimalPolynomial] | None) -> Fact[Equal] | None:
        if polynomial is not None and polynomial.statement.degree <= 2:
            return equality.solve_polynomial(polynomial, self.n)
        return equality.in_radicals(start, self.n)

    def _by_definition(self, start: Fact[Equal]) -> Fact[Equal] | None:
        """The definition is a closed form if it inverts nothing. If not, its two parts may have them."""
        written = equality.in_standard_names(start, self.n)
        if written is not None and not inverts(written.statement.right):
            return written
        y = start.statement.right
        if not isinstance(y, Apply | Pow) or any(first_terms(part, 2) is None for part in y.children):
            return None
        first, second = (self.forms(equality.definition(part)).closed for part in y.children)
        if first is None or second is None:
            return None
        return equality.substitute_both(start, first, second, self.n)

    def _rewritten(self, known: Iterable[Fact[Equal]], needs_a_name: bool) -> list[Fact[Equal]]:
        """Beside the root of a quadratic, another arrangement of the same square root would add nothing."""
        written = filter(None, (equality.in_standard_names(fact, self.n) for fact in known))
        return [fact for fact in written if names_in(fact.statement.right) or not needs_a_name]

    def _best(
        self, start: Fact[Equal], found: list[Fact[Equal]], bases: Sequence[Node]
    ) -> Fact[Equal] | None:
        """The shortest among the most certain formulas: those found, and those that the terms suggest."""
        best = _shortest(fact for fact in found if self.is_usable(fact.statement.right))
        suggested = filter(self.is_usable, self._suggested(start.statement.right, bases))
        for formula in sorted(suggested, key=_length):
            can_be_surer = best is None or best.mark.status < start.mark.status
            # A proof costs resultants, so it is tried only where it could win.
            if best is None or can_be_surer or _length(formula) < _length(best.statement.right):
                with optional("a formula in standard series"):
                    best = _shortest([best, self._confirmed(start, formula)])
        return best

    def is_usable(self, formula: Node) -> bool:
        """The definitions of its names count too, since they are printed with it."""
        return not any(isinstance(node, Named) and node.name in self.hidden for node in walk(formula))

    def _suggested(self, y: Node, bases: Sequence[Node]) -> list[Node]:
        if not self.recognizes:
            return []
        # A list of terms may end before a pattern can be sought.
        with optional("a formula in standard series"), suppress(InputError):
            rational = [rational_in(y, x, self.n) for x in bases]
            indexed = indexed_forms(y) if has_symbols(y) else ()
            return [*standard_forms(y, self.n), *indexed, *filter(None, rational)]
        return []

    def _confirmed(self, start: Fact[Equal], formula: Node) -> Fact[Equal] | None:
        y = start.statement.right
        if first_terms(formula, 2) is None:
            return None
        if is_finite(y):
            outcome: object = equality.fit_standard_form(y, formula, self.n)
        else:
            outcome = equality.compare(y, formula, self.n)
        return equality.chain(start, outcome, self.n) if isinstance(outcome, Fact) else None


def _length(formula: Node) -> int:
    return len(text(formula))


def _shortest(facts: Iterable[Fact[Equal] | None]) -> Fact[Equal] | None:
    """Among the most certain."""
    return min(
        filter(None, facts),
        key=lambda fact: (-fact.mark.status, _length(fact.statement.right)),
        default=None,
    )


def names_in(formula: Node) -> list[Named]:
    """The named series that it shows."""
    return [node for node in walk(formula, closed=(Named,)) if isinstance(node, Named)]


def inverts(formula: Node) -> bool:
    """Whether it shows a compositional inverse."""
    return any(isinstance(node, Inverse) for node in walk(formula, closed=(Named,)))


def proved_formula(y: Node, radical: bool = False) -> Node | None:
    """A formula that is proved to give y; with `radical`, one that needs no named series."""
    forms = Search(20).forms(equality.definition(y))
    fact = forms.radical if radical else forms.closed
    return fact.statement.right if fact is not None and fact.is_proved else None
