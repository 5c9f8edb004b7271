"""An element of the field as a reader would write it: in factors, with g for 1 + t, and g^k g as g^(k+1)."""

from collections.abc import Iterable

from flint import fmpq, fmpz_mpoly

from riordan.algebra.parametrization.field import Element
from riordan.errors import InputError
from riordan.formula.core.construct import add, call, compose, is_negative, mul, number, power
from riordan.formula.core.tree import Named, Neg, Node, Number, Pow, Z
from riordan.formula.write.printer import spelled
from riordan.proof.theorem.working import Working
from riordan.series.factoring import irreducible_factors
from riordan.series.scalars import Quotient, Scalar, fraction_parts, scalar_power


class Writing:
    """The variable is written as `letter`, which is 1 + t if it is `shifted`."""

    def __init__(self, working: Working, letter: Node, shifted: bool) -> None:
        self._working, self._field, self._letter = working, working.field, letter
        self.is_shifted = shifted
        self._written: dict[Element, Node] = {}

    def __call__(self, x: Element) -> Node:
        if x not in self._written:
            self._written[x] = self._in_factors(x)
        return self._written[x]

    def _series(self) -> dict[Element, tuple[Named, Element, Element]]:
        """For each unknown that is a series less its constant term: the series, its place, and that term."""
        found = {}
        for (series, place), y in self._working.open.items():
            start = self._field.lift(self._working.definitions[series].terms[0])
            found[y - start] = series, place, start
        return found

    def _in_factors(self, x: Element) -> Node:
        field = self._field
        if field.is_constant(x):
            return number(field.coefficient(x))
        shifts = {unknown: start for unknown, (_, _, start) in self._series().items()}
        shifts[field.t] = fmpq(int(self.is_shifted))
        top, bottom = (self._shift(p, shifts) for p in fraction_parts(x, field.ring))
        constant: Element = fmpq(1)
        logarithm: Element = fmpq(0)
        factors: list[Node] = []
        # The exponent of each number that the powers of sums have been divided by.
        divided: dict[fmpq, Scalar] = {}
        for part, sign in zip(fraction_parts(top / bottom, field.ring), (1, -1)):
            unit, found = irreducible_factors(part)
            constant = constant * fmpq(unit) ** sign
            for p, n in sorted(_with_binomials_joined(found), key=lambda pair: len(pair[0])):
                if field.is_constant(y := field.element(p)):
                    constant = constant * y ** (sign * n)
                elif y in field.unknowns and field.unknowns[y].kind == "exp":
                    logarithm = logarithm + sign * n * field.unknowns[y].argument
                elif whole := self._power_of_a_sum(y):
                    base, first, exponent = whole
                    factors.append(power(base, exponent * sign * n))
                    divided[first] = divided.get(first, 0) + exponent * sign * n
                else:
                    flip, written = self._sum(p)
                    constant = constant * flip**n
                    factors.append(power(written, sign * n))
        if logarithm != 0:
            factors.append(call("exp", self(logarithm)))
        return mul(
            field.coefficient(constant), *(_constant_power(c, -e) for c, e in divided.items()), *factors
        )

    def _power_of_a_sum(self, y: Element) -> tuple[Node, fmpq, Scalar] | None:
        """For the unknown ((1 + w)/2)^k: the sum, the 2 and the k."""
        unknown = self._field.unknowns.get(y)
        if unknown is None or unknown.kind != "power" or not isinstance(unknown.argument, Quotient):
            return None
        order, first = self._field.leading(unknown.base)
        if order or not isinstance(first, fmpq) or abs(first) == 1:
            return None
        return (
            self(unknown.base if first > 0 else -unknown.base),
            abs(first),
            self._field.coefficient(unknown.argument),
        )

    def _shift(self, p: fmpz_mpoly, shifts: dict[Element, Element]) -> Element:
        """With each variable standing for itself plus its shift."""
        if not any(shift != 0 for shift in shifts.values()):
            return self._field.element(p)
        total: Element = fmpq(0)
        for c, powers in self._field.terms(p):
            term = self._field.lift(c)
            for y, n in powers:
                term = term * (y - shifts.get(y, 0)) ** n
            total = total + term
        return total

    def _sum(self, p: fmpz_mpoly) -> tuple[int, Node]:
        """A sign, and the polynomial over it, by ascending degree and with a positive term first."""
        terms = sorted(self._field.terms(p), key=lambda term: sum(n for _, n in term[1]))
        is_in_z = self._letter is Z and all(y == self._field.t for _, powers in terms for y, _ in powers)
        at_one = sum((c for c, _ in terms), fmpq(0))
        leading = terms[0][0] if is_in_z or not self.is_shifted else terms[-1][0] if at_one == 0 else at_one
        sign = -1 if _leads_negative(leading) else 1
        written = [_term(sign * c, [power(self._variable(y), n) for y, n in powers]) for c, powers in terms]
        first = next((i for i, x in enumerate(written) if not _is_negative(x)), 0)
        return sign, add(written.pop(first), *written)

    def _variable(self, y: Element) -> Node:
        field = self._field
        if y == field.t:
            return self._letter
        if y in (series := self._series()):
            name, place, _ = series[y]
            return name if place == self._working.z else compose(name, self(place))
        unknown = field.unknowns[y]
        match unknown.kind:
            case "power":
                return power(self(field.unit(unknown.base)), field.coefficient(unknown.argument))
            case "log":
                return call("log", self(field.unit(unknown.base)))
        return call(unknown.kind, self(unknown.argument))


def _constant_power(base: fmpq, exponent: Scalar) -> Node:
    try:
        return number(scalar_power(base, exponent))
    except InputError:  # it is none of the family's symbols
        return Pow(number(base), number(exponent))


def _with_binomials_joined(factors: Iterable[tuple[fmpz_mpoly, int]]) -> list[tuple[fmpz_mpoly, int]]:
    """x^2 - 1 reads better than (x - 1)(x + 1)."""
    joined: list[tuple[fmpz_mpoly, int]] = []
    for p, n in factors:
        twins = (i for i, (q, m) in enumerate(joined) if m == n and len(p) == len(q) == len(p * q) == 2)
        if (i := next(twins, None)) is not None:
            p *= joined.pop(i)[0]
        joined.append((p, n))
    return joined


def _term(c: Scalar, factors: list[Node]) -> Node:
    """With a minus sign in front, and not within a bracket."""
    is_written_negative = isinstance(c, Quotient) and factors and isinstance(spelled(number(c)), Neg)
    return Neg(mul(-c, *factors)) if is_written_negative else mul(c, *factors)


def _leads_negative(value: Element) -> bool:
    return bool((value.num.leading_coefficient() if isinstance(value, Quotient) else value) < 0)


def _is_negative(term: Node) -> bool:
    return isinstance(term, Neg) or (isinstance(term, Number) and is_negative(term.value))
