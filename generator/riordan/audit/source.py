"""A manuscript as one text: included files in place, macros expanded, and comments and code blanked out."""

import re
from bisect import bisect_right
from pathlib import Path
from typing import NamedTuple

from riordan import limits
from riordan.audit.macros import Macros
from riordan.audit.tex import BLANK, plain
from riordan.errors import InputError, at
from riordan.files import read_text

# White space that stands where the comment `% riordan: ignore` did.
SILENCE = "\f"
_INPUT = re.compile(
    r"\\(?:input|include|subfile)(?![A-Za-z@])\s*(?:\{([^{}\\#\n]{1,200})\}|([\w./-]{1,200}))"
)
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
    if re.match(r"%+\s*riordan\s*:\s*ignore\b", found[0], re.IGNORECASE):
        return SILENCE
    return found["kept"] or BLANK + f"\n{BLANK}" * found[0].count("\n")


class Manuscript:
    def __init__(self, path: Path) -> None:
        self.warnings: list[str] = []
        self._root, self._parts, self._size = path.parent, list[str](), 0
        # Where each line of the text comes from.
        self._places: list[Place] = []
        self._read(path, ())
        macros = Macros()
        with at(path):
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

    def _read(self, path: Path, including: tuple[Path, ...]) -> None:
        text = _UNREAD.sub(_blanked, read_text(path).replace(SILENCE, " ")).partition(r"\end{document}")[0]
        including, done, line = (*including, path.resolve()), 0, 1
        for found in _INPUT.finditer(text):
            line, done = self._append(text[done : found.start()], path, line), found.end()
            name = (found[1] or found[2]).strip().strip('"')
            choices = (
                folder / f"{name}{end}" for folder in (self._root, path.parent) for end in (".tex", "")
            )
            with at(f"{path}:{line}"):
                # Each inclusion counts for something, so that a pile of empty files ends too.
                limits.check(
                    "file-size", self._size + 200 * len(self._parts), "the manuscript with its inclusions"
                )
                limits.check("nesting", len(including), "the nesting of \\input")
                other = next(filter(_is_file, choices), None)
                if other and other.resolve() in including:
                    raise InputError(f"{other} includes itself")
            if other:
                self._read(other, including)
            else:
                self.warnings.append(f"{path}:{line}: '{name}' was not found, so nothing in it is checked")
            line += found[0].count("\n")
        self._append(text[done:], path, line)


def _is_file(path: Path) -> bool:
    try:
        return path.is_file()
    except OSError:
        return False
