"""Triangles of numbers: from a pair of series, between the three scalings, and under the B-rule."""

from collections.abc import Iterator, Sequence
from typing import Literal

from flint import fmpq, fmpq_poly, fmpz

from riordan.series.scalars import Scalar, factorial
from riordan.series.truncated import Series

Rows = list[list[Scalar]]
Scaling = Literal["ordinary", "exponential", "reduced"]


def weight(scaling: Scaling, n: int, k: int) -> fmpz:
    """The factor between [z^n] g f^k and the entry: Equations (11) and (12)."""
    if scaling == "ordinary":
        return fmpz(1)
    return factorial(n - k) if scaling == "reduced" else fmpz(k + 1).rising(n - k)


def scaled(rows: Rows, scaling: Scaling) -> Rows:
    if scaling == "ordinary":
        return rows
    return [[entry * weight(scaling, n, k) for k, entry in enumerate(row)] for n, row in enumerate(rows)]


def entries(g: Series, f: Series) -> Rows:
    """[z^n] g f^k, in as many rows as are known."""
    size = min(g.prec, f.prec)
    rows: Rows = [[] for _ in range(size)]
    column = g.truncate(size)
    for k in range(size):
        for n in range(k, size):
            rows[n].append(column[n])
        column = column.truncate(size - 1) * f
    return rows


def pair_of(rows: Sequence[Sequence[Scalar]], scaling: Scaling) -> tuple[Series, Series]:
    """The only g and f that can give the first two columns. The first entry must not be 0."""
    g, second = (
        Series.of(
            [fmpq(0) + row[k] / weight(scaling, n, k) if k <= n else fmpq(0) for n, row in enumerate(rows)]
        )
        for k in (0, 1)
    )
    return g, second / g


def produced(production: Sequence[Sequence[Scalar]]) -> Rows:
    """The rows that start with 1, each the one before it times the production matrix."""
    rows: Rows = [[fmpq(1)]]
    for n in range(len(production)):
        rows.append(
            [sum(rows[n][j] * production[j][k] for j in range(max(k - 1, 0), n + 1)) for k in range(n + 2)]
        )
    return rows


def rows_of_delta(levels: Sequence[tuple[Scalar, Scalar]], size: int) -> Rows:
    """Row n counts the Dyck paths of 2n steps, in which a fall to height h weighs r + s y for level h."""
    weights, zero = [fmpq_poly(list(level)) for level in levels], fmpq_poly()
    paths, rows = {0: fmpq_poly([1])}, []
    for step in range(2 * size - 1):
        if step % 2 == 0:
            rows.append([paths[0][k] for k in range(step // 2 + 1)])
        paths = {
            h: paths.get(h - 1, zero) + (paths[h + 1] * weights[h] if h + 1 in paths else zero)
            for h in range(len(weights) + 1)
        }
    return rows


def b_rule_places(n: int, k: int) -> list[tuple[int, int]]:
    """The entries that b_0, b_1, ... multiply in the rule for the entry (n, k)."""
    return [(n - 1 - j, k + j) for j in range((n - k + 1) // 2)]


def b_rule(b: Sequence[Scalar], n: int, k: int, scaling: Scaling) -> Iterator[tuple[Scalar, int, int]]:
    """The weights and places of the entries whose sum is the entry (n, k), for k ≥ 1.

    This is Equation (10), or with the beta-sequence for `b` Equation (14).
    """
    yield fmpq(1), n - 1, k - 1
    for j, place in enumerate(b_rule_places(n, k)):
        yield b[j] * (fmpz.bin_uiui(n - k, 2 * j + 1) if scaling == "reduced" else 1), *place


def beta_sequence(b: Sequence[Scalar]) -> list[Scalar]:
    return [term * factorial(2 * j + 1) for j, term in enumerate(b)]


def pseudo_involution_defects(g: Series, f: Series) -> list[tuple[str, Series, Series]]:
    """The two identities of a pseudo-involution, each with its left side and its right side."""
    n = min(g.prec, f.prec)
    return [
        ("g·g(-f) = 1", g * g.compose(-f), Series.of([1], n)),
        ("f(-f) = -z", f.compose(-f), Series.of([0, -1], f.prec)),
    ]


def is_pseudo_involution(g: Series, f: Series) -> bool:
    return all((left - right).vanishes for _, left, right in pseudo_involution_defects(g, f))
