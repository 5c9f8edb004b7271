"""What the copy buttons give. Every program for PARI/GP is run."""

import html
import json
import re
import subprocess
from fractions import Fraction
from math import factorial

import pytest

from riordan import RiordanError, series
from riordan.formula.bind.scope import STANDARD
from riordan.formula.export.cas import programs
from riordan.notes import Note
from riordan.series.scalars import symbols
from support import copied, tool

FIBONACCI = "families/fibonacci/array.html"
# A value for each letter in a formula. Entries have k < n.
VALUES = dict.fromkeys("abcdefghijklmopqrstuvwxy", 3) | {"a": 5, "c": 7, "k": 2, "n": 6}


def gp(script):
    done = subprocess.run(
        [tool("gp"), "-q", "-f", "-s", "200M"], input=script, capture_output=True, text=True
    )
    assert done.stderr == ""
    return done.stdout.strip()


def first_terms(program):
    """A line that prints the first terms of a program's value, or "undefined" if it is at those VALUES."""
    letters = re.match(r"\(([a-z, ]+)\) ->", program)
    value = f"r({', '.join(str(VALUES[x]) for x in letters[1].split(', '))})" if letters else "r"
    terms = f"s = {value} + O('z^9); print(vector(8, j0, polcoef(s, j0 - 1, 'z)))"
    if letters:
        terms = f'iferr({terms}, E, print("undefined"), errname(E) == "e_INV")'
    return f"r = eval({json.dumps(program)});\n{terms}\n"


def listed(terms):
    return f"[{', '.join(map(str, terms))}]"


def test_copying(visit):
    page = visit(FIBONACCI)
    formula, terms, matrix = (
        page.locator(x).first for x in ("#B .ra-formula button", "#B .ra-sequence button", "figure button")
    )
    assert copied(page, formula, "LaTeX") == r"\frac{1 + z - \sqrt{1-10z+5z^{2}}}{2z}"
    assert "Sqrt[1-10*z+5*z^2]" in copied(page, formula, "Mathematica")
    assert copied(page, formula, "Sage").startswith("z = var('z')")
    assert copied(page, terms, "Plain text").startswith("3, 5, 25, 150")
    assert copied(page, matrix, "Maple").startswith("Matrix([[1, 0, 0, 0, 0, 0, 0, 0], [1, 1, 0")
    assert gp(copied(page, formula, "PARI/GP, to O(z^20)")).startswith("3 + 5*z + 25*z^2 + 150*z^3")
    assert gp(f"{copied(page, terms, 'PARI/GP')}[5]") == "1000"
    assert gp(f"{copied(page, matrix, 'PARI/GP')}[6, ]") == "[8, 190, 160, 65, 13, 1, 0, 0]"
    page.get_by_text("Equations, recurrences and growth").click()
    growth = copied(page, page.locator("#recurrences .ra-formula button").nth(1), "PARI/GP")
    assert gp(f"a = {growth};\nround(a(20)) == fibonacci(21)") == "1"


def test_the_program_of_every_series_gives_its_terms(built, members):
    script, expected = "", []
    for key, member in members.items():
        slug = "-".join(x.replace("=", "_").replace("-", "m").replace("/", "over") for x in key.split()[1:])
        page = (built / "site" / "families" / member["family"] / f"{slug or 'array'}.html").read_text()
        for name, block in re.findall(r'(?s)<div class="ra-series" id="([gfBAZ])">(.*?)ra-sequence', page):
            for forms in re.findall('data-forms="(.*?)"', block):
                if program := json.loads(html.unescape(forms)).get("gp"):
                    script += first_terms(program)
                    scaled = member["kind"] == "exponential" and name in "gf"
                    terms = enumerate(member[name]["terms"][:8])
                    expected.append(listed(Fraction(x) / factorial(n * scaled) for n, x in terms))
    assert gp(script).splitlines() == expected and len(expected) > 3 * len(members)


@pytest.mark.filterwarnings("error:.* is taken for the variable")
def test_every_program_for_pari_runs_and_gives_its_formula(built):
    pages = (path.read_text() for path in (built / "site").rglob("*.html"))
    written = {x for page in pages for x in re.findall('data-forms="(.*?)"', page)}
    forms = [x for x in (json.loads(html.unescape(x)) for x in sorted(written)) if "gp" in x]
    compared = 0
    for form, line in zip(forms, gp("".join(first_terms(x["gp"]) for x in forms)).splitlines(), strict=True):
        assert ("gp" in form.get("cut", {})) == ("O('z^" in form["gp"])
        letters = re.match(r"\(([a-z, ]+)\) ->", form["gp"])
        values = {x: VALUES[x] for x in letters[1].split(", ")} if letters else {}
        try:
            terms = series(form["text"].split(" = ")[-1], **values).terms(8)
        except (RiordanError, Note):
            # A diverging iteration would leave nothing but its O-term.
            assert line != listed([0] * 8) or letters, form
            continue  # it names the page's own g, or is not rational
        assert line == listed(terms), form
        compared += 1
    assert compared > 0.6 * len(forms) > 500


def test_a_system_is_offered_only_what_it_can_run():
    assert programs(STANDARD.read("rev(z - z^3 + sin(z)^2)")).keys() == {"gp"}
    assert programs(STANDARD.read("1 + z + O(z^5)")) == {}
    assert programs(STANDARD.read("z/C(-(1-z)^2/z)")) == {}
    assert programs(STANDARD.read("1/(1-E*z)", symbols(["E"]))) == {}
    assert programs(STANDARD.read("(1+z)^n", symbols(["n"])))["sage"].text == "n, z = var('n z')\n(1+z)^n"
    assert programs(STANDARD.read("C"))["mathematica"].text.endswith("y1 + O[z]^20")
