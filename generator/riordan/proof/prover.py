"""Whether two series are equal: on their first terms, or for all of them."""

from dataclasses import dataclass
from enum import Enum, auto

from riordan.algebra.elimination.minimal import derived, minimal_polynomial, over_budget
from riordan.algebra.elimination.ring import ring_of, separation
from riordan.algebra.parametrization.parameter import are_identical
from riordan.arrays.solving import solve_for_z
from riordan.errors import InputError
from riordan.formula.bind.portable import portable
from riordan.formula.core.construct import sub, without_names
from riordan.formula.core.tree import ZERO, Add, Call, Neg, Node, Z, walk
from riordan.formula.expand.derivative import derivative
from riordan.formula.expand.evaluate import lazy
from riordan.series.scalars import Scalar
from riordan.series.truncated import Series


@dataclass(frozen=True)
class Difference:
    """The first coefficient at which two series differ."""

    index: int
    left: Scalar
    right: Scalar


class Same(Enum):
    """Why two series have all their terms in common."""

    FORMULA = auto()
    ROOT = auto()
    PARAMETRIZATION = auto()


def difference(a: Series, b: Series) -> Difference | None:
    gap = a - b
    return None if gap.vanishes else Difference(gap.low, a[gap.low], b[gap.low])


def first_difference(a: Node, b: Node, n: int) -> Difference | None:
    return difference(lazy(a).series(n), lazy(b).series(n))


def decide(a: Node, b: Node) -> Same | Difference | None:
    """Settle whether two series with the same constant term are equal; None if no method applies."""
    if without_names(a) is without_names(b):
        return Same.FORMULA
    if derived(a) is not None and derived(b) is not None:
        return _by_minimal_polynomials(a, b)
    if _simplify_alike(a, b):
        return Same.FORMULA
    if are_identical(a, b) or _same_derivative(a, b):
        return Same.PARAMETRIZATION
    # What is large in both may cancel in their difference.
    gap = Add((a, Neg(b)))
    if (over_budget(a) or over_budget(b)) and derived(gap) is not None:
        found = _by_minimal_polynomials(gap, ZERO)
        return first_difference(a, b, found.index + 1) if isinstance(found, Difference) else found
    return None


def _by_minimal_polynomials(a: Node, b: Node) -> Same | Difference | None:
    ring = ring_of(Add((a, b)))
    p, q = (
        polynomial.project_to_context(ring) for polynomial in (minimal_polynomial(a), minimal_polynomial(b))
    )
    if p != q:
        # They differ somewhere, perhaps out of reach.
        gap = lazy(sub(a, b)).leading()
        return None if gap.vanishes else first_difference(a, b, gap.low + 1)
    n = separation(p, lazy(a).series)
    if n is None:
        return None
    return first_difference(a, b, n) or Same.ROOT


def _same_derivative(a: Node, b: Node) -> bool:
    """Differentiation removes arcsin and arctan, of which the field knows nothing."""
    calls = (node.function for node in walk(Add((a, b))) if isinstance(node, Call))
    return not {"arcsin", "arctan"}.isdisjoint(calls) and are_identical(derivative(a), derivative(b))


def _simplify_alike(a: Node, b: Node) -> bool:
    """Whether the two, or their inverse functions, simplify to one formula."""
    try:
        pairs = [(a, b), (solve_for_z(a, Z), solve_for_z(b, Z))]
        simplified = [(portable(x), portable(y)) for x, y in pairs if x is not None and y is not None]
    except InputError:  # the simpler formula would need an irrational number
        return False
    return any(x is not None and x is y for x, y in simplified)
