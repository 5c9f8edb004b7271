"""Trees to text in the formula language. The LaTeX and computer-algebra printers vary this one."""

from functools import cache, lru_cache
from itertools import pairwise

from flint import fmpq

from riordan.formula.core.construct import add, mul, polynomial, power
from riordan.formula.core.given import Derivative, Hypergeometric, Integral, Stepwise, Written
from riordan.formula.core.polynomials import ratio
from riordan.formula.core.readings import Recurrence, System
from riordan.formula.core.tree import (
    HALF,
    ONE,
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
    Product,
    Reference,
    Root,
    Solution,
    Starting,
    Sum,
    Symbol,
    Terms,
    Unknown,
    Variable,
    Word,
    Z,
    exchanged,
)
from riordan.formula.write.names import NO_NAMES, Names, awkward_names, spells_a_name
from riordan.series.scalars import Quotient, Scalar, decimal, factorial, is_integer, power_of, symbols_in

# How tightly a printed formula holds together.
SUM, SIGNED, QUOTIENT, PRODUCT, POWER, ATOM = range(6)
Printed = tuple[str, int]


def spelled(node: Node) -> Node:
    """The node, with a number that is no natural number written out as a formula."""
    if type(node) is not Number:
        return _as_a_power(node) if type(node) is Symbol or type(node) is Pow else node
    value = node.value
    if isinstance(value, Quotient):
        return _in_symbols(node)
    if value < 0:
        return Neg(spelled(Number(-value)))
    return node if value.q == 1 else Div(Number(fmpq(value.p)), Number(fmpq(value.q)))


@lru_cache(maxsize=1 << 13)
def _in_symbols(node: Number) -> Node:
    """Factoring is dear, and each notation asks for the same."""
    written = ratio(node.value.num, node.value.den)
    return (
        _as_a_power(written) if isinstance(written, Symbol | Pow) else _with_its_factor(node.value) or written
    )


def _with_its_factor(value: Quotient) -> Node | None:
    """4^(k-1) for (2^k)^2/4."""
    names = symbols_in(value)
    if len(names) != 1 or len(value.num) + len(value.den) != 2 or (meaning := power_of(names[0])) is None:
        return None
    factor = fmpq(value.num.leading_coefficient(), value.den.leading_coefficient())
    times = int(value.num.total_degree() - value.den.total_degree())
    if not is_integer(meaning.base) or times < 1:
        return None
    base = meaning.base**times
    shift = next((j for j in range(-3, 4) if base**j == factor), None)
    return (
        None if shift is None else Pow(Number(base), _in_letters(spelled(Number(meaning.exponent + shift))))
    )


def _as_a_power(node: Symbol | Pow) -> Node:
    """A symbol such as 2^k, or a power of one, as the power that it stands for."""
    symbol, times = (node.base, node.exponent) if isinstance(node, Pow) else (node, ONE)
    if not isinstance(symbol, Symbol) or (meaning := power_of(symbol.name)) is None:
        return node
    base, exponent = (_in_letters(spelled(Number(part))) for part in meaning)
    return Pow(base, mul(times, exponent))


def _in_letters(node: Node) -> Node:
    """Without values, since those of a `Power` lie in a ring of their own."""
    return Symbol(node.name) if isinstance(node, Symbol) else node.map(_in_letters)


def takes_argument(node: Node) -> bool:
    """Whether a bracket after the node would be read as its argument."""
    if isinstance(node, Pow):
        return (takes_argument(node.base) and node.base is not Symbol("g")) or takes_argument(node.exponent)
    if isinstance(node, Symbol):
        # In a proof g may be the variable, and elsewhere in it a series.
        return node.name in ("O", "g")
    return isinstance(node, Named | Reference | Unknown | Inverse)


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
        # The commonest nodes come first: every case that is passed over takes time.
        match node:
            case Number(value):
                return self.integer(str(value)), ATOM
            case Mul(factors):
                flat = [spelled(factor) for factor in factors]
                flat = [x for f in flat for x in (f.factors if type(f) is Mul else [f])]
                return self.product(flat), PRODUCT
            case Add(terms):
                return self.terms(terms), SUM
            case Neg(operand):
                return "-" + self(operand, QUOTIENT), SIGNED
            case Pow(base, exponent):
                return self.root(base) if exponent is HALF else self.power(base, exponent)
            case Div(top, bottom):
                return self.fraction(top, bottom)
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
            case Call("factorial", (operand,)):
                return self(operand, ATOM) + "!", POWER
            case Call("list", items):
                return f"[{', '.join(map(self, items))}]", ATOM
            case Call(function, arguments):
                return self.call(function, *arguments)
            case Inverse(operand, pseudo):
                return self.call("hat" if pseudo else "rev", operand)
            case Apply(Hypergeometric(above, below), inner):
                return self.call("hypergeom", above, below, inner)
            case Apply(outer, inner):
                return self.composition(outer, inner)
            case Sum():
                return self.series_sum(node)
            case Equation(left, right) | Root(left, right):
                return f"{self(left)} = {self(right)}", SUM
            case Terms(coefficients):
                first = coefficients[:7]
                return self.printed(add(polynomial(first), Call("O", (power(Z, len(first)),))))
            case Word(word):
                return self.word(word), ATOM
            case Solution(equation):
                return self.bracket(self(equation)), ATOM
            case Starting(equation, unknown, values):
                name = self.name(unknown, ())
                starts = (f", {name}{chr(39) * n}(0) = {self(value)}" for n, value in enumerate(values))
                return self(equation) + "".join(starts), SUM
            case Recurrence(equation, starts, name, since, _, is_padded):
                zeros = [f"{name}(n) = 0, n < 0"] * is_padded
                return ", ".join([*map(self, starts), self(equation), f"n > {since - 1}", *zeros]), SUM
            case System(equations):
                return ", ".join(map(self, equations)), SUM
        assert isinstance(node, Given)
        return self.given(node)

    def given(self, node: Given) -> Printed:
        """Those that a formula can write are printed so."""
        match node:
            case Written(Recurrence() as given):
                return f"{self(given.summed())}, {self(given)}", SUM
            case Written(System((first, *_)) as given):
                return f"{self(first.children[0])}, {self(given)}", SUM
            case Written(formula):
                return self.printed(spelled(formula))
            case Stepwise(equation, starts):
                values = (mul(factorial(n), x) for n, x in enumerate(starts))
                name = "g" if self.unknown == "g" else "A"
                equation = exchanged(equation, {Reference("A", ()): Reference(name, ())})
                return self.printed(Starting(equation, name, tuple(values)))
            case Integral(formula):
                return self.call("integral", formula)
            case Derivative(formula):
                return self.call("derivative", formula)
            case Hypergeometric(above, below):
                return self.call("hypergeom", above, below, Z)
        return self.name(node.label, ()), ATOM

    def bracket(self, text: str) -> str:
        return f"({text})"

    def integer(self, digits: str) -> str:
        return digits

    def word(self, word: str) -> str:
        return word

    def name(self, name: str, indices: tuple[Node, ...]) -> str:
        if not indices:
            return name
        index = ",".join(map(self, indices))
        is_bare = index.isdigit() or len(index) == 1 or isinstance(indices[0], Word)
        return f"{name}_{index}" if is_bare else f"{name}[{index}]"

    def terms(self, terms: tuple[Node, ...]) -> str:
        spaced = any(map(_is_compound, terms))
        # Without brackets an equation would take the other terms for its own.
        text = self(terms[0], ATOM if isinstance(terms[0], Root | Given) else SUM)
        for term in map(spelled, terms[1:]):
            sign, size = ("-", term.operand) if type(term) is Neg else ("+", term)
            text += f" {sign} " if spaced else sign
            text += self(size, QUOTIENT)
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
        word = "product" if isinstance(node, Product) else "sum"
        return f"{word}({self(node.term)}, {node.index}={self(node.first)}..{self(node.last)})", ATOM


class _Compact(Printer):
    """Products are unwritten wherever that reads one way."""

    def __init__(self, unknown: str, awkward: Names) -> None:
        super().__init__(unknown)
        self.awkward = awkward

    def product(self, factors: list[Node]) -> str:
        pieces = [self(factor, PRODUCT) for factor in factors]
        apart = must_stand_apart(pieces, self.awkward)
        text = pieces[0]
        for (before, factor), following in zip(pairwise(factors), pieces[1:]):
            if following[0] == "(":
                if takes_argument(before):
                    text += "*"
            elif following[0].isdigit():
                text += "*"
            elif not isinstance(before, Number) and (apart or not _fuses(before, factor)):
                text += " "
            text += following
        return text


def must_stand_apart(factors: list[str], awkward: Names) -> bool:
    """Whether the printed factors might spell a name. Only single letters touch, so their initials tell."""
    return spells_a_name("".join([factor[0] for factor in factors]), awkward)


def _fuses(before: Node, after: Node) -> bool:
    """Whether two factors may touch, as in acz and zC^2."""
    if isinstance(after, Pow) and after.exponent is not HALF:
        after = after.base
    if isinstance(after, Apply) and isinstance(after.outer, Named | Reference):
        after = after.outer
    if isinstance(after, Variable):
        return isinstance(before, Add) or _is_letter(before)
    if isinstance(before, Variable):
        return isinstance(after, Named | Reference) and len(after.name) == 1
    return _is_letter(before) and _is_letter(after)


def _is_letter(node: Node) -> bool:
    return isinstance(node, Symbol) and len(node.name) == 1


compact_printer, _explicit = lru_cache(maxsize=32)(_Compact), cache(Printer)


def text(tree: Node, unknown: str = "y", *, parameters: frozenset[str] = NO_NAMES) -> str:
    """The formula for people: 2C(2z). It reads back where the `parameters` are known, besides its own."""
    return compact_printer(unknown, awkward_names(tree, parameters))(tree)


def explicit(tree: Node, unknown: str = "y", *, parameters: frozenset[str] = NO_NAMES) -> str:
    """The formula for programs: 2*C(2*z). No letters touch, so it is the same for all `parameters`."""
    return _explicit(unknown)(tree)


def number_text(number: Scalar) -> str:
    """A coefficient, for people and programs alike."""
    return explicit(Number(number)) if isinstance(number, Quotient) else decimal(number)
