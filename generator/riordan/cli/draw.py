"""The command that draws what an array counts."""

import json
from typing import Annotated

from typer import Context, Option

from riordan.cli import options as o
from riordan.cli.console import emit


def draw(
    context: Context,
    size: Annotated[int, Option(min=0, metavar="N", help="The index of the term, or with --column the row.")],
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
    form: Annotated[str, o.choice("--format", ("svg", "tikz", "json"), "A figure, or the objects.")] = "svg",
    objects: Annotated[
        str | None, Option(metavar="KIND", help="Where there are several: trees, paths, b-paths and so on.")
    ] = None,
    column: Annotated[
        int | None, Option(min=0, metavar="K", help="What the entry in this column of the matrix counts.")
    ] = None,
    first: Annotated[int | None, Option(min=1, metavar="N", help="Only the first so many.")] = None,
    templates: o.OwnTemplates = None,
) -> None:
    """Draw the trees, paths or other objects that a term or an entry counts."""
    from riordan.cli.asking import ask, question_in
    from riordan.question.drawing import objects_of
    from riordan.question.subject import subject_of
    from riordan.series.scalars import decimal

    subject = ask(subject_of, question_in(context))
    if objects and column is not None:
        o.no_effect("--objects", "beside --column")
    listed = objects_of(
        subject, size, objects, column, first, {"kind": "--objects", "first": "the --first N"}
    )
    if form == "json":
        emit(json.dumps({"size": size, "count": decimal(listed.total), "objects": listed.data()}) + "\n")
    elif form == "svg":
        from riordan.render.text import drawings_svg

        emit(drawings_svg(listed.drawings(), templates))
    else:
        from riordan.render.latex import Latex

        emit(Latex(subject.catalog, templates).figure(listed.drawings()))
