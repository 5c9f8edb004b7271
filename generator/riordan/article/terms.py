"""Formulas for the entries and terms of an array, and the values at which a family turns special."""

from collections.abc import Iterator

from riordan.article.document import Block, Display, Formula, joined, say
from riordan.article.notation import Notation, letter
from riordan.facts.fact import Fact
from riordan.facts.record import Record
from riordan.facts.statements import TermFormula
from riordan.formula.construct import number
from riordan.formula.tree import Reference, Symbol

_LETTERS = {"entry": "d", "g": "g", "f": "f", "B": "b"}


def term_formula(notation: Notation, fact: Fact[TermFormula]) -> Formula:
    said = fact.statement
    return notation.formula(
        said.formula, Reference(_LETTERS[said.key], tuple(map(Symbol, said.indices))), fact
    )


def term_formulas(notation: Notation, record: Record) -> Iterator[Block]:
    for key, fact in record.term_formulas.items():
        n, *column = fact.statement.indices
        if column:
            yield say(rf"For $0 \le {column[0]} < {n}$, the entry in row ${n}$ and column ${column[0]}$ is")
        else:
            scale = rf"{n}!\," if record.exponential and key != "B" else ""
            yield say(rf"For ${n} \ge {fact.statement.start}$, the term ${scale}[z^{n}]{key}$ is")
        yield Display(term_formula(notation, fact))


def special_values(notation: Notation, record: Record) -> Iterator[Block]:
    for fact in record.special_values:
        values = ((notation.formula(number(x), Symbol(name)),) for name, x in fact.statement.values.items())
        yield say(
            "For ",
            *joined(values, " and "),
            r" the $\gamma$ is a palindrome, with the darga ",
            notation.formula(number(fact.statement.darga), None if "d" in record.values else letter("d")),
            notation.evidence(fact),
            ".",
        )
