"""Derivatives of closed trees, by the rules of calculus."""

from functools import lru_cache

from riordan.formula.core.construct import add, call, compose, div, mul, neg, power, sqrt, sub, substitute
from riordan.formula.core.given import Derivative
from riordan.formula.core.tree import (
    ONE,
    SERIES,
    UNKNOWN,
    ZERO,
    Add,
    Apply,
    Call,
    Div,
    Mul,
    Named,
    Neg,
    Node,
    Number,
    Pow,
    Root,
    Z,
)
from riordan.series.elementary import RECIPROCAL


@lru_cache(maxsize=4096)
def derivative(tree: Node, by: Node = Z) -> Node:
    """The derivative by z, or in one side of an equation by its `UNKNOWN`.

    >>> from riordan.formula.write.printer import text
    >>> from riordan.formula.bind.scope import STANDARD
    >>> text(derivative(STANDARD.read("exp(z^2)")))
    '2z exp(z^2)'
    """
    match tree:
        case _ if tree is by:
            return ONE
        case _ if isinstance(tree, SERIES) and by is UNKNOWN:
            return ZERO
        case Named(body=body) if not isinstance(body, Root):
            return derivative(body)
        case _ if isinstance(tree, SERIES):
            return Derivative(tree)
        case Add(terms):
            return add(*(derivative(term, by) for term in terms))
        case Neg(operand):
            return neg(derivative(operand, by))
        case Mul((first, *rest)):
            return add(mul(derivative(first, by), *rest), mul(first, derivative(mul(*rest), by)))
        case Div(top, bottom):
            return sub(div(derivative(top, by), bottom), div(mul(tree, derivative(bottom, by)), bottom))
        case Pow(base, Number(e)):
            return mul(e, power(base, e - 1), derivative(base, by))
        case Pow(base, exponent):
            return mul(tree, derivative(mul(exponent, call("log", base)), by))
        case Call(function, (x,)) if function in RECIPROCAL:
            return derivative(div(1, call(RECIPROCAL[function], x)), by)
        case Call(function, (x,)):
            return mul(_slope(function, x), derivative(x, by))
        case Apply(Named(body=body, polynomial=True), inner):
            return mul(substitute(derivative(body), inner), derivative(inner, by))
        case Apply(outer, inner):
            return mul(compose(derivative(outer), inner), derivative(inner, by))
    return ZERO


def _slope(function: str, x: Node) -> Node:
    """The derivative of an elementary function, at x."""
    if function == "log":
        return div(1, x)
    square = power(x, 2)
    slopes = {
        "exp": lambda: call("exp", x),
        "sin": lambda: call("cos", x),
        "cos": lambda: neg(call("sin", x)),
        "tan": lambda: power(call("cos", x), -2),
        "sinh": lambda: call("cosh", x),
        "cosh": lambda: call("sinh", x),
        "tanh": lambda: power(call("cosh", x), -2),
        "arcsin": lambda: div(1, sqrt(sub(1, square))),
        "arctan": lambda: div(1, add(1, square)),
        "arcsinh": lambda: div(1, sqrt(add(1, square))),
        "arctanh": lambda: div(1, sub(1, square)),
    }
    return slopes[function]()
