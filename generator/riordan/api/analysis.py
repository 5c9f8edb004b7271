"""What is proved of the terms of one series: their recurrence and growth. And where the OEIS has them."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, NamedTuple

from riordan.errors import InputError
from riordan.formula.core.tree import Node, has_symbols
from riordan.proof.fact import Fact
from riordan.proof.rules import algebraic, equality
from riordan.proof.statements import MinimalPolynomial
from riordan.series.scalars import Scalar, decimal

_ENTRIES, _CHECKED = 20, 32


class Recurrence(NamedTuple):
    """A SymPy equation in a(n), which is proved for n ≥ start."""

    equation: Any
    start: int

    def _repr_latex_(self) -> str:
        from sympy import latex

        return rf"$\displaystyle {latex(self.equation)} \qquad (n \ge {self.start})$"


class Growth(NamedTuple):
    """a(n) ~ constant (sign rate)^n n^exponent, times n! if `factorial`, in SymPy's numbers.

    A decimal is right in its digits. Without a constant, only limsup |a(n)|^(1/n) = rate is proved.
    """

    rate: Any
    sign: int | None
    constant: Any
    exponent: Any
    factorial: bool


def _polynomial(tree: Node, what: str) -> Fact[MinimalPolynomial] | None:
    if has_symbols(tree):
        raise InputError(f"{what} needs a value for each symbol; give them with at()")
    found = algebraic.minimal_polynomial(equality.definition(tree), _CHECKED)
    return found if found and found.is_proved else None


def recurrence(tree: Node, exponential: bool) -> Recurrence | None:
    from sympy import Add, Eq, Function, Symbol, factor

    polynomial = _polynomial(tree, "a recurrence")
    if not polynomial or not (fact := algebraic.recurrence(polynomial, exponential)):
        return None
    a, n = Function("a"), Symbol("n")
    lead, *rest = (Add(*(c * n**i for i, c in enumerate(row))) for row in fact.statement.coefficients)
    earlier = Add(*(factor(-p) * a(n - i) for i, p in enumerate(rest, 1)))
    return Recurrence(Eq(factor(lead) * a(n), earlier), fact.statement.start)


def growth(tree: Node, exponential: bool) -> Growth | None:
    from sympy import Float

    from riordan.formula.export.sympy_bridge import coefficient_to_sympy, to_sympy

    def number(formula: Node | None, digits: str | None) -> Any:
        if formula or not digits:
            return formula and to_sympy(formula)
        return Float(digits, len(digits.partition("e")[0].replace(".", "").lstrip("-0")))

    polynomial = _polynomial(tree, "the growth")
    if not polynomial or not (fact := algebraic.growth(polynomial, exponential)):
        return None
    found = fact.statement
    return Growth(
        number(found.exact_rate, found.rate),
        found.sign if found.constant else None,
        number(found.exact_constant, found.constant),
        None if found.exponent is None else coefficient_to_sympy(found.exponent),
        found.factorial,
    )


def in_the_oeis(terms: Iterable[Scalar]) -> dict[str, str]:
    from riordan.notes import note
    from riordan.oeis.bfile import check_integers
    from riordan.oeis.store import Copy

    if not (run := list(map(decimal, terms))):
        raise InputError("a search needs at least one term")
    check_integers(run)
    found = Copy.require().search(run, _ENTRIES + 1)
    if len(found) > _ENTRIES:
        note(f"more than {_ENTRIES} entries hold these terms; ask with more terms.")
    return {entry.id: entry.name for entry in found[:_ENTRIES]}
