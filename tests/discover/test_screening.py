import json
from fractions import Fraction

import pytest

from support import bulk_files, run, show


@pytest.fixture
def screen(tmp_path):
    def run_it(*words, **options):
        return run("screen", *words, env={"RIORDAN_CACHE": tmp_path / "cache"}, cwd=tmp_path, **options)

    return run_it


def members(done):
    return {tuple(x["parameters"].values()): x for x in json.loads(done.stdout)["members"]}


def test_each_type_of_b_is_found_and_a_failure_stops_nothing(screen):
    done = screen("--gamma", "a*z + b*z^2 + c*z^3", "a=0,1", "b=-1..2", "c=0..1", "--format", "json")
    found, whole = members(done), json.loads(done.stdout)
    # Catalan's z^2 has η = 1, z^2 + z^3 has η = 4 + u, and z + z^2 + z^3 has η = (3 + u)^2.
    types = {("0", "1", "0"): "polynomial", ("0", "1", "1"): "rational", ("1", "1", "1"): "quadratic"}
    assert {point: found[point]["B"]["type"] for point in types} == types
    assert found["0", "1", "0"]["B"] == {
        "type": "polynomial",
        "formula": "3+z",
        "status": "proved",
        "spare_terms": None,
    }
    failed = [tuple(map(int, x["parameters"].values())) for x in whole["failures"]]
    assert failed == [(0, -1, 1), (0, 0, 0), (1, -1, 0)] and all(sum(point) == 0 for point in failed)
    assert (whole["tried"], whole["oeis_searched"]) == (16, False)
    assert "the OEIS was not searched" in done.stderr


def test_a_formula_has_the_terms_of_b(screen):
    for (a,), x in members(screen("--g", "1/(1-a*z-z^2)", "a=1,-1/2", "--format", "json")).items():
        terms = run("terms", "--b", x["B"]["formula"], "--of", "B", "--terms", 32).stdout
        assert terms.replace(",", " ").split() == x["B_terms"]
        # g = 1 + az + (a^2 + 1) z^2 + ..., and b_0 = 2 g_2/g_1 - g_1.
        assert Fraction(x["B_terms"][0]) == Fraction(a) + 2 / Fraction(a)


def test_a_cubic_b_is_not_listed(screen):
    assert screen("--gamma", "1 + a*z + z^3", "a=2,3").stdout == "2 tried, 0 listed, 0 failed.\n"


def test_a_fit_to_a_list_of_terms_is_a_guess(screen):
    done = screen("--g", "1,1,2,5,14,42,132,429,1430,4862,16796,58786,208012")
    assert "B = 3+z   (polynomial; a guess, with 3 spare terms)" in done.stdout


def test_a_member_is_listed_for_its_entry_in_the_oeis(screen, tmp_path):
    g = show("--gamma", "1 + 2z + z^3", "--terms", 16)["g"]["terms"]
    files = bulk_files(tmp_path / "files", {"A000005": g})
    run("oeis", "update", "--from", files, env={"RIORDAN_CACHE": tmp_path / "cache"})
    ((point, x),) = members(screen("--gamma", "1 + a*z + z^3", "a=1..6", "--format", "json")).items()
    assert (point, x["B"]) == (("2",), None)
    assert [(seen["series"], seen["id"]) for seen in x["oeis"]] == [("g", "A000005")]


@pytest.mark.parametrize(
    ("words", "count"),
    [
        (("--gamma", "z^2 + a*z^3", "a=-1,0,1/2"), 2),
        (("k-ary-trees", "k=2,11"), 2),
        (("--exponential", "--g", "1/(1-z)", "--f", "z/(1-z)"), 1),
    ],
)
def test_the_catalog_holds(screen, tmp_path, words, count):
    path = tmp_path / "found.yaml"
    path.write_text(screen(*words, "--format", "catalog").stdout, encoding="utf-8")
    run("check", "--catalog", path)
    assert len(run("list", "--members", "--catalog", path).stdout.splitlines()) == count


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (("--gamma", "1+(a", "a=1..3"), "a bracket is not closed"),
        (("--array", "(1/(1-z), z", "a=1..3"), "--array"),
        (("--gamma", "a+z", "a=1-3"), "for a range write 1..3"),
        (("--gamma", "a+z", "a=1", "a=2"), "a is given twice"),
        (("--gamma", "a+b*z", "a=1..100", "b=1..100"), "past the limit 'members'"),
        (("k-ary-trees", "j=1..3"), "no parameter 'j'"),
        (("k-ary-trees", "3"), "gives no values"),
    ],
)
def test_a_mistake_in_the_question_is_an_error(screen, words, cause):
    assert cause in screen(*words, status=2).stderr
