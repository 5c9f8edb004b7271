"""What to try in place of a formula that was refused.

A hint that is followed must not give another series in silence. So a hint that names a series says
what that series is, and a product is offered only where one may have been meant.
"""

import re
from collections.abc import Collection, Mapping

from riordan.errors import nearest_word
from riordan.formula.core.standard import STANDARD_SERIES, Key
from riordan.formula.core.tree import Add, Div, Mul, Neg, Node, Pow, Z
from riordan.formula.write.printer import text
from riordan.messages import Phrase

_POLYNOMIALS = {
    "p": "the polynomial of the paper's equation (35)",
    "P": "the polynomial of the paper's equation (46)",
    "U": "Chebyshev's polynomial of the second kind",
}
_INVERSES = {
    **dict.fromkeys(("rev", "serreverse", "Series_Reversion"), "the compositional inverse"),
    "hat": "the pseudo-inverse",
}
# These are spelt right, and the nearest name that we know is another function.
_OTHER_FUNCTIONS = re.compile(r"(a|ar|arc)(cos|cot|sec|csc)h?|sinc|cbrt|erfc?|lg|(log|exp)[0-9]+", re.I)


def meaning(key: Key, own: Collection[Key] = ()) -> str:
    """What a series is: a standard one by its definition and by what it counts."""
    name, count = key
    if name in _POLYNOMIALS and count == 1 and key not in own:
        return _POLYNOMIALS[name]
    if key in own or key not in STANDARD_SERIES:
        return "a series that the catalog defines"
    indices, source, about = STANDARD_SERIES[key]
    if indices:
        name = f"{name}[{','.join(indices)}]"
    if "=" not in source:
        source = f"{name} = {source}"
    elif indices:
        source = f"{name} with {source}"
    return f"the standard series {source} ({about})"


def _example(key: Key) -> str:
    name, count = key
    return f"{name}[{', '.join('234'[:count])}]" if count else name


def _undeclared_letter(word: str, known: Collection[str]) -> str | None:
    """The k of `k`, `kx` or `kzC`: the one letter in a short product that has no meaning."""
    unknown = {letter for letter in word if letter not in known}
    is_product = len(word) <= 2 or (len(word) <= 4 and ("z" in word or word.endswith("x")))
    if not word.isalpha() or not is_product or len(unknown) != 1:
        return None
    # These stand for the parts of an array, and cannot be declared.
    return None if unknown <= {"g", "f", "y", "B"} else unknown.pop()


def _by_what_it_counts(word: str) -> str | None:
    """C for Catalan."""
    for (name, _), (_, _, about) in STANDARD_SERIES.items():
        if f"{word} numbers".lower() == about.lower():
            return name
    return None


def for_unknown_name(word: str, known: Mapping[str, str], keys: Collection[Key], own: Collection[Key]) -> str:
    """`known` has the kind of each name, `keys` the series of the scope, and `own` those of the catalog."""
    if word == "g":
        return "; γ is written in z, as 1+z for g = 1 + z(1+g), and an equation in g goes under 'equation'"
    if _OTHER_FUNCTIONS.fullmatch(word):
        return ""
    letter = _undeclared_letter(word, known)
    declare = Phrase.DECLARE.of(letter) if letter else ""
    # The nearest name to a product such as kx is one of its factors.
    spellings = [name for name in known if len(name) > 1 or len(word) == 1]
    name = _by_what_it_counts(word) or nearest_word(word, spellings, 0.65)
    if name is None or name not in known or name == "e":
        return declare
    # kzC is more likely a product than a slip, unless only the order or the case of its letters is wrong.
    if letter and sorted(name.lower()) != sorted(word.lower()):
        return declare
    if name in _INVERSES:
        return declare + f"; did you mean '{name}', {_INVERSES[name]}?"
    series = sorted(key for key in keys if key[0] == name)
    if series and known[name] != "SYMBOL":
        return declare + f"; did you mean '{_example(series[0])}', {meaning(series[0], own)}?"
    return declare + f"; did you mean '{name}'?"


def for_wrong_indices(written: Key, keys: Collection[Key], own: Collection[Key]) -> str:
    """The series that have this name. Without an index, it may be no series at all."""
    name, count = written
    series = sorted(key for key in keys if key[0] == name)
    usage = " or ".join(f"{_example(key)} for {meaning(key, own)}" for key in series)
    if count:
        return f"; write it as in {usage}"
    return f"; write it as in {usage}" + Phrase.DECLARE.of(name) + "; the variable is z or x"


def _is_multiple_of_z(term: Node) -> bool:
    match term:
        case Neg(part) | Div(part, _) | Pow(part, _):
            return _is_multiple_of_z(part)
        case Mul(factors):
            return any(map(_is_multiple_of_z, factors))
    return term is Z


def for_product(outer: Node, inner: Node, unknown: str) -> str:
    """For outer(inner). A factor needs brackets only if it is a sum, and z + z^2 looks like an argument."""
    if not isinstance(inner, Add) or all(map(_is_multiple_of_z, inner.terms)):
        return ""
    product = f"{text(outer, unknown)}*({text(inner, unknown)})"
    return f"; the product is a different thing from the composition: if you mean it, write {product}"
