"""Formulas for entries, against matrices that are made from the definitions on fractions."""

from fractions import Fraction

import pytest
from flint import fmpq

import plain
from riordan.formula.bind.scope import STANDARD
from support import run, show

ROWS = 7


def power(series, e):
    """For a series that starts with 1, by the binomial series."""
    coefficients = [Fraction(1)]
    for n in range(1, ROWS):
        coefficients.append(coefficients[-1] * (e - n + 1) / n)
    return plain.at(coefficients, [0, *series[1:]])


def solution(gamma, exponential=False):
    """G = 1 + z γ(G), or exp(z γ(G)), by iteration."""
    g = plain.padded([Fraction(1)], ROWS)
    for _ in range(ROWS):
        right = [Fraction(0), *gamma(g)[:-1]]
        g = plain.exp(right) if exponential else [Fraction(1), *right[1:]]
    return g


def of(*coefficients):
    return lambda g: plain.at(list(map(Fraction, coefficients)), g)


def check(words, base, p, j, values=None, exponential=False):
    found = show(*words)["term_formulas"]["entry"]
    assert found["evidence"]["status"] == "proved"
    values = {name: fmpq(x.numerator, x.denominator) for name, x in (values or {}).items()}
    tree = STANDARD.parse(found["formula"], ["n", "k", *values])
    rows = plain.matrix(power(base, p), [0, *power(base, j)[:-1]], exponential)
    for n in range(ROWS):
        for k in range(n):
            assert str(STANDARD.constant(tree, {**values, "n": fmpq(n), "k": fmpq(k)})) == str(rows[n][k])
    return found["formula"].count("sum")


@pytest.mark.parametrize(
    ("words", "gamma", "p", "j", "sums"),
    [
        (("--g", "C^2", "--f", "z*C^5"), (0, 0, 1), 2, 5, 0),
        (("--array", "(C^2, z*C^3)"), (0, 0, 1), 2, 3, 0),
        (("--array", "(1, z/C(2z))"), (0, 0, 2), 0, -1, 0),
        (("--array", "((1-sqrt(1-4z))/(2z), z)"), (0, 0, 1), 1, 0, 0),
        (("--array", "(1/(1-z)^2, z/(1-z)^3)"), (0, 1), 2, 3, 0),
        (("--array", "(r^2, z*r^3)"), (0, 1, 1), 2, 3, 1),
        (("--array", "(mt, z*mt^2)"), (1, -1, 1), 1, 2, 2),
        (("--gamma", "1+3z+z^2"), (1, 3, 1), 1, 1, 2),
        (("--array", "(A, z) where A = 1 + 2z*(1+3A+A^2)^2"), (2, 12, 22, 12, 2), 1, 0, 2),
        (("--array", "(A^2, z*A) where A = 1 + z*(2 + A + 3A^3)"), (2, 1, 0, 3), 2, 1, 2),
        (("--array", "(A, z/A) where A = 1 + z*(1 + A)*(2 + A)"), (2, 3, 1), 1, -1, 2),
    ],
)
def test_a_pair_in_powers_of_one_series(words, gamma, p, j, sums):
    assert check(words, solution(of(*gamma)), p, j) == sums


def test_with_symbols():
    a, b = Fraction(1, 2), Fraction(-3)
    words = ("--array", "(T[q]^a, z*T[q]^b)", "--symbols", "a,b,q")
    assert check(words, solution(of(0, 0, 0, 1)), a, b, {"a": a, "b": b, "q": Fraction(3)}) == 0


@pytest.mark.parametrize("b", [0, 5])
def test_a_weight_may_vanish(b):
    words = ("--gamma", "a + b*z + a*z^2", "--symbols", "a,b")
    assert check(words, solution(of(2, b, 2)), 1, 1, {"a": Fraction(2), "b": Fraction(b)}) == 2


def test_any_power_of_a_quadratic():
    base = solution(lambda g: power(of(1, -1, 1)(g), Fraction(-3, 2)))
    assert check(("--gamma", "(1-z+z^2)^(-3/2)"), base, 1, -4) == 2


def test_the_exponential_kind():
    assert check(("--array", "[T^2, z*T]"), solution(of(0, 1), True), 2, 1, exponential=True) == 0
    assert check(("--exp-gamma", "1+3z+z^2"), solution(of(1, 3, 1), True), 1, 2, exponential=True) == 2


def test_a_pair_that_only_starts_as_powers_has_no_formula():
    assert "entry" not in show("--g", "C + z^40", "--f", "z*C")["term_formulas"]


def test_the_proof_names_the_series():
    said = run("show", "--array", "(C^2, z*C^5)", "--part", "entries").stdout
    assert "For 0 ≤ k < n" in said
    assert "Let G = 1+zG^2. Then g = G^2 and f = zG^5." in said
