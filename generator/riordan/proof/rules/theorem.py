"""The theorem on an array, from the two identities."""

from collections.abc import Iterable, Iterator

from riordan.formula.core.construct import replace
from riordan.formula.core.tree import SERIES, UNKNOWN, Node, Number, walk
from riordan.formula.expand.evaluate import laurent_start
from riordan.proof.assumptions import NONE, Assumptions, Odd, exists, nonzero, of_powers
from riordan.proof.fact import Fact
from riordan.proof.rule import Rule
from riordan.proof.rules.inference import conclude, conclude_equal, require
from riordan.proof.statements import Equal, PseudoInvolution, Theorem
from riordan.proof.theorem.formulas import Formulas, Implicit, divisors, is_one
from riordan.proof.theorem.steps import Verification
from riordan.proof.theorem.verification import Failure, verify
from riordan.series.scalars import Quotient


def assumed_by_formulas(formulas: Formulas, symbols: tuple[str, ...]) -> Assumptions:
    """Where these hold the series exist, and so an identity for general values holds too."""
    trees = list(formulas.in_the_step())
    found = of_powers(symbols)
    for x in formulas.definitions:
        trees += (replace(side, {UNKNOWN: x.series}) for side in (x.left, x.right))
        found = found.union(nonzero(x.slope), *map(exists, x.terms))
    if symbols:
        found = found.union(*(assumption for tree in trees for assumption in _assumed_by(tree)))
    if isinstance(formulas.step, Quotient):
        return found - nonzero(formulas.step) | {Odd(Number(formulas.step))}
    return found


def _assumed_by(formula: Node) -> Iterable[Assumptions]:
    for divisor in divisors(formula):
        yield nonzero(laurent_start(divisor).lead)
    for node in walk(formula, closed=SERIES):
        for number in (node, *getattr(node, "indices", ())):
            yield exists(number.value) if isinstance(number, Number) else NONE


def two_identities(
    pair: Fact[PseudoInvolution], formulas: Formulas, symbols: tuple[str, ...], *same: Fact[Equal]
) -> Fact[Theorem] | Failure:
    """`same` has the fact that the formula for g was made from, and where g = 1 that for f.

    Any other g has one companion at most. The pair says that f is it, so the other formulas need no grounds.
    """
    said = pair.statement
    require(tuple(x.statement.left for x in same) == ((said.g, said.f) if is_one(said.g) else (said.g,)))
    outcome = verify(formulas, symbols)
    if not isinstance(outcome, Verification):
        return outcome
    needs = assumed_by_formulas(formulas, symbols)
    return conclude(Theorem(said, formulas), Rule.TWO_IDENTITIES, pair, *same, needs=needs, witness=outcome)


def by_the_theorem(theorem: Fact[Theorem], n: int) -> Iterator[Fact[Equal]]:
    """f and B are the trees that the theorem's formulas were made from."""
    said = theorem.statement
    for y, source in zip((said.pair.f, said.pair.b), said.formulas.sources):
        if y is not None and not any(isinstance(x, Implicit) for x in walk(source)):
            yield from filter(None, [conclude_equal(Equal(y, source), Rule.BY_THE_THEOREM, theorem, n=n)])
