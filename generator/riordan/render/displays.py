"""Displayed formulas in LaTeX, with the line breaks that an author would make."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise

from riordan.article.document import Block, Display
from riordan.render.measure import measure

# In digits: what fits the line of a plain article.
LINE = 62.0
_TOKEN = re.compile(r"\\left[(\[]|\\right[)\]]|\\allowbreak ?|\\[a-zA-Z]+|\\.|.")
_RELATIONS = ("=", r"\ne", r"\sim", r"\approx")


@dataclass(frozen=True)
class Displays:
    """Those that follow each other."""

    items: tuple[Display, ...]
    kind = "displays"


def gathered(blocks: Iterable[Block]) -> Iterator[Block | Displays]:
    for is_display, run in groupby(blocks, lambda block: isinstance(block, Display)):
        if is_display:
            yield Displays(tuple(block for block in run if isinstance(block, Display)))
        else:
            yield from run


def tidy(latex: str) -> str:
    """Without the hints for breaking a line."""
    return re.sub(r"(?<=[a-zA-Z])\\allowbreak (?=[a-zA-Z])", " ", latex).replace(r"\allowbreak ", "")


def _breaks(latex: str) -> list[tuple[int, int]]:
    """The places before which a line may end, each with how bad that is."""
    found, groups, brackets, before = [], 0, 0, ""
    for token in _TOKEN.finditer(latex):
        word = token[0].strip()
        groups += (word == "{" or word.startswith(r"\left")) - (word == "}" or word.startswith(r"\right"))
        brackets += (word == "(") - (word == ")")
        if groups == 0 and before not in ("", "(", *_RELATIONS):
            if word in _RELATIONS:
                found.append((token.start(), 0))
            elif word in ("+", "-"):
                found.append((token.start(), 1 + 3 * brackets))
            elif word == r"\allowbreak":
                found.append((token.start(), 2 + 3 * brackets))
        before = word or before
    return found


def broken(latex: str, width: float) -> list[str]:
    """Lines that fit, if there are any. A product that is broken goes on with a cross."""
    lines, start, places = [], 0, _breaks(latex)
    while measure(latex[start:]) > width and (later := [x for x in places if x[0] > start + 12]):
        fitting = [x for x in later if measure(latex[start : x[0]]) <= width] or later[:1]
        full = [x for x in fitting if x[1] == 0 or measure(latex[start : x[0]]) > 0.4 * width] or fitting
        end = min(full, key=lambda x: (x[1], -x[0]))[0]
        lines.append(latex[start:end])
        start = end
    lines.append(latex[start:])
    for i, (before, line) in enumerate(pairwise(lines[:]), 1):
        if line.startswith(r"\allowbreak") and not before.endswith(("/", r"\quad")):
            lines[i] = r"\times " + line
    return [tidy(line).strip() for line in lines]


def _aligned(latex: str, width: float) -> list[str]:
    """At its first relation, unless its left side is long."""
    place = next((place for place, badness in _breaks(latex) if badness == 0), 0)
    left, right = latex[:place].strip(), latex[place:]
    if measure(left) > width / 4:
        left, right = "", latex
    first, *more = broken(right, width - width / 4 - 2 if left else width - 4)
    rest = (("&" if x.startswith(_RELATIONS) and left else r"&\quad ") + x for x in more)
    return [f"{tidy(left)} &{first}".strip(), *rest]


def display_latex(formulas: Sequence[str], width: float = LINE, compact: bool = False) -> str:
    """One formula, or several in one alignment. With `compact`, short ones share a line."""
    if (len(formulas) == 1 or compact) and sum(measure(x) + 4 for x in formulas) <= width + 4:
        return "\\[\n" + " \\qquad ".join(map(tidy, formulas)) + "\n\\]"
    is_lopsided = any(_aligned(x, width)[0].startswith("&") for x in formulas)
    if is_lopsided and len(formulas) == 1:
        name, lines = "multline*", broken(formulas[0], width - 4)
    elif is_lopsided:
        name, lines = "gather*", [line for x in formulas for line in broken(x, width)]
    else:
        name, lines = "align*", [line for x in formulas for line in _aligned(x, width)]
    if name == "multline*" and len(lines) == 1:
        name = "gather*"
    return f"\\begin{{{name}}}\n" + " \\\\\n".join(lines) + f"\n\\end{{{name}}}"
