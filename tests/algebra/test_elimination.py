from fractions import Fraction

import pytest
import sympy
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import plain
from riordan import RiordanArray, series
from riordan.algebra.holonomic.recurrence import recurrence
from riordan.formula.bind.scope import STANDARD
from riordan.proof.fact import Refuted
from riordan.proof.marks import Mark, Status
from riordan.proof.rules.equality import compare
from strategies import small
from support import integers, run, show

y, z = sympy.symbols("y z")


def expression(text):
    return sympy.parse_expr(text, {"y": y, "z": z}, transformations="all")


@pytest.mark.parametrize(
    ("g", "polynomial", "b"),
    [
        ("1/(1-z-z^2)", z * y**2 - (1 + z) * y + 3 - z, [3, 5, 25, 150, 1000]),
        ("m", z * y**2 - (1 + z) ** 2 * y + 3 - z + z**2 + z**3, [3, 2, 6, 27, 126, 621]),
        ("s", (1 + 2 * z) * y - 5 - 12 * z, [5, 2, -4, 8, -16]),
        (
            "2m-1",
            z**3 * y**4 - 3 * z**2 * y**3 + (3 * z**2 + 4 * z) * y**2 - (6 * z + 2) * y + 4,
            [2, 2, 4, 12, 46],
        ),
        ("R", (1 - z) * y - 1, [1, 1, 1, 1]),
    ],
)
def test_minimal_polynomials_of_b(g, polynomial, b):
    found = show("--g", g)["B"]
    assert sympy.expand(expression(found["minimal_polynomial"]) - polynomial) == 0
    assert found["evidence"]["minimal_polynomial"] == {"status": "proved"}
    assert integers(found)[: len(b)] == b


@pytest.mark.parametrize(
    ("gamma", "closed"),
    [
        ("1 + z^2", "2C(2z)"),
        ("2((1+z)/2)^3", "4T_3^2"),
        ("z^2 + z^3", "8(1+z)/(1-z)^2"),
        ("z^3", "5+5z+z^2"),
        ("(1-z+z^2)^2/z", "T_4^2"),
    ],
)
def test_closed_forms_read_as_the_paper_writes_them(gamma, closed):
    assert RiordanArray.from_gamma(gamma).b_function().closed_form() == closed


def test_the_motzkin_array_in_radicals():
    text = run("show", "--equation", "g = 1 + z*g + z^2*g^2").stdout
    assert "B = ((1+z)^2 - (1-z) sqrt(1-6z-3z^2))/(2z)\n" in text
    f = show("--g", "m")["f"]
    assert f["radical_form"].count("sqrt") > 1
    assert series(f["radical_form"]).terms(9) == plain.companion(
        plain.padded([1, 1, 2, 4, 9, 21, 51, 127, 323], 9)
    )


def confirm(array, g):
    """Each polynomial, closed form and recurrence, on terms from the definitions."""
    f = plain.companion(g)
    for ours, terms in ((array.g, g), (array.f, f), (array.b_function(), plain.b_sequence(f))):
        p = sympy.Poly(expression(ours.minimal_polynomial()), y, z)
        assert len(p.factor_list()[1]) == p.factor_list()[1][0][1] == 1
        total = plain.padded([], len(terms))
        for (i, j), c in p.terms():
            total = plain.add(total, plain.padded([0] * j + plain.at([0] * i + [int(c)], terms), len(terms)))
        assert not any(total)
        assert ours.closed_form() or p.degree(y) > 2
        assert not ours.closed_form() or series(ours.closed_form()).terms(len(terms)) == terms
        rule, longer = recurrence(ours._tree), ours.terms(35)
        assert longer[: len(terms)] == terms
        for n in range(rule.start, 35):
            assert sum(int(c(n)) * longer[n - i] for i, c in enumerate(rule.coefficients)) == 0


@settings(max_examples=12)
@given(st.lists(small, min_size=2, max_size=4).filter(sum))
def test_random_polynomial_gamma(gamma):
    confirm(RiordanArray.from_gamma(plain.polynomial(gamma)), plain.solve_gamma(gamma, 15))


@settings(max_examples=12)
@given(st.lists(small, max_size=3), st.lists(small, min_size=1, max_size=3))
def test_random_rational_g(top, bottom):
    g = plain.mul(plain.padded([1, *top], 15), plain.reciprocal(plain.padded([1, *bottom], 15)))
    assume(g[1] != 0)
    confirm(RiordanArray(f"({plain.polynomial([1, *top])})/({plain.polynomial([1, *bottom])})"), g)


@pytest.mark.parametrize(
    ("a", "b", "expected"),
    [
        ("1 + zC^3", "(1-z)C^2", Mark(Status.PROVED)),
        ("C", "C + z^100", 100),
        # Two roots of one polynomial, which agree far beyond the terms compared.
        ("1 + z^50*sqrt(1+z)", "1 - z^50*sqrt(1+z)", 50),
        ("sin(2z)", "2sin(z)*cos(z)", Mark(Status.PROVED)),
        ("sin(2z)", "2sin(z)*cos(z) + (exp(z^7)-1)^7", Mark(Status.CHECKED, 20)),
    ],
)
def test_proved_is_earned(a, b, expected):
    found = compare(STANDARD.read(a), STANDARD.read(b), 20)
    assert (found.difference.index if isinstance(found, Refuted) else found.mark) == expected


def test_a_derivation_past_the_budget_is_given_up_and_the_terms_stay():
    words = ("--g", "T[9](z*T[7]^2)*(1+z)^(1/5)", "--terms", "5")
    found = show(*words)
    assert (found["B"]["given_up"], found["B"]["minimal_polynomial"]) == ("minimal polynomial", None)
    g = plain.padded(series(words[1]).terms(11), 11)
    assert [Fraction(term) for term in found["B"]["terms"]] == plain.b_sequence(plain.companion(g))
    assert "past the size budget" in run("show", "--all", *words).stdout


def test_an_equation_from_terms_is_marked_as_a_guess():
    found = show("--g", "1,1,2,3,5,8,13,21,34,55,89")
    # y (1 - z - z^2) = 1 is found among 6 unknown coefficients, by 5 of the 11 terms.
    assert found["g"]["evidence"]["minimal_polynomial"] == {"status": "guessed", "spare_terms": 6}
    # The 11 terms give only 5 of B.
    assert found["B"]["evidence"]["minimal_polynomial"] == {"status": "guessed", "spare_terms": 5}
    assert integers(found["B"]) == [3, 5, 25, 150, 1000]
    assert show("--g", "1,2,3,5,7,11,13,17,19,23,29,31")["g"]["minimal_polynomial"] is None


def test_symbols():
    words = ("--gamma", "b*z + a*c/b*(z-1)^2", "--symbols", "a,b,c")
    assert "B = b C(acz)\n" in run("show", *words).stdout
    found, values = show(*words), {"a": 2, "b": 3, "c": 5}
    g = plain.solve_gamma([Fraction(10, 3), 3 - Fraction(20, 3), Fraction(10, 3)], 5)
    ours = [[series(entry, **values).terms(1)[0] for entry in row] for row in found["matrix"]]
    assert ours == plain.matrix(g, plain.companion(g))


def test_a_symbol_as_an_exponent():
    assert series(show("--gamma", "z^k", "--symbols", "k")["B"]["terms"][1], k=4).terms(1) == [14]
