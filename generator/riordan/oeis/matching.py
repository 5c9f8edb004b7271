"""Finding the entries that match a sequence, and verifying one that is named."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache, reduce
from itertools import accumulate

from flint import fmpq

from riordan.errors import FalseStatement
from riordan.oeis.alignment import ENTRY_AERATED, MAX_SHIFT, Alignment, align, first_difference, views
from riordan.oeis.store import Copy, Entry, weight

# The evidence that a match needs: terms that agree, different sizes among them, and bits in them.
MIN_TERMS, MIN_DISTINCT, MIN_WEIGHT = 8, 6, 30
MOST = 3
_MULTIPLES = (1, 2, 3, 4, 5, 6, 8)


@dataclass(frozen=True)
class Match:
    id: str
    alignment: Alignment


def is_telling(terms: Sequence[str]) -> bool:
    """Whether agreement on these terms is more than chance."""
    sizes = {part.lstrip("-") for term in terms for part in term.split("/")[:1]}
    return len(terms) >= MIN_TERMS and len(sizes) >= MIN_DISTINCT and weight(list(sizes)) >= MIN_WEIGHT


def _numbers(terms: Sequence[str]) -> list[fmpq]:
    return [fmpq(term) for term in terms if term.strip("-")]


def _candidates(ours: list[fmpq], copy: Copy) -> Iterator[Entry]:
    """Entries that hold two early runs of a multiple of the terms."""
    low = next(n for n, term in enumerate(ours) if term != 0)
    first = low + MAX_SHIFT
    tail = ours[first:][:60]
    contents = [reduce(fmpq.gcd, ours[start:], fmpq(0)) for start in (low, low + 1, first)]
    if len(tail) < 3 or contents[-1] == 0 or contents[-1].q > 1000:
        return
    factors = {x for c in _MULTIPLES for x in (fmpq(c), fmpq(1, c), *(c / content for content in contents))}
    for factor in (x for x in factors if (x * contents[-1]).q == 1):
        terms = [str(term * factor) for term in tail]
        # An entry has room for more terms if they are short.
        reach = max(4, sum(size < 45 for size in accumulate(len(term) + 1 for term in terms)))
        triples = sorted((terms[i : i + 3] for i in range(min(reach, len(terms)) - 2)), key=weight)
        run = f",{','.join(terms[:reach])},".replace("-", "")
        yield from (entry for entry in copy.holding(*triples[-2:]) if _starts_with(entry, run, first))


def _starts_with(entry: Entry, run: str, place: int) -> bool:
    """Whether the run stands near the given place in the entry, or begins there and is cut off by its end."""
    data = entry.data.replace("-", "")
    parts = data.split(",", place + MAX_SHIFT + 1)
    starts = accumulate(len(part) + 1 for part in parts[:-1])
    return any(run.startswith(data[start - 1 : start - 1 + len(run)]) for start in starts)


@lru_cache(maxsize=4096)
def find(terms: tuple[str, ...], copy: Copy) -> list[Match]:
    """The best matches: the plainest alignment first, and among equals the oldest entry."""
    if not is_telling(terms):
        return []
    ours, found = _numbers(terms), []
    for entry in {entry for _, view in views(ours) for entry in _candidates(view, copy)}:
        alignment = align(ours, _numbers(entry.terms), MIN_TERMS)
        if alignment:
            shared = entry.terms[alignment.skip + alignment.first_differs :][: alignment.agree]
            if is_telling(shared[::2] if alignment.step == ENTRY_AERATED else shared):
                found.append(Match(entry.id, alignment))
    return sorted(found, key=lambda match: (rank(match.alignment, terms), match.id))[:MOST]


def rank(alignment: Alignment, terms: Sequence[str]) -> int:
    """The cost of the alignment; dropping a leading zero is free, as the OEIS mostly does."""
    return alignment.cost - (alignment.start > 0 and terms[0] == "0")


def verify(terms: Sequence[str], entry: Entry) -> Match | None:
    """The match with an entry that was named, or None if either has too few terms to tell."""
    ours, theirs = _numbers(terms), _numbers(entry.terms)
    least = min(MIN_TERMS, len(ours) - 1, len(theirs) - 1)
    if least < 4:
        return None
    if alignment := align(ours, theirs, least):
        return Match(entry.id, alignment)
    if (places := first_difference(ours, theirs)) is None:
        return None
    i, j = places
    raise FalseStatement(
        f"{entry.id} disagrees: term {i} is {ours[i]}, "
        f"where the entry has {theirs[j]} (at its position {j + 1})"
    )
