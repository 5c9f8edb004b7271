"""That a rule does not apply, that it is past a limit, and that it has a slip are three outcomes."""

import pytest

import riordan
from riordan.algebra.gamma import lagrange, palindromic, symmetric
from riordan.catalog.loading import load
from riordan.errors import InputError, InternalError, LimitError
from riordan.facts.gather.member import record_or_problems
from riordan.facts.record import GENERAL_SIZES, Sizes
from riordan.formula.bind.scope import STANDARD
from riordan.formula.core.construct import add, power
from riordan.formula.core.tree import Z
from riordan.proof import fact, rule
from riordan.proof.marks import Mark, Status
from riordan.proof.rules import equality, inference
from support import files_of, integers, run, show, write_catalog


def late(formula):
    return add(formula, power(Z, 20))


@pytest.mark.parametrize(
    ("gamma", "general", "module", "name", "slip"),
    [
        ("z^k + z^(k+1)", False, palindromic, "chebyshev_form", late),
        ("z^k + z^(k+1)", True, palindromic, "chebyshev_form", late),
        ("z^k", False, palindromic, "odd_form", late),
        ("k + z^2", True, symmetric, "eta_and_h", lambda found: (found[0], late(found[1]))),
        ("z^k", False, lagrange, "coefficient", lambda found: (2 * found[0], found[1])),
    ],
)
def test_a_slip_in_a_rule_is_an_internal_error(tmp_path, monkeypatch, gamma, general, module, name, slip):
    right = getattr(module, name)
    monkeypatch.setattr(module, name, lambda *arguments: slip(right(*arguments)))
    catalog = load(write_catalog(tmp_path, f"  - {{id: x, parameters: {{k: 2}}, gamma: {gamma}}}\n"))
    family = catalog.families["x"]
    with pytest.raises(InternalError, match="not in your input"):
        record_or_problems(
            catalog, *((family.general, GENERAL_SIZES) if general else (family.members[0], Sizes()))
        )


def test_a_rule_is_no_proof_until_it_is_declared_one(monkeypatch):
    first, second = (
        equality.compare(*map(STANDARD.read, pair), 9) for pair in (("C", "C"), ("C", "1/(1-zC)"))
    )
    assert equality.chain(first, second, 9).is_proved
    for module in (fact, inference):
        monkeypatch.setattr(module, "PROOFS", rule.PROOFS - {rule.Rule.TRANSITIVITY})
    assert equality.chain(first, second, 9).mark == Mark(Status.CHECKED, 9)


@pytest.mark.parametrize("g", ["[1, 1, 2, 5, 14]", "1 + z + 2z^2 + 5z^3 + 14z^4 + O(z^5)"])
def test_a_series_that_is_known_so_far_grounds_no_proof(tmp_path, g):
    relation = "relations: [{is: special-case, family: one}], identities: [g = g]"
    write_catalog(tmp_path, f"  - {{id: one, g: {g}}}\n  - {{id: two, g: {g}, {relation}}}\n")
    record = show("two", cwd=tmp_path)
    said = [x["evidence"] for x in (record, *record["relations"], *record["statements"])]
    assert len(said) == 3 and all(x["status"] == "checked" and x["terms"] <= 5 for x in said)


def test_a_limit_is_no_bad_input():
    with pytest.raises(LimitError) as caught:
        riordan.series("z^100000").terms(3)
    assert isinstance(caught.value, ValueError) and not isinstance(caught.value, InputError)


def test_a_part_past_a_limit_is_left_out_with_a_note_and_is_not_cached(tmp_path):
    env = {"RIORDAN_CACHE": tmp_path}
    record = show("--g", "(1+20000*z)/(1-z)", env=env)
    assert integers(record["g"])[:3] == [1, 20001, 20001] and integers(record["B"])[:2] == [-19999, 0]
    assert record["left_out"] and all("'exponent'" in said for said in record["left_out"])
    assert not any(b"left out" in data for data in files_of(tmp_path).values())
    assert "is left out" in run("show", "--g", "(1+20000*z)/(1-z)", env=env).stderr


def test_many_terms_need_no_large_hankel_transform():
    # The last of them is the Bell number 119.
    terms = integers(show("--g", "exp(exp(z)-1)", "--exponential", "--terms", 120)["g"])
    row = [1]
    for _ in range(119):
        row = [sum(row[:i], row[-1]) for i in range(len(row) + 1)]
    assert len(terms) == 120 and terms[-1] == row[0]


def test_a_limit_does_not_make_a_claim_false(tmp_path):
    write_catalog(tmp_path, "  - {id: x, g: ((1-z)^(-1/101))^(1/101), f: z/(1-z), claims: {darga: 10202}}\n")
    assert "'exponent'" in run("check", cwd=tmp_path, status=2).stderr


def test_a_timeout_is_not_cached(tmp_path):
    write_catalog(tmp_path, "  - {id: x, parameters: {k: 2}, gamma: (1+z+z^2)^k}\n")
    env = {"RIORDAN_CACHE": tmp_path / "cache"}
    run("show", "x", "--limit", "family-seconds=0", cwd=tmp_path, env=env, status=2)
    assert not any(b"family-seconds" in data for data in files_of(tmp_path / "cache").values())
