"""Sums and products over all indices from some one on, whose terms start ever later.

To know n coefficients we must know that no later term reaches below z^n. Mostly `convergence` proves that.
Where it cannot, a test stands in: the indices are followed past every number that could turn an exponent
round, then until a run of terms lies beyond z^n, and a few far ones are tried too.
"""

from collections.abc import Callable, Iterable
from contextlib import suppress
from itertools import count

from flint import fmpq

from riordan import limits
from riordan.errors import InputError, LimitError
from riordan.formula.core.construct import mul, power, replace, sub
from riordan.formula.core.tree import (
    CLOSED,
    SERIES,
    Call,
    Node,
    Number,
    Pow,
    Product,
    Reference,
    Sum,
    Z,
    rests_on_a_test,
    walk,
)
from riordan.formula.expand.convergence import Convergence, convergence, reaching_below
from riordan.formula.expand.evaluate import laurent
from riordan.series.lazy import Lazy
from riordan.series.newton import refine
from riordan.series.truncated import Indeterminate, Series

# So many terms beyond z^n end a sum, and so many that are 0.
_RUN, _RUN_OF_ZEROS = 5, 40
# The orders of the terms must have grown after so many.
_STRIDE = 12


def _turning_point(whole: Sum) -> int:
    """Past the roots of the polynomials in exponents and arguments, by Cauchy's bound."""
    places: list[Node] = []
    for node in walk(whole.term, closed=CLOSED):
        if isinstance(node, Pow):
            places += [node.exponent] if not isinstance(node.exponent, Number) else []
        elif isinstance(node, Sum):
            places += [node.first, node.last]
        elif isinstance(node, Reference) or (
            isinstance(node, Call) and node.function in ("binomial", "floor")
        ):
            places += node.children
    numbers = (x.value for place in places for x in walk(place, closed=SERIES) if isinstance(x, Number))
    return 1 + max((int(abs(x).ceil()) for x in numbers if isinstance(x, fmpq)), default=0)


def _size(exponent: Node) -> int:
    is_rational = isinstance(exponent, Number) and isinstance(exponent.value, fmpq)
    return int(max(abs(exponent.fields[0].p), exponent.fields[0].q)) if is_rational else 0


class _Terms:
    """For a product, each factor less 1."""

    def __init__(self, whole: Sum, term_at: Callable[[int], Node]) -> None:
        self._term_at, self._is_product = term_at, isinstance(whole, Product)

    def _tree(self, k: int) -> tuple[Node, bool]:
        """A power of z that is past all limits is lowered: no harm, if the term stays out of reach."""
        tree, highest = self._term_at(k), limits.limit("exponent")
        powers = [x for x in walk(tree, closed=SERIES) if isinstance(x, Pow) and _size(x.exponent) > highest]
        lowered: dict[Node, Node] = {
            x: power(Z, highest) for x in powers if x.base is Z and x.exponent.fields[0] > highest
        }
        # A high power of a series that starts with 1 is cheap by its logarithm.
        by_logarithm: dict[Node, Node] = {
            x: Call("exp", (mul(x.exponent, Call("log", (replace(x.base, lowered),))),))
            for x in powers
            if x.base is not Z
        }
        tree = replace(tree, lowered | by_logarithm) if powers else tree
        return sub(tree, 1) if self._is_product else tree, bool(lowered)

    def empty(self, n: int) -> Series:
        """Of the terms beyond z^n."""
        return Series.of([int(self._is_product)], n)

    def joined(self, total: Series, term: Series) -> Series:
        return total * (1 + term) if self._is_product else total + term

    def is_zero(self, k: int) -> bool:
        return self._tree(k)[0] is Number(fmpq(0))

    def series(self, k: int, n: int) -> Series:
        tree, is_lowered = self._tree(k)
        with suppress(Indeterminate):
            if (start := laurent(tree, 2)).low >= n:
                return start.truncate(n)
        found = refine(lambda work: laurent(tree, work), n)
        if is_lowered and not found.vanishes:
            raise limits.exceeded("exponent", "an exponent")
        return found

    def least_order(self, indices: Iterable[int], n: int) -> int | None:
        """None if all are 0 as far as they are known."""
        found = (self.series(k, n) for k in indices)
        return min((x.low for x in found if not x.vanishes), default=None)


def _diverges(whole: Sum) -> InputError:
    what, why = "sum", "its terms do not start ever later"
    if isinstance(whole, Product):
        what, why = "product", "its factors do not tend to 1"
    return InputError(f"the {what} over {whole.index} does not converge as a power series: {why}")


def _by_a_bound(whole: Sum, terms: _Terms, n: int) -> Series:
    total = terms.empty(n)
    for k in reaching_below(whole, n):
        total = terms.joined(total, terms.series(k, n)).truncate(n)
    return total


def _by_a_test(whole: Sum, terms: _Terms, first: int, n: int) -> Series:
    turn = max(first, _turning_point(whole))
    limits.check("sum-length", turn - first, "the number of terms of a sum or a product")
    places = (turn, turn + _STRIDE + turn - first)
    early, late = (terms.least_order(range(k, k + 4), min(n, _STRIDE)) for k in places)
    if late is not None and early is not None and late <= early:
        raise _diverges(whole)
    total, beyond, zeros = terms.empty(n), 0, 0
    for k in count(first):
        if k - turn > limits.limit("sum-length") + 4 * n:
            raise _diverges(whole)
        if terms.is_zero(k):
            zeros += k > turn
        else:
            term, zeros = terms.series(k, n), 0
            total = terms.joined(total, term).truncate(n)
            beyond = beyond + 1 if term.low >= total.prec and k > turn else 0
        if beyond >= _RUN or zeros >= _RUN_OF_ZEROS:
            break
    # A far term may be past a limit on size, and then says nothing.
    far = None
    with suppress(InputError, LimitError):
        far = terms.least_order((k + _STRIDE, k + _STRIDE + 1), total.prec)
    if far is not None:
        raise _diverges(whole)
    return total


def infinite_series(whole: Sum, first: int, term_at: Callable[[int], Node]) -> Lazy:
    def proved_term_at(k: int) -> Node:
        if rests_on_a_test(term := term_at(k)) and not rests_on_a_test(whole):
            raise InputError(f"no bound cuts off the inner sum or product at {whole.index} = {k}")
        return term

    def expand(n: int) -> Series:
        match convergence(whole):
            case Convergence.BOUNDED:
                return _by_a_bound(whole, _Terms(whole, proved_term_at), n)
            case Convergence.OPEN:
                return _by_a_test(whole, _Terms(whole, term_at), first, n)
        raise _diverges(whole)

    return Lazy(expand)
