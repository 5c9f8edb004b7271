"""The commands, their examples, and nothing that is slow to import."""

import sys
from collections.abc import Callable
from typing import Annotated

from typer import Exit, Option, Typer

from riordan.cli import atlas, draw, members, oeis, prove, screen
from riordan.cli.console import emit
from riordan.cli.options import examples
from riordan.limits import SIZES
from riordan.resources import VERSION

_NAMES = ("show", "terms", "prove")
_ASKED = "".join(sys.argv[1:2])


def _group(help: str, epilog: str = "") -> Typer:
    return Typer(
        help=help,
        epilog=epilog,
        no_args_is_help=True,
        add_completion=False,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
    )


def _add(group: Typer, name: str, command: Callable[..., None], *lines: str) -> None:
    # Typer is slow to prepare a command, so those that are not being run are left out.
    if group is app and _ASKED in _NAMES and name != _ASKED:
        return
    # Only so can a run of terms or an identity start with a minus sign.
    settings = {"ignore_unknown_options": command in (oeis.search, prove.prove)}
    is_silent = name in ("build", "serve", "init", "update", "link")
    output = "" if is_silent else "--output FILE writes the result to a file, in UTF-8.\n\n"
    group.command(name, epilog=output + examples(*lines), context_settings=settings)(command)


app = _group(
    "Pseudo-involutions in the Riordan group: exact terms, closed forms, LaTeX and a site.",
    examples("show --gamma 'z^2+z^3'", "build", "show --help")
    + f"\n\nAny command takes --limit NAME=N to raise a limit on size: {', '.join(SIZES)}.",
)


def _version(asked: bool) -> None:
    if asked:
        emit(f"riordan-atlas {VERSION}\n")
        raise Exit


@app.callback()
def _main(
    version: Annotated[bool, Option("--version", callback=_version, help="Print the version.")] = False,
) -> None:
    pass


_add(app, "build", atlas.build, "build", "build --catalog mine.yaml --out public --pdf")
_add(app, "serve", atlas.serve, "serve", "serve --port 8080")
_add(app, "check", atlas.check, "check --catalog mine.yaml")
_add(app, "list", atlas.list_families, "list", "list --members")
_add(app, "init", atlas.init, "init", "init --full")
_add(
    app,
    "show",
    members.show,
    "show k-ary-trees k=3",
    "show --g '1/(1-z-z^2)' --format json",
    "show --array 'Inverse of (1/(1-x), x*c(x))'",
    "show --gamma 'b*z + a*c/b*(z-1)^2' --symbols a,b,c",
    "show fibonacci --format latex --part matrix --rows 6 --bold 5,2",
    "show motzkin --format latex --standalone --notation z=t,g=d,f=h",
)
_add(
    app,
    "terms",
    members.terms,
    "terms motzkin --of B --terms 1000",
    "terms --g 1,1,2,5,14,42,132 --of f",
    "terms rna --transform hankel",
    "terms fibonacci --of matrix --rows 30 --format bfile",
)
_add(
    app,
    "prove",
    prove.prove,
    "prove 'C = 1/(1 - z*C)'",
    "prove 'T[-k] = 1/T[k+1](-z)' --symbols k",
    "prove '(C, z*C)^(-1) = (1-z, z-z^2)' --format latex",
)
_add(
    app,
    "draw",
    draw.draw,
    "draw k-ary-trees k=2 --size 3 > trees.svg",
    "draw motzkin --size 4 --format tikz",
    "draw k-ary-trees k=2 --size 3 --column 1 --format json",
)
_add(
    app,
    "table",
    atlas.table,
    "table generalized-schroeder --columns parameters,f,B --style jis",
    "table classical --notation z=x",
)
_add(app, "screen", screen.screen, "screen --gamma 'a*z+b*z^2+z^3' a=0..4 b=1,2,5", "screen k-ary-trees")
_add(app, "audit", atlas.audit, "audit paper.tex")
_add(app, "schema", atlas.schema, "schema > catalog.schema.json")

_oeis = _group(
    "The local copy of the OEIS: update, link, search and discover.", examples("oeis update", "oeis link")
)
app.add_typer(_oeis, name="oeis")
_add(_oeis, "update", oeis.update, "oeis update", "oeis update --from downloads")
_add(_oeis, "link", oeis.link, "oeis link")
_add(_oeis, "search", oeis.search, "oeis search 9,32,126,538")
_add(_oeis, "discover", oeis.discover, "oeis discover --format json")
