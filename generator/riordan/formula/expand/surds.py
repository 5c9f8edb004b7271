"""Formulas in which square roots of numbers cancel, such as cosh(sqrt(2) z) and Binet's.

Each part of the formula is written as the sum of b_r sqrt(r), over squarefree r, with rational series b_r.
This is exact arithmetic in a real field, so no branch is ever guessed. At the end all but b_1 must vanish.
"""

from collections import defaultdict
from collections.abc import Iterable
from functools import cache, lru_cache, reduce
from math import gcd

from flint import arb, fmpq, fmpz

from riordan import limits
from riordan.errors import InputError, LimitError
from riordan.formula.core.construct import add, call, compose, div, mul, number, power, sqrt, substitute
from riordan.formula.core.given import Integral, Written
from riordan.formula.core.tree import (
    CLOSED,
    ONE,
    ZERO,
    Add,
    Apply,
    Call,
    Div,
    Expand,
    Given,
    Mul,
    Named,
    Neg,
    Node,
    Number,
    Pow,
    Z,
    has_symbols,
    walk,
)
from riordan.formula.expand.evaluate import laurent, laurent_start, lazy
from riordan.formula.write.printer import text
from riordan.series.elementary import RECIPROCAL
from riordan.series.factoring import prime_factors, square_and_rest
from riordan.series.lazy import Lazy
from riordan.series.newton import refine
from riordan.series.scalars import Irrational, Scalar, is_integer, scalar_power, square_root
from riordan.series.truncated import Series

# The series b_r by r. Those that are 0 in form are left out.
Parts = dict[int, Node]
_EVEN = ("cos", "cosh")
# The bits of a number that is factored, the roots in one sum, and the nodes of a formula that is kept.
_LONGEST_RADICAND, _MOST_ROOTS, _READABLE = 140, 16, 1000


class RationalPart(Written):
    """The series b_1 of the formula, as far as the other b_r are seen to vanish."""

    formula: Node
    rational: Node
    irrational: tuple[Node, ...]

    def expansion(self, lazy: Expand) -> Lazy:
        def expand(n: int) -> Series:
            others = [_laurent_to(part, n) for part in self.irrational]
            if places := [x.low for x in others if not x.vanishes]:
                raise InputError(
                    f"the coefficient of z^{min(places)} is not rational, and every coefficient must be"
                )
            return lazy(self.rational).series(n).truncate(min((x.prec for x in others), default=n))

        return Lazy(expand)


class PartOfComposition(Given):
    """The series b_r of outer(x), where x has these parts at these radicands."""

    outer: Node
    radicands: tuple[int, ...]
    parts: tuple[Node, ...]
    r: int

    def expansion(self, lazy: Expand) -> Lazy:
        return Lazy(lambda n: _by_horner(self.outer, self.radicands, self.parts, n)[self.r])


def _laurent_to(tree: Node, n: int) -> Series:
    return refine(lambda work: laurent(tree, work), n)


def _product_of_roots(r: int, s: int) -> tuple[int, int]:
    """(c, t) with sqrt(r) sqrt(s) = c sqrt(t)."""
    common = gcd(r, s)
    return common, r * s // common**2


def _all_products(radicands: Iterable[int]) -> list[int]:
    found = {1}
    for r in radicands:
        found |= {_product_of_roots(r, s)[1] for s in found}
        if len(found) > _MOST_ROOTS:
            raise InputError("a formula may hold the square roots of at most four independent numbers")
    return sorted(found)


@lru_cache(maxsize=64)
def _by_horner(outer: Node, radicands: tuple[int, ...], parts: tuple[Node, ...], n: int) -> dict[int, Series]:
    x = {r: _laurent_to(part, n) for r, part in zip(radicands, parts)}
    order = min(part.low for part in x.values())
    if order < 1:
        raise InputError(f"{text(outer)} has rational coefficients only at a series that starts with 0")
    coefficients = lazy(outer).series(-(-n // order)).coefficients()
    # Start from O(1), the unknown rest of the outer series. Each step then gains `order` terms.
    total = dict.fromkeys(_all_products(radicands), Series.of([]))
    for c in reversed(coefficients):
        earlier, total = total, dict.fromkeys(total, Series.of([], n))
        for r, a in earlier.items():
            for s, b in x.items():
                common, t = _product_of_roots(r, s)
                total[t] += a * b * common
        total[1] += c
    return total


def _rational(tree: Node) -> Parts:
    return {} if tree is ZERO else {1: tree}


def _is_rational(x: Parts) -> bool:
    return x.keys() <= {1}


def _gathered(terms: Iterable[tuple[int, Node]]) -> Parts:
    by_radicand = defaultdict(list)
    for r, term in terms:
        by_radicand[r].append(term)
    _all_products(by_radicand)
    return {r: total for r in sorted(by_radicand) if (total := add(*by_radicand[r])) is not ZERO}


def _plus(*terms: Parts) -> Parts:
    return _gathered(part for x in terms for part in x.items())


def _times(x: Parts, y: Parts) -> Parts:
    products = ((*_product_of_roots(r, s), a, b) for r, a in x.items() for s, b in y.items())
    return _gathered((t, mul(common, a, b)) for common, t, a, b in products)


def _negative(x: Parts) -> Parts:
    return _times({1: number(-1)}, x)


def _reciprocal(x: Parts) -> Parts:
    """1/(u + v) = (u - v)/(u^2 - v^2), where v has the roots that one prime divides. The divisor has none."""
    if _is_rational(x):
        return {1: div(1, x.get(1, ZERO))}
    prime = int(prime_factors(fmpz(max(x)))[0][0])
    u, v = ({r: b for r, b in x.items() if (r % prime == 0) == divides} for divides in (False, True))
    return _times(_plus(u, _negative(v)), _reciprocal(_plus(_times(u, u), _negative(_times(v, v)))))


def _whole_power(x: Parts, n: int) -> Parts:
    limits.check("exponent", abs(n), "an exponent")
    if n <= 0:
        return _whole_power(_reciprocal(x), -n) if n else {1: ONE}
    half = _whole_power(x, n // 2)
    return _times(_times(half, half), x if n % 2 else {1: ONE})


def _at(outer: Node, x: Parts) -> Parts:
    """A rational power series at x."""
    if _is_rational(x):
        return _rational(compose(outer, x.get(1, ZERO)))
    return {r: PartOfComposition(outer, tuple(x), tuple(x.values()), r) for r in _all_products(x)}


def _at_one_root(function: str, r: int, b: Node) -> Parts:
    """An even function at b sqrt(r) is a series in r b^2, and an odd one is b sqrt(r) times such a series."""
    at_root, square = call(function, sqrt(Z)), mul(r, power(b, 2))
    if function in _EVEN:
        return {1: compose(at_root, square)}
    return {r: mul(b, compose(div(at_root, sqrt(Z)), square))}


def _function(function: str, x: Parts) -> Parts:
    if _is_rational(x):
        return _rational(call(function, x.get(1, ZERO)))
    if function in RECIPROCAL:
        return _reciprocal(_function(RECIPROCAL[function], x))
    if function == "log":
        return _at(call("log", add(1, Z)), _plus(x, {1: number(-1)}))
    if function == "exp":
        factors = (_at_one_root("cosh", r, b) | _at_one_root("sinh", r, b) for r, b in x.items() if r != 1)
        return reduce(_times, factors, {1: call("exp", x.get(1, ZERO))})
    if len(x) == 1:
        return _at_one_root(function, *next(iter(x.items())))
    return _at(call(function, Z), x)


def _square_root(c: fmpq) -> Parts:
    if (root := square_root(c)) is not None:
        return _rational(number(root))
    if (c.p * c.q).bit_length() > _LONGEST_RADICAND:
        raise InputError(f"({c})^(1/2) is not rational, and the number is too long to be factored")
    square, rest = square_and_rest(c.p * c.q)
    return {int(rest): number(fmpq(square, c.q))}


def _power_of_a_number(c: dict[int, Scalar], e: Scalar) -> Parts:
    """(Σ c_r sqrt(r))^e, for an exponent that is no integer. Even roots are positive."""
    written = text(add(*(mul(x, Pow(number(r), number(fmpq(1, 2))) if r > 1 else 1) for r, x in c.items())))
    is_even = isinstance(e, fmpq) and e.q % 2 == 0 and all(isinstance(x, fmpq) for x in c.values())
    if is_even and sum(arb(x) * arb(r).sqrt() for r, x in c.items()) < 0:
        raise InputError(f"({written})^({e}) is not real, and every coefficient must be rational")
    if c.keys() == {1}:
        return _square_root(scalar_power(c[1], 2 * e)) if is_even else {1: number(scalar_power(c[1], e))}
    if is_even and e.q == 2 and len(c) == 2 and (a := c.get(1, 0)) > 0:
        # If a^2 - r b^2 = n^2, the root of a + b sqrt(r) is that of (a + n)/2, ± that of (a - n)/2.
        r, b = max(c), c[max(c)]
        if (n := square_root(a * a - r * b * b)) is not None:
            larger, smaller = _square_root((a + n) / 2), _square_root((a - n) / 2)
            return _whole_power(_plus(larger, smaller if b > 0 else _negative(smaller)), int(e.p))
    raise InputError(f"({written})^({e}) is not rational, nor made of square roots of rational numbers")


def _power(x: Parts, exponent: Parts) -> Parts:
    base, e = x.get(1, ZERO), exponent.get(1, ZERO)
    if _is_rational(exponent) and _is_rational(x) and not (x and _takes_an_even_root(e)):
        return _rational(power(base, e))
    if not _is_rational(exponent) or not isinstance(e, Number):
        return _function("exp", _times(exponent, _function("log", x)))
    if is_integer(e.value):
        return _whole_power(x, int(e.value.p))
    # x = c z^m (1 + t), where t starts with 0. Then x^e = c^e z^(me) (1 + t)^e.
    starts = {r: start for r, b in x.items() if not (start := laurent_start(b)).vanishes}
    if not starts:
        raise InputError("a root is taken of a series that is 0 as far as it is known")
    m = min(start.low for start in starts.values())
    c = {r: start.lead for r, start in starts.items() if start.low == m}
    front = _power_of_a_number(c, e.value)
    if all(isinstance(b, Number) for b in x.values()):
        return front
    if _is_rational(x):
        return {1: power(base, e)} if _is_rational(front) else _times(front, {1: power(div(base, c[1]), e)})
    leading_term = {r: mul(value, power(Z, m)) for r, value in c.items()}
    t = _plus(_times(x, _reciprocal(leading_term)), {1: number(-1)})
    return reduce(_times, (front, {1: power(Z, m * e.value)}, _at(power(add(1, Z), e), t)))


def _split(tree: Node) -> Parts:
    @cache
    def parts(node: Node) -> Parts:
        match node:
            case Add(terms):
                return _plus(*map(parts, terms))
            case Neg(operand):
                return _negative(parts(operand))
            case Mul(factors):
                return reduce(_times, map(parts, factors))
            case Div(top, bottom):
                return _times(parts(top), _reciprocal(parts(bottom)))
            case Pow(base, exponent):
                return _power(parts(base), parts(exponent))
            case Call(function, (operand,)):
                return _function(function, parts(operand))
            case Integral(integrand):
                return {r: Integral(b) for r, b in parts(integrand).items()}
            case Apply(Named(body=body, polynomial=True), inner) if not _is_rational(parts(inner)):
                return parts(substitute(body, inner))
            case Apply(outer, inner):
                return _plus(*(_times({r: ONE}, _at(b, parts(inner))) for r, b in parts(outer).items()))
        return _rational(node)

    return parts(tree)


def without_surds(tree: Node) -> Node:
    """A closed tree with the same terms and no root of a number. It is a formula where that is simple."""
    parts = _split(tree)
    rational, irrational = parts.get(1, ZERO), tuple(b for r, b in parts.items() if r != 1)
    if (
        irrational
        or rational.size > _READABLE
        or any(isinstance(x, PartOfComposition) for x in walk(rational))
    ):
        return RationalPart(tree, rational, irrational)
    return rational


def may_hide_surds(tree: Node) -> bool:
    """Whether the tree fails as it stands for an irrational root, as that of 2 - z is."""
    exponents = (x.exponent for x in walk(tree, closed=CLOSED) if isinstance(x, Pow))
    if has_symbols(tree) or not any(map(_takes_an_even_root, exponents)):
        return False
    try:
        lazy(tree).series(2)
    except (InputError, LimitError) as error:
        return isinstance(error, Irrational)
    return False


def _takes_an_even_root(exponent: Node) -> bool:
    return isinstance(exponent, Number) and isinstance(exponent.value, fmpq) and exponent.value.q % 2 == 0


def is_surd(node: Node) -> bool:
    """Whether it is an even root of a positive number."""
    match node:
        case Pow(Number(fmpq() as base), exponent):
            return base > 0 and _takes_an_even_root(exponent)
    return False
