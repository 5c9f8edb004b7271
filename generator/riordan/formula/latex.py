"""Trees to LaTeX that needs only amsmath. Long formulas are set so that TeX can break them."""

from functools import cache

from riordan.formula.printer import (
    ATOM,
    POWER,
    PRODUCT,
    QUOTIENT,
    SIGNED,
    Printed,
    Printer,
    ends_in_name,
    spelled,
    text,
)
from riordan.formula.tree import Add, Apply, Div, Named, Neg, Node, Number, Reference, Sum

GREEK = frozenset(
    """alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi pi rho sigma tau phi chi psi
    omega""".split()
)
_NAMES = {"mt": r"\tilde{m}", "l": r"\ell", "epsilon": r"\varepsilon"}
_WIDE, _NARROW = 52, 16
_OPERATORS = ("exp", "log", "sin", "cos", "tan", "sec", "csc", "cot", "sinh", "cosh", "tanh", "coth")


def name_latex(name: str) -> str:
    if name in _NAMES or name in GREEK:
        return _NAMES.get(name, "\\" + name)
    return name if len(name) == 1 else rf"\mathit{{{name}}}"


def integer_latex(digits: str) -> str:
    return r"\allowbreak ".join(digits[i : i + 30] for i in range(0, len(digits), 30))


class _Latex(Printer):
    """`width` is the longest unbreakable piece, in characters of plain text. Scripts are set `small`."""

    def __init__(self, unknown: str, width: int, small: bool) -> None:
        super().__init__(unknown)
        self.width, self.small = width, small

    def wide(self, node: Node) -> bool:
        return len(text(node)) > self.width

    def script(self, node: Node) -> str:
        return f"{{{_printer(self.unknown, self.width, True)(node)}}}"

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

    def name(self, name: str, indices: tuple[Node, ...]) -> str:
        index = ",".join(self.script(node)[1:-1] for node in indices)
        return f"{name_latex(name)}_{{{index}}}" if index else name_latex(name)

    def product(self, factors: list[Node]) -> str:
        result = ""
        for before, factor in zip([None, *factors], factors):
            following = self(factor, PRODUCT)
            opens = following.startswith(("(", "{(", r"\left", r"\big"))
            if before and (
                following[0].isdigit()
                or (opens and ends_in_name(before))
                or (isinstance(before, Number) and isinstance(factor, Div))
            ):
                result += r"\cdot "
            elif before and len(result) > self.width // 2 and not self.small:
                result += r"\allowbreak "
            elif result[-1:].isalpha() and following[0].isalpha() and "\\" in result[-12:]:
                result += " "
            result += following
        match factors:
            case [*_, Add(), Apply(Reference())] if (
                sum(len(text(factor)) for factor in factors) <= self.width
            ):
                # A summand of a recurrence stays on one line.
                return "{" + result.replace(r"\allowbreak ", "") + "}"
        return result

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
        return self(base, ATOM) + raised, POWER

    def call(self, function: str, *arguments: Node) -> Printed:
        x = arguments[0]
        if function == "binomial":
            return rf"\binom{{{self(x)}}}{{{self(arguments[1])}}}", ATOM
        if function == "exp" and len(text(x)) <= 14 and "(" not in text(x):
            return "e^" + self.script(x), POWER
        if function in ("rev", "hat") and not self.wide(x):
            if function == "rev":
                return rf"\overline{{{self(x, ATOM)}}}", ATOM
            if len(text(x)) < 4:
                return rf"\widehat{{{self(x)}}}", ATOM
        operator = "\\" + function if function in _OPERATORS else rf"\operatorname{{{function}}}"
        operator = "O" if function == "O" else operator
        return operator + self.bracket(self(x)), ATOM

    def composition(self, outer: Node, inner: Node) -> Printed:
        if isinstance(outer, Named | Reference):
            return super().composition(outer, inner)
        left = self(outer, POWER)
        return rf"{left}\circ {self(inner, POWER)}", QUOTIENT

    def series_sum(self, node: Sum) -> Printed:
        bounds = f"_{{{name_latex(node.index)}={self.script(node.first)[1:-1]}}}^{self.script(node.last)}"
        return rf"\sum{bounds}{self(node.term, SIGNED)}", PRODUCT


_printer = cache(_Latex)


def latex(tree: Node, unknown: str = "y", narrow: bool = False) -> str:
    """With `narrow`, in pieces that fit a column of a table."""
    return _printer(unknown, _NARROW if narrow else _WIDE, False)(tree)
