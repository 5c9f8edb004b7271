"""A question as the calculator's address holds it, and as a catalog would."""

import json
from collections.abc import Mapping
from typing import NamedTuple

from riordan import limits
from riordan.calculator.readings import KINDS, family_called, reading_of
from riordan.catalog import selection
from riordan.catalog.model import Catalog, Values
from riordan.errors import InputError, at
from riordan.files import tidy
from riordan.messages import Field, Phrase
from riordan.question.asking import DEFINING, Question
from riordan.question.naming import formula_under

_OPTIONS = (*(field.word for field in Field), "exponential", "identity")


class Offer(NamedTuple):
    """Another question, one click away."""

    words: str
    address: dict[str, str]


class Read(NamedTuple):
    """An address as it is understood: each text under its true kind, and all parameters under `values`."""

    given: dict[str, str]
    # None where two formulas define the array.
    kind: str | None
    offers: list[Offer]

    def with_symbol(self, letter: str) -> Offer:
        symbols = ",".join([*selection.words_of([self.given.get("symbols", "")]), letter])
        return Offer(f"Take {letter} as a symbol", self.given | {"symbols": symbols})


def _size(field: Field, text: str | None) -> int | None:
    if text is None:
        return None
    with at(field):
        if not (text.isascii() and text.isdigit() and len(text) < 10 and int(text)):
            raise InputError(f"a positive whole number is needed, not '{text[:20]}'")
        limits.check(field.word, int(text), text)
    return int(text)


def read(address: Mapping[str, str], catalog: Catalog) -> Read:
    """A key that is no option is a parameter. A value goes before a symbol of the same name."""
    given = {key: tidy(text).strip() for key, text in address.items() if tidy(text).strip()}
    b_is_a_parameter = bool(given.keys() & (KINDS.keys() - {"g", "b"}))
    loose = [key for key in given if key not in _OPTIONS or (key == "b" and b_is_a_parameter)]
    values = " ".join([given.pop("values", ""), *(f"{key}={given.pop(key)}" for key in loose)]).strip()
    with at(Field.VALUES):
        if values and "=" not in values:
            raise InputError("give each with its name, as in k=3")
        valued = selection.assignments(selection.words_of([values]))
    symbols = [x for x in selection.words_of([given.pop("symbols", "")]) if x not in valued]
    given |= {key: text for key, text in (("values", values), ("symbols", ",".join(symbols))) if text}
    kinds = [key for key in given if key in KINDS or key == "f"]
    if not kinds:
        raise InputError(Phrase.DEFINE.of())
    if len(kinds) > 1 or kinds == ["f"]:
        return Read(given, None, [])
    kind, text, others = reading_of(kinds[0], given.pop(kinds[0]), catalog, [*valued, *symbols])
    return Read(
        given | {kind: text}, kind, [Offer(f"Read it as {KINDS[x]}", given | {x: text}) for x in others]
    )


def question_in(given: Mapping[str, str], catalog: Catalog) -> Question:
    """For an address that has been `read`. A family may go by its name."""
    # The lines of an array may be its rows.
    lines = {key: text if key == "array" else " ".join(text.split()) for key, text in given.items()}
    formulas = {field: lines[field.word] for field in DEFINING if field.word in lines}
    if formulas and "identity" in given:
        raise InputError("give an identity or an array, not both")
    family = lines.get("family", "")
    return Question.typed(
        {field: x if field is Field.ARRAY else formula_under(field, x) for field, x in formulas.items()},
        [family_called(family, catalog) or family if family else "", lines.get("values", "")],
        lines.get("symbols", ""),
        exponential=given.get("exponential", "0").lower() not in ("0", "false", "no"),
        catalog=catalog,
        terms=_size(Field.TERMS, given.get("terms")),
        rows=_size(Field.ROWS, given.get("rows")),
        notation=[lines["notation"]] if "notation" in lines else [],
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
