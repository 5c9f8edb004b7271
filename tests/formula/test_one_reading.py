"""Text is read in the one way that it can be meant, or refused. Expected terms are from closed forms."""

import random
from fractions import Fraction
from math import comb, factorial

import pytest

from riordan import RiordanArray, RiordanError, series
from riordan.formula.bind.scope import STANDARD
from riordan.formula.core.tree import is_finite
from riordan.formula.expand.evaluate import lazy
from riordan.formula.read.terms import read_terms
from riordan.formula.write.latex import latex
from riordan.formula.write.printer import text
from riordan.notes import collected
from support import ROOT, run, write_catalog

pytestmark = pytest.mark.filterwarnings("ignore::riordan.notes.Note")
CATALAN, HALVES = [1, 1, 2, 5, 14, 42], [Fraction(1, 2**n) for n in range(1, 7)]


def known_terms(written):
    return lazy(STANDARD.read(written)).series(40).coefficients()


def rows(written, **values):
    return RiordanArray.from_text(written, catalog=ROOT / "catalog.yaml", **values).matrix(5)


def pascal(b):
    return [[comb(n, k) * b ** (n - k) for k in range(n + 1)] for n in range(5)]


@pytest.mark.parametrize(
    ("written", "terms"),
    [
        ("Series[1/(2-x), {x, 0, 5}]", HALVES),
        ("Series[1/(2-q), {q, 0, nmax}]", HALVES),
        ("series(1/(2-x), x=0, 5)", HALVES),
        ("series(1/(2-x), x, 30)", HALVES),
        ("series(1/(2-x), x, n+1)", HALVES),
        ("series(1/(2-x), x, 0, 5)", HALVES),
        ("series(1/(2-x), x, x0=0, n=5)", HALVES),
        ("taylor(1/(2-z), z)", HALVES),
        ("Ser(1/(2-x))", HALVES),
        ("D[-log(1-x/2), x]", HALVES),
        ("Expansion of 1/(2-q) in powers of q.", HALVES),
        ("G(x), where G(x) = 1/(2-x), G(x) = 1/(2 - x)", HALVES),
        ("InverseSeries[Series[x-x^2, {x, 0, 9}], x]/x", CATALAN),
        ("pFq(1/2, 1; 2; 4x)", CATALAN),
        ("H^{-1}(x), where H(x) = 2-x", HALVES),
        ("1 - C^{-1}(x)", [0, *CATALAN[:5]]),
        ("g = 1 + z*g^3*g^{-1}(z)", CATALAN),
        ("1+x^2*rev(H), where H(x) = x-x^2", [1, 0, 0, 1, 1, 2]),
        ("A(k) = 1 + k*A(k)^2", CATALAN),
    ],
)
def test_what_reads_one_way(written, terms):
    assert series(written).terms(6) == terms


@pytest.mark.parametrize(
    ("written", "cause"),
    [
        ("Series[1/(2-x), {x, 1, 5}]", "is at x = 1"),
        ("Series[1/(2-x), {x, Infinity, 5}]", "is at x = oo"),
        ("Series[1/(2-x), x -> 1]", "is at x = 1"),
        ("series(1/(2-x), x=1, 5)", "is at x = 1"),
        ("series(1/(2-x), x, 1)", "is at x = 1"),
        ("series(1/(2-x), x, x0=3)", "is at x = 3"),
        ("taylor(1/(2-x), x, -1/2, 5)", "is at x = -1/2"),
        ("1 + x*Series[1/(2-x), {x, 1, 5}]", "is at x = 1"),
        ("Series[1/(2-x), {x, 0, 5}, {y, 0, 5}]", "is not the variable, the point"),
        ("Series[1/(2-x), {y, 0, 5}]", "y is named as the variable"),
        ("Normal[Series[1/(2-x), {x, 0, 2}]]", "two ways"),
        ("D[1/(1-z), x]", "x is named as the variable"),
        ("d/dx 1/(1-z)", "x is named as the variable"),
        ("Integrate[1/(1-q), x]", "unknown name 'q'"),
        ("Integral 1/(1-x) dy", "y is named as the variable"),
        ("Integral_{t=0..z} zC(t) dt", "unknown name"),
        ("subst(1/(1-z), x, z^2)", "x is named as the variable"),
        ("InverseSeries[z-z^2, x]", "x is named as the variable"),
        ("Expansion of 1/(1-x) in powers of y", "y is named as the variable"),
        ("3F2(1/2, 1; 2; 4x)", "parameters of 2F1"),
        ("G(x)/(1-x), where G(x) = 1+x, G(x) = 1+2x", "G is defined twice"),
        ("1/(1-m*x), where m = 2 and m = 3", "m is defined twice"),
        ("G(x), where G(x) = 1+x and G(x) is the g.f. of A000108", "G is defined twice"),
        ("G(x) = 1+x, G(x) = 1+2x", "G is defined twice"),
        ("A = x + A^2, A(0) = 0, A(0) = 1", "A(0) is defined twice"),
        ("G.f. A(x) satisfies A = x + A^2, B(0) = 0", "the unknown is A"),
        ("G(x), where G(x) is the g.f. of the aerated Catalan numbers A000108", "'aerated'"),
        ("1+x^2*H^{-1}(x), where H(x) = x-x^2", "rev(H) or as 1/H(z)"),
        ("1+x^2*H^(-1)(2x), where H(x) = x-x^2", "rev(H) or as 1/H(z)"),
        ("1+x^2*H⁻¹(x), where H(x) = x*exp(H(x))", "rev(H) or as 1/H(z)"),
        ("1+x^2*A000045^-1(x)", "rev(A000045) or as 1/A000045(z)"),
        ("A(x) = x + A^{-1}(x)^2", "rev(A) or as 1/A(z)"),
        ("[x^2] C", "the coefficient of z^2 in C"),
        ("C^2[x]", "two ways"),
        ("Sum_{k=0..4} [k/2] x^k", "floor(k/2)"),
        (r"2\frac{1}{2} + x", "two ways"),
        ("1/(2 - √1-4x)", "argument in brackets"),
        ("1 + ln 1+x", "argument in brackets"),
        ("c(x), where c(x) is the g.f. of the Motzkin numbers A000108", "are A001006"),
        ("1 + phi(2)*x, where phi is the shifted totient", "no clause"),
        ("C^{(2)}(x)", "a derivative or an iterate"),
        ("a_n = 1 + n*a_{n-1}", "needs the value of a(-1)"),
        ("a(n) = 1 + n*a(n)^2", "recurrence"),
        ("a(n+1) = 2*n", "give a(0) too"),
        ("a(k) = 2*k+1", "as a term or as a series"),
        ("1/(1-x*b(x)), where b(n) = n+1", "as a term or as a series"),
        ("a(n) = 2*n+1 for n > 3", "give a(0) too"),
        ("a(n) = F(n)", "no series"),
        ("a(n) = A000108(n)", "no series"),
        ("a(n) = n'", "no series"),
        ("a(n) = n*x", "no series or variable"),
        ("a(n) = [n/2]", "floor(n/2)"),
        ("a(n) = 1/n", "at n = 0"),
        ("1, 9, 90, 945, 10,206, 112,266", "one term 10206 or as the terms 10, 206"),
        ("1 9 90 945 10,206", "one term 10206"),
        ("1, 9, 90, 945, 10\u2009206", "one term 10206"),
        ("1; -1,234,567; 5", "one term -1234567"),
        ("1,10,100,1,000", "one term 1000"),
        ("1, 1 1/2, 2", "one term 1 + 1/2"),
        ("1; 0,5; 0,25", "one term 0.5"),
        ("1 -2 -3", "one term 1-2-3"),
        ("1;;2", "gap"),
        ("1, 2, ..., +9", "gap"),
        ("0 1\n1 1\n2 2\n4 14\n5 42", "gap"),
        ("-1 1\n0 1\n1 2", "index -1"),
        ("0 1\n1 1", "with their indices"),
        ("0 1 1 1 2 2 3 5 4 14", "with their indices"),
        ("0 1 2 3 4\n1 1 2 5 14", "with their indices"),
    ],
)
def test_what_reads_two_ways_or_none(written, cause):
    with pytest.raises(RiordanError) as raised:
        series(written).terms(6)
    assert any(words in str(raised.value) for words in cause.split("|")), raised.value


def test_a_parameter_is_not_given_another_meaning():
    for written in ("1/(1-k*x), k = 2", "Series[1/(1-k*x), {k, 0, 5}]", "k(n) = k(n-1) + 1"):
        with pytest.raises(RiordanError, match="parameter"):
            series(written, k=3)


@pytest.mark.parametrize(
    ("written", "term"),
    [
        ("a(n) = 2*n+1", lambda n: 2 * n + 1),
        ("b_{n} := (-1)^n n!, n >= 0.", lambda n: (-1) ** n * factorial(n)),
        ("a[n] = Binomial[n, 10]", lambda n: comb(n, 10)),
        ("a(n) = Sum_{k=0..n} binomial(n,k)^2", lambda n: comb(2 * n, n)),
        ("C(n) = C(2n, n)/(n+1)", lambda n: comb(2 * n, n) // (n + 1)),
        ("a(n) = floor(n/m) + 0^n, where m = 9", lambda n: n // 9 + 0**n),
        ("a(n) = ((1+sqrt(2))^n + (1-sqrt(2))^n)/2", lambda n: sum(comb(n, 2 * j) << j for j in range(8))),
        ("a(n) = 7", lambda n: 7),
    ],
)
def test_a_formula_for_the_terms(written, term):
    assert series(written).terms(14) == [term(n) for n in range(14)]


def test_a_formula_for_the_terms_takes_parameters_and_prints_as_its_series():
    assert series("a(n) = k^n + Sum_{k=0..n} k", k=3).terms(4) == [3**n + comb(n + 1, 2) for n in range(4)]
    tree = STANDARD.read("a(n) = 2*n+1")
    assert series(text(tree)).terms(4) == series(latex(tree)).terms(4) == [1, 3, 5, 7]


def test_a_formula_for_the_terms_lists_them_in_either_kind(tmp_path):
    write_catalog(tmp_path, "  - {id: a, kind: exponential, g: 'a(n) = 2*n+1'}\n")
    for words in (["--g", "a(n) = 2*n+1"], ["--g", "a(n) = 2*n+1", "--exponential"], ["a"]):
        assert run("terms", *words, "--of", "g", "--terms", 5, cwd=tmp_path).stdout == "1, 3, 5, 7, 9\n"


@pytest.mark.parametrize(
    ("written", "terms"),
    [
        ("(1+z+O(z^2))/(1+z+O(z^2))", [1, 0]),
        ("(1+z+O(z^3))^3/(1+z+O(z^3))^2", [1, 1, 0]),
        ("(1+O(z^2))^(1/2)*(1+O(z^2))^(-1/2)", [1, 0]),
        ("exp(O(z^2))/exp(O(z^2))", [1, 0]),
        ("1 + O(z^2) - O(z^2)", [1, 0]),
        ("z/(1-z) + Product_{k=1..2} (1+O(z^3))^((-1)^k)", [1, 1, 1]),
        ("A = (1+O(z^7))/(1+O(z^7)) + z*A", [1] * 7),
        ("A = 1 + z*A + O(z^7*A)", [1] * 7),
        ("Sum_{k>=0} (z^k + O(z^(k+3)))", [1, 1, 1]),
    ],
)
def test_two_order_terms_are_two_series(written, terms):
    assert is_finite(STANDARD.read(written))
    assert known_terms(written) == terms


def test_two_lists_with_the_same_terms_are_two_series():
    assert str(series([1, 1]) / series([1, 1])) == str(series([1, 0]))


@pytest.mark.parametrize(
    "written",
    [
        "0 1\n1 1\n2 2\n3 5\n4 14\n5 42",
        "# A000108\r\n0 1\r\n1 1\r\n2 2\r\n3 5\r\n4 14\r\n5 42\r\n\r\n",
        "0,1\n1,1\n2,2\n3,5\n4,14\n5,42",
        "0\t1\n1\t1\n2\t2\n3\t5\n4\t14\n5\t42",
        "1, 1,\n2, 5,\n14, 42",
        "1 1\n2 5\n14 42",
        ",1,1,2,5, 14,42,",
        "{1; 1; 2; 5; 14; 42; ...}",
    ],
)
def test_lists_and_b_files(written):
    assert known_terms(written) == CATALAN


def test_a_b_file_keeps_its_indices():
    with collected() as notes:
        assert known_terms("1 1\n2 2\n3 5") == [0, 1, 2, 5]
    assert "index 1" in notes[0]


def test_a_list_with_one_kind_of_gap_is_its_numbers_and_grouped_digits_never_pass():
    chance = random.Random(17)
    for _ in range(200):
        terms = [chance.choice([1, -1]) * chance.randrange(10 ** chance.randint(1, 7)) for _ in range(7)]
        terms = [1, 7, *terms, chance.randrange(1000, 10**7)]
        gap = chance.choice([",", ", ", " ", "; ", ",\n"])
        assert list(read_terms(gap.join(map(str, terms))).terms) == terms
        with pytest.raises(RiordanError, match="two ways"):
            read_terms(", ".join(f"{x:,}".replace(",", chance.choice(", ")) for x in terms))


@pytest.mark.parametrize(
    ("written", "b"),
    [
        ("pascal[b=k] pascal b=-1/2", Fraction(3, 2)),
        (r"{\left(1 \over 1-x, \frac{x}{1-x}\right)}^{k+1} \times pascal(b=1)", 4),
        ("the inverse of triangle (1/(1-u), x*g) * pascal(b=1), read by rows, where u = 2x", -3),
        ("Exponential Riordan array ((exp(x), x)*(exp(2x), x))", 3),
        ("hat[exp(3t), t]", 3),
        ("powers(1, x/(1-5x), 1, 0)", 5),
        ("G(x,y) = 1/(1-k*x-x*y)", 2),
    ],
)
def test_expressions_in_pascals_triangles(written, b):
    assert rows(written, k=2) == pascal(b)


@pytest.mark.parametrize(
    ("written", "cause"),
    [
        ("rna^2^3", r"\(X\^2\)\^3 or as X\^\(2\^3\)"),
        ("pascal b=2^3", r"pascal\(b=2\^3\) or as pascal\(b=2\)\^3"),
        ("pascal(b=1, b=2)", "given twice"),
        ("rna, transposed", "'transposed' cannot be read"),
        ("rna with alternating signs", "cannot be read"),
        ("(1/(1-u), u), u = x, u = 2x", "defined twice"),
        ("rna *", "an array such as"),
        ("(1, x, x)", "an array such as"),
        ("rnaa", "did you mean 'rna'"),
        ("powers(rna)", r"powers\(X, r, s\)"),
    ],
)
def test_what_is_no_one_array(written, cause):
    with pytest.raises(RiordanError, match=cause):
        rows(written)
