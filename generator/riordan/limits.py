"""The limits on input. The size limits can be raised; the others protect the interpreter."""

import os
import re
from functools import cache

from riordan.errors import InputError, LimitError, nearest

SIZES = {
    "file-size": 2_000_000,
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

# Kept in the environment so that worker processes see the same limits.
_VARIABLE = "RIORDAN_LIMITS"


@cache
def _settings(text: str) -> dict[str, int]:
    found = {}
    for setting in filter(None, text.split(",")):
        name, _, value = (part.strip() for part in setting.partition("="))
        if name not in SIZES:
            raise InputError(
                f"'{name}' is not one of the limits that can be set, {', '.join(SIZES)}{nearest(name, SIZES)}"
            )
        if not re.fullmatch("[0-9]{1,15}", value):
            raise InputError(f"the limit '{name}' needs a whole number, as in {name}={2 * SIZES[name]}")
        found[name] = int(value)
    return found


def configure(settings: list[str]) -> None:
    """Apply settings such as `terms=50000`."""
    text = ",".join(filter(None, [os.environ.get(_VARIABLE), *settings]))
    if _settings(text):
        os.environ[_VARIABLE] = text


def limit(name: str) -> int:
    if name in FIXED:
        return FIXED[name]
    return _settings(os.environ.get(_VARIABLE, "")).get(name, SIZES[name])


def exceeded(name: str, what: str) -> LimitError:
    remedy = f"; raise it with --limit {name}=N" if name in SIZES else ""
    return LimitError(f"{what} is past the limit '{name}' of {limit(name):,}{remedy}")


def check(name: str, size: int, what: str) -> None:
    if size > limit(name):
        raise exceeded(name, what)
