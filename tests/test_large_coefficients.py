"""Random formulas with coefficients up to 10^6, signs, surds and O-terms, against PARI/GP and `plain`.

For a larger sample, run this file: `python tests/test_large_coefficients.py FIRST_SEED COUNT`.
"""

import random
import subprocess
import sys
from fractions import Fraction

import pytest

import plain
from support import show, tool

TERMS = 10
# PARI/GP computes with real numbers, from which fractions of this size can be told.
PREAMBLE = f"""default(realprecision, 3000);
z = 'z + O('z^{TERMS + 4});
C(x) = 2/(1 + sqrt(1 - 4*x));
terms(s) = vector(min({TERMS}, serprec(s, 'z)), n, bestappr(polcoef(s, n - 1) + 0., 10^1000));
"""


def _number(draw):
    return f"({draw.choice((-1, 1)) * draw.randint(1, 10 ** draw.choice((1, 3, 6, 6)))})"


def _small(draw):
    """A series that starts with 0."""
    return f"({_number(draw)}*z + {_number(draw)}*z^{draw.randint(2, 4)})"


def _with_surds(draw):
    """The mean of two conjugates, or their difference over the root."""
    root = f"sqrt({draw.choice((2, 3, 5, 8, 12, draw.randint(2, 10**6)))})"
    a, b, n = _number(draw), _number(draw), draw.choice((-14, -3, 2, 13))
    forms = [f"({a}*z + {b}*R*z - 1)^({n})", f"1/({a} + {b}*R + z)", f"exp({a}*z + {b}*R*z^2)"]
    forms += [f"sqrt(4 + {a}*z^2 + {b}*R*z)", f"sin({a}*z + {b}*R*z)", f"C({b}*R*z)", f"log(1 + {b}*R*z)"]
    form = draw.choice(forms)
    one, other = form.replace("R", root), form.replace("R", f"(-{root})")
    return draw.choice((f"({one} + {other})", f"(({one} - {other})/{root})"))


def _unit(draw, depth):
    """A series that starts with 1."""
    if depth:
        return f"({_unit(draw, depth - 1)}){draw.choice('*/')}({_unit(draw, 0)})"
    x = _small(draw)
    forms = [f"1 + {x}", f"1/(1 - {x})", f"sqrt(1 + {x})", f"C({x})", f"exp({x})", f"(1 + {x})^(-2/3)"]
    forms += [f"1 + {_number(draw)}*z + z^2*{_with_surds(draw)}" for _ in range(3)]
    return draw.choice([*forms, f"1 + {x} + O(z^{draw.randint(6, 9)})"])


def formula(seed):
    draw = random.Random(seed)
    return _unit(draw, draw.randint(0, 1))


def check(written):
    script = PREAMBLE + f"print(terms({written.replace('O(z', 'O(' + chr(39) + 'z')}))\n"
    line = subprocess.run([tool("gp"), "-qf"], input=script, capture_output=True, text=True).stdout
    g = [Fraction(x) for x in line.strip().strip("[]").split(",")]
    record = show("--g", written)
    found = {name: [Fraction(x) for x in record[name]["terms"]] for name in ("g", "f", "B")}
    f = plain.companion(g)
    for name, expected in (("g", g), ("f", f), ("B", plain.b_sequence(f))):
        # With an O-term there must be just as many terms as it determines.
        assert (found[name] if "O(" in written else found[name][: len(expected)]) == expected, (name, written)


@pytest.mark.parametrize("seed", range(8))
def test_g_f_and_b_agree_and_show_does_not_crash(seed):
    check(formula(seed))


if __name__ == "__main__":
    first, count = map(int, sys.argv[1:])
    for seed in range(first, first + count):
        print(seed, formula(seed), flush=True)
        check(formula(seed))
