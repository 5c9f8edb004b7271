"""Comparing two series: the comparison proves or refutes their equality where it can."""

from contextlib import suppress
from dataclasses import dataclass

from riordan import limits
from riordan.algebra.minimal import derived, over_budget
from riordan.algebra.ring import ring_of, value_at
from riordan.algebra.status import PROVED, Evidence
from riordan.arrays.solving import solve_for_z
from riordan.errors import InputError
from riordan.formula.construct import sub
from riordan.formula.evaluate import lazy
from riordan.formula.portable import portable
from riordan.formula.tree import ZERO, Add, Neg, Node, Z
from riordan.series.scalars import Scalar
from riordan.series.truncated import Series


@dataclass(frozen=True)
class Difference:
    """The first coefficient at which two series differ."""

    index: int
    left: Scalar
    right: Scalar


def difference(a: Series, b: Series) -> Difference | None:
    gap = a - b
    return None if gap.vanishes else Difference(gap.low, a[gap.low], b[gap.low])


def check(a: Node, b: Node, n: int) -> Evidence | Difference:
    """Compare n terms."""
    x, y = lazy(a).series(n), lazy(b).series(n)
    return difference(x, y) or (PROVED if a is b else Evidence("checked", min(x.prec, y.prec)))


def _same_formula(a: Node, b: Node) -> bool:
    """Whether the two, or their inverse functions, simplify to one formula."""
    with suppress(InputError):
        for x, y in ((a, b), (solve_for_z(a, Z), solve_for_z(b, Z))):
            if x and y and (form := portable(x)) and form is portable(y):
                return True
    return False


def compare(a: Node, b: Node, n: int) -> Evidence | Difference:
    """Compare n terms, and then settle the question if both series have minimal polynomials."""
    found = check(a, b, n)
    if found is PROVED or isinstance(found, Difference):
        return found
    if (p := derived(a)) is None or (q := derived(b)) is None:
        if _same_formula(a, b):
            return PROVED
        # What is large in both may cancel in their difference.
        gap = Add((a, Neg(b)))
        if not (over_budget(a) or over_budget(b)) or derived(gap) is None:
            return found
        settled = compare(gap, ZERO, n)
        return check(a, b, settled.index + 1) if isinstance(settled, Difference) else settled
    ring = ring_of(Add((a, b)))
    if p.project_to_context(ring) != q.project_to_context(ring):
        # They differ somewhere, beyond the terms compared.
        first = lazy(sub(a, b)).leading()
        return found if first.vanishes else check(a, b, first.low + 1)
    # Two roots of P differ no later than the first term of dP/dy.
    m = n
    while (slope := value_at(p.derivative("y"), {"y": lazy(a).series}, m)).vanishes:
        if (m := 2 * m) > limits.limit("cancellation"):
            return found
    found = check(a, b, max(n, slope.low + 1))
    return found if isinstance(found, Difference) else PROVED
