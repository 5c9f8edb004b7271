import json
from math import comb

import pytest
from flint import fmpq

import printed
from riordan.audit.known import known_arrays
from riordan.audit.verdict import judge
from riordan.catalog.loading import load
from support import ROOT, run, shared

CATALAN = r"""1 & 0 & 0 & 0 & 0 & 0 \\
1 & 1 & 0 & 0 & 0 & 0 \\
2 & 4 & 1 & 0 & 0 & 0 \\
5 & 14 & 7 & 1 & 0 & 0 \\
14 & 48 & 35 & 10 & 1 & 0 \\
42 & 165 & 154 & 65 & 13 & 1"""


@pytest.fixture(scope="module")
def known():
    return known_arrays(load(ROOT / "catalog.yaml"))


def audit(path, status=0):
    return json.loads(run("audit", path, "--format", "json", status=status).stdout)["matrices"]


def exact(rows):
    return [[fmpq(x) for x in row] for row in rows]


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


@pytest.mark.parametrize("text", [x[-1] for x in printed.MATRICES])
def test_a_slip_in_any_entry_is_named(known, text):
    rows = printed.rows(text)[:7]
    for n, k in ((n, k) for n, row in enumerate(rows) for k in range(len(row))):
        slipped = exact(rows)
        slipped[n][k] += 9
        first, *_ = judge(slipped, {}, known).slips
        assert (first.row, first.column, first.expected) == (n, k, rows[n][k])


def test_a_slip_is_found_without_the_catalog():
    rows = printed.rows(printed.MATRICES[14][-1])
    for n, k in ((0, 0), (1, 1), (1, 0), (2, 1), (4, 0), (6, 1), (7, 3), (8, 0)):
        slipped = exact(rows)
        slipped[n][k] += 2
        assert (n, k, rows[n][k]) in [(s.row, s.column, s.expected) for s in judge(slipped, {}, []).slips]


@pytest.mark.parametrize("size", [4, 5, 6, 8])
def test_something_else_is_no_error(known, size):
    narayana = [[comb(n + 1, k) * comb(n + 1, k + 1) // (n + 1) for k in range(n + 1)] for n in range(size)]
    eulerian = [
        [sum((-1) ** j * comb(n + 2, j) * (k + 1 - j) ** (n + 1) for j in range(k + 1)) for k in range(n + 1)]
        for n in range(size)
    ]
    ballot = [[(k + 1) * comb(2 * n - k, n) // (n + 1) for k in range(n + 1)] for n in range(size)]
    for rows in (narayana, eulerian, ballot, [[0] * (n + 1) for n in range(size)]):
        assert judge(exact(rows), {}, known).slips == ()
    assert "ordinary" in judge(exact(ballot), {}, known).kinds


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
    (tmp_path / "parts" / "one.tex").write_text("\n\n" + matrix.replace("165", "156"))
    others = (
        r"\begin{pmatrix} a&0&0\\b&c&0\\d&e&f\end{pmatrix} \begin{pmatrix} 1&2&3\\4&5&6\\7&8&9\end{pmatrix}"
    )
    commented = "".join(f"% {line}\n" for line in matrix.splitlines())
    (path := tmp_path / "paper.tex").write_text(
        f"{commented}\\iffalse {matrix}\\fi {others}\n\\input{{parts/one}}"
    )
    (found,) = audit(path, 1)
    assert found["file"].endswith("one.tex")
    assert found["slips"] == [{"line": 9, "row": 5, "column": 1, "found": "156", "expected": "165"}]


def test_files_that_are_missing_or_include_themselves(tmp_path):
    (path := tmp_path / "paper.tex").write_text("\n\\input{absent}")
    assert "paper.tex:2: 'absent' was not found" in run("audit", path).stderr
    path.write_text("\\input paper")
    assert "includes itself" in run("audit", path, status=2).stderr
    assert "cannot be read" in run("audit", tmp_path / "absent.tex", status=2).stderr


def test_two_slips_in_a_matrix_of_the_catalog(tmp_path):
    rows = CATALAN.replace("35", "36").replace("165", "166")
    (path := tmp_path / "paper.tex").write_text(f"\\begin{{pmatrix}}{rows}\\end{{pmatrix}}")
    (found,) = audit(path, status=1)
    assert found["slips_together"] and [slip["expected"] for slip in found["slips"]] == ["35", "165"]
    said = run("audit", path, status=1).stdout
    assert said.count("SLIP:") == 2 and "1 numeric lower-triangular matrix," in said
