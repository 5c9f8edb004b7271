"""Each macro of riordan-atlas.sty, with each option, in one paper."""

import re
import shutil
import subprocess
from math import comb

import pytest

import plain
import printed
from support import article, pdflatex, tool


def from_paper(member, reduced=False):
    rows = next(rows for _, *what, rows in printed.MATRICES if what == [member, reduced])
    return [[int(x) for x in row.split()] for row in rows.split(";")]


FIBONACCI, TREES = from_paper("fibonacci"), from_paper("k-ary-trees k=2")
# The inverse of a pseudo-involution differs from it in signs alone.
INVERSE = [[(-1) ** (n - k) * x for k, x in enumerate(row)] for n, row in enumerate(FIBONACCI)]
LEAVES = from_paper("two-coloured-leaves")
REDUCED = from_paper("two-coloured-leaves", reduced=True)
G = plain.reciprocal(plain.padded([1, -1, -1], 12))
F = plain.companion(G)
F_BAR = [-x if n % 2 == 0 else x for n, x in enumerate(F)]
A = plain.reciprocal(F_BAR[1:])
Z = plain.mul(plain.add(plain.padded([1], 12), [-x for x in plain.reciprocal(plain.at(G, F_BAR))])[1:], A)
TREE_F = plain.companion(plain.solve_gamma([0, 1], 8, exponent=True))

MATRICES = {
    r"\RiordanMatrix{fibonacci}": plain.square(FIBONACCI),
    r"\RiordanMatrix[rows=4]{k-ary-trees k=2}": plain.square(TREES[:4]),
    r"\RiordanMatrix[rows=5]{linear-gamma b=2, a=1}": plain.square(from_paper("linear-gamma a=1 b=2")),
    r"\RiordanMatrix[upper=zeros]{fibonacci}": plain.square(FIBONACCI),
    r"\RiordanMatrix[upper=blanks]{fibonacci}": FIBONACCI,
    r"\RiordanMatrix[align=right]{fibonacci}": plain.square(FIBONACCI),
    r"\RiordanMatrix[align=center]{fibonacci}": plain.square(FIBONACCI),
    r"\RiordanMatrix[dots]{fibonacci}": plain.square(FIBONACCI),
    r"\RiordanMatrix[of=matrix]{two-coloured-leaves}": plain.square(LEAVES),
    r"\RiordanMatrix[of=inverse]{fibonacci}": plain.square(INVERSE),
    r"\RiordanMatrix[of=reduced]{two-coloured-leaves}": plain.square(REDUCED),
    r"\RiordanMatrix[bold={5,2}]{k-ary-trees k=2}": plain.square(TREES),
    r"\RiordanMatrix[bold={5,2}]{two-coloured-leaves}": plain.square(REDUCED),
}
NUMBERS = {
    r"\RiordanEntry{fibonacci}{5}{1}": [FIBONACCI[5][1]],
    r"\RiordanEntry{fibonacci}{1}{5}": [0],
    r"\RiordanEntry{pascal b=1}{11}{5}": [comb(11, 5)],
    r"\RiordanTerms{fibonacci}{g}": G[:8],
    r"\RiordanTerms[terms=6]{fibonacci}{f}": F[:6],
    r"\RiordanTerms[terms=4]{fibonacci}{B}": plain.b_sequence(F)[:4],
    r"\RiordanTerms[terms=5]{fibonacci}{A}": A[:5],
    r"\RiordanTerms[terms=5]{fibonacci}{Z}": Z[:5],
    # These are f' and g'/g at the inverse of f.
    r"\RiordanTerms[terms=2]{labelled-trees}{exp_A}": [1, 2 * TREE_F[2]],
    r"\RiordanTerms[terms=1]{labelled-trees}{exp_Z}": [1],
    r"\RiordanTerms[terms=3]{labelled-trees}{beta}": [
        factor * b for factor, b in zip((1, 6, 120), plain.b_sequence(TREE_F))
    ],
}
# How a formula is written may change, so these are only held to mention what they must.
MENTIONS = {
    r"\RiordanPair{pascal b=3}": "3z",
    **{rf"\RiordanFormula{{pascal b=3}}{{{name}}}": "3" for name in ("g", "f", "B", "A", "Z")},
    r"\RiordanPair{pascal}": "bz",
    r"\RiordanFormula{pascal}{B}": "b",
    r"for \RiordanAssumptions{aerated-trees}": "odd",
    r"\RiordanNote{some words}": "(somewords)",
    r"\renewcommand\RiordanNote[1]{so #1}\RiordanOEIS{linear-gamma a=1 b=3}{Z}": "sowithalternating",
    r"\RiordanOEIS{k-ary-trees k=2}{g}": "A000108",
    r"\RiordanOEIS{fibonacci}{f}": "A344623",
    r"\def\seqnum#1{seq#1}\RiordanOEIS{k-ary-trees k=2}{g}": "seqA000108",
}


@pytest.fixture(scope="module")
def paper(built, tmp_path_factory):
    """The folder, and the text of each use. Each has a page to itself."""
    folder, uses = tmp_path_factory.mktemp("macros"), [*MATRICES, *NUMBERS, *MENTIONS]
    shutil.copy(built / "latex" / "riordan-atlas.sty", folder)
    body = "".join(f"{{{use}}}\\newpage\n" for use in uses)
    pages = pdflatex(folder, article(body, "riordan-atlas", r"\pagestyle{empty}"))[1].split("\f")[:-1]
    return folder, dict(zip(uses, pages, strict=True))


def numbers(text):
    return [int(x) for x in re.findall(r"-?[0-9]+", text.replace("−", "-"))]


def report(paper, use, program, *options):
    """What a program of Poppler says about the page of one use."""
    page = str(list(paper[1]).index(use) + 1)
    command = [tool(program), "-f", page, "-l", page, *options]
    return subprocess.run(command, cwd=paper[0], capture_output=True, check=True).stdout.decode(
        errors="replace"
    )


def boxes(paper, use):
    """The right and the lower edge of each word, and the word."""
    page = report(paper, use, "pdftotext", "-bbox", "paper.pdf", "-")
    return [
        (float(x), float(y), word) for x, y, word in re.findall('xMax="(.*)" yMax="(.*)">(.*)</word>', page)
    ]


@pytest.mark.parametrize("use", MATRICES)
def test_a_matrix(paper, use):
    rows = {}
    for _, y, word in sorted(boxes(paper, use)):
        for number in numbers(word):
            rows.setdefault(next((at for at in rows if abs(at - y) < 5), y), []).append(number)
    assert [rows[y] for y in sorted(rows)] == MATRICES[use]


@pytest.mark.parametrize("use", NUMBERS)
def test_entries_and_terms(paper, use):
    assert numbers(paper[1][use]) == NUMBERS[use]


@pytest.mark.parametrize("use", MENTIONS)
def test_formulas_and_links(paper, use):
    assert MENTIONS[use] in "".join(paper[1][use].split())


def test_dots(paper):
    with_dots, without = (paper[1][rf"\RiordanMatrix{x}{{fibonacci}}"] for x in ("[dots]", ""))
    assert set(with_dots) & set(".·⋯⋮⋱") and not set(without) & set(".·⋯⋮⋱")


@pytest.mark.parametrize(
    ("option", "flush"), [("", True), ("[align=right]", True), ("[align=center]", False)]
)
def test_alignment(paper, option, flush):
    right = {word: x for x, _, word in boxes(paper, rf"\RiordanMatrix{option}{{fibonacci}}")}
    # Both are in column 1.
    assert (abs(right["190"] - right["50"]) < 1) == flush


def test_the_b_rule_is_bold(paper):
    use = r"\RiordanMatrix[bold={5,2}]{k-ary-trees k=2}"
    xml = report(paper, use, "pdftohtml", "-xml", "-stdout", "paper.pdf")
    fonts = re.findall(r'<fontspec id="([0-9]+)"[^>]*family="[^"]*CMBX', xml)
    texts = re.findall(r'font="([0-9]+)">(.*)</text>', xml)
    bold = [x for font, text in texts if font in fonts for x in numbers(text)]
    # B = 3 + z, and 154 = 48 + 3*35 + 1.
    assert sorted(bold) == [TREES[3][3], TREES[4][2], TREES[4][1], TREES[5][2]]
