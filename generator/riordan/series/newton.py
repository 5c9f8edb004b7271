"""Newton's method on power series, and the retrying that makes up for lost precision."""

from collections.abc import Callable

from flint import fmpq

from riordan import limits
from riordan.errors import InputError
from riordan.series.scalars import Scalar
from riordan.series.truncated import Indeterminate, Series

# A function of a series, worked out with a given number of terms.
Map = Callable[[Series, int], Series]


class NoSolution(InputError):
    """No power series with the given start solves the equation."""


class ManySolutions(InputError):
    """The equation and the start do not single out one series."""


def refine(compute: Callable[[int], Series], prec: int) -> Series:
    """Raise the working precision until the result reaches O(z^prec), or stops improving."""
    extra, reached = 0, None
    while True:
        try:
            result = compute(prec + extra)
        except Indeterminate as error:
            if extra >= limits.limit("cancellation"):
                raise InputError(f"{error} (the search stops at the limit 'cancellation')") from None
            extra = min(4 * extra + 4, limits.limit("cancellation"))
            continue
        # Only a series known by its terms alone fails to improve.
        if result.prec >= prec or result.low < min(result.prec, 0) or result.prec == reached:
            return result.truncate(prec)
        extra += prec - result.prec if reached is None else 2 * (prec - result.prec) + 2
        limits.check("cancellation", extra - 2 * prec, "the number of terms that cancel")
        reached = result.prec


def steps(known: int, prec: int, loss: int = 0) -> list[int]:
    """The precisions on the way from `known` to `prec`, when a step takes k to 2k - loss."""
    way = []
    while prec > known:
        way.append(prec)
        prec = (prec + loss + 1) // 2
    return way[::-1]


def _probe(residual: Map, y: Series, known: int, *nudges: Scalar) -> list[Series]:
    """F(y), and the change in F when y moves by nudge * z^prec, to `known` terms of the first change."""
    work, cap = y.prec + known, y.prec + known + limits.limit("cancellation")
    while True:
        exact = y.padded(work)
        value = residual(exact, work)
        changes = [residual(exact + Series.z(work, y.prec) * c, work) - value for c in nudges]
        missing = known - (changes[0].prec - changes[0].low)
        if missing <= 0:
            return [value, *changes]
        if work >= cap:
            raise ManySolutions("the equation has no single solution: it does not depend on its unknown")
        work = min(cap, 2 * work + 2 if changes[0].vanishes else work + missing)


def branch(residual: Map, start: Scalar) -> Series:
    """start + O(z), once it is clear that one series with that constant term has F(y) = 0."""
    y, far = Series.of([start]), fmpq(-7919, 13)
    value, change, other = _probe(residual, y, 1, 1, far)
    bend = other - change * far
    if value.low < min(change.low, other.low):
        raise NoSolution(f"the equation has no solution that is a power series and starts with {start}")
    # Hensel's lemma applies when F is linear in the next coefficient, to leading order.
    if bend.low <= change.low:
        raise ManySolutions(
            f"the equation has no single solution that starts with {start}: "
            "several of its branches meet there. A clause such as `, A'(0) = 1` chooses one"
        )
    return y


def solve(residual: Map, y: Series, prec: int, loss: int = 0) -> Series:
    """Extend the solution y of F(y) = 0. F must be linear to leading order from z^(loss + 1) on."""
    for target in steps(y.prec, prec, loss):
        # A difference quotient with step z^k is as good as the derivative for doubling k terms.
        value, change = _probe(residual, y, target - y.prec, 1)
        if value.low < change.low:
            raise NoSolution("the equation has no power series solution on this branch")
        y = y.padded(target) - (value / change).shift(y.prec)
    return y.truncate(prec)


def preimage(h: Map, x: Series, y: Series, prec: int) -> Series:
    """Extend the solution y of h(y) = x, where h'(0) is not 0."""
    for target in steps(y.prec, prec):
        y = y.padded(target)
        value = h(y, target)
        # The chain rule gives h'(y) from the value alone.
        error = (value - x).truncate(target)
        y = y - error / value.derivative() * y.derivative()
    return y
