"""The search finds what is pasted, and shows it."""

import re
from fractions import Fraction
from pathlib import Path
from urllib.parse import unquote

import pytest
import yaml
from playwright.sync_api import expect

import riordan
from support import run, write_catalog

READINGS = yaml.safe_load(Path(__file__).with_name("readings.yaml").read_text(encoding="utf-8"))
READ = {text: case["terms"].split(", ") for case in READINGS["read"] for text in case["texts"]}
FIBONACCI, PASCAL = "families/fibonacci/array.html", "families/pascal/b_1.html"
CATALAN, MOTZKIN = "families/k-ary-trees/k_2.html", "families/motzkin/array.html"
RESULTS = ".ra-search .ra-results"
# Types each text into the box, and gives the address of its first result.
FIRST = """async (texts) => {
  const found = {}, input = document.querySelector(".ra-search input");
  for (const text of texts) {
    input.value = text;
    input.dispatchEvent(new Event("input"));
    await new Promise((done) => setTimeout(done));
    found[text] = document.querySelector(".ra-search .ra-results a")?.href ?? "";
  }
  return found;
}"""


def with_index(page):
    page.get_by_role("searchbox").fill("trees")
    expect(page.locator(RESULTS)).to_be_visible()
    return page


def first_pages(page, texts):
    root = page.url.rpartition("/")[0] + "/"
    found = page.evaluate(FIRST, list(texts))
    return {text: address.removeprefix(root).partition("#")[0] for text, address in found.items()}


@pytest.mark.parametrize("text", READ)
def test_the_product_reads(text):
    assert riordan.series(text).terms(6) == list(map(Fraction, READ[text]))


@pytest.mark.parametrize("text", READINGS["refused"])
def test_the_product_refuses(text):
    with pytest.raises(riordan.RiordanError):
        riordan.series(text).terms(6)


def test_the_search_reads_and_refuses_the_same(visit):
    expected = READ | dict.fromkeys(READINGS["refused"])
    script = "texts => texts.map(text => riordanRead(text, RIORDAN_SERIES, 6)?.series[0].plain ?? null)"
    assert dict(zip(expected, with_index(visit("search.html")).evaluate(script, list(expected)))) == expected


def test_what_is_pasted_finds_its_member_first(visit):
    texts = {
        FIBONACCI: ["1/(1-x-x²)", "G.f.: 1/(1-x-x^2).", r"\dfrac{1}{1-x-x^2}", "Fibonacci sequence"],
        CATALAN: ["c(x)", "https://oeis.org/A000108/list", "Catalan numbers", "(C, z*C^3)"],
        MOTZKIN: ["id:A001006", "https://oeis.org/A001006", "oeis.org/search?q=id%3AA001006&fmt=short"],
        PASCAL: ["Pascal matrix", "Pascal’s triangle", "(1/(1-x), x/(1-x))", "1/(1-x), x/(1-x)"],
        "families/pascal/b_2.html": ["pascal b=2", "(1/(1-2x), x/(1-2x))"],
        "families/exponential-pascal/array.html": ["[e^x, x]"],
        "families/k-ary-trees/k_3.html": ["g = 1+z*g^3"],
        "families/bell/array.html": ["E.g.f.: exp(exp(x) - 1)."],
    }
    expected = {text: target for target, some in texts.items() for text in some}
    assert first_pages(with_index(visit("search.html")), expected) == expected


def test_each_page_is_first_for_its_title(visit):
    page = with_index(visit("search.html"))
    expected = dict(page.evaluate("RIORDAN_INDEX.map(item => [item.title, item.url])"))
    assert len(expected) > 250 and first_pages(page, expected) == expected


def test_the_pages_that_span_the_atlas_are_found_too(visit, tmp_path):
    write_catalog(tmp_path, "  - {id: a, name: First, g: 1/(1-z)}\n", "title: Our arrays\n")
    run("build", cwd=tmp_path)
    site = tmp_path / "build" / "site"
    pages = [path for path in site.glob("*.html") if path.stem != "404"]
    expected = {re.search("<h1.*?>(.*?)<", path.read_text(encoding="utf-8"))[1]: path.name for path in pages}
    assert {"Our arrays", "All arrays", "The theory in brief"} < expected.keys()
    expected["Corrections to printed formulas"] = ""  # this catalog has no such page
    page = visit("search.html", site.as_uri() + "/")
    assert first_pages(with_index(page), expected) == expected


def test_mathematics_is_never_searched_as_words(visit):
    page = with_index(visit("search.html"))
    texts = ["1/(1-z)(1+z)", "gamma = 1+z+z²", "motzkin^(−1)", "a(n) = binomial(2n, n)", "(1+k, b)"]
    for text in texts:
        page.get_by_role("searchbox").fill(text)
        expect(page.locator(RESULTS)).to_have_text("The search cannot read this formula.")
    page.evaluate("window.RIORDAN_CALCULATOR = true")
    for text, address in page.evaluate(FIRST, texts).items():
        assert "/calculator.html#" in address and unquote(address.partition("=")[2]) == text


def test_a_result_opens_on_its_match(visit):
    page = visit("search.html")
    # The first opens a page, and the others stay on it.
    for text, shown in (("A007318", "A007318"), ("A000984", "A000984"), ("A007318", "A007318")):
        page.get_by_role("searchbox").fill(text)
        page.locator(f"{RESULTS} a[href*='{PASCAL}#{text}']").click()
        expect(page.locator(".ra-match")).to_contain_text(shown)
        expect(page.locator(".ra-match")).to_be_in_viewport()
    page.get_by_role("searchbox").fill("9, 32, 126")
    page.keyboard.press("Enter")
    expect(page.locator("#f .ra-match")).to_be_in_viewport()


def test_a_failed_index_is_said_and_tried_again(browser, served):
    with browser.new_page() as page:
        page.route("**/search-index.js", lambda route: route.abort())
        page.goto(served + "search.html")
        page.get_by_role("searchbox").fill("Pascal")
        expect(page.locator(RESULTS)).to_contain_text("failed to load")
        page.unroute("**/search-index.js")
        page.get_by_role("searchbox").fill("Fibonacci")
        expect(page.locator(f"{RESULTS} a").first).to_contain_text("Fibonacci numbers")
