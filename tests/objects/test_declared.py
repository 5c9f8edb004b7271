"""Objects in the catalog, and `riordan draw`."""

import json
import re
from math import comb
from xml.etree import ElementTree

import pytest

from support import ROOT, article, pdflatex, run, show, write_catalog

MOTZKIN = "  - id: a\n    g: m\n    objects: %s\n"


def drawn(*words, **options):
    return json.loads(run("draw", *words, "--format", "json", **options).stdout)


@pytest.mark.parametrize(
    ("objects", "status", "message"),
    [
        ("{kind: matchings, distance: 2}", 1, "for size 2 it gives 2, and listing them gives 1"),
        (
            "{kind: paths, steps: ['(1,1)', '(1,-1)'], scale: 2}",
            1,
            "size 3 it gives 4, and listing them gives 5",
        ),
        ("{kind: paths}", 2, "need the key 'steps'"),
        ("{kind: paths, steps: [(1,1), (1,0)]}", 2, "needs its quotes"),
        ("{kind: paths, steps: '(0,1)'}", 2, "at least 1, and is 0"),
        ("{kind: matchings, blocks: lists}", 2, "no key of matchings"),
        ("{kind: permutations, avoid: 124}", 2, "not a pattern"),
        ("{kind: trees, gamma: 1 - z}", 2, "natural numbers"),
        ("{kind: matching}", 2, "did you mean 'matchings'"),
        ("{kind: matchings, when: {k: 1}}", 2, "unknown parameter"),
    ],
)
def test_a_wrong_declaration(tmp_path, objects, status, message):
    write_catalog(tmp_path, MOTZKIN % objects)
    said = run("check", cwd=tmp_path, status=status).stderr
    assert "catalog.yaml:5: " in said and message in said


def test_a_right_one_says_how_far_it_was_listed(tmp_path):
    write_catalog(tmp_path, MOTZKIN % "{kind: matchings}")
    assert show("a", cwd=tmp_path)["objects"][0]["evidence"] == {"status": "checked", "size": 8}
    assert "checked by listing to size 8" in run("show", "a", "--all", cwd=tmp_path).stdout


@pytest.mark.parametrize(
    ("words", "count"),
    [
        (["--gamma", "z^2+z^3", "--size", "2"], 10),
        (["--exp-gamma", "1+z", "--size", "3"], 56),
        (["--b", "1+z", "--size", "6"], 13),  # A023431
        (["k-ary-trees", "k=2", "--size", "3", "--objects", "b-paths"], 28),
        (["k-ary-trees", "k=2", "--size", "5", "--column", "2"], 154),
        (["fibonacci", "--size", "4", "--column", "1"], 50),
        (["rna", "--size", "5", "--column", "1"], 13),  # A097724
        (["labelled-trees", "--size", "4", "--column", "2"], 210),
        (["modular-matchings", "k=2", "--size", "3"], 6),
    ],
)
def test_the_objects_as_json(words, count):
    found = drawn(*words, cwd=ROOT)
    assert found["count"] == str(count) and found["size"] == int(words[words.index("--size") + 1])
    assert len({json.dumps(x) for x in found["objects"]}) == len(found["objects"]) == count


def test_too_many_are_refused_with_their_number():
    words, count = ("--gamma", "z^2", "--size", "40"), comb(80, 40) // 41
    assert f"there are {count} objects" in run("draw", *words, status=2).stderr
    found = drawn(*words, "--first", "3")
    assert found["count"] == str(count) and len(found["objects"]) == 3
    assert "no objects are known" in run("draw", "--g", "1/(1+z)", "--size", "2", status=2).stderr


def test_figures_for_a_paper(tmp_path):
    words = ("draw", "--exp-gamma", "1+z", "--size", "3")
    assert len(ElementTree.fromstring(run(*words).stdout).findall("{*}g")) == 56
    figures = run(*words, "--format", "tikz").stdout
    assert figures.count(r"\begin{tikzpicture}") == 56
    for subject in (["--gamma", "6z"], ["rna"], ["fibonacci"], ["--gamma", "z^2", "--column", "1"]):
        figures += run("draw", *subject, "--size", "3", "--format", "tikz").stdout
    assert "Overfull" not in pdflatex(tmp_path, article(figures, "tikz"))[0]


def test_the_book_and_the_site_draw_many_families(built):
    book = (built / "latex" / "atlas.tex").read_text()
    assert sum(r"\objects{" in section for section in book.split(r"\room\section")[1:]) >= 25
    pages = (built / "site" / "families").glob("*/index.html")
    assert sum(bool(re.search(r"ra-figure.*<svg", page.read_text())) for page in pages) >= 25


def test_the_book_compiles_without_tikz(tmp_path):
    write_catalog(tmp_path, MOTZKIN % "{kind: matchings}")
    run("build", cwd=tmp_path)
    book = (tmp_path / "build/latex/atlas.tex").read_text()
    assert "matchings for n = 4" in pdflatex(tmp_path, book)[1].replace("n = 5", "n = 4")
    text = pdflatex(tmp_path, book.replace("{tikz.sty}", "{not-installed.sty}"))[1]
    assert "figures are left out" in " ".join(text.split()) and "matchings for" not in text
