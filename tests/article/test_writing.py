"""The rules by which an article is written, held over the whole atlas where they can be."""

import html
import re
from math import isclose, pi, sqrt

import pytest
import sympy

from riordan.article.wording.tidy import as_written
from riordan.formula.bind.scope import STANDARD
from riordan.formula.write.printer import text
from support import ROOT, run, show


def forms(name, *words):
    return re.findall(rf"(?m)^    {name} = (.*)", run("show", *words, cwd=ROOT).stdout)


def test_every_member_has_a_theorem_and_a_proof(members):
    for key, member in members.items():
        words = " ".join(step["text"] for step in member["derivation"])
        assert words.startswith("Theorem.") and words.count("Proof.") == 1, key
        assert all(" = " in x["formula"] for step in member["derivation"] for x in step["formulas"]), key


@pytest.mark.parametrize(
    ("id", "wanted", "unwanted"),
    [
        ("schroeder-trees", "a^(n-j)", "a^i"),
        ("binomial-trees", "4^(k-1)", "2^(2k)/4"),
        ("basketball-walks", "^(3-2n)", "(1/C"),
        ("two-term-recurrences", "for sqrt(a^2) = a", "a sqrt("),
    ],
)
def test_formulas_are_simplified_as_an_author_would(id, wanted, unwanted):
    said = run("show", id, "--all", cwd=ROOT).stdout
    assert (
        wanted in said
        and unwanted not in said.partition("Theorem and proof")[0] + said.partition("Entries")[2][:600]
    )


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
    [
        ("-C^2*(1-C)/(1+C)", "C^2*(C-1)/(1+C)"),
        ("(-1+z)^2", "(z-1)^2"),
        ("-z/(1-z)", "-z/(1-z)"),
        ("-z+(1+z)^2", "1+z+z^2"),
    ],
)
def test_signs(given, written):
    assert text(as_written(STANDARD.parse(given))) == written


@pytest.mark.parametrize("words", [["fibonacci"], ["bell"], ["w-of-trees"], ["--gamma", "1+2z+z^3"]])
def test_show_fits_two_screens_and_all_has_the_rest(words):
    brief, whole = (run("show", *words, *more, cwd=ROOT).stdout for more in ([], ["--all"]))
    part = run("show", *words, "--part", "theorem", cwd=ROOT).stdout.splitlines()
    assert len(brief.splitlines()) <= 55 and set(brief.splitlines()[:-1]) <= set(whole.splitlines())
    assert part[-1] in whole and part[-1] not in brief


def test_a_member_starts_with_its_definition():
    said = run("show", "--gamma", "1+2z+z^3").stdout
    assert said.index("1+2z+z^3") < said.index("g = 1, 4")


def test_the_map_sets_an_index_low(built):
    boxes = "".join(re.findall(r"<text .*?</text>", (built / "site" / "map.html").read_text()))
    assert "_" not in boxes and re.search(r"w<tspan[^>]*>k,d</tspan>", boxes)
