"""The terms of one sequence of a member, and nothing else about it.

Most arrays are pseudo-involutions by construction, and their terms come sooner without the algebra, so that
is imported only where it is needed.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from riordan import limits
from riordan.arrays.array import Array
from riordan.arrays.listed import Listed
from riordan.catalog.model import Catalog, Member
from riordan.errors import InputError
from riordan.facts.members.resolve import array_of, blame, first_column
from riordan.facts.members.sequences import NEEDS_B, coefficients, rows_for, terms_of
from riordan.formula.core.tree import Expand, Given, Node
from riordan.series.lazy import Lazy
from riordan.series.scalars import Quotient, Scalar
from riordan.vocabulary import EXPONENTIAL_PAIR, TRIANGLES

if TYPE_CHECKING:
    from riordan.proof.assumptions import Assumptions


@dataclass(frozen=True)
class Listing:
    terms: list[Scalar]
    assumptions: Assumptions
    # Whose terms they are, if they are those of a series.
    of: Listed | None


def with_b_function(array: Array, n: int) -> Array:
    """The array, once it is clear that it has n terms of a B-function."""
    if array.pseudo_involution:
        return array
    from riordan.proof.fact import Refuted
    from riordan.proof.rules import group

    outcome = group.pseudo_involution(array, max(32, 2 * n + 1))
    if isinstance(outcome, Refuted) or outcome.statement.b is None:
        cause = outcome if isinstance(outcome, Refuted) else "here f = -z"
        raise InputError(f"only a pseudo-involution with f'(0) = 1 has a B-function; {cause}")
    return group.with_proof(array, outcome)


def checked_b_function(array: Array) -> Node:
    """B. If the array is not proved to be a pseudo-involution, that is checked for each term asked for."""
    array = with_b_function(array, 0)
    if array.pseudo_involution or array.given_b is not None:
        return array.b_function
    return CheckedBFunction(array.g, array.f)


class CheckedBFunction(Given):
    g: Node
    f: Node
    label = "B"

    def expansion(self, lazy: Expand) -> Lazy:
        return Lazy(lambda n: lazy(with_b_function(Array(self.g, self.f), n).b_function).series(n))


def listing(catalog: Catalog, member: Member, name: str, n: int) -> Listing:
    """n terms, or as many as a definition by terms determines."""
    family = catalog.families[member.family]
    unit, size = ("rows", rows_for(name, n)) if name in (*TRIANGLES, "production") else ("terms", n)
    limits.check(unit, size, f"the number of {unit}")
    if name == "central":
        limits.check("rows", n, "the number of central coefficients")
    symbolic = any(isinstance(value, Quotient) for value in member.values.values())
    if symbolic:
        limits.check("symbolic-terms", size, f"the number of {unit} with symbols")
    if name == "g" and (g := first_column(catalog, family, member.values)) is not None:
        with blame(family.place, family, member.values):
            terms = coefficients(g, n, family.definition.exponential)
            of = Listed(g, family.definition.exponential)
            if not symbolic:
                return Listing(terms, frozenset(), of)
            from riordan.proof.assumptions import assumed_by

            return Listing(terms, assumed_by(g), of)
    array = array_of(catalog, family, member.values)
    with blame(family.place, family, member.values):
        array = with_b_function(array, n) if name in NEEDS_B else array
        terms = terms_of(array, name, n)
        if not symbolic:
            return Listing(terms, frozenset(), _listed(array, name))
        from riordan.proof.assumptions import assumed_by_array

        return Listing(terms, assumed_by_array(array), _listed(array, name))


def terms_needed(transform: str, n: int) -> int:
    """For n terms of a transform. Somos's rule is fitted to n determinants."""
    return {"jacobi-level": 2 * n, "jacobi-fall": 2 * n + 1, "stieltjes": n + 1}.get(transform, 2 * n - 1)


def _listed(array: Array, name: str) -> Listed | None:
    if name in ("g", "f", "row_sums"):
        return Listed(getattr(array, name), array.exponential)
    if name.startswith("column_"):
        return Listed(array.column(int(name.removeprefix("column_"))), array.exponential)
    return Listed(array.series(name)) if name in ("B", "A", "Z", *EXPONENTIAL_PAIR) else None
