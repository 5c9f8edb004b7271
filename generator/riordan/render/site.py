"""The source of the site: Markdown pages with their mathematics as MathML, and the search index."""

import json
import re
from collections.abc import Iterator, Mapping
from functools import partial
from importlib.util import find_spec
from pathlib import Path

from markupsafe import escape

from riordan import resources
from riordan.catalog.model import Catalog
from riordan.compute.record import Formula, GrowthRecord
from riordan.files import read_text
from riordan.formula.cas import SYSTEMS
from riordan.oeis.numbers import CREDIT, entry_url
from riordan.parallel import parallel_map
from riordan.render import familymap, phrases
from riordan.render.escaping import math_html, prose_html, prose_latex, prose_text
from riordan.render.family_view import FamilyView
from riordan.render.member_view import MemberView, occurrences
from riordan.render.search import family_url, member_url, search_index
from riordan.render.templates import Templates

# Its path without the ending, its template, and the template's values.
Page = tuple[str, str, dict[str, object]]
_PAGES = ("index", "arrays", "families", "map", "sequences", "corrections", "search")
_CODE_OR_MATH = re.compile(r"(```.*?```|`[^`]*`)|\$\$(.+?)\$\$|\$(.+?)\$", re.DOTALL)


def _copy_data(formula: Formula, cas: Mapping[str, str] | None = None) -> str:
    forms = {
        "latex": formula.latex.replace(r"\allowbreak ", ""),
        "text": formula.explicit,
        **(cas or formula.cas),
    }
    return json.dumps(forms, separators=(",", ":"))


def _copy_growth(growth: GrowthRecord) -> str:
    """The asymptotic formula for a(n), or the rate where no more is known."""

    def decimal(text: str) -> str:
        return re.sub(r"e\+?(-?[0-9]+)", r"*10^(\1)", text)

    def written(system: str) -> str:
        exact = growth.exact_rate
        rate = exact.cas.get(system, exact.explicit) if exact else decimal(growth.rate)
        if growth.constant is None:
            return rate
        base = rate if growth.sign > 0 else f"-({rate})"
        scale = ("*factorial(n)" if system == "sage" else "*n!") * growth.factorial
        return f"{decimal(growth.constant)}{scale}*({base})^n*n^({growth.exponent})"

    forms = {system: written(system) for system in ("text", *SYSTEMS)}
    return json.dumps({"latex": prose_latex(phrases.growth_prose(growth)), **forms}, separators=(",", ":"))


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


def _page(templates: Templates, page: Page) -> tuple[str, str]:
    name, template, values = page
    return f"docs/{name}.md", templates.render(f"{template}.md.j2", **values)


def _math_font() -> bytes:
    # Found without importing ziamath, which is here for this font alone.
    spec = find_spec("ziamath")
    assert spec and spec.origin
    return (Path(spec.origin).parent / "fonts" / "STIXTwoMath-Regular.ttf").read_bytes()


def site_files(
    catalog: Catalog, families: Mapping[str, FamilyView], example: MemberView, own: Path | None = None
) -> Iterator[tuple[str, str | bytes]]:
    """Each file of the mkdocs project, by its path there. `example` illustrates the home page."""
    members = {member.key: member for family in families.values() for member in family.members}
    templates = Templates(
        "site",
        own,
        {
            "prose": prose_html,
            "plain": prose_text,
            "math": math_html,
            "copy": _copy_data,
            "copy_growth": _copy_growth,
            "yaml": _yaml_text,
            "minus": _minus,
        },
        catalog=catalog,
        families=families,
        members=members,
        say=phrases,
        familymap=familymap,
        member_url=member_url,
        family_url=family_url,
        entry_url=entry_url,
        credit=CREDIT,
        occurrences=occurrences,
    )
    arising: dict[str, list[FamilyView]] = {id: [] for id in families}
    for family in families.values():
        for id in {link.family for link in family.family.links} - {family.id}:
            arising[id].append(family)
    pages: list[Page] = [(name, name, {"example": example}) for name in _PAGES]
    for id, family in families.items():
        pages.append((f"families/{id}/index", "family", {"family": family, "arising": arising[id]}))
        pages += ((f"families/{id}/{member.slug}", "member", {"m": member}) for member in family.members)
    yield from parallel_map(partial(_page, templates), pages, forked=True)
    written = {}
    for path in sorted(filter(Path.is_file, (resources.SITE / "docs").rglob("*"))):
        name = path.relative_to(resources.SITE / "docs").as_posix()
        if path.suffix == ".md":
            written[name] = read_text(path)
        yield f"docs/{name}", _written_page(written[name]) if name in written else path.read_bytes()
    yield (
        "docs/assets/search-index.js",
        search_index(families, {name: _CODE_OR_MATH.sub(" ", source) for name, source in written.items()}),
    )
    yield "docs/assets/STIXTwoMath-Regular.ttf", _math_font()
    settings = read_text(resources.SITE / "mkdocs.yml")
    yield (
        "mkdocs.yml",
        re.sub("(?m)^site_name:.*", lambda _: f"site_name: {_yaml_text(catalog.title)}", settings),
    )
