"""The terms of one sequence of a member, and nothing else about it.

Most arrays are pseudo-involutions by construction, and their terms come sooner without the algebra, so that
is imported only where it is needed.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from riordan import limits
from riordan.arrays.array import Array
from riordan.catalog.model import Catalog, Member
from riordan.errors import InputError
from riordan.facts.members.resolve import array_of, blame, first_column
from riordan.facts.members.sequences import NEEDS_B, coefficients, rows_for, terms_of
from riordan.formula.core.tree import Expand, Given, Node
from riordan.notes import note
from riordan.series.lazy import Lazy
from riordan.series.scalars import Quotient, Scalar
from riordan.vocabulary import TRIANGLES

if TYPE_CHECKING:
    from riordan.proof.assumptions import Assumptions


@dataclass(frozen=True)
class Listing:
    terms: list[Scalar]
    assumptions: Assumptions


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
            if not symbolic:
                return Listing(terms, frozenset())
            from riordan.proof.assumptions import assumed_by

            return Listing(terms, assumed_by(g))
    array = array_of(catalog, family, member.values)
    with blame(family.place, family, member.values):
        terms = terms_of(with_b_function(array, n) if name in NEEDS_B else array, name, n)
        if not symbolic:
            return Listing(terms, frozenset())
        from riordan.proof.assumptions import assumed_by_array

        return Listing(terms, assumed_by_array(array))


def terms_needed(transform: str, n: int) -> int:
    """For n terms of a transform. Somos's rule is fitted to n determinants."""
    return {"jacobi-level": 2 * n, "jacobi-fall": 2 * n + 1, "stieltjes": n + 1}.get(transform, 2 * n - 1)


def transformed(terms: list[Scalar], transform: str) -> list[Scalar]:
    """A continued fraction that ends gives fewer terms, and then its last numerator is 0."""
    from riordan.series import moments

    if transform == "hankel":
        return moments.hankel(terms)
    if transform == "stieltjes":
        if (found := moments.stieltjes(terms)) is None:
            raise InputError(
                "there is no Stieltjes continued fraction: a determinant that it divides by is 0"
            )
        return found
    if transform == "somos":
        from riordan.proof.rules.moments import fit_somos

        if (fact := fit_somos(moments.hankel(terms))) is None:
            raise InputError("no single Somos-4 rule fits the Hankel determinants, with some to spare")
        note(
            "h(n) h(n-4) = α h(n-1) h(n-3) + β h(n-2)^2 for the Hankel determinants, with these α and β, is "
            f"a guess, confirmed by {fact.mark.count} spare terms."
        )
        return [fact.statement.alpha, fact.statement.beta]
    if (fraction := moments.jacobi(terms)) is None:
        raise InputError("there is no Jacobi continued fraction: a Hankel determinant is 0")
    return fraction.level if transform == "jacobi-level" else fraction.fall
