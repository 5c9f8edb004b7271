"""From text to a parsed tree, in two passes.

The first reads the core language alone. Only text that it refuses is read again with other people's notation,
whose many names could otherwise change how a run of letters splits.
"""

import re
from collections.abc import Callable, Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace

from riordan import limits
from riordan.errors import InputError
from riordan.formula.core.arrays import Pair
from riordan.formula.core.functions import FURTHER_FUNCTIONS
from riordan.formula.core.readings import System
from riordan.formula.core.tree import (
    CLOSED,
    ONE,
    UNKNOWNS,
    Apply,
    Equation,
    Node,
    Reference,
    Solution,
    Starting,
    Symbol,
    Terms,
    Word,
    Z,
    exchanged,
    unknown_of,
    walk,
)
from riordan.formula.foreign.brackets import outside_brackets
from riordan.formula.foreign.clauses import Parts, in_parts, unsigned
from riordan.formula.foreign.dots import check_levels, with_an_order_term
from riordan.formula.foreign.spellings import in_our_spelling
from riordan.formula.read.entries import STANDARD_ENTRIES, series_of_entry
from riordan.formula.read.lexer import Hint, tokenize
from riordan.formula.read.parser import parse
from riordan.formula.read.recurrences import read_recurrence
from riordan.formula.read.sequences import check_no_index, check_no_recurrence, read_term_formula
from riordan.messages import Phrase
from riordan.notes import note

# These stand for the parts of an array, or for Euler's number.
_NO_VARIABLES = "gfABe"
_LEFT_SIDE = r"\s*([A-Za-z][A-Za-z0-9]*)\s*(?:[(\[]\s*[a-z]\s*[)\]])?\s*==?(.*)"


def _references(tree: Node) -> list[Reference]:
    return [node for node in walk(tree, closed=(Solution, *CLOSED)) if isinstance(node, Reference)]


def _is_equation(text: str) -> bool:
    return any(outside_brackets("=", text))


@dataclass(frozen=True)
class Reader:
    # The kind of each name for the lexer, and the series that exist, by name and number of indices.
    kinds: Mapping[str, str]
    keys: Collection[tuple[str, int]]
    hint: Hint
    # Reads a formula in the standard names, whatever the catalog calls so.
    standard: Callable[[str], Node]
    # The rule of the grammar for the whole text, apart from its clauses.
    start: str = "formula"
    # The letters that the text calls its variable, as D[h, x] does.
    variables: frozenset[str] = frozenset()

    def knowing(self, names: Mapping[str, str]) -> "Reader":
        keys = {*self.keys, *((name, 0) for name, kind in names.items() if kind == "SERIES")}
        return replace(self, kinds={**self.kinds, **names}, keys=keys)

    def _is_whole(self, tree: Node) -> bool:
        return all((x.name, len(x.indices)) in self.keys for x in _references(tree))

    def _in_the_core(self, text: str) -> Node | None:
        # The grammar knows these signs, but only the second pass reads what follows them aright.
        if re.search(r"['∂]|\\prod", text):
            return None
        with suppress(InputError):
            if self._is_whole(tree := parse(text, self.kinds, self.hint, start=self.start)):
                return tree
        return None

    def formula(self, text: str) -> Node:
        limits.check("formula-length", len(text), "the length of a formula")
        return self._in_the_core(text) or self._with_clauses(in_parts(text))

    def two_formulas(self, first: str, second: str, clauses: str) -> tuple[Node, ...]:
        """They share the variable and the clauses."""
        # TeX's \over divides all of the bracket that it stands in.
        both = f"(({first}), ({second}))" if "\\" in first + second else f"({first}, {second})"
        return replace(self, start="two_formulas").formula(f"{both} {clauses}").children

    def series(self, text: str) -> Node:
        """A formula, perhaps named as in `g(x) = ...`; the solution of an equation; or terms a(n)."""
        limits.check("formula-length", len(text), "the length of a formula")
        text, in_n = unsigned(text), self.knowing({"n": "SYMBOL"})
        if terms := read_term_formula(text, self.kinds, in_n.formula) or read_recurrence(
            text, self.kinds, lambda formula, name: in_n.knowing({name: "SERIES"}).formula(formula)
        ):
            return terms
        if not _is_equation(text) or not _is_equation(in_parts(text).formula):
            return self.formula(text)
        tree = self.equation(text)
        return _solved(tree, unknown_of(tree))

    def equation(self, text: str) -> Node:
        """Its unknown is one of UNKNOWNS, whatever the text calls it."""
        limits.check("formula-length", len(text), "the length of a formula")
        usual = self.knowing({name: "SERIES" for name in UNKNOWNS if self.kinds.get(name) != "SYMBOL"})
        tree = usual._in_the_core(text)
        if tree is not None and any(x.name in UNKNOWNS for x in _references(tree)):
            return tree
        parts = in_parts(text)
        name = parts.unknown or self._unknown(parts)
        tree = self.knowing({name: "SERIES"})._with_clauses(parts, name)
        if name not in UNKNOWNS:
            tree, name = exchanged(tree, {Reference(name, ()): Reference("A", ())}), "A"
        if not parts.starts:
            return tree
        if missing := [n for n in range(1, max(parts.starts)) if n not in parts.starts]:
            raise InputError(f"give the derivative of order {missing[0]} at 0 too")
        values = (
            self.formula(parts.starts[n]) if n in parts.starts else ONE for n in range(max(parts.starts) + 1)
        )
        return Starting(tree, name, tuple(values))

    def _unknown(self, parts: Parts) -> str:
        """A usual name; else the one on the left; else the one letter that is new, or the one series."""
        text = in_our_spelling(parts.formula, self._declared).text
        letters = dict.fromkeys(re.findall(r"(?<![A-Za-z\\])[xz]?([A-Za-z])(?![A-Za-z0-9_])", text))
        free = [x for x in letters if x not in (*"xze", *parts.definitions) and self.kinds.get(x) != "SYMBOL"]
        if "n" in free:
            check_no_recurrence(text)
        left = re.fullmatch(_LEFT_SIDE, text)
        for names in (
            [x for x in free if x in UNKNOWNS],
            [left[1]] if left and left[1] not in "xz" and self.kinds.get(left[1]) != "SYMBOL" else [],
            [x for x in free if (x, 0) not in self.keys and x.isupper()],
            [x for x in free if (x, 0) not in self.keys],
            free,
        ):
            if len(names) == 1:
                return names[0]
        raise InputError("an equation needs one unknown, such as g, A(x) or y")

    @property
    def _declared(self) -> set[str]:
        """Those that no spelling may take. C(n, k) is a binomial coefficient all the same."""
        return {name for name, kind in self.kinds.items() if name != "C" or kind == "SYMBOL"}

    def _with_clauses(self, parts: Parts, unknown: str | None = None) -> Node:
        if parts.starts and unknown is None:
            raise InputError("a value at 0 goes with an equation")
        if parts.is_exponential:
            note(
                "this is called an e.g.f.; for n! times its coefficients, "
                + Phrase.ASK_EXPONENTIAL.of()
                + "."
            )
        if twice := [
            name for name in parts.definitions if name == unknown or self.kinds.get(name) == "SYMBOL"
        ]:
            first = "the equation" if twice[0] == unknown else "its value as a parameter"
            raise InputError(f"{twice[0]} is defined twice, by {first} and by a clause")
        numbers = {
            name for name, text in parts.definitions.items() if re.fullmatch(r"\w+\s*=[-+*/^()\d\s]+", text)
        }
        reader = self.knowing({name: "SYMBOL" if name in numbers else "SERIES" for name in parts.definitions})
        meanings: dict[Node, Node] = {}
        for name, text in parts.definitions.items():
            tree = replace(reader, start="formula")._extended(text, name)
            if name in numbers:
                meanings[Symbol(name)] = tree.children[1]
            else:
                meanings[Reference(name, ())] = _solved(tree, name) if "=" in text else tree
        tree, unused = (
            replace(reader, variables=parts.variables)._extended(parts.formula, unknown),
            set(meanings),
        )
        if unknown and _is_a_system(tree, unknown, meanings):
            if parts.starts:
                raise InputError("a system of equations takes no values at 0")
            return Equation(Reference(unknown, ()), _system(tree, unknown, meanings))
        for _ in range(len(meanings) + 1):
            used = meanings.keys() & _free_names(tree)
            if not used:
                break
            unused -= used
            tree = exchanged(tree, meanings)
        else:
            raise InputError(f"the clauses define {', '.join(parts.definitions)} in a circle")
        if unused:
            raise InputError(
                f"a clause defines {min(x.fields[0] for x in unused)}, which the formula does not use"
            )
        # Bare terms would be those of a list, which the exponential kind divides by n!.
        return Apply(tree, Z) if meanings and isinstance(tree, Terms) else tree

    def _extended(self, text: str, unknown: str | None = None) -> Node:
        if cut_off := with_an_order_term(text):
            check_levels(tree := self._extended(cut_off, unknown))
            return tree
        written, variables = in_our_spelling(text, self._declared)
        implied = self._implied(written)
        written = re.sub(r"egf\((A[0-9]{6})\)", r"\1", written)
        further = dict.fromkeys(FURTHER_FUNCTIONS, "FUNCTION") | {"oo": "INFINITY"}
        reader = self.knowing({name: kind for name, kind in further.items() if name not in self.kinds})
        reader = replace(reader, variables=self.variables | variables)
        tree = reader.knowing(dict.fromkeys(implied, "SERIES"))._in_some_variable(written, unknown)
        if "c" in implied and not _is_always_applied(tree, "c"):
            return reader._in_some_variable(written, unknown)
        return exchanged(tree, {Reference(name, ()): series for name, series in implied.items()})

    def _implied(self, text: str) -> dict[str, Node]:
        """The names that need no clause: c(x) for Catalan's series, and A-numbers."""
        found: dict[str, Node] = {}
        if (
            re.search(r"(?<![A-Wa-wy])c\s*\(", text)
            and ("c", 0) not in self.keys
            and self.kinds.get("c") != "SYMBOL"
        ):
            found["c"] = self.standard("C")
        for is_egf, number in re.findall(r"(egf\()?(A[0-9]{6})(?![0-9])", text):
            if number in STANDARD_ENTRIES and not is_egf:
                found[number] = self.standard(STANDARD_ENTRIES[number])
            elif number not in self.kinds:
                found[number] = series_of_entry(number, bool(is_egf))
        return found

    def _in_some_variable(self, text: str, unknown: str | None) -> Node:
        """Where neither x nor z occurs, the one letter that has no meaning is the variable."""
        tree, failure = None, None
        try:
            if self._is_whole(tree := self._parsed(text)):
                return tree
        except InputError as error:
            failure = error
        with_an_index = re.findall(r"(?<![A-Za-z])([A-Za-z])[\[_]", text)
        letters = set(re.findall("[A-Za-z]", text)) - {*_NO_VARIABLES, *"xz", *with_an_index}
        for letter in sorted(x for x in letters if (x, 0) not in self.keys and self.kinds.get(x) != "SYMBOL"):
            if other := self._in_the_letter(letter, text, unknown):
                if unknown:
                    check_no_index(other, letter, unknown)
                note(f"{letter} is taken for the variable" + Phrase.DECLARE.of(letter) + ".")
                return other
        if tree is None:
            raise failure or InputError("the formula cannot be read")
        return tree

    def _in_the_letter(self, letter: str, text: str, unknown: str | None) -> Node | None:
        try:
            tree = self.knowing({letter: "Z"})._parsed(text)
        except InputError:
            return None
        # Beside a bare series, as in 1 + k*C, the letter could as well be a parameter.
        names = {x.name for x in _references(tree)} - {unknown}
        fits = Z in walk(tree) and self._is_whole(tree) and all(_is_always_applied(tree, x) for x in names)
        return tree if fits else None

    def _parsed(self, text: str) -> Node:
        tree = parse(text, self.kinds, self.hint, strict_products=True, start=self.start)
        if self.variables:
            self._check_variable({x.value for x in tokenize(text, self.kinds, self.hint) if x.kind == "Z"})
        return _with_arguments(tree, self.keys)

    def _check_variable(self, written: set[str]) -> None:
        """The letter that is called the variable must be the one in which the formula is written."""
        for letter in sorted(self.variables):
            if self.kinds.get(letter) == "SYMBOL":
                raise InputError(f"{letter} is named as the variable, and is a parameter")
            if others := (written | self.variables) - {letter}:
                raise InputError(f"{letter} is named as the variable, and the formula is in {min(others)}")


def _with_arguments(tree: Node, keys: Collection[tuple[str, int]]) -> Node:
    """Mathematica's A[x], where the series has no index or the bracket holds the variable."""
    if isinstance(tree, CLOSED):
        return tree
    tree = tree.map(lambda child: _with_arguments(child, keys))
    match tree:
        case Reference(name, (argument,)) if (name, 0) in keys and Z in walk(argument):
            return Apply(Reference(name, ()), argument)
    return tree


def _free_names(tree: Node) -> set[Node]:
    if isinstance(tree, Solution):
        return _free_names(tree.equation) - {Reference(tree.unknown, ())}
    own: set[Node] = {tree} if isinstance(tree, Reference | Symbol) else set()
    return own if isinstance(tree, CLOSED) else own.union(*map(_free_names, tree.children))


def _is_a_system(first: Node, unknown: str, meanings: Mapping[Node, Node]) -> bool:
    """Whether the clauses cannot be put into the first equation one after another."""

    def reached(tree: Node) -> set[Node]:
        names = _free_names(tree)
        for _ in meanings:
            names = names.union(*(_free_names(meanings[x]) for x in names & meanings.keys()))
        return names

    y = Reference(unknown, ())
    beyond = {x: reached(meanings[x]) for x in reached(first) & meanings.keys()}
    is_coupled = any(y in names and isinstance(meanings[x], Solution) for x, names in beyond.items())
    is_circular = any(x in names for x, names in beyond.items())
    return len(beyond) == len(meanings) and (is_coupled or is_circular)


def _system(first: Node, unknown: str, meanings: Mapping[Node, Node]) -> System:
    series = {Reference(unknown, ()): Solution(first, unknown)} | {
        x: meaning for x, meaning in meanings.items() if isinstance(x, Reference)
    }
    changes = dict(meanings)
    for x in series:
        changes[x] = changes[Apply(x, Z)] = Word(x.name)
    equations = []
    for x, right in series.items():
        if isinstance(right, Solution):
            if not isinstance(right.equation, Equation) or right.equation.left not in (x, Apply(x, Z)):
                raise InputError(f"in a system, write the equation for {x.name} as {x.name} = ...")
            right = right.equation.right
        equations.append(Equation(Word(x.name), exchanged(right, changes)))
    note(f"this is read as a system in {', '.join(x.name for x in series)}, and the series is {unknown}.")
    return System(tuple(equations))


def _is_always_applied(tree: Node, name: str) -> bool:
    def is_bare(node: Node) -> bool:
        return isinstance(node, Reference) and node.name == name

    parents = (node for node in walk(tree, closed=CLOSED) if any(map(is_bare, node.children)))
    return not is_bare(tree) and all(
        isinstance(x, Apply | Pair) and not is_bare(x.children[1]) for x in parents
    )


def _solved(tree: Node, unknown: str) -> Node:
    """The right side, if the equation only names it."""
    y = Reference(unknown, ())
    if isinstance(tree, Equation) and tree.left in (y, Apply(y, Z)) and y not in _free_names(tree.right):
        return tree.right
    return Solution(tree, unknown)
