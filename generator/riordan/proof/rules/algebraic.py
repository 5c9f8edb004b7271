"""What follows for a series from an equal one that is algebraic: its polynomial, recurrence and growth."""

from riordan.algebra.asymptotics import growth as asymptotics
from riordan.algebra.elimination.minimal import derived, over_budget
from riordan.algebra.elimination.ring import value_at
from riordan.algebra.holonomic.fast import by_newton
from riordan.algebra.holonomic.least_order import of_least_order
from riordan.algebra.holonomic.recurrence import recurrence as derive_recurrence
from riordan.arrays.companion import BFunction, Companion
from riordan.arrays.derived import Core, InU
from riordan.formula.core.given import Derivative
from riordan.formula.core.polynomials import coefficients_in, degree_in, expanded
from riordan.formula.core.tree import Call, Given, Node, Number, Pow, Terms, has_symbols, walk
from riordan.formula.expand.evaluate import lazy
from riordan.proof.fact import Fact
from riordan.proof.rule import Rule
from riordan.proof.rules.inference import conclude, safeguard
from riordan.proof.statements import Equal, Growth, MinimalPolynomial, OfType, Recurrence
from riordan.series.scalars import Quotient, factorial

_SAFEGUARD = 32


def minimal_polynomial(
    twin: Fact[Equal], n: int, source: Fact[MinimalPolynomial] | None = None
) -> Fact[MinimalPolynomial] | None:
    """That of the left side, from the right. `source` is that of g for a companion, and of f for a B."""
    y, equal = twin.statement.left, twin.statement.right
    p = derived(equal)
    if p is None:
        return None
    if not value_at(p, {"y": lazy(y).series}, min(n, _SAFEGUARD)).vanishes:
        # A twin that is only checked or guessed may part from the series.
        safeguard(not twin.is_proved, Rule.ELIMINATION, "a polynomial of which the series is no root")
        return None
    statement = MinimalPolynomial(y, equal, expanded(p), degree_in(p, "y"))
    match equal:
        case Companion(g) if source is not None and source.statement.twin is g:
            return conclude(statement, Rule.ELIMINATING_G, source, twin, count=twin.count)
        case BFunction(f) if source is not None and source.statement.twin is f:
            return conclude(statement, Rule.ELIMINATING_Z, source, twin, count=twin.count)
    return conclude(statement, Rule.ELIMINATION, twin)


def recurrence(polynomial: Fact[MinimalPolynomial], exponential: bool) -> Fact[Recurrence] | None:
    """For the coefficients, or with `exponential` for n! times them; None if it is past the budget."""
    y = polynomial.statement.twin
    found = None if has_symbols(y) else derive_recurrence(y)
    if found is None:
        return None
    found = of_least_order(found, by_newton(y, max(_SAFEGUARD, found.start + 8)))
    if exponential:
        found = found.for_exponential()
    terms = by_newton(y, max(_SAFEGUARD, found.start + 8))
    if exponential:
        terms = [term * factorial(n) for n, term in enumerate(terms)]
    fits = all(found.holds(terms, n) for n in range(found.start, len(terms)))
    safeguard(fits, Rule.DIFFERENTIAL_EQUATION, "a recurrence that the terms do not obey")
    found = found.earliest(terms)
    coefficients = tuple(tuple(map(int, c.coeffs())) or (0,) for c in found.coefficients)
    statement = Recurrence(polynomial.statement.of, coefficients, found.start)
    return conclude(statement, Rule.DIFFERENTIAL_EQUATION, polynomial)


def growth(polynomial: Fact[MinimalPolynomial], exponential: bool) -> Fact[Growth] | None:
    y = polynomial.statement.twin
    found = None if has_symbols(y) else asymptotics.growth(y)
    if found is None:
        return None
    statement = Growth(
        of=polynomial.statement.of,
        rate=found.rate,
        exact_rate=found.exact_rate,
        sign=found.sign,
        constant=found.constant,
        exact_constant=found.exact_constant,
        exponent=found.exponent,
        factorial=exponential,
    )
    return conclude(statement, Rule.DOMINANT_SINGULARITY, polynomial)


def type_by_polynomial(polynomial: Fact[MinimalPolynomial]) -> Fact[OfType]:
    y, p = polynomial.statement.of, derived(polynomial.statement.twin)
    if p is None or polynomial.statement.degree > 1:
        statement = OfType(y, "algebraic")
    elif degree_in(coefficients_in(p, "y")[1], "z") > 0:
        statement = OfType(y, "rational")
    else:
        statement = OfType(y, "polynomial")
    return conclude(statement, Rule.TYPE_OF_POLYNOMIAL, polynomial)


def type_by_definition(y: Node) -> Fact[OfType] | None:
    """Algebraic operations on algebraic series give one, though its polynomial be past the budget."""
    if not over_budget(y) or not all(map(_keeps_algebraic, walk(y))):
        return None
    return conclude(OfType(y, "algebraic"), Rule.ALGEBRAIC_OPERATIONS)


def _keeps_algebraic(node: Node) -> bool:
    match node:
        case Call() | Terms():
            return False
        case Given():
            return isinstance(node, Companion | BFunction | InU | Core | Derivative)
        case Pow(_, exponent):
            return isinstance(exponent, Number) and not isinstance(exponent.value, Quotient)
    return True
