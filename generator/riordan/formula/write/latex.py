"""Trees to LaTeX that needs only amsmath. Long formulas are set so that TeX can break them."""

from functools import lru_cache

from riordan.formula.core.construct import number
from riordan.formula.core.tree import (
    INFINITY,
    Add,
    Apply,
    Call,
    Div,
    Given,
    Named,
    Neg,
    Node,
    Number,
    Product,
    Reference,
    Sum,
)
from riordan.formula.write.names import NO_NAMES, Names, awkward_names
from riordan.formula.write.printer import (
    ATOM,
    POWER,
    PRODUCT,
    QUOTIENT,
    SIGNED,
    Printed,
    Printer,
    compact_printer,
    must_stand_apart,
    spelled,
    takes_argument,
)

GREEK = frozenset(
    """alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi pi rho sigma tau phi chi psi
    omega""".split()
)
_NAMES = {"mt": r"\tilde{m}", "l": r"\ell", "epsilon": r"\varepsilon"}
_WIDE, _NARROW = 52, 16
_OPERATORS = ("exp", "log", "sin", "cos", "tan", "sec", "csc", "cot", "sinh", "cosh", "tanh", "coth")
_BRACKETS = ("(", "{(", r"\left", r"\big")


def name_latex(name: str) -> str:
    if name in _NAMES or name in GREEK:
        return _NAMES.get(name, "\\" + name)
    return name if len(name) == 1 else rf"\mathit{{{name}}}"


def integer_latex(digits: str) -> str:
    return r"\allowbreak ".join(digits[i : i + 30] for i in range(0, len(digits), 30))


class _Latex(Printer):
    """`width` is the longest unbreakable piece, in characters of plain text. Scripts are set `small`."""

    def __init__(self, unknown: str, awkward: Names, width: int, small: bool) -> None:
        super().__init__(unknown)
        self.awkward, self.width, self.small = awkward, width, small
        self.plain = compact_printer("y", awkward)

    def wide(self, node: Node) -> bool:
        return len(self.plain(node)) > self.width

    def script(self, node: Node) -> str:
        return f"{{{_printer(self.unknown, self.awkward, self.width, True)(node)}}}"

    def bracket(self, text: str) -> str:
        if not any(tall in text for tall in (r"\frac", r"\binom", r"\sum")):
            if "(" in text or r"\sqrt" in text:
                return rf"\bigl({text}\bigr)"
            # In a narrow column, braces keep a short factor on one line.
            return (
                f"{{({text})}}" if self.width < _WIDE and len(text) < 12 and not self.small else f"({text})"
            )
        # TeX cannot break a line between \left and \right.
        return rf"\biggl({text}\biggr)" if len(text) > 2 * self.width else rf"\left({text}\right)"

    def integer(self, digits: str) -> str:
        return integer_latex(digits)

    def word(self, word: str) -> str:
        if word == INFINITY.text:
            return r"\infty "
        if word.endswith(", ..."):
            return word.removesuffix("...") + r"\ldots "
        if " " in word:
            return rf"\text{{{word}}}"
        return rf"\mathrm{{{word}}}" if word.isalpha() else word

    def name(self, name: str, indices: tuple[Node, ...]) -> str:
        index = ",".join(self.script(node)[1:-1] for node in indices)
        # With a parameter called varepsilon, that command means it.
        letter = r"\epsilon" if name == "epsilon" and "varepsilon" in self.awkward else name_latex(name)
        return f"{letter}_{{{index}}}" if index else letter

    def product(self, factors: list[Node]) -> str:
        # A \sum would take the factors after it for its own.
        pieces = [
            self(factor, ATOM if isinstance(factor, Sum | Given) else PRODUCT) for factor in factors[:-1]
        ]
        pieces.append(self(factors[-1], PRODUCT))
        apart = must_stand_apart(pieces, self.awkward)
        whole = type(factors[-1]) is Apply and self.is_summand(factors)
        result = pieces[0]
        for before, factor, last, following in zip(factors, factors[1:], pieces, pieces[1:]):
            if _needs_dot(before, factor, following):
                result += r"\cdot " + following
                continue
            breaks = len(result) > self.width // 2 and not self.small and not whole
            # The space stands beside \allowbreak too, which pages leave out.
            if last[-1].isalpha() and following[0].isalpha() and (apart or len(last) > 1):
                result += " "
            if breaks:
                result += r"\allowbreak "
            result += following
        return "{" + result.replace(r"\allowbreak ", "") + "}" if whole else result

    def is_summand(self, factors: list[Node]) -> bool:
        """Whether this is a short summand of a recurrence, which stays on one line."""
        match factors:
            case [*_, Add(), Apply(Reference())]:
                return sum(len(self.plain(factor)) for factor in factors) <= self.width
        return False

    def fraction(self, top: Node, bottom: Node) -> Printed:
        if self.small:
            return super().fraction(top, bottom)
        if self.wide(top) or self.wide(bottom):
            return rf"{self(top, PRODUCT)}\big/\allowbreak {self(bottom, POWER)}", QUOTIENT
        return rf"\frac{{{self(top)}}}{{{self(bottom)}}}", PRODUCT

    def root(self, base: Node) -> Printed:
        return (self(base, ATOM) + "^{1/2}", POWER) if self.wide(base) else (rf"\sqrt{{{self(base)}}}", POWER)

    def power(self, base: Node, exponent: Node) -> Printed:
        raised = "^" + self.script(exponent)
        match base:
            case Apply(Named() | Reference() as outer, inner) if not isinstance(spelled(exponent), Neg):
                return self.name(outer.name, outer.indices) + raised + self.bracket(self(inner)), POWER
            case Call(function, (x,)) if function in _OPERATORS[2:] and exponent in map(number, range(2, 10)):
                return "\\" + function + raised + self.bracket(self(x)), POWER
        return self(base, ATOM) + raised, POWER

    def call(self, function: str, *arguments: Node) -> Printed:
        if function == "hypergeom":
            above, below, x = arguments
            parts = [", ".join(map(self, side.children)) for side in (above, below)]
            name = f"{{}}_{{{len(above.children)}}}F_{{{len(below.children)}}}"
            return name + self.bracket("; ".join([*parts, self(x)])), ATOM
        x = arguments[0]
        if function == "binomial":
            return rf"\binom{self.script(x)}{self.script(arguments[1])}", ATOM
        if function == "exp" and "e" not in self.awkward:
            exponent = self.plain(x)
            if len(exponent) <= 14 and "(" not in exponent:
                return "e^" + self.script(x), POWER
        if function in ("rev", "hat") and not self.wide(x):
            if function == "rev":
                return rf"\overline{{{self(x, ATOM)}}}", ATOM
            if len(self.plain(x)) < 4:
                return rf"\widehat{{{self(x)}}}", ATOM
        if function == "derivative":
            return self(x, ATOM) + "'", POWER
        if function == "integral":
            return rf"\left(\int {self(x, QUOTIENT)}\,dz\right)", ATOM
        if function == "O":
            operator = "O"
        elif function in _OPERATORS:
            operator = "\\" + function
        else:
            operator = rf"\operatorname{{{function}}}"
        return operator + self.bracket(", ".join(map(self, arguments))), ATOM

    def composition(self, outer: Node, inner: Node) -> Printed:
        if isinstance(outer, Named | Reference):
            return super().composition(outer, inner)
        left = self(outer, POWER)
        return rf"{left}\circ {self(inner, POWER)}", QUOTIENT

    def series_sum(self, node: Sum) -> Printed:
        bounds = f"_{{{self.name(node.index, ())}={self.script(node.first)[1:-1]}}}^{self.script(node.last)}"
        if isinstance(node, Product):
            return rf"\prod{bounds}{self(node.term, POWER)}", PRODUCT
        return rf"\sum{bounds}{self(node.term, SIGNED)}", PRODUCT


def _needs_dot(before: Node, factor: Node, printed: str) -> bool:
    """Whether the factor would else be taken for more digits, an argument, or part of a mixed number."""
    if isinstance(factor, Apply) and factor.outer is before:
        return True
    if printed.startswith(_BRACKETS) and takes_argument(before):
        return True
    return printed[0].isdigit() or (type(factor) is Div and type(before) is Number)


_printer = lru_cache(maxsize=64)(_Latex)


def latex(
    tree: Node,
    unknown: str = "y",
    narrow: bool = False,
    *,
    parameters: frozenset[str] = NO_NAMES,
    flat: bool = False,
) -> str:
    """With `narrow`, in pieces that fit a column of a table. If `flat`, a fraction has a slash.

    `parameters` are as for `text`.
    """
    return _printer(unknown, awkward_names(tree, parameters), _NARROW if narrow else _WIDE, flat)(tree)
