"""The calculator's engine, outside a browser."""

import json
import re
from html import unescape

import pytest

from riordan.calculator.engine import Calculator
from riordan.catalog.loading import load
from riordan.facts.members.finding import fingerprints_of
from support import ROOT, run, write_catalog


@pytest.fixture(scope="module")
def answer():
    catalog = load(ROOT / "catalog.yaml")
    return Calculator(catalog, fingerprints_of(catalog)).answer


@pytest.mark.parametrize(
    "fields",
    [
        {"family": "pascal", "b": "2"},
        {"family": "Pascal's triangle and its powers", "values": "b = 2"},
        {"gamma": "γ(z) = b*z", "b": "2"},
        {"g": "1/(1-2z)", "b": "2"},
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
    ],
)
def test_its_lines_make_a_catalog(answer, tmp_path, fields):
    write_catalog(
        tmp_path, unescape(re.search(r'(?s)id="ra-yaml".*?<code>(.*?)</code>', answer(fields)["html"])[1])
    )
    assert "all verified" in run("check", cwd=tmp_path).stdout


@pytest.mark.parametrize(
    "fields", [{"g": "A000045"}, {"gamma": "1+k*z"}, {"g": " "}, {"g": "C", "terms": "100000"}]
)
def test_advice_does_not_speak_of_the_command_line(answer, fields):
    said = answer(fields)["error"].split(": ", 1)[-1]
    assert not re.search("--|`riordan|declare", said)
