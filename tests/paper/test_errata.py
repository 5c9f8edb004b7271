"""Each correction: the printed statement fails, and the corrected one holds."""

from itertools import combinations, permutations, product
from math import comb, factorial, prod

import pytest

import plain
from riordan import RiordanArray, RiordanError, series
from riordan.catalog.loading import load
from support import ROOT


def b_of(f, n=5):
    return plain.b_sequence(plain.padded(series(f).terms(2 * n + 1), 2 * n + 1))


def is_involutory(f):
    terms = plain.padded(series(f).terms(10), 10)
    return plain.at(terms, [-x for x in terms]) == plain.padded([0, -1], 10)


@pytest.mark.parametrize(
    ("f", "printed", "corrected"),
    [
        ("z/(1+z)", "sqrt(p[0](z))", "U[-2](sqrt(1+z/4))"),  # Theorem 26
        ("z*t_3^2", "2T_3^2*U[0](t_3)", "4T_3^2*U[0](t_3)"),  # Lemma 39
        ("z*t_5^4", "2T_5^3*U[1](t_5)", "4T_5^3*U[1](t_5)"),
        ("z/(1+2z)", "sqrt(4)", "-2"),  # Equation (29)
        ("z*C(-z/(1-z))", "0", "C*P[-1](zC^2)"),  # Theorem 53
    ],
)
def test_b_functions(f, printed, corrected):
    assert series(printed).terms(5) != b_of(f) == series(corrected).terms(5)


def test_little_schroeder_numbers():
    assert (
        series("(r-1)/2").terms(5)
        != series("(r+1)/2").terms(5)
        == series("1/(1-z*r)").terms(5)
        == [1, 1, 3, 11, 45]
    )


@pytest.mark.parametrize("k", [2, 3, 4, 5])
def test_the_aerated_duals_need_an_even_k(k):
    assert [is_involutory(f"z*{name}[{k}](z^{k - 1})") for name in "tu"] == [k % 2 == 0] * 2


@pytest.mark.parametrize(("b", "c"), [(0, 2), (1, 2)])
def test_only_down_steps_are_coloured(b, c):
    def paths(length, height, up):
        if height < 0 or length <= 0:
            return int(length == height == 0)
        steps = ((up, 1, 1), (c, 1, -1), (b, 2, 0))
        return sum(colours * paths(length - dx, height + dy, up) for colours, dx, dy in steps)

    r = series("g = 1 + z*(b*g + c*g^2)", b=b, c=c).terms(4)
    assert [paths(2 * n, 0, c) for n in range(4)] != r == [paths(2 * n, 0, 1) for n in range(4)]


@pytest.mark.parametrize("k", [1, 2, 3, 5])
def test_the_sign_of_the_chebyshev_coefficients(k):
    def row(sign):
        return [
            0 if (k - n) % 2 else (-1) ** ((k + sign * n) // 2) * comb((k + n) // 2, n) for n in range(k + 1)
        ]

    assert series("U[k](z/2)", k=k).terms(k + 1) == row(-1)
    assert (row(1) == row(-1)) == (k % 2 == 0)


def test_epsilon():
    assert (
        series("(1+exp(z))/exp(z/2)").terms(8)
        == series("2cosh(z/2)").terms(8)
        != series("z/2*sech(z/2)").terms(8)
    )


@pytest.mark.parametrize(("colours", "d"), [(1, 1), (1, 2), (2, 3)])
def test_increasing_trees(colours, d):
    """With n inner vertices there are dn + 1 leaves, and the next vertex replaces one of them."""
    counts = [colours**n * prod(j * d + 1 for j in range(n)) for n in range(5)]
    ours = series("z/(1 - q*d*z^d)^(1/d)", q=colours, d=d).terms(5 * d + 1)[1::d]
    assert [x * factorial(n) for n, x in enumerate(ours)] == counts
    assert counts != [colours**n * prod(j * d + 1 for j in range(n + 1)) for n in range(5)]


def test_the_sign_in_equation_60():
    assert not is_involutory("z/C(-z*T_2(-z)^2)")
    assert is_involutory("z/C(-z*T_2(z)^2)")


@pytest.mark.parametrize("k", [1, 2, 3])
def test_matchings_modulo_k(k):
    def count(p):
        partners = (k * l + 1 for l in range(1, p) if k * l + 1 <= p)
        return 1 if p == 0 else count(p - 1) + sum(count(j - 2) * count(p - j) for j in partners)

    g = series("g = 1 + z*g^(k-1)*(1 - g + g^2)", k=k)
    assert g.terms(5)[1:] == [count(k * n - 1) for n in range(1, 5)]


def test_positivity_needs_n_at_least_2():
    assert [min(series("1/C(-z*T[n]^n)", n=n).terms(30)) > 0 for n in (1, 2, 3, 4)] == [
        False,
        True,
        True,
        True,
    ]


def test_the_inverse_at_zero_gives_a_pole():
    w = series("z*(z-1)^2/(1-z+z^2)^2").reversion()
    with pytest.raises(RiordanError, match="no power series"):
        (w - 1) ** 2 / w


def test_one_has_many_companions():
    assert RiordanArray(1, "z").is_pseudo_involution() and RiordanArray(1, "z/(1-z)").is_pseudo_involution()


def test_the_permutations_are_one_longer():
    def avoids(p):
        patterns = [(1, 3, 4, 2), (3, 1, 4, 2), (4, 5, 1, 3, 2)]
        return not any(
            tuple(sorted(part).index(x) + 1 for x in part) == pattern
            for pattern, size in product(patterns, (4, 5))
            for part in combinations(p, size)
        )

    counts = [
        sum(avoids(p) and p[:2] == tuple(sorted(p[:2])) for p in permutations(range(n))) for n in range(1, 7)
    ]
    assert counts == series("C(zC)").terms(6)


def test_each_correction_is_on_a_page(built):
    corrections = [
        (id, c) for id, family in load(ROOT / "catalog.yaml").families.items() for c in family.corrections
    ]
    assert len(corrections) == 17
    for id, correction in corrections:
        for page in (f"families/{id}/index.html", "corrections.html"):
            assert correction.at in (built / "site" / page).read_text()
