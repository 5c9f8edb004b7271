"""A whole array: an expression in arrays with its clauses, or a series in two letters."""

import re
from collections.abc import Collection
from contextlib import suppress

from riordan import limits
from riordan.errors import InputError
from riordan.formula.core.arrays import Bivariate, Pair, Unread
from riordan.formula.core.tree import Node, Reference, Symbol, Z, walk
from riordan.formula.foreign.brackets import inside, split_outside
from riordan.formula.foreign.clauses import first_sentence, split_at_clauses
from riordan.formula.read.arrays import of_a_catalog, parse_array
from riordan.formula.read.reading import Reader

_MARKERS = "ytu"


def _with_formulas(tree: Node, reader: Reader, clauses: str) -> Node:
    match tree:
        case Unread(text):
            return reader.formula(text.strip())
        case Pair(Unread(g), Unread(f), kind):
            first, second = reader.knowing({"g": "SERIES"}).two_formulas(g.strip(), f.strip(), clauses)
            if Reference("g", ()) in walk(first):
                raise InputError("the first series of a pair is g itself, and cannot be written in g")
            return Pair(first, second, kind)
    return tree.map(lambda part: _with_formulas(part, reader, clauses))


def _bivariate(text: str, reader: Reader) -> Bivariate | None:
    text = re.sub(r"\(\w,\s*\w\)\s*=", " =", text)
    for marker in (x for x in _MARKERS if x in text and reader.kinds.get(x) != "SYMBOL"):
        with suppress(InputError):
            tree = reader.knowing({marker: "SYMBOL"}).series(text)
            if {Z, Symbol(marker)} <= set(walk(tree)):
                return Bivariate(tree, marker)
    return None


def read_array(text: str, reader: Reader, families: Collection[str]) -> Node:
    """`families` are the ids that it may name."""
    limits.check("formula-length", len(text), "the length of an array's formula")
    sentence = first_sentence(text)
    expression, clauses = split_at_clauses(sentence)
    try:
        tree = parse_array(expression, of_a_catalog(families))
        # Clauses define the letters of a pair. Beside anything else they could only change the array.
        if (words := clauses.strip(", ")) and not any(isinstance(part, Pair) for part in walk(tree)):
            raise InputError(f"'{words[:60]}' cannot be read: only a pair such as (g, f) takes a clause")
        return _with_formulas(tree, reader, clauses)
    except InputError:
        is_pair = len(split_outside(",", inside(expression) or "")) == 2
        if found := None if is_pair else _bivariate(sentence, reader):
            return found
        raise
