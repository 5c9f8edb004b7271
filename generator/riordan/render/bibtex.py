"""BibTeX entries: for a page of the atlas, and for the works that it cites."""

import re
from dataclasses import replace

from riordan.article.document import Link
from riordan.article.theory.works import ATLAS, all_works, the_atlas
from riordan.catalog.model import Catalog, Reference
from riordan.render import addresses
from riordan.render.escaping import prose_latex, text_latex

_IN_A_JOURNAL = re.compile(
    r"(?P<journal>\D+?),? (?P<volume>[0-9]+)(?: \((?P<year>[0-9]{4})\))?(?:, (?P<pages>.+))?"
)
_A_BODY = re.compile(r"\b(Inc|Foundation|Society|Team|Group|Project|Institute|University)\b")
_PARTICLE = re.compile(r"(?i)(de[lnr]?|della|d[aiu]|van|von|l[ae]|ten|ter) ")
_SUFFIX = re.compile(r"[JS]r\.?|II|III|IV")
# Without the url package, plainnat sets an address as plain LaTeX.
_SPECIAL = re.compile("[_%#&~^$]")


def _entry(kind: str, key: str, fields: dict[str, str]) -> str:
    lines = (f"  {name} = {{{value}}}" for name, value in fields.items() if value)
    return f"@{kind}{{{key},\n" + ",\n".join(lines) + "\n}"


def _prose(prose: str) -> str:
    """BibTeX counts every brace, even after a backslash."""
    braces = {r"\{": r"\lbrace ", r"\}": r"\rbrace "}
    return re.sub(r"\\.", lambda x: braces.get(x[0], x[0]), prose_latex(prose.replace("\n", " ")))


def _is_surname_first(first: str, second: str) -> bool:
    """Whether two pieces with a comma between them are one name."""
    ends_in_an_initial = re.search(r"\b\w\.$", second) is not None
    return " " not in first or " " not in second or ends_in_an_initial or bool(_PARTICLE.match(first))


def _names(prose: str) -> list[str]:
    """Each as BibTeX reads it.

    >>> _names("De Loera, J. A., Paul Barry and John Smith, Jr.")
    ['De Loera, J. A.', 'Paul Barry', 'Smith, Jr., John']
    """
    found = []
    for part in re.split(r",? and |,? & |; ", prose):
        pieces = [x.strip() for x in part.split(",") if x.strip()]
        while pieces:
            name = pieces.pop(0)
            if len(pieces) > 1 and _SUFFIX.fullmatch(pieces[0]) and " " not in name:
                name = f"{name}, {pieces.pop(0)}, {pieces.pop(0)}"
            elif pieces and _SUFFIX.fullmatch(pieces[0]):
                given, _, surname = name.rpartition(" ")
                name = f"{surname}, {pieces.pop(0)}, {given}"
            elif pieces and _is_surname_first(name, pieces[0]):
                name = f"{name}, {pieces.pop(0)}"
            found.append(name)
    return found


def _authors(work: Reference) -> str:
    """The name of a body stays whole. A work without authors goes by its short name."""
    if not work.authors or _A_BODY.search(work.authors):
        return f"{{{_prose(work.authors or work.short)}}}"
    return " and ".join(map(_prose, _names(work.authors)))


def _addresses(work: Reference) -> dict[str, str]:
    """Some styles know none of these fields, and one cannot set every address; those go into a note."""
    fields = {"doi": work.doi, "url": work.url}
    awkward = {name: x for name, x in fields.items() if _SPECIAL.search(x)}
    notes = [rf"{'doi:' * (name == 'doi')}\texttt{{{text_latex(x)}}}" for name, x in awkward.items()]
    if work.arxiv:
        fields |= {"eprint": work.arxiv, "archivePrefix": "arXiv"}
        notes += [f"arXiv:{work.arxiv}"] * bool(work.where and work.arxiv not in work.where)
    return {name: x for name, x in fields.items() if name not in awkward} | {"note": ", ".join(notes)}


def reference_entry(key: str, work: Reference) -> str:
    fields = {"author": _authors(work), "title": f"{{{_prose(work.title)}}}"}
    year = work.dated or "n.d."
    found = _IN_A_JOURNAL.fullmatch(work.where)
    if found and (found["year"] or (work.year and found["volume"] != work.year)):
        fields |= {name: _prose(value or "") for name, value in found.groupdict().items()}
        return _entry("article", key, fields | {"year": year} | _addresses(work))
    # Every style adds the year.
    where = work.where.removesuffix(f" ({year})") or (work.arxiv and f"arXiv:{work.arxiv}")
    return _entry("misc", key, fields | {"howpublished": _prose(where), "year": year} | _addresses(work))


def page_entry(catalog: Catalog, link: Link | None) -> str:
    """For the whole atlas without a link. If the catalog has no address, a page's script adds its own."""
    work = the_atlas(catalog)
    if link is None:
        return reference_entry(ATLAS, work)
    url = catalog.address and catalog.address + addresses.url(link)
    fields = {"author": _authors(work), "title": f"{{{_prose(link.words)}}}"}
    fields |= {"howpublished": _prose(catalog.title), "year": work.year}
    key = f"{ATLAS}:{addresses.label(link).partition(':')[2]}"
    return _entry("misc", key, fields | _addresses(replace(work, url=url)))


def bibliography(catalog: Catalog) -> str:
    works = {ATLAS: the_atlas(catalog)} | all_works(catalog)
    return "\n\n".join(reference_entry(*item) for item in works.items()) + "\n"
