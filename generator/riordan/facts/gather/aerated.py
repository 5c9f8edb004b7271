"""The record of an aeration by a symbol, which has formulas and no terms."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

from riordan.algebra.gamma.aeration import NoAeration, deaerated, symbolic_steps, without_shift
from riordan.catalog.model import Catalog, Definition, Family, Link, Member, Values, Written
from riordan.errors import InputError
from riordan.facts.members.resolve import array_of, bound
from riordan.facts.record import Record, SeriesRecord, Sizes
from riordan.facts.search.subject import Subject
from riordan.facts.search.theorem import Candidates, find_theorem
from riordan.formula.core.construct import mul
from riordan.formula.core.tree import Named, Node, Reference, symbol_names, walk
from riordan.formula.write.printer import text
from riordan.omissions import optional
from riordan.proof.fact import Fact, derivation, holds
from riordan.proof.rules import equality
from riordan.proof.rules.aeration import Aerator, Lifted
from riordan.proof.statements import Equal, FromPalindrome, Theorem
from riordan.series.scalars import Quotient, Scalar


def core_of(catalog: Catalog, family: Family, values: Values, sizes: Sizes) -> tuple[Subject, Scalar] | None:
    """The array before aeration, and the step, if the family is an aeration by a symbol."""
    definition, link = family.definition, family.definition.link
    if link is not None and link.operation == "aerate" and link.by is not None:
        q = catalog.scope.constant(link.by.tree, values)
        if not isinstance(q, Quotient):
            return None
        if link.power is None:
            return Subject.linked_to(catalog, link, values, sizes), q
        definition = replace(
            definition, link=Link("power", link.family, link.parameters, link.power, None, link.place)
        )
    elif set(definition.formulas) == {"g"} and (
        steps := symbolic_steps(g := bound(catalog, family, "g", values))
    ):
        q = steps[0]
        try:
            core = without_shift(deaerated(g, q, {}), q)
        except NoAeration:
            return None
        definition = Definition({"g": Written(core, family.place)}, None, definition.exponential)
    else:
        return None
    plain = Family(family.id, definition, family.place, family.parameters)
    return Subject(catalog, plain, values, array_of(catalog, plain, values), sizes), q


class AeratedRecord:
    def __init__(self, catalog: Catalog, member: Member, subject: Subject, core: Record, q: Scalar) -> None:
        if subject.pair is None:
            raise InputError("what is aerated has no B-function")
        self._catalog, self._member, self._subject, self._core = catalog, member, subject, core
        self._aerator = Aerator(subject.pair, q)
        self._bell = self._aerator.bell(subject.bell) if subject.bell else None
        self._own = {"g": list(self._g()), "f": list(self._f()), "B": list(self._b())}

    def _formulas(self, name: str) -> list[Fact[Equal]]:
        """A closed one if there is one, and then the definition."""
        closed = self._core.series[name].closed
        return [*filter(None, [closed]), equality.definition(self._subject.series(name))]

    def _g(self) -> Iterator[Lifted]:
        return map(self._aerator.g_from, self._formulas("g"))

    def _f(self) -> Iterator[Lifted]:
        if self._bell is None:
            return map(self._aerator.f_from, self._formulas("f"))
        return (self._aerator.f_from_g(self._bell, g) for g in self._g())

    def _b(self) -> Iterator[Lifted]:
        """The shortest first."""
        found = list(map(self._aerator.b_from, self._formulas("B")))
        for big in derivation(*self._core.b_theorems):
            if holds(big, FromPalindrome) and (d := self._core.auxiliary.get(big.statement.left)):
                formula = d.closed or d.in_own_series
                # A core that is aerated itself has the D of its twin.
                is_own = big.statement.palindrome.g is self._subject.g
                if formula is not None and is_own and text(big.statement.left) == "D":
                    found.insert(0, self._aerator.b_from_d(big, formula))
        closed, rest = found[:-1], found[-1:]
        return iter([*sorted(closed, key=lambda x: len(text(x.fact.statement.right))), *rest])

    def _test(self, left: Node, right: Node) -> Fact[Equal] | None:
        """The surest outcome over the formulas for the series that the statement names."""
        aerator, best = self._aerator, None
        series: dict[str, Node] = {"g": aerator.g, "f": aerator.f, "B": aerator.b}
        try:
            statement = Equal(self._bind(left, series), self._bind(right, series))
            shown = [x for side in statement.series for x in walk(side, closed=(Named,))]
            for own in product(*(self._own[name] for name, y in series.items() if y in shown)):
                outcome = aerator.compare(statement, own, self._subject.reach())
                if not isinstance(outcome, Fact):
                    break
                best = outcome if best is None or outcome.mark > best.mark else best
                if best.is_proved:
                    break
        except (NoAeration, InputError):
            pass
        return best

    def _bind(self, tree: Node, series: dict[str, Node]) -> Node:
        own = {name: y for name, y in series.items() if (name, 0) not in self._catalog.scope.own}
        return self._catalog.scope.bind(tree, self._member.values, own)

    def _claims(self) -> Iterator[tuple[str, Fact[Equal]]]:
        for key, claim in self._member.statements.claims.items():
            if key in self._own and (fact := self._test(Reference(key, ()), claim.tree)):
                yield key, fact

    def _identity(self, index: int) -> Fact[Equal] | None:
        return self._test(*self._member.statements.identities[index].tree.children)

    def _theorem(self, series: dict[str, SeriesRecord]) -> Fact[Theorem] | None:
        pair, subject = self._aerator.pair, self._subject
        own = {name: [x.fact for x in formulas] for name, formulas in self._own.items()}
        f, b = (
            [x.statement.right for x in (*filter(None, said), *own[name])]
            for name, said in (("f", [self._bell]), ("B", [series["B"].given]))
        )
        candidates = Candidates([x for x in own["g"] if x.is_proved], f, b, [self._aerator.q], own["f"])
        symbols = symbol_names(mul(self._aerator.g, self._aerator.f))
        with optional("the theorem"):
            assumed = self._core.assumptions | pair.assumptions
            return find_theorem(pair, candidates, symbols, subject.hidden_names, assumed)
        return None

    def record(self) -> Record:
        aerator, core, member = self._aerator, self._core, self._member
        family, claims = self._catalog.families[member.family], dict(self._claims())
        series = {
            name: SeriesRecord(
                (),
                given=claims.get(name),
                in_own_series=self._bell if name == "f" else None,
                closed=formulas[0].fact if len(formulas) > 1 else None,
            )
            for name, formulas in self._own.items()
        }
        return Record(
            values=member.values,
            exponential=family.definition.exponential,
            assumptions=core.assumptions | aerator.pair.assumptions,
            definition={
                key: bound(self._catalog, family, key, member.values) for key in family.definition.formulas
            },
            pseudo_involution=aerator.pair,
            subgroups=tuple(aerator.subgroups(self._bell)),
            theorem=self._theorem(series),
            series=series,
            claims=claims,
            identities=tuple(map(self._identity, range(len(member.statements.identities)))),
            relations=(None,) * len(family.relations),
            core=core,
            step=aerator.q,
        )
