"""What a manuscript states is checked, and what it does not state accuses nobody."""

from math import comb

import pytest

from manuscripts import ballots, binomials, changed, display, findings, tex
from riordan.oeis.store import Copy
from support import bulk_files, run

PASCAL, SQUARE, INVERSE, BALLOTS = binomials(1), binomials(2), binomials(-1), ballots()
PAIR = r"\left(\frac{1}{1-x}, \frac{x}{1-x}\right)"
BAND = [[int(0 <= k - n <= 1) for k in range(6)] for n in range(6)]
ONES = [[int(k <= n + 1) for k in range(6)] for n in range(6)]
POLYNOMIALS = [[f"{comb(n, k)}r^{{{n - k}}}" for k in range(n + 1)] for n in range(5)]

# Each has a place for the matrix that it speaks of.
STATED = [
    (f"The array ${PAIR}$ begins \\[@\\]", PASCAL),
    (f"Consider \\[{PAIR},\\] whose first few rows are \\begin{{equation*}}@\\end{{equation*}}", PASCAL),
    (f"Thus ${PAIR}$ is a pseudo-involution. It begins $$@$$", PASCAL),
    (f"\\begin{{align}} P &= {PAIR} \\\\ &= @ \\end{{align}}", PASCAL),
    (f"\\[@ = {PAIR}.\\]", PASCAL),
    (f"Let $P = {PAIR}$. Then \\[P = \\left(@\\right).\\]", PASCAL),
    (f"Let $P$ be the Riordan array ${PAIR}$. Then \\[P^{{-2}} = @\\]", binomials(-2)),
    (f"The inverse of ${PAIR}$ begins \\[@\\]", INVERSE),
    (f"The array ${PAIR}$ has production matrix \\[@\\]", BAND),
    (f"We have \\[{tex(BALLOTS)}\\] Its production matrix is \\[@\\]", ONES),
    (f"\\[A = {tex(PASCAL)}, \\quad B = {tex(SQUARE)}.\\] So \\[A^{{-1}} \\cdot B^2 = @\\]", binomials(3)),
    (f"\\[{PAIR}\\cdot{PAIR} = @\\]", SQUARE),
    (r"The exponential array $[e^{2t}, t]$ begins \[@\]", SQUARE),
    (r"The exponential Riordan array $(e^x, x)$ begins \[@\]", PASCAL),
    (r"Let $g(z) = \frac{1}{1-2z}$ and $f = zg$. The array $(g(z), f(z))$ starts \[@\]", SQUARE),
    (r"Let $y = 1 + xy^2$. Then $(y, xy)$ is \[@\]", BALLOTS),
    (r"Let $T_k = 1 + zT_k^k$. Then $(T_2, zT_2)$ is \[@\]", BALLOTS),
    (r"The array $(c(x), xc(x))$, where $c(x) = \frac{1-\sqrt{1-4x}}{2x}$, begins \[@\]", BALLOTS),
    (
        r"The array $(u, xu)$ begins \[@,\] where $u$ is the generating function of the Catalan numbers.",
        BALLOTS,
    ),
    (f"\\[@\\] This is the Riordan array ${PAIR}$.", PASCAL),
    (r"The Riordan array with $d(t) = 1/(1-t)$ and $h(t) = t/(1-t)$ is \[@\]", PASCAL),
    (f"\\[{PAIR} = \\pause\\scalebox{{0.8}}{{$@$}}\\]", PASCAL),
    (f"\\begin{{align*}}{PAIR} &= @ & (1/(1-2x), x/(1-2x)) &= {tex(SQUARE)}\\end{{align*}}", PASCAL),
    (f"The array ${PAIR}$ has production matrix \\[@\\]", [row[:4] for row in BAND[:4]]),
    (
        f"\\[{tex(binomials(1, 4))} {tex(binomials(1, 4))}^T = @\\]",
        [[comb(n + k, k) for k in range(4)] for n in range(4)],
    ),
    (r"For $r=2$, the array $(1/(1-rx), x/(1-rx))$ begins \[@\]", SQUARE),
    (r"The array $(1/(1-rx), x/(1-rx))$ begins \[@\]", POLYNOMIALS),
    (r"\newcommand{\ra}[2]{\left(#1,#2\right)} $\ra{1/(1-x)}{x/(1-x)}$ begins \[@\]", PASCAL),
]


@pytest.mark.parametrize(("text", "rows"), STATED, ids=[x[0][:50] for x in STATED])
def test_a_statement_is_checked_in_each_entry(text, rows):
    assert findings(text.replace("@", tex(rows))).keys() == {"checked"}
    last = len(rows) - 1
    for n, k in ((0, 0), (last - 1, 0), (last, 0), (last, 1), (3, 2)):
        (slip,) = findings(text.replace("@", tex(changed(rows, n, k, 99))))["slip"]
        line = text[: text.index("@")].count("\n") + 2 + n
        assert slip.startswith(f"{line}: row {n}, column {k} is 99; ")
        assert isinstance(rows[n][k], str) or f"; {rows[n][k]} belongs" in slip


@pytest.mark.parametrize("heading", [r"\section{More on it}", r"\begin{example}[Pascal again]", r"\item"])
def test_a_heading_is_no_part_of_the_sentence(heading):
    assert "slip" in findings(f"{heading} The array ${PAIR}$ begins{display(SQUARE)}")


def test_any_one_entry_is_found():
    for n, k in ((i, j) for i in range(7) for j in range(i + 1)):
        wrong = display(changed(BALLOTS, n, k, BALLOTS[n][k] + 1))
        (slip,) = findings(f"With $C = 1+zC^2$, the array $(C, zC)$ begins {wrong}")["slip"]
        assert f"row {n}, column {k} is {BALLOTS[n][k] + 1}; {BALLOTS[n][k]} belongs" in slip


@pytest.mark.parametrize(
    "text",
    [
        f"The Hankel matrix of the row sums of ${PAIR}$ begins",
        f"Multiplying by ${PAIR}$ gives",
        f"The product of ${PAIR}$ and $(1, x/(1-x))$ is",
        f"Unlike ${PAIR}$, our array begins",
        f"The array ${PAIR}$ is well known, and the matrix $[c_{{n,k}}]$ begins",
        f"The array ${PAIR}$ is the inverse of",
        f"The triangle whose inverse is the Riordan array ${PAIR}$ begins",
        f"We work modulo 2. The array ${PAIR}$ begins",
        r"The array $(C, zC)$ begins",
        r"The array $(F, zF)$, where $F$ counts our trees, begins",
        r"The array $(g, \Xi(x))$ begins",
        r"Let $g = 1/(1-x)$. Now let $g$ be the series of our trees. The array $(g, xg)$ begins",
        r"Let $g = 1/(1-x)$. \section{Trees} The array $(g, xg)$ begins",
    ],
)
def test_what_cannot_be_told_is_not_checked(text):
    assert findings(text + display(binomials(5))).keys() == {"not checked"}


def test_a_letter_is_a_standard_series_only_by_definition_or_agreement():
    assert "checked" in findings("The array $(C, zC)$ begins" + display(BALLOTS))
    assert "slip" not in findings("The array $(C, zC)$ begins" + display(changed(BALLOTS, 6, 0, 1)))
    assert "slip" in findings("Let $C = 1/(1-z)$. The array $(C, zC)$ begins" + display(BALLOTS))


def test_a_statement_answers_a_question(known):
    near_pascal = display(changed(PASCAL, 5, 1, 4))
    assert "question" in findings(near_pascal, known)
    assert findings(r"$(\frac{1}{1-x}, \frac{x}{1-x} - x^5)$ begins" + near_pascal, known).keys() == {
        "checked"
    }


def test_the_other_kind_is_a_question():
    assert (
        "only read as an exponential array" in findings("$(e^x, x)$ begins" + display(PASCAL))["question"][0]
    )


def test_a_slip_in_a_factor_is_not_laid_to_the_product():
    (slip,) = findings(f"\\[{tex(changed(PASCAL, 3, 2, 4))} {tex(PASCAL)} = {tex(SQUARE)}\\]")["slip"]
    assert slip == "5: row 3, column 2 is 4; 3 belongs there"


def test_a_band_matrix_is_not_cut_off_in_a_product():
    beheaded = [(row + [0] * 6)[:6] for row in binomials(1, 7)[1:]]
    assert findings(f"\\[{tex(PASCAL)} {tex(BAND)} = {tex(beheaded)}\\]").keys() == {"checked"}
    # The last row of this product needs a seventh row of Pascal's triangle.
    product = [[comb(n, k) + comb(n + 1, k) for k in range(6)] for n in range(6)]
    assert findings(f"\\[{tex(BAND)} {tex(PASCAL)} = {tex(product)}\\]").keys() == {"checked"}


def test_an_equation_between_pairs():
    assert "checked" in findings(rf"${PAIR}^{{-1}} = (1/(1+x), x/(1+x))$")
    wrong = rf"${PAIR}^{{-1}} = (1/(1-x), x/(1+x))$"
    assert "row 1, column 0" in findings(f"In the Riordan group, {wrong}")["slip"][0]
    assert findings(wrong).keys() == {"not checked"}


@pytest.mark.parametrize(
    "text",
    [
        r"\frac{1}{1-x-x^2} = 1 + x + 2x^2 + @x^3 + \cdots",
        r"1 + t + 2t^{2} + @t^{3} + O(t^4) = \frac{1}{1-t-t^2}",
        r"\tan z + z^3/3 + z^3 \cdot\frac{7}{3} = z + @z^3 + \frac{2z^5}{15} + \dots",
        r"\sum_{n\ge 0} n x^n &= x + 2x^2 \\ &\quad + @x^3 + 4x^4 + \ldots",
        r"e^{e^x-1} = 1 + x + 2\frac{x^2}{2!} + (2+@)\frac{x^3}{3!} + \cdots",
        r"\frac{1}{(1-ax)^3} = 1 + @ax + 6a^2x^2 + ...",
        r"m = 1+zm+z^2m^2, \qquad 2m = 2 + 2z + (1+@)z^2 + 8z^3+\cdots",
        r"F(x) = \frac{1}{1-x-x^2} = 1 + x + 2x^2 + @x^3 + \cdots",
    ],
)
def test_expansions(text):
    assert findings(f"\\[{text.replace('@', '3')}\\]").keys() == {"checked"}
    assert len(findings(f"\\[{text.replace('@', '4')}\\]")["slip"]) == 1


@pytest.mark.parametrize(
    "text",
    [
        r"f = 1/(1-x), f^{(2)}(x) = 2 + 6x + 12x^2 + \cdots",
        r"C = 1 + 2z + 7z^2 + \cdots",
        r"\frac{1}{1-x-x^2} = 1 + (x+x^2) + (x+x^2)^2 + \cdots",
        r"\frac{1-x^{n+1}}{1-x} = 1 + x + \cdots + x^n",
        r"\frac{1}{1-3x} \equiv 1 + x + x^2 + \cdots \pmod 2",
        r"\frac{1}{1-x} = a_0 + a_1x + a_2x^2 + \cdots",
        r"\frac{1}{1-x} = 1 + ax + bx^2 + \cdots",
        r"\frac{1}{1-x} = -\frac1x - \frac1{x^2} - \cdots",
    ],
)
def test_what_is_no_claim_about_terms(text):
    assert findings(f"${text}$").keys() <= {"not checked"}


@pytest.fixture
def copy(tmp_path):
    motzkin = [1, 1, 2, 4, 9, 21, 51, 127, 323, 835]
    run(
        "oeis",
        "update",
        "--from",
        bulk_files(tmp_path / "bulk", {"A001006": motzkin}),
        env={"RIORDAN_CACHE": tmp_path},
    )
    return Copy(tmp_path / "oeis.sqlite")


@pytest.mark.parametrize(
    ("text", "level"),
    [
        (r"$1, 1, 2, 4, 9, 21, \ldots$ (\seqnum{A001006})", "checked"),
        (r"A001006 begins $2, 4, 9, 21, 51$.", "checked"),
        (r"$1, -1, 2, -4, 9, -21$ is a signed A001006.", "checked"),
        (r"$0, 1, 1, 2, 4, 9, 21, 51, 127, 323, 835, 2188$ (A001006)", "checked"),
        (r"The sequence \seqnum{A001006} begins \[1, 1, 2, 4, 9, 12, 51.\]", "slip"),
        (r"$1, 1, 2, 4, 9, 51, 127, 323$ (A001006).", "not checked"),
        (r"$1, 1, 2, 5, 14, 42$ (OEIS A001006).", "not checked"),
        (r"We get $1, 1, 2, 4, 9, -21, 51$; see A001006 for more.", "slip"),
        (r"We get \[1, 1, 2, 4, 9, 12, 51.\] This is A001006.", "slip"),
        (r"$1, 1, 2, 4, 9, 12, 51$ \cite[A001006]{oeis}", "slip"),
        (r"\begin{tabular}{ll} A001006 & $1, 1, 2, 4, 9, 12, 51$ \\ A000012 & ones \end{tabular}", "slip"),
        (r"The inverse binomial transform of $1, 2, 5, 14, 42, 132$ is A001006.", "not checked"),
        (r"$2, 1, 2, 4, 9, 21, 51$ (A001006)", "question"),
        (r"The partial sums of A001006 are $1, 2, 4, 8, 17, 38$.", "not checked"),
        (r"$1, 1, 2, 4, 9, 21, 51, 127, 324$ differs from A001006.", "not checked"),
        (r"$1, 1, 2, 5, 14, 42$ (A000108)", "not checked"),
    ],
)
def test_lists(copy, text, level):
    assert findings(text, copy=copy).keys() == {level}
    assert "no local copy" in findings(text)["not checked"][0]
