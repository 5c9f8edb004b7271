"""A triangle of which nothing is stated."""

import gzip
import re
from fractions import Fraction
from math import comb, factorial

import pytest

import plain
import printed
from manuscripts import ballots, binomials, changed
from riordan.audit.mending import Slip
from riordan.audit.verdict import judge
from support import shared


def accusations(rows, known=()):
    verdict = judge(rows, {}, known)
    return [] if verdict.is_question else [(x.row, x.column, x.expected) for x in verdict.slips]


@pytest.mark.parametrize("text", [x[-1] for x in printed.MATRICES])
def test_a_slip_in_any_entry_of_the_papers_arrays_is_named_or_asked_about(known, text):
    rows = printed.rows(text)[:7]
    last = len(rows) - 1
    for n, k in ((n, k) for n, row in enumerate(rows) for k in range(len(row))):
        verdict = judge(changed(rows, n, k, rows[n][k] + 90), {}, known)
        # No other entry depends on these three, so the triangle is still a Riordan array.
        # Nor does a fifth row confirm itself.
        if (n, k) in ((last - 1, 0), (last, 0), (last, 1)) or n == last == 4:
            assert verdict.is_question or not verdict.slips
        else:
            # No row bears out a change in the last.
            assert not verdict.is_question or n == last
            assert (n, k, rows[n][k]) in [(x.row, x.column, x.expected) for x in verdict.slips]


def test_slips_are_found_without_the_catalog():
    rows = ballots(9)
    for places in (
        [(1, 1)],
        [(2, 1)],
        [(7, 3)],
        [(4, 1), (5, 2)],
        [(3, 2), (8, 5)],
        [(3, 0), (4, 3), (6, 1)],
    ):
        slipped = rows
        for n, k in places:
            slipped = changed(slipped, n, k, 1000 + n)
        assert accusations(slipped) == [(n, k, rows[n][k]) for n, k in places]


def test_another_first_column_is_a_slip_only_in_a_pseudo_involution():
    for n in range(6):
        assert accusations(changed(ballots(8), n, 0, 77)) == []
        assert accusations(changed(binomials(7, 8), n, 0, 77)) == [(n, 0, 7**n)]


def test_slips_that_no_row_confirms_are_a_question(known):
    verdict = judge(changed(changed(binomials(1), 4, 2, 7), 5, 3, 11), {}, known)
    assert verdict.is_question and [x.expected for x in verdict.slips] == [6, 10]


# From the OEIS. Each is a few changes from a Riordan array, and is right as it stands.
NEAR_MISSES = {
    "A034932": "1; 1 1; 1 2 1; 1 3 3 1; 1 4 6 4 1; 1 5 10 10 5 1; 1 6 15 4 15 6 1",
    "A054531": "1; 2 1; 3 3 1; 4 2 4 1; 5 5 5 5 1; 6 3 2 3 6 1",
    "A080381": "1; 1 1; 1 2 1; 1 3 3 1; 1 2 6 2 1; 1 5 10 10 5 1",
    "A080396": "1; 1 1; 1 2 1; 1 3 3 1; 1 2 6 2 1; 1 5 10 10 5 1; 1 6 15 10 15 6 1; 1 7 21 35 35 21 7 1",
    "A108363": "1; 1 1; 1 2 1; 1 3 3 1; 1 4 6 4 1; 1 5 10 10 5 1; 1 6 15 20 16 6 1",
    "A120885": "1; 2 1; 3 2 1; 4 2 2 1; 5 3 2 2 1; 6 3 2 2 2 1",
    "A140822": "1; 1 1; 1 2 1; 1 3 3 1; 1 4 6 4 1; 1 5 5 5 5 1; 1 6 15 20 15 6 1",
    "A144398": "1; 1 1; 1 2 1; 1 3 3 1; 1 4 6 4 1; 1 5 10 10 5 1; 1 6 15 0 15 6 1",
    "A234575": "1; 2 1; 3 2 1; 4 2 2 1; 5 3 3 2 1; 6 3 2 3 2 1",
    "A271187": "1; 1 1; 1 2 1; 1 3 3 1; 1 1 6 1 1; 1 5 10 10 5 1; 1 6 15 5 15 6 1; 1 7 21 35 35 21 7 1",
    "A352650": "1; 0 1; 1 1 1; 2 4 2 1; 9 15 9 3 1; 44 76 44 16 4 1; 265 455 265 95 25 5 1",
}


@pytest.mark.parametrize("name", NEAR_MISSES)
def test_another_triangle_of_the_oeis_gets_a_question(known, name):
    rows = [list(map(int, row.split())) for row in NEAR_MISSES[name].split(";")]
    assert judge(rows, {}, known).is_question
    assert not any(accusations(rows[:size], known) for size in range(5, len(rows)))


def test_any_wrong_entry_in_row_5_of_8_rows_of_pascals_triangle_is_a_slip(known):
    for k in range(6):
        assert accusations(changed(binomials(1, 8), 5, k, comb(5, k) + 1), known) == [(5, k, comb(5, k))]


def test_in_the_last_row_only_a_misprint_is_a_slip(known):
    for found in (162, 136, 26, 1226):
        assert accusations(changed(binomials(1, 10), 9, 4, found), known) == [(9, 4, 126)]
    for found in (0, 62, 621):
        assert judge(changed(binomials(1, 10), 9, 4, found), {}, known).is_question
    assert not Slip(6, 4, 16, 15).is_a_misprint


def test_the_rascal_triangle(known):
    rows = [[k * (n - k) + 1 for k in range(n + 1)] for n in range(8)]
    assert not any(accusations(rows[:size], known) for size in (5, 6, 7, 8))


def test_a_triangle_that_only_starts_like_a_riordan_array():
    # A104684, whose first six rows are two changes from one.
    rows = [[comb(n, k) * comb(2 * n - k, n) for k in range(n + 1)] for n in range(8)]
    assert not any(accusations(rows[:size]) for size in (5, 6, 7, 8))


@pytest.mark.parametrize("size", [4, 5, 6, 8])
def test_something_else_is_no_error(known, size):
    narayana = [[comb(n + 1, k) * comb(n + 1, k + 1) // (n + 1) for k in range(n + 1)] for n in range(size)]
    eulerian = [
        [sum((-1) ** j * comb(n + 2, j) * (k + 1 - j) ** (n + 1) for j in range(k + 1)) for k in range(n + 1)]
        for n in range(size)
    ]
    for rows in (narayana, eulerian, ballots(size), [[0] * (n + 1) for n in range(size)]):
        assert accusations(rows, known) == []
    assert "ordinary" in judge(ballots(size), {}, known).kinds


def is_riordan(rows, exponential):
    """Whether the first two columns make the others."""
    g, gf = (
        [Fraction(row[k], factorial(n) if exponential else 1) if k <= n else 0 for n, row in enumerate(rows)]
        for k in (0, 1)
    )
    if g[0] == 0 or gf[1] == 0:
        return False
    return plain.matrix(g, plain.mul(gf, plain.reciprocal(g)), exponential) == rows


def test_no_riordan_array_of_the_oeis_gets_a_slip(known):
    with gzip.open(shared("oeis") / "names.gz", "rt", encoding="utf-8") as file:
        ids = {line[:7] for line in file if re.search("Riordan (array|matrix)", line)}
    with gzip.open(shared("oeis") / "stripped.gz", "rt") as file:
        entries = [list(map(int, line[9:].split(",")[:-1])) for line in file if line[:7] in ids]
    triangles = [[x[n * (n + 1) // 2 :][: n + 1] for n in range(8)] for x in entries if len(x) >= 36]
    correct = [rows for rows in triangles if is_riordan(rows, False) or is_riordan(rows, True)]
    assert len(correct) > 250
    for size in (5, 6, 7, 8):
        assert [rows for rows in correct if accusations(rows[:size], known)] == []
