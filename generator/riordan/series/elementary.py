"""exp, log, and the trigonometric and hyperbolic functions of a series."""

from riordan.errors import InputError
from riordan.series.truncated import Series

_DIRECT = ("exp", "log", "sin", "cos", "tan", "sinh", "cosh", "tanh")
_INVERSE = {"arcsin": "asin", "arctan": "atan", "arcsinh": "asinh", "arctanh": "atanh"}
RECIPROCAL = {"sec": "cos", "csc": "sin", "cot": "tan", "sech": "cosh", "csch": "sinh", "coth": "tanh"}
ELEMENTARY = (*_DIRECT, *_INVERSE, *RECIPROCAL)


def elementary(name: str, x: Series) -> Series:
    """The function at x. Its coefficients are rational only if x(0) is 0, or 1 for log."""
    centre = int(name == "log")
    if x[0] != centre or x.low < 0:
        starts = "has a pole" if x.low < 0 else f"starts with {x[0]}"
        raise InputError(
            f"{name} has rational coefficients only at a series that starts with {centre}; this one {starts}"
        )
    if name in RECIPROCAL:
        return x.apply(RECIPROCAL[name]).reciprocal()
    return x.apply(_INVERSE.get(name, name))
