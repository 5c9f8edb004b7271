"""The keys in the calculator's address. The browser's part in reading it is tested with the site."""

import json
from urllib.parse import parse_qsl

import pytest

from promises.stored import table
from riordan.calculator.engine import Calculator
from riordan.catalog.loading import load
from riordan.facts.members.finding import all_fingerprints
from support import show, write_catalog


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return write_catalog(
        tmp_path_factory.mktemp("keys"), "  - {id: pascal, gamma: b*z, parameters: {b: [1]}}\n"
    )


@pytest.mark.parametrize(("query", "words"), table("calculator-keys.txt"))
def test_each_key_asks_what_the_command_does(path, query, words):
    catalog = load(path)
    answer = Calculator(catalog, all_fingerprints(catalog)).answer(dict(parse_qsl(query)))
    record, shown = json.loads(answer["record"]), show(*words.split(), "--catalog", path)
    assert (record["kind"], record["matrix"]) == (shown["kind"], shown["matrix"])
    assert [record[x]["terms"] for x in "gf"] == [shown[x]["terms"] for x in "gf"]
