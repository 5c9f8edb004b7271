"""The families of the atlas that a catalog refers to, for a site that knows no address of the atlas."""

from collections.abc import Iterator

from riordan.article.document import Block, Section, Verbatim, as_prose, say
from riordan.article.sections.definition import definition
from riordan.article.sections.relations import RELATIONS
from riordan.article.wording.glossary import glossary
from riordan.article.wording.notation import Notation
from riordan.catalog.model import Catalog, Family


def _about(atlas: Catalog, family: Family) -> Iterator[Block]:
    if family.description:
        yield say(family.description)
    if formulas := {key: x.tree for key, x in family.definition.formulas.items()}:
        defined = as_prose(definition(Notation(frozenset(family.parameters)), formulas))
        yield from defined
        if names := glossary(atlas.scope, defined):
            yield say(*names)
    for link in family.definition.sources[:1]:
        yield say(f"It is {RELATIONS[link.operation]} ", atlas.family(link.family).name, ".")
    yield say("For its theorem, run ", Verbatim(f"riordan show {family.id} --all", "command"), ".")


def borrowed_sections(catalog: Catalog) -> list[Section]:
    return [Section(x.id, x.name, tuple(_about(catalog.home(x.id), x))) for x in catalog.borrowed]
