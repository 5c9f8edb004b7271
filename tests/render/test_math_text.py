"""LaTeX as text. The MathML of another converter says what a reader would have seen."""

import ast
import html
import json
import re
import unicodedata
from collections import Counter

import pytest
from ruamel.yaml import YAML

from riordan.catalog.prose import ALLOWED, mathml
from riordan.render.escaping import prose_text
from riordan.render.math_text import math_text
from riordan.render.spelling import in_ascii
from support import ROOT, pdflatex, run, write_catalog

UNSEEN = set("left right limits nolimits displaystyle textstyle quad qquad".split())


def strings_in(value):
    if isinstance(value, str):
        return [value]
    return [x for item in (value.values() if isinstance(value, dict) else value) for x in strings_in(item)]


def our_mathematics():
    """All between dollars in the articles, the catalog and the written pages. A gap in an f-string is x."""
    texts = strings_in(YAML(typ="base").load(ROOT / "catalog.yaml"))
    texts += [path.read_text(encoding="utf-8") for path in (ROOT / "site" / "docs").glob("*.md")]
    for path in (ROOT / "generator" / "riordan" / "article").rglob("*.py"):
        tree = ast.parse(path.read_text(encoding="utf-8"))
        joined = [node.values for node in ast.walk(tree) if isinstance(node, ast.JoinedStr)]
        texts += [
            "".join(x.value if isinstance(x, ast.Constant) else " x " for x in parts) for parts in joined
        ]
        whole = {x for x in ast.walk(tree) if isinstance(x, ast.Constant)}.difference(*joined)
        texts += [x.value for x in whole if isinstance(x.value, str)]
    found = (a or b for text in texts for a, b in re.findall(r"\$\$([^$]+)\$\$|\$([^$]+)\$", text))
    return sorted({latex for latex in found if "%" not in latex})


def letters(text):
    return Counter(c for c in unicodedata.normalize("NFKD", text) if c.isalnum() and c not in "ˆˇ")


def lost(latex):
    """The words and the letters that the page shows and the text does not."""
    shown = [html.unescape(x) for x in re.findall(r">([^<]+)<", mathml(" ".join(latex.split())))]
    text = math_text(latex)
    words = [word for part in shown for word in re.findall("[A-Za-z]{2,}", part) if word not in text]
    return words + list(letters("".join(shown)) - letters(text))


def test_nothing_is_lost_of_our_own_mathematics():
    ours = our_mathematics()
    assert len(ours) > 200 and any(r"\det" in latex for latex in ours)
    assert {latex: lost(latex) for latex in ours if lost(latex)} == {}
    assert [latex for latex in ours if re.search(r"[\\\x01]|U\+", in_ascii(math_text(latex)))] == []


def test_every_command_that_a_catalog_may_use_leaves_its_trace():
    plain = re.compile(r"[bB]igg?[lr]?|math..|text(..)?|operatorname|boldsymbol|underline|\w+brace")
    for name in sorted(ALLOWED - UNSEEN):
        latex = rf"x \{name}{{p}}{{q}}" if not name.lower().startswith("big") else rf"x \{name}( p q"
        text = math_text(latex)
        assert lost(latex) == [] and "U+" not in in_ascii(text), name
        assert plain.fullmatch(name) or text.replace(" ", "") != "xpq", name


@pytest.mark.parametrize(
    ("latex", "text"),
    [
        (r"\det(a_{i+j})_{0 \le i,j \le n}", "det(a_(i+j))_(0 ≤ i,j ≤ n)"),
        (r"a \ne b \iff \neg c", "a ≠ b ⇔ ¬ c"),
        (r"2\sec x\tan\theta", "2 sec x tan θ"),
        (r"a \equiv b\pmod{p}", "a ≡ b (mod p)"),
        (r"n\bmod2", "n mod 2"),
        (r"a \not\equiv b \not= c", "a ≢ b ≠ c"),
        (r"\operatorname{lcm}(a,b)\operatorname*{rank}M", "lcm(a,b)rank M"),
        (r"n\text{ is odd}", "n is odd"),
        (r"\mathbf{word} \in \mathbb{Z}", "word ∈ ℤ"),
        (r"\sqrt[3]{1+z} + \sqrt{2}z", "(1+z)^(1/3) + √(2)z"),
        (r"\frac{1}{2}z + \frac{a+b}{c} - 3\tfrac12", "(1/2)z + (a+b)/c - 3(1/2)"),
        (r"\frac{a}{b}^2 = \dbinom{n}{k}", "(a/b)^2 = binomial(n, k)"),
        (r"\left\{ \|x\| \right.", "{ ‖x‖ "),
        (r"\overset{def}{=}", "=^(def)"),
        (r"x\unheard{of}{words} \nor y", "x unheard(of, words) nor y"),
        (r"\begin{cases}1 & \text{if so}\\0\end{cases}", "cases(1 & if so; 0)"),
        (r"\frac{open", "(open)/()"),
    ],
)
def test_how_it_reads(latex, text):
    assert math_text(latex) == text


def test_ascii_keeps_a_negation_and_names_a_sign():
    said = prose_text(
        r"$a \ne b$, $a \not\equiv b$, $n \notin S$, $\Gamma\lambda \to \infty$, Łukasiewicz, 木"
    )
    assert in_ascii(said) == "a != b, a not equiv b, n not in S, Gamma lambda -> infty, Lukasiewicz, [U+6728]"


def test_the_hankel_transform_is_a_determinant():
    assert "h(n) = det(a_(i+j))" in run("show", "--g", "m", "--part", "moments").stdout


def test_a_users_words_arrive_wherever_there_is_no_latex(tmp_path):
    name = r"$\gamma$-trees with $\gcd(a,b) \ne 2^n$ [100%]"
    said = "γ-trees with gcd(a,b) ≠ 2^n [100%]"
    write_catalog(tmp_path, f"  - {{id: x, name: '{name}', gamma: z}}\n", f"title: '{name}'\n")
    run("build", cwd=tmp_path)
    out = tmp_path / "build"
    assert said in run("list", cwd=tmp_path).stdout
    assert json.loads((out / "data/atlas.json").read_text())["members"][0]["name"] == said
    assert json.dumps(said) in (out / "site/assets/search-index.js").read_text(encoding="utf-8")
    assert said in (out / "site/families/x/array.html").read_text(encoding="utf-8").partition("</title>")[0]
    pdflatex(tmp_path, (out / "latex/atlas.tex").read_text(encoding="utf-8"))
    outline = re.sub(r"\\([0-7]{3})", lambda x: chr(int(x[1], 8)), (tmp_path / "paper.out").read_text())
    assert "gamma-trees with gcd(a,b) != 2^n [100%]" in outline.replace("\0", "").replace("\\", "")
