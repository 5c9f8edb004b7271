"""Fetching the OEIS's bulk files: from its own site, or from another that the user names."""

from collections.abc import Iterator
from contextlib import contextmanager
from http.client import HTTPException
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.error import HTTPError, URLError
from urllib.request import Request, urlopen

from riordan.errors import InputError
from riordan.progress import Progress
from riordan.resources import VERSION

_PATIENCE = 60


def _download(base: str, name: str, folder: Path, progress: Progress) -> None:
    url = f"{base.rstrip('/')}/{name}"
    if not url.startswith(("http://", "https://")):
        raise InputError(f"the address '{base}' must start with https:// or http://")
    try:
        request = Request(url, headers={"User-Agent": f"riordan-atlas/{VERSION}"})
        with urlopen(request, timeout=_PATIENCE) as reply, (folder / name).open("wb") as file:
            total, size = reply.length, 0
            with progress.task(f"Downloading {name}", total) as advance:
                while chunk := reply.read(1 << 18):
                    if size == 0 and not chunk.startswith(b"\x1f\x8b"):
                        what = "an HTML page" if b"<" in chunk[:100] else "not a gzip file"
                        raise InputError(f"{url}: the reply is {what}")
                    size += file.write(chunk)
                    advance(len(chunk))
    except InputError:
        raise
    except HTTPError as error:
        raise InputError(f"{url}: the server answered {error.code} {error.reason}") from None
    except (OSError, HTTPException, ValueError) as error:
        raise InputError(f"{url}: {error.reason if isinstance(error, URLError) else error}") from None
    if total and size < total:
        raise InputError(f"{url}: the reply was cut off after {size:,} of {total:,} bytes")


@contextmanager
def fetched(base: str, progress: Progress) -> Iterator[Path]:
    """A temporary folder with the two bulk files from the address."""
    with TemporaryDirectory() as folder:
        for name in ("stripped.gz", "names.gz"):
            _download(base, name, Path(folder), progress)
        yield Path(folder)
