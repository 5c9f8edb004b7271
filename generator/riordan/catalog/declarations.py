"""Reading one entry of `objects`."""

import re
from typing import Any

from riordan.catalog import schema
from riordan.catalog.document import Document, Path
from riordan.catalog.model import MEMBER_SERIES, Declaration
from riordan.catalog.parts import Reader, grid_values, known
from riordan.errors import InputError
from riordan.formula.bind.scope import Scope
from riordan.formula.core.tree import ZERO, Node

_FOR_EVERY_KIND = ("scale", "offset", "start", "every", "factorial")
_KEYS = {
    "paths": ("steps", "end", "floor", "first"),
    "compositions": ("parts",),
    "trees": ("gamma", "root_colours"),
    "forests": ("gamma", "plane"),
    "increasing-trees": ("slots", "colours"),
    "matchings": ("modulus", "distance", "colours", "first_single"),
    "partitions": ("blocks", "arranged"),
    "permutations": ("sort", "avoid", "starts_rising"),
}
_REQUIRED = {"paths": "steps", "compositions": "parts", "trees": "gamma", "increasing-trees": "slots"}
_WORDS = ("blocks", "arranged", "sort")


def _pattern(text: str) -> tuple[int, ...]:
    if not text or sorted(text) != list("123456789"[: len(text)]):
        raise InputError(f"'{text[:40]}' is not a pattern such as 1342")
    return tuple(map(int, text))


class DeclarationReader(Reader):
    def __init__(self, document: Document, path: Path, scope: Scope, parameters: tuple[str, ...]) -> None:
        super().__init__(document, path)
        self.scope, self.parameters = scope, parameters

    def read(self, entry: schema.Objects) -> Declaration | None:
        before = len(self.document.problems)
        keys = sorted(entry.model_fields_set - {"kind", "counts", "when"})
        settings = {key: self.attempt((key,), self._setting, entry, key) for key in keys}
        if entry.kind in _REQUIRED and _REQUIRED[entry.kind] not in settings:
            cause = f"{entry.kind} need the key '{_REQUIRED[entry.kind]}'"
            self.document.problems.append(InputError(f"{self.place()}: {cause}"))
        counts = self.attempt(("counts",), self.scope.parse, entry.counts, self.parameters, MEMBER_SERIES)
        when = {}
        for name, texts in entry.when.items():
            self.attempt(("when",), known, name, self.parameters, "parameter")
            when[name] = tuple(self.attempt(("when",), grid_values, texts) or ())
        if counts is None or len(self.document.problems) > before:
            return None
        return Declaration(entry.kind, counts, settings, when, self.place())

    def _formula(self, text: str) -> Node:
        return self.scope.parse(text, self.parameters)

    def _pair(self, text: str) -> tuple[Node, Node]:
        found = re.fullmatch(r"\s*\(([^,]+),([^,]+)\)\s*", text)
        if not found:
            raise InputError(f"'{text[:40]}' is not a step such as '(1, -1)', which needs its quotes")
        return self._formula(found[1]), self._formula(found[2])

    def _step(self, step: schema.Step, is_part: bool) -> tuple[Node, ...]:
        across, up = (self._formula(step.step), ZERO) if is_part else self._pair(step.step)
        return across, up, self._formula(step.colours), self._formula(step.on_axis or step.colours)

    def _setting(self, entry: schema.Objects, key: str) -> Any:
        own, value = _KEYS[entry.kind], getattr(entry, key)
        if key not in (*own, *_FOR_EVERY_KIND):
            raise InputError(f"'{key}' is no key of {entry.kind}, whose own keys are {', '.join(own)}")
        if key in ("steps", "parts"):
            return tuple(self._step(step, is_part=key == "parts") for step in value)
        if key == "first":
            return tuple(map(self._pair, value))
        if key == "avoid":
            return tuple(map(_pattern, value))
        if key in _WORDS or isinstance(value, bool) or (key, value) == ("floor", "none"):
            return value
        return self._formula(value)
