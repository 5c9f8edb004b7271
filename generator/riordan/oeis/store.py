"""The local copy: an SQLite file of entries, with an index of every three consecutive terms."""

from __future__ import annotations

import sqlite3
from array import array
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from riordan import cache
from riordan.errors import InputError
from riordan.messages import Phrase
from riordan.oeis.numbers import a_number
from riordan.oeis.provenance import Provenance

FORMAT = 1
# A key of the index is 40 bits of the hash of three terms, then 24 bits of the entry's number.
ID_BITS, BUCKET_SHIFT, TAIL = 24, 48, 6
MIXERS = (0x9E3779B97F4A7C15, 0xC2B2AE3D27D4EB4F, 0x165667B19E3779F9)


class Entry(NamedTuple):
    id: str
    name: str
    data: str

    @property
    def terms(self) -> list[str]:
        return [term for term in self.data.split(",") if term]


def location() -> Path:
    return cache.folder() / "oeis.sqlite"


def _key(three: Sequence[str]) -> int:
    """Signs are left out; a term counts by its length and its last digits."""
    digits = [term.lstrip("-") for term in three]
    mixed = sum((int(d[-TAIL:]) + len(d) * 10**TAIL) * mixer for d, mixer in zip(digits, MIXERS))
    return mixed % 2**64 >> ID_BITS << ID_BITS


class Copy:
    def __init__(self, path: Path) -> None:
        self.path = path
        try:
            self._db = sqlite3.connect(f"{path.resolve().as_uri()}?mode=ro", uri=True)
        except sqlite3.Error as error:
            raise self._damaged(error) from None
        if self._rows("PRAGMA user_version") != [(FORMAT,)]:
            raise self._damaged("it has another format")

    @staticmethod
    def find() -> Copy | None:
        return Copy(location()) if location().is_file() else None

    @staticmethod
    def require() -> Copy:
        if (copy := Copy.find()) is None:
            raise InputError("there is no local copy of the OEIS" + Phrase.GET_OEIS.of())
        return copy

    def _damaged(self, cause: object) -> InputError:
        return InputError(f"{self.path}: the local copy cannot be read ({cause}); run `riordan oeis update`")

    def _rows(self, query: str, *values: object) -> list[Any]:
        try:
            return self._db.execute(query, values).fetchall()
        except sqlite3.Error as error:
            raise self._damaged(error) from None

    def _entries(self, condition: str, *values: object) -> list[Entry]:
        query = f"SELECT id, name, data FROM entries LEFT JOIN names USING (id) WHERE {condition}"
        return [Entry(f"A{n:06d}", name or "", data) for n, name, data in self._rows(query, *values)]

    @property
    def last(self) -> int:
        return int(self._rows("SELECT max(id) FROM entries")[0][0])

    @cached_property
    def provenance(self) -> Provenance:
        [(entries,)] = self._rows("SELECT count(*) FROM entries")
        return Provenance.of(entries, self.last, self._date())

    def _date(self) -> str | None:
        # The table is optional in this format, so that nobody has to download a copy again for its date.
        if not self._rows("SELECT name FROM sqlite_master WHERE name = 'source'"):
            return None
        return self._rows("SELECT max(date) FROM source")[0][0]

    def entry(self, number: str | int) -> Entry | None:
        return next(iter(self._entries("id = ?", int(a_number(number)[1:]))), None)

    def between(self, first: int, stop: int) -> list[Entry]:
        return self._entries("id >= ? AND id < ?", first, stop)

    def holding(self, *triples: Sequence[str]) -> Iterator[Entry]:
        """In order, the entries that hold each run of three terms, up to sign, and perhaps a few more."""
        postings = []
        for key in {_key(three) for three in triples}:
            rows = self._rows("SELECT keys FROM buckets WHERE bucket = ?", key >> BUCKET_SHIFT)
            keys = array("Q", rows[0][0] if rows else b"")
            postings.append((key, keys[bisect_left(keys, key) : bisect_left(keys, key + (1 << ID_BITS))]))
        (key, rarest), *others = sorted(postings, key=lambda posting: len(posting[1]))
        for number in (found - key for found in rarest):
            if all(_has(keys, other + number) for other, keys in others):
                yield from self._entries("id = ?", number)

    def search(self, run: Sequence[str], most: int) -> list[Entry]:
        """The first entries that hold the run of terms anywhere."""
        wanted = f",{','.join(run)},"
        if len(run) < 3:
            return self._entries("instr(data, ?) LIMIT ?", wanted, most)
        triples = sorted((run[i : i + 3] for i in range(len(run) - 2)), key=weight)
        found = []
        for entry in self.holding(*triples[-3:]):
            if wanted in entry.data:
                found.append(entry)
            if len(found) == most:
                break
        return found


def weight(terms: Sequence[str]) -> int:
    """Roughly the bits of information in the terms; a repeated one adds none."""
    return sum(int(d[:3]).bit_length() + 3 * len(d[3:]) for d in {term.lstrip("-") for term in terms})


def _has(keys: Sequence[int], key: int) -> bool:
    place = bisect_left(keys, key)
    return place < len(keys) and keys[place] == key
