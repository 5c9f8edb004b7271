"""LaTeX for papers: fragments, tables, the package of macros, and the whole atlas as a report."""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import permutations
from pathlib import Path

from riordan.catalog.model import Catalog, Table
from riordan.errors import InputError
from riordan.render import phrases
from riordan.render.escaping import prose_latex, prose_text, text_latex
from riordan.render.family_view import FamilyView
from riordan.render.matrices import MatrixStyle, set_matrix
from riordan.render.measure import measure
from riordan.render.member_view import MemberView, occurrences
from riordan.render.tables import set_table
from riordan.render.templates import Templates

FRAGMENT_ROWS = 7
_THEORY = "pseudo-involutions in the riordan group"
_SUMMARY = Table(
    "summary", (), ("name", "g", "B", "g-oeis"), "The members of the atlas.", "tab:summary", "longtable"
)


def _spellings(member: MemberView) -> list[str]:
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
                "text": lambda x: text_latex(str(x)),
                "plain": prose_text,
                "bookmark": _bookmark,
            },
            catalog=catalog,
            say=phrases,
            set_matrix=set_matrix,
            measure=measure,
            MatrixStyle=MatrixStyle,
            spellings=_spellings,
            cited=self._cited,
        )

    def _cited(self, key: str) -> str:
        """The report always cites the paper, so a catalog's own reference to it shares that entry."""
        return "atlas:theory" if self.catalog.references[key].title.lower() == _THEORY else key

    def fragment(self, member: MemberView, parts: Sequence[str] | None, style: MatrixStyle) -> str:
        has_b = "B" in member.record.series
        parts = parts or ["pair", *["B"] * has_b, "matrix"]
        if ("B" in parts and not has_b) or ("reduced" in parts and not member.record.exponential):
            raise InputError(
                "only a pseudo-involution has a B-function, and only an exponential array a reduced one"
            )
        return self._templates.render("fragment.tex.j2", m=member, parts=parts, style=style)

    def table(self, table: Table, members: Mapping[str, MemberView]) -> str:
        views = [members[member.key] for member in table.members]
        return self._templates.render("table.tex.j2", table=table, body=set_table(self.catalog, table, views))

    def files(self, families: Mapping[str, FamilyView]) -> Iterator[tuple[str, str]]:
        """Each file of `build/latex`, by its path there."""
        members = {member.key: member for family in families.values() for member in family.members}
        for member in members.values():
            name = f"{member.family.id}/{member.slug}" if member.values else member.family.id
            yield f"matrices/{name}.tex", self.fragment(member, ["matrix"], MatrixStyle(FRAGMENT_ROWS))
        summary = replace(_SUMMARY, members=tuple(self.catalog.members))
        yield "summary.tex", self.table(summary, members)
        for table in self.catalog.tables:
            yield f"tables/{table.id}.tex", self.table(table, members)
        yield "riordan-atlas.sty", self._templates.render("riordan-atlas.sty.j2", members=members.values())
        yield (
            "atlas.tex",
            self._templates.render(
                "atlas.tex.j2",
                families=families,
                members=members,
                table=summary,
                body=set_table(self.catalog, summary, list(members.values()), 1.3),
                index=occurrences(members.values()),
            ),
        )
