"""Which formulas for entries and terms an array has: a product where there is one, else a sum."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

from flint import fmpq

from riordan.algebra.gamma.lagrange import Indices, form_of
from riordan.facts.members import sequences
from riordan.facts.record import SeriesRecord
from riordan.facts.search.subject import Subject
from riordan.formula.bind.scope import STANDARD
from riordan.formula.core.construct import div, is_negative, mul, named, power
from riordan.formula.core.tree import (
    SERIES,
    Add,
    Apply,
    Call,
    Named,
    Node,
    Pow,
    Root,
    Sum,
    Symbol,
    Z,
    is_finite,
    symbol_names,
    walk,
)
from riordan.formula.expand.evaluate import first_terms
from riordan.omissions import optional
from riordan.proof.fact import Fact, holds
from riordan.proof.rules import equality, gamma, group, lagrange
from riordan.proof.rules.lagrange import Powers
from riordan.proof.statements import FromPalindrome, HasGamma, Numbers, TermFormula
from riordan.series.scalars import Scalar, symbols

# A formula is tried on so many rows or terms, against a slip in a rule.
_SAFEGUARD = 4


@dataclass(frozen=True)
class TermFormulas:
    subject: Subject
    series: Mapping[str, SeriesRecord]
    auxiliary: Mapping[Node, SeriesRecord]

    @cached_property
    def _symbols(self) -> tuple[str, ...]:
        return symbol_names(mul(self.subject.g, self.subject.f))

    @cached_property
    def _indices(self) -> Indices:
        return Indices(self._symbols)

    @cached_property
    def found(self) -> dict[str, Fact[TermFormula]]:
        subject = self.subject
        if is_finite(mul(subject.g, subject.f)) or len(self._symbols) > 5:
            return {}
        indices, powers, found = self._indices, list[Powers](), {}
        with optional("a formula for terms"):
            powers += self._powers() if subject.pair else ()
            if not powers and (subject.bell or not subject.pair):
                powers += islice(filter(None, map(self._powers_of, self._bases())), 1)
        for key in ("entry", "g", "f", "B") if subject.pair else ("entry", "g", "f"):
            with optional("a formula for terms"):
                candidates = sorted(filter(None, self._candidates(key, powers, indices)), key=_sums_in)
                if best := next(filter(self._agrees, candidates), None):
                    found[key] = best
        return found

    def _candidates(
        self, key: str, powers: list[Powers], indices: Indices
    ) -> Iterator[Fact[TermFormula] | None]:
        subject = self.subject
        if key != "B":
            yield from (lagrange.by_lagrange(x, key, subject.array.exponential, indices) for x in powers)
        # A rational B shows its terms better by itself.
        elif self._is_rational("B"):
            return
        elif subject.pair is not None and subject.palindrome(exponential=False) is not None:
            delta: Fact[FromPalindrome] = subject.delta
            found = self.auxiliary.get(delta.statement.left)
            if found is not None and found.closed is not None:
                yield lagrange.b_by_lagrange(subject.pair, delta, found.closed, indices, subject.reach())
        if key != "entry" and (recurrence := self.series[key].recurrence):
            yield lagrange.hypergeometric_term(recurrence, key, self.series[key].terms, indices)

    def _is_rational(self, key: str) -> bool:
        polynomial = self.series[key].polynomial
        return polynomial is not None and polynomial.statement.degree == 1

    def _powers(self) -> Iterator[Powers]:
        """The ways to write g and f/z as powers of one series: g itself, the g of its source, or f/z."""
        subject, link = self.subject, self.subject.family.definition.link
        if subject.gamma is not None and subject.bell is not None:
            yield Powers(subject.gamma, subject.bell, fmpq(1))
        if link is not None and link.operation == "power" and link.by and not link.power:
            source = subject.source(link)
            if source.gamma and source.bell and subject.construction:
                p = subject.catalog.scope.constant(link.by.tree, subject.values)
                yield Powers(source.gamma, source.bell, p, subject.construction)
        elif self._is_rational("f"):
            yield from filter(None, [self._powers_of(div(subject.f.body, Z))])

    def _bases(self) -> Iterator[Node]:
        """The series that the formulas name, such as C or C(2z); those that they raise; then f/z, g and C."""
        g, f = self.subject.g.body, self.subject.f.body
        parts = [x for tree in (f, g) for x in walk(tree, closed=(Apply, *SERIES))]
        written = (x for x in parts if isinstance(x, Named | Root | Apply))
        raised = (_rising(x.base) for x in parts if isinstance(x, Pow) and isinstance(x.base, Add))
        yield from dict.fromkeys([*written, *raised, div(f, Z), g, STANDARD.named("C")])

    def _powers_of(self, series: Node) -> Powers | None:
        """g and f/z as powers of this series, if it has a γ. Their first terms tell the exponents."""
        subject, base = self.subject, named("G", series)
        logarithms = []
        for tree in (series, subject.g, div(subject.f, Z)):
            start = first_terms(tree, _SAFEGUARD)
            if start is None or start.prec < _SAFEGUARD or start[0] != 1:
                return None
            logarithms.append(start.apply("log"))
        unit, *others = logarithms
        if unit[1] == 0 or any(x[n] * unit[1] != x[1] * unit[n] for x in others for n in range(_SAFEGUARD)):
            return None
        known = _gamma_of(base)
        if known is None or form_of(known.statement.gamma, self._indices) is None:
            return None
        p, k = (x[1] / unit[1] for x in others)
        is_power = equality.compare(subject.g, power(base, p), subject.reach())
        bell = group.k_bell(base, subject.f, k, subject.reach())
        return Powers(known, bell, p, is_power) if isinstance(is_power, Fact) and bell else None

    def _agrees(self, fact: Fact[TermFormula]) -> bool:
        said, array = fact.statement, self.subject.array
        if said.key == "entry":
            rows = array.matrix(_SAFEGUARD)
            true: dict[tuple[int, ...], Scalar] = {
                (n, k): row[k] for n, row in enumerate(rows) for k in range(n)
            }
        else:
            terms = sequences.terms_of(array, said.key, said.start + _SAFEGUARD - 1)
            true = {(n,): terms[n] for n in range(said.start, len(terms))}
        return lagrange.agrees(fact, true, symbols(self._symbols) if self._symbols else {})

    def strengthened(self, claim: Fact[Numbers]) -> Fact[Numbers]:
        """A claim about entries or about β is proved if it is the formula that was derived."""
        subject, said, proof = self.subject, claim.statement, None
        if said.key != "beta" and "entry" in self.found:
            proof = lagrange.claimed_entries(said, self.found["entry"], subject.values, self._symbols)
        elif said.key == "beta" and Symbol("j") not in walk(said.formula) and (b := self.series["B"].closed):
            value = subject.catalog.scope.constant(said.formula, subject.values)
            proof = lagrange.constant_beta(said, value, b, subject.reach("B"))
        return proof if holds(proof, Numbers) and proof.is_proved else claim


def _rising(base: Node) -> Node:
    """1/(1 - z) for 1 - z, since its powers are written without signs."""
    start = first_terms(base, 2)
    return div(1, base) if start is not None and start.prec == 2 and is_negative(start[1]) else base


def _gamma_of(base: Named) -> Fact[HasGamma] | None:
    """One of either kind, without exp or log in it."""
    if found := gamma.rational_gamma(base):
        return found
    for exponential in (False, True):
        found = gamma.gamma_by_undoing(base, exponential)
        if found and not any(isinstance(x, Call) for x in walk(found.statement.gamma)):
            return found
    return None


def _sums_in(fact: Fact[TermFormula]) -> int:
    return sum(isinstance(node, Sum) for node in walk(fact.statement.formula))
