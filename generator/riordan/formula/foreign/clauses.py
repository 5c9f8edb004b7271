"""The words round a formula: what leads to it, and the clauses that define its names.

>>> text = "G.f.: 1/(1-x*M(x)), where M(x) is the g.f. of A001006."
>>> in_parts(text).formula, in_parts(text).definitions
('1/(1-x*M(x))', {'M': 'A001006'})
"""

import re
from dataclasses import dataclass, field
from typing import TypeVar

from riordan.errors import InputError
from riordan.files import tidy
from riordan.formula.foreign.brackets import outside_brackets, split_outside
from riordan.notes import note

Key = TypeVar("Key")

_GF = r"(?:(?P<kind>[EeOo])\.\s?)?[Gg]\.\s?[Ff]\.?|(?P<words>exponential )?generating function"
_NAME = r"(?P<name>[A-Za-z][A-Za-z0-9]*)\s*(?:[(\[]\s*[a-z]?\s*[)\]])?"
_LEAD = re.compile(
    rf"\s*(?:Expansion of:?\s*)?(?:the\s+)?(?:(?:{_GF})\s*:?\s*)?"
    rf"(?:(?:{_NAME}(?:\s*=\s*y)?\s+)?satisf(?:ies|ying)\s*:?)?"
)
_POWERS_OF = r"\s+(?:in powers of|as a power series in) ([a-z])"
_END = rf"(?:{_POWERS_OF})?\s*\.?\s*$"
_BETWEEN = r"(?<!\\)[,;]|(?<![A-Za-z])(?:where|with|and|for(?=\s+\w\s*=))(?![A-Za-z])"
# What follows these says more of the series, and does not change it.
_REMARK = r";\s*(?:equals|also|that is|see|a |an |the |\w+-fold)|,\s*which is|\sand (?:so|also)\s|\.\s+Also"
_SOURCE = r"(?:the\s+)?(?:sequence\s+)?(?P<who>(?:[\w']+[ -]){1,3}numbers)?[\s,]*\(?(?P<number>A[0-9]{6})?\)?"
_OF_A_SEQUENCE = rf"(?:(?:the|an?)\s+)?(?:{_GF})\s*(?:of|for)?\s*{_SOURCE}"
# After such a word, an A-number may be that of the sequence before the change or after it.
_CHANGED = r"\b(?:aerated|shifted|signed|alternating|doubled)\b"
_BY_NAME = {"catalan numbers": "A000108", "motzkin numbers": "A001006"}
# A clause may repeat what these functions are.
_ARITHMETIC = {"phi": "A000010|totient", "mu": "A008683|M[oö]e?bius", "sigma": "A000203", "tau": "A000005"}
# The end of a sentence on an array, and words that add nothing to it.
_FULL_STOP = r";(?!\s*\w+(?:\(\w\))?\s*=)|(?<![gf.])(?<!\b[eoEOG])\.(?!\.)\s*(?=[A-Z]|$)"
_IDLE = (
    r"[,\s]*read by rows|,\s*A[0-9]{6}\s*$(?<!numbers, A......)"
    r"|,\s*(?:inverse array is|inverse of|a Riordan array for)\b.*"
)
_BEFORE_A_CLAUSE = r",|(?<![\w-])(?:where|with|for)(?![\w-])"
_DATE = r"[A-Z][a-z]{2}\.? [0-9]{1,2},? [0-9]{4}"
_AUTHOR = r"(?:_[^_\n]{1,60}_|[A-Z][^\W\d_]*\.?(?:[ -][^\W\d_]+\.?){1,4})"
_SIGNED = rf"{_AUTHOR}(?:(?:,| and) {_AUTHOR}){{0,3}},? {_DATE}"
_SIGNATURE = (
    rf"(?:\s[-–—]\s(?:{_SIGNED}|_[^_\n]{{1,60}}_)"
    rf"|\[(?:From )?{_SIGNED}\]|\(\*\s*{_SIGNED}\s*\*\)|\(End\))\.?\s*$"
)
_CALLED_A_FRACTION = r"[,\s]\(?(?:a )?continued fraction\)?(?=\.?\s*$)"


@dataclass
class Parts:
    formula: str
    # The formula or the equation for each name.
    definitions: dict[str, str] = field(default_factory=dict)
    # Values at 0, by the order of the derivative.
    starts: dict[int, str] = field(default_factory=dict)
    unknown: str | None = None
    is_exponential: bool = False
    # The letter in whose powers the words say to expand.
    variables: frozenset[str] = frozenset()


def _is_exponential(found: re.Match[str]) -> bool:
    return (found["kind"] or "").lower() == "e" or bool(found["words"])


def _only_repeats(name: str, words: str) -> bool:
    """Whether they just say which function of numbers has that name, and do no arithmetic with it."""
    is_changed = re.search(rf"[+*/^]|[0-9)]\s*-|-\s*[0-9A]|{_CHANGED}", words)
    return name in _ARITHMETIC and bool(re.search(_ARITHMETIC[name], words)) and not is_changed


def _define(known: dict[Key, str], key: Key, meaning: str, name: str) -> None:
    if "".join(known.setdefault(key, meaning).split()) != "".join(meaning.split()):
        raise InputError(f"{name} is defined twice, by '{known[key][:40]}' and by '{meaning[:40]}'")


def _read_clause(clause: str, parts: Parts) -> None:
    if start := re.fullmatch(r"([A-Za-z])('*)[(\[]0[)\]]\s*==?\s*(.+)", clause):
        parts.unknown = parts.unknown or start[1]
        if start[1] != parts.unknown:
            raise InputError(f"a clause gives {start[1]} at 0, and the unknown is {parts.unknown}")
        _define(parts.starts, len(start[2]), start[3], f"{start[1]}{start[2]}(0)")
        return
    found = re.fullmatch(rf"{_NAME}\s*(?:(?P<sign>:?=)|is\s|denotes\s|(?=the\s))\s*(?P<rest>.+)", clause)
    if found and _only_repeats(found["name"], found["rest"]):
        return
    source = found and re.fullmatch(_OF_A_SEQUENCE, found["rest"])
    named = _BY_NAME.get((source["who"] or "").lower()) if source else None
    number = source and (source["number"] or named)
    if source and named and named != number:
        raise InputError(f"the {source['who']} are {named}, and '{clause[:60]}' says {number}")
    if source and (change := re.search(_CHANGED, source["who"] or "", re.I)):
        raise InputError(f"'{change[0]}' in '{clause[:60]}' is not read; write the series as a formula")
    if found and source and number:
        meaning = f"egf({number})" if _is_exponential(source) else number
    elif found and found["sign"] and not source:
        written = re.sub(rf"\s+is\s+{_OF_A_SEQUENCE}$", "", found["rest"])
        meaning = f"{clause[: found.start('sign')]}= {written}"
    else:
        raise InputError(
            f"'{clause[:60]}' is no clause such as 'where u = x+x^2' or 'where c(x) is the g.f. of A000108'"
        )
    _define(parts.definitions, found["name"], meaning, found["name"])


def unsigned(text: str) -> str:
    """A line of the OEIS without its tag, its author and its date."""
    text = re.sub(r"^\s*%[NFCt] A[0-9]{6} ", "", text)
    if found := re.search(_SIGNATURE, text):
        note(f"the signature '{found[0].strip('-–— ')[:60]}' is not read.")
        return text[: found.start()].rstrip()
    return text


def in_parts(text: str) -> Parts:
    text = re.sub(_CALLED_A_FRACTION, "", unsigned(text))
    lead = _LEAD.match(text)
    assert lead, "every part of it is optional"
    text = text[lead.end() :]
    if remark := next(outside_brackets(_REMARK, text), None):
        note(f"the remark '{text[remark.start() :].lstrip(',; ')[:60]}' is not read.")
        text = text[: remark.start()]
    formula, *pieces = split_outside(_BETWEEN, re.sub(_END, "", text, count=1))
    parts = Parts(
        re.sub(_END, "", formula, count=1), unknown=lead["name"], is_exponential=_is_exponential(lead)
    )
    parts.variables = frozenset(re.findall(_POWERS_OF, text))
    clauses: list[str] = []
    for piece in filter(None, pieces):
        if clauses and re.fullmatch("A[0-9]{6}", piece):
            clauses[-1] += f" {piece}"
        else:
            clauses.append(piece)
    for clause in clauses:
        _read_clause(clause, parts)
    return parts


def first_sentence(text: str) -> str:
    """Of the words on an array."""
    sentence, *further = split_outside(_FULL_STOP, re.sub(r"\\(left|right)(?![a-z])", "", tidy(text)).strip())
    if any(further):
        note(f"only the first sentence is read, and not '{' '.join(further)[:60]}'.")
    return sentence


def split_at_clauses(sentence: str) -> tuple[str, str]:
    """An expression in arrays, and the clauses that follow it."""
    text = re.sub(_IDLE, "", sentence)
    clause = next(outside_brackets(_BEFORE_A_CLAUSE, text), None)
    return (text[: clause.start()], text[clause.start() :]) if clause else (text, "")
