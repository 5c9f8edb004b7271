"""What the rest of the atlas takes from one family. It is small, so a build can keep it for the next."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from riordan.article.document import (
    Correction,
    Entry,
    Evidence,
    Figure,
    Formula,
    Link,
    Result,
    Row,
    Section,
    Sentence,
    find,
)
from riordan.article.pages.classification import Classified, classified
from riordan.article.pages.family import LONGEST_IN_A_CELL, FamilyArticle
from riordan.article.pages.member import INDEXED, MemberArticle
from riordan.article.pages.tables import TableWriter
from riordan.article.sections.relations import RELATIONS
from riordan.article.wording.glossary import definitions
from riordan.catalog import model
from riordan.catalog.model import Catalog
from riordan.oeis.provenance import Provenance

SUMMARY = model.Table(
    "summary", (), ("name", "g", "B", "g-oeis"), "The members of the atlas.", "tab:summary", "longtable"
)
_ALL_ARRAYS = ("link", "g-terms", "f", "B", "kind", "subgroups", "darga", "B-type", "tags", "g-oeis")


def all_arrays_writer(catalog: Catalog) -> TableWriter:
    return TableWriter(catalog, _ALL_ARRAYS, LONGEST_IN_A_CELL)


@dataclass(frozen=True)
class Occurrence:
    """Of an entry of the OEIS. The `label` of the sequence is empty if the entry says which it is."""

    link: Link
    entry: Entry
    label: str
    # Whether it is the best entry for one of the main sequences or for the triangle.
    is_main: bool


@dataclass(frozen=True)
class Abstract:
    id: str
    title: str
    theme: str
    kind: str
    link: Link
    # Where a list of families leads: without parameters, straight to the array.
    way_in: Link
    gist: Sentence
    figure: Figure | None
    # Whether the figure shows objects that the catalog declares.
    is_declared: bool
    members: tuple[Link, ...]
    names: tuple[str, ...]
    links: tuple[tuple[str, str, Evidence | None], ...]
    corrections: tuple[Correction, ...]
    occurrences: tuple[Occurrence, ...]
    provenance: tuple[Provenance | None, ...]
    # By the columns of a table, and then by member.
    rows: Mapping[tuple[str, ...], Mapping[str, Row]]
    obstacle: str | None
    # Of the series that its section of the book names.
    notation: tuple[Sentence, ...]
    classified: Classified


def _occurrences(article: MemberArticle) -> list[Occurrence]:
    found = []
    for key, sequence in article.sequences.items():
        for i, entry in enumerate(sequence.entries):
            label = (
                sequence.label
                if not (entry.verified and entry.briefly) or key in article.record.related
                else ""
            )
            found.append(Occurrence(article.link, entry, label, i == 0 and key in INDEXED))
    return found


def _without_programs(row: Row) -> Row:
    """Only a page copies formulas, and it has its own rows."""
    cells = (
        tuple(replace(x, runnable=()) if isinstance(x, Formula) else x for x in cell) for cell in row.cells
    )
    return replace(row, cells=tuple(cells))


def _rows(family: FamilyArticle) -> dict[tuple[str, ...], dict[str, Row]]:
    catalog = family.catalog
    wanted = [
        (all_arrays_writer(catalog), family.members),
        (TableWriter(catalog, SUMMARY.columns, LONGEST_IN_A_CELL), family.members),
    ]
    for table in catalog.tables:
        keys = {member.key for member in table.members}
        articles = [x for x in (*family.members, family.general) if x is not None and x.key in keys]
        wanted.append((TableWriter(catalog, table.columns), articles))
    found: dict[tuple[str, ...], dict[str, Row]] = {}
    for writer, articles in wanted:
        found.setdefault(writer.columns, {}).update(
            (x.key, _without_programs(writer.row(x))) for x in articles
        )
    return found


def abstract_of(family: FamilyArticle, in_the_book: Section) -> Abstract:
    catalog, source, drawn = (
        family.catalog,
        next(iter(family.family.definition.sources), None),
        family.illustrated,
    )
    gist: Sentence
    if source is None:
        gist = tuple(family.defining_formulas[:1]) or ("a product of arrays",)
    else:
        gist = (f"{RELATIONS[source.operation]} ", catalog.family(source.family).name)
    # A theorem defines its own names.
    outside = [x for x in in_the_book.blocks if not isinstance(x, Result)]
    trees = [side for x in find(Formula, outside) for side in (x.left, x.tree) if side]
    return Abstract(
        id=family.id,
        title=family.title,
        theme=family.family.theme,
        kind=family.kind,
        link=family.link,
        way_in=family.link if family.family.parameters else family.members[0].link,
        gist=gist,
        figure=drawn.figure if drawn else None,
        is_declared=drawn is not None and drawn.declares_objects,
        members=tuple(article.link for article in family.members),
        names=tuple(dict.fromkeys(filter(None, (family.title, *(x.member.name for x in family.members))))),
        links=tuple((link.family, link.operation, evidence) for link, evidence in family.links),
        corrections=tuple(family.corrections()),
        occurrences=tuple(x for article in family.members for x in _occurrences(article)),
        provenance=tuple(dict.fromkeys(x for article in family.members for x in article.linked.provenance)),
        rows=_rows(family),
        obstacle=family.obstacle,
        notation=tuple(definitions(catalog.scope, trees)),
        classified=classified(family),
    )
