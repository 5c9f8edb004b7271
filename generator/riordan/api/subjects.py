"""An array that Python has made, as a member of a catalog: what a record, a theorem and a picture need."""

from collections.abc import Mapping
from functools import cache
from pathlib import Path

from riordan.api.sources import OfFunction
from riordan.catalog.model import Catalog, Definition, Family, Member, Statements, Values, Written
from riordan.formula.bind.scope import STANDARD
from riordan.formula.core.tree import Node, Terms
from riordan.formula.expand.evaluate import lazy
from riordan.messages import Field
from riordan.notes import collected
from riordan.question.subject import Subject
from riordan.series.scalars import factorial

_OF_A_FUNCTION = 64


@cache
def _stored(tree: Node) -> Node:
    """A record is cached under its definition, and a function of Python has no lasting name."""
    if isinstance(tree, OfFunction):
        return Terms(tuple(lazy(tree).series(_OF_A_FUNCTION).coefficients()))
    return tree.map(_stored)


def defined(formulas: Mapping[Field, str | Node], values: Values, exponential: bool) -> Subject:
    """Text has been read before, and its notes were given then."""

    def written(field: Field, source: str | Node) -> Written:
        with collected():
            known = ["g"] if field is Field.F else []
            tree = (
                STANDARD.parse_series(source, values, known) if isinstance(source, str) else _stored(source)
            )
        if isinstance(tree, Terms) and exponential and field is not Field.B:
            # A list in Python has plain coefficients, and one in a definition has n! times them.
            tree = Terms(tuple(c * factorial(n) for n, c in enumerate(tree.coefficients)))
        return Written(tree, field)

    definition = Definition({x.key: written(x, source) for x, source in formulas.items()}, None, exponential)
    _stored.cache_clear()
    family = Family("", definition, next(iter(formulas)), tuple(values))
    return Subject(Catalog(Path(), STANDARD, {"": family}), Member("", values, Statements()))
