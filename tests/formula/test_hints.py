"""Following a hint must not give another series in silence."""

import re

import pytest

from riordan import RiordanError, series
from riordan.formula.bind.scope import Definition, Scope
from riordan.formula.core.standard import STANDARD_SERIES
from riordan.formula.core.tree import Z


def refusal(text, **values):
    with pytest.raises(RiordanError) as caught:
        series(text, **values).terms(5)
    return caught.value.message.partition("\n")[0]


@pytest.mark.parametrize(
    ("text", "key"),
    [
        ("f(x)", ("F", 0)),
        ("M(x)", ("m", 0)),
        ("V*z", ("v", 1)),
        ("Mt", ("mt", 0)),
        ("Catalan(x)", ("C", 0)),
        ("1/(1-t*z)", ("t", 1)),
        ("w[2]", ("w", 2)),
        ("C[2]", ("C", 0)),
        ("T[2,3]", ("T", 0)),
        ("T[2,3]", ("T", 1)),
    ],
)
def test_a_hint_says_what_the_series_is(text, key):
    _, source, about = STANDARD_SERIES[key]
    assert f"{source} ({about})" in refusal(text)


@pytest.mark.parametrize(
    ("text", "ending"),
    [
        ("1/(1-kx)", "'kx'; if k is a parameter, declare it"),
        ("1/(1-az)", "'az'; if a is a parameter, declare it"),
        ("1 + kzC", "'kzC'; if k is a parameter, declare it"),
        ("1/(1-E*z)", "'E'; if E is a parameter, declare it"),
        ("U(z)", "second kind; if U is a parameter, declare it; the variable is z or x"),
        ("arccos(z)", "'arccos'"),
        ("acosh(1+z)", "'acosh'"),
        ("sinc(z)", "'sinc'"),
        ("cbrt(1+z)", "'cbrt'"),
        ("log2(1+z)", "'log2'"),
        ("Hat(z+z^2)", "did you mean 'hat', the pseudo-inverse?"),
        ("sqtr(1+z)", "did you mean 'sqrt'?"),
    ],
)
def test_hints_for_other_names(text, ending):
    assert refusal(text).endswith(ending)


def test_a_name_is_described_as_what_it_is_here():
    assert refusal("1/(1-M*z)", m=2).endswith("did you mean 'm'?")
    scope = Scope([("F", 0)])
    scope.own["F", 0] = Definition("F", (), Z)
    with pytest.raises(RiordanError, match="'F', a series that the catalog defines"):
        scope.read("f(x)")


def test_no_product_is_offered_to_one_who_writes_arguments():
    assert refusal("A(x) = 1 + x*A(1-x)").endswith("does not start with 0")


@pytest.mark.parametrize(("inner", "product"), [("g-1", "g*(g-1)"), ("z+g", "g*(z+g)"), ("k+1", "g*(k+1)")])
def test_a_product_is_offered_as_a_different_thing(inner, product):
    message = refusal(f"g = 1 + z*g({inner})", k=2)
    assert "a different thing from the composition" in message
    assert message.endswith(f"write {product}")


def test_a_product_is_offered_for_a_sum_only_where_the_composition_is_undefined():
    assert refusal("C(3+zC^2)").endswith("the composition: if you mean it, write C*(3+zC^2)")
    for text in ("C(1/z)", "C(C)", "C(2)", "C(exp(z))", "C(1/(1-z))"):
        assert refusal(text).endswith("does not start with 0")


def test_both_readings_read_as_they_are_meant():
    values = {"a": 2, "b": 3, "ab": 5}
    readings = re.search("as (.*) or as (.*);", refusal("z/a b", **values)).groups()
    assert [6 * series(reading, **values).terms(2)[1] for reading in readings] == [1, 9]
