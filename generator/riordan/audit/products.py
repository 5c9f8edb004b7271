"""Expressions in matrices, as a manuscript writes them: pairs, names, products, inverses and powers."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import reduce
from operator import mul

from riordan import limits
from riordan.arrays.triangle import Scaling, entries, scaled
from riordan.audit.blocks import Block
from riordan.audit.findings import Trust
from riordan.audit.letters import NAME, VARIABLES, name_of, names_in
from riordan.audit.matrices import Matrix
from riordan.audit.passages import MATRIX, Side
from riordan.audit.reading import Reading, Unreadable, variable_of
from riordan.audit.tex import after_space
from riordan.errors import InputError
from riordan.formula.expand.evaluate import lazy
from riordan.formula.foreign.brackets import closing, outside_brackets

_POWER = re.compile(r"\s*\^\s*(?:\{\s*(?P<long>-?\s*\d{1,3}|[Tt]|\\top)\s*\}|(?P<short>[\dTt]|\\top))")
_RANGE = re.compile(r"\s*_\s*\{[^{}]*\\geq?\s*0\s*\}")
_TIMES = re.compile(r"\s*(?:\\(?:cdot|times|ast)(?![a-z])|\*)?\s*")
# R(g, f) is a way to write the pair, and red[g, f] is its reduced array.
_PREFIX = re.compile(r"(?:(?P<reduced>\\?red)|\\(?:mathcal|cal|mathscr)\s*\{?R\}?|R)\s*(?=[(\[])")
INDICES = frozenset("ijklmnpqrsab")
_LONGEST_CHAIN = 8


@dataclass(frozen=True)
class Written:
    position: int


@dataclass(frozen=True)
class Pair:
    g: Side
    f: Side
    # What its brackets say.
    scaling: Scaling


@dataclass(frozen=True)
class Name:
    name: str
    position: int


@dataclass(frozen=True)
class Operation:
    """`name` is product, power, transpose, inverse, square, production matrix or inner."""

    name: str
    operands: tuple[Expression, ...]
    power: int = 1


Expression = Written | Pair | Name | Operation


def parts_of(expression: Expression) -> Iterator[Expression]:
    yield expression
    for operand in expression.operands if isinstance(expression, Operation) else ():
        yield from parts_of(operand)


def _bracket(text: str, offset: int, depth: int, scaling: Scaling) -> Expression | None:
    """The pair or the product that the text within brackets is."""
    commas = [comma.start() for comma in outside_brackets(",", text)]
    if len(commas) != 1:
        return None if commas else _product(text, offset, depth + 1)
    g, f = Side(offset, text[: commas[0]]), Side(offset + commas[0] + 1, text[commas[0] + 1 :])
    is_point = set(names_in(text)) <= INDICES or g.text.strip() in VARIABLES or not names_in(f.text)
    return None if is_point else Pair(g, f, scaling)


def _atom(text: str, start: int, offset: int, depth: int) -> tuple[Expression | None, int]:
    if text[start] == MATRIX:
        return Written(offset + start), start + 1
    prefix = _PREFIX.match(text, start)
    opening = prefix.end() if prefix else start
    if text[opening] in "([{":
        if (end := closing(text, opening)) is None:
            return None, start
        scaling: Scaling = "exponential" if text[opening] == "[" else "ordinary"
        if prefix and prefix["reduced"]:
            scaling = "reduced"
        return _bracket(text[opening + 1 : end], offset + opening + 1, depth, scaling), end + 1
    if name := NAME.match(text, start):
        is_capital = any(letter.isupper() for letter in name_of(name).partition("_")[0])
        return Name(name_of(name), offset + start) if is_capital else None, name.end()
    return None, start


def _product(text: str, offset: int, depth: int) -> Expression | None:
    if depth > limits.limit("nesting"):
        return None
    factors, position = list[Expression](), after_space(text, 0)
    while position < len(text):
        factor, position = _atom(text, position, offset, depth)
        if factor is None or len(factors) > limits.limit("nesting"):
            return None
        if bounds := _RANGE.match(text, position):
            position = bounds.end()
        if power := _POWER.match(text, position):
            exponent, position = "".join((power["long"] or power["short"]).split()), power.end()
            if exponent[-1].isdigit():
                factor = Operation("power", (factor,), int(exponent))
            else:
                factor = Operation("transpose", (factor,))
        factors.append(factor)
        if times := _TIMES.match(text, position):
            position = times.end()
    return Operation("product", tuple(factors)) if len(factors) > 1 else next(iter(factors), None)


def expression_of(side: Side) -> Expression | None:
    if len(side.text) > 10 * limits.limit("formula-length"):
        return None
    text = side.text.replace(r"\langle", "[".ljust(7)).replace(r"\rangle", "]".ljust(7))
    return _product(text, side.start, 0)


@dataclass
class Evaluation:
    """The first `size` rows of expressions, in one reading."""

    reading: Reading
    size: int
    matrices: Mapping[int, Matrix]
    # Blocks that stand in for the printed ones.
    mended: Mapping[Matrix, Block]
    # The kind of all pairs, whatever their brackets.
    scaling: Scaling | None
    used: list[Matrix] = field(default_factory=list)
    _named: dict[Name, Block | None] = field(default_factory=dict)

    def block(self, expression: Expression, depth: int = 0) -> Block:
        match expression:
            case Written(position):
                matrix = self.matrices.get(position)
                if matrix is None or matrix.is_determinant:
                    raise Unreadable("one of its matrices cannot be read")
                self.used.append(matrix)
                return self.mended.get(matrix, matrix.block)
            case Pair():
                return self._pair(expression)
            case Name(name):
                if expression not in self._named:
                    self._named[expression] = (
                        self._name(expression, depth) if depth < _LONGEST_CHAIN else None
                    )
                if (found := self._named[expression]) is None:
                    raise Unreadable(f"no definition of {name} can be read")
                return found
        operands = [self.block(operand, depth) for operand in expression.operands]
        if expression.name in ("power", "square"):
            return operands[0] ** (2 if expression.name == "square" else expression.power)
        if expression.name == "product":
            return reduce(mul, operands)
        return _UNARY[expression.name](operands[0])

    def _pair(self, pair: Pair) -> Block:
        symbols = self.reading.symbols
        names = [x for x in names_in(f"{pair.g.text} {pair.f.text}") if x not in symbols]
        variable = variable_of(names) or next((x for x in names if x in ("q", "u", "w", "y")), None)
        if symbols:
            limits.check("symbolic-terms", self.size, "the number of rows")
        trees = [self.reading.series(side, variable) for side in (pair.g, pair.f)]
        try:
            g, f = (lazy(tree).series(self.size) for tree in trees)
        except InputError:
            raise Unreadable(f"its series cannot be expanded to {self.size} terms") from None
        if f[0] != 0:
            # The older convention leaves out a factor z.
            f = f.shift(1)
            self.reading.doubt(Trust.LIKELY)
        return Block(
            scaled(entries(g, f), pair.scaling if pair.scaling == "reduced" else self.scaling or pair.scaling)
        )

    def _name(self, name: Name, depth: int) -> Block | None:
        for definition, trust in self.reading.definitions.candidates(
            name.name, name.position, is_matrix=True
        ):
            expressions = filter(None, map(expression_of, definition.sides))
            # A formula says more than some rows of it do.
            for expression in sorted(expressions, key=lambda x: not isinstance(x, Pair)):
                with suppress(InputError):
                    found = self.block(expression, depth + 1)
                    self.reading.doubt(trust)
                    return found
            if definition.sides:
                return None
        self.reading.doubt(Trust.LIKELY)
        if name.name.startswith("\\bar "):
            return self.block(Name(name.name.removeprefix("\\bar "), name.position), depth + 1).beheaded()
        return Block.identity(self.size) if name.name == "I" else None


_UNARY = {
    "transpose": Block.transposed,
    "inverse": Block.inverse,
    "production matrix": Block.production_matrix,
    "inner": Block.inner,
}
