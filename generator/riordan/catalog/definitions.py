"""The definition of a family from its formulas, for the catalog and the command line alike."""

import re
from collections.abc import Collection, Iterable, Mapping

from riordan.catalog.model import Written
from riordan.errors import InputError, at
from riordan.formula.bind.scope import Scope
from riordan.formula.core.readings import Recurrence, TermFormula
from riordan.formula.core.tree import unknown_of
from riordan.formula.read.lexer import RESERVED
from riordan.messages import Message, joined

KEYS = ("gamma", "exp_gamma", "g", "f", "equation", "B", "conjugate", "aerate", "power", "array")
_TOGETHER = ({"g", "f"}, {"B", "g"})


def check_name(name: str, what: str, taken: Iterable[str] = ()) -> str:
    if not re.fullmatch("[A-Za-z][A-Za-z0-9]{0,19}", name):
        raise InputError(f"'{name[:40]}' cannot name {what}: use ASCII letters, and digits after the first")
    if name in RESERVED or name in taken:
        raise InputError(f"'{name}' cannot name {what}: formulas use it for something else")
    return name


def check_parameter(name: str) -> str:
    return check_name(name, "a parameter", ("g", "f", "y", "B"))


def check_keys(given: Iterable[str], spelling: Mapping[str, str]) -> None:
    """Exactly one definition must be given. `spelling` has the keys as the user writes them."""
    keys = set(given)
    if keys == {"f"}:
        raise InputError(Message(spelling["f"], " needs ", spelling["g"], " beside it"))
    if not keys:
        raise InputError(
            f"a definition is missing; give one of {', '.join(spelling[k] for k in spelling if k != 'f')}"
        )
    if len(keys) > 1 and keys not in _TOGETHER:
        named = joined(" and ", (spelling[k] for k in spelling if k in keys))
        raise InputError(named + " are more than one definition")


def defining_formula(
    key: str, text: str, place: str, scope: Scope, parameters: Iterable[str], exponential: bool
) -> Written:
    with at(place):
        if key in ("gamma", "exp_gamma"):
            return Written(scope.parse(text, parameters), place)
        if key != "equation":
            tree = scope.parse_series(text, parameters, ["g"] if key == "f" else [])
            if isinstance(tree, TermFormula | Recurrence) and exponential and key != "B":
                tree = tree.exponential()
            return Written(tree, place)
        tree = scope.parse_equation(text, parameters)
        unknown_of(tree)
        return Written(tree, place)


def read_array(
    text: str, scope: Scope, parameters: Iterable[str], families: Collection[str], place: str
) -> Written:
    """`families` are the ids that it may name."""
    return Written(scope.parse_array(text, parameters, families), place)
