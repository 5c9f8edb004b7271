"""A manuscript as one text: included files in place, macros expanded, and comments and code blanked out."""

import re
from bisect import bisect_right
from collections.abc import Sequence
from pathlib import Path
from typing import Literal, NamedTuple

from riordan import limits
from riordan.audit.macros import Macros
from riordan.audit.tex import BLANK, plain
from riordan.errors import InputError, at
from riordan.files import read_text

# White space that stands where the comment `% riordan: ignore` did.
SILENCE = "\f"
_INPUT = re.compile(
    r"\\(?:(?P<import>(?:sub)?(?:import|inputfrom|includefrom))\*?\s*\{(?P<folder>[^{}#\n]{0,200})\}"
    r"|(?:input|include|(?P<subfile>subfile(?:include)?))(?![A-Za-z@]))"
    r"\s*(?:\{(?P<name>[^{}#\n]{1,200})\}|(?P<bare>[\w./-]{1,200}))"
    r"|\\documentclass\s*\[(?P<main>[^\[\]\n]{1,200})\]\s*\{subfiles\}"
)
_BEGIN, _END = (re.compile(rf"\\{word}\s*\{{document\}}") for word in ("begin", "end"))
# Each inclusion counts for so many bytes, so that a pile of empty files ends too.
_INCLUSION = 2_500
_CODE = r"[BL]?[Vv]erbatim\*?|comment|lstlisting|minted|alltt|filecontents\*?|sage[a-z]*|py(?:code|thon)"
# An escaped character is matched too, so that \% starts no comment and \\% does.
_UNREAD = re.compile(
    r"%.*|\\(?:verb\*?|lstinline(?:\[[^\]\n]*\])?|mintinline\{\w+\})(?:\{.*?(?:\}|$)|([^A-Za-z\s]).*?(?:\1|$))"
    r"|\\iffalse(?![A-Za-z])(?s:.*?)(?:\\(?:fi|else)(?![A-Za-z])|\Z)"
    rf"|\\begin\s*\{{({_CODE})\}}(?s:.*?)(?:\\end\s*\{{\2\}}|\Z)|(?P<kept>\\.)",
    re.MULTILINE,
)


class Place(NamedTuple):
    file: Path
    line: int

    def __str__(self) -> str:
        return f"{self.file}:{self.line}"


def _blanked(found: re.Match[str]) -> str:
    if found["kept"]:
        return found[0]
    if re.match(r"%+\s*riordan\s*:\s*ignore\b", found[0], re.IGNORECASE):
        return SILENCE
    return BLANK + f"\n{BLANK}" * found[0].count("\n")


def _included(command: re.Match[str], path: Path, folders: Sequence[Path]) -> tuple[Path, Path | None]:
    """The name that a command gives, and the file if there is one.

    `folders` are those of the imports that are open, from the innermost to that of the main file.
    """
    written = (command["name"] or command["bare"] or command["main"]).strip().strip('"')
    name = Path((command["folder"] or "").strip().strip('"'), written)
    if command["import"] and not command["import"].startswith("sub"):
        folders = [folders[-1], *folders]
    choices = (folder / f"{name}{end}" for folder in (*folders, path.parent) for end in (".tex", ""))
    return name, next(filter(_is_file, choices), None)


class Manuscript:
    def __init__(self, path: Path) -> None:
        self.warnings: list[str] = []
        self._parts, self._size = list[str](), 0
        # Where each line of the text comes from.
        self._places: list[Place] = []
        self._read(path, (), (path.parent,))
        macros = Macros()
        with at(path):
            limits.check(limits.of_manuscripts(), self._size, "the manuscript with its inclusions")
            text = macros.expanded(f"{BLANK}\n{BLANK}".join(self._parts))
        self.warnings += (
            f"{self._places[line]}: {name} is past the limit 'nesting', so it is not expanded"
            for name, line in macros.endless
        )
        self._line_starts = [0, *(found.end() for found in re.finditer("\n", text))]
        self.text = plain(text)

    def place(self, position: int) -> Place:
        return self._places[min(bisect_right(self._line_starts, position), len(self._places)) - 1]

    def _append(self, text: str, path: Path, line: int) -> int:
        """Returns the number of the line on which the text ends."""
        last = line + text.count("\n")
        self._places += (Place(path, n) for n in range(line, last + 1))
        self._parts.append(text)
        self._size += len(text)
        return last

    def _read(
        self,
        path: Path,
        including: tuple[Path, ...],
        folders: tuple[Path, ...],
        part: Literal["all", "preamble", "body"] = "all",
    ) -> None:
        size_limit = limits.of_manuscripts()
        text = _UNREAD.sub(_blanked, read_text(path, size_limit).replace(SILENCE, " "))
        text = (_BEGIN if part == "preamble" else _END).split(text, maxsplit=1)[0]
        done = begin.end() if part == "body" and (begin := _BEGIN.search(text)) else 0
        including, line = (*including, path.resolve()), 1 + text.count("\n", 0, done)
        for found in _INPUT.finditer(text, done):
            # A subfile that is read by itself has the preamble of its main file.
            if found["main"] and len(including) > 1:
                continue
            line, done = self._append(text[done : found.start()], path, line), found.end()
            name, other = _included(found, path, folders)
            with at(f"{path}:{line}"):
                size = self._size + _INCLUSION * len(self._parts)
                limits.check(size_limit, size, "the manuscript with its inclusions")
                limits.check("nesting", len(including), "the nesting of \\input")
                if other and other.resolve() in including:
                    raise InputError(f"{other} includes itself")
            if not other:
                self.warnings.append(f"{path}:{line}: '{name}' was not found, so nothing in it is checked")
            elif found["main"]:
                folders = (*folders, other.parent)
                self._read(other, including, (other.parent,), "preamble")
            elif found["subfile"]:
                self._read(other, including, (other.parent, *folders), "body")
            elif found["import"]:
                depth = len(Path(found["name"] or found["bare"]).parts)
                folder = other.parents[min(max(depth, 1), len(other.parents)) - 1]
                self._read(other, including, (folder, *folders))
            else:
                self._read(other, including, folders)
            line += found[0].count("\n")
        self._append(text[done:], path, line)


def _is_file(path: Path) -> bool:
    try:
        return path.is_file()
    except OSError:
        return False
