"""How things are written: the letters of the paper, marks in words, and the values of parameters."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from riordan.article.document import Evidence, Formula
from riordan.article.wording.tidy import as_written, with_whole_roots
from riordan.catalog.model import Family, Member
from riordan.formula.core.tree import HALF, ZERO, Apply, Call, Node, Number, Pow, Reference, Symbol, Word, Z
from riordan.formula.write.latex import latex, name_latex
from riordan.formula.write.printer import text
from riordan.proof.assumptions import (
    NONE,
    Assumption,
    Assumptions,
    Generic,
    NonZero,
    NoPole,
    Odd,
    Whole,
    follows_from_another,
)
from riordan.proof.fact import Fact
from riordan.proof.marks import Mark
from riordan.proof.statements import Equal, Statement
from riordan.series.scalars import Quotient, Scalar

CONJECTURE = "a conjecture, "
NOT_DETERMINED = Evidence("open", "not determined by the given terms", "?")


def letter(name: str) -> Node:
    return Reference(name, ())


_LEFT_SIDES = {
    "gamma": Apply(letter("gamma"), Z),
    "exp_gamma": Apply(letter("gamma"), Z),
    "darga": Call("dar", (letter("gamma"),)),
    "entry": Reference("d", (Symbol("n"), Symbol("k"))),
    "reduced": Reference("alpha", (Symbol("n"), Symbol("k"))),
    "beta": Reference("beta", (Symbol("j"),)),
    "exp_A": Reference("A", (Word("exp"),)),
    "exp_Z": Reference("Z", (Word("exp"),)),
}


def left_side(key: str) -> Node:
    """How the subject of a definition or a claim is written."""
    return _LEFT_SIDES.get(key) or letter(key)


def gamma_equation(exponential: bool, g: str = "g") -> str:
    return rf"${g} = e^{{z\gamma({g})}}$" if exponential else rf"${g} = 1+z\gamma({g})$"


def counted(n: int, things: str) -> str:
    return f"{n:,} {things.removesuffix('s') if n == 1 else things}"


def mark_in_words(mark: Mark) -> Evidence:
    if mark.is_proof:
        return Evidence("proved", "proved", mark=mark)
    if mark.is_guess:
        return Evidence(
            "guessed", f"a guess, confirmed by {counted(mark.count, 'spare terms')}", "?", mark=mark
        )
    if mark.unit == "size":
        return Evidence("checked", f"checked by listing to size {mark.count}", "†", mark=mark)
    return Evidence("checked", f"{CONJECTURE}checked to {counted(mark.count, mark.unit)}", "†", mark=mark)


def values_in_words(values: Mapping[str, Scalar]) -> str:
    """As prose. A parameter that stays a symbol has no value to give."""
    given = {name: value for name, value in values.items() if not _is_symbol(name, value)}
    return ", ".join(
        f"${name_latex(name)} = {latex(Number(value)) if isinstance(value, Quotient) else value}$"
        for name, value in given.items()
    )


def _is_symbol(name: str, value: Scalar) -> bool:
    return isinstance(value, Quotient) and repr(value) == name


def title_of(family: Family, member: Member) -> str:
    return member.name or ", ".join(filter(None, (family.name, values_in_words(member.values))))


@dataclass(frozen=True)
class Notation:
    """Writes facts down for one subject, whose own assumptions are stated once and not with each formula."""

    parameters: frozenset[str] = frozenset()
    assumed: Assumptions = NONE

    def formula(self, tree: Node, left: Node | None = None, fact: Fact[Statement] | None = None) -> Formula:
        evidence = None if fact is None else self.evidence(fact)
        return Formula(as_written(tree), left, evidence=evidence, parameters=self.parameters)

    def equation(self, fact: Fact[Equal], left: Node | None = None) -> Formula:
        return self.formula(fact.statement.right, left or fact.statement.left, fact)

    def with_whole_roots(self, formula: Formula) -> Formula:
        """Its mark then says which root is meant."""
        tree, starts = with_whole_roots(formula.tree)
        if not starts or formula.evidence is None:
            return formula
        roots = (Formula(Number(c), Pow(Number(c * c), HALF), parameters=self.parameters) for c in starts)
        evidence = replace(formula.evidence, conditions=(*formula.evidence.conditions, *dict.fromkeys(roots)))
        return replace(formula, tree=tree, evidence=evidence)

    def evidence(self, fact: Fact[Statement]) -> Evidence:
        return replace(mark_in_words(fact.mark), conditions=self.conditions(fact.assumptions - self.assumed))

    def conditions(self, assumptions: Assumptions) -> tuple[Formula, ...]:
        return conditions(assumptions, self.assumed, self.parameters)


def conditions(
    assumptions: Assumptions, assumed: Assumptions = NONE, parameters: frozenset[str] = frozenset()
) -> tuple[Formula, ...]:
    """The assumptions as formulas, without those that follow from another or from what is `assumed`."""
    ordered = sorted(
        (x for x in assumptions if not follows_from_another(x, assumptions | assumed)),
        key=lambda x: (type(x).__name__, len(text(x.polynomial)), text(x.polynomial)),
    )
    return tuple(_condition(x, parameters) for x in ordered)


def _condition(assumption: Assumption, parameters: frozenset[str]) -> Formula:
    if isinstance(assumption, NonZero | NoPole):
        excluded = ZERO if isinstance(assumption, NonZero) else Word("0, -1, -2, ...")
        return Formula(excluded, assumption.polynomial, "≠", parameters=parameters)
    words = {Odd: "odd and positive", Whole: "an integer", Generic: "generic"}[type(assumption)]
    return Formula(Word(words), assumption.polynomial, "is", parameters=parameters)
