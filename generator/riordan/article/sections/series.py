"""What is said of one algebraic series: its equation, its recurrence and its growth."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

from flint import fmpq, fmpz_poly

from riordan.article.document import Block, Display, Formula, as_prose, say
from riordan.article.wording.glossary import renamed
from riordan.article.wording.notation import Notation, letter
from riordan.facts.record import SeriesRecord
from riordan.formula.core.construct import add, mul, number, power, product, sub
from riordan.formula.core.tree import (
    ONE,
    ZERO,
    Apply,
    Call,
    Div,
    Equation,
    Mul,
    Named,
    Neg,
    Node,
    Number,
    Pow,
    Symbol,
    Word,
)
from riordan.formula.write.printer import text
from riordan.proof.fact import Fact
from riordan.proof.statements import Growth, MinimalPolynomial, Recurrence
from riordan.series.factoring import univariate_factors
from riordan.series.scalars import decimal

# In characters. A longer one is in the JSON only.
READABLE_RECURRENCE = 420
_N = Symbol("n")


def polynomial_equation(notation: Notation, fact: Fact[MinimalPolynomial]) -> Formula:
    """In the series' own letter, if it has one."""
    said = fact.statement
    unknown = letter(said.of.name) if isinstance(said.of, Named) else Symbol("y")
    return notation.formula(Equation(renamed(said.polynomial, Symbol("y"), unknown), ZERO), fact=fact)


@lru_cache(maxsize=1 << 12)
def _in_n(coefficients: tuple[int, ...]) -> Node:
    """A polynomial in n, factored, each factor by descending powers."""
    unit, factors = univariate_factors(fmpz_poly(list(coefficients)))
    written = []
    for factor, multiplicity in factors:
        monomials = [mul(c, power(_N, i)) for i, c in enumerate(factor.coeffs())]
        written.append(power(add(*reversed(monomials)), multiplicity))
    return mul(unit, *written)


def recurrence_equation(
    notation: Notation, fact: Fact[Recurrence], longest: int = READABLE_RECURRENCE
) -> Formula | None:
    """None if it takes more than `longest` characters."""
    lead, *rest = fact.statement.coefficients
    if sum(len(decimal(c)) for row in (lead, *rest) for c in row) >= longest:
        return None
    earlier = (
        mul(_in_n(tuple(-c for c in row)), Apply(letter("a"), sub(_N, i)))
        for i, row in enumerate(rest, 1)
        if any(row)
    )
    equation = Equation(mul(_in_n(lead), Apply(letter("a"), _N)), add(*earlier))
    return notation.formula(equation, fact=fact) if len(text(equation)) <= longest else None


def _decimal(digits: str) -> Node:
    mantissa, _, exponent = digits.partition("e")
    if "." in mantissa:
        mantissa = mantissa.rstrip("0").removesuffix(".")
    if not exponent:
        return Word(mantissa)
    return product([Word(mantissa), Pow(number(10), number(int(exponent)))])


def _sides(constant: Node) -> tuple[list[Node], list[Node]]:
    """The factors above and below the bar."""
    if isinstance(constant, Number):
        constant = Div(number(constant.value.p), number(constant.value.q))
    parts = constant.children if isinstance(constant, Div) else (constant, ONE)
    above, below = (x.factors if isinstance(x, Mul) else (x,) for x in parts)
    return [x for x in above if x is not ONE], [x for x in below if x is not ONE]


def growth_formula(notation: Notation, fact: Fact[Growth]) -> Formula:
    """The asymptotic form of a(n), or the rate where no more is known."""
    growth = fact.statement
    rate = growth.exact_rate or _decimal(growth.rate)
    if growth.constant is None:
        return notation.formula(rate, fact=fact)
    constant = growth.exact_constant or _decimal(growth.constant.removeprefix("-"))
    above, below = _sides(constant.operand if isinstance(constant, Neg) else constant)
    if growth.factorial:
        above.append(Call("factorial", (_N,)))
    if rate is not ONE or growth.sign < 0:
        above.append(Pow(rate if growth.sign > 0 else Neg(rate), _N))
    exponent = growth.exponent or fmpq(0)
    if exponent != 0:
        (above if exponent > 0 else below).append(power(_N, abs(exponent)))
    size = Div(product(above), product(below)) if below else product(above)
    signed = Neg(size) if growth.constant.startswith("-") else size
    return replace(notation.formula(ONE, Apply(letter("a"), _N), fact), tree=signed, relation="~")


def _is_plain_to_see(series: SeriesRecord) -> bool:
    """Whether the terms end, or from some place on are geometric."""
    if series.recurrence is None or series.polynomial is None or series.polynomial.statement.degree > 1:
        return False
    rows = series.recurrence.statement.coefficients
    return len(rows) == 1 or (len(rows) == 2 and (all(len(row) == 1 for row in rows) or not any(rows[1])))


def algebraic_remarks(notation: Notation, name: str, series: SeriesRecord) -> list[Block]:
    return [] if _is_plain_to_see(series) else as_prose(_remarks(notation, name, series))


def _remarks(notation: Notation, name: str, series: SeriesRecord) -> Iterator[Block]:
    if series.polynomial is not None and (series.polynomial.statement.degree > 1 or series.closed is None):
        yield say(f"The equation of least degree for ${name}$ is")
        yield Display(polynomial_equation(notation, series.polynomial))
    if (recurrence := series.recurrence) is not None:
        if equation := recurrence_equation(notation, recurrence):
            yield say(rf"For $n \ge {recurrence.statement.start}$ the terms of ${name}$ satisfy")
            yield Display(equation)
        else:
            order = len(recurrence.statement.coefficients) - 1
            words = f"The terms of ${name}$ satisfy a recurrence of order {order}"
            yield say(words, notation.evidence(recurrence), ", too long to print; it is in the JSON.")
    if series.growth is not None:
        yield from _growth(notation, series.growth)
    if series.given_up is not None:
        yield say(f"The {series.given_up} of ${name}$ was given up: its derivation is past the size budget.")


def _growth(notation: Notation, fact: Fact[Growth]) -> Iterator[Block]:
    growth, formula = fact.statement, growth_formula(notation, fact)
    if growth.exact_rate is ONE and not growth.exponent and not growth.factorial:
        return
    if growth.constant is None:
        terms = "a(n)/n!" if growth.factorial else "a(n)"
        verb = "is" if growth.exact_rate else "is about"
        yield say(rf"Their rate of growth, $\limsup |{terms}|^{{1/n}}$, {verb} ", formula, ".")
    else:
        is_exact = growth.exact_rate and growth.exact_constant
        yield say("They grow as" if is_exact else "With rounded decimals, they grow as")
        yield Display(formula)
