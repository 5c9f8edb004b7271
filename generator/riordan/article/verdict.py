"""What is said of an identity: its proof, how far it was checked, or the first term at which it fails."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal

from riordan.arrays.companion import Companion
from riordan.article.document import Block, Display, Formula, Sentence, anew, as_prose, joined, say
from riordan.article.wording.notation import Notation, counted, letter
from riordan.formula.core.construct import number, replace, substitute
from riordan.formula.core.tree import (
    UNKNOWN,
    ZERO,
    Named,
    Node,
    Reference,
    Root,
    Z,
    exchanged,
    symbol_names,
    walk,
)
from riordan.formula.expand.evaluate import lazy
from riordan.formula.write.latex import latex
from riordan.proof.assumptions import Assumptions
from riordan.proof.statements import Equal
from riordan.proof.witness import SameDerivative, SameFormula, SameImage, SameInParameter, SameRoot, Witness
from riordan.series.scalars import Scalar

BOTH_KINDS = anew(
    r"So the arrays are $(c/(1-az), bz/(1-az))$ and $[ce^{az}, bz]$. "
    r"Both have the entries $c\binom{n}{k}a^{n-k}b^k$."
)


@dataclass(frozen=True)
class Discrepancy:
    """The coefficients of z^index, in the `series` g or f of two arrays; that is None for two series.

    Between an ordinary and an exponential array it is an entry: `series` is "column 2", and `index` the row.
    """

    series: str | None
    index: int
    left: Scalar
    right: Scalar


@dataclass(frozen=True)
class Verdict:
    status: Literal["proved", "checked", "false"]
    # How many were compared, if the identity is only checked.
    terms: int | None
    difference: Discrepancy | None
    # Conditions on the symbols, such as "k ≠ 0".
    assumptions: tuple[str, ...]
    blocks: tuple[Block, ...] = field(repr=False)


@dataclass(frozen=True)
class Step:
    """An equation between two series, or between those of two arrays that have this name."""

    name: str | None
    equation: Equal
    witness: Witness | None = None


def _names_for(sides: Sequence[Node]) -> dict[Node, Node]:
    """For the series that no formula writes: solutions of equations, and companions. Inner ones first."""
    nameless = (x for side in sides for x in walk(side, closed=(Named,)) if isinstance(x, Root | Companion))
    names: dict[Node, Node] = {}
    for series in sorted(dict.fromkeys(nameless), key=lambda x: x.size):
        name, count = "g" if isinstance(series, Root) else "f", sum(type(x) is type(series) for x in names)
        names[series] = Named(name, (number(count + 1),), series, False)
    return names


class Telling:
    def __init__(self, steps: Sequence[Step], assumptions: Assumptions) -> None:
        self._steps = steps
        sides = [side for step in steps for side in (step.equation.left, step.equation.right)]
        self._notation = Notation(frozenset(name for side in sides for name in symbol_names(side)))
        self.conditions = self._notation.conditions(assumptions)
        taken = self._notation.parameters | {x.name for y in sides for x in walk(y) if isinstance(x, Named)}
        self._names = _names_for(sides)
        self._t, self._y = (
            letter(free) if (free := next((x for x in pool if x not in taken), None)) else fallback
            for pool, fallback in (("tuvw", Reference("t", (ZERO,))), ("yYXW", Reference("y", (ZERO,))))
        )

    def proved(self) -> tuple[Block, ...]:
        return self._told(say("Proved", *self._where(", for "), "."))

    def checked(self, count: int, unit: str) -> tuple[Block, ...]:
        agree = f"Checked, not proved: the two sides agree on {counted(count, unit)}"
        return self._told(say(agree, *self._where(", for "), "."))

    def refuted(self, found: Discrepancy) -> tuple[Block, ...]:
        if found.series in (None, "g", "f"):
            within = f" in ${found.series}$" if found.series else ""
            what = f"the coefficient of $z^{{{found.index}}}${within}"
        else:
            what = f"the entry in row {found.index} and {found.series}"
        left, right = (self._formula(number(x)) for x in (found.left, found.right))
        values = f"False: {what} is ", left, " on the left, and ", right, " on the right."
        return self._told(say(*values, *self._where(" These differ for "), "." if self.conditions else None))

    def _where(self, opening: str) -> Sentence:
        return (opening, *joined(((x,) for x in self.conditions), " and ")) if self.conditions else ()

    def _formula(self, tree: Node, left: Node | None = None) -> Formula:
        return self._notation.formula(exchanged(tree, self._names), left and exchanged(left, self._names))

    def _definitions(self) -> Iterator[Block]:
        for series, name in self._names.items():
            if isinstance(series, Companion):
                yield anew("Let ", Formula(name), " be the companion of ", self._formula(series.g), ".")
            elif isinstance(series, Root):
                left, right = (replace(side, {UNKNOWN: name}) for side in (series.left, series.right))
                start = self._formula(number(lazy(series).series(1)[0]))
                yield anew("Let ", self._formula(right, left), ", with the constant term ", start, ".")

    def _told(self, outcome: Block) -> tuple[Block, ...]:
        blocks = [outcome, *self._definitions()]
        for step in self._steps:
            subject = f"For ${step.name}$, the" if step.name else "The"
            blocks.append(anew(f"{subject} claim is"))
            blocks.append(Display(self._formula(step.equation.right, step.equation.left)))
            if step.witness is not None:
                blocks += self._proof(step.witness)
        return tuple(as_prose(blocks))

    def _proof(self, witness: Witness) -> Iterator[Block]:
        match witness:
            case SameFormula(formula, False) if any(
                isinstance(x, Root) for x in walk(formula, closed=(Named,))
            ):
                yield say("Both sides are the same once each name is replaced by its definition.")
            case SameFormula(formula, of_inverses):
                whose = "The inverse functions of both sides" if of_inverses else "Both sides"
                yield from (say(f"{whose} simplify to"), Display(self._formula(formula)))
            case SameRoot(polynomial, terms, of_difference):
                who = "The difference of the sides, and $0$," if of_difference else "Both sides"
                yield say(f"{who} are roots ${latex(self._y)}$ of")
                yield Display(self._formula(replace(polynomial, {UNKNOWN: self._y})))
                if terms:
                    yield say(f"They agree up to $z^{{{terms - 1}}}$, as no two different roots do.")
                else:
                    yield say("It has no other root that is a power series.")
            case SameInParameter():
                yield from self._in_a_parameter(witness)
            case SameImage(h, images):
                yield say("Apply the invertible series ", self._formula(h), " to both sides.")
                yield from self._proof(images)
            case SameDerivative(derivatives):
                yield say("The sides have the same constant term, so differentiate them.")
                yield from self._proof(derivatives)

    def _in_a_parameter(self, witness: SameInParameter) -> Iterator[Block]:
        t = Z if witness.z is Z else self._t
        if t is not Z:
            yield from (say("Substitute"), Display(self._formula(substitute(witness.z, t), Z)))
        values = [(part, substitute(value, t)) for part, value in witness.parts]
        if values := [(part, value) for part, value in values if part is not value]:
            yield say("By the definitions," if t is Z else "Then, by the definitions,")
            yield from (Display(self._formula(value, part)) for part, value in values)
        yield from (say("Both sides become"), Display(self._formula(substitute(witness.value, t))))
