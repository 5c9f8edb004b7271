"""A question as the calculator's address holds it, and as a catalog would."""

import json
import re
from collections.abc import Mapping

from riordan import limits
from riordan.catalog.model import Catalog, Values
from riordan.errors import InputError, at
from riordan.files import tidy
from riordan.messages import Field, Phrase
from riordan.question.asking import DEFINING, Question

_OPTIONS = (*(field.word for field in Field), "exponential")


def _size(field: Field, text: str | None) -> int | None:
    if text is None:
        return None
    with at(field):
        if not (text.isascii() and text.isdigit() and len(text) < 10 and int(text)):
            raise InputError(f"a positive whole number is needed, not '{text[:20]}'")
        limits.check(field.word, int(text), text)
    return int(text)


def question_in(address: Mapping[str, str], catalog: Catalog) -> Question:
    """A key that is no option is a parameter. A family may go by its name."""
    given = {key: " ".join(tidy(text).split()) for key, text in address.items() if text.strip()}
    if "array" in given:  # its lines may be its rows
        given["array"] = tidy(address["array"]).strip()
    if {"family", "gamma", "exp-gamma", "equation", "array"} & given.keys() and "b" in given:
        given["values"] = f"{given.get('values', '')} b={given.pop('b')}".strip()
    if "=" not in given.get("values", "="):
        with at(Field.VALUES):
            raise InputError("give each with its name, as in k=3")
    if not given.keys() & {"family", *(field.word for field in DEFINING)}:
        raise InputError(Phrase.DEFINE.of())
    for key in given.keys() & {"gamma", "exp-gamma"}:
        given[key] = re.sub(r"^(?:γ|\\?gamma)\s*(?:\([xz]\))?\s*=\s*", "", given[key])
    if "family" in given:
        ids = {family.name.lower(): id for id, family in catalog.families.items()}
        given["family"] = ids.get(given["family"].lower(), given["family"])
    values = [f"{key}={text}" for key, text in given.items() if key not in _OPTIONS]
    return Question.typed(
        {field: given.get(field.word) for field in DEFINING},
        [given.get("family", ""), given.get("values", ""), *values],
        given.get("symbols", ""),
        exponential=address.get("exponential", "0").lower() not in ("0", "false", "no"),
        catalog=catalog,
        terms=_size(Field.TERMS, given.get("terms")),
        rows=_size(Field.ROWS, given.get("rows")),
    )


def catalog_lines(question: Question, values: Values) -> str:
    """The entry for catalog.yaml."""
    lines = ["  - id: my-array", "    name: My array"]
    if question.exponential and Field.EXP_GAMMA not in question.formulas:
        lines.append("    kind: exponential")
    for field, text in question.formulas.items():
        quoted = "'{}'".format(text.replace("'", "''"))
        lines.append(f"    {field.key}: {json.dumps(text) if len(text.splitlines()) > 1 else quoted}")
    if values:
        lines.append(f"    parameters: {{{', '.join(f'{name}: [{x}]' for name, x in values.items())}}}")
    return "\n".join(lines) + "\n"
