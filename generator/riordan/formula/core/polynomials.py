"""Polynomials and rational functions as trees: ascending in z, and factored where that is shorter."""

from flint import fmpz_mpoly

from riordan.formula.core.construct import add, div, mul, number, power
from riordan.formula.core.tree import Node, Symbol, Z
from riordan.series.factoring import irreducible_factors
from riordan.series.scalars import Scalar, symbols


def coefficients_in(p: fmpz_mpoly, name: str) -> dict[int, fmpz_mpoly]:
    """The nonzero coefficients of p as a polynomial in one variable, by ascending degree."""
    ring = p.context()
    i = ring.variable_to_index(name)
    parts: dict[int, dict[tuple[int, ...], Scalar]] = {}
    for monomial, c in p.terms():
        parts.setdefault(int(monomial[i]), {})[(*monomial[:i], 0, *monomial[i + 1 :])] = c
    return {degree: ring.from_dict(parts[degree]) for degree in sorted(parts)}


def degree_in(p: fmpz_mpoly, name: str) -> int:
    names = p.context().names()
    return int(p.degrees()[names.index(name)]) if name in names else 0


def _leads_negative(p: fmpz_mpoly) -> bool:
    if degree_in(p, "z") > 0:
        p = next(iter(coefficients_in(p, "z").values()))
    return bool(max(p.terms(), key=lambda term: sum(term[0]))[1] < 0)


def expanded(p: fmpz_mpoly, x: Node = Z) -> Node:
    """p by descending powers of y, then ascending powers of z, which is written as x."""
    if p.is_constant():
        return number(p.leading_coefficient() if p != 0 else 0)
    if degree_in(p, "y") > 0:
        parts = reversed(coefficients_in(p, "y").items())
        return add(*(mul(shortest(c, x), power(Symbol("y"), n)) if n else expanded(c, x) for n, c in parts))
    if (degree := degree_in(p, "z")) == sum(p.degrees()):
        # The common case of numbers for coefficients needs no polynomial for each.
        i = p.context().variable_to_index("z")
        return add(*(mul(c, power(x, int(monomial[i]))) for monomial, c in reversed(list(p.terms()))))
    if degree > 0:
        return add(*(mul(shortest(c), power(x, n)) for n, c in coefficients_in(p, "z").items()))
    values = symbols([name for name in p.context().names() if name not in ("y", "z") and name[0] != "_"])
    names = [Symbol(name, values.get(name)) for name in p.context().names()]
    # As people write them: 2k - 1, n + k + 1 and 1 - k.
    terms = sorted(p.terms(), key=lambda term: -sum(term[0]))
    terms.insert(0, terms.pop(next((i for i, (_, c) in enumerate(terms) if c > 0), 0)))
    return add(*(mul(c, *(power(s, e) for s, e in zip(names, monomial) if e)) for monomial, c in terms))


def _is_read_in_factors(p: fmpz_mpoly) -> bool:
    """The factors of a term of a family tell where it vanishes, even if they take more room."""
    return p.total_degree() > 1 and degree_in(p, "z") == degree_in(p, "y") == 0


def shortest(p: fmpz_mpoly, x: Node = Z) -> Node:
    """p with its sign, content and powers of variables in front, and the rest factored if that is shorter."""
    if p.is_constant() or len(p) == 1:
        return expanded(p, x)
    front = p.term_content()
    front *= -1 if _leads_negative(p / front) else 1
    rest = p / front
    unit, factors = irreducible_factors(rest)
    parts = []
    for factor, n in sorted(factors, key=lambda pair: (pair[0].total_degree(), len(pair[0]))):
        flip = -1 if _leads_negative(factor) else 1
        unit *= flip**n
        parts.append(power(expanded(factor * flip, x), n))
    forms = [mul(unit, *parts), expanded(rest, x)]
    if _is_read_in_factors(p):
        return mul(expanded(front, x), forms[0])
    return mul(expanded(front, x), min(forms, key=lambda form: form.size))


def ratio(top: fmpz_mpoly, bottom: fmpz_mpoly, x: Node = Z) -> Node:
    """top/bottom in lowest terms."""
    common = top.gcd(bottom) * (-1 if _leads_negative(bottom) else 1)
    top, bottom = top / common, bottom / common
    if bottom == 1 and not _is_read_in_factors(top):
        forms = [shortest(top, x), expanded(top, x)]
        # Of two as short, a coefficient is 1 - k and not -(k - 1).
        return min(forms if degree_in(top, "z") > 0 else reversed(forms), key=lambda form: form.size)
    if degree_in(top, "z") == 0 and top.total_degree() == 1 and bottom.is_constant():
        return div(expanded(top), shortest(bottom))
    return div(shortest(top, x), shortest(bottom, x))
