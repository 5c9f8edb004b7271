"""Power series that work out as many terms as they are asked for."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from riordan import limits
from riordan.errors import InputError
from riordan.notes import noted, repeat
from riordan.series.newton import Map, preimage, refine
from riordan.series.scalars import Scalar
from riordan.series.truncated import Series

# Up to this many terms, FLINT's composition and reversion beat evaluation and Newton's method.
SHORT = 72
_SAMPLE = 24


class NeedsComposition(Exception):
    """Evaluating the formula at this argument could take a root on the wrong branch."""


class Lazy:
    """A power series, given by `expand(n)` and perhaps by a way to evaluate it at another series.

    Both may lose precision, and are then asked again. A series known only by its first terms
    returns fewer than were asked for.
    """

    def __init__(self, expand: Callable[[int], Series], evaluate: Map | None = None) -> None:
        self._expand, self._evaluate = expand, evaluate
        self._asked = 0
        self._known = Series.of([])
        # They go with the terms, to whoever asks for those later.
        self._notes: list[str] = []

    @staticmethod
    def of_terms(coefficients: Sequence[Scalar]) -> Lazy:
        known = Series.of(coefficients)
        return Lazy(lambda _: known)

    @property
    def evaluates(self) -> bool:
        return self._evaluate is not None

    def series(self, n: int) -> Series:
        if n > self._asked:
            self.check_size(n)
        # A series that has once given fewer terms than were asked for has no more.
        if n > self._asked and self._known.prec >= self._asked:
            found, notes = noted(refine, self._expand, max(n, 2))
            self._notes += [message for message in notes if message not in self._notes]
            if found.low < 0:
                raise InputError(f"this is no power series: it has a term in z^({found.low})")
            self._asked, self._known = n, found
        repeat(self._notes)
        return self._known.truncate(n)

    def check_size(self, n: int, copies: int = 1) -> None:
        """Foresee the size of n terms from the first ones: FLINT aborts when memory runs out."""
        if n > 4 * _SAMPLE:
            size = self.series(_SAMPLE).bits * n * n * copies // (8 * _SAMPLE)
            limits.check("series-size", size, f"the size in bytes of {n:,} terms")

    def at(self, x: Series, n: int) -> Series:
        """The series at x, which starts with 0, up to O(z^n) or as far as x is known."""
        n = min(n, x.prec)
        needed = -(-n // max(x.low, 1))
        if (evaluate := self._evaluate) and needed > SHORT:
            try:
                # What lies beyond O(z^n) in x cannot change the result, so x may count as exact.
                return refine(lambda work: evaluate(x.truncate(n).padded(work + x.low), work), n)
            except NeedsComposition:
                self._evaluate = None
        return self.series(needed).compose(x.truncate(n)).truncate(n)

    def inverse(self) -> Lazy:
        """The compositional inverse."""

        def evaluate(x: Series, n: int) -> Series:
            return preimage(self.at, x, result.at(x, SHORT * x.low), n)

        def expand(n: int) -> Series:
            return evaluate(Series.z(n), n) if self.evaluates and n > SHORT else self.series(n).reversion()

        result = Lazy(expand, evaluate if self.evaluates else None)
        return result

    def leading(self) -> Series:
        """The series as far as its first term that is not zero, if one is within reach."""
        n = 4
        while (found := self.series(n)).vanishes and found.prec == n and n < limits.limit("cancellation"):
            n = min(4 * n, limits.limit("cancellation"))
        return found
