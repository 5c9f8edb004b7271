"""Many terms and many rows, by the cheapest route that the series allows."""

from flint import fmpq, fmpq_poly

from riordan.algebra.branch import branch_of
from riordan.algebra.differential import univariate
from riordan.algebra.minimal import derived
from riordan.algebra.recurrence import recurrence
from riordan.algebra.ring import NotDerived, has_symbols
from riordan.arrays.array import Array
from riordan.arrays.triangle import Rows, scaled
from riordan.formula.construct import mul, power
from riordan.formula.evaluate import lazy
from riordan.formula.polynomials import coefficients_in
from riordan.formula.tree import Node
from riordan.series.lazy import SHORT
from riordan.series.scalars import Scalar


def by_newton(tree: Node, n: int) -> list[Scalar]:
    """Newton's method on the minimal polynomial needs no composition."""
    p = derived(tree)
    try:
        branch = branch_of(p, lazy(tree).series(SHORT // 2)) if p is not None and n > SHORT else None
    except NotDerived:
        branch = None
    return lazy(branch.tree if branch else tree).series(n).coefficients()


def many_terms(tree: Node, n: int) -> list[Scalar]:
    """n coefficients, or as many as are known."""
    if n <= SHORT or has_symbols(tree):
        return lazy(tree).series(n).coefficients()
    lazy(tree).check_size(n)
    rule = recurrence(tree) if n > 2 * SHORT else None
    if rule is None or rule.start >= n:
        return by_newton(tree, n)
    return rule.extend(by_newton(tree, rule.start), n)


def many_rows(array: Array, n: int) -> Rows:
    """n rows. If the sum of q(i,j) z^i f^j is 0, so is the sum of q(i,j) d(n-i, k+j)."""
    lazy(array.f).check_size(n, n // 3)
    q = derived(array.f) if n > SHORT and not has_symbols(mul(array.g, array.f)) else None
    if q is None:
        return array.matrix(n)
    weights = [
        (i, j, c)
        for j, part in coefficients_in(q, "y").items()
        for i, c in enumerate(univariate(part).coeffs())
        if c != 0
    ]
    own = {j: c for i, j, c in weights if i == 0}
    low, high = min(own), max(own)
    divisor = fmpq_poly([-own.get(j, 0) for j in range(high, low - 1, -1)])
    # The rule leaves the first `low` columns open.
    columns = [many_terms(mul(array.g, power(array.f, k)) if k else array.g, n) for k in range(low)]
    rows: list[fmpq_poly] = []
    for m in range(min(map(len, columns))):
        earlier = [rows[m - i].right_shift(j) * c for i, j, c in weights if 0 < i <= m]
        rest = sum(earlier[1:], earlier[0]) if earlier else fmpq_poly(0)
        rest = rest.left_shift(high - low) // divisor if high > low else rest * fmpq(-1, own[low])
        rows.append(rest.left_shift(low) + fmpq_poly([column[m] for column in columns]))
    return scaled([row.coeffs() for row in rows], array.scaling)
