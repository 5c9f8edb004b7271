"""A list of terms beside an A-number, or beside its generating function."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

from flint import fmpq, fmpz

from riordan import limits
from riordan.audit.definitions import Definitions
from riordan.audit.findings import Comparison, Finding, Trust, decisive, first_few
from riordan.audit.letters import names_in
from riordan.audit.passages import Passages, Side
from riordan.audit.reading import Reading, in_each_way, variable_of
from riordan.audit.subjects import trust_in_sentence
from riordan.audit.tex import quoted
from riordan.audit.wording import list_link
from riordan.formula.expand.evaluate import lazy
from riordan.oeis.store import Copy
from riordan.series.scalars import factorial

_TERM = r"(?:-\s*)?[0-9]+(?:(?:[ \v]+|\{,\})[0-9]+)*+(?![0-9A-Za-z^_/!]|\.[0-9])"
_COMMA = r"[\s$]*+,(?:[\s$&]|\\\\|\\q?quad)*+"
_LIST = re.compile(rf"(?<![\w^/.-]){_TERM}(?:{_COMMA}{_TERM}){{4,}}")
_SHORT_LIST = re.compile(rf"{_TERM}(?:{_COMMA}{_TERM})+")
_GENERATING = re.compile(r"generating (?:function|series)|\b[oe]?\.?g\.f\b")
_A_NUMBER = re.compile(r"(?<![A-Za-z0-9])A[0-9]{6}(?![0-9])")
# Authors start a sequence a little earlier than the OEIS does, or later.
_EARLIER, _LATER = 2, 10
_FEWEST_TERMS = 4
_MOST_NUMBERS = 6


@dataclass(frozen=True)
class Listed:
    start: int
    end: int
    terms: list[fmpz]
    positions: list[int]


def has_list_and_number(text: str) -> bool:
    return bool(_A_NUMBER.search(text) and _LIST.search(text))


def _read(found: re.Match[str]) -> Listed:
    # Where commas have a space after them, one that has none may mark the thousands.
    has_thousands = len(re.findall(",\\s", found[0])) >= _FEWEST_TERMS
    written = list(re.finditer(rf"{_TERM}(?:,[0-9]{{3}}\b)*" if has_thousands else _TERM, found[0]))
    terms = [fmpz(re.sub(r"[^-0-9]", "", x[0])) for x in written]
    return Listed(found.start(), found.end(), terms, [found.start() + x.start() for x in written])


def short_list_at(text: str, position: int) -> Listed | None:
    """One that starts there, perhaps after a bracket."""
    found = _SHORT_LIST.match(text, position + len(re.findall(r"^(?:\(|\\\{|\s)*", text[position:][:20])[0]))
    return found and _read(found)


def _variants(terms: list[fmpz]) -> Iterator[tuple[str, list[fmpz]]]:
    yield "", terms
    for sign in (1, -1):
        yield ", but for signs", [sign * (-1) ** n * x for n, x in enumerate(terms)]
    yield ", but for signs", [abs(x) for x in terms]
    yield ", but for signs", [-x for x in terms]
    yield ", but for zeros", [y for x in terms for y in (x, fmpz(0))]
    yield ", but for zeros", [x for x in terms if x != 0]


def _comparisons(ours: list[fmpz], number: str, theirs: list[fmpz], trust: Trust) -> Iterator[Comparison]:
    """The copy has no offsets, so each alignment is tried. Only that of the starts can be certain."""
    for remark, terms in _variants(theirs):
        shifts = [*range(_LATER if remark else len(terms)), *range(-1, -_EARLIER - 1, -1)]
        for shift in shifts:
            numbers = {n: (x, terms[n + shift]) for n, x in enumerate(ours) if 0 <= n + shift < len(terms)}
            # Deep in an entry, or at its end, a few terms may agree by chance.
            if len(numbers) >= (_FEWEST_TERMS if shift < _LATER else len(ours)):
                most = Trust.GUESS if remark or shift >= _LATER else Trust.LIKELY if shift else Trust.CERTAIN
                yield Comparison(numbers, min(trust, most), number + remark)


def _trust(passages: Passages, terms: Listed, number: re.Match[str]) -> Trust:
    start, end = passages.sentence(terms.start)
    first, second = sorted([(terms.start, terms.end), number.span()])

    def words(a: int, b: int) -> str:
        # The letter of an A-number, and the address in a link to it.
        return re.sub(r"\b(?:a|https?|oeis\.org) ", "", passages.words(a, b))

    leads = number.start() < terms.start
    trust = list_link(words(start, first[0]), words(first[1], second[0]), words(second[1], end), leads)
    # A formula before it may be what the list belongs to.
    has_formula = re.search(r"[=^_]", passages.text[start : second[0]])
    has_other_list = len(_LIST.findall(passages.text, start, end)) > 1
    is_doubtful = has_formula or has_other_list or passages.has_caveat(terms.start)
    return min(trust, Trust.LIKELY) if is_doubtful else trust


def _checked(
    passages: Passages, terms: Listed, numbers: list[re.Match[str]], copy: Copy | None
) -> list[Finding]:
    names = ", ".join(dict.fromkeys(number[0] for number in numbers))

    def not_checked(cause: str) -> list[Finding]:
        return [Finding(terms.start, "not checked", "list", f"a list beside {names}: {cause}")]

    if copy is None:
        return not_checked("there is no local copy of the OEIS")
    entries = [(number, entry) for number in numbers if (entry := copy.entry(number[0])) and entry.terms]
    if not entries:
        return not_checked("the local copy of the OEIS has no such entry")
    # The entry of a triangle is also cited for a column of it.
    is_triangle = any(re.search("(?i)triangle|array|table", entry.name) for _, entry in entries)
    most = Trust.CERTAIN if len({x[0] for x in numbers}) == 1 and not is_triangle else Trust.LIKELY
    found = decisive(
        comparison
        for number, entry in entries
        for comparison in _comparisons(
            terms.terms, entry.id, list(map(fmpz, entry.terms)), min(most, _trust(passages, terms, number))
        )
    )
    if found is None:
        return not_checked("these are other terms, and the words do not say that they are the entry's")
    return _outcome(terms, found)


def _outcome(terms: Listed, found: Comparison) -> list[Finding]:
    if not found.differences:
        return [Finding(terms.start, "checked", "list", f"{len(found.numbers)} terms of {found.source}")]
    # Many sequences are known with two first terms.
    is_question = list(found.differences) == [0]
    return first_few(
        [
            Finding(
                terms.positions[n],
                "question" if is_question else "slip",
                "list",
                f"the term after {terms.terms[n - 1]} is {a}; {b} belongs there, by {found.source}"
                if n
                else f"the first term is {a}, where {found.source} has {b}",
            )
            for n, (a, b) in found.differences.items()
        ]
    )


def check_lists(passages: Passages, copy: Copy | None) -> Iterator[Finding]:
    text = passages.text
    numbers = list(_A_NUMBER.finditer(text))
    starts = [number.start() for number in numbers]
    for found in _LIST.finditer(text):
        start, end = passages.sentence(found.start())
        if re.match(r"(?:this|it) (?:sequence )?is ", passages.words(end, end + 40)):
            end = passages.sentence(end)[1]
        here = bisect_left(starts, found.start())
        nearby = numbers[max(here - _MOST_NUMBERS, 0) : here + _MOST_NUMBERS]
        if beside := [number for number in nearby if start <= number.start() < end]:
            for spaced in re.finditer("[0-9]+ +[0-9]+", found[0]):
                message = f"the number {spaced[0]} has a space in it"
                yield Finding(found.start() + spaced.start(), "warning", "list", message)
            yield from _checked(passages, _read(found), beside, copy)


def _beside_a_formula(definitions: Definitions, terms: Listed, side: Side) -> list[Finding]:
    count, causes = len(terms.terms), list[str]()
    most = min(trust_in_sentence(definitions.passages, terms.start), Trust.LIKELY)

    def attempt(reading: Reading) -> Iterator[Comparison]:
        limits.check("stepwise-terms", count, "the number of terms")
        series = lazy(reading.series(side, variable_of(names_in(side.text)))).series(count + _EARLIER)
        plain = list(series.coefficients())
        for ours, shift in product(
            (plain, [x * factorial(n) for n, x in enumerate(plain)]), range(_EARLIER + 1)
        ):
            numbers = dict(enumerate(zip(map(fmpq, terms.terms), ours[shift:])))
            yield Comparison(numbers, min(reading.trust, most), quoted(side.text))

    found = decisive(in_each_way(definitions, side.start, (), attempt, causes))
    if found is None:
        cause = next(iter(causes), "these are other terms, and may belong to something else")
        return [Finding(terms.start, "not checked", "list", f"a list beside {quoted(side.text)}: {cause}")]
    return _outcome(terms, found)


def check_generating_functions(definitions: Definitions) -> Iterator[Finding]:
    """In a sentence with one list and one formula in a variable."""
    passages = definitions.passages
    for found in _LIST.finditer(passages.text):
        start, end = passages.sentence(found.start())
        if (
            not _GENERATING.search(passages.words(start, end))
            or len(_LIST.findall(passages.text, start, end)) > 1
        ):
            continue
        chains = [x for x in passages.chains_in(start, end) if variable_of(names_in(x.sides[-1].text))]
        sides = [side for x in chains for side in x.sides if not re.search(r"dots|\\sum", side.text)]
        if sides and len(chains) == 1:
            yield from _beside_a_formula(definitions, _read(found), sides[-1])
