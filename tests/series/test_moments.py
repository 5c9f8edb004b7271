"""Hankel determinants against FLINT's, and continued fractions against their own expansions."""

from flint import fmpq, fmpq_mat
from hypothesis import given, settings
from hypothesis import strategies as st

from riordan import RiordanArray, series
from riordan.series import moments
from support import ROOT, run, show, write_catalog

# Many zeros, so that many determinants vanish.
sequences = st.lists(st.sampled_from([0, 0, 0, 1, 1, -1, 2, 7]).map(fmpq), min_size=1, max_size=15)


@settings(max_examples=400)
@given(sequences)
def test_determinants(terms):
    sizes = range(1, (len(terms) + 1) // 2 + 1)
    assert moments.hankel(terms) == [fmpq_mat([terms[i : i + n] for i in range(n)]).det() for n in sizes]


@settings(max_examples=150)
@given(sequences)
def test_fractions_expand_to_their_series(terms):
    def expands(written):
        return series(written).terms(len(terms)) == [int(x) for x in terms]

    if (c := moments.stieltjes(terms)) is not None:
        assert expands(f"({terms[0]})/(1" + "".join(f"-({x})*z/(1" for x in c) + ")" * (len(c) + 1))
    if (found := moments.jacobi(terms)) is not None:
        levels = zip([*found.level, 0], [*found.fall, 0])
        parts = [f"-({level})*z-({fall})*z^2/(1" for level, fall in levels]
        assert expands(f"({terms[0]})/(1" + "".join(parts) + ")" * (len(parts) + 1))


def test_known_transforms():
    assert series("m").transform("jacobi-level", 5) == series("C").transform("stieltjes", 5) == [1] * 5
    assert series("exp(exp(z)-1)").transform("hankel", 5, exponential=True) == [1, 1, 2, 12, 288]  # A000178
    assert (
        run("terms", "--g", "C", "--skip", 2, "--transform", "hankel", "--terms", 4).stdout == "2, 3, 4, 5\n"
    )
    pascal = RiordanArray("1/(1-z)")
    assert pascal.sequence("central", 5) == [1, 2, 6, 20, 70] and pascal.sequence("square", 6) == [
        1,
        2,
        1,
        4,
        4,
        1,
    ]


def test_barrys_family():
    words = ("somos", "a=2", "b=-1", "c=1")
    g = show(*words, cwd=ROOT)["g"]
    assert g["hankel"]["terms"][:10] == "1 0 -1 -1 -1 -1 0 1 1 1".split() and g["jacobi"] is None
    assert (g["somos"]["alpha"], g["somos"]["beta"], g["somos"]["evidence"]["status"]) == (
        "1",
        "-1",
        "checked",
    )
    assert "no Jacobi" in run("terms", *words, "--transform", "jacobi-level", cwd=ROOT, status=2).stderr


def test_a_fitted_rule_is_a_guess_and_a_false_one_fails(tmp_path):
    assert show("--b", "1+2z")["g"]["somos"]["evidence"]["status"] == "guessed"
    done = run("terms", "--b", "1+2z", "--transform", "somos")
    assert done.stdout == "4, 0\n" and "a guess" in done.stderr
    write_catalog(tmp_path, "  - {id: a, B: 1+2z, claims: {somos: '4, 1'}}\n")
    assert "Somos rule is false" in run("check", cwd=tmp_path, status=1).stderr
