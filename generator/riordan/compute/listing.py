"""The terms of one sequence of a member, and nothing else about it."""

from dataclasses import replace

from riordan import limits
from riordan.arrays.array import Array
from riordan.catalog.model import Catalog, Member
from riordan.compute.resolve import array_of, blame
from riordan.compute.sequences import NEEDS_B, rows_for, terms_of
from riordan.errors import InputError
from riordan.formula.evaluate import lazy
from riordan.formula.printer import explicit
from riordan.formula.tree import Number
from riordan.series.scalars import Quotient, decimal
from riordan.vocabulary import TRIANGLES


def with_b_function(array: Array, n: int) -> Array:
    """The array, once it is clear that it has n terms of a B-function."""
    if array.proved:
        return array
    from riordan.algebra.status import PROVED  # most arrays are proved, and start faster without the algebra
    from riordan.compute.verify import pseudo_involution

    verdict = pseudo_involution(array, 32, 2 * n + 1)
    if isinstance(verdict, str) or lazy(array.f).series(2)[1] != 1:
        cause = verdict if isinstance(verdict, str) else "here f = -z"
        raise InputError(f"only a pseudo-involution with f'(0) = 1 has a B-function; {cause}")
    return replace(array, proved=verdict == PROVED)


def listing(catalog: Catalog, member: Member, name: str, n: int) -> list[str]:
    """n terms, or as many as a definition by terms determines."""
    family = catalog.families[member.family]
    unit, size = ("rows", rows_for(n)) if name in TRIANGLES else ("terms", n)
    limits.check(unit, size, f"the number of {unit}")
    if any(isinstance(value, Quotient) for value in member.values.values()):
        limits.check("symbolic-terms", size, f"the number of {unit} with symbols")
    array = array_of(catalog, family, member.values)
    with blame(family.place, family, member.values):
        array = with_b_function(array, n) if name in NEEDS_B else array
        return [
            explicit(Number(x)) if isinstance(x, Quotient) else decimal(x) for x in terms_of(array, name, n)
        ]
