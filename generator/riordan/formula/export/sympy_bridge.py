"""Closed trees to and from SymPy, node by node: no text is ever evaluated."""

from collections.abc import Mapping
from typing import Any

import sympy
from flint import fmpq

from riordan.errors import InputError
from riordan.formula.core import construct
from riordan.formula.core.tree import Add, Call, Div, Mul, Neg, Node, Number, Pow, Terms, Z
from riordan.formula.expand.evaluate import lazy
from riordan.series.elementary import ELEMENTARY
from riordan.series.scalars import Scalar

_Z = sympy.Symbol("z")
_FUNCTIONS = {name: getattr(sympy, name.replace("arc", "a")) for name in ELEMENTARY}


def to_sympy(tree: Node) -> Any:
    """A tree without names, or a list of terms."""
    parts = [to_sympy(child) for child in tree.children]
    match tree:
        case Number(value):
            return sympy.Rational(int(value.p), int(value.q))
        case Terms(coefficients):
            return to_sympy(construct.polynomial(coefficients)) + sympy.Order(_Z ** len(coefficients), _Z)
        case Add() | Mul() | Pow():
            return getattr(sympy, type(tree).__name__)(*parts)
        case Neg():
            return -parts[0]
        case Div():
            return parts[0] / parts[1]
        case Call(function):
            return _FUNCTIONS[function](*parts)
    assert tree is Z
    return _Z


def from_sympy(expression: Any, values: Mapping[str, Scalar]) -> Node:
    variables = sorted({symbol.name for symbol in expression.free_symbols} - values.keys())
    if variables not in ([], ["x"], ["z"]):
        raise InputError(
            f"the variable must be z or x, and each of {', '.join(variables)} but one needs a value"
        )

    def tree(e: Any) -> Node:
        if e.is_Rational:
            return Number(fmpq(int(e.p), int(e.q)))
        if e.is_Symbol:
            return construct.number(values.get(e.name, Z))
        if e.is_Add or e.is_Mul:
            return (construct.add if e.is_Add else construct.mul)(*map(tree, e.args))
        for name, function in _FUNCTIONS.items():
            if e.func is function:
                return construct.call(name, tree(e.args[0]))
        if e.is_Pow:
            return construct.power(tree(e.base), tree(e.exp))
        raise InputError(f"{e} has no counterpart in the formula language")

    if not isinstance(expression, sympy.Expr):
        raise InputError(f"{expression} is not an expression")
    if order := expression.getO():
        return Terms(tuple(lazy(tree(expression.removeO())).series(int(order.getn())).coefficients()))
    return tree(expression)
