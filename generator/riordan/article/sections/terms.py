"""Formulas for the entries and terms of an array, and the values at which a family turns special."""

from collections.abc import Iterator

from riordan.article.document import Block, Display, Formula, joined, say
from riordan.article.wording.notation import Notation, letter
from riordan.facts.record import Record
from riordan.formula.core.construct import number
from riordan.formula.core.tree import Reference, Symbol
from riordan.formula.write.printer import text
from riordan.proof.fact import Fact
from riordan.proof.statements import TermFormula

_LETTERS = {"g": "g", "f": "f", "B": "b"}
_LONGEST_PRODUCT = 50


def term_formula(notation: Notation, fact: Fact[TermFormula]) -> Formula:
    said = fact.statement
    return notation.formula(
        said.formula, Reference(_LETTERS[said.key], tuple(map(Symbol, said.indices))), fact
    )


def _is_worth_showing(record: Record, fact: Fact[TermFormula]) -> bool:
    """The terms of a rational series are plain to see, and a recurrence of order 1 beats a long product."""
    series = record.series[fact.statement.key]
    if series.polynomial is not None and series.polynomial.statement.degree == 1:
        return False
    return series.recurrence is None or len(text(fact.statement.formula)) <= _LONGEST_PRODUCT


def term_formulas(notation: Notation, record: Record, every: bool = False) -> Iterator[Block]:
    """Those for g, f and B. The entries have a theorem."""
    for key, fact in record.term_formulas.items():
        if key != "entry" and (every or _is_worth_showing(record, fact)):
            (n,) = fact.statement.indices
            scale = rf"{n}!\," if record.exponential and key != "B" else ""
            yield say(rf"For ${n} \ge {fact.statement.start}$, the term ${scale}[z^{n}]{key}$ is")
            yield Display(term_formula(notation, fact), ".")


def special_values(notation: Notation, record: Record) -> Iterator[Block]:
    for fact in record.special_values:
        values = ((notation.formula(number(x), Symbol(name)),) for name, x in fact.statement.values.items())
        yield say(
            "For ",
            *joined(values, " and "),
            r" the $\gamma$ is a palindrome of darga ",
            notation.formula(number(fact.statement.darga), None if "d" in record.values else letter("d")),
            notation.evidence(fact),
            ".",
        )
