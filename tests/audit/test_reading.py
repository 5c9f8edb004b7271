"""LaTeX as authors and their editors write it."""

from math import comb
from pathlib import Path

import pytest

from riordan import limits
from riordan.audit.examination import examine
from riordan.audit.grids import grids
from riordan.audit.matrices import read_matrix
from riordan.audit.source import Manuscript
from riordan.audit.tex import plain
from riordan.errors import InputError, LimitError

CASES = Path(__file__).with_name("cases")
PASCAL = [[comb(n, k) for k in range(n + 1)] for n in range(6)]


def triangle(cell="#", end=r"\\", environment="pmatrix"):
    """In `cell`, # is the entry, and @ and ? are its row and column."""
    rows = (
        " & ".join(
            cell.replace("#", str(x)).replace("@", str(n)).replace("?", str(k)) for k, x in enumerate(row)
        )
        for n, row in enumerate(PASCAL)
    )
    columns = "" if "matrix" in environment else "{rrrrrr}"
    return rf"\begin{{{environment}}}{columns} {end.join(rows)} \end{{{environment}}}"


def matrix(text):
    (grid,) = grids(plain(text))
    return read_matrix(grid)


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)


@pytest.mark.parametrize("path", sorted(CASES.glob("*.tex")), ids=lambda path: path.stem)
def test_each_case_is_judged_as_its_name_says(path, known):
    # That one needs a copy of the OEIS, which test_audit.py gives it.
    is_wrong = path.stem.startswith("wrong") and path.stem != "wrong-sequence"
    assert examine(path, known, None).fails(strict=False) == is_wrong


@pytest.mark.parametrize(
    ("name", "place"),
    [
        ("boxed-cell", "wrong-boxed-cell.tex:8"),
        ("cells-with-labels", "wrong-cells-with-labels.tex:8"),
        ("imported", "parts/triangle.tex:8"),
        ("spaced-rows", "wrong-spaced-rows.tex:8"),
        ("tabularnewline", "wrong-tabularnewline.tex:8"),
    ],
)
def test_the_slip_and_its_place(name, place, known):
    audit = examine(CASES / f"wrong-{name}.tex", known, None)
    assert [
        (str(audit.manuscript.place(x.position)), x.message) for x in audit.findings if x.level == "slip"
    ] == [(str(CASES / place), "row 5, column 2 is 11; 10 belongs there")]


@pytest.mark.parametrize(
    "cell",
    [
        r"\fcolorbox[rgb]{1,0,0}[gray]{0.9}{$#$}",
        r"\makebox[2em][r]{#}",
        r"\framebox(10,10)[c]{#}",
        r"\raisebox{1pt}[0pt][0pt]{\colorbox{red!20}{#}}",
        r"\cellcolor[gray]{0.8}\ovalbox{#}",
        r"\parbox[c][2em][c]{1cm}{\centering #}",
        r"\makecell[r]{#}",
        r"\hbox to 2em{\hss #}",
        r"\binom{@}{?}=#",
        r"{@ \choose ?} = \mathbf{#}",
        "$T(@,?) = #$",
        "# = d_{@,?}",
    ],
)
def test_cells(cell):
    assert matrix(triangle(cell)).rows == PASCAL


def test_the_columns_of_an_unknown_environment_are_no_entry():
    assert matrix(r"\begin{mymatrix}{r} -2 \\ 5 \end{mymatrix}").entries == [[-2], [5]]
    assert matrix(r"\begin{pmatrix}{r} -2 \\ 5 \end{pmatrix}").letters == {"r"}


def test_a_system_of_equations_is_no_matrix():
    assert matrix(r"\begin{array}{ll} a_{11}=1 & a_{12}=2 \\ a_{21}=3 & a_{22}=4 \end{array}") is None


@pytest.mark.parametrize(
    ("end", "environment"),
    [
        (r"\\[0.5\baselineskip]", "pmatrix"),
        (r"\\*[\jot]", "pmatrix"),
        ("\\\\\n [-2 pt]", "array"),
        (r"\tabularnewline [1ex] \midrule[1pt]", "tabular"),
        (r"\\ \addlinespace[3pt]", "tabular"),
    ],
)
def test_row_ends(end, environment):
    assert matrix(triangle(end=end, environment=environment)).rows == PASCAL


def test_amsmath_prints_a_bracket_after_a_space():
    with pytest.raises(InputError, match=r"\[3pt\] is printed in a cell"):
        matrix(triangle(end=r"\\ [3pt]"))
    assert matrix(r"\begin{pmatrix} 1 \\ [1+2] \end{pmatrix}").entries == [[1], [3]]


@pytest.mark.parametrize("space", [r"\,", " ", "~", r"\ ", r"\thinspace ", "{,}"])
def test_thousands(space):
    found = matrix(triangle(f"#{space}430"))
    assert found.rows == [[1000 * x + 430 for x in row] for row in PASCAL] and not found.spaced_numbers


@pytest.mark.parametrize("space", [r"\,", " "])
def test_thousands_in_a_coefficient(tmp_path, space):
    terms = rf"1+12x+144x^2+1{space}728x^3+20{space}736x^4+248{space}882x^5+2{space}985{space}984x^6"
    write(tmp_path, {"paper.tex": rf"$\frac{{1}}{{1-12x}} = {terms} + \cdots$"})
    (found,) = examine(tmp_path / "paper.tex", [], None).findings
    assert f"x^5 is 248882; {12**5} belongs there" in found.message


def test_imports_look_in_their_own_folder_first(tmp_path):
    files = {
        "main.tex": r"\import{a/}{one} \input{leaf}",
        "a/one.tex": r"\input{leaf} \subimport*{b}{two.tex} \import{b/}{two} \subimport{b/}{absent}",
        "a/b/two.tex": r"\input{leaf} \subimport{../}{leaf}",
        "leaf.tex": "top",
        "a/leaf.tex": "middle",
        "a/b/leaf.tex": "bottom",
        "b/two.tex": "beside",
    }
    write(tmp_path, files)
    manuscript = Manuscript(tmp_path / "main.tex")
    assert manuscript.text.split() == ["middle", "bottom", "middle", "beside", "top"]
    assert ["absent' was not found" in x for x in manuscript.warnings] == [True]


def test_a_subfile_has_the_preamble_of_its_main_file(tmp_path):
    head = r"\documentclass[../main]{subfiles}"
    files = {
        "main.tex": r"\def\x{ours}\begin{document}\subfile{a/one} after\end{document}",
        "a/one.tex": head + "\n\\begin{document}\n\\x \\subfile{two}\\end{document} no",
        "a/two.tex": head + "\\def\\x{theirs}\n\\begin{document}\n\nin \\x\\end{document}",
    }
    write(tmp_path, files)
    for name, rest in (("main.tex", ["after"]), ("a/one.tex", [])):
        manuscript = Manuscript(tmp_path / name)
        assert manuscript.text.split() == [r"\begin{document}", "ours", "in", "ours", *rest]
        assert manuscript.place(manuscript.text.index("in ")) == (tmp_path / "a/two.tex", 4)


def test_the_limit_of_a_manuscript(tmp_path):
    write(tmp_path, {"book.tex": "word " * 100})
    for settings in ("file-size=10", "manuscript-size=10,file-size=500"):
        with limits.applied(limits.changed(settings)):
            assert len(Manuscript(tmp_path / "book.tex").text) == 500
    with (
        limits.applied(limits.changed("manuscript-size=499,file-size=10")),
        pytest.raises(LimitError, match="'manuscript-size'"),
    ):
        Manuscript(tmp_path / "book.tex")
