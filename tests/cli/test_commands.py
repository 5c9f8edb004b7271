import os
import subprocess
from contextlib import suppress
from math import comb

import pytest
from flint import fmpz

from support import RIORDAN, integers, run, show, write_catalog

COMMANDS = "build serve check list init show terms table audit schema".split()


@pytest.mark.parametrize(
    "words", [[], *([x] for x in COMMANDS), *(["oeis", x] for x in ("update", "link", "search", "discover"))]
)
def test_help_has_examples(words):
    assert f"  riordan {' '.join(words)}" in run(*words, "--help").stdout.partition("Examples:")[2]


def test_the_contract_of_the_json():
    found = show("--g", "exp(exp(z)-1)", "--exponential", "--terms", "4", "--rows", "3")
    assert (found["kind"], found["pseudo_involution"]) == ("exponential", True)
    assert found["matrix"] == [["1"], ["1", "1"], ["2", "4", "1"]]
    assert (integers(found["g"]), integers(found["f"])) == ([1, 1, 2, 5], [0, 1, 2, 6])
    # f = z + z^2 + z^3 + 13z^4/12 + ..., so f - z - z f starts with z^4/12.
    assert (found["B"]["terms"][:2], found["beta"]["terms"][:2]) == (["1", "1/12"], ["1", "1/2"])
    for name in ("g", "f", "A", "Z", "B", "beta"):
        assert len(found[name]["terms"]) == 4
        assert {"closed_form", "minimal_polynomial", "oeis"} <= found[name].keys()


@pytest.mark.parametrize(
    ("words", "line"),
    [
        ("k-ary-trees k=3 --of B --terms 4", "5, 5, 1, 0"),
        ("--gamma z^k k=1/2 --of f --terms 3", "0, 1, 0"),
        ("--b 3+z --terms 4", "1, 3, 9, 28"),
        ("--equation A(x)=1+x*A(x)^2 --of A --terms 4", "1, 3, 0, 1"),
        ("--g 1/(1-z) --f z/(1-z) --of Z --terms 3", "1, 0, 0"),
        ("--g 1,1,2,3,5,8 --of f", "0, 1, 3, 9, 32, 126"),
        ("--g 1,1,2,5,15,52 --exponential --of f", "0, 1, 2, 6, 26, 150"),
        ("--g 1,1,1,1,1 --f 0,1,1,1,1 --of B", "1, 0"),
        ("--g 1+z+z^2/4 --of f --terms 3", "0, 1, -1/2"),
        ("--exp-gamma z --of beta --terms 3", "2, 2, 2"),
    ],
)
def test_terms(tmp_path, words, line):
    assert run("terms", *words.split(), cwd=tmp_path).stdout == line + "\n"


def test_terms_of_thousands_of_digits():
    assert run("terms", "--g", "C", "--terms", "8000").stdout.split()[-1] == str(
        fmpz(comb(15998, 7999) // 8000)
    )


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("show", "name a family"),
        ("show fibonaci", "did you mean 'fibonacci'"),
        ("terms k-ary-trees", "needs a value for k"),
        ("show k-ary-trees n=2", "no parameter 'n'"),
        ("show --f z", "--f needs --g"),
        ("show --gamma z --g C", "more than one definition"),
        ("show --g 1/(1-z^2)", "--g: g has no companion"),
        ("show --g C --f 1,3,9", "f(0) = 0"),
        ("show --g C --format yaml", "one of text, json"),
        ("show --g C --format latex --bold 9,1", "1 ≤ k ≤ n ≤ 6"),
        ("show --g A001006", "riordan oeis update"),
        ("terms --g 1,1,2,5 --terms 9", "only 4 terms"),
        ("terms --g C --f zC --of B", "only a pseudo-involution"),
        ("list --catalog absent.yaml", "absent.yaml: cannot be read"),
    ],
)
def test_input_that_cannot_be_used(words, cause):
    done = run(*words.split(), status=2)
    assert cause in done.stderr and done.stdout == ""


def _capped():
    import resource

    resource.setrlimit(resource.RLIMIT_AS, (4 << 30, 4 << 30))


BOMB = "".join(f"  - &a{i + 1} [{', '.join([f'*a{i}'] * 9)}]\n" for i in range(12))


@pytest.mark.parametrize(
    ("words", "families", "limit"),
    [
        (["terms", "--g", "1+9^9^9^9*z"], "", "'exponent'"),
        (["terms", "--g", "1+((99^999)^999)^999*z"], "", "'digits'"),
        (["terms", "--g", "((9+z)^9999)^9999"], "", "'exponent'"),
        (["terms", "--g", "(" * 5000 + "z" + ")" * 5000], "", "'nesting'"),
        (["terms", "--g", "z^" * 5000 + "z"], "", "'nesting'"),
        (["terms", "--g", "C", "--terms", "1000000000"], "", "'terms'"),
        (["show", "--g", "C", "--rows", "100000"], "", "'rows'"),
        (["terms", "--g", "exp(99^9999*z)", "--terms", "9999"], "", "'series-size'"),
        (["terms", "--g", "P[99999](z)"], "", "'index'"),
        (["terms", "--g", "sum(sum(z, i=0..999), j=0..999)"], "", "'sum-length'"),
        (["check"], f"  - &a0 x\n{BOMB}", "'aliases'"),
        (["check"], "  - " + "[" * 5000, "'nesting'"),
        (["check"], "  - {id: a, gamma: z, parameters: {a: 1..1000, b: 1..1000}}\n", "'members'"),
        (["check"], "  - {id: a, gamma: z, parameters: {a: 1..1000000}}\n", "'members'"),
        (["check"], "  - {id: ../../x, gamma: z}\n", "limit on ids"),
        (["check"], "# " + "x" * 2_000_000, "'file-size'"),
    ],
    ids=lambda value: str(value)[:24],
)
def test_limits(tmp_path, words, families, limit):
    write_catalog(tmp_path, families)
    assert (
        limit
        in run(*words, cwd=tmp_path, status=2, preexec_fn=_capped if os.name == "posix" else None).stderr
    )


def test_a_size_limit_can_be_raised():
    assert (
        run("terms", "--g", "1/(1-z)", "--terms", "20001", "--limit", "terms=30000").stdout.count("1")
        == 20001
    )


@pytest.mark.parametrize("encoding", ["cp1252", "cp437", "ascii"])
def test_a_console_without_greek(encoding):
    text = run("show", "--gamma", "z^2", env={"PYTHONIOENCODING": encoding}, encoding=encoding).stdout
    assert "g = 1+zgamma(g)" in text and "?" not in text


def test_a_closed_pipe():
    words = [*RIORDAN, "terms", "--g", "C", "--terms", "3000"]
    with subprocess.Popen(words, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert process.stdout.read(4) == b"1, 1"
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


def test_a_progress_bar_shows_on_a_terminal_only(tmp_path):
    write_catalog(tmp_path, "  - {id: a, g: C}\n")
    assert run("check", cwd=tmp_path).stderr == ""
    ours, theirs = pytest.importorskip("pty").openpty()
    with subprocess.Popen(
        [*RIORDAN, "check"], cwd=tmp_path, stderr=theirs, env=os.environ | {"TERM": "xterm"}
    ):
        os.close(theirs)
        shown = b""
        with suppress(OSError):
            while chunk := os.read(ours, 4096):
                shown += chunk
    assert b"Computing" in shown and b"1/1" in shown


def test_list_shows_a_grid_only_if_every_point_is_a_member(tmp_path):
    entry = "  - {id: %s, gamma: a + b*z, parameters: %s}\n"
    write_catalog(
        tmp_path, entry % ("full", "{a: [1, 2], b: 1}") + entry % ("some", "[{a: 1, b: 1}, {a: 2, b: 2}]")
    )
    listed = run("list", cwd=tmp_path).stdout
    assert "(a = 1, 2; b = 1)" in listed and "(2 choices of a, b)" in listed
