"""What a manuscript calls its matrices, for the reader of arrays."""

import re

from riordan import limits
from riordan.audit.letters import NAME, VARIABLES, name_of, names_in
from riordan.audit.passages import MATRIX, Side
from riordan.errors import InputError, LimitError
from riordan.formula.core.arrays import Operation, Pair, Unread, operation
from riordan.formula.core.construct import number
from riordan.formula.core.tree import Node
from riordan.formula.read.arrays import Dialect, Word, parse_array

INDICES = frozenset("ijklmnpqrsab")
_RANGE = re.compile(r"_\s*\{[^{}]*\\geq?\s*0\s*\}")
# R(g, f) is a way to write the pair, and red[g, f] is its reduced array.
_PREFIX = re.compile(r"(?:(?P<reduced>\\?red)|\\(?:mathcal|cal|mathscr)\s*\{?R\}?|R)\s*(?=[(\[])")


def _word(text: str, start: int) -> Word | None:
    if text[start] == MATRIX:
        return Word("DISPLAYED", MATRIX, start + 1)
    if bounds := _RANGE.match(text, start):
        return Word("", bounds[0], bounds.end())
    if prefix := _PREFIX.match(text, start):
        return Word("KIND", "reduced" if prefix["reduced"] else "", prefix.end())
    if (name := NAME.match(text, start)) and any(map(str.isupper, name_of(name).partition("_")[0])):
        return Word("NAME", name_of(name), name.end())
    return None


# TeX raises only one character.
_LATEX = Dialect(_word, re.compile(r"\w|\\top"))


def _understood(tree: Node) -> Node:
    """With numbers for its exponents. Refused if a bracket is more likely a point, such as (n, k)."""
    match tree:
        case Pair(Unread(g), Unread(f)):
            if set(names_in(f"{g},{f}")) <= INDICES or g.strip() in VARIABLES or not names_in(f):
                raise InputError("this is no pair of series")
        case Operation("power", (array,), (Unread(written),)):
            exponent = "".join(written.removeprefix("{").removesuffix("}").split())
            if exponent in ("T", "t", r"\top"):
                return operation("transpose", _understood(array))
            if not re.fullmatch("-?[0-9]{1,3}", exponent):
                raise InputError("this is no power of a matrix")
            return Operation("power", (_understood(array),), (number(int(exponent)),))
        case Operation("product", factors):
            limits.check("nesting", len(factors), "the number of factors")
    return tree.map(_understood)


def expression_of(side: Side) -> Node | None:
    """None for the many formulas that are not about matrices."""
    if len(side.text) > 10 * limits.limit("formula-length"):
        return None
    text = side.text.replace(r"\langle", "[".ljust(7)).replace(r"\rangle", "]".ljust(7))
    try:
        return _understood(parse_array(text, _LATEX, side.start))
    except (InputError, LimitError):
        return None
