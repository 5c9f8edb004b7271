from fractions import Fraction
from math import factorial

import pytest

import plain
from riordan import series
from support import run, show, write_catalog


@pytest.mark.parametrize(
    ("statement", "message"),
    [
        (
            "claims: {f: z*g^(2k)}",
            "trees k=2: the claim f = zg^(2k) is false: the coefficient of z^2 is 3 in f, and 4",
        ),
        ("claims: {B: 3 + z + z^90}", "the coefficient of z^90 is 0 in B, and 1 in the claim"),
        ("claims: {darga: k}", "the darga is 4, and 2 in the claim"),
        ("claims: {entry: 'binomial(n, k)'}", "row 2, column 0 is 2, and 1 in the claim"),
        ("claims: {gamma: z^3}", "the claim gamma = z^3"),
        ("identities: [g = 1 + z*g]", "the coefficient of z^2 is 2 on the left, and 1 on the right"),
        ("relations: [{is: special-case, family: trees, parameters: {k: 3}}]", "the relation 'special-case'"),
    ],
)
def test_a_false_statement_fails_the_build(tmp_path, statement, message):
    write_catalog(tmp_path, f"  - id: trees\n    parameters: {{k: 2}}\n    gamma: z^k\n    {statement}\n")
    error = run("build", cwd=tmp_path, status=1).stderr
    assert "catalog.yaml:6: " in error and message in error
    assert not (tmp_path / "build").exists()


@pytest.mark.parametrize(
    ("g", "f", "n"), [("C", "zC", 2), ("1/(1-z) + z^80", "z/(1-z)", 80), ("1", "z + z^2", 3)]
)
def test_a_pair_is_checked(tmp_path, g, f, n):
    write_catalog(tmp_path, f"  - {{id: pair, g: {g}, f: {f}}}\n")
    assert f"the coefficient of z^{n} " in run("check", cwd=tmp_path, status=1).stderr
    found = show("--g", g, "--f", f)
    assert (found["pseudo_involution"], found["B"]) == (False, None)


def test_a_transcendental_pair_is_checked_as_far_as_the_terms_need():
    found = show("--g", "exp(exp(z)-1)", "--f", "log(1/(2-exp(z)))", "--terms", "30")
    assert found["evidence"] == {"status": "checked", "terms": 61}


def test_a_catalogs_own_meaning_of_a_standard_name_stays_out_of_closed_forms(tmp_path):
    path = write_catalog(tmp_path, "  - {id: a, g: C}\n  - {id: b, gamma: z^2}\n", "series: {C: 1/(1-2z)}\n")
    assert show("a", "--catalog", path)["g"]["closed_form"] == "1/(1-2*z)"
    assert "sqrt" in show("b", "--catalog", path)["g"]["closed_form"]


def test_values_that_the_catalog_does_not_list():
    assert show("k-ary-trees", "k=7")["B"]["terms"][:2] == ["13", "91"]


def _coefficients(member, name):
    scaled = member["kind"] == "exponential" and name in "gf"
    return [Fraction(term) / (factorial(n) if scaled else 1) for n, term in enumerate(member[name]["terms"])]


def test_every_member_against_the_definitions(members):
    for key, member in members.items():
        g, f, b = (_coefficients(member, name)[:12] for name in "gfB")
        assert plain.mul(g, plain.at(g, [-x for x in f])) == plain.padded([1], 12), key
        assert plain.b_sequence(f) == b[:5], key
        rows = [list(map(Fraction, row)) for row in member["matrix"]]
        assert rows == plain.matrix(g, f, member["kind"] == "exponential"), key


def test_every_closed_form_and_recurrence_gives_its_terms(members):
    count = 0
    for key, member in members.items():
        for name in "gfBAZ":
            found, terms = member[name], list(map(Fraction, member[name]["terms"]))
            for formula in filter(None, (found["closed_form"], found["radical_form"])):
                assert series(formula).terms(20) == _coefficients(member, name), (key, formula)
                count += 1
            for n in range(found["recurrence"]["start"], 20) if found["recurrence"] else ():
                weights = (
                    sum(int(c) * n**j for j, c in enumerate(p)) for p in found["recurrence"]["coefficients"]
                )
                assert sum(weight * terms[n - i] for i, weight in enumerate(weights)) == 0, (key, name)
    assert count > 5 * len(members)
