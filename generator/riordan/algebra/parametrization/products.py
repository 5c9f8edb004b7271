"""Guessing a series as a product of powers of given ones. Whoever asks must prove the guess."""

from collections.abc import Sequence

from flint import fmpq, fmpq_mat

from riordan.algebra.parametrization.field import Element, Field
from riordan.formula.bind.powers import at_values
from riordan.formula.core.tree import Node
from riordan.formula.expand.evaluate import laurent, laurent_start
from riordan.series.scalars import Scalar, power_of

# Values for the symbols at which nothing special is likely to happen.
_PRIMES = (3, 7, 13, 23, 37, 53, 71, 89, 107, 131, 151, 173)
_SPARE = 3


def sample_values(names: Sequence[str], round: int = 0) -> dict[str, Scalar]:
    parameters = [name for name in names if not power_of(name)]
    return {
        name: fmpq(_PRIMES[i % len(_PRIMES)] + (i + 2) * round * (round + 1))
        for i, name in enumerate(parameters)
    }


def _logarithm(tree: Node, values: dict[str, Scalar], n: int) -> list[fmpq]:
    """That of the series over its leading term, from z^1 on."""
    tree = at_values(tree, values)
    series = laurent(tree, n + 6)
    return (series.shift(-series.low) / series.lead).apply("log").coefficients(n + 1)[1:]


def as_product(field: Field, series: Node, given: Sequence[Element]) -> Element | None:
    """The series in t, from the factors of the given elements and the field's unknowns."""
    first = laurent_start(series)
    if first.vanishes:
        return None
    factors = dict.fromkeys(p for x in given for p, _ in field.factors(x) if p != field.t)
    factors |= dict.fromkeys(x for x, unknown in field.unknowns.items() if unknown.kind in ("power", "exp"))
    trees, names = [*map(field.tree, factors), series], field.symbol_names
    rows: list[list[fmpq]] = []
    # At one value of k, p^k and p look alike. Three values tell them apart.
    for round in range(3 if names else 1):
        columns = [_logarithm(tree, sample_values(names, round), len(trees) + _SPARE) for tree in trees]
        rows += map(list, zip(*columns))
    reduced, rank = fmpq_mat(rows).rref()
    product = field.lift(first.lead) * field.t**first.low
    for row in reduced.tolist()[:rank]:
        place = next(i for i, entry in enumerate(row) if entry != 0)
        if place == len(factors) or row[-1].q > 2 or abs(row[-1]) > 12:
            return None
        product = product * field.unit_power(list(factors)[place], row[-1])
    return field.normal(product)
