"""What a reader is shown of a verification. It is read off the field, and nothing new is proved here."""

from collections.abc import Iterator

from riordan.algebra.parametrization.field import Element
from riordan.formula.core.construct import div, mul, replace, sub, substitute
from riordan.formula.core.tree import (
    UNKNOWN,
    Add,
    Apply,
    Call,
    Named,
    Node,
    Number,
    Pow,
    Symbol,
    Z,
    walk,
)
from riordan.formula.write.printer import text
from riordan.proof.theorem.formulas import Definition, Formulas
from riordan.proof.theorem.steps import F, G, Identity, Part, Value
from riordan.proof.theorem.working import Working
from riordan.proof.theorem.writing import Writing
from riordan.series.scalars import is_integer

# In characters. What is longer gets a letter before it is put into an equation.
_SHORT = 9
# The unknown of an equation: how it is written, and its value.
Unknown = tuple[Node, Element]


class Telling:
    def __init__(self, formulas: Formulas, working: Working, g: Element) -> None:
        self._formulas, self._working, self._field, self._g = formulas, working, working.field, g
        working.hint(None)
        self.hints = tuple(working.hints)
        self._taken = {*self._field.symbol_names, *(x.series.name for x in formulas.definitions)}
        self._told: set[tuple[Node, Element]] = set()
        t = self._field.t
        is_shifted = working.z != t and 1 + t in (g, *working.found.values())
        self.variable: Node | None = None
        if is_shifted and g == 1 + t and formulas.is_defined(formulas.g) and formulas.step == 1:
            self.variable = G
            # That is what z in terms of g says.
            self._told.add((formulas.g, working.z))
        elif working.z != t:
            self.variable = self._letter("wxv" if is_shifted else "txv")
        self._s, self._y = self._letter("sxv"), self._letter("yvx")
        # A power of a symbol takes no argument, and so needs no dot before a bracket.
        self.written = Writing(working, Symbol(text(self.variable)) if self.variable else Z, is_shifted)

    def _letter(self, choices: str) -> Node:
        name = next(x for x in (*choices, *"XYVWKLMN") if x not in self._taken)
        self._taken.add(name)
        return Symbol(name)

    def identity(self, formula: Node, place: Node, x: Element, right: Node, value: Element) -> Identity:
        """The formula at the place, which comes to x, is the right side, which comes to the value."""
        parts = tuple(self.parts(formula, place, x))
        with self._working.without_relations():
            gap = self._field.normal(self._working.at(formula, x) - value)
        return self._identity(substitute(formula, place), right, parts, value, gap)

    def _identity(
        self, left: Node, right: Node, parts: tuple[Part | Value, ...], value: Element, gap: Element
    ) -> Identity:
        if gap == 0:
            return Identity(left, right, parts, self.written(self._field.normal(value)), None)
        return Identity(left, right, parts, None, self._as_a_multiple(gap))

    def _as_a_multiple(self, gap: Element) -> Node:
        """With the equation of an unknown series as a factor, just as its definition writes that."""
        work, forms = self._working, [self.written(gap)]
        for (series, x), y in work.open.items():
            if x == work.z:
                equation = sub(work.definitions[series].left, work.definitions[series].right)
                with work.without_relations():
                    cofactor = self.written(gap / work.at(equation, x, y))
                if len(text(cofactor)) < len(text(forms[0])):
                    forms.append(mul(cofactor, replace(equation, {UNKNOWN: series})))
        return forms[-1]

    def parts(
        self, formula: Node, place: Node, x: Element, y: Unknown | None = None
    ) -> Iterator[Part | Value]:
        """Each part that is no arithmetic, from the inside out."""
        work, unknown = self._working, y and y[1]

        def written(node: Node) -> Node:
            return replace(substitute(node, place), {UNKNOWN: y[0]} if y else {})

        outer, inner = formula.children if isinstance(formula, Apply) else (formula, Z)
        for child in (inner,) if isinstance(outer, Named) else formula.children:
            yield from self.parts(child, place, x, y)
        if isinstance(outer, Named) and outer in work.definitions:
            yield from self._value(work.definitions[outer], written(inner), work.at(inner, x, unknown))
        elif _is_no_arithmetic(formula):
            value = work.at(formula, x, unknown)
            # With unknown series, the value of a root says less than the root does.
            is_telling = not work.open or not isinstance(formula, Pow)
            if is_telling and (formula, value) not in self._told:
                self._told.add((formula, value))
                yield Part(written(formula), self.written(value))

    def _value(self, definition: Definition, place: Node, x: Element) -> Iterator[Value]:
        work, field, series = self._working, self._field, definition.series
        found = [(s, y) for (other, s), y in work.found.items() if other is series]
        x, y = next(((s, y) for s, y in found if field.normal(s - x) == 0), (x, None))
        if y is None or (series, x) in self._told:
            return
        self._told.add((series, x))
        value, sides = self._as_familiar(y), (definition.left, definition.right)
        s, unknown = (a if len(text(a)) <= _SHORT else b for a, b in ((place, self._s), (value, self._y)))
        parts = tuple(part for side in sides for part in self.parts(side, s, x, (unknown, y)))
        with work.without_relations():
            left, right = (work.at(side, x, y) for side in sides)
            gap = field.normal(left - right)
        one, other = (replace(substitute(side, s), {UNKNOWN: unknown}) for side in sides)
        equation = self._identity(one, other, parts, left, gap)
        yield Value(definition, place, self.written(x), value, s, unknown, equation)

    def _as_familiar(self, y: Element) -> Node:
        """With unknowns, (f - z)/(z f) reads better than what the relations make of it."""
        work = self._working
        if work.open and self._formulas.step == 1:
            z, f = work.z, work(self._formulas.unfolded(self._formulas.f))
            for value, name in ((1 / self._g, div(1, G)), ((f - z) / (z * f), div(sub(F, Z), mul(Z, F)))):
                if self._field.normal(value - y) == 0:
                    return name
        return self.written(y)


def _is_no_arithmetic(formula: Node) -> bool:
    match formula:
        case Pow(base, Number(e)):
            return not is_integer(e) and any(isinstance(x, Add) for x in walk(base, closed=(Named, Apply)))
        case Apply() | Call() | Named(polynomial=True):
            return True
    return False
