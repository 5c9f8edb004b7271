"""A-numbers, and the addresses of their pages."""

import re
from collections.abc import Sequence

from riordan.errors import InputError

HOME = "https://oeis.org"
CREDIT = "The On-Line Encyclopedia of Integer Sequences, OEIS Foundation Inc., CC BY-SA 4.0"


def is_a_number(text: str) -> bool:
    return bool(re.fullmatch(r"[Aa][0-9]{1,7}", text.strip()))


def a_number(text: str | int) -> str:
    """A000108, from a108, 000108 or the address of its page."""
    found = re.fullmatch(r"(?:(?:https?://)?oeis\.org/)?[Aa]?0*([1-9][0-9]{0,6})", str(text).strip())
    if not found:
        raise InputError(f"'{str(text)[:40]}' is not an A-number such as A000108")
    return f"A{int(found[1]):06d}"


def entry_url(number: str) -> str:
    return f"{HOME}/{number}"


def search_url(terms: Sequence[str]) -> str:
    return f"{HOME}/search?q={'%2C'.join(terms[:12])}"
