"""Serving the site on this machine, and building it anew whenever its sources are saved."""

import time
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from threading import Thread
from typing import Any

from riordan.build.atlas import Options, build
from riordan.errors import InputError, RiordanError, explain
from riordan.progress import Progress

_POLL = 0.25
_RELOAD = b"""<script>
const changed = async () => (await (await fetch("/.build")).text()) !== "%d";
setInterval(() => changed().then((yes) => yes && location.reload(), () => {}), 1000);
</script></body>"""


class _Server(ThreadingHTTPServer):
    builds = 0

    def handle_error(self, *_: Any) -> None:
        """A browser that goes away in the middle of a reply is no news."""


class _Handler(SimpleHTTPRequestHandler):
    server: _Server

    def do_GET(self) -> None:
        path = Path(self.translate_path(self.path))
        page = path / "index.html" if self.path.partition("?")[0].endswith("/") else path
        if self.path == "/.build":
            self._reply(b"%d" % self.server.builds)
        elif page.suffix == ".html" and page.is_file():
            self._reply(page.read_bytes().replace(b"</body>", _RELOAD % self.server.builds))
        elif self.path == "/" and not self.server.builds:
            self._reply(b"<body>The site is not built yet; see the terminal." + _RELOAD % 0, 503)
        else:
            super().do_GET()

    def _reply(self, body: bytes, status: int = 200) -> None:
        self.send_response(status)
        self.send_header("Content-Type", "text/html; charset=utf-8")
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)

    def end_headers(self) -> None:
        self.send_header("Cache-Control", "no-cache")
        super().end_headers()

    def log_message(self, *_: Any) -> None:
        """Requests would drown the messages about the catalog."""


def _stamps(options: Options) -> Iterator[object]:
    own = sorted(options.templates.rglob("*")) if options.templates else []
    for path in (options.catalog, options.catalog.with_name("oeis.lock"), *own):
        with suppress(OSError):
            yield path, path.stat().st_mtime_ns, path.stat().st_size


def serve(options: Options, port: int, progress: Progress) -> None:
    """Runs until it is interrupted."""
    try:
        server = _Server(("127.0.0.1", port), partial(_Handler, directory=str(options.out / "site")))
    except OSError as error:
        raise InputError(
            f"port {port} cannot be used ({error.strerror}); choose another with --port"
        ) from None
    Thread(target=server.serve_forever, daemon=True).start()
    address, seen = f"http://127.0.0.1:{server.server_port}/", None
    with server:
        while True:
            if (now := list(_stamps(options))) != seen:
                seen = now
                try:
                    build(options, progress)
                    server.builds += 1
                    progress.say(f"Built. Serving {address} and watching {options.catalog}.")
                except (RiordanError, OSError, RecursionError) as error:
                    progress.say(f"{explain(error)}\nStill serving {address} and watching {options.catalog}.")
            time.sleep(_POLL)
