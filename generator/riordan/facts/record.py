"""All that is known about one member. It is frozen, and can be stored."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from riordan.formula.core.tree import Node
from riordan.proof.assumptions import Assumptions
from riordan.proof.fact import Fact, NotDetermined, Refuted
from riordan.proof.statements import (
    Counts,
    Equal,
    Growth,
    HasGamma,
    InSubgroup,
    MinimalPolynomial,
    NoPalindrome,
    Numbers,
    OfType,
    Palindrome,
    PseudoInvolution,
    Recurrence,
    Relation,
    Somos,
    SpecialValues,
    Statement,
    TermFormula,
    Theorem,
)
from riordan.series.scalars import Quotient, Scalar

Terms = tuple[Scalar, ...]
Rows = tuple[Terms, ...]


@dataclass(frozen=True)
class Sizes:
    """How much is shown. No statement may be refuted by the terms and rows that stand beside it."""

    terms: int = 20
    rows: int = 12


# What a family shows in general, where each term is several times as long as the one before.
GENERAL_SIZES = Sizes(5, 5)


@dataclass(frozen=True)
class SeriesRecord:
    """The terms of a sequence as they are listed, and what is known of its generating function."""

    terms: Terms
    # The catalog's own formula: a claim, or the definition.
    given: Fact[Equal] | None = None
    # A formula in the member's other series, such as f in g, or B in D.
    in_own_series: Fact[Equal] | None = None
    closed: Fact[Equal] | None = None
    # A formula with no named series.
    radical: Fact[Equal] | None = None
    polynomial: Fact[MinimalPolynomial] | None = None
    recurrence: Fact[Recurrence] | None = None
    growth: Fact[Growth] | None = None
    # What the size budget cut short.
    given_up: Literal["minimal polynomial", "recurrence"] | None = None


@dataclass(frozen=True)
class MomentsRecord:
    """Of a sequence as it is listed; for f, without its first term."""

    hankel: Terms
    sample: tuple[str, ...]
    jacobi: tuple[Terms, Terms] | None
    stieltjes: Terms | None
    somos: Fact[Somos] | None


@dataclass(frozen=True)
class RelatedRecord:
    """A series that the catalog lists with a member, or with two formulas an array."""

    formulas: tuple[Node, ...]
    terms: Terms
    rows: Rows
    sample: tuple[str, ...]


@dataclass(frozen=True)
class Counterexample:
    values: Mapping[str, Scalar]
    cause: str


@dataclass(frozen=True, kw_only=True)
class Record:
    values: Mapping[str, Scalar]
    exponential: bool
    # What every term and entry needs of the symbols.
    assumptions: Assumptions
    # The defining formulas by their keys, and the equation that g solves if it was given by one or by γ.
    definition: Mapping[str, Node]
    equation: Node | None = None
    construction: Fact[Relation] | None = None

    pseudo_involution: Fact[PseudoInvolution] | Refuted
    # Where it is none, that (g, -f) is one: then the array itself is an involution.
    involution: Fact[PseudoInvolution] | None = None
    subgroups: tuple[Fact[InSubgroup], ...] = ()
    darga: Fact[Palindrome] | None = None
    no_palindrome: Fact[NoPalindrome] | None = None
    b_type: Fact[OfType] | None = None
    # What the paper's theorems give for B, and the series that they bring in, such as δ and D.
    b_theorems: tuple[Fact[Equal], ...] = ()
    auxiliary: Mapping[Node, SeriesRecord] = field(default_factory=dict)

    # Formulas for g, f and B, with a proof that needs nothing else.
    theorem: Fact[Theorem] | None = None

    series: Mapping[str, SeriesRecord]
    matrix: Rows = ()
    inverse: Rows = ()
    reduced: Rows = ()
    production: Rows = ()
    square: Rows = ()
    moments: Mapping[str, MomentsRecord] = field(default_factory=dict)
    # The terms that are compared with the OEIS, by sequence.
    samples: Mapping[str, tuple[str, ...]] = field(default_factory=dict)

    # What the catalog says. Identities and relations have the order of the catalog, with None for one
    # that is not about this member or not determined.
    claims: Mapping[str, Fact[Equal | HasGamma | Palindrome | Numbers | Somos]] = field(default_factory=dict)
    identities: tuple[Fact[Equal] | None, ...] = ()
    relations: tuple[Fact[Relation] | None, ...] = ()
    not_determined: tuple[NotDetermined, ...] = ()
    related: Mapping[str, RelatedRecord] = field(default_factory=dict)
    warnings: tuple[str, ...] = ()
    # A sentence on each part that a limit cut short. A record that has one is never cached.
    left_out: tuple[str, ...] = ()

    # An equation that B solves, where it has neither a formula nor a polynomial.
    b_equation: Fact[Equal] | None = None
    # By `entry`, `g`, `f` and `B`.
    term_formulas: Mapping[str, Fact[TermFormula]] = field(default_factory=dict)
    # What its series count, and what the first columns do.
    counts: tuple[Fact[Counts], ...] = ()
    columns: tuple[Fact[Counts], ...] = ()
    special_values: tuple[Fact[SpecialValues], ...] = ()
    # For the statements of a family that fail in general, by their key or their place in the lists.
    counterexamples: Mapping[tuple[str, str | int], Counterexample] = field(default_factory=dict)
    # If the array is an aeration by a symbol, it has no terms. Its facts follow from those of the core.
    core: Record | None = None
    step: Scalar | None = None

    @property
    def all_relations(self) -> list[Fact[Relation]]:
        return list(filter(None, (self.construction, *self.relations)))

    @property
    def said_by_the_catalog(self) -> list[Fact[Statement]]:
        """Its claims, identities and relations, and that a given pair is a pseudo-involution."""
        said: list[Fact[Statement] | None] = [*self.claims.values(), *self.identities, *self.relations]
        if len(self.definition) > 1 and isinstance(self.pseudo_involution, Fact):
            said.append(self.pseudo_involution)
        return list(filter(None, said))

    @property
    def has_symbols(self) -> bool:
        return any(isinstance(value, Quotient) for value in self.values.values())
