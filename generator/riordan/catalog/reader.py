"""A whole catalog from its text, with all of its mistakes found in one pass."""

import re
from collections.abc import Mapping
from dataclasses import replace
from graphlib import CycleError, TopologicalSorter
from pathlib import Path
from typing import Any, TypeVar

from riordan import limits
from riordan.catalog import schema, selection
from riordan.catalog.definitions import KEYS, check_name, check_parameter
from riordan.catalog.document import Document
from riordan.catalog.families import FamilyReader
from riordan.catalog.model import Catalog, Family, Link, Table, Theme
from riordan.catalog.notation import Letters, check_distinct, read_letters
from riordan.catalog.parts import Reader, check_id, known
from riordan.catalog.references import identifier, read_reference
from riordan.catalog.validation import validate, without_blanks
from riordan.errors import InputError, RiordanError, at
from riordan.formula.bind.scope import Definition, Key, Scope
from riordan.formula.core import tree
from riordan.formula.expand.evaluate import lazy

T = TypeVar("T")


def _circles(needs: Mapping[T, list[T]]) -> list[list[T]]:
    """Circles of definitions; without them the rest has none."""
    left, found = dict(needs), list[list[T]]()
    while True:
        try:
            TopologicalSorter(left).prepare()
            return found
        except CycleError as error:
            found.append(error.args[1][::-1])
            left = {key: value for key, value in left.items() if key not in found[-1]}


def _definition(name: str, entry: schema.Series, scope: Scope) -> Definition:
    check_name(name, "a series", ("g", "f", "y"))
    indices = tuple(map(check_parameter, selection.words_of(entry.index)))
    if (entry.equation is None) == (entry.formula is None):
        raise InputError(f"the series {name} needs either 'equation' or 'formula'")
    parsed = scope.parse(entry.equation or entry.formula or "", indices, [name])
    if entry.equation is not None and not isinstance(parsed, tree.Equation):
        parsed = tree.Equation(parsed, tree.ZERO)
    return Definition(
        name, indices, parsed, None if entry.start is None else scope.parse(entry.start, indices)
    )


def _read_scope(document: Document, entries: dict[str, Any], atlas: Catalog | None) -> Scope:
    reader, models = Reader(document, ("series",)), {}
    for name, data in entries.items():
        data = {"formula": data} if isinstance(data, str) else data
        if model := validate(schema.Series, data, document, ("series", name)):
            models[name, len(selection.words_of(model.index))] = model
    borrowed = {key: x for key, x in atlas.scope.own.items() if key[0] not in entries} if atlas else {}
    faulty = [(name, 0) for name in entries if all(name != key[0] for key in models)]
    scope = Scope([*models, *faulty, *borrowed])
    scope.own |= borrowed
    for key, model in models.items():
        where = (key[0], "equation" if model.equation else "formula")
        if definition := reader.attempt(where, _definition, key[0], model, scope):
            scope.own[key] = definition
    needs: dict[Key, list[Key]] = {}
    for key, definition in scope.own.items():
        unknown = key[0] if isinstance(definition.tree, tree.Equation) else None
        needs[key] = [used for used in scope.used([definition.tree]) if used[0] != unknown]
    for circle in _circles(needs):
        names = " → ".join(name for name, _ in circle)
        document.problems.append(InputError(f"{reader.place(circle[0][0])}: circular definition: {names}"))
        for key in circle:
            scope.own.pop(key, None)
    for name, count in list(scope.own):
        if count == 0 and not reader.attempt((name,), lambda n: lazy(scope.named(n)).series(4), name):
            del scope.own[name, count]
    scope.broken = {name for name in entries if all(name != key[0] for key in scope.own)}
    return scope


def _check_link(link: Link, family: Family, families: Mapping[str, Family], ids: list[str]) -> bool:
    with at(link.place):
        if known(link.family, ids, "family") not in families:
            return False
        other = families[link.family]
        for name in link.parameters:
            known(name, other.parameters, f"parameter of {other.id}")
        for name in other.parameters:
            if name not in link.parameters and name not in family.parameters:
                raise InputError(f"{other.id} needs a value for its parameter {name}")
        if not any(link.when.items() <= member.values.items() for member in family.members):
            raise InputError("no member has the values under 'when'")
    return True


def _check_names(link: Link, atlas: Catalog, scope: Scope) -> bool:
    """A page could not tell the atlas's series from others of the same names."""
    family = atlas.families[link.family]
    formulas = (*family.definition.formulas.values(), *(x.by for x in family.definition.sources))
    used = {name for name, _ in atlas.scope.used(x.tree for x in formulas if x)}
    if both := sorted(used & scope.redefined()):
        raise InputError(
            f"{link.place}: the atlas's family {family.id} uses the standard series {both[0]}, "
            "to which this catalog gives another meaning; rename yours"
        )
    return all(_check_names(replace(x, place=link.place), atlas, scope) for x in family.definition.sources)


def _connect(
    document: Document,
    families: dict[str, Family],
    ids: list[str],
    kinds: set[str],
    borrowed: dict[str, Family],
) -> None:
    """Check the links between families, and drop the families that cannot be built."""
    reader = Reader(document, ())
    needs = {id: [link.family for link in f.definition.sources] for id, f in families.items()}
    for circle in _circles(needs):
        document.problems.append(
            InputError(f"{families[circle[0]].place}: circular definition: {' → '.join(circle)}")
        )
        needs = {id: needed for id, needed in needs.items() if id not in circle}
    usable, ids = dict(borrowed), [*ids, *borrowed]
    for id in TopologicalSorter(needs).static_order():
        if id in needs:
            family, sources = families[id], families[id].definition.sources
            if all(reader.attempt(None, _check_link, link, family, usable, ids) for link in sources):
                if sources and id not in kinds and not family.definition.exponential:
                    exponential = usable[sources[0].family].definition.exponential
                    family = replace(family, definition=replace(family.definition, exponential=exponential))
                usable[id] = family
    for id in list(families):
        if (found := usable.get(id)) is None:
            del families[id]
        else:
            good = [x for x in found.relations if reader.attempt(None, _check_link, x, found, usable, ids)]
            families[id] = replace(found, relations=tuple(good))


def _read_families(
    document: Document, entries: list[Any], scope: Scope, top: schema.Catalog, atlas: Catalog | None
) -> dict[str, Family]:
    families: dict[str, Family] = {}
    places: dict[str, str] = {}
    ids, kinds, count = [], set(), 0
    written = [data["id"] for data in entries if isinstance(data, dict) and isinstance(data.get("id"), str)]
    borrowed = {id: x for id, x in atlas.families.items() if id not in written} if atlas else {}
    references = [*top.references, *(atlas.references if atlas else ())]
    for i, data in enumerate(entries):
        path, before = ("families", i), len(document.problems)
        entry = validate(schema.Family, data, document, path)
        excused = len(document.problems) > before
        family = entry and FamilyReader(document, path, entry, scope, [*written, *borrowed]).read(
            references, top.themes, excused
        )
        if isinstance(data, dict) and isinstance(id := data.get("id"), str):
            place = document.place((*path, "id"))
            # Two ids that differ only in case would share a file on some systems.
            if id.lower() in places:
                document.problems.append(
                    InputError(f"{place}: the id '{id}' is repeated from {places[id.lower()]}")
                )
                continue
            places[id.lower()] = place
            ids.append(id)
        if entry and family:
            families[family.id] = family
            kinds |= {family.id} if entry.kind else set()
            with at(family.place):
                limits.check("members", count := count + len(family.members), "the number of members")
    _connect(document, families, ids, kinds, borrowed)
    for link in (link for family in families.values() for link in family.links if link.family in borrowed):
        Reader(document, ()).attempt(None, _check_names, link, atlas, scope)
    return families


def _table(reader: Reader, i: int, entry: schema.Table, catalog: Catalog, others: list[Table]) -> Table:
    if any(other.id.lower() == entry.id.lower() for other in others):
        raise InputError(f"the id '{entry.id}' is repeated")
    members = selection.select_all(catalog, entry.members)
    return Table(
        check_id(entry.id),
        tuple(members or catalog.members),
        selection.columns(entry.columns),
        reader.prose(entry.caption, i, "caption"),
        selection.check_label(entry.label or f"tab:{entry.id}"),
        entry.style,
        entry.concerned,
        entry.fit,
    )


def _check_version(document: Document, data: Any) -> None:
    if not isinstance(data, dict):
        raise InputError(
            f"{document.file}:1: a catalog is a mapping with the key 'families'; try `riordan init`"
        )
    version = str(data.get("version", schema.VERSION))
    if not re.fullmatch(rf"{schema.VERSION}(\.0)?", version):
        later = re.fullmatch(r"[0-9]{1,9}(\.[0-9]+)?", version) and float(version) > schema.VERSION
        cause = "is later than this release reads; upgrade riordan-atlas" if later else "is unknown"
        raise InputError(
            f"{document.place(('version',))}: the catalog's version {version[:20]} {cause} "
            f"(this release reads version {schema.VERSION})"
        )


def _settings(reader: Reader, top: schema.Catalog, catalog: Catalog) -> Catalog:
    """The catalog with those of its keys that need no entry of their own."""

    def letters() -> Letters:
        return check_distinct(read_letters(top.notation.items(), catalog.names))

    def address(key: str) -> str:
        return reader.attempt((key,), selection.check_address, getattr(top, key).strip()) or ""

    front = None
    if top.front and not reader.document.problems:
        front = reader.attempt(("front",), selection.select, replace(catalog, atlas=None), top.front)
    return replace(
        catalog,
        title=reader.prose(top.title, "title"),
        authors=reader.prose(top.authors, "authors"),
        address=address("address"),
        atlas_address=address("atlas_address"),
        year=reader.attempt(("year",), identifier, "year", top.year) or "",
        notation=reader.attempt(("notation",), letters) or Letters(),
        front=front[0] if front else None,
    )


def _is_a_family(document: Document, item: Any, i: int) -> bool:
    """One that was appended to a file whose last key is `tables`."""
    if not isinstance(item, dict) or not item.keys() & set(KEYS):
        return False
    cause = "this is a family, but it stands under 'tables'; move it up, to the end of 'families'"
    document.problems.append(InputError(f"{document.place(('tables', i))}: {cause}"))
    return True


def read(text: str, path: Path, atlas: Catalog | None = None) -> tuple[Catalog, list[RiordanError]]:
    """The catalog without its faulty parts, and the mistakes in those. It may refer to the `atlas`."""
    document = Document(text, str(path))
    data = without_blanks(document.data)
    _check_version(document, data)
    # The entries are validated one by one, so that a mistake in one hides none in another.
    shapes = {"series": dict, "families": list, "tables": list}
    parts = {key: data[key] for key, shape in shapes.items() if isinstance(data.get(key), shape)}
    top = validate(schema.Catalog, data | {key: type(part)() for key, part in parts.items()}, document, ())
    top = top or schema.Catalog(families=[])
    if parts.get("families") == []:
        document.problems.append(InputError(f"{document.place(('families',))}: the catalog has no family"))
    scope = _read_scope(document, parts.get("series", {}), atlas)
    families = _read_families(document, parts.get("families", []), scope, top, atlas)
    whole = not document.problems
    reader = Reader(document, ("references",))
    references = {
        key: found
        for key, entry in top.references.items()
        if (found := reader.attempt((key,), read_reference, reader, key, entry))
    }
    cited = {source.reference for family in families.values() for source in family.sources} - {
        *top.references
    }
    references |= {key: x for key, x in atlas.references.items() if key in cited} if atlas else {}
    reader = Reader(document, ("themes",))
    themes = {
        key: Theme(
            reader.prose(x.name, key).replace("\n", " "), reader.prose(x.description, key, "description")
        )
        for key, x in top.themes.items()
        if reader.attempt((key,), check_id, key)
    }
    catalog = Catalog(path, scope, families, references=references, themes=themes, atlas=atlas)
    catalog = _settings(Reader(document, ()), top, catalog)
    reader, tables = Reader(document, ("tables",)), list[Table]()
    for i, item in enumerate(parts.get("tables", [])):
        if _is_a_family(document, item, i):
            continue
        entry = validate(schema.Table, item, document, ("tables", i))
        # A table of a family with a mistake would only repeat that mistake.
        if entry and (whole or not entry.members or all(map(families.__contains__, _ids(entry)))):
            tables += filter(None, [reader.attempt((i,), _table, reader, i, entry, catalog, tables)])
    return replace(catalog, tables=tuple(tables)), document.problems


def _ids(entry: schema.Table) -> list[str]:
    return [text.strip().removeprefix("family:").partition(" ")[0] for text in entry.members]
