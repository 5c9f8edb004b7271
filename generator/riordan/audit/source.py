"""A manuscript as one text, with its included files in place and its comments blanked out."""

import re
from bisect import bisect_right
from pathlib import Path

from riordan import limits
from riordan.errors import InputError, at
from riordan.files import read_text

_INPUT = re.compile(
    r"\\(?:input|include|subfile)(?![A-Za-z@])\s*(?:\{([^{}\\#\n]{1,200})\}|([\w./-]{1,200}))"
)
# An escaped character is matched too, so that \% starts no comment and \\% does.
_UNREAD = re.compile(
    r"%.*|\\verb\*?([^A-Za-z\s]).*?(?:\1|$)|\\iffalse(?![A-Za-z])(?s:.*?)(?:\\(?:fi|else)(?![A-Za-z])|\Z)"
    r"|\\begin\{(verbatim\*?|comment|lstlisting)\}(?s:.*?)(?:\\end\{\2\}|\Z)|(?P<kept>\\.)",
    re.MULTILINE,
)


class Manuscript:
    def __init__(self, path: Path) -> None:
        self.warnings: list[str] = []
        self._root, self._parts, self._size = path.parent, list[str](), 0
        # For each line of the text: where it starts, its file, and its number there.
        self._lines: list[tuple[int, Path, int]] = []
        self._read(path, ())
        self.text = "".join(self._parts).partition(r"\end{document}")[0]

    def place(self, position: int) -> tuple[Path, int]:
        return self._lines[bisect_right(self._lines, position, key=lambda line: line[0]) - 1][1:]

    def _append(self, text: str, path: Path, line: int) -> int:
        """Returns the number of the line on which the text ends."""
        starts = [0, *(found.end() for found in re.finditer("\n", text))]
        self._lines += [(self._size + start, path, line + i) for i, start in enumerate(starts)]
        self._parts.append(text)
        self._size += len(text)
        return line + len(starts) - 1

    def _read(self, path: Path, including: tuple[Path, ...]) -> None:
        text = _UNREAD.sub(lambda found: found["kept"] or "\n" * found[0].count("\n"), read_text(path))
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
