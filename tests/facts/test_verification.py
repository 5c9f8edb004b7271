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


def test_a_transcendental_pair_is_proved_or_checked_as_far_as_the_terms_need():
    found = show("--g", "exp(exp(z)-1)", "--f", "log(1/(2-exp(z)))", "--terms", "30")
    assert found["evidence"] == {"status": "proved"}
    found = show("--g", "exp(exp(z)-1)", "--f", "log(1/(2-exp(z))) + (exp(z^9)-1)^9", "--terms", "30")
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


def test_a_claim_must_survive_the_terms_that_are_stored(tmp_path):
    write_catalog(tmp_path, "  - {id: late, exp_gamma: z, claims: {g: T + z^33}}\n")
    assert "1 statement of 1 checked on finitely many terms" in run("check", cwd=tmp_path).stdout
    assert "the coefficient of z^33" in run("build", "--terms", "40", cwd=tmp_path, status=1).stderr


@pytest.mark.parametrize(
    ("words", "refuted"),
    [
        (["--exp-gamma", "z + log(z)^41"], ["Darga", "generalized palindrome", "g = T ", "Bell"]),
        (["--g", "1/(1-z) + z^41"], ["hitting time", "Bell"]),
    ],
)
def test_nothing_is_said_that_the_terms_shown_refute(words, refuted):
    early, late = (run("show", *words, "--terms", n).stdout for n in (12, 60))
    assert [word for word in refuted if word in late] == []
    assert all("checked to" in line for line in early.splitlines() if any(word in line for word in refuted))


@pytest.mark.parametrize(
    ("g", "appell"), [("1 + z^600", "Appell,"), ("1,0,0,0,0", "Appell [a conjecture, checked")]
)
def test_f_equal_to_z_does_not_prove_a_bell_array(g, appell):
    said = run("show", "--g", g, "--f", "z").stdout
    assert appell in said and " Bell [a conjecture, checked" in said


@pytest.mark.parametrize(
    "words, expected",
    [
        (["--g", "exp(e^z-1)"], "-log(2-exp(z))"),
        (["--g", "C(z^5 C(z^5))"], "z*(1-sqrt(1-2*(1-sqrt(1-4*z^5))))/(1-sqrt(1-4*z^5))"),
    ],
)
def test_the_radical_form_unfolds_the_closed_one(words, expected):
    assert show(*words)["f"]["radical_form"].replace(" ", "") == expected


def test_a_short_list_supports_no_statement():
    said = run("show", "--g", "1,2").stdout
    assert "Subgroups" not in said and "B = 0" not in said


@pytest.mark.parametrize("key", ["--gamma", "--exp-gamma"])
def test_a_root_in_gamma_is_not_written_at_one_over_g(key):
    # At 1/g the root must be (1/g - 1)^33, which starts with a minus; sqrt would give its negative.
    assert "1/g" not in "".join(
        line for line in run("show", key, "exp(z-1) + sqrt((z-1)^66)").stdout.splitlines() if "sqrt" in line
    )


def test_a_closed_form_does_not_use_the_name_of_a_symbol():
    form = show("--gamma", "r*(z+z^2)", "--symbols", "r")["g"]["closed_form"]
    assert series(form, r=2).terms(4) == [2**n * schroeder for n, schroeder in enumerate([1, 2, 6, 22])]


@pytest.mark.parametrize(
    ("formula", "value"), [("(z-8)^(1/3)", -2), ("(z-8)^(2/3)", 4), ("(z-32)^(-1/5)", -0.5)]
)
def test_an_odd_root_stays_real_in_sympy(formula, value):
    assert complex(series(formula).to_sympy().subs("z", 0)) == value
