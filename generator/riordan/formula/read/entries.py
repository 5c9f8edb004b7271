"""A-numbers as series."""

from riordan.errors import InputError
from riordan.formula.core.tree import Node, Terms
from riordan.notes import note
from riordan.series.scalars import factorial, rational

# These entries start at index 0, and are standard series. So they need no copy, and have all of their terms.
STANDARD_ENTRIES = {
    "A000108": "C",
    "A001006": "m",
    "A006318": "r",
    "A001003": "s",
    "A004148": "R",
    "A000045": "z*F",
    "A000984": "1/sqrt(1-4z)",
    **{
        number: f"T[{k}]"
        for k, number in enumerate(("A001764", "A002293", "A002294", "A002295", "A002296"), 3)
    },
}


def terms_of_entry(number: str) -> list[str]:
    from riordan.oeis.store import Copy  # few formulas need it

    entry = Copy.require().entry(number)
    if entry is None or not entry.terms:
        raise InputError(f"{number} was not found in the local copy of the OEIS")
    return entry.terms


def series_of_entry(number: str, exponential: bool) -> Node:
    terms = list(map(rational, terms_of_entry(number)))
    note(
        f"{number} is taken as its {len(terms)} terms in the local copy, with the first, {terms[0]}, at z^0. "
        "The copy has no offsets; for another, multiply by a power of z."
    )
    return Terms(tuple(x / factorial(n) if exponential else x for n, x in enumerate(terms)))
