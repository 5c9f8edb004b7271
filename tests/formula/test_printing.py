import pytest
from hypothesis import given, settings

from riordan import series
from riordan.catalog.prose import mathml
from riordan.formula.latex import latex
from riordan.formula.printer import explicit, text
from riordan.formula.scope import STANDARD
from strategies import vanishing


@pytest.mark.parametrize(
    ("source", "written", "typeset"),
    [
        ("1*z^1 + 0 - -3", "z+3", "z+3"),
        ("1/(1 - z - z^2)", "1/(1-z-z^2)", r"\frac{1}{1-z-z^{2}}"),
        ("C(z*C)^5*z", "zC(zC)^5", "zC^{5}(zC)"),
        ("C*(3 + z)", "C*(3+z)", r"C\cdot (3+z)"),
        ("-(z/(-2))*T[3]^2", "zT_3^2/2", r"\frac{zT_{3}^{2}}{2}"),
        ("(1-4z)^(-1/2)", "1/sqrt(1-4z)", r"\frac{1}{\sqrt{1-4z}}"),
        ("mt*exp(-z)", "mt exp(-z)", r"\tilde{m}e^{-z}"),
    ],
)
def test_formulas_as_an_author_sets_them(source, written, typeset):
    tree = STANDARD.read(source)
    assert (text(tree), latex(tree)) == (written, typeset)


@pytest.mark.parametrize(
    "source, printed", [("-log(-e^z+2)", "-log(2-exp(z))"), ("-z+1", "1-z"), ("-1-z", "-1-z")]
)
def test_a_difference_does_not_open_with_its_minus_sign(source, printed):
    assert text(STANDARD.read(source)) == printed


def test_a_long_fraction_can_break():
    assert r"\frac" not in latex(STANDARD.read("1/(" + "+".join(f"{n + 1}z^{n}" for n in range(30)) + ")"))


@settings(max_examples=80)
@given(vanishing)
def test_printed_text_reads_back_as_the_same_series(source):
    tree, terms = STANDARD.read(source), series(source).terms(8)
    assert series(text(tree)).terms(8) == series(explicit(tree)).terms(8) == terms
    assert mathml(latex(tree).replace(r"\allowbreak ", "")).startswith("<math")
