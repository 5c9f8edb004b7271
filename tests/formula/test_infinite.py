"""Infinite sums and products, against the definitions summed far beyond any bound."""

import pickle
import random
from fractions import Fraction
from math import comb, factorial

import pytest
import sympy
from flint import fmpq

import plain
from riordan import RiordanError
from riordan.formula.bind.scope import STANDARD
from riordan.formula.core.tree import Symbol, rests_on_a_test
from riordan.formula.expand.evaluate import lazy
from riordan.formula.expand.orders import Indices
from riordan.formula.expand.ranges import Range
from riordan.notes import collected

N = 24


def read(written, n=N):
    """The terms, and whether they rest on a test; which the tree and a note must both say."""
    with collected() as notes:
        tree = pickle.loads(pickle.dumps(STANDARD.read(written)))
        terms = [Fraction(int(c.p), int(c.q)) for c in lazy(tree).series(n).coefficients()]
    assert rests_on_a_test(tree) == any("rest on that test" in note for note in notes)
    return terms, rests_on_a_test(tree)


@pytest.mark.parametrize(
    ("written", "exponent", "last"),
    [
        ("phi(k)", sympy.totient, 2 * N**2),
        ("phi(phi(k))", lambda k: sympy.totient(sympy.totient(k)), 2000),
        ("sigma(k)", sympy.divisor_sigma, 50),
        ("prime(k) - k", lambda k: sympy.prime(k) - k, 50),
        ("(floor(k/9)-9)^2", lambda k: (k // 9 - 9) ** 2, 300),
        ("(k^2 - 500*k + 60000)^2", lambda k: (k**2 - 500 * k + 60000) ** 2, 600),
        ("floor(k/7) + mu(k) + 1", lambda k: k // 7 + sympy.mobius(k) + 1, 300),
        ("k + tau(k)", lambda k: k + sympy.divisor_count(k), 50),
        ("Fibonacci(k)", sympy.fibonacci, 30),
        ("k! - 1", lambda k: factorial(k) - 1, 10),
        ("2^k - k - 1", lambda k: 2**k - k - 1, 10),
        ("binomial(k, 2) + 1 + (-1)^k", lambda k: comb(k, 2) + 1 + (-1) ** k, 20),
    ],
)
def test_a_bound_cuts_off_a_sum_of_powers(written, exponent, last):
    exponents = [exponent(k) for k in range(1, last)]
    assert read(f"sum(z^({written}), k=1..oo)") == ([exponents.count(n) for n in range(N)], False)


@pytest.mark.parametrize(
    ("written", "terms"),
    [
        ("Product_{k>=1} 1/(1-x^phi(k))", [1, 2, 6, 10, 24, 38, 78, 118, 224, 330, 584, 838, 1420, 2002]),
        ("sum(z^((floor(k/9)-9)^2), k=0..oo)", [9, 18, 0, 0, 18]),
        ("sum(z^((k-10^6)^2), k=0..oo)", [1, 2, 0, 0, 2]),
        ("Sum_{k>=0} Product_{j=1..k} (1-(1-x)^j)", [1, 1, 2, 5, 15, 53, 217, 1014]),  # A022493
        ("Sum_{k>=1} Sum_{j>=1} x^(j*k)", [0, 1, 2, 2, 3, 2, 4, 2, 4]),  # A000005
        ("Sum_{k>=0} x^k/Product_{j=1..k} (1-j*x)", [1, 1, 2, 5, 15, 52, 203]),  # A000110
        ("Sum_{k>=0} binomial(3,k)*(1+x)^k", [8, 12, 6, 1, 0]),
        ("A(x) = x*exp(Sum_{k>=1} A(x^k)/k)", [0, 1, 1, 2, 4, 9, 20, 48]),  # A000081
    ],
)
def test_known_series_need_no_test(written, terms):
    assert read(written, len(terms)) == (terms, False)


@pytest.mark.parametrize(
    "written",
    [
        "sum(z^tau(k), k=1..oo)",
        "sum(z^(tau(6*k^2) + 40)/k, k=1..oo)",
        "Product_{k>=1} 1/(1-x^tau(2*k+1))",
        "sum(z^(30 + mu(k)), k=1..oo)",
        "sum(z^100/k!, k=1..oo)",
    ],
)
def test_what_diverges_is_refused_however_few_terms_are_asked_for(written):
    with pytest.raises(RiordanError, match="does not converge"):
        read(written, 3)


def test_without_a_bound_the_terms_rest_on_a_test():
    powers = plain.padded([0, 1, 1, 0, 1, 0, 0, 0, 1], 10)
    unbounded = "sum(z^(2^k - 2^(k-1)), k=1..oo)"
    assert read(unbounded, 10) == (powers, True)
    assert read(f"exp({unbounded})", 10) == (plain.exp(powers), True)
    assert read(f"Sum_{{j>=1}} z^j*{unbounded}", 4) == ([0, 0, 1, 2], True)
    assert read("A(x) = 1 + Sum_{k>=1} x^(2^k - 2^(k-1))*A(x)^k", 3) == ([1, 1, 2], True)


def _formula(draw, depth):
    if depth == 0:
        return draw.choice(["k", "k", "(-1)^k", "2^k", "k!", str(draw.randint(1, 30))])
    a, b = (_formula(draw, draw.randrange(depth)) for _ in range(2))
    function = draw.choice(["phi", "tau", "sigma", "mu", "prime", "Fibonacci", "Lucas", "Catalan"])
    forms = [f"({a})+({b})", f"({a})-({b})", f"({a})*({b})", f"({a})^2", f"floor(({a})/7)", f"({a})/(k+3)"]
    return draw.choice(
        [*forms, f"{function}({draw.randint(1, 3)}*k+{draw.randint(0, 9)})", "binomial(2*k, k)"]
    )


def test_bounds_hold_at_the_indices():
    draw = random.Random(17)
    for _ in range(200):
        written, first, t = _formula(draw, 3), draw.randint(1, 40), draw.randint(0, 3)
        tree, k = STANDARD.parse(written, ["k"]), first + t**4
        value = STANDARD.constant(tree, {"k": fmpq(k)})
        for indices in (Range.onwards(first), Range.between(first, k + draw.randint(0, 5))):
            bounds = Indices({Symbol("k"): indices}).number(tree)
            assert bounds.low is None or bounds.low(t) <= value, (written, first, t)
            assert bounds.high is None or bounds.high(t) >= value, (written, first, t)
            assert value != 0 or not bounds.is_nonzero, (written, first, t)
