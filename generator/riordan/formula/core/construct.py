"""Building closed trees as an author would write them: no `1*`, no `+0`, no doubled signs."""

from collections.abc import Mapping, Sequence
from functools import cache, lru_cache

from flint import fmpq

from riordan.formula.core.tree import (
    ONE,
    SERIES,
    ZERO,
    Add,
    Apply,
    Call,
    Div,
    Inverse,
    Mul,
    Named,
    Neg,
    Node,
    Number,
    Pow,
    Root,
    Symbol,
    Variable,
    Z,
    is_finite,
    walk,
)
from riordan.series.scalars import Quotient, Scalar, is_integer, scalar_power

Operand = Node | Scalar
_SMALL = {n: Number(fmpq(n)) for n in range(-1, 5)}
_VALUES: dict[tuple[str, Node], Node] = {
    ("exp", ZERO): ONE,
    ("log", ONE): ZERO,
    ("sinh", ZERO): ZERO,
    ("cosh", ZERO): ONE,
}


def number(value: Operand) -> Node:
    if type(value) is int and -1 <= value <= 4:
        return _SMALL[value]
    return value if isinstance(value, Node) else Number(fmpq(0) + value)


def is_negative(value: Scalar) -> bool:
    if isinstance(value, Quotient):
        return all(c < 0 for c in value.num.coeffs())
    return bool(value < 0)


def _terms(node: Node) -> Sequence[Node]:
    if isinstance(node, Neg) and isinstance(node.operand, Add):
        return [neg(term) for term in node.operand.terms]
    return node.terms if isinstance(node, Add) else [node]


def add(*operands: Operand) -> Node:
    terms: list[Node] = []
    place, constant = None, fmpq(0)
    for operand in map(number, operands):
        for term in _terms(operand):
            if isinstance(term, Number):
                place, constant = len(terms) if place is None else place, constant + term.value
            else:
                terms.append(term)
    if place is not None and constant != 0:
        # 2 - e^z, not -e^z + 2.
        leads = len(terms) == 1 and isinstance(terms[0], Neg) and not is_negative(constant)
        terms.insert(0 if leads else place, Number(constant))
    return Add(tuple(terms)) if len(terms) > 1 else terms[0] if terms else ZERO


def product(factors: Sequence[Node]) -> Node:
    return Mul(tuple(factors)) if len(factors) > 1 else factors[0] if factors else ONE


@lru_cache(maxsize=1 << 14)
def _rank(base: Node) -> int:
    """Factors stand in the order of a(b+c)z(1+z)y."""
    if isinstance(base, Number):
        return -1
    if isinstance(base, Symbol):
        return 3 if base.name == "y" else 0
    if isinstance(base, Add) and all(
        isinstance(x, Add | Mul | Neg | Pow | Number | Symbol) for x in walk(base)
    ):
        return 0
    return 1 if base is Z else 2


def _may_cancel(a: Scalar, b: Scalar) -> bool:
    return isinstance(a, Quotient) or isinstance(b, Quotient) or bool(a * b < 0)


def _monomial(powers: Sequence[tuple[Node, Scalar]]) -> Node:
    """The product of the powers, with like bases gathered, the sign in front and one fraction bar."""
    exponents: dict[Node, Scalar] = {}
    apart: list[tuple[Node, Scalar]] = []

    def gather(base: Node, e: Scalar) -> None:
        # Two series that are known only so far may differ further on, though they are written alike.
        if base in exponents and _may_cancel(exponents[base], e) and is_finite(base):
            apart.append((base, e))
        else:
            exponents[base] = exponents.get(base, 0) + e

    coefficient: Scalar = fmpq(1)
    waiting = list(reversed(powers))
    while waiting:
        node, e = waiting.pop()
        whole = is_integer(e)
        match node:
            case Number(value):
                coefficient *= value if e == 1 else scalar_power(value, e)
            case Neg(operand) if whole:
                waiting += [(operand, e), (Number(fmpq(-1)), e)]
            case Mul(factors) if whole:
                waiting += [(factor, e) for factor in reversed(factors)]
            case Div(top, bottom) if whole:
                waiting += [(bottom, -e), (top, e)]
            case Pow(base, Number(inner)) if whole:
                gather(base, inner * e)
            case _:
                gather(node, e)
    if coefficient == 0:
        return ZERO
    above: list[Node] = []
    below: list[Node] = []
    for base, e in sorted([*exponents.items(), *apart], key=lambda item: _rank(item[0])):
        if e != 0:
            side, e = (below, -e) if is_negative(e) else (above, e)
            side.append(base if e == 1 else Pow(base, Number(e)))
    if not above and not below:
        return Number(coefficient)
    negative = is_negative(coefficient)
    size = -coefficient if negative else coefficient
    p, q = (size, 1) if isinstance(size, Quotient) else (size.p, size.q)
    top = product([number(p)] * (p != 1) + above)
    result = Div(top, product([number(q)] * (q != 1) + below)) if below or q != 1 else top
    return Neg(result) if negative else result


@lru_cache(maxsize=1 << 14)
def _times(*factors: Node) -> Node:
    return _monomial([(factor, fmpq(1)) for factor in factors])


@lru_cache(maxsize=1 << 12)
def _raised(base: Node, exponent: Number) -> Node:
    return _monomial([(base, exponent.value)])


def mul(*operands: Operand) -> Node:
    return _times(*map(number, operands))


def div(top: Operand, bottom: Operand) -> Node:
    return _monomial([(number(top), fmpq(1)), (number(bottom), fmpq(-1))])


def neg(operand: Operand) -> Node:
    return mul(-1, operand)


def sub(left: Operand, right: Operand) -> Node:
    return add(left, neg(right))


def power(base: Operand, exponent: Operand) -> Node:
    e = number(exponent)
    return _raised(number(base), e) if isinstance(e, Number) else Pow(number(base), e)


def sqrt(operand: Operand) -> Node:
    return power(operand, fmpq(1, 2))


def call(function: str, operand: Node) -> Node:
    match function, operand:
        case ("exp", Call("log", (inner,))) | ("log", Call("exp", (inner,))):
            return inner
        case ("log", Div(top, Call("exp", (inner,)))) if top is ONE:
            return neg(inner)
        case ("exp", Neg(Call("log", (inner,)))):
            return div(1, inner)
    return _VALUES.get((function, operand)) or Call(function, (operand,))


def compose(outer: Node, inner: Node) -> Node:
    if inner is Z or isinstance(outer, Number):
        return outer
    return inner if outer is Z else Apply(outer, inner)


def rev(h: Node) -> Node:
    if isinstance(h, Inverse) and not h.pseudo:
        return h.operand
    return h if h is Z else Inverse(h, False)


def hat(h: Node) -> Node:
    """The pseudo-inverse -rev(h)(-z)."""
    return h if h is Z else Inverse(h, True)


def named(name: str, body: Node) -> Named:
    return Named(name, (), body, False)


def polynomial(coefficients: Sequence[Operand], x: Node = Z) -> Node:
    return add(*(mul(c, power(x, n)) for n, c in enumerate(coefficients)))


def rebuild(node: Node) -> Node:
    """The node made anew from its children, and so simplified."""
    match node:
        case Add(terms):
            return add(*terms)
        case Neg(operand):
            return neg(operand)
        case Mul(factors):
            return mul(*factors)
        case Div(top, bottom):
            return div(top, bottom)
        case Pow(base, exponent):
            return power(base, exponent)
        case Call(function, (operand,)):
            return call(function, operand)
        case Apply(outer, inner):
            return compose(outer, inner)
    return node


def replace(tree: Node, changes: Mapping[Node, Node]) -> Node:
    """The formula with some of its parts exchanged. Whole series in it are not entered."""

    @cache
    def visit(node: Node) -> Node:
        if node in changes or isinstance(node, SERIES):
            return changes.get(node, node)
        return rebuild(node.map(visit))

    return visit(tree)


@lru_cache(maxsize=1 << 12)
def without_names(tree: Node) -> Node:
    """The formula with each named series written out as its definition."""
    names = [node for node in walk(tree, closed=SERIES) if isinstance(node, Named) and not node.polynomial]
    return replace(tree, {name: without_names(name.body) for name in names})


def substitute(tree: Node, x: Node, *, unfold: bool = False) -> Node:
    """The formula with x written for z. With `unfold`, names give way to their formulas.

    Unlike composition, this may put a root on another branch, as in sqrt(z^2) at -z.
    """

    @cache
    def visit(node: Node) -> Node:
        match node:
            case Variable():
                return x
            case Named(body=body) if unfold and not isinstance(body, Root):
                return visit(body)
            case _ if isinstance(node, SERIES):
                return compose(node, x)
            case Apply(outer, inner):
                return compose(outer, visit(inner))
        return rebuild(node.map(visit))

    return visit(tree)
