"""What a sentence claims of an array: that it is a pseudo-involution, or what its A, Z or B is."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass

from flint import fmpq

from riordan.arrays.array import Array
from riordan.audit.blocks import Block
from riordan.audit.definitions import Definitions
from riordan.audit.evaluation import Evaluation, series_of
from riordan.audit.findings import Comparison, Finding, Level, Trust, decisive, first_few, of_an_array
from riordan.audit.letters import names_in
from riordan.audit.matrices import Matrix
from riordan.audit.passages import Side
from riordan.audit.reading import Reading, Unreadable, in_each_way, variable_of
from riordan.audit.sequences import short_list_at
from riordan.audit.subjects import (
    Subject,
    is_particular,
    subject_in,
    subject_near,
    trust_in_sentence,
    trust_in_subject,
)
from riordan.audit.tex import quoted
from riordan.audit.wording import opens_a_clause
from riordan.facts.members.listing import with_b_function
from riordan.formula.core.arrays import Pair
from riordan.formula.core.construct import compose, mul, neg
from riordan.formula.core.tree import ONE, Z
from riordan.formula.expand.evaluate import lazy
from riordan.question.proving import verdict_on
from riordan.series.scalars import Scalar

_ROWS, _SYMBOLIC_ROWS = 10, 6
_IS = re.compile(
    r"(?:which |that )?is (?:(?:also|again|indeed|thus|therefore|then|clearly) )*(?P<no>not )?an? "
    r"(?:(?:riordan|exponential|ordinary) )*(?P<pseudo>pseudo-?\s?)?involution "
)
_APPOSITION = re.compile(r"\bthe (?:(?:riordan|exponential) )*(?P<pseudo>pseudo-?\s?)involution (?P<no>)$")
_SEQUENCE = re.compile(r"(?<![A-Za-z\\])([ABZ])[\s$})\\]{0,4}-+\s*(sequence|function)(?![a-z])")
_LEADS_TO_IT = re.compile(
    r"(?:(?:of|for) (?:the|this) (?:\S+ ){0,3}?|of )?(?:(?:is|begins|given|by|equals) )*"
)


@dataclass(frozen=True)
class Claims:
    definitions: Definitions
    matrices: Mapping[int, Matrix]

    def _compare(
        self,
        subject: Subject,
        position: int,
        attempt: Callable[[Reading], Iterable[Comparison]],
        more: str = "",
    ) -> tuple[Comparison | None, str]:
        """The decisive comparison; or None, and why."""
        symbols = self.definitions.free_letters(f"{subject.side.text} {more}", position)
        causes: list[str] = []
        found = decisive(in_each_way(self.definitions, position, symbols, attempt, causes))
        return found, next(iter(causes), "it is not clear that this is what is claimed")

    def _block(self, subject: Subject, reading: Reading) -> Block:
        size = _SYMBOLIC_ROWS if reading.symbols else _ROWS
        return Evaluation(reading, size, self.matrices, {}, None).block(subject.expression)

    def _trust(self, reading: Reading, position: int) -> Trust:
        passages = self.definitions.passages
        trust = min(reading.trust, trust_in_sentence(passages, position))
        return of_an_array(trust, passages.names_a_riordan_array(position))

    def involutions(self) -> Iterator[Finding]:
        passages = self.definitions.passages
        for chain, following in zip(passages.chains, [*passages.chains[1:], None]):
            start, end = passages.sentence(chain.start)
            if "nvolution" not in passages.text[start:end]:
                continue
            before = passages.words(start, chain.start)
            after = passages.words(chain.end, min(end, following.start) if following else end)
            said = (opens_a_clause(before) and _IS.match(after)) or _APPOSITION.search(before)
            if said and (subject := subject_in(chain)) and is_particular(subject, self.definitions):
                yield self._involution(subject, bool(said["pseudo"]), bool(said["no"]))

    def _involution(self, subject: Subject, is_pseudo: bool, is_denied: bool) -> Finding:
        position, sign = subject.side.start, -1 if is_pseudo else 1
        what = "a pseudo-involution" if is_pseudo else "an involution"

        def attempt(reading: Reading) -> Iterator[Comparison]:
            block = self._block(subject, reading)
            entries = block.known_entries(block.inverse())
            numbers = {(n, k): (sign ** (n - k) * a, b) for (n, k), (a, b) in entries.items() if k <= n}
            how = f"{len(block.rows)} rows"
            if isinstance(subject.expression, Pair) and all(a == b for a, b in numbers.values()):
                how = "proved" if _is_proved(subject.expression, reading, is_pseudo) else how
            yield Comparison(numbers, self._trust(reading, position), how)

        found, cause = self._compare(subject, position, attempt)
        array = quoted(subject.side.text)
        if found is None:
            return Finding(position, "not checked", "claim", f"whether {array} is {what}: {cause}")
        if not found.differences:
            if not is_denied:
                return Finding(position, "checked", "claim", f"{array} is {what} ({found.source})")
            is_slip = found.source == "proved" and found.trust == Trust.RIORDAN
            level: Level = "slip" if is_slip else "not checked"
            return Finding(
                position, level, "claim", f"{array} is said not to be {what}, but is ({found.source})"
            )
        if is_denied:
            return Finding(position, "checked", "claim", f"{array} is not {what}")
        (n, k), (needed, actual) = next(iter(found.differences.items()))
        why = f"its inverse has {actual} in row {n}, column {k}, and would need {needed}"
        return Finding(position, "slip", "claim", f"{array} is not {what}: {why}")

    def sequences(self) -> Iterator[Finding]:
        passages = self.definitions.passages
        for said in _SEQUENCE.finditer(passages.text):
            subject = subject_near(passages, said.start())
            if subject and isinstance(subject.expression, Pair) and is_particular(subject, self.definitions):
                yield from self._sequence(subject, subject.expression, said)

    def _stated(self, subject: Subject, said: re.Match[str]) -> Side | None:
        """The terms or the formula to which the words lead, with nothing else between."""
        passages, start = self.definitions.passages, said.end()
        end = passages.sentence(start)[1]
        if subject.chain.start > start and _LEADS_TO_IT.fullmatch(passages.words(start, subject.chain.start)):
            start = subject.chain.end
        chain = next(iter(passages.chains_in(start, end)), None)
        digit = re.compile(r"-?[0-9]").search(passages.text, start, chain.start if chain else end)
        side = Side(digit.start(), digit[0]) if digit else chain and chain.sides[-1]
        return side if side and _LEADS_TO_IT.fullmatch(passages.words(start, side.start)) else None

    def _sequence(self, subject: Subject, pair: Pair, said: re.Match[str]) -> Iterator[Finding]:
        passages, (name, noun) = self.definitions.passages, said.groups()
        if (side := self._stated(subject, said)) is None:
            return
        listed, position = short_list_at(passages.text, side.start), side.start
        whose = f"the {name}-{noun} of {quoted(subject.side.text)}"
        most = trust_in_subject(passages, subject, said.start())

        def attempt(reading: Reading) -> Iterator[Comparison]:
            g, f = series_of(pair, reading)
            if lazy(f).series(1)[0] != 0:
                raise Unreadable("its second series does not start with 0")
            theirs: list[Scalar]
            if listed:
                theirs = list(map(fmpq, listed.terms))
            else:
                tree = reading.series(side, variable_of(names_in(side.text)))
                theirs = list(lazy(tree).series(_SYMBOLIC_ROWS if reading.symbols else _ROWS).coefficients())
            array = with_b_function(Array(g, f), len(theirs)) if name == "B" else Array(g, f)
            ours = lazy(array.series(name)).series(len(theirs)).coefficients()
            # Authors differ on what these sequences are for the exponential kind.
            is_plain = most == Trust.CERTAIN and pair.kind == "ordinary"
            is_plain = is_plain and "exponential" not in passages.words(subject.chain.start - 60, position)
            trust = self._trust(reading, position) if is_plain else min(reading.trust, most, Trust.LIKELY)
            yield Comparison(dict(enumerate(zip(theirs, ours))), trust, whose)

        found, cause = self._compare(subject, position, attempt, "" if listed else side.text)
        if found is None:
            yield Finding(position, "not checked", "claim", f"{whose}: {cause}")
        elif not found.differences:
            yield Finding(position, "checked", "claim", f"{len(found.numbers)} terms of {whose}")
        else:
            places = listed.positions if listed else [position] * len(found.numbers)
            yield from first_few(
                [
                    Finding(places[n], "slip", "claim", f"term {n} is {a}; {b} belongs there, in {whose}")
                    for n, (a, b) in found.differences.items()
                ]
            )


def _is_proved(pair: Pair, reading: Reading, is_pseudo: bool) -> bool:
    """g(w) g = 1 and w(w) = z, where w is f for an involution and -f for a pseudo-involution."""
    g, f = series_of(pair, reading)
    if lazy(f).series(1)[0] != 0:
        return False
    w = neg(f) if is_pseudo else f
    identities = ((mul(g, compose(g, w)), ONE), (compose(w, w), Z))
    return all(verdict_on(*sides).status == "proved" for sides in identities)
