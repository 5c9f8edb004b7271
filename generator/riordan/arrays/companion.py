"""The companion of g, and the B-function of a pseudo-involutory f.

Both rest on a series u with a simple zero and u(-f) = -u(z). For the companion of g it is
(log g / a)^(1/m), where log g = a z^m + ...; for a given f it is z + f.
"""

from flint import fmpq

from riordan.arrays.solving import solve_for_z
from riordan.errors import InputError
from riordan.formula.core.construct import add, call, compose, div, mul, neg, power, rev, sqrt, sub
from riordan.formula.core.tree import ONE, UNKNOWN, Expand, Given, Node, Root, Z, has_symbols, is_finite
from riordan.formula.expand.evaluate import lazy
from riordan.series.lazy import SHORT, Lazy
from riordan.series.newton import steps
from riordan.series.truncated import Series


def _odd_coordinate(g: Node) -> Node:
    first = lazy(sub(g, 1)).leading()
    if first.vanishes:
        raise InputError(
            f"g = 1 + O(z^{first.prec}), and every pseudo-involutory f is a companion of 1; give f or B too"
        )
    m, a = first.low, first.lead
    if m % 2 == 0:
        raise InputError(
            f"g has no companion: after the 1, its first term is in z^{m}, and g(-f) = 1/g needs an odd power"
        )
    logarithm = call("log", g)
    return logarithm if m == 1 else mul(Z, power(div(logarithm, mul(a, power(Z, m))), fmpq(1, m)))


def _parametrization(g: Node) -> Node | None:
    """z as a formula in log g, if there is one. For g = 1 + z γ(g) this is the way of Theorem 2."""
    first = lazy(g).series(2)
    return solve_for_z(g, call("exp", Z)) if first.prec == 2 and first[1] != 0 else None


class Companion(Given):
    """The f with f'(0) = 1 and g(-f) = 1/g."""

    g: Node
    label = "companion"

    def expansion(self, lazy: Expand) -> Lazy:
        return _companion_series(self.g)


def companion(g: Node) -> Node:
    f = Companion(g)
    lazy(f)  # refuses a g that has none
    return f


def _companion_series(g: Node) -> Lazy:
    u = _odd_coordinate(g)
    plain = lazy(neg(compose(rev(u), neg(u))))

    def expand(n: int) -> Series:
        psi = _parametrization(g) if n > SHORT else None
        return (lazy(neg(compose(psi, neg(u)))) if psi else plain).series(n)

    return plain if is_finite(g) else Lazy(expand, plain.at)


def companion_by_reversion(g: Series) -> Series:
    """The plain route, for a g whose first term after the 1 is known and in an odd power."""
    logarithm = g.apply("log")
    u = (logarithm / logarithm.lead) ** fmpq(1, logarithm.low)
    return -u.reversion().compose(-u)


def _from_w(x: Series) -> Series:
    """B, from z = u w(u) as a series in u = sqrt(z f): B(u^2) = (1/w - w)/u."""
    w = x.shift(-1)
    return (1 / w - w).shift(-1).section(2)


def b_by_reversion(f: Series) -> Series:
    return _from_w((f.shift(1) ** fmpq(1, 2)).reversion())


def shifted_gamma(g: Node) -> Node:
    """γ(1 + z), for the γ with g = 1 + z γ(g). It exists if g'(0) is not 0."""
    return div(Z, rev(sub(g, 1)))


def in_u(symmetric: Series) -> Series:
    """A series in g - 1 that is unchanged by g → 1/g, as one in u = (g-1)^2/g."""
    s = Series.z(symmetric.prec + 1)
    # This g - 1 has u = s^2.
    return symmetric.compose(s * s / 2 + s * (1 + s * s / 4) ** fmpq(1, 2)).section(2)


def b_by_gamma(shifted: Series) -> Series:
    """B = H(rev(z/η)), from γ(1 + z). It divides by no symbol, and so spares the fractions that f has."""
    z = Series.z(shifted.prec)
    mirrored = shifted.compose(-z / (1 + z))
    eta, h = in_u(shifted * mirrored), in_u((shifted - (1 + z) * mirrored).shift(-1))
    # Lagrange inversion.
    terms, weighted = [h[0]], h.derivative()
    for n in range(1, h.prec):
        weighted = weighted * eta
        terms.append(weighted[n - 1] / n)
    return Series.of(terms)


def _b_by_parametrization(psi: Lazy, n: int) -> Series:
    """With t = log g, z = ψ(t) and f = -ψ(-t). As t is odd in u, z = x(u) has x(u) x(-u) = -u^2."""
    x = Series.of([0, 1])
    t = x / psi.series(2)[1]
    for target in steps(2, 2 * n + 1, 1):
        t = t.padded(target)
        x = psi.at(t, target)
        # The chain rule gives ψ'(t) from the value alone.
        slope, mirrored = x.derivative() / t.derivative(), x.reflected()
        error = (x * mirrored + Series.z(target, 2)).section(2)
        change = (error / (2 * slope * mirrored).section(2, 1)).aerated(2).shift(-1)
        t, x = t - change, x - slope * change
    return -2 * x.section(2).shift(-1)


def _b_by_newton(odd: Lazy, b: Series, n: int) -> Series:
    """Extend B so that the odd coordinate, at z = u w(u), is an odd series in u."""
    for target in steps(b.prec, n):
        s = b.padded(target).aerated(2).shift(1)
        root = (1 + s * s / 4) ** fmpq(1, 2)
        x = (root - s / 2).shift(1)
        value = odd.at(x, 2 * target + 1)
        # The chain rule gives the derivative with respect to s from the value alone.
        slope = -value.derivative() / x.derivative() * x / (2 * root)
        b = b.padded(target) - (value.section(2) / slope.section(2, 1)).shift(-1)
    return b


class BFunction(Given):
    """The B with f - z = z f B(z f), for an f that is known to be pseudo-involutory.

    A g whose companion is f makes many terms cheaper.
    """

    f: Node
    g: Node | None
    label = "B"

    def expansion(self, lazy: Expand) -> Lazy:
        return _b_series(self.f, self.g)


def _b_series(f: Node, g: Node | None) -> Lazy:
    def expand(n: int) -> Series:
        start = None if g is None or is_finite(f) else lazy(g).series(2)
        if g is not None and start is not None and start[0] == 1 and start[1] != 0 and has_symbols(g):
            return b_by_gamma(lazy(shifted_gamma(g)).series(2 * n))
        if 2 * n <= SHORT or is_finite(f):
            return b_by_reversion(lazy(f).series(2 * n + 1))
        if g and (psi := _parametrization(g)):
            return _b_by_parametrization(lazy(psi), n)
        odd = _odd_coordinate(g) if g and not lazy(sub(g, 1)).leading().vanishes else add(Z, f)
        return _b_by_newton(lazy(odd), result.series(SHORT // 2), n)

    result = Lazy(expand)
    return result


def f_by_reversion(b: Node) -> Node:
    """z = u w and f = u/w, where 1/w - w = u B(u^2)."""
    s = mul(Z, compose(b, power(Z, 2)))
    w = sub(sqrt(add(1, div(power(s, 2), 4))), div(s, 2))
    return compose(div(Z, w), rev(mul(Z, w)))


def from_b_function(b: Node) -> Node:
    """The pseudo-involutory f with the given B-function."""
    if is_finite(b):
        return f_by_reversion(b)
    zy = mul(Z, UNKNOWN)
    return mul(Z, Root(UNKNOWN, add(1, mul(zy, compose(b, mul(Z, zy)))), ONE))
