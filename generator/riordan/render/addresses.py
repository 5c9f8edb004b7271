"""The permanent names of pages and files."""

from collections.abc import Mapping
from urllib.parse import quote

from riordan.article.document import Link, Ref
from riordan.catalog.model import Catalog, Member
from riordan.series.scalars import Scalar


def slug(values: Mapping[str, Scalar]) -> str:
    """It does not depend on the order of the parameters."""
    parts = (f"{name}_{values[name]}" for name in sorted(values))
    return "-".join(part.replace("-", "m").replace("/", "over") for part in parts) or "array"


def page(link: Link) -> str:
    """The path of a family's or a member's page, without its ending."""
    return f"families/{link.family}/{'index' if link.values is None else slug(link.values)}"


def url(link: Link) -> str:
    return f"{page(link)}.html"


def url_from(catalog: Catalog, link: Link, root: str = "") -> str:
    """From a page that lies at `root` below the top. A family of the atlas has no page on this site."""
    if link.family in catalog.families:
        return root + url(link)
    return (
        catalog.atlas_address + url(link) if catalog.atlas_address else f"{root}borrowed.html#{link.family}"
    )


def certificate_of(link: Link) -> str:
    """A family without parameters shares that of its one array."""
    return f"certificates/{link.family}" + (f"/{slug(link.values)}.json" if link.values else ".json")


def in_the_calculator(member: Member) -> str:
    values = quote(member.key.partition(" ")[2], safe="")
    return f"calculator.html#family={member.family}" + (f"&values={values}" if values else "")


def label(link: Link | Ref) -> str:
    """In LaTeX, where only families and results have labels, and in BibTeX."""
    if isinstance(link, Ref):
        return f"{link.scope}:{link.key}"
    return f"family:{link.family}" if link.values is None else f"member:{link.family}:{slug(link.values)}"
