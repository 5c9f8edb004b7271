"""What a copy and a lock file say about their source, and an alignment about its changes."""

import gzip
import sqlite3
from contextlib import closing
from itertools import product

import pytest

from riordan.errors import InputError
from riordan.oeis import lock
from riordan.oeis.alignment import ENTRY_AERATED, Alignment
from riordan.oeis.indexing import index
from riordan.oeis.matching import Match
from riordan.oeis.provenance import Provenance
from riordan.oeis.store import Copy, location
from riordan.progress import Progress

HEAD = "# OEIS Sequence Data (http://oeis.org/stripped.gz)\n# Last Modified: October 25 04:28 UTC 2025\n"
LINKS = {
    ("a", "f"): lock.Locked("0123456789ab", ()),
    ("a", "g"): lock.Locked("ba9876543210", (Match("A000108", Alignment(agree=25)),)),
}
PARTIAL = Provenance(155_707, "2026-08-08", partial=True)


@pytest.fixture
def indexed(tmp_path, monkeypatch):
    """Makes a copy of two entries, one of them listed twice, from the comments at the head of the terms."""
    monkeypatch.setenv("RIORDAN_CACHE", str(tmp_path / "cache"))

    def make(head, pack=gzip.compress):
        terms = f"{head}A000001 ,1,2,3,\nA000007 ,1,0,0,\nA000007 ,1,0,0,0,\n"
        (tmp_path / "stripped.gz").write_bytes(pack(terms.encode()))
        (tmp_path / "names.gz").write_bytes(pack(b"# Last Modified: May 1 00:00 UTC 2001\nA000001 One\n"))
        index(tmp_path, Progress())
        return Copy.require()

    return make


@pytest.mark.parametrize("pack", [gzip.compress, bytes])
@pytest.mark.parametrize(
    ("head", "date"),
    [
        (HEAD, "2025-10-25"),
        ("# Last Modified: August 8 00:00 UTC 2026\n", "2026-08-08"),
        ("\ufeff# Last Modified: March  3 23:59 EST 2024\r\n", "2024-03-03"),
        ("\n#\n# Last Modified: February 29 01:02:03 UTC 2024\n", "2024-02-29"),
        ("# Last Modified: February 29 01:02 UTC 2025\n", None),
        ("# Last Modified: Brumaire 18 01:02 UTC 1799\n", None),
        ("# Last Modified: lately\n", None),
        ("", None),
    ],
)
def test_a_copy_knows_its_size_and_date(indexed, head, date, pack):
    assert indexed(head, pack).provenance == Provenance(2, date, partial=True)


def test_a_copy_without_the_table_of_its_source(indexed):
    indexed(HEAD)
    with closing(sqlite3.connect(location())) as db:
        db.executescript("DROP TABLE source")
    assert Copy.require().provenance == Provenance(2, None, partial=True)
    assert Copy.require().entry(1).name == "One"


def test_the_real_copy(real_copy):
    assert Copy(real_copy["RIORDAN_CACHE"] / "oeis.sqlite").provenance == PARTIAL


@pytest.mark.parametrize(
    ("entries", "last", "partial"),
    [
        (155_707, 398_537, True),
        (1000, 1000, True),
        (400_000, 600_000, True),
        (395_000, 398_537, False),
        (375_000, 378_000, False),
        (595_000, 600_000, False),
    ],
)
def test_what_is_partial(entries, last, partial):
    assert Provenance.of(entries, last, None).partial == partial


@pytest.mark.parametrize("links", [LINKS, {}])
@pytest.mark.parametrize("copy", [PARTIAL, Provenance(398_000, None, partial=False), None])
def test_a_lock_file_gives_back_what_was_written(tmp_path, links, copy):
    lock.write(path := tmp_path / "oeis.lock", links, copy)
    assert (lock.read(path), lock.provenance(path)) == (links, copy)


def test_the_provenance_is_one_comment_after_the_version(tmp_path):
    path = tmp_path / "oeis.lock"
    assert lock.provenance(path) is None
    lock.write(path, LINKS)
    title, version, *links = path.read_text().splitlines()
    lock.write(path, LINKS, PARTIAL)
    comment = "# OEIS copy: entries=155707 date=2026-08-08 partial=yes"
    assert version == "version 1"
    assert path.read_text().splitlines() == [title, version, comment, *links]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_lock_file_that_an_editor_saved(tmp_path, encoding):
    lock.write(path := tmp_path / "oeis.lock", LINKS, PARTIAL)
    path.write_bytes(("# Ours | theirs\n\n" + path.read_text()).replace("\n", " \r\n").encode(encoding))
    assert lock.provenance(path) == PARTIAL


@pytest.mark.parametrize(
    ("good", "bad"),
    [("155707", "many"), ("155707", "9" * 5000), ("08-08", "13-08"), (" partial=yes", ""), ("=yes", "=yes!")],
    ids=["word", "huge", "month", "short", "long"],
)
def test_a_damaged_line_is_an_error_that_spares_the_links(tmp_path, good, bad):
    lock.write(path := tmp_path / "oeis.lock", LINKS, PARTIAL)
    path.write_text(path.read_text().replace(good, bad))
    with pytest.raises(InputError, match=r"oeis\.lock:3: .*damaged"):
        lock.provenance(path)
    assert lock.read(path) == LINKS


def test_only_a_shift_has_no_changes_and_the_description_has_them_all():
    steps, signs = (1, 3, ENTRY_AERATED), ("same", "alternating", "ignored")
    for start, skip, step, factor, sign, differs in product(
        (0, 1), (0, 2), steps, ("1", "-1"), signs, (False, True)
    ):
        alignment = Alignment(9, start, skip, step, 0, factor, sign, differs)
        assert (alignment.changes() == []) == alignment.is_shift == (alignment == Alignment(9, start, skip))
        assert all(phrase in alignment.describe("f", ["0", "1"], True) for phrase in alignment.changes())


def test_the_words_for_every_change_at_once():
    alignment = Alignment(9, start=1, skip=2, step=3, factor="1/2", signs="alternating", first_differs=True)
    assert alignment.changes() == [
        "without the zeros of its aeration",
        "times 1/2",
        "with alternating signs",
        "but for the first term",
    ]
    assert alignment.describe("g", ["1"], False) == (
        "g without the zeros of its aeration without its first term, times 1/2, with alternating signs, "
        "after the entry's first 2 terms, but for the first term, 9 terms agree"
    )
