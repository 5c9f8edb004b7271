"""The prover on its own: the field, the changes of parameter, and the witnesses that it keeps."""

import random

import pytest
import sympy
from flint import fmpq

from riordan.algebra.parametrization.field import Field, NoProof
from riordan.formula.bind.scope import STANDARD
from riordan.formula.core.construct import compose
from riordan.formula.core.tree import Terms
from riordan.formula.expand.evaluate import lazy
from riordan.formula.write.printer import text
from riordan.proof.prover import Difference, decide, in_a_parameter
from riordan.proof.witness import SameInParameter, SameRoot, Witness
from riordan.series.scalars import symbols

VALUES = symbols(["a", "k"])
# From the tables of any textbook.
TRUE = [
    ("(1-z^2)^k", "(1-z)^k*(1+z)^k"),
    ("exp(a*log(1+z))", "(1+z)^a"),
    ("log((1+z)/(1-z))", "2*arctanh(z)"),
    ("sin(2z)", "2*sin(z)*cos(z)"),
    ("cosh(a*z)^2", "1 + sinh(a*z)^2"),
    ("arctan(2z/(1-z^2))", "2*arctan(z)"),
    ("T[k](z/(1+z)^k)", "1+z"),
    ("T(z*exp(-z))", "exp(z)"),
    ("T[-k]*T[k+1](-z)", "1"),
    ("P[k](z^2/(1+z))", "((1+z)^(k+1) - (1+z)^(-k))/z"),
    ("sqrt((1-z)^2)", "1-z"),
]


def read(formula):
    return STANDARD.read(formula, VALUES)


@pytest.mark.parametrize(("left", "right"), TRUE)
def test_a_true_identity_is_proved_and_no_neighbour_of_it(left, right):
    assert isinstance(decide(read(left), read(right)), Witness)
    for change in ("+ z^90", "+ a*z^50*log(1+z)", "+ k*(k-1)*z^3"):
        assert not isinstance(decide(read(left), read(right + change)), Witness)


@pytest.mark.parametrize(
    ("left", "right"),
    [("sqrt((z-1)^2)", "z-1"), ("C", "1/z - C + (2*z*C - 1)/z + z^70"), ("sqrt(z^2+z^3)", "-z*sqrt(1+z)")],
)
def test_another_branch_or_a_late_term_is_told_apart(left, right):
    assert in_a_parameter(read(left), read(right)) is None
    assert isinstance(decide(read(left), read(right)), Difference)


def test_the_witness_of_a_parametrization_can_be_checked():
    left = read("T[k]^2 + log(T[k])")
    witness = decide(left, read("(1 + z*T[k]^k)^2 - log(T[1-k](-z))"))
    assert isinstance(witness, SameInParameter)
    assert (lazy(compose(left, witness.z)).series(5) - lazy(witness.value).series(5)).vanishes


def test_the_witness_of_a_common_root_can_be_checked():
    witness = decide(STANDARD.read("1 + z*m"), STANDARD.read("C(z/(1+z))"))
    assert isinstance(witness, SameRoot)
    y, z = sympy.symbols("y z")
    polynomial = sympy.parse_expr(text(witness.polynomial), transformations="all")
    assert sympy.expand(polynomial - (z * y**2 - (1 + z) * y + 1 + z)) == 0


def test_lists_that_are_written_alike_are_not_proved_equal():
    listed = Terms(tuple(map(fmpq, (1, 1, 2, 5, 14))))
    assert decide(listed, listed) is None


@pytest.mark.parametrize("seed", range(8))
def test_the_laws_of_powers_hold_in_the_field_and_agree_with_the_terms(seed):
    choose, field = random.Random(seed), Field(("a", "k"), {})
    k, t = field.lift(VALUES["k"]), field.t
    x, y = ((1 + choose.randint(1, 5) * t) / (1 - choose.randint(1, 5) * t**2) for _ in range(2))
    e = VALUES["k"] * choose.randint(1, 3) + choose.randint(-2, 2)
    product = field.power(x * y, e)
    assert field.equal(product, field.power(x, e) * field.power(y, e))
    assert field.equal(field.log(product), field.lift(e) * (field.log(x) + field.log(y)))
    assert not field.equal(product, field.power(x, e) * field.power(y, e + 1) + k * t**9)
    assert (lazy(field.tree(product)).series(4) - lazy(field.tree(x * y)).series(4) ** e).vanishes


def test_the_field_refuses_what_is_no_power_series():
    field = Field((), {})
    for refused in (
        lambda: field.log(2 + field.t),
        lambda: field.exp(1 + field.t),
        lambda: field.leading(fmpq(0)),
    ):
        with pytest.raises(NoProof):
            refused()
