"""The addresses and the numbers of the released atlases."""

import json
import re
from functools import cache

import pytest

from promises.stored import RELEASES, digest, lines, table, up_to

MEMBERS = dict(zip(RELEASES, (189, 249), strict=True))
each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda x: x.name)


@cache
def anchors(page):
    return set(re.findall(r"""\sid=["']?([\w-]+)""", page.read_text(encoding="utf-8")))


@pytest.mark.parametrize(("folder", "listed"), [("site", "pages.txt"), ("latex", "latex-files.txt")])
def test_each_file_is_at_its_address(built, folder, listed):
    paths = [built / folder / name for name in lines(listed)]
    assert [path for path in paths if not (path.is_file() and path.stat().st_size)] == []


@each_release
def test_each_page_has_its_anchors(built, release):
    pages = lines("pages.txt", up_to(release))
    assert sum(bool(re.fullmatch("families/.*/(?!index).*", x)) for x in pages) == MEMBERS[release]
    for pattern, names in table("anchors.txt", [release]):
        lost = {
            x: set(names.split()) - anchors(built / "site" / x) for x in pages if re.fullmatch(pattern, x)
        }
        assert lost and {page: gone for page, gone in lost.items() if gone} == {}, pattern


def test_each_a_number_has_its_anchor(built):
    numbers = {number for line in lines("a-numbers.txt") for number in line.split()}
    assert numbers - anchors(built / "site" / "sequences.html") == set()


def test_the_table_of_arrays_has_a_filter_for_each_query_key(built):
    names = re.findall(r'\sname="(\w+)"', (built / "site" / "arrays.html").read_text(encoding="utf-8"))
    assert {"kind", "subgroup", "darga", "type", "tag"} <= set(names)


@each_release
def test_each_member_has_its_numbers(members, release):
    released, changed = table("numbers.txt", [release]), []
    keys = {key for key, *_ in released} - {"member"}
    assert len(keys) == MEMBERS[release] and keys - set(members) == set()
    for key, darga, digests in released:
        if key == "member":
            names = digests.split()
            continue
        was = dict(zip(names, digests.split(), strict=True))
        now = {name: digest(members[key], name) for name in was} | {"darga": members[key]["darga"]}
        changed += [(key, name) for name, x in (was | {"darga": darga}).items() if x not in ("-", now[name])]
    assert changed == []


def test_each_family_is_still_treated_in_general(built):
    families = json.loads((built / "data" / "atlas.json").read_text())["families"]
    assert set(lines("general.txt")) - {x["family"] for x in families} == set()


@pytest.mark.parametrize(
    ("key", "name"), [("doubled-leaves k=5", "g"), ("doubled-leaves k=5", "f"), ("doubled-motzkin", "B")]
)
def test_a_recurrence_keeps_its_formula_though_the_least_order_is_longer(members, key, name):
    recurrence = members[key][name]["recurrence"]
    shifts = {int(i) for i in re.findall(r"a\(n-(\d+)\)", recurrence["formula"])}
    assert shifts == set(range(1, len(recurrence["coefficients"])))
