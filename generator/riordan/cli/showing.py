"""One array in each of the formats of `show`. Each imports only its own renderer."""

import json
from pathlib import Path

from riordan.article.document import aside, section
from riordan.article.pages.excerpt import every_part, excerpt
from riordan.article.pages.member import MemberArticle
from riordan.article.wording.glossary import Glossary
from riordan.catalog.model import Catalog, Member
from riordan.errors import InputError, raise_all
from riordan.facts.gather.linked import compute_and_link
from riordan.facts.record import Sizes
from riordan.progress import Progress
from riordan.render.matrices import MatrixStyle
from riordan.series.scalars import Quotient
from riordan.vocabulary import TRIANGLES

_SIZES, _SYMBOLIC_SIZES = Sizes(12, 7), Sizes(5, 5)


def sizes_of(member: Member, terms: int | None, rows: int | None) -> Sizes:
    has_symbols = any(isinstance(value, Quotient) for value in member.values.values())
    usual = _SYMBOLIC_SIZES if has_symbols else _SIZES
    return Sizes(terms or usual.terms, rows or usual.rows)


def article_of(catalog: Catalog, member: Member, sizes: Sizes, quiet: bool = False) -> MemberArticle:
    found = compute_and_link(catalog, [member], sizes, general_sizes=sizes)
    raise_all(found.problems)
    for id, cause in found.obstacles.items():
        example = catalog.families[id].members[-1].key
        raise InputError(f"{id} has no results in general: {cause}. Its members have, as in: {example}")
    for message in () if quiet else found.warnings:
        Progress().say(f"note: {message}")
    return MemberArticle(catalog, found.members[0])


def as_text(
    catalog: Catalog,
    member: Member,
    sizes: Sizes,
    parts: list[str] | None,
    whole: bool,
    templates: Path | None,
) -> str:
    from riordan.render.text import member_text

    article = article_of(catalog, member, sizes)
    if parts and not whole:
        return member_text(article, excerpt(article, parts), templates)
    if whole:
        return member_text(article, article.sections(), templates)
    more = section("more", "", [aside("For the derivation and the rest, add --all or --part.")])
    return member_text(article, [*article.opening(Glossary(catalog.scope)), *filter(None, [more])], templates)


def as_json(catalog: Catalog, member: Member, sizes: Sizes) -> str:
    from riordan.render.data import member_data

    return json.dumps(member_data(article_of(catalog, member, sizes)), indent=1) + "\n"


def as_latex(
    catalog: Catalog,
    member: Member,
    sizes: Sizes,
    parts: list[str] | None,
    whole: bool,
    style: MatrixStyle,
    templates: Path | None,
) -> str:
    from riordan.render.latex import Latex

    article = article_of(catalog, member, sizes)
    return Latex(catalog, templates).fragment(article, every_part(article) if whole else parts, style)


def as_draft(catalog: Catalog, member: Member, name: str, templates: Path | None) -> str:
    from riordan.article.pages.draft import DraftWriter
    from riordan.render.text import draft_text

    sizes = _SIZES
    draft = DraftWriter(article_of(catalog, member, sizes), name).draft()
    if len(draft.terms) > sizes.terms and name not in TRIANGLES:
        # A conjecture must survive all the terms of the entry.
        longer = article_of(catalog, member, Sizes(len(draft.terms), sizes.rows), quiet=True)
        draft = DraftWriter(longer, name).draft()
    return draft_text(draft, templates)
