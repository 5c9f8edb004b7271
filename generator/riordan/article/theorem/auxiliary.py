"""How the general theorems apply to an array: its darga with δ and D, or ε and E, or else its η and H."""

from collections.abc import Iterator

from riordan.article.document import Block, Formula, Inline, as_prose, say
from riordan.article.sections.definition import stated
from riordan.article.theory.markup import ref
from riordan.article.wording.forms import READABLE, burden, is_constant
from riordan.article.wording.notation import Notation, gamma_equation, left_side
from riordan.facts.record import Record
from riordan.formula.core.construct import number, substitute
from riordan.formula.core.tree import ZERO, Apply, Call, Named, Node, Reference, Symbol, Z, walk
from riordan.formula.write.printer import text
from riordan.proof.fact import Fact, derivation, holds
from riordan.proof.statements import Equal, FromGamma, FromPalindrome, HasGamma, Statement


def auxiliary_series(notation: Notation, record: Record) -> list[Block]:
    facts = derivation(*record.b_theorems)
    of_palindrome = [x for x in facts if holds(x, FromPalindrome)]
    formulas = list(filter(None, (_closed(notation, record, x.statement.left) for x in of_palindrome)))
    formulas += (_eta_or_h(notation, x) for x in facts if holds(x, FromGamma))
    # Constants are plain to see from γ.
    if all(is_constant(x.tree) and Symbol("u") not in walk(x.tree) for x in formulas):
        return []
    has_logarithms = not of_palindrome and any(isinstance(y, Call) for x in formulas for y in walk(x.tree))
    if has_logarithms or any(len(text(x.tree)) > READABLE for x in formulas):
        return []
    blocks: list[Block] = []
    if not of_palindrome:
        blocks += _gamma(notation, record, facts)
        blocks.append(say("In the terms of ", ref("eta-and-h"), ","))
    else:
        said = of_palindrome[0].statement.palindrome
        darga = notation.formula(number(said.darga))
        subject: tuple[Inline, ...] = (r"The $\gamma$ with " + gamma_equation(said.exponential),)
        if said.g.name != "g":
            subject = ("The companion is an aeration of that of an array whose ", r"$\gamma$")
        blocks.append(
            say(*subject, " is a palindrome of darga ", darga, ". In the terms of ", ref("palindrome"), ",")
        )
    return as_prose([*blocks, *stated("we have", *formulas)])


def _gamma(notation: Notation, record: Record, facts: list[Fact[Statement]]) -> Iterator[Block]:
    gamma = next((x.statement for x in facts if holds(x, HasGamma)), None)
    if gamma is not None and not {"gamma", "exp_gamma"} & record.definition.keys():
        formula = notation.formula(gamma.gamma, left_side("gamma"))
        yield from stated(f"Here {gamma_equation(gamma.exponential)} with", formula)


def _name(notation: Notation, series: Node) -> Node:
    """D_0 for the series D, say, if a parameter has taken that name."""
    assert isinstance(series, Named)
    return Reference(series.name, (ZERO,) * (series.name in notation.parameters))


def _closed(notation: Notation, record: Record, series: Node) -> Formula | None:
    """The shortest formula for an auxiliary series."""
    left = _name(notation, series)
    if text(series) in ("delta", "epsilon"):
        left = Apply(left, Z)
    claims = (x for x in record.claims.values() if holds(x, Equal) and x.statement.left is series)
    claimed = [x for x in claims if holds(x, Equal) and x.is_proved and not burden(x.statement.right)]
    forms = [*claimed, *filter(None, [record.auxiliary[series].closed])]
    return notation.equation(min(forms, key=lambda x: len(text(x.statement.right))), left) if forms else None


def _eta_or_h(notation: Notation, fact: Fact[FromGamma]) -> Formula:
    u = Z if "u" in notation.parameters else Symbol("u")
    return notation.formula(
        substitute(fact.statement.right, u), Apply(_name(notation, fact.statement.left), u)
    )
