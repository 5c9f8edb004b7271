"""Runs in Pyodide during a build. Compiling the modules in each reader's browser would double its start."""

import marshal
import sys
from importlib.util import MAGIC_NUMBER
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

ENGINE = Path("/engine")
STANDARD_LIBRARY = next(path for path in sys.path if path.endswith(".zip"))


def bytecode(source: bytes, name: str) -> bytes:
    # The flag says that no source needs to be compared with it.
    header = MAGIC_NUMBER + (1).to_bytes(4, "little") + bytes(8)
    return header + marshal.dumps(compile(source, name, "exec", dont_inherit=True))


def write(name: str, files: dict[str, bytes]) -> None:
    with ZipFile(f"/tmp/{name}", "w") as archive:
        for path in sorted(files):
            archive.writestr(ZipInfo(path), files[path], ZIP_DEFLATED)


for module in list(ENGINE.rglob("*.py")):
    module.with_suffix(".pyc").write_bytes(bytecode(module.read_bytes(), str(module)))
    module.unlink()

from riordan.calculator.engine import from_folder  # noqa: E402

calculator = from_folder("/atlas")
calculator.fill_the_cache()
write("engine.zip", {str(x.relative_to(ENGINE)): x.read_bytes() for x in ENGINE.rglob("*") if x.is_file()})

# Of the standard library, only what an answer imports is worth the larger download.
assert "html" in calculator.answer({"gamma": "1 + z + z^2"})
used = {getattr(module, "__file__", "") for module in sys.modules.values()}
with ZipFile(STANDARD_LIBRARY) as archive:
    library = {name: archive.read(name) for name in archive.namelist()}
for name in [name for name in library if f"{STANDARD_LIBRARY}/{name}" in used]:
    library[f"{name}c"] = bytecode(library.pop(name), name)
write("python_stdlib.zip", library)
