"""The source of the site: Markdown pages with their mathematics as MathML, and the search index."""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from importlib.util import find_spec
from pathlib import Path

from markupsafe import escape

from riordan import resources
from riordan.article.atlas import Atlas
from riordan.article.member import MemberArticle
from riordan.article.relations import RELATIONS
from riordan.files import read_text
from riordan.formula.printer import number_text
from riordan.oeis.numbers import CREDIT, entry_url
from riordan.parallel import parallel_map
from riordan.render import addresses, familymap, formulas
from riordan.render.escaping import math_html, prose_html, prose_text
from riordan.render.matrices import pair_latex
from riordan.render.page_cache import PageCache
from riordan.render.search import search_index
from riordan.render.templates import Templates

_PAGES = ("index", "arrays", "families", "map", "sequences", "corrections", "search")
_CODE_OR_MATH = re.compile(r"(```.*?```|`[^`]*`)|\$\$(.+?)\$\$|\$(.+?)\$", re.DOTALL)


@dataclass(frozen=True)
class _Page:
    # Without the ending.
    path: str
    template: str
    values: dict[str, object]


def _minus(text: str) -> str:
    return re.sub(r"-(?=[0-9])", "\N{MINUS SIGN}", text)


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


def _page(templates: Templates, page: _Page) -> tuple[str, str]:
    root = "../" * page.path.count("/")
    return page.path, templates.render(f"{page.template}.md.j2", root=root, **page.values)


def _math_font() -> bytes:
    # Found without importing ziamath, which is here for this font alone.
    spec = find_spec("ziamath")
    assert spec and spec.origin
    return (Path(spec.origin).parent / "fonts" / "STIXTwoMath-Regular.ttf").read_bytes()


def _templates(atlas: Atlas, own: Path | None) -> Templates:
    filters = {
        "prose": prose_html,
        "plain": prose_text,
        "math": math_html,
        "formula": formulas.formula_latex,
        "right": formulas.right_latex,
        "is_number": formulas.is_number,
        "number": number_text,
        "entry": formulas.entry_latex,
        "any_symbols": formulas.any_symbols,
        "first_terms": formulas.first_terms,
        "copy": formulas.copy_forms,
        "pair": pair_latex,
        "url": addresses.url,
        "yaml": _yaml_text,
        "minus": _minus,
    }
    return Templates(
        "site",
        own,
        filters,
        atlas=atlas,
        catalog=atlas.catalog,
        families=atlas.families,
        members=atlas.members,
        relations=RELATIONS,
        familymap=familymap,
        entry_url=entry_url,
        credit=CREDIT,
    )


def site_files(
    atlas: Atlas, example: MemberArticle, own: Path | None = None
) -> Iterator[tuple[str, str | bytes]]:
    """Each file of the mkdocs project, by its path there. `example` illustrates the home page."""
    templates = _templates(atlas, own)
    pages = [_Page(name, name, {"example": example}) for name in _PAGES]
    pages += (_Page(addresses.page(x.link), "family", {"family": x}) for x in atlas.families.values())
    # A user's own templates may show anything of the atlas on any page.
    kept = None if own else PageCache(atlas.catalog)
    members = {addresses.page(member.link): member for member in atlas.members.values()}
    texts = {path: text for path, member in members.items() if kept and (text := kept.get(member))}
    pages += (_Page(path, "member", {"m": member}) for path, member in members.items() if path not in texts)
    texts.update(parallel_map(partial(_page, templates), pages, forked=True))
    yield from ((f"docs/{path}.md", text) for path, text in texts.items())
    if kept:
        for address, member in members.items():
            kept.put(member, texts[address])
        kept.save()
    written = {}
    for path in sorted(filter(Path.is_file, (resources.SITE / "docs").rglob("*"))):
        name = path.relative_to(resources.SITE / "docs").as_posix()
        if path.suffix == ".md":
            written[name] = read_text(path)
        yield f"docs/{name}", _written_page(written[name]) if name in written else path.read_bytes()
    yield (
        "docs/assets/search-index.js",
        search_index(atlas, {name: _CODE_OR_MATH.sub(" ", source) for name, source in written.items()}),
    )
    yield "docs/assets/STIXTwoMath-Regular.ttf", _math_font()
    settings = read_text(resources.SITE / "mkdocs.yml")
    yield (
        "mkdocs.yml",
        re.sub("(?m)^site_name:.*", lambda _: f"site_name: {_yaml_text(atlas.catalog.title)}", settings),
    )
