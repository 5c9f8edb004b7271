"""Nothing outside the rules can make a proof, and a mark is computed from the grounds."""

import ast
import dataclasses
import pickle

import pytest

from riordan.arrays.array import Array
from riordan.errors import InternalError
from riordan.formula.bind.scope import STANDARD
from riordan.formula.core.tree import Terms
from riordan.proof.fact import Fact, NotDetermined, derivation
from riordan.proof.marks import Mark, Status
from riordan.proof.rules import algebraic, equality, group
from riordan.series.scalars import symbols
from support import ROOT

PACKAGE = ROOT / "generator" / "riordan"
read = STANDARD.read


def modules_where(found):
    """The modules, and the folder of the rules as one, that have such a node."""
    names = set()
    for path in PACKAGE.rglob("*.py"):
        if any(map(found, ast.walk(ast.parse(path.read_text(encoding="utf-8"))))):
            name = path.relative_to(PACKAGE).as_posix()
            names.add("proof/rules" if name.startswith("proof/rules/") else name)
    return names


def calls(node, *names):
    if not isinstance(node, ast.Call):
        return False
    called = node.func.value if isinstance(node.func, ast.Subscript) else node.func
    return getattr(called, "id", None) in names or getattr(called, "attr", None) in names


def keywords(node):
    return {keyword.arg for keyword in node.keywords} if isinstance(node, ast.Call) else set()


def test_only_the_rules_make_facts():
    assert modules_where(lambda node: calls(node, "Fact", "conclude", "conclude_equal")) == {"proof/rules"}
    assert modules_where(lambda node: "inference" in (getattr(node, "module", None) or "")) == {"proof/rules"}
    assert modules_where(lambda node: keywords(node) & {"rule", "grounds", "statement"}) == set()


def test_only_a_fact_makes_a_mark():
    assert modules_where(lambda node: calls(node, "Mark")) == {"proof/fact.py"}
    assert modules_where(lambda node: getattr(node, "attr", None) == "PROVED") == {
        "proof/fact.py",
        "proof/marks.py",
    }
    assert "mark" not in {field.name for field in dataclasses.fields(Fact)}


def test_the_word_proved_is_written_once_as_a_mark():
    def says_proved(node):
        return calls(node, "Evidence") and getattr(node.args[0], "value", "proved") == "proved"

    assert modules_where(says_proved) == {"article/wording/notation.py"}


def test_only_constructions_and_proofs_call_an_array_a_pseudo_involution():
    def sets_the_flag(node):
        by_place = calls(node, "Array") and len(node.args) > 3
        return by_place or (calls(node, "Array", "replace") and "pseudo_involution" in keywords(node))

    assert modules_where(sets_the_flag) == {"arrays/array.py", "arrays/constructions.py", "proof/rules"}


def test_a_mark_is_the_weakest_among_the_grounds():
    listed = Terms(tuple(read(str(n)).value for n in (1, 1, 2, 5, 14, 42, 132, 429, 1430)))
    proved = equality.compare(read("C"), read("1/(1-zC)"), 20)
    checked = equality.compare(read("sin(z)^2 + cos(z)^2 + zC^2 + (exp(z^7)-1)^7"), read("C"), 20)
    guessed = equality.fit_equation(listed, 20)
    assert equality.chain(checked, proved, 20).mark == Mark(Status.CHECKED, 20)
    # A quadratic with linear coefficients has five unknowns, up to a factor.
    assert algebraic.recurrence(algebraic.minimal_polynomial(guessed, 20), False).mark == Mark(
        Status.GUESSED, 4
    )
    assert equality.in_radicals(proved, 20).mark == Mark(Status.PROVED)


def test_a_consequence_of_a_checked_ground_counts_its_own_terms():
    nearly = equality.compare(read("C + z^25*exp(z)"), read("C"), 20)
    proved = equality.compare(read("C"), read("1/(1-zC)"), 20)
    assert equality.chain(nearly, proved, 23).mark == Mark(Status.CHECKED, 23)
    assert equality.chain(nearly, proved, 26) is None


def test_no_terms_to_compare_is_not_determined():
    assert isinstance(equality.compare(Terms(()), read("C"), 20), NotDetermined)


def test_a_rule_refuses_grounds_that_do_not_fit():
    first, second = (equality.compare(read(text), read(text), 9) for text in ("C", "m"))
    with pytest.raises(InternalError, match="different series"):
        equality.chain(first, second, 9)


def test_assumptions_travel_with_the_grounds_and_a_fact_can_be_stored():
    values = symbols(["a", "b"])
    array = Array(read("1/(1-z/a)", values), read("z/(1-z/a)", values))
    f = group.companion_from_polynomial(group.pseudo_involution(array, 6), 6)
    for fact in (f, pickle.loads(pickle.dumps(f))):
        assert [str(x.polynomial.value) for x in fact.assumptions] == ["a"]
        assert fact.is_proved and derivation(fact)[-1] is fact
