"""The terms of one sequence of a question's array, and nothing else about it."""

from dataclasses import replace
from typing import TYPE_CHECKING

from riordan import limits
from riordan.errors import InputError
from riordan.facts.members.listing import listing, terms_needed
from riordan.facts.members.sequences import entries_in
from riordan.formula.core.tree import ZERO
from riordan.formula.write.printer import text
from riordan.notes import note
from riordan.question.asking import Question
from riordan.question.subject import subject_of
from riordan.series.scalars import Scalar

if TYPE_CHECKING:
    from riordan.proof.assumptions import Assumptions

_TERMS, _SYMBOLIC_TERMS = 20, 5


def note_assumptions(assumptions: "Assumptions") -> None:
    if assumptions:
        from riordan.article.wording.notation import conditions  # most listings need no wording

        said = (f"{text(x.left or ZERO)} {x.relation} {text(x.tree)}" for x in conditions(assumptions))
        note(f"these terms assume {' and '.join(said)}.")


def terms_of(question: Question, name: str, skip: int = 0, transform: str | None = None) -> list[Scalar]:
    """As many as the question asks for. If it does not say, the usual number or all that are determined."""
    subject = subject_of(question)
    asked = question.terms
    if question.rows and not asked:
        asked = max(entries_in(name, question.rows) - skip, 1)
    n = asked or (_SYMBOLIC_TERMS if question.has_symbols else _TERMS)
    if transform:
        limits.check("rows", n, "the number of terms of a transform")
    needed = terms_needed(transform, n) if transform else n
    listed = listing(subject.catalog, subject.member, name, skip + needed)
    numbers = listed.terms[skip:]
    if asked and len(numbers) < needed:
        raise InputError(f"the given terms determine only {len(numbers)} terms of {name}, not {needed}")
    if transform:
        from riordan.facts.search.moments import transformed  # plain terms start sooner without the proofs

        numbers = transformed(numbers, listed.of and replace(listed.of, skip=skip), transform)
    if question.has_symbols and transform not in (None, "hankel", "somos"):
        note("these terms assume that no Hankel determinant which they divide by is 0.")
    note_assumptions(listed.assumptions)
    if name in ("A", "Z") and subject.family.definition.exponential:
        note("A and Z do not make the production matrix of an exponential array; exp_A and exp_Z do.")
    return numbers
