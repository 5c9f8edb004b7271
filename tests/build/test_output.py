import json
import re
import signal
import subprocess
import time
from urllib.error import HTTPError
from urllib.request import ProxyHandler, build_opener

import pytest

from support import RIORDAN, files_of, run, write_catalog

ONE, TWO = "  - {id: one, gamma: z^2}\n", "  - id: two\n    parameters: {k: 1..4}\n    gamma: 1 + z^k\n"


@pytest.fixture
def project(tmp_path):
    write_catalog(tmp_path, ONE)
    run("build", cwd=tmp_path)
    return tmp_path


def output(folder):
    return {
        name: data for name, data in files_of(folder / "build").items() if not name.startswith(".riordan")
    }


def test_init_build_and_add_a_family(tmp_path):
    run("init", cwd=tmp_path)
    assert "there already" in run("init", cwd=tmp_path, status=2).stderr
    with (tmp_path / "catalog.yaml").open("a") as file:
        file.write("  - id: mine\n    name: My own trees\n    gamma: 1 + 3z + z^2\n")
    run("build", cwd=tmp_path)
    files = output(tmp_path)
    assert json.loads(files["data/atlas.json"])["members"][-1]["B"]["closed_form"] == "5*C(5*z)"
    for name in ("site/arrays.html", "site/families/mine/array.html", "latex/summary.tex", "latex/atlas.tex"):
        assert b"My own trees" in files[name]
    assert "latex/matrices/mine.tex" in files


def test_two_builds_give_the_same_bytes(tmp_path):
    found = []
    for seed in "12":
        (folder := tmp_path / seed).mkdir()
        write_catalog(folder, ONE + TWO + "  - {id: three, power: {family: one, by: 2}}\n")
        for _ in range(int(seed)):
            run("build", cwd=folder, env={"PYTHONHASHSEED": seed, "RIORDAN_CACHE": folder / "cache"})
        found.append(output(folder))
    assert found[0] == found[1]


EDITS = [
    ("id: one,", "id: one, name: Renamed, tags: new,"),
    ("gamma: z^2", "gamma: z^3"),
    ("families:\n", "families:\n  - {id: new, conjugate: {family: one, by: 2z}}\n"),
    ("version: 1\n", "version: 1\ntitle: Mine\ntables: [{id: t, members: [one], columns: [B]}]\n"),
    ("  - {id: three, power: {family: one, by: 2}}\n", ""),
]


def test_a_build_after_an_edit_gives_the_bytes_of_a_cold_one(tmp_path):
    path = write_catalog(tmp_path, ONE + "  - {id: three, power: {family: one, by: 2}}\n")
    run("build", cwd=tmp_path)
    for i, (old, new) in enumerate(EDITS):
        path.write_text(path.read_text().replace(old, new))
        run("build", cwd=tmp_path)
        run("build", "--out", f"cold{i}/build", cwd=tmp_path, env={"RIORDAN_CACHE": tmp_path / f"cache{i}"})
        assert output(tmp_path) == output(tmp_path / f"cold{i}"), new


def test_a_failed_build_leaves_the_last_output(project):
    before = output(project)
    write_catalog(project, TWO + "    claims: {f: z}\n")
    run("build", cwd=project, status=1)
    assert output(project) == before


def test_running_out_of_room_leaves_the_last_output(project):
    resource = pytest.importorskip("resource")
    before = output(project)
    write_catalog(project, TWO)
    done = run(
        "build",
        cwd=project,
        status=2,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (30_000,) * 2),
    )
    assert "too large" in done.stderr and output(project) == before


@pytest.mark.skipif(not hasattr(signal, "SIGKILL"), reason="needs the signals of POSIX")
@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGKILL"])
def test_an_interrupted_build_leaves_the_last_output(project, name):
    before = output(project)
    write_catalog(project, TWO)
    with subprocess.Popen([*RIORDAN, "build"], cwd=project, stderr=subprocess.PIPE) as process:
        while not (project / "build/.riordan/stage/mkdocs").exists() and process.poll() is None:
            time.sleep(0.005)
        process.send_signal(getattr(signal, name))
        assert b"Traceback" not in process.communicate()[1]
    assert process.returncode != 0 and output(project) == before
    run("build", cwd=project)
    assert "site/families/two/k_4.html" in output(project)


def test_builds_side_by_side_take_turns(project):
    before = output(project)
    (project / "other").mkdir()
    other = write_catalog(project / "other", TWO)
    run("build", cwd=other.parent)
    processes = [
        subprocess.Popen([*RIORDAN, "build", *words], cwd=project) for words in ([], ["--catalog", other])
    ]
    assert [process.wait() for process in processes] == [0, 0]
    assert output(project) in (before, output(other.parent))


def test_only_our_own_files_are_removed_or_replaced(project):
    own = {"site/CNAME": b"mine", "site/families/one/notes.txt": b"mine", "latex/matrices/one.tex": b"edited"}
    for name, data in own.items():
        (project / "build" / name).write_bytes(data)
    write_catalog(project, TWO)
    run("build", cwd=project)
    files = output(project)
    assert own.items() <= files.items() and "site/families/one/array.html" not in files

    (project / "paper" / "latex").mkdir(parents=True)
    (project / "paper/latex/atlas.tex").write_text("my own paper")
    assert "no build wrote this" in run("build", "--out", "paper", cwd=project, status=2).stderr
    assert (project / "paper/latex/atlas.tex").read_text() == "my own paper"


def test_serve_rebuilds_and_survives_a_mistake(tmp_path):
    write_catalog(tmp_path, ONE)
    with subprocess.Popen(
        [*RIORDAN, "serve", "--port", "0"], cwd=tmp_path, stderr=subprocess.PIPE, text=True
    ) as process:

        def table():
            said = next(line for line in process.stderr if "http://" in line)
            address = next(word for word in said.split() if word.startswith("http://127.0.0.1:"))
            return said, build_opener(ProxyHandler({})).open(address + "arrays.html").read().decode()

        try:
            assert "families/one/" in table()[1]
            write_catalog(tmp_path, "  - {id: two, gama: z}\n")
            said, page = table()
            assert "Still serving" in said and "families/one/" in page
            write_catalog(tmp_path, TWO)
            said, page = table()
            assert "families/two/" in page
            port = re.search(r"127.0.0.1:(\d+)", said)[1]
            with pytest.raises(HTTPError) as missing:
                build_opener(ProxyHandler({})).open(f"http://127.0.0.1:{port}/families/one/array.html")
            page = missing.value.read().decode()
            assert missing.value.code == 404 and "Page not found" in page and '"/.build"' in page
            assert "md-header" in page and '<base href="/">' in page
            assert "cannot be used" in run("serve", "--port", port, cwd=tmp_path, status=2).stderr
        finally:
            process.terminate()
