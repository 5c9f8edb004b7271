"""From a question to the part of a page that answers it."""

import json
import pickle
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from flint import fmpq

from riordan.article.document import Formula
from riordan.article.pages.member import MemberArticle
from riordan.article.sections.definition import defining_formulas
from riordan.calculator.address import catalog_lines, question_in
from riordan.catalog.model import Catalog, Values
from riordan.errors import InputError, RiordanError, reword
from riordan.facts.members.finding import Fingerprint
from riordan.facts.members.resolve import array_of
from riordan.formula.bind.scope import STANDARD
from riordan.formula.core.tree import Terms
from riordan.limits import prepare_interpreter
from riordan.messages import Phrase
from riordan.notes import collected
from riordan.proof.fact import Fact
from riordan.question.article import article_of, sizes_of
from riordan.question.asking import answer
from riordan.question.finding import in_the_atlas
from riordan.question.subject import Subject, subject_of
from riordan.render.data import in_atlas_data, member_data
from riordan.render.latex import Latex
from riordan.render.matrices import MatrixStyle
from riordan.render.site import Site
from riordan.series.scalars import Quotient

WORDING = {
    # The page marks the field, and shows the place in the formula.
    Phrase.IN_FIELD: "",
    Phrase.POINTER: "",
    Phrase.FIELD: "{0}",
    Phrase.RAISE_LIMIT: "",
    Phrase.DECLARE: "; if {0} is a parameter, name it under Values or Symbols",
    Phrase.GIVE_VALUE: "For a parameter, add {0}=2 under Values, or {0} under Symbols.",
    Phrase.ASK_EXPONENTIAL: "tick Exponential",
    Phrase.GET_OEIS: " in the calculator; paste the terms",
    Phrase.DEFINE: "give a formula",
}


class Calculator:
    def __init__(self, catalog: Catalog, fingerprints: list[Fingerprint]) -> None:
        self._catalog, self._fingerprints = catalog, fingerprints
        self._site, self._latex = Site(catalog), Latex(catalog)

    def _page(self, address: Mapping[str, str]) -> dict[str, str]:
        question = question_in(address, self._catalog)
        subject = subject_of(question, in_general=True)
        article = article_of(subject, sizes_of(question, subject))
        fits_the_catalog = isinstance(article.record.pseudo_involution, Fact) and not subject.member.family
        matches = in_the_atlas(subject, self._fingerprints)
        # Other values are only tried here, and notes on them are not for the reader.
        with collected():
            lines = catalog_lines(question, _numbers_for(subject)) if fits_the_catalog else ""
        html = self._site.answer(
            m=article,
            read_as=_read_as(article),
            matches=matches,
            latex=self._latex.fragment(article, None, MatrixStyle()),
            catalog_lines=lines,
        )
        record = member_data(article) | in_atlas_data(x[1:3] for x in matches)
        return {"html": html, "record": json.dumps(record, indent=1) + "\n"}

    def answer(self, address: Mapping[str, str]) -> dict[str, Any]:
        """`notes`, with `html` and `record` or else with `error`, `outcome`, `field` and `pointer`."""
        found = answer(self._page, address)
        notes = [message.worded(WORDING) for message in found.notes]
        return {"notes": notes, **(_failure(found.error) if found.error else found.result())}

    def answer_as_json(self, address: str) -> str:
        return json.dumps(self.answer(json.loads(address)))

    def fill_the_cache(self) -> None:
        """With the grammar and the templates, which take longer to compile than most answers do."""
        STANDARD.parse("z")
        self._site.templates.compile("answer.html.j2", "macros.html.j2")
        self._latex.templates.compile("fragment.tex.j2", "macros.tex.j2")


def _failure(error: RiordanError) -> dict[str, Any]:
    pointer = error.message.find_phrase(Phrase.POINTER)
    reword(error, WORDING)
    return {
        "error": str(error),
        "outcome": error.outcome,
        "field": error.field and error.field.word,
        "pointer": pointer and {"shown": pointer[0], "offset": len(pointer[1])},
    }


def _read_as(article: MemberArticle) -> list[Formula]:
    given = article.family.definition.formulas
    formulas = {key: x.tree for key, x in given.items() if not isinstance(x.tree, Terms)}
    return defining_formulas(article.notation, formulas)


def _numbers_for(subject: Subject) -> Values:
    """A family needs a member, so each symbol gets a value at which the array exists."""
    for first in range(2, 10):
        values = {
            name: fmpq(first + 2 * i) if isinstance(x, Quotient) else x
            for i, (name, x) in enumerate(subject.member.values.items())
        }
        with suppress(InputError):
            array_of(subject.catalog, subject.family, values).matrix(3)
            break
    return values


def from_folder(folder: str) -> Calculator:
    """The calculator for the catalog that a build has stored there."""
    prepare_interpreter()
    catalog, fingerprints = pickle.loads((Path(folder) / "catalog.pickle").read_bytes())
    return Calculator(replace(catalog, path=Path(folder) / "catalog.yaml"), fingerprints)
