"""The two outside programs: mkdocs and pdflatex."""

import json
import os
import re
import shutil
import subprocess
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory, TemporaryFile

from riordan.errors import InputError
from riordan.parallel import cores

# Both put the date into what they write, unless it is fixed.
_REPRODUCIBLE = {"SOURCE_DATE_EPOCH": "0", "FORCE_SOURCE_DATE": "1", "NO_MKDOCS_2_WARNING": "1"}
_MKDOCS = "import gc; gc.set_threshold(100_000); from mkdocs.__main__ import cli; cli()"
# Each run of mkdocs pays for its start.
_FAMILIES_PER_RUN, _MOST_RUNS = 8, 4


@contextmanager
def _mkdocs(project: Path, site: Path, left_out: Iterable[str], is_first: bool) -> Iterator[None]:
    """One run, beside the block, without the pages of some families."""
    settings = {
        "INHERIT": "mkdocs.yml",
        "exclude_docs": "".join(f"/families/{id}/\n" for id in left_out),
        "hooks": [] if is_first else [str(Path(__file__).with_name("families_only.py"))],
    }
    options = ["--strict", "--config-file", "-", "--site-dir", str(site.resolve())]
    with TemporaryFile() as given, TemporaryFile() as log:
        given.write(json.dumps(settings).encode())
        given.seek(0)
        with subprocess.Popen(
            [sys.executable, "-c", _MKDOCS, "build", *options],
            cwd=project,
            env=os.environ | _REPRODUCIBLE,
            stdin=given,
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


@contextmanager
def running_mkdocs(project: Path, site: Path, families: Sequence[str]) -> Iterator[None]:
    """Build the site while the block does other work.

    mkdocs uses one core. No page depends on a family's pages, so several runs share those out.
    """
    count = max(min(cores(), len(families) // _FAMILIES_PER_RUN, _MOST_RUNS), 1)
    shares = {site.with_name(f"site-{i}") if i else site: families[i::count] for i in range(count)}
    with ExitStack() as runs:
        for folder, share in shares.items():
            runs.enter_context(_mkdocs(project, folder, set(families).difference(share), folder == site))
        yield
    for folder in shares.keys() - {site}:
        for id in shares[folder]:
            (folder / "families" / id).rename(site / "families" / id)
        shutil.rmtree(folder)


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
