"""What a reader asks the calculator, as its address holds it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from riordan import limits
from riordan.catalog.model import Member
from riordan.errors import InputError
from riordan.files import tidy
from riordan.series.scalars import Quotient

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
        values = [f"{key}={text}" for key, text in given.items() if key not in (*DEFINING, *_OTHERS)]
        return Question(
            formulas={key: given[key] for key in DEFINING if key in given},
            words=[*(given[key] for key in ("family", "values") if key in given), *values],
            symbols=given.get("symbols", ""),
            exponential=fields.get("exponential", "0").lower() not in ("0", "false", "no"),
            terms=_size("terms", given.get("terms")),
            rows=_size("rows", given.get("rows")),
        )

    def catalog_lines(self, member: Member) -> str:
        """The entry for catalog.yaml. A symbol gets a few values, since a family needs members."""
        lines = ["  - id: my-array", "    name: My array"]
        if self.exponential and "exp-gamma" not in self.formulas:
            lines.append("    kind: exponential")
        for key, text in self.formulas.items():
            lines.append("    {}: '{}'".format(DEFINING[key], text.replace("'", "''")))
        if member.values:
            values = (
                f"{name}: [{'1, 2, 3' if isinstance(x, Quotient) else x}]"
                for name, x in member.values.items()
            )
            lines.append(f"    parameters: {{{', '.join(values)}}}")
        return "\n".join(lines) + "\n"
