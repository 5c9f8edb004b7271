"""One validated entry of `families` to a `Family`: its members, formulas and prose."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import product
from math import prod

from riordan import limits
from riordan.catalog import schema
from riordan.catalog.definitions import KEYS, check_keys, check_parameter, defining_formula, read_array
from riordan.catalog.document import Document, Path
from riordan.catalog.model import (
    Correction,
    Definition,
    Family,
    Link,
    Member,
    Source,
    Statements,
    Values,
    member_key,
)
from riordan.catalog.parts import check_id, grid_values, known
from riordan.catalog.statements import StatementReader
from riordan.errors import InputError, at
from riordan.formula.bind.scope import Scope
from riordan.formula.core.arrays import has_exponential_pair
from riordan.series.scalars import rational

_NEEDS_BY = ("conjugate", "aerate", "power", "dual")


class FamilyReader(StatementReader):
    def __init__(
        self, document: Document, path: Path, entry: schema.Family, scope: Scope, ids: list[str]
    ) -> None:
        grids: list[Iterable[str]] = [*entry.parameters, *(member.parameters for member in entry.members)]
        super().__init__(document, path, scope, tuple(grids[0]) if grids else ())
        self.entry, self.ids = entry, ids

    def read(self, references: Iterable[str], themes: Iterable[str], excused: bool) -> Family | None:
        """None if it cannot be computed. If it is `excused`, a misspelt key explains a missing definition."""
        entry = self.entry
        id = self.attempt(("id",), check_id, entry.id)
        names = [self.attempt(("parameters",), check_parameter, name) for name in self.parameters]
        statements = self.statements(entry)
        members = self.attempt(None, self.members, statements)
        definition = self.definition(excused)
        relations = [self.link(x.operation, x, "relations", i) for i, x in enumerate(entry.relations)]
        for i, source in enumerate(entry.sources):
            if source.ref:
                self.attempt(("sources", i), known, source.ref, references, "reference")
        if entry.theme:
            self.attempt(("theme",), known, entry.theme, themes, "theme")
        name = self.prose(entry.name, "name").replace("\n", " ") or entry.id
        description = self.prose(entry.description, "description")
        sources = [Source(x.ref, self.prose(x.at, "sources", i)) for i, x in enumerate(entry.sources)]
        corrections = [
            Correction(
                *(self.prose(text, "corrections", i) for text in (x.at, x.printed, x.corrected, x.why))
            )
            for i, x in enumerate(entry.corrections)
        ]
        tags = (" ".join(tag.split()) for text in entry.tags for tag in text.split(","))
        if not (id and members and definition and all(names)):
            return None
        return Family(
            id,
            definition,
            self.place(),
            self.parameters,
            members,
            statements,
            tuple(filter(None, relations)),
            name,
            description,
            tuple(dict.fromkeys(filter(None, tags))),
            tuple(sources),
            tuple(corrections),
            entry.theme,
        )

    def definition(self, excused: bool) -> Definition | None:
        given = {key: value for key in KEYS if (value := getattr(self.entry, key)) is not None}
        before = len(self.document.problems)
        if given or not excused:
            self.attempt((), check_keys, given, {key: f"'{key}'" for key in KEYS})
        formulas, link, expression = {}, None, None
        for key, value in given.items():
            if not isinstance(value, str):
                link = self.link(key, value, key)
            elif key == "array":
                arguments = (value, self.scope, self.parameters, self.ids, self.place(key))
                expression = self.attempt((key,), read_array, *arguments)
            elif found := self.attempt(
                None,
                defining_formula,
                key,
                value,
                self.place(key),
                self.scope,
                self.parameters,
                self.entry.kind == "exponential",
            ):
                formulas[key] = found
        if len(self.document.problems) > before or not given:
            return None
        is_exponential = "exp_gamma" in given or (
            expression is not None and has_exponential_pair(expression.tree)
        )
        kind = self.entry.kind or ("exponential" if is_exponential else "ordinary")
        return Definition(formulas, link, kind == "exponential", expression)

    def link(self, operation: str, entry: schema.Construction, *path: str | int) -> Link | None:
        before = len(self.document.problems)
        if (entry.by is None) == (operation in _NEEDS_BY):
            cause = "needs the key 'by'" if entry.by is None else "takes no 'by'"
            self.document.problems.append(InputError(f"{self.place(*path)}: {operation} {cause}"))
        by, power = (
            None if text is None else self.formula(text, *path, key)
            for key, text in (("by", entry.by), ("power", entry.power))
        )
        values = {
            k: found
            for k, text in entry.parameters.items()
            if (found := self.formula(text, *path, "parameters", k))
        }
        when = {}
        for name, text in entry.when.items() if isinstance(entry, schema.Relation) else ():
            self.attempt((*path, "when"), known, name, self.parameters, "parameter")
            when[name] = self.attempt((*path, "when"), rational, text)
        link = Link(operation, entry.family, values, by, power, self.place(*path), when)
        return link if len(self.document.problems) == before else None

    def grid(self, grid: dict[str, list[str]], place: str) -> list[Values]:
        with at(place):
            if set(grid) != set(self.parameters):
                raise InputError(
                    f"give a value for just these parameters: {', '.join(self.parameters) or 'none'}"
                )
            axes = [grid_values(grid[name]) for name in self.parameters]
            limits.check("members", prod(map(len, axes)), "the number of members")
        return [dict(zip(self.parameters, values)) for values in product(*axes)]

    def members(self, shared: Statements) -> tuple[Member, ...]:
        id, members = self.entry.id, dict[str, Member]()
        for i, grid in enumerate(self.entry.parameters if self.parameters else [{}]):
            for values in self.grid(grid, self.place("parameters", i)):
                members[member_key(id, values)] = Member(id, values, shared)
            with at(self.place("parameters")):
                limits.check("members", len(members), "the number of members")
        annotated = set()
        for i, entry in enumerate(self.entry.members):
            place = self.place("members", i)
            for values in self.grid({name: [text] for name, text in entry.parameters.items()}, place)[:1]:
                if (key := member_key(id, values)) in annotated:
                    raise InputError(f"{place}: the member {key} is repeated")
                annotated.add(key)
                members[key] = replace(
                    Member(
                        id, values, shared | self.statements(entry, "members", i, earlier=len(shared.related))
                    ),
                    name=self.prose(entry.name, "members", i, "name").replace("\n", " "),
                    description=self.prose(entry.description, "members", i, "description"),
                )
        return tuple(members.values())
