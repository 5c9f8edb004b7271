import gzip
import re
from fractions import Fraction
from math import comb

import pytest

import plain
from riordan import RiordanError, series
from support import shared

CATALAN = [1, 1, 2, 5, 14, 42]


@pytest.mark.parametrize(
    "text",
    [
        "C",
        "T_2",
        "T[2]",
        "T2",
        "T_{1+1}",
        "C(x)",
        "1 + zC^2",
        "1+z C**2",
        "(1-sqrt(1-4z))/(2z)",
        "(1 - (1-4*x)^(1/2))/(2*x).",
        "(1−√(1−4·z))/(2z)",
        "1 + zC²",
        "C⁻¹ + zC + z·C²",
        r"\frac{1-\sqrt{1-4z}}{2z}",
        r"$\dfrac12 \cdot \left(1 - \sqrt[2]{1-4z}\right)\,z^{-1}$",
        r"\tilde{m}\left(\frac{z}{1-z}\right)",
        r"\sum_{j=0}^{5}\frac{1}{j+1}\binom{2j}{j}z^j",
        r"1 + \sum\limits_{\ell=1}^5 \binom{2\ell}{\ell}z^\ell\big/\allowbreak (\ell+1)",
        r"\tilde{m}\circ\frac{z}{1-z}",
        "rev(z - z^2)/z",
        "hat(z + z^2)/z",
        "(1/x) * Series_Reversion(x - x^2)",
        "1/T[-1](-z)",
        "g = 1 + z*g^2",
        "A(x) = 1/(1 - x*A(x))",
        "z*g = z + z^2*g^2",
        "sum(binomial(2j, j)/(j+1)*z^j, j=0..5)",
        "e^(log(C))",
        "1, 1, 2, 5, 14, 42, ...",
    ],
)
def test_ways_to_write_the_catalan_series(text):
    assert series(text).terms(6) == CATALAN


@pytest.mark.parametrize(
    ("text", "terms"),
    [
        ("-z^2 + 2^3z", [0, 8, -1, 0]),
        ("z^2/2", [0, 0, Fraction(1, 2), 0]),
        ("(1-x)(1-2x)", [1, -3, 2, 0]),
        ("C^2(2z)", [1, 4, 20, 112]),
        ("C{(2z)}", [1, 2, 8, 40]),
        (r"C{\left(2 z \right)}", [1, 2, 8, 40]),
        ("{C}{{(2z)}}", [1, 2, 8, 40]),
        ("{zC}(2z)", [0, 1, 2, 8]),
        ("C^{2}{(2z)}", [1, 4, 20, 112]),
        ("{T_{2}}^2{(2z)}", [1, 4, 20, 112]),
        ("C{(2z)^2}", [1, 4, 20, 112]),
        ("C{2z}", [0, 2, 2, 4]),
        ("C{(1+z)+z}", [1, 3, 4, 9]),
        ("{1+C}(2z)", [0, 4, 2, 4]),
        (r"\frac{C}{(1-z)}", [1, 2, 4, 9]),
        (r"\frac{1}{C}(2z)", [0, 2, -2, -2]),
        (r"\sqrt{C}(2z)", [0, 2, 1, Fraction(7, 4)]),
        ("(1+z)^{C}{(2z)}", [0, 2, 2, 2]),
        ("1 - C∘(2z)∘z^2", [0, 0, -2, 0]),
        (r"\sum_{j=1}^{2}jz^j + 1", [1, 1, 2, 0]),
        ("P[2](z)", [5, 5, 1, 0]),
        ("p[2]", [9, 6, 1, 0]),
        ("U[-4](1+z)", [-3, -8, -4, 0]),
        ("sinh(sqrt(z))/sqrt(z)", [1, Fraction(1, 6), Fraction(1, 120), Fraction(1, 5040)]),
        ("x*csc x", [1, 0, Fraction(1, 6), 0]),
        ("sin^2(x) + cos(x)^2", [1, 0, 0, 0]),
        ("(1+x)^x", [1, 0, 1, Fraction(-1, 2)]),
        ("(-8 + 24z)^(1/3)", [-2, 2, 2, Fraction(10, 3)]),
        ("A(x) = x + A(x)^2", [0, 1, 1, 2]),
        ("A(x) = 1 + 9*x*A(x)^(2/3)", [1, 9, 54, 243]),
        ("(exp(z^40) - 1)/z^40", [1, 0, 0, 0]),
    ],
)
def test_meaning(text, terms):
    assert series(text).terms(4) == terms


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1/2z", r"as 1/\(2z\) or as \(1/2\) ?z"),
        ("1/(1-x)(1-2x)", "two ways"),
        ("(1-4z)^1/2", "two ways"),
        ("sin^-1(z)", "two ways"),
        ("rev(z-z^2)(2z)", "two ways"),
        (r"\overline{(z-z^2)}{(2z)}", "two ways"),
        ("C∘2z", "side of ∘ in brackets"),
        ("zC∘z^2", "side of ∘ in brackets"),
        ("C{(2z}", "unexpected"),
        ("z^2k", "two ways"),
        ("sin 2z", "brackets"),
        ("1 + x2", "number cannot follow"),
        ("1/(1-x-z)", "only one of them"),
        ("0.333z", "exact fraction"),
        ("C(3+zC^2)", r"write C\*\(3\+zC\^2\)"),
        ("g = 1 + z*g(g-1)", r"write g\*\(g-1\)"),
        ("sqr(1-4z)", "did you mean 'sqrt'"),
        ("1/(1-z", "not closed\n    1/\\(1-z\n          \\^"),
        ("1 + * z", "unexpected '\\*'\n    1 \\+ \\* z\n        \\^"),
        ("1/z", "no power series"),
        ("sqrt(z)", "no power series"),
        ("sqrt(2+z)", "not rational"),
        ("exp(1+z)", "starts with 0"),
        ("1/(C - 1 - zC^2)", "division by a series that is 0"),
        ("(g-1)^2 = z^2", "no single solution"),
        ("g = g", "no single solution"),
        ("g^2 = 2 + z", "no solution"),
        ("t*z", "indices"),
        ("__import__('os')", "unknown name"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(RiordanError, match=message):
        series(text, k=2).terms(5)


def test_lost_precision_is_made_up():
    assert series("(1-sqrt(1-4z))/(2z)").terms(100) == [comb(2 * n, n) // (n + 1) for n in range(100)]


def test_a_list_gives_no_more_than_it_knows():
    assert series([0, 1, -1, 0]).reversion().terms(4) == [0, 1, 1, 2]
    with pytest.raises(RiordanError, match="only 4 terms"):
        series([0, 1, -1, 0]).reversion().terms(200)


def test_evaluation_keeps_the_branch_of_a_root():
    # The root is z/(1-z); at -z a principal root would have the other sign.
    assert series("compose(sqrt(z^2/(1-z)^2), -z)").terms(100) == [0] + [(-1) ** n for n in range(1, 100)]


def test_thousands_of_digits():
    assert series("1" + "0" * 5000 + "z").terms(2)[1] == 10**5000


def _as_listed(terms, ours):
    """Whether the entry lists our coefficients, or those of an exponential series, from index 0."""
    return terms in (ours.terms(len(terms)), ours.terms(len(terms), exponential=True))


@pytest.mark.filterwarnings("ignore::riordan.notes.Note")
def test_the_formulas_in_the_names_of_the_oeis():
    with gzip.open(shared("oeis") / "stripped.gz", "rt") as file:
        data = {line[:7]: line[9:].split(",")[:-1][:10] for line in file}
    lead = (
        r"(A\d+) (?:Expansion of|(?=[GE]\.))\s*(?:[eEoO]?\.?[gG]\.f\.)?:?\s*(?:A\(x\) )?(?:satisfies:? )?(.*)"
    )
    matched = 0
    with gzip.open(shared("oeis") / "names.gz", "rt", encoding="utf-8") as file:
        for found in filter(None, (re.match(lead, line) for line in file)):
            # The others are read in test_oeis_names.
            if re.search("Sum|Prod|Integral|where|satisfies", found[0]):
                continue
            try:
                ours = series(found[2].lstrip("= "))
                ours.terms(10)
            except RiordanError:
                continue
            if _as_listed([int(term) for term in data[found[1]]], ours):
                matched += 1
            # Where the entry lists something else, Python's own grammar vouches for our reading.
            elif re.fullmatch(r"[-+*/^() 0-9x]+\.?", found[2]) and not re.search(r"[0-9x)] *[(x]", found[2]):
                assert _by_python(found[2], 10) in (None, ours.terms(10)), found[0]
    assert matched >= 6500


def _by_python(text, n):
    import sympy

    x = sympy.Symbol("x")
    expression = sympy.parse_expr(text.rstrip(".").replace("^", "**"), {"x": x})
    if not expression.is_rational_function(x):
        return None
    top, bottom = (sympy.Poly(p, x).all_coeffs()[::-1] for p in sympy.fraction(sympy.cancel(expression)))
    return plain.mul(*(f(plain.padded(map(str, p), n)) for f, p in ((list, top), (plain.reciprocal, bottom))))
