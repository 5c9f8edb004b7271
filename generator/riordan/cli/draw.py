"""The command that draws what an array counts."""

import json
from itertools import islice
from typing import TYPE_CHECKING, Annotated

from typer import Context, Option

from riordan import limits
from riordan.cli import options as o
from riordan.cli.console import emit
from riordan.errors import FalseStatement, InputError, LimitError, nearest

if TYPE_CHECKING:
    from riordan.proof.statements import Counts


def _chosen(known: "list[Counts]", name: str | None) -> "Counts":
    """By default the first that g counts."""
    from riordan.article.sections.objects import noun

    by_name: dict[str, Counts] = {}
    for counts in sorted(known, key=lambda counts: not counts.is_g):
        by_name.setdefault("b-paths" if counts.b_terms else noun(counts.objects).replace(" ", "-"), counts)
    if not by_name:
        raise InputError(
            "no objects are known that this array counts. They follow from a polynomial γ or a B-sequence of "
            "natural numbers, and a family may declare others under 'objects'"
        )
    if name is not None and name not in by_name:
        raise InputError(f"--objects is {' or '.join(by_name)} here, not '{name}'{nearest(name, by_name)}")
    return by_name[name or next(iter(by_name))]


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
    from riordan.facts.search import objects as counted
    from riordan.question.subject import subject_of
    from riordan.series.scalars import decimal

    source, member = ask(subject_of, question_in(context))
    known = counted.of_member(source, member, size)
    if column is None:
        counts = _chosen(known.counts, objects)
    else:
        if objects:
            o.no_effect("--objects", "beside --column")
        if (of_column := known.column(column)) is None:
            raise InputError("no objects are known that the entries of this array count")
        counts = of_column
    if size < counts.start:
        raise InputError(f"these objects are counted from size {counts.start} on")
    count = counted.number_of(counts, size)
    there_are = f"there are {decimal(count)} objects of size {size}"
    wanted = int(count if first is None else min(count, first))
    if size > counts.objects.largest:
        raise InputError(f"{there_are}, and this kind is listed only up to size {counts.objects.largest}")
    if wanted > limits.limit("objects"):
        raise LimitError(f"{limits.exceeded('objects', f'{there_are}, which')}, or ask for the --first N")
    found = list(islice(counts.objects.of_size(size), wanted + (wanted == count)))
    if len(found) != wanted:
        raise FalseStatement(f"the series says that {there_are}, and listing them gives another number")
    if form == "json":
        data = {"size": size, "count": decimal(count), "objects": list(map(counts.objects.data, found))}
        emit(json.dumps(data) + "\n")
    elif form == "svg":
        from riordan.render.text import drawings_svg

        emit(drawings_svg(list(map(counts.objects.drawing, found)), templates))
    else:
        from riordan.render.latex import Latex

        emit(Latex(source, templates).figure(list(map(counts.objects.drawing, found))))
