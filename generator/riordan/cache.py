"""A cache by content. An entry that is missing, damaged, foreign or unwritable only costs time."""

import hashlib
import os
import pickle
from collections.abc import Callable
from contextlib import suppress
from dataclasses import fields, is_dataclass
from functools import cache
from pathlib import Path
from types import UnionType
from typing import Any, TypeVar, Union, cast, get_args, get_origin, get_type_hints

import flint

from riordan import limits
from riordan.files import make_way, write_whole
from riordan.resources import PACKAGE, VERSION

T = TypeVar("T")
_hints = cache(get_type_hints)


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


def _is_a(value: Any, kind: Any) -> bool:
    """The kind is made of classes with `|`, `list`, `dict`, `tuple` and generic classes of ours."""
    origin, inner = get_origin(kind), get_args(kind)
    if origin in (UnionType, Union):
        return any(_is_a(value, x) for x in inner)
    if not isinstance(value, origin or kind):
        return False
    if origin is dict:
        return all(_is_a(item, tuple[inner]) for item in value.items())  # type: ignore[valid-type]
    if origin is list or (origin is tuple and inner[1:] == (...,)):
        return all(_is_a(x, inner[0]) for x in value)
    if origin is tuple:
        return len(value) == len(inner) and all(map(_is_a, value, inner))
    if origin is not None:
        meant, hints = dict(zip(origin.__parameters__, inner)), _hints(origin).items()
        return all(_is_a(getattr(value, name), meant.get(hint, hint)) for name, hint in hints)
    # A pickle restores the fields that its own program had, whatever the class has now.
    return not is_dataclass(value) or all(hasattr(value, x.name) for x in fields(value))


def load(name: str, kind: type[T]) -> T | None:
    """The stored value if it is of that kind, or else None."""
    path = folder() / "results" / name
    # Reading a foreign pickle can raise anything.
    with suppress(Exception):
        data = path.read_bytes() if path.is_file() else b""
        if data[:32] == _seal(name, data[32:]) and _is_a(value := pickle.loads(data[32:]), kind):
            return cast(T, value)
    return None


def decode(name: str, read: Callable[[bytes], T]) -> T | None:
    """What `read` makes of stored bytes, or None if there are none or it fails."""
    with suppress(Exception):
        if (data := load(name, bytes)) is not None:
            return read(data)
    return None


def store(name: str, value: object) -> None:
    body = pickle.dumps(value)
    with suppress(OSError):
        (folder() / "results").mkdir(parents=True, exist_ok=True)
        make_way(path := folder() / "results" / name)
        write_whole(path, _seal(name, body) + body)
