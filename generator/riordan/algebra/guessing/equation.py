"""Guessing an algebraic equation from terms."""

from dataclasses import dataclass

from flint import fmpq_mat, fmpz_mpoly

from riordan.algebra.elimination.branch import branch_of
from riordan.algebra.elimination.ring import NotDerived, homogeneous, renamed, ring_of, variable
from riordan.arrays.subgroups import period
from riordan.formula.core.tree import Node
from riordan.formula.expand.evaluate import lazy
from riordan.series.truncated import Series

MIN_SPARE = 3
MAX_TERMS = 48


@dataclass(frozen=True)
class Guess:
    """A series with all the given terms, and how many of them were not needed to find it."""

    tree: Node
    spare: int


def _relation(powers: list[Series], degree: int) -> fmpz_mpoly | None:
    """The polynomial of this degree in z that the powers of y satisfy, if there is one."""
    n, ring = powers[0].prec, ring_of()
    places = [(i, j) for i in range(len(powers)) for j in range(degree + 1)]
    columns = [power.coefficients(n) for power in powers]
    matrix = fmpq_mat([[columns[i][m - j] if m >= j else 0 for i, j in places] for m in range(n)])
    kernel, dimension = matrix.numer_denom()[0].nullspace()
    if dimension == 0:
        return None
    rest = (0,) * (ring.nvars() - 2)
    return ring.from_dict({(*place, *rest): kernel[row, 0] for row, place in enumerate(places)})


def relation(y: Series, max_degree: int = 4) -> tuple[fmpz_mpoly, int] | None:
    """The smallest P with P(z, y) = 0 on all the terms of y, and the number of spare terms."""
    for d in range(1, max_degree + 1):
        powers = [Series.of([1], y.prec), *((y**i).truncate(y.prec) for i in range(1, d + 1))]
        largest = (y.prec + 1 - MIN_SPARE) // (d + 1) - 1
        if largest >= 0 and _relation(powers, largest) is not None:
            degree, p = next((b, p) for b in range(largest + 1) if (p := _relation(powers, b)) is not None)
            return p, y.prec + 1 - (d + 1) * (degree + 1)
    return None


def guess(y: Series, max_degree: int = 4) -> Guess | None:
    if y.is_symbolic:
        return None
    # Leading zeros and the zeros of an aeration would count as confirmation, and confirm nothing.
    low = 0 if y.vanishes else y.low
    step = period(y.shift(-low)) or 1
    core = y.shift(-low).section(step)
    found = relation(core.truncate(MAX_TERMS), max_degree)
    if found is None:
        return None
    p, spare = found
    ring = p.context()
    z = variable(ring, "z")
    try:
        p = homogeneous(renamed(p, z=z**step), "y", variable(ring, "y"), z**low)
        branch = branch_of(p / p.term_content().subs({"y": 1}), y)
    except NotDerived:
        return None
    if branch is None or not (lazy(branch.tree).series(y.prec) - y).vanishes:
        return None
    return Guess(branch.tree, spare + max(core.prec - MAX_TERMS, 0))
