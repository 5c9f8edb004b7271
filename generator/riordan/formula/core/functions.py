"""The functions by name, which the reader, the printer and binding share."""

from collections.abc import Callable

from flint import fmpz

from riordan.series.elementary import ELEMENTARY

# The core language: each spelling, with the function that it means.
FUNCTIONS = {
    **{name: name for name in (*ELEMENTARY, "sqrt", "rev", "hat", "compose", "binomial", "sum")},
    **{name.capitalize(): name for name in (*ELEMENTARY, "sqrt")},
    **{"a" + name[3:]: name for name in ELEMENTARY if name.startswith("arc")},
    **{"ln": "log", "cosec": "csc", "Series_Reversion": "rev", "serreverse": "rev"},
}
# Of a positive integer.
OF_DIVISORS: dict[str, Callable[[fmpz], fmpz | int]] = {
    "sigma": lambda n: n.divisor_sigma(1),
    "tau": lambda n: n.divisor_sigma(0),
    "phi": fmpz.euler_phi,
    "mu": fmpz.moebius_mu,
}
# Beyond the core language, each with its number of arguments.
FURTHER_FUNCTIONS: dict[str, int | None] = {
    **dict.fromkeys((*OF_DIVISORS, "prime"), 1),
    **dict.fromkeys(("fibonacci", "lucas", "catalan", "doublefactorial", "floor"), 1),
    **dict.fromkeys(("derivative", "integral", "lambertw", "O"), 1),
    **{"besselI": 2, "besselJ": 2, "hypergeom": 3, "product": 4, "list": None},
}
