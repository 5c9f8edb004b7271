"""From the arguments that say WHAT to a member of a catalog."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from riordan.catalog import selection
from riordan.catalog.definitions import check_keys, check_parameter, defining_formula
from riordan.catalog.loading import load, locate
from riordan.catalog.model import Catalog, Definition, Family, Member, Pair, Statements, Values, Written
from riordan.cli.notes import notes_on_branches, notes_on_names
from riordan.errors import InputError, at
from riordan.formula.bind.scope import STANDARD, Scope
from riordan.oeis.numbers import is_a_number
from riordan.progress import Progress
from riordan.series.scalars import symbols

_FLAGS = {
    "gamma": "--gamma",
    "exp_gamma": "--exp-gamma",
    "g": "--g",
    "f": "--f",
    "equation": "--equation",
    "B": "--b",
    "array": "--array",
}


def _from_oeis(key: str, number: str) -> str:
    from riordan.oeis.store import Copy

    with at(_FLAGS[key]):
        entry = Copy.require().entry(number)
        if entry is None or not entry.terms:
            raise InputError(f"{number} was not found in the local copy of the OEIS")
    if key == "f" and entry.terms[0] != "0":
        Progress().say(f"note: {entry.id} is taken as the terms of f from z^1 on.")
        return f"0{entry.data}"
    Progress().say(f"note: {entry.id} is taken as the terms of {key} from z^0 on; the copy has no offsets.")
    return entry.data


def _formulas(given: Mapping[str, str], scope: Scope, parameters: tuple[str, ...]) -> dict[str, Written]:
    """The parsed formulas. Their doubtful names are noted now, before anything is computed."""
    formulas: dict[str, Written] = {}
    try:
        for key, text in given.items():
            if key in ("g", "f", "B") and is_a_number(text) and len(text) > 3:
                text = _from_oeis(key, text)
            formulas[key] = defining_formula(key, text, _FLAGS[key], scope, parameters)
    finally:
        # A mistake in one formula does not hold back the notes on the other.
        trees = {key: formula.tree for key, formula in formulas.items()}
        for note in notes_on_names(given, trees, scope, parameters):
            Progress().say(f"note: {note}")
    return formulas


def _loaded(source: Path | Catalog | None) -> Catalog:
    return source if isinstance(source, Catalog) else load(locate(source))


def _of_an_expression(
    text: str, path: Path | Catalog | None, values: Values, exponential: bool
) -> tuple[Catalog, Member]:
    """A pair is shown as if --g and --f had given it."""
    from riordan.catalog.expressions import read_array
    from riordan.facts.members.resolve import array_of

    catalog, flag = _loaded(path), _FLAGS["array"]
    with at(flag):
        expression = read_array(text, catalog.scope, tuple(values), catalog.families, flag)
    family = Family("", Definition({}, None, exponential, expression), flag, tuple(values))
    array = array_of(catalog, family, values)
    if isinstance(expression, Pair):
        definition = Definition(
            {"g": Written(array.g, flag), "f": Written(array.f, flag)}, None, array.exponential
        )
    else:
        definition = replace(family.definition, exponential=array.exponential)
    families = {**catalog.families, "": replace(family, definition=definition)}
    return replace(catalog, families=families), Member("", values, Statements())


def subject(
    words: list[str] | None,
    path: Path | Catalog | None,
    texts: tuple[str | None, ...],
    exponential: bool,
    symbolic: str,
    in_general: bool = False,
) -> tuple[Catalog, Member]:
    """`texts` are the values of the defining options, in the order of `_FLAGS`.

    With `in_general`, a family without values means the whole family.
    """
    given: Mapping[str, str] = {key: text for key, text in zip(_FLAGS, texts) if text is not None}
    parts = selection.words_of(words or [])
    id = parts.pop(0) if parts and "=" not in parts[0] else None
    values = selection.assignments(parts)
    with at("--symbols"):
        names = [check_parameter(name) for name in dict.fromkeys(selection.words_of([symbolic]))]
        if both := values.keys() & names:
            raise InputError(f"{both.pop()} has a value, so it cannot stay a symbol")
    if names:
        values |= symbols(names)
    if id is not None:
        if given or exponential:
            raise InputError(
                f"'{id}' names a family, which has its own definition and kind; does a formula lack quotes?"
            )
        catalog = _loaded(path)
        family = catalog.family(id)
        return catalog, family.general if in_general and not values else family.member(values)
    if not given:
        raise InputError(
            "name a family (`riordan list` shows them), "
            "or give --gamma, --exp-gamma, --g, --equation, --b or --array"
        )
    check_keys(given, _FLAGS)
    parameters = tuple(map(check_parameter, values))
    if "array" in given:
        return _of_an_expression(given["array"], path, values, exponential)
    catalog = _loaded(path) if path else Catalog(Path(), STANDARD, {})
    formulas = _formulas(given, catalog.scope, parameters)
    if "equation" in formulas and not names:
        for said in notes_on_branches(formulas["equation"].tree, catalog.scope, values):
            Progress().say(f"note: {said}")
    definition = Definition(formulas, None, exponential or "exp_gamma" in given)
    family = Family("", definition, _FLAGS[next(iter(given))], parameters)
    return replace(catalog, families={**catalog.families, "": family}), Member("", values, Statements())
