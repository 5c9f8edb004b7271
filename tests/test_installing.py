import re
import subprocess
import sys
import tomllib

import pytest

from support import ROOT, bulk_files, tool

pytestmark = pytest.mark.install
_BAR = """
import sys
from riordan.progress import Progress
sys.stderr.isatty = lambda: True
with Progress().task("Counting", 2) as advance:
    advance(2)
"""


def call(*words, cwd=None):
    done = subprocess.run(list(map(str, words)), cwd=cwd, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


def lowest_versions():
    wanted = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"]
    return [re.sub(r">=([^,]+).*", r"==\1", requirement) for requirement in wanted]


@pytest.mark.parametrize("source", ["wheel", "sdist", "git"])
def test_a_clean_environment_outside_the_checkout(tmp_path, source):
    if source == "git":
        tool("git")
        target = f"git+{ROOT.as_uri()}"
    else:
        call(sys.executable, "-m", "build", f"--{source}", "--outdir", tmp_path / "dist", ROOT)
        (target,) = (tmp_path / "dist").iterdir()
    programs, work = tmp_path / "venv" / "bin", tmp_path / "work"
    call(sys.executable, "-m", "venv", programs.parent)
    call(programs / "pip", "install", "--quiet", target, *(lowest_versions() if source == "wheel" else ()))
    assert list(programs.parent.glob("lib/*/site-packages/riordan/py.typed"))
    work.mkdir()
    assert "A344623 (f/z" in call(programs / "riordan", "show", "fibonacci", cwd=work)
    if source == "wheel":
        call(programs / "riordan", "build", "--out", "packaged", cwd=work)
        assert (work / "packaged/site/families/lah/index.html").is_file()
        # The wheel is tried with the lowest version of each library, so each is put to work.
        bulk = bulk_files(tmp_path / "bulk", {"A000045": [0, 1, 1, 2, 3, 5, 8]})
        call(programs / "riordan", "oeis", "update", "--from", bulk)
        assert "A000045" in call(programs / "riordan", "oeis", "search", "2,3,5,8")
        assert "z**2" in call(
            programs / "python", "-c", "import riordan; print(riordan.series('F').to_sympy())"
        )
        call(programs / "python", "-c", _BAR, cwd=work)
    call(programs / "riordan", "init", cwd=work)
    call(programs / "riordan", "build", cwd=work)
    assert "Fibonacci" in (work / "build/site/arrays.html").read_text()
