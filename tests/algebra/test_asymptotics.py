from fractions import Fraction
from math import e, gamma, log, pi, sqrt

import pytest

from riordan import series
from riordan.algebra.asymptotics.growth import growth
from riordan.formula.bind.scope import STANDARD

PHI = (1 + sqrt(5)) / 2


@pytest.mark.parametrize(
    ("text", "base", "constant", "exponent"),
    [
        ("1/(1-z-z^2)", PHI, PHI / sqrt(5), "0"),
        ("1/(1+2z)^3", -2, 1 / 2, "2"),
        ("C", 4, 1 / sqrt(pi), "-3/2"),
        ("z^2*C(-z)", -4, 1 / (16 * sqrt(pi)), "-3/2"),
        ("m", 3, sqrt(27 / (4 * pi)), "-3/2"),
        ("T_3", 27 / 4, sqrt(3 / pi) / 4, "-3/2"),
        ("1/sqrt(1-4z)", 4, 1 / sqrt(pi), "-1/2"),
        ("(1-9z)^(-1/3)", 9, 1 / gamma(1 / 3), "-2/3"),
        # The pole at 2/9 is nearer than the branch point; with the other sign it is on the other sheet.
        ("1/(1-3zC)", 9 / 2, 1 / 2, "0"),
        ("1/(1+zC)", 4, -1 / (9 * sqrt(pi)), "-3/2"),
    ],
)
def test_known_asymptotics(text, base, constant, exponent):
    found = growth(STANDARD.read(text))
    assert found.sign * float(found.rate) == pytest.approx(base, rel=1e-9)
    assert (float(found.constant), str(found.exponent)) == (pytest.approx(constant, rel=1e-9), exponent)


@pytest.mark.parametrize(
    ("text", "rate"), [("C(z^2)", 2), ("1/(1-z+2z^2)", sqrt(2)), ("1/(1-2z) + 3/(1+2z)", 2)]
)
def test_several_dominant_singularities_give_the_rate_alone(text, rate):
    found = growth(STANDARD.read(text))
    assert (float(found.rate), found.constant) == (pytest.approx(rate), None)


@pytest.mark.parametrize("text", ["1+z^3", "exp(z)", "C + 1/(10^200*(1-5z))"])
def test_otherwise_nothing_is_said(text):
    found = growth(STANDARD.read(text))
    assert found is None or float(found.rate) == pytest.approx(5)


def test_every_asymptotic_form_in_the_catalog_is_approached(members):
    """At n = 2,000, far beyond the terms on which the generator tests it."""
    seen, n = set(), 2000
    for member in members.values():
        for found in (member[name] for name in "gfB"):
            said, text = found["asymptotics"], found["closed_form"]
            if (
                said
                and said["constant"]
                and text
                and found["recurrence"]
                and text not in seen
                and len(seen) < 80
            ):
                seen.add(text)
                term = Fraction(series(text).terms(n + 1)[n])
                size = log(abs(term.numerator)) - log(term.denominator)
                size -= n * log(float(said["rate"])) + float(Fraction(said["exponent"])) * log(n)
                assert (1 if term > 0 else -1) * e**size == pytest.approx(
                    float(said["constant"]), rel=0.25
                ), text
    assert len(seen) == 80
