"""What the catalog says of a member, put to the test: its claims, identities, relations and objects."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import TypeVar

from flint import fmpq

from riordan.arrays.constructions import near_one
from riordan.arrays.triangle import beta_sequence
from riordan.catalog.model import MEMBER_SERIES, Catalog, Link, Member, Values, Written
from riordan.errors import FalseStatement, InputError, LimitError, RiordanError
from riordan.facts.members.resolve import array_of
from riordan.facts.members.sequences import terms_of
from riordan.facts.search import objects
from riordan.facts.search.subject import Subject, TooFewTerms
from riordan.formula.core.tree import Node, Reference
from riordan.formula.expand.evaluate import lazy
from riordan.formula.write.printer import text
from riordan.omissions import leave_out
from riordan.proof.fact import Fact, NotDetermined, Refuted, holds
from riordan.proof.rules import equality, gamma, moments, numbers
from riordan.proof.statements import Equal, HasGamma, Numbers, Palindrome, Relation, Somos, Statement
from riordan.series.moments import hankel
from riordan.series.scalars import Scalar

S = TypeVar("S", bound=Statement)
Claim = Equal | HasGamma | Palindrome | Numbers | Somos

# The fewest rows, or terms of beta, on which a formula for them is checked.
_FEWEST, _FEWEST_IN_SYMBOLS = 10, 7


class Claims:
    """Each statement ends as a fact, as not determined, or as an error that says where it is false."""

    def __init__(self, subject: Subject, member: Member, proves: bool = True) -> None:
        """A search for a false statement needs no proofs, and only compares terms."""
        self._compare = equality.compare if proves else equality.compare_terms
        self._subject, self._member = subject, member
        self.errors: list[RiordanError] = []
        self.warnings: list[str] = []
        self.not_determined: list[NotDetermined] = []
        self.claims: dict[str, Fact[Claim]] = {}
        claims = member.statements.claims
        # The darga may be that of the claimed γ, so it comes last.
        for key in sorted(claims, key=lambda key: key == "darga"):
            if fact := self._test(claims[key].place, partial(self._claim, key, claims[key])):
                self.claims[key] = fact
        self.claims = {key: self.claims[key] for key in claims if key in self.claims}
        self.identities = [
            self._test(identity.place, partial(self._identity, identity))
            for identity in member.statements.identities
        ]
        self.relations = [
            self._test(link.place, partial(self._relation, link))
            if self._is_about_this_member(link)
            else None
            for link in subject.family.relations
        ]
        self.counts = [
            self._test(declaration.place, partial(objects.declared, subject, declaration))
            for declaration in member.statements.objects
            if not subject.symbolic and declaration.applies_to(member.values)
        ]

    def _is_about_this_member(self, link: Link) -> bool:
        if self._member.general:
            return len(link.when) < len(self._member.values)
        return self._member.listed and link.when.items() <= self._member.values.items()

    @staticmethod
    def expand(catalog: Catalog, key: str, claim: Node, values: Values) -> None:
        """Start on the terms of a claim that names none of the member's own series."""
        if key == "somos":
            return
        series = catalog.scope.bind(claim, values)
        lazy(near_one(series) if key == "gamma" else series).series(2)

    def _test(self, place: str, test: Callable[[], Fact[S] | NotDetermined]) -> Fact[S] | None:
        try:
            with self._subject.at(place):
                outcome = test()
        except (InputError, FalseStatement, LimitError) as error:
            if isinstance(error, LimitError) and not self._member.listed:
                leave_out("a claim of the family", error)
                return None
            # The catalog vouches for its claims at the listed values only.
            if self._member.listed:
                self.errors.append(error)
            elif not self._member.general:
                self.warnings.append(f"a claim of the family is left out at these values: {error}")
            return None
        if isinstance(outcome, NotDetermined):
            self.not_determined.append(outcome)
            self.warnings.append(
                f"{place}: not determined: the given terms are too few to tell if it is true"
            )
            return None
        return outcome

    def _claim(self, key: str, claim: Written) -> Fact[Claim] | NotDetermined:
        said = f"the claim {key} = {text(claim.tree)}"
        if key == "darga":
            return self._darga(claim, said)
        if key == "gamma":
            return self._gamma(claim, said)
        if key == "somos":
            return self._somos(claim)
        if key not in MEMBER_SERIES:
            return self._numbers(Numbers(key, claim.tree), said)
        subject = self._subject
        try:
            # With symbols, f and B are proved later and more cheaply, from what the theorems give.
            test = equality.compare_terms if key in ("f", "B") and subject.symbolic else self._compare
            outcome = test(subject.series(key), subject.bind(claim.tree), subject.reach(key))
        except TooFewTerms:
            return NotDetermined(Equal(Reference(key, ()), claim.tree))
        return _unless_false(outcome, said, f"in {key}", "in the claim")

    def _identity(self, identity: Written) -> Fact[Equal] | NotDetermined:
        try:
            left, right = map(self._subject.bind, identity.tree.children)
        except TooFewTerms:
            return NotDetermined(Equal(*identity.tree.children))
        outcome = self._compare(left, right, self._subject.reach())
        return _unless_false(outcome, f"the identity {text(identity.tree)}", "on the left", "on the right")

    def _relation(self, link: Link) -> Fact[Relation] | NotDetermined:
        subject = self._subject
        if self._member.general and link.when:
            values = {**subject.values, **link.when}
            subject = replace(subject, values=values, array=array_of(subject.catalog, subject.family, values))
        outcome = subject.relation(link, self._compare)
        ours = f"in this {text(outcome.statement.left)}" if isinstance(outcome, Refuted) else ""
        said = f"the relation '{link.operation}' to {link.family}"
        return _unless_false(outcome, said, ours, "in what the relation gives")

    def _gamma(self, claim: Written, said: str) -> Fact[HasGamma] | NotDetermined:
        """Unless a γ defines the family, the claim may be about either kind; the fact says which."""
        subject = self._subject
        formula, usual = subject.bind(claim.tree), subject.gamma_is_exponential
        if lazy(subject.g).series(2).prec < 2:
            return NotDetermined(HasGamma(subject.g, formula, usual))
        if not gamma.has_gamma(subject.g):
            if fact := gamma.gamma_by_its_equation(HasGamma(subject.g, formula, usual), subject.reach()):
                return fact
            raise FalseStatement(f"{said} is false: g'(0) is 0, so g has no γ")
        outcome = self._compare_gamma(HasGamma(subject.g, formula, usual))
        if isinstance(outcome, Refuted) and not subject.family.definition.has_gamma:
            other = self._compare_gamma(HasGamma(subject.g, formula, not usual))
            if isinstance(other, Fact):
                return other
        return _unless_false(outcome, f"{said}, at 1+z,", f"in the γ with {_equation(usual)}", "in the claim")

    def _compare_gamma(self, claim: HasGamma) -> Fact[HasGamma] | Refuted | NotDetermined:
        known = self._subject.gamma
        if known is None or known.statement.exponential != claim.exponential:
            known = gamma.gamma_by_undoing(claim.g, claim.exponential)
        return gamma.compare_gamma(claim, known, self._subject.reach())

    def _darga(self, claim: Written, said: str) -> Fact[Palindrome] | NotDetermined:
        """It is that of the usual γ, or of the other kind if that one is claimed or alone is a formula."""
        subject = self._subject
        claimed = subject.catalog.scope.constant(claim.tree, subject.values)
        usual = subject.palindrome(subject.gamma_is_exponential)
        if usual is None:
            subject.check_limits()
            if subject.too_short:
                return NotDetermined(Numbers("darga", claim.tree))
            cause = "γ is no generalized palindrome" if gamma.has_gamma(subject.g) else "g has no γ"
            raise FalseStatement(f"the claim about the darga is false: {cause}")
        kinds = [
            x.statement.exponential for x in (self.claims.get("gamma"), subject.gamma) if holds(x, HasGamma)
        ]
        for fact in (usual, *map(subject.palindrome, kinds)):
            if fact is not None and fact.statement.darga == claimed:
                return fact
        raise FalseStatement(
            f"{said} is false: the darga is {usual.statement.darga}, and {claimed} in the claim "
            f"(for the γ with {_equation(usual.statement.exponential)})"
        )

    def _somos(self, claim: Written) -> Fact[Somos] | NotDetermined:
        subject = self._subject
        if len(claim.tree.children) != 2:
            raise InputError("the claim somos takes two numbers, as in '1, -1'")
        alpha, beta = (subject.catalog.scope.constant(x, subject.values) for x in claim.tree.children)
        count = _FEWEST_IN_SYMBOLS if subject.symbolic else max(2 * _FEWEST, subject.shown.terms)
        determinants = hankel(terms_of(subject.array, "g", 2 * count - 1))
        outcome = moments.compare_somos(Somos(alpha, beta), determinants)
        if isinstance(outcome, numbers.Mismatch):
            raise FalseStatement(
                f"the Somos rule is false: for n = {outcome.place[0]}, h(n) h(n-4) is {outcome.true}, "
                f"and {outcome.claimed} by the rule"
            )
        return outcome

    def _numbers(self, claim: Numbers, said: str) -> Fact[Numbers] | NotDetermined:
        subject = self._subject

        def claimed(**indices: int) -> Scalar:
            values = {**subject.values, **{name: fmpq(i) for name, i in indices.items()}}
            return subject.catalog.scope.constant(claim.formula, values)

        outcome: Fact[Numbers] | numbers.Mismatch | NotDetermined
        if claim.key == "beta":
            b = lazy(subject.series("B")).series(max(_FEWEST, subject.shown.terms)).coefficients()
            outcome = numbers.compare_sequence(claim, beta_sequence(b), lambda j: claimed(j=j))
        else:
            scaling = "reduced" if claim.key == "reduced" else subject.array.scaling
            rows = subject.array.matrix(max(_FEWEST, subject.shown.rows), scaling)
            outcome = numbers.compare_rows(claim, rows, lambda n, k: claimed(n=n, k=k))
        if isinstance(outcome, numbers.Mismatch):
            place = ("term {}" if claim.key == "beta" else "row {}, column {}").format(*outcome.place)
            raise FalseStatement(
                f"{said} is false: {place} is {outcome.true}, and {outcome.claimed} in the claim"
            )
        return outcome


def _equation(exponential: bool) -> str:
    return "g = exp(z γ(g))" if exponential else "g = 1 + z γ(g)"


def _unless_false(
    outcome: Fact[S] | Refuted | NotDetermined, said: str, left: str, right: str
) -> Fact[S] | NotDetermined:
    if isinstance(outcome, Refuted):
        raise FalseStatement(f"{said} is false: {outcome.where(left, right)}")
    return outcome
