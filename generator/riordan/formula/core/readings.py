"""Parsed formulas that print as ordinary ones, and of which binding must know how they were written."""

from riordan.formula.core.tree import (
    INFINITY,
    ZERO,
    Add,
    Call,
    Div,
    Mul,
    Neg,
    Node,
    Number,
    Pow,
    Sum,
    Symbol,
    Z,
)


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


class Term(Call):
    """a(n-1) in a recurrence."""

    function: str
    arguments: tuple[Node, ...]

    @property
    def shift(self) -> int | None:
        """c, if the index is n + c."""
        match self.arguments[0]:
            case Symbol("n"):
                return 0
            case Add((Symbol("n"), Number(c))) | Add((Number(c), Symbol("n"))):
                return int(c)
            case Add((Symbol("n"), Neg(Number(c)))):
                return -int(c)
        return None


class Recurrence(Node):
    """The equation holds from n = `since` on, and gives the term of index n + `top`.

    Each of the `starts` is an equation such as a(0) = 1.
    """

    equation: Node
    starts: tuple[Node, ...]
    name: str
    since: int
    top: int
    # Whether the text says that terms of negative index are 0.
    is_padded: bool
    is_exponential: bool

    def exponential(self) -> "Recurrence":
        return Recurrence(self.equation, self.starts, self.name, self.since, self.top, self.is_padded, True)

    def summed(self) -> Node:
        """The series, written in its terms."""
        series = term_formula(Term(self.name, (Symbol("n"),)), "n")
        return series.exponential() if self.is_exponential else series


class System(Node):
    """Equations X = F(X, Y, ...), which stand for the first unknown. An unknown is a `Word`."""

    equations: tuple[Node, ...]
