"""Formulas and numbers in each notation."""

import json
from collections.abc import Callable, Iterable, Sequence
from typing import Any

from riordan.article.document import Formula, Pair
from riordan.formula.core.tree import Equation, Node, Number
from riordan.formula.export import cas
from riordan.formula.write.latex import integer_latex, latex
from riordan.formula.write.printer import explicit, number_text, text
from riordan.render.lettering import Lettering
from riordan.series.scalars import Quotient, Scalar, decimal

_LATEX_RELATIONS = {"=": "=", "~": r"\sim", "≈": r"\approx", "≠": r"\ne", "<": "<", "is": r"\text{ is }"}
_ASCII_RELATIONS = {"≈": "~", "≠": "!="}
_GREEK = {"gamma": "γ", "delta": "δ", "epsilon": "ε", "eta": "η", "sigma": "σ"}
# The unknown of a defining equation.
_UNKNOWN = "g"
_SHORT_IN_THE_LINE = 24


def _sides(formula: Formula) -> list[Node]:
    return [formula.tree] if formula.left is None else [formula.left, formula.tree]


def formula_text(formula: Formula) -> str:
    sides = [text(side, _UNKNOWN, parameters=formula.parameters) for side in _sides(formula)]
    name, bracket, rest = sides[0].partition("(")
    if formula.left is not None and name in _GREEK and name not in formula.parameters:
        sides[0] = _GREEK[name] + bracket + rest
    return f" {formula.relation} ".join(sides)


def formula_explicit(formula: Formula) -> str:
    """For programs: in ASCII, with every product written."""
    sides = (explicit(side, _UNKNOWN, parameters=formula.parameters) for side in _sides(formula))
    return f" {_ASCII_RELATIONS.get(formula.relation, formula.relation)} ".join(sides)


def formula_latex(formula: Formula, narrow: bool = False) -> str:
    sides = (latex(side, _UNKNOWN, narrow, parameters=formula.parameters) for side in _sides(formula))
    return f" {_LATEX_RELATIONS[formula.relation]} ".join(sides)


def inline_latex(formula: Formula) -> str:
    """Within a sentence, a short fraction has a slash."""
    is_short = len(formula_text(formula)) <= _SHORT_IN_THE_LINE
    sides = (latex(side, _UNKNOWN, parameters=formula.parameters, flat=is_short) for side in _sides(formula))
    return f" {_LATEX_RELATIONS[formula.relation]} ".join(sides)


def right_latex(formula: Formula) -> str:
    return latex(formula.tree, _UNKNOWN, parameters=formula.parameters)


def is_number(formula: Formula) -> bool:
    return (
        formula.left is None
        and isinstance(formula.tree, Number)
        and not isinstance(formula.tree.value, Quotient)
    )


def any_symbols(numbers: Iterable[Scalar]) -> bool:
    return any(isinstance(number, Quotient) for number in numbers)


def _programs(formula: Formula) -> dict[str, object]:
    """By system; and under `cut`, the order of each that gives a truncated series."""
    found: dict[str, cas.Program] = {}
    for tree in (formula.runnable or (formula.tree,)) if formula.relation in ("=", "~") else ():
        found = cas.programs(tree) | found
    cut = {system: x.order for system, x in found.items() if x.order}
    return {system: x.text for system, x in found.items()} | ({"cut": cut} if cut else {})


def _copied(formula: Formula) -> Formula:
    """A series or an estimate is copied as a value, and anything else as the whole equation."""
    if formula.left is None or formula.runnable or formula.relation != "=":
        return Formula(formula.tree, parameters=formula.parameters)
    return Formula(Equation(formula.left, formula.tree), parameters=formula.parameters)


def copy_forms(formula: Formula, letters: Lettering) -> str:
    """What the copy button of a formula offers, as JSON."""
    copied = _copied(formula)
    shown = letters.writing(formula_latex)(copied)
    forms = {"latex": shown.replace(r"\allowbreak ", ""), "text": formula_explicit(copied)}
    return json.dumps(forms | _programs(formula), separators=(",", ":"))


def number_latex(number: Scalar, stacked: bool = True) -> str:
    if isinstance(number, Quotient):
        return latex(Number(number))
    written = decimal(number)
    if len(written) <= 30 and "/" not in written:
        return written
    sign = "-" if number < 0 else ""
    top, _, bottom = written.removeprefix("-").partition("/")
    if bottom and stacked and len(written) < 40:
        return rf"{sign}\frac{{{top}}}{{{bottom}}}"
    return sign + "/".join(map(integer_latex, filter(None, (top, bottom))))


def entry_latex(number: Scalar) -> str:
    """For a matrix, where no line can break."""
    return number_latex(number).replace(r"\allowbreak ", "")


def terms_latex(numbers: Sequence[Scalar]) -> list[str]:
    """For running text: if one fraction is too long to be stacked, none is."""
    written = [number_latex(number) for number in numbers]
    if any("/" in number for number in written):
        return [number_latex(number, stacked=False) for number in numbers]
    return written


def first_terms(numbers: Sequence[Scalar], characters: int) -> Sequence[Scalar]:
    """As many terms as fit, and at least three."""
    used = 0
    for count, number in enumerate(numbers):
        used += len(number_text(number)) + 2
        if used > characters and count >= 3:
            return numbers[:count]
    return numbers


def latex_filters(letters: Lettering) -> dict[str, Callable[..., Any]]:
    """What the templates of LaTeX and of the site share."""
    return {
        "formula": letters.writing(formula_latex),
        "inline": letters.writing(inline_latex),
        "right": letters.writing(right_latex),
        "lettered": letters.math,
        "pair": lambda pair: pair_latex(pair, letters),
        "entry": lambda number: letters.math(entry_latex(number)),
        "terms": lambda numbers: list(map(letters.math, terms_latex(numbers))),
        "first_terms": first_terms,
    }


def pair_latex(pair: Pair, letters: Lettering) -> str:
    left, right = "[]" if pair.exponential else "()"
    inside = r",\ ".join(map(letters.writing(formula_latex), (pair.g, pair.f)))
    is_tall = any(command in inside for command in (r"\frac", r"\big", r"\sqrt", "("))
    return rf"\left{left}{inside}\right{right}" if is_tall else f"{left}{inside}{right}"
