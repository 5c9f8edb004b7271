"""Series in z^q for a q that is a symbol. They have no terms, so the work is done on what is aerated."""

from collections.abc import Mapping
from dataclasses import dataclass

from flint import fmpq

from riordan.formula.core.construct import add, call, compose, div, mul, neg, power, rev
from riordan.formula.core.tree import (
    ONE,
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
    Symbol,
    Z,
    walk,
)
from riordan.series.scalars import Quotient, Scalar, is_integer


@dataclass(frozen=True)
class Aeration:
    """z^shift core(z^q)."""

    shift: Scalar
    core: Node


class NoAeration(Exception):
    """The formula is not visibly one in z^q."""


def symbolic_steps(tree: Node) -> list[Scalar]:
    """The exponents of z that are symbols."""
    powers = (
        node.exponent for node in walk(tree, closed=(Named,)) if isinstance(node, Pow) and node.base is Z
    )
    return [e.value for e in powers if isinstance(e, Number) and isinstance(e.value, Quotient)]


def without_shift(series: Aeration, q: Scalar, shift: Scalar = 0) -> Node:
    """The core that the series has if it is written with this shift."""
    steps = (series.shift - shift) / q
    if not is_integer(steps):
        raise NoAeration
    return mul(power(Z, steps), series.core)


def deaerated(tree: Node, q: Scalar, known: Mapping[Node, Aeration]) -> Aeration:
    """The formula as an aeration by q. The series that are `known` are such already."""
    if tree in known:
        return known[tree]

    def part(node: Node) -> Aeration:
        return deaerated(node, q, known)

    if tree is Z:
        return Aeration(fmpq(1), ONE)
    match tree:
        case Number() | Symbol():
            return Aeration(fmpq(0), tree)
        case Neg(operand):
            return Aeration(part(operand).shift, neg(part(operand).core))
        case Add(terms):
            parts = list(map(part, terms))
            first = min(parts, key=lambda x: _order(x, parts[0], q))
            return Aeration(first.shift, add(*(without_shift(x, q, first.shift) for x in parts)))
        case Mul(factors):
            parts = list(map(part, factors))
            return Aeration(sum(x.shift for x in parts), mul(*(x.core for x in parts)))
        case Div(top, bottom):
            a, b = part(top), part(bottom)
            return Aeration(a.shift - b.shift, div(a.core, b.core))
        case Pow(base, Number(e)):
            inner = part(base)
            return Aeration(inner.shift * e, power(inner.core, e))
        case Call(function, (operand,)):
            return Aeration(fmpq(0), call(function, without_shift(part(operand), q)))
        case Apply(outer, argument):
            inner = part(argument)
            if inner.shift != 1:
                return Aeration(fmpq(0), compose(outer, without_shift(inner, q)))
            whole, raised = part(outer), mul(Z, power(inner.core, q))
            return Aeration(whole.shift, mul(power(inner.core, whole.shift), compose(whole.core, raised)))
        case Inverse(h, False) if (inner := part(h)).shift == 1:
            return Aeration(fmpq(1), power(div(rev(mul(Z, power(inner.core, q))), Z), 1 / q))
    raise NoAeration


def _order(series: Aeration, other: Aeration, q: Scalar) -> Scalar:
    """By how many steps of q the shift of the series exceeds that of the other."""
    steps = (series.shift - other.shift) / q
    if not is_integer(steps):
        raise NoAeration
    return steps
