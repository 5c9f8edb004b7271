"""From the OEIS's two bulk files to the local copy. The old copy stays until the new one is whole."""

import gzip
import re
import sqlite3
import zlib
from collections.abc import Iterator
from contextlib import closing, contextmanager
from io import BufferedIOBase
from itertools import pairwise
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from riordan.errors import InputError
from riordan.files import replacing
from riordan.oeis.provenance import date_in
from riordan.oeis.store import BUCKET_SHIFT, FORMAT, ID_BITS, MIXERS, TAIL, location
from riordan.progress import Progress

_TERMS = re.compile(rb"A([0-9]{6,7}) +(,[-0-9,]*+)(?<=,)\s*")
_NAME = re.compile(rb"A([0-9]{6,7})(?: (.*))?\s*", re.DOTALL)
_SCHEMA = f"""
PRAGMA journal_mode = OFF; PRAGMA user_version = {FORMAT};
CREATE TABLE entries (id INTEGER PRIMARY KEY, data TEXT);
CREATE TABLE names (id INTEGER PRIMARY KEY, name TEXT);
CREATE TABLE buckets (bucket INTEGER PRIMARY KEY, keys BLOB);
CREATE TABLE source (date TEXT);
"""
_BOM = b"\xef\xbb\xbf"
Batch = list[tuple[int, bytes]]


@contextmanager
def _opened(path: Path) -> Iterator[BufferedIOBase]:
    """A bulk file, whether or not a browser has unpacked it."""
    try:
        with path.open("rb") as raw:
            zipped = raw.peek(2)[:2] == b"\x1f\x8b"
            yield gzip.GzipFile(fileobj=raw) if zipped else raw
    except (EOFError, zlib.error, gzip.BadGzipFile):
        raise InputError(f"{path.name} is cut off or damaged") from None


def _date(path: Path) -> str | None:
    """The date that the comments before the first entry give."""
    with _opened(path) as file:
        for line in file:
            text = line.decode("utf-8-sig", "replace").strip()
            if text and not text.startswith("#"):
                break
            if date := date_in(text):
                return date
    return None


def _batches(path: Path, pattern: re.Pattern[bytes], progress: Progress) -> Iterator[Batch]:
    """A few odd lines are left out. Many mean that this is some other file."""
    number, count, odd = 0, 0, list[int]()
    with _opened(path) as file:
        while lines := file.readlines(1 << 21):
            batch = []
            for line in lines:
                number += 1
                if found := pattern.fullmatch(line.removeprefix(_BOM)):
                    batch.append((int(found[1]), found[2] or b""))
                elif line.lstrip().startswith(b"<") and not count and not batch:
                    raise InputError(f"{path.name}:{number}: this is not OEIS data but a web page")
                elif line.strip() and not line.removeprefix(_BOM).startswith(b"#"):
                    odd.append(number)
            count += len(batch)
            if len(odd) > max(count // 100, min(count, 10)):
                raise InputError(f"{path.name}:{odd[0]}: this is not OEIS data but something else")
            if batch:
                yield batch
    if count == 0:
        raise InputError(f"{path.name} holds no entries")
    if odd:
        others = f", as are {len(odd) - 1} more" if len(odd) > 1 else ""
        progress.say(f"warning: {path.name}:{odd[0]}: this line is no entry, and is left out{others}")


def _keys(batch: Batch) -> NDArray[np.uint64]:
    """The key that `store` computes, for every three consecutive terms of the batch at once."""
    text = np.frombuffer((b"," + b"".join(data[1:] for _, data in batch)).replace(b"-", b""), np.uint8)
    commas = np.flatnonzero(text == ord(","))
    ends, lengths = commas[1:], np.diff(commas) - 1
    terms = lengths * 10**TAIL
    for i in range(TAIL):
        terms += (text.take(ends - 1 - i, mode="clip").astype(np.int64) - ord("0")) * (lengths > i) * 10**i
    values = terms.astype(np.uint64)
    owners = np.repeat(
        np.array([n for n, _ in batch], np.uint64), [data.count(b",") - 1 for _, data in batch]
    )
    a, b, c = (np.uint64(mixer) for mixer in MIXERS)
    mixed = values[:-2] * a + values[1:-1] * b + values[2:] * c
    keys: NDArray[np.uint64] = (mixed >> np.uint64(ID_BITS) << np.uint64(ID_BITS)) | owners[2:]
    return _distinct(keys[owners[:-2] == owners[2:]])


def _distinct(keys: NDArray[np.uint64]) -> NDArray[np.uint64]:
    keys.sort()
    return np.concatenate((keys[:1], keys[1:][keys[1:] != keys[:-1]]))


def _bulk_file(folder: Path, name: str) -> Path:
    for path in (folder / f"{name}.gz", folder / name):
        if path.is_file():
            return path
    raise InputError(f"{folder}: there is no {name}.gz here")


def index(folder: Path, progress: Progress) -> int:
    """Make the local copy from `stripped.gz` and `names.gz` in the folder. Returns the number of entries."""
    stripped, names = _bulk_file(folder, "stripped"), _bulk_file(folder, "names")
    location().parent.mkdir(parents=True, exist_ok=True)
    try:
        with (
            progress.task("Indexing", None),
            replacing(location()) as scratch,
            closing(sqlite3.connect(scratch)) as db,
        ):
            db.executescript(_SCHEMA)
            # Links rest on terms alone, so the date of the names does not count.
            db.execute("INSERT INTO source VALUES (?)", (_date(stripped),))
            parts, count = [], 0
            for batch in _batches(stripped, _TERMS, progress):
                db.executemany(
                    "REPLACE INTO entries VALUES (?, ?)", ((n, data.decode()) for n, data in batch)
                )
                parts.append(_keys(batch))
                count += len(batch)
            for batch in _batches(names, _NAME, progress):
                rows = ((n, name.decode("utf-8", "replace").strip()) for n, name in batch)
                db.executemany("REPLACE INTO names VALUES (?, ?)", rows)
            keys = np.concatenate(parts)
            parts.clear()
            keys.sort()
            starts = np.arange(1 << 64 - BUCKET_SHIFT, dtype=np.uint64) << np.uint64(BUCKET_SHIFT)
            edges = [*np.searchsorted(keys, starts).tolist(), len(keys)]
            buckets = ((i, keys[a:b].tobytes()) for i, (a, b) in enumerate(pairwise(edges)) if b > a)
            db.executemany("INSERT INTO buckets VALUES (?, ?)", buckets)
            db.commit()
    except sqlite3.Error as error:
        raise InputError(f"{location()}: cannot be written: {error}") from None
    return count
