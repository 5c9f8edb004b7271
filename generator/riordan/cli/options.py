"""The options that several commands share."""

from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Context, Option

from riordan import limits
from riordan.errors import InputError, nearest
from riordan.notes import note


def examples(*lines: str) -> str:
    return "\b\nExamples:\n" + "\n".join(f"  riordan {line}" for line in lines)


def given(context: Context, parameter: str) -> bool:
    """Whether an option was typed, and does not just have its default."""
    source = context.get_parameter_source(parameter)
    return source is not None and source.name == "COMMANDLINE"


def no_effect(flag: str, where: str) -> None:
    """A note and no error, since programs that pass the option must keep working."""
    note(f"{flag} has no effect {where}.")


def choice(name: str, choices: tuple[str, ...], help: str) -> Any:
    def check(value: str | list[str] | None) -> str | list[str] | None:
        for word in [value] if isinstance(value, str) else value or []:
            if word not in choices:
                raise InputError(
                    f"{name} is one of {', '.join(choices)}, not '{word}'{nearest(word, choices)}"
                )
        return value

    if len(choices) < 5:
        return Option(name, metavar="|".join(choices), callback=check, help=help)
    return Option(name, metavar="NAME", callback=check, help=f"{help} One of {', '.join(choices)}.")


def _size(name: str, help: str) -> Any:
    def check(value: int | None) -> int | None:
        limits.check(name, value or 0, f"--{name} {value}")
        return value

    return Option(f"--{name}", min=1, metavar="N", callback=check, help=help, show_default=False)


def _formula(name: str, help: str) -> Any:
    return Option(name, metavar="F", help=help)


What = Annotated[
    list[str] | None,
    Argument(metavar="[FAMILY] [k=3 ...]", help="A family of the catalog, and values for its parameters."),
]
CatalogFile = Annotated[
    Path | None,
    Option(
        "--catalog", metavar="FILE", help="The catalog; by default ./catalog.yaml, else the packaged one."
    ),
]
Out = Annotated[Path, Option("--out", metavar="DIR", help="Where to write site/, latex/ and data/.")]
OwnTemplates = Annotated[
    Path | None, Option("--templates", metavar="DIR", help="Your own templates, in latex/, site/ and text/.")
]
Terms = Annotated[int | None, _size("terms", "The number of terms.")]
Rows = Annotated[int | None, _size("rows", "The number of rows.")]
Gamma = Annotated[str | None, _formula("--gamma", "The gamma of g = 1 + z gamma(g), written in z.")]
ExpGamma = Annotated[str | None, _formula("--exp-gamma", "The gamma of g = exp(z gamma(g)).")]
G = Annotated[str | None, _formula("--g", "g, as a formula, a list of terms or an A-number.")]
F = Annotated[str | None, _formula("--f", "f, beside --g: any Riordan array. It may use g.")]
EquationText = Annotated[
    str | None, _formula("--equation", "An equation in g and z, on the branch g(0) = 1.")
]
B = Annotated[str | None, _formula("--b", "A B-function; g is f/z unless --g is given.")]
ArrayText = Annotated[
    str | None,
    Option("--array", metavar="TEXT", help="A pair (g, f), rows, T(n,k), A and Z, a product; a file, or -."),
]
Exponential = Annotated[bool, Option("--exponential", help="The exponential array [g, f].")]
Symbols = Annotated[str, Option("--symbols", metavar="a,b", help="Parameters that stay symbols.")]
TextOrJson = Annotated[str, choice("--format", ("text", "json"), "The form of the report.")]
Notation = Annotated[
    list[str] | None,
    Option("--notation", metavar="z=x", help="Your letter for one of ours, such as C=c(x); may be repeated."),
]
