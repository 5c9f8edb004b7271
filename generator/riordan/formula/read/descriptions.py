"""A whole array: a triangle, an expression in arrays with its clauses, or a series in two letters."""

import re
from collections.abc import Collection
from contextlib import suppress

from riordan import limits
from riordan.errors import InputError
from riordan.files import tidy
from riordan.formula.core.arrays import Bivariate, Pair, Unread
from riordan.formula.core.tree import Node, Reference, Symbol, Z, walk
from riordan.formula.foreign.brackets import inside, split_outside
from riordan.formula.foreign.clauses import first_sentence, split_at_clauses
from riordan.formula.read.arrays import of_a_catalog, parse_array
from riordan.formula.read.reading import Reader
from riordan.formula.read.triangles import read_triangle
from riordan.notes import note

_MARKERS = "ytu"
_DATE = r"[A-Z][a-z]{2} [0-9]{1,2},? [0-9]{4}"
# What the OEIS puts round a line.
_FRAME = (
    rf"(?m)\.? \(Riordan property\)|\([A-Z][^\d\n()=]{{1,60}}, {_DATE}\)|"
    rf"^%[A-Za-z] A[0-9]{{6}} ?|\((?:Start|End)\)|\[(?:[A-Za-z]+ ){{0,3}}_[A-Z][^\[\]]{{1,80}}\]"
    rf"|(?:-(?: [Cc]orrected by)?|[Rr]eformatted by|From) (?:_[^_\n]{{1,60}}_(?:, {_DATE})?"
    rf"|[A-Z][^\d\n()=]{{1,60}}, {_DATE})[.:]?"
)
_RANGE = r"\(?([01]) ?<= ?[km] ?<= ?n\)?"
# Words that only announce the triangle. "Triangle" before a bracket is the kind of a pair too, and as idle.
_LEAD = (
    r"(?:(?:(?i:this|the|an?|as a(?: Riordan array| number triangle)?|is|also|equals"
    r"|equal to|factor(?:ize)?s as|(?:Riordan array )?has the form|whose|bivariate"
    r"|product of(?= A[0-9]{6} ?\*)"
    r"|infinite|lower|number"
    r"|triangle|triangular|array|matrix|read by rows|given by|defined by|formula|recurrence|with|where)"
    rf"(?![\w-])(?!\s*\(\w,\s*\w\)\s*=|\s*[(\[]\w+,\s*\w+[)\]]\s*=|\s*=|[(\[])|(?:for )?{_RANGE}"
    r"|T(?:\(n, ?k\))?(?=[,:]? (?:is|read|given|begins|starts|for|\(?[01] ?<=|\(with rows))|T = |n ?>= ?0"
    r"|\(with rows n ?>= ?[01] and columns [^()]*\)(?= begins))[\s,:;]*)*"
)
# After a pair, an A-number in brackets says which entry that is, and is no factor.
_CITED = r"(?<=[)\]])(?<!A[0-9]{6}\)) +\((A[0-9]{6})\)(?=\s*(?:[,;]|$))"
# A line may give the array by other entries and then by its pair, which needs no copy and has every row.
_BY_ENTRIES = r"(?:Inverse of )?A[0-9]{6}(?: ?\* ?A[0-9]{6})*\.\s+(?=Riordan (?:array|matrix|triangle) ?\()"
_OF_ROWS = r"(?:for|of) (?:the )?(?:triangle|row polynomials(?: Sum_\{k=0\.\.n\} T\(n,k\)\*\w\^k)?)(?: is|:)"
_SIGNS = {"≤": "<=", "≥": ">=", "≠": "!=", "<>": "!="}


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
    text = re.sub(rf"(?<=[Gg]\.f\.) {_OF_ROWS}|(?<=[Gg]\.f\.)(?: is| =)", ":", text)
    label = re.match(r"(?i)[eo]\.\s?g\.\s?f|(?:exponential|ordinary) generating", text)
    is_egf = text[0] in "Ee" if label else None
    *sides, last = split_outside("=", text)
    if sides and re.search(r"[/^]|exp", sides[-1]) and re.fullmatch(r"1 ?[-+][^A-Za-s]*\.{3,}", last):
        note(f"the expansion '{last[:60]}' is not read.")
        text = " = ".join(sides)
    is_free = "y" not in text and all(reader.kinds.get(x) != "SYMBOL" for x in "xyz")
    if is_free and "z" in text and (renamed := re.sub("x(?!p)", "y", text)) != text:
        with suppress(InputError):
            tree = reader.knowing({"y": "SYMBOL"}).series(renamed)
            if {Z, Symbol("y")} <= set(walk(tree)):
                note("x and z are two letters here, and x is called y.")
                return Bivariate(tree, "y", is_egf)
    for marker in (x for x in _MARKERS if x in text and reader.kinds.get(x) != "SYMBOL"):
        with suppress(InputError):
            tree = reader.knowing({marker: "SYMBOL"}).series(text)
            if {Z, Symbol(marker)} <= set(walk(tree)):
                return Bivariate(tree, marker, is_egf)
    return None


def read_array(text: str, reader: Reader, families: Collection[str]) -> Node:
    """`families` are the ids that it may name."""
    limits.check("file-size", len(text), "the length of an array's description")
    text = re.sub(_FRAME, "", tidy(text)).strip()
    for sign, ours in _SIGNS.items():
        text = text.replace(sign, ours)
    if entries := re.match(_BY_ENTRIES, text):
        note(f"the pair is read, and not '{entries[0].strip()}'")
        text = text[entries.end() :]
    origin = int(found[1]) if (found := re.search(_RANGE, text)) else 0
    if re.split(r"[^\w-]", text, maxsplit=1)[0] not in families:
        text = re.sub(_LEAD, "", text, count=1) or text
    return read_triangle(text, reader, origin) or _expression(text, reader, families)


def _expression(text: str, reader: Reader, families: Collection[str]) -> Node:
    sentence = first_sentence(text)
    if cited := re.search(_CITED, sentence):
        note(f"({cited[1]}) is taken for a reference; for a product, write * before it.")
        sentence = sentence.replace(cited[0], "", 1)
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
