"""Square roots of numbers that cancel. The terms are PARI/GP's, which computes with real numbers here."""

import subprocess
from fractions import Fraction
from math import factorial

import pytest

import plain
from riordan import RiordanError, series
from riordan.formula.bind.scope import STANDARD
from riordan.formula.write.printer import explicit
from support import integers, show, tool

RATIONAL = [
    "(sqrt(2)*z-1)^13+(-sqrt(2)*z-1)^13",
    "(sqrt(2)*z-1)^(-15)+(-sqrt(2)*z-1)^(-15)",
    "((sqrt(5)+z)^20-(z-sqrt(5))^20)/sqrt(5)",
    "cot(sqrt(2)*z)*z*sqrt(2)",
    "(tan(z+sqrt(3)*z)-tan(z-sqrt(3)*z))*sqrt(3)",
    "arctan(z^2+sqrt(3)*z)+arctan(z^2-sqrt(3)*z)",
    "log((1+sqrt(2)*z)/(1-sqrt(2)*z))/sqrt(8)",
    "exp(sinh(sqrt(2)*z)/sqrt(2))",
    "cosh((sqrt(2)+sqrt(3))*z)*cosh((sqrt(2)-sqrt(3))*z)",
    "sqrt(2)*sqrt(3)*sqrt(6+z)",
    "sqrt(3-2*sqrt(2)+z)*sqrt(3+2*sqrt(2)+z)",
    "sqrt(4+sqrt(7)*z)+sqrt(4-sqrt(7)*z)",
    "(1+z)^sqrt(2)+(1+z)^(-sqrt(2))",
    "1/(sqrt(2)+sqrt(3)+z)+1/(sqrt(2)-sqrt(3)+z)+1/(sqrt(3)-sqrt(2)+z)+1/(z-sqrt(2)-sqrt(3))",
]


def test_the_terms_are_those_of_real_arithmetic_and_the_formula_reads_back():
    script = "default(realprecision, 200)\ncot(x) = 1/tan(x);\narctan(x) = atan(x);\nz = 'z + O('z^16);\n"
    script += "".join(f"s = {x}; print(vector(9, n, bestappr(polcoef(s, n-1), 10^40)))\n" for x in RATIONAL)
    lines = subprocess.run(
        [tool("gp"), "-qf"], input=script, capture_output=True, text=True
    ).stdout.splitlines()
    for written, line in zip(RATIONAL, lines, strict=True):
        terms = [Fraction(x) for x in line.strip("[]").split(",")]
        assert series(written).terms(9) == terms, written
        assert series(explicit(STANDARD.read(written))).terms(9) == terms, written


@pytest.mark.parametrize(
    ("written", "terms"),
    [
        ("C(sqrt(2)*z)+C(-sqrt(2)*z)", [2, 0, 2 * 2 * 2, 0, 2 * 14 * 4, 0, 2 * 132 * 8]),
        ("(sqrt(2)*z-1)^(1/3)+(-sqrt(2)*z-1)^(1/3)", [-2, 0, Fraction(4, 9)]),
        ("sinh(sqrt(2*z))/sqrt(2*z)", [1, Fraction(2, 6), Fraction(4, 120)]),
        ("U[3](sqrt(2)*z)*sqrt(2)", [0, -8, 0, 32, 0]),
        ("sum((1+sqrt(2))^k*z^k + (1-sqrt(2))^k*z^k, k=0..4)", [2, 2, 6, 14, 34, 0]),
    ],
)
def test_surds_pass_through_other_series(written, terms):
    assert series(written).terms(len(terms)) == terms


@pytest.mark.parametrize(
    ("written", "cause"),
    [
        ("sqrt(sqrt(2)*z-1)+sqrt(-sqrt(2)*z-1)", "not real"),
        ("sqrt(1-sqrt(2)+z)*sqrt(-1-sqrt(2)+z)", "not real"),
        ("log(sqrt(2)*z-1)+log(-sqrt(2)*z-1)", "rational coefficients only"),
        ("sqrt(3-2*sqrt(2)+z)+sqrt(3+2*sqrt(2)+z)", "z\\^0 is not rational"),
        ("1+sqrt(2)*z^5-sqrt(3)*z^5", "z\\^5 is not rational"),
    ],
)
def test_what_is_not_real_or_not_rational_is_refused(written, cause):
    with pytest.raises(RiordanError, match=cause):
        series(written).terms(8)


def test_the_search_for_a_formula_gives_up_on_an_irrational_root():
    record = show("--g", "exp(sinh(sqrt(2)*z)/sqrt(2))", "--exponential")
    sinh = [Fraction(2 ** (n // 2) * (n % 2), factorial(n)) for n in range(10)]
    assert integers(record["g"])[:10] == [c * factorial(n) for n, c in enumerate(plain.exp(sinh))]
