"""Catalogs and a lock file of version 1, which between them use all that the releases could read."""

import html
import json
import re
import shutil

import pytest
from ruamel.yaml import YAML

from promises.stored import MATRICES, RELEASES, digest, key_of, lines, schema_keys, table
from support import ROOT, files_of, run

SOURCE, *LATER = SOURCES = [x / "version-1" for x in RELEASES if (x / "version-1").exists()]
CATALOGS = [YAML(typ="base").load(x / "catalog.yaml") for x in SOURCES]
CATALOG = CATALOGS[0]
LOCK = [row for row in table("version-1/oeis.lock") if len(row) == 4]
ALIGNMENT = "agree start skip step phase factor signs=alternating signs=ignored first_differs".split()


def listed(value):
    return value if isinstance(value, list) else [value]


def keys_used(value, path=""):
    if isinstance(value, list):
        return set().union(*(keys_used(x, path) for x in value))
    if isinstance(value, str):
        return {path, f"{path}={value}"}
    named = path in ("references", "series", "themes")
    return {path}.union(
        *(keys_used(x, f"{path}.{'*' if named else k}".lstrip(".")) for k, x in value.items())
    )


def text_of(*pages):
    text = " ".join(re.sub("<[^>]*>", " ", page.read_text(encoding="utf-8")) for page in pages)
    return " ".join(html.unescape(text).split())


def links(record, sequence):
    if sequence.startswith("related_"):
        return record["related"][int(sequence[8:]) - 1]["oeis"]
    return record[f"{sequence}_oeis"] if sequence in MATRICES else record[sequence]["oeis"]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = shutil.copytree(SOURCE, tmp_path_factory.mktemp("formats") / "own")
    run("check", cwd=folder)
    said = run("build", "--out", folder.parent / "build", cwd=folder).stderr
    # One of its relations is true of the listed member alone.
    assert said.count("warning") == said.count("does not hold in general: for aerated k=3") == 1
    return folder


@pytest.fixture(scope="module")
def out(folder):
    return folder.parent / "build"


@pytest.fixture(scope="module")
def records(out):
    return {key_of(x): x for x in json.loads((out / "data" / "atlas.json").read_text())["members"]}


def test_the_catalogs_use_every_released_key():
    # What is allowed in several places, such as a claim, need only be used in one of them.
    def plain(path):
        path = path.replace("families.members.", "families.")
        path = re.sub(r"^families\.objects\.parts\.", "families.objects.steps.", path)
        return re.sub(r"^families\.(conjugate|aerate|power)\.", "construction.", path)

    assert set(map(plain, lines("catalog-keys.txt"))) - set(map(plain, keys_used(CATALOGS))) == set()


def test_the_lock_file_uses_every_field():
    words = {word for *_, link in LOCK for word in link.split()}
    assert {*ALIGNMENT, "step=0", "none"} <= words | {word.split("=")[0] for word in words}


def test_the_schema_keeps_every_key():
    for schema in (run("schema").stdout, (ROOT / "catalog.schema.json").read_text(encoding="utf-8")):
        assert set(lines("catalog-keys.txt")) - schema_keys(json.loads(schema)) == set()


@pytest.mark.parametrize("source", LATER, ids=lambda x: x.parent.name)
def test_what_a_later_release_adds_to_a_catalog_arrives(source, tmp_path):
    """Beside each catalog is a list: a file of the build | words in it."""
    run("build", "--catalog", source / "catalog.yaml", "--out", tmp_path)
    wanted = table("version-1-arrives.txt", [source.parent])
    assert [(name, words) for name, words in wanted if words not in text_of(tmp_path / name)] == []


def test_checking_and_building_change_neither_file(folder):
    assert files_of(folder) == files_of(SOURCE)


def test_every_member_arrives_with_its_name_and_numbers(records):
    released = table("version-1-members.txt")
    assert set(records) == {key for key, *_ in released}
    for key, kind, name, digests in released:
        assert records[key]["kind"] == kind and name in records[key]["name"], key
        assert [digest(records[key], series) for series in ("g", "f")] == digests.split(), key


def test_every_claim_relation_and_related_series_arrives(records):
    for family in CATALOG["families"]:
        own = [x for x in records.values() if x["family"] == family["id"]]
        for series in set(family.get("claims", ())) & {"g", "f", "B", "A", "Z"}:
            assert all(x[series]["claim"] for x in own), (family["id"], series)
        relations = {(r["is"], r["family"]) for x in own for r in x["relations"]}
        assert {(r["is"], r["family"]) for r in listed(family.get("relations", []))} <= relations
    assert records["trees k=2"]["Z"]["claim"] and records["trees k=2"]["statements"]
    assert [x["name"] for x in records["labelled"]["related"]] == ["Idempotent triangle", "Plain triangle"]
    assert [x["matrix"][3] for x in records["labelled"]["related"]] == [list("0361"), list("5531")]
    assert records["trees k=2"]["related"][0]["terms"][:4] == ["1", "2", "5", "14"]


def test_the_prose_arrives(out):
    text = text_of(*(out / "site").rglob("*.html"))
    prose = [
        CATALOG["title"],
        *(family["name"] for family in CATALOG["families"]),
        *CATALOG["families"][0]["corrections"][0].values(),
        *(CATALOG["references"]["book"][key] for key in ("short", "title", "where")),
        *("Each vertex has", "Left or right.", "Squared trees", "wooden", "planar", "rational"),
        *("Chapter seven", "Folklore of foresters", "Oral tradition"),
    ]
    assert [words for words in prose if words not in text] == []
    assert "Ann Author" in (out / "latex" / "atlas.tex").read_text(encoding="utf-8")
    url = CATALOG["references"]["book"]["url"].encode()
    assert any(url in page.read_bytes() for page in (out / "site").rglob("*.html"))


def test_addresses_spell_signs_and_fractions_as_before(out):
    for name in ("b_m1", "b_1over2"):
        assert (out / "site" / "families" / "binomials" / f"{name}.html").is_file()
        assert (out / "latex" / "matrices" / "binomials" / f"{name}.tex").is_file()


def test_every_table_arrives(out):
    wanted = {
        "chosen": ["Some chosen arrays", "tab:chosen", "Binary trees", "Rabbits", r"\seqnum{A900001}"],
        "ruled": [r"\toprule", "A solved equation"],
        "long": [r"\begin{longtable}", "Slotted trees", "Cubed trees"],
        "bare": ["Cubed trees"],
    }
    for id, parts in wanted.items():
        text = " ".join((out / "latex" / "tables" / f"{id}.tex").read_text(encoding="utf-8").split())
        assert [part for part in parts if part not in text] == [], id


def test_every_named_a_number_arrives(out, records):
    for sequence, numbers in CATALOG["families"][2]["oeis"].items():
        assert set(listed(numbers)) == {x["id"] for x in links(records["labelled"], sequence)}, sequence
    index = text_of(out / "site" / "sequences.html")
    named = re.findall(r"A9[0-9]{5}", b"".join(files_of(SOURCE).values()).decode())
    assert [number for number in named if number not in index] == []


def test_every_locked_link_arrives_with_its_alignment(records):
    said = {}
    for member, sequence, _, link in LOCK:
        found = {x["id"]: x for x in links(records[member], sequence)}
        if link == "none":
            assert found == {}
            continue
        number, *fields = link.split()
        assert found[number]["verified"] and fields[0].removeprefix("agree=") in found[number]["alignment"]
        said[member, sequence, *fields] = found[number]["alignment"]
    # The wording is free, but alignments that differ in one field must not read the same.
    varied = [text for key, text in said.items() if key[:2] == ("fibonacci", "g")]
    assert len(set(varied)) == len(varied) > 8


def test_linking_again_keeps_every_field(tiny_copy, tmp_path):
    """The copy lacks these entries, so their links must survive as they were read."""
    shutil.copytree(SOURCE, tmp_path, dirs_exist_ok=True)
    run("oeis", "link", cwd=tmp_path, env=tiny_copy)
    written = [set(line.split()) for line in (tmp_path / "oeis.lock").read_text().splitlines()]
    old = [{*member.split(), sequence, *link.split()} for member, sequence, _, link in LOCK if link != "none"]
    assert [words for words in old if not any(words <= line for line in written)] == []
