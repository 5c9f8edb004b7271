import json
from math import comb

import pytest

from riordan.errors import InputError
from riordan.question.asking import Question
from riordan.question.proving import verdict_of
from riordan.render.verdict import verdict_latex, verdict_text
from support import run


def verdict(identity, *values, symbols="", terms=None):
    return verdict_of(identity, Question.typed({}, values, symbols, terms=terms))


@pytest.mark.parametrize(
    ("identity", "symbols"),
    [
        ("C = 1 + z*C^2", ""),
        ("T[-k] = 1/T[k+1](-z)", "k"),
        ("A = C where A = 1 + z*A^2", ""),
        ("sin(2*z) == 2*sin(z)*cos(z)", ""),
        ("arctan(z) = arcsin(z/sqrt(1+z^2))", ""),
        ("(C, z*C)^(-1) = (1-z, z-z^2)", ""),
        ("pascal b=1 * pascal(b=2) = pascal(b=3)", ""),
        ("pascal(b=a) * pascal(b=c) = pascal(b=a+c)", "a,c"),
        ("k-ary-trees(k=2) = (C, z*C^3)", ""),
        ("(1/(1-z), z/(1-z)) = [exp(z), z]", ""),
    ],
)
def test_known_identities_are_proved_and_told(identity, symbols):
    found = verdict(identity, symbols=symbols)
    assert (found.status, found.terms, found.difference) == ("proved", None, None)
    assert verdict_text(found).startswith("Proved")
    assert "Both sides" in verdict_latex(found)


@pytest.mark.parametrize("series", ["C", "exp(z)", "T", "T[5/2]"])
def test_a_late_difference_is_found(series):
    found = verdict(f"{series} = {series} + z^150").difference
    assert (found.index, found.right - found.left) == (150, 1)


def test_a_difference_out_of_reach_is_never_proved():
    assert verdict("T[k] = 1 + z*T[k]^k + z^150", symbols="k").status != "proved"
    assert verdict("T = exp(z*T) + z^150", terms=20).status != "proved"


def test_arrays_differ_in_a_named_series_or_an_entry():
    found = verdict("(C, z*C)^(-1) = (1-z, z+z^2)").difference
    assert (found.series, found.index, found.left, found.right) == ("f", 2, -1, 1)
    found = verdict("(1/(1-z), z) = [exp(z), z]").difference
    assert (found.series, found.index, found.left, found.right) == ("column 1", 2, 1, 2)


def test_a_list_is_only_checked():
    found = verdict("C = 1,1,2,5,14")
    assert (found.status, found.terms) == ("checked", 5)
    assert verdict("1,1,2 = 1,1,2").status == "checked"


def test_conditions_on_symbols_are_stated():
    assert verdict("(a + z)/(a + z)^2 = 1/(a + z)", symbols="a").assumptions == ("a ≠ 0",)
    found = verdict("T[k] = C", symbols="k")
    assert (found.status, found.assumptions) == ("false", ("k-2 ≠ 0",))
    assert verdict("T[k] = C", "k=2").status == "proved"


@pytest.mark.parametrize(
    ("identity", "cause"),
    [
        ("C", "LEFT = RIGHT"),
        ("C =", "LEFT = RIGHT"),
        ("C = C = C", "LEFT = RIGHT"),
        ("C = 1 + q*z", "unknown name 'q'"),
        ("C = (C, z)", "the left side, as an array: 'C' is no array"),
        ("(C, z) = (C, q*z)", "the right side, as an array: unknown name 'q'"),
        ("1/(1-z-y*z) = (1/(1-z), z/(1-z))", "two letters"),
    ],
)
def test_what_is_no_identity_is_refused(identity, cause):
    with pytest.raises(InputError, match=cause):
        verdict(identity)


def test_the_command():
    found = json.loads(run("prove", "C = 1 + z*C^2 + z^150", "--format", "json", status=1).stdout)
    catalan = comb(300, 150) // 151
    assert found["status"] == "false"
    assert found["difference"] == {
        "series": None,
        "index": 150,
        "left": f"{catalan}",
        "right": f"{catalan + 1}",
    }
    assert run("prove", "-z*T[k] = -z*C", "k=2").stdout.startswith("Proved")
