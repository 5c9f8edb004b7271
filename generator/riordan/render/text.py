"""For the terminal: an article, the draft of an OEIS entry, and the list of a catalog's families."""

import re
import textwrap
from collections.abc import Sequence
from functools import partial
from math import prod
from pathlib import Path

from riordan.article.document import Block, Formula, Matrix, Sentence, Table
from riordan.article.pages.draft import Draft
from riordan.article.pages.member import MemberArticle
from riordan.catalog.model import Catalog, Family
from riordan.catalog.notation import Letters
from riordan.formula.core.tree import Number
from riordan.formula.write.printer import number_text
from riordan.objects.drawing import Drawing
from riordan.render.escaping import prose_text
from riordan.render.formulas import formula_explicit, formula_latex, formula_text
from riordan.render.lettering import Lettering
from riordan.render.math_text import math_text
from riordan.render.pictures import sheet
from riordan.render.plain import evidence_text, plain
from riordan.render.spelling import in_ascii
from riordan.render.templates import Templates
from riordan.series.scalars import Quotient, Scalar

_WIDTH = 100
# Stands for a space at which no line may break.
_TIE = "\0"
_IN_THE_OEIS = {"z": "x", "rev": "Series_Reversion"}


class _Text:
    """In an author's letters, a formula is its LaTeX as text."""

    def __init__(self, letters: Lettering) -> None:
        self._letters = letters

    def formula(self, formula: Formula) -> str:
        if not self._letters:
            return formula_text(formula)
        return math_text(self._letters.writing(formula_latex)(formula))

    def plain(self, sentence: Sentence, space: str = " ") -> str:
        words = tuple(self._letters.prose(x) if isinstance(x, str) else x for x in sentence)
        return plain(words, self.formula, space)

    def wrapped(self, sentence: Sentence) -> str:
        words = self.plain(sentence, _TIE)
        lines = textwrap.wrap(words, _WIDTH, break_long_words=False, break_on_hyphens=False)
        return "\n".join(lines).replace(_TIE, " ")

    def number(self, number: Scalar) -> str:
        return self.formula(Formula(Number(number))) if isinstance(number, Quotient) else number_text(number)

    def aligned(self, part: Matrix | Table) -> list[str]:
        if isinstance(part, Matrix):
            rows = [list(map(self.number, row)) for row in part.rows]
        else:
            lines = [[(x,) for x in part.headings], *(row.cells for row in part.rows)]
            rows = [list(map(self.plain, line)) for line in lines]
        count = max(map(len, rows), default=0)
        widths = [max(len(row[k]) for row in rows if k < len(row)) for k in range(count)]
        return ["  ".join(entry.rjust(width) for entry, width in zip(row, widths)) for row in rows]


def _oeis_formula(formula: Formula) -> str:
    return re.sub(r"\w+", lambda word: _IN_THE_OEIS.get(word[0], word[0]), formula_explicit(formula))


def _oeis_line(sentence: Sentence) -> str:
    """The OEIS takes ASCII only."""
    return in_ascii(plain(sentence, _oeis_formula).replace("\n", " ")).removesuffix(".")


def _templates(own: Path | None, letters: Lettering | None = None) -> Templates:
    letters = letters or Lettering(Letters())
    written = _Text(letters)
    filters = {
        "prose": letters.reading(prose_text),
        "plain": written.plain,
        "wrapped": written.wrapped,
        "formula": written.formula,
        "evidence": partial(evidence_text, write=written.formula),
        "number": written.number,
        "aligned": written.aligned,
        "oeis": _oeis_line,
    }
    return Templates("text", own, filters)


def member_text(article: MemberArticle, blocks: Sequence[Block], own: Path | None = None) -> str:
    letters = Lettering(article.catalog.notation, article.catalog.scope.own)
    letters.check_parameters(article.member.values)
    written = _templates(own, letters).render("member.txt.j2", m=article, blocks=blocks)
    return re.sub(r"\n{3,}", "\n\n", written).strip("\n") + "\n"


def blocks_text(blocks: Sequence[Block]) -> str:
    return _templates(None).render("prose.txt.j2", blocks=blocks).strip("\n") + "\n"


def drawings_svg(drawings: Sequence[Drawing], own: Path | None = None) -> str:
    width, height, placed = sheet(drawings)
    return _templates(own).render("figure.svg.j2", width=width, height=height, placed=placed)


def draft_text(draft: Draft, own: Path | None = None) -> str:
    return _templates(own).render("draft.txt.j2", draft=draft)


def _grid(family: Family) -> str:
    values = {name: sorted({member.values[name] for member in family.members}) for name in family.parameters}
    if prod(map(len, values.values())) != len(family.members):
        return f"{len(family.members)} choices of {', '.join(values)}"
    return "; ".join(f"{name} = " + ", ".join(map(str, found)) for name, found in values.items())


def catalog_text(catalog: Catalog, members: bool) -> str:
    rows = []
    for family in catalog.families.values():
        if members:
            rows += [(member.key, prose_text(member.name or family.name)) for member in family.members]
        elif family.parameters:
            rows.append((family.id, f"{prose_text(family.name)}  ({_grid(family)})"))
        else:
            rows.append((family.id, prose_text(family.name)))
    width = max(len(key) for key, _ in rows)
    return "".join(f"{key:{width}}  {about}\n" for key, about in rows)
