r"""The letters of an author's formula, which mean nothing until the manuscript says so.

>>> names_in(r"\frac{z \tilde{m}(z)}{1 - T_{3} e^z}")
['z', '\\tilde m', 'T_3']
"""

import re
from collections.abc import Callable, Mapping
from functools import cache
from string import ascii_letters

from riordan.errors import InputError
from riordan.formula.bind.scope import STANDARD
from riordan.formula.core.functions import FUNCTIONS
from riordan.formula.core.tree import Node
from riordan.series.scalars import Scalar, symbols

_GREEK = """alpha beta gamma delta epsilon varepsilon zeta eta theta kappa lambda mu nu xi rho sigma tau phi
    varphi chi psi omega ell Gamma Delta Theta Lambda Phi Psi Omega""".split()
_LETTER = rf"(?:[A-Za-z]|\\(?:{'|'.join(_GREEK)})(?![A-Za-z]))"
_ACCENTS = "tilde|widetilde|hat|widehat|bar|overline|mathcal|cal|mathbb|mathscr|mathfrak"
_SAME_ACCENT = {"widetilde": "tilde", "widehat": "hat", "overline": "bar", "cal": "mathcal"}
NAME = re.compile(
    rf"(?:\\(?P<accent>{_ACCENTS})(?![A-Za-z])\s*(?:\{{\s*(?P<under>{_LETTER})\s*\}}|(?P<bare>{_LETTER}))"
    rf"|(?P<letter>{_LETTER}))"
    r"(?:\s*_\s*(?P<index>\w|\\[A-Za-z]+|\{(?:[^{}]|\{[^{}]*\})*\}))?"
)
_WORDS = "|".join(sorted((name for name in FUNCTIONS if name.islower()), key=len, reverse=True))
_PIECE = re.compile(rf"(?:{_WORDS}|Rev)(?![a-z])|(?P<name>{NAME.pattern})|\\[A-Za-z]+")
_BOUND = re.compile(r"\\(?:sum|prod)\s*_\s*\{\s*([A-Za-z])\s*(?:=|\\ge|>)")
VARIABLES = ("x", "z", "t")


def name_of(found: re.Match[str]) -> str:
    """One spelling for all the ways to type it."""
    name = found["letter"] or found["under"] or found["bare"]
    if accent := found["accent"]:
        name = f"\\{_SAME_ACCENT.get(accent, accent)} {name}"
    index = re.sub(r"[\s{}]", "", found["index"] or "")
    return f"{name}_{index}" if index else name


def renamed(text: str, new_name: Callable[[str], str]) -> str:
    """Euler's number and the indices of sums stay."""
    kept = {"e", *_BOUND.findall(text)}

    def piece(found: re.Match[str]) -> str:
        if found["name"] and name_of(found) not in kept:
            return f" {new_name(name_of(found))} "
        return (
            " rev"
            if found[0] == "Rev"
            else f" {found[0]} "
            if found[0].isalpha() and len(found[0]) > 1
            else found[0]
        )

    return _PIECE.sub(piece, text)


def names_in(text: str) -> list[str]:
    found: dict[str, str] = {}
    renamed(text, lambda name: found.setdefault(name, name))
    return list(found)


def sole_name(text: str) -> tuple[str, str | None] | None:
    """The name and the variable of a text that is just `g` or `g(x)`."""
    found = NAME.match(text := text.strip())
    # SymPy writes g{(x)}.
    argument = found and re.fullmatch(r"\s*(?:\{?\s*\(\s*([a-z])\s*\)\s*\}?)?", text[found.end() :])
    return (name_of(found), argument[1]) if found and argument else None


@cache
def parameters() -> dict[str, Scalar]:
    """Each letter that can stand in a coefficient, as a symbol. One ring holds them all."""
    found = symbols([*ascii_letters, *_GREEK])
    return {name if len(name) == 1 else f"\\{name}": symbol for name, symbol in found.items()}


def parsed(
    text: str,
    variable: str | None,
    values: Mapping[str, Scalar],
    series: Mapping[str, Node],
    unknown: str | None = None,
    products: bool = False,
) -> Node:
    """The closed tree of a formula, or with an `unknown` the solution of an equation.

    With `products`, a bracket after a series is a factor, unless it holds just the variable.
    """
    if re.search(r"\^\s*\{\s*[(\[]\s*\w+\s*[)\]]\s*\}", text):
        raise InputError("an exponent in brackets may mean a derivative or an iterate")
    # Names of our own keep the author's letters from being taken for the standard series.
    ours = {name: f"Q{i}Q" for i, name in enumerate([*values, *series, *filter(None, [unknown])])}

    def our_name(name: str) -> str:
        if name != variable and name not in ours:
            raise InputError(f"{name} has no meaning here")
        return ours.get(name, "z")

    written = renamed(" ".join(text.split()), our_name)
    series_names = [ours[name] for name in ours if name not in values]
    for name in series_names:
        written = re.sub(rf"({name}\s*(?:'+|\^\s*(?:\d|\{{\s*\d+\s*\}}))?)\s*\(\s*z\s*\)", r"{\1}", written)
        if products:
            written = re.sub(rf"{name}\s*\(", f"{name}*(", written)
    tree = STANDARD.parse(written, [ours[name] for name in values], series_names)
    numbers = {ours[name]: value for name, value in values.items()}
    known = {ours[name]: value for name, value in series.items()}
    if unknown is None:
        return STANDARD.bind(tree, numbers, known)
    return STANDARD.solution(tree, ours[unknown], numbers, None, series=known)
