"""What differs on Windows, by simulation."""

import re
import socket
import subprocess
import sys

from riordan.build import server
from support import ROOT

WITHOUT_POSIX = """
import multiprocessing, signal, sys
import pytest

def get_context(method=None, real=multiprocessing.get_context):
    assert method in (None, "spawn")
    return real("spawn")

sys.modules.update(pty=None, resource=None)
del signal.SIGKILL
multiprocessing.get_all_start_methods, multiprocessing.get_context = lambda: ["spawn"], get_context
sys.exit(pytest.main(["-q", "-p", "no:cacheprovider", "-k", "test_a_missing_part_is_only_noted"]))
"""


def test_the_tests_start_without_what_posix_has():
    done = subprocess.run([sys.executable, "-c", WITHOUT_POSIX], cwd=ROOT, capture_output=True, text=True)
    assert done.returncode == 0 and "1 passed" in done.stdout, done.stdout[-2000:]


def test_a_port_is_not_shared(monkeypatch):
    monkeypatch.setattr(sys, "platform", "win32")
    with server._Server(("127.0.0.1", 0), server._Handler) as running:
        assert not running.socket.getsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR)


def test_the_examples_of_the_readme_have_quotes_that_cmd_knows():
    commands = re.findall(r"(?m)^riordan .*", (ROOT / "README.md").read_text(encoding="utf-8"))
    assert len(commands) > 3 and not any("'" in line for line in commands)
