"""What kind of thing the text in the box is. Its look decides, so that no answer waits for trials."""

import re
from contextlib import suppress
from typing import NamedTuple

from riordan.catalog.model import Catalog
from riordan.errors import InputError
from riordan.formula.core.tree import Equation
from riordan.formula.foreign.brackets import closing, split_outside
from riordan.formula.foreign.clauses import split_at_clauses
from riordan.formula.read.terms import is_a_list
from riordan.messages import Field
from riordan.notes import collected
from riordan.question.naming import field_named

# By their keys in the address.
KINDS = {
    "gamma": "γ",
    "exp-gamma": "γ of an exponential array",
    "g": "g",
    "equation": "an equation for g",
    "b": "B",
    "array": "an array",
    "family": "a family of the atlas",
    "identity": "an identity to prove",
}
_OF_A_FORMULA = ("gamma", "g", "b", "exp-gamma")
_ARRAY_WORDS = r"(?i:\b(?:riordan|array|triangle|matrix)\b)|\bT\(n, ?k\)|\bDELTA\b"


class Reading(NamedTuple):
    kind: str
    text: str
    # The kinds that a text of this look may also have.
    others: tuple[str, ...] = ()


def family_called(text: str, catalog: Catalog) -> str | None:
    """By its name, or by its id as a person would write that."""
    for id, family in catalog.families.items():
        if text.lower() in (id, family.name.lower()):
            return id
    bare = re.sub(r"^the |(?:'s)? (?:triangle|array|matrix)$", "", text.lower()).replace(" ", "-")
    return bare if bare in catalog.ids else None


def _is_rows(text: str) -> bool:
    rows = [row for row in re.split(r"[\n;\]}]", text) if re.search("[0-9]", row)]
    lengths = [len(re.findall("[0-9/]+", row)) for row in rows]
    is_triangular = lengths[:3] == [1, 2, 3]
    return is_triangular or (len(rows) > 2 and set(lengths) == {len(rows)})


def _is_a_pair(text: str) -> bool:
    with suppress(InputError):
        return text[0] in "([" and len(split_outside(",", text[1 : closing(text, 0)])) == 2
    return False


def _by_its_look(text: str, catalog: Catalog) -> Reading | None:
    if is_a_list(text):
        return Reading("array", text, ("g",)) if _is_rows(text) else Reading("g", text, ("b", "array"))
    if id := family_called(text, catalog):
        return Reading("family", id)
    first, *values = text.split()
    if first in catalog.ids and all(re.fullmatch(r"\w+=[-0-9/]+,?", x) for x in values):
        return Reading("family", text)
    names_a_family = not set(catalog.ids).isdisjoint(re.findall(r"[a-z][\w-]+", text))
    if names_a_family or _is_a_pair(text.replace("\\left", "").lstrip("$ ")) or re.search(_ARRAY_WORDS, text):
        return Reading("array", text)
    if "=" in text and len(split_outside("==?", split_at_clauses(text)[0])) > 1:
        return Reading("g", text, ("b", "identity"))
    return None


def _is_a_gamma(text: str, catalog: Catalog, parameters: list[str]) -> bool:
    with suppress(InputError), collected():
        return not isinstance(catalog.scope.parse(text, parameters), Equation)
    return False


def reading_of(kind: str, text: str, catalog: Catalog, parameters: list[str]) -> Reading:
    """A leading name goes before the kind that was chosen. The default, γ, also yields to what is no γ."""
    if kind in ("array", "family", "identity"):
        if kind != "identity" and field_named(text, Field.ARRAY) is Field.GAMMA:
            return Reading("gamma", text)
        return Reading(kind, text)
    if named := field_named(text, Field(f"--{kind}")):
        # An f defines no array, and is refused by its name.
        return Reading(kind if named is Field.F else named.word, text)
    if kind == "gamma" and re.match(r"(?i)(?:[eo]\.)?g\.f\.", text):
        return Reading("g", text, ("b",))
    look = _by_its_look(text, catalog)
    if kind == "gamma" and look and not _is_a_gamma(text, catalog, parameters):
        return look
    if kind == "equation":
        return Reading(kind, text)
    kinds = (look.kind, *look.others) if look else _OF_A_FORMULA
    return Reading(kind, text, tuple(x for x in kinds if x != kind))
