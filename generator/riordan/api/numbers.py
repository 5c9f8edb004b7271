"""Between Python's numbers and FLINT's, with the checks on what a caller asks for."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from typing import Any, TypeAlias

from flint import fmpq

from riordan import limits
from riordan.errors import InputError
from riordan.series.scalars import Scalar

Exact: TypeAlias = int | Fraction


def scalar(value: Any) -> Scalar:
    if not (hasattr(value, "numerator") and hasattr(value, "denominator")):
        raise InputError(f"{value!r} is not exact; give an int or a Fraction")
    return fmpq(int(value.numerator), int(value.denominator))


def exact(values: Iterable[Scalar]) -> list[Exact]:
    return [int(x.numerator) if x.denominator == 1 else Fraction(int(x.p), int(x.q)) for x in values]


def all_known(found: list[Any], n: int, what: str) -> list[Any]:
    if len(found) < n:
        raise InputError(f"the given terms determine only {len(found)} {what}, not {n}")
    return found


def size(name: str, n: int) -> int:
    if n < 0:
        raise InputError(f"the number of {name} cannot be negative")
    limits.check(name, n, f"the number of {name}")
    return n
