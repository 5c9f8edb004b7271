r"""Expanding the author's own macros, where they only put arguments into a text. Lines stay lines.

>>> Macros().expanded(r"\def\twice#1{#1 & #1}\twice{7}").strip()
'7 & 7'
"""

import re
from dataclasses import dataclass

from riordan import limits
from riordan.audit.tex import BLANK, after_space, braces

_COMMAND = re.compile(r"\\(?:(?:begin|end)\s*\{[^{}\\]{1,60}\}|[A-Za-z]+|.)", re.DOTALL)
_NAME = r"\*?\s*\{?\s*(?P<name>\\[A-Za-z]+)\s*\}?\s*"
_COUNT = r"(?:\[(?P<count>[0-9])\]\s*(?:\[(?P<default>[^\[\]]{0,200})\]\s*)?)?"
_DEFINITION = re.compile(
    rf"\\(?:(?:re)?newcommand|providecommand|DeclareRobustCommand|DeclareMathOperator){_NAME}{_COUNT}(?=\{{)"
)
_PRIMITIVE = re.compile(r"\\g?def\s*(?P<name>\\[A-Za-z]+)\s*(?P<pattern>[^{}\n]{0,60})(?=\{)")
_ENVIRONMENT = re.compile(rf"\\(?:re)?newenvironment\s*\{{(?P<name>[A-Za-z*]+)\}}\s*{_COUNT}(?=\{{)")
_DEFINING = re.compile(r"\\(?:(?:re)?new|provide|Declare|g?def)")
_PROGRAM = re.compile(
    r"\\(?:if(?!f(?![a-z]))|[egx]?def(?![a-z])|let(?![a-z])|csname|expandafter|(?:re)?newcommand|[A-Za-z]*@)"
)
_OPTION = re.compile(r"\s*\[([^\[\]]{0,200})\]")
_TOKEN = re.compile(r"\\[A-Za-z]+|\\?.", re.DOTALL)
# One use of a macro may lead to so many others.
_MOST_STEPS = 5_000


@dataclass(frozen=True)
class _Macro:
    body: str
    count: int = 0
    # The value of an optional first argument.
    default: str | None = None

    def of(self, arguments: list[str]) -> str:
        unused = set(range(len(arguments)))

        def argument(found: re.Match[str]) -> str:
            i = int(found[1]) - 1
            if i >= len(arguments):
                return ""
            text = arguments[i] if i in unused else arguments[i].replace("\n", " ")
            unused.discard(i)
            return text + BLANK if "\\" in text else text

        return re.sub("#([1-9])", argument, self.body)


class _Endless(Exception):
    """A macro leads to itself, or to too many others."""


def _empty_lines(count: int) -> str:
    return BLANK + f"\n{BLANK}" * count


class Macros:
    def __init__(self) -> None:
        self._macros: dict[str, _Macro] = {}
        self._steps = self._work = 0
        # Each macro that was given up, with the number of line ends before its use.
        self.endless: list[tuple[str, int]] = []

    def expanded(self, text: str, depth: int = 0) -> str:
        closing, parts, done = braces(text), [], 0
        while found := _COMMAND.search(text, done):
            parts.append(text[done : found.start()])
            name = found[0]
            if name[-1] == "}":
                name = re.sub(r"\s+\{", "{", name)
            if _DEFINING.match(name) and (end := self._defined(text, found.start(), closing)):
                written = ""
            elif name in self._macros:
                arguments, end = _arguments(self._macros[name], text, found.end(), closing)
                try:
                    written = self._used(name, arguments, depth)
                except _Endless:
                    if depth:
                        raise
                    del self._macros[name]
                    self.endless.append((name, text.count("\n", 0, found.start())))
                    written, end = found[0], found.end()
            else:
                written, end = found[0], found.end()
            parts.append(written)
            if lost := text.count("\n", found.start(), end) - written.count("\n"):
                parts.append(_empty_lines(lost))
            done = end
        return "".join(parts) + text[done:]

    def _used(self, name: str, arguments: list[str], depth: int) -> str:
        self._steps = self._steps + 1 if depth else 0
        if depth >= limits.limit("nesting") or self._steps > _MOST_STEPS:
            raise _Endless
        body = self._macros[name].of(arguments)
        self._work += len(body) + 20
        if len(body) > limits.limit("file-size"):
            raise _Endless
        if self._work > 10 * limits.limit("file-size"):
            limits.check(limits.of_manuscripts(), self._work, "the text that the macros make")
        return BLANK + self.expanded(body, depth + 1) + BLANK

    def _defined(self, text: str, start: int, closing: dict[int, int]) -> int | None:
        """Takes in the definition that starts here, if one does, and returns its end."""
        found = next(
            filter(None, (x.match(text, start) for x in (_DEFINITION, _PRIMITIVE, _ENVIRONMENT))), None
        )
        if not found or found.end() not in closing:
            return None
        name, end, parts = found["name"], closing[found.end()], found.groupdict()
        body, count = text[found.end() + 1 : end], int(parts.get("count") or 0)
        if found.re is _ENVIRONMENT:
            if (second := after_space(text, end + 1)) not in closing:
                return None
            end = closing[second]
            self._keep(rf"\end{{{name}}}", text[second + 1 : end])
            name = rf"\begin{{{name}}}"
        elif found.re is _PRIMITIVE:
            count = found["pattern"].count("#")
        self._keep(name, body, count, parts.get("default"))
        if re.sub(r"#[1-9]|\s", "", parts.get("pattern") or ""):
            self._macros.pop(name, None)
        return end + 1

    def _keep(self, name: str, body: str, count: int = 0, default: str | None = None) -> None:
        if _PROGRAM.search(body):
            self._macros.pop(name, None)
        else:
            self._macros[name] = _Macro(body.replace("\n", " "), count, default)


def _arguments(macro: _Macro, text: str, position: int, closing: dict[int, int]) -> tuple[list[str], int]:
    found = []
    if macro.default is not None:
        option = _OPTION.match(text, position)
        found.append(option[1] if option else macro.default)
        position = option.end() if option else position
    while len(found) < macro.count and (token := _TOKEN.match(text, after_space(text, position))):
        if token.start() in closing:
            position = closing[token.start()] + 1
            found.append(text[token.end() : position - 1])
        else:
            position = token.end()
            found.append(token[0])
    return found, position
