"""Several equations X = F(X, Y, ...) in as many series."""

from collections.abc import Callable, Mapping, Sequence

from flint import fmpq

from riordan import limits
from riordan.errors import InputError
from riordan.formula.core.construct import div, replace, sub
from riordan.formula.core.linear import linear_in
from riordan.formula.core.tree import (
    ONE,
    SERIES,
    UNKNOWN,
    ZERO,
    Add,
    Div,
    Mul,
    Neg,
    Node,
    Pow,
    Terms,
    exchanged,
    walk,
)
from riordan.formula.expand.evaluate import laurent
from riordan.notes import note
from riordan.series.lazy import Lazy
from riordan.series.scalars import Scalar
from riordan.series.truncated import Indeterminate, Series

# The right side for each unknown.
Sides = Mapping[Node, Node]
Known = dict[Node, list[Scalar]]
_SPARE_TERMS = 8


def _improved(sides: Sides, known: Known, bind: Callable[[Node], Node]) -> bool:
    """One round of iteration. A series carries how far it is known, so each new term is forced."""
    has_grown = False
    for unknown, right in sides.items():
        # One that runs ahead for ever must not hide that another is stuck.
        if len(known[unknown]) > min(map(len, known.values())) + 4 * _SPARE_TERMS:
            continue
        old, tree = known[unknown], exchanged(right, {x: Terms(tuple(terms)) for x, terms in known.items()})
        try:
            found = laurent(bind(tree), len(old) + _SPARE_TERMS)
        except Indeterminate:
            continue
        shared = min(found.prec, len(old))
        if found.low < min(found.prec, 0) or found.coefficients(shared) != old[: max(shared, 0)]:
            raise InputError("iteration finds no power series that solve this system")
        if found.prec > len(old):
            known[unknown], has_grown = found.coefficients(min(found.prec, len(old) + _SPARE_TERMS)), True
    return has_grown


def iterated(sides: Sides, bind: Callable[[Node], Node]) -> Lazy:
    """The first unknown. Constant terms that the equations leave open are taken as 0, with a note."""
    known: Known = {unknown: [] for unknown in sides}

    def expand(n: int) -> Series:
        limits.check("stepwise-terms", n, "the number of terms of a system that is solved term by term")
        while len(least := min(known.values(), key=len)) < n:
            if _improved(sides, known, bind):
                continue
            name = next(x.fields[0] for x in known if known[x] is least)
            if least:
                raise InputError(
                    f"iteration of the system does not determine the coefficient of z^{len(least)} in {name}"
                )
            note(f"the system is solved with {name}(0) = 0.")
            least.append(fmpq(0))
        return Series.of(next(iter(known.values())))

    return Lazy(expand)


def eliminated(sides: Sides, bind: Callable[[Node], Node]) -> Node | None:
    """F with X = F(X) for the first unknown, if each other one can be had from an equation linear in it."""
    unknowns: Sequence[Node] = list(sides)
    rights = dict(sides)
    for node in walk(Add(tuple(rights.values())), closed=SERIES):
        if not isinstance(node, Add | Neg | Mul | Div | Pow) and any(
            x in sides for c in node.children for x in walk(c)
        ):
            return None
    while len(rights) > 1:
        linear = ((x, parts) for x in list(rights)[1:] if (parts := linear_in(rights[x], [x])))
        if not (found := next(linear, None)) or max(x.size for x in rights.values()) > limits.limit(
            "sum-length"
        ):
            return None
        x, parts = found
        value = div(parts.get(ONE, ZERO), sub(1, parts.get(x, ZERO)))
        rights = {y: replace(right, {x: value}) for y, right in rights.items() if y is not x}
    return bind(exchanged(rights[unknowns[0]], {unknowns[0]: UNKNOWN}))
