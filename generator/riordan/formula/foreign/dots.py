"""A continued fraction that ends in dots. They become an O-term: only what the levels determine is known."""

import re

from riordan.errors import InputError
from riordan.formula.core.tree import CLOSED, Add, Call, Div, Mul, Neg, Node, Number, Pow, Symbol, Z, walk
from riordan.notes import note

_DOTS = r"(?:\.{2,}|…|⋯|\\[lcd]?dots)"
_ENDING = rf"(?:(?P<sign>[-+−])\s*{_DOTS}|/\s*(?:{_DOTS}|\(\s*{_DOTS}\s*\)))(?=\s*(?:[)}}\]]|\\right|$))"
_LEFT_OUT = Call("O", (Z,))


def with_an_order_term(text: str) -> str | None:
    """None if no level ends in dots. Brackets that are still open after the dots are closed."""
    if not re.search(_ENDING, text):
        return None
    letters = re.findall(r"(?<![A-Za-z\\])[a-z](?![A-Za-z])", text)
    x = next(iter([c for c in letters if c in "xz"] or re.findall("[xz]", text) or letters), "x")
    if re.search(rf"{_DOTS}[\s)]*$", text):
        text += ")" * (text.count("(") - text.count(")"))
    text = re.sub(_ENDING, lambda found: f"+O({x})" if found["sign"] else f"*O({x})/{x}", text)
    return text.replace(r"\cfrac", r"\frac")


def _starts_with_zero(tree: Node) -> bool:
    match tree:
        case Neg(part) | Div(part, Number() | Symbol()) | Pow(part, Number()):
            return _starts_with_zero(part)
        case Mul(factors):
            return any(map(_starts_with_zero, factors))
        case Add(terms):
            return all(map(_starts_with_zero, terms))
    return tree is Z


def _numerators(tree: Node, factors: tuple[Node, ...] = ()) -> list[Node]:
    """Of the levels above the dots, from the top."""
    below = [x for x in tree.children if _LEFT_OUT in walk(x, closed=CLOSED)]
    if len(below) > 1:
        raise InputError("a formula can hold only one continued fraction with dots")
    if not below:
        return []
    if isinstance(tree, Div) and below[0] is tree.denominator:
        return [Mul((*factors, tree.numerator)), *_numerators(below[0])]
    others = tuple(x for x in tree.children if x is not below[0])
    return _numerators(below[0], others if isinstance(tree, Mul) else ())


def check_levels(tree: Node) -> None:
    """What the dots leave out is taken to start with 0, which the levels that are shown must bear out."""
    numerators = _numerators(tree)[1:]
    if not numerators or not all(map(_starts_with_zero, numerators)):
        raise InputError(
            "dots can only end a continued fraction of two levels or more, whose numerators after the first "
            "are multiples of the variable; for a series that is known only so far, write O(x^5)"
        )
    note(
        "the dots are taken for further levels whose numerators are multiples of the variable, "
        "so only the terms that the levels shown determine are known."
    )
