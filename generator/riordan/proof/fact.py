"""A fact, which carries its grounds, and the two other outcomes of a question."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Generic, TypeGuard, TypeVar

from riordan.formula.write.printer import text
from riordan.proof.assumptions import Assumptions
from riordan.proof.marks import Mark, Status
from riordan.proof.prover import Difference
from riordan.proof.rule import PROOFS, Rule
from riordan.proof.statements import Equal, Statement
from riordan.proof.witness import Witness

S = TypeVar("S", bound=Statement)
S_co = TypeVar("S_co", bound=Statement, covariant=True)


@dataclass(frozen=True, eq=False)
class Fact(Generic[S_co]):
    """A statement, the rule that gives it, and the facts that the rule used. Only `rules` makes one."""

    statement: S_co
    rule: Rule
    grounds: tuple[Fact[Statement], ...]
    # What this very step needs of the symbols.
    needs: Assumptions
    # The terms or rows on which this very statement was compared, or for a fit its spare terms.
    count: int | None = None
    witness: Witness | None = None

    @cached_property
    def mark(self) -> Mark:
        """The weakest among those of the rule and the grounds."""
        weakest = min([self._mark_of_rule(), *(ground.mark for ground in self.grounds)])
        if weakest.status is Status.CHECKED and self.count is not None:
            # A theorem turns 32 terms of γ into 16 of B, so only a statement's own comparison counts.
            return Mark(Status.CHECKED, self.count, weakest.unit)
        if weakest.is_guess and self.count is not None:
            return Mark(Status.GUESSED, min(self.count, weakest.count))
        return weakest

    def _mark_of_rule(self) -> Mark:
        if self.rule in PROOFS:
            return Mark(Status.PROVED)
        match self.rule:
            case Rule.FIT:
                return Mark(Status.GUESSED, self.count or 0)
            case Rule.COMPARING_ROWS:
                return Mark(Status.CHECKED, self.count or 0, "rows")
            case Rule.LISTING:
                return Mark(Status.CHECKED, self.count or 0, "size")
        return Mark(Status.CHECKED, self.count or 0)

    @property
    def is_proved(self) -> bool:
        return self.mark.is_proof

    @cached_property
    def assumptions(self) -> Assumptions:
        return self.needs.union(*(ground.assumptions for ground in self.grounds))


@dataclass(frozen=True)
class Refuted:
    """An equation that is false. With symbols, it is so wherever the assumptions hold."""

    statement: Equal
    difference: Difference
    assumptions: Assumptions

    def where(self, left: str = "on the left", right: str = "on the right") -> str:
        """For the message of an error."""
        found = self.difference
        return f"the coefficient of z^{found.index} is {found.left} {left}, and {found.right} {right}"

    def __str__(self) -> str:
        return f"{text(self.statement.left)} = {text(self.statement.right)} fails: {self.where()}"


@dataclass(frozen=True)
class NotDetermined:
    """The terms that were given are too few to say whether the statement is true."""

    statement: Statement


def holds(fact: Fact[Statement] | None, kind: type[S]) -> TypeGuard[Fact[S]]:
    """Whether there is a fact, and its statement is of this kind."""
    return fact is not None and isinstance(fact.statement, kind)


def derivation(*conclusions: Fact[Statement]) -> list[Fact[Statement]]:
    """The conclusions and all that they rest on: each fact once, and after its grounds."""
    ordered: dict[Fact[Statement], None] = {}

    def visit(fact: Fact[Statement]) -> None:
        if fact not in ordered:
            for ground in fact.grounds:
                visit(ground)
            ordered[fact] = None

    for conclusion in conclusions:
        visit(conclusion)
    return list(ordered)
