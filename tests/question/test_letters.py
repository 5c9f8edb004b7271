"""The notes on letters that were taken for standard series."""

import pytest

from riordan.formula.core.standard import STANDARD_SERIES
from riordan.messages import Field
from riordan.question.asking import Question, answer
from riordan.question.subject import subject_of
from support import run, write_catalog


@pytest.fixture
def notes():
    def of(words=(), symbols="", path=None, **formulas):
        given = {field: formulas.get(field.key) for field in Field}
        found = answer(subject_of, Question.typed(given, words, symbols, catalog=path))
        assert found.error is None
        return found.notes

    return of


@pytest.mark.parametrize(
    ("formulas", "names"),
    [
        ({"g": "1/(1-r*x)", "f": "x/(1-r*x)"}, "r"),
        ({"g": "1/(1-x)^m"}, "m"),
        ({"g": "1/(1-rx-sx^2)"}, "r s"),
        ({"g": "exp(F*x)"}, "F"),
        ({"g": "1 + r(x+x^2)"}, "r"),
        ({"g": "T[m]"}, "m"),
        ({"g": "m(x)^m"}, "m"),
        ({"g": "sum(binomial(m, j)*z^j, j=0..3)"}, "m"),
        ({"array": "(1/(1-r*x), x/(1-r*x))"}, "r"),
        ({"gamma": "r"}, "r"),
        ({"B": "s+z"}, "s"),
        ({"equation": "g = 1 + z*g^m"}, "m"),
        ({"g": "1/(1-t1*x-t2*x^2)"}, "t1 t2"),
    ],
)
def test_a_letter_where_a_parameter_could_stand(notes, formulas, names):
    found = notes(**formulas)
    assert [note.split()[0] for note in found] == names.split()
    for note, name in zip(found, names.split()):
        _, source, about = STANDARD_SERIES[name[0], len(name) - 1]
        assert f"{source} ({about})" in note
        assert f"add {name}=2 or --symbols {name}" in note


@pytest.mark.parametrize(
    ("g", "advice"),
    [
        ("S(x)", "For the large Schröder numbers, write r."),
        ("S", "For the little Schröder numbers, write s."),
        ("R(x)", "write r."),
        ("T(x)", "write T[3]."),
        ("F(x)", "write z*F."),
    ],
)
def test_a_letter_that_others_use_for_another_series(notes, g, advice):
    (note,) = notes(g=g)
    assert advice in note and "parameter" not in note


@pytest.mark.parametrize(
    "formulas",
    [
        *({"g": g} for g in ("C", "1+zC^2", "T[3]", "T3", "mt", "1/(1-z*mt)", "1+z*r[2]", "1+z*m_2")),
        *({"g": g} for g in ("r", "F", "m^2", "(1+r)/2", "r(2x)", "1+x*m(x)", "1+z*log(m)", "1,1,2,5")),
        {"g": "m", "f": "z*m"},
        {"g": "1/(1-z-z^2)", "f": "(F-1)*C(F-1)"},
        {"g": "sum(m*z^m, m=0..3)"},
    ],
)
def test_no_note_where_the_series_is_meant(notes, formulas):
    assert notes(**formulas) == []


def test_no_note_on_a_name_that_the_user_defined(notes, tmp_path):
    assert notes(["r=2"], g="1/(1-r*x)") == notes(symbols="r,t1", g="1/(1-r*x-t1*x^2)") == []
    path = write_catalog(tmp_path, "  - {id: a, g: S}\n", "series:\n  S: {formula: 1/(1-z)}\n")
    assert notes(path=path, g="1+z*S") == notes(["a"], path=path) == []


def test_a_hidden_series_is_not_recommended(notes):
    (note,) = notes(["r=2"], g="S(r*x)")
    assert "write r." not in note and "write s." in note


def test_the_result_stays_and_the_advice_works():
    noted, declared = (run("terms", "--g", "1/(1-r*x)", "--terms", "4", *more) for more in ([], ["r=2"]))
    assert (noted.stdout, noted.stderr.count("note: r is taken for")) == ("1, 1, 3, 11\n", 1)
    assert (declared.stdout, declared.stderr) == ("1, 2, 4, 8\n", "")


@pytest.mark.parametrize("words", ["show --g T[m]", "terms --g 1/(1-m)", "terms --g 1/(1-m*x) --f x/(1-"])
def test_the_note_comes_before_a_failure(words):
    first, second, *_ = run(*words.split(), status=2).stderr.splitlines()
    assert first.startswith("note: m is taken for") and second.startswith("error: ")
