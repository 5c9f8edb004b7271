"""Braces that do not show on the typeset page, between a series and its argument.

`C{(2z)}` and `{C}(2z)` are both set as C(2z), and so both are the composition. Braces that hold a sum
or a quotient stay: in plain text they are brackets.
"""

from collections.abc import Sequence

_OPENING, _CLOSING = ("_LP", "_LB", "_LC"), ("_RP", "_RB", "_RC")
_OPERATORS = ("PLUS", "MINUS", "OVER", "CIRCLE", "_COMMA", "_EQUALS")


class _Groups:
    """The brackets of a formula, by the places of their tokens."""

    def __init__(self, kinds: Sequence[str]) -> None:
        self.kinds = dict(enumerate(kinds))
        self.partner: dict[int, int] = {}
        opened: list[int] = []
        loose: set[int] = set()
        for i, kind in enumerate(kinds):
            if kind in _OPENING:
                opened.append(i)
            elif kind in _CLOSING and opened:
                first = opened.pop()
                self.partner |= {first: i, i: first}
            elif kind in _OPERATORS and opened:
                loose.add(opened[-1])
        arguments = {place for i in self.kinds for place in self._arguments(i)}
        # Pairs of braces that hold one product, and are the argument of nothing.
        self.idle: set[int] = set()
        for first, last in self.partner.items():
            is_pair = first < last and (kinds[first], kinds[last]) == ("_LC", "_RC")
            if is_pair and first not in loose and first not in arguments:
                self.idle |= {first, last}

    def _unsigned(self, i: int) -> int:
        return i + 1 if self.kinds.get(i) in ("PLUS", "MINUS") else i

    def _after(self, i: int) -> int:
        """The place after the token or the group that starts at i."""
        i = self._unsigned(i)
        return max(i, self.partner.get(i, i)) + 1

    def _arguments(self, i: int) -> tuple[int, ...]:
        """Where the arguments of a command or of a script start."""
        match self.kinds[i], self.kinds.get(i + 1):
            case ("FRAC", _) | ("RADICAL", "_LB"):
                return i + 1, self._after(i + 1)
            case "FUNCTION" | "RADICAL", "_CARET":
                return (self._after(i + 2),)
            case "FUNCTION" | "RADICAL" | "_CARET" | "_UNDER", _:
                return (self._unsigned(i + 1),)
        return ()

    def before_argument(self, series: int) -> list[int]:
        """The idle braces between a series and a round bracket that follows it."""
        first, i = series, series + 1
        if self.kinds[series] == "FUNCTION":
            i = self._after(i)
        braces: list[int] = []
        while True:
            if self.kinds.get(i) in ("_UNDER", "_CARET"):
                i = self._after(i + 1)
            elif self.kinds.get(i) == "_LB":
                i = self._after(i)
            elif i in self.idle and self.partner[i] == first - 1:
                braces.append(i)
                first, i = first - 1, i + 1
            else:
                break
        while i in self.idle:
            braces.append(i)
            i += 1
        return braces if self.kinds.get(i) == "_LP" else []


def invisible_braces(kinds: Sequence[str], series: Sequence[int]) -> set[int]:
    """The places of the braces to leave out, given the kinds of all tokens and where each series starts."""
    if not series or "_LC" not in kinds:
        return set()
    groups = _Groups(kinds)
    braces = {brace for place in series for brace in groups.before_argument(place)}
    return braces | {groups.partner[brace] for brace in braces}
