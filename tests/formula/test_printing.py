import random
from fractions import Fraction

import pytest
from flint import fmpq
from hypothesis import given, settings

from riordan import RiordanError, series
from riordan.catalog.prose import mathml
from riordan.formula.bind.scope import STANDARD
from riordan.formula.core.construct import add
from riordan.formula.core.tree import Z
from riordan.formula.write.latex import latex
from riordan.formula.write.printer import explicit, text
from riordan.series.scalars import symbols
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


def printings(tree, parameters=(), unknown="y"):
    known = {"unknown": unknown, "parameters": frozenset(parameters)}
    wide = latex(tree, **known)
    # A page offers the LaTeX for copying without its places to break.
    copied = wide.replace(r"\allowbreak ", "")
    return text(tree, **known), explicit(tree, **known), wide, latex(tree, narrow=True, **known), copied


@settings(max_examples=80)
@given(vanishing)
def test_printed_text_reads_back_as_the_same_series(source):
    tree, terms = STANDARD.read(source), series(source).terms(8)
    for printed in printings(tree):
        assert series(printed).terms(8) == terms, printed
    assert mathml(latex(tree).replace(r"\allowbreak ", "")).startswith("<math")


@pytest.mark.parametrize(
    ("source", "names", "written", "typeset"),
    [
        ("a*c*z + 2*z*C^2", "a c", "acz+2zC^2", "acz+2zC^{2}"),
        ("1/(1-m*t*z)", "m t", "1/(1-m t z)", r"\frac{1}{1-m t z}"),
        ("t*m*z", "t m", "tmz", "tmz"),
        ("l*n*z", "l n", "l n z", r"\ell nz"),
        ("s*i*n*z", "s i n", "s i n z", "s i n z"),
        ("a*b*z + ab", "a b ab", "a b z+ab", r"a b z+\mathit{ab}"),
        ("a*z", "a az", "a z", "a z"),
        ("k*alpha*a1*z", "k alpha a1", "k alpha a1 z", r"k\alpha\mathit{a1}z"),
        ("l*ell*epsilon", "l ell epsilon", "l ell epsilon", r"\ell\mathit{ell}\varepsilon"),
        ("e*exp(z)", "e", "e exp(z)", r"e\exp(z)"),
        ("O*(1+z)", "O", "O*(1+z)", r"O\cdot (1+z)"),
        ("m*t[2]", "", "m t_2", "m t_{2}"),
        ("(1+z)^C*(2+z)", "", "(1+z)^C*(2+z)", r"(1+z)^{C}\cdot (2+z)"),
    ],
)
def test_letters_touch_where_they_spell_no_name(source, names, written, typeset):
    tree = STANDARD.read(source, symbols(names.split()))
    assert (text(tree), latex(tree)) == (written, typeset)


def test_parameters_that_the_tree_lacks():
    tree = STANDARD.read("a*b*exp(e*z)", {**symbols(["a", "b"]), "e": fmpq(2)})
    assert (text(tree), latex(tree)) == ("ab exp(2z)", "abe^{2z}")
    known = frozenset({"ab", "e"})
    assert (text(tree, parameters=known), latex(tree, parameters=known)) == ("a b exp(2z)", r"a b\exp(2z)")


@pytest.mark.parametrize(
    ("source", "terms"),
    [
        ("C(2z)", [1, 2, 8, 40]),
        ("T[3](2z)^2", [1, 4, 28, 240]),
        ("compose(rev(z-z^2), 2z)", [0, 2, 4, 16]),
        ("hat(zC)*(1+z)", [0, 1, 2, 1]),
        (f"{7**90}z", [0, 7**90, 0, 0]),
        ("g = z + g^2", [1, -1, -1, -2]),
    ],
)
def test_every_printing_has_these_terms(source, terms):
    for printed in printings(STANDARD.read(source), unknown="g"):
        assert series(printed).terms(4) == terms, printed


def test_an_equation_does_not_swallow_what_is_added_to_its_solution():
    for printed in printings(add(STANDARD.read("y = 1 + z*y^2"), Z)):
        with pytest.raises(RiordanError):
            series(printed)


@pytest.mark.parametrize(
    "source",
    [
        "sum(binomial(2j, j)/(j+1)*z^j, j=0..k)",
        "z*sum(l!*z^l, l=1..k)*(1+z) - sum(sum(i*z^j, i=0..j), j=0..k)^2",
        "sum(exp(e*z), e=0..k)",
        "T[k]*k*z^2*k*w[k,2k](k*z)*T[k-1]^k*(1+z)",
    ],
)
def test_a_formula_as_it_was_written_reads_back(source):
    for printed in printings(STANDARD.parse(source, ["k"])):
        assert series(printed, k=3).terms(6) == series(source, k=3).terms(6), printed


AWKWARD = [
    names.split()
    for names in (
        *("m t", "l n", "s i n", "e x2 p", "l o g1 ell", "h a t", "r e v", "a b ab", "a a1 az", "k zC kz"),
        *("mt alpha O", "epsilon varepsilon pi", "c o s ec", "circ frac left", "a e ae ze", "k T3 Tk"),
    )
]


def _random_formula(choose, names):
    """A series that starts with 0. Every `*` and bracket is written, so the source can be read one way."""
    hidden = set(names)
    standard = [x for x in "C m mt s r T[3] t[2] T[-1] w[2,3]".split() if x.partition("[")[0] not in hidden]

    def constant():
        product = "*".join(name for name in names if choose([True, True, False])) or "2"
        name = choose(names)
        return choose([product, product, f"{name}^2*{product}", f"({product}+1)", f"{name}/3", f"(-{name})"])

    def unit(depth):
        h, name = small(depth), choose(names)
        return choose(
            [
                *(choose(standard), f"{choose(standard)}({h})", f"{choose(standard)}({h})^2", f"T[{name}]"),
                *(f"(1+{h})", f"exp({h})", f"sqrt(1+{h})", f"(1-{h})^({name})", f"1/(1-{h})", f"sech({h})"),
                *(f"(1+{h})^({choose(standard)})", f"P[2]({name}+{h})", f"compose(C^2*(1+z), {h})"),
            ]
        )

    def small(depth):
        if depth == 0:
            return f"{constant()}*{choose(['z', 'z', 'z^2'])}"
        h, k, u, v = small(depth - 1), small(depth - 1), unit(depth - 1), unit(depth - 1)
        return choose(
            [
                *(f"{h}*{u}", f"{h}*{u}*{v}", f"({h}-{k})", f"{h}*{u}/({v})", f"log(1+{h})", f"sin({h})*{u}"),
                *(f"rev(z+z*{h})*{u}", f"hat(z*C)*{u}", f"compose(hat(z+z*{h}), {k})"),
            ]
        )

    return small(choose([1, 1, 2]))


@pytest.mark.parametrize("names", AWKWARD, ids=" ".join)
def test_formulas_read_back_whatever_the_parameters_are_called(names):
    choose = random.Random(" ".join(names)).choice
    values = dict(zip(names, (2, 3, 5, Fraction(7, 2))))
    for _ in range(8):
        source = f"{names[-1]}*{_random_formula(choose, names)}"
        terms = series(source, **values).terms(6)
        # One parameter may have its value, as in a member, and then the tree does not tell all names.
        fixed = choose([[], [choose(names[:2])]])
        bound = symbols([name for name in names if name not in fixed]) | {x: fmpq(values[x]) for x in fixed}
        for printed in printings(STANDARD.read(source, bound), names if fixed else ()):
            assert series(printed, **values).terms(6) == terms, (source, printed)
