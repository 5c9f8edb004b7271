import subprocess
import sys

import pytest

from support import ROOT, tool

pytestmark = pytest.mark.install


def call(*words, cwd=None):
    done = subprocess.run(list(map(str, words)), cwd=cwd, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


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
    call(programs / "pip", "install", "--quiet", target)
    assert list(programs.parent.glob("lib/*/site-packages/riordan/py.typed"))
    work.mkdir()
    assert "A344623 (f/z" in call(programs / "riordan", "show", "fibonacci", cwd=work)
    if source == "wheel":
        call(programs / "riordan", "build", "--out", "packaged", cwd=work)
        assert (work / "packaged/site/families/lah/index.html").is_file()
    call(programs / "riordan", "init", cwd=work)
    call(programs / "riordan", "build", cwd=work)
    assert "Fibonacci" in (work / "build/site/arrays.html").read_text()
