"""LaTeX for papers: fragments, tables, the package of macros, and the whole atlas as a book."""

import re
import textwrap
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from hashlib import sha256
from itertools import permutations
from pathlib import Path
from typing import Any

from riordan.article import document
from riordan.article.pages.abstract import SUMMARY
from riordan.article.pages.atlas import Atlas
from riordan.article.pages.excerpt import Parts, excerpt
from riordan.article.pages.family import FamilyArticle
from riordan.article.pages.member import MemberArticle
from riordan.article.pages.note import as_a_note, parts_of_a_note, title_of_a_note
from riordan.article.theory import works
from riordan.catalog.model import Catalog, Table
from riordan.errors import InputError
from riordan.formula.write.printer import explicit
from riordan.objects.drawing import Drawing
from riordan.render import addresses, formulas, pictures
from riordan.render.bibtex import bibliography
from riordan.render.displays import LINE, display_latex, gathered, tidy
from riordan.render.escaping import prose_latex, prose_text, text_latex
from riordan.render.lettering import Lettering
from riordan.render.matrices import MatrixStyle, set_matrix
from riordan.render.measure import measure
from riordan.render.spelling import in_ascii
from riordan.render.table_layout import TERMS_IN_A_CELL, SetTable, set_table
from riordan.render.templates import Templates

FRAGMENT_ROWS = 7
_BOOK_LINE, _SOURCE_WIDTH = 84.0, 100


def _spellings(member: MemberArticle) -> list[str]:
    """The member's key with its parameters in any order, as the package looks it up."""
    first, *values = member.key.split()
    orders = permutations(values) if len(values) <= 4 else [tuple(values)]
    return ["|".join((first, *order)) for order in orders]


_IN_A_BOOKMARK = {
    **{c: "\\" + c for c in "#$%&_"},
    **{"\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}"},
    **{"{": r"\textbraceleft{}", "}": r"\textbraceright{}"},
}


def _bookmark(text: str) -> str:
    """A title for the PDF's outline, which takes no mathematics."""
    return "".join(_IN_A_BOOKMARK.get(c, c) for c in " ".join(in_ascii(text).split()))


def _wrapped(latex: str) -> str:
    """Source in lines of a usual length."""
    lines = (
        textwrap.fill(x, _SOURCE_WIDTH, break_long_words=False, break_on_hyphens=False)
        for x in latex.split("\n")
    )
    return "\n".join(lines)


def _with_qed(proof: str) -> str:
    """A proof that ends in a display has its box there."""
    return re.sub(r"\n(\\\]|\\end\{(align|gather)\*\})\n$", r" \\qedhere\n\1\n", proof)


def _scope(member: MemberArticle) -> str:
    """What makes the labels of a fragment its own. It depends on the array alone."""
    values = "" if member.member.general or not member.member.values else addresses.slug(member.member.values)
    if member.family.id:
        return ":".join(filter(None, (member.family.id, values)))
    said = [(key, explicit(tree)) for key, tree in member.record.definition.items()], member.record.matrix[:5]
    return "array-" + sha256(repr((said, member.kind)).encode()).hexdigest()[:6]


def _packages(body: str) -> list[str]:
    """Those that a document with this text needs."""
    by_command = {"booktabs": r"\\toprule", "graphicx": r"\\resizebox", "longtable": r"\\endhead"}
    needed = (name for name, command in by_command.items() if re.search(command, body))
    return ["amsmath", "amssymb", "amsthm", *needed, "url"]


class Latex:
    """It writes in the notation of its catalog."""

    def __init__(self, catalog: Catalog, templates: Path | None = None) -> None:
        self.catalog = catalog
        self.letters = letters = Lettering(catalog.notation, catalog.scope.own)
        self.templates = Templates(
            "latex",
            templates,
            {
                **formulas.latex_filters(letters),
                "prose": letters.reading(prose_latex),
                "as_written": prose_latex,
                "lettered_prose": letters.prose,
                "text": text_latex,
                "plain": letters.reading(prose_text),
                "bookmark": _bookmark,
                "label": addresses.label,
                "gathered": gathered,
                "tidy": tidy,
                "wrapped": _wrapped,
                "with_qed": _with_qed,
            },
            catalog=catalog,
            set_matrix=partial(set_matrix, letters=letters),
            set_table=self._set_table,
            terms_in_a_cell=TERMS_IN_A_CELL,
            measure=measure,
            pictures=pictures,
            MatrixStyle=MatrixStyle,
            spellings=_spellings,
            cited=partial(works.key_in, catalog),
            display_latex=display_latex,
            packages=_packages,
            LINE=LINE,
            BOOK_LINE=_BOOK_LINE,
        )

    def _set_table(self, table: document.Table, *options: Any) -> SetTable:
        lettered = document.mapped(table, document.Formula, self.letters.formula) if self.letters else table
        return set_table(lettered, *options)

    def _excerpt(
        self, member: MemberArticle, parts: Parts, style: MatrixStyle, listed: Sequence[MemberArticle]
    ) -> list[document.Block]:
        if style.bold is not None and "B" not in member.sequences:
            raise InputError("--bold shows the B-rule, which only a pseudo-involution has")
        self.letters.check_parameters(member.member.values)
        blocks = excerpt(member, parts, style.bold is not None, listed)
        scope = _scope(member)
        blocks = document.mapped(blocks, document.Ref, partial(replace, scope=scope))
        return document.mapped(blocks, document.Captioned, partial(replace, label=f"{scope}:table"))

    def fragment(
        self, member: MemberArticle, parts: Parts, style: MatrixStyle, listed: Sequence[MemberArticle] = ()
    ) -> str:
        """The `listed` members of a family fill its table."""
        blocks = self._excerpt(member, parts, style, listed)
        return self.templates.render("fragment.tex.j2", m=member, blocks=blocks, style=style)

    def note(
        self, member: MemberArticle, parts: Parts, style: MatrixStyle, listed: Sequence[MemberArticle] = ()
    ) -> str:
        """A whole document."""
        blocks = as_a_note(member, self._excerpt(member, parts_of_a_note(member, parts), style, listed))
        cited = works.cited_works(self.catalog, (x.key for x in document.find(document.Citation, blocks)))
        source = self.templates.render(
            "note.tex.j2", title=title_of_a_note(member), blocks=blocks, style=style, works=cited
        )
        return re.sub(r"\n{3,}", "\n\n", source)

    def table(self, declared: Table, table: document.Table) -> str:
        for member in declared.members:
            self.letters.check_parameters(member.values)
        return self.templates.render("table.tex.j2", declared=declared, table=table, scale=1)

    def is_too_wide(self, table: document.Table) -> bool:
        """For the line of an article, however its columns wrap."""
        return self._set_table(table, lambda *_: "", 1, False, True).is_too_wide

    def figure(self, drawings: Sequence[Drawing]) -> str:
        return self.templates.render("figure.tex.j2", drawings=drawings)

    def family_files(self, family: FamilyArticle) -> Iterator[tuple[str, str]]:
        """Each file by its path in `build/latex`."""
        for article in family.members:
            values = article.member.values
            path = f"{family.id}/{addresses.slug(values)}" if values else family.id
            yield f"matrices/{path}.tex", self.fragment(article, ["matrix"], MatrixStyle(FRAGMENT_ROWS))
        if family.general is not None:
            yield f"families/{family.id}.tex", self.fragment(family.general, None, MatrixStyle(FRAGMENT_ROWS))

    def stored(self, family: FamilyArticle) -> str:
        """Its share of the package of macros."""
        return self.templates.render("stored.tex.j2", members=filter(None, (*family.members, family.general)))

    def section(self, section: document.Section) -> str:
        """Its share of the book."""

        def scoped(ref: document.Ref) -> document.Ref:
            return replace(ref, scope=f"family:{section.key}") if ref.is_own else ref

        return self.templates.render("section.tex.j2", section=document.mapped(section, document.Ref, scoped))

    def other_files(
        self, atlas: Atlas, stored: Sequence[str], sections: Mapping[str, str]
    ) -> Iterator[tuple[str, str]]:
        yield "summary.tex", self.table(SUMMARY, atlas.summary)
        fitted = {}
        for declared in self.catalog.tables:
            table = atlas.table(declared)
            yield f"tables/{declared.id}.tex", self.table(declared, table)
            fitted[declared.id] = self.table(replace(declared, fit=True), table).replace("\n\n", "\n\\par\n")
        yield "riordan-atlas.sty", self.templates.render("riordan-atlas.sty.j2", stored=stored, tables=fitted)
        yield "references.bib", bibliography(self.catalog)
        yield (
            "atlas.tex",
            self.templates.render(
                "atlas.tex.j2", atlas=atlas, sections=sections, works=works.all_works(self.catalog)
            ),
        )
