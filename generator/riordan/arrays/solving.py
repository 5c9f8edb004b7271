"""Solving g(z) = x for z by undoing the formula step by step, where z occurs in it once."""

from flint import fmpq

from riordan.formula.core.construct import add, call, compose, div, mul, neg, power, replace, sub
from riordan.formula.core.tree import (
    SERIES,
    UNKNOWN,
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
    Z,
    walk,
)
from riordan.formula.expand.evaluate import laurent
from riordan.series.scalars import is_integer

_UNDO = {"exp": "log", **{name: "arc" + name for name in ("sin", "tan", "sinh", "tanh")}}
_UNDO |= {inverse: name for name, inverse in _UNDO.items()}


def _varies(tree: Node) -> bool:
    if isinstance(tree, Apply):
        return _varies(tree.inner)
    return tree is Z or isinstance(tree, SERIES) or any(map(_varies, tree.children))


def _from_equation(root: Root, x: Node) -> Node | None:
    for side in (root.left, root.right):
        for node in walk(side, closed=SERIES):
            # A root of anything but the unknown itself might change its branch.
            match node:
                case Pow(base, Number(e)) if not is_integer(e) and base is not UNKNOWN:
                    return None
    fixed, moving = (root.right, root.left) if _varies(root.left) else (root.left, root.right)
    found = None if _varies(fixed) else _undo(moving, fixed, True)
    return found and replace(found, {UNKNOWN: x})


def _undo(tree: Node, x: Node, in_equation: bool = False) -> Node | None:
    match tree:
        case _ if tree is Z:
            return x
        case Named(body=body):
            return _undo(body, x)
        case Root():
            return None if in_equation else _from_equation(tree, x)
        case Inverse(h, pseudo):
            return neg(compose(h, neg(x))) if pseudo else compose(h, x)
        case Apply(Named(polynomial=True)):
            return None
        case Apply(outer, inner):
            middle = _undo(outer, x)
            return middle and _undo(inner, middle, in_equation)
    moving = [child for child in tree.children if _varies(child)]
    if len(moving) != 1:
        return None
    (part,), rest = moving, [child for child in tree.children if not _varies(child)]
    match tree:
        case Add():
            x = sub(x, add(*rest))
        case Neg():
            x = neg(x)
        case Mul():
            x = div(x, mul(*rest))
        case Div(top, bottom):
            x = mul(x, bottom) if part is top else div(top, x)
        case Pow(base, Number(e)) if not in_equation and _starts_with_1(base):
            x = power(x, 1 / e)
        case Call(function) if function in _UNDO:
            x = call(_UNDO[function], x)
        case _:
            return None
    return _undo(part, x, in_equation)


def _starts_with_1(tree: Node) -> bool:
    start = laurent(tree, 2)
    return start.low == 0 and start[0] == fmpq(1)


def solve_for_z(g: Node, x: Node) -> Node | None:
    """The formula for z in terms of x = g(z), or None. It holds near z = 0 if g'(0) is not 0."""
    return _undo(g, x) if g.size < 500 else None
