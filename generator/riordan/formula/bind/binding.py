"""Turning a parsed tree into a closed one: values for symbols, series for names, and roots for equations."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial

from flint import fmpq

from riordan import limits
from riordan.errors import InputError
from riordan.formula.bind import readings, recurrences, systems
from riordan.formula.bind.special import constant, integer, worked_out
from riordan.formula.core import construct
from riordan.formula.core.given import Stepwise, Written
from riordan.formula.core.readings import MinusFirstPower, Recurrence, System, Term, TermFormula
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
    rests_on_a_test,
    walk,
)
from riordan.formula.expand.convergence import Convergence, convergence
from riordan.formula.expand.evaluate import first_terms, laurent, lazy
from riordan.formula.expand.infinite import infinite_series
from riordan.formula.expand.online import Online
from riordan.formula.expand.stepwise import Side, stepwise_series
from riordan.formula.expand.surds import is_surd, may_hide_surds, without_surds
from riordan.formula.read import hints
from riordan.notes import note
from riordan.series.lazy import Lazy
from riordan.series.scalars import Irrational, Scalar, factorial

# The unknown of an equation that is solved term by term.
_A = Reference("A", ())
_SPARE_TERMS = 8
# The series of a name with its indices.
Names = Callable[[str, tuple[Node, ...]], Node]


def _holds(tree: Node, *parts: Node) -> bool:
    return any(node in parts for node in walk(tree, closed=(Solution, *CLOSED)))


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
    # Whether a root such as sqrt(2) stays as it is written, where it would else be refused.
    keeps_surds: bool = False
    # The terms of a recurrence, by their indices.
    terms: Callable[[int], Node] | None = None

    def whole(self, tree: Node) -> Node:
        """The closed tree of a whole formula, with a note if its terms rest on a test."""
        return _noted(self.rational(tree))

    def rational(self, tree: Node) -> Node:
        """The closed tree, without roots of numbers. Only a whole formula can show that those cancel."""
        try:
            closed = self.part(tree)
        except Irrational:
            # The root of a number is written out, as in sqrt(2) z.
            return without_surds(replace(self, keeps_surds=True).part(tree))
        return without_surds(closed) if may_hide_surds(closed) else closed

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
            case Recurrence():
                return self._recurrence(node)
            case Term(_, (index,)):
                if self.terms is None:
                    raise InputError("the terms of a recurrence cannot stand in an infinite sum")
                return self.terms(integer(self.part(index), "the index of a term"))
            case System(equations):
                return self._system(equations)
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
        return bound if self.keeps_surds and is_surd(bound) else construct.rebuild(bound)

    def _recurrence(self, node: Recurrence) -> Node:
        values = {name: value for name, value in self.values.items() if name != "n"}
        if any(isinstance(x, Sum) and x.last is INFINITY for x in walk(node)):
            raise InputError("a sum or a product in a recurrence needs a last index")
        given = Recurrent(readings.with_values(node, values), self.standard)
        return recurrences.rational_function(given.sequence()) or given

    def _system(self, equations: Sequence[Node]) -> Node:
        """One equation for the first unknown leads to proofs. Iteration says which branch is meant."""
        unknowns = tuple(x.children[0] for x in equations)
        closed = tuple(
            Equation(y, self._template(x.children[1], unknowns)) for x, y in zip(equations, unknowns)
        )
        if INFINITY in walk(System(closed), closed=CLOSED):
            raise InputError("in a system, an unknown cannot stand in an infinite sum or product")
        solution = SystemSolution(System(closed), self.standard)
        start = lazy(solution).series(_SPARE_TERMS)
        bind = Binding(self.standard, self.standard, (), {}).part
        with suppress(InputError):
            if not is_finite(solution) and (right := systems.eliminated(solution.sides, bind)):
                root = Root(UNKNOWN, right, Number(start[0]))
                if (lazy(root).series(_SPARE_TERMS) - start).vanishes:
                    return root
        return solution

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
        integer(first, "a bound of a sum")
        whole = type(node)(term, node.index, first, INFINITY)
        return InfiniteSum(whole, self.standard, convergence(whole) is Convergence.OPEN)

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
                return _noted(Root(left, right, starts[0] if starts else None))
        sides = exchanged(equation, dict.fromkeys(names, _A)).children
        left, right = (self._template(side, (_A,)) for side in sides)
        return _noted(_solved_stepwise(Equation(left, right), tuple(starts), self.standard))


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
            case Inverse() | Call("derivative" | "integral" | "O"):
                found = True
            case Sum(last=last) if last is INFINITY:
                found = True
    return found


def _noted(tree: Node) -> Node:
    if rests_on_a_test(tree):
        note(
            "the form of an infinite sum or product gives no bound on where its terms start, so a test cuts "
            "it off. The terms rest on that test, and nothing is proved from them."
        )
    return tree


def _summand(standard: Names, whole: Sum, k: int) -> Node:
    return Binding(standard, standard, (), {whole.index: Number(fmpq(k))}).rational(whole.term)


class InfiniteSum(Written):
    """An infinite sum or product. Its term has only its index and the `standard` series left to bind."""

    formula: Sum
    standard: Names
    is_tested: bool

    def expansion(self, lazy: Expand) -> Lazy:
        first = integer(self.formula.first, "a bound of a sum")
        return infinite_series(self.formula, first, partial(_summand, self.standard, self.formula))


class TermByTerm(Written):
    formula: Node
    standard: Names

    def expansion(self, lazy: Expand) -> Lazy:
        return readings.series_of_terms(self.formula, Binding(self.standard, self.standard, (), {}).rational)


class Recurrent(Written):
    formula: Node
    standard: Names

    def sequence(self) -> recurrences.Sequence:
        def bind(tree: Node, n: int, terms: Callable[[int], Node]) -> Node:
            return Binding(self.standard, self.standard, (), {"n": Number(fmpq(n))}, terms=terms).part(tree)

        assert isinstance(self.formula, Recurrence)
        return recurrences.Sequence(self.formula, bind)

    def expansion(self, lazy: Expand) -> Lazy:
        return Lazy(self.sequence().series)


class SystemSolution(Written):
    formula: Node
    standard: Names

    @property
    def sides(self) -> systems.Sides:
        return {x.children[0]: x.children[1] for x in self.formula.children}

    def expansion(self, lazy: Expand) -> Lazy:
        return systems.iterated(self.sides, Binding(self.standard, self.standard, (), {}).part)


class FunctionalEquation(Stepwise):
    equation: Equation
    starts: tuple[Node, ...]
    standard: Names
    is_tested: bool

    def at(self, side: Node, terms: Sequence[Scalar]) -> Node:
        """A side of the equation, closed with these first terms for the unknown."""
        return Binding(self.standard, self.standard, (), {}, {_A.name: Terms(tuple(terms))}).part(side)

    def expansion(self, lazy: Expand) -> Lazy:
        def side(tree: Node) -> Side:
            return lambda terms: laurent(self.at(tree, terms), len(terms) + _SPARE_TERMS)

        left, right = self.equation.children
        explicit = side(right) if left in (_A, Apply(_A, Z)) else None
        values = [constant(x, "a value at 0") for x in self.starts]
        finite = is_finite(self.equation)

        def one_pass(terms: Sequence[Scalar]) -> Online:
            return Online(self.at(right, terms), Terms(tuple(terms)), partial(_summand, self.standard))

        is_plain = explicit and not finite and not any(map(has_symbols, self.starts))
        return stepwise_series(
            side(Add((left, Neg(right)))), explicit, values, finite, one_pass if is_plain else None
        )


def _solved_stepwise(equation: Equation, starts: tuple[Node, ...], standard: Names) -> Node:
    """Whether a bound cuts off a sum such as that of A(z^k) depends on how the solution starts."""
    solution = FunctionalEquation(equation, starts, standard, False)
    start = first_terms(solution, _SPARE_TERMS) if INFINITY in walk(equation, closed=CLOSED) else None
    sides = [] if start is None else [solution.at(side, start.coefficients()) for side in equation.children]
    return FunctionalEquation(equation, starts, standard, any(map(rests_on_a_test, sides)))
