import ast
from fractions import Fraction

import pytest
from flint import fmpz_mpoly_ctx

import plain
from riordan.series.factoring import irreducible_factors, squarefree_factors
from support import ROOT, show

y, z = fmpz_mpoly_ctx.get(("y", "z"), "lex").gens()


def test_large_coefficients_are_factored_and_the_order_is_ours():
    small, large, square = y + 3 * z, y + 10**30 * z, 2 * y - 10**12 * z + 1
    p = -6 * large * square**2 * small
    assert irreducible_factors(p) == (-6, [(small, 1), (large, 1), (square, 2)])
    assert squarefree_factors(p) == (-6, [(small * large, 1), (square, 2)])


@pytest.mark.parametrize(
    ("written", "g"),
    [
        ("C+z/(1-30*z)", [1, 2, 32, 905, 27014, 810042]),
        ("1/(1-100000*z-z^2)", plain.reciprocal(plain.padded([1, -100000, -1], 6))),
    ],
)
def test_show_takes_large_coefficients(written, g):
    f = plain.companion(plain.padded(g, 6))
    assert [Fraction(term) for term in show("--g", written)["f"]["terms"][:6]] == f


def test_one_file_calls_flints_factoring():
    for path in (ROOT / "generator" / "riordan").rglob("*.py"):
        calls = (x.func for x in ast.walk(ast.parse(path.read_text("utf-8"))) if isinstance(x, ast.Call))
        methods = {x.attr for x in calls if isinstance(x, ast.Attribute)}
        assert path.name == "factoring.py" or not methods & {"factor", "factor_squarefree"}, path
