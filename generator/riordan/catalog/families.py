"""One validated entry of `families` to a `Family`: its members, formulas and prose."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from itertools import product
from math import prod
from typing import TypeVar

from flint import fmpq

from riordan import limits
from riordan.catalog import prose, schema
from riordan.catalog.definitions import KEYS, check_keys, check_parameter, defining_formula
from riordan.catalog.document import Document, Path
from riordan.catalog.model import (
    CLAIMS,
    MEMBER_SERIES,
    TRIANGLE_CLAIMS,
    Citation,
    Correction,
    Definition,
    Family,
    Link,
    Member,
    Related,
    Source,
    Statements,
    Values,
    Written,
    member_key,
)
from riordan.errors import InputError, RiordanError, at, nearest
from riordan.formula.scope import Scope
from riordan.formula.tree import Equation
from riordan.oeis.numbers import a_number
from riordan.series.scalars import Scalar, rational
from riordan.vocabulary import SEQUENCES

T = TypeVar("T")
_NEEDS_BY = ("conjugate", "aerate", "power", "dual")


def check_id(id: str) -> str:
    """Ids become file names, URLs and LaTeX labels."""
    if not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9_-]{0,63}", id):
        raise InputError(
            f"the id '{id[:70]}' is past the limit on ids: up to 64 ASCII letters, digits, - and _, "
            "starting with a letter or digit"
        )
    if re.fullmatch(r"con|prn|aux|nul|(com|lpt)[0-9]", id.lower()):
        raise InputError(f"the id '{id}' cannot be the name of a file on Windows")
    return id


def known(word: str, words: Iterable[str], what: str) -> str:
    if word not in (choices := list(words)):
        raise InputError(f"unknown {what} '{word[:40]}'{nearest(word, choices)}")
    return word


def _values(texts: Sequence[str]) -> list[Scalar]:
    values = []
    for text in (part for text in texts for part in text.split(",")):
        if span := re.fullmatch(r"\s*(-?[0-9]{1,12})\s*\.\.\s*(-?[0-9]{1,12})\s*", text):
            limits.check("members", len(values) + int(span[2]) - int(span[1]), "the number of members")
            values += [fmpq(n) for n in range(int(span[1]), int(span[2]) + 1)]
        else:
            values.append(rational(text))
    if not values:
        raise InputError("a parameter needs at least one value")
    if any(len(str(value)) > 20 for value in values):
        raise InputError("a value is past the limit of 20 characters: it becomes part of a file name")
    return values


class Reader:
    """Reads the parts under one path of the document, noting each mistake and going on."""

    def __init__(self, document: Document, path: Path) -> None:
        self.document, self.path = document, path

    def place(self, *path: str | int) -> str:
        return self.document.place((*self.path, *path))

    def attempt(self, path: Path | None, read: Callable[..., T], *arguments: object) -> T | None:
        """`read(*arguments)`, or None after a mistake. Without a path, the mistake names its own place."""
        try:
            return read(*arguments)
        except RiordanError as error:
            self.document.problems.append(error if path is None else InputError(f"{self.place(*path)}: {error}"))
            return None

    def prose(self, text: str, *path: str | int) -> str:
        return self.attempt(path, prose.checked, text) or ""


class FamilyReader(Reader):
    def __init__(self, document: Document, path: Path, entry: schema.Family, scope: Scope) -> None:
        super().__init__(document, path)
        self.entry, self.scope = entry, scope
        grids = [*entry.parameters, *(member.parameters for member in entry.members)]
        self.parameters = tuple(grids[0]) if grids else ()

    def formula(self, text: str, *path: str | int, symbols: str = "", series: Sequence[str] = ()) -> Written | None:
        tree = self.attempt(path, self.scope.parse, text, [*self.parameters, *symbols], series)
        return tree and Written(tree, self.place(*path))

    def read(self, references: Iterable[str], excused: bool) -> Family | None:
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
        words = {
            "name": self.prose(entry.name, "name").replace("\n", " ") or entry.id,
            "description": self.prose(entry.description, "description"),
        }
        sources = (Source(x.ref, self.prose(x.at, "sources", i)) for i, x in enumerate(entry.sources))
        corrections = (
            Correction(*(self.prose(text, "corrections", i) for text in (x.at, x.printed, x.corrected, x.why)))
            for i, x in enumerate(entry.corrections)
        )
        tags = tuple(dict.fromkeys(" ".join(t.split()) for text in entry.tags for t in text.split(",") if t.strip()))
        described = (tags, tuple(sources), tuple(corrections))
        if not (id and members and definition and all(names)):
            return None
        links = tuple(filter(None, relations))
        return Family(id, definition, self.place(), self.parameters, members, statements, links, *words.values(), *described)

    def definition(self, excused: bool) -> Definition | None:
        given = {key: value for key in KEYS if (value := getattr(self.entry, key)) is not None}
        before = len(self.document.problems)
        if given or not excused:
            self.attempt((), check_keys, given, {key: f"'{key}'" for key in KEYS})
        formulas, link = {}, None
        for key, value in given.items():
            if not isinstance(value, str):
                link = self.link(key, value, key)
            elif found := self.attempt(None, defining_formula, key, value, self.place(key), self.scope, self.parameters):
                formulas[key] = found
        if len(self.document.problems) > before or not given:
            return None
        kind = self.entry.kind or ("exponential" if "exp_gamma" in given else "ordinary")
        return Definition(formulas, link, kind == "exponential")

    def link(self, operation: str, entry: schema.Construction, *path: str | int) -> Link | None:
        before = len(self.document.problems)
        if (entry.by is None) == (operation in _NEEDS_BY):
            cause = "needs the key 'by'" if entry.by is None else "takes no 'by'"
            self.document.problems.append(InputError(f"{self.place(*path)}: {operation} {cause}"))
        by, power = (
            None if text is None else self.formula(text, *path, key)
            for key, text in (("by", entry.by), ("power", entry.power))
        )
        values = {k: found for k, text in entry.parameters.items() if (found := self.formula(text, *path, "parameters", k))}
        when = {}
        for name, text in entry.when.items() if isinstance(entry, schema.Relation) else ():
            self.attempt((*path, "when"), known, name, self.parameters, "parameter")
            when[name] = self.attempt((*path, "when"), rational, text)
        link = Link(operation, entry.family, values, by, power, self.place(*path), when)
        return link if len(self.document.problems) == before else None

    def grid(self, grid: dict[str, list[str]], place: str) -> list[Values]:
        with at(place):
            if set(grid) != set(self.parameters):
                raise InputError(f"give a value for each parameter and for no other: {', '.join(self.parameters) or 'there are none'}")
            axes = [_values(grid[name]) for name in self.parameters]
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
                    Member(id, values, shared | self.statements(entry, "members", i, earlier=len(shared.related))),
                    name=self.prose(entry.name, "members", i, "name").replace("\n", " "),
                    description=self.prose(entry.description, "members", i, "description"),
                )
        return tuple(members.values())

    def statements(self, entry: schema.Statements, *path: str | int, earlier: int = 0) -> Statements:
        claims, identities, related, citations = {}, [], [], []

        def cite(sequence: str, numbers: list[str], *where: str | int) -> None:
            for text in (part for text in numbers for part in text.replace(",", " ").split()):
                if number := self.attempt((*path, *where), a_number, text):
                    citations.append(Citation(sequence, number, self.place(*path, *where)))

        for key, text in entry.claims.items():
            symbols = "nk" if key in TRIANGLE_CLAIMS else "j" if key == "beta" else ""
            if self.attempt((*path, "claims", key), known, key, CLAIMS, "claim") and (
                claim := self.formula(text, *path, "claims", key, symbols=symbols, series=MEMBER_SERIES)
            ):
                claims[key] = claim
        for i, text in enumerate(entry.identities):
            identity = self.formula(text, *path, "identities", i, series=MEMBER_SERIES)
            if identity and not isinstance(identity.tree, Equation):
                self.document.problems.append(InputError(f"{identity.place}: an identity needs an = sign"))
            elif identity:
                identities.append(identity)
        for key, numbers in entry.oeis.items():
            if self.attempt((*path, "oeis", key), known, key, SEQUENCES, "sequence"):
                cite(key, numbers, "oeis", key)
        for i, item in enumerate(entry.related):
            where, key = (*path, "related", i), f"related_{earlier + i + 1}"
            texts = {k: text for k in ("formula", "g", "f") if (text := getattr(item, k)) is not None}
            formulas = [self.formula(text, *where, k, series=MEMBER_SERIES) for k, text in texts.items()]
            if set(texts) not in ({"formula"}, {"g", "f"}):
                self.document.problems.append(InputError(f"{self.place(*where)}: give 'formula', or 'g' and 'f'"))
            elif all(formulas):
                name = self.prose(item.name, *where, "name")
                related.append(Related(key, name, tuple(filter(None, formulas)), item.kind == "exponential"))
                cite(key, item.oeis, "related", i, "oeis")
        return Statements(claims, tuple(identities), tuple(related), tuple(citations))
