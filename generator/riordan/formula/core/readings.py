"""Parsed formulas that print as ordinary ones, and of which binding must know how they were written."""

from riordan.formula.core.tree import INFINITY, ZERO, Call, Div, Mul, Node, Pow, Sum, Symbol, Z


class TermFormula(Sum):
    """a(n) = ..., as the sum of a(n) z^n from n = 0 on, or of a(n) z^n/n!."""

    term: Node
    index: str
    first: Node
    last: Node

    def exponential(self) -> "TermFormula":
        return TermFormula(Div(self.term, Call("factorial", (Symbol(self.index),))), *self.fields[1:])


def term_formula(value: Node, index: str) -> TermFormula:
    return TermFormula(Mul((value, Pow(Z, Symbol(index)))), index, ZERO, INFINITY)


class MinusFirstPower(Pow):
    """H^{-1}(x). It reads two ways unless H(0) ≠ 0, for then H has no compositional inverse."""

    base: Node
    exponent: Node
    name: str
