"""Statements that are easily marked more strongly than is earned, or called false when they are not."""

import re
import shutil
from fractions import Fraction
from math import comb, factorial

import pytest

import plain
from riordan import RiordanArray, RiordanError, series
from support import ROOT, article, pdflatex, run, show, write_catalog

FIBONACCI, COMPANION = "1/(1-z-z^2)", "(F-1)*C(F-1)"
# It starts at z^49, and no exponent in it tells.
LATE = "(exp(z^7)-1)^7"
PROVED = {"status": "proved"}


@pytest.mark.parametrize(
    ("words", "index"),
    [
        (["--f", f"{COMPANION} + z^60"], 60),
        (["--f", f"{COMPANION} + z^45*exp(z)"], 45),
        (["--f", f"{COMPANION} + z^250"], 250),
        (["--b", "(1+z-sqrt(1-10z+5z^2))/(2z) + z^17*exp(z)"], 36),
    ],
)
def test_a_pair_is_compared_past_every_exponent_in_it(words, index):
    said = run("show", "--g", FIBONACCI, *words).stdout
    assert "no pseudo-involution" in said and f"z^{index} " in said.replace(f"z^({index})", f"z^{index}")
    assert "sqrt(5 - 4g)" not in said


def test_what_rests_on_a_checked_pair_is_only_checked():
    words = ("--g", FIBONACCI, "--f", f"{COMPANION} + {LATE}")
    found = show(*words)
    assert found["evidence"] == {"status": "checked", "terms": 32}
    marks = [found[name]["evidence"]["minimal_polynomial"] for name in "fAZ"]
    assert {mark["status"] for mark in [*marks, found["f"]["recurrence"]["evidence"]]} == {"checked"}
    assert found["derivation"][0]["text"].startswith("Conjecture.") and "Proof" not in str(
        found["derivation"]
    )
    fragment = run("show", *words, "--format", "latex", "--part", "recurrences").stdout
    assert (
        r"\text{(a conjecture, checked to 32 terms)}" in fragment
        and "is a pseudo-involution is a conjecture" in fragment
    )
    draft = run("show", *words, "--format", "oeis", "--of", "matrix").stdout
    assert re.search(r"Conjecture \(checked to \d+ terms\): the array is a pseudo-involution", draft)


def test_a_claim_is_not_proved_by_what_is_only_checked(tmp_path):
    entry = "  - {id: a, g: %s, f: %s + %s, claims: {f: (1 - sqrt(5-4g))/2}}\n"
    write_catalog(tmp_path, entry % (FIBONACCI, COMPANION, LATE))
    assert show("a", cwd=tmp_path)["f"]["evidence"]["claim"] == {"status": "checked", "terms": 32}
    write_catalog(tmp_path, entry % (FIBONACCI, COMPANION, "z^45*exp(z)"))
    assert "z^45" in run("check", cwd=tmp_path, status=1).stderr


def test_the_api_gives_no_b_function_that_is_not_there():
    with pytest.raises(RiordanError, match="only a pseudo-involution"):
        RiordanArray("1", "z+z^41").b_function()
    b = RiordanArray("1", "z/(1-z) + (C(z^7)-1)^7").b_function()
    assert b.terms(10) == [1] + [0] * 9
    assert b.minimal_polynomial() is None and b.closed_form() is None and (b + 1).minimal_polynomial() is None
    with pytest.raises(RiordanError, match="z\\^49"):
        b.terms(30)


def test_checked_counts_the_terms_of_the_statement_itself():
    gamma = "1+z^3+(z-1)^33*exp(z-1)"
    true = show("--gamma", gamma, "--terms", "20")["B"]["terms"]
    palindromic = show("--gamma", "1+z^3", "--terms", "20")["B"]["terms"]
    assert true[:16] == palindromic[:16] and true[16] != palindromic[16]
    for terms in (12, 20):
        said = run("show", "--gamma", gamma, "--terms", terms).stdout
        assert set(re.findall(r"(?m)^    B = (\S+)", said)) <= {"H(rev(z/eta))"}


def test_a_statement_with_symbols_survives_the_terms_beside_it():
    found = show("--g", "exp(a*z)+z^10", "--symbols", "a", "--terms", "12")
    assert found["f"]["terms"][10] == "2/a"
    assert series(found["f"]["closed_form"], a=3).terms(11)[10] == Fraction(2, 3)
    assert found["subgroups"] == []


def test_a_conjecture_in_a_draft_survives_its_data():
    # The data of so slow a sequence runs far past the 32 terms that are checked at least.
    draft = run("show", "--g", "1/(1-z) + (C(z^7)-1)^7*(sin(z)^2+cos(z)^2)", "--format=oeis", "--of=g").stdout
    assert draft.startswith("%S " + "1," * 49 + "2,") and "G.f.: 1/(1-x)." not in draft


@pytest.mark.parametrize(
    ("words", "assumptions"),
    [
        ("--g 1/(1-a*z-z^3) --symbols a", ["a != 0"]),
        ("--gamma a+b*z+c*z^2 --symbols a,b,c", ["a+b+c != 0"]),
        ("--gamma b*z+(z-1)^2/a --symbols a,b", ["a != 0", "b != 0"]),
        ("--g 1/(1-z) --f a*z --symbols a", ["a != 0", "a-1 != 0"]),
        ("--equation a*g=a+z*g^2 --symbols a", ["a != 0"]),
        ("--b a+z --symbols a", []),
    ],
)
def test_results_with_symbols_state_their_assumptions(words, assumptions):
    def normal(conditions):
        return {
            "+".join(sorted(x.removesuffix(" != 0").replace("-", "+").split("+"))).strip("+")
            for x in conditions
        }

    assert normal(show(*words.split())["assumptions"]) == normal(assumptions)


def test_every_medium_states_the_assumptions():
    words = ("--g", "1/(1-a*z-z^3)", "--symbols", "a")
    assert series(show(*words)["f"]["terms"][4], a=0).terms(1) == [-1]
    assert plain.companion(plain.reciprocal(plain.padded([1, 0, 0, -1], 8)))[4] == Fraction(1, 3)
    assert "a ≠ 0" in run("show", *words).stdout
    assert "a ≠ 0" in run("terms", *words, "--of", "f").stderr
    for part in ("matrix", "B", "terms"):
        assert r"a \ne 0" in run("show", *words, "--format", "latex", "--part", part).stdout


def test_what_holds_for_general_values_only_says_so():
    said = " ".join(run("show", "--gamma", "a+b*z+c*z^2", "--symbols", "a,b,c", "--all").stdout.split())
    assert "For a = c the γ is a palindrome" in said and "no palindrome" not in said
    said = " ".join(run("show", "k-ary-trees", "--symbols", "k", "--all").stdout.split())
    assert "Darga: 2k" in said and "no integer" not in said


@pytest.mark.parametrize(
    ("entry", "status"),
    [
        ("B: exp(z), claims: {darga: 2}", "proved"),
        ("g: [1, 1, 2, 5, 14, 42, 132], claims: {darga: 4}", "checked"),
        ("g: exp(z), claims: {darga: 1, gamma: (z-1)/log(z)}", "proved"),
        ("g: exp(z), kind: exponential, claims: {darga: 0, gamma: 1}", "proved"),
    ],
)
def test_a_true_claim_is_not_called_false(tmp_path, entry, status):
    write_catalog(tmp_path, f"  - {{id: a, {entry}}}\n")
    assert show("a", cwd=tmp_path)["darga_evidence"]["status"] == status


@pytest.mark.parametrize(
    "entry", ["B: exp(z), claims: {darga: 1}", "g: C, claims: {darga: 3}", "g: exp(z), claims: {gamma: z}"]
)
def test_a_false_one_still_is(tmp_path, entry):
    write_catalog(tmp_path, f"  - {{id: a, {entry}}}\n")
    assert "is false" in run("check", cwd=tmp_path, status=1).stderr


def test_the_kind_of_gamma_is_named(tmp_path):
    assert "Darga: 1, for g = 1+zγ(g)" in run("show", "--g", "exp(z)").stdout
    assert "Darga: 0, for g = e^(zγ(g))" in run("show", "--g", "exp(z)", "--exponential").stdout
    write_catalog(tmp_path, "  - {id: a, g: exp(z), claims: {darga: 0, gamma: 1}}\n")
    assert "g = e^(zγ(g)) with\n    γ(z) = 1" in run("show", "a", "--all", cwd=tmp_path).stdout


def test_not_determined_is_an_outcome_of_its_own(tmp_path):
    write_catalog(tmp_path, "  - {id: a, g: [1, 1], claims: {darga: 4, B: 3 + z, D: 1, beta: 3}}\n")
    done = run("check", cwd=tmp_path)
    assert "4 statements not determined" in done.stdout and "catalog.yaml:3: not determined" in done.stderr
    assert "B = 3+z" in show("a", cwd=tmp_path)["not_determined"]
    run("build", cwd=tmp_path)
    assert "not determined by" in (tmp_path / "build/site/families/a/array.html").read_text()


@pytest.mark.parametrize("count", [6, 8])
def test_a_formula_fitted_to_terms_is_a_guess(count):
    found = show("--g", ",".join(str(comb(2 * n, n) // (n + 1)) for n in range(count)))
    assert found["g"]["closed_form"] == "C"
    assert {x["status"] for name in "gfB" for x in found[name]["evidence"].values()} == {"guessed"}


def test_an_entry_formula_is_checked_to_rows(tmp_path):
    write_catalog(
        tmp_path, "  - {id: a, g: 1/(1-z), claims: {entry: 'sum(binomial(j, k-1), j=0..n-1) + 0^k'}}\n"
    )
    assert (
        "[a conjecture, checked to 15 rows, for k < n]"
        in run("show", "a", "--all", "--rows", "15", cwd=tmp_path).stdout
    )
    assert show("a", "--rows", "15", cwd=tmp_path)["statements"][0]["evidence"]["rows"] == 15


@pytest.mark.parametrize("name", ["r", "s", "C", "P", "U", "D"])
def test_a_parameter_hides_the_series_of_its_name(tmp_path, name):
    entry = f"  - {{id: a, parameters: {{{name}: 2}}, gamma: {name}/2*(z + z^2)}}\n"
    write_catalog(tmp_path, entry + f"  - {{id: b, parameters: {{{name}: 2}}, gamma: z^{name}}}\n")
    for id, gamma in (("a", [0, 1, 1]), ("b", [0, 0, 1])):
        said = run("show", id, f"{name}=2", cwd=tmp_path).stdout
        g = plain.solve_gamma(gamma, 11)
        for letter, terms in (("g", g), ("B", plain.b_sequence(plain.companion(g)))):
            formulas = re.findall(rf"(?m)^    {letter} = (.*)", said)
            assert formulas and all(series(x, **{name: 2}).terms(len(terms)) == terms for x in formulas)


def test_only_a_pseudo_involution_has_a_companion():
    assert "ompanion" not in run("show", "--g", "C", "--f", "z*m", "--format", "oeis").stdout
    assert "Companion series" in run("show", "--g", "C", "--format", "oeis").stdout


@pytest.mark.parametrize("what", ["exponential-pascal", "bell", "two-coloured-leaves", "lah a=1 b=2"])
def test_the_exponential_pair_makes_the_production_matrix(members, what):
    found = members[what]
    rows = [list(map(Fraction, row)) for row in found["matrix"]]
    a, z = ([Fraction(term) for term in found[name]["terms"]] for name in ("exp_A", "exp_Z"))
    production = [
        [
            Fraction(factorial(n), factorial(k)) * ((z[n - k] if k <= n else 0) + k * a[n - k + 1])
            for k in range(n + 2)
        ]
        for n in range(11)
    ]
    assert plain.product(rows[:11], production) == plain.square(rows)[1:]


def test_the_exponential_pair_is_shown_and_a_and_z_say_that_they_are_not_it():
    assert run("terms", "exponential-pascal", "--of", "exp_Z", "--terms", "3").stdout == "1, 0, 0\n"
    released = run("terms", "exponential-pascal", "--of", "Z", "--terms", "3")
    assert released.stdout == "1, -1/2, 1/6\n" and "exp_Z" in released.stderr
    assert run("terms", "exponential-pascal", "--of", "production", "--rows", "2").stdout == "1, 1, 0, 1, 1\n"
    assert "only an exponential array" in run("terms", "fibonacci", "--of", "exp_A", status=2).stderr
    for words in (
        ["show", "exponential-pascal", "--all"],
        ["table", "exponential-pascal", "--columns", "Z,exp_Z"],
        ["show", "exponential-pascal", "--format", "oeis", "--of", "A"],
    ):
        assert "not the pair that makes the production matrix" in " ".join(run(*words).stdout.split())
    assert "Z_exp = 1, 0, 0" in run("show", "exponential-pascal", "--all").stdout
    assert "Zexp(x) = 1" in run("show", "exponential-pascal", "--format", "oeis", "--of", "matrix").stdout


@pytest.mark.parametrize(
    ("words", "flag"),
    [
        ("show fibonacci --of B", "--of"),
        ("show fibonacci --format json --bold 3,1", "--bold"),
        ("show fibonacci --dots", "--dots"),
        ("show fibonacci --align right", "--align"),
        ("show fibonacci --format json --templates .", "--templates"),
        ("show fibonacci --format oeis --terms 5", "--terms"),
        ("show fibonacci --format latex --part B --upper blanks", "--upper"),
        ("show fibonacci --format latex --part inverse --bold 3,1", "--bold"),
        ("terms fibonacci --offset 1", "--offset"),
        ("terms fibonacci --of matrix --rows 3 --terms 4", "--rows"),
        ("table fibonacci --label a", "--label"),
    ],
)
def test_an_option_without_effect_gets_a_note(words, flag):
    assert f"note: {flag} has no effect" in run(*words.split()).stderr


def test_options_with_an_effect_get_none():
    assert (
        run("show", "fibonacci", "--format", "latex", "--bold", "3,1", "--dots", "--rows", "4").stderr == ""
    )


def test_an_entry_that_is_not_just_our_terms_never_stands_bare(built, members, tmp_path):
    table = (built / "site" / "arrays.html").read_text()
    cells = re.findall(r'title="([^"]*)">A\d+</a>(<sup[^>]*>\*</sup>)?</td>', table)
    changed = re.compile("times|signs|but for|zero")
    assert all(bool(changed.search(how)) == bool(star) for how, star in cells) and any(
        star for _, star in cells
    )
    # The first column is 2T_4 - 1, and the entry lists T_4.
    assert members["doubled-root k=4"]["g"]["oeis"][0]["id"] == "A002293"
    shutil.copy(built / "latex" / "riordan-atlas.sty", tmp_path)
    _, text = pdflatex(tmp_path, article(r"\RiordanOEIS{doubled-root k=4}{g}", "riordan-atlas"))
    assert "A002293 (times 1/2, but for the first term)" in text
    assert "A002293$^*$" in run("table", "doubled-root", "k=4", "--columns", "g,g-oeis").stdout
    draft = run("show", "doubled-root", "k=4", "--format", "oeis", "--of", "g").stdout
    assert "A variant is in the OEIS as A002293" in draft
    assert "A002293 (g, times 1/2" in run("show", "doubled-root", "k=4", "--format", "oeis").stdout


def test_what_is_only_checked_is_marked_in_tables_and_in_the_package(tmp_path):
    # Its logarithm is odd up to z^49, so until then the companion is z.
    write_catalog(tmp_path, f"  - {{id: a, g: 'exp(sin(z) + z*{LATE})', claims: {{f: z}}}}\n")
    run("build", cwd=tmp_path)
    page = (tmp_path / "build/site/arrays.html").read_text()
    for column in ("f", "subgroups"):
        assert "†" in re.search(rf'(?s)<td class="ra-{column}-cell">.*?</td>', page)[0]
    assert r"Appell\textsuperscript" in run("table", "--columns", "subgroups", cwd=tmp_path).stdout
    shutil.copy(tmp_path / "build/latex/riordan-atlas.sty", tmp_path)
    _, text = pdflatex(tmp_path, article(r"$f = \RiordanFormula{a}{f}$", "riordan-atlas"))
    assert "f = z (a conjecture, checked to" in " ".join(text.replace("f =z", "f = z").split())


def test_the_site_says_where_its_links_come_from(built):
    assert "entries=155707 date=2026-08-08 partial=yes" in (ROOT / "oeis.lock").read_text()
    for name in ("site/sequences.html", "site/families/fibonacci/array.html", "latex/atlas.tex"):
        assert "partial copy of the OEIS with 155,707 entries, dated 2026-08-08" in (built / name).read_text()


def test_a_darga_that_is_read_off_f_needs_g_to_have_a_gamma():
    # At a = 0 this g is 1 + bz^3 + ...
    found = show("--b", "a+b*z", "--symbols", "a,b", "--terms", "4", "--rows", "1")
    assert found["darga_evidence"]["assumptions"] == ["a != 0"]


def test_gamma_is_compared_on_a_term_fewer_than_f(tmp_path):
    # By PARI/GP, γ(1+z) differs from its mirror image by 2z^31 + ...
    catalog = tmp_path / "catalog.yaml"
    family = "{id: x, name: X, g: 1/(1-z)+z^32*exp(z), claims: {darga: 2}}"
    catalog.write_text(f"version: 1\nfamilies:\n  - {family}\n")
    assert show("--catalog", str(catalog), "x", "--terms", "8")["darga_evidence"]["terms"] == 31


def test_a_guess_for_g_confirms_no_more_terms_of_b_than_were_compared():
    # By PARI/GP, B = 1 + 2z^47 + ...
    marks = show("--g", "1/(1-z)+z^96*exp(z)", "--terms", "4")["B"]["evidence"].values()
    counts = [mark["spare_terms"] for mark in marks if mark]
    assert counts and max(counts) <= 47


@pytest.mark.parametrize(
    "family",
    [
        "g: 1/(1-z), kind: exponential, claims: {darga: 1, gamma: z*log(z)/(z-1)}",
        "g: 1/(1-k*z), f: z/(1-k*z), parameters: {k: [0, 1]}, claims: {gamma: k*z}",
    ],
)
def test_true_claims_about_gamma_are_accepted(tmp_path, family):
    catalog = tmp_path / "catalog.yaml"
    catalog.write_text(f"version: 1\nfamilies:\n  - {{id: x, name: X, {family}}}\n")
    assert run("check", "--catalog", str(catalog)).returncode == 0


@pytest.mark.parametrize(("option", "name"), [("--gamma", "D"), ("--exp-gamma", "E")])
def test_a_series_of_the_derivation_makes_way_for_a_parameter(option, name):
    said = run(
        "show", option, f"{name}+{name}*z^3", "--symbols", name, "--terms", "4", "--rows", "1", "--all"
    ).stdout
    assert "Proof." in said and not re.search(rf"\s{name} = ", said)


def test_a_root_of_a_series_with_a_pole_is_not_undone():
    # It is (1+2z)/(1+z), whose companion is z/(1+3z).
    assert RiordanArray("1+1/sqrt((1+1/z)^2)").f.terms(100) == [0, *((-3) ** n for n in range(99))]
