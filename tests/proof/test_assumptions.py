"""Series whose later terms divide by ever new things."""

import pytest

from support import run, show

POLES = ("--g", "hypergeom([1,1],[c],z)", "--symbols", "c")


def test_a_lower_parameter_keeps_off_the_poles_in_every_format():
    assert show(*POLES)["assumptions"] == ["c != 0, -1, -2, ..."]
    assert "c ≠ 0, -1, -2, ..." in run("show", *POLES).stdout
    assert r"c \ne 0, -1, -2, \ldots" in run("show", *POLES, "--format", "latex").stdout
    assert "assume c ≠ 0, -1, -2, ..." in run("terms", *POLES, "--terms", 2).stderr


@pytest.mark.parametrize(
    ("written", "assumed"),
    [
        ("1+z*hypergeom([],[2*c+1],z^9)", "2c+1 ≠ 0, -1, -2, ..."),
        ("1+z*hypergeom([-2],[c],z)", "c ≠ 0 and c+1 ≠ 0"),
        ("A'' = A^2, A(0) = 1, A'(0) = c", "c is generic and c ≠ 0"),
        ("1+z/((c-sqrt(2)-z)*(c+sqrt(2)-z))", "c^2-2 ≠ 0"),
    ],
)
def test_what_the_first_terms_cannot_show_is_assumed(written, assumed):
    said = run("terms", "--g", written, "--symbols", "c", "--of", "f", "--terms", 2).stderr
    assert f"these terms assume {assumed}.\n" in said


@pytest.mark.parametrize("written", ["sum(z^k*c/(k+c), k=0..oo)", "1+integral(z^c)", "BesselJ(c,z)"])
def test_other_such_series_take_no_symbols(written):
    run("terms", "--g", written, "--symbols", "c", status=2)
