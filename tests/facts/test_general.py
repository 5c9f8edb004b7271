"""Families in general: the plain implementation confirms each formula at values that no member has."""

import json
import random
import re
from dataclasses import replace
from fractions import Fraction
from math import comb, factorial

import pytest

import plain
from riordan import series
from riordan.article.pages.member import MemberArticle
from riordan.catalog.loading import load
from riordan.catalog.model import Statements
from riordan.facts.gather.linked import compute_and_link
from riordan.facts.members.resolve import array_of
from riordan.facts.record import Sizes
from riordan.formula.expand.evaluate import lazy
from riordan.render.data import member_data
from support import ROOT, article, pdflatex, run, show, write_catalog

N = 9


def power(a, e):
    """Of a series that starts with 1, by the binomial theorem."""
    weights = [Fraction(1)]
    for j in range(len(a)):
        weights.append(weights[-1] * (e - j) / (j + 1))
    return plain.at(weights, [Fraction(0), *a[1:]])


def solved(gamma, n=N, exponent=False):
    """`gamma` takes a series to a series."""
    g = plain.padded([1], n)
    for _ in range(n):
        x = [Fraction(0), *gamma(g)[:-1]]
        g = plain.exp(x) if exponent else plain.add(plain.padded([1], n), x)
    return g


def combination(g, *terms):
    parts = [[c * x for x in power(g, e)] for c, e in terms]
    return [sum(column) for column in zip(*parts)]


def aerated(g, q):
    return [g[n // q] if n % q == 0 else Fraction(0) for n in range(len(g))]


def value(formula, **values):
    return series(formula, **values).terms(1)[0]


def confirm(found, g, values, exponential=False):
    """All that a family's record says in general, at these values."""
    f = plain.companion(g)
    true = {"g": g, "f": f, "B": plain.b_sequence(f)}
    assert all(value(x.removesuffix(" != 0"), **values) != 0 for x in found["assumptions"] if "!=" in x)
    for name, terms in true.items():
        assert found[name]["evidence"]["closed_form"]["status"] == "proved"
        assert series(found[name]["closed_form"], **values).terms(len(terms)) == terms
        listed = [x * factorial(n) if exponential and name != "B" else x for n, x in enumerate(terms)]
        for term, expected in zip(found[name]["terms"], listed):
            assert value(term, **values) == expected
        if formula := found["term_formulas"].get(name):
            for n in range(formula["start"], len(listed)):
                assert value(formula["formula"], **values, **{formula["indices"][0]: n}) == listed[n]
    rows = plain.matrix(g, f, exponential)
    assert [[value(x, **values) for x in row] for row in found["matrix"]] == rows[: len(found["matrix"])]
    if formula := found["term_formulas"].get("entry"):
        for n in range(7):
            for k in range(n):
                assert (
                    value(formula["formula"], **values, **dict(zip(formula["indices"], (n, k)))) == rows[n][k]
                )


def general(folder, definition, more=""):
    family = f"  - {{id: x, name: X, parameters: {{a: 1, j: 2}}, {definition}}}\n"
    return show("x", "--catalog", write_catalog(folder, more + family))


def _drawn(seed):
    """A definition with a in a coefficient and j in an exponent, and its g at given values."""
    draw = random.Random(seed)
    s, t, c = draw.randint(-1, 2), draw.randint(1, 3), draw.randint(1, 3)
    source = f"  - {{id: y, name: Y, parameters: {{a: 1, j: 2}}, gamma: a*z^(j+{t}) + a*z^({s})}}\n"

    def palindromic(a, j, n=N):
        return solved(lambda g: combination(g, (a, j + t), (a, s)), n)

    return [
        (f"gamma: a*z^j + {c}*z^({s})", "", lambda a, j: solved(lambda g: combination(g, (a, j), (c, s)))),
        (f"gamma: a*z^(j+{t}) + a*z^({s})", "", palindromic),
        (
            f"gamma: a*z^({s})*(({c} + z)/{c + 1})^j",
            "",
            lambda a, j: solved(
                lambda g: plain.mul(
                    combination(g, (a, s)),
                    power(combination(g, (Fraction(c, c + 1), 0), (Fraction(1, c + 1), 1)), j),
                )
            ),
        ),
        (
            f"gamma: a*z^({s})*((1 + z^{t})/2)^j",
            "",
            lambda a, j: solved(
                lambda g: plain.mul(
                    combination(g, (a, s)), power(combination(g, (Fraction(1, 2), 0), (Fraction(1, 2), t)), j)
                )
            ),
        ),
        (
            f"exp_gamma: {c} + a*z^j",
            "",
            lambda a, j: solved(lambda g: combination(g, (c, 0), (a, j)), exponent=True),
        ),
        (
            f"exp_gamma: a*z^({s}) + a*z^j",
            "",
            lambda a, j: solved(lambda g: combination(g, (a, s), (a, j)), exponent=True),
        ),
        (
            f"conjugate: {{family: y, by: z/(1-{c}z)}}",
            source,
            lambda a, j: plain.at(palindromic(a, j), [Fraction(0), *(Fraction(c**n) for n in range(N - 1))]),
        ),
        (f"power: {{family: y, by: j+{c}}}", source, lambda a, j: power(palindromic(a, j), j + c)),
        ("aerate: {family: y, by: j}", source, lambda a, j: aerated(palindromic(a, j, 2 * N), j)),
    ][seed % 9]


@pytest.mark.parametrize("seed", range(12))
def test_a_drawn_family_holds_at_values_that_no_member_has(tmp_path, seed):
    definition, source, true_g = _drawn(seed)
    found = general(tmp_path, definition, source)
    assert found["parameters"] == {"a": "a", "j": "j"}
    for values in ({"a": 2, "j": 3}, {"a": Fraction(-5, 3), "j": 5 if "aerate" in definition else -4}):
        confirm(found, true_g(**values), values, "exp_gamma" in definition)


@pytest.fixture(scope="module")
def catalog():
    whole = load(ROOT / "catalog.yaml")
    bare = {id: replace(x, statements=Statements(), relations=()) for id, x in whole.families.items()}
    return replace(whole, families=bare)


@pytest.mark.parametrize("share", range(4))
def test_each_family_of_the_catalog_gets_f_and_b_with_no_claim_to_go_by(catalog, share):
    found = compute_and_link(catalog, catalog.general_members[share::4], Sizes())
    assert not found.obstacles
    for linked in found.members:
        data, member = member_data(MemberArticle(catalog, linked)), linked.family.members[-1]
        values = {name: Fraction(str(x)) for name, x in member.values.items()}
        g = [
            Fraction(str(x))
            for x in lazy(array_of(catalog, linked.family, member.values).g).series(16).coefficients()
        ]
        if not any(g[1:]):
            continue  # g = 1 has many companions
        f = plain.companion(g)
        for name, terms in (("f", f), ("B", plain.b_sequence(f))):
            assert data[name]["evidence"]["closed_form"]["status"] == "proved"
            assert series(data[name]["closed_form"], **values).terms(len(terms)) == terms, member.key


def test_a_condition_is_not_listed_among_the_statements():
    (identity,) = show("aerated-doubled-root")["statements"]
    assert identity["evidence"] == {"status": "proved"}
    assert all(x["evidence"] for x in show("quadratic-a-sequence")["statements"])


def test_a_family_has_the_keys_of_a_member():
    keys = show("k-ary-trees", "k=2").keys()
    assert show("k-ary-trees").keys() == keys == show("aerated-trees").keys()


def test_the_derivation_in_general_is_the_papers():
    said = run("show", "doubled-root", "--all").stdout
    assert "δ(z) = 2(1+z/4)^(k/2)" in said and "D = 2T_k^(k/2)" in said


def test_an_aeration_assumes_an_odd_step():
    assert show("partly-aerated-trees")["assumptions"] == ["q is odd and positive"]


def test_a_family_says_where_it_turns_palindromic():
    found = show("--gamma", "a + b*z + c*z^2", "--symbols", "a,b,c")
    assert found["assumptions"] == ["a+b+c != 0"]
    cases = {tuple(x["parameters"].items()): x["darga"] for x in found["special_values"]}
    assert cases[(("a", "c"),)] == "2"


FALSE_IN_GENERAL = [
    "claims: {f: z*g^(2k-1) + (k-1)*(k-2)*z^3}",
    "claims: {B: 2k - 1 + (k-1)*z}",
    "claims: {darga: k^2 - k + 2}",
    "claims: {entry: 'binomial(n, k)'}",
    "identities: ['g = 1 + z*g^(k^2 - 2k + 2)']",
    "claims: {g: 'T[k] + (k-1)*(k-2)*z^20'}",
]


@pytest.mark.parametrize("statement", FALSE_IN_GENERAL)
def test_a_false_general_claim_is_reported_and_fails_no_build(tmp_path, statement):
    name, listed = ("j", "[1]") if "entry" in statement else ("k", "[1, 2]")
    family = f"  - {{id: x, name: X, gamma: z^{name}, parameters: {{{name}: {listed}}}, {statement}}}\n"
    catalog = write_catalog(tmp_path, family)
    assert re.search(
        r"catalog.yaml:3.*does not hold in general: for x [jk]=[23],",
        run("check", "--catalog", catalog).stderr,
    )
    (claim,) = show("x", "--catalog", catalog)["members_only"]
    assert claim["false_for"] == {name: "2" if name == "j" else "3"}


def test_a_family_past_the_budget_says_so_and_keeps_its_members(tmp_path):
    catalog = write_catalog(tmp_path, "  - {id: x, name: X, gamma: 1 + a*z + z^3, parameters: {a: [1, 2]}}\n")
    limit = ("--limit", "family-seconds=0")
    assert "'family-seconds'" in run("show", "x", "--catalog", catalog, *limit, status=2).stderr
    run("build", "--catalog", catalog, "--out", tmp_path / "out", *limit)
    data = json.loads((tmp_path / "out/data/atlas.json").read_text())
    assert (len(data["members"]), data["families"]) == (2, [])
    assert "no results for the family in general" in (tmp_path / "out/site/families/x/index.html").read_text()


def test_three_lines_give_a_theorem_in_every_medium(tmp_path):
    family = "  - {id: x, name: X, gamma: 1 + a*z + z^2, parameters: {a: 1..3}, claims: {darga: 2}}\n"
    family += "  - {id: y, name: Y, aerate: {family: x, by: q}, parameters: {a: 1, q: 3}}\n"
    catalog = write_catalog(
        tmp_path, family + "tables:\n  - {id: t, members: ['family:x', 'family:y', x a=1]}\n"
    )
    run("build", "--catalog", catalog, "--out", tmp_path / "out")
    found = json.loads((tmp_path / "out/data/atlas.json").read_text())["families"][0]
    # Example 5 of the paper: B = (a+2) C((a+2)z).
    assert series(found["B"]["closed_form"], a=7).terms(6) == [
        9 ** (n + 1) * comb(2 * n, n) // (n + 1) for n in range(6)
    ]
    assert "proved, for all values" in (tmp_path / "out/site/families/x/index.html").read_text()
    body = r"$\RiordanFormula{x}{B}$ for \RiordanAssumptions{x}; \RiordanAssumptions{y}. "
    body += r"\RiordanMatrix[rows=3]{x}\input{tables/t}\input{families/x}\input{families/y}"
    _, text = pdflatex(tmp_path / "out/latex", article(body, "amsmath,booktabs,riordan-atlas"))
    assert "(a + 2)C" in text and "q is odd and positive" in text


def test_a_power_of_a_base_that_may_be_negative_assumes_an_integer(tmp_path):
    # At a = -3 and j = 1/2, (a^2)^j is 3 and a^(2j) is -3.
    assert "j is an integer" in general(tmp_path, "gamma: (a^2)^j*z")["assumptions"]


@pytest.mark.parametrize("name", ["p", "P", "U", "n", "u", "H"])
def test_a_general_formula_reads_back_whatever_the_parameter_is_called(tmp_path, name):
    catalog = write_catalog(
        tmp_path, f"  - {{id: x, name: X, gamma: 2+z^{name}, parameters: {{{name}: 3}}}}\n"
    )
    confirm(show("x", "--catalog", catalog), plain.solve_gamma([2, 0, 1], N), {name: 2})


def test_an_aeration_may_be_aerated_again(tmp_path):
    found = general(tmp_path, "aerate: {family: y, by: 2j-1}", "  - {id: y, name: Y, g: 1/(1-z^3)}\n")
    confirm(found, [Fraction(n % 9 == 0) for n in range(30)], {"a": 1, "j": 2})


def test_every_gamma_gets_a_derivation():
    said = run("show", "--gamma", "1+2z+z^3", "--all").stdout
    for formula in ("η(u) = 16+19u+8u^2+u^3", "H(u) = 6+5u+u^2", "In the terms of Theorem 1.7"):
        assert formula in said


def test_the_b_of_the_bell_numbers_has_an_equation():
    equation = show("bell")["B_equation"]
    assert equation["formula"] == "cosh(sqrt(z+z^2*B^2/4)) = exp(z*B/2)"
    assert equation["evidence"] == {"status": "proved"}


@pytest.mark.parametrize(
    "member",
    [
        "pascal b=3",
        "lah a=2 b=1",
        "labelled-trees",
        "two-coloured-leaves",
        "catalan-powers j=3",
        "labelled-trees-lagrange",
    ],
)
def test_a_typed_formula_for_entries_is_proved(member):
    found = show(*member.split())
    assert all(
        x["evidence"]["status"] == "proved"
        for x in found["statements"]
        if x["formula"].startswith(("d[", "alpha["))
    )
    formula = found["entry_formula"]["formula"]
    assert [str(value(formula, n=6, k=k)) for k in range(6)] == found["matrix"][6][:6]


@pytest.mark.parametrize(
    "claim",
    [
        "binomial(n, k) + binomial(n - k, 30)",
        "binomial(n, k)*(1 + binomial(k, 25))",
        "binomial(n, k)*binomial(40 - n + k, 40 - n + k)",
        "binomial(n, k)*sum(binomial(n - k, i)/2^(n-k), i=0..30)",
    ],
)
def test_a_formula_for_entries_that_fails_in_a_late_row_is_not_proved(tmp_path, claim):
    catalog = write_catalog(tmp_path, f"  - {{id: x, name: X, gamma: z, claims: {{entry: '{claim}'}}}}\n")
    (statement,) = show("x", "--catalog", catalog)["statements"]
    assert statement["evidence"]["status"] == "checked"


def test_a_recurrence_has_the_least_order():
    # The sum of two consecutive Catalan numbers is a hypergeometric term.
    found = show("--g", "C*(1+z)-z")["g"]
    assert len(found["recurrence"]["coefficients"]) == 2
    formula = show("--g", "C*(1+z)-z")["term_formulas"]["g"]
    catalan = [comb(2 * n, n) // (n + 1) for n in range(15)]
    for n in range(max(formula["start"], 2), 15):
        assert value(formula["formula"], n=n) == catalan[n] + catalan[n - 1]


def test_a_power_of_a_number_is_written_as_one_and_never_vanishes():
    said = run("show", "binomial-trees", "--format", "latex", "--all").stdout
    assert "$1$, $2^{k}$," in said and r"\mathit" not in said and r"2^{k} \ne 0" not in said
