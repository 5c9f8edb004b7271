"""Equations that hold A(x^2), A'(x) and the like, solved one coefficient at a time.

A series carries how far it is known. So with the first terms of A put in, whatever is known of the two sides
does not depend on the later terms, and the first place where it depends on the next one determines that.
"""

from collections.abc import Callable, Sequence
from contextlib import suppress

from flint import fmpq, fmpq_poly

from riordan import limits
from riordan.errors import InputError, LimitError
from riordan.formula.expand.online import Online, Stuck
from riordan.notes import note
from riordan.series.lazy import Lazy
from riordan.series.newton import ManySolutions, NoSolution
from riordan.series.scalars import Scalar, factorial
from riordan.series.truncated import Indeterminate, Series

# One side of the equation, or their difference, for an unknown with these first terms.
Side = Callable[[Sequence[Scalar]], Series]
# A = F(A), ready to go on from these first terms.
OnePass = Callable[[Sequence[Scalar]], Online]
_TRIALS = (fmpq(1), fmpq(2), fmpq(-7919, 13), fmpq(3), fmpq(5), fmpq(-11))
# Where later terms cancel, what is known understates it. Then we keep what two unrelated continuations share.
_TAILS = (
    [fmpq(104729, 7), fmpq(-1299709, 11), fmpq(611953, 3)],
    [fmpq(-15485863, 17), fmpq(7907, 19), fmpq(99991)],
)
_TO_CONFIRM = 5


def _value_at_zero(n: int) -> str:
    return "A" + "'" * n + "(0)"


class _Solver:
    def __init__(
        self,
        residual: Side,
        right: Side | None,
        start: Sequence[Scalar],
        is_finite: bool,
        one_pass: OnePass | None,
    ) -> None:
        self._residual, self._right, self._is_finite = residual, right, is_finite
        self.terms = list(start)
        self._one_pass, self._online = one_pass, list[Online]()

    def _in_one_pass(self, n: int) -> None:
        """Where that fails, the slower ways below go on, or say what is wrong."""
        if self._one_pass and len(self.terms) < n:
            try:
                self._online = self._online or [self._one_pass(self.terms)]
                self.terms = self._online[0].terms(n)
            except (Stuck, InputError, LimitError):
                self._one_pass = None

    def _sure(self, c: Scalar, continued: bool) -> Series:
        if not continued:
            return self._residual([*self.terms, c])
        first, second = (self._residual([*self.terms, c, *tail]) for tail in _TAILS)
        return first.truncate((first - second).low)

    def _next_term(self, continued: bool) -> Scalar | None:
        try:
            found = [self._sure(c, continued) for c in _TRIALS[:3]]
        except Indeterminate:
            return None
        known = min(x.prec for x in found)
        place = min((x - found[0]).low for x in found[1:])
        if found[0].low < min(place, known):
            raise self._no_solution()
        if place >= known:
            return None
        values = [x[place] for x in found]
        slope = values[1] - values[0]
        if values[2] == values[0] + slope * (_TRIALS[2] - 1):
            return 1 - values[0] / slope
        return self._root([*values, *(self._sure(c, continued)[place] for c in _TRIALS[3:])])

    def _root(self, values: list[Scalar]) -> Scalar:
        """Of the polynomial that has these values at the trials."""
        p, x, n = fmpq_poly([0]), fmpq_poly([0, 1]), len(self.terms)
        for c, value in zip(_TRIALS, values):
            part = fmpq_poly([value])
            for other in (other for other in _TRIALS if other != c):
                part *= (x - other) / (c - other)
            p += part
        roots = sorted((root for root, _ in p.roots()), key=lambda r: (r <= 0, r == 0, abs(r)))
        if p.degree() == len(_TRIALS) - 1 or not roots:
            raise NoSolution(f"the equation gives no rational coefficient of z^{n}")
        if len(roots) > 1:
            taken, second = (f"{_value_at_zero(n)} = {root * factorial(n)}" for root in roots[:2])
            note(f"several solutions fit, and the one with {taken} is taken; for another, add ', {second}'.")
        return roots[0]

    def _no_solution(self) -> NoSolution:
        start = ", ".join(map(str, self.terms[:4]))
        return NoSolution(f"the equation has no solution that is a power series and starts with {start}")

    def _by_the_right_side(self) -> bool:
        """A = F(A) may give the next terms at once."""
        try:
            found = self._right(self.terms) if self._right else None
        except InputError:  # it may divide by what is 0 so far
            return False
        if found is None or found.prec <= len(self.terms):
            return False
        if found.low < 0 or found.coefficients(len(self.terms)) != self.terms:
            raise self._no_solution()
        self.terms = found.coefficients()
        return True

    def extend(self, n: int) -> Series:
        self._in_one_pass(n)
        while len(self.terms) < n:
            if self._by_the_right_side():
                continue
            term = self._next_term(continued=False)
            term = self._next_term(continued=True) if term is None else term
            if term is None and self._is_finite and len(self.terms) >= _TO_CONFIRM:
                break
            if term is None:
                m = len(self.terms)
                raise ManySolutions(
                    f"the equation does not determine the coefficient of z^{m}; "
                    f"give it by a clause such as ', {_value_at_zero(m)} = {factorial(m)}'"
                )
            self.terms.append(term)
        return Series.of(self.terms)


def _constant_terms(right: Side | None) -> list[Scalar]:
    """What the right side gives for 1 and for 0, and then those two."""
    found = []
    for guess in (fmpq(1), fmpq(0)) if right else ():
        with suppress(InputError):
            found.append(right([guess, fmpq(1), fmpq(1)])[0] if right else guess)
    settled = found[:1] if len(set(found)) == 1 else []
    return list(dict.fromkeys([*settled, fmpq(1), fmpq(0), *found]))


def stepwise_series(
    residual: Side, right: Side | None, start: Sequence[Scalar], is_finite: bool, one_pass: OnePass | None
) -> Lazy:
    """`right` is F if the equation is A = F(A). With `is_finite` it holds a list of terms."""
    solvers: list[_Solver] = []

    def started() -> _Solver:
        errors = []
        for first in [start] if start else [[c] for c in _constant_terms(right)]:
            solver = _Solver(residual, right, first, is_finite, one_pass)
            try:
                solver.extend(len(first) + _TO_CONFIRM)
                return solver
            except InputError as error:
                errors.append(error)
        raise next((error for error in errors if isinstance(error, ManySolutions)), errors[0])

    def expand(n: int) -> Series:
        limits.check("stepwise-terms", n, "the number of terms of an equation that is solved term by term")
        solvers[:] = solvers or [started()]
        return solvers[0].extend(n)

    return Lazy(expand)
