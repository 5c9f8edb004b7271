"""Formulas for g, f and B in which every series that is not elementary is defined by an equation."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache

from flint import fmpq

from riordan.algebra.gamma.aeration import NoAeration, deaerated, without_shift
from riordan.formula.bind.portable import keeps_branches
from riordan.formula.core.construct import (
    add,
    call,
    compose,
    div,
    mul,
    neg,
    power,
    rebuild,
    replace,
    sqrt,
    sub,
    substitute,
)
from riordan.formula.core.given import Derivative, Opaque, Stepwise
from riordan.formula.core.tree import (
    CLOSED,
    ONE,
    SERIES,
    UNKNOWN,
    Add,
    Apply,
    Call,
    Div,
    Expand,
    Given,
    Inverse,
    Named,
    Node,
    Number,
    Pow,
    Reference,
    Root,
    Sum,
    Z,
    has_symbols,
    walk,
)
from riordan.formula.expand.derivative import derivative
from riordan.formula.expand.evaluate import laurent_start, lazy
from riordan.series.elementary import ELEMENTARY
from riordan.series.lazy import Lazy
from riordan.series.scalars import Scalar, is_integer

_LETTERS = "GVWXYKLMN"
_DEEPEST_SLOPE = 12


class NoForm(Exception):
    """The formula cannot be written so."""


class Implicit(Given):
    """The solution of `equation` that starts as `twin` does, which also gives its terms.

    Unlike a `Root`, it may need more than its constant term to be singled out.
    """

    equation: Root
    twin: Node

    def expansion(self, lazy: Expand) -> Lazy:
        return lazy(self.twin)


def implicit(left: Node, right: Node, twin: Node) -> Implicit:
    return Implicit(Root(left, right, None), twin)


@dataclass(frozen=True)
class Definition:
    """The only solution of left = right with these first terms.

    There are as many as the order of the derivative by the unknown, and one more. Its first term is `slope`.
    """

    series: Named
    left: Node
    right: Node
    terms: tuple[Scalar, ...]
    slope: Scalar


@dataclass(frozen=True)
class Formulas:
    """With a `step` q other than 1 they are series in z^q, up to a power of z.

    f may name g. The definitions are in an order in which each uses only earlier ones.
    """

    g: Named
    f: Node
    b: Node
    definitions: tuple[Definition, ...]
    step: Scalar
    # The trees that those for f and B were made from.
    sources: tuple[Node, Node]

    def is_defined(self, tree: Node) -> bool:
        return any(tree is x.series for x in self.definitions)

    def unfolded(self, tree: Node) -> Node:
        """With its formula for g, unless g is defined by an equation."""
        return tree if self.is_defined(self.g) else replace(tree, {self.g: self.g.body})

    @property
    def has_root_of_z(self) -> bool:
        return self.step != 1 or sqrt(Z) in walk(self.b, closed=SERIES) or not keeps_branches(self.b)

    def in_the_step(self) -> tuple[Node, Node, Node]:
        """G, F and S, where g = G(z^q), f = z F(z^q) and sqrt(z) B = S(z^(q/2))."""
        g, f, q = self.unfolded(self.g), self.unfolded(self.f), self.step
        if q == 1:
            return g, div(f, Z), mul(Z, at_the_square(self.unfolded(self.b)))
        try:
            return (
                without_shift(deaerated(g, q, {}), q),
                without_shift(deaerated(f, q, {}), q, 1),
                without_shift(deaerated(self.unfolded(self.b), q / 2, {}), q / 2, fmpq(-1, 2)),
            )
        except NoAeration:
            raise NoForm from None


@cache
def at_the_square(tree: Node) -> Node:
    """The formula at z^2, where sqrt(z) becomes z."""
    match tree:
        case Pow(base, Number(e)) if base is Z:
            return power(Z, 2 * e)
        case Apply(outer, inner):
            return compose(outer, at_the_square(inner))
        case _ if tree is Z or isinstance(tree, SERIES):
            return compose(tree, power(Z, 2))
    return rebuild(tree.map(at_the_square))


def is_one(g: Node) -> bool:
    """As far as its terms show. An aeration by a symbol has no terms, but is 1 only if its source is."""
    g = g.body if isinstance(g, Named) and not g.indices else g
    powers = (x for x in walk(g) if isinstance(x, Pow) and x.base is Z)
    steps: dict[Node, Node] = {x: Z for x in powers if has_symbols(x.exponent)}
    return lazy(sub(replace(g, steps) if steps else g, 1)).leading().vanishes


def divisors(formula: Node) -> Iterator[Node]:
    """All that is divided by, or of which a root is taken."""
    for node in walk(formula, closed=SERIES):
        match node:
            case Div(_, x):
                yield x
            case Pow(x, Number(e)) if not is_integer(e) or e < 0:
                yield x
            case Call("csc" | "cot" | "csch" | "coth", (x,)):
                yield x


class Definer:
    """Rewrites formulas, and collects the definitions that they need. No series gets a `taken` name."""

    def __init__(self, taken: Iterable[str]) -> None:
        self._taken = set(taken)
        self._named: dict[Node, Named] = {}
        self._abbreviations: list[Named] = []
        self.definitions: list[Definition] = []

    def whole(self, tree: Node, name: str) -> Node:
        """The formula. If it is one series that has no name, that gets this one."""
        return self._series(tree, name) or self.formula(tree)

    def own(self, series: Named, tree: Node) -> Named:
        """One of the array's own series, given an equal tree. Later formulas may name it."""
        found = self.whole(tree, series.name)
        if not isinstance(found, Named) or found.name != series.name:
            found = Named(series.name, (), found, False)
            self._abbreviations.append(found)
        self._named[series] = found
        return found

    def formula(self, tree: Node) -> Node:
        if series := self._series(tree, None):
            return series
        match tree:
            case Named(polynomial=True):
                return Apply(tree, Z) if _has_any_index(tree) else tree.body
            case Named(body=body) | Opaque(body):
                return self.formula(body)
            case Add((first, Apply(Inverse() as inverse, inner))) if first is ONE:
                return self.formula(Apply(Add((ONE, inverse)), inner))
            case Apply(outer, inner):
                return self._composition(outer, self.formula(inner))
            case Derivative(of):
                return self._derivative(self.formula(of))
            case _ if isinstance(tree, SERIES):
                raise NoForm
        return rebuild(tree.map(self.formula))

    def _composition(self, outer: Node, inner: Node) -> Node:
        if isinstance(outer, Named) and outer.polynomial:
            return Apply(outer, inner) if _has_any_index(outer) else substitute(outer.body, inner)
        formula = self.formula(outer)
        if keeps_branches(formula):
            return substitute(self._without_abbreviation(formula), inner)
        # The root of z^2 u is z sqrt(u), for a u that starts with 1.
        unit = div(inner, power(Z, 2))
        if Z in walk(unit) or not keeps_branches(square := at_the_square(formula)):
            raise NoForm
        return substitute(square, mul(Z, sqrt(unit)))

    def _without_abbreviation(self, formula: Node) -> Node:
        return replace(formula, {x: x.body for x in self._abbreviations})

    def _derivative(self, formula: Node) -> Node:
        """That of a defined series is -E_z/E_y, for its equation E(z, y) = 0."""
        known = next((x for x in self.definitions if x.series is formula), None)
        if known is None:
            return self.formula(derivative(formula))
        gap = sub(known.left, known.right)
        return replace(neg(div(self.formula(derivative(gap)), derivative(gap, UNKNOWN))), {UNKNOWN: formula})

    def _series(self, tree: Node, name: str | None) -> Named | None:
        """The name of the tree, if it is defined by an equation."""
        if tree in self._named:
            return self._named[tree]
        body = tree.body if isinstance(tree, Named) and not tree.polynomial else tree
        equation = _equation(body)
        if equation is None:
            return None
        if body not in self._named:
            if isinstance(tree, Named) and name is None and tree.name not in self._taken:
                series = tree
            else:
                series = Named(name or self._free_letter(), (), body, False)
            self._named[body] = self._named[series] = series
            left, right = map(self.formula, equation)
            self.definitions.append(_definition(series, left, right))
        return self._named[body]

    def _free_letter(self) -> str:
        used = self._taken | {x.name for x in self._named.values()}
        letter = next((x for x in _LETTERS if x not in used), None)
        if letter is None:
            raise NoForm
        return letter


def _has_any_index(polynomial: Named) -> bool:
    return not is_integer(polynomial.indices[0].fields[0])


def _equation(tree: Node) -> tuple[Node, Node] | None:
    """Its two sides, in the unknown."""
    match tree:
        case Root(left, right) | Implicit(Root(left, right)):
            return left, right
        case Add((first, Inverse(h, False))) if first is ONE and keeps_branches(h):
            return UNKNOWN, add(1, mul(Z, substitute(div(Z, h), sub(UNKNOWN, 1))))
        case Call("exp", (Inverse(h, False),)) if keeps_branches(h):
            return UNKNOWN, call("exp", mul(Z, substitute(div(Z, h), call("log", UNKNOWN))))
        case Inverse(h, pseudo) if keeps_branches(h):
            y, ratio = neg(UNKNOWN) if pseudo else UNKNOWN, div(Z, h)
            if all(laurent_start(x).low == 0 for x in divisors(ratio)) and Z not in _bare_factors(ratio):
                return UNKNOWN, mul(Z, substitute(ratio, y))
            return substitute(h, y), neg(Z) if pseudo else Z
        case Stepwise(equation, _):
            left, right = (_in_the_unknown(side, tree) for side in equation.children)
            return left, right
    return None


def _bare_factors(tree: Node) -> tuple[Node, ...]:
    top = tree.numerator if isinstance(tree, Div) else tree
    return (top, *getattr(top, "factors", ()))


def _in_the_unknown(side: Node, series: Node) -> Node:
    """A side of a functional equation in A. Only A(z) is the unknown; at other places A is the series."""
    match side:
        case Reference("A") | Apply(Reference("A"), _) if side.children in ((), (Reference("A", ()), Z)):
            return UNKNOWN
        case Apply(Reference("A"), inner):
            return Apply(series, _in_the_unknown(inner, series))
        case _ if isinstance(side, CLOSED):
            return side
        case Reference() | Sum() | Inverse():
            raise NoForm
        case Call(function) if function not in ELEMENTARY:
            raise NoForm
    return rebuild(side.map(lambda child: _in_the_unknown(child, series)))


def _definition(series: Named, left: Node, right: Node) -> Definition:
    """The equation must be a power series in z and the unknown, for Hensel's lemma to apply."""
    gap = sub(left, right)

    def start(formula: Node) -> tuple[int, Scalar]:
        found = laurent_start(replace(formula, {UNKNOWN: series}))
        return found.low, None if found.vanishes else found.lead

    if any(start(x)[0] != 0 for x in divisors(gap)):
        raise NoForm
    for node in walk(gap, closed=SERIES):
        if isinstance(node, Apply) and node.outer is series and start(node.inner)[0] < 2:
            raise NoForm
    order, slope = start(derivative(gap, UNKNOWN))
    if order > _DEEPEST_SLOPE:
        raise NoForm
    return Definition(series, left, right, tuple(lazy(series).series(order + 1).coefficients()), slope)
