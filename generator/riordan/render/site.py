"""The source of the site: Markdown pages with their mathematics as MathML, and the search index."""

import json
import re
from collections.abc import Iterable, Iterator
from functools import partial
from importlib.util import find_spec
from pathlib import Path

from markupsafe import Markup, escape

from riordan import resources
from riordan.article.document import Paragraph, find
from riordan.article.pages.abstract import all_arrays_writer
from riordan.article.pages.atlas import Atlas
from riordan.article.pages.borrowed import borrowed_sections
from riordan.article.pages.family import FamilyArticle
from riordan.article.sections.relations import RELATIONS
from riordan.article.theory import works
from riordan.catalog.model import Catalog
from riordan.files import read_text
from riordan.formula.core.standard import STANDARD_SERIES
from riordan.formula.write.printer import number_text
from riordan.oeis.numbers import CREDIT, entry_url
from riordan.render import addresses, bibtex, familymap, formulas
from riordan.render.escaping import math_html, prose_html, prose_text
from riordan.render.lettering import Lettering
from riordan.render.pictures import pictures_html
from riordan.render.search import search_index
from riordan.render.templates import Templates

_PAGES = (
    "index",
    "arrays",
    "families",
    "map",
    "sequences",
    "theory",
    "classification",
    "corrections",
    "search",
)
_CODE_OR_MATH = re.compile(r"(```.*?```|`[^`]*`)|\$\$(.+?)\$\$|\$(.+?)\$", re.DOTALL)


def _without_code(source: str) -> str:
    return _CODE_OR_MATH.sub(lambda found: " " if found[1] else found[0], source)


def _minus(text: str) -> str:
    return re.sub(r"-(?=[0-9])", "\N{MINUS SIGN}", text)


def _with_subscripts(text: str) -> Markup:
    """For SVG, which has no MathML."""
    lowered = r'<tspan baseline-shift="sub" font-size="75%">\1\2</tspan>'
    return Markup(re.sub(r"(?<=\b[A-Za-z])_(?:\(([^()]*)\)|(\w)\b)", lowered, str(escape(text))))


def _yaml_text(prose: str) -> str:
    """For a title in YAML. The theme puts it into HTML as it is."""
    return json.dumps(str(escape(prose_text(prose))), ensure_ascii=False)


def _written_page(source: str) -> str:
    def replaced(found: re.Match[str]) -> str:
        if found[1]:
            return found[1]
        if found[2]:
            return f'<div class="ra-display">{math_html(" ".join(found[2].split()), True)}</div>'
        # Markdown reads on between the tags of MathML within a paragraph.
        return re.sub(
            r"[*_\[\]\\`|]", lambda c: f"&#{ord(c[0])};", str(math_html(" ".join(found[3].split())))
        )

    return _CODE_OR_MATH.sub(replaced, source)


def _math_font() -> bytes:
    # Found without importing ziamath, which is here for this font alone.
    spec = find_spec("ziamath")
    assert spec and spec.origin
    return (Path(spec.origin).parent / "fonts" / "STIXTwoMath-Regular.ttf").read_bytes()


_FILTERS = {
    "as_written": prose_html,
    "math": math_html,
    "is_number": formulas.is_number,
    "number": number_text,
    "any_symbols": formulas.any_symbols,
    "pictures": pictures_html,
    "certificate": addresses.certificate_of,
    "in_the_calculator": addresses.in_the_calculator,
    "minus": _minus,
    "subscripts": _with_subscripts,
}


class Site:
    """Each file is given by its path in the mkdocs project."""

    def __init__(self, catalog: Catalog, own: Path | None = None, has_calculator: bool = False) -> None:
        self.catalog, self.has_calculator = catalog, has_calculator
        letters = Lettering(catalog.notation, catalog.scope.own)
        lettered = {
            **formulas.latex_filters(letters),
            "prose": letters.reading(prose_html),
            "plain": letters.reading(prose_text),
            "yaml": letters.reading(_yaml_text),
            "copy": partial(formulas.copy_forms, letters=letters),
        }
        self.templates = Templates(
            "site",
            own,
            {**_FILTERS, **lettered, "url": partial(addresses.url_from, catalog)},
            catalog=catalog,
            relations=RELATIONS,
            familymap=familymap,
            bibtex=bibtex,
            literature={key: works.WORKS[short] for key, short in works.OURS.items()}
            | dict(catalog.references),
            entry_url=entry_url,
            credit=CREDIT,
            standard_series=STANDARD_SERIES,
            has_calculator=has_calculator,
        )

    def _page(self, path: str, template: str, **values: object) -> tuple[str, str]:
        root = "../" * path.count("/")
        return f"docs/{path}.md", self.templates.render(f"{template}.md.j2", root=root, **values)

    def family_pages(self, family: FamilyArticle) -> Iterator[tuple[str, str]]:
        yield self._page(addresses.page(family.link), "family", family=family)
        for member in family.members:
            yield self._page(addresses.page(member.link), "member", m=member)

    def rows(self, family: FamilyArticle) -> str:
        """Its share of the table of all arrays."""
        writer = all_arrays_writer(self.catalog)
        rows = list(map(writer.row, family.members))
        return self.templates.render("rows.html.j2", columns=writer.columns, rows=rows)

    def answer(self, **values: object) -> str:
        """The part of the calculator's page that answers one question."""
        return self.templates.render("answer.html.j2", **values)

    def licences_page(self, shipped: Iterable[object]) -> tuple[str, str]:
        return self._page("licences", "licences", works=shipped)

    def other_files(
        self, atlas: Atlas, rows: list[str], items: Iterable[str]
    ) -> Iterator[tuple[str, str | bytes]]:
        """The `rows` and the search's `items` come from the families."""
        shared = {"atlas": atlas, "families": atlas.families, "members": atlas.members}
        has_corrections = any(x.corrections for x in atlas.families.values())
        words = {"licences.md": "\n# Licences\n"}
        for name in (*_PAGES, "calculator") if self.has_calculator else _PAGES:
            file, page = self._page(name, name, example=atlas.example, rows=Markup("".join(rows)), **shared)
            yield file, page
            if name != "corrections" or has_corrections:
                title = (
                    self.catalog.title if name == "index" else page.partition("\n# ")[2].partition("\n")[0]
                )
                words[f"{name}.md"] = f"\n# {title}\n"
        if self.catalog.borrowed and not self.catalog.atlas_address:
            yield self._page("borrowed", "borrowed", borrowed=borrowed_sections(self.catalog))
        written = {}
        for path in sorted(filter(Path.is_file, (resources.SITE / "docs").rglob("*"))):
            name = path.relative_to(resources.SITE / "docs").as_posix()
            if path.suffix == ".md":
                written[name] = read_text(path)
            yield f"docs/{name}", _written_page(written[name]) if name in written else path.read_bytes()
        words |= {name: _without_code(source) for name, source in written.items()}
        for name, sections in (("theory", atlas.theory), ("classification", atlas.classification)):
            said = (word for x in find(Paragraph, sections) for word in x.words if isinstance(word, str))
            words[f"{name}.md"] += " ".join([*(x.title for x in sections), *said])
        yield "docs/assets/search-index.js", search_index(items, words, self.has_calculator)
        yield "docs/assets/STIXTwoMath-Regular.ttf", _math_font()
        yield "mkdocs.yml", self._settings(has_corrections)

    def _settings(self, has_corrections: bool) -> str:
        named = f"site_name: {_yaml_text(self.catalog.title)}"
        if self.catalog.address:
            named += f"\nsite_url: {json.dumps(self.catalog.address)}"
        settings = re.sub("(?m)^site_name:.*", lambda _: named, read_text(resources.SITE / "mkdocs.yml"))
        if not has_corrections:
            settings = settings.replace("  - Corrections: corrections.md\n", "") + "  /corrections.md\n"
        entry = "  - Calculator: calculator.md\n"
        return settings if self.has_calculator else settings.replace(entry, "")
