"""Hankel determinants against FLINT's, and continued fractions against their own expansions."""

import random
from fractions import Fraction

import pytest
from flint import fmpq, fmpq_mat
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy import Matrix

from riordan import RiordanArray, series
from riordan.series import moments
from support import ROOT, run, show, write_catalog

# Many zeros, so that many determinants vanish.
sequences = st.lists(st.sampled_from([0, 0, 0, 1, 1, -1, 2, 7]).map(fmpq), min_size=1, max_size=15)


@settings(max_examples=400)
@given(sequences)
def test_determinants(terms):
    sizes = range(1, (len(terms) + 1) // 2 + 1)
    assert moments.hankel(terms) == [fmpq_mat([terms[i : i + n] for i in range(n)]).det() for n in sizes]


@settings(max_examples=150)
@given(sequences)
def test_fractions_expand_to_their_series(terms):
    def expands(written):
        return series(written).terms(len(terms)) == [int(x) for x in terms]

    if (c := moments.stieltjes(terms)) is not None:
        assert expands(f"({terms[0]})/(1" + "".join(f"-({x})*z/(1" for x in c) + ")" * (len(c) + 1))
    if (found := moments.jacobi(terms)) is not None:
        levels = zip([*found.level, 0], [*found.fall, 0])
        parts = [f"-({level})*z-({fall})*z^2/(1" for level, fall in levels]
        assert expands(f"({terms[0]})/(1" + "".join(parts) + ")" * (len(parts) + 1))


def test_known_transforms():
    assert series("m").transform("jacobi-level", 5) == series("C").transform("stieltjes", 5) == [1] * 5
    assert series("exp(exp(z)-1)").transform("hankel", 5, exponential=True) == [1, 1, 2, 12, 288]  # A000178
    assert (
        run("terms", "--g", "C", "--skip", 2, "--transform", "hankel", "--terms", 4).stdout == "2, 3, 4, 5\n"
    )
    pascal = RiordanArray("1/(1-z)")
    assert pascal.sequence("central", 5) == [1, 2, 6, 20, 70] and pascal.sequence("square", 6) == [
        1,
        2,
        1,
        4,
        4,
        1,
    ]


def test_barrys_family():
    words = ("somos", "a=2", "b=-1", "c=1")
    g = show(*words, cwd=ROOT)["g"]
    assert g["hankel"]["terms"][:10] == "1 0 -1 -1 -1 -1 0 1 1 1".split() and g["jacobi"] is None
    assert (g["somos"]["alpha"], g["somos"]["beta"], g["somos"]["evidence"]["status"]) == (
        "1",
        "-1",
        "proved",
    )
    assert "no Jacobi" in run("terms", *words, "--transform", "jacobi-level", cwd=ROOT, status=2).stderr


def determinants(terms):
    return [Matrix(n, n, lambda i, j: terms[i + j]).det() for n in range(1, (len(terms) + 3) // 2)]


@pytest.mark.parametrize("seed", range(6))
def test_a_proved_rule_holds_for_the_determinants(seed):
    choose = random.Random(seed)
    a, b, c, d, e, f, p, q = (choose.choice([-2, -1, 1, 2, 3]) for _ in range(8))
    inner = f"Q(z), where Q(z) = (({a})+({b})z)/(1+({c})z+({d})z^2+z^2*(({e})+({f})z)*Q(z))"
    # Two more levels on top leave the first equations to be checked one by one.
    g = series(inner if seed % 2 else f"1/(1+({p})z+({q})z^2*{inner.replace(',', '),', 1)}")
    with pytest.warns(UserWarning, match="is proved"):
        alpha, beta = g.transform("somos", 5)
    h = determinants(g.terms(21))
    assert all(h[n] * h[n - 4] == alpha * h[n - 1] * h[n - 3] + beta * h[n - 2] ** 2 for n in range(4, 11))


def test_barrys_rule_is_found_with_symbols():
    done = run("terms", "--b", "(a-c*x)/(1+b*x)", "--symbols", "a,b,c", "--of", "g", "--transform", "somos")
    assert done.stdout == "(a*b+c)^2, b*(a*b+c)^2\n" and "is proved" in done.stderr


def test_too_few_terms_are_no_denial():
    terms = ",".join(map(str, series("g = 1 + z*g + 2*z^3*g^2").terms(25)))
    few = run("terms", "--g", terms, "--transform", "somos", "--terms", 6, status=2).stderr
    assert "too few to tell" in few and "no Somos" not in few
    enough = run("terms", "--g", terms, "--transform", "somos", "--terms", 13)
    assert enough.stdout == "4, 0\n" and "a guess" in enough.stderr
    assert "no Somos-4 rule fits" in run("terms", "--g", "T[3]", "--transform", "somos", status=2).stderr


@pytest.mark.parametrize(
    ("g", "transform"),
    [
        ("1/(1-z)+z^12", "jacobi-fall"),
        ("1/(1-z)+z^150", "jacobi-level"),
        ("1+z^8", "stieltjes"),
        ("1/(1-z-z^2)+z^40*exp(z)", "stieltjes"),
    ],
)
def test_a_fraction_that_only_seems_to_end_does_not_exist(g, transform):
    assert "there is no" in run("terms", "--g", g, "--transform", transform, "--terms", 4, status=2).stderr


def test_a_fraction_ends_only_by_a_proof():
    assert series("1/(1-z-z^2)").transform("stieltjes", 9) == [1, 1, -1, 0]
    # 1 + 2^n are the moments of two points, whose variance is 1/4.
    assert series("exp(z)+exp(2z)").transform("jacobi-fall", 9, exponential=True) == [Fraction(1, 4), 0]
    for unknown in ("1/(1-z-z^2)+z^300*exp(z)", [1, 1, 2, 3, 5, 8, 13, 21, 34, 55]):
        with pytest.warns(UserWarning, match="not proved"):
            assert series(unknown).transform("stieltjes", 9) == [1, 1, -1]
    assert show("--g", "1/(1-z)+z^99")["g"]["jacobi"] is None


def test_a_rule_is_proved_and_a_false_one_fails(tmp_path):
    assert show("--b", "1+2z")["g"]["somos"] == {"alpha": "4", "beta": "0", "evidence": {"status": "proved"}}
    write_catalog(tmp_path, "  - {id: a, B: 1+2z, claims: {somos: '4, 1'}}\n")
    assert "Somos rule is false" in run("check", cwd=tmp_path, status=1).stderr
