"""The rational solutions of a few equations in a few symbols."""

from collections.abc import Iterator, Sequence
from typing import Any

from flint import fmpq, fmpq_poly

from riordan.series.scalars import Quotient, Scalar


def rational_solutions(values: Sequence[Scalar], names: Sequence[str]) -> Iterator[dict[str, Scalar]]:
    """Isolated points at which all the values are 0, among those that a resultant finds.

    It may miss some, and the caller must check each, since a denominator may vanish there too.
    """
    if any(not isinstance(x, Quotient) and x != 0 for x in values):
        return
    polynomials = [x.num for x in values if isinstance(x, Quotient)]
    if all({*_used(p)} <= {*names} for p in polynomials):
        yield from _solve(polynomials, list(names))


def _used(p: Any) -> list[str]:
    return [name for name, degree in zip(p.context().names(), p.degrees()) if degree > 0]


def _roots(p: Any) -> list[fmpq]:
    """Of a polynomial in which one variable is left."""
    coefficients = {sum(powers): c for powers, c in p.terms()}
    return [
        root for root, _ in fmpq_poly([coefficients.get(i, 0) for i in range(max(coefficients) + 1)]).roots()
    ]


def _at(p: Any, name: str, x: fmpq) -> Any:
    """p at name = x, times a power of the denominator of x."""
    if name not in _used(p):
        return p
    i, terms = p.context().names().index(name), dict[tuple[int, ...], Any]()
    for powers, c in p.terms():
        rest = (*powers[:i], 0, *powers[i + 1 :])
        terms[rest] = terms.get(rest, 0) + c * x.p ** powers[i] * x.q ** (p.degrees()[i] - powers[i])
    return p.context().from_dict(terms)


def _solve(polynomials: list[Any], names: list[str]) -> Iterator[dict[str, Scalar]]:
    polynomials = [p for p in polynomials if p != 0]
    if not names and not polynomials:
        yield {}
    if not polynomials or any(p.is_constant() for p in polynomials):
        return
    single = next((p for p in polynomials if len(_used(p)) == 1), None)
    if single is None:
        first, *others = (p for p in polynomials if p.context() is polynomials[0].context())
        resultants = (first.resultant(p, _used(first)[0]) for p in others)
        single = next((p for p in resultants if p != 0), None)
    if single is None or len(used := _used(single)) != 1:
        return
    for root in _roots(single):
        for rest in _solve([_at(p, used[0], root) for p in polynomials], [x for x in names if x != used[0]]):
            yield {used[0]: root, **rest}
