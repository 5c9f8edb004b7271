"""== for series and arrays: True if proved, False if a term differs, and else True with a note.

A list of one term agrees with every series that starts with it. So a hash can rest only on what is
always known: the constant term of a series, and g(0) and f'(0) of an array.
"""

from riordan.arrays.array import Array
from riordan.formula.core.tree import Node, has_symbols
from riordan.formula.expand.evaluate import lazy
from riordan.notes import note
from riordan.proof.prover import first_difference
from riordan.question.proving import Verdict, verdict_on, verdict_on_arrays


def _differ_at_a_glance(left: Node, right: Node) -> bool:
    """Most series that meet in a set do, and need no search for a proof."""
    return first_difference(left, right, 4 if has_symbols(left) or has_symbols(right) else 8) is not None


def _holds(verdict: Verdict, agreement: str) -> bool:
    if verdict.terms is not None and verdict.status == "checked":
        note(f"{agreement}{verdict.terms - 1}; that they are equal is not proved.")
    return verdict.status != "false"


def series_are_equal(left: Node, right: Node) -> bool:
    if not all(lazy(side).series(1).prec for side in (left, right)):
        note("no term of these series is known on both sides, so they are not taken as equal.")
        return False
    if _differ_at_a_glance(left, right):
        return False
    return _holds(verdict_on(left, right), "these series agree as far as z^")


def arrays_are_equal(left: Array, right: Array) -> bool:
    """Whether they are the same matrix."""
    if left.exponential != right.exponential:
        return _holds(verdict_on_arrays(left, right), "these arrays agree as far as row ")
    if _differ_at_a_glance(left.g, right.g) or _differ_at_a_glance(left.f, right.f):
        return False
    return _holds(verdict_on_arrays(left, right), "these arrays agree as far as z^")
