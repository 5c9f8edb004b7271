"""The sequences of an array as they are listed: n! [z^n] for the series of an exponential one."""

from collections.abc import Callable
from itertools import accumulate, count

from riordan.arrays.array import Array
from riordan.arrays.companion import BFunction
from riordan.arrays.triangle import Rows, beta_sequence
from riordan.errors import InputError
from riordan.formula.core.tree import Node
from riordan.formula.expand.evaluate import lazy
from riordan.series.lazy import SHORT
from riordan.series.scalars import Scalar, factorial
from riordan.vocabulary import EXPONENTIAL_PAIR

NEEDS_B = ("B", "beta")
# The OEIS is compared with the shortest start of a sequence that reaches either size.
# Lock files hold digests of these, so the sizes cannot change.
SAMPLE_TERMS, SAMPLE_CHARACTERS = 128, 640


def coefficients(tree: Node, n: int, exponential: bool = False) -> list[Scalar]:
    # n terms of B rest on 2n of f, so its minimal polynomial pays off sooner.
    if n > (SHORT // 2 if isinstance(tree, BFunction) else 2 * SHORT):
        from riordan.algebra.holonomic.fast import (
            many_terms,  # few terms need no algebra, and start faster without
        )

        found = many_terms(tree, n)
    else:
        found = lazy(tree).series(n).coefficients()
    if not exponential:
        return found
    factorials = accumulate(range(1, n), lambda a, b: a * b, initial=factorial(0))
    return [c * scale for c, scale in zip(found, factorials)]


def rows_of(array: Array, n: int) -> Rows:
    if n <= SHORT:
        return array.matrix(n)
    from riordan.algebra.holonomic.fast import many_rows

    return many_rows(array, n)


def entries_in(name: str, rows: int) -> int:
    """Row n of a triangle has n + 1 entries, and that of a production matrix one more."""
    return rows * (rows + 1) // 2 + (rows if name == "production" else 0)


def rows_for(name: str, entries: int) -> int:
    return next(rows for rows in count() if entries_in(name, rows) >= entries)


def by_rows(array: Array, n: int) -> list[Scalar]:
    return [entry for row in rows_of(array, rows_for("matrix", n)) for entry in row][:n]


def terms_of(array: Array, name: str, n: int) -> list[Scalar]:
    """n terms of one of the LISTINGS, or as many as are known."""
    if name in EXPONENTIAL_PAIR and not array.exponential:
        raise InputError(
            f"only an exponential array has {name}; A and Z make the production matrix of this one"
        )
    match name:
        case "matrix" | "inverse":
            return by_rows(array if name == "matrix" else array.inverse(), n)
        case "square":
            return by_rows(array * array, n)
        case "central":
            return array.central_coefficients(n)
        case "production":
            return [entry for row in array.production_matrix(rows_for(name, n)) for entry in row][:n]
        case "beta":
            return beta_sequence(coefficients(array.b_function, n))
        case "B" | "A" | "Z" | "exp_A" | "exp_Z":
            return coefficients(array.series(name), n)
        case "antidiagonal_sums":
            return array.antidiagonal_sums(n)
        case "g" | "f" | "row_sums":
            return coefficients(getattr(array, name), n, array.exponential)
    return coefficients(array.column(int(name.removeprefix("column_"))), n, array.exponential)


def first_of(terms: list[str]) -> tuple[str, ...]:
    """The shortest start that has enough characters, or all."""
    sizes = enumerate(accumulate(len(term) + 1 for term in terms), 1)
    return tuple(terms[: next((length for length, size in sizes if size >= SAMPLE_CHARACTERS), None)])


def sample(terms: Callable[[int], list[Scalar]]) -> tuple[str, ...]:
    n = 32
    while True:
        found = [str(term) for term in terms(n)]
        size = sum(len(term) + 1 for term in found)
        if size >= SAMPLE_CHARACTERS or n == SAMPLE_TERMS or len(found) < n:
            return first_of(found)
        # Enough if the terms grow exponentially, when their total length grows as n^2.
        n = min(SAMPLE_TERMS, 4 + int(1.1 * n * (SAMPLE_CHARACTERS / size) ** 0.5))
