"""Drawing a conclusion from grounds."""

from collections.abc import Callable
from typing import TypeVar

from riordan.algebra.elimination.ring import NotDerived
from riordan.errors import InputError
from riordan.formula.core.tree import has_symbols
from riordan.formula.expand.evaluate import first_terms
from riordan.proof.assumptions import NONE, Assumptions, assumed_by
from riordan.proof.fact import Fact, Rule
from riordan.proof.prover import difference
from riordan.proof.statements import Equal, Statement

S = TypeVar("S", bound=Statement)
T = TypeVar("T")
E = TypeVar("E", bound=Equal)

# What is proved needs no comparison. It gets a short one all the same, against a slip in a rule.
_SAFEGUARD, _SYMBOLIC_SAFEGUARD = 16, 4


def conclude(
    statement: S, rule: Rule, *grounds: Fact[Statement], count: int | None = None, needs: Assumptions = NONE
) -> Fact[S]:
    return Fact(statement, rule, grounds, needs.union(*map(assumed_by, statement.series)), count)


def conclude_equal(statement: E, rule: Rule, *grounds: Fact[Statement], n: int) -> Fact[E] | None:
    """An equation that follows from the grounds; None if the terms of its two sides say otherwise.

    Grounds that are only checked or guessed may be false, so their consequence must survive n terms itself.
    """
    proved = all(ground.is_proved for ground in grounds)
    if proved:
        n = min(n, _SYMBOLIC_SAFEGUARD if has_symbols(statement.left) else _SAFEGUARD)
    left, right = first_terms(statement.left, n), first_terms(statement.right, n)
    if left is None or right is None or difference(left, right):
        return None
    if proved:
        return conclude(statement, rule, *grounds)
    compared = min(left.prec, right.prec)
    return conclude(statement, rule, *grounds, count=compared) if compared else None


def expressible(write: Callable[[], T | None]) -> T | None:
    """The formula, or None if it would need an irrational number or go past a limit on size."""
    try:
        return write()
    except (InputError, NotDerived):
        return None


def require(condition: bool) -> None:
    """A rule was given facts that do not belong together: a fault in the program, not in its input."""
    if not condition:
        raise AssertionError("the grounds of a rule are about different series")
