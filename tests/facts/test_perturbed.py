"""Change g, f, B, γ or a claim at a high order: no medium may then print a false formula as proved.

Each medium is read as a reader would: a formula that bears no other mark counts as proved. Its terms are then
compared with those of the series, well past the change.
"""

import html
import json
import random
import re
from pathlib import Path

import pytest

import riordan
from riordan.article.pages.draft import DraftWriter
from riordan.article.pages.family import FamilyArticle
from riordan.article.pages.tables import TableWriter
from riordan.catalog.model import Table
from riordan.catalog.reader import read
from riordan.errors import FalseStatement, InputError
from riordan.facts.gather.linked import compute_and_link
from riordan.facts.record import Sizes
from riordan.formula.bind.scope import STANDARD
from riordan.formula.core.construct import named
from riordan.render.data import member_data
from riordan.render.latex import Latex
from riordan.render.matrices import MatrixStyle
from riordan.render.site import Site
from riordan.render.text import draft_text, member_text

# g, f, B and γ of pseudo-involutions in the paper.
ARRAYS = [
    ("1/(1-z-z^2)", "(F-1)*C(F-1)", "(1+z-sqrt(1-10z+5z^2))/(2z)", "1 + z^2"),
    ("C", "z*C^3", "3+z", "z^2"),
    ("1/(1-2z)", "z/(1-2z)", "2", "2z"),
    ("r", "z*r^2", "4/(1-z)", "z + z^2"),
    ("1/sqrt(1-4z)", "z/(1-4z)", "4", "1 + z^3"),
]
# Each starts at z^(a b). The last two do not show that order among their exponents.
CHANGES = ["z^{ab}", "z^{ab}*exp(z)", "(exp(z^{a})-1)^{b}", "(C(z^{a})-1)^{b}"]
ENTRIES = {
    "g": "g: '{g} + {change}', f: '{f}'",
    "g alone": "g: '{g} + {change}'",
    "f": "g: '{g}', f: '{f} + {change}', claims: {{f: '{f}'}}",
    "B": "g: '{g}', B: '{b} + {change}'",
    "B alone": "B: '{b} + {change}'",
    "gamma": "gamma: '{gamma} + {change_at_one}'",
    "claim": "g: '{g}', claims: {{f: '{f} + {change}', B: '{b} + {change}'}}",
}
PAST_THE_CHANGE = 50


def perturbed(seed):
    choose = random.Random(seed)
    kind = list(ENTRIES)[seed % len(ENTRIES)]
    (g, f, b, gamma), change = choose.choice(ARRAYS), choose.choice(CHANGES)
    a, power = choose.choice([(5, 7), (6, 6), (5, 8), (6, 7), (4, 11)])
    change = change.format(a=a, b=power, ab=a * power)
    at_one = change.replace("z", "(z-1)")
    return ENTRIES[kind].format(g=g, f=f, b=b, gamma=gamma, change=change, change_at_one=at_one)


def unmarked_formulas(family):
    """(medium, series, formula) for all that a reader would take for proved."""
    catalog, (member,) = family.catalog, family.members
    data, latex = member_data(member), Latex(catalog)
    for name in "gfBAZ":
        for key in ("closed_form", "radical_form", "claim"):
            if data[name]["evidence"].get(key) == {"status": "proved"}:
                yield "json", name, data[name][key]
    for name, formula in re.findall(
        r"(?m)^    ([gfBAZ]) = ((?!.*   \[).*)$", member_text(member, member.sections())
    ):
        yield "text", name, formula
    fragment = latex.fragment(member, ["pair", "B", "derivation"], MatrixStyle())
    # One formula to a line.
    fragment = re.sub(r" \\\\\n(?![gfB] )&?(\\quad )?", " ", fragment).replace(r" \qquad ", "\n")
    for name, formula in re.findall(r"(?m)^([gfB]) &?= (.*?)[,.]?(?: \\\\| \\qedhere)?$", fragment):
        if r"\text{(" not in formula and "=" not in formula:
            yield "fragment", name, formula
    package = latex.stored(family)
    for name, formula in re.findall(r"(?m)^\\riordan@set\{\+a@(\w)@formula\}\{(.*)\}$", package):
        if f"+a@{name}@formula@note" not in package:
            yield "package", name, formula
    for name in "gfBAZ":
        declared, writer = Table("t", (member.member,), (name,)), TableWriter(catalog, (name,))
        for formula in re.findall(
            r"midrule\n[^$]*\$(?:\\displaystyle )?([^$]*)\$ *\\(?:\\|tabularnewline)",
            latex.table(declared, writer.table([writer.row(member)])),
        ):
            if "=" not in formula:
                yield "table", name, formula
    page = dict(Site(catalog).family_pages(family))["docs/families/a/array.md"]
    for name, block in re.findall(r'(?s)<div class="ra-series" id="([gfBAZ])">(.*?)ra-sequence', page):
        for forms in re.findall(r'</math></span><button[^>]* data-forms="(.*?)"', block):
            yield "site", name, json.loads(html.unescape(forms))["text"]
    for name in "gfB":
        if all(term.lstrip("-").isdigit() for term in member.record.samples[name]):
            for formula in re.findall(
                r"(?m)^%F G\.f\.: ([^,\n]*)\.$", draft_text(DraftWriter(member, name).draft())
            ):
                yield "draft", name, formula


def is_root(polynomial, terms):
    y = riordan.series(terms)
    value = STANDARD.bind(STANDARD.parse(polynomial, series=["y"]), {}, {"y": y._tree})
    return not any(riordan.PowerSeries(value).terms(len(terms)))


def true_terms(array):
    """Computed from g and f by reversion and composition, which no proof takes part in."""
    g, f = (riordan.series(y.terms(2 * PAST_THE_CHANGE + 2)) for y in (array.g, array.f))
    listed = riordan.RiordanArray(g, f)
    series = {"g": g, "f": f, "A": listed.a_function(), "Z": listed.z_function()}
    if listed.is_pseudo_involution(2 * PAST_THE_CHANGE + 2):
        series["B"] = listed.b_function()
    return {
        name: y.terms(PAST_THE_CHANGE if name == "B" else 2 * PAST_THE_CHANGE) for name, y in series.items()
    }


@pytest.mark.parametrize("seed", range(28))
def test_no_false_statement_is_marked_proved(seed, tmp_path):
    path = tmp_path / "catalog.yaml"
    path.write_text(f"families:\n  - {{id: a, {perturbed(seed)}}}\n")
    array = riordan.family("a", path)
    truth = true_terms(array)
    check_the_api(array, truth)

    catalog, _ = read(path.read_text(), Path(path))
    found = compute_and_link(catalog, list(catalog.members), Sizes(12, 7))
    if found.problems:
        # The change was found out, which only a false pair or a false claim deserves.
        assert all(isinstance(problem, FalseStatement) for problem in found.problems)
        assert "B" not in truth or "claims" in perturbed(seed)
        return
    family = FamilyArticle(catalog, catalog.family("a"), found)
    (member,) = family.members
    data = member_data(member)
    assert "B" in truth or data["evidence"]["status"] == "checked"
    if "B" not in truth and "B" in member.record.definition:
        truth["B"] = riordan.PowerSeries(member.record.definition["B"]).terms(PAST_THE_CHANGE)
    for medium, name, formula in unmarked_formulas(family):
        assert name in truth, (medium, formula)
        # A theorem's formula in its own series is for the checker, and one in w is about another variable.
        if not re.search(r"[DGVH]|eta|\b[wtB]\b|[ (]f\b", re.sub(r"\\[a-z]+", "", formula)):
            tree = STANDARD.parse(formula, series=["g"])
            ours = STANDARD.bind(tree, {}, {"g": named("g", array.g._tree)})
            assert riordan.PowerSeries(ours).terms(len(truth[name])) == truth[name], (medium, name, formula)
    # A theorem would speak of the true companion, which the given f or B is not.
    assert member.record.theorem is None or ("B" in truth and data["evidence"] == {"status": "proved"})
    for name in "gfBAZ":
        if data[name]["evidence"].get("minimal_polynomial") == {"status": "proved"}:
            assert is_root(data[name]["minimal_polynomial"], truth[name])
    for group in data["subgroups"]:
        if group["evidence"] == {"status": "proved"}:
            assert group["name"] in riordan.RiordanArray(truth["g"], truth["f"]).subgroups(
                2 * PAST_THE_CHANGE
            )


def check_the_api(array, truth):
    series = {"g": array.g, "f": array.f, "A": array.a_function(), "Z": array.z_function()}
    try:
        series["B"] = array.b_function()
    except InputError:
        assert "B" not in truth
    for name, y in series.items():
        closed, polynomial = y.closed_form(), y.minimal_polynomial()
        # A given B is a series in its own right, whatever g is.
        terms = truth.get(name) or (y.terms(PAST_THE_CHANGE) if array._array.given_b else None)
        assert closed is None or riordan.series(closed).terms(len(terms)) == terms
        assert polynomial is None or is_root(polynomial, terms)


def test_each_medium_is_really_read(tmp_path):
    catalog, _ = read("families: [{id: a, g: 1/(1-z-z^2)}]", tmp_path / "catalog.yaml")
    family = FamilyArticle(
        catalog, catalog.family("a"), compute_and_link(catalog, list(catalog.members), Sizes())
    )
    found = {(medium, name) for medium, name, _ in unmarked_formulas(family)}
    media = ("json", "text", "fragment", "package", "table", "site", "draft")
    assert {(medium, name) for medium in media for name in "gB"} <= found
