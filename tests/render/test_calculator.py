"""The calculator in Chromium, and the site at an address."""

import gzip
import json
import os
import re
import sys
from urllib.parse import quote

import pytest
from playwright.sync_api import expect

from forked import run_forked
from riordan.catalog.loading import load
from support import files_of, run, show, write_catalog

FAMILIES = """  - {id: fibonacci, name: Fibonacci, g: F}
  - {id: trees, name: Trees, gamma: z^k, parameters: {k: [2, 3]}}
"""
QUESTIONS = [
    {"gamma": "z^2+z^3"},
    {"gamma": "1 + 2z + z^3", "terms": "20", "rows": "9"},
    {"gamma": "1 + k*z + z^2", "k": "-1/2"},
    {"gamma": "a + b*z + c*z^2", "symbols": "a,b,c"},
    {"gamma": "z^k", "symbols": "k"},
    {"exp-gamma": "1+z"},
    {"g": r"\frac{1-\sqrt{1-4x}}{2x}"},
    {"g": "1/sqrt(1-2z-3z^2)"},
    {"g": "exp(exp(z)-1)", "exponential": "1"},
    {"g": "1,1,2,4,9,21,51,127,323,835,2188,5798"},
    {"g": "C", "f": "z*g^2"},
    {"g": "1/(1-a*z-z^3)", "symbols": "a"},
    {"g": "Product_{k>=1} 1/(1-x^k)"},
    {"equation": "g = 1 + z*g + z^2*g^2"},
    {"equation": "A(x) = 1 + x*A(x^2)"},
    {"b": "1/(1-z)"},
    {"b": "2+z", "g": "1"},
    {"array": "(1/(1-x), x/(1-x))^2 * fibonacci"},
    {"family": "trees", "values": "k=5"},
    {"family": "trees"},
]
SLOW = 90_000


def address(question):
    return "#" + "&".join(f"{key}={quote(text, safe='')}" for key, text in question.items())


def arguments(question):
    words = []
    for key, text in question.items():
        if key in ("family", "values", "k"):
            words.append(f"k={text}" if key == "k" else text)
        else:
            words += [f"--{key}"] if key == "exponential" else [f"--{key}", text]
    return words


@pytest.fixture(scope="module")
def project(common):
    (folder := common / f"calculator-{os.getpid()}").mkdir()
    write_catalog(folder, FAMILIES, "address: https://example.org/atlas\n")
    done = run_forked(["build", "--calculator"], folder, dict(os.environ))
    if re.search("could not fetch|needs npm", done.stderr) and os.environ.get("CI") != "true":
        pytest.skip(f"needs the calculator's runtime: {done.stderr}")
    assert done.returncode == 0 and "warning" not in done.stderr, done.stderr
    return folder


@pytest.fixture
def site(project, server, visit):
    return lambda path, **options: visit(path, server(project / "build" / "site"), **options)


def answered(page):
    page.locator("#ra-json, #ra-error:not([hidden])").wait_for(timeout=SLOW)
    return page.locator("#ra-error").inner_text() if page.locator("#ra-error").is_visible() else None


def ask(page, question):
    page.evaluate(
        "hash => new Promise(done => { addEventListener('hashchange', done); location.hash = hash })",
        address(question),
    )
    return answered(page)


def test_it_gives_what_the_command_line_does(site, project):
    own = load(project / "catalog.yaml").families
    page = site("calculator.html")
    for question in QUESTIONS:
        assert ask(page, question) is None, question
        theirs = show(*arguments(question), "--catalog", project / "catalog.yaml")
        # A site knows its own families, and the command the packaged ones too.
        theirs["in_atlas"] = [x for x in theirs["in_atlas"] if x["family"] in own]
        assert json.loads(page.locator("#ra-json code").text_content()) == theirs, question


def test_a_readers_visit_by_keyboard_on_a_phone(site, project, tmp_path):
    page = site("calculator.html", viewport={"width": 375, "height": 700})
    page.get_by_label("Given by").focus()
    for keys in (["Tab"], list("z^2"), ["Enter"]):
        for key in keys:
            page.keyboard.press(key)
    assert answered(page) is None and page.url.endswith("#gamma=z%5E2")
    assert page.evaluate("document.documentElement.scrollWidth") <= 375
    expect(page.locator("#ra-read-as")).to_contain_text("Read as")
    assert page.locator("#ra-in-the-atlas a").get_attribute("href") == "families/trees/k_2.html"
    page.locator(".ra-lit tr").nth(5).locator("td").nth(2).focus()
    expect(page.locator(".ra-sum")).to_have_text("154 = 48 + 3·35 + 1·1")
    page.get_by_text("LaTeX", exact=True).click()
    page.get_by_label("Copy LaTeX").click()
    assert "42 & 165 & 154" in page.evaluate("navigator.clipboard.readText()")

    assert ask(page, {"g": "1/(1-k*z-z^3)", "values": "k=4"}) is None
    assert page.locator("#ra-in-the-atlas").count() == 0
    assert "4,16,65" in page.locator("#g a", has_text="search the OEIS").get_attribute("href").replace(
        "%2C", ","
    )
    write_catalog(tmp_path, page.locator("#ra-yaml code").text_content())
    assert run("terms", "my-array", "k=4", "--terms", 4, cwd=tmp_path).stdout == "1, 4, 16, 65\n"

    assert "unknown name 'q'" in ask(page, {"gamma": "1 + q*z"})
    assert page.evaluate("document.activeElement.selectionStart") == 4
    assert "under Symbols" in ask(page, {"g": "1/(1-r*x)", "f": "1+x"})
    expect(page.locator("[aria-invalid=true]")).to_have_attribute("name", "second")
    assert "too large for the calculator" in ask(page, {"g": "C", "terms": "100000"})
    assert ask(page, {"g": "1/(1-m*x)"}) is None
    expect(page.locator("#ra-notes")).to_contain_text("Note: m is taken for")
    attack = '<img src="x" onerror="document.title=1">'
    for question in (
        {"g": attack},
        {"family": attack},
        {"g": "C", attack: "1"},
        {"array": f"(1, z). A {attack}"},
    ):
        ask(page, question)
        assert page.locator(".ra-calculator img").count() == 0


def test_the_next_input_works_after_a_stop_or_a_lack_of_memory(site):
    page = site("calculator.html" + address({"g": "exp(exp(z)-1)", "terms": "3000", "exponential": "1"}))
    expect(page.get_by_role("status")).to_have_text("Computing…", timeout=SLOW)
    page.get_by_role("button", name="Stop").click()
    assert ask(page, {"gamma": "z"}) is None
    # No input within the limits is sure to exhaust memory quickly, so the worker is made to.
    (worker,) = page.workers
    worker.evaluate("() => { JSON.stringify = () => { throw new RangeError('Out of memory') } }")
    assert "ran out of memory" in ask(page, {"gamma": "z^3"})
    assert ask(page, {"gamma": "z^2"}) is None


def test_one_box_takes_what_is_pasted(site):
    page = site("calculator.html", viewport={"width": 375, "height": 500})
    box = page.locator("[name=formula]")
    box.fill("1\n1 1\n1 2 1\n1 3 3 1")
    box.press("Enter")
    assert answered(page) is None and "%0A" in page.url
    expect(page.locator("#ra-reading")).to_contain_text("read as an array")
    expect(page.locator("#ra-reading")).to_be_in_viewport()
    before = page.url
    for link in (".md-skip", ".headerlink"):
        page.locator(link).first.dispatch_event("click")
    assert page.url == before
    page.go_back()
    expect(page.locator("#ra-answer")).to_be_empty()
    expect(box).to_have_value("")

    assert "unknown name 'k'" in ask(page, {"gamma": "1+k*z"})
    page.get_by_role("link", name="Take k as a symbol").click()
    page.locator("#ra-json").wait_for(timeout=SLOW)
    page.get_by_label("Values").fill("3 k=2")
    page.get_by_label("Values").press("Enter")
    expect(page.locator("[aria-invalid=true]")).to_have_attribute("name", "values")
    expect(page.locator("#ra-error")).to_be_in_viewport()
    page.get_by_label("Values").fill("k=2")
    page.get_by_label("Values").press("Enter")
    assert answered(page) is None
    for name, text in (("note", r"\begin{document}"), ("certificate", '"hints"')):
        page.locator(f"#ra-{name} summary").click()
        expect(page.locator(f"#ra-{name} code")).to_contain_text(text, timeout=SLOW)
    assert ask(page, {"identity": "C = 1 + z*C^2", "notation": "z=t"}) is None
    expect(page.locator("#ra-verdict")).to_have_attribute("data-status", "proved")


def test_it_says_when_the_engine_cannot_be_loaded(site, project):
    wasm = project / "build" / "site" / "calculator" / "pyodide.asm.wasm"
    kept = wasm.rename(project / "kept.wasm")
    try:
        wasm.write_bytes(b"damaged")
        assert "could not be loaded" in answered(site("calculator.html"))
    finally:
        kept.replace(wasm)


def test_other_pages_lead_to_it_and_do_not_load_it(site):
    page = site("families/trees/index.html")
    page.get_by_role("searchbox").fill("1/(1-5z-z^7)")
    link = page.get_by_role("link", name="Compute it in the calculator")
    assert link.get_attribute("href").endswith("/calculator.html#g=1%2F(1-5z-z%5E7)")
    loaded = page.evaluate("performance.getEntriesByType('resource').map(x => x.name)")
    assert not any("/calculator/" in name for name in loaded) and page.workers == []
    page.keyboard.press("Escape")
    page.get_by_role("link", name="Try other values").click()
    expect(page.get_by_label("Values")).to_have_value(re.compile("k=[23]"))


def test_from_disk_it_says_how_to_serve_it(project, visit):
    page = visit("calculator.html", (project / "build" / "site").as_uri() + "/")
    expect(page.get_by_text("riordan serve --calculator")).to_be_visible()


def test_the_site_at_its_address(project):
    files = files_of(project / "build" / "site")
    listed = re.findall("<loc>https://example.org/atlas/(.*?)</loc>", files["sitemap.xml"].decode())
    assert set(listed) == {name for name in files if name.endswith(".html")} - {"404.html"}
    assert gzip.decompress(files["sitemap.xml.gz"]) == files["sitemap.xml"]
    links = re.findall('(?:href|src)="(/[^"]*)"', files["404.html"].decode())
    assert len(links) > 10 and all(x.removeprefix("/atlas/") in files for x in links)
    licences = re.findall('href="(licences/.*?)"', files["licences.html"].decode())
    assert len(licences) == 14 and all(len(files[name]) > 500 for name in licences)
    assert not any(str(project).encode() in content for content in files.values())


def test_an_address_is_checked(tmp_path):
    write_catalog(tmp_path, FAMILIES, "address: example.org\n")
    assert "catalog.yaml:2: 'example.org' is no address" in run("check", cwd=tmp_path, status=2).stderr
    assert "--address: " in run("build", "--address", "https://a.org/<b>", cwd=tmp_path, status=2).stderr


def test_a_failed_fetch_loses_nothing(tmp_path):
    write_catalog(tmp_path, FAMILIES)
    (npm := tmp_path / "npm").write_text(f"#!{sys.executable}\nraise SystemExit('the registry is away')\n")
    npm.chmod(0o755)
    env = {"RIORDAN_CACHE": tmp_path / "cache", "PATH": tmp_path}
    run("build", cwd=tmp_path, env=env)
    before = files_of(tmp_path / "build")
    assert not any(b"calculator.html" in text for name, text in before.items() if name.endswith(".html"))
    assert "the registry is away" in run("build", "--calculator", cwd=tmp_path, env=env, status=2).stderr
    assert files_of(tmp_path / "build") == before
