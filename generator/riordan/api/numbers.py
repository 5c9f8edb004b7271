"""Between Python's numbers and FLINT's, with the checks on what a caller asks for."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from typing import Any, TypeAlias

from flint import fmpq

from riordan import limits
from riordan.api.symbols import Symbols, in_force, is_sympy
from riordan.errors import InputError
from riordan.series.scalars import Scalar

# An int or a Fraction; or a SymPy expression, where it has symbols.
Exact: TypeAlias = Any


def scalar(value: Any) -> Scalar:
    if type(value) is int:
        return fmpq(value)
    if hasattr(value, "numerator") and hasattr(value, "denominator"):
        return fmpq(int(value.numerator), int(value.denominator))
    if is_sympy(value) and value.free_symbols:
        from riordan.formula.export.sympy_bridge import coefficient_from_sympy

        return coefficient_from_sympy(value, in_force())
    raise InputError(f"{value!r} is not exact; give an int or a Fraction")


def exact(values: Iterable[Scalar], symbols: Symbols | None = None) -> list[Exact]:
    """With symbols, each is a SymPy expression, even if it is constant."""
    if symbols:
        from riordan.formula.export.sympy_bridge import coefficient_to_sympy

        return [coefficient_to_sympy(x, symbols) for x in values]
    return [int(x.numerator) if x.denominator == 1 else Fraction(int(x.p), int(x.q)) for x in values]


def all_known(found: list[Any], n: int, what: str) -> list[Any]:
    if len(found) < n:
        raise InputError(f"the given terms determine only {len(found)} {what}, not {n}")
    return found


def size(name: str, n: int, symbols: Symbols | None = None) -> int:
    if not hasattr(n, "__index__"):
        raise InputError(f"the number of {name} must be an integer, not {n!r}")
    if n < 0:
        raise InputError(f"the number of {name} cannot be negative")
    limits.check(name, n, f"the number of {name}")
    if symbols:
        limits.check("symbolic-terms", n, f"the number of {name} with symbols")
    return int(n)


def places(index: Any, end: int | None = None) -> range:
    """Those that an index or a slice picks. `end` serves a slice that has none."""
    parts = (index.start, index.stop, index.step) if isinstance(index, slice) else (index,)
    if not all(hasattr(x, "__index__") or (x is None and isinstance(index, slice)) for x in parts):
        raise InputError(f"an index must be an integer or a slice of integers, not {index!r}")
    if any(x is not None and x < 0 for x in parts) or parts[2:] == (0,):
        raise InputError(
            "there is no last term or row, so an index cannot be negative, and a step is positive"
        )
    if not isinstance(index, slice):
        return range(index, index + 1)
    if (stop := end if index.stop is None else index.stop) is None:
        raise InputError("there is no last term or row, so a slice needs an end, as in [:10]")
    return range(index.start or 0, stop, index.step or 1)


def reach(picked: range) -> int:
    return picked[-1] + 1 if picked else 0
