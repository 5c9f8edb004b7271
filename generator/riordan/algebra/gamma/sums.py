"""A γ as a product of powers of sums such as a + b z^k, whose exponents may be symbols."""

from dataclasses import dataclass

from flint import fmpq

from riordan.arrays.constructions import near_one
from riordan.formula.core.construct import add, div, mul, power, substitute
from riordan.formula.core.tree import ONE, Add, Div, Mul, Named, Neg, Node, Number, Pow, Root, Symbol, Z
from riordan.formula.expand.evaluate import laurent_start, lazy
from riordan.series.scalars import Quotient, Scalar, is_integer

# The coefficient of each power of z, by its exponent.
PowerSum = dict[Scalar, Scalar]
_ONE: PowerSum = {fmpq(0): fmpq(1)}
_MOST_TERMS = 60


class _NoSum(Exception):
    """The formula has another shape, or too many terms."""


@dataclass(frozen=True)
class Product:
    """A constant times z^shift times the powers of the sums, each of two terms or more."""

    shift: Scalar
    powers: tuple[tuple[PowerSum, Scalar], ...]


def _collected(terms: list[tuple[Scalar, Scalar]]) -> PowerSum:
    found: PowerSum = {}
    for exponent, c in terms:
        found[exponent] = found.get(exponent, 0) + c
    if len(found) > _MOST_TERMS:
        raise _NoSum
    return {exponent: c for exponent, c in found.items() if c != 0}


def _times(a: PowerSum, b: PowerSum) -> PowerSum:
    return _collected([(i + j, x * y) for i, x in a.items() for j, y in b.items()])


def _exponent_of_z(tree: Node) -> Scalar | None:
    """If the formula is a power of z. Near z = 1 all of those are positive, so exponents multiply."""
    match tree:
        case Div(top, bottom) if top is ONE and (exponent := _exponent_of_z(bottom)) is not None:
            return -exponent
        case Pow(base, Number(e)) if (exponent := _exponent_of_z(base)) is not None:
            return exponent * e
    return fmpq(1) if tree is Z else None


def _fraction(tree: Node) -> tuple[PowerSum, PowerSum]:
    if tree is Z:
        return {fmpq(1): fmpq(1)}, _ONE
    match tree:
        case Number(value) | Symbol(_, value):
            return _collected([(fmpq(0), value)]), _ONE
        case Named(body=body) if not isinstance(body, Root):
            return _fraction(body)
        case Neg(operand):
            top, bottom = _fraction(operand)
            return {exponent: -c for exponent, c in top.items()}, bottom
        case Pow(base, Number(e)) if (exponent := _exponent_of_z(base)) is not None:
            return {exponent * e: fmpq(1)}, _ONE
        case Pow(base, Number(e)) if is_integer(e) and abs(e) <= _MOST_TERMS:
            top, bottom = _fraction(Mul((base,) * abs(int(e))))
            return (top, bottom) if e > 0 else (bottom, top)
        case Div(above, below):
            (a, b), (c, d) = _fraction(above), _fraction(below)
            return _times(a, d), _times(b, c)
        case Mul(parts):
            top, bottom = _ONE, _ONE
            for a, b in map(_fraction, parts):
                top, bottom = _times(top, a), _times(bottom, b)
            return top, bottom
        case Add(parts):
            top, bottom = {}, _ONE
            for a, b in map(_fraction, parts):
                if b != bottom:
                    top, a, bottom = _times(top, b), _times(a, bottom), _times(bottom, b)
                top = _collected([*top.items(), *a.items()])
            return top, bottom
    raise _NoSum


def as_fraction(gamma: Node) -> tuple[PowerSum, PowerSum] | None:
    """The numerator and denominator, not always in lowest terms."""
    try:
        return _fraction(gamma)
    except _NoSum:
        return None


def _powers(tree: Node, e: Scalar) -> list[tuple[PowerSum, Scalar]]:
    match tree:
        case Neg(operand):
            return _powers(operand, e)
        case Mul(factors):
            return [found for factor in factors for found in _powers(factor, e)]
        case Div(top, bottom):
            return _powers(top, e) + _powers(bottom, -e)
        case Pow(base, Number(inner)):
            return _powers(base, inner * e)
    above, below = _fraction(tree)
    return [(above, e), (below, -e)]


def leads_negative(exponent: Scalar) -> bool:
    return bool((exponent.num.leading_coefficient() if isinstance(exponent, Quotient) else exponent) < 0)


def as_product(gamma: Node) -> Product | None:
    """The constant is left open, since γ(1) tells it, and a power of it may be no coefficient."""
    try:
        found = _powers(gamma, fmpq(1))
    except _NoSum:
        return None
    shift, powers = fmpq(0), list[tuple[PowerSum, Scalar]]()
    for part, e in found:
        lowest = next((m for m in part if not any(leads_negative(other - m) for other in part)), None)
        if lowest is None:
            return None
        shift += lowest * e
        part = {m - lowest: c for m, c in sorted(part.items(), key=lambda item: item[0] != lowest)}
        like = next((i for i, (other, _) in enumerate(powers) if _proportional(part, other)), None)
        if like is not None:
            powers[like] = powers[like][0], powers[like][1] + e
        elif len(part) > 1:
            powers.append((part, e))
    # Where a sum is 0 at 1, a root of it has no branch to go by.
    if any(sum(part.values()) == 0 and not is_integer(e) for part, e in found):
        return None
    return Product(shift, tuple((part, e) for part, e in powers if e != 0))


def _proportional(a: PowerSum, b: PowerSum) -> bool:
    return a.keys() == b.keys() and all(a[m] * b[fmpq(0)] == b[m] * a[fmpq(0)] for m in a)


def scale_of(part: PowerSum, e: Scalar) -> Scalar:
    """A sum must be 1 at z = 1 if any power of it is to have rational coefficients there."""
    return fmpq(1) if is_integer(e) else sum(part.values())


def at_one(gamma: Node) -> Scalar:
    return lazy(near_one(gamma)).series(1)[0]


def tidied(gamma: Node) -> Node:
    """The same function near 1, with its like factors gathered if it is such a product."""
    found = as_product(gamma)
    if found is None:
        return gamma
    factors = [power(Z, found.shift)]
    for part, e in found.powers:
        factors.append(power(div(add(*(mul(c, power(Z, m)) for m, c in part.items())), scale_of(part, e)), e))
    wanted, written = (
        laurent_start(substitute(x, add(1, Z), unfold=True)).lead for x in (gamma, mul(*factors))
    )
    return mul(wanted / written, *factors)
