"""Running the command in a fork of a process that has imported the package, and computed nothing.

Importing takes most of a short command's time, and the tests run about a thousand of them.
"""

import multiprocessing
import os
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

CAN_FORK = "forkserver" in multiprocessing.get_all_start_methods()
_CONTEXT = multiprocessing.get_context("forkserver" if CAN_FORK else None)
_CONTEXT.set_forkserver_preload(
    [
        *("typer", "numpy", "pylatexenc.latex2text", "pylatexenc.latexencode"),
        *(
            "riordan.build.atlas",
            "riordan.catalog.reader",
            "riordan.formula.read.parser",
            "riordan.render.text",
        ),
    ]
)


def _command(words, cwd, variables, folder):
    from riordan.cli import main

    multiprocessing.set_start_method("fork", force=True)
    os.chdir(cwd)
    os.environ.clear()
    os.environ.update(variables)
    for number, name in ((1, "stdout"), (2, "stderr")):
        os.dup2(os.open(folder / name, os.O_WRONLY | os.O_CREAT), number)
    sys.argv = ["riordan", *words]
    main()


def run_forked(words, cwd, variables):
    with TemporaryDirectory() as name:
        folder = Path(name)
        process = _CONTEXT.Process(target=_command, args=(words, cwd or Path.cwd(), variables, folder))
        process.start()
        process.join(900)
        process.kill()
        output = [(folder / name).read_text(encoding="utf-8") for name in ("stdout", "stderr")]
    return subprocess.CompletedProcess(words, process.exitcode, *output)
