"""Formulas for the entries and terms of an array, and the values at which a family turns special."""

from collections.abc import Iterator

from riordan.article.document import Block, Display, Formula, joined, say
from riordan.article.wording.notation import Notation, left_side, letter
from riordan.facts.record import Record
from riordan.formula.core.construct import number
from riordan.formula.core.tree import Reference, Symbol, walk
from riordan.formula.write.printer import text
from riordan.proof.fact import Fact, holds
from riordan.proof.statements import Numbers, TermFormula

_LETTERS = {"entry": "d", "g": "g", "f": "f", "B": "b"}
_LONGEST_PRODUCT = 50


def term_formula(notation: Notation, fact: Fact[TermFormula]) -> Formula:
    said = fact.statement
    return notation.formula(
        said.formula, Reference(_LETTERS[said.key], tuple(map(Symbol, said.indices))), fact
    )


def _is_worth_showing(record: Record, fact: Fact[TermFormula]) -> bool:
    """The terms of a rational series are plain to see, and a recurrence of order 1 beats a long product."""
    if fact.statement.key == "entry":
        return True
    series = record.series[fact.statement.key]
    if series.polynomial is not None and series.polynomial.statement.degree == 1:
        return False
    return series.recurrence is None or len(text(fact.statement.formula)) <= _LONGEST_PRODUCT


def claimed_entries(record: Record) -> Fact[Numbers] | None:
    """The catalog's formula, if it can stand for the derived one: proved, and with no values to put in."""
    claim = record.claims.get("entry")
    if not holds(claim, Numbers) or not claim.is_proved or "entry" not in record.term_formulas:
        return None
    used = {x.name for x in walk(claim.statement.formula) if isinstance(x, Symbol)}
    return None if used & record.values.keys() and not record.has_symbols else claim


def term_formulas(notation: Notation, record: Record, every: bool = False) -> Iterator[Block]:
    for key, fact in record.term_formulas.items():
        if not every and not _is_worth_showing(record, fact):
            continue
        n, *column = fact.statement.indices
        claim = claimed_entries(record) if column else None
        if claim is not None:
            yield say("The entry in row $n$ and column $k$ is")
            yield Display(notation.formula(claim.statement.formula, left_side("entry"), claim), ".")
            continue
        if column:
            yield say(rf"For $0 \le {column[0]} < {n}$, the entry in row ${n}$ and column ${column[0]}$ is")
        else:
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
