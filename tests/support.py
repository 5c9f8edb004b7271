"""What the tests share: running the command, finding tools, and compiling LaTeX."""

import gzip
import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from forked import CAN_FORK, run_forked

ROOT = Path(__file__).parents[1]
SHARED = ROOT.parent / "shared"
_DOCUMENT = "\\begin{document}\n%s\\end{document}\n"
RIORDAN = [sys.executable, "-m", "riordan"]


def tool(*names):
    """The path of a program. Without it a test is skipped, and under CI it fails."""
    found = next(filter(None, map(shutil.which, names)), None)
    if not found:
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(f"{names[0]} is not installed")
    return found


def shared(name):
    if not (SHARED / name).exists():
        pytest.skip(f"needs {name} in a folder named shared beside the checkout")
    return SHARED / name


def run(*words, status=0, cwd=None, env=None, **options):
    variables = os.environ | {name: str(value) for name, value in (env or {}).items()}
    words = list(map(str, words))
    if options or not CAN_FORK or any(name.startswith("PYTHON") for name in env or {}):
        options = {"capture_output": True, "encoding": "utf-8", "timeout": 900, **options}
        done = subprocess.run([*RIORDAN, *words], cwd=cwd, env=variables, **options)
    else:
        done = run_forked(words, cwd, variables)
    assert "Traceback" not in done.stderr, done.stderr
    assert done.returncode == status, done.stderr or done.stdout
    return done


def show(*words, **options):
    return json.loads(run("show", *words, "--format", "json", **options).stdout)


def integers(series):
    return [int(term) for term in series["terms"]]


def write_catalog(folder, families, head=""):
    path = folder / "catalog.yaml"
    path.write_text(f"version: 1\n{head}families:\n{families}", encoding="utf-8")
    return path


def files_of(folder):
    paths = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}


def bulk_files(folder, entries):
    """stripped.gz and names.gz for entries of our own making."""
    folder.mkdir(exist_ok=True)
    terms = "".join(f"{id} ,{','.join(map(str, values))},\n" for id, values in entries.items())
    names = "".join(f"{id} Name of <{id}> & *more_so* | $5\n" for id in entries)
    for name, text in (("stripped.gz", terms), ("names.gz", names)):
        (folder / name).write_bytes(gzip.compress(f"# a comment\n{text}".encode()))
    return folder


def pdflatex(folder, source, runs=1, succeeds=True):
    """The log, and the text of the PDF."""
    (folder / "paper.tex").write_text(source, encoding="utf-8")
    for _ in range(runs):
        command = [tool("pdflatex"), "-interaction=nonstopmode", "-no-shell-escape", "paper.tex"]
        done = subprocess.run(
            command, cwd=folder, capture_output=True, env=os.environ | {"max_print_line": "999"}
        )
    log = (folder / "paper.log").read_text(errors="replace")
    assert (done.returncode == 0) == succeeds, re.findall(r"(?m)^!.*\n.*\n.*", log)[:3]
    text = subprocess.run(
        [tool("pdftotext"), "-layout", "paper.pdf", "-"], cwd=folder, capture_output=True
    ).stdout
    return log, text.decode()


def article(body, packages="amsmath", preamble=""):
    return f"\\documentclass{{article}}\\usepackage{{{packages}}}{preamble}\n" + _DOCUMENT % body


def copied(page, button, label):
    """What an item of a copy menu puts on the clipboard."""
    button.click()
    page.get_by_role("menuitem", name=label).click()
    page.wait_for_function("button => button.classList.contains('ra-done')", arg=button.element_handle())
    return page.evaluate("navigator.clipboard.readText()")
