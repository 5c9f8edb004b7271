"""The first rows of an expression in matrices, by the definitions that the manuscript gives."""

import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import reduce
from operator import mul

from riordan import limits
from riordan.arrays.triangle import Scaling, entries, scaled
from riordan.audit.blocks import Block
from riordan.audit.expressions import expression_of
from riordan.audit.findings import Trust
from riordan.audit.letters import names_in, sole_name
from riordan.audit.matrices import Matrix
from riordan.audit.passages import Side
from riordan.audit.reading import Reading, Unreadable, variable_of
from riordan.errors import InputError
from riordan.formula.bind.special import integer
from riordan.formula.core.arrays import Displayed, Name, Operation, Pair, Unread
from riordan.formula.core.tree import Node
from riordan.formula.expand.evaluate import lazy

_LONGEST_CHAIN = 8


def _formula_in(part: Unread) -> Side:
    """Without a name before it, as in (d(t) = 1/(1-t), h(t) = t)."""
    name, equals, formula = part.text.partition("=")
    if equals and sole_name(re.sub(r"\\q?quad|:$", "", name)):
        return Side(part.position + len(name) + 1, formula)
    return Side(part.position, part.text)


def series_of(pair: Pair, reading: Reading) -> list[Node]:
    sides = [_formula_in(x) for x in pair.children if isinstance(x, Unread)]
    names = [x for x in names_in(" ".join(side.text for side in sides)) if x not in reading.symbols]
    variable = variable_of(names) or next((x for x in names if x in ("q", "u", "w", "y")), None)
    return [reading.series(side, variable) for side in sides]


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

    def block(self, expression: Node, depth: int = 0) -> Block:
        match expression:
            case Displayed(position):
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
        assert isinstance(expression, Operation)
        operands = [self.block(operand, depth) for operand in expression.arrays]
        if expression.name == "power":
            return operands[0] ** integer(expression.numbers[0], "the power of a matrix")
        if expression.name == "product":
            return reduce(mul, operands)
        return _UNARY[expression.name](operands[0])

    def _pair(self, pair: Pair) -> Block:
        if self.reading.symbols:
            limits.check("symbolic-terms", self.size, "the number of rows")
        trees = series_of(pair, self.reading)
        try:
            g, f = (lazy(tree).series(self.size) for tree in trees)
        except InputError:
            raise Unreadable(f"its series cannot be expanded to {self.size} terms") from None
        if f[0] != 0:
            # The older convention leaves out a factor z.
            f = f.shift(1)
            self.reading.doubt(Trust.LIKELY)
        return Block(
            scaled(entries(g, f), pair.kind if pair.kind == "reduced" else self.scaling or pair.kind)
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


_UNARY: dict[str, Callable[[Block], Block]] = {
    "square": lambda block: block**2,
    "transpose": Block.transposed,
    "inverse": Block.inverse,
    "production matrix": Block.production_matrix,
    "inner": Block.inner,
}
