import random

import pytest
from flint import fmpq

from riordan import limits
from riordan.algebra.gamma.compiled import b_terms, is_plain
from riordan.arrays import constructions
from riordan.formula.bind.scope import STANDARD
from riordan.formula.expand.evaluate import lazy

VALUES = [fmpq(x) for x in (0, 0, 1, -1, 2, -2, 3, 7)] + [fmpq(1, 2), fmpq(-2, 3)]
TEXTS = (
    "1 + a*z + b*z^2 + c*z^3",
    "a + bx + cx^4",
    "b*z + a*c/b*(z-1)^2",
    "-(a - z)^2 (b + c z/3)",
    "z^a (b + cz)^2",
    "a^b + c",
)


def from_the_companion(text, values, n):
    array = constructions.from_g(constructions.solve_gamma(STANDARD.read(text, values), False))
    return lazy(array.b_function).series(n).coefficients(n)


@pytest.mark.parametrize("text", TEXTS)
def test_the_terms_are_those_of_the_general_route(text):
    chance, compared = random.Random(text), 0
    for _ in range(40):
        values, n = {name: chance.choice(VALUES) for name in "abc"}, chance.choice((1, 2, 3, 15, 15, 45))
        terms = b_terms(text, values, n)
        assert is_plain(text, values) == (terms is not None)
        if terms is not None:
            assert terms == from_the_companion(text, values, n), values
            compared += 1
    assert compared > 10


@pytest.mark.parametrize(
    ("text", "a"),
    [
        ("1 + a*z", -1),
        ("1 + z/a", 0),
        ("z^a", -1),
        ("z^a", 10**9),
        ("a^a + z", 0),
        ("1/(a + z)", 1),
        ("a*C", 1),
        ("1 + a*t", 1),
        ("1 + z", 1),
        ("1 + (a", 1),
    ],
)
def test_what_is_in_doubt_is_left_to_the_general_route(text, a):
    assert not is_plain(text, {"a": fmpq(a)})
    assert b_terms(text, {"a": fmpq(a)}, 5) is None


def test_a_lowered_limit_is_left_to_the_general_route():
    assert is_plain("z^5", {})
    with limits.applied(limits.changed("exponent=2")):
        assert not is_plain("z^5", {})
