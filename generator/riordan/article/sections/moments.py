"""What is said of a series as moments: only where its determinants or its fraction have a pattern to see."""

from collections.abc import Iterator, Mapping

from riordan.article.document import Block, Display, Formula, Sequence, Terms, as_prose, aside, say
from riordan.article.theory.markup import ref
from riordan.article.wording.notation import Notation, counted, letter
from riordan.facts.record import MomentsRecord, Record
from riordan.formula.core.construct import add, mul, number, power, sub
from riordan.formula.core.tree import Apply, Equation, Node, Symbol
from riordan.proof.fact import Fact, holds
from riordan.proof.statements import Somos
from riordan.proof.witness import Discriminant
from riordan.series.scalars import Scalar, is_integer

_SHOWN = 8
_STIELTJES = r"the Stieltjes fraction $a_0/(1-c_0z/(1-c_1z/\cdots))$"
_JACOBI = r"the Jacobi fraction $a_0/(1-d_0z-c_0z^2/(1-d_1z-\cdots))$"
_HANKEL = (
    r"The Hankel transform of the terms $a_n$ is $h(n) = \det(a_{i+j})_{0 \le i,j \le n}$. "
    "For $f$ they start with that of $z$."
)
# A coefficient of a fraction that is worth showing is a whole number below this, or a half of one.
_LARGEST = 10_000


def somos_equation(alpha: Node, beta: Node) -> Node:
    def h(back: int) -> Node:
        return Apply(letter("h"), sub(Symbol("n"), back))

    return Equation(mul(h(0), h(4)), add(mul(alpha, h(1), h(3)), mul(beta, power(h(2), 2))))


def somos_rule(notation: Notation, fact: Fact[Somos]) -> Formula:
    return notation.formula(
        somos_equation(number(fact.statement.alpha), number(fact.statement.beta)), fact=fact
    )


def somos_sentence(notation: Notation, fact: Fact[Somos], whose: str) -> list[Block]:
    lead = say(f"{whose[0].upper()}{whose[1:]} satisfy")
    if isinstance(found := fact.witness, Discriminant):
        steps = (
            f"After {counted(found.steps, 'steps')} of its continued fraction, the" if found.steps else "The"
        )
        discriminant = notation.formula(found.polynomial)
        lead = say(
            f"{steps} series has the discriminant ",
            discriminant,
            ". So by ",
            ref("somos"),
            f", {whose} satisfy",
        )
    return as_prose([lead, Display(somos_rule(notation, fact))])


def _is_plain(numbers: tuple[Scalar, ...] | None) -> bool:
    """A fraction that ends only says that the series is rational."""
    if numbers is None or len(numbers) < _SHOWN:
        return False
    return all(is_integer(2 * x) and abs(x) < _LARGEST for x in numbers)


def _has_gaps(determinants: tuple[Scalar, ...]) -> bool:
    """Whether most of them vanish, and yet they do not end."""
    return 2 * sum(x == 0 for x in determinants) > len(determinants) and any(determinants[_SHOWN:])


def _fraction(name: str, found: MomentsRecord) -> Iterator[Block]:
    if found.stieltjes and _is_plain(found.stieltjes):
        yield say(f"The terms of {name} give {_STIELTJES} with $c_n$ = ", Terms(found.stieltjes[:_SHOWN]))
    elif found.jacobi and all(map(_is_plain, found.jacobi)):
        level, fall = (Terms(x[:_SHOWN]) for x in found.jacobi)
        yield say(f"The terms of {name} give {_JACOBI} with $d_n$ = ", level, " and $c_n$ = ", fall)


def moments(notation: Notation, record: Record, sequences: Mapping[str, Sequence]) -> list[Block]:
    blocks: list[Block] = []
    for key, found in record.moments.items():
        name, determinants = f"${key}$", sequences.get(f"hankel_{key}")
        if key == "f" and record.moments["g"].hankel == found.hankel:
            continue
        claim = record.claims.get("somos") if key == "g" else None
        somos = claim if holds(claim, Somos) else found.somos
        fractions = list(_fraction(name, found))
        has_pattern = somos or fractions or _has_gaps(found.hankel)
        if determinants and (has_pattern or any(entry.verified for entry in determinants.entries)):
            blocks += [determinants, *fractions]
            if somos is not None and somos is not claim:
                blocks += somos_sentence(notation, somos, "these determinants")
    return [*blocks, aside(_HANKEL)] if blocks else []
