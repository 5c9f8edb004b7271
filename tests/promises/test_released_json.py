"""Each released key is in every object of its kind, has its type, and somewhere has a value."""

import json

import pytest

from promises.stored import RELEASES, lines
from support import run, show, write_catalog

SCALARS = {"string": str, "integer": int, "boolean": bool}
# For each object and each of its keys, the types and the object under which it is listed.
OBJECTS, MARKED = {}, {"optional": set(), "rare": set()}
for line in lines("json.txt"):
    name, key, kind, *marks = line.replace(".", " ").split()
    if key == "=":
        OBJECTS[name] = dict(OBJECTS[kind])
        continue
    kinds, owner = OBJECTS.setdefault(name, {}).get(key, ([], name))
    OBJECTS[name][key] = ([*kinds, kind] if owner == name else [kind]), name
    for mark in marks:
        MARKED[mark].add(f"{name}.{key}")
FIRST = {line.split()[0] for line in lines("json.txt", RELEASES[:1])}


def filled(value, kind, path="$"):
    """Checks a value against its type, and returns the keys in it that are neither null nor empty."""
    if value is None and kind.endswith("?"):
        return set()
    kind = kind.removesuffix("?")
    assert type(value) is SCALARS.get(kind, list if kind[0] == "[" else dict), f"{path} is no {kind}"
    if kind in SCALARS:
        return set()
    if kind[0] in "[{":
        items = enumerate(value) if kind[0] == "[" else value.items()
        return set().union(*(filled(x, kind[1:-1], f"{path}[{at}]") for at, x in items))
    found = set()
    for key, (kinds, owner) in OBJECTS[kind].items():
        if key not in value and f"{owner}.{key}" in MARKED["optional"]:
            continue
        assert key in value, f"{path}.{key} is gone"
        found.update(*(filled(value[key], inner, f"{path}.{key}") for inner in kinds))
        if value[key] not in (None, "", [], {}):
            found.add(f"{owner}.{key}")
    if kind == "evidence" and value["status"] in ("checked", "guessed"):
        found |= filled(value, value["status"], path)
    if kind == "series":
        for key in ("closed_form", "radical_form", "minimal_polynomial", "claim"):
            assert value[key] is None or key in value["evidence"], f"{path}.evidence.{key} is gone"
    return found


def keys_under(kind):
    inner = OBJECTS.get(kind.strip("[]{}?"), {})
    below = (keys_under(x) for kinds, _ in inner.values() for x in kinds)
    return {f"{owner}.{key}" for key, (_, owner) in inner.items()}.union(*below)


def never_filled(value, kind):
    # A later release need never give up.
    return keys_under(kind) - filled(value, kind) - {"series.given_up"}


@pytest.mark.parametrize("path", ["data/atlas.json", "site/atlas.json"])
def test_the_atlas(built, members, path):
    atlas = json.loads((built / path).read_text())
    assert never_filled(atlas, "atlas") - MARKED["rare"] == set()
    assert atlas["version"] == 1 and atlas["members"] == list(members.values())


def test_show():
    catalog = ("--catalog", RELEASES[0] / "version-1" / "catalog.yaml")
    records = [show(*member.split(), *catalog) for member in ("trees k=2", "labelled", "aerated k=2")]
    # The keys of later releases have their values in the atlas, or in the next test.
    assert never_filled(records, "[record]") & FIRST == set()
    assert "hankel.terms" in filled(records, "[member]")


def test_the_rare_keys(tmp_path):
    write_catalog(
        tmp_path,
        "  - {id: short, g: [1, 1], claims: {B: 3 + z}}\n"
        "  - {id: few, gamma: b*z, parameters: {b: [1]}, claims: {g: 1/(1-z)}}\n",
    )
    records = [
        show("short", cwd=tmp_path),
        show("few", cwd=tmp_path),
        show(*"--g 1/(1-z) --f -z/(1-z)".split()),
    ]
    assert MARKED["rare"] - filled(records, "[record]") == set()


def test_draw():
    drawn = json.loads(run("draw", "--gamma", "1+z^2", "--size", 1, "--format", "json").stdout)
    assert never_filled(drawn, "drawn") == set()
    assert drawn["objects"] == [{"colour": 1, "slots": []}, {"colour": 1, "slots": [None, None]}]


@pytest.mark.parametrize(
    ("words", "is_one"), [("--g 1/(1-z) --f z+z^2", False), ("--gamma a+a*z --symbols a", True)]
)
def test_show_outside_a_catalog(words, is_one):
    record = show(*words.split())
    assert {"record.g", "record.matrix"} <= filled(record, "record")
    assert record["family"] is None and record["pseudo_involution"] is is_one


def test_the_three_kinds_of_evidence(tmp_path):
    terms = "1, 1, 2, 3, 5, 8, 13, 21, 34, 55, 89, 144, 233, 377, 610, 987, 1597, 2584, 4181, 6765"
    write_catalog(tmp_path, f"  - {{id: listed, g: [{terms}], claims: {{g: 1/(1-z-z^2)}}}}\n")
    proved = show("--g", "1/(1-z)")["g"]["evidence"]["closed_form"]
    checked = show("listed", cwd=tmp_path)["g"]["evidence"]["claim"]
    guessed = show("--g", terms)["g"]["evidence"]["minimal_polynomial"]
    assert [x["status"] for x in (proved, checked, guessed)] == ["proved", "checked", "guessed"]
    assert {"checked.terms", "guessed.spare_terms"} <= filled([proved, checked, guessed], "[evidence]")
    assert 0 < checked["terms"] <= 20 and 0 < guessed["spare_terms"] < 20


def test_audit(tmp_path):
    write_catalog(tmp_path, "  - {id: pascal, g: 1/(1-z)}\n")
    rows = r"1\\ 1&1\\ 1&2&1\\ 1&3&3&1\\ 1&4&7&4&1\\ 1&5&10&10&5&1"
    (tmp_path / "paper.tex").write_text(rf"\[\begin{{pmatrix}}{rows}\end{{pmatrix}}\]")
    report = run("audit", "paper.tex", "--format", "json", cwd=tmp_path, status=1).stdout
    assert never_filled(json.loads(report), "audit") == set()


@pytest.mark.parametrize(("words", "kind"), [("search 9,32,126", "[entry]"), ("discover", "discover")])
def test_the_local_copy(tiny_copy, words, kind):
    report = run("oeis", *words.split(), "--format", "json", env=tiny_copy).stdout
    assert never_filled(json.loads(report), kind) == set()
