"""Formulas and arrays as other people write them. Expected terms are from PARI/GP or from the OEIS."""

import csv
import warnings
from math import comb
from pathlib import Path

import pytest

from riordan import RiordanArray, RiordanError, family, series
from riordan.formula.bind.scope import STANDARD
from riordan.formula.write.latex import latex
from riordan.formula.write.printer import explicit, text
from support import ROOT, bulk_files, run, show, write_catalog

pytestmark = pytest.mark.filterwarnings("ignore::riordan.notes.Note")
with Path(__file__).with_name("notation.tsv").open(encoding="utf-8") as file:
    CASES = list(csv.reader(file, delimiter="\t", quoting=csv.QUOTE_NONE))[1:]
PARTITIONS, BELL = [1, 1, 2, 3, 5, 7, 11, 15], [1, 1, 2, 5, 15, 52, 203, 877]
FIBONACCI, CATALAN = [1, 1, 2, 3, 5, 8, 13, 21], [1, 1, 2, 5, 14, 42, 132, 429]


@pytest.fixture(scope="module")
def copy(tmp_path_factory):
    folder = tmp_path_factory.mktemp("copy")
    entries = {"A007318": [comb(n, k) for n in range(9) for k in range(n + 1)], "A000110": BELL}
    env = {"RIORDAN_CACHE": folder / "cache"}
    run("oeis", "update", "--from", bulk_files(folder / "files", entries), env=env)
    return env


@pytest.mark.parametrize(("option", "written", "of", "terms"), CASES, ids=[case[1] for case in CASES])
def test_the_cases(option, written, of, terms, copy):
    done = run("terms", option, written, "--of", of, "--terms", terms.count(",") + 1, env=copy)
    assert done.stdout.strip().replace(" ", "") == terms


SAME = [
    (PARTITIONS, "Product[1/(1-x^k), {k, 1, Infinity}]"),
    (PARTITIONS, "mul(1/(1-q^j), j=1..infinity)"),
    (PARTITIONS, "prodinf(k=1, 1/(1-x^k))"),
    (PARTITIONS, r"\prod_{k=1}^{\infty} \frac{1}{1-x^k}"),
    (PARTITIONS, "exp(Sum_{n>0} sigma(n)*x^n/n)"),
    (PARTITIONS, "Sum_{k>=0} x^(k^2)/Product_{j=1..k} (1-x^j)^2"),
    (FIBONACCI, "Sum_{n>=0} Sum_{k=0..n} C(n,k)*x^(n+k)"),
    (FIBONACCI, "1/((1-(1+sqrt(5))/2*x)*(1-(1-sqrt(5))/2*x))"),
    (FIBONACCI, "1/(1-u-v), where u = x and v = u^k, k = 2"),
    (FIBONACCI, r"\frac{d}{dx}\int_0^x \frac{1}{1-t-t^2}\,dt"),
    (FIBONACCI, "D[Integrate[F, x], x]"),
    (CATALAN, "Hypergeometric2F1[1/2, 1, 2, 4x]"),
    (CATALAN, "G(x) where G(x) = 1 + x*G(x)^2 is the g.f. of A000108"),
    (CATALAN, "2/(1+sqrt(2-8x)/sqrt(2))"),
    (CATALAN, "G.f. B(x) satisfies: B(x-x^2) = 1/(1-x)"),
    (CATALAN, r"{}_2F_1\left(\frac12, 1; 2; 4x\right)"),
    (CATALAN, "2F1(1/2, 1; 2; 4x)"),
    (CATALAN, "A'(x) = A(x)^3/(2-A(x)), A(0) = 1"),
    (BELL, "A(x) = 1 + x*A(x/(1-x))/(1-x)"),
    ([1] * 8, "Product_{k>=0} (1+x^(2^k))"),
    ([0, 1, 0, 0, 0, 0, 0, 0], "Sum_{k>=1} mu(k)*x^k/(1-x^k)"),
    ([0, 1, 1, 2, 4, 9, 20, 48], "A(x) = x*exp(Sum_{k>=1} A(x^k)/k)"),  # A000081
    # A term from far out comes back to the start.
    ([1, 2, 0, 0, 2, 0, 0, 0], "Sum_{k>=0} x^((k-60)^2)"),
]


@pytest.mark.parametrize(("terms", "written"), SAME, ids=[case[1] for case in SAME])
def test_spellings_give_their_series_and_print_as_they_read(terms, written):
    assert series(written).terms(8) == terms
    tree = STANDARD.read(written)
    if "=" not in explicit(tree).replace("k=", "").replace("j=", "").replace("n=", ""):
        for printed in (text(tree), explicit(tree), latex(tree)):
            assert series(printed).terms(8) == terms, printed


@pytest.mark.parametrize(
    ("written", "cause"),
    [
        ("Sum_{k>=1} x/k^2", "does not converge"),
        ("Sum_{k>=0} (1/2)^k", "does not converge"),
        ("Product_{k>=1} (1 + x/k)", "do not tend to 1"),
        ("Sum_{k>=0} x^k/Product_{j=1..k} (1-j*x) * k!", "put brackets"),
        ("A(x) = A(-x)", "does not determine the coefficient of z^2"),
        ("A(x) = 1 + x + A(x^2), A(0) = 1", "no solution"),
        ("g = 1 + z*g(g-1)", "write g*(g-1)"),
        ("exp(sqrt(2)*x)", "not rational"),
        ("cosh(sqrt(2)*x) + sqrt(2)*x^6", "z^6 is not rational"),
        ("1/(1-u) where v = x", "unknown name|wrong number|does not use"),
        ("1/(1-x), shifted left", "no clause"),
        ("1/(1-a*t)", "unknown name 'a'"),
        ("1 + k*C", "unknown name 'k'"),
        ("1/(1-c*x)", "if c is a parameter"),
        ("hypergeom([1], [-2], x)", "divides by zero"),
    ],
)
def test_what_is_refused(written, cause):
    with pytest.raises(RiordanError) as raised:
        series(written).terms(8)
    assert any(words in str(raised.value) for words in cause.split("|"))


def test_a_declared_name_keeps_its_meaning():
    assert series("1/(1-mu*x)", m=2, u=3).terms(3) == [1, 6, 36]
    assert series("1/(1-phi*x) + c(1+x)", phi=2, c=5).terms(3) == [6, 7, 4]
    assert series("1/(1-t*x)", t=2).terms(3) == [1, 2, 4]


def test_the_branch_is_named_and_can_be_chosen():
    equation = "(A(x)-1)^2 = x^2*A(x)"
    first, other = (
        run("terms", "--equation", equation + more, "--terms", 3) for more in ("", ", A'(0) = -1")
    )
    assert (first.stdout, other.stdout) == ("1, 1, 1/2\n", "1, -1, 1/2\n")
    assert "add ', A'(0) = -1'" in first.stderr and other.stderr == ""
    assert "add ', A(0) = 0'" in run("terms", "--equation", "A = x + A^2").stderr
    assert run("terms", "--equation", "A = x + A^2, A(0) = 0", "--terms", 5).stdout == "0, 1, 1, 2, 5\n"


def test_an_entry_gives_only_its_own_terms_and_says_how_it_is_aligned(copy):
    done = run("terms", "--equation", "A = 1 + x*A000110(x)*A", env=copy)
    terms = [1]
    while len(terms) <= len(BELL):
        terms.append(sum(a * b for a, b in zip(BELL, reversed(terms))))
    assert done.stdout == ", ".join(map(str, terms)) + "\n" and "at z^0" in done.stderr


def test_a_functional_equation_proves_nothing_that_it_should_not():
    record = show("--equation", "A(x) = 1 + x*A(x)^2 + x^70*A(x^2)")
    assert record["g"]["minimal_polynomial"] is None and record["evidence"] == {"status": "proved"}


def test_leftist_trees_make_a_guess_only_a_guess():
    leftist, near = (
        family(id, ROOT / "catalog.yaml").f.terms(30) for id in ("leftist-trees", "nearly-leftist")
    )
    assert leftist[:28] == near[:28] and (leftist[28], near[28]) == (3411070837, 3411070838)
    assert show("leftist-trees", cwd=ROOT)["f"]["minimal_polynomial"] is None
    fitted = show("--g", ",".join(map(str, leftist[1:28])))
    assert all(x["status"] != "proved" for x in fitted["g"]["evidence"].values())


def product(a, b):
    return [[sum(a[n][j] * b[j][k] for j in range(k, n + 1)) for k in range(n + 1)] for n in range(len(a))]


def test_expressions_are_the_products_of_the_matrices():
    def rows(written):
        return RiordanArray.from_text(written, catalog=ROOT / "catalog.yaml").matrix(7)

    x, y = "(1/(1-x-x^2), x*c(x))", "k-ary-trees(k=3)"
    assert rows(f"{x} * {y}^2") == product(rows(x), product(rows(y), rows("k-ary-trees k=3")))
    assert product(rows(f"Inverse of {x}*{y}"), rows(f"{x}{y}")) == rows("(1, x)") == rows(f"{x}^0")
    signed = [
        [(-1) ** (n - k) * entry for k, entry in enumerate(row)] for n, row in enumerate(rows(f"{x}^{{-1}}"))
    ]
    assert rows(f"hat{x}") == signed == RiordanArray("1/(1-x-x^2)", "x*C").pseudo_inverse().matrix(7)
    assert rows("exp(x + x*y)") == rows("pascal b=1") == (RiordanArray("1/(1+z)", "z*g") ** -1).matrix(7)


@pytest.mark.parametrize(
    "written", ["1/(1-x*y-x^2*y^2)", "(1, x) without column 0", "pascal", "(1, 2x)^(1/2)", "(x, x)"]
)
def test_what_is_no_array_is_refused(written):
    with pytest.raises(RiordanError):
        RiordanArray.from_text(written, catalog=ROOT / "catalog.yaml")


def test_the_older_convention_gets_a_note():
    with warnings.catch_warnings(record=True) as notes:
        warnings.simplefilter("always")
        assert RiordanArray.from_text("(1, 2+x)").matrix(3) == [[1], [0, 2], [0, 1, 4]]
    assert "older convention" in str(notes[0].message)


def test_an_involution_is_called_one():
    words = ("--array", "(1/(1-x), -x/(1-x))")
    assert (
        show(*words)["involution"] == {"status": "proved"}
        and show("--g", "C", "--f", "-z")["involution"] is None
    )
    assert "involution: its square is the identity" in run("show", *words).stdout
    assert RiordanArray("1/(1-x)", "-x/(1-x)").is_involution() and not RiordanArray("C").is_involution()


@pytest.mark.parametrize(
    "written",
    ["b^3", "b^-2", "a * b * a", "[exp(z), z*exp(z)] * hat[exp(z), z*exp(z)]", "powers(b, 2, -1)"],
)
def test_the_constructions_are_proved_and_true(tmp_path, written):
    sources = "  - {id: a, exp_gamma: z}\n  - {id: b, kind: exponential, g: exp(exp(z)-1)}\n"
    path = write_catalog(tmp_path, f"{sources}  - id: x\n    array: '{written}'\n")
    assert show("x", "--terms", 4, "--rows", 4, cwd=tmp_path)["evidence"] == {"status": "proved"}
    signed = [[(-1) ** k * x for k, x in enumerate(row)] for row in family("x", path).matrix(8)]
    assert product(signed, signed) == [[int(n == k) for k in range(n + 1)] for n in range(8)]


def test_a_product_that_is_no_pseudo_involution_fails(tmp_path):
    write_catalog(tmp_path, "  - {id: a, g: C}\n  - {id: b, g: F}\n  - {id: x, array: a*b}\n")
    assert "no pseudo-involution" in run("check", cwd=tmp_path, status=1).stderr
    write_catalog(tmp_path, "  - {id: a, array: b*b}\n  - {id: b, array: a^2}\n")
    assert "circular" in run("check", cwd=tmp_path, status=2).stderr
