import re
import shutil

import pytest
from pylatexenc.latexencode import get_builtin_uni2latex_dict

from riordan.render.escaping import prose_latex
from support import ROOT, article, pdflatex, run, tool, write_catalog


def clean(log):
    assert re.findall(r"Overfull.*|.*undefined.*|.*multiply.*|Missing character.*", log) == []
    return True


def rows_of(text):
    return [line.split() for line in re.sub(r"[^-0-9\s]", " ", text.replace("−", "-")).splitlines()]


def test_the_atlas_compiles_cleanly(built, tmp_path):
    log, text = pdflatex(tmp_path, (built / "latex" / "atlas.tex").read_text(), runs=2)
    assert clean(log)
    assert all(
        part in text
        for part in (
            "Contents",
            "Introduction",
            "Index of names",
            "Index of sequences",
            "References",
            "A344623",
        )
    )
    assert int(re.search(r"\((\d+) pages", log)[1]) < 130
    assert ["8", "190", "160", "65", "13", "1"] in rows_of(text)


def test_every_fragment_and_table_fits_a_plain_article(built, tmp_path, members):
    paths = sorted((built / "latex" / "matrices").rglob("*.tex"))
    assert len(paths) == len(members)
    assert clean(
        pdflatex(tmp_path, article("\n".join(path.read_text() for path in paths), "amsmath,graphicx"))[0]
    )
    tables = [built / "latex" / "summary.tex", *(built / "latex" / "tables").iterdir()]
    body = "\n".join(path.read_text() for path in tables)
    assert clean(
        pdflatex(tmp_path, article(body, "amsmath,booktabs,longtable", r"\def\seqnum#1{#1}"), runs=2)[0]
    )


@pytest.mark.parametrize(
    ("head", "frame"),
    [
        (r"\documentclass[twocolumn]{article}\usepackage{graphicx}", "%s\\clearpage"),
        (r"\documentclass{beamer}", r"\begin{frame}%s\end{frame}"),
    ],
    ids=["two columns", "beamer"],
)
def test_a_table_fits_a_short_line(built, tmp_path, head, frame):
    shutil.copy(built / "latex" / "riordan-atlas.sty", tmp_path)
    tables = [x for x in (built / "latex" / "tables").iterdir() if "longtable" not in x.read_text()]
    body = "\n".join(frame % f"\\RiordanTable{{{path.stem}}}" for path in tables)
    packages = r"\usepackage{booktabs,riordan-atlas}"
    log, text = pdflatex(tmp_path, f"{head}{packages}\\begin{{document}}{body}\\end{{document}}")
    assert len(tables) > 2 and "Catalan" in text
    assert re.findall(r"Overfull \\hbox.*", log) == []


def test_a_fraction_is_broken_only_where_it_does_not_fit(tmp_path):
    """The denominator of the Motzkin array's B is in brackets only after a slash."""
    source = article(run("table", "classical", "--fit", cwd=ROOT).stdout, "amsmath,booktabs")
    assert "(2z)" not in pdflatex(tmp_path, source)[1]
    assert "(2z)" in pdflatex(tmp_path, source.replace("{article}", "[twocolumn]{article}"))[1]


def test_every_part_needs_amsmath_alone(tmp_path):
    parts = [
        f"--part={x}"
        for x in ("pair", "B", "matrix", "terms", "derivation", "recurrences", "inverse", "production")
    ]
    subjects = [
        ["motzkin"],
        ["--exp-gamma", "1+z", "--part", "reduced"],
        ["--gamma", "1+2z+z^3"],
        ["--gamma", "b*z + a*c/b*(z-1)^2", "--symbols", "a,b,c"],
        ["--g", "1,1,2,5,14,42,132,429"],
        ["aerated-doubled-root", "l=2"],
    ]
    body = "\n".join(
        run("show", *words, "--format", "latex", "--rows", "5", *parts).stdout for words in subjects
    )
    cited = r"\begin{thebibliography}{9}\bibitem{atlas} The atlas.\end{thebibliography}"
    log, text = pdflatex(tmp_path, article(body + cited), runs=2)
    assert clean(log) and "a guess, confirmed by 3 spare terms" in text


def test_the_papers_habits(tmp_path):
    def matrix(*options):
        return run("show", "k-ary-trees", "k=2", "--format", "latex", "--part", "matrix", *options).stdout

    assert re.findall(r"\\mathbf\{(\d+)\}", matrix("--rows", "6", "--bold", "5,2")) == [
        "1",
        "48",
        "35",
        "154",
    ]
    dotted = matrix("--rows", "3", "--upper", "blanks", "--dots", "--align", "center")
    assert r"1 &  &  & \cdots" in dotted and r"\vdots & \ddots" in dotted and "{4}{c}" in dotted
    pdflatex(tmp_path, article(matrix("--rows", "20")))
    log, text = pdflatex(tmp_path, article(matrix("--rows", "20"), "amsmath,graphicx"))
    assert clean(log) and "1767263190" in text


def test_the_style_of_the_journal_of_integer_sequences(tmp_path):
    words = (
        "fibonacci",
        "k-ary-trees",
        "k=2",
        "--columns",
        "name,B,g-oeis",
        "--caption",
        "50% of $B$",
        "--label",
        "t:a",
    )
    table = run("table", *words, "--style", "jis", "--concerned").stdout
    assert not re.search(r"(?<!\\)%|rule\n", table)
    assert (
        " ".join(table.split()).count(r"(Concerned with sequences \seqnum{A000045} and \seqnum{A000108}.)")
        == 1
    )
    log, text = pdflatex(tmp_path, article(table + r"\ref{t:a}", preamble=r"\def\seqnum#1{#1}"), runs=2)
    assert clean(log) and "50% of B" in text
    assert clean(pdflatex(tmp_path, article(run("table", *words, "--style", "plain").stdout))[0])


def test_the_package(built, tmp_path):
    shutil.copy(built / "latex" / "riordan-atlas.sty", tmp_path)
    body = r"""\[\RiordanMatrix[rows=6]{fibonacci}\]
    \begin{align*}\RiordanPair{k-ary-trees k=2}
    &= \RiordanMatrix[rows=3, upper=blanks, dots, of=inverse]{k-ary-trees, k = 3}\end{align*}
    Entry \RiordanEntry{linear-gamma b=2 a=1}{4}{1}; terms \RiordanTerms[terms=4]{fibonacci}{B};
    \RiordanFormula{k-ary-trees k=2}{B}; \RiordanOEIS{fibonacci}{f}.
    \def\boldsymbol#1{(#1)}\[\RiordanMatrix[bold={5,2}]{k-ary-trees k=2}\]"""
    log, text = pdflatex(tmp_path, article(body, "riordan-atlas"))
    assert clean(log) and ["8", "190", "160", "65", "13", "1"] in rows_of(text)
    assert {("-1", "1"), ("-6", "1")} <= {tuple(row[-2:]) for row in rows_of(text)}
    assert "Entry46;terms3,5,25,150,...;3+z;A344623." in "".join(text.split())
    assert re.findall(r"\((\d+)\)", text) == ["1", "48", "35", "154"]


@pytest.mark.parametrize(
    ("use", "message"),
    [
        (r"\RiordanMatrix{fibonaci}", "Unknown member 'fibonaci'"),
        (r"\RiordanMatrix{k-ary-trees k=99}", "Unknown member 'k-ary-trees k=99'"),
        (r"\RiordanMatrix[rows=40]{fibonacci}", "only 12 are stored"),
        (r"\RiordanEntry{fibonacci}{12}{0}", "only 12 are stored"),
        (r"\RiordanTerms{fibonacci}{beta}", "has no 'beta"),
        (r"\RiordanMatrix[of=inverse, bold={5,2}]{fibonacci}", "has no 'B-rule"),
    ],
)
def test_the_package_names_what_it_lacks(built, tmp_path, use, message):
    shutil.copy(built / "latex" / "riordan-atlas.sty", tmp_path)
    log, _ = pdflatex(tmp_path, article(use, "riordan-atlas"), succeeds=False)
    assert message in " ".join(log.replace("(riordan-atlas)", "").split())


def test_any_character_can_be_set(tmp_path):
    characters = [chr(code) for code in [*range(32, 127), *get_builtin_uni2latex_dict()] if code != ord("$")]
    body = "\n\n".join(prose_latex(" ".join(characters[i : i + 20])) for i in range(0, len(characters), 20))
    _, text = pdflatex(tmp_path, article(body + prose_latex("中 $γ ≤ ö$"), "amsmath,amssymb"))
    assert "[U+4E2D]" in text


def test_text_stays_text_in_the_report(tmp_path):
    name = r"Schröder and Łukasiewicz: 50% & more_so <b> {{ x }} a|b #1 \$2 $\gamma_{k}$"
    entry = f"  - id: a_b\n    g: C\n    name: '{name}'\n    description: '{name}'\n    sources: '{name}'\n"
    write_catalog(tmp_path, entry, f"title: '{name}'\n")
    tool("pdflatex")
    run("build", "--pdf", cwd=tmp_path)
    log, text = pdflatex(tmp_path, (tmp_path / "build/latex/atlas.tex").read_text(), 2)
    assert clean(log) and (tmp_path / "build/latex/atlas.pdf").read_bytes().startswith(b"%PDF")
    assert re.search(r"ukasiewicz:50%&more_?so<b>\{\{x\}\}a\|b#1\$2γk", "".join(text.split()))


def test_pdf_says_what_to_install(tmp_path):
    message = run("build", "--pdf", "--out", tmp_path, cwd=ROOT, env={"PATH": ""}, status=2).stderr
    assert "texlive-latex-recommended" in message


def test_templates_can_be_overridden(tmp_path):
    write_catalog(tmp_path, "  - {id: a, g: C}\n")
    for name, text in (
        ("latex/fragment.tex.j2", "mine: << m.key >>"),
        ("site/search.md.j2", "# {{ members | length }} here"),
    ):
        (path := tmp_path / "own" / name).parent.mkdir(parents=True)
        path.write_text(text)
    run("build", "--templates", "own", cwd=tmp_path)
    assert (tmp_path / "build/latex/matrices/a.tex").read_text() == "mine: a"
    assert "1 here" in (tmp_path / "build/site/search.html").read_text()
    for mistake in ("\n{{ nothing }}", "\n{% if %}"):
        path.write_text(mistake)
        assert "search.md.j2:2: " in run("build", "--templates", "own", cwd=tmp_path, status=2).stderr


def test_bold_entries_obey_the_b_rule_in_an_exponential_array(built, tmp_path):
    shutil.copy(built / "latex" / "riordan-atlas.sty", tmp_path)
    body = r"\def\boldsymbol#1{(#1)}\[\RiordanMatrix[rows=4, bold={3,2}]{bell}\]"
    text = pdflatex(tmp_path, article(body, "riordan-atlas"))[1]
    # The reduced entries are (n-k)! [z^n] g f^k, with g = 1 + z + ..., f = z + z^2 + ... and B = 1 + ...
    assert re.findall(r"\((\d+)\)", text) == ["2", "1", "3"]
    for part in ("inverse", "production"):
        assert "mathbf" not in run("show", "fibonacci", "--format=latex", "--part", part, "--bold=5,2").stdout


def test_a_fragment_defines_the_names_in_its_label():
    fragment = run("show", "doubled-leaves", "k=4", "--format", "latex").stdout
    label, note = fragment.split("Here ")
    assert (
        set(re.findall(r"([a-zA-Z])_\{4\}", label)) <= set(re.findall(r"\$([a-zA-Z])_\{k\} =", note)) != set()
    )


def test_a_table_says_whose_each_a_number_is():
    table = run("table", "fibonacci", "--columns", "name,oeis", cwd=ROOT).stdout
    assert "$g$:~A000045, $f$:~A344623" in table
