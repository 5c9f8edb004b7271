"""What the atlas says of an array, for Python: its record, its theorem, LaTeX and pictures."""

from __future__ import annotations

import json
from collections.abc import Mapping, Sequence
from typing import Any

from riordan.api.wording import answered
from riordan.article.pages.excerpt import excerpt, why_not
from riordan.article.pages.member import MemberArticle
from riordan.errors import InputError
from riordan.question.article import article_of, listed_articles, sizes_of
from riordan.question.asking import Question
from riordan.question.drawing import Listed
from riordan.question.subject import Subject, with_notation
from riordan.vocabulary import PARTS

Notation = Mapping[str, str] | None


def _article(subject: Subject, terms: int | None = None, rows: int | None = None) -> MemberArticle:
    return article_of(subject, sizes_of(Question(terms=terms, rows=rows), subject))


def record(subject: Subject, terms: int | None, rows: int | None) -> dict[str, Any]:
    from riordan.question.finding import in_the_atlas
    from riordan.render.data import in_atlas_data, member_data

    data = member_data(_article(subject, terms, rows))
    found = in_atlas_data((x.family, x.values) for x in in_the_atlas(subject))
    return dict(json.loads(json.dumps(data | found)))


def latex(
    subject: Subject, parts: Sequence[str], standalone: bool, notation: Notation, rows: int | None = None
) -> str:
    from riordan.render.latex import Latex
    from riordan.render.matrices import MatrixStyle

    for part in parts:
        if part not in PARTS:
            raise InputError(f"the parts are {', '.join(PARTS)}, not {part!r}")
    letters = [f"{old}={new}" for old, new in (notation or {}).items()]
    subject = subject._replace(catalog=with_notation(subject.catalog, letters, subject.member.values))
    listed = listed_articles(subject) if ("table" in parts if parts else standalone) else []
    writer = Latex(subject.catalog)
    write = writer.note if standalone else writer.fragment
    return write(_article(subject, rows=rows), list(parts) or None, MatrixStyle(), listed)


class Theorem:
    """The formulas for f and B with their proof. It prints as `riordan show --part theorem` does."""

    def __init__(self, subject: Subject) -> None:
        self._subject, self._article = subject, _article(subject)
        if cause := why_not(self._article, "theorem"):
            raise InputError(cause)

    @answered
    def latex(self, *, standalone: bool = False, notation: Notation = None) -> str:
        """The theorem and its proof; with `standalone`, a whole note with its bibliography."""
        return latex(self._subject, [] if standalone else ["theorem"], standalone, notation)

    @answered
    def certificate(self) -> dict[str, Any]:
        """For check_certificate.py, once `json.dump` has written it to a file."""
        from riordan.render.certificate import certificate

        return certificate(self._article.record)

    @answered
    def __repr__(self) -> str:
        from riordan.render.text import member_text

        return member_text(self._article, excerpt(self._article, ["theorem"])).rstrip("\n")


class Picture:
    """The objects that a term or an entry counts."""

    def __init__(self, subject: Subject, listed: Listed) -> None:
        self._catalog, self._listed = subject.catalog, listed

    @property
    def count(self) -> int:
        """How many there are, even if only the first are drawn."""
        return int(self._listed.total)

    @property
    def objects(self) -> list[Any]:
        """Those that are drawn, as `riordan draw --format json` has them."""
        return list(json.loads(json.dumps(self._listed.data())))

    def __len__(self) -> int:
        return len(self._listed.found)

    @answered
    def svg(self) -> str:
        from riordan.render.text import drawings_svg

        return drawings_svg(self._listed.drawings())

    @answered
    def tikz(self) -> str:
        from riordan.render.latex import Latex

        return Latex(self._catalog).figure(self._listed.drawings())

    def _repr_svg_(self) -> str:
        return self.svg()

    def __repr__(self) -> str:
        return f"<picture of {len(self)} of {self.count} objects>"
