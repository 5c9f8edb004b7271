"""LaTeX for papers: fragments, tables, the package of macros, and the whole atlas as a report."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from itertools import permutations
from pathlib import Path

from riordan.article import document
from riordan.article.atlas import SUMMARY, Atlas
from riordan.article.excerpt import excerpt
from riordan.article.member import MemberArticle
from riordan.catalog.model import Catalog, Table
from riordan.errors import InputError
from riordan.render import addresses, formulas
from riordan.render.escaping import prose_latex, prose_text, text_latex
from riordan.render.matrices import MatrixStyle, pair_latex, set_matrix
from riordan.render.measure import measure
from riordan.render.table_layout import TERMS_IN_A_CELL, set_table
from riordan.render.templates import Templates

FRAGMENT_ROWS = 7
_THEORY = "pseudo-involutions in the riordan group"


def _spellings(member: MemberArticle) -> list[str]:
    """The member's key with its parameters in any order, as the package looks it up."""
    first, *values = member.key.split()
    orders = permutations(values) if len(values) <= 4 else [tuple(values)]
    return ["|".join((first, *order)) for order in orders]


def _bookmark(text: str) -> str:
    """A title for the PDF's outline, which takes no mathematics."""
    letters = unicodedata.normalize("NFKD", text)
    return re.sub(r"[^A-Za-z0-9 ,.()=/+'-]", "", letters)


class Latex:
    def __init__(self, catalog: Catalog, templates: Path | None = None) -> None:
        self.catalog = catalog
        self._templates = Templates(
            "latex",
            templates,
            {
                "prose": prose_latex,
                "text": text_latex,
                "plain": prose_text,
                "bookmark": _bookmark,
                "formula": formulas.formula_latex,
                "right": formulas.right_latex,
                "entry": formulas.entry_latex,
                "terms": formulas.terms_latex,
                "first_terms": formulas.first_terms,
                "pair": pair_latex,
                "label": addresses.label,
            },
            catalog=catalog,
            set_matrix=set_matrix,
            set_table=set_table,
            terms_in_a_cell=TERMS_IN_A_CELL,
            measure=measure,
            MatrixStyle=MatrixStyle,
            spellings=_spellings,
            cited=self._cited,
        )

    def _cited(self, key: str) -> str:
        """The report always cites the paper, so a catalog's own reference to it shares that entry."""
        return "atlas:theory" if self.catalog.references[key].title.lower() == _THEORY else key

    def fragment(self, member: MemberArticle, parts: Sequence[str] | None, style: MatrixStyle) -> str:
        if style.bold is not None and "B" not in member.sequences:
            raise InputError("--bold shows the B-rule, which only a pseudo-involution has")
        blocks = excerpt(member, parts, shows_rule=style.bold is not None)
        return self._templates.render("fragment.tex.j2", m=member, blocks=blocks, style=style)

    def table(self, declared: Table, table: document.Table) -> str:
        return self._templates.render("table.tex.j2", declared=declared, table=table, scale=1)

    def files(self, atlas: Atlas) -> Iterator[tuple[str, str]]:
        """Each file of `build/latex`, by its path there."""
        for article in atlas.members.values():
            name, values = article.family.id, article.member.values
            path = f"matrices/{name}/{addresses.slug(values)}.tex" if values else f"matrices/{name}.tex"
            yield path, self.fragment(article, ["matrix"], MatrixStyle(FRAGMENT_ROWS))
        for article in atlas.general.values():
            yield f"families/{article.key}.tex", self.fragment(article, None, MatrixStyle(FRAGMENT_ROWS))
        yield "summary.tex", self.table(SUMMARY, atlas.summary)
        for declared in self.catalog.tables:
            yield f"tables/{declared.id}.tex", self.table(declared, atlas.table(declared))
        yield (
            "riordan-atlas.sty",
            self._templates.render(
                "riordan-atlas.sty.j2", members=[*atlas.members.values(), *atlas.general.values()]
            ),
        )
        yield "atlas.tex", self._templates.render("atlas.tex.j2", atlas=atlas, declared=SUMMARY)
