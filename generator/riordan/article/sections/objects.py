"""What an array counts: a sentence for each kind of object, and pictures of all of a small size."""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Any

from riordan.article.document import Block, Figure, Paragraph, say
from riordan.article.wording.kinds import in_words
from riordan.article.wording.notation import Notation
from riordan.facts.record import Record
from riordan.formula.core.construct import add, mul
from riordan.formula.core.tree import Symbol
from riordan.formula.write.latex import latex
from riordan.objects.columns import MarkedForests, Resized, Tuples
from riordan.objects.kind import Kind
from riordan.objects.paths import Paths
from riordan.proof.fact import Fact
from riordan.proof.statements import Counts

_MOST_IN_A_FIGURE, _LARGEST_DRAWN = 24, 5


def noun(kind: Kind) -> str:
    return noun(kind.kind) if isinstance(kind, Resized) else kind.name.replace("-", " ")


def _linear(scale: int, letter: str, offset: int) -> str:
    return latex(add(mul(scale, Symbol(letter)), offset))


def _is_level(path: Any) -> bool:
    return all(step.up == 0 for step, _ in path)


def _all(kind: Kind, size: int, most: int) -> list[object] | None:
    found = list(islice(kind.of_size(size), most + 1))
    return found if len(found) <= most else None


class ObjectWriter:
    def __init__(self, record: Record, notation: Notation) -> None:
        self._record, self._notation = record, notation
        self._n = "m" if "n" in record.values else "n"

    def sentence(self, fact: Fact[Counts]) -> Paragraph:
        said, n = fact.statement, self._n
        assert isinstance(said.objects, Resized)
        size = _linear(said.objects.scale, n, said.objects.offset)
        start = rf"For ${n} \ge {said.start}$, " if said.start else ""
        times = f"multiplied by ${n}!$, the" if said.factorial else "the"
        times = times if start else times[0].upper() + times[1:]
        return say(
            f"{start}{times} coefficient of $z^{{{_linear(said.every, n, 0)}}}$ in ",
            self._notation.formula(said.series_itself),
            f" counts the {in_words(said.objects.kind, size, bool(said.b_terms))}",
            self._notation.evidence(fact),
            ".",
        )

    def figure(self, fact: Fact[Counts]) -> Figure | None:
        """All of the largest size that is still few. One object alone shows nothing."""
        kind, best = fact.statement.objects, None
        for size in range(max(fact.statement.start, 1), min(fact.mark.count, _LARGEST_DRAWN) + 1):
            if (found := _all(kind, size, _MOST_IN_A_FIGURE)) is None:
                break
            if len(found) > 1 and (best is None or len(found) > len(best[1])):
                best = size, found
        # Level steps alone do not show what a path is.
        if best is None or (fact.statement.b_terms and all(_is_level(path) for path in best[1])):
            return None
        caption = f"The {len(best[1])} {noun(kind)} for ${self._n} = {best[0]}$."
        return Figure(tuple(map(kind.drawing, best[1])), (caption,))

    def blocks(self, facts: Sequence[Fact[Counts]]) -> Iterator[Block]:
        for fact in facts:
            yield self.sentence(fact)
            yield from filter(None, [self.figure(fact)])

    def about_entries(self) -> Iterator[Paragraph]:
        if not self._record.columns:
            return
        n, k = "n", "k"
        match self._record.columns[1].statement.objects:
            case MarkedForests(slots=slots):
                what = f"such forests with ${k}$ roots of a further colour, each with ${slots}$ slot"
                what += "" if slots == 1 else "s"
            case Tuples((first, Paths() as second), 0) if second.end:
                what = (
                    f"pairs of one of the {noun(first)} and a path of the $B$-rule that rises from the axis "
                    f"to height ${k}$ and never returns, whose sizes add up to ${n}$"
                )
            case Tuples(kinds) if len(kinds) > 1:
                many = _linear(len(kinds) - 1, k, 1)
                what = f"rows of ${many}$ of the {noun(kinds[0])}, whose sizes add up to ${n}-{k}$"
            case Tuples(kinds):
                what = f"the {noun(kinds[0])} of size ${n}-{k}$"
            case _:
                what = f"the paths of the $B$-rule from $(0,0)$ to $({n},{k})$"
        weakest = min(self._record.columns, key=lambda fact: fact.mark)
        lead = f"The entry in row ${n}$ and column ${k}$ counts {what}"
        yield say(lead, self._notation.evidence(weakest), ".")

    def entry_figures(self) -> dict[tuple[int, int], Figure]:
        found = {}
        for k, fact in enumerate(self._record.columns):
            kind = fact.statement.objects
            for n in range(max(k, 1), fact.mark.count + 1):
                if drawings := tuple(map(kind.drawing, kind.of_size(n))):
                    found[n, k] = Figure(drawings, (f"Row {n}, column {k}: {len(drawings)} in all.",))
        return found
