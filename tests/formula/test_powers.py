import pickle
import subprocess
import sys

import pytest
from flint import fmpq

from riordan.formula.bind.powers import coefficient_at
from riordan.formula.bind.scope import STANDARD
from riordan.series.scalars import NeedsSymbol, symbols

ELSEWHERE = """
import pickle, sys
from flint import fmpq
from riordan.formula.bind.powers import coefficient_at
from riordan.formula.write.printer import explicit
tree = pickle.load(sys.stdin.buffer)
print(explicit(tree), coefficient_at(tree.value, {"b": fmpq(2), "k": fmpq(3)}))
"""


def declared(written):
    names = ["b", "k"]
    while True:
        try:
            return STANDARD.bind(STANDARD.parse(written, "bk"), symbols(names))
        except NeedsSymbol as error:
            names.append(error.symbol)


@pytest.mark.parametrize(
    ("written", "value"),
    [("12^(k+1)", 12**4), ("(b^2-1)^k", 27), ("(-b)^(b*k)", 64), ("(2/b^2)^k", fmpq(1, 8))],
)
def test_a_power_takes_its_value_from_the_parameters(written, value):
    assert coefficient_at(declared(written).value, {"b": fmpq(2), "k": fmpq(3)}) == value


def test_a_power_keeps_its_meaning_in_another_process():
    stored = pickle.dumps(declared("4^k*(b+1)^k"))
    done = subprocess.run([sys.executable, "-c", ELSEWHERE], input=stored, capture_output=True, check=True)
    assert done.stdout.split() == [b"2^(2*k)*(b+1)^k", b"1728"]
