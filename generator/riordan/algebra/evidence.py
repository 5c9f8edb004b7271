"""Comparing two series: the comparison proves or refutes their equality where it can."""

from dataclasses import dataclass

from riordan import limits
from riordan.algebra.minimal import derived
from riordan.algebra.ring import ring_of, value_at
from riordan.algebra.status import PROVED, Evidence
from riordan.formula.construct import sub
from riordan.formula.evaluate import lazy
from riordan.formula.tree import Add, Node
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


def compare(a: Node, b: Node, n: int) -> Evidence | Difference:
    """Compare n terms, and then settle the question if both series have minimal polynomials."""
    found = check(a, b, n)
    if found is PROVED or isinstance(found, Difference) or (p := derived(a)) is None or (q := derived(b)) is None:
        return found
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
