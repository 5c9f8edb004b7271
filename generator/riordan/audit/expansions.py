"""A formula that is equated to its first terms."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from flint import fmpq

from riordan import limits
from riordan.audit.definitions import Definitions
from riordan.audit.findings import Comparison, Finding, Trust, decisive, first_few
from riordan.audit.letters import names_in, parameters, parsed, sole_name
from riordan.audit.passages import Chain, Side
from riordan.audit.reading import Reading, in_each_way, variable_of
from riordan.audit.tex import quoted
from riordan.errors import InputError, LimitError
from riordan.formula.expand.evaluate import laurent, lazy
from riordan.formula.foreign.brackets import outside_brackets
from riordan.series.scalars import Scalar

_DOTS = r"(?:\\[lc]?dots[a-z]?|\.\.\.+|[…⋯])"
_ORDER = r"(?:O|\\mathcal\s*\{?O\}?)\s*\(\s*[a-z]\s*\^\s*\{?\s*(?P<order>\d{1,4})\s*\}?\s*\)"
_REST = re.compile(rf"(?:(?:[-+]|\\pm|\\mp)\s*)*(?:{_DOTS}|{_ORDER})")
_DEFINING = re.compile(r"\b(?:let|suppose|define|set|put|if|take|consider) (?:\S+ ){0,2}$")
_FEWEST_TERMS = 2


@dataclass(frozen=True)
class _Expansion:
    variable: str
    symbols: list[str]
    # For each power up to the last that is claimed: its coefficient, and where that is or should be printed.
    coefficients: list[Scalar]
    positions: list[int]


def _expansion(side: Side) -> _Expansion | None:
    """None unless the side is a sum of rising powers, and then dots."""
    rests = list(_REST.finditer(side.text))
    if not rests or rests[-1].end() < len(side.text):
        return None
    # Terms between two runs of dots may be general ones, or those of a second series.
    if any(re.search(r"^\W*[-+]\s*\d+\s*[-+]", side.text[rest.end() :]) for rest in rests):
        return None
    text = side.text[: rests[0].start()]
    names = names_in(text)
    variable = variable_of(names) or (names[0] if len(names) == 1 else None)
    symbols = [name for name in names if name != variable]
    starts = sorted({0, *(sign.start() for sign in outside_brackets("[-+]", text))})
    if variable is None or len(starts) < _FEWEST_TERMS or not set(symbols) <= parameters().keys():
        return None
    # In h(x)^2 the letter is a function, and a capital is more likely a matrix than a number.
    if any(re.search(rf"{re.escape(x)}\s*\(\s*{variable}\s*\)", text) or x == "I" for x in symbols):
        return None
    found = _Expansion(variable, symbols, [], [])
    for start, end in zip(starts, [*starts[1:], len(text)]):
        try:
            term = laurent(parsed(text[start:end], variable, {x: parameters()[x] for x in symbols}, {}), 8)
        except (InputError, LimitError):
            return None
        if term.vanishes:
            continue
        if term.low < len(found.positions) or any(term[i] != 0 for i in range(term.low + 1, term.prec)):
            return None
        _extend(found, term.low + 1, side.start + len(text[:end].rstrip()) - 1)
        found.coefficients[-1] = term.lead
    _extend(found, int(rests[0]["order"] or 0), side.end - 1)
    return found


def _extend(expansion: _Expansion, length: int, position: int) -> None:
    missing = length - len(expansion.coefficients)
    expansion.coefficients.extend([fmpq(0)] * missing)
    expansion.positions.extend([position] * missing)


def _compared(side: Side, expansion: _Expansion, reading: Reading) -> list[Comparison]:
    length = len(expansion.coefficients)
    limits.check("symbolic-terms" if expansion.symbols else "stepwise-terms", length, "the number of terms")
    ours = lazy(reading.series(side, expansion.variable)).series(length).coefficients()
    # Such a line may well be what defines the name, or the letters in the coefficients.
    if sole_name(side.text) or not set(expansion.symbols) <= set(names_in(side.text)):
        reading.doubt(Trust.LIKELY)
        passages = reading.definitions.passages
        if _DEFINING.search(passages.words(passages.sentence(side.start)[0], side.start)):
            reading.doubt(Trust.GUESS)
    return [Comparison(dict(enumerate(zip(expansion.coefficients, ours))), reading.trust, quoted(side.text))]


def _checked(chain: Chain, side: Side, expansion: _Expansion, definitions: Definitions) -> list[Finding]:
    """Against the nearest side that can be read."""
    others = [x for x in chain.sides if not _REST.search(x.text)]
    causes: list[str] = []
    for other in sorted(others, key=lambda x: abs(x.start - side.start)):

        def attempt(reading: Reading, other: Side = other) -> list[Comparison]:
            return _compared(other, expansion, reading)

        found = decisive(in_each_way(definitions, chain.start, expansion.symbols, attempt, causes))
        if found and not found.differences:
            message = f"{len(found.numbers)} terms of {found.source}"
            return [Finding(side.start, "checked", "expansion", message)]
        if found:
            x = expansion.variable
            slips = (
                (
                    n,
                    f"the coefficient of {x}^{n} is {a}; {b} belongs there, by {found.source}",
                )
                for n, (a, b) in found.differences.items()
            )
            return first_few(
                [Finding(expansion.positions[n], "slip", "expansion", text) for n, text in slips]
            )
    if not others:
        return []
    cause = causes[0] if causes else "it is not clear what its letters mean here"
    return [Finding(side.start, "not checked", "expansion", f"an expansion: {cause}")]


def check_expansions(definitions: Definitions) -> Iterator[Finding]:
    for chain in definitions.passages.chains:
        for side in chain.sides if len(chain.sides) > 1 else ():
            if expansion := _expansion(side):
                yield from _checked(chain, side, expansion, definitions)
