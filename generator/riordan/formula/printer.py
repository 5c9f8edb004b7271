"""Trees to text in the formula language. The LaTeX and computer-algebra printers vary this one."""

from functools import cache, lru_cache
from itertools import pairwise

from flint import fmpq

from riordan.formula.construct import add, is_negative, polynomial, power
from riordan.formula.polynomials import ratio
from riordan.formula.tree import (
    HALF,
    Add,
    Apply,
    Call,
    Div,
    Equation,
    Given,
    Inverse,
    Mul,
    Named,
    Neg,
    Node,
    Number,
    Pow,
    Reference,
    Root,
    Sum,
    Symbol,
    Terms,
    Unknown,
    Variable,
    Z,
)
from riordan.series.scalars import Quotient

# How tightly a printed formula holds together.
SUM, SIGNED, QUOTIENT, PRODUCT, POWER, ATOM = range(6)
Printed = tuple[str, int]


def spelled(node: Node) -> Node:
    """The node, with a number that is no natural number written out as a formula."""
    if not isinstance(node, Number):
        return node
    value = node.value
    if isinstance(value, Quotient):
        return ratio(value.num, value.den)
    if is_negative(value):
        return Neg(spelled(Number(-value)))
    return node if value.q == 1 else Div(Number(fmpq(value.p)), Number(fmpq(value.q)))


def ends_in_name(node: Node) -> bool:
    """Whether a bracket after the node would be read as its argument."""
    return isinstance(node.base if isinstance(node, Pow) else node, Named | Reference | Unknown | Inverse)


@lru_cache(maxsize=1 << 14)
def _is_compound(node: Node) -> bool:
    """Whether a sum with this term reads better with spaces."""
    if isinstance(node, Named | Reference | Symbol):
        return node.name == "y"
    return isinstance(node, Add) or any(map(_is_compound, node.children))


class Printer:
    """Every product has its `*`."""

    def __init__(self, unknown: str) -> None:
        self.unknown = unknown
        # Formulas share most of their parts.
        self._recalled = lru_cache(maxsize=1 << 13)(lambda node: self.printed(spelled(node)))

    def __call__(self, node: Node, level: int = SUM) -> str:
        text, holds = self._recalled(node)
        return text if holds >= level else self.bracket(text)

    def printed(self, node: Node) -> Printed:
        match node:
            case Number(value):
                return self.integer(str(value)), ATOM
            case Variable():
                return "z", ATOM
            case Unknown():
                return self.name(self.unknown, ()), ATOM
            case Symbol(name):
                return self.name(name, ()), ATOM
            case Named(polynomial=True):
                return self.composition(node, Z)
            case Reference(name, indices) | Named(name, indices):
                return self.name(name, indices), ATOM
            case Add(terms):
                return self.terms(terms), SUM
            case Neg(operand):
                return "-" + self(operand, QUOTIENT), SIGNED
            case Mul(factors):
                flat = [spelled(factor) for factor in factors]
                flat = [x for f in flat for x in (f.factors if isinstance(f, Mul) else [f])]
                return self.product(flat), PRODUCT
            case Div(top, bottom):
                return self.fraction(top, bottom)
            case Pow(base, exponent):
                return self.root(base) if exponent is HALF else self.power(base, exponent)
            case Call("factorial", (operand,)):
                return self(operand, ATOM) + "!", POWER
            case Call(function, arguments):
                return self.call(function, *arguments)
            case Inverse(operand, pseudo):
                return self.call("hat" if pseudo else "rev", operand)
            case Apply(outer, inner):
                return self.composition(outer, inner)
            case Sum():
                return self.series_sum(node)
            case Equation(left, right) | Root(left, right):
                return f"{self(left)} = {self(right)}", SUM
            case Terms(coefficients):
                first = coefficients[:7]
                return self.printed(add(polynomial(first), Call("O", (power(Z, len(first)),))))
        assert isinstance(node, Given)
        return self.name(node.role, ()), ATOM

    def bracket(self, text: str) -> str:
        return f"({text})"

    def integer(self, digits: str) -> str:
        return digits

    def name(self, name: str, indices: tuple[Node, ...]) -> str:
        index = ",".join(map(self, indices))
        return (
            f"{name}_{index}" if index.isdigit() or len(index) == 1 else f"{name}[{index}]" if index else name
        )

    def terms(self, terms: tuple[Node, ...]) -> str:
        spaced = any(map(_is_compound, terms))
        text = self(terms[0])
        for term in map(spelled, terms[1:]):
            sign = "-" if isinstance(term, Neg) else "+"
            text += f" {sign} " if spaced else sign
            text += self(term.operand if isinstance(term, Neg) else term, QUOTIENT)
        return text

    def product(self, factors: list[Node]) -> str:
        return "*".join(self(factor, PRODUCT) for factor in factors)

    def fraction(self, top: Node, bottom: Node) -> Printed:
        return f"{self(top, PRODUCT)}/{self(bottom, POWER)}", QUOTIENT

    def root(self, base: Node) -> Printed:
        return self.call("sqrt", base)

    def power(self, base: Node, exponent: Node) -> Printed:
        return f"{self(base, ATOM)}^{self(exponent, ATOM)}", POWER

    def call(self, function: str, *arguments: Node) -> Printed:
        return f"{function}({', '.join(map(self, arguments))})", ATOM

    def composition(self, outer: Node, inner: Node) -> Printed:
        if isinstance(outer, Named | Reference):
            return self.name(outer.name, outer.indices) + self.bracket(self(inner)), ATOM
        return self.call("compose", outer, inner)

    def series_sum(self, node: Sum) -> Printed:
        return f"sum({self(node.term)}, {node.index}={self(node.first)}..{self(node.last)})", ATOM


class _Compact(Printer):
    """Products are unwritten wherever that reads one way."""

    def product(self, factors: list[Node]) -> str:
        text = self(factors[0], PRODUCT)
        for before, factor in pairwise(factors):
            following = self(factor, PRODUCT)
            if following[0].isdigit() or (following[0] == "(" and ends_in_name(before)):
                text += "*"
            elif following[0] != "(" and not isinstance(before, Number) and not _fuses(before, factor):
                text += " "
            text += following
        return text


def _fuses(before: Node, after: Node) -> bool:
    """Whether two factors may touch, as in acz and zC^2."""
    while isinstance(after, Pow | Apply) and after.children[1] is not HALF:
        after = after.children[0]
    if isinstance(before, Add):
        return isinstance(after, Variable)
    if isinstance(before, Variable):
        return isinstance(after, Named | Reference) and len(after.name) == 1
    return isinstance(before, Symbol) and len(before.name) == 1 and isinstance(after, Variable | Symbol)


_compact, _explicit = cache(_Compact), cache(Printer)


def text(tree: Node, unknown: str = "y") -> str:
    """The formula for people: 2C(2z)."""
    return _compact(unknown)(tree)


def explicit(tree: Node, unknown: str = "y") -> str:
    """The formula for programs: 2*C(2*z)."""
    return _explicit(unknown)(tree)
