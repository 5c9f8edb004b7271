"""The command that decides an identity."""

from typing import Annotated

from typer import Argument, Exit

from riordan.cli import options as o
from riordan.cli.console import emit


def prove(
    identity: Annotated[str, Argument(metavar="'LEFT = RIGHT'", help="Two series, or two arrays.")],
    values: Annotated[
        list[str] | None, Argument(metavar="[k=3 ...]", help="Values for its parameters.")
    ] = None,
    symbols: o.Symbols = "",
    catalog: o.CatalogFile = None,
    terms: o.Terms = None,
    form: Annotated[
        str, o.choice("--format", ("text", "json", "latex"), "The form of the verdict.")
    ] = "text",
) -> None:
    """Prove an identity between series or arrays, or else check it. A false one exits with status 1."""
    import json

    from riordan.cli.asking import ask
    from riordan.question.asking import Question
    from riordan.question.proving import verdict_of
    from riordan.render.verdict import verdict_data, verdict_latex, verdict_text

    verdict = ask(
        verdict_of, identity, Question.typed({}, values or (), symbols, catalog=catalog, terms=terms)
    )
    if form == "json":
        emit(json.dumps(verdict_data(verdict), indent=2, ensure_ascii=False) + "\n")
    else:
        emit(verdict_latex(verdict) if form == "latex" else verdict_text(verdict))
    if verdict.status == "false":
        raise Exit(1)
