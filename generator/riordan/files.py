"""Reading text however it was saved, and writing files that are never left half done."""

import codecs
import os
import re
import shutil
import stat
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from riordan import limits
from riordan.errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_PLAIN = {
    **dict.fromkeys(map(ord, "\u00a0\u2002\u2003\u2007\u2009\u200a\u202f"), " "),
    **dict.fromkeys(map(ord, "\ufeff\u200b\u2060\u00ad\x1a")),
    **dict.fromkeys(map(ord, "\u2212\u2010\u2011"), "-"),
}


def tidy(text: str) -> str:
    """The text with plain line ends, spaces and minus signs, and composed accents."""
    return unicodedata.normalize("NFC", re.sub(r"\r+\n|\r", "\n", text).translate(_PLAIN))


def _encoding(data: bytes) -> str:
    for mark, name in _MARKS:
        if data.startswith(mark):
            return name
    if 4 * data.count(0) > len(data):
        return "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    return "utf-8"


def _decode(data: bytes, path: Path) -> str:
    encoding = _encoding(data)
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
    # Windows-1252 is assumed only where no part of the file is UTF-8, and never for a run of
    # accented letters, which is how Cyrillic, Greek and East Asian code pages look in it.
    western = data.decode("utf-8", "ignore").isascii() and not re.search(b"[\xa1-\xff]{4}", data)
    if encoding == "utf-8" and western and not re.search(b"[\x81\x8d\x8f\x90\x9d]", data):
        return data.decode("cp1252")
    raise InputError(
        f"{path}:{line}: the text is not all UTF-8, UTF-16 or Windows-1252; save the file as UTF-8"
    )


def read_text(path: Path, size_limit: str = "file-size") -> str:
    """The tidied text of a file, which may be as large as the named limit."""
    try:
        with path.open("rb") as file:
            data = file.read(limits.limit(size_limit) + 1)
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}") from None
    limits.check(size_limit, len(data), f"{path}: the file's size in bytes")
    text = _decode(data, path)
    if "\0" in text:
        raise InputError(f"{path}: this is not a text file")
    return tidy(text)


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A scratch path that takes the place of `path` if the block ends well."""
    path = path.resolve()
    scratch = path.with_name(f".{path.name}.{os.getpid()}.part")
    try:
        scratch.unlink(missing_ok=True)
        yield scratch
        scratch.replace(path)
    finally:
        scratch.unlink(missing_ok=True)


def write_whole(path: Path, data: bytes) -> None:
    with replacing(path) as scratch:
        scratch.write_bytes(data)


def remove(path: Path) -> None:
    """Whatever is there, as far as it can be removed. A link goes, and what it leads to stays."""
    with suppress(OSError):
        if stat.S_ISDIR(path.lstat().st_mode):
            shutil.rmtree(path, ignore_errors=True)
        else:
            path.unlink()


def make_way(path: Path, for_folder: bool = False) -> None:
    """Clear a name that is ours alone of anything but a plain file, or a plain folder."""
    with suppress(OSError):
        if not (stat.S_ISDIR if for_folder else stat.S_ISREG)(path.lstat().st_mode):
            remove(path)
