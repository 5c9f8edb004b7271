"""One array in each of the formats of `show`. Each imports only its own renderer."""

import json
from pathlib import Path

from riordan.article.document import aside, section
from riordan.article.pages.excerpt import every_part, excerpt
from riordan.article.pages.member import MemberArticle
from riordan.article.wording.glossary import Glossary
from riordan.catalog.model import Catalog
from riordan.facts.record import Sizes
from riordan.question.article import USUAL_SIZES, article_of, sizes_of
from riordan.question.asking import Question
from riordan.question.subject import subject_of
from riordan.render.matrices import MatrixStyle
from riordan.vocabulary import TRIANGLES


def _article(question: Question) -> tuple[Catalog, MemberArticle]:
    subject = subject_of(question, in_general=True)
    return subject.catalog, article_of(subject, sizes_of(question, subject))


def as_text(question: Question, parts: list[str] | None, whole: bool, templates: Path | None) -> str:
    from riordan.render.text import member_text

    catalog, article = _article(question)
    if parts and not whole:
        return member_text(article, excerpt(article, parts), templates)
    if whole:
        return member_text(article, article.sections(), templates)
    more = section("more", "", [aside("For the theorem and the rest, add --all or --part.")])
    return member_text(article, [*article.opening(Glossary(catalog.scope)), *filter(None, [more])], templates)


def as_json(question: Question) -> str:
    from riordan.render.data import member_data

    _, article = _article(question)
    return json.dumps(member_data(article), indent=1) + "\n"


def as_certificate(question: Question) -> str:
    from riordan.render.certificate import certificate_json

    return certificate_json(_article(question)[1].record)


def as_latex(
    question: Question, parts: list[str] | None, whole: bool, style: MatrixStyle, templates: Path | None
) -> str:
    from riordan.render.latex import Latex

    catalog, article = _article(question)
    return Latex(catalog, templates).fragment(article, every_part(article) if whole else parts, style)


def as_draft(question: Question, name: str, templates: Path | None) -> str:
    from riordan.article.pages.draft import DraftWriter
    from riordan.render.text import draft_text

    subject, sizes = subject_of(question), USUAL_SIZES
    draft = DraftWriter(article_of(subject, sizes), name).draft()
    if len(draft.terms) > sizes.terms and name not in TRIANGLES:
        # A conjecture must survive all the terms of the entry.
        draft = DraftWriter(article_of(subject, Sizes(len(draft.terms), sizes.rows)), name).draft()
    return draft_text(draft, templates)
