"""Checking a catalog, building it, and linking it to the OEIS."""

from dataclasses import dataclass
from pathlib import Path

from riordan import resources
from riordan.build.output import building
from riordan.build.programs import compile_pdf, find_pdflatex, running_mkdocs
from riordan.catalog.loading import load, load_with_problems
from riordan.catalog.model import Catalog
from riordan.compute.entries import Entry, survey
from riordan.compute.record import Sizes
from riordan.errors import raise_all
from riordan.oeis import lock
from riordan.oeis.matching import is_telling
from riordan.oeis.store import Copy
from riordan.progress import Progress
from riordan.render.data import atlas_json
from riordan.render.family_view import families_of
from riordan.render.latex import Latex
from riordan.render.member_view import MemberView
from riordan.render.site import site_files


@dataclass(frozen=True)
class Options:
    catalog: Path
    out: Path
    sizes: Sizes
    templates: Path | None = None
    pdf: bool = False


def check(path: Path, sizes: Sizes, progress: Progress, afresh: bool = False) -> tuple[Catalog, list[Entry]]:
    """Every member, verified. All the mistakes of the catalog are raised together."""
    catalog, problems = load_with_problems(path)
    members = list(catalog.members)
    with progress.task("Computing", len(members)) as advance:
        found = survey(catalog, members, sizes, advance, afresh)
    for warning in found.warnings:
        progress.say(f"warning: {warning}")
    raise_all(problems + found.problems)
    return catalog, found.entries


def _example() -> MemberView:
    catalog = load(resources.SITE / "example.yaml")
    return MemberView(survey(catalog, list(catalog.members), Sizes()).entries[0])


def build(options: Options, progress: Progress) -> list[Entry]:
    if options.pdf:
        find_pdflatex()
    catalog, entries = check(options.catalog, options.sizes, progress)
    families = families_of(entries)
    with building(options.out, progress.say) as output, progress.task("Writing", 2) as advance:
        for name, content in site_files(catalog, families, _example(), options.templates):
            output.write(f"mkdocs/{name}", content)
        advance(1)
        with running_mkdocs(output.stage / "mkdocs", output.stage / "site", list(families)):
            data = atlas_json(member for family in families.values() for member in family.members)
            for name, text in Latex(catalog, options.templates).files(families):
                output.write(f"latex/{name}", text)
            if options.pdf:
                output.write("latex/atlas.pdf", compile_pdf(output.stage / "latex" / "atlas.tex"))
        for folder in ("data", "site", "mkdocs/docs"):
            output.write(f"{folder}/atlas.json", data)
    return entries


def link(path: Path, progress: Progress) -> tuple[Catalog, list[Entry]]:
    """Verify the named A-numbers, find the rest, and write the lock file."""
    Copy.require()
    catalog, entries = check(path, Sizes(), progress, afresh=True)
    locked = {
        (entry.member.key, name): lock.Locked(lock.digest(terms), entry.links[name].matches)
        for entry in entries
        for name, terms in entry.record.samples.items()
        if entry.links[name].matches or is_telling(terms)
    }
    lock.write(catalog.lock_path, locked)
    return catalog, entries
