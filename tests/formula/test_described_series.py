"""Series that are given by a recurrence, a system, a continued fraction with dots, or a signed line."""

import random
import warnings
from fractions import Fraction

import pytest

from riordan import series
from riordan.errors import RiordanError
from riordan.formula.bind.scope import STANDARD
from riordan.formula.core.tree import Root, is_finite
from riordan.formula.expand import online
from riordan.formula.expand.evaluate import lazy
from riordan.formula.write.printer import text
from support import run, write_catalog

JACOBSTHAL = [1, 1, 3, 5, 11, 21, 43]
MOTZKIN = [1, 1, 2, 4, 9, 21, 51]
CATALAN = [1, 1, 2, 5, 14, 42, 132]
FIBONACCI = [0, 1, 1, 2, 3, 5, 8]
CASES = [
    ("a(n) = a(n-1) + 2*a(n-2), a(0) = a(1) = 1", JACOBSTHAL),
    ("(n+2)*a(n) = (2*n+1)*a(n-1) + (3*n-3)*a(n-2), a(0) = 1, a(1) = 1", MOTZKIN),
    ("D-finite with recurrence: (n+1)*a(n) +2*(1-2*n)*a(n-1)=0, a(0)=1.", CATALAN),
    ("a(0)=1; for n>0, a(n) = Sum_{k=0..n-1} a(k)*a(n-1-k). - _A. Author_, Jan 02 2020", CATALAN),
    ("F_n = F_{n-1} + F_{n-2} with F_1 = F_2 = 1", FIBONACCI),
    ("a[n+2] == a[n+1] + a[n], a[0] == 0, a[1] == 1", FIBONACCI),
    ("a(n) = n for n < 2, otherwise a(n) = a(n-1) + a(n-2)", FIBONACCI),
    ("a(n) = a(n-1) + a(n-2) for n >= 1, a(-1) = 1, a(0) = 0", FIBONACCI),
    ("a(n) = a(n-1) + a(n-3), a(0) = 1, a(n) = 0 for n < 0", [1, 1, 1, 2, 3, 4, 6, 9]),
    ("a(n) = a(n-1) + n^2, a(0) = 0", [n * (n + 1) * (2 * n + 1) // 6 for n in range(12)]),
    ("a(n) = n a(n-1) + (-1)^n, a(0) = 1", [1, 0, 1, 2, 9, 44, 265]),
    ("a(n)*a(n-4) = a(n-1)*a(n-3) + a(n-2)^2, a(0)=a(1)=a(2)=a(3)=1", [1, 1, 1, 1, 2, 3, 7, 23, 59]),
    ("a(n) = 2^(n-1), a(0) = 1", [1, 1, 2, 4, 8]),
    ("(n+1)*a(n) = 1", [Fraction(1, n + 1) for n in range(5)]),
    ("A = 1 + x*A*B, B = 1 + x*A^2*B", [1, 1, 2, 6, 21, 80]),
    ("A = 1 + x*B^2, B = 1 + x*A*B^2/A", CATALAN),
    ("A(x) = x + B(x)^2, B(x) = x + A(x)^2", [0, *CATALAN]),
    ("CoefficientList[Series[1/(1-x-2 x^2), {x, 0, 20}], x] (* _A. Author_, Jan 02 2020 *)", JACOBSTHAL),
    ("G.f.: 1/(1-x-2*x^2). - _A. Author_, Jan 02 2020", JACOBSTHAL),
    ("# A000108\n0 1\n1 1\n2 2\n3 5\n", CATALAN[:4]),
]
FRACTIONS = [
    ("1/(1-x/(1-2x/(1-3x/(1-4x/(1-...)))))", [1, 1, 3, 15, 105]),
    ("G.f.: 1/(1-x-x^2/(1-x-x^2/(1-x-x^2/(1-... (continued fraction).", MOTZKIN),
    ("1/(1-x/(1-x/(1-x/...)))", CATALAN[:3]),
    (r"\cfrac{1}{1-\cfrac{x}{1-\cfrac{2x}{1-\cdots}}}", [1, 1, 3]),
]


@pytest.mark.parametrize(("written", "terms"), CASES)
def test_a_description_gives_its_terms(written, terms):
    assert series(written).terms(len(terms)) == terms


@pytest.mark.parametrize(("written", "terms"), FRACTIONS)
def test_dots_leave_the_later_terms_open(written, terms):
    tree = STANDARD.read(written)
    assert is_finite(tree)
    assert lazy(tree).series(20).coefficients() == terms


@pytest.mark.parametrize(
    ("written", "cause"),
    [
        ("a(n) = a(n-1) + a(n-2), a(0) = 1", "needs the value of a(-1)"),
        ("a(n) = a(n-1) + a(n-2), a(1) = 1", "needs the value of a(0)"),
        ("a(n) = 2*a(n-1), a(0) = 1, a(0) = 2", "given twice"),
        ("a(n) = 2*a(n-1), a(0) = 1, a(3) = 7", "a(3) = 7 contradicts"),
        ("a(n) = a(n-1) + a(n-2) for n >= 2, a(0) = a(1) = 1, a(2) = 5", "a(2) = 5 contradicts"),
        ("a(n) = 2*a(n-1) for n > 2, a(0) = 1", "give a(1) too"),
        ("(n-3)*a(n) = (n-3)*a(n-1), a(0) = 1", "does not determine a(3)"),
        ("a(n)^2 = a(n-1), a(0) = 1", "linear in its last term"),
        ("a(n) = a(2n), a(0) = 1", "comes later"),
        ("a(n) = a(n-1) if n is odd, a(0) = 1", ""),
        ("A^2 = 1 + x*B, B = 1 + x*A*B", "as A = ..."),
        ("A = B, B = A + x*B^2 - x*A^2", "does not determine"),
        ("A = 1 + x*B, B = B + 0*A", "does not determine"),
        ("A = 1 + 0*B, B = B*A", "does not determine"),
        ("1/(1+x+1/(1+x+...))", "multiples of the variable"),
        ("1/(1-x-x^2-...)", "two levels"),
        ("1 + CoefficientList[Series[1/(1-x), {x, 0, 9}], x]", "whole formula"),
    ],
)
def test_what_does_not_determine_a_series_is_refused(written, cause):
    with pytest.raises(RiordanError) as raised:
        series(written).terms(8)
    assert cause in str(raised.value)


def test_constant_coefficients_give_the_rational_function():
    assert text(STANDARD.read(CASES[0][0])) == "1/(1-z-2z^2)"
    assert series("a(n) = k*a(n-1), a(0) = 1", k=3) == series("1/(1-3z)")
    rng = random.Random(1)
    for _ in range(40):
        c, d = [rng.randint(-3, 3) for _ in range(3)], rng.randint(0, 2)
        a = [rng.randint(-5, 5) for _ in range(rng.randint(2, 4))]
        starts = ", ".join(f"a({n}) = {x}" for n, x in enumerate(a))
        tree = STANDARD.read(f"a(n) = ({c[0]})*a(n-1) + ({c[1]})*a(n-2) + ({c[2]})*n^{d}, {starts}")
        for n in range(len(a), 20):
            a.append(c[0] * a[-1] + c[1] * a[-2] + c[2] * n**d)
        assert lazy(tree).series(20).coefficients() == a


def test_a_system_that_is_linear_in_the_others_becomes_one_equation():
    assert isinstance(STANDARD.read("A = 1 + x*A*B, B = 1 + x*A^2*B"), Root)


def test_a_recurrence_lists_the_terms_in_either_kind(tmp_path):
    written = "a(n) = 2*a(n-1) + 1, a(0) = 1"
    write_catalog(tmp_path, f"  - {{id: a, kind: exponential, g: '{written}'}}\n")
    for words in (["--g", written], ["--g", written, "--exponential"], ["a"]):
        assert run("terms", *words, "--of", "g", "--terms", 5, cwd=tmp_path).stdout == "1, 3, 7, 15, 31\n"


def test_changed_descriptions_give_terms_or_a_clear_error():
    rng, read = random.Random(2), 0
    pieces = [*"(),=;-+*/^nakx0129AB_[]{}.<>", "...", " for n>1", "a(n)", "a(n-1)", "a(0)=", " and ", "O(x)"]
    for _ in range(500):
        written = rng.choice(CASES + FRACTIONS)[0]
        for _ in range(rng.randint(1, 2)):
            i = rng.randrange(len(written))
            written = written[:i] + rng.choice(["", *pieces]) + written[i + rng.randint(0, 2) :]
        with warnings.catch_warnings(action="ignore"):
            try:
                read += lazy(STANDARD.read(written)).series(6).prec <= 6
            except RiordanError as error:
                assert str(error), written
    assert read > 20


def test_rooted_trees():
    a = [0, 1]
    for n in range(1, 60):
        sums = [sum(d * a[d] for d in range(1, k + 1) if k % d == 0) for k in range(n + 1)]
        a.append(sum(sums[k] * a[n - k + 1] for k in range(1, n + 1)) // n)
    assert series("A = x*exp(Sum_{k>=1} A(x^k)/k)").terms(61) == a


@pytest.mark.parametrize(
    "written",
    [
        "A(x) = 1 + x*(A(x)^3 + 3*A(x)*A(x^2) + 2*A(x^3))/6",
        "A(x) = x + (A(x)^2 + A(x^2))/2, A(0) = 0",
        "A(x) = 1 + x^2*log(A(x^2))/(1-x) + x*sqrt(A(x^3))*C",
        "A(x) = 1/(1 - x*A(x^2)^2) - x^3*A'(x)",
        "A(x) = 1 + Integral A(x)^(-2/3)*exp(A(x^2)-1) dx",
        "A(x) = x*exp(Sum_{k>=1} (-1)^(k+1)*A(x^k)/k)",
        "A(x) = 1 + Sum_{k>=1} x^k*A(x^2)^k",
    ],
)
def test_one_pass_agrees_with_iteration(written, monkeypatch):
    def stuck(*_):
        raise online.Stuck

    tree, reached, terms = STANDARD.read(written), [], online.Online.terms
    monkeypatch.setattr(online.Online, "terms", lambda self, n: (terms(self, n), reached.append(n))[0])
    fast = tree.expansion(lazy).series(16).coefficients()
    assert 16 in reached
    monkeypatch.setattr(online.Online, "terms", stuck)
    assert tree.expansion(lazy).series(16).coefficients() == fast
