"""A cache by content. An entry that is missing, damaged or unwritable only costs time."""

import hashlib
import os
import pickle
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import flint

from riordan import limits
from riordan.files import write_whole
from riordan.resources import PACKAGE, VERSION


def folder() -> Path:
    if moved := os.environ.get("RIORDAN_CACHE"):
        return Path(moved)
    from platformdirs import user_cache_path

    return user_cache_path("riordan-atlas")


@cache
def _product() -> str:
    # The source's stamps count too: a checkout changes without a new version number.
    paths = (os.path.join(at, name) for at, _, names in os.walk(PACKAGE) for name in names)
    stamps = sorted((path, os.stat(path).st_mtime_ns) for path in paths if path.endswith(".py"))
    return repr((VERSION, flint.__version__, stamps))


def key(*parts: object) -> str:
    """The name of the result that depends on the parts, the limits and the product."""
    content = repr((_product(), [limits.limit(name) for name in limits.SIZES], parts))
    return hashlib.sha256(content.encode("utf-8", "replace")).hexdigest()


def _seal(name: str, body: bytes) -> bytes:
    return hashlib.sha256(name.encode() + body).digest()


def load(name: str) -> Any:
    """The stored value, or None."""
    with suppress(OSError):
        data = (folder() / "results" / name).read_bytes()
        if data[:32] == _seal(name, data[32:]):
            return pickle.loads(data[32:])
    return None


def store(name: str, value: object) -> None:
    body = pickle.dumps(value)
    with suppress(OSError):
        (folder() / "results").mkdir(parents=True, exist_ok=True)
        write_whole(folder() / "results" / name, _seal(name, body) + body)
