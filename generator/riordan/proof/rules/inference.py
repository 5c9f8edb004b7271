"""Drawing a conclusion from grounds."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import TypeVar

from riordan.algebra.elimination.ring import NotDerived
from riordan.algebra.parametrization.products import sample_values
from riordan.errors import InputError, InternalError, LimitError
from riordan.formula.bind.powers import at_values, coefficient_at
from riordan.formula.core.tree import Add, Node, has_symbols, symbol_names
from riordan.formula.expand.evaluate import first_terms
from riordan.omissions import optional
from riordan.proof.assumptions import NONE, Assumptions, assumed_by
from riordan.proof.fact import Fact
from riordan.proof.prover import difference, first_difference, is_uncertain
from riordan.proof.rule import PROOFS, Rule
from riordan.proof.statements import Equal, Statement
from riordan.proof.witness import Witness

S = TypeVar("S", bound=Statement)
T = TypeVar("T")
E = TypeVar("E", bound=Equal)

# What is proved needs no comparison. It gets one all the same, against a slip in a rule.
_SAFEGUARD, _FEWEST, _SYMBOLIC_SAFEGUARD = 32, 12, 4
# The rules that write a formula of the literature down.
_THEOREMS = (Rule.THEOREM_2, Rule.THEOREM_26, Rule.THEOREM_30, Rule.COROLLARY_37, Rule.ETA_AND_H)


def conclude(
    statement: S,
    rule: Rule,
    *grounds: Fact[Statement],
    count: int | None = None,
    needs: Assumptions = NONE,
    witness: Witness | None = None,
) -> Fact[S]:
    """No rule but a definition says more of a series that is known only so far than its terms do."""
    needs = needs.union(*map(assumed_by, statement.series))
    if rule is not Rule.DEFINITION and _would_be_proved(rule, grounds):
        trees = (x for x in vars(statement).values() if isinstance(x, Node))
        grounds += tuple(map(_known_terms, filter(is_uncertain, trees)))
    return Fact(statement, rule, grounds, needs, count, witness)


def _would_be_proved(rule: Rule, grounds: Iterable[Fact[Statement]]) -> bool:
    return rule in PROOFS and all(ground.is_proved for ground in grounds)


def _known_terms(y: Node) -> Fact[Equal]:
    known = first_terms(y, _SAFEGUARD)
    return Fact(Equal(y, y), Rule.KNOWN_TERMS, (), NONE, 0 if known is None else known.prec)


def conclude_equal(statement: E, rule: Rule, *grounds: Fact[Statement], n: int) -> Fact[E] | None:
    """An equation that follows from the grounds; None if a side is no power series.

    Grounds that are only checked or guessed may be false, so their consequence must survive n terms itself,
    and is None if it does not. If a consequence of proved grounds fails, the rule has a slip.
    """
    sides = statement.left, statement.right
    proved = _would_be_proved(rule, grounds) and not any(map(is_uncertain, sides))
    if proved:
        # A series on the way asks for fewer terms. A slip in it shows in what it leads to.
        n = _SYMBOLIC_SAFEGUARD if any(map(has_symbols, sides)) else min(_SAFEGUARD, max(n, _FEWEST))
    with optional("a formula"):
        left, right = (first_terms(side, n) for side in sides)
        if left is None or right is None:
            return None
        found = difference(left, right)
        if proved:
            safeguard(found is None, rule, f"an equation that fails at z^{found and found.index}")
            fact = conclude(statement, rule, *grounds)
            if rule in _THEOREMS and any(map(has_symbols, sides)):
                _safeguard_at_numbers(fact)
            return fact
        compared = min(left.prec, right.prec)
        return conclude(statement, rule, *grounds, count=compared) if compared and not found else None
    return None


def _safeguard_at_numbers(fact: Fact[Equal]) -> None:
    """Few terms are within reach with symbols, and many at one choice of values."""
    sides = fact.statement.left, fact.statement.right
    values = sample_values(symbol_names(Add(sides)))
    with suppress(InputError, LimitError, ZeroDivisionError):  # the values do not suit, which shows nothing
        if all(coefficient_at(x.polynomial.value, values) != 0 for x in fact.assumptions):
            left, right = (at_values(side, values) for side in sides)
            found = first_difference(left, right, _SAFEGUARD)
            safeguard(found is None, fact.rule, f"an equation that fails at z^{found and found.index}")


def safeguard(holds: bool, rule: Rule, result: str) -> None:
    """What a rule has proved must agree with the terms."""
    if not holds:
        raise InternalError(f"the rule {rule.name} gave {result}")


def expressible(write: Callable[[], T | None]) -> T | None:
    """The formula, or None if it would need an irrational number. One that is past a limit is left out."""
    with optional("a formula"), suppress(InputError, NotDerived):
        return write()
    return None


def require(condition: bool) -> None:
    """A rule was given facts that do not belong together: a fault in the program, not in its input."""
    if not condition:
        raise InternalError("the grounds of a rule are about different series")
