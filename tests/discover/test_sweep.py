import json
import re
from math import comb, factorial

import plain
from support import ROOT, bulk_files, run, write_catalog


def flat(entry, rows):
    return [entry(n, k) for n in range(rows) for k in range(n + 1)]


def test_a_sweep_finds_what_was_planted_and_its_entries_build(tmp_path):
    fibonacci = [1, 1, 2, 3, 5, 8, 13, 21, 34, 55, 89, 144, 233]
    f = [int(x) for x in plain.companion(plain.padded(fibonacci, 13))]
    entries = {
        "A000001": flat(comb, 9)[:-3],
        "A000002": flat(lambda n, k: comb(n + 1, k + 1) * factorial(n) // factorial(k), 8),
        "A000003": flat(comb, 7),
        "A000004": flat(lambda n, k: comb(n, k) + ((n, k) == (9, 4)), 10),
        "A000005": fibonacci,
        "A000006": [*fibonacci[:-2], 145, 233],
        "A020007": f[1:],
    }
    env = {"RIORDAN_CACHE": tmp_path / "cache"}
    run("oeis", "update", "--from", bulk_files(tmp_path / "files", entries), env=env)
    found = json.loads(run("oeis", "discover", "--format", "json", env=env).stdout)
    assert [(x["id"], x["kinds"], x["rows"]) for x in found["triangles"]] == [
        ("A000001", ["ordinary", "exponential"], 8),
        ("A000002", ["exponential"], 8),
    ]
    # Every pseudo-involutory f is also the companion of f/z.
    assert [(x["f"], [(g["id"], g["terms_agree"]) for g in x["g"]]) for x in found["companions"]] == [
        (["A020007"], [("A000005", 13), ("A020007", 12)])
    ]
    write_catalog(tmp_path, run("oeis", "discover", env=env).stdout)
    assert "Built 4 members" in run("build", cwd=tmp_path, env=env).stderr


def test_the_real_copy(tmp_path, real_copy):
    found = json.loads(run("oeis", "discover", "--format", "json", env=real_copy).stdout)
    triangles = {x["id"]: x for x in found["triangles"]}
    assert len(triangles) >= 52 and len(found["companions"]) >= 116
    assert (triangles["A105278"]["kinds"], triangles["A107842"]["kinds"]) == (["exponential"], ["ordinary"])
    (bell,) = (x for x in found["companions"] if "A000629" in x["f"])
    assert "A000110" in [g["id"] for g in bell["g"]]
    entries = [x["entry"] for x in found["triangles"]] + [x["g"][0]["entry"] for x in found["companions"]]
    write_catalog(tmp_path, "".join(dict.fromkeys(entries[::4])))
    assert "all verified" in run("check", cwd=tmp_path, env=real_copy).stdout
    # Each triangle is that of a member, which a formula defines.
    linked = re.findall(
        r"\| matrix \| \w+ \| (A\d{6}) agree=\d+$", (ROOT / "oeis.lock").read_text(), re.MULTILINE
    )
    assert triangles.keys() <= set(linked)
    assert not re.search(r"(?m)^ +[gfB]: \[", (ROOT / "catalog.yaml").read_text())
