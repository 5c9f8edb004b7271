"""BibTeX entries: for a page of the atlas, and for the works that it cites."""

import re

from riordan.article.document import Link
from riordan.article.theory.works import all_works
from riordan.catalog.model import Catalog, Reference
from riordan.render import addresses
from riordan.render.escaping import prose_latex

_IN_A_JOURNAL = re.compile(
    r"(?P<journal>\D+?),? (?P<volume>[0-9]+) \((?P<year>[0-9]{4})\)(?:, (?P<pages>.+))?"
)


def _entry(kind: str, key: str, fields: dict[str, str]) -> str:
    lines = (f"  {name} = {{{value}}}" for name, value in fields.items() if value)
    return f"@{kind}{{{key},\n" + ",\n".join(lines) + "\n}"


def _prose(prose: str) -> str:
    return prose_latex(prose.replace("\n", " "))


def _authors(prose: str) -> str:
    """People in a list with commas get BibTeX's `and`, and the name of a body stays whole."""
    if re.search(r"\b(Inc|Foundation|Society|Team)\b", prose):
        return f"{{{_prose(prose)}}}"
    names = re.split(r",? and |, ", prose)
    return _prose(" and ".join(names) if all(" " in name for name in names) else prose)


def reference_entry(key: str, work: Reference) -> str:
    fields = {"author": _authors(work.authors), "title": f"{{{_prose(work.title)}}}"}
    if found := _IN_A_JOURNAL.fullmatch(work.where):
        fields |= {name: _prose(value or "") for name, value in found.groupdict().items()}
        return _entry("article", key, fields | {"url": work.url})
    year = re.search(r"\b(19|20)[0-9]{2}\b(?!\.[0-9])", work.where)
    return _entry(
        "misc",
        key,
        fields | {"howpublished": _prose(work.where), "year": year[0] if year else "", "url": work.url},
    )


def page_entry(catalog: Catalog, link: Link | None) -> str:
    """For the whole atlas without a link. If the catalog has no address, a page's script adds its own."""
    path = "" if link is None else addresses.url(link)
    key = "atlas" if link is None else "atlas:" + addresses.label(link).partition(":")[2]
    fields = {
        "author": _authors(catalog.authors),
        "key": "" if catalog.authors else _prose(catalog.title),
        "title": f"{{{_prose(catalog.title if link is None else link.words)}}}",
        "howpublished": "" if link is None else _prose(catalog.title),
        "url": catalog.address and catalog.address + path,
    }
    return _entry("misc", key, fields)


def bibliography(catalog: Catalog) -> str:
    entries = [page_entry(catalog, None), *(reference_entry(*item) for item in all_works(catalog).items())]
    return "\n\n".join(entries) + "\n"
