"""Which terms of an infinite sum or product reach below z^n, as far as its form proves it.

>>> from riordan.formula.bind.scope import STANDARD
>>> reaching_below(STANDARD.read("Product_{k>=1} 1/(1-z^phi(k))").formula, 5)
[1, 2, 3, 4, 5, 6, 8, 10, 12]
"""

from collections.abc import Iterator
from enum import Enum, auto
from functools import lru_cache

from riordan import limits
from riordan.formula.core.tree import CLOSED, INFINITY, Call, Node, Product, Sum, Symbol, walk
from riordan.formula.expand.orders import Indices, Shape
from riordan.formula.expand.ranges import Range

_NO_INDICES = Indices({})


class Convergence(Enum):
    BOUNDED = auto()
    REFUTED = auto()
    OPEN = auto()


def _order(whole: Sum, values: Range, around: Indices = _NO_INDICES) -> Range | None:
    """Of the terms, or of the factors less 1, at these values of the index. None if they are 0."""
    shape = around.also(whole.index, values).shape(whole.term)
    return (shape + Shape(Range.exactly(-1)) if isinstance(whole, Product) else shape).order


def _first_index(whole: Sum, around: Indices = _NO_INDICES) -> int | None:
    """Of an inner sum, the least that it can be."""
    least = around.number(whole.first).least
    return None if least is None else int(least.floor())


def _ever_later(first: int, ratio: int) -> Iterator[int]:
    return (first + ratio**n - 1 for n in range(80 // ratio))


def _converges(whole: Sum, around: Indices) -> bool:
    if (first := _first_index(whole, around)) is None:
        return False
    orders = (_order(whole, Range.onwards(k), around) for k in _ever_later(first, 4))
    if not any(order is None or order.tends_to_infinity for order in orders):
        return False
    return _inner_sums_converge(whole.term, around.also(whole.index, Range.at_least(first)))


def _inner_sums_converge(tree: Node, around: Indices) -> bool:
    if isinstance(tree, CLOSED):
        return True
    if not isinstance(tree, Sum):
        return all(_inner_sums_converge(child, around) for child in tree.children)
    if tree.last is INFINITY:
        return _converges(tree, around)
    return _inner_sums_converge(tree.term, around.within(tree))


def _with_few_divisors(whole: Sum) -> Indices:
    """Bounds on tau that hold for infinitely many k, if it has only one argument.

    That is a k^m at the primes k; or a k + b, which by Dirichlet is infinitely often gcd(a, b) times a prime.
    """
    calls = [x for x in walk(whole.term, closed=CLOSED) if isinstance(x, Call) and x.function == "tau"]
    if len(calls) == 1:
        argument = Indices({Symbol(whole.index): Range.onwards(0)}).number(calls[0].arguments[0])
        if argument.is_exact and (p := argument.low) is not None and p.denom() == 1 and p.degree() > 0:
            degree, monomials = Range.degree_in_index(p), sum(c != 0 for c in p.coeffs())
            if degree == 1 or monomials == 1:
                return Indices({calls[0]: Range.between(1, (degree + 1) * int(p.numer().content()))})
    return _NO_INDICES


@lru_cache(maxsize=256)
def convergence(whole: Sum) -> Convergence:
    """It is refuted if infinitely many terms start before some one power of z."""
    if _converges(whole, _NO_INDICES):
        return Convergence.BOUNDED
    around = _with_few_divisors(whole)
    orders = (_order(whole, Range.onwards(k), around) for k in _ever_later(_first_index(whole) or 0, 4))
    is_bounded = any(order is not None and order.greatest is not None for order in orders)
    return Convergence.REFUTED if is_bounded else Convergence.OPEN


def reaching_below(whole: Sum, n: int, spare: int = 0) -> list[int]:
    """All indices whose terms may start before z^n, for a sum whose convergence is proved.

    A bound ends the search, and what lies before it is halved until a bound decides each block.
    A block of up to `spare` indices is taken whole, for a caller to whom a needless term costs little.
    """

    def is_beyond(order: Range | None) -> bool:
        return order is None or order.is_at_least(n)

    first, what = _first_index(whole) or 0, "the number of terms of a sum or a product"
    end = next((k for k in _ever_later(first, 2) if is_beyond(_order(whole, Range.onwards(k)))), None)
    if end is None:
        raise limits.exceeded("sum-length", what)
    found: list[int] = []
    blocks, examined = [range(first, end)] if end > first else [], 0
    while blocks:
        block, examined = blocks.pop(), examined + 1
        limits.check("sum-length", examined // 10 - 10 * n, what)
        order = _order(whole, Range.between(block[0], block[-1]))
        if order is None or is_beyond(order):
            continue
        if len(block) <= max(spare, 1) or (order.greatest is not None and order.greatest < n):
            limits.check("sum-length", len(found) + len(block) - 10 * n, what)
            found += block
        else:
            blocks += [block[len(block) // 2 :], block[: len(block) // 2]]
    return found
