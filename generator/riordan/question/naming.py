"""The name before the sign = of a formula, which says what the formula gives."""

import re

from riordan.errors import InputError, at
from riordan.messages import Field, Message

_NAMED = re.compile(r"[\s$]*(γ|\\?gamma|[gfB])\s*(?:\(\s*[a-z]\s*\))?\s*:?=(?!=)\s*")
_FIELDS = {"g": Field.G, "f": Field.F, "B": Field.B}
GAMMAS = (Field.GAMMA, Field.EXP_GAMMA)


def field_named(text: str, field: Field) -> Field | None:
    """Where the text belongs by its leading name, if it has one. It was given under `field`."""
    if not (found := _NAMED.match(text)):
        return None
    name = found[1]
    if name not in _FIELDS:
        return field if field in GAMMAS else Field.GAMMA
    recurs = re.search(rf"(?<![A-Za-z\\]){name}(?![A-Za-z])", text[found.end() :])
    # The unknown of an equation may be any letter.
    return field if field is Field.EQUATION and (name == "g" or recurs) else _FIELDS[name]


def formula_under(field: Field, text: str) -> str:
    """The text as the field's reader takes it. One that names another series is refused."""
    if not (found := _NAMED.match(text)):
        return text
    if (named := field_named(text, field)) and named is not field:
        remedy = Message("give it under ", named, *([" beside ", Field.G] if named is Field.F else []))
        with at(field):
            raise InputError(f"this formula is named {found[1]}; " + remedy + ", or drop or change the name")
    return "$" * found[0].count("$") + text[found.end() :] if field in GAMMAS else text
