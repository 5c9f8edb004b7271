"""Tables of arrays. What a page marks in words, a table marks with a sign and a note."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate

from riordan.article.document import (
    Captioned,
    Entry,
    Evidence,
    Formula,
    Row,
    Sentence,
    Table,
    Terms,
    Verbatim,
    find,
    joined,
)
from riordan.article.pages.member import MemberArticle
from riordan.article.sections.entries import STAR_NOTE
from riordan.article.sections.matrices import NOT_THE_PAIR
from riordan.article.sections.properties import named_subgroups, subgroups_in_words
from riordan.article.sections.relations import sources_in_words
from riordan.article.sections.sequences import LABELS
from riordan.article.wording.glossary import glossary
from riordan.article.wording.notation import left_side
from riordan.catalog.model import Catalog
from riordan.formula.core.construct import number
from riordan.formula.core.tree import Symbol
from riordan.formula.write.printer import text

NOTHING: Sentence = ("–",)
_HEADINGS = {"name": "Array", "link": "Array", "member": "Member", "oeis": "OEIS", "B-type": "Type of $B$"}
_SIGNS = {
    "†": "Checked on finitely many terms, not proved.",
    "?": "A guess, fitted to the terms.",
    "‡": "That this array is a pseudo-involution is checked on finitely many terms, not proved.",
}


@dataclass(frozen=True)
class TableWriter:
    """A formula of more than `longest` characters gives way to the terms."""

    catalog: Catalog
    columns: tuple[str, ...]
    longest: int | None = None
    # A book explains its stars and its named series elsewhere.
    in_a_book: bool = False

    def table(self, rows: Sequence[Row], concerned: bool = False) -> Table:
        listed = tuple(self._concerned(rows)) if concerned else ()
        notes = tuple(self.notes(rows))
        return Table(self.columns, tuple(map(_heading, self.columns)), tuple(rows), notes, listed)

    def row(self, article: MemberArticle) -> Row:
        first, *rest = (self._cell(article, column) or NOTHING for column in self.columns)
        if article.doubt is not None:
            first = (*first, replace(article.doubt, sign="‡"))
        conditions = joined(((x,) for x in article.notation.conditions(article.record.assumptions)), " and ")
        assumes = (article.title, ": ", *conditions, ".") if conditions else ()
        return Row((first, *rest), _facets(article), assumes, tuple(find(Entry, self._cell(article, "oeis"))))

    def _cell(self, article: MemberArticle, column: str) -> Sentence:
        record, notation = article.record, article.notation
        name, _, part = column.partition("-")
        match column:
            case "name":
                return (article.title,)
            case "link":
                return (article.link,)
            case "member":
                named = f" ({article.member.name})" if article.member.name and article.values else ""
                return (replace(article.link, words=article.values or article.title), named)
            case "parameters":
                if article.member.general:
                    return _for_all_values(article)
                return (article.values,) if article.values else ()
            case "definition":
                return _definition(article)
            case "kind":
                return (article.kind,)
            case "darga" if record.darga is not None:
                return (notation.formula(number(record.darga.statement.darga), fact=record.darga),)
            case "B-type" if record.b_type is not None:
                return (record.b_type.statement.type, notation.evidence(record.b_type))
            case "subgroups":
                return subgroups_in_words(notation, record)
            case "tags":
                return joined(((Verbatim(tag),) for tag in sorted(article.family.tags)), ", ")
            case "source":
                return joined(
                    ((x,) for x in sources_in_words(self.catalog, article.family.sources).values()), "; "
                )
            case "oeis":
                best = {key: article.best_entry(key) for key in ("g", "f", "B")}
                return joined(
                    ((f"${key}$:\N{NO-BREAK SPACE}", entry) for key, entry in best.items() if entry), ", "
                )
        if name not in record.series or part == "type":
            return ()
        if part == "oeis":
            return tuple(filter(None, [article.best_entry(name)]))
        formula = None if part == "terms" else article.printed(name)
        if formula is None and column == "g":
            formula = article.sequences[name].solves
        if formula is None or (self.longest is not None and len(text(formula.tree)) > self.longest):
            return (Terms(record.series[name].terms),) if record.series[name].terms else ()
        return (replace(formula, left=None),)

    def _concerned(self, rows: Sequence[Row]) -> list[Entry]:
        """The entries in the table, or if it has no column for them, those of g, f and B."""
        shown = list(find(Entry, [row.cells for row in rows]))
        if not any(column.endswith("oeis") for column in self.columns):
            shown = [entry for row in rows for entry in row.entries]
        by_id = {entry.id: entry for entry in shown}
        return [by_id[id] for id in sorted(by_id)]

    def notes(self, rows: Sequence[Row]) -> Iterator[Sentence]:
        cells = [part for row in rows for cell in row.cells for part in cell]
        if not self.in_a_book and (names := glossary(self.catalog.scope, cells)):
            yield names
        yield from (row.assumes for row in rows if row.assumes)
        marks = list(find(Evidence, cells))
        for sign, meaning in _SIGNS.items():
            words = {mark.words for mark in marks if mark.sign == sign}
            if len(words) == 1 and sign != "‡":
                yield (f"{sign} {words.pop().capitalize()}.",)
            elif words:
                yield (f"{sign} {meaning}",)
        if not self.in_a_book and (entries := list(find(Entry, cells))):
            star = f"; {STAR_NOTE}" if any(entry.changes for entry in entries) else ""
            yield (f"An entry of the OEIS may be shifted{star}.",)
        series = {column.partition("-")[0] for column in self.columns}
        if series & {"A", "Z"} and any(row.facets["kind"] == ["exponential"] for row in rows):
            yield (NOT_THE_PAIR,)


def table_of_members(family: MemberArticle, listed: Sequence[MemberArticle]) -> Captioned:
    linked = ("g-oeis",) * any(x.best_entry("g") for x in listed)
    writer = TableWriter(family.catalog, ("parameters", "g-terms", "f-terms", "B-terms", *linked))
    return Captioned(writer.table(list(map(writer.row, listed))), "The first terms of some members.")


def table_of_terms(article: MemberArticle) -> Captioned:
    """A row for each of g, f and B, with as many terms as fit a line."""
    keys = [key for key in ("g", "f", "B") if key in article.sequences]
    entries = {key: tuple(filter(None, [article.best_entry(key)])) for key in keys}
    is_linked = any(entries.values())
    columns = list(zip(*(article.sequences[key].terms for key in keys)))
    widths = accumulate(max(len(text(number(x))) for x in column) + 2.5 for column in columns)
    count = max(sum(width <= (44 if is_linked else 55) for width in widths), min(2, len(columns)))
    rows = []
    for i, key in enumerate(keys):
        factorial = r"n!\," * (article.record.exponential and key != "B")
        numbers = ((article.notation.formula(number(column[i])),) for column in columns[:count])
        cells: list[Sentence] = [(rf"${factorial}[z^n]\,{key}$",), *numbers, entries[key] or NOTHING]
        rows.append(Row(tuple(cells if is_linked else cells[:-1])))
    headings = ("$n$", *(f"${n}$" for n in range(count)), *["OEIS"] * is_linked)
    names = ("series", *["number"] * count, *["oeis"] * is_linked)
    notes = tuple(TableWriter(article.catalog, names).notes(rows))
    return Captioned(Table(names, headings, tuple(rows), notes), "The first terms.")


def _heading(column: str) -> str:
    name, _, part = column.partition("-")
    if column in _HEADINGS or name not in LABELS:
        return _HEADINGS.get(column, name.capitalize())
    return {"": LABELS[name], "terms": f"Terms of {LABELS[name]}", "oeis": f"OEIS ({LABELS[name]})"}[part]


def _for_all_values(article: MemberArticle) -> Sentence:
    return ("any ", *joined(((article.notation.formula(Symbol(x)),) for x in article.member.values), ", "))


def _definition(article: MemberArticle) -> Sentence:
    formulas: list[Formula] = [
        article.notation.formula(tree, None if key == "equation" else left_side(key))
        for key, tree in article.record.definition.items()
    ]
    return joined(((formula,) for formula in formulas), ", ") or ("by construction",)


def _facets(article: MemberArticle) -> dict[str, list[str]]:
    record = article.record
    return {
        "kind": [article.kind],
        "subgroup": list(named_subgroups(record)) or ["none"],
        "darga": [text(number(record.darga.statement.darga)) if record.darga else "none"],
        "type": [record.b_type.statement.type if record.b_type else "other"],
        "tag": list(article.family.tags),
    }
