from fractions import Fraction
from math import comb

import pytest

from riordan import RiordanArray, family, series
from riordan.notes import Note

pytestmark = pytest.mark.filterwarnings("error::riordan.notes.Note")
CATALAN = [comb(2 * n, n) // (n + 1) for n in range(100)]


def assert_equal(a, b):
    assert a == b and b == a and not (a != b) and hash(a) == hash(b)  # noqa: SIM202


@pytest.mark.parametrize(
    ("left", "right"),
    [("z", "z"), ("C", "1 + z*C^2"), ("C", "(1-sqrt(1-4z))/(2z)"), ("exp(z)^2", "exp(2z)"), ("0", "z-z")],
)
def test_what_is_proved_is_equal_in_silence(left, right):
    assert_equal(series(left), series(right))


@pytest.mark.parametrize(
    ("left", "right"),
    [
        ("z", "2z"),
        ("C", "C + z^300"),
        ([*CATALAN, 0], "C"),
        ([1, 1, 2], [1, 1, 3, 5]),
        ("exp(z)", "exp(z) + z^100"),
    ],
)
def test_one_term_tells_series_apart(left, right):
    assert series(left) != series(right)


@pytest.mark.parametrize(
    ("left", "right", "last"),
    [([1], "C", 0), (CATALAN, "C", 99), ([1, 1], [1, 1, 5], 1), ([1, 2], [1, 2], 1)],
)
def test_a_list_agrees_only_as_far_as_it_goes(left, right, last):
    with pytest.warns(Note, match=rf"as far as z\^{last}; that they are equal is not proved"):
        assert_equal(series(left), series(right))


def test_numbers_and_other_types():
    assert_equal(series("1"), 1)
    assert_equal(series("C - z*C^2 - 1/2"), Fraction(1, 2))
    assert series("1+z") != 1
    for other in ("1", [1], 1.0, None, RiordanArray("1", "z")):
        assert series("1").__eq__(other) is NotImplemented
    assert RiordanArray("1", "z").__eq__(1) is NotImplemented


def test_arrays():
    trees = family("k-ary-trees", k=3)
    assert_equal(trees.f, series("z") * trees.g**5)
    assert_equal(trees, RiordanArray.from_gamma("z^3"))
    assert_equal(trees * trees.inverse(), RiordanArray(1, "z"))
    assert len({trees, RiordanArray("T[3]"), RiordanArray("T[3]", "z"), trees.inverse()}) == 3


def test_the_two_kinds_are_compared_as_matrices():
    ordinary, exponential = (
        RiordanArray("5/(1-2z)", "3z/(1-2z)"),
        RiordanArray("5exp(2z)", "3z", exponential=True),
    )
    assert ordinary.matrix(9) == exponential.matrix(9)
    assert_equal(ordinary, exponential)
    assert ordinary != RiordanArray(ordinary.g, ordinary.f, exponential=True)
    with pytest.warns(Note, match="as far as row 2"):
        assert_equal(RiordanArray([5, 10, 20], [0, 3, 6]), exponential)
    assert RiordanArray([5, 10, 21], [0, 3, 6]) != exponential


def test_what_no_method_decides_is_checked():
    with pytest.warns(Note, match=r"as far as z\^63"):
        assert_equal(series("Sum_{k>=0} z^(k^2)"), series("1 + Sum_{k>=1} z^(k^2)"))
