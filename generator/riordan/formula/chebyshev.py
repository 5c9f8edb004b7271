"""The paper's polynomial families p[k], P[l] and U[n], for every integer index."""

from flint import fmpq, fmpz, fmpz_poly

from riordan import limits
from riordan.formula.construct import polynomial
from riordan.formula.tree import Named, Number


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


def chebyshev(name: str, index: int) -> Named:
    limits.check("index", abs(index), f"the index of {name}")
    return Named(name, (Number(fmpq(index)),), polynomial(FAMILIES[name](index)), True)
