"""The examples in the README, the manual, the site's written pages and the docstrings."""

import doctest
import importlib
import re
import shlex
import shutil

import pytest

from riordan import limits
from riordan.formula.core.standard import STANDARD_SERIES
from support import ROOT, article, pdflatex, run

PAGES = [
    ROOT / "README.md",
    *sorted((ROOT / "docs").glob("*.md")),
    *sorted((ROOT / "site/docs").glob("*.md")),
]
MODULES = [
    path for path in sorted((ROOT / "generator").rglob("*.py")) if ">>>" in path.read_text(encoding="utf-8")
]


def blocks(page):
    return re.findall(r"(?ms)^```(\w*)\n(.*?)^```", page.read_text(encoding="utf-8"))


def _session(text, folder):
    for command, expected in re.findall(r"(?ms)^\$ riordan (.*?)\n(.*?)(?=^\$ |\Z)", text):
        output = run(*shlex.split(command), cwd=folder).stdout
        assert doctest.OutputChecker().check_output(expected, output, doctest.ELLIPSIS), (command, output)


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page)], ids=lambda page: page.name)
def test_examples(page, tmp_path, request):
    for language, text in blocks(page):
        if language == "console":
            _session(text, tmp_path)
        elif language == "pycon":
            example = doctest.DocTestParser().get_doctest(text, {}, page.name, None, 0)
            assert doctest.DocTestRunner().run(example).failed == 0
        elif language == "yaml":
            (tmp_path / "catalog.yaml").write_text(
                "families:\n" * text.startswith(" ") + text, encoding="utf-8"
            )
            assert "all verified" in run("check", cwd=tmp_path).stdout
        elif language == "latex":
            shutil.copy(request.getfixturevalue("built") / "latex" / "riordan-atlas.sty", tmp_path)
            assert "A200031" in pdflatex(tmp_path, article(text, "riordan-atlas"))[1]
        else:
            for command in re.findall(r"(?m)^riordan (.*)", text):
                done = run(*shlex.split(command), cwd=tmp_path)
                assert done.stdout or "Built" in done.stderr


@pytest.mark.parametrize("path", MODULES, ids=lambda path: path.parent.name)
def test_docstrings(path):
    name = ".".join(path.relative_to(ROOT / "generator").with_suffix("").parts).removesuffix(".__init__")
    result = doctest.testmod(importlib.import_module(name))
    assert result.attempted and not result.failed


def test_links_and_pictures_exist():
    for page in PAGES[:-2]:
        for target in re.findall(r"\]\((?!https:)([^)#]+\.(?:md|png))\)", page.read_text(encoding="utf-8")):
            assert (page.parent / target).is_file(), (page.name, target)


def test_the_tables_of_limits_and_of_standard_series_are_current():
    text = "".join(page.read_text(encoding="utf-8") for page in PAGES)
    assert all(f"| `{name}` | {size:,} |" in text for name, size in (limits.SIZES | limits.FIXED).items())
    assert all(f"`{source}` | {about} |" in text for _, source, about in STANDARD_SERIES.values())
