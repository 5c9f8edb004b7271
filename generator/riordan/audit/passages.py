"""The running text of a manuscript: its formulas as chains of equal things, and the sentences round them."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from riordan.audit.grids import Grid
from riordan.audit.tex import BLANK, GAP

# Stands in the text where a matrix starts; the rest of the matrix is blank.
MATRIX = "\ue000"

_DISPLAYS = r"(?:equation|align|alignat|flalign|gather|multline|eqnarray|displaymath|math|dmath)\*?"
_DELIMITER = re.compile(rf"\$\$?|\\(?:begin|end)\s*\{{{_DISPLAYS}\}}|\\.|\n[ \t]*\n|{MATRIX}")
_CLOSING = {"$": "$", "$$": "$$", r"\(": r"\)", r"\[": r"\]"}
_ENDS_IN_LINE = ("$", r"\)", r"\end{math}")
_ALIGNMENT = re.compile(r"\\begin\s*\{array\}\s*\{[^{}]*\}|\\(?:begin|end)\s*\{[a-z]+\}|\{\}|\$|\\underbrace")
_BREAK = r"(?:\\\\|\\q?quad(?![a-z]))"
_SIGN = r"(?:[-+=]|\\(?:times|cdot)(?![a-z]))"
# A line that starts or ends with a sign goes on. One that starts with a minus may also be new.
_CONTINUED = re.compile(
    rf"{_BREAK}(?=(?:[\s&]|{_BREAK}){{0,200}}+(?!-[^&\\]{{0,200}}&){_SIGN})|(?<=[-+=])(?:\s*{_BREAK})+"
)
_RELATIONS = "ne|neq|le|leq|ge|geq|approx|sim|equiv|to|mapsto|implies|iff|in|[A-Za-z]*arrow"
_PART = re.compile(
    rf"(?P<equals>:?=:?|\\coloneqq)|(?P<stop>{_BREAK}|\\(?:text|mbox|intertext)\s*\{{[^{{}}]*\}}"
    rf"|\\(?:{_RELATIONS})(?![A-Za-z])|\\not\s*=|[,;<>])"
    r"|(?P<open>\\?[{]|[(\[]|\\langle)|(?P<close>\\?[}]|[)\]]|\\rangle)|\\."
)
_ABBREVIATIONS = r"(?<!\b[A-Za-z]\.[a-z])(?<!\b[Cc]f)(?<!\bresp)(?<!\bEq)(?<!\bFig)(?<!\bSec)(?<!\bal)"
_SECTION = r"\\(?:chapter|(?:sub)*section)(?![a-z])"
_STATEMENTS = "theorem|thm|lemma|prop|cor|exa|def|rem|proof|abstract|conj|exer|document|frame"
_TITLE = r"(?:\{[^{}]*\})?"
_FULL_STOP = re.compile(
    rf"(?<!\.){_ABBREVIATIONS}[.?](?=[\s$)}}]|\\[\])]|\\end|\Z)|\\item\b"
    rf"|(?:{_SECTION}|\\paragraph|\\frametitle)\*?{_TITLE}"
    rf"|\\(?:begin|end)\s*\{{(?:{_STATEMENTS})[a-z]*\*?\}}(?:\[[^\]]{{0,200}}\])?{_TITLE}"
)
# Two equations on one line, as in a = b & c = d.
_SIDE_BY_SIDE = re.compile(rf"=[^={GAP}]*?[^-+=\s]\s*?({GAP})(?=\s*+(?![-+]|\\cdot|\\times)[^=\s][^=]*=)")
# Words after which numbers need not mean what they seem to.
_CAVEAT = re.compile(
    r"\bmod(?:ulo)?\b|\\mathbb\s*\{?[FZ]\}?\s*_\s*\{?\s*[2-9pq]|GF\(|[Gg]enerali[sz]ed Riordan|Hadamard"
    r"|\b(?:false|wrong|incorrect|erroneous|misprint|mistake|impossible|not true|[Aa] student|[Tt]ropical)"
    r"|Boolean|Sheffer|characteristic[\s$~]+(?:[2-9]|p\b|two)|Z\}?\s*/\s*[2-9pn]"
)
# No sentence is followed further, so that a text without full stops takes no longer than another.
_LONGEST_SENTENCE = 5_000


class Side(NamedTuple):
    start: int
    text: str

    @property
    def end(self) -> int:
        return self.start + len(self.text)


@dataclass(frozen=True)
class Chain:
    """A formula, or several with equals signs between them."""

    sides: tuple[Side, ...]

    @property
    def start(self) -> int:
        return self.sides[0].start

    @property
    def end(self) -> int:
        return self.sides[-1].end


def _formulas(text: str) -> Iterator[tuple[int, int, bool]]:
    """Where mathematics starts and ends, and if it is displayed. A table in the text counts as a formula."""
    start, awaited = 0, ""
    for sign in _DELIMITER.finditer(text):
        word = "".join(sign[0].split())
        if not awaited:
            start, awaited = sign.end(), _CLOSING.get(word, "")
            if word.startswith(r"\begin"):
                awaited = word.replace("begin", "end", 1)
            elif word == MATRIX:
                yield *sign.span(), False
        elif word == awaited:
            yield start, sign.start(), awaited not in _ENDS_IN_LINE
            awaited = ""
        elif (awaited, word) == ("$", "$$"):
            yield start, sign.start(), False
            start = sign.end()
        elif not word and sign[0][0] == "\n" and awaited == "$":
            awaited = ""


def _blank(found: re.Match[str]) -> str:
    return BLANK * len(found[0])


def _chains(text: str, offset: int) -> Iterator[Chain]:
    # A congruence is no equation.
    if re.search(r"mod(?![a-z])", text):
        return
    text = _ALIGNMENT.sub(_blank, _CONTINUED.sub(_blank, text)).replace("&", GAP)
    text = re.sub(r"(?<==)\s+", _blank, text)
    text = _SIDE_BY_SIDE.sub(lambda found: found[0][:-1] + ";", text) + ";"
    sides, start, depth = [], 0, 0
    for part in _PART.finditer(text):
        depth = max(0, depth + (part.lastgroup == "open") - (part.lastgroup == "close"))
        if part.end() < len(text) and (depth or part.lastgroup not in ("equals", "stop")):
            continue
        written = text[start : part.start()]
        shown = written.strip()
        if shown.endswith(".") and not shown.endswith(".."):
            shown = shown[:-1].rstrip()
        if shown:
            sides.append(Side(offset + start + len(written) - len(written.lstrip()), shown))
        start = part.end()
        if part.lastgroup == "stop" and sides:
            yield Chain(tuple(sides))
            sides = []


class Passages:
    def __init__(self, text: str, grids: Sequence[Grid]) -> None:
        letters = list(text.replace(MATRIX, " "))
        for grid in grids:
            letters[grid.start : grid.end] = MATRIX + BLANK * (grid.end - grid.start - 1)
        self.text = "".join(letters)
        formulas = list(_formulas(self.text))
        self.displays = [(a, b) for a, b, is_displayed in formulas if is_displayed]
        self.chains = [x for a, b, _ in formulas for x in _chains(self.text[a:b], a)]
        for chain in self.chains:
            letters[chain.start : chain.end] = BLANK * (chain.end - chain.start)
        self.prose = "".join(letters)
        self._stops = [0, *(found.end() for found in _FULL_STOP.finditer(self.prose)), len(text)]
        self._sections = [found.start() for found in re.finditer(_SECTION, self.prose)]
        self._matrices = [grid.start for grid in grids]

    def words(self, start: int, end: int) -> str:
        """The prose between two positions, in lower case, with one space after each word."""
        prose = re.sub(r"\\(?:begin|end)\s*\{[^{}]*\}|\\[A-Za-z]+", " ", self.prose[max(start, 0) : end])
        return "".join(f"{word} " for word in re.findall(r"[a-z][a-z.-]*[a-z]|[a-z]", prose.lower()))

    def sentence(self, position: int) -> tuple[int, int]:
        i = min(bisect_right(self._stops, position), len(self._stops) - 1)
        start, end = self._stops[i - 1], self._stops[i]
        return max(start, position - _LONGEST_SENTENCE), min(end, position + _LONGEST_SENTENCE)

    def has_caveat(self, position: int) -> bool:
        """In this sentence or the one before it. A question claims nothing either."""
        start, end = self.sentence(position)
        start = self.sentence(max(start - 1, 0))[0]
        return bool(_CAVEAT.search(self.text, start, end)) or self.text[end - 1 : end] == "?"

    def names_a_riordan_array(self, position: int) -> bool:
        """In this sentence or the one before it."""
        start, end = self.sentence(position)
        start = self.sentence(max(start - 1, 0))[0]
        return bool(re.search(r"riordan |pseudo-?involution", self.words(start, end)))

    def chains_in(self, start: int, end: int) -> list[Chain]:
        first, last = (bisect_left(self.chains, x, key=lambda chain: chain.start) for x in (start, end))
        return self.chains[first:last]

    def sentences_between(self, start: int, end: int) -> int:
        return abs(bisect_right(self._stops, end) - bisect_right(self._stops, start))

    def in_one_section(self, start: int, end: int) -> bool:
        return bisect_right(self._sections, start) == bisect_right(self._sections, end)

    def has_matrix_between(self, start: int, end: int) -> bool:
        return bisect_left(self._matrices, start) < bisect_left(self._matrices, end)
