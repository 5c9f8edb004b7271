"""LaTeX that an author pastes unedited."""

import re
import shutil
import subprocess

import pytest

from support import ROOT, article, pdflatex, run, tool, write_catalog

MACHINERY = r"\\(def|sbox|ifdim|allowbreak|renewcommand|resizebox|noalign)\b"


def compiled(folder, source):
    log, text = pdflatex(folder, source, runs=2)
    assert re.findall(r"Overfull.*|.*undefined.*|.*multiply.*", log) == []
    return text


def mathematics(source):
    parts = re.findall(r"(?s)\$.*?\$|\\\[.*?\\\]|\\begin\{(?:align|gather|multline)\*\}.*?\\end", source)
    return re.sub(r"\\(begin|end|text)\{.*?\}|\\[A-Za-z]+", " ", " ".join(parts))


def test_three_lines_become_a_note_in_the_authors_letters(tmp_path):
    write_catalog(tmp_path, "  - id: my-trees\n    name: My trees\n    gamma: 1 + 3z + z^3\n")
    words = ("--format", "latex", "--standalone", "--notation", "z=x", "--notation", "g=d, f=h")
    assert run("show", "my-trees", *words, "--output", "note.tex", cwd=tmp_path).stdout == ""
    source = (tmp_path / "note.tex").read_text(encoding="utf-8")
    assert not set("zgf") & set(mathematics(source)) and not re.search(MACHINERY, source)
    assert all(x in source for x in (r"\begin{theorem}", r"\begin{tabular}", r"\cite{bs}", "$(d,h)$"))
    # g = 1 + z(1 + 3g + g^3) starts 1, 5, 30, 255.
    assert re.search(r"1\s+5\s+30\s+255", compiled(tmp_path, source))


@pytest.mark.parametrize(
    "what",
    [
        ["k-ary-trees"],
        ["fibonacci", "--notation", "z=t,g=d(t),f=h(t),B=\\mathcal{B}"],
        ["bell", "--matrix", "bmatrix"],
        ["aerated-trees"],
        ["--g", "1,1,2,5,14,42,132"],
        ["--g", "1/(1-z)", "--f", "z+z^2", "--all"],
    ],
    ids=lambda words: words[0] + words[-1],
)
def test_a_note_compiles_as_it_stands(tmp_path, what):
    assert "References" in compiled(tmp_path, run("show", *what, "--standalone", cwd=ROOT).stdout)


def test_two_fragments_share_a_paper(tmp_path):
    parts = ("--format", "latex", "--part", "theorem", "--part", "table")
    body = "".join(run("show", *what, *parts).stdout for what in (["pascal", "b=1"], ["--gamma", "1+z^3"]))
    preamble = r"\newtheorem{theorem}{T}\newtheorem{lemma}{L}\def\seqnum#1{#1}"
    assert "T 2" in compiled(tmp_path, article(body, "amsmath,amsthm,booktabs", preamble))


def test_a_series_can_be_written_with_its_argument():
    fragment = run("show", "k-ary-trees", "k=2", "--format", "latex", "--notation", "C=c(x)").stdout
    assert "g &= c(x)" in fragment and "c(x) = 1+xc^{2}(x)" in fragment
    terms = run(
        "show", "k-ary-trees", "--format", "latex", "--part", "entries", "--notation", "g=d(t)"
    ).stdout
    assert "d_{n} = " in terms


@pytest.mark.parametrize(
    ("what", "notation", "meanings"),
    [
        ("k-ary-trees", "z=k", ("the variable", "the parameter k")),
        ("motzkin", "f=m", ("the companion f", "the series m")),
        ("motzkin", "g=f", ("the series g", "the companion f")),
        ("motzkin", "g=d,f=d", ("the series g", "the companion f")),
        ("motzkin", "z=x,C=c(t)", ("both x and t",)),
        ("motzkin", "z=\\input{x}", ("no symbol",)),
        ("motzkin", "zz=x", ("'zz' is not",)),
    ],
)
def test_a_clash_is_refused_with_both_meanings(what, notation, meanings):
    message = run("show", what, "--format", "latex", "--notation", notation, status=2).stderr
    assert all(x in message for x in meanings)


def test_shipped_tables_are_plain(built):
    for path in [built / "latex" / "summary.tex", *(built / "latex" / "tables").iterdir()]:
        source = path.read_text()
        assert not re.search(MACHINERY.replace("|noalign", ""), source), path
        assert "*" not in source.partition("Concerned")[2]
        assert all(re.search(r"\\\\|tabularnewline", x) for x in source.splitlines() if " & " in x)


@pytest.mark.parametrize("environment", ["bmatrix", "pmatrix"])
def test_a_matrix_of_amsmath_past_ten_columns(tmp_path, environment):
    words = (
        "pascal",
        "b=1",
        "--format",
        "latex",
        "--part",
        "matrix",
        "--rows",
        "12",
        "--matrix",
        environment,
    )
    assert "462" in compiled(tmp_path, article(run("show", *words).stdout))


def test_a_fragment_has_the_formulas_of_the_theorem():
    fragment = run("show", "schroeder-of-trees", "--format", "latex", "--part", "pair", "--part", "B").stdout
    theorem = run("show", "schroeder-of-trees", "--format", "latex", "--part", "theorem").stdout
    assert "overline" not in fragment
    assert all(re.search(rf"{x} &= (.*?),", fragment)[1] in theorem for x in "gfB")


def test_a_missing_part_is_only_noted():
    done = run("show", "fibonacci", "--format", "latex", "--part", "reduced", "--part", "B")
    assert "B = " in done.stdout and "'reduced' is left out" in done.stderr
    assert not re.search("not found|was found", run("show", "bell", "--all").stdout)


def test_output_is_utf_8_and_spares_the_inputs(tmp_path):
    path = write_catalog(tmp_path, "  - {id: a, name: Schröder, g: r}\n")
    run("list", "--output", "list.txt", cwd=tmp_path, env={"PYTHONIOENCODING": "ascii"})
    assert (tmp_path / "list.txt").read_bytes() == "a  Schröder\n".encode()
    run("show", "nothing", "--output", "list.txt", cwd=tmp_path, status=2)
    assert "is an input" in run("list", "--output", path, cwd=tmp_path, status=2).stderr
    assert "Schröder" in (tmp_path / "list.txt").read_text("utf-8") and "families" in path.read_text("utf-8")


REFERENCES = """references:
  my_ref:
    authors: De Loera, J. A.
    title: 'On {sets and $a_n$: 50% of it'
    url: https://example.org/a_b%20c#d
    doi: 10.1007/978-3-642_12
    year: 2010
  two: {authors: 'Shapiro, L. W., Getu, S., and Woan, W.-J.', title: T, where: 'Journal 34 (1991), 1-9'}
  bare: {title: Notes, arxiv: '2112.11595'}
"""


@pytest.fixture(scope="module")
def bibliography(tmp_path_factory):
    folder = tmp_path_factory.mktemp("bib")
    write_catalog(folder, "  - {id: a, g: 1/(1-z)}\n", REFERENCES)
    run("build", cwd=folder)
    return folder / "build" / "latex" / "references.bib"


@pytest.mark.parametrize("style", ["plain", "plainnat", "amsplain", "biblatex"])
def test_the_bibliography_compiles(bibliography, tmp_path, style):
    entries = bibliography.read_text().split("\n@")
    assert all("author = " in x and re.search(r"year = \{\d{4}", x) for x in entries)
    assert "{De Loera, J. A.}" in entries[1] and "Shapiro, L. W. and Getu, S. and Woan, W.-J." in entries[2]
    shutil.copy(bibliography, tmp_path)
    if style == "biblatex":
        source = article(r"\nocite{*}\printbibliography", "biblatex", r"\addbibresource{references.bib}")
    else:
        body = rf"\nocite{{*}}\bibliographystyle{{{style}}}\bibliography{{references}}"
        source = article(body, "natbib" if style == "plainnat" else "amsmath")
    pdflatex(tmp_path, source)
    done = subprocess.run(
        [tool("biber" if style == "biblatex" else "bibtex"), "paper"],
        cwd=tmp_path,
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0 and "warn" not in done.stdout.lower(), done.stdout
    assert re.search(r"Loera.*50% of it", " ".join(pdflatex(tmp_path, source)[1].split()))


def test_a_series_that_is_given_by_an_equation_is_shown_by_it():
    for form in ("text", "latex"):
        said = run("show", "--g", "A = 1 + x*A^2 + x^2*A^3", "--f", "F = x + F^5", "--format", form).stdout
        assert re.search(r"g &?= 1\+z ?g\^", said) and not re.search(r"[gf] &?= g =", said)
