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
from riordan.calculator.address import Read, catalog_lines, question_in, read
from riordan.calculator.readings import KINDS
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
from riordan.question.article import article_of, listed_articles, sizes_of
from riordan.question.asking import Question, answer
from riordan.question.finding import in_the_atlas
from riordan.question.subject import Subject, subject_of, with_notation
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

    def _writers(self, question: Question, catalog: Catalog) -> tuple[Site, Latex]:
        return (Site(catalog), Latex(catalog)) if question.notation else (self._site, self._latex)

    def _verdict(self, identity: str, question: Question) -> dict[str, str]:
        # Most visits prove nothing, and need not wait for these.
        from riordan.question.proving import verdict_of
        from riordan.render.verdict import verdict_data

        verdict = verdict_of(identity, question)
        site, latex = self._writers(
            question, with_notation(self._catalog, question.notation, question.values)
        )
        source = latex.templates.render("prose.tex.j2", blocks=verdict.blocks)
        html = site.answer(verdict=verdict, latex=source)
        return {"html": html, "record": json.dumps(verdict_data(verdict), indent=1) + "\n"}

    def _page(self, given: Mapping[str, str]) -> dict[str, str]:
        question = question_in(given, self._catalog)
        if "identity" in given:
            return self._verdict(" ".join(given["identity"].split()), question)
        subject = subject_of(question, in_general=True)
        article = article_of(subject, sizes_of(question, subject))
        site, latex = self._writers(question, subject.catalog)
        matches = in_the_atlas(subject, self._fingerprints)
        lines, why_no_lines = _for_a_catalog(question, subject, article)
        html = site.answer(
            verdict=None,
            m=article,
            asked=question,
            read_as=_read_as(article),
            matches=matches,
            latex=latex.fragment(article, None, MatrixStyle(question.rows)),
            catalog_lines=lines,
            why_no_lines=why_no_lines,
        )
        record = member_data(article) | in_atlas_data(x[1:3] for x in matches)
        return {"html": html, "record": json.dumps(record, indent=1) + "\n"}

    def _file(self, address: Mapping[str, str], name: str) -> str:
        from riordan.render.certificate import certificate_json

        question = question_in(read(address, self._catalog).given, self._catalog)
        subject = subject_of(question, in_general=True)
        article = article_of(subject, sizes_of(question, subject))
        if name == "certificate":
            return certificate_json(article.record)
        latex = self._writers(question, subject.catalog)[1]
        return latex.note(article, None, MatrixStyle(question.rows), listed_articles(subject))

    def answer(self, address: Mapping[str, str]) -> dict[str, Any]:
        """`notes`, `reading` and `offers`, with `html` and `record` or else with the keys of a failure."""
        understood = answer(read, address, self._catalog)
        if understood.error:
            return {"notes": [], "reading": "", "offers": [], **_failure(understood.error)}
        reading: Read = understood.result()
        found = answer(self._page, reading.given)
        said = [*([found.error.message] if found.error else []), *found.notes]
        free = (x.find_phrase(phrase) for x in said for phrase in (Phrase.DECLARE, Phrase.GIVE_VALUE))
        offers = [*map(reading.with_symbol, dict.fromkeys(x[0] for x in free if x)), *reading.offers]
        return {
            "notes": [message.worded(WORDING) for message in found.notes],
            "reading": f"The text is read as {KINDS[reading.kind]}." if reading.kind else "",
            "offers": [offer._asdict() for offer in offers],
            **(_failure(found.error) if found.error else found.result()),
        }

    def file(self, address: Mapping[str, str], name: str) -> dict[str, Any]:
        """The `text` of the "note" or the "certificate", or an `error`. No answer waits for these."""
        found = answer(self._file, address, name)
        return {"file": name, **(_failure(found.error) if found.error else {"text": found.result()})}

    def answer_as_json(self, request: str) -> str:
        """The request is an address, with `_file` if it asks for one."""
        address = json.loads(request)
        name = address.pop("_file", None)
        return json.dumps(self.file(address, name) if name else self.answer(address))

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


def _for_a_catalog(question: Question, subject: Subject, article: MemberArticle) -> tuple[str, str]:
    """The lines, or else why there are none."""
    if subject.member.family:
        return "", "the catalog has this family already"
    if not isinstance(article.record.pseudo_involution, Fact):
        return "", "a catalog holds pseudo-involutions, and this array was not found to be one"
    # Other values are only tried here, and notes on them are not for the reader.
    with collected():
        values = _numbers_for(subject)
    if values is None:
        return "", "a family needs a member, so give the symbols values at which the array exists"
    return catalog_lines(question, values), ""


def _numbers_for(subject: Subject) -> Values | None:
    """A family needs a member, so each symbol gets a value at which the array exists."""
    for first in range(2, 10):
        values = {
            name: fmpq(first + 2 * i) if isinstance(x, Quotient) else x
            for i, (name, x) in enumerate(subject.member.values.items())
        }
        with suppress(InputError):
            array_of(subject.catalog, subject.family, values).matrix(3)
            return values
    return None


def from_folder(folder: str) -> Calculator:
    """The calculator for the catalog that a build has stored there."""
    prepare_interpreter()
    catalog, fingerprints = pickle.loads((Path(folder) / "catalog.pickle").read_bytes())
    return Calculator(replace(catalog, path=Path(folder) / "catalog.yaml"), fingerprints)
