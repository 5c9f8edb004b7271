"""`oeis.lock`: the links that were verified, each with a digest of our own terms. It holds no OEIS text."""

import datetime
import hashlib
import re
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any

from riordan.errors import InputError
from riordan.files import read_text, write_whole
from riordan.oeis.alignment import Alignment
from riordan.oeis.matching import Match
from riordan.oeis.provenance import Provenance

VERSION = 1
_HEADER = f"""# Written by `riordan oeis link`. member | series | digest of our terms | entry and alignment
version {VERSION}
"""
# The provenance is a comment, which every reader of version 1 skips.
_COPY = "# OEIS copy:"
_COPY_FIELDS = re.compile(
    r"entries=(?P<entries>[0-9]{1,9}) date=(?P<date>[0-9]{4}-[0-9]{2}-[0-9]{2}|unknown) "
    r"partial=(?P<partial>yes|no)"
)
_FIELD = re.compile(
    r"(agree|start|skip|step|phase)=[0-9]{1,9}|factor=-?[0-9/]+|signs=(alternating|ignored)|first_differs"
)


@dataclass(frozen=True)
class Locked:
    digest: str
    matches: tuple[Match, ...]


# By member and series.
Lock = dict[tuple[str, str], Locked]


def digest(terms: Sequence[str]) -> str:
    return hashlib.sha256(",".join(terms).encode()).hexdigest()[:12]


def _written(match: Match) -> str:
    plain = asdict(Alignment())
    fields = {key: value for key, value in asdict(match.alignment).items() if value != plain[key]}
    return " ".join(
        [match.id, *(key if value is True else f"{key}={value}" for key, value in fields.items())]
    )


def _match(text: str) -> Match | None:
    number, *fields = text.split()
    if not re.fullmatch("A[0-9]{6,7}", number) or not all(map(_FIELD.fullmatch, fields)):
        return None
    values: dict[str, Any] = {}
    for key, _, value in (field.partition("=") for field in fields):
        values[key] = value if key in ("factor", "signs") else int(value) if value else True
    return Match(number, Alignment(**values))


def _copy_line(copy: Provenance) -> str:
    partial = "yes" if copy.partial else "no"
    return f"{_COPY} entries={copy.entries} date={copy.date or 'unknown'} partial={partial}\n"


def _copy(text: str) -> Provenance | None:
    found = _COPY_FIELDS.fullmatch(" ".join(text.split()))
    if found is None:
        return None
    try:
        date = None if found["date"] == "unknown" else datetime.date.fromisoformat(found["date"]).isoformat()
    except ValueError:
        return None
    return Provenance(int(found["entries"]), date, partial=found["partial"] == "yes")


def write(path: Path, lock: Mapping[tuple[str, str], Locked], provenance: Provenance | None = None) -> None:
    header = _HEADER + _copy_line(provenance) if provenance else _HEADER
    lines = [
        f"{member} | {series} | {locked.digest} | {link}\n"
        for (member, series), locked in sorted(lock.items())
        for link in sorted(map(_written, locked.matches)) or ["none"]
    ]
    write_whole(path, (header + "".join(lines)).encode())


def provenance(path: Path) -> Provenance | None:
    """The copy that the lock file was made from, or None if there is no file or it does not say.

    A damaged line is an error, since to drop it would hide that a copy was partial. `read` skips the line,
    so that `riordan oeis link` can write it anew.
    """
    for number, line in enumerate(_lines(path), 1):
        line = line.strip()
        if line.startswith(_COPY):
            if copy := _copy(line.removeprefix(_COPY)):
                return copy
            raise InputError(
                f"{path}:{number}: the line about the copy of the OEIS is damaged; delete it, "
                "or run `riordan oeis link`"
            )
        if "|" in line and not line.startswith("#"):
            break  # The links begin.
    return None


def read(path: Path) -> Lock:
    return _parsed(path, _lines(path))


def _lines(path: Path) -> tuple[str, ...]:
    return _lines_of_version(path, path.stat().st_mtime_ns, path.stat().st_size) if path.exists() else ()


@lru_cache(maxsize=1)
def _lines_of_version(path: Path, *_: int) -> tuple[str, ...]:
    """A build asks once for each family."""
    return tuple(read_text(path, "lock-size").splitlines())


@lru_cache(maxsize=1)
def _parsed(path: Path, lines: tuple[str, ...]) -> Lock:
    lock: Lock = {}
    for number, line in enumerate(lines, 1):
        parts = [part.strip() for part in line.split("|")]
        if version := re.fullmatch(r"version ([0-9]{1,9})", line.strip()):
            if int(version[1]) > VERSION:
                raise InputError(
                    f"{path}:{number}: this lock file has the later version {version[1]}; upgrade"
                )
        elif parts[0] and not parts[0].startswith("#"):
            match = _match(parts[3]) if len(parts) == 4 and parts[3] else None
            if match is None and parts[3:] != ["none"]:
                raise InputError(
                    f"{path}:{number}: this is no line of a lock file; mend it, "
                    "or delete the file and run `riordan oeis link`"
                )
            known = lock.get((parts[0], parts[1]))
            earlier = known.matches if known and known.digest == parts[2] else ()
            lock[parts[0], parts[1]] = Locked(parts[2], (*earlier, match) if match else earlier)
    return lock
