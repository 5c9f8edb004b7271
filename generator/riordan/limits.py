"""The limits on input. The size limits can be raised; the others protect the interpreter."""

import gc
import os
import re
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import lru_cache
from typing import TypeAlias

from riordan.errors import InputError, LimitError, at, nearest
from riordan.messages import Phrase

SIZES = {
    "file-size": 2_000_000,
    "manuscript-size": 50_000_000,
    "lock-size": 50_000_000,
    "aliases": 100_000,
    "members": 5_000,
    "terms": 20_000,
    "rows": 1_000,
    "symbolic-terms": 30,
    "symbolic-size": 20_000,
    "family-seconds": 30,
    "stepwise-terms": 600,
    "objects": 2_000,
    "exponent": 10_000,
    "digits": 20_000,
    "cancellation": 500,
    "series-size": 400_000_000,
}
FIXED = {"nesting": 60, "formula-length": 20_000, "index": 200, "sum-length": 1_000}

_VARIABLE = "RIORDAN_LIMITS"

# Every limit, by its name.
Limits: TypeAlias = Mapping[str, int]
_in_force: Limits | None = None


def _settings(text: str) -> Iterator[tuple[str, int]]:
    for setting in filter(None, text.split(",")):
        name, _, value = (part.strip() for part in setting.partition("="))
        if name not in SIZES:
            raise InputError(
                f"'{name}' is not one of the limits that can be set, {', '.join(SIZES)}{nearest(name, SIZES)}"
            )
        if not re.fullmatch("[0-9]{1,15}", value):
            raise InputError(f"the limit '{name}' needs a whole number, as in {name}={2 * SIZES[name]}")
        yield name, int(value)


@lru_cache(maxsize=1)
def _of_the_variable(text: str) -> Limits:
    with at(_VARIABLE):
        return SIZES | FIXED | dict(_settings(text))


def current() -> Limits:
    """Those that are applied. A front end reads them once, by asking before any are."""
    return _in_force or _of_the_variable(os.environ.get(_VARIABLE, ""))


def changed(*settings: str) -> Limits:
    """The current limits, but for settings such as `terms=50000`."""
    return {**current(), **dict(_settings(",".join(settings)))}


def apply(limits: Limits | None) -> None:
    """For the rest of this process."""
    global _in_force
    _in_force = limits


@contextmanager
def applied(limits: Limits) -> Iterator[None]:
    before = _in_force
    apply(limits)
    try:
        yield
    finally:
        apply(before)


def limit(name: str) -> int:
    return current()[name]


def of_manuscripts() -> str:
    """The name of their limit. One who has raised `file-size` further still gets that."""
    return max("manuscript-size", "file-size", key=limit)


def exceeded(name: str, what: str) -> LimitError:
    remedy = Phrase.RAISE_LIMIT.of(name) if name in SIZES else ""
    return LimitError(f"{what} is past the limit '{name}' of {limit(name):,}" + remedy)


def check(name: str, size: int, what: str) -> None:
    if size > limit(name):
        raise exceeded(name, what)


def prepare_interpreter() -> None:
    """For a front end that has the interpreter to itself."""
    # Room for the deepest formula that the limit on nesting allows.
    sys.setrecursionlimit(6000)
    # Trees and records are many small objects with few cycles; frequent collection only costs time.
    gc.set_threshold(100_000)
