"""From the text of an identity to its two sides, which are series or arrays."""

import re
from contextlib import suppress
from dataclasses import replace

from riordan.arrays.array import Array
from riordan.catalog.loading import load, locate
from riordan.catalog.model import Catalog
from riordan.errors import InputError, at
from riordan.formula.bind.scope import STANDARD, Scope
from riordan.formula.core.arrays import Bivariate
from riordan.formula.core.tree import Equation, Node, walk
from riordan.formula.foreign.brackets import closing, outside_brackets, split_outside
from riordan.formula.foreign.clauses import split_at_clauses
from riordan.formula.read.terms import is_a_list
from riordan.messages import Field, Message, Phrase
from riordan.notes import collected, repeat
from riordan.question.asking import Question
from riordan.question.letters import notes_on_names
from riordan.question.subject import subject_of

_PLACES = ("the left side", "the right side")


def sides_of(identity: str, question: Question) -> tuple[Node, Node] | tuple[Array, Array]:
    if question.family is not None:
        raise InputError(f"'{question.family}' is no value such as k=3; does the identity lack quotes?")
    if question.catalog is not None and not isinstance(question.catalog, Catalog):
        question = replace(question, catalog=load(locate(question.catalog)))
    scope = question.catalog.scope if isinstance(question.catalog, Catalog) else STANDARD
    sides, clauses = _split(identity)
    try:
        with collected() as notes:
            tree = _as_series(sides, clauses, scope, question)
    except InputError as error:
        return _as_arrays(sides, clauses, question, error)
    if all(re.search("A[0-9]{6}", side) for side in sides) and _are_arrays(sides, clauses, question):
        raise InputError("these A-numbers can be series or arrays; for a series write A007318(z)")
    repeat(notes)
    repeat(notes_on_names([identity], {"identity": tree}, scope, question.values))
    with at(_PLACES[0]):
        left = scope.bind(tree.left, question.values)
    with at(_PLACES[1]):
        return left, scope.bind(tree.right, question.values)


def _split(identity: str) -> tuple[list[str], str]:
    """The sides, and the clauses that they share. The sign of pascal b=2 has no spaces round it."""
    if len(sides := split_outside("==?", identity)) == 2 and all(sides) and any(map(is_a_list, sides)):
        return sides, ""
    equation, clauses = split_at_clauses(identity)
    sign = "==?" if len(list(outside_brackets("==?", equation))) == 1 else r"\s==?\s"
    sides = split_outside(sign, equation)
    if len(sides) != 2 or not all(sides):
        raise InputError("an identity is LEFT = RIGHT, with one sign = between its sides")
    return sides, clauses


def _as_series(sides: list[str], clauses: str, scope: Scope, question: Question) -> Equation:
    if any(map(is_a_list, sides)) and not clauses:
        return Equation(*(scope.parse_series(side, question.values) for side in sides))
    # Read as one text, the sides have one variable.
    tree = scope.parse(f"{' = '.join(sides)} {clauses}".strip(), question.values)
    if not isinstance(tree, Equation):
        raise InputError("an identity is LEFT = RIGHT")
    return tree


def _array(side: str, clauses: str, question: Question) -> Array:
    """A clause may serve one side only."""

    def read(text: str) -> Array:
        subject = subject_of(replace(question, formulas={Field.ARRAY: text}))
        given = subject.family.definition.expression
        # Its form g/(1 - y f) is only checked, so nothing about it could be proved.
        if given and any(isinstance(part, Bivariate) for part in walk(given.tree)):
            raise InputError("a series in two letters needs the second as a symbol")
        return subject.array()

    defined = re.findall(r"([A-Za-z]\w*)\s*(?:\(\w\))?\s*=", clauses)
    is_served = "," in side and any(name in side for name in defined)
    return read(f"{side} {clauses}" if is_served else side)


def _as_arrays(
    sides: list[str], clauses: str, question: Question, as_series: InputError
) -> tuple[Array, Array]:
    """If no side has the look of an array, the mistake is the one that was found in reading series."""
    arrays = []
    for place, side in zip(_PLACES, sides):
        try:
            arrays.append(_array(side, clauses, question))
        except InputError as error:
            if not any(_has_the_look_of_an_array(x, question) for x in sides):
                raise as_series from None
            cause = Message(*(x for x in error.message.pieces if x not in Phrase.IN_FIELD.of("array").pieces))
            raise InputError(f"{place}, as an array: " + cause) from None
    return arrays[0], arrays[1]


def _has_the_look_of_an_array(side: str, question: Question) -> bool:
    catalog = question.catalog if isinstance(question.catalog, Catalog) else load(locate(None), True)
    with suppress(InputError), collected():
        return not isinstance(catalog.scope.parse_array(side, question.values, catalog.ids), Bivariate)
    is_a_pair = len(split_outside(",", side[1 : closing(side, 0)])) == 2 if side[0] in "([" else False
    return is_a_pair or not set(catalog.ids).isdisjoint(re.findall(r"[a-z][\w-]+", side))


def _are_arrays(sides: list[str], clauses: str, question: Question) -> bool:
    with suppress(InputError), collected():
        return all(_array(side, clauses, question) for side in sides)
    return False
