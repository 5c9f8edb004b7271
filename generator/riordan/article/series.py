"""What is said of one series: which of its formulas, and its polynomial, recurrence and growth."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

from flint import fmpq, fmpz_poly

from riordan.article.document import Block, Display, Formula, say
from riordan.article.glossary import names_in
from riordan.article.notation import Notation, letter
from riordan.facts.fact import Fact
from riordan.facts.record import SeriesRecord
from riordan.facts.statements import Equal, Growth, MinimalPolynomial, Recurrence
from riordan.formula.construct import add, mul, number, power, product, sub
from riordan.formula.printer import text
from riordan.formula.tree import (
    ONE,
    ZERO,
    Apply,
    Call,
    Equation,
    Inverse,
    Named,
    Neg,
    Node,
    Number,
    Pow,
    Symbol,
    Word,
    walk,
)
from riordan.series.scalars import decimal

# Formulas longer than this, in characters, are in the JSON only. The first of a series may be thrice that.
READABLE, READABLE_RECURRENCE = 130, 420
# Series that a formula for B may name, and that only the derivation defines.
OF_THE_DERIVATION = {("D", 0): "$D$ is", ("E", 0): "$E$ is", ("H", 0): r"$\eta$ and $H$ are"}
_N = Symbol("n")


def _has(kind: type[Node], tree: Node) -> bool:
    return any(isinstance(node, kind) for node in walk(tree, closed=(Named,)))


def _length(fact: Fact[Equal]) -> int:
    return len(text(fact.statement.right))


def shown_forms(series: SeriesRecord, parameters: frozenset[str]) -> list[Fact[Equal]]:
    """Equal formulas in the order to show them: the catalog's own, one in the other series, a closed one."""
    ours = [series.in_own_series, series.closed]
    if series.closed is None or names_in(series.closed.statement.right):
        ours.append(series.radical)
    shown = [series.given] if series.given else []
    for fact in filter(None, ours):
        formula = fact.statement.right
        is_first = not shown
        if any(name in parameters for name, _ in names_in(formula)):
            continue
        if _length(fact) > (3 * READABLE if is_first else READABLE) or (
            _has(Inverse, formula) and not is_first
        ):
            continue
        if all(text(formula) != text(other.statement.right) for other in shown):
            shown.append(fact)
    return shown


def brief_form(series: SeriesRecord, parameters: frozenset[str]) -> Fact[Equal] | None:
    """The one formula for a table: the first that stands without the derivation and is worked out."""
    forms = shown_forms(series, parameters)
    forms = [fact for fact in forms if not OF_THE_DERIVATION.keys() & names_in(fact.statement.right)]
    if not forms:
        return None
    written = None if series.closed is None else text(series.closed.statement.right)
    closed = next((fact for fact in forms if text(fact.statement.right) == written), None)
    if closed is None:
        return forms[0]
    first = forms[0].statement.right
    has_polynomial = any(isinstance(node, Named) and node.polynomial for node in walk(first, closed=(Named,)))
    if has_polynomial or _has(Inverse, first):
        return closed
    is_plainer = names_in(first) and not names_in(closed.statement.right)
    return closed if is_plainer and _length(closed) < _length(forms[0]) else forms[0]


def polynomial_equation(notation: Notation, fact: Fact[MinimalPolynomial]) -> Formula:
    return notation.formula(Equation(fact.statement.polynomial, ZERO), fact=fact)


@lru_cache(maxsize=1 << 12)
def _in_n(coefficients: tuple[int, ...]) -> Node:
    """A polynomial in n, factored, each factor by descending powers."""
    unit, factors = fmpz_poly(list(coefficients)).factor()
    written = []
    for factor, multiplicity in factors:
        monomials = [mul(c, power(_N, i)) for i, c in enumerate(factor.coeffs())]
        written.append(power(add(*reversed(monomials)), multiplicity))
    return mul(unit, *written)


def recurrence_equation(notation: Notation, fact: Fact[Recurrence]) -> Formula | None:
    """None if it is too long to read."""
    lead, *rest = fact.statement.coefficients
    if sum(len(decimal(c)) for row in (lead, *rest) for c in row) >= READABLE_RECURRENCE:
        return None
    earlier = (
        mul(_in_n(tuple(-c for c in row)), Apply(letter("a"), sub(_N, i)))
        for i, row in enumerate(rest, 1)
        if any(row)
    )
    equation = Equation(mul(_in_n(lead), Apply(letter("a"), _N)), add(*earlier))
    return notation.formula(equation, fact=fact) if len(text(equation)) <= READABLE_RECURRENCE else None


def _decimal(digits: str) -> Node:
    mantissa, _, exponent = digits.partition("e")
    if not exponent:
        return Word(mantissa)
    return product([Word(mantissa), Pow(number(10), number(int(exponent)))])


def growth_formula(notation: Notation, fact: Fact[Growth]) -> Formula:
    """The asymptotic form of a(n), or the rate where no more is known."""
    growth = fact.statement
    rate = growth.exact_rate or _decimal(growth.rate)
    if growth.constant is None:
        return notation.formula(rate, fact=fact)
    factors = [_decimal(growth.constant.removeprefix("-"))]
    if growth.factorial:
        factors.append(Call("factorial", (_N,)))
    if rate is not ONE or growth.sign < 0:
        factors.append(Pow(rate if growth.sign > 0 else Neg(rate), _N))
    exponent = growth.exponent or fmpq(0)
    if exponent != 0:
        factors.append(_N if exponent == 1 else Pow(_N, Number(exponent)))
    size = product(factors)
    signed = Neg(size) if growth.constant.startswith("-") else size
    return replace(notation.formula(signed, Apply(letter("a"), _N), fact), relation="~")


def algebraic_remarks(notation: Notation, name: str, series: SeriesRecord) -> Iterator[Block]:
    if series.polynomial is not None:
        yield say(f"The minimal polynomial of $y = {name}$ gives")
        yield Display(polynomial_equation(notation, series.polynomial))
    elif series.given_up is None:
        yield say(f"No algebraic equation for ${name}$ was found.")
    if (recurrence := series.recurrence) is not None:
        if equation := recurrence_equation(notation, recurrence):
            yield say(rf"For $n \ge {recurrence.statement.start}$ the terms satisfy")
            yield Display(equation)
        else:
            order = len(recurrence.statement.coefficients) - 1
            words = f"The terms satisfy a recurrence of order {order}"
            yield say(words, notation.evidence(recurrence), ", too long to print; it is in the JSON.")
    if (growth := series.growth) is not None:
        if growth.statement.constant is None:
            terms = "a(n)/n!" if growth.statement.factorial else "a(n)"
            verb = "is" if growth.statement.exact_rate else "is about"
            yield say(rf"Their rate of growth, $\limsup |{terms}|^{{1/n}}$, {verb}")
        else:
            yield say("They grow as")
        yield Display(growth_formula(notation, growth))
    if series.given_up is not None:
        yield say(f"The {series.given_up} of ${name}$ was given up: its derivation is past the size budget.")
