"""The calculator's engine, outside a browser."""

import json
import re
from html import unescape
from math import comb

import pytest

from riordan import limits
from riordan.calculator.engine import Calculator
from riordan.catalog.loading import load
from riordan.errors import InternalError
from riordan.facts.members.finding import all_fingerprints
from support import ROOT, run, write_catalog


@pytest.fixture(scope="module")
def calculator():
    catalog = load(ROOT / "catalog.yaml")
    return Calculator(catalog, all_fingerprints(catalog))


@pytest.fixture
def answer(calculator):
    return calculator.answer


@pytest.mark.parametrize(
    "fields",
    [
        {"family": "pascal", "b": "2"},
        {"family": "Pascal's triangle and its powers", "values": "b = 2"},
        {"gamma": "γ(z) = b*z", "b": "2"},
        {"g": "1/(1-2z)", "b": "2"},
        {"g": "gamma = 2z"},
        {"b": "g = 1/(1-2x)"},
        {"gamma": "g = 1 + 2z*g"},
        {"gamma": "G.f.: 1/(1-2x)"},
        {"gamma": "1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048"},
        {"gamma": "Riordan array (1/(1-2x), x/(1-2x))"},
        {"gamma": "(1/(1-x), x/(1-x))^2"},
        {"gamma": "pascal b=2"},
        {"gamma": "Pascal's triangle", "b": "2"},
        {"gamma": "k*z", "symbols": "k", "values": "k=2"},
    ],
)
def test_ways_to_ask(answer, fields):
    found = answer(fields)
    assert json.loads(found["record"])["matrix"][3][:4] == ["8", "12", "6", "1"]
    assert 'href="families/pascal/b_2.html"' in found["html"]


def test_arrays_that_agree_for_long_are_told_apart(answer):
    html = answer({"equation": "g(z) = 1 + z*g(z)*g(z^2*g(z))"})["html"]
    assert "families/leftist-trees/" in html and "families/nearly-leftist/" not in html


@pytest.mark.parametrize(
    "fields",
    [
        {"gamma": "2 - a*z", "symbols": "a"},
        {"g": "1, 1, 2, 5, 15, 52", "exponential": "1"},
        {"equation": "A'(x) = A(x)^2, A(0) = 1"},
        {"array": "motzkin^(-1)"},
        {"g": "γ(z) = 1 + z^2"},
        {"gamma": "1\n1 1\n1 2 1\n1 3 3 1\n1 4 6 4 1"},
    ],
)
def test_its_lines_make_a_catalog(answer, tmp_path, fields):
    write_catalog(
        tmp_path, unescape(re.search(r'(?s)id="ra-yaml".*?<code>(.*?)</code>', answer(fields)["html"])[1])
    )
    assert "all verified" in run("check", cwd=tmp_path).stdout


@pytest.mark.parametrize(
    "fields",
    [
        {"g": "A000045"},
        {"gamma": "1+k*z"},
        {"g": " "},
        {"g": "C", "terms": "100000"},
        {"f": "z"},
        {"g": "U(z)"},
        {"g": "C", "gamma": "z"},
        {"g": "C^100000"},
    ],
)
def test_advice_does_not_speak_of_the_command_line(answer, fields):
    said = answer(fields)["error"]
    assert not re.search("--|`riordan|declare", said)


@pytest.mark.parametrize(
    ("fields", "outcome", "field"),
    [
        ({"g": "C", "f": "1+z"}, "input", "f"),
        ({"b": "1/z"}, "input", "b"),
        ({"gamma": "1+k*z", "values": "k=one"}, "input", "values"),
        ({"gamma": "1+k*z", "symbols": "z"}, "input", "symbols"),
        ({"gamma": "1+k*z", "values": "3 k=1"}, "input", "values"),
        ({"gamma": "z", "notation": "x"}, "input", "notation"),
        ({"family": "pascals"}, "input", "family"),
        ({"family": "pascal", "values": "q=1"}, "input", "values"),
        ({"g": "C", "rows": "0"}, "input", "rows"),
        ({"g": "C", "terms": "100000"}, "limit", "terms"),
    ],
)
def test_an_error_has_its_outcome_and_its_field(answer, fields, outcome, field):
    found = answer(fields)
    assert (found["outcome"], found["field"]) == (outcome, field)


def test_a_family_past_its_budget_is_no_bad_input(answer):
    with limits.applied(limits.changed("family-seconds=0")):
        found = answer({"family": "generalized-schroeder"})
    assert found["outcome"] == "limit" and "--" not in found["error"]


def test_an_error_comes_with_the_notes_and_the_place(answer):
    found = answer({"g": "1/(1-r*x)", "f": "x + k*x^2"})
    assert found["error"] == "unknown name 'k'; if k is a parameter, name it under Values or Symbols"
    assert found["pointer"] == {"shown": "x + k*x^2", "offset": 4}
    assert found["notes"][0].endswith("add r=2 under Values, or r under Symbols.")


def test_a_failed_safeguard_is_our_fault(answer, monkeypatch):
    def fail(*_):
        raise InternalError("1 is not 2")

    monkeypatch.setattr("riordan.calculator.engine.article_of", fail)
    found = answer({"gamma": "z"})
    assert found["outcome"] == "internal" and "Trust no result" in found["error"]


def test_a_formula_that_names_another_series_is_refused(answer):
    assert "named f" in answer({"gamma": "f = z/(1-z)"})["error"]
    assert "named B" in answer({"g": "B = 1+z", "f": "z"})["error"]
    assert "named gamma; give it under --gamma" in run("show", "--g", "gamma = 1+z+z^2", status=2).stderr
    assert "named g; give it under --g" in run("show", "--b", "g = 1/(1-x-x^2)", status=2).stderr
    assert run("terms", "--gamma", "gamma = z^2", "--terms", 5).stdout == "1, 1, 2, 5, 14\n"


def test_other_readings_and_symbols_are_offered(answer):
    found = answer({"gamma": "1,1,1,1,2,1,1,3,3,1"})
    assert found["reading"] == "The text is read as g."
    assert json.loads(answer(found["offers"][1]["address"])["record"])["matrix"][3][:4] == list("1331")
    offer = answer({"gamma": "1+k*z"})["offers"][0]
    assert offer == {"words": "Take k as a symbol", "address": {"gamma": "1+k*z", "symbols": "k"}}


def test_terms_and_rows_are_all_shown(answer):
    html = answer({"gamma": "z^2", "terms": "40", "rows": "15"})["html"]
    assert f"{comb(78, 39) // 40}, …" in html
    assert html.split('class="ra-grid')[1].split("</table>")[0].count("<tr>") == 15


def test_it_says_why_there_are_no_lines(answer):
    assert "holds pseudo-involutions" in answer({"g": "C", "f": "z"})["html"]


def test_the_note_and_the_certificate_come_on_request(calculator):
    note = calculator.file({"gamma": "z^2", "notation": "z=t"}, "note")["text"]
    assert r"\begin{document}" in note and "1 + t" in note.replace("1+t", "1 + t")
    certificate = calculator.file({"gamma": "z^2"}, "certificate")["text"]
    assert json.loads(certificate)["statement"].keys() >= {"g", "f", "B"}
    assert "no certificate" in calculator.file({"g": "C", "f": "z"}, "certificate")["error"]


@pytest.mark.parametrize(("identity", "status"), [("C = 1 + z*C^2", "proved"), ("C = 1 + z*C", "false")])
def test_an_identity_gets_its_verdict(answer, identity, status):
    found = answer({"identity": identity, "notation": "z=t"})
    assert json.loads(found["record"])["status"] == status and "<mi>t</mi>" in found["html"]
