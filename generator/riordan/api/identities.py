"""Identities between series or arrays, for Python programs."""

from __future__ import annotations

from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple

from riordan.api.numbers import Exact, exact, size
from riordan.api.riordan_array import RiordanArray
from riordan.api.sources import SeriesLike, tree_of, values_of
from riordan.api.symbols import Symbols, symbols_in_force, with_symbols
from riordan.api.wording import answered
from riordan.errors import InputError
from riordan.question import proving
from riordan.question.asking import Question
from riordan.render.verdict import verdict_latex, verdict_text


class Difference(NamedTuple):
    """The coefficients of z^n on the two sides; for arrays, in the `series` named."""

    series: str | None
    n: int
    left: Exact
    right: Exact


class Verdict:
    """`status` is "proved", "checked" on so many `terms`, or "false" with the first `difference`."""

    def __init__(self, verdict: proving.Verdict, symbols: Symbols) -> None:
        self._verdict, found = verdict, verdict.difference
        self.status, self.terms, self.assumptions = verdict.status, verdict.terms, verdict.assumptions
        self.difference = found and Difference(
            found.series, found.index, *exact((found.left, found.right), symbols)
        )

    def __bool__(self) -> bool:
        return self.status == "proved"

    @answered
    def latex(self) -> str:
        return verdict_latex(self._verdict)

    @answered
    def __repr__(self) -> str:
        return verdict_text(self._verdict).rstrip("\n")


@with_symbols
def prove(
    left: str | SeriesLike | RiordanArray,
    right: SeriesLike | RiordanArray = None,
    /,
    *,
    terms: int | None = None,
    catalog: str | PathLike[str] | None = None,
    **parameters: Any,
) -> Verdict:
    """Decide an identity, given as text or as its two sides. Failing a proof, so many terms are compared.

    >>> prove("C = 1 + z*C^2").status
    'proved'
    """
    if terms is not None and not size("terms", terms, symbols_in_force()):
        raise InputError("at least one term must be compared")
    if right is None:
        if not isinstance(left, str):
            raise InputError("give an identity as text, or its two sides, as in prove(left, right)")
        path = None if catalog is None else Path(catalog)
        found = proving.verdict_of(left, Question(values=values_of(parameters), catalog=path, terms=terms))
    elif isinstance(left, RiordanArray) and isinstance(right, RiordanArray):
        found = proving.verdict_on_arrays(left._array, right._array, terms)
    elif isinstance(left, RiordanArray) or isinstance(right, RiordanArray):
        raise InputError("one side is an array, and the other is not")
    else:
        found = proving.verdict_on(tree_of(left, parameters), tree_of(right, parameters), terms)
    return Verdict(found, symbols_in_force())
