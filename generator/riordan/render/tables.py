"""Tables of members: their cells, and column widths that keep them on the page."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

from riordan.catalog.model import Catalog, Table
from riordan.compute.record import Formula
from riordan.render.escaping import prose_latex, prose_text, text_latex
from riordan.render.measure import longest_piece, measure
from riordan.render.member_view import LinkView, MemberView
from riordan.render.phrases import first_terms, glossary, source_prose

# The digits that fit on a line of a plain article, by size of type, and the space between columns.
_LINES = {"small": 72.0, "footnotesize": 78.0, "scriptsize": 83.0}
_GAP = 2.1
_HEADINGS = {"name": "Array", "parameters": "Parameters", "oeis": "OEIS"}
_MARKS = {"checked": r"^{\,\dagger}", "guessed": r"^{\,?}"}


@dataclass(frozen=True)
class Cell:
    latex: str
    width: float
    # The same, in pieces of at most `least` characters between which TeX may break.
    narrow: str
    least: float
    formula: Formula | None = None


@dataclass(frozen=True)
class SetTable:
    specification: str
    headings: list[str]
    rows: list[list[str]]
    # Whether the cells of each column wrap.
    wraps: list[bool]
    size: str
    notes: list[str]
    concerned: list[str]


def _words(latex: str, plain: str) -> Cell:
    width = len(plain) - 0.38 * (plain.count(" ") + plain.count(",")) + 0.5 * sum(map(str.isupper, plain))
    return Cell(latex, width, latex, min(width, 1 + 1.1 * max(map(len, plain.split() or [""]))))


def _prose(prose: str) -> Cell:
    return _words(prose_latex(prose), prose_text(prose))


def _formula(formula: Formula | None) -> Cell:
    if formula is None:
        return _words("--", "-")
    mark = _MARKS.get(formula.evidence.status, "") if formula.evidence else ""
    wide, narrow = (rf"$\displaystyle {x}{'{}' * bool(mark)}{mark}$" for x in (formula.latex, formula.narrow))
    width = measure(formula.latex) + len(mark) / 5
    return Cell(wide, width, narrow, min(width, 2 + longest_piece(formula.narrow)), formula)


def _cell(catalog: Catalog, view: MemberView, column: str, command: str) -> Cell:
    record, (name, _, part) = view.record, column.partition("-")
    match column:
        case "name" | "parameters":
            return _prose(view.title if column == "name" else view.values)
        case "definition":
            return _formula(record.definition[0]) if record.definition else _prose("by construction")
        case "darga":
            return _prose(f"${record.darga}${view.darga_status}" if record.darga else "–")
        case "subgroups":
            return _prose(", ".join(view.subgroups) or "–")
        case "source":
            return _prose("; ".join(text for _, text in source_prose(catalog, view.family.sources)) or "–")
    if column == "oeis" or part == "oeis":
        found = [(f"${key}$:~" * (column == "oeis"), link) for key, link in links(view, column).items()]
        written = (of + command % link.id + ("" if link.plain else "$^*$") for of, link in found)
        return _words(
            ", ".join(written) or "--",
            " ".join(of[2:] + link.id + "**" * (not link.plain) for of, link in found),
        )
    if name not in record.series:
        return _formula(None)
    if part != "terms" and (form := record.series[name].brief):
        return _formula(form)
    terms = first_terms(record.series[name].terms, 24)
    return _words(
        ", ".join(f"${view.number(term)}$" for term in terms) + r",~\dots",
        ", ".join(terms).replace("-", "--") + ",....",
    )


def links(view: MemberView, column: str) -> dict[str, LinkView]:
    """The verified links of a column, by series."""
    names = ("g", "f", "B") if column == "oeis" else (column.partition("-")[0],)
    return {name: link for name in names if name in view.sequences and (link := view.sequences[name].best)}


def _heading(column: str) -> Cell:
    name, _, part = column.partition("-")
    letter = r"$\beta$" if name == "beta" else f"${name}$"
    if part:
        return _prose(f"Terms of {letter}" if part == "terms" else f"OEIS ({letter})")
    return _prose(_HEADINGS.get(column) or (letter if len(name) == 1 else name.capitalize()))


def _widths(columns: Sequence[Sequence[Cell]], line: float, whole: bool) -> list[float] | None:
    """Widths that fit the line. The widest columns give way first; with `whole`, no formula breaks."""
    natural = [max(cell.width for cell in column) for column in columns]
    least = [
        max(cell.width if whole and cell.formula else cell.least for cell in column) for column in columns
    ]
    for cap in range(int(max(natural)) + 1, 15 if whole else 0, -1):
        widths = [min(width, max(cap, low)) for width, low in zip(natural, least)]
        if sum(widths) + _GAP * (len(widths) - 1) <= line:
            return widths
    return None


def _layout(columns: Sequence[Sequence[Cell]], scale: float) -> tuple[str, list[float]]:
    """The largest type in which the table fits, and the columns' widths."""
    natural = [max(cell.width for cell in column) for column in columns]
    for size in ("small", "footnotesize"):
        if sum(natural) + _GAP * (len(natural) - 1) <= _LINES[size] * scale:
            return size, natural
    for whole, (size, line) in product((True, False), _LINES.items()):
        if (widths := _widths(columns, line * scale, whole)) and (whole or size != "small"):
            return size, widths
    return "scriptsize", [max(cell.least for cell in column) for column in columns]


def set_table(catalog: Catalog, table: Table, views: Sequence[MemberView], scale: float = 1) -> SetTable:
    """`scale` is the width of the line, over that of a plain article."""
    command = r"\seqnum{%s}" if table.style == "jis" else "%s"
    columns = [
        [_heading(name), *(_cell(catalog, view, name, command) for view in views)] for name in table.columns
    ]
    size, widths = _layout(columns, scale)
    wraps = [any(cell.width > width for cell in column) for column, width in zip(columns, widths)]
    cells = [
        [x.latex if x.width <= width else x.narrow for x in column] for column, width in zip(columns, widths)
    ]
    formulas = [cell.formula for column in columns for cell in column if cell.formula]
    weak = {
        formula.evidence for formula in formulas if formula.evidence and formula.evidence.status != "proved"
    }
    notes = [f"Here {'; '.join(map(prose_latex, names))}."] if (names := glossary(catalog, formulas)) else []
    for status, mark in _MARKS.items():
        if least := min((x for x in weak if x.status == status), key=lambda x: x.terms, default=None):
            notes.append(f"${{}}{mark}${text_latex(str(least).capitalize())}.")
    linked = [column for column in table.columns if "oeis" in column]
    if shown := [link for view in views for column in linked for link in links(view, column).values()]:
        changed = "; a star marks one that differs in its first term, signs, a constant factor or an aeration"
        notes.append(
            f"An entry of the OEIS may be shifted{changed * (not all(link.plain for link in shown))}."
        )
    return SetTable(
        "".join(rf"p{{{width / 2:.1f}em}}" if wrap else "l" for width, wrap in zip(widths, wraps)),
        [column[0] for column in cells],
        [list(row) for row in zip(*(column[1:] for column in cells))],
        wraps,
        size,
        notes,
        sorted(
            {
                link.id
                for view in views
                for column in linked or ["oeis"]
                for link in links(view, column).values()
            }
        ),
    )
