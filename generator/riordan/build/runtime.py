"""What the calculator runs on. It is fetched once, through npm and pip, and kept in the cache."""

import hashlib
import shutil
import subprocess
import sys
import sysconfig
import tarfile
from dataclasses import dataclass
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory

from riordan import cache
from riordan.errors import InputError
from riordan.files import make_way, write_whole
from riordan.progress import Progress

_FOR_PYODIDE = ("--platform", "pyemscripten_2026_0_wasm32", "--python-version", "3.14")


@dataclass(frozen=True)
class Package:
    tool: str
    requirement: str
    file: str
    sha256: str

    @property
    def path(self) -> Path:
        return cache.folder() / "runtime" / self.file

    def is_in(self, path: Path) -> bool:
        return path.is_file() and hashlib.sha256(path.read_bytes()).hexdigest() == self.sha256

    def unpacked(self, *names: str) -> dict[str, bytes]:
        """Some files of an npm package, by the last parts of their names."""
        with tarfile.open(fileobj=BytesIO(self.path.read_bytes())) as archive:
            files = ((x.name.removeprefix("package/"), archive.extractfile(x)) for x in archive)
            return {name.rpartition("/")[2]: file.read() for name, file in files if file and name in names}


PYODIDE = Package(
    "npm",
    "pyodide@314.0.8",
    "pyodide-314.0.8.tgz",
    "9a52704e0ae5b07aaacb8e4fed9f1658e8024694a078695ea45ac79dee4cefcb",
)
TEMML = Package(
    "npm",
    "temml@0.14.0",
    "temml-0.14.0.tgz",
    "6be7cc75cd61af39a98fd1d88146732818b042ae665963cf0473b44a44b090e2",
)
FLINT = Package(
    "pip",
    "python-flint==0.9.0",
    "python_flint-0.9.0-cp314-cp314-pyemscripten_2026_0_wasm32.whl",
    "b31f5c00e0e36040ab58d00b3025156e20869b990d776e4bf90f870b1ee11ad3",
)


def find_program(name: str) -> str | None:
    """npm or node: the user's own, or else that of the extra `calculator`, which is beside this Python."""
    return shutil.which(name) or shutil.which(name, path=sysconfig.get_path("scripts"))


def last_lines(output: str) -> str:
    return "".join(f"\n    {line[:200]}" for line in output.strip().splitlines()[-6:])


def _command(package: Package) -> list[str]:
    if package.tool == "pip":
        options = ["--no-deps", "--only-binary", ":all:", "--disable-pip-version-check", *_FOR_PYODIDE]
        return [sys.executable, "-m", "pip", "download", *options, package.requirement]
    if (npm := find_program("npm")) is None:
        raise InputError(
            "--calculator needs npm, which is not on the PATH. Install Node.js, or the extra that "
            "supplies it: pip install '.[calculator]' in the clone"
        )
    return [npm, "pack", "--ignore-scripts", "--no-update-notifier", package.requirement]


def _fetch(package: Package) -> None:
    with TemporaryDirectory() as scratch:
        done = subprocess.run(
            _command(package), cwd=scratch, stdin=subprocess.DEVNULL, capture_output=True, errors="replace"
        )
        failure = f"{package.tool} could not fetch {package.requirement} for the calculator"
        if done.returncode:
            raise InputError(f"{failure}; nothing was changed. It said:{last_lines(done.stderr)}")
        if not package.is_in(fetched := Path(scratch) / package.file):
            raise InputError(f"{failure}: what came is not the pinned file {package.file}")
        package.path.parent.mkdir(parents=True, exist_ok=True)
        make_way(package.path)
        write_whole(package.path, fetched.read_bytes())


def fetch_missing(progress: Progress) -> None:
    for package in (PYODIDE, TEMML, FLINT):
        if not package.is_in(package.path):
            progress.say(f"Fetching {package.requirement} with {package.tool}.")
            _fetch(package)
