"""Closed forms from polynomials of degree 1 and 2, and nested square roots from constructions."""

from functools import lru_cache

from flint import fmpz_mpoly

from riordan.algebra.elimination.minimal import derived, same_companion
from riordan.algebra.elimination.ring import homogeneous, renamed, variable
from riordan.arrays.companion import Companion
from riordan.formula.bind.portable import written_out
from riordan.formula.core.construct import add, div, mul, rebuild, sqrt, sub
from riordan.formula.core.polynomials import coefficients_in, degree_in, expanded, ratio, shortest
from riordan.formula.core.tree import SERIES, Apply, Given, Inverse, Named, Node, Root, Z
from riordan.formula.expand.evaluate import laurent_start
from riordan.formula.write.printer import text
from riordan.series.factoring import squarefree_factors
from riordan.series.scalars import fraction_parts

MAX_SIZE = 400


def _quadratic(parts: dict[int, fmpz_mpoly], y: Node, x: Node, origin: int) -> Node:
    """The root y of a y^2 + b y + c, as (-b ± s sqrt(r))/(2a), where b^2 - 4ac = s^2 r with r squarefree.

    A factor that r shares with a may go under the root as a divisor, if that is shorter.
    """
    a = parts[2]
    ring = a.context()
    b, c = (parts.get(n, 0 * a) for n in (1, 0))
    square, free = ring.constant(1), ring.constant(1)
    for factor, n in squarefree_factors(b * b - 4 * a * c)[1]:
        square, free = square * factor ** (n // 2), free * factor ** (n % 2)

    def unit(p: fmpz_mpoly) -> Node:
        """p, scaled so that its square root is a power series."""
        p = p.primitive()[1]
        start = p.subs({"z": origin})
        if start.is_constant() and abs(start.leading_coefficient()).is_square():
            return shortest(p if start.leading_coefficient() > 0 else -p, x)
        return ratio(p, start, x)

    offset = laurent_start(sub(y, ratio(-b, 2 * a, x))).lead
    forms, one, shared = [], ring.constant(1), free.gcd(a)
    for below in (one,) if shared == 1 else (one, shared):
        above = free / below
        root = div(1, sqrt(unit(below))) if degree_in(above, "z") < 1 else sqrt(div(unit(above), unit(below)))
        # The series itself fixes the constant factor, and with it the branch.
        scale = offset / laurent_start(mul(ratio(square * below, a, x), root)).lead
        top, bottom = fraction_parts(scale, ring)
        rational, radical, common = -b * bottom, 2 * top * square * below, 2 * a * bottom
        divisor = rational.gcd(radical).gcd(common)
        divisor *= -1 if text(shortest(common / divisor, x)).startswith("-") else 1
        first = min(shortest(rational / divisor, x), expanded(rational / divisor, x), key=lambda t: t.size)
        forms.append(
            div(add(first, mul(shortest(radical / divisor, x), root)), shortest(common / divisor, x))
        )
    return min(forms, key=lambda form: len(text(form)))


@lru_cache(maxsize=4096)
def solved(y: Node) -> Node | None:
    p = derived(y)
    return None if p is None else solve(p, y)


def solve(p: fmpz_mpoly, y: Node, x: Node = Z, origin: int = 0) -> Node | None:
    """The root y of P(x, y) = 0, if P has degree 1 or 2. The series x starts with `origin`."""
    parts = coefficients_in(p, "y")
    if max(parts) == 1:
        return ratio(-parts.get(0, 0 * p), parts[1], x)
    return _quadratic(parts, y, x, origin) if max(parts) == 2 else None


def companion_in_g(g: Node, f: Node, name: Node) -> Node | None:
    """f in terms of g, from P(-f, 1/g) = 0. `name` is g as it should be written."""
    p = derived(g)
    if p is None or not 1 <= degree_in(p, "z") <= 2:
        return None
    y, z = (variable(p.context(), letter) for letter in "yz")
    return solve(homogeneous(renamed(p, y=z, z=-y), "z", z**0, z), f, name, 1)


@lru_cache(maxsize=4096)
def in_radicals(tree: Node) -> Node | None:
    """The series without names, inverses or equations, if its definition allows."""
    if isinstance(tree, (Apply, Root, Inverse, Given)) and (found := solved(tree)):
        return found
    match tree:
        case Named(body=body):
            return in_radicals(body)
        case Apply(outer, inner):
            a, b = in_radicals(outer), in_radicals(inner)
            found = a and b and written_out(a, b)
        case Companion(g):
            g = same_companion(g)
            name = in_radicals(g)
            found = name and companion_in_g(g, tree, name)
        case _ if isinstance(tree, SERIES):
            return None
        case _:
            parts = {child: form for child in tree.children if (form := in_radicals(child))}
            found = rebuild(tree.map(parts.__getitem__)) if len(parts) == len(set(tree.children)) else None
    return found if found and found.size <= MAX_SIZE else None
