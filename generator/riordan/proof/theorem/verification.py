"""Proving g(z) g(-f) = 1 and f - z = z f B(z f) from formulas, and keeping each step."""

from dataclasses import dataclass
from functools import partial

from flint import fmpq

from riordan.algebra.parametrization.field import Element, NoProof
from riordan.algebra.parametrization.parameter import Parametrization, with_restarts
from riordan.formula.bind.portable import keeps_branches
from riordan.formula.core.construct import div, mul, neg, power, sqrt, sub
from riordan.formula.core.tree import (
    Node,
    Z,
)
from riordan.proof.theorem.formulas import Formulas, NoForm, is_one
from riordan.proof.theorem.steps import PHI, F, G, Part, Verification
from riordan.proof.theorem.telling import Telling
from riordan.proof.theorem.working import Working

_MOST_PROPOSALS = 4


@dataclass(frozen=True)
class Failure:
    """How many of the two identities were proved, and perhaps a value that would mend the next."""

    proved: int
    proposal: tuple[Node, Node] | None = None


def verify(formulas: Formulas, symbols: tuple[str, ...]) -> Verification | Failure:
    """A failure shows nothing about the statement: other formulas for the same series may do."""
    best = Failure(0)
    # The series that is met first chooses the variable.
    for f_first in (False, True):
        proposals: dict[Node, Node] = {}
        for _ in range(_MOST_PROPOSALS):
            outcome = with_restarts(partial(_attempt, formulas, symbols, proposals, f_first)) or Failure(0)
            if isinstance(outcome, Verification):
                return outcome
            best = max(best, outcome, key=lambda x: x.proved)
            if outcome.proposal is None or outcome.proposal[0] in proposals:
                break
            proposals[outcome.proposal[0]] = outcome.proposal[1]
        if best.proved or len(formulas.definitions) < 1:
            break
    return best


def _attempt(
    formulas: Formulas,
    symbols: tuple[str, ...],
    proposals: dict[Node, Node],
    f_first: bool,
    parametrization: Parametrization,
) -> Verification | Failure:
    return _Attempt(formulas, Working(symbols, parametrization, formulas.definitions, proposals)).run(f_first)


class _Attempt:
    """With the step q, the variable z here stands for z^q, and the identities are those of G, F and S."""

    def __init__(self, formulas: Formulas, working: Working) -> None:
        self.formulas, self.working, self.field = formulas, working, working.field
        self.column, self.ratio, self.odd = formulas.in_the_step()
        if not all(map(keeps_branches, (self.column, self.ratio, self.odd))):
            raise NoForm

    def run(self, f_first: bool) -> Verification | Failure:
        work, field, q = self.working, self.field, self.formulas.step
        if f_first:
            work(self.ratio)
        g, ratio, z = work(self.column), work(self.ratio), work.z
        work.make_variable(g)
        self.g, self.quotient = g, ratio
        work.suggestions += [lambda: 1 / g, lambda: 1 / ratio, lambda: -z]
        if g == 1 + field.t:
            # To put -f for z is to put 1/g for g.
            work.suggestions += [partial(work.at, field.tree(y), 1 / g - 1) for y in work.found.values()]
        self.mirror = field.normal(-z * field.power(ratio, q))
        checks = [(self.column, self.mirror, 1 / g)]
        if self.formulas.has_root_of_z and is_one(self.column):
            checks.append((self.ratio, self.mirror, 1 / ratio))
        for formula, place, value in checks:
            if failure := self._failure(formula, place, value, 0):
                return failure
        try:
            if self.formulas.has_root_of_z:
                root = field.power(ratio, fmpq(1, 2))
                self.b, self.product = self.odd, field.normal(z * field.power(ratio, q / 2))
                self.sum = field.normal((ratio - 1) / root)
            else:
                self.b, self.product = self.formulas.unfolded(self.formulas.b), field.normal(z * z * ratio)
                self.sum = field.normal((ratio - 1) / (z * ratio))
            work.suggestions += [lambda: g, lambda: (g - 1) ** 2 / g, lambda: self.sum]
            work.suggestions += [
                lambda: z / self.product,
                lambda: field.log(g),
                self._big_d,
                lambda: -self._big_d(),
            ]
            return self._failure(self.b, self.product, self.sum, 1) or self._witness(
                has_third=len(checks) > 1
            )
        except (NoProof, ZeroDivisionError):
            return Failure(1)

    def _big_d(self) -> Element:
        """Up to its sign, the D with z f D^2 = (g - 1)^2/g."""
        square = (self.g - 1) ** 2 / self.g / self.product ** (2 if self.formulas.has_root_of_z else 1)
        if (root := self.field.any_square_root(self.field.normal(square))) is None:
            raise NoProof
        return root

    def _failure(self, formula: Node, place: Element, value: Element, proved: int) -> Failure | None:
        earlier = len(self.working.open)
        gap = self.field.normal(self.working.at(formula, place) - value)
        return None if gap == 0 else Failure(proved, self.working.proposal(gap, earlier))

    def _witness(self, has_third: bool) -> Verification:
        q, tell = self.formulas.step, Telling(self.formulas, self.working, self.g)
        if q == 1:
            f, ratio = F, div(F, Z)
            mirror, product = neg(F), sqrt(mul(Z, F)) if self.formulas.has_root_of_z else mul(Z, F)
            total = div(sub(F, Z), product)
        else:
            f = ratio = PHI
            mirror, product = neg(mul(Z, power(PHI, q))), mul(Z, power(PHI, q / 2))
            total = div(sub(PHI, 1), sqrt(PHI))
        z, write = self.working.z, tell.written
        parts = tuple(x for formula in (self.column, self.ratio) for x in tell.parts(formula, Z, z))
        first = tell.identity(self.column, mirror, self.mirror, div(1, G), 1 / self.g)
        third = None
        if has_third:
            third = tell.identity(self.ratio, mirror, self.mirror, div(1, ratio), 1 / self.quotient)
        return Verification(
            variable=tell.variable,
            variable_start=int(write.is_shifted),
            z=write(z),
            parts=parts,
            g=write(self.g),
            f=write(z * self.quotient if f is F else self.quotient),
            mirror=Part(mirror, write(self.mirror)),
            product=Part(product, write(self.product)),
            first=first,
            third=third,
            second=tell.identity(self.b, product, self.product, total, self.sum),
            unknowns=tuple(dict.fromkeys(self.working.definitions[name] for name, _ in self.working.open)),
            hints=tell.hints,
            z_hint=self.field.tree(z),
        )
