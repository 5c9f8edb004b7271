"""The draft of an OEIS entry for one sequence of an array."""

from collections.abc import Iterator
from dataclasses import dataclass

from riordan.article.document import Formula, Inline, Paragraph, Sentence, Verbatim, find, joined
from riordan.article.pages.member import MemberArticle
from riordan.article.sections.relations import RELATIONS, operation_in_words
from riordan.article.sections.series import recurrence_equation
from riordan.article.wording.glossary import definitions, names_in, renamed
from riordan.article.wording.notation import CONJECTURE, letter
from riordan.catalog.model import member_key
from riordan.errors import InputError
from riordan.facts.members.sequences import entries_in, rows_for
from riordan.facts.record import SeriesRecord
from riordan.formula.core.tree import ZERO, Apply, Equation, Node, Symbol, Z
from riordan.oeis.bfile import check_integers
from riordan.proof.fact import Fact
from riordan.proof.statements import Equal, MinimalPolynomial, Statement
from riordan.vocabulary import EXPONENTIAL_PAIR, TRIANGLES

# The characters of data that an entry holds.
_DATA = 260
_NAMES = {
    "g": "Column 0",
    "f": "Series f",
    "exp_A": "Exponential A-sequence",
    "exp_Z": "Exponential Z-sequence",
    "row_sums": "Row sums",
    "antidiagonal_sums": "Antidiagonal sums",
    "column_1": "Column 1",
    "column_2": "Column 2",
    "central": "Central coefficients T(2n,n)",
    "square": "Matrix square, read by rows,",
    "matrix": "Triangle read by rows",
    "inverse": "Inverse, read by rows,",
}
_IN_THE_PAIR = {
    "g": "g(x)",
    "f": "f(x)",
    "A": "x/Series_Reversion(f(x))",
    "Z": "Z(x) with g(x) = g(0)/(1 - x*Z(f(x)))",
    "exp_A": "f'(Series_Reversion(f(x)))",
    "exp_Z": "g'(Series_Reversion(f(x)))/g(Series_Reversion(f(x)))",
    "column_1": "g(x)*f(x)",
}
_IN_AN_ORDINARY_PAIR = {
    "row_sums": "g(x)/(1 - f(x))",
    "antidiagonal_sums": "g(x)/(1 - x*f(x))",
    "column_2": "g(x)*f(x)^2",
}
_IN_AN_EXPONENTIAL_PAIR = {"row_sums": "g(x)*exp(f(x))", "column_2": "g(x)*f(x)^2/2"}
_OF_THE_TRIANGLE = {
    "inverse": "Matrix inverse of",
    "square": "Matrix square of",
    "central": "a(n) = T(2*n,n) for",
    "antidiagonal_sums": "a(n) = Sum_{k>=0} T(n-k,k) for",
}
_PRODUCTION = "n!/k! * ([x^(n-k)] Zexp(x) + k*[x^(n-k+1)] Aexp(x))"


@dataclass(frozen=True)
class Draft:
    terms: tuple[str, ...]
    name: Sentence
    comments: tuple[Sentence, ...]
    formulas: tuple[Sentence, ...]
    cross_references: Sentence
    keywords: tuple[str, ...]
    # The place of the first term that is larger than 1 in size, counted from 1.
    first_large: int


def data_of(sample: tuple[str, ...], name: str) -> tuple[str, ...]:
    """As many terms as an entry holds, and at least three. A triangle ends with a whole row."""
    count = 3
    while count < len(sample) and len(",".join(sample[: count + 1])) <= _DATA:
        count += 1
    count = min(count, len(sample))
    if name in TRIANGLES:
        count = entries_in(name, rows_for(name, count + 1) - 1)
    return sample[:count]


def _at_x(name: str) -> Node:
    return Apply(letter(name), Z)


def _without_names(series: SeriesRecord) -> Fact[Equal] | None:
    forms = filter(None, (series.radical, series.closed))
    return next((fact for fact in forms if not names_in(fact.statement.right)), None)


def _as_equation(fact: Fact[MinimalPolynomial], unknown: str) -> Formula:
    return Formula(Equation(renamed(fact.statement.polynomial, Symbol("y"), _at_x(unknown)), ZERO))


class DraftWriter:
    def __init__(self, article: MemberArticle, name: str) -> None:
        self._article, self._record, self._name = article, article.record, name
        outcome = self._record.pseudo_involution
        self._pair = outcome if isinstance(outcome, Fact) else None
        plain = name in ("B", "A", "Z", *EXPONENTIAL_PAIR)
        self._gf = "E.g.f." if self._record.exponential and not plain else "G.f."

    def draft(self) -> Draft:
        if self._name not in self._record.samples:
            raise InputError(f"this array has no sequence of numbers for {self._name}")
        terms = data_of(self._record.samples[self._name], self._name)
        check_integers(terms)
        signs = "sign" if any(term.startswith("-") for term in terms) else "nonn"
        return Draft(
            terms=terms,
            name=self._title(),
            comments=tuple(self._comments()),
            formulas=tuple(self._formulas()),
            cross_references=self._cross_references(),
            keywords=(signs, "tabl") if self._name in TRIANGLES else (signs,),
            first_large=next((n for n, term in enumerate(terms, 1) if term.lstrip("-") not in ("0", "1")), 1),
        )

    def _title(self) -> Sentence:
        what = _NAMES.get(self._name, f"{self._name}-sequence")
        is_proved = self._pair is not None and self._pair.is_proved
        if self._name == "f" and is_proved and "B" in self._record.series:
            what = "Companion series"
        array = "pseudo-involution" if is_proved else "Riordan array"
        given = (self._article.title,) if self._article.family.id else self._definition()
        return (f"{what} of the {self._article.kind} {array} for ", *given)

    def _marked(self, fact: Fact[Statement], *words: Inline) -> Sentence:
        if fact.is_proved:
            return words
        how = self._article.notation.evidence(fact).words.removeprefix(CONJECTURE)
        return (f"Conjecture ({how}): ", *words)

    def _comments(self) -> Iterator[Sentence]:
        if self._pair is not None and not self._pair.is_proved:
            yield self._marked(self._pair, "the array is a pseudo-involution")
        if self._record.exponential and self._name in ("A", "Z"):
            yield (
                "With f = x*A(f) and g = g(0)/(1 - x*Z(f)), A and Z are not the pair that makes the "
                "production matrix of an exponential array; that is f'(F) and g'(F)/g(F), where F is the "
                "reversion of f",
            )
        if self._name in EXPONENTIAL_PAIR:
            yield (f"The exponential A and Z give the production matrix P(n,k) = {_PRODUCTION}",)
        for entry in self._article.sequences[self._name].entries:
            if entry.verified:
                start = "A variant is in the OEIS as" if entry.changes else "These terms are in the OEIS as"
                yield (f"{start} {entry.id} ({entry.how})",)

    def _cross_references(self) -> Sentence:
        others: dict[str, Sentence] = {}
        for key, sequence in self._article.sequences.items():
            if key != self._name and (entry := self._article.best_entry(key)):
                changes = f", {entry.changes}" if entry.changes else ""
                others.setdefault(entry.id, (f"{entry.id} (", sequence.label, f"{changes})"))
        return joined((others[id] for id in sorted(others)), ", ")

    def _formulas(self) -> Iterator[Sentence]:
        series = self._record.series.get(self._name, SeriesRecord(()))
        own: list[Fact[Statement]] = []
        if closed := _without_names(series):
            own.append(closed)
            yield self._marked(closed, f"{self._gf}: ", Formula(closed.statement.right))
        if polynomial := series.polynomial:
            own.append(polynomial)
            yield self._marked(polynomial, f"{self._gf} A(x) satisfies ", _as_equation(polynomial, "A"))
        # A conjecture defines nothing.
        if not any(fact.is_proved for fact in own):
            yield from self._from_the_pair()
        if series.recurrence and (equation := recurrence_equation(self._article.notation, series.recurrence)):
            start = series.recurrence.statement.start
            yield self._marked(series.recurrence, Formula(equation.tree), f" for n >= {start}")

    def _from_the_pair(self) -> Iterator[Sentence]:
        """The formulas of a sequence that has no closed form or equation of its own."""
        name, exponential = self._name, self._record.exponential
        if name in ("B", "beta"):
            start = "G.f.:" if name == "B" else "a(n) = (2*n+1)! * [x^n]"
            yield (f"{start} B(x), where ", *self._where("B"))
            return
        pair = self._where("g") if name == "g" else self._where("g", "f")
        series = _IN_THE_PAIR | (_IN_AN_EXPONENTIAL_PAIR if exponential else _IN_AN_ORDINARY_PAIR)
        column = "e.g.f. g(x)*f(x)^k/k!" if exponential else "g.f. g(x)*f(x)^k"
        if name in series:
            yield (f"{self._gf}: {series[name]}, where ", *pair)
        elif name == "matrix":
            yield (f"Column k has {column}, where ", *pair)
            yield from self._rule_for_entries()
        else:
            what = _OF_THE_TRIANGLE[name]
            yield (f"{what} the triangle T whose column k has {column}, where ", *pair)

    def _rule_for_entries(self) -> Iterator[Sentence]:
        if self._record.exponential:
            pair = [
                self._proved(key, key[-1] + "exp") or (f"{key[-1]}exp(x) = {_IN_THE_PAIR[key]}",)
                for key in EXPONENTIAL_PAIR
            ]
            yield (f"The production matrix has the entries {_PRODUCTION}, where ", *joined(pair, " and "))
        elif self._pair is not None and "B" in self._record.series:
            rule = "T(n,k) = T(n-1,k-1) + Sum_{j>=0} ([x^j] B(x))*T(n-1-j,k+j) for k >= 1, where "
            yield self._marked(self._pair, rule, *self._where("B"))

    def _proved(self, key: str, name: str) -> Sentence:
        """A proved formula or equation for one of the array's series, if there is one."""
        series = self._record.series[key]
        closed, polynomial = _without_names(series), series.polynomial
        if closed is not None and closed.is_proved:
            return (Formula(closed.statement.right, _at_x(name)),)
        if polynomial is not None and polynomial.is_proved:
            return (_as_equation(polynomial, name),)
        return ()

    def _where(self, *names: str) -> Sentence:
        """What g, f or B stand for: by proved formulas, or else by the definition."""
        known = [self._proved(name, name) for name in names]
        if all(known):
            return joined(known, " and ")
        given, parts = self._record.definition, [self._definition()]
        if given and names != ("g",) and not {"f", "B"} & given.keys():
            parts.append(("g(-f(x)) = 1/g(x) with f'(0) = 1",))
        if "B" in names or "B" in given:
            parts.append(("f(x) - x = x*f(x)*B(x*f(x))",))
        if given.keys() == {"B"}:
            parts.append(("g = f/x",))
        return joined(parts, "; ")

    def _definition(self) -> Sentence:
        """The array's own definition, with those of the series that it names."""
        record, notation = self._record, self._article.notation
        if record.construction is not None:
            said = record.construction.statement
            other = Verbatim(member_key(said.family, said.values))
            how = operation_in_words(notation, said.operation, said.by, said.power)
            return (f"(g, f) is {RELATIONS[said.operation]} the array ", other, *how)
        if self._article.family.definition.expression is not None:
            return tuple(
                word for block in find(Paragraph, list(self._article.definition())) for word in block.words
            )
        if record.equation is not None:
            formulas = [Formula(record.equation)]
        elif self._article.family.definition.has_gamma:
            # The OEIS would read gamma as Euler's function.
            ((key, gamma),) = record.definition.items()
            equation = "g = exp(x*G(g))" if key == "exp_gamma" else "g = 1 + x*G(g)"
            return (f"{equation}, ", Formula(gamma, _at_x("G")))
        else:
            formulas = [Formula(tree, letter(key)) for key, tree in record.definition.items()]
        named = definitions(self._article.catalog.scope, [formula.tree for formula in formulas])
        return joined([*((formula,) for formula in formulas), *named], "; ")
