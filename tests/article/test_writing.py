"""The rules by which an article is written, held over the whole atlas where they can be."""

import html
import re
from math import isclose, pi, sqrt

import pytest
import sympy

from riordan.article.wording.signs import as_written
from riordan.formula.bind.scope import STANDARD
from riordan.formula.write.printer import text
from support import ROOT, run, show


def forms(name, *words):
    return re.findall(rf"(?m)^    {name} = (.*)", run("show", *words, cwd=ROOT).stdout)


def test_a_constant_b_is_derived_in_one_step(members):
    constant = [
        x for x in members.values() if x["derivation"] and re.fullmatch(r"-?\d+", x["B"]["closed_form"] or "")
    ]
    assert len(constant) > 25
    for member in constant:
        (step,) = member["derivation"]
        assert not re.search("δ|Theorem|eliminat", step["text"])


def test_a_derivation_shows_equations_and_none_twice(members):
    for key, member in members.items():
        formulas = [x["formula"] for step in member["derivation"] for x in step["formulas"]]
        assert all(" = " in x for x in formulas) and len(set(formulas)) == len(formulas), key


def test_exact_constants_are_the_certified_decimals(members):
    found = [x[name]["asymptotics"] for x in members.values() for name in "gfB" if x[name]["asymptotics"]]
    pairs = {(x[f"exact_{key}"], x[key]) for x in found for key in ("rate", "constant") if x[f"exact_{key}"]}
    assert len(pairs) > 100
    for exact, decimal in pairs:
        assert isclose(float(sympy.sympify(exact.replace("^", "**"))), float(decimal), rel_tol=1e-8), exact


@pytest.mark.parametrize(
    ("g", "constant"), [("C", 1 / sqrt(pi)), ("m", sqrt(27 / (4 * pi))), ("F", (5 + sqrt(5)) / 10)]
)
def test_known_constants_are_exact(g, constant):
    exact = show("--g", g)["g"]["asymptotics"]["exact_constant"]
    assert isclose(float(sympy.sympify(exact)), constant)


def test_no_page_pads_a_number_repeats_a_mark_or_counts_agreeing_terms(built):
    pages = [path.read_text() for path in (built / "site" / "families").rglob("*.html")]
    for page in [*pages, (built / "latex" / "atlas.tex").read_text()]:
        words = html.unescape(re.sub(r"<[^>]*>", " ", page))
        assert not re.search(r"\d\.\d*0000\b|\d terms agree", words)
    assert all(len(re.findall(r"\bproved\b", re.sub(r"<[^>]*>|not proved", "", page))) == 1 for page in pages)


def test_nothing_is_said_of_the_growth_of_a_geometric_sequence():
    assert "a(n)" not in run("show", "pascal", "b=2", "--all", cwd=ROOT).stdout


def test_one_best_form_leads():
    assert forms("f", "involutions") == ["1 - sqrt(1-2z-z^2)"]
    assert forms("B", "k-ary-trees", "k=2") == ["3+z"]
    assert not re.search(r"P_|T\[-|T_[012]", " ".join(forms("[gfB]", "basketball-walks", "n=-1")))


@pytest.mark.parametrize(
    ("given", "written"),
    [("-C^2*(1-C)/(1+C)", "C^2*(C-1)/(1+C)"), ("(-1+z)^2", "(z-1)^2"), ("-z/(1-z)", "-z/(1-z)")],
)
def test_signs(given, written):
    assert text(as_written(STANDARD.parse(given))) == written


@pytest.mark.parametrize("words", [["fibonacci"], ["bell"], ["w-of-trees"], ["--gamma", "1+2z+z^3"]])
def test_show_fits_two_screens_and_all_has_the_rest(words):
    brief, whole = (run("show", *words, *more, cwd=ROOT).stdout for more in ([], ["--all"]))
    part = run("show", *words, "--part", "derivation", cwd=ROOT).stdout.splitlines()
    assert len(brief.splitlines()) <= 55 and set(brief.splitlines()[:-1]) <= set(whole.splitlines())
    assert part[2] in whole and part[2] not in brief


def test_a_member_starts_with_its_definition():
    said = run("show", "--gamma", "1+2z+z^3").stdout
    assert said.index("1+2z+z^3") < said.index("g = 1, 4")
