"""== for series and arrays: True if proved, False if a term differs, and else True with a note.

A list of one term agrees with every series that starts with it. So a hash can rest only on what is
always known: the constant term of a series, and g(0) and f'(0) of an array.
"""

from collections.abc import Iterable

from riordan.arrays.array import Array
from riordan.formula.core.construct import call, div, mul, number, sub
from riordan.formula.core.tree import Node, Number, Pow, Terms, Z, has_symbols, is_finite, walk
from riordan.formula.expand.evaluate import lazy
from riordan.notes import note
from riordan.proof.fact import Fact, Refuted
from riordan.proof.prover import first_difference
from riordan.proof.rules.equality import compare, compare_terms
from riordan.series.scalars import is_integer

# Most series that meet in a set differ within a glance.
_GLANCE, _CHECKED, _ROWS = 8, 64, 32
# With symbols each term is several times as long as the one before.
_CHECKED_WITH_SYMBOLS = 10
# A power of z up to this one is not overlooked.
_FAR = 1000


def _reach(node: Node) -> int:
    """How far into a series the node shows that something may happen."""
    match node:
        case Terms(coefficients):
            # Also if the list is shifted, or taken at z^2.
            return 2 * len(coefficients)
        case Pow(base, Number(exponent)) if base is Z and is_integer(exponent) and exponent <= _FAR:
            return int(exponent)
    return 0


def _terms_to_check(*trees: Node) -> int:
    least = _CHECKED_WITH_SYMBOLS if any(map(has_symbols, trees)) else _CHECKED
    return least + max(0, *(_reach(node) for tree in trees for node in walk(tree)))


def _agree(pairs: Iterable[tuple[Node, Node]], what: str) -> bool:
    pairs = list(pairs)
    if any(first_difference(left, right, _GLANCE) for left, right in pairs):
        return False
    checked = []
    for left, right in pairs:
        # Two lists with the same terms may still go on differently.
        test = compare_terms if is_finite(left) or is_finite(right) else compare
        outcome = test(left, right, _terms_to_check(left, right))
        if isinstance(outcome, Refuted):
            return False
        if not isinstance(outcome, Fact):
            note(f"no term of these {what} is known on both sides, so they are not taken as equal.")
            return False
        if not outcome.is_proved:
            checked.append(outcome.mark.count)
    if checked:
        note(f"these {what} agree as far as z^{min(checked) - 1}; that they are equal is not proved.")
    return True


def series_are_equal(left: Node, right: Node) -> bool:
    return _agree([(left, right)], "series")


def arrays_are_equal(left: Array, right: Array) -> bool:
    """Whether they are the same matrix."""
    if left.exponential == right.exponential:
        return _agree([(left.g, right.g), (left.f, right.f)], "arrays")
    ordinary, exponential = (right, left) if left.exponential else (left, right)
    if not any(map(is_finite, (left.g, left.f, right.g, right.f))):
        return _are_the_same_pascal_matrix(ordinary, exponential)
    rows = list(zip(ordinary.matrix(_ROWS), exponential.matrix(_ROWS)))
    if any(a != b for a, b in rows):
        return False
    note(f"these arrays agree as far as row {len(rows) - 1}; that they are equal is not proved.")
    return True


def _are_the_same_pascal_matrix(ordinary: Array, exponential: Array) -> bool:
    """The only matrices of both kinds are (c/(1 - az), bz/(1 - az)) = [c exp(az), bz].

    Scale such a matrix and divide it by a power of Pascal's, so that its diagonal is 1 and it has 0 in
    place (1, 0). Let the m-th subdiagonal be the first that is not 0. Its entry in column k is linear in k
    for an ordinary array, and a multiple of (k+1)...(k+m) for an exponential one. So m = 1, and then
    the 0 for k = 0 makes the first a multiple of k and the second one of k(k+1): there is no such m.
    """
    g, f = lazy(ordinary.g).series(2), lazy(ordinary.f).series(2)
    c, az, bz = number(g[0]), mul(number(g[1] / g[0]), Z), mul(number(f[1]), Z)
    pairs = [
        (ordinary.g, div(c, sub(1, az))),
        (ordinary.f, div(bz, sub(1, az))),
        (exponential.g, mul(c, call("exp", az))),
        (exponential.f, bz),
    ]
    return _agree(pairs, "arrays")
