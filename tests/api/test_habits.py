"""Series and arrays in Python's habits, with symbols, and with all that the command line says of them."""

import json
import pickle
import warnings
from fractions import Fraction
from math import comb, factorial

import pytest
import sympy

import plain
import riordan
from riordan import RiordanArray, RiordanError, family, series
from support import run

a, k, m, n, z = sympy.symbols("a k m n z")
pytestmark = pytest.mark.filterwarnings("ignore:these terms assume")


def catalan(n):
    return comb(2 * n, n) // (n + 1)


def test_indices_and_slices():
    c, pascal = series("C"), RiordanArray("1/(1-z)")
    assert (c[9], c[2:9:3], c[:0]) == (catalan(9), [catalan(n) for n in (2, 5, 8)], [])
    assert (pascal[7, 3], pascal[2, 5], pascal[3], pascal[:2]) == (35, 0, [1, 3, 3, 1], [[1], [1, 1]])
    assert (pascal[:5, 2], pascal[4, 1:], pascal[1:3, :3]) == (
        [0, 0, 1, 3, 6],
        [4, 6, 4, 1],
        [[1, 1, 0], [1, 2, 1]],
    )
    for index in (-1, slice(3, None), slice(0, 4, 0), "1", 1.5, (1, 2, 3), 10**9):
        for thing in (c, pascal):
            with pytest.raises(RiordanError):
                thing[index]
    with pytest.raises(RiordanError, match="determine only 2"):
        series([1, 1])[2]
    with pytest.raises(TypeError):
        list(c)


def test_operators_and_calculus():
    pascal = RiordanArray("1/(1-z)")
    assert (pascal @ pascal)[4] == [comb(4, j) * 2 ** (4 - j) for j in range(5)]
    assert (~pascal)[3] == [-1, 3, -3, 1]
    assert (pascal @ catalan)[:6] == [sum(comb(i, j) * catalan(j) for j in range(i + 1)) for i in range(6)]
    assert series("C").derivative()[:12] == [(i + 1) * catalan(i + 1) for i in range(12)]
    assert series("C").integral()[:4] == [0, 1, Fraction(1, 2), Fraction(2, 3)]
    assert series("C").log()[1:9] == [Fraction(comb(2 * i, i), 2 * i) for i in range(1, 9)]
    assert series("z").exp()[7] == Fraction(1, 5040)


def test_powers_of_pascals_triangle():
    pascal = RiordanArray("1/(1-z)")
    assert (pascal**k)[4] == [comb(4, j) * k ** (4 - j) for j in range(5)]
    assert (pascal ** Fraction(1, 2))[2] == [Fraction(1, 4), 1, 1]
    assert (pascal**k).at(k=-1) == ~pascal


def test_rows():
    rows = [[comb(i, j) * Fraction(1, 2) ** (i - j) for j in range(i + 1)] for i in range(8)]
    with warnings.catch_warnings(record=True) as notes:
        warnings.simplefilter("always")
        array = RiordanArray(rows)
    assert notes and array[:8] == rows and array.record()["B"]["terms"][:2] == ["1/2", "0"]
    rows[5][3] += 1
    with pytest.raises(RiordanError, match="Riordan"):
        RiordanArray(rows)


def test_a_function_of_n():
    assert series(sympy.catalan)[30] == catalan(30)
    assert RiordanArray(catalan).b_function()[:6] == [3, 1, 0, 0, 0, 0]
    of_factorials = RiordanArray(lambda n: 1, "z", exponential=True)
    assert of_factorials.record()["g"]["terms"][:6] == [str(factorial(n)) for n in range(6)]
    with pytest.raises(RiordanError, match=r"n = 0.*not exact"):
        series(lambda n: 1 / (n + 1))
    powers = [series(lambda n: base**n) for base in (2, 3)]  # noqa: B023
    with pytest.raises(RiordanError, match="other values"):
        powers[0][20]


def test_symbols_of_different_series_meet():
    product = series(1 / (1 - a * z)) * series("1/(1-k*z)", k=k)
    assert product[2] == a**2 + a * k + k**2 and product.symbols == (a, k)
    assert product.at(k=a)[2] == 3 * a**2 and product.at(a=k, k=2)[1] == k + 2
    assert (k * series([1, a]) + series([m, 1, 1]))[:2] == [k + m, a * k + 1]
    assert product == series(1 / (1 - k * z)) / (1 - a * z) and product != product.at(k=m)
    power = series("(2+z)^k", k=k) + a
    assert power[0] == 2**k + a and power.at(k=3)[:5] == [a + 8, 12, 6, 1, 0]
    assert series(k * z, k=k + 1).at(k=1)[1] == 2
    assert sympy.cancel(product.to_sympy() * (1 - a * z) * (1 - k * z)) == 1


def test_symbols_keep_their_assumptions():
    whole = sympy.Symbol("k", integer=True)
    assert RiordanArray.from_gamma("1 + k*z + z^2", k=whole).b_function()[0] == whole + 2
    with pytest.raises(RiordanError, match="two symbols"):
        series(k * z) + whole


def test_a_special_value_is_computed_anew():
    f = RiordanArray(1 / (1 - a * z - z**3)).f
    with pytest.warns(Warning, match="assume a ≠ 0"):
        assert f[4] == a**3 - 1
    assert f.at(a=0)[4] == Fraction(1, 3)


@pytest.mark.parametrize(
    "call",
    [
        lambda: series(1 / (1 - k)),
        lambda: series(z * sympy.Symbol("x")),
        lambda: series([1, z]),
        lambda: RiordanArray([[1], [k, 1]]),
        lambda: series(k * z).at(a=1),
        lambda: series(k * z).at(k=0.5),
        lambda: series(k * z).at(k=z),
        lambda: series(z / k).at(k=0),
        lambda: series(k * z)[100],
        lambda: series(k * z).recurrence(),
        lambda: series(RiordanArray("C")),
        lambda: RiordanArray("C", "z").theorem(),
        lambda: RiordanArray("C").latex("nothing"),
        lambda: family("k-ary-trees").draw(2),
        lambda: family("k-ary-trees", k=2).draw(-1),
        lambda: RiordanArray.from_gamma("a + b*z", a=1, b=-1),
        lambda: RiordanArray.from_gamma("a + b*z", a=1),
        lambda: RiordanArray.from_gamma("a + z", a=0.5),
    ],
)
def test_bad_input_is_refused_at_once(call):
    with pytest.raises(RiordanError) as caught:
        call()
    assert caught.value.outcome != "internal"


def test_a_family_in_general():
    trees, ternary = family("k-ary-trees"), family("k-ary-trees", k=3)
    assert trees.g[3] == sympy.expand(k * (3 * k - 1) / 2)
    assert trees.at(k=3) == ternary and hash(trees.at(k=3)) == hash(ternary)
    assert trees.at(k=3).record() == ternary.record()
    assert (trees @ ~family("pascal")).at(k=1, b=1)[3] == [0, 0, 0, 1]
    assert trees.theorem().certificate()["statement"]["parameters"] == ["k"]


def test_recurrence_and_growth():
    term = sympy.Function("a")
    equation, start = series("C").recurrence()
    assert start <= 1
    assert sympy.cancel(sympy.solve(equation, term(n))[0] / term(n - 1) - (4 * n - 2) / (n + 1)) == 0
    assert series("C").growth() == (4, 1, 1 / sympy.sqrt(sympy.pi), sympy.Rational(-3, 2), False)
    assert series("exp(exp(z)-1)").recurrence() is None and series(catalan).growth() is None


def test_python_says_what_the_command_line_does():
    array, what = RiordanArray.from_gamma("1 + k*z + z^2", k=1), ("--gamma", "1 + k*z + z^2", "k=1")

    def shown(*options):
        return run("show", *what, *options).stdout

    theorem = array.theorem()
    assert array.record() == json.loads(shown("--format", "json"))
    assert theorem.certificate() == json.loads(shown("--format", "certificate"))
    assert theorem.latex() == shown("--format", "latex", "--part", "theorem")
    assert theorem.latex(standalone=True, notation={"z": "x"}) == shown("--standalone", "--notation", "z=x")
    assert f"{theorem}\n" == shown("--part", "theorem")
    picture = array.draw(2)
    assert picture._repr_svg_() == run("draw", *what, "--size", "2").stdout
    assert len(picture) == picture.count == array.g[2] and "tikzpicture" in picture.tikz()


def test_a_product_has_a_theorem():
    pascal = RiordanArray("1/(1-z)")
    assert (pascal @ pascal).theorem().certificate()["statement"]["B"] == "2"
    aerated = pascal.aerate(3)
    assert aerated.theorem().certificate()["statement"]["step"] == "3"
    assert list(map(Fraction, aerated.record()["f"]["terms"])) == aerated.f[:12]


def test_a_loop_over_gamma_makes_no_tree_and_agrees_with_the_definition():
    for values in ({"a": 2, "b": -1}, {"a": Fraction(1, 2), "b": 3}):
        array = RiordanArray.from_gamma("1 + a*z + b*z^3", **values)
        b = array.b_function()
        terms = b.terms(6)
        assert "_array" not in vars(array)
        assert terms == plain.b_sequence(plain.companion(plain.padded(array.g.terms(13), 13)))
        assert (b + 0)[:6] == terms == pickle.loads(pickle.dumps(array.g * 0 + b))[:6]


def test_prove():
    assert riordan.prove("C = 1 + z*C^2").status == "proved"
    assert riordan.prove("T[k] = 1 + z*T[k]^k", k=k)
    false = riordan.prove(series(1 / (1 - k * z)), "1 + k*z", k=k)
    assert not false and false.difference == (None, 2, k**2, 0)
    checked = riordan.prove(catalan, "C", terms=20)
    assert (checked.status, checked.terms, bool(checked)) == ("checked", 20, False)
    assert riordan.prove(~RiordanArray("1/(1-z)"), RiordanArray("1/(1+z)"))
    assert f"{riordan.prove('C = 1 + z*C^2')}\n" == run("prove", "C = 1 + z*C^2").stdout
    for sides in [(RiordanArray("C"), "C"), (series("C"),), (True,)]:
        with pytest.raises(RiordanError):
            riordan.prove(*sides)


def test_the_local_oeis(real_copy, monkeypatch):
    monkeypatch.setenv("RIORDAN_CACHE", str(real_copy["RIORDAN_CACHE"]))
    assert "A000108" in series("C").oeis(14)
    assert "A007318" in RiordanArray("1/(1-z)").oeis(8)
    with pytest.raises(RiordanError):
        series("exp(z)").oeis()
