from fractions import Fraction
from math import comb

import flint
import pytest
from flint import fmpq
from hypothesis import given
from hypothesis import strategies as st

import plain
from riordan.errors import InputError
from riordan.series.truncated import Indeterminate, Series

lists = st.lists(st.integers(-4, 4), min_size=1, max_size=14)


def fractions(series):
    return [Fraction(str(c)) for c in series.coefficients()]


def test_a_coefficient_past_the_precision_is_refused():
    assert Series.of([1, 0, 0]).coefficients() == [1, 0, 0]
    with pytest.raises(Indeterminate):
        Series.of([1, 0, 0])[3]


def test_flints_global_cap_is_neither_obeyed_nor_changed():
    cap, z = flint.ctx.cap, Series.z(40)
    assert ((1 - 4 * z) ** fmpq(-1, 2)).coefficients(40) == [comb(2 * n, n) for n in range(40)]
    assert flint.ctx.cap == cap


def test_division_by_z_loses_precision():
    z = Series.z(5)
    assert ((1 - (1 - 4 * z) ** fmpq(1, 2)) / (2 * z)).coefficients() == [1, 1, 2, 5, 14]


@pytest.mark.parametrize("start", [[1, 1], [0, 0, 1]])
def test_only_an_invertible_series_is_reverted(start):
    with pytest.raises(InputError, match="compositional inverse"):
        Series.of(start).reversion()


@given(lists, lists)
def test_arithmetic_agrees_with_fractions(a, b):
    n = min(len(a), len(b))
    x, y, unit, inner = Series.of(a), Series.of(b), [3, *b[1:]], [0, *b[1:]]
    assert fractions((x * y).truncate(n)) == plain.mul(a, b)
    assert fractions((x / Series.of(unit)).truncate(n)) == plain.mul(a, plain.reciprocal(unit))
    assert fractions(x.compose(Series.of(inner)).truncate(n)) == plain.at(a, plain.padded(inner, n))


@given(lists, lists, lists)
def test_no_result_depends_on_unknown_terms(a, b, more):
    for operation in (
        lambda x, y: x * y,
        lambda x, y: x - y,
        lambda x, y: x.compose(y.shift(1)),
        lambda x, y: x**3 / (1 + y.shift(2)),
        lambda x, y: x.derivative(),
    ):
        short = operation(Series.of(a), Series.of(b))
        assert (
            operation(Series.of(a + more), Series.of(b + more)).coefficients(short.prec)
            == short.coefficients()
        )
