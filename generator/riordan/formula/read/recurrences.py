"""A recurrence with its initial values and its range, in the ways of the OEIS."""

import re
from collections.abc import Callable, Mapping
from itertools import count

from riordan import limits
from riordan.errors import InputError
from riordan.formula.core.construct import number
from riordan.formula.core.readings import Recurrence, Term
from riordan.formula.core.tree import CLOSED, Apply, Equation, Node, Reference, Sum, Symbol, exchanged, walk
from riordan.formula.foreign.brackets import closing, outside_brackets, split_outside
from riordan.formula.read.sequences import check_no_floor_brackets, check_of_numbers
from riordan.notes import note

_LEAD = r"(?i)^\s*(?:D-finite\s+with\s+)?(?:recurrence|recursion)\s*:?"
_BETWEEN = r"(?<!\\)[,;\n]|\.(?:\s|$)|(?<![A-Za-z])(?:with|where|and|then|thereafter|otherwise)(?![A-Za-z]):?"
_RANGE = (
    r"(?:^|(?<![A-Za-z])(?:[Ff]or(?:\s+all)?|[Ii]f|when)\s+)n\s*(?P<sign>[<>]=?)\s*(?P<bound>-?[0-9]{1,6})"
)
_TERM_IN_N = (
    r"(?<![A-Za-z\\])([A-Za-z][0-9]*)\s*(?:[(\[]|_\s*\{?)\s*n\s*(?:[-+]\s*[0-9]+\s*)?(?:[)\]}]|(?<=_n))"
)
# An equation in series has a variable, or else sums over n.
_VARIABLE = r"(?<![Ee])x|z|[{,]\s*n\s*=|\{\s*n\s*>"


def _name(text: str) -> str | None:
    """The sequence that stands at n or n + c: one with an initial value, else a, else the first."""
    names: list[str] = re.findall(_TERM_IN_N, text)
    started = [x for x in names if re.search(rf"(?<![A-Za-z]){x}\s*[(\[_]\{{?-?[0-9]+[)\]}}]?\s*:?=", text)]
    return next(iter(started or [x for x in names if x == "a"] or names), None)


def _with_round_brackets(text: str, name: str) -> str:
    """a[n-1], a_{n-1} and a_n as a(n-1) and a(n)."""
    text = re.sub(rf"(?<![A-Za-z\\]){name}_([0-9]+|[a-z])", rf"{name}(\1)", text)
    for found in reversed(list(re.finditer(rf"(?<![A-Za-z\\]){name}\s*(?:_\s*(?=[{{(])|(?=\[))", text))):
        if end := closing(text, found.end()):
            text = f"{text[: found.start()]}{name}({text[found.end() + 1 : end]}){text[end + 1 :]}"
    return text


class _Description:
    """The pieces of the text, sorted by what they say."""

    def __init__(self, name: str, read: Callable[[str], Node]) -> None:
        self.name, self._read = name, read
        self.equations: list[str] = []
        self.clauses: list[str] = []
        self.bounds: set[int] = set()
        self.starts: list[tuple[int, str]] = []
        self.is_padded = False

    def add(self, piece: str) -> None:
        if found := next(outside_brackets(_RANGE, piece), None):
            before, after = piece[: found.start()].strip(), piece[found.end() :].strip(": ")
            if before and after:
                raise InputError(f"'{piece[found.start() :][:40]}' is no range such as 'for n >= 2'")
            piece, bound = before or after, int(found["bound"]) + (found["sign"] in (">", "<="))
            if found["sign"][0] == "<":
                return self._first_cases(piece, bound)
            self.bounds.add(bound)
        *sides, value = split_outside("=", piece)
        places = [re.fullmatch(rf"{self.name}\s*\(\s*(-?[0-9]{{1,6}})\s*\)", side) for side in sides]
        if sides and all(places):
            self.starts += [(int(place[1]), value) for place in places if place]
        elif re.search(rf"(?<![A-Za-z]){self.name}\s*\(", piece):
            self.equations.append(piece)
        elif piece:
            self.clauses.append(piece)
        return None

    def _first_cases(self, piece: str, end: int) -> None:
        """a(n) = 1 for n < 2, and a(n) = 0 for n < 0."""
        found = re.fullmatch(rf"{self.name}\s*\(\s*n\s*\)\s*=(.+)", piece)
        if not found or end < 0 or (end == 0 and found[1].strip() != "0"):
            raise InputError(
                f"an upper bound on n goes with first terms, as in '{self.name}(n) = 1 for n < 2'"
            )
        limits.check("index", end, "the number of initial values")
        self.is_padded |= end == 0
        self.starts += [(n, found[1]) for n in range(end)]

    def _in_terms(self, tree: Node) -> Node:
        if isinstance(tree, Apply) and tree.outer is Reference(self.name, ()):
            return Term(self.name, (self._in_terms(tree.inner),))
        return tree if isinstance(tree, CLOSED) else tree.map(self._in_terms)

    def tree(self, text: str) -> Node:
        check_no_floor_brackets(text)
        used = [
            x for x in self.clauses if text in self.equations or re.search(rf"\b{re.escape(x[0])}\b", text)
        ]
        tree = self._in_terms(self._read(", ".join([text, *used])))
        check_of_numbers(tree, self.name)
        return tree

    def initial_values(self) -> tuple[Node, ...]:
        found = []
        for n, text in sorted(self.starts):
            limits.check("stepwise-terms", abs(n), "the index of an initial value")
            value = self.tree(text)
            if any(isinstance(x, Term) for x in walk(value)):
                raise InputError(f"give {self.name}({n}) as a number, without other terms")
            found.append(Equation(Term(self.name, (number(n),)), exchanged(value, {Symbol("n"): number(n)})))
        return tuple(found)


def read_recurrence(text: str, kinds: Mapping[str, str], read: Callable[[str, str], Node]) -> Node | None:
    """None unless the text is an equation in terms a(n + c). `read` takes a formula and the name a."""
    if "=" not in text or re.search(_VARIABLE, text) or not (name := _name(text)):
        return None
    if kinds.get("n") == "SYMBOL" and not re.search(rf"{name}\s*[(\[_]\{{?[0-9]", text):
        return None
    if declared := [x for x in (name, "n") if kinds.get(x) == "SYMBOL"]:
        raise InputError(f"in a recurrence for {name}(n), {declared[0]} cannot be a parameter too")
    text = re.sub(_LEAD, "", _with_round_brackets(text, name))
    for sign, ours in ((":=|==", "="), (r"≥|\\geq?(?![a-z])", ">="), (r"≤|\\leq?(?![a-z])", "<=")):
        text = re.sub(sign, ours, text)
    given = _Description(name, lambda formula: read(formula, name))
    for piece in split_outside(_BETWEEN, text):
        given.add(piece)
    if len(given.equations) != 1 or len(given.bounds) > 1:
        raise InputError(
            f"give {name}(n) by one equation with one range, and initial values such as {name}(0) = 1"
        )
    equation = given.tree(given.equations[0])
    shifts = [x.shift for x in walk(equation, closed=(Sum,)) if isinstance(x, Term) and x.shift is not None]
    if not isinstance(equation, Equation) or not shifts:
        raise InputError(f"a recurrence is an equation that has {name}(n) or {name}(n+1) outside all sums")
    limits.check("stepwise-terms", max(map(abs, shifts)), "the order of a recurrence")
    top, known = max(shifts), sorted({n for n, _ in given.starts})
    first = known[0] if known else 0
    unknown = next(n for n in count(first) if n not in known)
    since = min(given.bounds) if given.bounds else max(unknown - top, 0)
    if unknown < since + top:
        raise InputError(f"the equation starts at {name}({since + top}), so give {name}({unknown}) too")
    if first > 1 and len(shifts) == 1 and not given.bounds:
        raise InputError(f"say from which n on the equation holds, as in 'for n > {known[-1]}'")
    first = min(first, since + top)
    limits.check("stepwise-terms", abs(first), "the first index of a recurrence")
    note(
        f"{name}(n) is taken for the term of index n, and the equation is used from n = {since} on."
        + (f" The terms before {name}({first}) are taken as 0." if first > 0 else "")
        + (f" The series starts with {name}(0)." if first < 0 else "")
    )
    return Recurrence(equation, given.initial_values(), name, since, top, given.is_padded, False)
