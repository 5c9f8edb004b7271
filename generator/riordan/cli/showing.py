"""One array in each of the formats of `show`. Each imports only its own renderer."""

import json
from pathlib import Path

from riordan.article.document import Link, Section, aside, joined, say, section
from riordan.article.pages.excerpt import every_part, excerpt
from riordan.article.pages.member import MemberArticle
from riordan.article.wording.glossary import Glossary
from riordan.facts.record import Sizes
from riordan.question.article import USUAL_SIZES, article_of, listed_articles, sizes_of
from riordan.question.asking import Question
from riordan.question.finding import in_the_atlas
from riordan.question.subject import Subject, subject_of
from riordan.render.matrices import MatrixStyle
from riordan.vocabulary import TRIANGLES

_MATCHES = 4


def _article(question: Question) -> tuple[Subject, MemberArticle]:
    subject = subject_of(question, in_general=True)
    return subject, article_of(subject, sizes_of(question, subject))


def _where_else(subject: Subject) -> Section | None:
    found = [] if subject.member.family else in_the_atlas(subject)
    if not found:
        return None
    links = joined(((Link(x.title, x.family, x.values),) for x in found[:_MATCHES]), "; ")
    more = f"; and {len(found) - _MATCHES} more" if len(found) > _MATCHES else ""
    terms = min(x.terms for x in found)
    return section(
        "in-atlas", "", [say("In the atlas: ", *links, f"{more}. {terms} terms of $g$ and $f$ agree.")]
    )


def as_text(question: Question, parts: list[str] | None, whole: bool, templates: Path | None) -> str:
    from riordan.render.text import member_text

    subject, article = _article(question)
    if parts and not whole:
        listed = listed_articles(subject) if "table" in parts else []
        return member_text(article, excerpt(article, parts, listed=listed), templates)
    if whole:
        return member_text(article, [*filter(None, [_where_else(subject)]), *article.sections()], templates)
    more = section("more", "", [aside("For the theorem and the rest, add --all or --part.")])
    opening = article.opening(Glossary(subject.catalog.scope))
    return member_text(article, list(filter(None, [*opening, _where_else(subject), more])), templates)


def as_json(question: Question) -> str:
    from riordan.render.data import in_atlas_data, member_data

    subject, article = _article(question)
    found = in_atlas_data((x.family, x.values) for x in in_the_atlas(subject))
    return json.dumps(member_data(article) | found, indent=1) + "\n"


def as_certificate(question: Question) -> str:
    from riordan.render.certificate import certificate_json

    return certificate_json(_article(question)[1].record)


def as_latex(
    question: Question,
    parts: list[str] | None,
    whole: bool,
    standalone: bool,
    style: MatrixStyle,
    templates: Path | None,
) -> str:
    from riordan.render.latex import Latex

    subject, article = _article(question)
    parts = [*every_part(article), *["table"] * (standalone and bool(article.matrices))] if whole else parts
    listed = listed_articles(subject) if ("table" in parts if parts else standalone) else []
    latex = Latex(subject.catalog, templates)
    return (latex.note if standalone else latex.fragment)(article, parts, style, listed)


def as_draft(question: Question, name: str, templates: Path | None) -> str:
    from riordan.article.pages.draft import DraftWriter
    from riordan.render.text import draft_text

    subject, sizes = subject_of(question), USUAL_SIZES
    draft = DraftWriter(article_of(subject, sizes), name).draft()
    if len(draft.terms) > sizes.terms and name not in TRIANGLES:
        # A conjecture must survive all the terms of the entry.
        draft = DraftWriter(article_of(subject, Sizes(len(draft.terms), sizes.rows)), name).draft()
    return draft_text(draft, templates)
