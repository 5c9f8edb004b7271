"""The calculator's files: the runtime, our package with the libraries that it imports, and the catalog."""

import hashlib
import pickle
import subprocess
from collections.abc import Iterator, Mapping
from dataclasses import replace
from importlib.util import find_spec
from io import BytesIO
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from riordan import cache, resources
from riordan.build.runtime import FLINT, PYODIDE, TEMML, find_program, last_lines
from riordan.catalog.model import Catalog
from riordan.facts.members.finding import all_fingerprints
from riordan.files import read_text
from riordan.progress import Progress

# All are pure Python, or work without their compiled parts.
LIBRARIES = ("jinja2", "lark", "markupsafe", "pylatexenc")
_PYODIDE_FILES = (
    "pyodide.mjs",
    "pyodide.asm.mjs",
    "pyodide.asm.wasm",
    "pyodide-lock.json",
    "python_stdlib.zip",
)
_SCRIPTS = resources.SITE / "calculator"
_COMPILED = ("engine.zip", "python_stdlib.zip")


def _zipped(files: Mapping[str, bytes]) -> bytes:
    """Without dates, so that the same files give the same bytes."""
    with ZipFile(archive := BytesIO(), "w") as file:
        for name in sorted(files):
            file.writestr(ZipInfo(name), files[name], ZIP_DEFLATED)
    return archive.getvalue()


def _files_under(folder: Path, pattern: str, prefix: str) -> Iterator[tuple[str, bytes]]:
    return ((f"{prefix}/{x.relative_to(folder).as_posix()}", x.read_bytes()) for x in folder.rglob(pattern))


def _sources() -> dict[str, bytes]:
    files = dict(_files_under(resources.PACKAGE, "*.py", "riordan"))
    files |= _files_under(resources.TEMPLATES, "*.j2", "riordan/data/templates")
    for name in LIBRARIES:
        spec = find_spec(name)
        assert spec and spec.origin
        files |= _files_under(Path(spec.origin).parent, "*.py", name)
    return files


def _if_a_catalog(stored: bytes) -> bytes | None:
    return stored if isinstance(pickle.loads(stored)[0], Catalog) else None


def _atlas(catalog: Catalog) -> bytes:
    text = read_text(catalog.path)
    key = cache.key("calculator's catalog", text, catalog.atlas and read_text(catalog.atlas.path))
    if (stored := cache.decode(key, _if_a_catalog)) is None:
        from riordan.catalog.reader import read  # slow to import, and most builds have no calculator

        # It is read again under a bare name, since its places would tell where the builder keeps it.
        def bare(text: str, name: str, atlas: Catalog | None = None) -> Catalog:
            return replace(read(text, Path(name), atlas)[0], path=PurePosixPath())  # type: ignore[arg-type]

        atlas = catalog.atlas and bare(read_text(catalog.atlas.path), "atlas.yaml")
        pickler = pickle.Pickler(file := BytesIO())
        # Which objects are shared varies from run to run, and this keeps that out of the bytes.
        pickler.fast = True
        pickler.dump((bare(text, "catalog.yaml", atlas), all_fingerprints(catalog)))
        cache.store(key, stored := file.getvalue())
    lock = (
        {"oeis.lock": read_text(catalog.lock_path, "lock-size").encode()}
        if catalog.lock_path.is_file()
        else {}
    )
    return _zipped({"catalog.pickle": stored, **lock})


def _compiled(files: Mapping[str, bytes], progress: Progress) -> dict[str, bytes]:
    """The archives with bytecode, which only Pyodide can make. Without it the calculator starts slowly."""
    with TemporaryDirectory() as scratch, progress.task("Compiling the calculator", None):
        folder, node = Path(scratch), find_program("node")
        for name, content in files.items():
            (folder / name).write_bytes(content)
        done = node and subprocess.run(
            [node, "compile.mjs"], cwd=folder, capture_output=True, errors="replace"
        )
        if done and not done.returncode:
            return {name: (folder / name).read_bytes() for name in _COMPILED}
    cause = f"failed:{last_lines(done.stderr)}" if done else "was not found"
    progress.say(f"warning: the calculator is not compiled, and will start slowly, since node {cause}")
    return {}


def calculator_files(catalog: Catalog, progress: Progress) -> dict[str, bytes]:
    """By their names in the site's folder `calculator`."""
    scripts = {path.name: path.read_bytes() for path in _SCRIPTS.iterdir() if path.is_file()}
    sources = _sources()
    files = scripts | PYODIDE.unpacked(*_PYODIDE_FILES) | TEMML.unpacked("dist/temml.mjs")
    files |= {FLINT.file: FLINT.path.read_bytes(), "atlas.zip": _atlas(catalog)}
    files["start.mjs"] = files["start.mjs"].replace(b"python_flint.whl", FLINT.file.encode())
    digest = hashlib.sha256(b"".join([*map(sources.__getitem__, sorted(sources)), *sorted(scripts.values())]))
    key = cache.key("calculator", PYODIDE.sha256, digest.hexdigest())
    archives = cache.load(key, dict[str, bytes]) or {}
    if archives.keys() != set(_COMPILED):
        files["engine.zip"] = _zipped(sources)
        if archives := _compiled(files, progress):
            cache.store(key, archives)
    return {name: content for name, content in (files | archives).items() if not name.startswith("compile.")}
