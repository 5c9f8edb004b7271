import json
import re
from math import comb

import pytest

from support import ROOT, bulk_files, integers, run, show, write_catalog

CATALAN = [comb(2 * n, n) // (n + 1) for n in range(25)]


@pytest.fixture
def env(tmp_path):
    return {"RIORDAN_CACHE": tmp_path / "cache"}


def with_copy(tmp_path, env, entries):
    run("oeis", "update", "--from", bulk_files(tmp_path / "files", entries), env=env)


@pytest.mark.parametrize(
    ("g", "entry", "how"),
    [
        ("C", CATALAN, "g, 25 terms agree"),
        ("C", CATALAN[2:], "g without its first 2 terms, 23 terms agree"),
        ("C", [0, 7, *CATALAN], "g, after the entry's first 2 terms, 25 terms agree"),
        ("C", [9, *CATALAN[1:]], "g, but for the first term, 24 terms agree"),
        ("C", [3 * x for x in CATALAN], "g, times 3, 25 terms agree"),
        ("C(-z)", CATALAN, "g, with alternating signs, 25 terms agree"),
        ("C", [x * (-1) ** (n // 2) for n, x in enumerate(CATALAN)], "g, up to signs, 25 terms agree"),
        ("C(z^3)", CATALAN, "g without the zeros of its aeration, 25 terms agree"),
        ("C", [x for c in CATALAN for x in (c, 0)], "g with a zero after each term, 50 terms agree"),
        ("C", [*CATALAN[:-1], 1], None),
        ("C", CATALAN[:6], None),
        ("1/(1-z)", [1] * 60, None),
    ],
)
def test_alignments(tmp_path, env, g, entry, how):
    with_copy(tmp_path, env, {"A000001": entry})
    assert [link["alignment"] for link in show("--g", g, env=env)["g"]["oeis"]] == [how] * bool(how)


def test_the_plainest_match_comes_first(tmp_path, env):
    entries = [[2 * x for x in CATALAN], CATALAN[1:], CATALAN, [5, *CATALAN[1:]], CATALAN[:12]]
    with_copy(tmp_path, env, {f"A00000{i}": terms for i, terms in enumerate(entries, 1)})
    assert [link["id"] for link in show("--g", "C", env=env)["g"]["oeis"]] == [
        "A000003",
        "A000005",
        "A000002",
    ]


def test_the_life_of_a_lock_file(tmp_path, env):
    def links(**options):
        done = run("build", cwd=tmp_path, **options)
        member = json.loads((tmp_path / "build/data/atlas.json").read_text())["members"][0]
        page = (tmp_path / "build/site/families/a/array.html").read_text()
        return {link["id"]: link["verified"] for link in member["g"]["oeis"]}, page, done.stderr

    with_copy(tmp_path, env, {"A000108": CATALAN})
    write_catalog(tmp_path, "  - {id: a, gamma: z^2, oeis: A999999}\n")
    assert "A999999 stays unverified" in run("oeis", "link", cwd=tmp_path, env=env).stderr
    lock = (tmp_path / "oeis.lock").read_text()
    assert re.search(r"(?m)^a \| g \| \w{12} \| A000108 agree=25$", lock)
    assert "Name" not in lock and "16796" not in lock
    assert lock.splitlines()[2:] == sorted(lock.splitlines()[2:])

    found, page, _ = links()
    assert found == {"A000108": True, "A999999": False}
    assert "not found in the local copy" in page and "oeis.org/search?q=" in page and "Name of" not in page
    _, page, _ = links(env=env)
    assert "Name of &lt;A000108&gt; &amp; *more_so* | $5" in page and "OEIS Foundation" in page

    write_catalog(tmp_path, "  - {id: a, gamma: z^3}\n")
    found, _, message = links()
    assert found == {"A000108": False} and "no longer count as verified" in message


def test_a_named_entry_that_disagrees_is_an_error(tmp_path, env):
    with_copy(tmp_path, env, {"A000108": [*CATALAN[:7], 430, *CATALAN[8:]]})
    write_catalog(tmp_path, "  - id: a\n    gamma: z^2\n    oeis: A108\n")
    for command in (["oeis", "link"], ["check"]):
        message = run(*command, cwd=tmp_path, env=env, status=1).stderr
        assert "catalog.yaml:5: a: g: A000108 disagrees: term 7 is 429, where the entry has 430" in message
    assert not (tmp_path / "oeis.lock").exists()


@pytest.mark.parametrize(
    ("text", "cause"), [("version 2\n", "later version"), ("<<<<<<< HEAD\n", "no line of a lock")]
)
def test_a_lock_file_that_cannot_be_read(tmp_path, text, cause):
    write_catalog(tmp_path, "  - {id: a, g: C}\n")
    (tmp_path / "oeis.lock").write_text(text)
    assert re.search(f"oeis.lock:1: .*{cause}", run("check", cwd=tmp_path, status=2).stderr)


def test_b_files():
    words = ("terms", "--g", "C", "--format", "bfile")
    assert run(*words, "--terms", "4", "--offset", "1").stdout == "1 1\n2 1\n3 2\n4 5\n"
    assert run(*words, "--of", "matrix", "--rows", "3").stdout == "0 1\n1 1\n2 1\n3 2\n4 4\n5 1\n"
    assert run(*words, "--of", "f", "--skip", "1", "--offset", "1", "--terms", "2").stdout == "1 1\n2 3\n"
    long = run(*words, "--terms", "2000")
    assert len(long.stdout.split()[-1]) == 1000 and "stops after" in long.stderr
    assert "integers only" in run("terms", "--g", "exp(z)", "--format", "bfile", status=2).stderr


def test_a_draft_of_an_entry():
    draft = run("show", "fibonacci", "--format", "oeis", "--of", "B").stdout
    assert draft.startswith("%S 3,5,25,150,1000,")
    assert "%F G.f.: (1 + x - sqrt(1-10*x+5*x^2))/(2*x)." in draft
    assert "(n+1)*a(n) = 5*(2*n-1)*a(n-1) - 5*(n-2)*a(n-2) for n >= 2" in draft
    assert re.search(r"%Y Cf\. A000045 \(g\), A344623 \(f\)", draft)


@pytest.mark.parametrize(
    "words, line",
    [
        ("labelled-trees --of beta", "a(n) = (2*n+1)! * [x^n] B(x), where B(x) = 2*sinh(sqrt(x))/sqrt(x)."),
        ("pascal b=1 --of matrix", "Column k has g.f. g(x)*f(x)^k, where g(x) = 1/(1-x) and f(x) = x/(1-x)."),
        ("--gamma z^3 --of row_sums", "G.f.: g(x)/(1 - f(x)), where x*g(x)^3-g(x)+1 = 0 and "),
        ("--exp-gamma z --of column_2", "E.g.f.: g(x)*f(x)^2/2, where g = exp(x*g); "),
    ],
)
def test_every_draft_has_a_generating_function(words, line):
    assert f"%F {line}" in run("show", *words.split(), "--format", "oeis").stdout


def test_the_real_copy(real_copy):
    def ids(found):
        return {link["id"]: link["alignment"] for link in found["oeis"]}

    assert run("oeis", "search", "9,32,126,538", env=real_copy).stdout.startswith("A344623 ")
    fibonacci = show("--g", "1/(1-z-z^2)", env=real_copy)
    assert ids(fibonacci["f"])["A344623"] == "f/z, 25 terms agree"
    assert "but for the first term" in ids(fibonacci["B"])["A200031"]
    assert "times 1/2" in ids(show("--exp-gamma", "1+z", env=real_copy)["beta"])["A007106"]
    near_miss = ids(show("--g", "2m-1", env=real_copy)["f"])
    assert "A348197" in near_miss and "A068875" not in near_miss
    assert "A105633" not in ids(show("--b", "2+z", env=real_copy)["g"])
    assert integers(show("--g", "A001006", env=real_copy)["B"])[:6] == [3, 2, 6, 27, 126, 621]


def test_our_lock_file_is_what_the_real_copy_gives(tmp_path, real_copy):
    (tmp_path / "catalog.yaml").write_bytes((ROOT / "catalog.yaml").read_bytes())
    said = run("oeis", "link", cwd=tmp_path, env=real_copy).stderr
    assert said.count("warning") == said.count("the copy lacks it") == 2
    assert (tmp_path / "oeis.lock").read_text() == (ROOT / "oeis.lock").read_text()
