"""b-files: the OEIS's format for many terms."""

from collections.abc import Sequence

from riordan.errors import InputError

MAX_DIGITS = 1000


def check_integers(terms: Sequence[str]) -> None:
    for n, term in enumerate(terms):
        if not term.lstrip("-").isdigit():
            raise InputError(f"the OEIS takes integers only, and term {n} is {term[:60]}")


def bfile(terms: Sequence[str], offset: int) -> list[str]:
    """The lines, which stop before the first term that is too long for the OEIS."""
    check_integers(terms)
    count = next((n for n, term in enumerate(terms) if len(term.lstrip("-")) > MAX_DIGITS), len(terms))
    return [f"{n} {term}\n" for n, term in enumerate(terms[:count], offset)]
