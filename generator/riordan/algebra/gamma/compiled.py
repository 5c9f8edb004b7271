"""B for many members of one polynomial γ: the text is read once, and each member only puts in numbers.

For γ = Σ c_j z^j, put r_j = Σ c_i c_(i+j). With u = (g-1)^2/g, the series of `symmetric` are the polynomials

    η = r_0 + Σ r_j (g^j + g^-j),    H = Σ c_j (g^j - g^(1-j))/(g-1),

in which the brackets, as polynomials in u, are the same for every γ. Then b_n = (1/n) [u^(n-1)] H' η^n.
Whatever is in doubt here is left to the general route, which has the notes and the errors.

>>> b_terms("z^2 + a*z^3", {"a": fmpq(1)}, 4)
[8, 24, 40, 56]
"""

from collections.abc import Callable, Mapping
from functools import cache, lru_cache, reduce
from operator import add, mul

from flint import fmpq, fmpq_poly

from riordan import limits
from riordan.errors import RiordanError
from riordan.formula.bind.scope import STANDARD
from riordan.formula.core import construct
from riordan.formula.core.tree import Add, Div, Mul, Neg, Node, Number, Pow, Symbol, Variable, Z, walk
from riordan.formula.expand.evaluate import lazy
from riordan.notes import collected

Values = Mapping[str, fmpq]
_Formula = Callable[[Values], fmpq_poly]
# Sizes so small that no limit is near, unless one was lowered.
_DEGREE, _BITS, _NODES = 40, 256, 400
_LIMITS = ("exponent", "digits", "cancellation", "series-size")
# Beyond so many terms, reverting a series is faster than taking every power of η.
_FEW = 40
# The letters that may mean something else, even where they are given a value.
_TAKEN = frozenset("efgnxyz")
_U = fmpq_poly([0, 1])


class _NotPlain(Exception):
    pass


def _quotient(top: fmpq_poly, bottom: fmpq_poly) -> fmpq_poly:
    if bottom.degree() != 0:
        raise _NotPlain
    return top / bottom[0]


def _power(base: fmpq_poly, exponent: fmpq_poly) -> fmpq_poly:
    e = exponent[0]
    if e.q != 1 or not 0 <= e <= _DEGREE or (e == 0 and not base):
        raise _NotPlain
    if base.degree() * e > _DEGREE or _bits(base) * e > _BITS:
        raise _NotPlain
    return base ** int(e.p)


def _bits(poly: fmpq_poly) -> int:
    return int(poly.numer().height_bits() + poly.denom().bit_length())


def _compiled(tree: Node) -> _Formula:
    """The polynomial as a function of the parameters. What has no parameter is worked out now."""
    if type(tree) is Symbol:
        name = tree.name
        return lambda values: fmpq_poly([values[name]])
    if type(tree) is Number or type(tree) is Variable:
        known = fmpq_poly([tree.value]) if isinstance(tree, Number) else _U
        return lambda _: known
    formula = _operation(tree)
    if any(isinstance(x, Symbol) for x in walk(tree)):
        return formula
    known = formula({})
    return lambda _: known


def _operation(tree: Node) -> _Formula:
    kind = type(tree)
    if kind not in (Add, Mul, Neg, Div, Pow) or (kind in (Div, Pow) and Z in walk(tree.children[1])):
        raise _NotPlain
    parts = [_compiled(x) for x in tree.children]
    if kind is Neg:
        return lambda values: -parts[0](values)
    join = add if kind is Add else mul if kind is Mul else _quotient if kind is Div else _power
    return lambda values: reduce(join, [part(values) for part in parts])


@lru_cache(maxsize=128)
def _read(text: str, names: tuple[str, ...]) -> _Formula | None:
    if not all(len(name) == 1 and "a" <= name <= "z" and name not in _TAKEN for name in names):
        return None
    try:
        with collected() as notes:
            tree = STANDARD.parse_series(text, names)
        used = {x.name for x in walk(tree) if isinstance(x, Symbol)}
        if notes or tree.size > _NODES or used != set(names):
            return None
        return _compiled(tree)
    except (RiordanError, _NotPlain):
        return None


def _gamma(text: str, values: Values) -> fmpq_poly | None:
    in_force = limits.current()
    for name in _LIMITS:
        if in_force[name] < limits.SIZES[name]:
            return None
    for value in values.values():
        if type(value) is not fmpq or value.height_bits() > _BITS:
            return None
    if (formula := _read(text, tuple(values))) is None:
        return None
    try:
        gamma = formula(values)
    except _NotPlain:
        return None
    return gamma if gamma.degree() <= _DEGREE and _bits(gamma) <= _BITS and gamma(1) != 0 else None


@cache
def _brackets() -> tuple[list[fmpq_poly], list[fmpq_poly]]:
    """Those of η and of H. Both obey x_(j+1) = (g + 1/g) x_j - x_(j-1), and g + 1/g is u + 2."""
    of_eta, of_h = [fmpq_poly([2]), _U + 2], [fmpq_poly([-1]), fmpq_poly([1])]
    for row in (of_eta, of_h):
        while len(row) <= _DEGREE:
            row.append((_U + 2) * row[-1] - row[-2])
    return [fmpq_poly([1]), *of_eta[1:]], of_h


def _eta_and_h(gamma: fmpq_poly) -> tuple[fmpq_poly, fmpq_poly]:
    c, (of_eta, of_h) = gamma.coeffs(), _brackets()
    r = (gamma * fmpq_poly(c[::-1])).coeffs()[len(c) - 1 :]
    return reduce(add, map(mul, of_eta, r)), reduce(add, map(mul, of_h, c))


def is_plain(text: str, values: Values) -> bool:
    """Whether this γ is sure to give an array with no note, and `b_terms` applies to it."""
    return _gamma(text, values) is not None


def b_terms(text: str, values: Values, n: int) -> list[fmpq] | None:
    """The first n terms of the B of g = 1 + z γ(g), or None unless γ `is_plain`."""
    if (gamma := _gamma(text, values)) is None:
        return None
    eta, h = _eta_and_h(gamma)
    if n > _FEW:
        outer, below = (construct.polynomial(x.coeffs()) for x in (h, eta))
        return (
            lazy(construct.compose(outer, construct.rev(construct.div(Z, below)))).series(n).coefficients(n)
        )
    terms, power = [h[0]], h.derivative()
    for k in range(1, n):
        power = power.mul_low(eta, n - 1)
        terms.append(power[k - 1] / k)
    return terms if n > 0 else []
