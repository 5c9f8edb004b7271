"""The output folder. Files are made aside and moved in at the end, and only our own are ever replaced."""

import hashlib
import json
import os
import shutil
import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from filelock import FileLock, Timeout

from riordan.errors import InputError
from riordan.files import write_whole

_OWN = ".riordan"


def _digest(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()


@contextmanager
def _undisturbed() -> Iterator[None]:
    """Hold back an interruption until the block is done."""
    received: list[int] = []
    is_main = threading.current_thread() is threading.main_thread()
    numbers = [signal.SIGINT, signal.SIGTERM] if is_main else []
    before = {number: signal.signal(number, lambda n, _: received.append(n)) for number in numbers}
    try:
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)
    if received:
        signal.raise_signal(received[0])


class Output:
    def __init__(self, folder: Path) -> None:
        self.folder, self.stage = folder, folder / _OWN / "stage"
        self._manifest = folder / _OWN / "files.json"
        self._new: dict[str, str] = {}
        self._changed: list[str] = []

    def write(self, name: str, data: bytes) -> None:
        """A file that is there already, just so, is left alone."""
        self._new[name] = hashlib.sha256(data).hexdigest()
        with suppress(OSError):
            if (self.folder / name).read_bytes() == data:
                return
        self._changed.append(name)
        path = self.stage / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(data)

    def _written(self) -> dict[str, str]:
        """The files of earlier builds, with their digests."""
        with suppress(OSError, ValueError, AttributeError):
            listed = json.loads(self._manifest.read_bytes()).items()
            return {name: digest for name, digest in listed if not {"..", ""} & {*name.split("/")}}
        return {}

    def _record(self, files: dict[str, str]) -> None:
        write_whole(self._manifest, json.dumps(files, indent=0, sort_keys=True).encode())

    def publish(self) -> None:
        old, new, changed = self._written(), self._new, self._changed
        targets = {name: self.folder / name for name in changed}
        for name in changed:
            if targets[name].is_dir() or (name not in old and os.path.lexists(targets[name])):
                raise InputError(
                    f"{targets[name]}: no build wrote this, so it stays; move it, or choose another --out"
                )
        # Whatever needs room on the disk comes before the first file is replaced.
        for name in changed:
            targets[name].parent.mkdir(parents=True, exist_ok=True)
        self._record(old | new)
        with _undisturbed():
            for name in changed:
                (self.stage / name).replace(targets[name])
            for name in old.keys() - new.keys():
                self._remove(self.folder / name, old[name])
            with suppress(OSError):
                self._record(new)

    def _remove(self, path: Path, digest: str) -> None:
        """A file that was edited since it was written is the user's now."""
        with suppress(OSError):
            if _digest(path) == digest:
                path.unlink()
                while (path := path.parent) != self.folder:
                    path.rmdir()


@contextmanager
def building(folder: Path, say: Callable[[str], None]) -> Iterator[Output]:
    """An empty stage, published if the block ends well. Builds into one folder take turns."""
    output = Output(folder)
    output.stage.parent.mkdir(parents=True, exist_ok=True)
    lock = FileLock(output.stage.with_name("lock"))
    try:
        lock.acquire(timeout=0)
    except Timeout:
        say(f"Waiting for another build into {folder}.")
        lock.acquire()
    try:
        shutil.rmtree(output.stage, ignore_errors=True)
        yield output
        output.publish()
    finally:
        shutil.rmtree(output.stage, ignore_errors=True)
        lock.release()
