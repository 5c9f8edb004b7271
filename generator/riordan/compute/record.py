"""What is known about one member: plain, frozen and ready to print."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import final

from riordan.algebra.status import Evidence
from riordan.formula import cas
from riordan.formula.latex import latex
from riordan.formula.printer import explicit, text
from riordan.formula.tree import Named, Node, Reference, walk

Numbers = tuple[str, ...]
Table = tuple[Numbers, ...]


@dataclass(frozen=True)
class Sizes:
    terms: int = 20
    rows: int = 12


@final
@dataclass(frozen=True)
class Formula:
    """One tree in every notation. `names` are the series it uses, each with its number of indices."""

    text: str
    explicit: str
    latex: str
    narrow: str
    cas: Mapping[str, str]
    names: tuple[tuple[str, int], ...]
    evidence: Evidence | None = None

    @staticmethod
    def of(tree: Node, evidence: Evidence | None = None, unknown: str = "g") -> Formula:
        nodes = walk(tree, closed=(Named,))
        names = dict.fromkeys((x.name, len(x.indices)) for x in nodes if isinstance(x, Named | Reference))
        plain, wide = text(tree, unknown), latex(tree, unknown)
        narrow = latex(tree, unknown, narrow=True) if len(plain) > 16 else wide
        return Formula(
            plain,
            explicit(tree, unknown=unknown),
            wide,
            narrow,
            cas.syntax(tree, unknown),
            tuple(names),
            evidence,
        )


@dataclass(frozen=True)
class RecurrenceRecord:
    """The sum of coefficients[i](n) a(n-i) is 0 for n ≥ start. A long one has no formula."""

    coefficients: Table
    start: int
    formula: Formula | None
    evidence: Evidence


@dataclass(frozen=True)
class GrowthRecord:
    rate: str
    exact_rate: Formula | None
    sign: int
    constant: str | None
    exponent: str | None
    # Whether the terms are n! times coefficients that grow so.
    factorial: bool
    evidence: Evidence


@dataclass(frozen=True)
class SeriesRecord:
    terms: Numbers
    # Equal formulas in the order to show them: a claim first.
    forms: tuple[Formula, ...] = ()
    claim: Formula | None = None
    closed_form: Formula | None = None
    radical_form: Formula | None = None
    minimal_polynomial: Formula | None = None
    recurrence: RecurrenceRecord | None = None
    growth: GrowthRecord | None = None
    # What the size budget cut short: "minimal polynomial" or "recurrence".
    given_up: str | None = None
    cas: Mapping[str, str] = field(default_factory=dict)

    @property
    def brief(self) -> Formula | None:
        """The one form for a table: the first that stands without the derivation and is worked out."""
        forms = [form for form in self.forms if not {("D", 0), ("E", 0)} & {*form.names}]
        closed = self.closed_form
        if forms and closed in forms and (forms[0].names or "rev(" in forms[0].text):
            unworked = "rev(" in forms[0].text or any(name in ("P", "p", "U") for name, _ in forms[0].names)
            if closed and (unworked or (not closed.names and len(closed.text) < len(forms[0].text))):
                return closed
        return forms[0] if forms else None


@dataclass(frozen=True)
class Step:
    """Prose with $...$ mathematics, and the formulas that it introduces."""

    prose: str
    formulas: tuple[Formula, ...] = ()


@dataclass(frozen=True)
class Subgroup:
    name: str
    k: str | None
    evidence: Evidence


@dataclass(frozen=True)
class RelationRecord:
    operation: str
    family: str
    parameters: Mapping[str, str]
    by: Formula | None
    power: Formula | None
    evidence: Evidence


@dataclass(frozen=True)
class RelatedRecord:
    formulas: tuple[Formula, ...]
    terms: Numbers
    rows: Table


@dataclass(frozen=True)
class Record:
    family: str
    parameters: Mapping[str, str]
    exponential: bool
    definition: tuple[Formula, ...]
    # The equation that g solves, if it was given by one or by γ.
    equation: Formula | None
    # None if it is no pseudo-involution; then `obstacle` says where that fails.
    pseudo_involution: Evidence | None
    obstacle: str
    series: Mapping[str, SeriesRecord]
    matrix: Table
    inverse: Table
    reduced: Table
    production: Table
    subgroups: tuple[Subgroup, ...]
    darga: str | None
    b_type: str | None
    derivation: tuple[Step, ...]
    statements: tuple[Formula, ...]
    relations: tuple[RelationRecord, ...]
    related: Mapping[str, RelatedRecord]
    # The terms that are compared with the OEIS, by sequence.
    samples: Mapping[str, Numbers]
    # The LaTeX of those entries that hold symbols.
    symbolic: Mapping[str, str]
    notes: tuple[str, ...]
