"""Putting values for the parameters into coefficients and closed trees, and so into powers such as 2^k."""

from collections.abc import Mapping
from functools import cache

from flint import fmpq, fmpz_mpoly

from riordan.formula.core.chebyshev import chebyshev
from riordan.formula.core.construct import number, rebuild
from riordan.formula.core.tree import Named, Node, Number, Symbol, has_symbols
from riordan.series.scalars import Quotient, Scalar, power_of, scalar_power


def coefficient_at(value: Scalar, values: Mapping[str, Scalar]) -> Scalar:
    """A coefficient with values, which may be other symbols, for all the parameters in it."""
    if not isinstance(value, Quotient):
        return value
    names = value.num.context().names()

    def symbol(name: str) -> Scalar:
        if name in values or (power := power_of(name)) is None:
            return values[name]
        return scalar_power(*(fmpq(0) + coefficient_at(part, values) for part in power))

    def polynomial(p: fmpz_mpoly) -> Scalar:
        total: Scalar = fmpq(0)
        for exponents, c in p.terms():
            for name, n in zip(names, exponents):
                if n:
                    c = c * symbol(name) ** int(n)
            total = total + c
        return total

    return polynomial(value.num) / polynomial(value.den)


def at_values(tree: Node, values: Mapping[str, Scalar]) -> Node:
    """The tree with values for its parameters. The assumptions of the tree must hold there."""

    @cache
    def visit(node: Node) -> Node:
        if not has_symbols(node):
            return node
        match node:
            case Number(value) | Symbol(_, value):
                return number(coefficient_at(value, values))
            case Named(name, (Number(index),), polynomial=True):
                return chebyshev(name, coefficient_at(index, values))
        return rebuild(node.map(visit))

    return visit(tree)
