"""The minimal polynomial of a series, by resultants, keeping at each step the factor that it satisfies."""

from collections.abc import Callable
from functools import lru_cache, reduce
from math import comb
from operator import add, mul

from flint import fmpq, fmpz_mpoly

from riordan.algebra.elimination.ring import (
    AUXILIARY,
    MAX_DEGREE,
    MAX_MONOMIALS,
    NotAlgebraic,
    NotDerived,
    OverBudget,
    check_budget,
    deflated,
    homogeneous,
    renamed,
    resultant,
    ring_of,
    separation,
    value_at,
    vanishing_factor,
    variable,
)
from riordan.arrays.companion import BFunction, Companion
from riordan.arrays.derived import Core, InU
from riordan.arrays.subgroups import period
from riordan.errors import InputError
from riordan.formula.core import construct
from riordan.formula.core.given import Derivative
from riordan.formula.core.polynomials import coefficients_in, degree_in
from riordan.formula.core.tree import (
    UNKNOWN,
    Add,
    Apply,
    Call,
    Div,
    Given,
    Inverse,
    Mul,
    Named,
    Neg,
    Node,
    Number,
    Pow,
    Root,
    Symbol,
    Terms,
    Z,
)
from riordan.formula.expand.evaluate import laurent, lazy
from riordan.omissions import optional
from riordan.series.scalars import Scalar, fraction_parts, quotient
from riordan.series.truncated import Series


class _Tower:
    """Rational functions of z and of auxiliary unknowns, each algebraic over those before it."""

    def __init__(self, tree: Node) -> None:
        self.ring = ring_of(tree)
        self.one = self.ring.constant(1)
        self.y, self.z = variable(self.ring, "y"), variable(self.ring, "z")
        self.values: dict[str, Callable[[int], Series]] = {"y": lazy(tree).series}
        self.equations: list[tuple[str, fmpz_mpoly]] = []
        self.known: dict[Node, Scalar] = {Z: quotient(self.z, self.one)}

    def parts(self, node: Node) -> tuple[fmpz_mpoly, fmpz_mpoly]:
        return fraction_parts(self.fraction(node), self.ring)

    def fraction(self, node: Node) -> Scalar:
        if node not in self.known:
            self.known[node] = self._checked(self._fraction(node))
        return self.known[node]

    def _fraction(self, node: Node) -> Scalar:
        match node:
            case Number(value) | Symbol(_, value):
                return quotient(*fraction_parts(value, self.ring))
            case Add(parts) | Mul(parts):
                combine = add if isinstance(node, Add) else mul
                return reduce(lambda a, b: self._checked(combine(a, b)), map(self.fraction, parts))
            case Neg(operand):
                return -self.fraction(operand)
            case Div(top, bottom):
                return self.fraction(top) / self.fraction(bottom)
            case Pow(base, Number(fmpq() as e)):
                if e.q != 1 and e.p != 1:
                    return self._power(self.fraction(Pow(base, Number(fmpq(1, e.q)))), int(e.p))
                if e.q == 1:
                    return self._power(self.fraction(base), int(e.p))
                top_part, bottom_part = self.parts(base)
                return self._adjoin(node, lambda a: bottom_part * a ** int(e.q) - top_part)
            case Named(body=body):
                return self.fraction(body)
            case Apply(Named(body=body, polynomial=True), inner):
                return self.fraction(construct.substitute(body, inner))
            case Apply(outer, inner):
                return self._at(node, minimal_polynomial(outer), inner)
            case Root() | Inverse() | Given():
                return self._at(node, minimal_polynomial(node), Z)
        raise NotAlgebraic

    def _checked(self, value: Scalar) -> Scalar:
        for part in fraction_parts(value, self.ring):
            check_budget(part)
        return value

    def _power(self, value: Scalar, n: int) -> Scalar:
        for part in fraction_parts(value, self.ring):
            variables = sum(degree > 0 for degree in part.degrees())
            degree = int(part.total_degree()) * abs(n)
            if degree > 2 * MAX_DEGREE or (
                len(part) > 1 and comb(degree + variables, variables) > 8 * MAX_MONOMIALS
            ):
                raise OverBudget
        return value**n

    def _at(self, node: Node, p: fmpz_mpoly, inner: Node) -> Scalar:
        """The node, which is the series with the polynomial p, at the inner series."""
        top, bottom = self.parts(inner)
        p = p.project_to_context(self.ring)
        return self._adjoin(node, lambda a: homogeneous(renamed(p, y=a), "z", top, bottom))

    def _adjoin(self, node: Node, equation: Callable[[fmpz_mpoly], fmpz_mpoly]) -> Scalar:
        if len(self.equations) == len(AUXILIARY):
            raise OverBudget
        name = AUXILIARY[len(self.equations)]
        p = check_budget(equation(variable(self.ring, name)))
        parts = coefficients_in(p, name)
        # A linear equation solves itself, if its leading coefficient cannot vanish.
        if max(parts) == 1 and any(not value_at(parts[1], self.values, n).vanishes for n in (3, 24)):
            return quotient(-parts.get(0, 0 * self.one), parts[1])
        self.equations.append((name, p))
        self.values[name] = lambda n: laurent(node, n)
        return quotient(variable(self.ring, name), self.one)

    def eliminate(self, p: fmpz_mpoly) -> fmpz_mpoly:
        """From a polynomial that is 0 at the series, the irreducible one in y and z alone."""
        p = vanishing_factor(p, self.values)
        for name, equation in reversed(self.equations):
            if degree_in(p, name) > 0:
                p = vanishing_factor(resultant(p, equation, name), self.values)
        return p

    def of(self, node: Node) -> fmpz_mpoly:
        return minimal_polynomial(node).project_to_context(self.ring)


def same_companion(g: Node) -> Node:
    """A simpler series with the companion of g: powers share it, and so do exp(h) and (1+h)/(1-h)."""
    match g:
        case Named(body=body):
            return same_companion(body)
        case Pow(base, Number()) if lazy(base).series(1)[0] == 1:
            return same_companion(base)
        case Call("exp", (h,)):
            return construct.div(construct.add(1, h), construct.sub(1, h))
    return g


def _annihilator(tree: Node, tower: _Tower) -> fmpz_mpoly:
    """A polynomial in y, z and the tower's unknowns that is 0 at y = tree. It need not be irreducible."""
    y, z, one = tower.y, tower.z, tower.one
    a = variable(tower.ring, AUXILIARY[0])
    match tree:
        case Root(left, right):
            tower.known[tree] = quotient(y, one)
            return tower.parts(construct.replace(Add((left, Neg(right))), {UNKNOWN: tree}))[0]
        case Inverse(h, pseudo):
            sign = -1 if pseudo else 1
            return renamed(tower.of(h), y=sign * z, z=sign * y)
        case Companion(g):
            # P(z, g) = 0 and P(-f, 1/g) = 0.
            p = renamed(tower.of(same_companion(g)), y=a)
            return resultant(p, homogeneous(renamed(p, z=-y), AUXILIARY[0], one, a), AUXILIARY[0])
        case BFunction(f):
            # With p = z f in the place of z: f = z + p B and z f = p. The old z becomes a.
            q = renamed(tower.of(f), y=a + z * y, z=a)
            return _without(q, a * (a + z * y) - z)
        case InU(symmetric):
            # At (g-1)^2/g it is a series in a = g - 1.
            return _without(renamed(tower.of(symmetric), z=a), a * a - z * (1 + a))
        case Core(aerated, step):
            p = tower.of(aerated)
            if not _is_aerated(aerated, p, step):
                raise NotAlgebraic
            return deflated(p, step)
        case Derivative(source):
            # P(z, a) = 0 gives P_z + P_a a' = 0.
            p = renamed(tower.of(source), y=a)
            return resultant(p, p.derivative("z") + p.derivative(AUXILIARY[0]) * y, AUXILIARY[0])
        case Given() | Terms():
            raise NotAlgebraic
    top, bottom = tower.parts(tree)
    return bottom * y - top


def _is_aerated(y: Node, p: fmpz_mpoly, q: int) -> bool:
    """Whether y is a series in z^q. If P is one, y(ωz) is a root too, for each q-th root of unity ω."""
    if p.deflation_index()[0][1] % q:
        return False
    n = separation(p, lazy(y).series)
    return n is not None and period(lazy(y).series(n)) % q == 0


def _without(p: fmpz_mpoly, quadratic: fmpz_mpoly) -> fmpz_mpoly:
    """Eliminate the first auxiliary unknown from p by a quadratic that is monic in it."""
    name = AUXILIARY[0]
    zero = 0 * p
    c = coefficients_in(quadratic, name)
    parts, low, high = coefficients_in(p, name), zero, zero
    for n in range(max(parts), -1, -1):
        low, high = parts.get(n, zero) - high * c[0], low - high * c[1]
    if high == 0 or low == 0:
        return low + high
    # Conjugate roots give the same polynomial, so a common factor is usually the whole answer.
    common = low.gcd(high)
    low, high = low / common, high / common
    return common * (low * low - low * high * c[1] + high * high * c[0])


@lru_cache(maxsize=4096)
def _derive(tree: Node) -> fmpz_mpoly | type[NotDerived]:
    if isinstance(tree, Named):
        return _derive(tree.body)
    try:
        tower = _Tower(tree)
        p = tower.eliminate(_annihilator(tree, tower))
    except NotDerived as error:
        return type(error)
    except InputError:  # a part of the formula is no series in z, as in sinh(sqrt(z))
        return NotAlgebraic
    leading = coefficients_in(p, "y")[degree_in(p, "y")]
    return -p if next(iter(coefficients_in(leading, "z").values())).leading_coefficient() < 0 else p


def _outcome(tree: Node) -> fmpz_mpoly | type[NotDerived]:
    with optional("a minimal polynomial"):
        return _derive(tree)
    return OverBudget


def minimal_polynomial(tree: Node) -> fmpz_mpoly:
    """The irreducible P with P(z, y) = 0 for the series y. Raises `NotDerived`, or a `LimitError`."""
    found = _derive(tree)
    if isinstance(found, type):
        raise found
    return found


def over_budget(tree: Node) -> bool:
    return _outcome(tree) is OverBudget


def derived(tree: Node) -> fmpz_mpoly | None:
    found = _outcome(tree)
    return None if isinstance(found, type) else found
