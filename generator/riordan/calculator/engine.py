"""From a question to the part of a page that answers it."""

import io
import json
import pickle
import re
import warnings
from collections.abc import Iterator, Mapping
from contextlib import redirect_stderr, suppress
from dataclasses import replace
from pathlib import Path

from flint import fmpq

from riordan.article.document import Formula
from riordan.article.pages.member import MemberArticle
from riordan.article.sections.definition import defining_formulas
from riordan.article.wording.notation import title_of
from riordan.calculator.question import DEFINING, Question
from riordan.catalog.model import Catalog, Member, Values
from riordan.cli import prepare_interpreter
from riordan.cli.showing import article_of, sizes_of
from riordan.cli.subject import subject
from riordan.errors import InputError, RiordanError, explain
from riordan.facts.members.finding import Fingerprints, members_like
from riordan.facts.members.resolve import array_of
from riordan.formula.bind.scope import STANDARD
from riordan.formula.core.tree import Terms
from riordan.proof.fact import Fact
from riordan.render.addresses import url_of
from riordan.render.data import member_data
from riordan.render.latex import Latex
from riordan.render.matrices import MatrixStyle
from riordan.render.site import Site
from riordan.series.scalars import Quotient

# Advice that speaks of the command line, and what serves in a browser.
_ADVICE = {
    r"there is no local copy of the OEIS[^\n]*": "the calculator has no copy of the OEIS; paste the terms",
    r"; raise it with --limit \S+": "",
    r"declare it": "name it under Values or Symbols",
    r"--symbols (\w+)": r"\1 under Symbols",
}


class Calculator:
    def __init__(self, catalog: Catalog, fingerprints: Fingerprints) -> None:
        self._catalog, self._fingerprints = catalog, fingerprints
        self._site, self._latex = Site(catalog), Latex(catalog)

    def _in_the_atlas(self, catalog: Catalog, member: Member) -> Iterator[tuple[str, str, int]]:
        """The title and the address of each such member, and how many terms of g and f were compared."""
        for other, terms in members_like(catalog, member, self._fingerprints):
            family = catalog.families[other.family]
            yield title_of(family, other), url_of(other), 0 if other is member else terms

    def _answer(self, question: Question, notes: io.StringIO) -> dict[str, str]:
        texts = tuple(map(question.formulas.get, DEFINING))
        ids = {x.name.lower(): id for id, x in self._catalog.families.items()}
        words = [ids.get(word.lower(), word) for word in question.words]
        catalog, member = subject(
            words, self._catalog, texts, question.exponential, question.symbols, in_general=True
        )
        sizes = sizes_of(member, question.terms, question.rows)
        article = article_of(catalog, member, sizes)
        fits_the_catalog = isinstance(article.record.pseudo_involution, Fact) and not member.family
        html = self._site.answer(
            m=article,
            read_as=_read_as(article),
            notes=[x.removeprefix("note: ") for x in _for_the_page(notes.getvalue()).splitlines()],
            matches=list(self._in_the_atlas(catalog, member)),
            latex=self._latex.fragment(article, None, MatrixStyle()),
            catalog_lines=question.catalog_lines(_numbers_for(catalog, member)) if fits_the_catalog else "",
        )
        return {"html": html, "record": json.dumps(member_data(article), indent=1) + "\n"}

    def answer(self, fields: Mapping[str, str]) -> dict[str, str]:
        """`html` and `record`, or else `error`."""
        with redirect_stderr(io.StringIO()) as notes, warnings.catch_warnings():
            prepare_interpreter()
            try:
                return self._answer(Question.of(fields), notes)
            except (RiordanError, RecursionError) as error:
                said = explain(error).removeprefix("error: ") + f"\n{notes.getvalue()}".rstrip()
                return {"error": _for_the_page(said)}

    def answer_as_json(self, fields: str) -> str:
        return json.dumps(self.answer(json.loads(fields)))

    def fill_the_cache(self) -> None:
        """With the grammar and the templates, which take longer to compile than most answers do."""
        STANDARD.parse("z")
        self._site.templates.compile("answer.html.j2", "macros.html.j2")
        self._latex.templates.compile("fragment.tex.j2", "macros.tex.j2")


def _read_as(article: MemberArticle) -> list[Formula]:
    given = article.family.definition.formulas
    formulas = {key: x.tree for key, x in given.items() if not isinstance(x.tree, Terms)}
    return defining_formulas(article.notation, formulas)


def _numbers_for(catalog: Catalog, member: Member) -> Values:
    """A family needs a member, so each symbol gets a value at which the array exists."""
    for first in range(2, 10):
        values = {
            name: fmpq(first + 2 * i) if isinstance(x, Quotient) else x
            for i, (name, x) in enumerate(member.values.items())
        }
        with suppress(InputError):
            array_of(catalog, catalog.families[member.family], values).matrix(3)
            break
    return values


def _for_the_page(message: str) -> str:
    for pattern, words in _ADVICE.items():
        message = re.sub(pattern, words, message)
    return message


def from_folder(folder: str) -> Calculator:
    """The calculator for the catalog that a build has stored there."""
    catalog, fingerprints = pickle.loads((Path(folder) / "catalog.pickle").read_bytes())
    return Calculator(replace(catalog, path=Path(folder) / "catalog.yaml"), fingerprints)
