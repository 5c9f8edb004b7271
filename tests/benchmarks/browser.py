"""The calculator in Chromium, against bare Pyodide with FLINT and against the same engine here."""

import os
import shutil
import time
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread
from urllib.parse import quote
from zipfile import ZipFile

from measure import RIORDAN, Run, command, in_process, within
from playwright.sync_api import sync_playwright

FIRST = {"gamma": "z^2+z^3"}
LATER = [
    {"g": "1/(1-z-z^2)"},
    {"gamma": "1+2z+z^3"},
    {"equation": "g = 1 + z*g + z^2*g^2"},
    {"g": "exp(exp(z)-1)", "exponential": "1"},
    {"gamma": "a + b*z + c*z^2", "symbols": "a,b,c"},
]
_BARE = """
import { loadPyodide } from "./pyodide.mjs";
const folder = new URL(".", import.meta.url).href;
(await loadPyodide({ indexURL: folder, packages: [folder + "%s"] })).runPython("import flint");
postMessage(1);
"""
_QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
_ANSWER = """hash => new Promise(done => {
  const start = performance.now();
  document.addEventListener("ra-content", () => done((performance.now() - start) / 1000), { once: true });
  location.hash = hash;
})"""


class _Handler(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


def _address(question):
    return "#" + "&".join(f"{key}={quote(text, safe='')}" for key, text in question.items())


def _natively(folder, cache):
    from riordan.calculator.engine import from_folder

    os.environ["RIORDAN_CACHE"] = str(cache)
    calculator = from_folder(folder)
    calculator.answer(FIRST)
    start = time.perf_counter()
    assert all("html" in calculator.answer(question) for question in LATER)
    return Run(time.perf_counter() - start)


def _bare_pyodide(site):
    from riordan.build.runtime import FLINT, PYODIDE

    (bare := site / "bare").mkdir()
    names = ("pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "pyodide-lock.json", "python_stdlib.zip")
    for name, content in PYODIDE.unpacked(*names).items():
        (bare / name).write_bytes(content)
    shutil.copy(FLINT.path, bare)
    (bare / "worker.mjs").write_text(_BARE % FLINT.file)
    (bare / "index.html").write_text(
        '<body><script>new Worker("worker.mjs", {type: "module"})'
        '.onmessage = () => document.body.id = "up"</script>'
    )


def _visit(playwright, address, awaited, later=()):
    """In a new browser: the time until something shows, and then that of the later answers."""
    browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=_QUIET)
    page, start = browser.new_page(), time.perf_counter()
    page.goto(address)
    page.wait_for_function(f"document.querySelector('{awaited}')", polling=20, timeout=120_000)
    first = time.perf_counter() - start
    rest = sum(page.evaluate(_ANSWER, _address(question)) for question in later)
    browser.close()
    return Run(first), Run(rest)


def calculator(folder):
    site = folder / "calculator" / "site"
    command([*RIORDAN, "build", "--calculator", "--out", site.parent])
    _bare_pyodide(site)
    ZipFile(site / "calculator" / "atlas.zip").extractall(folder / "atlas")
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(_Handler, directory=site)) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        root, rounds = f"http://127.0.0.1:{server.server_port}/", []
        with sync_playwright() as playwright:
            for _ in range(3):
                bare, _ = _visit(playwright, f"{root}bare/", "#up")
                rounds.append(
                    (bare, *_visit(playwright, f"{root}calculator.html{_address(FIRST)}", "#ra-json", LATER))
                )
        server.shutdown()
    bare, first, later = map(min, zip(*rounds))
    native = min(in_process(_natively, folder / "atlas", folder / f"cache-{i}") for i in range(3))
    within("the calculator's first answer; the start of bare Pyodide with FLINT", first, bare, 1.5)
    within("five later answers; the same engine outside the browser", later, native, 5)
