"""Arrays that are given by rows or by a rule, against their definitions."""

import random
import subprocess
import sys
import warnings
from contextlib import suppress
from fractions import Fraction
from functools import cache
from math import comb

import pytest

from riordan import RiordanArray, RiordanError


def read(text, **values):
    with warnings.catch_warnings(record=True) as notes:
        warnings.simplefilter("always")
        return RiordanArray.from_text(text, **values), " ".join(str(note.message) for note in notes)


@cache
def motzkin(n, k):
    if not 0 <= k <= n or n == 0:
        return int(n == k == 0)
    return motzkin(n - 1, k - 1) + 2 * motzkin(n - 1, k) + 3 * motzkin(n - 1, k + 1)


def pascal(n, k):
    return comb(n, k) * 3 ** (n - k)


def ballot(n, k):
    """A039599."""
    return comb(2 * n, n - k) * (2 * k + 1) // (n + k + 1)


def rows(entry, size):
    return [[entry(n, k) for k in range(n + 1)] for n in range(size)]


FINITE = [
    ("1; 2, 1; 7, 4, 1; 26, 18, 6, 1", motzkin, 4),
    ("1, 2, 1, 7, 4, 1, 26, 18, 6, 1", motzkin, 4),
    ("[[1], [3, 1], [9, 6,\n 1], [27, 27, 9, 1]]", pascal, 4),
    ("{{1, 0, 0, 0}, {3, 1, 0, 0}, {9, 6, 1, 0}, {27, 27, 9, 1}}", pascal, 4),
    ("[1, 0, 0, 0; 2, 1, 0, 0; 7, 4, 1, 0; 26, 18, 6, 1]", motzkin, 4),
    (r"\begin{pmatrix}1 \\ 2 & 1 \\ 7 & 4 & 1 \\ 26 & 18 & 6 & 1\end{pmatrix}", motzkin, 4),
    ("Triangle begins:\n  1;\n  2, 1;\n  7, 4, 1;\n  26, 18, 6, 1;\n  ...", motzkin, 4),
    ("n\\k 0 1 2 3\n0: 1\n1: 3 1\n2: 9 6 1\n3: 27 27 9 1", pascal, 4),
    ("Rows begin {1}, {2,1}, {7,4,1}, {26,18,6,1}, ...", motzkin, 4),
    ("The triangle T(n,k) begins:\n0: 1\n1: 3 1\n2: 9 6 1\n3: 27 27 9 1\n... Reformatted.", pascal, 4),
    (
        "Triangle T(n,k) (with rows n >= 0 and columns k = 0..n) begins:\n1;\n3,1;\n9,6,1;\n27,27,9,1",
        pascal,
        4,
    ),
    ("T(n,k)=sum{j=0..n, C(n,j)*sum{i=0..j, C(j,i)C(i,k)}}", pascal, 24),
    ("T(n,k) = C(n,k)*3^(n-k), where C(n,k) is the binomial coefficient.", pascal, 24),
    ("T(n,k) = if(k<=n, C(n,k)*3^(n-k), 0). - corrected by _A. Author_, Jan 02 2020", pascal, 24),
    ("T(n,k) = [k<=n]*C(n,k)*3^(n-k)", pascal, 24),
    ("k = 0 1 2 3\nn=0: 1;\nn=1: 3, 1;\nn=2: 9, 6, 1;\nn=3: 27, 27, 9, 1;", pascal, 4),
    ("1\n3 1\n9 6 1\n27 27 9 1\n... reformatted by _A. Author_, Jan 02 2020", pascal, 4),
    ("T(n,k)=binomial(n,k)*3^(n-k). (Ann Author, Jan 02 2020)", pascal, 24),
    ("production: 2,1; 3,2,1; 0,3,2,1; 0,0,3,2,1", motzkin, 5),
    ("T(n,k) = binomial(n,k)*3^(n-k)", pascal, 24),
    ("T(n,k) = Sum_{j=0..(2n+1)/2} C(n,j)*C(j,k)*2^(n-j), k = 0..n.", pascal, 24),
    ("T(n,k) = C(2*n-1, n-k) - C(2*n-1, n-k-2), n >= 1, T(0,0) = 1.", ballot, 24),
    ("T(n,k) = binomial(n-1,k-1)*3^(n-k) for 1 <= k <= n", pascal, 24),
    ("[0,1,1,1,...] DELTA [1,0,0,0,...]", lambda n, k: comb(2 * n - k - 1, n - k) * k // n if n else 1, 5),
]
EXACT = [
    ("T(n,k) = T(n-1,k-1) + 2*T(n-1,k) + 3*T(n-1,k+1), T(0,0) = 1, T(n,k) = 0 if k < 0 or k > n.", motzkin),
    ("T(0,0) = 1; T(n,0) = T(n-1,0) + T(n-1,1); for k>=1, T(n,k) = T(n-1,k-1)+2*T(n-1,k)+T(n-1,k+1)", ballot),
    ("T(n,0) = T(n,n) = 1, T(n+1,k+1) = T(n,k) + T(n,k+1)", comb),
    ("A = 1 + 2x + 3x^2, Z = 2 + 3x", motzkin),
    ("Column k has g.f. x^k/(1-3*x)^(k+1).", pascal),
    ("E.g.f. for column k: exp(3x)*x^k/k!", pascal),
    ("1/(1-3*y-x*y)", pascal),
    ("Columns have g.f. x^k/(1-3x)^(k+1).", pascal),
    ("G.f. column k: x^k/(1-3x)^(k+1), k >= 0. (Riordan property).", pascal),
    ("Array [3,0,0,....] DELTA [1,0,0,......] for Deléham DELTA as in A084938.", pascal),
    ("Number triangle whose k-th column has e.g.f. exp(3x)*x^k/k!.", pascal),
    ("E.g.f. of column k (with leading zeros): exp(3x)*x^k/k!", pascal),
    ("Bivariate o.g.f.: 1/(1-3*x-x*y).", pascal),
    ("G.f. of row polynomials Sum_{k=0..n} T(n,k)*x^k is 1/(1-(3+x)*z) (Riordan property).", pascal),
    ("E.g.f.: exp(x*z)*exp(3*x).", pascal),
    ("E.g.f.: exp((3+t)*x) = 1 + (3+t)*x + (9+6*t+t^2)*x^2/2! + ....", pascal),
    ("T(n,k) = T(n-1,k-1) + 3*T(n-1,k) with initial condition T(0,0) = 1.", pascal),
    ("This Riordan array has the form (1/(1-3x), x/(1-3x)).", pascal),
    (
        "A129686 * A007318. Riordan triangle (1+x, x/(1-x)).",  # A131084
        lambda n, k: int(n < 2) if k == 0 else comb(n - 1, k - 1) + (comb(n - 2, k - 1) if n > 1 else 0),
    ),
    ("Triangle read by rows, given by [3,0,0,0,...] DELTA [1,0,0,0,...].", pascal),
    ("T is the Riordan array (1/(1-3x), x/(1-3x)). - _A. Author_, Jan 02 2020", pascal),
    ("Inverse of (1/(1+3x), x/(1+3x)) (A027465). - _A. Author_, Jan 02 2020", pascal),
    ("(1/(1-6x), x/(1-6x))^(1/2)", pascal),
    ("vertical half of (C, z*C^2)", lambda n, k: ballot(2 * n - k, n)),
    ("horizontal_half(C, z*C^2)", lambda n, k: ballot(2 * n, n + k)),
]


@pytest.mark.parametrize(("text", "entry", "size"), FINITE)
def test_finitely_many_numbers_give_only_their_rows(text, entry, size):
    array, notes = read(text)
    assert array.matrix(size) == rows(entry, size)
    assert f"its {size} rows" in notes
    with suppress(RiordanError):
        assert len(array.matrix(size + 1)) == size


@pytest.mark.parametrize(("text", "entry"), EXACT)
def test_a_rule_gives_every_row(text, entry):
    assert read(text)[0].matrix(30) == rows(entry, 30)


def test_random_linear_recurrences():
    chance = random.Random(1)
    for _ in range(4):
        a, b, c, d, e = (chance.randint(-2, 2) for _ in range(5))

        @cache
        def entry(n, k, a=a, b=b, c=c, d=d, e=e):
            if not 0 <= k <= n or n == 0:
                return int(n == k == 0)
            if k == 0:
                return d * entry(n - 1, 1) + e
            return (
                entry(n - 1, k - 1) + a * entry(n - 1, k) + b * entry(n - 2, k + 1) + c * entry(n - 2, k - 1)
            )

        text = "T(0,0)=1, T(n,0)=d*T(n-1,1)+q, T(n,k)=T(n-1,k-1)+a*T(n-1,k)+b*T(n-2,k+1)+c*T(n-2,k-1)"
        assert read(text, a=a, b=b, c=c, d=d, q=e)[0].matrix(32) == rows(entry, 32)


def test_a_rule_that_changes_late_is_not_taken_for_exact():
    _, notes = read("T(0,0) = 1, T(n,k) = T(n-1,k-1) + T(n-1,k), T(n,k) = 7 for n > 40")
    assert "its 24 rows" in notes


def test_exponential_a_and_z():
    assert read("A = 1 + x, Z = 1", exponential=True)[0].matrix(5)[4] == [1, 15, 25, 10, 1]  # A008277


def test_roots_multiply_back():
    assert read("(C, z*C^2)^(1/3) * (C, z*C^2)^(2/3)")[0].matrix(8) == rows(ballot, 8)
    assert read("(1/(1-x), x/(1-x))^t", t=Fraction(1, 2))[0].matrix(3)[2] == [Fraction(1, 4), 1, 1]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1; 1,1; 1,4,1; 1,11,11,1", r"\(3, 2\) is 11, where an ordinary array has 7"),
        ("1,1; 1,1; 1,2,1; 1,3,3,1", r"\(0, 1\) is 1"),
        ("1; 1,1; 1,2; 1,3,3,1", "row 2 has 2 entries"),
        ("T(n,0) = 1, T(n,n) = 2, T(n,k) = T(n-1,k)", "two ways, as 1 or as 2"),
        ("T(n,k) = T(n-1,k-1) + T(n-1,k)", "comes out as 0"),
        ("T(n,k) = T(n,k) + 1", "defined by itself"),
        ("T(n,k) = T(n+1,k)", "leads on"),
        ("T(0,k) = 1, T(n,k) = T(n-1,k) + T(n,k-1)", "outside the triangle"),
        ("T(n,k) = binomial([n/2], k)", "two ways"),
        ("Column k has g.f. 1/(1-x)^(k+1)", "above the diagonal"),
        ("E.g.f.: 1/(1-x-x*y)", "not the e.g.f."),
        ("O.g.f.: exp(x+x*z)", "not the o.g.f. of an ordinary Riordan array$"),
        (  # The o.g.f. of A159830, which is an exponential array.
            "G.f.: 1/(1-xy+x-x^2/(1-xy-2x^2/(1-xy-x-3x^2/(1-xy-2x-4x^2/(1-... (continued fraction).",
            "not the o.g.f. of an ordinary .* not the e.g.f. of an exponential Riordan array$",
        ),
        ("(1, 2x)^(1/2)", "must be an integer"),
    ],
)
def test_refusals(text, cause):
    with pytest.raises(RiordanError, match=cause):
        read(text)


def test_a_file_and_standard_input(tmp_path):
    text = "\n".join(" ".join(map(str, row)) for row in rows(pascal, 7))
    (tmp_path / "rows.txt").write_text(text)
    for source in ("-", str(tmp_path / "rows.txt")):
        command = [sys.executable, "-m", "riordan", "show", "--rows", "7", "--array", source]
        assert (
            "1458" in subprocess.run(command, input=text, capture_output=True, text=True, check=True).stdout
        )


def test_damaged_text_is_read_or_refused():
    chance, texts = random.Random(2), [case[0] for case in (*FINITE, *EXACT)]
    for _ in range(30):
        text, other = chance.choices(texts, k=2)
        i, j = chance.randrange(len(text)), chance.randrange(len(other))
        with suppress(RiordanError):
            damaged = text[:i] + other[j : j + chance.randrange(4)] + text[i + chance.randrange(3) :]
            assert len(read(damaged)[0].matrix(1)) == 1
