"""YAML as plain lists, mappings and text, with the line of each part.

Every scalar stays text, so `no`, `000045` and `1e3` mean what their author wrote.
"""

import re
from collections.abc import Iterator
from typing import Any

from ruamel.yaml import YAML, events
from ruamel.yaml.error import MarkedYAMLError, YAMLError

from riordan import limits
from riordan.errors import InputError, RiordanError, at
from riordan.notes import note

Path = tuple[str | int, ...]

# In double quotes YAML takes these for its own escapes; anything else with a backslash is LaTeX.
_ESCAPE = re.compile(
    r'\\(?:\\|u[0-9A-Fa-f]{4}|\n|[nt](?![A-Za-z])|(?<=\w\\)"(?![\w{])|(?<!\w\\)"(?!\{)|(.))', re.DOTALL
)
_SINGLE_QUOTES = "in double quotes YAML changes what follows a backslash; put LaTeX in 'single quotes'"
_STRAY = (
    "stands alone inside {...}; write `key: value` with a space after the colon, "
    "a list in [brackets], and text with commas in 'single quotes'"
)


_PROSE = ("name", "description", "title", "caption", "at", "where", "why", "sources", "authors", "short")
# What YAML makes of the start of a formula.
_STARTS = {
    "[": "a list",
    "{": "a mapping",
    "- ": "an item of a list",
    "*": "an alias",
    "`": "a reserved sign",
    "@": "a reserved sign",
}


def _without_tabs(text: str) -> str:
    """YAML allows a tab wherever it does not indent, but its reader does not."""
    lines, depth = [], 0
    for line in text.split("\n"):
        rest = line.lstrip(" \t")
        indent = line[: len(line) - len(rest)]
        is_free = depth > 0 or rest[:1] in ("", "#")
        lines.append((indent.replace("\t", " ") if is_free else indent) + rest.replace("\t", " "))
        if depth > 0 or re.match(r"(-\s+)?(\w+:\s+)?[\[{]", rest):
            depth = max(depth + sum(map(rest.count, "[{")) - sum(map(rest.count, "]}")), 0)
    return "\n".join(lines)


class Document:
    def __init__(self, text: str, file: str) -> None:
        self.text = text = _without_tabs(text)
        self.file = file
        self.problems: list[RiordanError] = []
        self._lines: dict[Path, int] = {(): 1}
        self._anchors: dict[str, tuple[Any, int]] = {}
        self._size = self._copied = 0
        try:
            self.data = self._read(iter(YAML(typ="base", pure=True).parse(text)))
        except YAMLError as error:
            raise self._syntax_error(error) from None
        except (ValueError, OverflowError, AssertionError) as error:
            if isinstance(error, RiordanError):
                raise
            raise InputError(f"{file}:1: YAML syntax error: {error}") from None

    def place(self, path: Path) -> str:
        while path not in self._lines:
            path = path[:-1]
        return f"{self.file}:{self._lines[path]}"

    def _here(self, event: Any) -> str:
        return f"{self.file}:{event.start_mark.line + 1}"

    def _read(self, stream: Iterator[Any]) -> Any:
        documents = []
        for event in stream:
            if isinstance(event, events.DocumentStartEvent):
                if (data := self._node(next(stream), stream, ())) is not None:
                    documents.append(data)
                if len(documents) > 1:
                    raise InputError(
                        f"{self._here(event)}: a second YAML document starts here; remove the ---"
                    )
        return documents[0] if documents else None

    def _node(self, event: Any, stream: Iterator[Any], path: Path) -> Any:
        self._lines.setdefault(path, event.start_mark.line + 1)
        if len(path) > limits.FIXED["nesting"]:
            raise InputError(f"{self._here(event)}: {limits.exceeded('nesting', 'the nesting of the YAML')}")
        if isinstance(event, events.AliasEvent):
            return self._alias(event)
        before, self._size = self._size, self._size + 1
        value: Any
        if isinstance(event, events.ScalarEvent):
            self._size += len(event.value) // 20
            value = self._scalar(event)
            self._note_a_comment(event, path)
        elif isinstance(event, events.SequenceStartEvent):
            value = []
            while not isinstance(item := next(stream), events.SequenceEndEvent):
                value.append(self._node(item, stream, (*path, len(value))))
        else:
            value = self._mapping(stream, path)
        if event.anchor:
            self._anchors[event.anchor] = value, self._size - before
        return value

    def _alias(self, event: Any) -> Any:
        with at(self._here(event)):
            if event.anchor not in self._anchors:
                raise InputError(f"the alias *{event.anchor} has no anchor before it")
            value, size = self._anchors[event.anchor]
            self._size, self._copied = self._size + size, self._copied + size
            limits.check("aliases", self._copied, "the number of items that YAML aliases repeat")
        return value

    def _scalar(self, event: Any) -> str | None:
        source = self.text[event.start_mark.index : event.end_mark.index]
        if event.style == '"' and any(_ESCAPE.findall(source)):
            self.problems.append(InputError(f"{self._here(event)}: {_SINGLE_QUOTES}"))
            return source[1:-1]
        if event.ctag is not None and not str(event.ctag).endswith(":str"):
            self.problems.append(
                InputError(f"{self._here(event)}: YAML reads ! as a tag; put the text in quotes")
            )
        value = str(event.value).encode("utf-16", "surrogatepass").decode("utf-16", "replace")
        return None if event.style is None and value in ("", "~") else value

    def _note_a_comment(self, event: Any, path: Path) -> None:
        """As in `name: Example #3`. Whoever means a comment puts a space after the sign."""
        after = self.text[event.end_mark.index : event.end_mark.index + 60]
        lost = re.match(r" +(#(?:[^\s#]| ?[0-9]).*)", after)
        if lost and event.style is None and any(key in _PROSE for key in path[-2:]):
            note(
                f"{self._here(event)}: warning: YAML drops '{lost[1]}' as a comment; "
                "to keep it, put the text in 'single quotes'."
            )

    def _mapping(self, stream: Iterator[Any], path: Path) -> dict[str, Any]:
        own: dict[str, Any] = {}
        merged: dict[str, Any] = {}
        while not isinstance(event := next(stream), events.MappingEndEvent):
            if not isinstance(event, events.ScalarEvent):
                raise InputError(
                    f"{self._here(event)}: a key must be a word; put text that starts with {{ in quotes"
                )
            key = event.value
            if key in own:
                first = self._lines[*path, key]
                self.problems.append(
                    InputError(f"{self._here(event)}: the key '{key}' is repeated from line {first}")
                )
            if not self.text[event.end_mark.index : event.end_mark.index + 200].lstrip().startswith(":"):
                # YAML would take it for a key without a value, and a claim would go unchecked.
                self.problems.append(InputError(f"{self._here(event)}: '{key[:40]}' {_STRAY}"))
            self._lines.setdefault((*path, key), event.start_mark.line + 1)
            value = self._node(next(stream), stream, (*path, key))
            bases = value if isinstance(value, list) else [value]
            if key == "<<" and all(isinstance(base, dict) for base in bases):
                for base in bases:
                    merged = base | merged
            else:
                own.setdefault(key, value)
        return merged | own

    def _syntax_error(self, error: YAMLError) -> InputError:
        if not isinstance(error, MarkedYAMLError) or error.problem_mark is None:
            line = self.text.count("\n", 0, getattr(error, "position", 0)) + 1
            return InputError(f"{self.file}:{line}: YAML syntax error: the line holds a control character")
        mark, cause, context = error.problem_mark, str(error.problem), str(error.context)
        value = re.match(r"[\s-]*\w+: +(.*)", [*self.text.split("\n"), ""][mark.line])
        start = next((x for x in _STARTS if value and value[1].startswith(x)), None)
        if start and "flow" not in context and "quoted" not in context:
            cause = (
                f"YAML takes a value that starts with '{start}' for {_STARTS[start]}; "
                "put the formula in 'single quotes'"
            )
        elif "double-quoted" in context and "escape" in cause:
            cause = _SINGLE_QUOTES
        elif "'\\t'" in cause:
            cause = "indent with spaces, not tabs"
        elif "simple key" in context and error.context_mark:
            mark, cause = error.context_mark, "write `key: value`, with a space after the colon"
        elif "flow" in context and error.context_mark and error.context_mark.line < mark.line:
            cause += f"; the bracket that opens on line {error.context_mark.line + 1} is still open here"
        elif "flow" in context:
            cause += "; inside {...} or [...], put a formula with brackets or commas in 'single quotes'"
        elif "mapping values" in cause:
            cause += "; check the indentation, and put text with a colon in 'single quotes'"
        elif "quoted" in context and error.context_mark:
            mark, cause = error.context_mark, "the quote is never closed"
        shown = [*self.text.split("\n"), ""][mark.line][max(mark.column - 70, 0) :][:110]
        pointer = " " * min(mark.column, 70) + "^"
        return InputError(
            f"{self.file}:{mark.line + 1}: YAML syntax error: {cause}\n    {shown}\n    {pointer}"
        )
