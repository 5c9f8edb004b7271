"""An array that is given by its entries or by a rule for them, and not by g and f.

Each form has its own words, so a text is tried with each lexer until one knows it.
"""

import re
from collections.abc import Iterator
from typing import Any

from riordan import limits
from riordan.errors import InputError
from riordan.formula.core.arrays import (
    Case,
    Cases,
    Columns,
    Comparison,
    Delta,
    Place,
    Production,
    Rows,
    Sequences,
)
from riordan.formula.core.tree import INFINITY, SERIES, Apply, Call, Node, Reference, Solution, Sum, Z, walk
from riordan.formula.foreign.brackets import outside_brackets, split_outside
from riordan.formula.foreign.clauses import first_sentence
from riordan.formula.read.entries import terms_of_entry
from riordan.formula.read.grammar import Builder, built
from riordan.formula.read.lexer import Token, two_ways
from riordan.formula.read.reading import Reader
from riordan.formula.read.terms import is_a_list, series_of_list
from riordan.notes import note
from riordan.series.scalars import Scalar, rational

_NUMBER = r"[-+]?[0-9]+(?:/[0-9]+)?"
_PRODUCTION = r"(?i)production(?: matrix| array)?(?: P)?(?: is| begins| starts)?\s*[:=]?"
_BEGINS = (
    r"(?i)(?:(?:first (?:few |\w+ )?)?rows(?: of the (?:triangle|array))?(?: are| begin| start)?"
    r"|(?:table )?(?:begins|starts))?(?: as follows| as| with)?\s*:?"
)
# What sets rows out, and what stands for it.
_LAYOUT = {
    r"(?i)\breformatted(?: and extended)?": " ",
    r"\\(?:begin\{array\}\{[^{}]*\}|(?:begin|end)\{\w+\}|left|right|[][])|\$|^(?:[Mm]atrix|Mat)(?=\()": " ",
    r"\\[dt]?frac\{(-?[0-9]+)\}\{([0-9]+)\}": r"\1/\2",
    r"\\[lcvd]?dots|[…⋮⋱⋯]|\.{2,}|\.(?![0-9])|\betc\b": " ",
    r"(?m)^\s*(?:n\s*[\\/]\s*[km].*|k ?= ?0[ 0-9]*|[-=+_| ]{4,})$": "",
    r"(?m)^[ \t]*(?:(?:n ?= ?|[Rr]ow )?[0-9]+ *[:|]|\[ ?[0-9]+\](?= +[-0-9\[]))": "",
    r"\\\\": ";",
    "[−–]": "-",
}
_GF = r"(?P<kind>[eo]\.\s?|exponential |ordinary )?(?:g\.\s?f\.?|generating function)"
_COLUMN = r"(?:the )?(?:column(?: number)? (?P<a>[a-w])|(?P<b>[a-w])-?th column)"
_COLUMNS = (
    rf"(?i){_COLUMN} has (?:the |an? )?{_GF}\s*(?::|=|given by)?",
    rf"(?i){_GF} (?:of |for )?{_COLUMN}(?: sequence)?(?: \(with leading (?:zeros|0's)\))?"
    r"\s*(?::|=|is given by|is:?)",
    rf"(?i)columns have {_GF}\s*:?",
    rf"(?i){_COLUMN} {_GF}\s*(?::|=|is)",
)
_SEQUENCE = r"(?:the )?\b([AZ])(?:-sequence|\([xzt]\))?\s*(?:=|:|is\b)"
_LIST = r"[(\[][^()\[\]]*[)\]]|A[0-9]{6}"
_DELTA = (
    rf"({_LIST})\s*DELTA\s*({_LIST})"
    r"(?:[,.]?\s*\(?where DELTA is .*| for Del[eé]ham DELTA as in A084938\.?|\s*\.)?"
)
_PLACE = r"\s*(?:[a-z](?:\s*[-+]\s*[0-9]{1,3})?|-?[0-9]{1,3})\s*"
_HEAD = rf"([A-Za-z])(?:\s*[(\[]|_\{{)({_PLACE}),({_PLACE})[)\]}}]"
_SIGN = r"(<=|>=|!=|<|>|=)"
_JOINT = (
    r",|\b(?:and|with(?: (?:the )?initial (?:conditions?|values?))?"
    r"|where|for(?: all)?|if|when|or|otherwise|else)\b"
)
# These only say that the entries above the diagonal are 0.
_IN_THE_TRIANGLE = (
    r"(?<==)\s*(?:if\(k ?<= ?n,([^<>=]*), ?0\)(?=\.?$)|\[k ?<= ?n\]\s*\*?)|\*?\[k ?<= ?n\](?=\.?$)"
)
# These entries start at index 0.
_NUMBERS = {"A000108": "catalan", "A000045": "fibonacci", "A000032": "lucas", "A000142": "factorial"}


def _token(kind: str, value: str = "") -> Token:
    return Token(kind, value, 0)


def _rows(text: str) -> list[Token]:
    for layout, meaning in _LAYOUT.items():
        text = re.sub(layout, meaning, text)
    if not re.fullmatch(r"[-+/0-9\s,;&()\[\]{}]*", text):
        return []
    # Where brackets end the rows, a line may be broken anywhere.
    is_nested = re.search(r"[)\]}][\s,]*[(\[{]", text)
    breaks = r"[)\]}]" if is_nested else ";" if re.search(r";.*[0-9]|;\s*\n.*;", text) else r"[;\n]"
    rows = [row for line in re.split(breaks, text) if (row := re.findall(r"[^\s,;&()\[\]{}]+", line))]
    words = [word for row in rows for word in row]
    if len(words) < 5 or not all(re.fullmatch(_NUMBER, word) for word in words):
        return []
    limits.check("terms", len(words), "the number of entries")
    return [x for row in rows for x in (_token("_BREAK"), *(_token("RATIONAL", word) for word in row))][1:]


def _printed(text: str) -> list[Token]:
    if lead := re.match(_PRODUCTION, text):
        rows = _rows(text[lead.end() :])
        return rows and [_token("_PRODUCTION"), *rows]
    return _rows(re.sub(_BEGINS, "", text, count=1))


def _columns(text: str) -> list[Token]:
    if not (lead := next(filter(None, (re.match(form, text) for form in _COLUMNS)), None)):
        return []
    index = lead.groupdict().get("a") or lead.groupdict().get("b") or "k"
    formula = re.sub(rf",?\s*(?:for )?\(?{index}\s*>=\s*0\)?", "", first_sentence(text[lead.end() :]))
    kind = "exponential" if (lead["kind"] or "").lower().startswith("e") else ""
    return [_token("COLUMN", kind), _token("SYMBOL", index), _token("FORMULA", formula)]


def _sequences(text: str) -> list[Token]:
    before, *parts = re.split(_SEQUENCE, text)
    if before.strip() or sorted(parts[::2]) != ["A", "Z"]:
        return []
    given = sorted(zip(parts[::2], (re.sub(r"[\s,;]*(?:\band\s*)?$", "", x) for x in parts[1::2])))
    return [_token("_SEQUENCES"), *(_token("FORMULA", formula.strip()) for _, formula in given)]


def _delta(text: str) -> list[Token]:
    if not (found := re.fullmatch(_DELTA, text, re.S)):
        return []

    def row(written: str) -> Iterator[Token]:
        is_entry = written.startswith("A")
        words = terms_of_entry(written) if is_entry else written[1:-1].rstrip(" ,.…").split(",")
        return (_token("RATIONAL", word.strip()) for word in words)

    return [*row(found[1]), _token("_DELTA"), *row(found[2])]


def _cases(text: str) -> list[Token]:
    if not (first := re.match(rf"(?:(?:[Ff]or|[Ii]f)\b[^A-Z]*)?{_HEAD}\s*:?=", text)):
        return []
    if not {first[2].strip(), first[3].strip()}.isdisjoint("xyzt"):
        return []
    text = re.sub(r",?\s*where C\(\w, ?\w\) is (?:the|a) binomial coefficient(?=\.?$)", "", text)
    if (first[2].strip(), first[3].strip()) == ("n", "k") and text.count(f"{first[1]}(") == 1:
        text = re.sub(_IN_THE_TRIANGLE, lambda found: found[1] or "", text)
    text = re.sub(r"\b([a-z]), ?([a-z]) ?(>=? ?[0-9])", r"\1\3, \2\3", text.replace(":=", "="))
    text = re.sub(r"\s\(((?:for )?[\w\s,<>=]*[<>][\w\s,<>=]*)\)", r", \1", text)
    text = re.sub(rf"(, | for )([a-z]) ?=({_PLACE})\.\.({_PLACE})(?=[,;.]|$)", r"\1\3<=\2<=\4", text)
    tokens: list[Token] = []
    for sentence in filter(None, split_outside(r"[;\n]|\.(?:\s+|$)", text)):
        if tokens and re.match("[A-Z][a-z]+ [a-z]{2}", sentence) and not re.search("[=<>]", sentence):
            note(f"the remark '{sentence[:60]}' is not read.")
            continue
        sentence = re.sub(r"^(?:For|If|Otherwise|Else)\b", lambda word: word[0].lower(), sentence)
        sentence = re.sub(rf"(?<=[0-9a-z]):?\s+(?={_HEAD}\s*=)", ", ", sentence)
        joints = ["", *(joint[0] for joint in outside_brackets(_JOINT, sentence))]
        for joint, piece in zip(joints, split_outside(_JOINT, sentence)):
            tokens += [_token("OR")] * (joint == "or")
            if re.fullmatch(rf"{_PLACE}(?:{_SIGN}{_PLACE})+", piece):
                tokens.append(_token("CONDITION", piece))
            elif piece:
                tokens += _definition(piece, first[1])
        tokens.append(_token("STOP"))
    return tokens


def _definition(piece: str, name: str) -> list[Token]:
    sides = split_outside("=", piece)
    count = next((i for i, x in enumerate(sides) if not re.fullmatch(_HEAD, x) or x[0] != name), len(sides))
    count = min(count, len(sides) - 1)
    if not count or re.search("[<>]", re.sub(r"\{[^{}]*\}", "", piece)):
        raise InputError(f"'{piece[:60]}' is neither {name}(n,k) = ... nor a condition such as k > 0")
    if rest := sides[count + 1 :]:
        note(f"only the first formula is read, and not '{rest[0][:60]}'.")
    return [*(_token("HEAD", side) for side in sides[:count]), _token("FORMULA", sides[count])]


def _place(text: str) -> Place:
    text = "".join(text.split())
    return (text[0], int(text[1:] or 0)) if text[0].isalpha() else ("", int(text))


def _comparisons(text: str) -> list[Comparison]:
    parts = re.split(_SIGN, text)
    return [(_place(a), sign, _place(b)) for a, sign, b in zip(parts[::2], parts[1::2], parts[2::2])]


class _Draft:
    """A case, until all of its conditions are known."""

    def __init__(self, name: str, row: Place, column: Place, value: Node) -> None:
        self.name, self.row, self.column, self.value = name, row, column, value
        self.alternatives: list[list[Comparison]] = [[]]

    def takes(self, condition: list[Comparison]) -> bool:
        letters = {place[0] for left, _, right in condition for place in (left, right)}
        return letters <= {"", self.row[0], self.column[0]}

    def add(self, condition: list[Comparison], is_alternative: bool) -> None:
        if is_alternative and self.alternatives[-1]:
            self.alternatives.append([])
        self.alternatives[-1] += condition


class _Builder(Builder):
    def __init__(self, text: str, reader: Reader, origin: int) -> None:
        super().__init__(text)
        self.reader, self.origin = reader, origin

    def row(self, parts: list[Any]) -> tuple[Scalar, ...]:
        return tuple(rational(part.value) for part in parts)

    def rows(self, parts: list[Any]) -> list[tuple[Scalar, ...]]:
        return parts

    def printed(self, parts: list[Any]) -> Node:
        (rows,) = parts
        if len(rows) == 1:
            note("this one list is taken as a triangle read by rows.")
            return Rows("", rows[0], False)
        return Rows("", tuple(x for row in _lower(rows, 1) for x in row), False)

    def production(self, parts: list[Any]) -> Node:
        return Production(tuple(_lower(parts[0], 2)))

    def delta(self, parts: list[Any]) -> Node:
        return Delta(*parts)

    def sequences(self, parts: list[Any]) -> Node:
        texts = [part.value for part in parts]
        return Sequences(*(series_of_list(x) if is_a_list(x) else self.reader.formula(x) for x in texts))

    def columns(self, parts: list[Any]) -> Node:
        kind, index, formula = (part.value for part in parts)
        return Columns(self._in(index).formula(formula), index, kind == "exponential")

    def _in(self, *letters: str) -> Reader:
        if taken := [x for x in letters if self.reader.kinds.get(x) == "SYMBOL"]:
            raise InputError(f"{taken[0]} counts rows or columns here, so it cannot be a parameter too")
        return self.reader.knowing(dict.fromkeys(letters, "SYMBOL"))

    def definition(self, parts: list[Any]) -> list[_Draft]:
        heads = [found for part in parts[:-1] if (found := re.fullmatch(_HEAD, part.value))]
        places = [(_place(head[2]), _place(head[3])) for head in heads]
        value = self._entry(parts[-1].value, heads[0][1], {x for pair in places for x, _ in pair if x})
        return [_Draft(heads[0][1], row, column, value) for row, column in places]

    def _entry(self, text: str, name: str, letters: set[str]) -> Node:
        if floor := re.search(
            r"(?<![A-Za-z])(?<!geom\()(?<!geometric\()(?<!\],)(?<!\], )\[([^\[\]]*/[^\[\]]*)\]", text
        ):
            raise two_ways(text, floor.start(), f"floor({floor[1]})", f"({floor[1]})")
        text = re.sub(r"A[0-9]{6}(?=\()", lambda number: _NUMBERS.get(number[0], number[0]), text)
        if number := re.search("A[0-9]{6}", text):
            raise InputError(f"the local copy has no offsets, so {number[0]} cannot stand in this formula")
        text = re.sub(rf"(?<![A-Za-z]){name}\s*\(([^(),]*,[^(),]*)\)", rf"{name}[\1]", text)
        reader = self._in(*letters).knowing({name: "SERIES"})
        value = Reader(reader.kinds, {(name, 2)}, reader.hint, reader.standard).formula(text)
        for node in walk(value):
            is_entry = isinstance(node, Reference) and (node.name, len(node.indices)) == (name, 2)
            if node is INFINITY:
                raise InputError(f"a sum in a formula for {name}(n,k) needs a last index, such as n")
            if not is_entry and (node is Z or isinstance(node, (Reference, Apply, Solution, *SERIES))):
                raise InputError(
                    f"a formula for {name}(n,k) takes numbers such as binomial(n, k) or catalan(n), "
                    "and no series or variable"
                )
        return _with_whole_bounds(value)

    def cases(self, parts: list[Any]) -> Node:
        """A condition is of the case before it in its sentence, if that has its letters; else the next."""
        drafts: list[_Draft] = []
        last: list[_Draft] = []
        waiting: list[tuple[list[Comparison], bool]] = []
        for before, part in zip([None, *parts], parts):
            if isinstance(part, list):
                drafts, last = drafts + part, part
            elif part.type == "CONDITION":
                waiting.append((_comparisons(part.value), getattr(before, "type", "") == "OR"))
            elif part.type == "STOP":
                last = []
            while waiting and last and all(draft.takes(waiting[0][0]) for draft in last):
                condition = waiting.pop(0)
                for draft in last:
                    draft.add(*condition)
        for condition in waiting:
            if not (owners := [draft for draft in drafts if draft.takes(condition[0])]):
                raise InputError("a condition is in letters that no case has")
            owners[-1].add(*condition)
        cases = tuple(Case(x.row, x.column, x.value, tuple(map(tuple, x.alternatives))) for x in drafts)
        corners = {x.row[1] for x in cases if x.row == x.column and not x.row[0]}
        has_zero = any(("", 0) in (x.row, x.column) for x in cases)
        origin = 0 if has_zero else 1 if 1 in corners else self.origin
        return Cases(drafts[0].name, cases, origin)


def _with_whole_bounds(tree: Node) -> Node:
    """A sum up to n/2 runs over the integers that are no larger."""
    tree = tree.map(_with_whole_bounds)
    if isinstance(tree, Sum):
        return type(tree)(tree.term, tree.index, tree.first, Call("floor", (tree.last,)))
    return tree


def _lower(rows: list[tuple[Scalar, ...]], first: int) -> Iterator[tuple[Scalar, ...]]:
    """Row n has first + n entries, and then only zeros. The last may be cut short, and is then left out."""
    for n, row in enumerate(rows):
        if len(row) < n + first:
            if all(len(later) <= len(row) for later in rows[n:]) and (n == len(rows) - 1 or len(row) > 3):
                note(f"the rows from row {n} on are cut short, and are left out.")
                return
            raise InputError(f"row {n} has {len(row)} entries and needs {n + first}; rows count from 0")
        if above := [k for k in range(n + first, len(row)) if row[k] != 0]:
            raise InputError(f"the entry ({n}, {above[0]}) is {row[above[0]]}, and a Riordan array needs 0")
        yield row[: n + first]


def read_triangle(text: str, reader: Reader, origin: int) -> Node | None:
    """None if the text has none of these forms. `origin` is the index of the first row and column."""
    if not (tokens := _printed(text)):
        limits.check("formula-length", len(text), "the length of an array's formula")
        tokens = _columns(text) or _sequences(text) or _delta(text) or _cases(text)
    if not tokens:
        return None
    refusal = InputError(f"'{text[:60]}' is not a whole description of a triangle")
    tree: Node = built("triangle", tokens, _Builder(text, reader, origin), lambda *_: refusal)
    return tree
