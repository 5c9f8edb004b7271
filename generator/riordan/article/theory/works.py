"""The literature that the theory cites, whatever the catalog."""

from riordan.catalog.model import Catalog, Reference

_AUTHORS = "Alexander Burstein and Louis W. Shapiro"
WORKS = {
    "atlas:theory": Reference(
        "Burstein and Shapiro",
        _AUTHORS,
        "Pseudo-Involutions in the Riordan Group",
        "Journal of Integer Sequences 25 (2022), Article 22.3.6",
        "https://arxiv.org/abs/2112.11595",
    ),
    "atlas:sequel": Reference(
        "Burstein and Shapiro",
        _AUTHORS,
        "Pseudo-involutions in the Riordan group and Chebyshev polynomials",
        "arXiv:2502.13673 (2025)",
        "https://arxiv.org/abs/2502.13673",
    ),
    "atlas:xin": Reference(
        "Xin",
        "Guoce Xin",
        "Proof of the Somos-4 Hankel determinants conjecture",
        "Advances in Applied Mathematics 42 (2009), 152–156",
        "https://arxiv.org/abs/0712.0933",
    ),
}


def key_in(catalog: Catalog, key: str) -> str:
    """A work of the theory goes by the catalog's own key, if that lists it too."""
    if key in catalog.references:
        return key
    title = WORKS[key].title.lower()
    return next((own for own, work in catalog.references.items() if work.title.lower() == title), key)


def all_works(catalog: Catalog) -> dict[str, Reference]:
    return {**catalog.references, **{key: x for key, x in WORKS.items() if key_in(catalog, key) == key}}
