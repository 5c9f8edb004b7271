"""The array under study, with the first facts about it, on which all the others build."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property

from flint import fmpq

from riordan.algebra.elimination.minimal import derived
from riordan.arrays.array import Array
from riordan.arrays.subgroups import bell_exponent
from riordan.catalog.model import MEMBER_SERIES, Catalog, Family, Link, Values
from riordan.errors import InputError, LimitError
from riordan.facts.members.resolve import array_of, blame, bound, linked, target_values
from riordan.facts.record import Sizes
from riordan.facts.search.forms import Search
from riordan.formula.core.construct import mul, named, neg, rev, sub
from riordan.formula.core.tree import Call, Named, Node, Z, has_symbols, symbol_names, walk
from riordan.formula.expand.evaluate import lazy
from riordan.omissions import optional
from riordan.proof.fact import Fact, NotDetermined, Refuted, holds
from riordan.proof.rules import b_function, equality, gamma, group
from riordan.proof.statements import (
    Equal,
    FromPalindrome,
    HasGamma,
    KBell,
    NoPalindrome,
    Palindrome,
    PseudoInvolution,
    Relation,
)

ORDER, SYMBOLIC_ORDER = 32, 7


class TooFewTerms(InputError):
    """A list of terms is too short to tell whether a series exists."""


def _has_no_functions(fact: Fact[HasGamma] | None) -> bool:
    return fact is not None and not any(isinstance(node, Call) for node in walk(fact.statement.gamma))


@dataclass(frozen=True)
class Subject:
    """A family at some values of its parameters, which may be numbers or symbols."""

    catalog: Catalog
    family: Family
    values: Values
    array: Array
    shown: Sizes = field(default_factory=Sizes)
    # Formulas for f and B that the theorem has proved, where the other rules could only check them.
    proved: tuple[Fact[Equal], ...] = ()
    # The limits at which a search stopped. After one of them, that nothing was found shows nothing.
    _limits_met: list[LimitError] = field(default_factory=list, init=False, compare=False)

    @contextmanager
    def _seeking(self, part: str) -> Iterator[None]:
        with optional(part):
            try:
                yield
            except LimitError as error:
                self._limits_met.append(error)
                raise

    def check_limits(self) -> None:
        """Before it is said that γ is no palindrome."""
        if self._limits_met:
            raise self._limits_met[0]

    @contextmanager
    def at(self, place: str) -> Iterator[None]:
        with blame(place, self.family, self.values):
            yield

    @cached_property
    def g(self) -> Named:
        return named("g", self.array.g)

    @cached_property
    def f(self) -> Named:
        return named("f", self.array.f)

    @cached_property
    def symbolic(self) -> bool:
        return has_symbols(mul(self.g, self.f))

    @cached_property
    def order(self) -> int:
        """The fewest terms on which a statement is checked; more if g stays at 1 for long."""
        first = lazy(sub(self.array.g, 1)).leading()
        wait = 0 if first.vanishes else first.low
        return max(SYMBOLIC_ORDER + wait, 2 * wait + 2) if self.symbolic else max(ORDER, 3 * wait)

    def reach(self, name: str = "g") -> int:
        """The terms that a statement about a series must survive, unless it is proved."""
        if name == "B" and self.symbolic:
            # n terms of B take 2n of f, and each term in symbols costs several times the one before.
            return max(self.order // 2 + 1, self.shown.terms)
        return max(self.order, self.shown.terms, self.shown.rows + 1)

    @property
    def array_reach(self) -> int:
        """The same for a statement about the whole array, on which the terms of B rest."""
        return max(self.reach(), 2 * self.shown.terms + 1)

    @cached_property
    def too_short(self) -> bool:
        """Whether so few terms of g or f are known that any pattern in them is chance."""
        return lazy(self.g).series(4).prec < 4 or lazy(self.f).series(5).prec < 5

    def relation(
        self, link: Link, test: equality.Test = equality.compare
    ) -> Fact[Relation] | Refuted | NotDetermined:
        by, power = (
            None if written is None else self.bind(written.tree) for written in (link.by, link.power)
        )
        values = target_values(self.catalog, link, self.values)
        statement = Relation(link.operation, link.family, values, by, power)
        return group.relation(
            statement, self.array, linked(self.catalog, link, self.values), self.reach(), test
        )

    @cached_property
    def construction(self) -> Fact[Relation] | None:
        """How the array is defined from that of another family, if it is."""
        link = self.family.definition.link
        outcome = None if link is None else self.relation(link)
        return outcome if isinstance(outcome, Fact) else None

    @cached_property
    def pseudo_involution(self) -> Fact[PseudoInvolution] | Refuted:
        return group.pseudo_involution(self.array, self.array_reach, self.construction)

    @cached_property
    def involution(self) -> Fact[PseudoInvolution] | None:
        """The square of (g, f) is the identity just when (g, -f) is a pseudo-involution."""
        if isinstance(self.pseudo_involution, Fact) or lazy(self.f).series(2)[1] != -1:
            return None
        outcome = group.pseudo_involution(
            Array(self.array.g, neg(self.array.f), self.array.exponential), self.array_reach
        )
        return outcome if isinstance(outcome, Fact) else None

    @cached_property
    def pair(self) -> Fact[PseudoInvolution] | None:
        """That f is the companion of g, with a B-function."""
        outcome = self.pseudo_involution
        return outcome if isinstance(outcome, Fact) and outcome.statement.b is not None else None

    @cached_property
    def gamma(self) -> Fact[HasGamma] | None:
        """γ as a formula: as given, or where z is a rational function of g, or that times log g."""
        with self._seeking("γ"):
            return self._gamma()
        return None

    def _gamma(self) -> Fact[HasGamma] | None:
        for key in ("gamma", "exp_gamma"):
            if key in self.family.definition.formulas:
                formula = bound(self.catalog, self.family, key, self.values)
                return gamma.defining_gamma(self.g, formula, exponential=key == "exp_gamma")
        if derived(self.g) is not None:
            return gamma.rational_gamma(self.g)
        found = gamma.gamma_by_undoing(self.g, exponential=True)
        if not _has_no_functions(found) and self.symbolic:
            found = self._gamma_of_conjugate() or gamma.gamma_by_parametrization(self.g)
        return found if _has_no_functions(found) else None

    def _gamma_of_conjugate(self) -> Fact[HasGamma] | None:
        link, made = self.family.definition.link, self.construction
        if link is None or made is None or link.operation != "conjugate" or not gamma.has_gamma(self.g):
            return None
        source = self.source(link).gamma
        if source is None or source.statement.exponential:
            return None
        inverse = Search(self.order).forms(equality.definition(rev(made.statement.by or Z))).closed
        p = self.catalog.scope.constant(link.power.tree, self.values) if link.power else fmpq(1)
        return None if inverse is None else gamma.gamma_of_conjugate(self.g, made, source, p, inverse)

    @cached_property
    def any_gamma(self) -> Fact[HasGamma] | None:
        """That one, or else one with roots, exp or log in it."""
        return self.gamma or gamma.gamma_by_undoing(self.g, self.gamma_is_exponential)

    @cached_property
    def gamma_is_exponential(self) -> bool:
        """Which γ is meant where none is named: the defining one, else that of the array's own kind.

        An algebraic g always has the ordinary one, which is algebraic too.
        """
        if self.family.definition.has_gamma:
            return "exp_gamma" in self.family.definition.formulas
        return self.array.exponential and derived(self.g) is None

    @cached_property
    def palindromy(self) -> Fact[Palindrome] | Fact[NoPalindrome] | None:
        """Whether the formula of γ is a palindrome."""
        with self._seeking("whether γ is a palindrome"):
            outcome = None if self.gamma is None else gamma.palindrome(self.gamma, self.array_reach)
            return outcome if isinstance(outcome, Fact) else None
        return None

    @cached_property
    def bell(self) -> Fact[KBell] | None:
        """That f = z g^k."""
        with self._seeking("whether f is z times a power of g"):
            return self._bell()
        return None

    def _bell(self) -> Fact[KBell] | None:
        k = bell_exponent(lazy(self.g).series(self.order), lazy(self.f).series(self.order))
        if k is None or self.too_short:
            return None
        for fact in self.proved:
            if bell := group.as_k_bell(fact, self.g, self.f, k):
                return bell
        if self.pair is None or not self.pair.is_proved or self.palindromy is None:
            return group.k_bell(self.g, self.f, k, self.array_reach)
        # By Theorem 2 it comes down to γ, which is algebraic more often than g is.
        if holds(self.palindromy, Palindrome):
            return gamma.theorem_2_for_palindromes(self.pair, self.palindromy, self.array_reach)
        return None

    def palindrome(self, exponential: bool) -> Fact[Palindrome] | None:
        """That the γ of this kind is a palindrome, from its formula or else from f = z g^k."""
        if self.pair is None or self.bell is None:
            return None
        if holds(self.palindromy, Palindrome) and self.palindromy.statement.exponential == exponential:
            return self.palindromy
        return gamma.theorem_2_converse(self.pair, self.bell, exponential)

    @cached_property
    def delta(self) -> Fact[FromPalindrome]:
        palindrome = self.palindrome(exponential=False)
        if palindrome is None:
            raise self._absent("δ and D exist only where γ is a generalized palindrome")
        return b_function.define_delta(palindrome)

    @cached_property
    def big_d(self) -> Fact[FromPalindrome]:
        return b_function.define_d(self.delta)

    @cached_property
    def epsilon(self) -> Fact[FromPalindrome]:
        palindrome = self.palindrome(exponential=True)
        if palindrome is None or palindrome.statement.gamma is None:
            raise self._absent("ε and E exist only where g = exp(z γ(g)) with a generalized palindrome γ")
        return b_function.define_epsilon(palindrome)

    @cached_property
    def big_e(self) -> Fact[FromPalindrome]:
        return b_function.define_e(self.epsilon)

    def _absent(self, cause: str) -> InputError:
        self.check_limits()
        return TooFewTerms(cause) if self.too_short else InputError(cause)

    def series(self, name: str) -> Node:
        """One of the member's own series, under its name."""
        match name:
            case "B":
                if self.pair is None or self.pair.statement.b is None:
                    raise InputError("only a pseudo-involution with f'(0) = 1 has a B-function")
                return self.pair.statement.b
            case "delta":
                return self.delta.statement.left
            case "D":
                return self.big_d.statement.left
            case "epsilon":
                return self.epsilon.statement.left
            case "E":
                return self.big_e.statement.left
        return named(name, self.array.series(name))

    def bind(self, tree: Node) -> Node:
        """A formula of the catalog, with the member's values and series."""
        scope = self.catalog.scope
        used = [name for name, indices in scope.used([tree]) if name in MEMBER_SERIES and not indices]
        own = {name: self.series(name) for name in used if (name, 0) not in scope.own}
        return scope.bind(tree, self.values, own)

    @cached_property
    def hidden_names(self) -> frozenset[str]:
        """The standard names that mean something else here, so that no formula of ours may use them."""
        return self.catalog.scope.redefined() | {*self.values, *symbol_names(mul(self.g, self.f))}

    @staticmethod
    def linked_to(catalog: Catalog, link: Link, values: Values, shown: Sizes) -> Subject:
        """The other family's array, before the link's operation."""
        family, theirs = catalog.family(link.family), target_values(catalog, link, values)
        return Subject(catalog.home(family.id), family, theirs, array_of(catalog, family, theirs), shown)

    def source(self, link: Link) -> Subject:
        return self.linked_to(self.catalog, link, self.values, self.shown)
