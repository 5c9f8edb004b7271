"""A formula to its tree. Text that reads two ways is refused, with both readings."""

import re
from collections.abc import Mapping
from functools import partial, reduce
from itertools import pairwise
from typing import Any, NamedTuple

from flint import fmpq, fmpz

from riordan.errors import InputError
from riordan.formula.core.arrays import Pair
from riordan.formula.core.construct import product
from riordan.formula.core.functions import FURTHER_FUNCTIONS
from riordan.formula.core.readings import MinusFirstPower
from riordan.formula.core.tree import (
    HALF,
    INFINITY,
    ONE,
    Add,
    Apply,
    Call,
    Div,
    Equation,
    Inverse,
    Mul,
    Neg,
    Node,
    Number,
    Pow,
    Product,
    Reference,
    Sum,
    Symbol,
    Z,
    walk,
)
from riordan.formula.foreign.brackets import closing
from riordan.formula.read.grammar import Builder, built
from riordan.formula.read.lexer import Hint, Token, syntax_error, tokenize, two_ways
from riordan.formula.write import printer


class _Part(NamedTuple):
    """A piece of the formula, with where it starts and how it was written."""

    nodes: tuple[Node, ...]
    start: int
    form: str = ""


class _Builder(Builder):
    def __init__(self, text: str, parameters: frozenset[str], strict_products: bool) -> None:
        super().__init__(text)
        self.parameters, self.strict_products = parameters, strict_products

    def written(self, node: Node) -> str:
        return printer.text(node, parameters=self.parameters)

    def one(self, part: _Part) -> Node:
        if len(part.nodes) != 1:
            raise syntax_error(self.text, part.start, "a list with commas cannot stand here")
        return part.nodes[0]

    def two_ways(self, start: int, first: Node | str, second: Node | str) -> InputError:
        a, b = (x if isinstance(x, str) else self.written(x) for x in (first, second))
        return two_ways(self.text, start, a, b)

    def leaf(self, parts: list[Any]) -> _Part:
        (token,) = parts
        if token.type == "NUMBER":
            return _Part((Number(fmpq(fmpz(token.value))),), token.start_pos, "number")
        if token.type == "INFINITY":
            return _Part((INFINITY,), token.start_pos)
        return _Part((Z if token.type == "Z" else Symbol(token.value),), token.start_pos, "letter")

    def equation(self, parts: list[Any]) -> _Part:
        return _Part((Equation(*map(self.one, parts)),), parts[0].start)

    def two_formulas(self, parts: list[Any]) -> _Part:
        g, f = map(self.one, parts)
        return _Part((Pair(g, f, "ordinary"),), parts[0].start)

    def sum(self, parts: list[Any]) -> _Part:
        terms = [parts[0], *(self.sign(parts[i : i + 2]) for i in range(1, len(parts), 2))]
        return _Part((Add(tuple(map(self.one, terms))),), parts[0].start)

    def sign(self, parts: list[Any]) -> _Part:
        sign, part = parts
        node = self.one(part)
        if sign.type == "MINUS":
            node = node.operand if isinstance(node, Neg) else Neg(node)
        return _Part((node,), sign.start_pos, part.form)

    def composition(self, parts: list[Any]) -> _Part:
        sides = parts[::2]
        for side in sides:
            if side.form == "product":
                cause = "put this side of ∘ in brackets, as in (1+z)∘(2z)"
                raise syntax_error(self.text, side.start, cause)
        return _Part((reduce(Apply, map(self.one, sides)),), parts[0].start)

    def chain(self, parts: list[Any]) -> _Part:
        for before, part in pairwise(parts):
            left, right = self.one(before), self.one(part)
            self.check_neighbours(before, part)
            if self.text[part.start].isdigit() and part.form.startswith("number"):
                raise syntax_error(
                    self.text, part.start, "a number cannot follow here; write * or ^ before it"
                )
            if before.form == "bare" and not isinstance(right, Call):
                raise syntax_error(self.text, before.start, "put the function's argument in brackets")
            if (isinstance(left, Inverse) or before.form == "primed") and part.form == "round":
                raise self.two_ways(
                    part.start, f"{self.written(left)}*({self.written(right)})", Apply(left, right)
                )
            tight = before.form.endswith("^number") and not self.text[part.start - 1].isspace()
            if (
                tight
                and isinstance(left, Pow)
                and isinstance(right, Symbol)
                and not isinstance(left.base, Symbol)
            ):
                raise self.two_ways(
                    part.start, Pow(left.base, Mul((left.exponent, right))), Mul((right, left))
                )
        for part in parts:
            self.check_no_floor(part)
        nodes = tuple(map(self.one, parts))
        return _Part(nodes, parts[0].start, parts[-1].form)

    def check_neighbours(self, before: _Part, part: _Part) -> None:
        """Some things that stand side by side need be no product."""
        left, right = self.one(before), self.one(part)
        is_monomial = left is Z or (isinstance(left, Pow) and left.base is Z)
        if before.form == "square" and is_monomial:
            coefficient = f"the coefficient of {self.written(left)} in {self.written(right)}"
            raise self.two_ways(before.start, coefficient, Mul((left, right)))
        if (
            part.form == "square"
            and right is Z
            and isinstance(left, Pow)
            and isinstance(left.base, Reference)
        ):
            raise self.two_ways(part.start, left, Mul((right, left)))
        if before.form == "number" and part.form == "proper fraction":
            raise self.two_ways(
                before.start, Add((left, right)), f"{self.written(left)}*({self.written(right)})"
            )

    def check_no_floor(self, part: _Part) -> None:
        """In [k/2] with the index k of a sum, the bracket may be Gauss's."""
        if part.form == "square" and isinstance(node := self.one(part), Div):
            is_number = not any(x is Z or isinstance(x, Reference) for x in walk(node))
            if is_number and any(isinstance(x, Symbol) and x.name not in self.parameters for x in walk(node)):
                raise self.two_ways(part.start, f"floor({self.written(node)})", f"({self.written(node)})")

    def term(self, parts: list[Any]) -> _Part:
        factors, form = list(parts[0].nodes), parts[0].form
        operator, negative = "", False
        for part in parts[1:]:
            if not isinstance(part, _Part):
                operator, negative = (operator, True) if part.type == "MINUS" else (part.type, False)
                continue
            first, *rest = part.nodes
            first = Neg(first) if negative else first
            if operator == "TIMES":
                factors += [first, *rest]
            else:
                top = product(factors)
                if rest:
                    whole, split = Div(top, product([first, *rest])), Mul((Div(top, first), *rest))
                    raise self.two_ways(part.start, whole, split)
                self.check_divisor(factors, form, first, part.start)
                factors = [Div(top, first)]
            form = part.form
        is_single = len(parts) == 1 and len(factors) == 1
        return _Part((product(factors),), parts[0].start, "" if is_single else "product")

    def check_divisor(self, factors: list[Node], form: str, divisor: Node, start: int) -> None:
        last = factors[-1]
        if form == "bare":
            raise syntax_error(self.text, start, "put the function's argument in brackets")
        # Nobody writes the exponent 1, so x^1/2 is likely meant as a root.
        numeric = form.endswith("^number") and isinstance(divisor, Number)
        if numeric and isinstance(last, Pow) and last.exponent in (ONE, Neg(ONE)):
            raise self.two_ways(start, Pow(last.base, Div(last.exponent, divisor)), Div(last, divisor))

    def power(self, parts: list[Any]) -> _Part:
        base, exponent = parts
        if base.form == "bare":
            raise syntax_error(self.text, base.start, "put the function's argument in brackets")
        return _Part((Pow(self.one(base), self.one(exponent)),), base.start, f"{base.form}^{exponent.form}")

    def factorial(self, parts: list[Any]) -> _Part:
        return _Part((Call("factorial", (self.one(parts[0]),)),), parts[0].start, parts[0].form)

    def double_factorial(self, parts: list[Any]) -> _Part:
        return _Part((Call("doublefactorial", (self.one(parts[0]),)),), parts[0].start, parts[0].form)

    def primed(self, parts: list[Any]) -> _Part:
        node = self.one(parts[0])
        for _ in parts[1:]:
            node = Call("derivative", (node,))
        return _Part((node,), parts[0].start, "primed" if parts[0].form in ("", "square") else "")

    def slope(self, parts: list[Any]) -> _Part:
        token, part = parts
        after = self.text[token.start_pos + 1 :].lstrip()
        if after.startswith("(") and after[(closing(after, 0) or 0) + 1 :].lstrip().startswith("*"):
            raise syntax_error(
                self.text, token.start_pos, "put all that d/dx acts on in one bracket, with d/dx"
            )
        return _Part((Call("derivative", (self.one(part),)),), token.start_pos)

    def exponential(self, parts: list[Any]) -> _Part:
        return _Part((Call("exp", (self.one(parts[1]),)),), parts[0].start_pos)

    def fraction(self, parts: list[Any]) -> _Part:
        token, top, bottom = parts[0], self.one(parts[1]), self.one(parts[2])
        if parts[2].form == "number" and len(self.written(bottom)) > 1:
            raise syntax_error(self.text, parts[2].start, "put braces around the denominator")
        if token != "frac":
            return _Part((Call("binomial", (top, bottom)),), token.start_pos)
        is_proper = isinstance(top, Number) and isinstance(bottom, Number) and top.value < bottom.value
        return _Part((Div(top, bottom),), token.start_pos, "proper fraction" if is_proper else "")

    def root(self, parts: list[Any]) -> _Part:
        return _Part((Pow(self.one(parts[2]), Div(ONE, self.one(parts[1]))),), parts[0].start_pos)

    def sigma(self, parts: list[Any]) -> _Part:
        token, index, first, last, term = parts
        kind, body = Product if token == "\\prod" else Sum, self.one(term)
        is_divisor = self.text[: token.start_pos].rstrip().endswith("/")
        # A last factor without the index may have been meant to stand outside, and here that matters.
        if self.strict_products and (kind is Product or is_divisor) and term.form == "product":
            uses = [Symbol(index.value) in walk(factor) for factor in body.children]
            if any(uses) and not uses[-1] and not isinstance(body.children[-1], Number):
                cause = f"put brackets round all that the {'product' if kind is Product else 'sum'} runs over"
                raise syntax_error(self.text, token.start_pos, cause)
        return _Part((kind(body, index.value, self.one(first), self.one(last)),), token.start_pos)

    def round(self, parts: list[Any]) -> _Part:
        return _Part(parts[0].nodes, parts[0].start, "range" if parts[0].form == "range" else "round")

    def braces(self, parts: list[Any]) -> _Part:
        return _Part(parts[0].nodes, parts[0].start)

    def square(self, parts: list[Any]) -> _Part:
        return _Part(parts[0].nodes, parts[0].start, "square")

    def range(self, parts: list[Any]) -> _Part:
        token, first, last = parts
        return _Part((Symbol(token.value), self.one(first), self.one(last)), token.start_pos, "range")

    def items(self, parts: list[Any]) -> _Part:
        nodes = tuple(node for part in parts for node in part.nodes)
        return _Part(nodes, parts[0].start, "range" if len(parts) == 2 and parts[1].form == "range" else "")

    def series(self, parts: list[Any]) -> _Part:
        token, index, exponent, argument = parts
        node: Node = Reference(token.value, index.nodes if index else ())
        if argument:
            node = Apply(node, self.one(argument))
        if exponent and argument:
            node = self.raised_and_applied(token, node, self.one(exponent), argument.start)
        elif exponent:
            node = Pow(node, self.one(exponent))
        return _Part((node,), token.start_pos, f"^{exponent.form}" if exponent and not argument else "")

    def raised_and_applied(self, name: Any, value: Node, exponent: Node, end: int) -> Node:
        """H^k(h) is the power of H(h), but H^{-1} and H^{(k)} have other meanings too."""
        if exponent is Neg(ONE):
            return MinusFirstPower(value, exponent, name.value)
        if re.search(r"\^\s*\{\s*\(\s*\w+\s*\)\s*\}", self.text[name.start_pos : end]):
            other = f"a derivative or an iterate of {name.value}"
            raise self.two_ways(name.start_pos, other, Pow(value, exponent))
        return Pow(value, exponent)

    def call(self, parts: list[Any]) -> _Part:
        token, exponent, given = parts
        name, arguments, start = token.value, given.nodes, token.start_pos
        if (name in ("sum", "product")) != (given.form == "range"):
            word = "product" if name == "product" else "sum"
            raise syntax_error(self.text, start, f"a {word} is written as {word}(term, j=0..n)")
        count = {"sum": 4, "compose": 2, "binomial": 2, **FURTHER_FUNCTIONS}.get(name, 1)
        if count is not None and len(arguments) != count:
            needed = {1: "one argument", 2: "two arguments", 3: "two lists and an argument"}.get(count)
            raise syntax_error(self.text, start, f"{name} takes {needed or 'a term and a range'}")
        # In √1-4x the bar was lost in pasting: nobody writes the root or the logarithm of 1.
        is_continued = re.match(r"[0-9]+\s*[-+−–]", self.text[given.start :])
        if given.form == "number" and name in ("sqrt", "log") and arguments == (ONE,) and is_continued:
            raise syntax_error(self.text, start, "put the function's argument in brackets")
        node = _function(name, arguments)
        if exponent:
            if self.one(exponent) is Neg(ONE):
                raise self.two_ways(start, f"the inverse function of {name}", Div(ONE, node))
            node = Pow(node, self.one(exponent))
        return _Part((node,), start, "bare" if given.form in ("number", "letter") else "")


def _function(name: str, arguments: tuple[Node, ...]) -> Node:
    match name, arguments:
        case "sqrt", (x,):
            return Pow(x, HALF)
        case "rev" | "hat", (x,):
            return Inverse(x, name == "hat")
        case "compose", (outer, inner):
            return Apply(outer, inner)
        case "sum", (term, Symbol(index), first, last):
            return Sum(term, index, first, last)
        case "product", (term, Symbol(index), first, last):
            return Product(term, index, first, last)
        case "list", (_, *items):
            return Call(name, tuple(items))
    return Call(name, arguments)


def parse(
    text: str, names: Mapping[str, str], hint: Hint, strict_products: bool = False, start: str = "formula"
) -> Node:
    """The tree of a formula or an equation, as it was written. The rule `two_formulas` gives a `Pair`."""
    tokens = tokenize(text, names, hint)
    if not tokens:
        raise InputError("the formula is empty")
    parameters = frozenset(name for name, kind in names.items() if kind == "SYMBOL")
    builder = _Builder(text, parameters, strict_products)
    return builder.one(built(start, tokens, builder, partial(_unexpected, text)))


def _unexpected(text: str, token: Token | None, expected: set[str]) -> InputError:
    position = token.start if token else len(text.rstrip())
    if expected == {"_CARET"}:
        cause = "e is not rational; it can only be the base of a power, as in e^z"
    elif token:
        cause = f"unexpected '{token.value}'"
    elif sum(map(text.count, "([{")) > sum(map(text.count, ")]}")):
        cause = "a bracket is not closed"
    else:
        cause = "the formula ends too soon"
    return syntax_error(text, position, f"syntax error: {cause}")
