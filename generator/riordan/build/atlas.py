"""Checking a catalog, building it, and linking it to the OEIS."""

from dataclasses import dataclass
from pathlib import Path

from riordan import resources
from riordan.article.atlas import Atlas
from riordan.article.member import MemberArticle
from riordan.build.output import building
from riordan.build.programs import compile_pdf, find_pdflatex, running_mkdocs
from riordan.catalog.loading import load, load_with_problems
from riordan.catalog.model import Catalog
from riordan.errors import raise_all
from riordan.facts.linked import Findings, LinkedMember, compute_and_link
from riordan.facts.record import Sizes
from riordan.oeis import lock
from riordan.oeis.matching import is_telling
from riordan.oeis.store import Copy
from riordan.progress import Progress
from riordan.render.data import atlas_json
from riordan.render.latex import Latex
from riordan.render.site import site_files


@dataclass(frozen=True)
class Options:
    catalog: Path
    out: Path
    sizes: Sizes
    templates: Path | None = None
    pdf: bool = False


def check(path: Path, sizes: Sizes, progress: Progress, afresh: bool = False) -> tuple[Catalog, Findings]:
    """Every member, verified, and unless the OEIS is searched `afresh` every family in general.

    All the mistakes of the catalog are raised together."""
    catalog, problems = load_with_problems(path)
    members = [*catalog.members, *(() if afresh else catalog.general_members)]
    with progress.task("Computing", len(members)) as advance:
        found = compute_and_link(catalog, members, sizes, advance, afresh)
    for warning in found.warnings:
        progress.say(f"warning: {warning}")
    raise_all(problems + found.problems)
    for id, cause in found.obstacles.items():
        progress.say(f"note: {id} has no results in general: {cause}")
    return catalog, found


def home_page_example() -> MemberArticle:
    catalog = load(resources.SITE / "example.yaml")
    return MemberArticle(catalog, compute_and_link(catalog, list(catalog.members), Sizes()).members[0])


def build(options: Options, progress: Progress) -> list[LinkedMember]:
    if options.pdf:
        find_pdflatex()
    catalog, found = check(options.catalog, options.sizes, progress)
    atlas = Atlas(catalog, found.members, found.obstacles)
    with building(options.out, progress.say) as output, progress.task("Writing", 2) as advance:
        for name, content in site_files(atlas, home_page_example(), options.templates):
            output.write(f"mkdocs/{name}", content)
        advance(1)
        with running_mkdocs(output.stage / "mkdocs", output.stage / "site", list(atlas.families)):
            data = atlas_json(atlas.members.values(), atlas.general.values())
            for name, text in Latex(catalog, options.templates).files(atlas):
                output.write(f"latex/{name}", text)
            if options.pdf:
                output.write("latex/atlas.pdf", compile_pdf(output.stage / "latex" / "atlas.tex"))
        for folder in ("data", "site", "mkdocs/docs"):
            output.write(f"{folder}/atlas.json", data)
    return found.listed


def link(path: Path, progress: Progress) -> tuple[Catalog, list[LinkedMember]]:
    """Verify the named A-numbers, find the rest, and write the lock file."""
    copy = Copy.require()
    catalog, found = check(path, Sizes(), progress, afresh=True)
    members = found.listed
    locked = {
        (linked.member.key, name): lock.Locked(lock.digest(terms), linked.links[name].matches)
        for linked in members
        for name, terms in linked.record.samples.items()
        if linked.links[name].matches or is_telling(terms)
    }
    lock.write(catalog.lock_path, locked, copy.provenance)
    return catalog, members
