from fractions import Fraction

import pytest
import sympy

import riordan
from riordan import RiordanArray, RiordanError, series
from riordan.catalog.prose import mathml


def test_the_public_names():
    import riordan.series.truncated

    assert riordan.__all__ == [
        "PowerSeries",
        "RiordanArray",
        "RiordanError",
        "__version__",
        "darga",
        "family",
        "prove",
        "series",
    ]
    assert all(callable(getattr(riordan, name)) for name in riordan.__all__ if name != "__version__")


def test_numbers_are_pythons_own():
    assert [(x, type(x)) for x in series("exp(z)").terms(3)] == [
        (1, int),
        (1, int),
        (Fraction(1, 2), Fraction),
    ]
    assert series("C").terms(0) == []
    with pytest.raises(RiordanError, match="not exact"):
        series([1, 0.5])


def test_to_and_from_sympy():
    x, z = sympy.symbols("x z")
    assert series(sympy.exp(x) / sympy.sqrt(1 - 4 * x)).terms(3) == [1, 3, Fraction(17, 2)]
    assert sympy.simplify(series("C").to_sympy() - (1 - sympy.sqrt(1 - 4 * z)) / (2 * z)) == 0
    assert series("T_3").to_sympy(3) == 1 + z + 3 * z**2 + sympy.Order(z**3)
    assert series(sympy.series(sympy.tan(z), z, 0, 4)).terms(4) == [0, 1, 0, Fraction(1, 3)]
    pascal = sympy.Matrix(5, 5, sympy.binomial)
    assert RiordanArray("1/(1-z)").to_sympy(5) == pascal
    assert RiordanArray.from_sympy(pascal).f.terms(5) == [0, 1, 1, 1, 1]
    assert RiordanArray.from_sympy(pascal, exponential=True).f.terms(5) == [0, 1, 0, 0, 0]
    with pytest.raises(RiordanError, match="not the start"):
        RiordanArray.from_sympy(pascal + sympy.diag(0, 0, 0, 0, 1))


def test_jupyter_shows_mathematics():
    assert "1+z+2z^{2}+5z^{3}" in series("C")._repr_latex_()
    shown = riordan.family("k-ary-trees", k=2)._repr_latex_()
    assert "42 & 165 & 154" in shown and "<mtable" in mathml(shown.strip("$"))
