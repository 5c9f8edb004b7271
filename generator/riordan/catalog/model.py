"""A catalog as the layers below it see it. Formulas are parsed, and not yet bound to values."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, final
from urllib.parse import quote

from riordan.catalog.notation import Letters
from riordan.errors import InputError, nearest
from riordan.formula.bind.scope import Scope
from riordan.formula.core.arrays import Instance
from riordan.formula.core.tree import Node, walk
from riordan.series.scalars import Scalar, symbols
from riordan.vocabulary import EXPONENTIAL_PAIR

Values = Mapping[str, Scalar]

# What a claim can be about. The first are series, and formulas may use them by these names.
MEMBER_SERIES = ("g", "f", "B", "A", "Z", "delta", "D", "epsilon", "E")
TRIANGLE_CLAIMS = ("entry", "reduced")
CLAIMS = (*MEMBER_SERIES, "gamma", "darga", *TRIANGLE_CLAIMS, "beta", "somos")
TABULATED_SERIES = ("g", "f", "B", "A", "Z", *EXPONENTIAL_PAIR)
COLUMNS = (
    *("name", "parameters", "definition", "darga", "subgroups", "source"),
    *(f"{series}{part}" for series in TABULATED_SERIES for part in ("", "-terms", "-oeis")),
    *("beta-terms", "oeis"),
)


@final
@dataclass(frozen=True)
class Written:
    """A formula and where it stands. The place is no part of its content."""

    tree: Node
    place: str = field(repr=False)


@dataclass(frozen=True)
class Link:
    """Another family at given values, with g raised to `power`, then conjugated or aerated `by` something."""

    operation: str
    family: str
    parameters: Mapping[str, Written]
    by: Written | None
    power: Written | None
    place: str = field(repr=False)
    when: Values = field(default_factory=dict)


def factor_of(instance: Instance, place: str) -> Link:
    """The link to a family that an expression in arrays names."""
    values = {name: Written(value, place) for name, value in zip(instance.parameters, instance.values)}
    return Link("factor", instance.family, values, None, None, place)


@dataclass(frozen=True)
class Definition:
    """`formulas` has the keys gamma, exp_gamma, equation, g with perhaps f, or B with perhaps g.

    Else there is a `link`, or an `expression` in arrays.
    """

    formulas: Mapping[str, Written]
    link: Link | None
    exponential: bool
    expression: Written | None = None

    @property
    def sources(self) -> tuple[Link, ...]:
        """The families that it is made from."""
        if self.expression is None:
            return (self.link,) if self.link else ()
        tree, place = self.expression.tree, self.expression.place
        return tuple(factor_of(part, place) for part in walk(tree) if isinstance(part, Instance))

    @property
    def has_gamma(self) -> bool:
        return "gamma" in self.formulas or "exp_gamma" in self.formulas


@dataclass(frozen=True)
class Related:
    """A series, or with two formulas a Riordan array, that belongs with a member."""

    key: str
    name: str
    formulas: tuple[Written, ...]
    exponential: bool


@dataclass(frozen=True)
class Citation:
    """An A-number that the catalog names for one of a member's sequences."""

    sequence: str
    number: str
    place: str


@dataclass(frozen=True)
class Declaration:
    """Objects of a kind, and the series that `counts` them. Numbers are still formulas in the parameters."""

    kind: str
    counts: Node
    settings: Mapping[str, Any]
    # For each of some parameters, the values at which it applies.
    when: Mapping[str, tuple[Scalar, ...]]
    place: str = field(repr=False)

    @property
    def formulas(self) -> list[Node]:
        found, waiting = [self.counts], list(self.settings.values())
        for value in waiting:
            if isinstance(value, tuple):
                waiting += value
            elif isinstance(value, Node):
                found.append(value)
        return found

    def applies_to(self, values: Mapping[str, Scalar]) -> bool:
        return all(values[name] in allowed for name, allowed in self.when.items())


@dataclass(frozen=True)
class Statements:
    """What is checked or computed for a member, beyond its definition."""

    claims: Mapping[str, Written] = field(default_factory=dict)
    identities: tuple[Written, ...] = ()
    related: tuple[Related, ...] = ()
    citations: tuple[Citation, ...] = field(default=(), repr=False)
    objects: tuple[Declaration, ...] = ()

    def __or__(self, other: Statements) -> Statements:
        return Statements(
            {**self.claims, **other.claims},
            self.identities + other.identities,
            self.related + other.related,
            self.citations + other.citations,
            self.objects + other.objects,
        )


def member_key(family: str, values: Values) -> str:
    """`k-ary-trees k=3`: how the command line, tables and the lock file name a member."""
    return " ".join([family, *(f"{name}={values[name]}" for name in sorted(values))])


@dataclass(frozen=True)
class Member:
    family: str
    values: Values
    statements: Statements
    name: str = field(default="", repr=False)
    description: str = field(default="", repr=False)
    listed: bool = True
    # The whole family, with each parameter a symbol.
    general: bool = False

    @property
    def key(self) -> str:
        return self.family if self.general else member_key(self.family, self.values)


@dataclass(frozen=True)
class Source:
    reference: str
    at: str


@dataclass(frozen=True)
class Correction:
    at: str
    printed: str
    corrected: str
    why: str


@dataclass(frozen=True)
class Family:
    id: str
    definition: Definition
    place: str
    parameters: tuple[str, ...] = ()
    members: tuple[Member, ...] = ()
    statements: Statements = Statements()
    relations: tuple[Link, ...] = ()
    name: str = ""
    description: str = ""
    tags: tuple[str, ...] = ()
    sources: tuple[Source, ...] = ()
    corrections: tuple[Correction, ...] = ()
    theme: str = ""

    @property
    def links(self) -> tuple[Link, ...]:
        return (*self.definition.sources, *self.relations)

    @property
    def general(self) -> Member:
        """The family as one member. Without parameters, that is the only one it has."""
        if not self.parameters:
            return self.members[0]
        said = Statements(self.statements.claims, self.statements.identities)
        return Member(self.id, symbols(self.parameters), said, listed=False, general=True)

    def member(self, values: Values) -> Member:
        """The member at these values, which need not be among those listed."""
        for name in values:
            if name not in self.parameters:
                raise InputError(f"{self.id} has no parameter '{name}'{nearest(name, self.parameters)}")
        if missing := [name for name in self.parameters if name not in values]:
            example = self.members[-1].key
            raise InputError(f"{self.id} needs a value for {', '.join(missing)}, as in: {example}")
        ordered = {name: values[name] for name in self.parameters}
        said = Statements(self.statements.claims, objects=self.statements.objects)
        unlisted = Member(self.id, ordered, said, listed=False)
        return next((member for member in self.members if member.values == ordered), unlisted)


@dataclass(frozen=True)
class Reference:
    short: str
    authors: str
    title: str
    where: str
    url: str
    doi: str = ""
    arxiv: str = ""
    year: str = ""

    @property
    def dated(self) -> str:
        """Its year, if that is given or can be read from where it appeared."""
        if found := re.search(r"(?<=\()[12][0-9]{3}(?=\))|\b(19|20)[0-9]{2}\b(?!\.[0-9]|[-–])", self.where):
            return self.year or found[0]
        return self.year or (f"20{self.arxiv[:2]}" if self.arxiv[:2].isdigit() else "")

    @property
    def published(self) -> str:
        """Where and when, in words."""
        arxiv = f"arXiv:{self.arxiv}" if self.arxiv not in self.where else ""
        return ", ".join(filter(None, (self.where, arxiv, self.year if self.year not in self.where else "")))

    @property
    def link(self) -> str:
        if self.url or self.doi:
            return self.url or f"https://doi.org/{quote(self.doi, safe='/():;')}"
        return self.arxiv and f"https://arxiv.org/abs/{self.arxiv}"


@dataclass(frozen=True)
class Theme:
    name: str
    description: str = ""


@dataclass(frozen=True)
class Table:
    id: str
    members: tuple[Member, ...]
    columns: tuple[str, ...] = ("name", "g", "f", "B")
    caption: str = ""
    label: str = ""
    style: str = "booktabs"
    concerned: bool = False
    # Whether it measures the line that it is given.
    fit: bool = False


@dataclass(frozen=True)
class Catalog:
    path: Path
    scope: Scope
    families: Mapping[str, Family]
    title: str = "Riordan Atlas"
    references: Mapping[str, Reference] = field(default_factory=dict)
    tables: tuple[Table, ...] = ()
    themes: Mapping[str, Theme] = field(default_factory=dict)
    authors: str = ""
    # Where the site is published, with a slash at the end.
    address: str = ""
    year: str = ""
    notation: Letters = field(default_factory=Letters)
    # The member on the home page, if not the first.
    front: Member | None = None
    # The packaged catalog, if this one refers to it, and where its site is published.
    atlas: Catalog | None = None
    atlas_address: str = ""

    @property
    def lock_path(self) -> Path:
        return self.path.with_name("oeis.lock")

    @property
    def members(self) -> Iterator[Member]:
        return (member for family in self.families.values() for member in family.members)

    @property
    def general_members(self) -> list[Member]:
        return [family.general for family in self.families.values() if family.parameters]

    @property
    def ids(self) -> list[str]:
        """Of its own families, and of the others that it may name."""
        return list(dict.fromkeys([*self.families, *(self.atlas.families if self.atlas else ())]))

    @property
    def names(self) -> set[str]:
        """Of its series, and of the parameters of all those families."""
        parameters = (name for id in self.ids for name in self.family(id).parameters)
        return {*parameters, *(name for name, _ in self.scope.own)}

    def home(self, id: str) -> Catalog:
        """The catalog whose names the formulas of a family use. Our own families go before the atlas's."""
        is_borrowed = id not in self.families and self.atlas is not None and id in self.atlas.families
        return self.atlas if self.atlas and is_borrowed else self

    def family(self, id: str) -> Family:
        if id not in (families := self.home(id).families):
            raise InputError(f"unknown family '{id[:60]}'{nearest(id, self.ids)}")
        return families[id]

    @property
    def borrowed(self) -> list[Family]:
        """The families of the atlas to which its own are linked."""
        ids = dict.fromkeys(link.family for family in self.families.values() for link in family.links)
        return [self.family(id) for id in ids if id not in self.families]
