"""One array in each of the formats of `show`. Each imports only its own renderer."""

import json
from pathlib import Path

from riordan.article.member import MemberArticle
from riordan.catalog.model import Catalog, Member
from riordan.errors import InputError, raise_all
from riordan.facts.linked import compute_and_link
from riordan.facts.record import Sizes
from riordan.progress import Progress
from riordan.render.matrices import MatrixStyle
from riordan.vocabulary import TRIANGLES


def _article(catalog: Catalog, member: Member, sizes: Sizes, quiet: bool = False) -> MemberArticle:
    found = compute_and_link(catalog, [member], sizes, general_sizes=sizes)
    raise_all(found.problems)
    for id, cause in found.obstacles.items():
        example = catalog.families[id].members[-1].key
        raise InputError(f"{id} has no results in general: {cause}. Its members have, as in: {example}")
    for message in () if quiet else found.warnings:
        Progress().say(f"note: {message}")
    return MemberArticle(catalog, found.members[0])


def as_text(catalog: Catalog, member: Member, sizes: Sizes, templates: Path | None) -> str:
    from riordan.render.text import member_text

    return member_text(_article(catalog, member, sizes), templates)


def as_json(catalog: Catalog, member: Member, sizes: Sizes) -> str:
    from riordan.render.data import member_data

    return json.dumps(member_data(_article(catalog, member, sizes)), indent=1) + "\n"


def as_latex(
    catalog: Catalog,
    member: Member,
    sizes: Sizes,
    parts: list[str] | None,
    style: MatrixStyle,
    templates: Path | None,
) -> str:
    from riordan.render.latex import Latex

    return Latex(catalog, templates).fragment(_article(catalog, member, sizes), parts, style)


def as_draft(catalog: Catalog, member: Member, name: str, templates: Path | None) -> str:
    from riordan.article.draft import DraftWriter
    from riordan.render.text import draft_text

    sizes = Sizes(12, 7)
    draft = DraftWriter(_article(catalog, member, sizes), name).draft()
    if len(draft.terms) > sizes.terms and name not in TRIANGLES:
        # A conjecture must survive all the terms of the entry.
        longer = _article(catalog, member, Sizes(len(draft.terms), sizes.rows), quiet=True)
        draft = DraftWriter(longer, name).draft()
    return draft_text(draft, templates)
