"""The derivation of f and B, read off the grounds of those facts, so that it cannot drift from the proof.

Each rule that a reader would want to see has its sentence here. The others, such as a substitution, pass in
silence, and so does what the definition has said.
"""

import dataclasses
import re
from collections.abc import Iterator
from itertools import takewhile
from typing import cast

from riordan.article.document import Block, Display, Formula, Inline, Paragraph, as_prose, aside, find, say
from riordan.article.sections.series import polynomial_equation
from riordan.article.wording.forms import READABLE, brief_form, burden, is_constant
from riordan.article.wording.glossary import names_in
from riordan.article.wording.notation import Notation, gamma_equation, left_side, letter
from riordan.facts.record import Record, SeriesRecord
from riordan.formula.core.chebyshev import FAMILIES
from riordan.formula.core.construct import hat, number, replace, substitute
from riordan.formula.core.tree import ZERO, Apply, Named, Node, Reference, Symbol, Terms, Z, walk
from riordan.formula.write.latex import name_latex
from riordan.formula.write.printer import text
from riordan.proof.fact import Fact, derivation, holds
from riordan.proof.rule import Rule
from riordan.proof.statements import (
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

# A formula with more characters than this is displayed.
_IN_THE_LINE = 24
_DEFINITIONS = {
    "delta": r"Writing $\gamma(z)/z^{d/2}$ as $\delta\bigl((z-1)^2/z\bigr)$ gives",
    "D": r"The solution of $D = \delta(zD^2)$ is",
    "epsilon": r"Dividing $\gamma(e^z)$ by $e^{dz/2}$ gives",
    "E": r"The solution of $E = \varepsilon(zE)$ is",
}


def _is_a_detour(f: SeriesRecord) -> bool:
    """Whether f in terms of g is a long way round to a short formula in z."""
    if f.in_own_series is None or f.closed is None or f.in_own_series.rule is not Rule.COMPANION_EQUATION:
        return False
    in_g, in_z = (len(text(fact.statement.right)) for fact in (f.in_own_series, f.closed))
    return in_g > 2 * max(in_z, _IN_THE_LINE)


def conclusions(record: Record) -> list[Fact[Statement]]:
    """What the derivation arrives at: f in terms of g, and B by a theorem or else by elimination."""
    f, b = record.series["f"], record.series["B"]
    in_g = None if _is_a_detour(f) else f.in_own_series
    found: list[Fact[Statement] | None] = [record.construction, record.no_palindrome, in_g]
    found += record.b_theorems
    # η and H give every B, so an elimination still has something to add.
    if all(fact.rule is Rule.ETA_AND_H for fact in record.b_theorems):
        found.append(b.polynomial)
    return list(filter(None, [*found, record.b_equation]))


def stated(words: str, formula: Formula, end: str = ".") -> Iterator[Block]:
    """A sentence that ends in a formula, which is displayed if it is long."""
    if len(text(formula.tree)) <= _IN_THE_LINE:
        yield say(f"{words} ", formula, end)
    else:
        yield from (say(words), Display(formula))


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
        return Display(cast(Formula, rewritten(block.formula)), block.end)
    return Paragraph(tuple(map(rewritten, block.words))) if isinstance(block, Paragraph) else block


def _subscripted(series: Named | Reference) -> Node:
    if isinstance(series, Named):
        return Named(series.name, (ZERO,), series.body, False)
    return Reference(series.name, (ZERO,))


class Derivation:
    def __init__(self, record: Record, notation: Notation) -> None:
        self._record, self._notation = record, notation

    def blocks(self) -> list[Block]:
        record = self._record
        if "B" not in record.series or "B" in record.definition:
            return []
        if record.core is not None:
            return as_prose(self._aeration(record.core))
        steps = list(self._constant_b()) or list(self._same_companion()) or self._by_the_grounds()
        used = {name for x in find(Formula, steps) for name, _ in names_in(x.tree) + names_in(x.left or Z)}
        for name in sorted(used & self._notation.parameters):
            steps = [_with_a_subscript(name, block) for block in steps]
            if name in FAMILIES:
                steps.append(aside(f"With an index, ${name}$ is a polynomial, and not the parameter."))
        return as_prose(steps)

    def _constant_b(self) -> Iterator[Block]:
        """A Möbius companion needs no theorem."""
        f, b = (brief_form(self._record.series[name], self._notation.parameters) for name in ("f", "B"))
        if f is not None and b is not None and is_constant(b.statement.right):
            lead = "As " if "f" in self._record.definition else "The solution of $g(-f) = 1/g$ is "
            link = ", the quotient" if "f" in self._record.definition else ", so the quotient"
            f_is, b_is = (self._notation.equation(fact) for fact in (f, b))
            yield say(lead, f_is, f"{link} $(f-z)/(zf)$ is constant, and ", b_is, ".")

    def _same_companion(self) -> Iterator[Block]:
        made = self._record.construction
        if made is not None and made.statement.operation == "power":
            yield say("A power of $g$ has the companion of $g$, and with it the same $B$-function.")

    def _by_the_grounds(self) -> list[Block]:
        steps = [block for fact in derivation(*conclusions(self._record)) for block in self._step(fact)]
        result = brief_form(self._record.series["B"], self._notation.parameters)
        if not steps or result is None or burden(result.statement.right):
            return steps
        formula = self._notation.equation(result, letter("B"))
        said = [x.tree for x in find(Formula, steps) if x.left and text(x.left) == "B"]
        if text(formula.tree) not in map(text, said):
            steps += stated("Hence", formula)
        return steps

    def _aeration(self, core: Record) -> list[Block]:
        step, series = self._notation.formula(number(self._record.step)), self._record.series
        steps: list[Block] = [
            say("First take the array before it is aerated, and write $g$, $f$ and $B$ for its series."),
            *Derivation(dataclasses.replace(core, definition={}), self._notation).blocks(),
            say(
                "Aeration by ",
                step,
                " puts that power of $z$ for $z$ in $g$, and in $f$ under a root of that order "
                "(Corollary 4). By Theorem 33 the aerated array has",
            ),
        ]
        found = (series[name].in_own_series or series[name].closed for name in ("f", "B"))
        return [*steps, *(Display(self._notation.equation(fact)) for fact in found if fact)]

    def _eta_or_h(self, fact: Fact[FromGamma]) -> Iterator[Block]:
        said = fact.statement
        # With a parameter called u, the two series are written in z, as δ is.
        u = "z" if "u" in self._notation.parameters else "u"
        if text(said.left) == "H":
            divided = (
                r"(\gamma(g)-\gamma(1/g))/\log g" if said.exponential else r"(\gamma(g)-g\gamma(1/g))/(g-1)"
            )
            words = f"Likewise $1/z-1/f = {divided}$ is"
        else:
            square = r"(\log g)^2" if said.exponential else "(g-1)^2/g"
            words = rf"Put $u = {square}$. Then $zf = u/\eta(u)$, where $\gamma(g)\gamma(1/g)$ is"
        x = Z if u == "z" else Symbol(u)
        yield from stated(words, self._notation.formula(substitute(said.right, x), Apply(said.left, x)))

    def _step(self, fact: Fact[Statement]) -> Iterator[Block]:
        if holds(fact, Relation):
            yield from self._construction(fact)
        elif holds(fact, PseudoInvolution):
            yield from self._pseudo_involution(fact)
        elif holds(fact, HasGamma):
            if not {"gamma", "exp_gamma"} & self._record.definition.keys():
                gamma = self._shortest_gamma(fact)
                yield from stated(f"We have {gamma_equation(fact.statement.exponential)} with", gamma)
        elif holds(fact, NoPalindrome):
            yield say(r"This $\gamma$ is no palindrome", self._notation.evidence(fact), ".")
        elif holds(fact, Palindrome):
            yield self._palindrome(fact)
        elif holds(fact, FromPalindrome):
            yield from self._auxiliary_series(fact)
        elif holds(fact, FromGamma):
            yield from self._eta_or_h(fact)
        elif holds(fact, Aerated):
            yield say(
                f"The companion is an aeration, $f = zG(z^{{{fact.statement.q}}})$",
                self._notation.evidence(fact),
                ",",
            )
            yield from stated("where", self._found_for(fact.statement.core))
        elif holds(fact, MinimalPolynomial):
            yield from self._elimination(fact)
        elif holds(fact, Equal) and (reason := self._reason(fact)):
            yield from self._equation(reason, fact)

    def _shortest_gamma(self, fact: Fact[HasGamma]) -> Formula:
        """The catalog's own formula is often the simpler one."""
        forms, claim = [fact.statement.gamma], self._record.claims.get("gamma")
        if holds(claim, HasGamma) and claim.is_proved and claim.assumptions <= fact.assumptions:
            forms += (
                [claim.statement.gamma] if claim.statement.exponential == fact.statement.exponential else []
            )
        return self._notation.formula(min(forms, key=lambda x: len(text(x))), left_side("gamma"))

    def _found_for(self, series: Node, left: Node | None = None) -> Formula:
        """The shortest formula for an auxiliary series, or else its first terms."""
        found = self._record.auxiliary[series]
        claims = (x for x in self._record.claims.values() if holds(x, Equal) and x.statement.left is series)
        claimed = [x for x in claims if holds(x, Equal) and x.is_proved and not burden(x.statement.right)]
        if forms := [*claimed, *filter(None, [found.closed])]:
            return self._notation.equation(min(forms, key=lambda x: len(text(x.statement.right))), left)
        first, *later = found.terms
        terms = (first, *takewhile(lambda x: len(text(number(x))) <= 2 * _IN_THE_LINE, later))
        return self._notation.formula(Terms(terms), left or series)

    def _construction(self, fact: Fact[Relation]) -> Iterator[Block]:
        h, f = fact.statement.by, self._record.series["f"]
        # Where γ gives f, the conjugation is not used again.
        from_gamma = f.in_own_series and (
            f.in_own_series.rule is Rule.THEOREM_2 or holds(f.in_own_series, KBell)
        )
        if fact.statement.operation == "conjugate" and h is not None and not from_gamma:
            yield say(
                r"By Theorem 44 the companion is $\widehat{h}\circ f_0\circ h$, for the companion $f_0$ of "
                r"the array that is conjugated and $\widehat{h}(z) = -\overline{h}(-z)$."
            )
            yield from stated("Here", self._found_for(hat(h), hat(letter("h"))))

    def _pseudo_involution(self, fact: Fact[PseudoInvolution]) -> Iterator[Block]:
        if fact.rule is Rule.THEOREM_33 and fact.statement.b is not None:
            (q,) = (ground.statement.q for ground in fact.grounds if holds(ground, Aerated))
            words = f"Its twin $h = zG^{{{q}}}$ is pseudo-involutory too, with the $B$-function"
            yield from stated(words, self._found_for(fact.statement.b))
        elif fact.rule is not Rule.CONSTRUCTION:
            yield say("The pair satisfies $g(-f) = 1/g$ and $f(-f) = -z$", self._notation.evidence(fact), ".")

    def _palindrome(self, fact: Fact[Palindrome]) -> Block:
        said = fact.statement
        subject = r"This $\gamma$"
        if fact.rule is Rule.THEOREM_2_CONVERSE:
            subject = rf"By Theorem 2 the $\gamma$ with {gamma_equation(said.exponential, said.g.name)}"
        darga = self._notation.formula(number(said.darga), letter("d"), fact)
        if "d" in self._notation.parameters:
            return say(f"{subject} is a palindrome of darga ", dataclasses.replace(darga, left=None), ".")
        return say(f"{subject} is a palindrome of darga ", darga, ".")

    def _auxiliary_series(self, fact: Fact[FromPalindrome]) -> Iterator[Block]:
        series = fact.statement.left
        assert isinstance(series, Named)
        is_small = series.name in ("delta", "epsilon")
        formula = self._found_for(series, Apply(series, Z) if is_small else None)
        words = _DEFINITIONS[series.name]
        if "d" in self._notation.parameters:
            words = words.replace("{d", r"{\operatorname{dar}(\gamma)\,").replace(r"\,/", "/")
        if not is_constant(formula.tree):
            yield from stated(words, formula)
        elif not is_small:
            yield from stated(r"As $\gamma$ has one term, the auxiliary series is the constant", formula)

    def _reason(self, fact: Fact[Equal]) -> str | None:
        """The words that lead to an equation, if it is a step worth showing."""
        said = fact.statement
        match fact.rule:
            case Rule.DEFINING_EQUATIONS if isinstance(said, KBell) and said.g.name == "g":
                return "Comparing $f$ with the powers of $g$ shows that"
            case Rule.THEOREM_2 if any(holds(x, Palindrome) for x in fact.grounds):
                return "By Theorem 2,"
            case Rule.THEOREM_2:
                (gamma,) = (x.statement for x in fact.grounds if holds(x, HasGamma))
                divisor = r"\gamma(1/g)" if gamma.exponential else r"(g\gamma(1/g))"
                return rf"By Theorem 2 the companion is $z\gamma(g)/{divisor}$, that is,"
            case Rule.COMPANION_EQUATION:
                return "Solving $g(-f) = 1/g$ gives"
            case Rule.THEOREM_26:
                return "By Theorem 26,"
            case Rule.ETA_AND_H:
                return "As $B(zf) = 1/z-1/f$,"
            case Rule.EQUATION_FOR_B:
                return "With $p = zf$ and $f = z+pB$, and then $z$ for $p$, $g(z)g(-f) = 1$ becomes"
            case Rule.COROLLARY_37:
                return "By Corollary 37,"
            case Rule.THEOREM_30:
                return "By Theorem 30,"
            case Rule.THEOREM_33:
                return "The Twin Powers Theorem (Theorem 33) ties the two together as"
        return None

    def _equation(self, reason: str, fact: Fact[Equal]) -> Iterator[Block]:
        names = [x for x in walk(fact.statement.right, closed=(Named,)) if isinstance(x, Named)]
        # These two names serve the search for a closed form, and mean nothing to a reader.
        right = replace(fact.statement.right, {x: x.body for x in names if x.name in ("root", "argument")})
        yield from stated(reason, self._notation.formula(right, fact.statement.left, fact))
        if fact.rule is Rule.ETA_AND_H:
            yield say(
                r"So $b_0 = H(0)$, and by Lagrange inversion $b_n = (1/n)\,[u^{n-1}]H'(u)\eta(u)^n$ "
                r"for $n \ge 1$."
            )

    def _elimination(self, fact: Fact[MinimalPolynomial]) -> Iterator[Block]:
        name, is_fitted = text(fact.statement.of), any(ground.rule is Rule.FIT for ground in fact.grounds)
        is_said = name == "g" and "equation" in self._record.definition
        # An equation of degree 1 only repeats the formula.
        if (fact.statement.degree == 1 or is_said) and not is_fitted and name != "B":
            return
        match fact.rule:
            case Rule.ELIMINATING_G:
                reason = "The equation of $g$ holds for $(-f, 1/g)$ too, and eliminating $g$ leaves"
            case Rule.ELIMINATING_Z:
                reason = "Put $p = zf$ and $f = z+pB$, eliminate $z$, and write $z$ for $p$. That leaves"
            case _:
                reason = f"The terms of ${name}$ fit" if is_fitted else f"The series ${name}$ satisfies"
        solved = self._record.series[name].closed if name in self._record.series else None
        if fact.statement.degree == 1 and solved is not None:
            yield from stated(reason, self._notation.equation(solved))
        elif len(text(fact.statement.polynomial)) <= 3 * READABLE:
            yield from (say(reason), Display(polynomial_equation(self._notation, fact)))
        else:
            degree = f"{reason} an equation of degree {fact.statement.degree} in ${name}$"
            yield say(degree, self._notation.evidence(fact), ".")
