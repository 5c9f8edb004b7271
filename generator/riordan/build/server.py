"""Serving the site on this machine, and building it anew whenever its sources are saved."""

import json
import re
import sys
import time
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from threading import Thread
from typing import Any

from riordan.build.atlas import Options, build
from riordan.build.runtime import fetch_missing
from riordan.errors import InputError, RiordanError, explain
from riordan.files import read_text
from riordan.progress import Progress

_POLL = 0.1
_TYPES = {".js": "text/javascript", ".mjs": "text/javascript", ".wasm": "application/wasm"}
_NOT_FOUND = b'<h1>Page not found</h1><p>Try the <a href="families.html">list of families</a>.</p>'
_RELOAD = b"""<script>
(() => {
  const box = Object.assign(document.createElement("pre"), { id: "ra-mistake", role: "alert", hidden: true });
  box.style = `position: fixed; inset: auto 0 0; z-index: 99; max-height: 60vh; margin: 0; padding: 1em;
    overflow: auto; white-space: pre-wrap; font: 14px/1.5 monospace; color: #fff; background: #7a1616`;
  const busy = Object.assign(document.createElement("div"), { id: "ra-building", hidden: true });
  Object.assign(busy, { role: "status", textContent: "Rebuilding..." });
  busy.style = `position: fixed; inset: auto 1em 1em auto; z-index: 100; padding: 0.5em 1em;
    border-radius: 4px; font: 14px sans-serif; color: #fff; background: #333`;
  document.body.append(box, busy);
  const look = async () => {
    const { builds, mistake, building } = await (await fetch("/.build")).json();
    if (builds !== %d) location.reload();
    if (box.textContent !== mistake) box.textContent = mistake;
    box.hidden = !mistake;
    busy.hidden = !building;
  };
  setInterval(() => look().catch(() => {}), 400);
})();
</script></body>"""


class _Server(ThreadingHTTPServer):
    builds = 0
    # Why the last build failed, if it did.
    mistake = ""
    is_building = False

    def server_bind(self) -> None:
        """On Windows, to reuse an address is to share it with a server that is still running."""
        self.allow_reuse_address = sys.platform != "win32"
        super().server_bind()

    def handle_error(self, *_: Any) -> None:
        """A browser that goes away in the middle of a reply is no news."""


class _Handler(SimpleHTTPRequestHandler):
    server: _Server

    def guess_type(self, path: Any) -> str:
        """A browser runs the calculator only with the right types, and Windows may have others on record."""
        return _TYPES.get(Path(path).suffix) or super().guess_type(path)

    def do_GET(self) -> None:
        path = Path(self.translate_path(self.path))
        page = path / "index.html" if self.path.partition("?")[0].endswith("/") else path
        if self.path == "/.build":
            server = self.server
            state = {"builds": server.builds, "mistake": server.mistake, "building": server.is_building}
            self._reply(json.dumps(state).encode())
        elif page.suffix == ".html" and page.is_file():
            self._reply(page.read_bytes().replace(b"</body>", _RELOAD % self.server.builds))
        elif page.suffix == ".html" and not self.server.builds:
            self._reply(b"<body>The site is not built yet." + _RELOAD % 0, 503)
        elif page.suffix in (".html", "") and not path.exists() and (missing := self._page_not_found()):
            self._reply(missing.replace(b"</body>", _RELOAD % self.server.builds), 404)
        else:
            super().do_GET()

    def _page_not_found(self) -> bytes:
        """In the frame of a page at the top of the site. It reloads too, since the page may yet be built."""
        with suppress(OSError):
            page = (Path(self.directory) / "licences.html").read_bytes()
            page = re.sub(rb"(?s)(<article[^>]*>).*(</article>)", rb"\1" + _NOT_FOUND + rb"\2", page)
            title = b'<base href="/"><title>Page not found</title>'
            return re.sub(rb"(?s)<title>.*?</title>", title, page, count=1)
        return b""

    def _reply(self, body: bytes, status: int = 200) -> None:
        self.send_response(status)
        kind = "application/json" if self.path == "/.build" else "text/html"
        self.send_header("Content-Type", f"{kind}; charset=utf-8")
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


def _with_its_lines(message: str, catalog: Path) -> str:
    """Each line of the catalog that the message names is quoted below it."""
    try:
        lines = read_text(catalog).split("\n")
    except InputError:
        return message

    def quoted(found: re.Match[str]) -> str:
        return "".join([found[0], *(f"\n  {found[1]} | {x}" for x in lines[int(found[1]) - 1 :][:1])])

    return re.sub(rf"{re.escape(str(catalog))}:([0-9]+): .*(?:\n    .*)*", quoted, message)


def serve(options: Options, port: int, progress: Progress) -> None:
    """Runs until it is interrupted."""
    if options.calculator:
        fetch_missing(progress)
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
                seen, server.is_building = now, True
                try:
                    build(options, progress)
                    server.builds, server.mistake = server.builds + 1, ""
                    progress.say(f"Built. Serving {address} and watching {options.catalog}.")
                except (RiordanError, OSError, RecursionError) as error:
                    server.mistake = _with_its_lines(explain(error), options.catalog)
                    progress.say(f"{explain(error)}\nStill serving {address} and watching {options.catalog}.")
                server.is_building = False
            time.sleep(_POLL)
