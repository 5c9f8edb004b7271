"""Every numbered result of Burstein and Shapiro is covered: by a family that cites it, or by a test here."""

import re
from itertools import combinations
from math import comb

import pytest

import plain
from riordan import RiordanArray, darga, series
from riordan.catalog.loading import load
from support import ROOT, shared, show

N = 12
KINDS = {
    "Definition": [1, 43],
    "Theorem": [2, 13, 26, 30, 33, 38, 40, 44, 53],
    "Corollary": [4, 19, 37, 45],
    "Lemma": [24, 25, 29, 34, 39],
    "Remark": [20, 21, 27, 36],
}
RESULTS = {
    n: next((kind for kind, numbers in KINDS.items() if n in numbers), "Example") for n in range(1, 63)
}
PALINDROMES = [
    ("z^2", 4),
    ("1+z^3", 3),
    ("1", 0),
    ("(1+z)/z^2", -3),
    ("4z^2/(1+z)", 3),
    ("-2z", 2),
    ("1+z", 1),
]


def same(a, b, n=N):
    return series(a).terms(n) == series(b).terms(n)


def test_every_result_is_covered():
    catalog = load(ROOT / "catalog.yaml")
    cited = {source.at for family in catalog.families.values() for source in family.sources}
    tested = {int(n) for name in globals() if name.startswith("test_") for n in re.findall("[0-9]+", name)}
    assert [
        f"{kind} {n}" for n, kind in RESULTS.items() if f"{kind} {n}" not in cited and n not in tested
    ] == []
    from_paper = [
        f for f in catalog.families.values() if any(source.reference == "bs" for source in f.sources)
    ]
    assert len(from_paper) >= 30 and sum(len(family.members) for family in from_paper) >= 120
    assert all(family.description and family.statements.claims for family in from_paper)


def test_the_numbering_is_the_papers():
    rows = [line.split("\t") for line in shared("paper/labels.tsv").read_text().splitlines()[1:]]
    assert all(RESULTS[int(n)] == kind for _, kind, n in rows if kind not in ("Section", "Equation"))


def test_definition_1():
    array = RiordanArray("exp(exp(z)-1)", exponential=True)
    assert array.matrix(6) == [
        [x * comb(n, k) for k, x in enumerate(row)] for n, row in enumerate(array.reduced(6))
    ]


@pytest.mark.parametrize("gamma", ["1 + 2z", "z^2 + 3z^3 - 1", "(2+z)/(1+z^2)"])
def test_theorem_2(gamma):
    for array, divisor in ((RiordanArray.from_gamma(gamma), 1), (RiordanArray.from_exp_gamma(gamma), 0)):
        g, near_one = array.g, series(gamma.replace("z", "(1+z)"))
        assert same(array.f, series("z") * near_one(g - 1) / (g**divisor * near_one(1 / g - 1)))


def test_corollary_4_for_an_even_step():
    inverse = RiordanArray("T_3(z^2)", "z*T_3(z^2)^(5/2)").inverse()
    assert inverse.matrix(N) == RiordanArray("T_3(-z^2)", "z*T_3(-z^2)^(5/2)").matrix(N)


@pytest.mark.parametrize(("gamma", "d"), PALINDROMES)
def test_lemma_24_theorem_26_corollary_37(gamma, d):
    array = RiordanArray.from_gamma(gamma)
    record = show("--gamma", gamma)
    steps = " ".join(x["formula"] + ";" for step in record["derivation"] for x in step["formulas"])
    # A page does without δ where that is constant. Those of these γ follow by hand.
    by_hand = {"z^2": "1", "1": "1", "-2z": "-2", "1+z": "sqrt(4+z)", "4z^2/(1+z)": "4/sqrt(4+z)"}
    delta = series(by_hand.get(gamma) or re.search(r"delta\(z\) = (.*?);", steps)[1])
    g, z = array.g, series("z")
    square = (z / delta**2).reversion()
    big = delta(square)
    assert darga(gamma) == d == int(record["darga"])
    assert same(delta((g - 1) ** 2 / g) * g ** series(f"{d}/2"), (g - 1) / z)
    assert same((g - 1) ** 2 / g, square(z * array.f))
    b = plain.b_sequence(plain.companion(plain.padded(g.terms(13), 13)))
    root = (1 + square / 4) ** "1/2"
    chebyshev = sum(c * root**i for i, c in enumerate(series("U[d-2]", d=d).terms(9)))
    assert (big * chebyshev).terms(6) == b
    assert d % 2 or (big * series("P[d/2-1]", d=d)(square)).terms(6) == b


@pytest.mark.parametrize("n", range(6))
def test_lemma_25_remark_36(n):
    assert series("p[n]", n=n).terms(n + 1) == RiordanArray("(1+z)/(1-z)^3", "z/(1-z)^2").matrix(6)[n]
    assert same(series("(C-1)^2/C*p[n]((C-1)^2/C)", n=n), series("(C^(n+1) - 1)^2/C^(n+1)", n=n))
    assert same(series("p[n]", n=n), series("sum(P[j], j=0..n)", n=n))
    assert same(series("P[n]^2", n=n), series("p[2n]", n=n))
    assert same(series("P[n]", n=n), series("U[n](1+z/2) + U[n-1](1+z/2)", n=n))


def test_remark_27_on_the_branch_at_one():
    # For γ = 1 - z + z^2 and w = 1 + u, the inverse is taken of the square root, so as a series in sqrt(z).
    w = 1 + series("z*sqrt(1+z)/(1+z+z^2)").reversion()
    assert same((w - 1) ** 2 / w, series("zC^2")("z^2"))


@pytest.mark.parametrize(("gamma", "d"), PALINDROMES)
def test_lemma_29_theorem_30(gamma, d):
    array, z = RiordanArray.from_exp_gamma(gamma), series("z")
    z_e = (z * series("exp(d*z/2)", d=d) / gamma.replace("z", "exp(z)")).reversion()
    assert same(series("log(1+z)")(array.g - 1), z_e(z * (array.f / z) ** "1/2"))
    odd = series("2sinh(d*z/2)", d=d)(z_e).terms(12)[1::2]
    assert odd == plain.b_sequence(plain.companion(plain.padded(array.g.terms(13), 13)))
    closed = show("--exp-gamma", gamma)["B"]["closed_form"]
    assert series(closed).terms(6) == odd


def test_example_31_binomial_identities():
    for k, n in combinations(range(9), 2):
        js = range((n - k) // 2)
        tail = sum(
            comb(n - k, 2 * j + 1) * (2 * k + 2 * j + 3) * (n + k + 2) ** (n - k - 2 * j - 2) for j in js
        )
        # For odd n - k the last term has the exponent -1, and is 1.
        assert RiordanArray.from_exp_gamma("z").reduced(n + 2)[n + 1][k + 1] == (
            (2 * k + 1) * (n + k + 1) ** (n - k - 1) + 2 * (tail + (n - k) % 2)
        )


@pytest.mark.parametrize(("g", "l"), [("C", 1), ("T_3", 2), ("t_4", 1), ("(1-z)^(-1/5)", 2)])
def test_theorem_33(g, l):
    q, z = 2 * l + 1, series("z")
    b_h, b_f = (
        RiordanArray(1, z * series(g) ** q).b_function(),
        RiordanArray(1, z * series(g)(z**q)).b_function(),
    )
    assert same((z * b_h**2)(z**q), series("z*P[l]^2", l=l)(z * b_f**2), 25)
    aerated = show("--g", f"compose({g}, z^{q})")
    assert list(map(str, b_f.terms(8))) == aerated["B"]["terms"][:8]


@pytest.mark.parametrize("l", range(6))
def test_lemma_34(l):
    row = RiordanArray("(1+z)/(1-z)^2", "z/(1-z)^2").matrix(6)[l]
    assert series("P[l]", l=l).terms(l + 1) == row
    for u, v in ((2, 3), (-5, 7)):
        assert sum(a * (u * v) ** (l - j) * (u - v) ** (2 * j + 1) for j, a in enumerate(row)) == u ** (
            2 * l + 1
        ) - v ** (2 * l + 1)


def test_definition_43_theorem_44_corollary_45():
    h, catalan = series("z + 3z^2 - z^4"), RiordanArray("C")
    assert same(h.pseudo_inverse(), -h.reversion()("-z"))
    sandwich = RiordanArray(1, h) * catalan * RiordanArray(1, h.pseudo_inverse())
    assert catalan.pseudo_conjugate(h).matrix(8) == sandwich.matrix(8)
    assert sandwich.is_pseudo_involution()
    assert not RiordanArray("C", "zC").pseudo_conjugate(h).is_pseudo_involution()
    assert same(series("z*mt").pseudo_inverse(), "z*mt")


@pytest.mark.parametrize(("k", "n"), [(2, 2), (3, 3), (-1, 2), (4, -1)])
def test_the_exercise_of_example_58(k, n):
    """The B-functions in the catalog, against the definition."""
    plus, minus = (f"sqrt(4 + z*p[{j}](z))" for j in (k - 1, k - 2))
    for g, delta, e in (
        ("v[k](z*T[n]^(n-1))", f"{minus}^n/{plus}^(n-1)", n + k - 1),
        ("1/v[k](-z*T[n]^n)", f"{plus}^n/{minus}^(n-1)", n - k),
    ):
        square = (series("z") / series(delta, n=n) ** 2).reversion()
        b = series(f"{delta}*U[e-1](sqrt(1+z/4))".replace("e-1", f"{e - 1}"), n=n)(square)
        assert b.terms(5) == plain.b_sequence(
            plain.companion(plain.padded(series(g, k=k, n=n).terms(11), 11))
        )
