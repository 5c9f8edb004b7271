"""From the facts about a pseudo-involution (G, F) to those about its aeration by an odd q that is a symbol.

The aeration is g = G(z^q) and f = F(z^q)^(1/q). With z = u e^-θ and f = u e^θ, the equation of B says
u B(u^2) = 2 sinh θ, and that of the core says the same of u^q and qθ.
"""

from collections.abc import Iterable
from dataclasses import dataclass

from flint import fmpq

from riordan.algebra.gamma.aeration import Aeration, deaerated, without_shift
from riordan.formula.core.construct import call, compose, div, mul, named, power, sqrt, substitute
from riordan.formula.core.tree import Apply, Inverse, Named, Node, Number, Z
from riordan.proof.assumptions import Odd
from riordan.proof.fact import Fact, NotDetermined, Refuted
from riordan.proof.rule import Rule
from riordan.proof.rules.equality import compare
from riordan.proof.rules.inference import S, require
from riordan.proof.statements import Equal, FromPalindrome, InSubgroup, KBell, PseudoInvolution, Statement
from riordan.series.scalars import Scalar


def _scaled_angle(x: Node, ratio: Scalar, root: Node) -> Node:
    """The y with sqrt(z) y = 2 sinh(ratio θ), where root x = 2 sinh θ."""
    return div(mul(2, call("sinh", mul(ratio, call("arcsinh", div(mul(root, x), 2))))), sqrt(Z))


@dataclass(frozen=True)
class Lifted:
    """A formula for a series of the aeration, and the same as a series in z^q."""

    fact: Fact[Equal]
    aeration: Aeration


class Aerator:
    def __init__(self, core: Fact[PseudoInvolution], q: Scalar) -> None:
        said = core.statement
        assert said.b is not None
        self._core, self.q, self._z_to_q = core, q, power(Z, q)
        self.g = named("g", compose(said.g.body, self._z_to_q))
        self.f = named("f", mul(Z, compose(power(div(said.f.body, Z), 1 / q), self._z_to_q)))
        self.b = named("B", _scaled_angle(compose(said.b.body, self._z_to_q), 1 / q, power(Z, q / 2)))
        self.pair = self._conclude(PseudoInvolution(self.g, self.f, self.b), core)

    def _conclude(self, statement: S, *grounds: Fact[Statement]) -> Fact[S]:
        # The series have no terms from which to read off assumptions. Those of the core are all.
        return Fact(statement, Rule.AERATION, grounds, frozenset({Odd(Number(self.q))}))

    def _lifted(self, y: Named, shift: Scalar, core: Node, *grounds: Fact[Statement]) -> Lifted:
        formula = mul(power(Z, shift), substitute(core, self._z_to_q))
        return Lifted(self._conclude(Equal(y, formula), self.pair, *grounds), Aeration(shift, core))

    def g_from(self, g: Fact[Equal]) -> Lifted:
        require(g.statement.left is self._core.statement.g)
        return self._lifted(self.g, fmpq(0), g.statement.right, g)

    def f_from(self, f: Fact[Equal]) -> Lifted:
        require(f.statement.left is self._core.statement.f)
        return self._lifted(self.f, fmpq(1), power(div(f.statement.right, Z), 1 / self.q), f)

    def bell(self, bell: Fact[KBell]) -> Fact[KBell]:
        require(bell.statement.g is self._core.statement.g)
        k = bell.statement.k / self.q
        return self._conclude(KBell(self.f, mul(Z, power(self.g, k)), self.g, k), self.pair, bell)

    def f_from_g(self, bell: Fact[KBell], g: Lifted) -> Lifted:
        require(bell.statement.g is self.g)
        return self._lifted(self.f, fmpq(1), power(g.aeration.core, bell.statement.k), bell, g.fact)

    def subgroups(self, bell: Fact[KBell] | None) -> list[Fact[InSubgroup]]:
        found = [self._conclude(InSubgroup("k-checkerboard", self.q), self.pair)]
        if bell is None:
            return found
        names = [InSubgroup("Bell", None)] * (bell.statement.k == 1) + [
            InSubgroup("k-Bell", bell.statement.k)
        ]
        return [*(self._conclude(name, bell) for name in names), *found]

    def _b_from(self, x: Node, ratio: Scalar, *grounds: Fact[Statement]) -> Lifted:
        shift = (self.q - 1) / 2
        if ratio == 1:
            return self._lifted(self.b, shift, x, *grounds)
        formula = _scaled_angle(substitute(x, self._z_to_q), ratio, power(Z, self.q / 2))
        fact = self._conclude(Equal(self.b, formula), self.pair, *grounds)
        return Lifted(fact, Aeration(shift, _scaled_angle(x, ratio, sqrt(Z))))

    def b_from(self, b: Fact[Equal]) -> Lifted:
        require(b.statement.left is self._core.statement.b)
        return self._b_from(b.statement.right, 1 / self.q, b)

    def b_from_d(self, big: Fact[FromPalindrome], formula: Fact[Equal]) -> Lifted:
        """D is to θ/k as B is to θ. For k = q this is Corollary 37."""
        require(
            formula.statement.left is big.statement.left
            and big.statement.palindrome.g is self._core.statement.g
        )
        return self._b_from(formula.statement.right, big.statement.palindrome.k / self.q, big, formula)

    def compare(
        self, statement: Equal, own: Iterable[Lifted], n: int
    ) -> Fact[Equal] | Refuted | NotDetermined:
        """Both sides are series in z^q, times one power of z. If that does not show, raises NoAeration."""
        used = list(own)
        known = {x.fact.statement.left: x.aeration for x in used}
        sides = statement.left, statement.right
        match statement.right:
            case Apply(Inverse(h, False), x) if deaerated(statement.left, self.q, known).shift == 1:
                sides = compose(h, statement.left), x
        left, right = (deaerated(side, self.q, known) for side in sides)
        outcome = compare(left.core, without_shift(right, self.q, left.shift), n)
        if not isinstance(outcome, Fact):
            return outcome
        return self._conclude(statement, outcome, *(x.fact for x in used))
