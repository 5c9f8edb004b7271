"""The commands about one array: show and terms."""

import json
import re
from typing import Annotated

from typer import Option

from riordan.cli import options as o
from riordan.errors import InputError, raise_all
from riordan.progress import Progress
from riordan.vocabulary import SEQUENCES, TRIANGLES

PARTS = ("matrix", "pair", "B", "terms", "derivation", "recurrences", "inverse", "reduced", "production")
_TERMS, _ROWS = 12, 7
_SYMBOLIC_TERMS, _SYMBOLIC_ROWS = 5, 5


def _entry_place(text: str | None) -> tuple[int, int] | None:
    if text is None:
        return None
    if not (found := re.fullmatch(r"\s*([0-9]{1,6})[\s,]+([0-9]{1,6})\s*", text)):
        raise InputError(f"--bold takes a row and a column, as in 5,2, not '{text}'")
    return int(found[1]), int(found[2])


def show(
    what: o.What = None,
    catalog: o.CatalogFile = None,
    gamma: o.Gamma = None,
    exp_gamma: o.ExpGamma = None,
    g: o.G = None,
    f: o.F = None,
    equation: o.EquationText = None,
    b: o.B = None,
    exponential: o.Exponential = False,
    symbols: o.Symbols = "",
    terms: o.Terms = None,
    rows: o.Rows = None,
    form: Annotated[
        str, o.choice("--format", ("text", "json", "latex", "oeis"), "oeis drafts an entry.")
    ] = "text",
    of: Annotated[str, o.choice("--of", SEQUENCES, "The sequence for --format oeis.")] = "f",
    part: Annotated[
        list[str] | None, o.choice("--part", PARTS, "What LaTeX to print; may be repeated.")
    ] = None,
    align: Annotated[
        str, o.choice("--align", ("right", "center"), "LaTeX: the alignment of entries.")
    ] = "right",
    upper: Annotated[
        str, o.choice("--upper", ("zeros", "blanks"), "LaTeX: what is above the diagonal.")
    ] = "zeros",
    dots: Annotated[bool, Option("--dots", help="LaTeX: trailing dots.")] = False,
    bold: Annotated[
        str | None, Option(metavar="n,k", help="LaTeX: the B-rule for this entry in bold.")
    ] = None,
    templates: o.OwnTemplates = None,
) -> None:
    """Show one array: its companion, matrix, B-function, closed forms and OEIS links."""
    from riordan.cli.subject import subject
    from riordan.compute.entries import survey
    from riordan.compute.record import Sizes
    from riordan.render.member_view import MemberView

    source, member = subject(what, catalog, (gamma, exp_gamma, g, f, equation, b), exponential, symbols)
    sizes = Sizes(
        terms or (_SYMBOLIC_TERMS if symbols else _TERMS), rows or (_SYMBOLIC_ROWS if symbols else _ROWS)
    )
    found = survey(source, [member], sizes)
    raise_all(found.problems)
    view = MemberView(found.entries[0])
    for message in (*found.warnings, *view.record.notes):
        Progress().say(f"note: {message}")
    if form == "json":
        from riordan.render.data import member_data

        o.emit(json.dumps(member_data(view), indent=1) + "\n")
    elif form == "latex":
        from riordan.render.latex import Latex
        from riordan.render.matrices import MatrixStyle

        o.emit(
            Latex(source, templates).fragment(
                view, part, MatrixStyle(None, align, upper, dots, _entry_place(bold))
            )
        )
    elif form == "oeis":
        from riordan.render.draft import draft

        o.emit(draft(view, of))
    else:
        from riordan.render.text import member_text

        o.emit(member_text(source, view))


def terms(
    what: o.What = None,
    catalog: o.CatalogFile = None,
    gamma: o.Gamma = None,
    exp_gamma: o.ExpGamma = None,
    g: o.G = None,
    f: o.F = None,
    equation: o.EquationText = None,
    b: o.B = None,
    exponential: o.Exponential = False,
    symbols: o.Symbols = "",
    of: Annotated[str, o.choice("--of", SEQUENCES, "The sequence; a triangle is read by rows.")] = "g",
    count: o.Terms = None,
    rows: o.Rows = None,
    form: Annotated[
        str, o.choice("--format", ("list", "bfile"), "One line, or a b-file for the OEIS.")
    ] = "list",
    offset: Annotated[int, Option(metavar="N", help="The index of the first line of a b-file.")] = 0,
    skip: Annotated[int, Option(min=0, metavar="N", help="Leave out so many of the first terms.")] = 0,
) -> None:
    """Print the terms of one sequence of an array: 20, or as many as you ask for."""
    from riordan.cli.subject import subject
    from riordan.compute.listing import listing

    source, member = subject(what, catalog, (gamma, exp_gamma, g, f, equation, b), exponential, symbols)
    if rows and of not in TRIANGLES:
        raise InputError("--rows goes with --of matrix or --of inverse")
    asked = count or (rows and max(rows * (rows + 1) // 2 - skip, 1))
    found = listing(source, member, of, skip + (asked or (_SYMBOLIC_TERMS if symbols else 20)))[skip:]
    if asked and len(found) < asked:
        raise InputError(f"the given terms determine only {len(found)} terms of {of}, not {asked}")
    if form == "list":
        o.emit(", ".join(found) + "\n")
        return
    from riordan.oeis.bfile import MAX_DIGITS, bfile

    lines = bfile(found, offset)
    o.emit("".join(lines))
    if len(lines) < len(found):
        Progress().say(
            f"note: the b-file stops after {len(lines)} terms: the next has over {MAX_DIGITS} digits."
        )
