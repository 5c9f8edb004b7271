"""For the terminal: an article, the draft of an OEIS entry, and the list of a catalog's families."""

import re
import textwrap
from collections.abc import Sequence
from math import prod
from pathlib import Path

from riordan.article.document import Block, Formula, Matrix, Sentence
from riordan.article.pages.draft import Draft
from riordan.article.pages.member import MemberArticle
from riordan.catalog.model import Catalog, Family
from riordan.formula.core.tree import Number
from riordan.formula.write.printer import number_text, text
from riordan.objects.drawing import Drawing
from riordan.render.escaping import prose_text
from riordan.render.formulas import formula_explicit, formula_text
from riordan.render.pictures import sheet
from riordan.render.plain import evidence_text, plain
from riordan.render.spelling import in_ascii
from riordan.render.templates import Templates
from riordan.series.scalars import Quotient, Scalar

_WIDTH = 100
# Stands for a space at which no line may break.
_TIE = "\0"
_IN_THE_OEIS = {"z": "x", "rev": "Series_Reversion"}


def _wrapped(sentence: Sentence) -> str:
    lines = textwrap.wrap(plain(sentence, space=_TIE), _WIDTH, break_long_words=False, break_on_hyphens=False)
    return "\n".join(lines).replace(_TIE, " ")


def _number(number: Scalar) -> str:
    return text(Number(number)) if isinstance(number, Quotient) else number_text(number)


def _aligned(matrix: Matrix) -> list[str]:
    rows = [list(map(_number, row)) for row in matrix.rows]
    widths = [max(len(row[k]) for row in rows if k < len(row)) for k in range(max(map(len, rows), default=0))]
    return ["  ".join(entry.rjust(width) for entry, width in zip(row, widths)) for row in rows]


def _oeis_formula(formula: Formula) -> str:
    return re.sub(r"\w+", lambda word: _IN_THE_OEIS.get(word[0], word[0]), formula_explicit(formula))


def _oeis_line(sentence: Sentence) -> str:
    """The OEIS takes ASCII only."""
    return in_ascii(plain(sentence, _oeis_formula).replace("\n", " ")).removesuffix(".")


def _templates(own: Path | None) -> Templates:
    filters = {
        "prose": prose_text,
        "plain": plain,
        "wrapped": _wrapped,
        "formula": formula_text,
        "evidence": evidence_text,
        "number": _number,
        "aligned": _aligned,
        "oeis": _oeis_line,
    }
    return Templates("text", own, filters)


def member_text(article: MemberArticle, blocks: Sequence[Block], own: Path | None = None) -> str:
    written = _templates(own).render("member.txt.j2", m=article, blocks=blocks)
    return re.sub(r"\n{3,}", "\n\n", written).strip("\n") + "\n"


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
