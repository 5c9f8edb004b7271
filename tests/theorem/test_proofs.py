"""Each equation of a printed proof, worked out by PARI/GP from the theorem's own definitions."""

import re
import subprocess

import pytest
import sympy

from support import ROOT, article, pdflatex, run, show, tool

# U, P and p by their series, and f and B from g by reversion.
PRELUDE = """
N = 14; z = 'x + O('x^N);
U(n, y) = sum(j = 0, N, 2^j * binomial(n + j + 1, 2*j + 1) * (y - 1)^j);
P(l, y) = U(2*l, sqrt(1 + y/4));
p(l, y) = U(l, sqrt(1 + y/4))^2;
at(series, y) = if(y == 0, polcoef(series, 0, 'x), subst(series, 'x, y));
same(a, b) = my(d = a - b + O('x^N)); d == 0 && serprec(d, 'x) >= 5;
"""


def in_gp(formula):
    formula = re.sub(r"\b([UPp])(?:\[([^\]]*)\]|_(\w))\(", lambda x: f"{x[1]}({x[2] or x[3]}, ", formula)
    formula = re.sub(
        r"\b([A-Za-z])(?:\[([^\]]*)\]|_(\w+))", lambda x: x[1] + re.sub(r"\W", "", x[2] or x[3]), formula
    )
    return re.sub(r"\b(?!(?:U|P|p|exp|log|sqrt|sinh|cosh)\()([A-Za-z]\w*)\(", r"at(\1, ", formula)


def program(steps, values):
    """A name that is new is defined by its equation; any other equation is checked."""
    lines, known = [PRELUDE, *(f"{name} = {value};" for name, value in values.items())], {"z", *values}
    formulas = [in_gp(x["formula"]) for step in steps for x in step["formulas"]]
    statement = [
        x for x in formulas if re.match(r"[A-Z]\w* = .*\b", x) and re.search(rf"= .*\b{x.split()[0]}\b", x)
    ]
    checks = 0
    for formula in [*statement, *formulas]:
        left, *rest = formula.split(" = ")
        if left == "z" and re.search(r"\bw\b", rest[0]):
            lines.append(f"w = 1 + z; w = 1 + serreverse({rest[0]});")
        elif left in ("s", "y") or (left.isidentifier() and left not in known):
            lines.append(f"{left} = 1; for(i = 0, N, {left} = {rest[0]} + O('x^N));")
            known.add(left)
        for right in rest:
            lines.append(f"print(same({left}, {right}));")
            checks += 1
    return "\n".join(lines), checks


@pytest.mark.parametrize(
    ("id", "values"),
    [
        ("pascal", {"b": 3}),
        ("k-ary-trees", {"k": 4}),
        ("doubled-root", {"k": 4}),
        ("doubled-leaves", {"k": 5}),
        ("modular-matchings", {"k": 3}),
        ("generalized-schroeder", {"k": 5}),
        ("catalan-of-trees", {"n": 3}),
        ("basketball-walks", {"n": 4}),
        ("schroeder-of-trees", {"k": 3, "n": 4}),
        ("quadratic-a-sequence", {"a": 2, "b": 3, "q": 5}),
        ("weighted-rna", {"a": 7}),
        ("leftist-trees", {}),
    ],
)
def test_each_step_holds_in_pari(id, values):
    steps = show(id, cwd=ROOT)["derivation"]
    steps = steps[: next((i for i, x in enumerate(steps) if "In the terms of" in x["text"]), len(steps))]
    source, checks = program(steps, values)
    done = subprocess.run([tool("gp"), "-q", "-f"], input=source, capture_output=True, text=True)
    assert checks >= 5 and done.stdout.split() == ["1"] * checks, done.stderr + source


def test_the_leftist_trees_are_proved():
    found = show("leftist-trees", cwd=ROOT)
    assert [found[x]["evidence"]["claim"] for x in "fB"] == [{"status": "proved"}] * 2
    assert found["darga"] == "2" and found["darga_evidence"] == {"status": "proved"}


def test_what_is_only_checked_is_a_conjecture():
    said = run("show", "--g", "1,1,2,5,14,42,132,429,1430,4862", "--part", "theorem").stdout
    assert "Conjecture 1." in said and "Theorem" not in said and "Proof" not in said


def test_a_theorem_brings_the_lemmas_that_it_cites():
    said = run("show", "k-ary-trees", "--part", "theorem", cwd=ROOT).stdout
    assert (
        set(re.findall(r"Lemma\s(\d\.\d)", said)) == set(re.findall(r"(?m)^Lemma (\d\.\d) \(", said)) != set()
    )


def test_two_theorems_meet_in_one_paper(tmp_path):
    words = ("--part", "theorem", "--part", "entries", "--format", "latex")
    body = "".join(run("show", *x, *words, cwd=ROOT).stdout for x in (["k-ary-trees"], ["--gamma", "1+z^3"]))
    preamble = r"\newtheorem{theorem}{Theorem}\newtheorem{lemma}{Lemma}"
    log, text = pdflatex(tmp_path, article(body, "amsmath,amsthm", preamble), runs=2)
    assert not re.search("Overfull|Warning", log) and "Theorem 4." in text


def test_the_formula_for_entries_holds_where_it_divided_by_zero():
    # (C^-2, zC^3) has -2 in row 1 and column 0.
    formula = show("catalan-powers", cwd=ROOT)["entry_formula"]["formula"]
    assert sympy.sympify(formula).subs({"j": -2, "n": 1, "k": 0}) == -2
    assert (
        "for k < n and 2n+k+j ≠ 0" in run("show", "catalan-powers", "--part", "identities", cwd=ROOT).stdout
    )


def test_the_steps_in_the_proof_of_somos_rule():
    z, a, b, c, d, e, r, y = sympy.symbols("z a b c d e r y")

    def equation(q, a, b, d, e, r):
        return z**2 * (e + r * z) * q**2 + (1 + c * z + d * z**2) * q - a - b * z

    def invariants(a, b, d, e, r):
        return d + 2 * a * e, a * r + b * e - a * c * e, b * r - a * d * e - a**2 * e**2

    s, u, v = invariants(a, b, d, e, r)
    discriminant = (1 + c * z + s * z**2) ** 2 + 4 * u * z**3 + 4 * v * z**4
    assert sympy.expand(sympy.discriminant(equation(y, a, b, d, e, r), y) - discriminant) == 0

    def step(a, b, d, e, r):
        a1, r1 = -a * e - d + b * c / a - b**2 / a**2, -b / a
        return a1, a1 * (r1 + c) - u, s + 2 * a1, -1, r1

    first = step(a, b, d, e, r)
    denominator = 1 + (c - b / a) * z - z**2 * y
    quotient = sympy.cancel(equation(a / denominator, a, b, d, e, r) * denominator**2 / equation(y, *first))
    assert not quotient.has(y)
    assert [sympy.cancel(x - y) for x, y in zip(invariants(*first), (s, u, v))] == [0, 0, 0]
    point = {a: 2, b: 3, c: 5, d: 7, e: 11, r: 13}
    s, u, v, c = (x.subs(point) for x in (s, u, v, c))
    states = [tuple(sympy.sympify(x).subs(point) for x in first)]
    states += (step(*states[-1]) for _ in range(2))
    a1, a2, a3 = (x[0] for x in states)
    assert a1 * a2 == -v - u * states[1][4] and a1 * a2**2 * a3 == u**2 * a2 + v**2 - c * u * v + s * u**2


def test_at_most_ten_somos_rules_are_unproved_and_none_is_empty(members):
    rules = [x[name]["somos"] for x in members.values() for name in "gfB" if x[name]["somos"]]
    assert len(rules) > 140 and sum(x["evidence"]["status"] != "proved" for x in rules) <= 10
    assert all((x["alpha"], x["beta"]) != ("0", "0") for x in rules)


def test_each_indexed_a_number_is_in_its_section(built):
    book = (built / "latex" / "atlas.tex").read_text()
    body, index = book.split(r"\chapter*{Index of sequences}")
    sections = dict(re.findall(r"(?s)\\label\{family:([\w-]+)\}(.*?)(?=\\section|\\chapter)", body))
    listed = re.findall(r"\\seqnum\{(A\d+)\}\\enspace(.*)", index)
    assert len(listed) > 200
    for number, places in listed:
        assert all(number in sections[id] for id in re.findall(r"family:([\w-]+)", places)), number


def test_each_cited_work_is_in_the_references_with_authors_and_year(built):
    book = (built / "latex" / "atlas.tex").read_text()
    works = dict(re.findall(r"\\bibitem\{(.*?)\} (.*?)(?=\\bibitem|\\end\{theb)", " ".join(book.split())))
    assert set(re.findall(r"\\cite(?:\[.*?\])?\{(.*?)\}", book, re.DOTALL)) == set(works)
    assert all(re.match(r"[A-Z].*, \\emph.*\(\d{4}\)", x) for x in works.values())
    assert "arXiv" not in book.partition("thebibliography")[0]
