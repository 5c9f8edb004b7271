"""A formula for the terms, a(n) = ..., which must never pass for an equation in a series of n."""

import re
from collections.abc import Callable, Mapping

from riordan.errors import InputError
from riordan.formula.core.readings import term_formula
from riordan.formula.core.tree import SERIES, Apply, Call, Node, Reference, Solution, Z, walk
from riordan.formula.read.lexer import two_ways
from riordan.notes import note

_TERM_FORMULA = (
    r"(?s)\s*(?P<name>[A-Za-z][0-9]*)\s*(?:[(\[]\s*n\s*[)\]]|_\s*(?:n|\{\s*n\s*\}))\s*(?::=|==?)"
    r"(?P<value>.*?)(?:(?:,|\sfor)(?:\s+for)?\s*n\s*(?:>=|≥|\\geq?)\s*0\s*\.?\s*)?"
)
# As in a recurrence: a(n+1), a(2n).
_TERM = r"(?<![A-Za-z])([A-Za-z])[(\[]\s*[0-9]*\*?n\b"


def _is_of_series(node: Node) -> bool:
    if isinstance(node, Call):
        return node.function in ("derivative", "integral", "O")
    return node is Z or isinstance(node, (Reference, Apply, Solution, *SERIES))


def read_term_formula(text: str, kinds: Mapping[str, str], in_n: Callable[[str], Node]) -> Node | None:
    """The series of one formula a(n) = ... for all n from 0 on, if the text is that. `in_n` reads it."""
    if not (found := "=" in text and re.fullmatch(_TERM_FORMULA, text)):
        return None
    name, written = found["name"], found["value"]
    if declared := [x for x in (name, "n") if kinds.get(x) == "SYMBOL"]:
        raise InputError(f"in {name}(n) = ..., {declared[0]} cannot be a parameter too")
    has_more = rf"(?<![A-Za-z\\]){name}\s*(?:[(\[][^,()\[\]]*[()\]]|_)|(?<![A-Za-z{{])n\s*(?:[<>≥≤]|\\[gl]e)"
    if re.search(has_more, written):
        return None
    check_no_floor_brackets(written)
    value = in_n(written)
    check_of_numbers(value, name)
    note(f"{name}(n) is taken for the term of index n, from n = 0 on.")
    return term_formula(value, "n")


def check_no_floor_brackets(written: str) -> None:
    if floor := re.search(r"(?<![A-Za-z])\[([^\[\]]*/[^\[\]]*)\]", written):
        raise two_ways(written, floor.start(), f"floor({floor[1]})", f"({floor[1]})")


def check_of_numbers(formula: Node, name: str) -> None:
    if any(map(_is_of_series, walk(formula))):
        raise InputError(
            f"a formula for {name}(n) takes numbers such as binomial(2n, n), catalan(n) or fibonacci(n), "
            "and no series or variable"
        )


def _term_or_series(name: str, letter: str) -> InputError:
    return InputError(
        f"{name}({letter}) reads two ways, as a term or as a series in {letter}; for the terms write "
        "the whole text as a(n) = a formula or a recurrence in n, and for the series write x"
    )


def check_no_recurrence(equation: str) -> None:
    """For an equation in which n has no meaning yet."""
    has_a_variable = re.search(r"(?<![Ee])x|z|[{,]\s*n\s*=", equation)
    if (term := re.search(_TERM, equation)) and not has_a_variable:
        raise _term_or_series(term[1], "n")


def check_no_index(equation: Node, letter: str, unknown: str) -> None:
    """For an equation in which the letter is to be taken for the variable."""
    is_an_index = letter == "n" or (letter in "ijk" and unknown.islower())
    if is_an_index and any(
        isinstance(x, Apply) and x.outer is Reference(unknown, ()) for x in walk(equation)
    ):
        raise _term_or_series(unknown, letter)
