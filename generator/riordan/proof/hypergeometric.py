"""Whether two formulas for the entry (n, k) are the same product, or sums of the same products.

With m = n - k fixed, binomials and factorials make an entry a rational function of k. Two products are equal
if they are so as products of Γ-functions and powers, and none of those has a pole for every k.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from flint import fmpq

from riordan.errors import InputError
from riordan.formula.bind.powers import coefficient_at
from riordan.formula.bind.scope import STANDARD
from riordan.formula.core.tree import Call, Div, Mul, Neg, Node, Pow, Sum
from riordan.series.scalars import (
    Quotient,
    Scalar,
    factorial,
    has_integer_coefficients,
    is_integer,
    monomials,
    symbols,
)

# No parameter can have these names.
_COLUMN, _GAP, _INDEX = "_k", "_m", "_i"
_LARGEST_SHIFT = 50


class _NoProduct(Exception):
    """The formula has another shape."""


@dataclass(frozen=True)
class _Product:
    """rational times the Γ(x)^n and the x^e, summed over i from 0 to `last` if there is one."""

    rational: Scalar
    gammas: Mapping[Scalar, Scalar] = field(default_factory=dict)
    powers: Mapping[Scalar, Scalar] = field(default_factory=dict)
    last: Scalar | None = None

    def times(self, other: "_Product", n: int = 1) -> "_Product":
        if other.last is not None and (self.last is not None or n != 1):
            raise _NoProduct
        return _Product(
            self.rational * other.rational**n,
            _merged(self.gammas, other.gammas, n),
            _merged(self.powers, other.powers, n),
            self.last if other.last is None else other.last,
        )


def _merged(a: Mapping[Scalar, Scalar], b: Mapping[Scalar, Scalar], n: int) -> dict[Scalar, Scalar]:
    exponents = {x: a.get(x, 0) + n * b.get(x, 0) for x in (*a, *b)}
    return {x: e for x, e in exponents.items() if e != 0}


def _whole_part(x: Scalar) -> int:
    constant: Scalar = sum(c for c, term in monomials(x) if term == 1) if isinstance(x, Quotient) else x
    if abs(constant) > _LARGEST_SHIFT:
        raise _NoProduct
    return int((fmpq(0) + constant).floor())


def _counts_only(x: Scalar) -> bool:
    """Whether it depends on m and i alone, so that no k or parameter keeps it off the integers."""
    if not isinstance(x, Quotient):
        return True
    names = x.num.context().names()
    return all(
        name in (_GAP, _INDEX) for name, a, b in zip(names, x.num.degrees(), x.den.degrees()) if a or b
    )


@dataclass(frozen=True)
class _Reader:
    values: Mapping[str, Scalar]
    i: Scalar
    # Within a sum, its upper end.
    last: Scalar = None

    def constant(self, tree: Node) -> Scalar:
        return STANDARD.constant(tree, self.values)

    def product(self, tree: Node) -> _Product:
        one = _Product(fmpq(1))
        match tree:
            case Neg(operand):
                return _Product(fmpq(-1)).times(self.product(operand))
            case Mul(factors):
                for factor in factors:
                    one = one.times(self.product(factor))
                return one
            case Div(top, bottom):
                return self.product(top).times(self.product(bottom), -1)
            case Pow(base, exponent):
                e = self.constant(exponent)
                return one.times(self.product(base), int(e)) if is_integer(e) else self._power(base, e)
            case Call("factorial", (x,)):
                return self._gamma(self.constant(x) + 1)
            case Call("binomial", (above, below)):
                a, b = self.constant(above), self.constant(below)
                if not _counts_only(b if b != self.values[_COLUMN] or a != self.values["n"] else a - b):
                    raise _NoProduct
                return self._gamma(a + 1).times(self._gamma(b + 1), -1).times(self._gamma(a - b + 1), -1)
            case Sum(term, index, first, end) if self.last is None and self.constant(first) == 0:
                last = self.constant(end)
                inner = _Reader({**self.values, index: fmpq(0) if last == 0 else self.i}, self.i, last)
                return replace(inner.product(term), last=None if last == 0 else last)
        return _Product(self.constant(tree))

    def _power(self, base: Node, e: Scalar) -> _Product:
        x, whole = self.constant(base), _whole_part(e)
        may_vanish = x == 0 or (isinstance(x, Quotient) and _counts_only(x))
        if may_vanish or not (_counts_only(e) and has_integer_coefficients(e)):
            raise _NoProduct
        return _Product(x**whole, powers={} if x == 1 else {x: e - whole})

    def _gamma(self, x: Scalar) -> _Product:
        if _counts_only(x) and not self._is_positive(x):
            raise _NoProduct
        if is_integer(x):
            return _Product(fmpq(factorial(_whole_part(x) - 1)))
        whole = _whole_part(x)
        rest, rational = x - whole, fmpq(1)
        for j in range(min(whole, 0), max(whole, 0)):
            rational = rational * (rest + j) if whole > 0 else rational / (rest + j)
        return _Product(rational, {rest: 1})

    def _is_positive(self, x: Scalar) -> bool:
        """For all m ≥ 1, at both ends of the sum. That is enough for a linear x."""
        ends = (fmpq(0), fmpq(0) if self.last is None else self.last)
        for y in (x, ends[1]):
            if isinstance(y, Quotient) and not (_counts_only(y) and y.den == 1 and y.num.total_degree() == 1):
                return False
        for end in ends:
            first, second = (
                coefficient_at(x, {_GAP: m, _INDEX: coefficient_at(end, {_GAP: m})})
                for m in (fmpq(1), fmpq(2))
            )
            if not 0 < first <= second:
                return False
        return True


def are_same_entries(
    claimed: Node, known: Node, values: Mapping[str, Scalar], names: tuple[str, ...]
) -> bool:
    """True is a proof that `claimed` is `known` for k < n, and is 1 for k = n, wherever it is defined.

    `values` are those of the parameters, and `names` those of the symbols in them.
    """
    ring = symbols([_COLUMN, _GAP, _INDEX, *names])
    k, given = ring[_COLUMN], {**ring, **{name: coefficient_at(x, ring) for name, x in values.items()}}
    below, diagonal = (_Reader({**given, "n": k + m, "k": k}, ring[_INDEX]) for m in (ring[_GAP], fmpq(0)))
    try:
        return below.product(claimed) == below.product(known) and diagonal.product(claimed) == _Product(
            fmpq(1)
        )
    except (_NoProduct, InputError, ZeroDivisionError):
        return False
