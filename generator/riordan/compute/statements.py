"""What the catalog says of a member, verified: its claims, identities, relations and related series."""

from collections.abc import Callable
from functools import partial

from riordan.algebra.forms import Form
from riordan.algebra.status import PROVED, Evidence
from riordan.arrays.array import Array
from riordan.catalog.model import Link, Member, Related, Written
from riordan.compute import sequences, verify
from riordan.compute.notation import Numerals, equation, left_side
from riordan.compute.record import Formula, Numbers, RelatedRecord, RelationRecord, Sizes
from riordan.compute.resolve import target_values
from riordan.compute.subject import Subject
from riordan.errors import RiordanError

# These claims are shown with their series, and the darga with the subgroups.
_SHOWN_ELSEWHERE = ("g", "f", "B", "A", "Z", "darga")
_RELATED_ROWS = 7


class Verified:
    def __init__(self, subject: Subject, member: Member, sizes: Sizes, numerals: Numerals) -> None:
        self._subject, self._member, self._sizes, self._numerals = subject, member, sizes, numerals
        self.errors: list[RiordanError] = []
        self.notes: list[str] = []
        self.claims: dict[str, Form] = {}
        self.formulas: list[Formula] = []
        self.relations: list[RelationRecord] = []
        self.related: dict[str, RelatedRecord] = {}
        self.samples: dict[str, Numbers] = {}
        said, family = member.statements, subject.family
        for key, claim in said.claims.items():
            self._attempt(partial(self._claim, key, claim))
        for identity in said.identities:
            self._attempt(partial(self._identity, identity))
        if family.definition.link:
            self._relation(family.definition.link, PROVED)
        for link in family.relations if member.listed else ():
            if link.when.items() <= member.values.items():
                self._attempt(partial(self._relation, link))
        for item in said.related:
            self._attempt(partial(self._related, item))

    def _attempt(self, check: Callable[[], None]) -> None:
        try:
            check()
        except RiordanError as error:
            # The catalog vouches for its claims at the listed values only.
            if self._member.listed:
                self.errors.append(error)
            else:
                self.notes.append(f"a claim of the family is left out at these values: {error}")

    def _claim(self, key: str, claim: Written) -> None:
        tree, evidence = verify.check_claim(self._subject, key, claim)
        self.claims[key] = Form(tree, evidence)
        if key not in _SHOWN_ELSEWHERE:
            self.formulas.append(equation(left_side(key), tree, evidence=evidence))

    def _identity(self, identity: Written) -> None:
        self.formulas.append(Formula.of(*verify.check_identity(self._subject, identity)))

    def _relation(self, link: Link, evidence: Evidence | None = None) -> None:
        subject = self._subject
        evidence = evidence or verify.check_relation(subject, link)
        values = self._numerals.values(target_values(subject.catalog, link, subject.values))
        by, power = (written and Formula.of(subject.bind(written.tree)) for written in (link.by, link.power))
        self.relations.append(RelationRecord(link.operation, link.family, values, by, power, evidence))

    def _related(self, item: Related) -> None:
        with self._subject.at(item.formulas[0].place):
            trees = [self._subject.bind(written.tree) for written in item.formulas]
            if len(trees) == 1:
                terms, rows = partial(sequences.coefficients, trees[0], exponential=item.exponential), []
            else:
                array = Array(trees[0], trees[1], item.exponential)
                terms, rows = partial(sequences.by_rows, array), array.matrix(_RELATED_ROWS)
            listed = self._numerals.listed(terms(self._sizes.terms))
            self.related[item.key] = RelatedRecord(
                tuple(map(Formula.of, trees)), listed, self._numerals.table(rows)
            )
            self.samples[item.key] = sequences.sample(terms)
