"""The list of the files that builds have written to a folder, each with the digest of its bytes."""

import hashlib
import json
import os
import re
from contextlib import suppress
from pathlib import Path

from riordan import cache

Listing = dict[str, str]
OWN = ".riordan"
MANIFEST = f"{OWN}/files.json"
# Every build writes this file, and starts it so.
_ATLAS, _START = "data/atlas.json", re.compile(rb'\{"version": [0-9]+, "members": \[\r?\n')
# A step of a path that leads down, on any system.
_STEP = re.compile(r"(?![. ]+$)[^\\:\x00-\x1f\ud800-\udfff]{1,255}")


def digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def encoded(listing: Listing) -> bytes:
    return json.dumps(listing, indent=0, sort_keys=True).encode()


def _decoded(data: bytes) -> Listing | None:
    """None unless a build can have written it."""
    with suppress(ValueError, RecursionError):
        listing = json.loads(data)
        if isinstance(listing, dict) and _ATLAS in listing:
            steps = (step for name in listing for step in name.split("/"))
            digests = (isinstance(x, str) and re.fullmatch("[0-9a-f]{64}", x) for x in listing.values())
            if all(map(_STEP.fullmatch, steps)) and all(digests):
                return listing
    return None


def _bytes_of(path: Path) -> bytes:
    with suppress(OSError):
        if path.is_file():
            return path.read_bytes()
    return b""


def read(folder: Path) -> Listing | None:
    """None if the list is missing or damaged."""
    return _decoded(_bytes_of(folder / MANIFEST))


def _name_in_cache(folder: Path) -> str:
    # Not a `cache.key`, since the copy is true of the folder whatever version reads it.
    return digest(b"manifest " + os.fsencode(folder.resolve()))


def keep_a_copy(folder: Path, listing: Listing) -> None:
    cache.store(_name_in_cache(folder), encoded(listing))


def recovered(folder: Path) -> Listing:
    """The files that are still just as the copy in the cache lists them."""
    listing = cache.decode(_name_in_cache(folder), _decoded) or {}
    return {name: x for name, x in listing.items() if digest(_bytes_of(folder / name)) == x}


def was_built(folder: Path) -> bool:
    """Whether the folder holds the output of a build, to judge without its list."""
    return _START.match(_bytes_of(folder / _ATLAS)) is not None
