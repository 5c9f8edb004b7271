from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

import pytest
from playwright.sync_api import sync_playwright

from support import tool

_QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]


@pytest.fixture(scope="module")
def browser():
    path = tool("chromium", "chromium-browser", "google-chrome")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=_QUIET)


class _Handler(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@pytest.fixture(scope="module")
def server(common):
    """The address of a file of the tests, in a subfolder of a server on loopback."""
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(_Handler, directory=common)) as running:
        Thread(target=running.serve_forever, daemon=True).start()
        yield lambda folder: f"http://127.0.0.1:{running.server_port}/{folder.relative_to(common)}/"
        running.shutdown()


@pytest.fixture(scope="module")
def served(server, built):
    return server(built / "site")


@pytest.fixture
def visit(browser, request):
    """Opens pages, and afterwards holds them to no console error and no request outside the site."""
    faults, contexts = [], []

    def open_page(path, root=None, **options):
        root = root or request.getfixturevalue("served")
        contexts.append(browser.new_context(permissions=["clipboard-read", "clipboard-write"], **options))
        page = contexts[-1].new_page()

        def guard(route):
            if route.request.url.startswith(root):
                return route.continue_()
            faults.append(route.request.url)
            return route.abort()

        page.route("**/*", guard)
        page.on(
            "console",
            lambda message: message.type == "error" and faults.append(f"{message.text} {message.location}"),
        )
        page.on("pageerror", faults.append)
        page.goto(root + path)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert faults == []
