"""The sequences of one array, each with its label, its formulas and its entries in the OEIS."""

from dataclasses import replace

from flint import fmpq

from riordan.article.document import Formula, Sequence
from riordan.article.sections import entries
from riordan.article.wording.forms import shown_forms
from riordan.article.wording.notation import Notation, left_side, letter
from riordan.facts.gather.linked import LinkedMember
from riordan.facts.search.forms import inverts
from riordan.formula.core.tree import Equation, Node
from riordan.oeis.links import Links
from riordan.vocabulary import EXPONENTIAL_PAIR, MOMENTS, TRIANGLES

LABELS = {
    **{name: f"${name}$" for name in ("g", "f", "B", "A", "Z")},
    "beta": r"$\beta$",
    "exp_A": r"$A_{\mathrm{exp}}$",
    "exp_Z": r"$Z_{\mathrm{exp}}$",
    "row_sums": "row sums",
    "antidiagonal_sums": "antidiagonal sums",
    "column_1": "column 1",
    "column_2": "column 2",
    "central": "central coefficients",
    **{f"hankel_{name}": f"Hankel transform of ${name}$" for name in MOMENTS},
    "square": "square by rows",
    "matrix": "triangle by rows",
    "inverse": "inverse by rows",
}
_DETERMINANTS = 8
# Their terms are coefficients, for either kind of array.
_PLAIN = ("B", "A", "Z", *EXPONENTIAL_PAIR)


class SequenceWriter:
    def __init__(self, linked: LinkedMember, notation: Notation) -> None:
        self._linked, self._record, self._notation = linked, linked.record, notation

    def sequences(self) -> dict[str, Sequence]:
        record = self._record
        found = [self._series(key) for key in record.series]
        shown = len(record.series["g"].terms) + 1
        for key in TRIANGLES:
            if key in record.samples:
                terms = tuple(map(fmpq, record.samples[key][:shown]))
                found.append(self._linked_to_oeis(Sequence(key, LABELS[key], terms), f"the {LABELS[key]}"))
        for name, moments in record.moments.items():
            if (key := f"hankel_{name}") in record.samples:
                sequence = Sequence(key, LABELS[key], moments.hankel[:_DETERMINANTS])
                found.append(self._linked_to_oeis(sequence, f"the Hankel transform of {name}"))
        for item in self._linked.member.statements.related:
            related = record.related[item.key]
            sides = [None] if len(related.formulas) == 1 else [letter("g"), letter("f")]
            formulas = tuple(map(self._notation.formula, related.formulas, sides))
            sequence = Sequence(item.key, item.name or "related series", related.terms, formulas)
            found.append(
                self._linked_to_oeis(sequence, "the triangle by rows" if related.rows else "the series")
            )
        return {sequence.key: sequence for sequence in found}

    def _series(self, key: str) -> Sequence:
        series, notation = self._record.series[key], self._notation
        facts = shown_forms(series, notation.parameters)
        equations = (notation.with_whole_roots(notation.equation(fact, left_side(key))) for fact in facts)
        formulas = tuple(self._runnable(key, formula) for formula in equations)
        solves = None
        # The equation of g says the same as a formula with rev, and more plainly.
        by_reversion = all(inverts(formula.tree) for formula in formulas)
        if key == "g" and by_reversion and self._record.equation is not None:
            formulas, solves = (), notation.formula(self._record.equation)
        if key == "B" and not formulas and (fact := self._record.b_equation):
            solves = notation.formula(Equation(*fact.statement.series), fact=fact)
        sequence = Sequence(key, LABELS[key], series.terms, formulas, solves)
        word = key if key in ("g", "f", "beta", *_PLAIN) else f"the {LABELS[key]}"
        return self._linked_to_oeis(
            sequence, word, divides=key in _PLAIN or (key == "f" and not self._scaled(key))
        )

    def _scaled(self, key: str) -> bool:
        return self._record.exponential and key not in _PLAIN

    def _runnable(self, key: str, formula: Formula) -> Formula:
        """With equal series that a computer algebra system can evaluate. Only proved ones stand in for it."""
        if self._record.has_symbols:
            return formula
        series = self._record.series[key]
        equal: list[Node] = [x.statement.right for x in (series.radical, series.closed) if x and x.is_proved]
        return replace(formula, runnable=(*equal, formula.tree))

    def _linked_to_oeis(self, sequence: Sequence, word: str, divides: bool = False) -> Sequence:
        links = self._linked.links.get(sequence.key, Links())
        sample = self._record.samples.get(sequence.key, ())
        search = entries.search_for(links, sample)
        return replace(
            sequence,
            entries=entries.entries(links, word, sample, divides),
            search=search,
            not_found=links.searched and search is not None,
        )
