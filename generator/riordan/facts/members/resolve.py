"""From a family's definition and the values of its parameters to a Riordan array."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from riordan import limits
from riordan.arrays import constructions
from riordan.arrays.array import Array
from riordan.catalog.model import Catalog, Family, Link, Values, Written, factor_of, member_key
from riordan.errors import InputError, RiordanError, at
from riordan.facts.members.expressions import Evaluation
from riordan.formula.bind.scope import Scope
from riordan.formula.core.arrays import Instance
from riordan.formula.core.construct import compose, named, neg
from riordan.formula.core.tree import ONE, Node, Root, Starting, Terms, Z, unknown_of
from riordan.formula.expand.evaluate import lazy
from riordan.notes import note
from riordan.series.newton import ManySolutions
from riordan.series.scalars import factorial


@contextmanager
def blame(place: str, family: Family, values: Values) -> Iterator[None]:
    """Name the place and the member in any error raised inside."""
    with at(f"{place}: {member_key(family.id, values)}" if family.id else place):
        yield


def cause_of(error: RiordanError, family: Family, values: Values) -> str:
    """The message without its place, which a page has no use for."""
    return error.message.after(f"{member_key(family.id, values)}: ")


def bound(catalog: Catalog, family: Family, key: str, values: Values) -> Node:
    """One of the defining formulas, closed."""
    tree = family.definition.formulas[key].tree
    if key == "equation":
        return catalog.scope.solution(tree, unknown_of(tree), values, ONE)
    if key == "f" and ("g", 0) in catalog.scope.used([tree]):
        return catalog.scope.bind(tree, values, {"g": named("g", bound(catalog, family, "g", values))})
    if not isinstance(tree, Terms):
        return catalog.scope.bind(tree, values)
    if family.definition.exponential and key != "B":
        return Terms(tuple(term / factorial(n) for n, term in enumerate(tree.coefficients)))
    return tree


def check_parameters(catalog: Catalog, link: Link, values: Values) -> None:
    """For a member in an expression, which no catalog has checked."""
    other = catalog.family(link.family)
    other.member(dict.fromkeys([*link.parameters, *(name for name in other.parameters if name in values)]))


def target_values(catalog: Catalog, link: Link, values: Values) -> Values:
    """The values of the other family's parameters."""
    return {
        name: catalog.scope.constant(link.parameters[name].tree, values)
        if name in link.parameters
        else values[name]
        for name in catalog.family(link.family).parameters
    }


def linked(catalog: Catalog, link: Link, values: Values, depth: int = 0) -> Array:
    """The other family's array, after the link's operation."""
    limits.check("nesting", depth, "the chain of constructions")
    array = array_of(catalog, catalog.family(link.family), target_values(catalog, link, values), depth + 1)
    if link.power:
        array = constructions.power_of_g(array, catalog.scope.constant(link.power.tree, values))
    match link.operation, link.by:
        case "conjugate", Written(h):
            return constructions.pseudo_conjugate(array, catalog.scope.bind(h, values))
        case "aerate", Written(q):
            return constructions.aerate(array, catalog.scope.constant(q, values))
        case "power", Written(p):
            return constructions.power_of_g(array, catalog.scope.constant(p, values))
        case "inverse", _ if array.pseudo_involution:
            return replace(array, g=compose(array.g, neg(Z)), f=neg(compose(array.f, neg(Z))), given_b=None)
        case "inverse", _:
            return array.inverse()
    return array


def array_of(catalog: Catalog, family: Family, values: Values, depth: int = 0) -> Array:
    catalog = catalog.home(family.id)
    definition, exponential = family.definition, family.definition.exponential
    if (expression := definition.expression) is not None:

        def member(instance: Instance) -> Array:
            link = factor_of(instance, expression.place)
            check_parameters(catalog, link, values)
            return linked(catalog, link, values, depth)

        with blame(family.place, family, values):
            array = Evaluation(catalog.scope, values, member, exponential).array(expression.tree)
            if family.id:
                constructions.check_unit(array.g)
            return replace(array, exponential=exponential) if family.id else array
    if definition.link:
        with blame(definition.link.place, family, values):
            return replace(linked(catalog, definition.link, values, depth), exponential=exponential)
    trees = {}
    for key, written in definition.formulas.items():
        with blame(written.place, family, values):
            tree = bound(catalog, family, key, values)
            is_gamma = key in ("gamma", "exp_gamma")
            trees[key] = constructions.solve_gamma(tree, key == "exp_gamma") if is_gamma else tree
            lazy(trees[key]).series(4)
            # The command line shows any Riordan array; a catalog holds pseudo-involutions.
            if key == "g" and family.id:
                constructions.check_unit(tree)
    with blame(written.place, family, values):
        if "f" in trees:
            return Array(trees["g"], trees["f"], exponential)
        if "B" in trees:
            return constructions.from_b(trees["B"], trees.get("g"), exponential)
        return constructions.from_g(trees[key], exponential)


def first_column(catalog: Catalog, family: Family, values: Values) -> Node | None:
    """g, where it is given outright and outside a catalog. Then it needs no companion, nor g(0) = 1."""
    formulas = family.definition.formulas
    if family.id or formulas.keys() not in ({"g"}, {"equation"}):
        return None
    ((key, written),) = formulas.items()
    with blame(written.place, family, values):
        if key == "equation":
            return _some_solution(catalog.scope, written.tree, values)
        return bound(catalog, family, key, values)


def _some_solution(scope: Scope, equation: Node, values: Values) -> Node:
    """One that starts with 1 if there is any. Where branches meet, one is chosen term by term."""
    errors: list[InputError] = []
    for start in (ONE,) if isinstance(equation, Starting) else (ONE, None):
        for stepwise in (False, True):
            g = scope.solution(equation, unknown_of(equation), values, start, stepwise)
            try:
                first = lazy(g).series(4)
            except InputError as error:
                errors.append(error)
                if isinstance(error, ManySolutions) and isinstance(g, Root):
                    continue
                if isinstance(error, ManySolutions):
                    raise
                break
            if start is None:
                note(f"no solution starts with 1, so the one that starts with {first[0]} is taken.")
            return g
    raise errors[0]
