"""Turning a parsed tree into a closed one: values for symbols, series for names, and roots for equations."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace

from flint import fmpq

from riordan import limits
from riordan.errors import InputError, LimitError
from riordan.formula.bind import readings
from riordan.formula.bind.special import constant, integer, worked_out
from riordan.formula.core import construct
from riordan.formula.core.given import Stepwise, Written
from riordan.formula.core.readings import MinusFirstPower, TermFormula
from riordan.formula.core.tree import (
    CLOSED,
    INFINITY,
    ONE,
    UNKNOWN,
    ZERO,
    Add,
    Apply,
    Call,
    Equation,
    Expand,
    Inverse,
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
    Z,
    exchanged,
    has_symbols,
    is_finite,
    walk,
)
from riordan.formula.expand.evaluate import first_terms, laurent
from riordan.formula.expand.infinite import infinite_series
from riordan.formula.expand.stepwise import Side, stepwise_series
from riordan.formula.expand.surds import NoSurd, without_surds
from riordan.formula.read import hints
from riordan.series.lazy import Lazy
from riordan.series.scalars import Scalar, factorial
from riordan.series.truncated import Series

# The unknown of an equation that is solved term by term.
_A = Reference("A", ())
_SPARE_TERMS = 8
# The series of a name with its indices.
Names = Callable[[str, tuple[Node, ...]], Node]


def _holds(tree: Node, *parts: Node) -> bool:
    return any(node in parts for node in walk(tree, closed=(Solution, *CLOSED)))


def _has_a_square_root(tree: Node) -> bool:
    exponents = (x.exponent for x in walk(tree, closed=CLOSED) if isinstance(x, Pow))
    return any(isinstance(e, Number) and isinstance(e.value, fmpq) and e.value.q == 2 for e in exponents)


@dataclass(frozen=True)
class Binding:
    named: Names
    standard: Names
    # The names that a catalog defines, with their numbers of indices.
    own: Collection[tuple[str, int]]
    values: Mapping[str, Node]
    series: Mapping[str, Node] = field(default_factory=dict)
    unknown: str = ""
    own_indices: tuple[Node, ...] = ()
    repeats: int = 1

    def whole(self, tree: Node) -> Node:
        """Only a whole formula can show that an irrational number in it cancels."""
        try:
            closed = self.part(tree)
            if not _has_a_square_root(closed) or has_symbols(closed) or first_terms(closed, 2) is not None:
                return closed
        except LimitError:
            raise
        except InputError:
            with suppress(NoSurd, InputError):
                return without_surds(tree, self.part)
            raise
        with suppress(NoSurd, InputError):
            return without_surds(tree, self.part)
        return closed

    def part(self, node: Node) -> Node:
        match node:
            case Symbol(name, value) if value is None or name in self.values:
                if name not in self.values:
                    raise InputError(f"'{name}' has no value here")
                return self.values[name]
            case Equation() | Starting():
                raise InputError("a formula is needed here, and this is an equation")
            case Solution(equation, unknown):
                return self.root(equation, unknown, ONE if unknown == "g" else None)
            case TermFormula():
                return TermByTerm(readings.with_values(node, self.values), self.standard)
            case MinusFirstPower(Apply(outer)) if readings.may_have_an_inverse(self.part(outer)):
                raise readings.inverse_or_reciprocal(node)
            case Sum():
                return self._infinite(node) if node.last is INFINITY else self._finite(node)
            case _ if node is INFINITY:
                raise InputError("infinity can only be the upper bound of a sum or a product")
            case _ if isinstance(node, CLOSED):
                return node
        bound = node.map(self.part)
        match bound:
            case Reference(name, indices):
                if name == self.unknown and indices in ((), self.own_indices):
                    return UNKNOWN
                return self.series[name] if name in self.series and not indices else self.named(name, indices)
            case Call():
                return worked_out(bound) or construct.rebuild(bound)
        return construct.rebuild(bound)

    def _finite(self, node: Sum) -> Node:
        low, high = (integer(self.part(end), "a bound of a sum") for end in (node.first, node.last))
        repeats = self.repeats * max(high - low + 1, 1)
        limits.check("sum-length", repeats, "the number of terms of a sum")
        terms = (
            replace(self, values={**self.values, node.index: Number(fmpq(j))}, repeats=repeats).part(
                node.term
            )
            for j in range(low, high + 1)
        )
        return construct.mul(*terms) if isinstance(node, Product) else construct.add(*terms)

    def _template(self, node: Node, free: tuple[Node, ...]) -> Node:
        """The tree with all bound that can be without the `free` names. What remains needs no catalog."""
        if node is INFINITY or node in free:
            return node
        if not _holds(node, *free):
            closed = self.part(node)
            if has_symbols(closed):
                raise InputError("an infinite sum or a functional equation needs numbers for its parameters")
            return closed
        if isinstance(node, Reference) and (node.name, len(node.indices)) in self.own:
            raise InputError(f"the index of the catalog's own series {node.name} cannot run to infinity")
        inner = (*free, Symbol(node.index)) if isinstance(node, Sum) else free
        return node.map(lambda child: self._template(child, inner))

    def _infinite(self, node: Sum) -> Node:
        first, term = self.part(node.first), self._template(node.term, (Symbol(node.index),))
        return InfiniteSum(type(node)(term, node.index, first, INFINITY), self.standard)

    def root(self, tree: Node, unknown: str, start: Node | None, stepwise: bool = False) -> Node:
        """`start` is the constant term, unless the equation says it.

        Newton's method is fast and leads to proofs, but only the `stepwise` one can choose among branches.
        """
        starts = [] if start is None else [self.part(start)]
        if isinstance(tree, Starting):
            values = (constant(self.part(x), "a value at 0") for x in tree.values)
            tree, starts = tree.equation, [Number(x / factorial(n)) for n, x in enumerate(values)]
        equation = tree if isinstance(tree, Equation) else Equation(tree, ZERO)
        names = [x for x in walk(equation, closed=CLOSED) if isinstance(x, Reference) and x.name == unknown]
        inner = replace(self, unknown=unknown)
        names = [x for x in names if not x.indices or inner.part(x) is UNKNOWN]
        if not starts or starts[0] is ZERO:
            readings.check_not_inverted(equation, names)
        if len(starts) < 2 and not stepwise and not _is_functional(equation, names):
            left, right = map(inner.part, equation.children)
            if not is_finite(Add((left, right))):
                return Root(left, right, starts[0] if starts else None)
        sides = exchanged(equation, dict.fromkeys(names, _A)).children
        left, right = (self._template(side, (_A,)) for side in sides)
        return FunctionalEquation(Equation(left, right), tuple(starts), self.standard)


def _is_functional(equation: Equation, unknowns: Sequence[Reference]) -> bool:
    """Whether it needs more of the unknown than its value at z."""
    nodes = [x for x in walk(equation, closed=(Solution, *CLOSED)) if _holds(x, *unknowns)]
    # Who writes A(x) means an argument by the bracket in A(1-x) too. Others may mean a product.
    writes_argument = any(Apply(y, Z) in nodes for y in unknowns)
    found = False
    for node in nodes:
        match node:
            case Apply(outer, inner) if inner is not Z and _holds(outer, *unknowns):
                if not writes_argument and (hint := hints.for_product(outer, inner, unknowns[0].name)):
                    name = unknowns[0].name
                    raise InputError(
                        f"to apply the unknown {name} to a series, write {name}(z) elsewhere{hint}"
                    )
                found = True
            case Inverse() | Call("derivative" | "integral"):
                found = True
            case Sum(last=last) if last is INFINITY:
                found = True
    return found


class InfiniteSum(Written):
    formula: Sum
    standard: Names

    def expansion(self, lazy: Expand) -> Lazy:
        return _infinite_series(self.formula, self.standard)


class TermByTerm(Written):
    formula: Node
    standard: Names

    def expansion(self, lazy: Expand) -> Lazy:
        return readings.series_of_terms(self.formula, Binding(self.standard, self.standard, (), {}).whole)


class FunctionalEquation(Stepwise):
    equation: Equation
    starts: tuple[Node, ...]
    standard: Names

    def expansion(self, lazy: Expand) -> Lazy:
        return _stepwise_series(self.equation, self.standard, *self.starts)


def _infinite_series(whole: Sum, standard: Names) -> Lazy:
    def term_at(k: int) -> Node:
        return Binding(standard, standard, (), {whole.index: Number(fmpq(k))}).part(whole.term)

    return infinite_series(whole, integer(whole.first, "a bound of a sum"), term_at)


def _stepwise_series(equation: Equation, standard: Names, *start: Node) -> Lazy:
    def side(tree: Node) -> Side:
        def at(terms: Sequence[Scalar]) -> Series:
            closed = Binding(standard, standard, (), {}, {_A.name: Terms(tuple(terms))}).part(tree)
            return laurent(closed, len(terms) + _SPARE_TERMS)

        return at

    left, right = equation.children
    explicit = side(right) if left in (_A, Apply(_A, Z)) else None
    values = [constant(x, "a value at 0") for x in start]
    return stepwise_series(side(Add((left, Neg(right)))), explicit, values, is_finite(equation))
