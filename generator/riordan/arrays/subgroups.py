"""Membership of the subgroups of Section 2, as far as the known terms show."""

from math import gcd

from flint import fmpq

from riordan.series.scalars import Scalar
from riordan.series.truncated import Series


def period(*series: Series) -> int:
    """The largest q such that all are series in z^q; 0 if they are constant."""
    return gcd(*(n for s in series for n in range(s.prec) if s[n] != 0))


def bell_exponent(g: Series, f: Series) -> Scalar | None:
    """The k with f = z g^k. For the identity, where any k will do, it is 0."""
    w = f.shift(-1)
    if w[0] != 1 or g[0] != 1:
        return next((fmpq(k) for k in sorted(range(-8, 9), key=abs) if (w - g**k).vanishes), None)
    log_g, log_w = g.apply("log"), w.apply("log")
    if log_w.vanishes:
        return fmpq(0)
    if log_g.low != log_w.low or log_g.vanishes:
        return None
    k = log_w.lead / log_g.lead
    return k if (log_w - log_g * k).vanishes else None


def subgroups(g: Series, f: Series) -> list[tuple[str, Scalar | None]]:
    """The subgroups that hold (g, f), each with its k if it has one."""
    k, q, slope = bell_exponent(g, f), period(g, f.shift(-1)), f.derivative()
    tests = (
        ("Lagrange", None, (g - 1).vanishes),
        ("Appell", None, k == 0),
        ("Bell", None, (f.shift(-1) - g).vanishes),
        ("k-Bell", k, k is not None),
        ("checkerboard", None, q % 2 == 0),
        ("k-checkerboard", q, q > 1),
        ("derivative", None, (g - slope).vanishes),
        ("hitting time", None, (g * f.shift(-1) - slope).vanishes),
    )
    return [(name, index) for name, index, holds in tests if holds]
