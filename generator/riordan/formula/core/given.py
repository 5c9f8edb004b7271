"""The ways to be given that a formula can write, and the series into which no proof can look."""

from collections.abc import Sequence
from math import prod

from flint import fmpq

from riordan.errors import InputError
from riordan.formula.core.construct import add, polynomial
from riordan.formula.core.tree import Expand, Given, Node, Terms
from riordan.series.lazy import Lazy
from riordan.series.scalars import Quotient, Scalar
from riordan.series.truncated import Series


def known_so_far(coefficients: Sequence[Scalar]) -> Node:
    """A series by its first terms. Symbols stand in a polynomial, where those of a tree are sought."""
    if not any(isinstance(x, Quotient) for x in coefficients):
        return Terms(tuple(coefficients))
    return add(polynomial(coefficients), Terms((fmpq(0),) * len(coefficients)))


class Derivative(Given):
    """That of a series with no formula to differentiate."""

    of: Node

    def expansion(self, lazy: Expand) -> Lazy:
        return Lazy(lambda n: lazy(self.of).series(n + 1).derivative())


class Integral(Given):
    """From 0."""

    of: Node

    def expansion(self, lazy: Expand) -> Lazy:
        def expand(n: int) -> Series:
            terms = lazy(self.of).series(n).coefficients()
            return Series.of([fmpq(0), *(c / i for i, c in enumerate(terms, 1))])

        return Lazy(expand)


class Hypergeometric(Given):
    """Term j + 1 is term j times the product of all a + j, over (j + 1) and the product of all b + j.

    The a are the list `above` and the b the list `below`, both of constants.
    """

    above: Node
    below: Node

    def expansion(self, lazy: Expand) -> Lazy:
        tops, bottoms = ([lazy(x).series(1)[0] for x in side.children] for side in (self.above, self.below))

        def expand(n: int) -> Series:
            terms = [fmpq(1)]
            for j in range(n - 1):
                top, bottom = terms[-1] * prod(a + j for a in tops), (j + 1) * prod(b + j for b in bottoms)
                if bottom == 0 and top != 0:
                    raise InputError(f"hypergeom divides by zero in its term {j + 1}")
                terms.append(top if top == 0 else top / bottom)
            return Series.of(terms)

        return Lazy(expand)


class Written(Given):
    """One that prints as its formula, which is no closed tree: an infinite sum, say."""

    formula: Node


class Stepwise(Given):
    """The solution of a functional equation in A, with these first terms."""

    equation: Node
    starts: tuple[Node, ...]


class Opaque(Given):
    """It has the terms of a series whose equation holds only under a hypothesis that has not been proved."""

    of: Node

    def expansion(self, lazy: Expand) -> Lazy:
        return lazy(self.of)
