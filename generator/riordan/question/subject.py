"""From a question to what it is about: a member of a catalog."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from riordan.arrays.array import Array
from riordan.catalog.definitions import check_keys, defining_formula, read_array
from riordan.catalog.loading import load, locate
from riordan.catalog.model import Catalog, Definition, Family, Member, Statements, Written
from riordan.catalog.notation import check_distinct, pairs_in, read_letters
from riordan.errors import InputError, about, at
from riordan.facts.members.resolve import array_of
from riordan.formula.bind.scope import STANDARD, Scope
from riordan.formula.core.arrays import Pair
from riordan.messages import Field, Phrase
from riordan.notes import note, repeat
from riordan.oeis.numbers import is_a_number
from riordan.question.asking import DEFINING, Question
from riordan.question.letters import notes_on_branches, notes_on_names
from riordan.question.naming import formula_under


class Subject(NamedTuple):
    """An array that formulas define is the one member of the catalog's family with the empty id."""

    catalog: Catalog
    member: Member

    @property
    def family(self) -> Family:
        return self.catalog.families[self.member.family]

    def array(self) -> Array:
        return array_of(self.catalog, self.family, self.member.values)


def subject_of(question: Question, in_general: bool = False) -> Subject:
    """With `in_general`, a family without values means the whole family."""
    catalog, member = _subject(question, in_general)
    return Subject(with_notation(catalog, question.notation, member.values), member)


def with_notation(catalog: Catalog, settings: Sequence[str], parameters: Iterable[str] = ()) -> Catalog:
    """The letters that a question asks for go before the catalog's."""
    if not settings:
        return catalog
    with at(Field.NOTATION):
        letters = read_letters(pairs_in(settings), {*catalog.names, *parameters})
        return replace(catalog, notation=check_distinct(catalog.notation | letters))


def _subject(question: Question, in_general: bool) -> Subject:
    if question.family is not None:
        return _of_a_family(question, question.family, in_general)
    if not question.formulas:
        raise InputError(Phrase.DEFINE.of())
    check_keys((field.key for field in question.formulas), {field.key: field for field in DEFINING})
    return _of_an_expression(question) if Field.ARRAY in question.formulas else _of_formulas(question)


def _catalog(question: Question, with_atlas: bool = False) -> Catalog:
    source = question.catalog
    return source if isinstance(source, Catalog) else load(locate(source), with_atlas)


def _alone(catalog: Catalog, family: Family, question: Question) -> Subject:
    families = {**catalog.families, "": family}
    return Subject(replace(catalog, families=families), Member("", question.values, Statements()))


def _of_a_family(question: Question, id: str, in_general: bool) -> Subject:
    if question.formulas or question.exponential:
        raise InputError(
            f"'{id}' names a family, which has its own definition and kind; does a formula lack quotes?"
        )
    catalog = _catalog(question)
    if id not in catalog.families:
        catalog = _catalog(question, with_atlas=True)
    with about(Field.FAMILY):
        family = catalog.family(id)
    catalog = replace(catalog.home(id), notation=catalog.notation)
    with about(Field.VALUES):
        is_whole = in_general and not question.values
        return Subject(catalog, family.general if is_whole else family.member(question.values))


def _of_formulas(question: Question) -> Subject:
    catalog = _catalog(question) if question.catalog else Catalog(Path(), STANDARD, {})
    formulas = _parsed(question, catalog.scope)
    if "equation" in formulas and not question.has_symbols:
        repeat(notes_on_branches(formulas["equation"].tree, catalog.scope, question.values))
    definition = Definition(formulas, None, question.exponential or "exp_gamma" in formulas)
    family = Family("", definition, next(iter(question.formulas)), tuple(question.values))
    return _alone(catalog, family, question)


def _parsed(question: Question, scope: Scope) -> dict[str, Written]:
    """The formulas. Their doubtful names are noted now, before anything is computed."""
    formulas: dict[str, Written] = {}
    try:
        for field, text in question.formulas.items():
            text = formula_under(field, text)
            if field in (Field.G, Field.F, Field.B) and is_a_number(text) and len(text) > 3:
                text = _from_oeis(field, text)
            formulas[field.key] = defining_formula(
                field.key, text, field, scope, tuple(question.values), question.exponential
            )
    finally:
        # A mistake in one formula does not hold back the notes on the other.
        trees = {key: formula.tree for key, formula in formulas.items()}
        repeat(notes_on_names(question.formulas.values(), trees, scope, question.values))
    return formulas


def _from_oeis(field: Field, number: str) -> str:
    from riordan.oeis.store import Copy

    with at(field):
        entry = Copy.require().entry(number)
        if entry is None or not entry.terms:
            raise InputError(f"{number} was not found in the local copy of the OEIS")
    if field is Field.F and entry.terms[0] != "0":
        note(f"{entry.id} is taken as the terms of f from z^1 on.")
        return f"0{entry.data}"
    note(f"{entry.id} is taken as the terms of {field.key} from z^0 on; the copy has no offsets.")
    return entry.data


def _of_an_expression(question: Question) -> Subject:
    """A pair is shown as if its g and f had been given apart."""
    catalog, place, parameters = _catalog(question), Field.ARRAY, tuple(question.values)
    text = question.formulas[place]
    with at(place):
        try:
            expression = read_array(text, catalog.scope, parameters, catalog.ids, place)
        except InputError:
            catalog = _catalog(question, with_atlas=True)
            expression = read_array(text, catalog.scope, parameters, catalog.ids, place)
    if isinstance(tree := expression.tree, Pair):
        repeat(notes_on_names([text], {"g": tree.g, "f": tree.f}, catalog.scope, parameters))
    family = Family("", Definition({}, None, question.exponential, expression), place, parameters)
    array = array_of(catalog, family, question.values)
    if isinstance(tree, Pair):
        pair = {"g": Written(array.g, place), "f": Written(array.f, place)}
        definition = Definition(pair, None, array.exponential)
    else:
        definition = replace(family.definition, exponential=array.exponential)
    return _alone(catalog, replace(family, definition=definition), question)
