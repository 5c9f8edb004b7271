"""The derivation of f and B, read off the grounds of those facts, so that it cannot drift from the proof.

Each rule that a reader would want to see has its sentence here. The others, such as a substitution, pass in
silence.
"""

import dataclasses
import re
from collections.abc import Iterator
from typing import cast

from riordan.article.document import Block, Display, Formula, Inline, Paragraph, aside, find, say
from riordan.article.glossary import names_in
from riordan.article.notation import Notation, gamma_equation, left_side, letter
from riordan.article.series import READABLE, polynomial_equation
from riordan.facts.fact import Fact, Rule, derivation, holds
from riordan.facts.record import Record
from riordan.facts.statements import (
    Aerated,
    Equal,
    FromGamma,
    FromPalindrome,
    HasGamma,
    KBell,
    MinimalPolynomial,
    NoPalindrome,
    Palindrome,
    PseudoInvolution,
    Relation,
    Statement,
)
from riordan.formula.chebyshev import FAMILIES
from riordan.formula.construct import hat, number, replace, substitute
from riordan.formula.latex import name_latex
from riordan.formula.printer import text
from riordan.formula.tree import ZERO, Apply, Named, Node, Number, Reference, Symbol, Terms, Z, walk
from riordan.series.scalars import is_integer

# A polynomial of the paper with more characters than this is named, and not written out.
_LONGEST_POLYNOMIAL = 90
_DEFINITIONS = {
    "delta": r"Write $\gamma(z)/z^{d/2}$ as $\delta\bigl((z-1)^2/z\bigr)$:",
    "D": r"Let $zD^2$ be the compositional inverse of $z/\delta^2$, with $D(0) = \delta(0)$:",
    "epsilon": r"Let $\varepsilon(z) = \gamma(e^z)/e^{dz/2}$:",
    "E": r"Let $zE$ be the compositional inverse of $z/\varepsilon$:",
}


def conclusions(record: Record) -> list[Fact[Statement]]:
    """What the derivation arrives at: f in terms of g, and B by a theorem or else by elimination."""
    if "B" not in record.series:
        return []
    f, b = record.series["f"], record.series["B"]
    found: list[Fact[Statement] | None] = [record.construction, record.no_palindrome, f.in_own_series]
    found += record.b_theorems
    # η and H give every B, so an elimination still has something to add.
    if (
        all(fact.rule is Rule.ETA_AND_H for fact in record.b_theorems)
        and "B" not in record.definition
        and b.polynomial is not None
    ):
        solved = b.radical is not None and b.radical.rule is Rule.SOLVING_THE_POLYNOMIAL
        found.append(b.radical if solved else b.polynomial)
    return list(filter(None, [*found, record.b_equation]))


def _with_a_subscript(name: str, block: Block) -> Block:
    """The block with D_0 for the series D, say, since a parameter has taken that name."""
    symbol = name_latex(name)

    def in_token(token: re.Match[str]) -> str:
        return f"{symbol}_0" if token[0] == symbol else token[0]

    def in_tree(tree: Node) -> Node:
        series = (x for x in walk(tree, closed=(Named,)) if isinstance(x, Named | Reference))
        renamed: dict[Node, Node] = {x: _subscripted(x) for x in series if x.name == name and not x.indices}
        return replace(tree, renamed) if renamed else tree

    def rewritten(word: Inline) -> Inline:
        if isinstance(word, Formula):
            return dataclasses.replace(word, tree=in_tree(word.tree), left=word.left and in_tree(word.left))
        if isinstance(word, str):
            pieces = word.split("$")
            pieces[1::2] = (re.sub(r"\\[a-zA-Z]+|.", in_token, piece) for piece in pieces[1::2])
            return "$".join(pieces)
        return word

    if isinstance(block, Display):
        return Display(cast(Formula, rewritten(block.formula)))
    return Paragraph(tuple(map(rewritten, block.words))) if isinstance(block, Paragraph) else block


def _subscripted(series: Named | Reference) -> Node:
    if isinstance(series, Named):
        return Named(series.name, (ZERO,), series.body, False)
    return Reference(series.name, (ZERO,))


class Derivation:
    def __init__(self, record: Record, notation: Notation) -> None:
        self._record, self._notation = record, notation

    def blocks(self) -> list[Block]:
        if self._record.core is not None:
            return self._aeration(self._record.core)
        steps = [block for fact in derivation(*conclusions(self._record)) for block in self._step(fact)]
        used = {name for x in find(Formula, steps) for name, _ in names_in(x.tree) + names_in(x.left or Z)}
        for name in sorted(used & self._notation.parameters):
            steps = [_with_a_subscript(name, block) for block in steps]
            if name in FAMILIES:
                steps.append(
                    aside(f"With an index, ${name}$ is the polynomial of the paper, and not the parameter.")
                )
        return steps

    def _aeration(self, core: Record) -> list[Block]:
        step, series = self._notation.formula(number(self._record.step)), self._record.series
        steps: list[Block] = [
            say("First take the array before it is aerated, and write $g$, $f$ and $B$ for its series."),
            *Derivation(core, self._notation).blocks(),
            say(
                "Aeration by ",
                step,
                " puts that power of $z$ for $z$ in $g$, and in $f$ under a root of that order "
                "(Corollary 4). By Theorem 33 the aerated array has",
            ),
        ]
        found = (series[name].in_own_series or series[name].closed for name in ("g", "f", "B"))
        return [*steps, *(Display(self._notation.equation(fact)) for fact in found if fact)]

    def _eta_or_h(self, fact: Fact[FromGamma]) -> Iterator[Block]:
        said = fact.statement
        # With a parameter called u, the two series are written in z, as δ is.
        u = "z" if "u" in self._notation.parameters else "u"
        if text(said.left) == "H":
            divided = (
                r"(\gamma(g)-\gamma(1/g))/\log g" if said.exponential else r"(\gamma(g)-g\gamma(1/g))/(g-1)"
            )
            yield say(f"and $1/z-1/f = {divided}$ is $H(u)$, where")
        else:
            square = r"(\log g)^2" if said.exponential else "(g-1)^2/g"
            yield say(rf"Put $u = {square}$. Then $zf = u/\eta(u)$, where $\eta(u) = \gamma(g)\gamma(1/g)$:")
        x = Z if u == "z" else Symbol(u)
        yield Display(self._notation.formula(substitute(said.right, x), Apply(said.left, x)))

    def _step(self, fact: Fact[Statement]) -> Iterator[Block]:
        if holds(fact, Relation):
            yield from self._construction(fact)
        elif holds(fact, PseudoInvolution):
            yield from self._pseudo_involution(fact)
        elif holds(fact, HasGamma):
            yield say(f"The series $g$ satisfies {gamma_equation(fact.statement.exponential)} with")
            yield Display(self._notation.formula(fact.statement.gamma, left_side("gamma")))
        elif holds(fact, NoPalindrome):
            yield say(r"This $\gamma$ is no palindrome", self._notation.evidence(fact), ".")
        elif holds(fact, Palindrome):
            yield self._palindrome(fact)
        elif holds(fact, FromPalindrome):
            yield from self._auxiliary_series(fact)
        elif holds(fact, FromGamma):
            yield from self._eta_or_h(fact)
        elif holds(fact, Aerated):
            words = f"The companion is an aeration, $f = zG(z^{{{fact.statement.q}}})$"
            yield say(words, self._notation.evidence(fact), ", where")
            yield self._found_for(fact.statement.core)
        elif holds(fact, MinimalPolynomial):
            yield from self._elimination(fact)
        elif holds(fact, Equal) and (reason := self._reason(fact)):
            yield say(reason)
            yield from self._equation(fact)

    def _found_for(self, series: Node, left: Node | None = None) -> Display:
        """The closed form of an auxiliary series, or else its first terms."""
        found = self._record.auxiliary[series]
        if found.closed is None:
            return Display(self._notation.formula(Terms(found.terms), left or series))
        return Display(self._notation.equation(found.closed, left))

    def _construction(self, fact: Fact[Relation]) -> Iterator[Block]:
        h = fact.statement.by
        if fact.statement.operation == "conjugate" and h is not None:
            yield say(
                r"Pseudo-conjugation by $h$ takes $(g_0, f_0)$ to "
                r"$(g_0\circ h, \widehat{h}\circ f_0\circ h)$, "
                r"where $\widehat{h}(z) = -\overline{h}(-z)$ (Theorem 44). Here"
            )
            yield Display(self._notation.formula(h, letter("h")))
            yield self._found_for(hat(h), hat(letter("h")))

    def _pseudo_involution(self, fact: Fact[PseudoInvolution]) -> Iterator[Block]:
        if fact.rule is Rule.THEOREM_33 and fact.statement.b is not None:
            (q,) = (ground.statement.q for ground in fact.grounds if holds(ground, Aerated))
            yield say(f"Its twin $h = zG^{{{q}}}$ is pseudo-involutory too, with the $B$-function")
            yield self._found_for(fact.statement.b)
        elif fact.rule is not Rule.CONSTRUCTION:
            yield say("The pair satisfies $g(-f) = 1/g$ and $f(-f) = -z$", self._notation.evidence(fact), ".")

    def _palindrome(self, fact: Fact[Palindrome]) -> Block:
        said = fact.statement
        subject = r"This $\gamma$"
        if fact.rule is Rule.THEOREM_2_CONVERSE:
            subject = rf"By Theorem 2 the $\gamma$ with {gamma_equation(said.exponential, said.g.name)}"
        return say(
            f"{subject} is a generalized palindrome",
            self._notation.evidence(fact),
            r": $\gamma(z) = z^d\gamma(1/z)$, with the darga ",
            self._notation.formula(number(said.darga), letter("d")),
            ".",
        )

    def _auxiliary_series(self, fact: Fact[FromPalindrome]) -> Iterator[Block]:
        series = fact.statement.left
        assert isinstance(series, Named)
        yield say(_DEFINITIONS[series.name])
        yield self._found_for(series, Apply(series, Z) if series.name in ("delta", "epsilon") else None)

    def _reason(self, fact: Fact[Equal]) -> str | None:
        """The sentence that leads to an equation, if it is a step worth showing."""
        said = fact.statement
        palindrome = next((x.statement for x in fact.grounds if holds(x, Palindrome)), None)
        match fact.rule:
            case Rule.DEFINITION if isinstance(said, KBell) and said.g.name == "g":
                return "Comparing the two sides shows that"
            case Rule.THEOREM_2 if palindrome is not None:
                return f"By Theorem 2 the companion is ${'zg^d' if palindrome.exponential else 'zg^{d-1}'}$:"
            case Rule.THEOREM_2:
                (gamma,) = (x.statement for x in fact.grounds if holds(x, HasGamma))
                divisor = r"\gamma(1/g)" if gamma.exponential else r"(g\gamma(1/g))"
                return rf"By Theorem 2 the companion is $z\gamma(g)/{divisor}$:"
            case Rule.COMPANION_EQUATION:
                return "The companion is the solution of $g(-f) = 1/g$:"
            case Rule.THEOREM_26:
                (darga,) = (x.statement.palindrome.darga for x in fact.grounds if holds(x, FromPalindrome))
                if is_integer(darga):
                    return "By Theorem 26, in terms of Chebyshev's polynomials,"
                return "Theorem 26 has a form that holds for any darga, an integer or not:"
            case Rule.ETA_AND_H:
                return "As $B(zf) = 1/z-1/f$,"
            case Rule.EQUATION_FOR_B:
                return "With $p = zf$ and $f = z+pB$, and then $z$ for $p$, $g(z)g(-f) = 1$ becomes"
            case Rule.COROLLARY_37:
                return "By Corollary 37,"
            case Rule.THEOREM_30:
                return r"By Theorem 30, $B$ is $2\sinh(dzE/2)/z$ at $\sqrt{z}$:"
            case Rule.THEOREM_33:
                return "The Twin Powers Theorem (Theorem 33) ties the two $B$-functions together:"
            case Rule.SOLVING_THE_POLYNOMIAL:
                return "Its solution with the right first terms is"
        return None

    def _equation(self, fact: Fact[Equal]) -> Iterator[Block]:
        """The equation, and the polynomials of the paper that it uses."""
        names = [x for x in walk(fact.statement.right, closed=(Named,)) if isinstance(x, Named)]
        # These two names serve the search for a closed form, and mean nothing to a reader.
        right = replace(fact.statement.right, {x: x.body for x in names if x.name in ("root", "argument")})
        yield Display(self._notation.formula(right, fact.statement.left, fact))
        if fact.rule is Rule.ETA_AND_H:
            yield say(
                r"Then $b_0 = H(0)$, and by Lagrange $b_n = (1/n)\,[u^{n-1}]H'(u)\eta(u)^n$ for $n \ge 1$."
            )
        for name in names:
            is_polynomial = name.polynomial and all(
                isinstance(x, Number) and is_integer(x.value) for x in name.indices
            )
            if is_polynomial and len(text(name.body)) <= _LONGEST_POLYNOMIAL:
                yield say("where")
                yield Display(self._notation.formula(name.body, name))

    def _elimination(self, fact: Fact[MinimalPolynomial]) -> Iterator[Block]:
        name = text(fact.statement.of)
        match fact.rule:
            case Rule.ELIMINATING_G:
                reason = "As $(-f, 1/g)$ is a root too, eliminating $g$ leaves, for $y = f$,"
            case Rule.ELIMINATING_Z:
                reason = "With $p = zf$ and $f = z+pB$, "
                reason += "eliminating $z$ and writing $z$ for $p$ leaves, for $y = B$,"
            case _ if any(ground.rule is Rule.FIT for ground in fact.grounds):
                reason = f"The terms of $y = {name}$ fit"
            case _:
                reason = f"The series $y = {name}$ satisfies"
        if len(text(fact.statement.polynomial)) <= 3 * READABLE:
            yield say(reason)
            yield Display(polynomial_equation(self._notation, fact))
        else:
            yield say(
                f"{reason} an equation of degree {fact.statement.degree}", self._notation.evidence(fact), "."
            )
