"""What a manuscript says that its letters mean, and which of its words on a letter hold at a given place."""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from riordan.audit.findings import Trust
from riordan.audit.letters import VARIABLES, names_in, renamed, sole_name
from riordan.audit.passages import MATRIX, Chain, Passages, Side
from riordan.formula.foreign.brackets import inside, split_outside

_NAMING = re.compile(r"(?:be|is the|denotes?|stands for|counts|enumerates) ")
_NEW = re.compile(r"\b(?:an?|another|new) (?:\S+ )?(?:matrix|array|triangle|series|function) $")
_APPOSITION = re.compile(
    r"(?:be|is|denotes?|begins) "
    r"(?:(?:the|following|exponential|riordan|array|matrix|triangle|power|series|function|given|by) )*"
)
_SERIES_OF = r"(?:ordinary )?(?:generating (?:function|series)|o?\.?g\.f)"
_CLASSICAL = re.compile(
    rf"(?:be|is|denotes?) the (?:(catalan|motzkin) {_SERIES_OF}"
    rf"|{_SERIES_OF} (?:of|for) the (catalan|motzkin) numbers) "
    r"(?!with|without|shifted|minus|times|at|squared|aerated)"
)
_CLASSICAL_FORMULAS = {
    "catalan": r"\frac{1-\sqrt{1-4z}}{2z}",
    "motzkin": r"\frac{1-z-\sqrt{1-2z-3z^2}}{2z^2}",
}
# Authors give these a new meaning in every example.
GENERIC = frozenset("fghduvABZ")
_PARAMETERS = frozenset((*"abckmnpqrs", r"\alpha", r"\beta", r"\lambda", r"\mu"))
_ONE_NUMBER = re.compile(r"(?:be|is|are) (?:the|(?:an? )?(?:\S+ )?(?:root|solution|zero)s?) |denote")
_MOST_TRIED = 6
_NEAR = 4


@dataclass(frozen=True)
class Definition:
    """`sides` are what the name is said to equal; there are none if words define it."""

    start: int
    end: int
    sides: tuple[Side, ...]
    variable: str | None = None
    # Whether the one side is a whole equation, whose branch the words round it may choose.
    is_implicit: bool = False


def _components(side: Side) -> list[str]:
    return split_outside(",", inside(side.text) or "")


def is_only_names(side: Side) -> bool:
    """Whether it is like M or (g, f), so that an equation which starts with it may define it."""
    parts = _components(side)
    return bool(sole_name(side.text)) or (len(parts) == 2 and all(map(_is_a_name, parts)))


def _is_a_name(text: str) -> bool:
    name = sole_name(text)
    return name is not None and name[0] not in VARIABLES[:2]


def _stated(chain: Chain) -> Iterator[tuple[str, Definition]]:
    first, *others = chain.sides
    if (name := sole_name(first.text)) and name[0] not in VARIABLES[:2]:
        names = [sole_name(side.text) for side in others]
        sides = tuple(side for side, other in zip(others, names) if not other or other[0] != name[0])
        variables = [x[1] for x in (name, *names) if x and x[0] == name[0] and x[1]]
        if sides:
            yield name[0], Definition(chain.start, chain.end, sides, next(iter(variables), None))
    elif others and is_only_names(first):
        for i, part in enumerate(_components(first)):
            pairs = [(side.start, _components(side)) for side in others]
            sides = tuple(Side(start, parts[i]) for start, parts in pairs if len(parts) == 2)
            if sides and (name := sole_name(part)):
                yield name[0], Definition(chain.start, chain.end, sides, name[1])
    elif len(others) == 1:
        equation = Side(first.start, f"{first.text} = {others[0].text}")
        letters = names_in(equation.text)
        unknowns = [x for x in letters if x not in VARIABLES]
        if len(unknowns) == 1 and len(letters) == 2 and "dots" not in equation.text:
            yield unknowns[0], Definition(chain.start, chain.end, (equation,), is_implicit=True)


def _in_words(passages: Passages, chain: Chain, following: Chain | None) -> Iterator[tuple[str, Definition]]:
    """As in "let $g$ be ..."; it hides older definitions even where it cannot be read."""
    names = {x and x[0] for x in (sole_name(side.text) for side in chain.sides)}
    if len(names) != 1 or not (name := names.pop()):
        return
    sentence_end = passages.sentence(chain.start)[1]
    following = following if following and following.start < sentence_end else None
    words = passages.words(chain.end, following.start if following else sentence_end)
    if classical := _CLASSICAL.match(words):
        formula = Side(chain.start, _CLASSICAL_FORMULAS[classical[1] or classical[2]])
        yield name, Definition(chain.start, chain.end, (formula,), "z")
    elif following and _APPOSITION.fullmatch(words):
        # A series begins with a list of terms, which is no formula for it.
        if not words.startswith("begins") or MATRIX in following.sides[-1].text:
            yield name, Definition(chain.start, following.end, following.sides)
    elif _NAMING.match(words) or _NEW.search(passages.words(chain.start - 60, chain.start)):
        yield name, Definition(chain.start, chain.end, ())


def _at_index(definition: Definition, letter: str, value: str) -> Definition:
    """That of T_3, from that of T_k."""

    def new_name(name: str) -> str:
        base, _, index = name.partition("_")
        if name == letter:
            return f"{{{value}}}"
        return f"{base}_{{{value if index == letter else index}}}" if index else name

    sides = tuple(Side(side.start, renamed(side.text, new_name)) for side in definition.sides)
    return Definition(definition.start, definition.end, sides, definition.variable, definition.is_implicit)


class Definitions:
    def __init__(self, passages: Passages) -> None:
        self.passages = passages
        self._of: dict[str, list[Definition]] = defaultdict(list)
        for chain, following in zip(passages.chains, [*passages.chains[1:], None]):
            for name, definition in (*_stated(chain), *_in_words(passages, chain, following)):
                self._of[name].append(definition)

    def _around(self, name: str, position: int) -> list[Definition]:
        """Those of a "where" in the same sentence, and then the earlier ones, backwards."""
        all_of_them = self._of.get(name, [])
        i = bisect_left(all_of_them, position, key=lambda x: x.start)
        earlier = [x for x in all_of_them[max(i - _MOST_TRIED, 0) : i] if x.end <= position]
        sentence_end = self.passages.sentence(position)[1]
        later = [
            x
            for x in all_of_them[i : i + 2]
            if position < x.start < sentence_end
            and re.search(r"\b(?:where|with) ", self.passages.words(position, x.start))
        ]
        return [*later, *reversed(earlier)]

    def free_letters(self, text: str, position: int) -> set[str]:
        """Those that can only be parameters here: never applied, and given no meaning nearby."""

        def is_free(name: str) -> bool:
            is_applied = re.search(rf"{re.escape(name)}\s*(?:\^\s*\S+?)?\(\s*-?\s*[xzt]\s*[)^]", text)
            defined = [x for x in self._around(name, position) if x.sides]
            is_series = any(x.variable or {*VARIABLES} & {*names_in(x.sides[-1].text)} for x in defined)
            is_given = any(self.is_near(x, position) for x in defined)
            return not (is_applied or is_series or is_given or self._is_restricted(name, position))

        return set(filter(is_free, _PARAMETERS.intersection(names_in(text))))

    def _is_restricted(self, name: str, position: int) -> bool:
        """By an equation between numbers, or as in "let r be the root", in this sentence or just before."""
        passages = self.passages
        start, end = passages.sentence(position)
        for _ in range(_NEAR):
            start = passages.sentence(max(start - 1, 0))[0]
        for chain in passages.chains_in(start, end):
            names = set(names_in(" ".join(side.text for side in chain.sides)))
            is_one_number = _ONE_NUMBER.match(passages.words(chain.end, chain.end + 60))
            if name in names and names <= _PARAMETERS and (len(chain.sides) > 1 or is_one_number):
                return True
        return False

    def is_near(self, definition: Definition, position: int) -> bool:
        passages = self.passages
        return definition.start > position or (
            passages.sentences_between(definition.end, position) <= _NEAR
            and passages.in_one_section(definition.end, position)
            and not passages.has_matrix_between(definition.end, position)
        )

    def candidates(
        self, name: str, position: int, is_matrix: bool = False
    ) -> Iterator[tuple[Definition, Trust]]:
        """The likeliest first. Only that can be certain: if it is near, or the only one in its section."""
        found = self._around(name, position)
        base, _, index = name.partition("_")
        for letter in "knmdpr" if index.isdigit() else "":
            found += (_at_index(x, letter, index) for x in self._around(f"{base}_{letter}", position))
        for i, definition in enumerate(found):
            is_alone = (
                (is_matrix or name not in GENERIC)
                and self.passages.in_one_section(definition.start, position)
                and not any(self.passages.in_one_section(x.start, position) for x in found[1:])
            )
            is_certain = (
                i == 0 and not definition.is_implicit and (is_alone or self.is_near(definition, position))
            )
            yield definition, Trust.CERTAIN if is_certain else Trust.LIKELY
