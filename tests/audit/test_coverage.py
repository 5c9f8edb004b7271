"""The summary says what was not understood."""

import json
from dataclasses import replace

import pytest

from manuscripts import binomials, changed, display, tex
from riordan.audit.examination import examine
from riordan.audit.findings import Finding
from riordan.audit.report import as_json, as_text
from support import run

PAPER = r"""We have
\[ \int_0^1 u = \Gamma(s). \]
Its generating function is hard to find.
The weather is fine. Each Riordan array of this sort
is a pseudo-involution.
\begin{equation} \zeta(s) \neq 0 \end{equation}
"""


@pytest.fixture
def audited(tmp_path):
    def audit(text):
        (path := tmp_path / "paper.tex").write_text(text)
        return examine(path, [], None)

    return audit


def unread(audit):
    return [(x["line"], x["kind"]) for x in json.loads(as_json(audit))["unread"]]


def test_displays_and_sentences_are_counted_once_each(audited):
    audit = audited(PAPER)
    assert unread(audit) == [(2, "display"), (3, "sentence"), (4, "sentence"), (6, "display")]
    assert as_text("paper.tex", audit) == (
        "paper.tex: 0 triangles read. Statements checked and right: none. 0 not checked, 0 passed over. "
        "Not understood: 2 displays and 2 sentences on a Riordan array or a generating function "
        "(--unread lists them). 0 slips, 0 questions.\n"
    )


@pytest.mark.parametrize(
    "text",
    [
        "$$u$$",
        r"\begin{align*} u &= v \\ &= w \end{align*}",
        r"\[a \equiv b \pmod 2\]",
        r"\[\begin{pmatrix} \cos t & \sin t \\ -\sin t & \cos t \end{pmatrix}\]",
    ],
)
def test_each_sort_of_display(audited, text):
    assert unread(audited(text)) == [(1, "display")]


@pytest.mark.parametrize("words", ["generating\nfunctions", "g.f.", "e.g.f.", "OGF", "Riordan~matrices"])
def test_each_name_of_the_subject(audited, words):
    assert unread(audited(f"We use {words} here.")) == [(1, "sentence")]


@pytest.mark.parametrize(
    "text",
    [
        r"Let $u$$v$, \(w\) and \begin{math}t\end{math} be given.",
        r"The generating function is \[\frac{1}{1-x-x^2} = 1 + x + 2x^2 + 3x^3 + 5x^4 + \cdots.\]",
        f"Here is a Riordan array: {display(binomials(1))}",
        f"Here is a Riordan array: {display(changed(binomials(1), 4, 2, 7))}",
        f"% riordan: ignore\n$${tex(binomials(1))}$$",
        "% A Riordan array: \\[u\\]\n",
        r"\newcommand\x{Riordan}\title{Riordan arrays}\begin{document}\section{Generating functions}"
        r"See \cite[p.~2]{riordan} and \ref{s:riordan}."
        r"\begin{thebibliography}{9}\bibitem{riordan} The Riordan group.\end{thebibliography}",
    ],
)
def test_what_has_a_finding_or_states_nothing_is_not_counted(audited, text):
    audit = audited(text)
    assert unread(audit) == [] and "Not understood" not in as_text("paper.tex", audit)


def test_the_option_lists_the_lines_in_their_own_files(tmp_path):
    (tmp_path / "part.tex").write_text(PAPER)
    (tmp_path / "paper.tex").write_text("\n\n\\input{part}")
    said = run("audit", "paper.tex", "--unread", "--strict", cwd=tmp_path).stdout.splitlines()
    assert said[:2] == ["part.tex:2: not understood: a display", "part.tex:3: not understood: a sentence"]
    assert len(said) == 5 and "--unread" not in said[-1]


def test_claims_and_formulas_in_the_summary(audited):
    for number, said in (
        (1, "1 claim about an array, 1 formula for entries."),
        (2, "2 claims about arrays, 2 formulas for entries."),
    ):
        findings = [Finding(0, "checked", topic, "") for topic in ("claim", "formula")] * number
        assert said in as_text("paper.tex", replace(audited("Nothing."), findings=findings))
