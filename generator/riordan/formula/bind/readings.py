"""Binding a formula for the terms, and H^{-1}(x)."""

from collections.abc import Callable, Collection, Mapping

from riordan import limits
from riordan.errors import InputError, at
from riordan.formula.core.construct import number
from riordan.formula.core.readings import MinusFirstPower
from riordan.formula.core.tree import (
    CLOSED,
    ONE,
    UNKNOWN,
    Node,
    Number,
    Sum,
    Symbol,
    Z,
    exchanged,
    rests_on_a_test,
    walk,
)
from riordan.formula.expand.evaluate import first_terms, lazy
from riordan.series.lazy import Lazy
from riordan.series.scalars import Scalar
from riordan.series.truncated import Series


def with_values(tree: Node, values: Mapping[str, Node]) -> Node:
    """The parsed formula with these values for its parameters. The index of a sum is none."""
    if isinstance(tree, Symbol):
        return values.get(tree.name, tree)
    if isinstance(tree, Sum):
        inner = {name: value for name, value in values.items() if name != tree.index}
        first, last = (with_values(bound, values) for bound in (tree.first, tree.last))
        return type(tree)(with_values(tree.term, inner), tree.index, first, last)
    return tree.map(lambda child: with_values(child, values))


def series_of_terms(formula: Node, bind: Callable[[Node], Node]) -> Lazy:
    """The coefficient of z^n is the summand at z = 1."""
    assert isinstance(formula, Sum)
    coefficient, known = exchanged(formula.term, {Z: ONE}), list[Scalar]()

    def expand(count: int) -> Series:
        limits.check("stepwise-terms", count, "the number of terms that a formula gives one by one")
        for n in range(len(known), count):
            with at(f"at {formula.index} = {n}"):
                term = bind(with_values(coefficient, {formula.index: number(n)}))
                if rests_on_a_test(term) and not rests_on_a_test(formula):
                    raise InputError("no bound cuts off the infinite sum or product; give it a last index")
                known.append(term.value if isinstance(term, Number) else lazy(term).series(1)[0])
        return Series.of(known)

    return Lazy(expand)


def may_have_an_inverse(h: Node) -> bool:
    """Whether h(0) may be 0. For the unknown of an equation, see `check_not_inverted`."""
    if UNKNOWN in walk(h, closed=CLOSED):
        return False
    start = first_terms(h, 1)
    return start is None or start.vanishes


def check_not_inverted(equation: Node, unknowns: Collection[Node]) -> None:
    """For an unknown that may start with 0."""
    for node in walk(equation, closed=CLOSED):
        if isinstance(node, MinusFirstPower) and node.base.children[0] in unknowns:
            raise inverse_or_reciprocal(node)


def inverse_or_reciprocal(power: MinusFirstPower) -> InputError:
    h = power.name
    return InputError(
        f"{h}^(-1)(z) reads two ways, as the compositional inverse rev({h}) or as 1/{h}(z); "
        "write the one you mean"
    )
