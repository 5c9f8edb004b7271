"""The two outside programs: mkdocs and pdflatex."""

import os
import re
import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory, TemporaryFile

from riordan.errors import InputError

# Both put the date into what they write, unless it is fixed.
_REPRODUCIBLE = {"SOURCE_DATE_EPOCH": "0", "FORCE_SOURCE_DATE": "1", "NO_MKDOCS_2_WARNING": "1"}
_MKDOCS = "import gc; gc.set_threshold(100_000); from mkdocs.__main__ import cli; cli()"


@contextmanager
def running_mkdocs(project: Path) -> Iterator[None]:
    """Build the project's `site` while the block does other work."""
    with TemporaryFile() as log:
        with subprocess.Popen(
            [sys.executable, "-c", _MKDOCS, "build", "--strict"],
            cwd=project,
            env=os.environ | _REPRODUCIBLE,
            stdout=subprocess.DEVNULL,
            stderr=log,
        ) as process:
            try:
                yield
                process.wait()
            finally:
                process.kill()
        log.seek(0)
        report = log.read().decode(errors="replace").splitlines()
    if process.returncode:
        lines = [line for line in report if line.strip() and not line.startswith(("INFO", " ", "Trace"))]
        raise InputError("mkdocs could not build the site:\n" + "\n".join(lines[-5:]))


def find_pdflatex() -> str:
    if (program := shutil.which("pdflatex")) is None:
        raise InputError(
            "--pdf needs pdflatex, which is not on the PATH. Install TeX Live (on Debian and Ubuntu "
            "texlive-latex-recommended, and texlive-pictures for the figures), MacTeX or MiKTeX"
        )
    return program


def compile_pdf(name: str, text: str) -> bytes:
    with TemporaryDirectory() as folder:
        source = Path(folder) / name
        source.write_bytes(text.encode())
        command = [
            find_pdflatex(),
            "-interaction=nonstopmode",
            "-halt-on-error",
            "-no-shell-escape",
            source.name,
        ]
        # The contents move the pages that they list, so the numbers settle on the third run.
        for _ in range(3):
            run = subprocess.run(command, cwd=folder, env=os.environ | _REPRODUCIBLE, capture_output=True)
            if run.returncode:
                error = re.search(r"(?ms)^!.*?(^l\.[0-9]+[^\n]*|\Z)", run.stdout.decode(errors="replace"))
                raise InputError(
                    f"pdflatex could not compile {source.name}:\n{error[0][:600] if error else ''}"
                )
        return source.with_suffix(".pdf").read_bytes()
