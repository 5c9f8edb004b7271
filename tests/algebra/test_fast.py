"""Each fast route against the plain one: reversion, composition and column products."""

import pytest
from flint import fmpq
from hypothesis import given, settings
from hypothesis import strategies as st

import plain
from riordan import RiordanArray
from riordan.algebra.holonomic.fast import by_newton, many_rows, many_terms
from riordan.arrays.companion import b_by_reversion, companion_by_reversion
from riordan.formula.bind.scope import STANDARD
from riordan.formula.expand.evaluate import lazy
from riordan.series.truncated import Series
from strategies import small, vanishing

few = settings(max_examples=8)
gammas = st.lists(small, min_size=2, max_size=4).filter(sum).map(plain.polynomial)


def plain_route(array, n):
    g = lazy(array.g).series(n + 4)
    f = companion_by_reversion(g).truncate(n)
    return f.coefficients(), b_by_reversion(f).coefficients()


@few
@given(gammas)
def test_recurrences_and_newton_on_the_minimal_polynomial(gamma):
    array = RiordanArray.from_gamma(gamma)._array
    f, b = plain_route(array, 301)
    assert (many_terms(array.f, 301), many_terms(array.b_function, 150)) == (f, b)
    assert by_newton(array.b_function, 150) == b


@few
@given(vanishing)
def test_evaluation_against_composition(h):
    tree, x = STANDARD.read(h), Series.of([0, -2, fmpq(1, 3), 1], 90)
    assert lazy(tree).at(x, 90).coefficients() == lazy(tree).series(90).compose(x).coefficients(90)


@pytest.mark.parametrize(
    "g",
    [
        "exp(exp(z)-1)",
        "g = exp(z(1+g))",
        "exp(z*exp(z))",
        "1 + sin(z) + z^2",
        "exp(z^3 + z^4)",
        "g = 1 + z*cos(z*g)",
    ],
)
def test_transcendental_companions_and_b_functions(g):
    array = RiordanArray(g)._array
    assert (
        lazy(array.f).series(101).coefficients(),
        lazy(array.b_function).series(50).coefficients(),
    ) == plain_route(array, 101)


def test_b_from_f_alone():
    pair = RiordanArray("1", "log(1/(2-exp(z)))")._array
    assert (
        lazy(pair.b_function).series(50).coefficients()
        == plain_route(RiordanArray("exp(exp(z)-1)")._array, 101)[1]
    )


@few
@given(gammas, st.booleans())
def test_rows_by_recurrence(gamma, exponential):
    array = RiordanArray.from_gamma(f"({gamma})/2" if exponential else gamma, exponential=exponential)._array
    assert many_rows(array, 76) == array.matrix(76)


def test_a_recurrence_whose_leading_coefficient_vanishes_late():
    expected = lazy(STANDARD.read("(1-4z)^(1/2)")).series(200) ** 61
    assert many_terms(STANDARD.read("z^7 + (1-4z)^(61/2)"), 200) == (
        expected + Series.z(200, 7)
    ).coefficients(200)
