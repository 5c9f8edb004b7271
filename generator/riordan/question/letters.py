"""Notes on formulas that may have been meant otherwise: a letter for a standard series, or another branch.

The r of 1/(1 - r*x) is the Schröder series, though most people mean a parameter. The r of r(2x) or of
C(r - 1) cannot be one, and gets no note.
"""

import re
from collections.abc import Collection, Iterator, Mapping

from riordan.errors import InputError
from riordan.formula.bind.scope import Key, Scope
from riordan.formula.core.chebyshev import FAMILIES
from riordan.formula.core.construct import number
from riordan.formula.core.tree import (
    CLOSED,
    Add,
    Apply,
    Call,
    Div,
    Inverse,
    Node,
    Number,
    Pow,
    Reference,
    Solution,
    Starting,
    Sum,
    Z,
    unknown_of,
    walk,
)
from riordan.formula.expand.evaluate import lazy
from riordan.formula.read.hints import meaning
from riordan.messages import Phrase, joined
from riordan.notes import collected
from riordan.series.newton import ManySolutions
from riordan.series.scalars import Scalar

# C is everybody's Catalan series, and nobody calls a parameter mt.
_LETTERS = ("r", "s", "m", "R", "S", "T", "F")
# What other authors mean by a letter, and how that is written here.
_OTHER_SERIES = {
    "S": {"r": "the large Schröder numbers", "s": "the little Schröder numbers"},
    "R": {"r": "the large Schröder numbers"},
    "T": {"T[3]": "ternary trees", "z*T": "the tree function"},
    "F": {"z*F": "the Fibonacci numbers from 0"},
}


def _is_constant_but_for(letter: Reference, tree: Node) -> bool:
    """Whether the tree holds the letter, and would be a number if the letter were one."""
    series = {node for node in walk(tree) if node is Z or isinstance(node, Reference)}
    return series == {letter}


def _stands_for_series(letter: Reference, node: Node) -> bool:
    """Whether a number in place of the letter would make no sense in this node."""
    match node:
        case Apply(outer, inner) if outer is letter:
            # r(1-x) may be a product.
            return not isinstance(inner, Add)
        case Apply(Reference(name), _) if name in FAMILIES:
            return False
        case Call("factorial" | "binomial", _):
            return False
        case Apply(_, argument) | Inverse(argument, _) | Call(_, (argument,)):
            return _is_constant_but_for(letter, argument)
    return False


def _stands_for_number(letter: Reference, node: Node) -> bool:
    """Whether the letter is in an exponent, an index, or another place where people write numbers."""
    places: tuple[Node, ...] = ()
    match node:
        case Pow(_, exponent):
            places = (exponent,)
        case Sum(_, _, first, last):
            places = (first, last)
        case Reference() | Call("factorial" | "binomial", _):
            places = node.children
    return any(_is_constant_but_for(letter, place) for place in places)


def _is_the_whole(letter: Reference, tree: Node) -> bool:
    """Whether g or f is made of the letter alone, as (1+r)/2 is. Nobody asks for a constant one."""
    # But 1/(1-s) is how one writes a series in s.
    is_fraction = any(isinstance(node, Div) and isinstance(node.denominator, Add) for node in walk(tree))
    return _is_constant_but_for(letter, tree) and not is_fraction


def _may_be_parameter(letter: Reference, trees: Mapping[str, Node], nodes: Collection[Node]) -> bool:
    if any(_stands_for_number(letter, node) for node in nodes):
        return True
    if any(_is_the_whole(letter, trees[key]) for key in ("g", "f") if key in trees):
        return False
    return not any(_stands_for_series(letter, node) for node in nodes)


def _other_series(letter: Reference, nodes: Collection[Node], taken: Collection[str]) -> list[str]:
    """How to write what others mean by the letter. `taken` are names that are not standard here."""
    # F is the Fibonacci series by its letter, while F(x) is any author's name for any series.
    if letter.name == "F" and Apply(letter, Z) not in nodes:
        return []
    others = _OTHER_SERIES.get(letter.name, {})
    return [f"For {what}, write {written}." for written, what in others.items() if written not in taken]


def _numbered_letters(texts: Collection[str], nodes: Collection[Node]) -> Iterator[tuple[str, Key]]:
    """Words such as r1 and t2, which are read as r[1] and t[2]."""
    words = {word for text in texts for word in re.findall("[a-z][0-9]+", text)}
    for node in nodes:
        match node:
            case Reference(name, (Number(index),)) if f"{name}{index}" in words:
                yield f"{name}{index}", (name, 1)


def notes_on_names(
    texts: Collection[str], trees: Mapping[str, Node], scope: Scope, parameters: Collection[str]
) -> Iterator[str]:
    """One note for each doubtful name in the parsed formulas. `trees` go by defining key."""
    nodes = dict.fromkeys(node for tree in trees.values() for node in walk(tree, closed=(Solution, *CLOSED)))
    taken = {*parameters, *(name for name, count in scope.own if count == 0)}
    for node in nodes:
        if not isinstance(node, Reference) or node.indices or node.name not in _LETTERS or node.name in taken:
            continue
        advice = _other_series(node, nodes, taken)
        if _may_be_parameter(node, trees, nodes):
            advice.append(Phrase.GIVE_VALUE.of(node.name))
        if advice:
            yield f"{node.name} is taken for {meaning((node.name, 0))}. " + joined(" ", advice)
    for word, key in _numbered_letters(texts, nodes):
        if key in scope.keys and key not in scope.own:
            yield f"{word} is taken for {key[0]}[{word[1:]}], {meaning(key)}. " + Phrase.GIVE_VALUE.of(word)


def notes_on_branches(equation: Node, scope: Scope, values: Mapping[str, Scalar]) -> Iterator[str]:
    """The solution with the constant term 1 is taken. Others are sought at the usual other places."""
    if isinstance(equation, Starting):
        return
    name = unknown_of(equation)

    def fits(start: int) -> bool:
        try:
            # A branch that is only tried has nothing to say to the user.
            with collected():
                lazy(scope.solution(equation, name, values, number(start))).series(6)
            return True
        except ManySolutions:
            return True
        except InputError:
            return False

    if others := [start for start in (0, -1, 2) if fits(start)] if fits(1) else []:
        yield f"the solution with {name}(0) = 1 is taken; for another, add ', {name}(0) = {others[0]}'."
