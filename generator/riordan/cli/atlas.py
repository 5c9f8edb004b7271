"""The commands about a whole catalog."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from riordan.cli import options as o
from riordan.cli.console import emit
from riordan.errors import InputError, at, nearest
from riordan.notes import note
from riordan.progress import Progress
from riordan.vocabulary import STYLES

if TYPE_CHECKING:
    from riordan.build.atlas import Options


Calculator = Annotated[
    bool, Option("--calculator", help="Add calculator.html. Its runtime is fetched once, with npm and pip.")
]


def _options(
    catalog: Path | None, out: Path, terms: int | None, rows: int | None, own: Path | None, calculator: bool
) -> "Options":
    from riordan.build.atlas import Options
    from riordan.catalog.loading import locate
    from riordan.facts.record import Sizes

    sizes = Sizes(terms or Sizes.terms, rows or Sizes.rows)
    return Options(locate(catalog), out, sizes, own, calculator=calculator)


def _counted(n: int, one: str, many: str = "") -> str:
    return f"{n} {one if n == 1 else many or one + 's'}"


def build(
    catalog: o.CatalogFile = None,
    out: o.Out = Path("build"),
    terms: o.Terms = None,
    rows: o.Rows = None,
    templates: o.OwnTemplates = None,
    pdf: Annotated[bool, Option("--pdf", help="Also compile latex/atlas.pdf.")] = False,
    calculator: Calculator = False,
    address: Annotated[
        str, Option(metavar="URL", help="Where the site will be published; it overrides the catalog's.")
    ] = "",
) -> None:
    """Verify the catalog, and write the site, the LaTeX and the data."""
    from dataclasses import replace

    from riordan.build import atlas
    from riordan.catalog.selection import check_address

    with at("--address"):
        address = check_address(address)
    options = _options(catalog, out, terms, rows, templates, calculator)
    built = atlas.build(replace(options, pdf=pdf, address=address), Progress())
    Progress().say(
        f"Built {_counted(len(built.members), 'member')}. "
        f"Open {out / 'site' / 'index.html'}; LaTeX is in {out / 'latex'}."
    )


def serve(
    catalog: o.CatalogFile = None,
    out: o.Out = Path("build"),
    terms: o.Terms = None,
    rows: o.Rows = None,
    templates: o.OwnTemplates = None,
    port: Annotated[
        int, Option(min=0, max=65535, metavar="N", help="The port; 0 takes any free one.")
    ] = 8000,
    calculator: Calculator = False,
) -> None:
    """Serve the site on this machine, and rebuild it whenever the catalog is saved."""
    from riordan.build import server

    server.serve(_options(catalog, out, terms, rows, templates, calculator), port, Progress())


def check(catalog: o.CatalogFile = None) -> None:
    """Verify every member and claim, and report all mistakes, without writing the site."""
    from riordan.build import atlas
    from riordan.catalog.loading import locate
    from riordan.facts.record import Sizes

    found, findings = atlas.check(locate(catalog), Sizes(), Progress())
    members = findings.listed
    families = _counted(len(found.families), "family", "families")
    open_questions = sum(len(linked.record.not_determined) for linked in members)
    verdict = (
        f"verified but for {_counted(open_questions, 'statement')} not determined"
        if open_questions
        else "all verified"
    )
    emit(f"{found.path}: {families} and {_counted(len(members), 'member')}, {verdict}.\n")
    said = [fact for linked in members for fact in linked.record.said_by_the_catalog]
    if checked := sum(not fact.is_proved for fact in said):
        emit(f"{_counted(checked, 'statement')} of {len(said)} checked on finitely many terms, not proved.\n")


def list_families(
    catalog: o.CatalogFile = None,
    members: Annotated[bool, Option("--members", help="One line for each member.")] = False,
) -> None:
    """List the families of the catalog, with the values of their parameters."""
    from riordan.catalog.loading import load, locate
    from riordan.render.text import catalog_text

    emit(catalog_text(load(locate(catalog)), members))


def init(
    catalog: Annotated[Path, Option(metavar="FILE", help="The file to write.")] = Path("catalog.yaml"),
    full: Annotated[bool, Option("--full", help="Start from the whole packaged catalog.")] = False,
) -> None:
    """Write a starter catalog, and the JSON Schema with which editors complete it."""
    from riordan.build import starter

    starter.init(catalog, full)
    Progress().say(f"Wrote {catalog}. Add your families to it, and run `riordan build`.")


def schema() -> None:
    """Print the JSON Schema of the catalog."""
    from riordan.catalog.schema import json_schema

    emit(json_schema())


def table(
    members: Annotated[
        list[str] | None,
        Argument(
            metavar="[MEMBERS ...]",
            help="Ids, 'k-ary-trees k=3', tag:NAME, family:ID for a row in general, or a declared table.",
        ),
    ] = None,
    catalog: o.CatalogFile = None,
    declared: Annotated[
        str | None, Option("--id", metavar="ID", help="Start from this table of the catalog.")
    ] = None,
    columns: Annotated[
        str | None, Option(metavar="a,b", help="The columns, such as name,g,f,B,g-terms,oeis.")
    ] = None,
    caption: Annotated[str | None, Option(metavar="TEXT", help="Prose, with $...$ for mathematics.")] = None,
    label: Annotated[str | None, Option(metavar="TEXT", help="The LaTeX label.")] = None,
    style: Annotated[
        str | None, o.choice("--style", STYLES, "jis is the Journal of Integer Sequences.")
    ] = None,
    concerned: Annotated[bool, Option("--concerned", help="List the sequences concerned.")] = False,
    fit: Annotated[bool, Option("--fit", help="Let LaTeX fit it to any line, as on a slide.")] = False,
    notation: o.Notation = None,
    templates: o.OwnTemplates = None,
) -> None:
    """Print a LaTeX table of members, or one that the catalog declares."""
    from dataclasses import replace

    from riordan.article.pages.tables import TableWriter
    from riordan.catalog import prose, selection
    from riordan.catalog.loading import load, locate
    from riordan.catalog.model import Table
    from riordan.facts.record import Sizes
    from riordan.question.article import articles_of
    from riordan.question.subject import with_notation
    from riordan.render.latex import Latex

    source = load(locate(catalog))
    tables = {x.id: x for x in source.tables}
    if members and not declared and members[0] in tables and len(members) == 1:
        if members[0] in source.families:
            note(f"{members[0]} is taken for the family; for the declared table, write --id {members[0]}.")
        else:
            declared, members = members[0], None
    if declared and declared not in tables:
        raise InputError(f"the catalog declares no table '{declared}'{nearest(declared, tables)}")
    try:
        selected = selection.select_all(source, members or [])
    except InputError:
        source = load(locate(catalog), with_atlas=True)
        selected = selection.select_all(source, members or [])
    source = with_notation(source, notation or ())
    base = tables[declared] if declared else Table("", tuple(source.members))
    with at("--caption"):
        caption = base.caption if caption is None else prose.checked(caption)
    chosen = replace(
        base,
        members=tuple(selected) or base.members,
        columns=selection.columns([columns]) if columns else base.columns,
        caption=caption,
        label=base.label if label is None else selection.check_label(label),
        style=style or base.style,
        concerned=concerned or base.concerned,
        fit=fit or base.fit,
    )
    with Progress().task("Computing", len(chosen.members)) as advance:
        articles = articles_of(source, chosen.members, Sizes(), advance)
    rows = [TableWriter(x.catalog, chosen.columns).row(x) for x in articles]
    written, latex = (
        TableWriter(source, chosen.columns).table(rows, chosen.concerned),
        Latex(source, templates),
    )
    if not chosen.fit and latex.is_too_wide(written):
        note("this table is wider than the line of an article; choose fewer columns, or add --fit.")
    if label is not None and not chosen.caption:
        o.no_effect("--label", "without a caption")
    if concerned and not written.concerned:
        o.no_effect("--concerned", "here: no entry of the OEIS is linked to these members")
    emit(latex.table(chosen, written))


def audit(
    paper: Annotated[Path, Argument(metavar="PAPER.tex", help="The manuscript.")],
    catalog: o.CatalogFile = None,
    form: o.TextOrJson = "text",
    strict: Annotated[
        bool, Option("--strict", help="Fail on a question too, and not only on a slip.")
    ] = False,
    unread: Annotated[
        bool, Option("--unread", help="List the displays and sentences that were not understood.")
    ] = False,
) -> None:
    """Check a manuscript's matrices, expansions and lists of terms against what it says of them."""
    from typer import Exit

    from riordan.audit import report
    from riordan.audit.examination import examine
    from riordan.audit.known import known_arrays
    from riordan.catalog.loading import load, locate
    from riordan.oeis.store import Copy

    found = examine(paper, known_arrays(load(locate(catalog))), Copy.find())
    for warning in found.manuscript.warnings:
        Progress().say(f"warning: {warning}")
    emit(report.as_json(found) if form == "json" else report.as_text(paper, found, unread))
    raise Exit(int(found.fails(strict)))
