"""The command `riordan screen`."""

from dataclasses import replace
from typing import Annotated

from typer import Argument, Context, Exit

from riordan.cli import options as o
from riordan.cli.console import emit
from riordan.errors import InputError, InternalError
from riordan.messages import Phrase
from riordan.notes import note
from riordan.progress import Progress


def screen(
    context: Context,
    what: Annotated[
        list[str] | None,
        Argument(metavar="[FAMILY] [a=1..10 b=1,2,5 ...]", help="A family, and each parameter's values."),
    ] = None,
    catalog: o.CatalogFile = None,
    gamma: o.Gamma = None,
    exp_gamma: o.ExpGamma = None,
    g: o.G = None,
    f: o.F = None,
    equation: o.EquationText = None,
    b: o.B = None,
    array: o.ArrayText = None,
    exponential: o.Exponential = False,
    terms: o.Terms = None,
    form: Annotated[str, o.choice("--format", ("text", "json", "catalog"), "The form of the list.")] = "text",
) -> None:
    """List the members of a grid whose B is a polynomial, rational or quadratic, or that are in the OEIS."""
    from riordan.cli.asking import ask, question_in
    from riordan.discover import screening, shortlist

    family, grid = screening.read_grid(what or ())
    # The words are a grid here, where other commands take one value for each parameter.
    context.params["what"] = None
    found = ask(screening.screen, replace(question_in(context), family=family), grid, Progress())
    causes = {(x.outcome, x.cause) for x in found.failures}
    if len(found.failures) == found.tried and len(causes) == 1 and found.failures[0].outcome != "internal":
        raise InputError(found.failures[0].cause)
    if not found.has_oeis:
        note("the OEIS was not searched: there is no local copy" + Phrase.GET_OEIS.of() + ".")
    write = {"text": shortlist.as_text, "json": shortlist.as_json, "catalog": shortlist.as_catalog}[form]
    emit(write(found))
    if any(outcome == InternalError.outcome for outcome, _ in causes):
        raise Exit(InternalError.exit_status)
