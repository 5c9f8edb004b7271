"""A catalog of one's own, which builds on the atlas and is typed as people type."""

import json
import re

import pytest

from riordan.catalog.loading import load
from support import ROOT, article, pdflatex, run, show, write_catalog

OWN = r"""
title: Mine
notation: {z: x, g: d, f: h}
families:
  - id: mine
    name: 'Schr\"oder and \L{}ukasiewicz, \(k\)'
    conjugate: {family: k-ary-trees, parameters: {k: 2}, by: z + z^2}
    sources: [{ref: bs, at: Theorem 44}]
  - {id: product, array: pascal(b=1) * rna * pascal(b=1)}
  - {id: catalan, g: C, relations: [{is: special-case, family: k-ary-trees, parameters: {k: 2}}]}
tables:
  - {id: both, members: [mine, fibonacci], columns: [name, g-terms, g-oeis]}
"""


@pytest.fixture(scope="module")
def own(tmp_path_factory):
    folder = tmp_path_factory.mktemp("own")
    (folder / "catalog.yaml").write_text(OWN, encoding="utf-8")
    run("build", cwd=folder)
    return folder


def test_it_builds_on_the_atlas_without_copying_it(own):
    members = json.loads((own / "build/data/atlas.json").read_text())["members"]
    assert [x["family"] for x in members] == ["mine", "product", "catalan"]
    # C(z + z^2), by putting z + z^2 into 1 + w + 2w^2 + 5w^3 + 14w^4.
    assert members[0]["g"]["terms"][:5] == ["1", "1", "3", "9", "31"]
    assert "A000045" in (own / "build/latex/tables/both.tex").read_text()
    assert run("table", "both", cwd=own).stdout == (own / "build/latex/tables/both.tex").read_text()
    assert show("fibonacci", cwd=own)["f"]["terms"][:4] == ["0", "1", "3", "9"]


def test_its_site_and_book_are_its_own(own, tmp_path):
    site = own / "build/site"
    home, page = (site / "index.html").read_text(), (site / "families/mine/array.html").read_text()
    assert "Catalan" not in home and "corrections.html" not in home and "Schröder and Łukasiewicz" in home
    assert "borrowed.html#k-ary-trees" in page and 'id="k-ary-trees"' in (site / "borrowed.html").read_text()
    assert not (site / "families/k-ary-trees").exists()
    assert "<mi>x</mi>" in page and "<mi>z</mi>" not in page
    log, text = pdflatex(tmp_path, (own / "build/latex/atlas.tex").read_text(), runs=2)
    assert "undefined" not in log and re.search(r"Schr(ö|o.?)der", text) and "Differences" not in text
    (tmp_path / "riordan-atlas.sty").write_text((own / "build/latex/riordan-atlas.sty").read_text())
    assert "3+x" in "".join(
        pdflatex(tmp_path, article(r"\RiordanFormula{catalan}{B}", "riordan-atlas"))[1].split()
    )


def test_the_atlas_keeps_its_own_meanings(tmp_path):
    mine = "  - {id: k-ary-trees, g: 1/(1-z)}\n  - {id: a, power: {family: fibonacci, by: 2}}\n"
    write_catalog(tmp_path, mine)
    assert show("a", cwd=tmp_path)["g"]["terms"][:4] == ["1", "2", "5", "10"]
    assert show("k-ary-trees", cwd=tmp_path)["g"]["terms"][:3] == ["1", "1", "1"]


@pytest.mark.parametrize(
    ("words", "family", "parameters"),
    [
        (["--gamma", "z^3"], "k-ary-trees", {"k": "3"}),
        (["--g", "1,1,2,5,14,42,132"], "k-ary-trees", {"k": "2"}),
        (["--gamma", "z^11"], "k-ary-trees", {"k": "11"}),
        (["--g", "1/(1-17z)"], "pascal", {"b": "17"}),
    ],
)
def test_show_says_what_is_in_the_atlas(words, family, parameters):
    assert {"family": family, "parameters": parameters} in show(*words)["in_atlas"]
    assert f"({family}" in " ".join(run("show", *words).stdout.split()).partition("In the atlas")[2]


def test_what_is_new_is_not_in_the_atlas():
    assert show("--g", "1+z+7z^2+z^5")["in_atlas"] == []


def test_the_three_lines_of_the_readme_go_at_the_end(tmp_path):
    lines = re.search(r"(?s)```yaml\n(.*?)```", (ROOT / "README.md").read_text("utf-8"))[1]
    (path := tmp_path / "catalog.yaml").write_text(
        (ROOT / "catalog.yaml").read_text("utf-8") + lines, "utf-8"
    )
    assert "my-trees" in load(path).families
    path.write_text("families:\n  - {id: a, g: C}\ntables:\n  - id: t\n" + lines)
    assert "catalog.yaml:5: this is a family" in run("check", cwd=tmp_path, status=2).stderr


def test_tabs_and_a_lost_number(tmp_path):
    write_catalog(
        tmp_path, "  - id:\ta\t\n\t\n    name: Example #3\n    g:\tC\t# one\n    tags: [a,\n     \tb]\n"
    )
    assert "catalog.yaml:5: warning: YAML drops '#3'" in run("check", cwd=tmp_path).stderr


@pytest.mark.parametrize(
    ("line", "cure"),
    [
        ("g: [1-z]/[1-2z]", "for a list; put the formula in 'single quotes'"),
        ("gamma: - z + 2", "item of a list; put the formula in 'single quotes'"),
        ("gamma: z^k\n    parameters: {k: 1-3}", "write 1..3"),
        ("γ: z^2", "write 'gamma'"),
    ],
)
def test_a_message_names_the_cure(tmp_path, line, cure):
    write_catalog(tmp_path, f"  - id: a\n    {line}\n")
    assert cure in run("check", cwd=tmp_path, status=2).stderr
