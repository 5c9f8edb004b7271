"""Whole arrays as people write them: pairs, A-numbers, members, and products of those."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from riordan import limits
from riordan.catalog.model import Bivariate, Expression, Link, Operation, Pair, Rows, Written, parts_of
from riordan.errors import InputError, nearest
from riordan.files import tidy
from riordan.formula.bind.scope import Scope
from riordan.formula.core.tree import Node, Reference, Symbol, Z, walk
from riordan.formula.foreign.brackets import closing, inside, outside_brackets, split_outside
from riordan.formula.read.entries import terms_of_entry
from riordan.notes import note
from riordan.series.scalars import rational

_KIND = re.compile(
    r"(?:the\s+)?(?:(exponential)\s+)?(?:Riordan(?:\s+(?:array|matrix))?|array|triangle)\s*", re.I
)
_INVERSE_OF = re.compile(r"(?:the\s+)?(?:matrix\s+)?inverse\s+of\s+", re.I)
_FUNCTIONS = {"inverse": "inverse", "hat": "hat", "pseudo_inverse": "hat", "powers": "powers"}
# The end of a sentence, and words that add nothing to a pair.
_FULL_STOP = r";(?!\s*\w+(?:\(\w\))?\s*=)|(?<![gf.])(?<!\b[eoEOG])\.(?!\.)\s*(?=[A-Z]|$)"
_IDLE = (
    r"[,\s]*read by rows|,\s*A[0-9]{6}\s*$(?<!numbers, A......)"
    r"|,\s*(?:inverse array is|inverse of|a Riordan array for)\b.*"
)
_CLAUSES = r",|(?<![\w-])(?:where|with|for)(?![\w-])"


@dataclass
class _Reader:
    scope: Scope
    parameters: tuple[str, ...]
    families: Iterable[str]
    place: str
    clauses: str = ""

    def _formula(self, text: str) -> Node:
        return self.scope.parse(text, self.parameters)

    def product(self, text: str, depth: int = 0) -> Expression:
        limits.check("nesting", depth, "the nesting of arrays")
        if found := _INVERSE_OF.match(text := text.strip()):
            return Operation("inverse", (self.product(text[found.end() :], depth + 1),))
        factors: list[Expression] = []
        while text or not factors:
            factor, text = self._atom(text, depth)
            while found := re.match(r"\s*\^\s*(-?\w+|(?=[({]))", text):
                end = found.end() if found[1] else (closing(text, found.end()) or len(text)) + 1
                factor = Operation("power", (factor,), (self._formula(text[found.start(1) : end]),))
                text = text[end:]
            factors.append(factor)
            text = re.sub(r"^\s*(?:[*·⋅×]|\\cdot)(?=.*\S)", "", text).strip()
        return factors[0] if len(factors) == 1 else Operation("product", tuple(factors))

    def _atom(self, text: str, depth: int) -> tuple[Expression, str]:
        """The first array of the text, and what follows it."""
        kind = _KIND.match(text) if text.partition(" ")[0] not in self.families else None
        text = text[kind.end() :] if kind else text
        name = re.match(r"[A-Za-z0-9][\w-]*", text)
        start = name.end() if name else 0
        end = closing(text, start) if text[start : start + 1] in ("(", "[") else None
        items = split_outside(",", text[start + 1 : end]) if end else []
        rest = text[(end or 0) + 1 :]
        if name is None and len(items) == 2:
            return self._pair(items[0], items[1], exponential=text[0] == "[" or bool(kind and kind[1])), rest
        if name is None and len(items) == 1:
            return self.product(items[0], depth + 1), rest
        if name is None:
            raise InputError(f"an array such as (1/(1-x), x/(1-x)) is needed at '{text[:40]}'")
        if name[0] in self.families:
            return self._member(name[0], items, rest) if end else self._member(name[0], [], text[start:])
        if re.fullmatch("A[0-9]{6}", name[0]):
            return Rows(name[0], tuple(map(rational, terms_of_entry(name[0])))), text[start:]
        if name[0] in _FUNCTIONS and end:
            return self._function(_FUNCTIONS[name[0]], items, text[start], depth), rest
        raise InputError(
            f"'{name[0][:40]}' is no array{nearest(name[0], [*self.families, *_FUNCTIONS], 0.7)}"
        )

    def _function(self, name: str, items: list[str], bracket: str, depth: int) -> Expression:
        numbers = 2 if name == "powers" else 0
        if len(items) <= numbers:
            raise InputError("write powers(X, r, s) for the array ((f/z)^r f'^s, f)")
        # The brackets of a pair may serve for those of the call.
        operand = ", ".join(items[: len(items) - numbers])
        array = self.product(f"[{operand}]" if bracket == "[" else f"({operand})", depth + 1)
        return Operation(name, (array,), tuple(map(self._formula, items[len(items) - numbers :])))

    def _member(self, id: str, items: list[str], rest: str) -> tuple[Expression, str]:
        while found := re.match(r"\s+([A-Za-z]\w*\s*=\s*-?[\w/]+)", rest):
            items, rest = [*items, found[1]], rest[found.end() :]
        values = {}
        for item in items:
            name, equals, value = item.partition("=")
            if not equals:
                raise InputError(f"'{item[:40]}' is not a value for a parameter of {id}, such as k=3")
            values[name.strip()] = Written(self._formula(value), self.place)
        return Link("factor", id, values, None, None, self.place), rest

    def _pair(self, g: str, f: str, exponential: bool) -> Pair:
        """Both are read as one formula, so that they share the variable and the clauses."""
        both = self.scope.parse(f"compose(({g}), ({f})){self.clauses}", self.parameters, ["g"])
        if Reference("g", ()) in walk(both.children[0]):
            raise InputError("the first series of a pair is g itself, and cannot be written in g")
        return Pair(both.children[0], both.children[1], exponential)

    def bivariate(self, text: str) -> Bivariate | None:
        for letter in (x for x in "ytu" if x not in self.parameters and re.search(x, text)):
            try:
                tree = self.scope.parse_series(
                    re.sub(r"\(\w,\s*\w\)\s*=", " =", text), [*self.parameters, letter]
                )
            except InputError:
                continue
            if {Z, Symbol(letter)} <= set(walk(tree)):
                return Bivariate(tree, letter)
        return None


def read_array(
    text: str, scope: Scope, parameters: tuple[str, ...], families: Iterable[str], place: str
) -> Expression:
    """`families` are the ids that it may name."""
    limits.check("formula-length", len(text), "the length of an array's formula")
    text, *further = split_outside(_FULL_STOP, re.sub(r"\\(left|right)(?![a-z])", "", tidy(text)).strip())
    if any(further):
        note(f"only the first sentence is read, and not '{' '.join(further)[:60]}'.")
    reader = _Reader(scope, parameters, families, place)
    whole, text = text, re.sub(_IDLE, "", text)
    if clause := next(outside_brackets(_CLAUSES, text), None):
        text, reader.clauses = text[: clause.start()], " " + text[clause.start() :]
    try:
        return reader.product(text)
    except InputError:
        is_pair = len(split_outside(",", inside(text) or "")) == 2
        if found := None if is_pair else reader.bivariate(whole):
            return found
        raise


def has_exponential_pair(expression: Expression) -> bool:
    return any(isinstance(part, Pair) and part.exponential for part in parts_of(expression))
