"""The literature that the theory cites, whatever the catalog."""

from collections.abc import Iterable
from datetime import date

from riordan.catalog.model import Catalog, Reference

_AUTHORS = "Alexander Burstein and Louis W. Shapiro"
WORKS = {
    "bs": Reference(
        "Burstein and Shapiro",
        _AUTHORS,
        "Pseudo-Involutions in the Riordan Group",
        "Journal of Integer Sequences 25 (2022), Article 22.3.6",
        "https://arxiv.org/abs/2112.11595",
    ),
    "bs-sequel": Reference(
        "Burstein and Shapiro",
        _AUTHORS,
        "Pseudo-involutions in the Riordan group and Chebyshev polynomials",
        "arXiv:2502.13673 (2025)",
        "https://arxiv.org/abs/2502.13673",
    ),
    "xin": Reference(
        "Xin",
        "Guoce Xin",
        "Proof of the Somos-4 Hankel determinants conjecture",
        "Advances in Applied Mathematics 42 (2009), 152–156",
        "https://arxiv.org/abs/0712.0933",
    ),
    "oeis": Reference(
        "OEIS",
        "OEIS Foundation Inc.",
        "The On-Line Encyclopedia of Integer Sequences",
        "Published electronically (2026)",
        "https://oeis.org",
    ),
}
# Our texts cite them by keys that no catalog can have.
OURS = {f"atlas:{key}": key for key in WORKS}
# The key of the catalog's own book, which has the chapter of theory.
ATLAS = "atlas"


def the_atlas(catalog: Catalog) -> Reference:
    year = catalog.year or str(date.today().year)
    return Reference(catalog.title, catalog.authors, catalog.title, "", catalog.address, year=year)


def key_in(catalog: Catalog, key: str) -> str:
    """Our key for a work, unless the catalog lists the work too or has another use for the key."""
    if key not in OURS:
        return key
    title = WORKS[OURS[key]].title.lower()
    same = (own for own, work in catalog.references.items() if work.title.lower() == title)
    return next(same, key if OURS[key] in catalog.references else OURS[key])


def all_works(catalog: Catalog) -> dict[str, Reference]:
    ours = {key_in(catalog, key): WORKS[short] for key, short in OURS.items()}
    return {**catalog.references, **{key: x for key, x in ours.items() if key not in catalog.references}}


def cited_works(catalog: Catalog, keys: Iterable[str]) -> dict[str, Reference]:
    """By their keys in references.bib, in the order of their authors."""
    known = {ATLAS: the_atlas(catalog)} | all_works(catalog)
    found = {key: known[key] for key in (key_in(catalog, key) for key in keys)}
    return dict(sorted(found.items(), key=lambda item: item[1].short))
