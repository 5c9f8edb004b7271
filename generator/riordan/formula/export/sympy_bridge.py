"""Closed trees to and from SymPy, node by node: no text is ever evaluated."""

from collections.abc import Mapping
from typing import Any

import sympy
from flint import fmpq

from riordan.errors import InputError
from riordan.formula.core import construct
from riordan.formula.core.given import known_so_far
from riordan.formula.core.tree import Add, Call, Div, Mul, Neg, Node, Number, Pow, Reference, Symbol, Terms, Z
from riordan.formula.expand.evaluate import lazy
from riordan.series.elementary import ELEMENTARY
from riordan.series.scalars import Quotient, Scalar, power_of

_Z = sympy.Symbol("z")
_FUNCTIONS = {name: getattr(sympy, name.replace("arc", "a")) for name in ELEMENTARY}


def coefficient_to_sympy(value: Scalar, symbols: Mapping[str, Any] | None = None) -> Any:
    """`symbols` has SymPy's symbols by name, where plain ones will not do."""
    if not isinstance(value, Quotient):
        return sympy.Rational(int(value.numerator), int(value.denominator))

    def symbol(name: str) -> Any:
        if power := power_of(name):
            return sympy.Pow(*(coefficient_to_sympy(part, symbols) for part in power))
        return (symbols or {}).get(name, sympy.Symbol(name))

    letters = list(map(symbol, value.num.context().names()))
    top, bottom = (
        sympy.Add(*(sympy.Mul(int(c), *(x ** int(n) for x, n in zip(letters, ns))) for ns, c in p.terms()))
        for p in (value.num, value.den)
    )
    return top / bottom


def to_sympy(tree: Node, symbols: Mapping[str, Any] | None = None) -> Any:
    """A tree without names, or a list of terms."""
    parts = [to_sympy(child, symbols) for child in tree.children]
    match tree:
        case Reference("pi"):
            return sympy.pi
        case Number(value) | Symbol(_, value):
            return coefficient_to_sympy(value, symbols)
        case Terms(coefficients):
            terms = (coefficient_to_sympy(c, symbols) * _Z**n for n, c in enumerate(coefficients))
            return sympy.Add(*terms, sympy.Order(_Z ** len(coefficients), _Z))
        case Add() | Mul() | Pow():
            return getattr(sympy, type(tree).__name__)(*parts)
        case Neg():
            return -parts[0]
        case Div():
            return parts[0] / parts[1]
        case Call(function):
            return _FUNCTIONS[function](*parts)
    if tree is not Z:
        raise InputError("this formula has no counterpart in SymPy; ask for a number of terms")
    return _Z


def coefficient_from_sympy(expression: Any, values: Mapping[str, Scalar]) -> Scalar:
    if free := sorted({symbol.name for symbol in expression.free_symbols} - values.keys()):
        raise InputError(f"{expression} must be a constant, and cannot hold {free[0]}")
    return lazy(from_sympy(expression, values)).series(1)[0]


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
        return known_so_far(lazy(tree(expression.removeO())).series(int(order.getn())).coefficients())
    return tree(expression)
