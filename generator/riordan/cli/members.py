"""The commands about one array: show and terms."""

import re
from typing import Annotated

from typer import Context, Option

from riordan.cli import options as o
from riordan.cli.console import emit
from riordan.errors import InputError
from riordan.notes import note
from riordan.vocabulary import LISTINGS, PARTS, SEQUENCES, TRANSFORMS, TRIANGLES

_MATRICES = (*TRIANGLES, "production")
# The formats of `show` in which an option does something. The others serve all.
_FORMATS = {
    "of": ("oeis",),
    **dict.fromkeys(("part", "whole", "notation"), ("text", "latex")),
    **dict.fromkeys(("align", "upper", "dots", "bold", "matrix", "standalone"), ("latex",)),
    **dict.fromkeys(("terms", "rows"), ("text", "json", "latex")),
    "templates": ("text", "latex", "oeis"),
}
# In LaTeX, the parts on which an option acts.
_ACTS_ON = {
    **dict.fromkeys(("rows", "align", "upper", "dots", "matrix"), (*_MATRICES, "reduced")),
    "bold": ("matrix", "reduced"),
}


def _entry_place(text: str | None) -> tuple[int, int] | None:
    if text is None:
        return None
    if not (found := re.fullmatch(r"\s*([0-9]{1,6})[\s,]+([0-9]{1,6})\s*", text)):
        raise InputError(f"--bold takes a row and a column, as in 5,2, not '{text}'")
    return int(found[1]), int(found[2])


def _note_idle_options(context: Context, form: str, parts: list[str] | None) -> None:
    for name, formats in _FORMATS.items():
        if not o.given(context, name):
            continue
        if name == "part" and o.given(context, "whole"):
            o.no_effect("--part", "beside --all")
        elif form not in formats:
            o.no_effect(
                "--all" if name == "whole" else f"--{name}",
                f"with --format {form}; it is for --format {' or '.join(formats)}",
            )
        elif form == "latex" and parts and name in _ACTS_ON and not set(parts) & set(_ACTS_ON[name]):
            o.no_effect(f"--{name}", f"on these parts; it is for --part {' or '.join(_ACTS_ON[name])}")


def show(
    context: Context,
    what: o.What = None,
    catalog: o.CatalogFile = None,
    gamma: o.Gamma = None,
    exp_gamma: o.ExpGamma = None,
    g: o.G = None,
    f: o.F = None,
    equation: o.EquationText = None,
    b: o.B = None,
    array: o.ArrayText = None,
    exponential: o.Exponential = False,
    symbols: o.Symbols = "",
    terms: o.Terms = None,
    rows: o.Rows = None,
    form: Annotated[
        str, o.choice("--format", ("text", "json", "latex", "oeis", "certificate"), "oeis drafts an entry.")
    ] = "text",
    of: Annotated[str, o.choice("--of", SEQUENCES, "The sequence for --format oeis.")] = "f",
    part: Annotated[
        list[str] | None, o.choice("--part", PARTS, "Only this part, as text or LaTeX; may be repeated.")
    ] = None,
    whole: Annotated[bool, Option("--all", help="Everything, and not just what fits a screen.")] = False,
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
    matrix: Annotated[
        str, o.choice("--matrix", ("array", "bmatrix", "pmatrix"), "LaTeX: the environment of a matrix.")
    ] = "array",
    standalone: Annotated[
        bool, Option("--standalone", help="LaTeX: a whole note, with theorem, proof and bibliography.")
    ] = False,
    notation: o.Notation = None,
    templates: o.OwnTemplates = None,
) -> None:
    """Show an array or a whole family: its companion, matrix, B-function, closed forms and OEIS links."""
    from riordan.cli import showing
    from riordan.cli.asking import ask, question_in
    from riordan.render.matrices import MatrixStyle

    form = "latex" if standalone and not o.given(context, "form") else form
    _note_idle_options(context, form, part)
    if matrix != "array" and o.given(context, "align") and align != "center":
        o.no_effect("--align", f"in a {matrix}, whose entries are centred")
    question = question_in(context)
    if form == "oeis":
        emit(ask(showing.as_draft, question, of, templates))
    elif form == "json":
        emit(ask(showing.as_json, question))
    elif form == "certificate":
        emit(ask(showing.as_certificate, question))
    elif form == "latex":
        style = MatrixStyle(None, align, upper, dots, _entry_place(bold), matrix)
        emit(ask(showing.as_latex, question, part, whole, standalone, style, templates))
    else:
        emit(ask(showing.as_text, question, part, whole, templates))


def terms(
    context: Context,
    what: o.What = None,
    catalog: o.CatalogFile = None,
    gamma: o.Gamma = None,
    exp_gamma: o.ExpGamma = None,
    g: o.G = None,
    f: o.F = None,
    equation: o.EquationText = None,
    b: o.B = None,
    array: o.ArrayText = None,
    exponential: o.Exponential = False,
    symbols: o.Symbols = "",
    of: Annotated[str, o.choice("--of", LISTINGS, "The sequence; a matrix is read by rows.")] = "g",
    terms: o.Terms = None,
    rows: o.Rows = None,
    form: Annotated[
        str, o.choice("--format", ("list", "bfile"), "One line, or a b-file for the OEIS.")
    ] = "list",
    offset: Annotated[int, Option(metavar="N", help="The index of the first line of a b-file.")] = 0,
    skip: Annotated[int, Option(min=0, metavar="N", help="Leave out so many of the first terms.")] = 0,
    transform: Annotated[
        str | None, o.choice("--transform", TRANSFORMS, "In place of the terms, after any --skip.")
    ] = None,
) -> None:
    """Print the terms of one sequence of an array: 20, or as many as you ask for."""
    from riordan.cli.asking import ask, question_in
    from riordan.formula.write.printer import number_text
    from riordan.question.terms import terms_of

    if rows and of not in _MATRICES:
        raise InputError("--rows goes with --of matrix, inverse, square or production")
    if rows and terms:
        o.no_effect("--rows", "beside --terms")
    if form == "list" and o.given(context, "offset"):
        o.no_effect("--offset", "with --format list; it is for --format bfile")
    found = list(map(number_text, ask(terms_of, question_in(context), of, skip, transform)))
    if form == "list":
        emit(", ".join(found) + "\n")
        return
    from riordan.oeis.bfile import MAX_DIGITS, bfile

    lines = bfile(found, offset)
    emit("".join(lines))
    if len(lines) < len(found):
        note(f"the b-file stops after {len(lines)} terms: the next has over {MAX_DIGITS} digits.")
