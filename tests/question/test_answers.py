"""Notes, errors and limits on their way to each front end."""

import pickle
import subprocess
import sys
import warnings

import pytest

import riordan
from riordan import limits
from riordan.api import wording
from riordan.calculator import engine
from riordan.errors import InputError, InternalError, LimitError, at, raise_all
from riordan.messages import Field, Phrase
from riordan.notes import Note
from riordan.question.asking import Question, answer
from riordan.question.terms import terms_of
from support import run, write_catalog

# A = 1 + z and A = 1 + 2z both solve it.
TWO_SOLUTIONS = "(A(x) - 1 - x)*(A(x) - 1 - 2*x) = 0"


@pytest.mark.parametrize("words", [wording.WORDING, engine.WORDING])
def test_no_other_front_end_speaks_of_flags(words):
    assert [phrase for phrase in Phrase if "--" in phrase.of("k", " ").worded(words)] == []


def test_an_error_keeps_its_field_and_remedy_in_another_process():
    with pytest.raises(LimitError) as caught, at(Field.G), at("a sum"):
        limits.check("terms", 10**6, "this")
    with pytest.raises(LimitError) as raised:
        raise_all([pickle.loads(pickle.dumps(caught.value))])
    error = raised.value
    assert (error.field, error.message.find_phrase(Phrase.RAISE_LIMIT)) == (Field.G, ("terms",))
    assert str(error) == "--g: a sum: this is past the limit 'terms' of 20,000; raise it with --limit terms=N"


def test_a_failed_safeguard_outweighs_other_problems():
    with pytest.raises(InternalError):
        raise_all([InputError("a slip"), InternalError("1 is not 2")])


def test_an_answer_neither_prints_nor_warns(capsys):
    with warnings.catch_warnings(action="error"):
        found = answer(terms_of, Question({Field.G: "1/(1-r*x)"}, terms=4), "g")
    assert (found.value, found.error, len(found.notes)) == ([1, 1, 3, 11], None, 1)
    assert capsys.readouterr() == ("", "")


def test_a_note_on_terms_that_are_remembered_comes_again():
    first, second = (answer(terms_of, Question({Field.EQUATION: TWO_SOLUTIONS}), "g").notes for _ in range(2))
    assert first == second and any("several solutions fit" in note for note in first)


@pytest.mark.parametrize("words", ["show a", "build"])
def test_notes_outlast_the_cache(tmp_path, words):
    write_catalog(tmp_path, "  - {id: a, array: '(1/(1-x), 1/(1-x)). See the next'}\n")
    for _ in range(2):
        said = run(*words.split(), cwd=tmp_path, env={"RIORDAN_CACHE": tmp_path / "cache"}).stderr
        assert said.count("note: f(0) is not 0") == said.count("note: only the first sentence") == 1


WORKERS = """
import multiprocessing, sys
from riordan import limits, parallel
from riordan.notes import note
from riordan.question.asking import answer

def work(n):
    note(f"{n} of {limits.limit('terms')}")
    limits.check("terms", n, "this")

if __name__ == "__main__":
    multiprocessing.set_start_method(sys.argv[1])
    parallel.cores = lambda: 2
    with limits.applied(limits.changed("terms=2")):
        found = answer(list, parallel.parallel_map(work, range(4)))
    print(found.notes, found.error.outcome)
"""


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_workers_get_the_limits_and_give_their_notes(tmp_path, method):
    (script := tmp_path / "workers.py").write_text(WORKERS)
    done = subprocess.run([sys.executable, script, method], capture_output=True, text=True, timeout=120)
    assert done.stdout == "['0 of 2', '1 of 2', '2 of 2', '3 of 2'] limit\n", done.stderr


def test_a_program_may_set_the_limits_between_calls(monkeypatch):
    ones = riordan.series("1/(1-z)")
    monkeypatch.setenv("RIORDAN_LIMITS", "terms=5")
    with pytest.raises(LimitError, match="RIORDAN_LIMITS to terms=N"):
        ones.terms(6)
    monkeypatch.setenv("RIORDAN_LIMITS", "terms=6")
    assert ones.terms(6) == [1] * 6


def test_python_has_its_own_words():
    with pytest.warns(Note, match="r is taken for.*by keyword, as r=2") as said:
        riordan.RiordanArray.from_b("1 + r*z")
    assert [x.filename for x in said] == [__file__]
    with pytest.raises(InputError, match=r"^unknown name 'k'") as caught:
        riordan.RiordanArray("C", "k*z")
    assert caught.value.field is Field.F


def test_the_command_line_reports_a_failed_safeguard():
    script = (
        "import riordan.question.terms as terms, riordan.cli as cli, riordan.errors as errors\n"
        "def fail(*_): raise errors.InternalError('1 is not 2')\n"
        "terms.listing = fail; cli.main()"
    )
    done = subprocess.run([sys.executable, "-c", script, "terms", "--g", "C"], capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (3, "")
    assert done.stderr.startswith("error: a check of Riordan Atlas") and done.stderr.count("\n") == 1
