"""All that one family gives to a build. It is kept, and made again only if something in it would change."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from pathlib import Path

from riordan import cache, resources
from riordan.article.pages.abstract import Abstract, abstract_of
from riordan.article.pages.book import family_section
from riordan.article.pages.family import FamilyArticle
from riordan.article.theory.works import the_atlas
from riordan.catalog.model import Catalog, Family, Member
from riordan.errors import RiordanError, at
from riordan.facts.gather.batch import cache_key
from riordan.facts.gather.linked import Findings, compute_and_link
from riordan.facts.members.finding import Fingerprint, fingerprints_of
from riordan.facts.record import Sizes
from riordan.notes import noted, repeat
from riordan.oeis import lock, store
from riordan.parallel import parallel_map
from riordan.render.addresses import certificate_of
from riordan.render.certificate import certificate_json
from riordan.render.data import record_json
from riordan.render.latex import Latex
from riordan.render.search import search_items
from riordan.render.site import Site


@dataclass(frozen=True)
class Written:
    abstract: Abstract
    # By their paths in the output. As text, a page with one mathematical letter takes four times the memory.
    files: dict[str, bytes]
    # Its shares of the files that span the atlas.
    records: list[str]
    general_records: list[str]
    rows: str
    search_items: list[str]
    stored: str
    section: str
    fingerprints: list[Fingerprint]


@dataclass(frozen=True)
class Outcome:
    written: Written | None
    problems: list[RiordanError] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    notes: Sequence[str] = ()
    met_a_limit: bool = False


def _members(family: Family) -> list[Member]:
    return [*family.members, family.general] if family.parameters else list(family.members)


def _stamp(path: Path) -> tuple[int, int] | None:
    return (path.stat().st_mtime_ns, path.stat().st_size) if path.is_file() else None


@dataclass
class FamilyWriter:
    catalog: Catalog
    sizes: Sizes
    templates: Path | None
    has_calculator: bool

    @cached_property
    def site(self) -> Site:
        return Site(self.catalog, self.templates, self.has_calculator)

    @cached_property
    def latex(self) -> Latex:
        return Latex(self.catalog, self.templates)

    def __getstate__(self) -> dict[str, object]:
        return {x.name: getattr(self, x.name) for x in fields(self)}

    def _write(self, id: str) -> Outcome:
        family = self.catalog.families[id]
        found = compute_and_link(self.catalog, _members(family), self.sizes)
        if found.problems:
            return Outcome(None, found.problems, found.warnings)
        with at(f"{family.place}: {id}"):
            return self._written(FamilyArticle(self.catalog, family, found), found)

    def _written(self, article: FamilyArticle, found: Findings) -> Outcome:
        family = article.family
        files = {f"mkdocs/{path}": text for path, text in self.site.family_pages(article)}
        files |= {f"latex/{path}": text for path, text in self.latex.family_files(article)}
        for x in filter(None, (article.general, *article.members)):
            if x.record.theorem is not None:
                path = certificate_of(x.link)
                files[f"data/{path}"] = files[f"mkdocs/docs/{path}"] = certificate_json(x.record)
        section = family_section(article)
        written = Written(
            abstract=abstract_of(article, section),
            files={path: text.encode() for path, text in files.items()},
            records=list(map(record_json, article.members)),
            general_records=[record_json(article.general)] if article.general else [],
            rows=self.site.rows(article),
            search_items=search_items(article),
            stored=self.latex.stored(article),
            section=self.latex.section(section),
            fingerprints=fingerprints_of(self.catalog, family.members),
        )
        return Outcome(written, warnings=found.warnings, met_a_limit=found.met_a_limit)

    def _write_and_keep(self, job: tuple[str, str]) -> Outcome:
        id, key = job
        written, notes = noted(self._write, id)
        outcome = replace(written, notes=notes)
        # A warning names a line of the catalog, which may move.
        if outcome.written is not None and not outcome.warnings and not outcome.met_a_limit:
            cache.store(key, outcome)
        return outcome

    def _shared(self) -> str:
        """What the writing of every family depends on."""
        catalog = self.catalog
        folders = filter(None, (resources.TEMPLATES, self.templates))
        templates = [path.read_bytes() for x in folders for path in sorted(x.rglob("*")) if path.is_file()]
        # A user's own templates may show any part of the catalog.
        whole = catalog.path.read_bytes() if self.templates else None
        about = (catalog.title, catalog.authors, catalog.address, catalog.references, self.has_calculator)
        style = (catalog.notation, the_atlas(catalog).year, catalog.atlas_address)
        copies = (_stamp(store.location()), lock.provenance(catalog.lock_path))
        return cache.key(about, style, templates, whole, copies, sorted(catalog.scope.own))

    def _keys(self) -> dict[str, str]:
        catalog, shared = self.catalog, self._shared()
        locked: dict[str, list[object]] = {}
        for (member, name), entry in lock.read(catalog.lock_path).items():
            locked.setdefault(member.partition(" ")[0], []).append((member, name, entry))
        neighbours = {id: [id, *(link.family for link in x.links)] for id, x in catalog.families.items()}
        for id, family in catalog.families.items():
            for link in family.links:
                neighbours.setdefault(link.family, []).append(id)
        keys = {}
        for id, family in catalog.families.items():
            records = [cache_key(catalog, member, self.sizes) for member in _members(family)]
            prose = (family.description, family.tags, family.sources, family.corrections, family.theme)
            said = [
                (x.description, [(y.sequence, y.number) for y in x.statements.citations])
                for x in family.members
            ]
            others = map(catalog.family, neighbours[id])
            names = [(x.id, x.name, [(member.key, member.name) for member in x.members]) for x in others]
            tables = [(x.columns, [m.key for m in x.members if m.family == id]) for x in catalog.tables]
            tables = [table for table in tables if table[1]]
            keys[id] = cache.key("family", shared, records, prose, said, names, tables, locked.get(id))
        return keys

    def outcomes(self, advance: Callable[[int], None]) -> list[Outcome]:
        """In the order of the catalog."""
        keys, families = self._keys(), self.catalog.families
        found = {id: cache.load(key, Outcome) for id, key in keys.items()}
        # The large families start first, so that the workers end together.
        stale = sorted((id for id in keys if found[id] is None), key=lambda id: -len(families[id].members))
        advance(len(keys) - len(stale))
        for id, outcome in zip(stale, parallel_map(self._write_and_keep, [(id, keys[id]) for id in stale])):
            found[id] = outcome
            advance(1)
        repeat(note for outcome in found.values() if outcome for note in outcome.notes)
        return list(filter(None, found.values()))
