"""The paper's polynomial families p[k], P[l] and U[n].

Their coefficients are polynomials in the index, so any other index gives a power series, with the same
identities. With z = (x-1)^2/x it is P[l](z) = (x^(l+1) - x^(-l))/(x - 1), and the others follow from it.
"""

from flint import fmpq, fmpz, fmpz_poly

from riordan import limits
from riordan.formula.core.construct import compose, mul, polynomial, power, sub
from riordan.formula.core.tree import Expand, Given, Named, Node, Number, Z
from riordan.series.lazy import Lazy
from riordan.series.scalars import Scalar, is_integer
from riordan.series.truncated import Series


def _p(k: int) -> list[fmpq]:
    """Equation (35), with p[-k-2] = p[k]."""
    k = max(k, -k - 2)
    return [fmpq(k + 1, j + 1) * fmpz.bin_uiui(k + j + 1, 2 * j + 1) for j in range(k + 1)]


def _big_p(l: int) -> list[fmpq]:
    """Equations (46) and (47), with P[-l-1] = -P[l]."""
    if l < 0:
        return [-c for c in _big_p(-l - 1)]
    return [fmpq(2 * l + 1, 2 * j + 1) * fmpz.bin_uiui(l + j, 2 * j) for j in range(l + 1)]


def _u(n: int) -> list[fmpq]:
    """Chebyshev's polynomials of the second kind, with U[-n] = -U[n-2]."""
    if n < 0:
        return [] if n == -1 else [-c for c in _u(-n - 2)]
    return [fmpq(c) for c in fmpz_poly.chebyshev_u(n).coeffs()]


FAMILIES = {"p": _p, "P": _big_p, "U": _u}


class SeriesP(Given):
    """P[l] for an index that is no integer."""

    index: Number
    label = "P"

    def expansion(self, lazy: Expand) -> Lazy:
        l = self.index.value

        def expand(n: int) -> Series:
            terms = [2 * l + 1]
            for j in range(1, n):
                terms.append(terms[-1] * (l + j) * (l - j + 1) / (2 * j * (2 * j + 1)))
            return Series.of(terms)

        return Lazy(expand)


def _for_any_index(name: str, index: Scalar) -> Node:
    if name == "P":
        return SeriesP(Number(index))
    halved = _for_any_index("P", index / 2)
    return power(halved, 2) if name == "p" else compose(halved, mul(4, sub(power(Z, 2), 1)))


def chebyshev(name: str, index: Scalar) -> Named:
    """Unless the index is an integer, the argument must start with 0, or for U with 1."""
    index = fmpq(0) + index
    if not is_integer(index):
        return Named(name, (Number(index),), _for_any_index(name, index), True)
    limits.check("index", abs(int(index)), f"the index of {name}")
    return Named(name, (Number(index),), polynomial(FAMILIES[name](int(index))), True)
