"""Checking a catalog, building it, and linking it to the OEIS."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from riordan import resources
from riordan.article.pages.atlas import Atlas
from riordan.article.pages.member import MemberArticle
from riordan.build import runtime
from riordan.build.calculator import calculator_files
from riordan.build.families import FamilyWriter, Written
from riordan.build.frames import site_of, sitemap
from riordan.build.licences import shipped_works
from riordan.build.output import building
from riordan.build.programs import compile_pdf, find_pdflatex
from riordan.catalog.loading import load, load_with_problems
from riordan.catalog.model import Catalog, member_key
from riordan.errors import RiordanError, raise_all
from riordan.facts.gather.linked import Findings, LinkedMember, compute_and_link
from riordan.facts.members.finding import listed_like
from riordan.facts.record import Sizes
from riordan.oeis import lock
from riordan.oeis.matching import is_telling
from riordan.oeis.store import Copy
from riordan.progress import Progress
from riordan.question.article import articles_of
from riordan.render.data import atlas_json, in_atlas_data, with_data
from riordan.render.site import Site


@dataclass(frozen=True)
class Options:
    catalog: Path
    out: Path
    sizes: Sizes
    templates: Path | None = None
    pdf: bool = False
    calculator: bool = False
    address: str = ""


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


def catalan_array() -> MemberArticle:
    catalog = load(resources.SITE / "example.yaml")
    return MemberArticle(catalog, compute_and_link(catalog, list(catalog.members), Sizes()).members[0])


def _families(writer: FamilyWriter, problems: list[RiordanError], progress: Progress) -> list[Written]:
    with progress.task("Computing", len(writer.catalog.families)) as advance:
        outcomes = writer.outcomes(advance)
    for warning in dict.fromkeys(warning for outcome in outcomes for warning in outcome.warnings):
        progress.say(f"warning: {warning}")
    raise_all(problems + [problem for outcome in outcomes for problem in outcome.problems])
    families = [outcome.written for outcome in outcomes if outcome.written]
    for abstract in (family.abstract for family in families if family.abstract.obstacle):
        progress.say(f"note: {abstract.id} has no results in general: {abstract.obstacle}")
    return families


def _shipped_files(site: Site, progress: Progress) -> Iterator[tuple[str, str | bytes]]:
    """The calculator, and the licences of all that is not ours; by their paths in the mkdocs project."""
    works = shipped_works(site.has_calculator)
    yield site.licences_page(works)
    yield from ((f"docs/{work.file}", work.licence) for work in works)
    if site.has_calculator:
        yield from (
            (f"docs/calculator/{name}", x) for name, x in calculator_files(site.catalog, progress).items()
        )


def _under(folder: str, files: Iterable[tuple[str, str | bytes]]) -> dict[str, bytes]:
    return {f"{folder}/{name}": x.encode() if isinstance(x, str) else x for name, x in files}


def _records(families: list[Written]) -> Iterator[str]:
    """Each names itself, and then the members with the same terms."""
    known = [found for x in families for found in x.fingerprints]
    by_key = {member_key(x.family, x.values): x for x in known}
    for family in families:
        for record, link in zip(family.records, family.abstract.members):
            own = (link.family, link.values or {})
            same = listed_like(given, known) if (given := by_key.get(member_key(*own))) else ()
            yield with_data(record, in_atlas_data([own, *(x[:2] for x in same if x[:2] != own)]))


def _general_records(catalog: Catalog, families: list[Written]) -> Iterator[str]:
    for family in families:
        own = (id := family.abstract.id, catalog.families[id].general.values)
        yield from (with_data(record, in_atlas_data([own])) for record in family.general_records)


def _atlas(catalog: Catalog, families: list[Written], sizes: Sizes) -> Atlas:
    tabulated = (x for table in catalog.tables for x in table.members if x.family not in catalog.families)
    front = catalog.front if catalog.front and not catalog.front.general else next(catalog.members)
    shown, *borrowed = articles_of(catalog, [front, *tabulated], sizes)
    return Atlas(catalog, [family.abstract for family in families], catalan_array(), shown, borrowed)


def build(options: Options, progress: Progress) -> Atlas:
    if options.pdf:
        find_pdflatex()
    catalog, problems = load_with_problems(options.catalog)
    catalog = replace(catalog, address=options.address or catalog.address)
    if options.calculator and not problems:
        runtime.fetch_missing(progress)
    writer = FamilyWriter(catalog, options.sizes, options.templates, options.calculator)
    families = _families(writer, problems, progress)
    atlas = _atlas(catalog, families, options.sizes)
    files = {name: content for family in families for name, content in family.files.items()}
    rows, items = [x.rows for x in families], [item for x in families for item in x.search_items]
    files |= _under("mkdocs", writer.site.other_files(atlas, rows, items))
    files |= _under("mkdocs", _shipped_files(writer.site, progress))
    files["data/atlas.json"] = files["mkdocs/docs/atlas.json"] = atlas_json(
        _records(families), _general_records(catalog, families)
    ).encode()
    files["data/check_certificate.py"] = files["mkdocs/docs/check_certificate.py"] = (
        resources.CHECKER.read_bytes()
    )
    project = {name.removeprefix("mkdocs/"): x for name, x in files.items() if name.startswith("mkdocs/")}
    with building(options.out, progress.say) as output, progress.task("Writing", 2) as advance:
        with site_of(project, options.catalog.resolve(), is_plain=options.templates is None) as site:
            sections = {x.abstract.id: x.section for x in families}
            latex = dict(writer.latex.other_files(atlas, [x.stored for x in families], sections))
            files |= _under("latex", latex.items())
            for name, content in files.items():
                output.write(name, content)
            advance(1)
            if options.pdf:
                output.write("latex/atlas.pdf", compile_pdf("atlas.tex", latex["atlas.tex"]))
        for name, content in (site | sitemap(catalog.address, site)).items():
            output.write(f"site/{name}", content)
    return atlas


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
