import re
import shutil
import subprocess
import sys
from fractions import Fraction
from itertools import combinations_with_replacement
from pathlib import PurePosixPath
from posixpath import normpath

import pytest
from playwright.sync_api import expect

from support import RIORDAN, copied, files_of, run, write_catalog

CATALAN, FIBONACCI = "families/k-ary-trees/k_2.html", "families/fibonacci/array.html"


def search(page, query):
    page.get_by_role("searchbox").fill(query)
    return page.locator(".ra-search .ra-results a")


def cell(page, n, k, table=".ra-lit"):
    return page.locator(f"{table} tr").nth(n).locator("td").nth(k)


@pytest.mark.parametrize(
    ("query", "target"),
    [
        ("9, 32, 126", FIBONACCI),
        ("55201 272993 1373784", FIBONACCI),
        ("5, 0, 1, −5, 25, -130", "families/catalan-of-trees/n_2.html"),
        ("A344623", FIBONACCI),
        ("a108", CATALAN),
        *((x, FIBONACCI) for x in ("1 / (1 - z - z**2)", "1/(1-x-x^2)", "(1-z-z^2)^(-1)", "x/(1-x-x^2)")),
        (r"\frac{1+x-\sqrt{1-10x+5x^2}}{2x}", FIBONACCI),
        ("exp(e^x - 1)", "families/bell/array.html"),
        ("C(x*C(x))", "families/catalan-of-trees/n_2.html"),
        *(
            (f"large {name}", "families/schroeder-trees/a_1-k_1-l_2.html")
            for name in ("Schroeder", "schroder", "Schröder")
        ),
        ("rooted labeled trees", "families/labelled-trees/array.html"),
        ("antidiagonal", "theory.html"),
    ],
)
def test_search(visit, served, query, target):
    address = re.compile(f"^{re.escape(served + target)}(#|$)")
    expect(search(visit("index.html"), query).first).to_have_attribute("href", address)


@pytest.mark.parametrize("query", ["126, 32, 9", "9, -32, 126, 538", "9, 126, 538"])
def test_search_minds_order_and_signs(visit, query):
    page = visit("index.html")
    search(page, query)
    expect(page.locator(".ra-search .ra-results")).to_have_text("Nothing in the atlas matches.")


def test_it_works_straight_from_disk(visit, built):
    page = visit(CATALAN, (built / "site").as_uri() + "/")
    expect(search(page, "9 32 126").first).to_contain_text("Fibonacci")
    page.keyboard.press("Enter")
    expect(page.locator("h1")).to_have_text("Fibonacci numbers")
    assert page.evaluate("document.fonts.ready.then(() => [...document.fonts].map(f => f.status))") == [
        "loaded"
    ]


@pytest.mark.parametrize("action", ["hover", "tap", "focus"])
def test_the_b_rule(visit, action):
    page = visit(CATALAN, has_touch=True)
    getattr(cell(page, 5, 2), action)()
    expect(page.locator(".ra-sum")).to_have_text("154 = 48 + 3·35 + 1·1")
    expect(page.locator(".ra-source")).to_have_text(["1", "48", "35"])
    if action == "focus":
        page.keyboard.press("ArrowRight")
        expect(page.locator(".ra-sum")).to_have_text("65 = 35 + 3·10")


@pytest.mark.parametrize(
    "path", ["families/two-coloured-leaves/array.html", "families/k-ary-trees/k_m1.html"]
)
def test_every_spelled_sum_is_true(visit, path):
    page = visit(path)
    for k, n in combinations_with_replacement(range(1, 8), 2):
        cell(page, n, k).focus()
        total, terms = re.sub("[()]", "", page.locator(".ra-sum").inner_text()).replace("−", "-").split(" = ")
        products = [term.split("·") for term in terms.split(" + ")]
        assert int(total) == sum(int(a) * int(b) * int(c) for a, b, c in ([*p, 1, 1][:3] for p in products))


def test_choosing_an_entry_shows_what_it_counts(visit):
    page = visit(CATALAN)
    for n, k, count in ((3, 1, 14), (4, 2, 35)):
        cell(page, n, k).click()
        expect(page.locator(".ra-counted svg")).to_have_count(count)
    cell(page, 2, 0).press("Enter")
    expect(page.locator(".ra-counted svg")).to_have_count(2)


def test_controls_wait_for_the_reader(visit):
    page = visit(FIBONACCI, has_touch=True)
    button = page.locator("#B .ra-formula button").first
    expect(button).to_have_css("opacity", "0")
    page.locator("#B math").nth(1).tap()
    expect(button).to_have_css("opacity", "1")


def test_a_page_can_be_cited(visit):
    page = visit(FIBONACCI)
    page.get_by_text("Cite this page").click()
    ours, paper = (copied(page, button, "BibTeX") for button in page.locator("#cite button").all())
    assert ours.startswith("@misc{atlas:fibonacci:array,") and f"url = {{{page.url}}}" in ours
    assert paper.startswith("@article{") and "year = {2022}" in paper and "volume = {25}" in paper


def test_serve_reloads_the_page_and_shows_a_mistake(visit, tmp_path):
    write_catalog(tmp_path, "  - {id: a, name: First, g: C}\n")
    command = [*RIORDAN, "serve", "--port", "0"]
    with subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.PIPE, text=True) as process:
        try:
            root = re.search(r"http://\S+", next(line for line in process.stderr if "http://" in line))[0]
            page = visit("families/a/array.html", root)
            write_catalog(tmp_path, "  - {id: a, name: <b>First</b>, gama: z}\n")
            mistake = page.get_by_role("alert")
            expect(mistake).to_contain_text("catalog.yaml:3: unknown key 'gama'", timeout=60_000)
            expect(mistake).to_contain_text("3 |   - {id: a, name: <b>First</b>, gama: z}")
            write_catalog(tmp_path, "  - {id: a, name: Second, g: C}\n")
            expect(page.locator("h1")).to_have_text("Second", timeout=60_000)
            expect(mistake).to_be_hidden()
        finally:
            page.close()
            process.terminate()


def test_the_table_sorts_and_filters(visit, members):
    page = visit("arrays.html")
    rows = page.locator("tbody tr:visible")
    expect(rows).to_have_count(len(members))
    page.get_by_label("Kind").select_option("exponential")
    page.get_by_label("Type of B").select_option("algebraic")
    expect(rows.locator("td:first-child")).to_have_text(["Involutions", "Forests of labelled plane trees"])
    page = visit("arrays.html?tag=trees&subgroup=3-Bell&darga=4")
    expect(page.locator("tbody tr:visible").first).to_contain_text("Catalan numbers")
    page = visit("arrays.html")
    page.get_by_role("button", name="Darga").click()
    shown = page.locator("tbody td:nth-child(7)").all_inner_texts()
    dargas = [Fraction(text.replace("−", "-")) for text in shown if text != "–"]
    assert dargas == sorted(Fraction(m["darga"]) for m in members.values() if m["darga"])
    page.get_by_role("button", name="Tags").click()
    tags = [
        text.split(",")[0].lower() for text in page.locator(".ra-tags-cell").all_inner_texts() if text != "–"
    ]
    assert tags == sorted(tags) and len(set(tags)) > 3


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_no_page_is_wider_than_a_phone(visit, scheme):
    page = visit("index.html", viewport={"width": 375, "height": 700}, color_scheme=scheme)
    root = page.url.removesuffix("index.html")
    own = [
        "index",
        "arrays",
        "families",
        "map",
        "sequences",
        "theory",
        "classification",
        "adding",
        "corrections",
        "search",
    ]
    for name in (
        *own,
        "families/motzkin/array",
        "families/w-of-trees/index",
        "families/weighted-trees/a_2-k_3",
    ):
        page.goto(f"{root}{name}.html")
        page.evaluate("document.querySelectorAll('details').forEach(d => d.open = true)")
        assert page.evaluate("document.documentElement.scrollWidth") <= 375, name
    assert page.locator("figure .ra-scroll").first.evaluate("box => box.scrollWidth > box.clientWidth")
    assert page.get_attribute("body", "data-md-color-scheme") == {"light": "default", "dark": "slate"}[scheme]


def check_pages(site):
    """No broken link, nothing from another host and no raw TeX, on any page. Returns their number."""
    files = files_of(site)
    pages = {
        name: data.decode() for name, data in files.items() if name.endswith(".html") and name != "404.html"
    }
    for name, page in pages.items():
        for tag, address in re.findall(r'<(\w+)[^<>]*? (?:href|src)="([^"]*)"', page):
            path, _, anchor = re.sub(r"\?[^#]*", "", address).partition("#")
            if "://" in address:
                assert tag == "a", (name, address)
            else:
                target = normpath(PurePosixPath(name).parent / path) if path else name
                assert target in files, (name, address)
                assert not anchor or f'id="{anchor}"' in pages[target], (name, address)
        assert page.count("<h1") == 1, name
        text = re.sub(r"(?s)<(script|style|code)\b.*?</\1>|<[^>]*>", "", page)
        assert not re.search(r"\\[A-Za-z]|\$|[_^]\{", text), name
    return len(pages)


def test_every_page(built, members):
    assert check_pages(built / "site") == 11 + len(members) + len({m["family"] for m in members.values()})


def test_text_stays_text(visit, tmp_path):
    name = "Schröder Łukasiewicz 50% & more_so <b> {{ x }} a|b *c* [d](e) <script>alert(1)</script>"
    entry = (
        f"  - id: a\n    g: C\n    name: '{name}'\n    description: '{name} $a<b$'\n    tags: ['{name}']\n"
    )
    write_catalog(tmp_path, entry, f"title: '{name}'\n")
    run("build", cwd=tmp_path)
    root = (tmp_path / "build" / "site").as_uri() + "/"
    for path in ("index", "arrays", "families", "families/a/index", "families/a/array"):
        page = visit(f"{path}.html", root)
        expect(page.locator("article")).to_contain_text(name)
        assert name in page.title() and page.locator("b, article script").count() == 0
    expect(search(page, "lukasiewicz").first.locator("strong")).to_have_text(name)


def test_the_site_is_what_one_strict_run_of_mkdocs_makes(built, tmp_path):
    def contents(site):
        files = (path for path in site.rglob("*") if path.is_file() and path.suffix != ".gz")
        return {path.relative_to(site): hash(path.read_bytes()) for path in files}

    command = [sys.executable, "-m", "mkdocs", "build", "--strict", "--site-dir", tmp_path]
    done = subprocess.run(command, cwd=built / "mkdocs", capture_output=True)
    assert done.returncode == 0, done.stderr
    assert contents(tmp_path) == contents(built / "site")


def test_the_sources_build_under_zensical(visit, server, built, tmp_path):
    shutil.copytree(built / "mkdocs", tmp_path / "project")
    done = subprocess.run(
        [sys.executable, "-m", "zensical", "build"], cwd=tmp_path / "project", capture_output=True
    )
    assert done.returncode == 0, done.stderr
    assert check_pages(tmp_path / "project" / "site") == check_pages(built / "site")
    page = visit(CATALAN, server(tmp_path / "project" / "site"))
    cell(page, 5, 2).hover()
    expect(page.locator(".ra-sum")).to_have_text("154 = 48 + 3·35 + 1·1")
    expect(search(page, "9, 32, 126").first).to_contain_text("Fibonacci")
