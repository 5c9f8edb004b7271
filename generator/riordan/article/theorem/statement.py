"""The theorem on f and B: its hypotheses and its formulas. Without a proof it is a conjecture."""

from collections.abc import Iterator
from contextlib import suppress

from riordan.article.document import Block, Display, Formula, Ref, Result, as_prose, joined, say
from riordan.article.sections.definition import stated
from riordan.article.sections.series import polynomial_equation
from riordan.article.theorem.proof import Proof
from riordan.article.theory.markup import ref
from riordan.article.wording.forms import brief_form
from riordan.article.wording.kinds import listed
from riordan.article.wording.notation import Notation, conditions, letter
from riordan.errors import InputError
from riordan.facts.record import Record
from riordan.formula.bind.scope import Scope
from riordan.formula.core.construct import add, polynomial, power, replace
from riordan.formula.core.tree import UNKNOWN, ZERO, Apply, Call, Named, Node, Z, exchanged, walk
from riordan.proof.fact import Fact
from riordan.proof.statements import Theorem
from riordan.proof.theorem.formulas import Definition, Formulas

THEOREM = Ref("theorem", "Theorem", "1", is_own=True)
_CONJECTURE = Ref("theorem", "Conjecture", "1", is_own=True)


def theorem(notation: Notation, record: Record) -> Result | None:
    if record.theorem is None:
        return _without_a_proof(notation, record)
    statement = as_prose(_statement(notation, record.theorem, record.exponential))
    return Result(THEOREM, "", tuple(statement), tuple(as_prose(Proof(notation, record.theorem).blocks())))


def _names(*trees: Node) -> set[Named]:
    return {x for tree in trees for x in walk(tree, closed=(Named,)) if isinstance(x, Named)}


def _needed(formulas: Formulas, *trees: Node) -> list[Definition]:
    """The definitions that these formulas need, in their order."""
    names = _names(*trees)
    for definition in reversed(formulas.definitions):
        if definition.series in names:
            names |= _names(definition.left, definition.right)
    return [x for x in formulas.definitions if x.series in names]


def _shows_its_start(definition: Definition) -> bool:
    """As X = 1 + z X^2 does."""
    with suppress(InputError, ZeroDivisionError):
        return definition.left is UNKNOWN and UNKNOWN not in walk(replace(definition.right, {Z: ZERO}))
    return False


def _defined(notation: Notation, definition: Definition) -> list[Formula]:
    series, terms = definition.series, definition.terms
    left, right = (exchanged(side, {UNKNOWN: series}) for side in (definition.left, definition.right))
    equation = notation.formula(right, left)
    if _shows_its_start(definition):
        return [equation]
    if len(terms) == 1:
        return [equation, notation.formula(polynomial(terms), Apply(series, ZERO))]
    return [equation, notation.formula(add(polynomial(terms), Call("O", (power(Z, len(terms)),))), series)]


def as_in_the_theorem(notation: Notation, fact: Fact[Theorem], name: str, scope: Scope) -> list[Formula]:
    """The formula for g, f or B, and the equations of any series in it that have no standard name."""
    formulas = fact.statement.formulas
    g = formulas.g if formulas.is_defined(formulas.g) else formulas.g.body
    tree = {"g": g, "f": formulas.f, "B": formulas.b}[name]
    needed = [
        x
        for x in reversed(_needed(formulas, tree))
        if (x.series.name, len(x.series.indices)) not in scope.keys
        and (name == "g" or x not in _needed(formulas, g))
    ]
    is_defined = isinstance(tree, Named) and tree.name == name and formulas.is_defined(tree)
    first = [] if is_defined else [notation.formula(tree, letter(name), fact)]
    return [*first, *(x for definition in needed for x in _defined(notation, definition))]


def _statement(notation: Notation, fact: Fact[Theorem], exponential: bool) -> Iterator[Block]:
    formulas = fact.statement.formulas
    if hypotheses := conditions(fact.needs, parameters=notation.parameters):
        yield say("Suppose that ", *joined(((x,) for x in hypotheses), " and "), ".")
    is_defined = formulas.is_defined(formulas.g)
    of_g = _needed(formulas, formulas.g if is_defined else formulas.g.body)
    given = [x for definition in of_g for x in _defined(notation, definition)]
    if not is_defined:
        given.append(notation.formula(formulas.g.body, letter("g")))
    yield from stated(
        "Define the power series" + " $g$" * (len(of_g) == is_defined) + " by" if of_g else "Let", *given
    )
    pair = "$[g,f]$" if exponential else "$(g,f)$"
    yield say(f"Then {pair} is a pseudo-involution with the $B$-function $B$, where")
    own = {"f": formulas.f, "B": formulas.b}
    further = [x for x in _needed(formulas, *own.values()) if x not in of_g]
    for name, tree in own.items():
        if isinstance(tree, Named) and tree.name == name and formulas.is_defined(tree):
            (definition,) = (x for x in further if x.series is tree)
            further.remove(definition)
            yield from map(Display, _defined(notation, definition))
        else:
            yield Display(notation.formula(tree, letter(name)))
    if further:
        yield from stated("and", *(x for definition in further for x in _defined(notation, definition)))
    sides = (side for x in formulas.definitions for side in (x.left, x.right))
    used = sorted({x.name for x in _names(formulas.g.body, *own.values(), *sides) if x.polynomial})
    if used:
        verb = "is" if len(used) == 1 else "are"
        yield say(f"Here {listed([f'${x}$' for x in used])} {verb} as in ", ref("chebyshev"), ".")


def _without_a_proof(notation: Notation, record: Record) -> Result | None:
    """What is known of a pair for which no proof can be printed."""
    pair = record.pseudo_involution
    if not isinstance(pair, Fact) or "B" not in record.series:
        return None
    found: list[Formula] = []
    for name in ("g", "f", "B"):
        series = record.series[name]
        if fact := brief_form(series, notation.parameters):
            found.append(notation.equation(fact, letter(name)))
        elif series.polynomial is not None:
            found.append(polynomial_equation(notation, series.polynomial))
    is_proved = pair.is_proved and all(x.evidence and x.evidence.status == "proved" for x in found)
    claim = say("The array is a pseudo-involution", notation.evidence(pair), ", with" if found else ".")
    statement = tuple(as_prose([claim, *map(Display, found)]))
    if not is_proved:
        return Result(_CONJECTURE, "", statement)
    why = say("This is proved by exact computation, but no proof was found that can be printed or certified.")
    return Result(Ref("theorem", "Proposition", "1", is_own=True), "", (*statement, why))
