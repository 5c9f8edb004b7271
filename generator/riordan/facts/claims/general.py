"""What only a family has: symbols for its powers, its special values, and values at which a claim fails."""

import signal
import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import replace
from itertools import islice, product

from flint import fmpq

from riordan import limits
from riordan.catalog.model import MEMBER_SERIES, Catalog, Family, Member, Statements, Values
from riordan.errors import FalseStatement, InputError, LimitError
from riordan.facts.claims.stated import Claims
from riordan.facts.members.resolve import array_of, cause_of
from riordan.facts.record import Counterexample, Sizes
from riordan.facts.search.subject import Subject
from riordan.formula.bind.powers import coefficient_at
from riordan.formula.core.tree import Z, symbol_names
from riordan.omissions import optional
from riordan.proof.assumptions import Assumptions, NonZero
from riordan.proof.fact import Fact, Refuted, holds
from riordan.proof.rules import gamma
from riordan.proof.statements import NoPalindrome, SpecialValues
from riordan.series.scalars import NeedsSymbol, Quotient, Scalar, power_of, quotient, symbols

_TRIAL_VALUES = (2, 3, 5, 1, 4, 7, 6, -1, 0, -2, 9, 8, 11)
_MOST_TRIALS = 24
# Special values are sought by fixing up to so many parameters, one after the other.
_DEPTH = 2


class _OutOfTime(BaseException):
    """No search that gives up on an InputError may take this one for its own failure."""


@contextmanager
def within_budget() -> Iterator[None]:
    """No size foretells what algebra in several symbols will cost, so a family has a budget of time too."""
    if not hasattr(signal, "setitimer") or threading.current_thread() is not threading.main_thread():
        yield
        return

    def stop(*_: object) -> None:
        raise _OutOfTime

    before = signal.signal(signal.SIGVTALRM, stop)
    try:
        signal.setitimer(signal.ITIMER_VIRTUAL, max(limits.limit("family-seconds"), 0.001), 1)
        yield
    except _OutOfTime:
        raise limits.exceeded("family-seconds", "the time for the family in general") from None
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, before)


def with_symbols_for_powers(catalog: Catalog, member: Member) -> Member:
    """The member, with a further symbol declared for each power such as 2^k that its formulas need."""
    family, said = catalog.families[member.family], member.statements
    declared = [x.num.context().names() for x in member.values.values() if isinstance(x, Quotient)]
    names, own = list(declared[0]), dict.fromkeys(MEMBER_SERIES, Z)
    while True:
        values = {name: coefficient_at(x, symbols(names)) for name, x in member.values.items()}
        try:
            with _unless_needs_symbol():
                array_of(catalog, family, values)
            for link in family.relations:
                with _unless_needs_symbol():
                    Subject.linked_to(catalog, link, values, Sizes())
                    for written in filter(None, (link.by, link.power)):
                        catalog.scope.bind(written.tree, values, own)
            for key, claim in said.claims.items():
                with _unless_needs_symbol():
                    Claims.expand(catalog, key, claim.tree, values)
        except NeedsSymbol as error:
            if error.symbol in names:
                return member
            names.append(error.symbol)
        else:
            return replace(member, values=values)


@contextmanager
def _unless_needs_symbol() -> Iterator[None]:
    """Other mistakes are reported where the formula is used."""
    try:
        yield
    except NeedsSymbol:
        raise
    except (InputError, LimitError):
        pass


def special_values(subject: Subject) -> tuple[Fact[SpecialValues], ...]:
    """Where a γ that is no palindrome becomes one. There the first term that tells them apart must vanish."""
    known, outcome = subject.gamma, subject.palindromy
    if known is None or not holds(outcome, NoPalindrome):
        return ()
    found: list[Fact[SpecialValues]] = []
    level: list[tuple[dict[str, Scalar], Assumptions]] = [({}, outcome.needs)]
    every = {name: x for name, x in symbols(symbol_names(subject.g) or ["z"]).items() if not power_of(name)}
    for _ in range(_DEPTH):
        earlier, level = level, []
        for fixed, conditions in earlier:
            for name, value in _solutions(conditions):
                with optional("a special value"), suppress(InputError, ZeroDivisionError):
                    values = {x: coefficient_at(y, {**every, name: value}) for x, y in fixed.items()}
                    values[name] = value
                    if any(_lies_in(fact.statement.values, {**every, **values}) for fact in found):
                        continue
                    match gamma.special_values(known, values, subject.reach()):
                        case Refuted() as refuted:
                            level.append((values, refuted.assumptions))
                        case Fact() as fact:
                            found.append(fact)
    return tuple(found)


def _lies_in(case: Mapping[str, Scalar], values: Mapping[str, Scalar]) -> bool:
    with suppress(ZeroDivisionError):
        return all(coefficient_at(value, values) == values[name] for name, value in case.items())
    return False


def _solutions(conditions: Assumptions) -> Iterator[tuple[str, Scalar]]:
    """For each polynomial that is linear in a parameter, the value of that one at which it vanishes."""
    for value in sorted((x.polynomial.value for x in conditions if isinstance(x, NonZero)), key=str):
        p = value.num
        linear = [
            name
            for name, degree in zip(p.context().names(), p.degrees())
            if degree == 1 and not power_of(name)
        ]
        if linear:
            name = min(linear, key=lambda name: p.derivative(name).total_degree())
            yield name, -quotient(p.subs({name: 0}), p.derivative(name))


def counterexample(catalog: Catalog, family: Family, key: tuple[str, str | int]) -> Counterexample | None:
    """Small values, of no listed member, at which a statement of the family is false.

    The key is ("claim", its name), or ("identity", i) or ("relation", i) for a place in those lists.
    """
    # The family is tried with this one statement and no other.
    said, only = Statements(), replace(family, relations=())
    fixed: Values = {}
    match key:
        case "claim", str(name):
            said = Statements(claims={name: family.statements.claims[name]})
        case "identity", int(i):
            said = Statements(identities=(family.statements.identities[i],))
        case "relation", int(i):
            only, fixed = replace(family, relations=(family.relations[i],)), family.relations[i].when
    for values in islice(_trials(family, fixed), _MOST_TRIALS):
        with optional("a trial of a claim at small values"), suppress(InputError):
            subject = Subject(catalog, only, values, array_of(catalog, only, values), Sizes(12, 7))
            for error in Claims(subject, Member(family.id, values, said), proves=False).errors:
                if isinstance(error, FalseStatement):
                    return Counterexample(values, cause_of(error, family, values))
    return None


def _trials(family: Family, fixed: Values) -> Iterator[Values]:
    free = [name for name in family.parameters if name not in fixed]
    listed = [member.values for member in family.members]
    choices = product(range(len(_TRIAL_VALUES) if len(free) < 4 else 3), repeat=len(free))
    for choice in sorted(islice(choices, 3000), key=sum):
        chosen = {**fixed, **{name: fmpq(_TRIAL_VALUES[i]) for name, i in zip(free, choice)}}
        if chosen not in listed:
            yield {name: chosen[name] for name in family.parameters}
