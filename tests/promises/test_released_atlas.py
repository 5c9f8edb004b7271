"""The addresses and the numbers of the released atlas."""

import re

import pytest

from promises.stored import MATRICES, SERIES, digest, lines, table


def anchors(page):
    return set(re.findall(r"""\sid=["']?([\w-]+)""", page.read_text(encoding="utf-8")))


@pytest.mark.parametrize(("folder", "listed"), [("site", "pages.txt"), ("latex", "latex-files.txt")])
def test_each_file_is_at_its_address(built, folder, listed):
    paths = [built / folder / name for name in lines(listed)]
    assert [path for path in paths if not (path.is_file() and path.stat().st_size)] == []


def test_each_members_page_has_its_anchors(built):
    pages = [x for x in lines("pages.txt") if x.startswith("families/") and not x.endswith("/index.html")]
    assert len(pages) == 189
    assert [page for page in pages if not {"g", "f", "B"} <= anchors(built / "site" / page)] == []


def test_each_a_number_has_its_anchor(built):
    numbers = {number for line in lines("a-numbers.txt") for number in line.split()}
    assert numbers - anchors(built / "site" / "sequences.html") == set()


def test_the_table_of_arrays_has_a_filter_for_each_query_key(built):
    names = re.findall(r'\sname="(\w+)"', (built / "site" / "arrays.html").read_text(encoding="utf-8"))
    assert {"kind", "subgroup", "darga", "type", "tag"} <= set(names)


def test_each_member_has_its_numbers(members):
    released, changed = table("numbers.txt"), []
    assert len(released) == 189 and {key for key, *_ in released} - set(members) == set()
    for key, darga, digests in released:
        was = dict(zip([*SERIES, *MATRICES], digests.split(), strict=True))
        now = {name: digest(members[key], name) for name in was} | {"darga": members[key]["darga"]}
        changed += [(key, name) for name, x in (was | {"darga": darga}).items() if x not in ("-", now[name])]
    assert changed == []


@pytest.mark.parametrize(
    ("key", "name"), [("doubled-leaves k=5", "g"), ("doubled-leaves k=5", "f"), ("doubled-motzkin", "B")]
)
def test_a_recurrence_keeps_its_formula_though_the_least_order_is_longer(members, key, name):
    recurrence = members[key][name]["recurrence"]
    shifts = {int(i) for i in re.findall(r"a\(n-(\d+)\)", recurrence["formula"])}
    assert shifts == set(range(1, len(recurrence["coefficients"])))
