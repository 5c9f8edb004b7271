from fractions import Fraction
from itertools import pairwise
from math import comb, factorial

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import plain
from riordan import RiordanArray, RiordanError, darga, series
from strategies import small

N = 7
tails = st.lists(small, max_size=4)
pairs = st.tuples(tails.map(lambda t: [2, *t]), tails.map(lambda t: [0, -1, *t]))
gammas = st.lists(small, min_size=1, max_size=5).filter(sum)


def made(pair, exponential):
    ours = RiordanArray(*map(plain.polynomial, pair), exponential=exponential)
    return ours, plain.matrix(*(plain.padded(x, N + 1) for x in pair), exponential)


@given(pairs, pairs, st.booleans())
def test_the_group_laws_are_those_of_matrices(p, q, exponential):
    (a, rows_a), (b, rows_b) = made(p, exponential), made(q, exponential)
    assert a.matrix(N + 1) == rows_a
    assert plain.square((a * b).matrix(N + 1)) == plain.product(rows_a, rows_b)
    identity = [[int(n == k) for k in range(N + 1)] for n in range(N + 1)]
    assert plain.product(a.inverse().matrix(N + 1), rows_a) == identity
    assert ((a * b) * a).matrix(N) == (a * (b * a)).matrix(N)


@given(pairs, tails, st.booleans())
def test_action_production_matrix_and_sums(pair, h, exponential):
    array, rows = made(pair, exponential)
    column = [[c * (factorial(n) if exponential else 1)] for n, c in enumerate(plain.padded(h, N + 1))]
    acted = array(plain.polynomial([*h, 0])).terms(N + 1, exponential=exponential)
    assert [[x] for x in acted] == plain.product(rows, column)
    assert plain.product(rows[:N], array.production_matrix(N)) == plain.square(rows)[1:]
    assert array.sequence("row_sums", N) == [sum(row) for row in rows[:N]]
    assert array.sequence("antidiagonal_sums", N) == [
        sum(rows[n - k][k] for k in range(n // 2 + 1)) for n in range(N)
    ]


@given(pairs)
def test_the_a_and_z_sequences_make_each_row_from_the_last(pair):
    array, rows = made(pair, False)
    a, z = array.a_function().terms(N), array.z_function().terms(N)
    for above, row in pairwise(rows):
        made_row = [sum(c * x for c, x in zip(a, above[k:])) for k in range(len(above))]
        assert row == [sum(c * x for c, x in zip(z, above)), *made_row]


@given(gammas, st.booleans())
def test_random_gamma_against_fractions(gamma, exponent):
    array = (RiordanArray.from_exp_gamma if exponent else RiordanArray.from_gamma)(plain.polynomial(gamma))
    g = plain.solve_gamma(gamma, 11, exponent)
    f = plain.companion(g)
    assert (array.g.terms(11), array.f.terms(11)) == (g, f)
    assert array.matrix(11) == plain.matrix(g, f, exponent)
    assert array.b_function().terms(5) == plain.b_sequence(f)
    assert array.inverse().matrix(6) == [
        [(-1) ** (n - k) * x for k, x in enumerate(row)] for n, row in enumerate(array.matrix(6))
    ]


@given(st.sampled_from([1, 3, 5]), small.filter(bool), tails)
def test_the_companion_when_g_starts_late(m, lead, tail):
    g = [1, *[0] * (m - 1), lead, *tail]
    assert RiordanArray(plain.polynomial(g)).f.terms(9) == plain.companion(plain.padded(g, 8 + m))


@given(st.lists(small, min_size=1, max_size=4))
def test_f_comes_back_from_b(b):
    assert plain.b_sequence(RiordanArray.from_b(plain.polynomial(b)).f.terms(11)) == plain.padded(b, 5)
    assert plain.b_sequence(RiordanArray.from_b(b).f.terms(2 * len(b) + 1)) == b


@given(gammas, tails, st.sampled_from([1, 3, 5]), st.sampled_from([-1, 2, Fraction(1, 3)]))
def test_constructions_give_the_companion_of_their_g(gamma, tail, q, p):
    array = RiordanArray.from_gamma(plain.polynomial(gamma))
    for other in (
        array.pseudo_conjugate(plain.polynomial([0, 2, *tail])),
        array.aerate(q),
        array.power_of_g(p),
    ):
        assert other.f.terms(7) == plain.companion(plain.padded(other.g.terms(12), 12))[:7]


@given(gammas, st.integers(0, 3))
def test_the_darga_of_a_polynomial(half, low):
    assume(half[0] != 0)
    assert darga(plain.polynomial([0] * low + half + half[::-1])) == 2 * low + 2 * len(half) - 1


def test_no_darga_without_a_palindrome():
    assert darga("1 + 2z") is None
    assert darga("sqrt(z)*(1+z)^(1/1)/(1+z^2)") == 0


@pytest.mark.parametrize(
    ("g", "f", "expected"),
    [
        ("1", "zC", {"Lagrange": None}),
        ("C", "z", {"Appell": None, "k-Bell": 0}),
        ("C", "zC", {"Bell": None, "k-Bell": 1}),
        ("C^2", "z/C", {"k-Bell": Fraction(-1, 2)}),
        ("1+z^2", "z+z^5", {"checkerboard": None, "k-checkerboard": 2}),
        ("1+z^3", "z+z^7", {"k-checkerboard": 3}),
        ("1+2z", "z+z^2", {"derivative": None}),
        ("(1+2z)/(1+z)", "z+z^2", {"hitting time": None}),
        ("C", "z+z^2", {}),
    ],
)
def test_subgroups(g, f, expected):
    assert RiordanArray(g, f).subgroups() == expected


def test_the_reduced_array_and_its_rule():
    array = RiordanArray.from_exp_gamma("1+z")
    alpha, beta = array.reduced(8), array.sequence("beta", 4)
    assert beta[:3] == [2, 8, 192]
    for n in range(7):
        for k in range(n + 1):
            terms = (
                comb(n - k, 2 * j + 1) * beta[j] * alpha[n - j][k + j + 1] for j in range((n - k + 1) // 2)
            )
            assert alpha[n + 1][k + 1] == alpha[n][k] + sum(terms)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: RiordanArray("1/(1-z^2)"), "no companion.*z\\^2"),
        (lambda: RiordanArray("2+z"), r"g\(0\) is 2"),
        (lambda: RiordanArray("1"), "every pseudo-involutory f"),
        (lambda: RiordanArray.from_gamma("(1-z)^2"), r"γ\(1\) is 0"),
        (lambda: RiordanArray("C").aerate(2), "odd"),
        (lambda: RiordanArray("C", "z^2"), "f'"),
        (lambda: RiordanArray("C", "zC").b_function(), "only a pseudo-involution"),
        (lambda: series("z^2").pseudo_inverse(), "compositional inverse"),
    ],
)
def test_what_does_not_exist_is_refused(make, message):
    with pytest.raises(RiordanError, match=message):
        make()
