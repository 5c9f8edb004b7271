"""Lists of terms as people paste them, and b-files.

What parts two terms may also stand inside one, as the comma does in 10,206. So a list is refused where it
uses one kind of gap just as a number would, and another kind elsewhere.

>>> read_terms("1, 1, 2, 5, ...")
Listed(terms=(1, 1, 2, 5), offset=0)
>>> read_terms("1 1\\n2 2\\n3 5")
Listed(terms=(1, 2, 5), offset=1)
"""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from flint import fmpq

from riordan import limits
from riordan.errors import InputError
from riordan.files import tidy
from riordan.formula.core.tree import Terms
from riordan.formula.read.grammar import Builder, built
from riordan.formula.read.lexer import Token, syntax_error, two_ways
from riordan.notes import note
from riordan.series.scalars import Scalar, rational

_PIECE = (
    r"(?sx)(?P<_LP>\A[\[({]+) | (?P<_RP>[\])}]+[.;]?\Z) | (?P<_DOTS>(?:\.\.|…|\.\Z)[\s,;.…]*)"
    r"| (?P<GAP>[\s,;]+) | (?P<RATIONAL>(?:\s*/\s*|\.(?=[0-9])|[^\s,;.…\[\](){}])+) | (?P<OTHER>.)"
)
_THOUSANDS = r"[-+]?[1-9][0-9]{0,2}(?: [0-9]{3})+"
_MIXED_NUMBER = r"[-+]?[0-9]+ [0-9]+/[0-9]+"
_SHOWN = 8


class Listed(NamedTuple):
    terms: tuple[Scalar, ...]
    # The index of the first, which only a b-file gives.
    offset: int = 0


def _body(text: str) -> str:
    """Without the comments of a b-file."""
    return re.sub(r"(?m)^[ \t]*#.*\n?", "", tidy(text)).strip()


def is_a_list(text: str) -> bool:
    """Whether the text is meant as `1, 1, 2, 5` or `1 1 2 5` is, and not as a formula."""
    body = _body(text)
    if re.search(r"[^0-9\s,;/+\-–.…\[\](){}]", body):
        return False
    return bool(re.search(r"[,;]|[0-9]\s+[-–]?[0-9]", body))


def _shown(words: Sequence[str]) -> str:
    return ", ".join([*(word[:20] for word in words[:_SHOWN]), *["..."] * (len(words) > _SHOWN)])


def _counts_up(words: Sequence[str]) -> list[bool]:
    """For each step from one word to the next, whether both are integers and the step is 1."""
    numbers = [int(word) if re.fullmatch("-?[0-9]{1,9}", word) else None for word in words]
    return [a is not None and b == a + 1 for a, b in pairwise(numbers)]


class _List:
    """The numbers as they were typed, and the gaps between them."""

    def __init__(self, text: str, numbers: Sequence[Any], gaps: Sequence[str]) -> None:
        self.text, self.gaps = text, gaps
        self.words: list[str] = [number.value for number in numbers]
        self.starts: list[int] = [number.start_pos for number in numbers]

    def _runs(self, joins: Callable[[str], bool]) -> list[range]:
        """The places of the numbers, in the groups that such gaps hold together."""
        cuts = [0, *(i for i, gap in enumerate(self.gaps, 1) if not joins(gap)), len(self.words)]
        return [range(a, b) for a, b in pairwise(cuts)]

    def _words(self, run: range) -> list[str]:
        return self.words[run.start : run.stop]

    def _one_or_several(self, run: range, one: str) -> InputError:
        several = f"the terms {_shown(self._words(run))}"
        return two_ways(self.text, self.starts[run.start], f"the one term {one[:60]}", several)

    def _check_thousands(self, mark: str) -> None:
        """For 10,206 or 10 206, unless that gap is the usual one between the terms of this list."""
        runs = self._runs(lambda gap: gap == mark)
        grouped = [run for run in runs if re.fullmatch(_THOUSANDS, " ".join(self._words(run)))]
        plain = self.gaps.count(mark) - sum(len(run) - 1 for run in grouped)
        if grouped and len(runs) - 1 >= max(plain, 1):
            raise self._one_or_several(grouped[0], "".join(self._words(grouped[0])))
        # No term is written as 000 or 040, whatever the other gaps are.
        for i, gap in enumerate(self.gaps):
            if gap == mark and re.fullmatch("0[0-9]{2}", self.words[i + 1]):
                raise self._one_or_several(range(i, i + 2), self.words[i] + self.words[i + 1])

    def _check_fractions(self) -> None:
        """For 1 1/2 among commas, and for the decimal comma of 1; 0,5; 0,25."""
        if any("," in gap or ";" in gap for gap in self.gaps):
            for run in self._runs(lambda gap: gap == " "):
                if re.fullmatch(_MIXED_NUMBER, " ".join(self._words(run))):
                    raise self._one_or_several(run, " + ".join(self._words(run)))
        runs = self._runs(lambda gap: gap == ",")
        if len(runs) > 2 and max(map(len, runs)) == 2 and all(gap == "," or ";" in gap for gap in self.gaps):
            run = max(runs, key=len)
            raise self._one_or_several(run, ".".join(self._words(run)))

    def _check_differences(self) -> None:
        """For 1 -2 -3, which is also a formula."""
        signed = [gap.isspace() and word[0] in "+-–" for gap, word in zip(self.gaps, self.words[1:])]
        if signed and all(signed):
            raise self._one_or_several(range(len(self.words)), "".join(self.words))

    def _check_indices(self, indices: Sequence[str], terms: Sequence[str]) -> None:
        """For a table of n and a(n) in another shape than that of a b-file."""
        if len(indices) == len(terms) and indices[0] in ("0", "1") and all(_counts_up(indices)):
            table = f"the terms {_shown(terms)} with their indices"
            raise two_ways(self.text, 0, table, f"the terms {_shown(self.words)}")

    def _b_file(self) -> Listed | None:
        """Lines of n and a(n), in which n counts up."""
        lines = self._runs(lambda gap: "\n" not in gap)
        if len(lines) < 2 or any(len(line) != 2 for line in lines):
            return None
        steps = _counts_up(self.words[::2])
        if 2 * sum(steps) <= len(steps):
            return None
        # A list that is broken into lines has commas at their ends too.
        if len(lines) == 2 or any("," in gap for gap in self.gaps[1::2]):
            self._check_indices(self.words[::2], self.words[1::2])
            return None
        if not all(steps):
            place = self.starts[2 * steps.index(False) + 2]
            raise syntax_error(
                self.text, place, "the indices of this b-file have a gap; give consecutive terms"
            )
        return Listed(_values(self.words[1::2]), int(self.words[0]))

    def read(self) -> Listed:
        if found := self._b_file():
            return found
        lines = self._runs(lambda gap: "\n" not in gap)
        if len(lines) == 2 and len(lines[0]) > 2 and "," not in self.gaps[len(lines[0]) - 1]:
            self._check_indices(*map(self._words, lines))
        if len(self.words) >= 8 and all(gap.isspace() for gap in self.gaps):
            self._check_indices(self.words[::2], self.words[1::2])
        self._check_thousands(",")
        self._check_thousands(" ")
        self._check_fractions()
        self._check_differences()
        return Listed(_values(self.words))


def _values(words: Sequence[str]) -> tuple[Scalar, ...]:
    limits.check("terms", len(words), "the number of terms")
    return tuple(map(rational, words))


def _gap() -> InputError:
    return InputError("the list of terms has a gap; give consecutive terms")


class _Builder(Builder):
    def terms(self, parts: list[Any]) -> Listed:
        places = [i for i, part in enumerate(parts) if part.type == "RATIONAL"]
        gaps = [parts[i - 1].value for i in places[1:]]
        if any(gap.count(",") > 1 or gap.count(";") > 1 for gap in gaps):
            raise _gap()
        return _List(self.text, [parts[i] for i in places], gaps).read()


def _tokens(text: str) -> Iterator[Token]:
    for piece in re.finditer(_PIECE, text):
        yield Token(piece.lastgroup or "", piece[0], piece.start())


def read_terms(text: str) -> Listed:
    body = _body(text)
    tokens = list(_tokens(body))

    def refusal(token: Token | None, _: set[str]) -> InputError:
        if token is None or not any(x.kind == "RATIONAL" for x in tokens):
            return InputError("the list of terms is empty")
        if any(x.kind == "_DOTS" and x.start <= token.start for x in tokens):
            return _gap()
        return syntax_error(body, token.start, f"'{token.value[:40]}' cannot stand here in a list of terms")

    listed: Listed = built("terms", tokens, _Builder(body), refusal)
    return listed


def series_of_list(text: str) -> Terms:
    terms, offset = read_terms(text)
    if offset < 0:
        raise InputError(f"this b-file starts at the index {offset}, and a power series has no such term")
    if offset:
        limits.check("terms", offset + len(terms), "the number of terms")
        note(f"this b-file starts at the index {offset}, so the terms before that are taken as 0.")
    return Terms((fmpq(0),) * offset + terms)
