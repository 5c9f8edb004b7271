"""The output folder. Files are made aside and moved in at the end, and only our own are ever replaced."""

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import mkdtemp

from filelock import FileLock, Timeout

from riordan.build import manifest
from riordan.build.manifest import MANIFEST, OWN, Listing
from riordan.build.transaction import all_or_none, duplicate
from riordan.errors import InputError
from riordan.files import make_way, remove, write_whole


class Output:
    def __init__(self, folder: Path) -> None:
        self.folder, self.stage = folder, folder / OWN / "stage"
        self._new: Listing = {}
        self._changed: list[str] = []

    def write(self, name: str, data: bytes) -> None:
        """A file that is there already, just so, is left alone."""
        self._new[name] = manifest.digest(data)
        with suppress(OSError):
            if (self.folder / name).read_bytes() == data:
                return
        self._changed.append(name)
        self._staged(name, data)

    def _staged(self, name: str, data: bytes) -> Path:
        path = self.stage / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(data)
        return path

    def _unlisted(self, old: Listing, may_be_ours: bool) -> list[str]:
        """The files to be replaced that no list names. Unless they may be ours, they stop the build."""
        names = [x for x in self._changed if x not in old and os.path.lexists(self.folder / x)]
        folders = [name for name in self._changed if (self.folder / name).is_dir()]
        if foreign := folders + ([] if may_be_ours else names):
            raise InputError(
                f"{self.folder / foreign[0]}: no build wrote this, so it stays; "
                "move it, or choose another --out"
            )
        return names

    def _set_aside(self, names: list[str]) -> Path:
        aside = Path(mkdtemp(prefix="replaced-", dir=self.folder / OWN))
        for name in names:
            (aside / name).parent.mkdir(parents=True, exist_ok=True)
            duplicate(self.folder / name, aside / name)
        return aside

    def _obsolete(self, old: Listing) -> Iterator[tuple[Path, str]]:
        """With their digests. No list leads out of the folders that a build writes, even by a link."""
        parts = {x: (self.folder / x).resolve() for x in {name.partition("/")[0] for name in self._new}}
        for name in sorted(old.keys() - self._new.keys()):
            path, part = self.folder / name, parts.get(name.partition("/")[0])
            if part and os.path.isfile(path) and path.resolve().is_relative_to(part):
                yield path, old[name]

    def _move_in(self, old: Listing) -> None:
        make_way(self.folder / MANIFEST)
        both = self._staged(MANIFEST, manifest.encoded(old | self._new))
        deleted = []
        with all_or_none(Path(mkdtemp(dir=self.stage))) as change:
            # The list comes first, so that after a power cut the next build knows old and new files as ours.
            change.move(both, self.folder / MANIFEST)
            for name in self._changed:
                change.make_folder((self.folder / name).parent)
                change.move(self.stage / name, self.folder / name)
            for path, digest in self._obsolete(old):
                change.current = path
                # A file that was edited since it was written is the user's now.
                if manifest.digest(path.read_bytes()) == digest:
                    change.delete(path)
                    deleted.append(path)
        for path in deleted:
            with suppress(OSError):
                while (path := path.parent) != self.folder:
                    path.rmdir()
        with suppress(OSError):
            write_whole(self.folder / MANIFEST, manifest.encoded(self._new))

    def publish(self, say: Callable[[str], None]) -> None:
        listed = manifest.read(self.folder)
        old = listed or manifest.recovered(self.folder)
        unlisted = self._unlisted(old, may_be_ours=not listed and manifest.was_built(self.folder))
        aside = self._set_aside(unlisted) if unlisted else None
        self._move_in(old)
        manifest.keep_a_copy(self.folder, self._new)
        if aside:
            say(
                f"note: {self.folder / MANIFEST} was missing or damaged, so in case any are yours, "
                f"the files that were replaced are kept in {aside}"
            )


@contextmanager
def building(folder: Path, say: Callable[[str], None]) -> Iterator[Output]:
    """An empty stage, published if the block ends well. Builds into one folder take turns."""
    output, own = Output(folder), folder / OWN
    make_way(own, for_folder=True)
    own.mkdir(parents=True, exist_ok=True)
    make_way(own / "lock")
    lock = FileLock(own / "lock")
    try:
        lock.acquire(timeout=0)
    except Timeout:
        say(f"Waiting for another build into {folder}.")
        lock.acquire()
    try:
        remove(output.stage)
        yield output
        output.publish(say)
    finally:
        remove(output.stage)
        lock.release()
