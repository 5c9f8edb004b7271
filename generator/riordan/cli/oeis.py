"""The commands under `riordan oeis`."""

import json
from pathlib import Path
from typing import Annotated

from typer import Argument, Context, Option

from riordan.cli import options as o
from riordan.cli.console import emit
from riordan.errors import InputError, at
from riordan.oeis.numbers import CREDIT, HOME, search_url
from riordan.progress import Progress


def update(
    context: Context,
    folder: Annotated[
        Path | None, Option("--from", metavar="DIR", help="Read the two files from this folder.")
    ] = None,
    url: Annotated[
        str, Option(metavar="URL", envvar="RIORDAN_OEIS_URL", help="Where the two files are.")
    ] = HOME,
) -> None:
    """Make the local copy of the OEIS from stripped.gz and names.gz."""
    from riordan.oeis.download import fetched
    from riordan.oeis.indexing import index
    from riordan.oeis.store import location

    if folder and o.given(context, "url"):
        o.no_effect("--url", "beside --from")
    progress = Progress()
    try:
        if folder:
            count = index(folder, progress)
        else:
            with at("download failed"), fetched(url, progress) as downloaded:
                count = index(downloaded, progress)
    except InputError as error:
        kept = "; the old copy is unchanged" if location().exists() else ""
        other_way = (
            ""
            if folder
            else "\nSave stripped.gz and names.gz with a browser, and give their folder to --from."
        )
        raise InputError(f"{error}{kept}{other_way}") from None
    progress.say(f"Indexed {count:,} sequences in {location()}.\n{CREDIT}.")


def link(catalog: o.CatalogFile = None) -> None:
    """Verify the A-numbers that the catalog names, find the rest, and write oeis.lock beside it."""
    from riordan.build import atlas
    from riordan.catalog.loading import DEFAULT

    if catalog is None and not DEFAULT.exists():
        raise InputError(
            "there is no catalog.yaml here, and the packaged one is linked already; try `riordan init`"
        )
    source, members = atlas.link(catalog or DEFAULT, Progress())
    links = [(linked, x) for linked in members for links in linked.links.values() for x in links.links]
    for linked, x in links:
        if x.alignment is None:
            Progress().say(
                f"warning: {linked.member.key}: {x.id} stays unverified: the copy lacks it, or enough terms"
            )
    Progress().say(
        f"Wrote {source.lock_path}, with {sum(x.alignment is not None for _, x in links):,} verified links."
    )


def search(
    terms: Annotated[list[str], Argument(metavar="TERMS", help="Consecutive terms, with commas or spaces.")],
    most: Annotated[int, Option(min=1, max=10**6, metavar="N", help="The most entries to list.")] = 20,
    form: o.TextOrJson = "text",
) -> None:
    """Find the entries of the local copy that hold a run of terms anywhere."""
    from riordan.formula.read.terms import read_terms
    from riordan.oeis.bfile import check_integers
    from riordan.oeis.store import Copy

    run = [str(term) for term in read_terms(" ".join(terms)).terms]
    check_integers(run)
    found = Copy.require().search(run, most + 1)
    if form == "json":
        emit(
            json.dumps([{"id": x.id, "name": x.name, "terms": x.terms} for x in found[:most]], indent=1)
            + "\n"
        )
    else:
        emit("".join(f"{entry.id} {entry.name}\n" for entry in found[:most]))
    if len(found) > most:
        Progress().say("More entries hold these terms; give more terms, or a larger --most.")
    elif not found:
        Progress().say(f"Not found in the local copy. Try {search_url(run)}")


def discover(form: o.TextOrJson = "text") -> None:
    """Sweep the local copy for triangles that are pseudo-involutions, and for pairs of companions."""
    from riordan.discover import report, sweep
    from riordan.oeis.store import Copy

    found = sweep.sweep(Copy.require(), Progress())
    emit(report.as_json(found) if form == "json" else report.as_text(found))
