"""The last step of a build, when the list of files is damaged or a file is locked, which is simulated."""

import errno
import hashlib
import json
import os
import shutil
from pathlib import Path

import pytest

from riordan.build.output import building
from riordan.errors import InputError
from support import files_of, run, write_catalog

ATLAS = b'{"version": 1, "members": [\n%s\n], "families": [\n\n]}\n'
OLD = {
    "data/atlas.json": ATLAS % b"1",
    "latex/atlas.pdf": b"old",
    "site/same.html": b"same",
    "site/gone/a.html": b"a",
    "site/gone/b.html": b"b",
}
NEW = {
    "data/atlas.json": ATLAS % b"2",
    "site/new/deep/c.html": b"c",
    "latex/atlas.pdf": b"new",
    "site/same.html": b"same",
}
MANIFEST = ".riordan/files.json"


def publish(folder, files):
    said = []
    with building(folder, said.append) as output:
        for name, data in files.items():
            output.write(name, data)
    return said


def output(folder):
    return {name: data for name, data in files_of(folder).items() if not name.startswith(".riordan")}


def everything(folder):
    return files_of(folder), sorted(folder.rglob("*"))


@pytest.fixture
def out(tmp_path, monkeypatch):
    monkeypatch.setenv("RIORDAN_CACHE", str(tmp_path / "cache"))
    publish(tmp_path / "out", OLD)
    return tmp_path / "out"


def refuse(patch, is_locked, names=("replace", "unlink", "mkdir", "link")):
    def guarded(function):
        def call(*arguments, **options):
            if any(isinstance(x, str | Path) and is_locked(Path(x)) for x in arguments):
                raise PermissionError(errno.EACCES, "Permission denied", str(arguments[0]))
            return function(*arguments, **options)

        return call

    for name in names:
        patch.setattr(os, name, guarded(getattr(os, name)))


@pytest.mark.parametrize("has_links", [True, False])
@pytest.mark.parametrize("name", sorted({*OLD, *NEW, MANIFEST, "site/new/deep"} - {"site/same.html"}))
def test_one_locked_file_leaves_all_as_it_was(out, monkeypatch, name, has_links):
    before = everything(out)
    with monkeypatch.context() as patch, pytest.raises(InputError) as caught:
        refuse(patch, lambda path: path == out / name)
        refuse(patch, lambda _: not has_links, ["link"])
        publish(out, NEW)
    assert str(caught.value).startswith(f"{out / name}: cannot be changed (Permission denied)")
    assert everything(out) == before
    assert publish(out, NEW) == [] and output(out) == NEW and not (out / "site/gone").exists()


def test_a_locked_file_that_stays_the_same_is_no_obstacle(out, monkeypatch):
    refuse(monkeypatch, lambda path: path == out / "site/same.html")
    assert publish(out, NEW) == [] and output(out) == NEW


def test_what_cannot_be_put_back_is_named_and_mended_by_the_next_build(out, monkeypatch):
    with monkeypatch.context() as patch, pytest.raises(InputError, match=r"atlas\.pdf.*c\.html.*mixed"):
        refuse(patch, lambda path: path.name == "atlas.pdf", ["replace"])
        refuse(patch, lambda path: path == out / "site/new/deep/c.html", ["unlink"])
        publish(out, NEW)
    assert publish(out, OLD) == [] and output(out) == OLD


def test_a_file_in_the_place_of_a_folder_leaves_all_as_it_was(out):
    (out / "site/new").write_text("mine")
    before = everything(out)
    with pytest.raises(InputError, match="new: cannot be changed"):
        publish(out, NEW)
    assert everything(out) == before


def replaced(name, content):
    """By bytes, by a folder for {}, or by nothing."""

    def damage(out):
        path = out / name
        shutil.rmtree(path) if path.is_dir() else path.unlink(missing_ok=True)
        if content == {}:
            (path / "inner").mkdir(parents=True)
        elif content is not None:
            path.write_bytes(content)

    return damage


UNREADABLE = [b"", b'{"data/atlas.json": "12', b"[]", b"null", b"{}", b"\xff\xfe\xff", b"[" * 100_000]
DAMAGE = [
    *(replaced(MANIFEST, x) for x in [*UNREADABLE, b'{"data/atlas.json": [1]}', {}, None]),
    *(replaced(".riordan", x) for x in (b"a file", None)),
]


@pytest.mark.parametrize("damage", [*DAMAGE, replaced(".riordan/lock", {}), replaced(".riordan/stage", b"x")])
def test_a_damaged_list_costs_nothing(out, damage):
    damage(out)
    assert publish(out, NEW) == [] and output(out) == NEW
    assert json.loads((out / MANIFEST).read_bytes()).keys() == NEW.keys()


@pytest.mark.parametrize("damage", DAMAGE)
def test_without_the_cache_too_no_file_is_lost(out, damage):
    damage(out)
    shutil.rmtree(out.parent / "cache")
    [note] = publish(out, NEW)
    assert output(out) == OLD | NEW
    assert files_of(Path(note.split(" kept in ")[1])) == {
        x: OLD[x] for x in OLD if NEW.get(x, OLD[x]) != OLD[x]
    }


def test_a_folder_that_is_now_the_users_is_still_refused(out):
    shutil.rmtree(out)
    (out / "latex").mkdir(parents=True)
    (out / "latex/atlas.pdf").write_text("mine")
    for _ in range(2):
        with pytest.raises(InputError, match="no build wrote this"):
            publish(out, NEW)
    assert output(out) == {"latex/atlas.pdf": b"mine"}


@pytest.mark.parametrize(
    "name", ["../mine", "site/../../mine", "ABSOLUTE", "site/link/mine", r"site\..\..\mine", "site/\0", "."]
)
def test_no_name_in_the_list_leads_outside(out, name):
    (mine := out.parent / "mine").write_text("mine")
    (out / "site/link").symlink_to(out.parent)
    listed = json.loads((out / MANIFEST).read_bytes())
    listed[name.replace("ABSOLUTE", str(mine))] = hashlib.sha256(b"mine").hexdigest()
    (out / MANIFEST).write_text(json.dumps(listed))
    publish(out, NEW)
    (out / "site/link").unlink()
    assert mine.read_text() == "mine" and output(out) == NEW


def test_a_real_build_is_known_without_its_list(tmp_path):
    write_catalog(tmp_path, "  - {id: one, gamma: z}\n")
    run("build", cwd=tmp_path)
    shutil.rmtree((tmp_path / "build").rename(tmp_path / "moved") / ".riordan")
    write_catalog(tmp_path, "  - {id: one, name: Renamed, gamma: z}\n")
    assert "missing or damaged" in run("build", "--out", "moved", cwd=tmp_path).stderr
    assert "Renamed" in (tmp_path / "moved/latex/atlas.tex").read_text(encoding="utf-8")
