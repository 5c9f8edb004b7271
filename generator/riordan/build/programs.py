"""The two outside programs: mkdocs and pdflatex."""

import os
import re
import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from riordan.errors import InputError

# Both put the date into what they write, unless it is fixed.
_REPRODUCIBLE = {"SOURCE_DATE_EPOCH": "0", "FORCE_SOURCE_DATE": "1", "NO_MKDOCS_2_WARNING": "1"}
_MKDOCS = "import gc; gc.set_threshold(100_000); from mkdocs.__main__ import cli; cli()"


@contextmanager
def running_mkdocs(project: Path, site: Path) -> Iterator[None]:
    """Build the site while the block does other work."""
    command = [sys.executable, "-c", _MKDOCS, "build", "--strict", "--site-dir", str(site.resolve())]
    with subprocess.Popen(
        command,
        cwd=project,
        env=os.environ | _REPRODUCIBLE,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
    ) as process:
        try:
            yield
            report = process.communicate()[1].decode(errors="replace")
        finally:
            process.kill()
    if process.returncode:
        lines = [
            line
            for line in report.splitlines()
            if line.strip() and not line.startswith(("INFO", " ", "Trace"))
        ]
        raise InputError("mkdocs could not build the site:\n" + "\n".join(lines[-5:]))


def find_pdflatex() -> str:
    if (program := shutil.which("pdflatex")) is None:
        raise InputError(
            "--pdf needs pdflatex, which is not on the PATH. Install TeX Live (on Debian and Ubuntu "
            "the package texlive-latex-recommended), MacTeX or MiKTeX"
        )
    return program


def compile_pdf(source: Path) -> bytes:
    with TemporaryDirectory() as folder:
        shutil.copy(source, folder)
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
        return (Path(folder) / source.with_suffix(".pdf").name).read_bytes()
