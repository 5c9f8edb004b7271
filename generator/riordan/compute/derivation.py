"""The derivation of a member's companion and B-function, step by step, as the paper would give it."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field

from flint import fmpq

from riordan.algebra import palindromic
from riordan.algebra.evidence import compare
from riordan.algebra.forms import Form, closed_form, tested
from riordan.algebra.radicals import companion_in_g
from riordan.algebra.ring import NotDerived
from riordan.algebra.status import PROVED, Evidence
from riordan.arrays.companion import b_function
from riordan.arrays.constructions import near_one
from riordan.arrays.solving import solve_for_z
from riordan.arrays.subgroups import period
from riordan.compute.notation import equation, sign
from riordan.compute.record import Formula, Step
from riordan.compute.subject import Subject
from riordan.errors import InputError
from riordan.formula.chebyshev import chebyshev
from riordan.formula.construct import (
    add,
    compose,
    div,
    hat,
    mul,
    named,
    neg,
    number,
    power,
    rev,
    sqrt,
    substitute,
)
from riordan.formula.evaluate import lazy
from riordan.formula.latex import latex
from riordan.formula.portable import keeps_branches
from riordan.formula.tree import Apply, Named, Node, Terms, Z, is_finite, walk
from riordan.series.scalars import Scalar, is_integer

# Past this index a polynomial of the paper is named, and not written out.
LARGEST_INDEX = 12
# The terms on which the series on the way are tested. What they yield is tested on more.
STEP_ORDER = 12


@dataclass
class Derivation:
    """Collects the steps, and the forms of f and B that they yield."""

    subject: Subject
    avoid: frozenset[str]
    steps: list[Step] = field(default_factory=list)
    f_in_g: Form | None = None
    # B in terms of D or E, where those have no closed form.
    b_by_steps: Form | None = None
    f_forms: list[Form] = field(default_factory=list)
    b_forms: list[Form] = field(default_factory=list)
    # Standard series that turned up on the way, in which B may be rational.
    bases: list[Node] = field(default_factory=list)

    def say(self, prose: str, *formulas: Formula) -> None:
        self.steps.append(Step(prose, formulas))

    def closed(self, y: Node, hints: Iterable[Form] = ()) -> Form | None:
        return closed_form(y, min(self.subject.order, STEP_ORDER), hints, avoid=self.avoid)

    def shown(self, y: Node, form: Form | None) -> Node:
        """The closed form, or else the first terms."""
        return form.tree if form else Terms(tuple(lazy(y).series(5).coefficients()))

    def companion(self, g_closed: Form | None) -> None:
        subject, array, order = self.subject, self.subject.array, self.subject.order
        g, gamma, bell = named("g", array.g), subject.gamma, subject.bell
        if link := subject.family.definition.link:
            self._construction(link.operation, link.by and subject.bind(link.by.tree))
        if bell:
            self.f_in_g = Form(mul(Z, power(g, bell.k)), bell.evidence)
        elif gamma and keeps_branches(near_one(gamma.tree)):
            with suppress(InputError):
                at_g, at_inverse = (substitute(gamma.tree, x, unfold=True) for x in (g, div(1, g)))
                self.f_in_g = tested(
                    array.f, div(mul(Z, at_g), mul(1 if gamma.exponent else g, at_inverse)), PROVED, order
                )
        if not bell:
            with suppress(InputError, NotDerived):
                self.f_in_g = (
                    tested(array.f, companion_in_g(array.g, array.f, g), PROVED, order) or self.f_in_g
                )
        if g_closed and subject.has_gamma:
            with suppress(InputError):
                if undone := solve_for_z(g_closed.tree, div(1, g_closed.tree)):
                    self.f_forms.append(Form(neg(undone), g_closed.evidence))
        self._theorem_2()

    def _construction(self, operation: str, by: Node | None) -> None:
        if operation == "conjugate" and by:
            inverse = solve_for_z(by, neg(Z))
            form = self.closed(hat(by), [Form(neg(inverse), PROVED)] if inverse else [])
            self.say(
                r"Pseudo-conjugation by $h$ takes $(g_0, f_0)$ to "
                r"$(g_0\circ h, \widehat{h}\circ f_0\circ h)$, "
                r"where $\widehat{h}(z) = -\overline{h}(-z)$ (Theorem 44). Here",
                equation(sign("h"), by),
                equation(hat(sign("h")), self.shown(hat(by), form), evidence=form and form.evidence),
            )

    def _theorem_2(self) -> None:
        gamma, bell, d = self.subject.gamma, self.subject.bell, self.subject.darga
        found = [equation(sign("f"), self.f_in_g.tree, evidence=self.f_in_g.evidence)] if self.f_in_g else []
        if gamma:
            relation = r"$g = e^{z\gamma(g)}$" if gamma.exponent else r"$g = 1+z\gamma(g)$"
            self.say(
                f"The series $g$ satisfies {relation} with", equation(Apply(sign("gamma"), Z), gamma.tree)
            )
        if bell and d is not None:
            exponent = "d" if gamma and gamma.exponent else "d-1"
            which = r"This $\gamma$" if gamma else r"The $\gamma$ with $g = 1+z\gamma(g)$"
            status = "" if bell.evidence == PROVED else f" ({bell.evidence})"
            self.say(
                rf"{which} is a generalized palindrome, $\gamma(z) = z^d\gamma(1/z)$, of darga "
                rf"$d = {latex(number(d))}${status}. By Theorem 2 the companion is $zg^{{{exponent}}}$:",
                *found,
            )
        elif gamma:
            divisor = r"\gamma(1/g)" if gamma.exponent else r"(g\gamma(1/g))"
            self.say(rf"It is no palindrome. By Theorem 2 the companion is $z\gamma(g)/{divisor}$:", *found)
        elif found:
            self.say("The companion is the solution of $g(-f) = 1/g$:", *found)

    def b_function(self) -> None:
        subject, bell = self.subject, self.subject.bell
        if is_finite(subject.array.f):
            return
        with suppress(InputError, NotDerived):
            if bell and subject.darga is not None:
                exponent = subject.gamma and subject.gamma.exponent
                (self._theorem_30 if exponent else self._theorem_26)(bell.k, bell.evidence)
            else:
                self._twin_powers()

    def _delta_and_d(self, small: Node, evidence: Evidence, series: str) -> tuple[Node, Form | None]:
        big = palindromic.big_d(small)
        forms = [self.closed(small), self.closed(big)]
        delta, d = (form and Form(form.tree, form.evidence & evidence) for form in forms)
        self.say(
            rf"Write {series} as $\delta\bigl((z-1)^2/z\bigr)$, and let $zD^2$ be the compositional inverse "
            r"of $z/\delta^2$, with $D(0) = \delta(0)$:",
            equation(Apply(sign("delta"), Z), self.shown(small, delta), evidence=delta and delta.evidence),
            equation(sign("D"), self.shown(big, d), evidence=d and d.evidence),
        )
        if d:
            inner = (node for node in walk(d.tree, closed=(Named, Apply)) if isinstance(node, Named | Apply))
            self.bases += inner
        return big, d

    def _theorem_26(self, k: Scalar, evidence: Evidence) -> None:
        big, form = self._delta_and_d(self.subject.delta, evidence, r"$\gamma(z)/z^{d/2}$")
        name = named("D", big)
        general = palindromic.chebyshev_form(name, k)
        if not tested(self.subject.array.b_function, general, evidence, self.subject.order // 2):
            return
        if not is_integer(k):
            self.say(
                "With a darga that is no integer, Theorem 26 takes the form",
                equation(sign("B"), general, evidence=evidence),
            )
        else:
            n = int(k.p)
            odd = [palindromic.odd_form(name, n)] if n % 2 else []
            self.say(
                r"By Theorem 26, $zB^2 = zD^2\,p_{d-2}(zD^2)$"
                + (
                    ", and for an even darga Corollary 37 takes the root. So"
                    if odd
                    else ". In Chebyshev form,"
                ),
                equation(sign("B"), general, *odd, evidence=evidence),
            )
            used = [
                chebyshev("U", n - 1),
                chebyshev("p", n - 1),
                *([chebyshev("P", (n - 1) // 2)] if odd else []),
            ]
            if abs(n) <= LARGEST_INDEX:
                self.say("The polynomials are", *(equation(Apply(p, Z), p.body) for p in used))
        if form:
            self.b_forms.append(Form(self._evaluated(form.tree, k), form.evidence))
        else:
            self.b_by_steps = Form(general, evidence)

    def _evaluated(self, big: Node, k: Scalar) -> Node:
        """Theorem 26 with a closed form for D, and no square root where the darga allows."""
        if not is_integer(k):
            return palindromic.chebyshev_form(big, k)
        n, square = int(k.p), mul(Z, power(big, 2))
        if n % 2:
            return palindromic.odd_form(big, n)
        parts = (mul(big, sqrt(add(4, square))), add(1, div(square, 2)))
        front, argument = (
            form.tree if (form := self.closed(part)) and form.evidence == PROVED else part for part in parts
        )
        return mul(front, compose(chebyshev("U", n // 2 - 1), argument))

    def _theorem_30(self, d: Scalar, evidence: Evidence) -> None:
        epsilon = self.subject.epsilon
        z_e = rev(div(Z, epsilon))
        form = self.closed(z_e)
        z_e = form.tree if form and form.evidence == PROVED else z_e
        result = tested(
            self.subject.array.b_function, palindromic.sinh_form(z_e, d), evidence, self.subject.order // 2
        )
        if result:
            e = div(z_e, Z)
            if not form:
                self.b_by_steps = Form(palindromic.sinh_form(mul(Z, named("E", e)), d), evidence)
            self.say(
                r"Let $\varepsilon(z) = \gamma(e^z)/e^{dz/2}$, "
                r"and let $zE$ be the compositional inverse of $z/\varepsilon$:",
                equation(Apply(sign("epsilon"), Z), epsilon, evidence=evidence),
                equation(sign("E"), e if form else self.shown(e, None), evidence=evidence),
            )
            self.say(
                r"By Theorem 30, $B$ is $2\sinh(dzE/2)/z$ at $\sqrt{z}$:",
                equation(sign("B"), (self.b_by_steps or result).tree, evidence=evidence),
            )
            self.b_forms.append(result)

    def _twin_powers(self) -> None:
        f, order = self.subject.array.f, self.subject.order
        q = period(lazy(div(f, Z)).series(order))
        if q < 3 or q % 2 == 0 or q > 2 * LARGEST_INDEX + 1:
            return
        core, l = palindromic.core(div(f, Z), q), q // 2
        evidence = compare(f, mul(Z, compose(core, power(Z, q))), order)
        if not isinstance(evidence, Evidence):
            return
        b, twin, p = self.subject.array.b_function, b_function(mul(Z, power(core, q))), chebyshev("P", l)
        b_f, b_h = (Named("B", (sign(letter),), tree, False) for letter, tree in (("f", b), ("h", twin)))
        left, right = mul(power(Z, l), compose(b_h, power(Z, q))), mul(b_f, compose(p, mul(Z, power(b_f, 2))))
        if not tested(left, right, evidence, order // 2):
            return
        form = self.closed(core)
        self.say(
            f"The companion is an aeration, $f = zG(z^{{{q}}})$, where",
            equation(sign("G"), self.shown(core, form), evidence=form and form.evidence & evidence),
        )
        big = form = None
        if lazy(core).series(2)[1] != 0:
            small = palindromic.delta(palindromic.shifted_gamma(core), fmpq(q + 1))
            big, form = self._delta_and_d(
                small, evidence, rf"$\gamma(z)/z^{{{l + 1}}}$, for the $\gamma$ of $G$,"
            )
        h_form = self.closed(twin, [Form(palindromic.odd_form(form.tree, q), form.evidence)] if form else [])
        self.say(
            f"Its twin $h = zG^{{{q}}}$ is pseudo-involutory too, and the Twin Powers Theorem (Theorem 33) "
            "ties their $B$-functions together:",
            equation(b_h, self.shown(twin, h_form), evidence=h_form and h_form.evidence & evidence),
            equation(left, right, evidence=evidence),
            equation(Apply(p, Z), p.body),
        )
        if result := big and tested(
            b, mul(power(Z, l), compose(named("D", big), power(Z, q))), evidence, order // 2
        ):
            self.say("By Corollary 37,", equation(sign("B"), result.tree, evidence=evidence))
            if form:
                self.b_forms.append(Form(mul(power(Z, l), substitute(form.tree, power(Z, q))), form.evidence))
            else:
                self.b_by_steps = result
