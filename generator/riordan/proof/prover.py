"""Whether two series are equal: on their first terms, or for all of them, with a witness.

>>> from riordan.formula.bind.scope import STANDARD
>>> from riordan.formula.write.printer import text
>>> from riordan.series.scalars import symbols
>>> a, b = (STANDARD.read(formula, symbols(["k"])) for formula in ("T[-k]", "1/T[k+1](-z)"))
>>> witness = decide(a, b)
>>> text(witness.z), text(witness.value)
('z(1+z)^k', '1+z')
"""

from dataclasses import dataclass
from functools import lru_cache, partial

from riordan.algebra.elimination.minimal import derived, minimal_polynomial, over_budget
from riordan.algebra.elimination.ring import ring_of, separation
from riordan.algebra.parametrization.parameter import Evaluation, in_one_parameter
from riordan.arrays.solving import solve_for_z
from riordan.errors import InputError
from riordan.formula.bind.portable import portable
from riordan.formula.core.construct import compose, sub, without_names
from riordan.formula.core.polynomials import expanded
from riordan.formula.core.tree import (
    SERIES,
    ZERO,
    Add,
    Apply,
    Call,
    Inverse,
    Neg,
    Node,
    Z,
    is_finite,
    rests_on_a_test,
    symbol_names,
    walk,
)
from riordan.formula.expand.derivative import derivative
from riordan.formula.expand.evaluate import lazy
from riordan.proof.witness import SameDerivative, SameFormula, SameImage, SameInParameter, SameRoot, Witness
from riordan.series.scalars import Scalar
from riordan.series.truncated import Series

_LARGEST_TREE = 3000
_PARTS = (*SERIES, Apply, Inverse)


@dataclass(frozen=True)
class Difference:
    """The first coefficient at which two series differ."""

    index: int
    left: Scalar
    right: Scalar


def difference(a: Series, b: Series) -> Difference | None:
    gap = a - b
    return None if gap.vanishes else Difference(gap.low, a[gap.low], b[gap.low])


def first_difference(a: Node, b: Node, n: int) -> Difference | None:
    return difference(lazy(a).series(n), lazy(b).series(n))


def decide(a: Node, b: Node) -> Witness | Difference | None:
    """Settle whether two series are equal, for all values of their symbols; None if no method applies.

    A series that is known only so far is equal to none, not even to one that is written alike.
    """
    if found := first_difference(a, b, 1):
        return found
    if is_uncertain(a) or is_uncertain(b):
        return None
    if without_names(a) is without_names(b):
        return SameFormula(without_names(a))
    if derived(a) is not None and derived(b) is not None:
        return _by_minimal_polynomials(a, b)
    if witness := _simplify_alike(a, b) or in_a_parameter(a, b) or _same_derivative(a, b):
        return witness
    # What is large in both may cancel in their difference.
    gap = Add((a, Neg(b)))
    if (over_budget(a) or over_budget(b)) and derived(gap) is not None:
        match _by_minimal_polynomials(gap, ZERO):
            case Difference(index):
                return first_difference(a, b, index + 1)
            case SameRoot(polynomial, terms):
                return SameRoot(polynomial, terms, of_difference=True)
    return None


@lru_cache(maxsize=1 << 14)
def is_uncertain(tree: Node) -> bool:
    """Whether some of its terms are not known for certain: those beyond a list, or beyond a test."""
    return is_finite(tree) or rests_on_a_test(tree)


def _by_minimal_polynomials(a: Node, b: Node) -> SameRoot | Difference | None:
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
    return first_difference(a, b, n) or SameRoot(expanded(p), n)


@lru_cache(maxsize=2048)
def in_a_parameter(a: Node, b: Node, with_parts: bool = False) -> Witness | None:
    """That both are one rational function of a parameter and of its powers, logarithms and exponentials."""
    both = Add((a, b))
    if both.size > _LARGEST_TREE:
        return None
    for one, other in ((a, b), (b, a)):
        match other:
            # Without the inverse there is one series fewer to find.
            case Apply(Inverse(h, False), x) if lazy(one).series(1)[0] == 0:
                if images := in_a_parameter(compose(h, one), x, with_parts):
                    return SameImage(h, images)

    def common_value(first: Node, second: Node, value: Evaluation) -> SameInParameter | None:
        field, left = value.field, value(first)
        if not field.equal(left, value(second)):
            return None
        inner = (x for x in walk(both, closed=_PARTS) if isinstance(x, _PARTS)) if with_parts else ()
        parts = tuple((x, field.tree(value(x))) for x in dict.fromkeys(inner))
        return SameInParameter(field.tree(value.z), field.tree(left), parts)

    # The series that is met first chooses the parameter, and the other choice may suit better.
    for first, second in ((a, b), (b, a)):
        if found := in_one_parameter(symbol_names(both), partial(common_value, first, second)):
            return found
    return None


def _same_derivative(a: Node, b: Node) -> SameDerivative | None:
    """Differentiation removes arcsin and arctan, of which the field knows nothing."""
    calls = (node.function for node in walk(Add((a, b))) if isinstance(node, Call))
    if {"arcsin", "arctan"}.isdisjoint(calls):
        return None
    derivatives = in_a_parameter(derivative(a), derivative(b))
    return None if derivatives is None else SameDerivative(derivatives)


def _simplify_alike(a: Node, b: Node) -> SameFormula | None:
    try:
        if (formula := portable(a)) is not None and formula is portable(b):
            return SameFormula(formula)
        x, y = solve_for_z(a, Z), solve_for_z(b, Z)
        if x is not None and y is not None and (formula := portable(x)) and formula is portable(y):
            return SameFormula(formula, of_inverses=True)
    except InputError:  # the simpler formula would need an irrational number
        pass
    return None
