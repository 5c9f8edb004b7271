"""An expression in arrays as a definition: a formula in letters, and what each letter stands for."""

from collections.abc import Iterator

from riordan.article.document import Block, Inline, Link, Sentence, joined, say
from riordan.article.wording.notation import Notation
from riordan.catalog.model import Catalog, Values, Written
from riordan.formula.core.arrays import (
    Bivariate,
    Cases,
    Columns,
    Delta,
    Instance,
    Operation,
    Pair,
    Production,
    Rows,
    Sequences,
)
from riordan.formula.core.construct import number
from riordan.formula.core.tree import Node, Symbol, exchanged
from riordan.formula.write.latex import latex, name_latex
from riordan.series.scalars import Quotient

_LETTERS = "XYZWV"


class _Writer:
    def __init__(self, catalog: Catalog, notation: Notation, values: Values) -> None:
        self._catalog, self._notation = catalog, notation
        self._values: dict[Node, Node] = {
            Symbol(name): number(x) for name, x in values.items() if not isinstance(x, Quotient)
        }
        self.atoms: list[Node] = []

    def _number(self, tree: Node) -> str:
        return latex(exchanged(tree, self._values))

    def letter(self, atom: Node) -> str:
        if atom not in self.atoms:
            self.atoms.append(atom)
        i = self.atoms.index(atom)
        return _LETTERS[i] if i < len(_LETTERS) else f"X_{{{i}}}"

    def formula(self, expression: Node, is_operand: bool = False) -> str:
        if not isinstance(expression, Operation):
            return self.letter(expression)
        operands = [self.formula(x, expression.name != "hat") for x in expression.arrays]
        numbers = list(map(self._number, expression.numbers))
        if expression.name == "hat":
            return rf"\widehat{{{operands[0]}}}"
        if expression.name == "powers":
            f = f"f_{{{operands[0]}}}"
            return rf"\bigl(({f}/z)^{{{numbers[0]}}}({f}')^{{{numbers[1]}}},\ {f}\bigr)"
        if expression.name.endswith("_half"):
            return rf"\mathrm{{{expression.name[0].upper()}}}({operands[0]})"
        if expression.name == "product":
            return f"({''.join(operands)})" if is_operand else "".join(operands)
        return f"{{{operands[0]}}}^{{{numbers[0] if numbers else -1}}}"

    def meaning(self, atom: Node) -> Sentence:
        match atom:
            case Instance(id, parameters, given):
                values = ", ".join(
                    f"${name_latex(name)} = {self._number(x)}$"
                    for name, x in zip(parameters, given)
                    if self._number(x) != name_latex(name)
                )
                return (
                    "the array of ",
                    Link(self._catalog.family(id).name, id),
                    f" with {values}" if values else "",
                )
            case Pair(g, f, kind):
                exponential = kind == "exponential"
                first, second = (self._notation.formula(exchanged(x, self._values)) for x in (g, f))
                return (
                    "the pair ",
                    "[" if exponential else "(",
                    first,
                    ", ",
                    second,
                    "]" if exponential else ")",
                )
            case Rows(number):
                return (f"the triangle {number}" if number else "the triangle with the given rows",)
            case Production():
                return ("the array with the given production matrix",)
            case Sequences(a, z):
                first, second = (self._notation.formula(exchanged(x, self._values)) for x in (a, z))
                return ("the array whose $A$- and $Z$-sequences have the series ", first, " and ", second)
            case Columns(formula, index):
                series = self._notation.formula(exchanged(formula, self._values))
                return (f"the array whose column ${index}$ has the series ", series)
            case Delta(r, s):
                lists = (", ".join(map(str, x[:12])) for x in (r, s))
                return ("Deléham's triangle [{}, …] DELTA [{}, …]".format(*lists),)
            case Cases(name):
                return (f"the triangle of the given rule for ${name}(n,k)$",)
        assert isinstance(atom, Bivariate)
        return ("the array with the generating function ", self._notation.formula(atom.formula))


def as_expression(catalog: Catalog, notation: Notation, written: Written, values: Values) -> Iterator[Block]:
    writer, expression = _Writer(catalog, notation, values), written.tree
    formula = writer.formula(expression)
    if not isinstance(expression, Operation):
        yield say("It is ", *writer.meaning(expression), ".")
        return
    meanings = [(f"${writer.letter(atom)}$ is ", *writer.meaning(atom)) for atom in writer.atoms]
    words: list[Inline] = [f"It is ${formula}$, where ", *joined(meanings, " and "), "."]
    if "widehat" in formula:
        words.append(" A hat marks the inverse with alternating signs.")
    if "mathrm{V}" in formula or "mathrm{H}" in formula:
        words.append(" V and H mark the vertical and the horizontal half.")
    yield say(*words)
