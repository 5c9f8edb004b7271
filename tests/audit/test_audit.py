"""The command, and the ways in which a matrix may be typed."""

import json
import re
from pathlib import Path

import pytest

from manuscripts import binomials, body, changed, display, findings
from support import bulk_files, run, shared

CASES = Path(__file__).with_name("cases")
SLIPPED = changed(binomials(1), 4, 2, 7)
CATALAN = r"""1 & 0 & 0 & 0 & 0 & 0 \\
1 & 1 & 0 & 0 & 0 & 0 \\
2 & 4 & 1 & 0 & 0 & 0 \\
5 & 14 & 7 & 1 & 0 & 0 \\
14 & 48 & 35 & 10 & 1 & 0 \\
42 & 165 & 154 & 65 & 13 & 1"""


def audit(path, status=0):
    return json.loads(run("audit", path, "--format", "json", status=status).stdout)["matrices"]


def test_the_paper(tmp_path):
    found, expected = audit(shared("paper/paper.tex")), json.loads(shared("paper/matrices.json").read_text())
    assert [x["line"] for x in found] == [x["line"] for x in expected]
    assert [x["kinds"] for x in found] == [[x["kind"].replace("other", "ordinary")] for x in expected]
    assert all(x["members"] for x in found) and sum(x["pseudo_involution"] for x in found) == 13
    (path := tmp_path / "paper.tex").write_text(
        shared("paper/paper.tex").read_text().replace("{154}", "{145}")
    )
    assert (
        "paper.tex:783: SLIP: row 5, column 2 is 145; 154 belongs there"
        in run("audit", path, status=1).stdout
    )


def test_the_statements_of_the_paper(real_copy):
    said = run("audit", shared("paper/paper.tex"), "--strict", env=real_copy).stdout
    for count in ("15 pairs", "4 expansions", "9 lists", "5 not checked, 0 passed over"):
        assert count in said.splitlines()[-1]


@pytest.mark.parametrize(
    ("name", "said"),
    [
        ("right-all-ones", "a pseudo-involution as reduced exponential but not as ordinary"),
        ("right-almost-riordan", "not a Riordan array"),
        ("right-identity", "8 rows, the identity"),
        ("right-involution", "an involution"),
        ("right-other-triangle-near-pascal", ":9: question: with 20 for 19 in row 6, column 3"),
        ("right-riordan-near-pascal", "6 rows, ordinary and exponential Riordan array"),
        *(
            (f"wrong-{name}", "SLIP: row 4, column 2 is 7; 6 belongs there")
            for name in "centred general-row nicematrix own-macros plain-tex row-labels sums-column".split()
        ),
        ("wrong-expansion", ":2: SLIP: the coefficient of x^5 is 24; 42 belongs there"),
        ("wrong-first-column", ":10: SLIP: row 6, column 0 is 15; 51 belongs there"),
        ("wrong-inverse", ":16: SLIP: row 5, column 2 is -1; -10 belongs there"),
        ("wrong-polynomial-entries", ":7: SLIP: row 4, column 2 is 7*r^2; 6*r^2 belongs there"),
        ("wrong-product", ":23: SLIP: row 5, column 0 is 23; 32 belongs there"),
        ("wrong-sequence", ":2: SLIP: the term after 21 is 15; 51 belongs there"),
        ("wrong-space-in-number", "189 belongs there\nwrong-space-in-number.tex:10: warning: the number 1 9"),
        ("wrong-stated-pair", ":4: SLIP: row 1, column 0 is 1; 2 belongs there"),
        ("wrong-two-slips", "12 belongs there\nwrong-two-slips.tex:8: SLIP: row 5, column 2 is 52; 25"),
    ],
)
def test_the_cases(tmp_path, name, said):
    env = {"RIORDAN_CACHE": tmp_path} if name == "wrong-sequence" else {}
    if env:
        entries = {"A001006": [1, 1, 2, 4, 9, 21, 51, 127, 323]}
        run("oeis", "update", "--from", bulk_files(tmp_path / "bulk", entries), env=env)
    is_wrong = name.startswith("wrong")
    report = run("audit", f"{name}.tex", cwd=CASES, env=env, status=int(is_wrong)).stdout
    assert said in report and bool(re.match(rf"{name}.tex:\d+: SLIP", report)) == is_wrong


def test_strict_fails_on_a_question():
    run("audit", CASES / "right-riordan-near-pascal.tex", "--strict", status=1)
    run("audit", CASES / "right-identity.tex", "--strict")


@pytest.mark.parametrize(
    "text",
    [
        r"\begin{longtable}{r|rrrrrr}\caption{T}\\ $n\backslash k$ & 0 & 1 & 2 & 3 & 4 & 5 \\ \endhead "
        + body([[n, *row] for n, row in enumerate(SLIPPED)])
        + r"\end{longtable}",
        r"\begin{tabular}{l|*{6}{r}} & \multicolumn{6}{c}{$k$} \\ $n$ & 0 & 1 & 2 & 3 & 4 & 5 \\ \hline "
        + body([[f"${n}$", *row] for n, row in enumerate(SLIPPED)])
        + r"\end{tabular}",
        r"\begin{tabular}{rccccccccccc}"
        + body([[f"$n={n}$:", *[""] * (5 - n), " & & ".join(map(str, row))] for n, row in enumerate(SLIPPED)])
        + r"\end{tabular}",
        rf"\begin{{bNiceArray}}{{rrrrrr}}[margin] {body(SLIPPED)} \CodeAfter 1&2\end{{bNiceArray}}",
        r"\newenvironment{mat}{\begin{bmatrix}}{\end{bmatrix}}\begin{mat}" + body(SLIPPED) + r"\end{mat}",
        r"\def\mat#1{\left[\matrix{#1}\right]}\mat{" + body(SLIPPED).replace("\\\\", r"\cr") + "}",
        r"\newcommand\m[2][p]{\begin{#1matrix}#2\end{#1matrix}}\m{" + body(SLIPPED) + "}",
    ],
)
def test_layouts(text):
    assert findings(text) == {"slip": ["5: row 4, column 2 is 7; 6 belongs there"]}


def test_nothing_is_missed_in_silence():
    for text in (
        display(changed(SLIPPED, 2, 1, r"\circled{2}")),
        f"\n\\begin{{ytableau}}\n{body(SLIPPED)}\\end{{ytableau}}",
        f"\n\\halign{{#\\cr\n{body(SLIPPED)}}}",
    ):
        assert findings(text).keys() == {"passed over"}


def test_code_is_left_alone():
    for name in ("verbatim", "Verbatim", "minted", "lstlisting", "comment"):
        assert findings(f"\\begin{{{name}}}{display(SLIPPED)}\\end{{{name}}}") == {}


def test_a_comment_silences_one_matrix():
    found = findings(f"% riordan: ignore{display(SLIPPED)}{display(SLIPPED)}")
    assert (found["passed over"], len(found["slip"])) == (["2: a comment says to ignore it"], 1)


@pytest.mark.parametrize(
    "macros",
    [r"\def\a{\a\a}", "".join(rf"\def\{'a' * n}{{\{'a' * (n + 1)}\{'a' * (n + 1)}}}" for n in range(1, 50))],
    ids=["circular", "doubling"],
)
def test_endless_macros(tmp_path, macros):
    (path := tmp_path / "paper.tex").write_text(f"{macros}\n\\a{display(SLIPPED)}")
    assert "paper.tex:2: \\a is past the limit 'nesting'" in run("audit", path, status=1).stderr


@pytest.mark.parametrize(
    ("opening", "body", "closing"),
    [
        (r"\begin{pmatrix*}[r]", CATALAN + r"\\", r"\end{pmatrix*}"),
        (r"\left[\begin{array}{@{}r|*{5}{r}}", CATALAN.replace("& 0", "&"), r"\end{array}\right]"),
        (r"\begin{bmatrix}", CATALAN.replace("& 0 ", "").replace("& 0", ""), r"\end{bmatrix}"),
        (
            r"\begin{bmatrix}",
            CATALAN.replace(r"\\", r"& \!\!\cdots \\[-3pt]") + r"\\ \vdots&&&&&\ddots",
            r"\end{bmatrix}",
        ),
        (
            r"\begin{bmatrix}",
            CATALAN.replace("48", r"\mathbf{48}").replace("35", r"{\bf 35}\,"),
            r"\end{bmatrix}",
        ),
        (
            r"\begin{bmatrix}",
            CATALAN.replace("48", r"\phantom{1}\textcolor{red}{48}") + " % 7 & 7",
            r"\end{bmatrix}",
        ),
        (
            r"\begin{bmatrix}",
            CATALAN.replace("48", r"\frac{96}{2}").replace("\n", "\r\n\u00a0"),
            r"\end{bmatrix}",
        ),
    ],
)
def test_ways_to_type_a_matrix(tmp_path, opening, body, closing):
    (path := tmp_path / "paper.tex").write_text(
        f"50\\% of it\n\\[{opening}\n{body}\n{closing}\\]\n", encoding="utf-16"
    )
    (found,) = audit(path)
    assert (found["line"], found["rows"], found["members"][0]["member"]) == (2, 6, "k-ary-trees k=2")


def test_input_comments_and_other_matrices(tmp_path):
    matrix = f"\\begin{{bmatrix}}\n{CATALAN}\n\\end{{bmatrix}}"
    (tmp_path / "parts").mkdir()
    (tmp_path / "parts" / "one.tex").write_text("\n\n" + matrix.replace("154", "145"))
    others = (
        r"\begin{pmatrix} a&0&0\\b&c&0\\d&e&f\end{pmatrix} \begin{pmatrix} 1&2&3\\4&5&6\\7&8&9\end{pmatrix}"
    )
    commented = "".join(f"% {line}\n" for line in matrix.splitlines())
    (path := tmp_path / "paper.tex").write_text(
        f"{commented}\\iffalse {matrix}\\fi {others}\n\\input{{parts/one}}"
    )
    (found,) = audit(path, 1)
    assert found["file"].endswith("one.tex")
    assert found["slips"] == [{"line": 9, "row": 5, "column": 2, "found": "145", "expected": "154"}]


def test_files_that_are_missing_or_include_themselves(tmp_path):
    (path := tmp_path / "paper.tex").write_text("\n\\input{absent}")
    assert "paper.tex:2: 'absent' was not found" in run("audit", path).stderr
    path.write_text("\\input paper")
    assert "includes itself" in run("audit", path, status=2).stderr
    assert "cannot be read" in run("audit", tmp_path / "absent.tex", status=2).stderr


def test_two_slips_in_a_matrix_of_the_catalog(tmp_path):
    rows = CATALAN.replace("& 7", "& 8").replace("48", "49")
    (path := tmp_path / "paper.tex").write_text(f"\\begin{{pmatrix}}{rows}\\end{{pmatrix}}")
    (found,) = audit(path, status=1)
    assert found["slips_together"] and [slip["expected"] for slip in found["slips"]] == ["7", "48"]
    said = run("audit", path, status=1).stdout
    assert said.count("SLIP:") == 2 and "1 triangle read" in said
