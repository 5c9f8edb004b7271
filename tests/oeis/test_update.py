import gzip
from http.server import BaseHTTPRequestHandler, HTTPServer
from threading import Thread

import pytest

from support import bulk_files, files_of, run

ENTRIES = {
    "A000001": [1, 9, 32, 126, -538, 7],
    "A000002": [],
    "A000003": [9, 32, 126, 538],
    "A1000004": [10**30, 2, 3],
}


@pytest.fixture
def server(tmp_path):
    """A server on loopback. Its `replies` give the status, the body and the announced length by file name."""
    files = files_of(bulk_files(tmp_path / "files", ENTRIES))

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            status, body, length = self.server.replies[self.path[1:]]
            self.server.agent = self.headers["User-Agent"]
            self.send_response(status)
            if length:
                self.send_header("Content-Length", length)
            self.end_headers()
            self.wfile.write(body)

        def log_message(self, *_):
            pass

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.replies = {name: (200, data, len(data)) for name, data in files.items()}
        server.env = {
            "RIORDAN_CACHE": tmp_path / "cache",
            "RIORDAN_OEIS_URL": f"http://127.0.0.1:{server.server_port}",
        }
        server.env |= {"no_proxy": "127.0.0.1"}
        Thread(target=server.serve_forever, daemon=True).start()
        yield server
        server.shutdown()


def found(server, *terms):
    return [line.split()[0] for line in run("oeis", "search", *terms, env=server.env).stdout.splitlines()]


def test_download_and_search(server):
    assert "4 sequences" in run("oeis", "update", env=server.env).stderr
    assert server.agent.startswith("riordan-atlas/")
    assert found(server, "9,32,126") == ["A000001", "A000003"]
    assert found(server, "32", "126", "-538") == found(server, "-538,7") == ["A000001"]
    assert found(server, f"{10**30}, 2, 3") == ["A1000004"]
    assert found(server, "126,32,9") == found(server, "2,126,538") == found(server, "7,9,32") == []


@pytest.mark.parametrize("name", ["stripped.gz", "names.gz"])
@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda body: (403, b"no", 2), "403"),
        (lambda body: (200, b"<!DOCTYPE html><p>Wait</p>", None), "HTML"),
        (lambda body: (200, gzip.compress(b"<html>\n"), None), "web page"),
        (lambda body: (200, body[:-20], len(body)), "cut off"),
        (lambda body: (200, body[:-20], None), "cut off"),
        (lambda body: (200, gzip.compress(b"# nothing\n"), None), "no entries"),
    ],
)
def test_a_bad_reply_leaves_the_old_copy_whole(server, tmp_path, name, spoil, cause):
    run("oeis", "update", "--from", tmp_path / "files", env=server.env)
    before = files_of(tmp_path / "cache")
    server.replies[name] = spoil(server.replies[name][1])
    message = run("oeis", "update", env=server.env, status=2).stderr
    assert "download failed" in message and cause in message and "old copy is unchanged" in message
    assert "--from" in message
    assert files_of(tmp_path / "cache") == before


def test_one_odd_line_is_left_out(server):
    lines = gzip.decompress(server.replies["stripped.gz"][1]).splitlines(keepends=True)
    server.replies["stripped.gz"] = (
        200,
        gzip.compress(b"".join([*lines[:2], b"A000009 ,1,x,\n", *lines[2:]])),
        None,
    )
    said = run("oeis", "update", env=server.env).stderr
    assert "stripped.gz:3: this line is no entry" in said and "4 sequences" in said


@pytest.mark.parametrize("url", ["http://[::1/", "http://127.0.0.1:port/", "http://"])
def test_what_is_no_address(tmp_path, url):
    assert (
        "download failed"
        in run("oeis", "update", "--url", url, env={"RIORDAN_CACHE": tmp_path}, status=2).stderr
    )


def test_without_a_copy_or_with_a_damaged_one(tmp_path):
    env = {"RIORDAN_CACHE": tmp_path}
    assert "riordan oeis update" in run("oeis", "search", "1,2,3", env=env, status=2).stderr
    (tmp_path / "oeis.sqlite").write_text("not a database" * 99)
    assert "riordan oeis update" in run("oeis", "search", "1,2,3", env=env, status=2).stderr
    assert "A000108" not in run("show", "--g", "C", env=env).stdout
