"""Which formulas for g, f and B a theorem states: the plainest of those whose proof goes through."""

import dataclasses
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice, product

from flint import fmpq

from riordan.arrays.subgroups import period
from riordan.errors import InputError
from riordan.facts.record import SeriesRecord
from riordan.facts.search.candidates import by_d, by_the_root_of_zf, forms_of_b, forms_of_f, forms_of_g
from riordan.facts.search.subject import Subject
from riordan.formula.core.construct import (
    compose,
    div,
    mul,
    neg,
    replace,
)
from riordan.formula.core.tree import (
    ONE,
    UNKNOWN,
    Node,
    Z,
    symbol_names,
)
from riordan.formula.expand.evaluate import lazy
from riordan.formula.write.printer import text
from riordan.omissions import optional
from riordan.proof.assumptions import Assumptions, assumed_by_array
from riordan.proof.fact import Fact
from riordan.proof.prover import is_uncertain
from riordan.proof.rules import equality
from riordan.proof.rules.theorem import assumed_by_formulas, two_identities
from riordan.proof.statements import Equal, PseudoInvolution, Theorem
from riordan.proof.theorem.formulas import Definer, Formulas, NoForm, implicit, is_one
from riordan.proof.theorem.steps import Value, Verification
from riordan.series.scalars import Scalar

# In characters.
_SHORT_PROOF = 220
_MOST_ATTEMPTS, _MOST_PROOFS = 24, 2


@dataclass(frozen=True)
class Candidates:
    """Trees for f and for B, the plainest first, and facts that g is a formula."""

    g: Sequence[Fact[Equal]]
    f: Sequence[Node]
    b: Sequence[Node]
    steps: Sequence[Scalar]
    # That f is one of its trees. Only g = 1 needs it.
    f_facts: Sequence[Fact[Equal]]
    # Those that any array has. They say little, and so are tried last.
    any_f: Sequence[Node] = ()
    any_b: Sequence[Node] = ()


def find_theorem(
    pair: Fact[PseudoInvolution],
    candidates: Candidates,
    symbols: tuple[str, ...],
    taken: frozenset[str],
    assumed: Assumptions,
) -> Fact[Theorem] | None:
    """One that assumes no more than the array does, if there is any; and of those, one with a short proof."""
    if not pair.is_proved:
        return None
    failed = set[object]()
    wider = dataclasses.replace(candidates, b=candidates.any_b)
    widest = dataclasses.replace(candidates, f=candidates.any_f, b=[*candidates.b, *candidates.any_b])
    for tier, limit in product((candidates, wider, widest), (assumed, None) if symbols else (assumed,)):
        found: list[Fact[Theorem]] = []
        for outcome in islice(_outcomes(pair, tier, symbols, taken, limit, failed), _MOST_ATTEMPTS):
            found += filter(None, [outcome])
            if found and (_length(found[-1]) <= _SHORT_PROOF or len(found) == _MOST_PROOFS):
                break
        if found:
            # Earlier formulas are the plainer ones.
            return min(enumerate(found, 2), key=lambda x: x[0] * _length(x[1]))[1]
    return None


def _length(theorem: Fact[Theorem]) -> int:
    """Of the differences that a reader must reduce by an equation."""
    steps = theorem.witness
    assert isinstance(steps, Verification)
    identities = [steps.first, steps.second]
    for identity in identities:
        identities += (x.equation for x in identity.parts if isinstance(x, Value))
    return sum(len(text(x.gap)) for x in identities if x.gap is not None)


def _outcomes(
    pair: Fact[PseudoInvolution],
    candidates: Candidates,
    symbols: tuple[str, ...],
    taken: frozenset[str],
    assumed: Assumptions | None,
    failed: set[object],
) -> Iterator[Fact[Theorem] | None]:
    """That of each attempt. For each g and f, the first B that goes through ends the attempts."""
    for step, g, f in product(candidates.steps, candidates.g, candidates.f):
        same = [g]
        if is_one(pair.statement.g):
            same += [x for x in candidates.f_facts if x.statement.right is f][:1]
            if len(same) == 1:
                continue
        for b in candidates.b:
            if {(g, f, step), (g, f, step, b)} & failed:
                continue
            try:
                formulas = _formulas(pair.statement, g.statement.right, f, b, step, taken)
                if assumed is not None and not assumed_by_formulas(formulas, symbols) <= assumed:
                    continue
                outcome = two_identities(pair, formulas, symbols, *same)
            except (NoForm, InputError):
                continue
            if isinstance(outcome, Fact):
                yield outcome
                break
            failed.add((g, f, step, b) if outcome.proved else (g, f, step))
            yield None


def _formulas(
    said: PseudoInvolution, g: Node, f: Node, b: Node, step: Scalar, taken: frozenset[str]
) -> Formulas:
    definer = Definer(taken)
    own_g = definer.own(said.g, g)
    own_f = definer.own(said.f, f)
    own_b = definer.whole(b, "B")
    # Only g keeps its name in the other formulas.
    is_defined = any(x.series is own_f for x in definer.definitions)
    f_formula = own_f if is_defined else own_f.body
    return Formulas(
        own_g, f_formula, replace(own_b, {own_f: f_formula}), tuple(definer.definitions), step, (f, b)
    )


def theorem_of(
    subject: Subject, series: Mapping[str, SeriesRecord], auxiliary: Mapping[Node, SeriesRecord]
) -> Fact[Theorem] | None:
    pair = subject.pair
    if pair is None or is_uncertain(mul(subject.g, subject.f)):
        return None
    said, definition = pair.statement, subject.family.definition
    assert said.b is not None
    q = period(lazy(div(subject.f, Z)).series(subject.order))
    with optional("the theorem"):
        f_facts = [x for x in (series["f"].closed, equality.definition(said.f)) if x and x.is_proved]
        g = forms_of_g(said.g, series["g"], bool(definition.formulas))
        candidates = Candidates(
            g=g,
            f=forms_of_f(said.f, series["f"]),
            b=forms_of_b(said.b, series["B"], by_d(auxiliary, subject.palindrome(exponential=False))),
            any_f=[implicit(mul(said.g, compose(said.g, neg(UNKNOWN))), ONE, said.f.body)],
            any_b=list(by_the_root_of_zf(said, g[0].statement.right, subject.any_gamma)),
            steps=[*[fmpq(q)] * (q > 1 and q % 2 == 1), fmpq(1)],
            f_facts=f_facts,
        )
        symbols = symbol_names(mul(subject.g, subject.f))
        return find_theorem(pair, candidates, symbols, subject.hidden_names, assumed_by_array(subject.array))
    return None
