"""What a reader asks the calculator, as its address holds it."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass

from riordan import limits
from riordan.catalog.model import Values
from riordan.errors import InputError
from riordan.files import tidy

# The options that define an array, in the order in which `subject` takes them, with their keys in a catalog.
DEFINING = {
    "gamma": "gamma",
    "exp-gamma": "exp_gamma",
    "g": "g",
    "f": "f",
    "equation": "equation",
    "b": "B",
    "array": "array",
}
_OTHERS = ("family", "values", "symbols", "exponential", "terms", "rows")


def _size(name: str, text: str | None) -> int | None:
    if text is None:
        return None
    if not (text.isascii() and text.isdigit() and len(text) < 10 and int(text)):
        raise InputError(f"--{name}: a positive whole number is needed, not '{text[:20]}'")
    limits.check(name, int(text), f"--{name}: {text}")
    return int(text)


@dataclass(frozen=True)
class Question:
    formulas: Mapping[str, str]
    # A family, and values such as k=3.
    words: list[str]
    symbols: str
    exponential: bool
    terms: int | None
    rows: int | None

    @staticmethod
    def of(fields: Mapping[str, str]) -> Question:
        """A key that is no option is a parameter."""
        given = {key: " ".join(tidy(text).split()) for key, text in fields.items() if text.strip()}
        if {"family", "gamma", "exp-gamma", "equation", "array"} & given.keys() and "b" in given:
            given["values"] = f"{given.get('values', '')} b={given.pop('b')}".strip()
        if "=" not in given.get("values", "="):
            raise InputError("--values: give each with its name, as in k=3")
        if not given.keys() & {"family", *DEFINING}:
            raise InputError("give a formula")
        for key in given.keys() & {"gamma", "exp-gamma"}:
            given[key] = re.sub(r"^(?:γ|\\?gamma)\s*(?:\([xz]\))?\s*=\s*", "", given[key])
        values = [f"{key}={text}" for key, text in given.items() if key not in (*DEFINING, *_OTHERS)]
        return Question(
            formulas={key: given[key] for key in DEFINING if key in given},
            words=[*(given[key] for key in ("family", "values") if key in given), *values],
            symbols=given.get("symbols", ""),
            exponential=fields.get("exponential", "0").lower() not in ("0", "false", "no"),
            terms=_size("terms", given.get("terms")),
            rows=_size("rows", given.get("rows")),
        )

    def catalog_lines(self, values: Values) -> str:
        """The entry for catalog.yaml."""
        lines = ["  - id: my-array", "    name: My array"]
        if self.exponential and "exp-gamma" not in self.formulas:
            lines.append("    kind: exponential")
        for key, text in self.formulas.items():
            lines.append("    {}: '{}'".format(DEFINING[key], text.replace("'", "''")))
        if values:
            lines.append(f"    parameters: {{{', '.join(f'{name}: [{x}]' for name, x in values.items())}}}")
        return "\n".join(lines) + "\n"
