"""What a result with symbols assumes of them.

Terms are computed over the field of rational functions, where whatever is not identically 0 may divide. They
are right at each value of the symbols at which no such divisor vanishes. The divisors need not show in the
terms: for g = 1/(1 - az - z^3) the companion has [z^4] f = a^3 - 1, and yet 1/3 at a = 0.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from riordan.arrays.array import Array
from riordan.arrays.companion import Companion
from riordan.errors import InputError
from riordan.formula.bind.powers import coefficient_at
from riordan.formula.core.construct import power, replace, sub, substitute
from riordan.formula.core.given import Hypergeometric, Stepwise
from riordan.formula.core.tree import (
    SERIES,
    UNKNOWN,
    Call,
    Div,
    Inverse,
    Node,
    Number,
    Pow,
    Root,
    Z,
    has_symbols,
    symbol_names,
    walk,
)
from riordan.formula.expand.derivative import derivative
from riordan.formula.expand.evaluate import laurent_start
from riordan.formula.expand.surds import RationalPart
from riordan.series.factoring import irreducible_factors
from riordan.series.scalars import Quotient, Scalar, is_integer, power_of, quotient, symbols, symbols_in

_WITH_A_POLE = ("csc", "cot", "csch", "coth")


@dataclass(frozen=True)
class NonZero:
    """An irreducible polynomial in the symbols is not 0."""

    polynomial: Number


@dataclass(frozen=True)
class Odd:
    """A polynomial in the symbols is an odd positive integer."""

    polynomial: Number


@dataclass(frozen=True)
class Whole:
    """A product of symbols is an integer."""

    polynomial: Number


@dataclass(frozen=True)
class NoPole:
    """A lower parameter of a hypergeometric series is none of 0, -1, -2, ..."""

    polynomial: Number


@dataclass(frozen=True)
class Generic:
    """A symbol is no root of any of the divisors, which are endless and follow no known rule."""

    polynomial: Number


Assumption = NonZero | Odd | Whole | NoPole | Generic
Assumptions = frozenset[Assumption]
NONE: Assumptions = frozenset()


def nonzero(value: Scalar) -> Assumptions:
    """The conditions under which a coefficient exists and is not 0."""
    if not isinstance(value, Quotient):
        return NONE
    one = value.num.context().constant(1)
    factors = [factor for part in (value.num, value.den) for factor, _ in irreducible_factors(part)[1]]
    values = (quotient(factor, one) for factor in factors)
    return frozenset(NonZero(Number(x)) for x in values if not _is_a_power_of_a_prime(x))


def _is_a_power_of_a_prime(value: Quotient) -> bool:
    """Such as the symbol 2^k, which is never 0."""
    return len(value.num) == 1 and all(map(_has_a_prime_base, symbols_in(value)))


def _has_a_prime_base(symbol: str) -> bool:
    return (meaning := power_of(symbol)) is not None and is_integer(meaning.base) and meaning.base > 0


def exists(value: Scalar) -> Assumptions:
    if not isinstance(value, Quotient):
        return NONE
    return nonzero(quotient(value.den, value.den.context().constant(1)))


@lru_cache(maxsize=64)
def of_powers(names: tuple[str, ...]) -> Assumptions:
    """Symbols such as b^k are multiplied out as if b were positive, which for an integer k does no harm."""
    powers = filter(None, (power_of(name) for name in names if not _has_a_prime_base(name)))
    return frozenset(Whole(Number(coefficient_at(x.exponent, symbols(names)))) for x in powers)


@lru_cache(maxsize=4096)
def assumed_by(tree: Node) -> Assumptions:
    """The conditions under which values may be put for the symbols in the terms of a series."""
    if not has_symbols(tree):
        return NONE
    found = of_powers(symbol_names(tree)) | _of_later_terms(tree)
    if isinstance(tree, RationalPart):
        return found.union(*map(assumed_by, (tree.rational, *tree.irrational)))
    for formula in (tree.left, tree.right) if isinstance(tree, Root) else (tree,):
        for node in walk(formula, closed=SERIES):
            if isinstance(node, SERIES) and node is not tree:
                found |= assumed_by(node)
            elif isinstance(node, Number):
                found |= exists(node.value)
            for divisor in _divisors(node):
                found |= nonzero(_leading(replace(divisor, {UNKNOWN: tree})))
    if isinstance(tree, Root):
        # Newton's method divides by the slope of the equation.
        slope = derivative(sub(tree.left, tree.right), UNKNOWN)
        return found | nonzero(_leading(replace(slope, {UNKNOWN: tree})))
    if isinstance(tree, SERIES):
        return found.union(*map(assumed_by, tree.children))
    return found


def _of_later_terms(tree: Node) -> Assumptions:
    """For a series whose terms divide by ever new things, so that its first terms cannot show them all."""
    match tree:
        case Hypergeometric(above, below):
            tops, bottoms = ([x.fields[0] for x in side.children] for side in (above, below))
            bottoms = [b for b in bottoms if isinstance(b, Quotient)]
            if lengths := [-int(a) for a in tops if is_integer(a) and a <= 0]:
                # The series is a polynomial, and divides only so often.
                return NONE.union(*(nonzero(b + j) for b in bottoms for j in range(min(lengths))))
            return frozenset(NoPole(Number(b)) for b in bottoms)
        case Stepwise(_, starts):
            declared = symbols(symbol_names(tree))
            return frozenset(Generic(Number(declared[x])) for s in starts for x in symbols_in(s.fields[0]))
    return NONE


def follows_from_another(assumption: Assumption, others: Assumptions) -> bool:
    """Whether it says that something is not 0 of which another says more."""
    if not isinstance(assumption, NonZero):
        return False
    gaps = (assumption.polynomial.value - x.polynomial.value for x in others if isinstance(x, NoPole))
    return Odd(assumption.polynomial) in others or any(is_integer(gap) and gap >= 0 for gap in gaps)


def assumed_by_array(array: Array) -> Assumptions:
    """Those of g and f, with g(0) ≠ 0 and f'(0) ≠ 0."""
    starts = nonzero(_leading(array.g)) | nonzero(_leading(array.f))
    return starts | assumed_by(array.g) | assumed_by(array.f)


def _divisors(node: Node) -> Iterator[Node]:
    """The series by whose leading coefficient the node's own operation divides."""
    match node:
        case Pow(_, Number(e)) if is_integer(e) and e >= 0:
            return
        case Div(_, x) | Pow(x, _) | Inverse(x, _):
            yield x
        case Call(function, (x,)) if function in _WITH_A_POLE:
            yield x
        case Companion(g):
            yield sub(g, 1)


def _leading(tree: Node) -> Scalar:
    """The first coefficient that is not 0, or 1 where it cannot depend on a symbol."""
    if not has_symbols(tree):
        return 1
    try:
        start = laurent_start(tree)
    except InputError:  # a series in a root of z, as is part of sinh(sqrt(z))/sqrt(z)
        start = laurent_start(substitute(tree, power(Z, 12)))
    return 1 if start.vanishes else start.lead
