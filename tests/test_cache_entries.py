"""An entry that is damaged, or that another program wrote, costs a recomputation and nothing else."""

import hashlib
import pickle
from dataclasses import dataclass

import pytest

from riordan import cache
from riordan.build import calculator
from riordan.build.families import Outcome
from riordan.catalog.loading import load
from riordan.catalog.model import Catalog
from riordan.facts.record import Record
from riordan.notes import Noted, noted
from support import files_of, run, write_catalog


@dataclass
class Point:
    x: int


def sealed(body):
    return lambda path: path.write_bytes(hashlib.sha256(path.name.encode() + body).digest() + body)


def a_folder(path):
    path.unlink()
    (path / "inner").mkdir(parents=True)


def a_link_to_itself(path):
    path.unlink()
    path.symlink_to(path)


DAMAGE = {
    "another type": sealed(pickle.dumps({"a": 1})),
    "other items": sealed(pickle.dumps(["a", "b"])),
    "other contents": sealed(pickle.dumps(noted(str, 1))),
    "a noted record without fields": sealed(pickle.dumps(noted(Record.__new__, Record))),
    "other parts": sealed(pickle.dumps(({"a": 1}, {}))),
    "other bytes": sealed(pickle.dumps(pickle.dumps("no grammar"))),
    "a module that is gone": sealed(b"cno_such_module\nThing\n."),
    "a class that is gone": sealed(b"criordan.errors\nNoSuchError\n."),
    **{
        f"a {x.__name__} without fields": sealed(pickle.dumps(x.__new__(x)))
        for x in (Catalog, Record, Outcome)
    },
    "a later protocol": sealed(b"\x80\x63."),
    "half a pickle": sealed(pickle.dumps(list(range(99)))[:50]),
    "cut short": lambda path: path.write_bytes(path.read_bytes()[:-9]),
    "empty": lambda path: path.write_bytes(b""),
    "a folder": a_folder,
    "a link": a_link_to_itself,
}


@pytest.fixture
def results(tmp_path, monkeypatch):
    monkeypatch.setenv("RIORDAN_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache" / "results"


@pytest.mark.parametrize("damage", DAMAGE)
def test_a_damaged_entry_is_absent_and_is_then_replaced(results, damage):
    kinds = (
        Catalog,
        Outcome,
        Noted[Record | list[Exception]],
        tuple[dict[str, bytes], dict],
        dict[str, bytes],
    )
    cache.store("name", Point(1))
    DAMAGE[damage](results / "name")
    assert [cache.load("name", kind) for kind in kinds] == [None] * len(kinds)
    assert cache.decode("name", int) is None
    cache.store("name", Point(2))
    assert cache.load("name", Point) == Point(2)


def test_a_link_in_an_entrys_place_is_not_written_through(results, tmp_path):
    results.mkdir(parents=True)
    (tmp_path / "mine").write_text("mine")
    (results / "name").symlink_to(tmp_path / "mine")
    cache.store("name", 1)
    assert (tmp_path / "mine").read_text() == "mine" and cache.load("name", int) == 1


def test_a_file_in_the_place_of_the_folder_stays(results):
    results.parent.mkdir()
    results.write_text("mine")
    cache.store("name", 1)
    assert cache.load("name", int) is None and results.read_text() == "mine"


def test_every_user_of_the_cache_computes_again(results, tmp_path):
    """A build uses the grammar, the catalog, records, templates, families and frames."""
    write_catalog(tmp_path, "  - {id: one, gamma: z}\n")

    def built(name):
        said = run("build", "--out", name, cwd=tmp_path).stderr
        assert "note" not in said and "warning" not in said
        return files_of(tmp_path / name)

    expected, entries = built("first"), sorted(results.iterdir())
    stamps = [path.stat().st_mtime_ns for path in entries]
    # Sound entries pass the test of their type.
    assert built("warm") == expected and [path.stat().st_mtime_ns for path in entries] == stamps
    for damage in ("other items", "other bytes"):
        for path in entries:
            DAMAGE[damage](path)
        assert built(damage) == expected


def test_a_sound_record_is_used(results):
    def stamps():
        run("show", "--gamma", "z")
        return {path: path.stat().st_mtime_ns for path in results.iterdir()}

    assert stamps() == stamps() != {}


@pytest.mark.parametrize("damage", ["another type", "other bytes", "a folder"])
def test_the_calculators_files_are_made_again(results, tmp_path, monkeypatch, damage):
    """Without the runtime, which would have to be fetched."""
    (wheel := calculator.FLINT.path).parent.mkdir(parents=True)
    wheel.touch()
    compiled = {"engine.zip": b"compiled", "python_stdlib.zip": b"compiled"}
    monkeypatch.setattr(type(calculator.FLINT), "unpacked", lambda *_: {})
    monkeypatch.setattr(calculator, "_sources", dict)
    monkeypatch.setattr(calculator, "_compiled", lambda *_: compiled)
    catalog = load(write_catalog(tmp_path, "  - {id: one, gamma: z}\n"))
    expected = calculator.calculator_files(catalog, None)
    for path in results.iterdir():
        DAMAGE[damage](path)
    assert calculator.calculator_files(catalog, None) == expected and compiled.items() <= expected.items()
