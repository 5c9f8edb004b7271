"""Facts about a whole array: being a pseudo-involution, its companion, subgroups and relations."""

from dataclasses import replace
from typing import TypeVar

from riordan import limits
from riordan.algebra.elimination.radicals import companion_in_g
from riordan.arrays.array import Array
from riordan.arrays.companion import BFunction, Companion, companion
from riordan.arrays.derived import Core
from riordan.arrays.solving import solve_for_z
from riordan.formula.core.construct import compose, div, mul, named, neg, power
from riordan.formula.core.tree import ONE, Named, Node, Number, Pow, Z, has_symbols, walk
from riordan.formula.expand.derivative import derivative
from riordan.formula.expand.evaluate import lazy
from riordan.proof.fact import Fact, NotDetermined, Refuted
from riordan.proof.prover import is_uncertain
from riordan.proof.rule import Rule
from riordan.proof.rules.equality import Test, compare, compare_terms
from riordan.proof.rules.inference import conclude, conclude_equal, expressible, require, safeguard
from riordan.proof.statements import Equal, InSubgroup, KBell, PseudoInvolution, Relation, Statement
from riordan.series.scalars import Scalar, is_integer

S = TypeVar("S", bound=Statement)
_SAFEGUARD, _SYMBOLIC_SAFEGUARD = 32, 5


def _all_of(
    statement: S, equations: list[Equal], n: int, test: Test = compare
) -> Fact[S] | Refuted | NotDetermined:
    """A statement that means no more than these equations."""
    grounds = []
    for equation in equations:
        outcome = test(equation.left, equation.right, n)
        if not isinstance(outcome, Fact):
            return outcome
        grounds.append(outcome)
    return conclude(statement, Rule.DEFINING_EQUATIONS, *grounds)


def _is_pseudo_involution(array: Array) -> PseudoInvolution:
    # (1, -z) is a pseudo-involution too, and has no B-function.
    has_b = lazy(array.f).series(2)[1] == 1
    b = named("B", array.b_function) if has_b else None
    return PseudoInvolution(named("g", array.g), named("f", array.f), b)


def pseudo_involution(
    array: Array, n: int, construction: Fact[Relation] | None = None
) -> Fact[PseudoInvolution] | Refuted:
    """By the way the array was made, or from g(-f) = 1/g and f(-f) = -z; unless proved, on n terms."""
    statement = _is_pseudo_involution(array)
    g, f = statement.g, statement.f
    equations = [Equal(compose(g, neg(f)), div(1, g)), Equal(compose(f, neg(f)), neg(Z))]
    if is_uncertain(g) or is_uncertain(f):
        outcome = _all_of(statement, equations, n, compare_terms)
    elif array.pseudo_involution:
        terms = _SYMBOLIC_SAFEGUARD if has_symbols(mul(g, f)) else _SAFEGUARD
        outcome = _all_of(statement, equations, terms, compare_terms)
        safeguard(isinstance(outcome, Fact), Rule.CONSTRUCTION, "an array that is no pseudo-involution")
        return conclude(statement, Rule.CONSTRUCTION, *filter(None, [construction]))
    else:
        outcome = _all_of(statement, equations, max(n, _past_all_exponents(mul(g, f))))
        if isinstance(outcome, Fact) and outcome.is_proved:
            # Now its B-function is one that proofs may use.
            statement = _is_pseudo_involution(replace(array, pseudo_involution=True))
            return conclude(statement, Rule.DEFINING_EQUATIONS, *outcome.grounds)
    assert not isinstance(outcome, NotDetermined), "every array has a first term"
    return outcome


def with_proof(array: Array, pair: Fact[PseudoInvolution]) -> Array:
    """The array, which now knows that it is a pseudo-involution if the fact is proved."""
    require((pair.statement.g.body, pair.statement.f.body) == (array.g, array.f))
    return replace(array, pseudo_involution=True) if pair.is_proved else array


def _past_all_exponents(tree: Node) -> int:
    """Enough terms to see what each written power does: a z^e in f or in B may first show at z^(2e+2)."""
    if has_symbols(tree):
        return 0
    exponents = [0]
    for node in walk(tree):
        match node:
            case Pow(_, Number(e)) if is_integer(e):
                exponents.append(int(e))
    return min(2 * max(exponents) + 4, limits.limit("cancellation"))


def companion_from_polynomial(pair: Fact[PseudoInvolution], n: int) -> Fact[Equal] | None:
    """f in terms of g, where P(-f, 1/g) = 0 has degree 1 or 2 in f."""
    g, f = pair.statement.g, pair.statement.f
    formula = expressible(lambda: companion_in_g(g.body, f.body, g))
    return None if formula is None else conclude_equal(Equal(f, formula), Rule.COMPANION_EQUATION, pair, n=n)


def companion_by_undoing(pair: Fact[PseudoInvolution], g: Fact[Equal], n: int) -> Fact[Equal] | None:
    """-f is the inverse function of g at 1/g, where g'(0) is not 0 and its formula can be undone."""
    require(g.statement.left is pair.statement.g)
    closed = g.statement.right
    if lazy(closed).series(2)[1] == 0:
        return None
    formula = expressible(lambda: solve_for_z(closed, div(1, closed)))
    if formula is None:
        return None
    return conclude_equal(Equal(pair.statement.f, neg(formula)), Rule.COMPANION_EQUATION, pair, g, n=n)


def companion_of_equal(pair: Fact[PseudoInvolution], g: Fact[Equal], n: int) -> Fact[Equal] | None:
    """Equal series have the same companion."""
    require(g.statement.left is pair.statement.g)
    f = (
        expressible(lambda: companion(g.statement.right))
        if lazy(g.statement.right).series(1)[0] == 1
        else None
    )
    return None if f is None else conclude_equal(Equal(pair.statement.f, f), Rule.EQUAL_SOURCES, pair, g, n=n)


def b_function_of_equal(pair: Fact[PseudoInvolution], f: Fact[Equal], n: int) -> Fact[Equal] | None:
    """Equal companions have the same B-function. The other one must be pseudo-involutory for certain."""
    require(f.statement.left is pair.statement.f)
    b, other = pair.statement.b, f.statement.right
    if b is None or not ((pair.is_proved and f.is_proved) or _is_pseudo_involutory(other)):
        return None
    return conclude_equal(Equal(b, BFunction(other, None)), Rule.EQUAL_SOURCES, pair, f, n=n)


def b_of_same_companion(
    pair: Fact[PseudoInvolution], other: Fact[PseudoInvolution], b: Fact[Equal], n: int
) -> Fact[Equal] | None:
    """B depends on f alone."""
    require(pair.statement.f is other.statement.f and b.statement.left is other.statement.b)
    ours = pair.statement.b
    return ours and conclude_equal(Equal(ours, b.statement.right), Rule.EQUAL_SOURCES, pair, b, n=n)


def _is_pseudo_involutory(f: Node) -> bool:
    if isinstance(f, Companion):
        return True
    outcome = compare(compose(f, neg(f)), neg(Z), _SAFEGUARD)
    return isinstance(outcome, Fact) and outcome.is_proved


def series_of_equal(y: Named, array: Array, g: Fact[Equal], f: Fact[Equal], n: int) -> Fact[Equal] | None:
    """Equal arrays have the same A, Z, exp_A and exp_Z; y is one of those."""
    require((g.statement.left, f.statement.left) == (named("g", array.g), named("f", array.f)))
    require(y.body is array.series(y.name))
    other = Array(g.statement.right, f.statement.right, array.exponential)
    grounds = (f,) if y.name in ("A", "exp_A") else (g, f)
    return conclude_equal(Equal(y, other.series(y.name)), Rule.EQUAL_SOURCES, *grounds, n=n)


def k_bell(g: Named, f: Named, k: Scalar, n: int) -> Fact[KBell] | None:
    """f = z g^k, by comparing the two sides."""
    outcome = compare(f, mul(Z, power(g, k)), n)
    if not isinstance(outcome, Fact):
        return None
    return conclude(KBell(f, outcome.statement.right, g, k), Rule.DEFINING_EQUATIONS, outcome)


def as_k_bell(fact: Fact[Equal], g: Named, f: Named, k: Scalar) -> Fact[KBell] | None:
    """The equation, if it is f = z g^k."""
    if fact.statement.series != (f, mul(Z, power(g, k))):
        return None
    return conclude(KBell(f, fact.statement.right, g, k), Rule.DEFINING_EQUATIONS, fact)


def bell_subgroups(bell: Fact[KBell]) -> list[Fact[InSubgroup]]:
    """The k-Bell subgroup, which has a name of its own for k = 0 and k = 1."""
    k = bell.statement.k
    names = [InSubgroup(name, None) for name, exponent in (("Appell", 0), ("Bell", 1)) if k == exponent]
    return [conclude(name, Rule.DEFINING_EQUATIONS, bell) for name in (*names, InSubgroup("k-Bell", k))]


def subgroup(array: Array, name: str, k: Scalar | None, n: int) -> Fact[InSubgroup] | None:
    """Membership of one of the other subgroups of Section 2, from the equations that define it."""
    g, f = array.g, array.f
    match name:
        case "Lagrange":
            equations = [Equal(g, ONE)]
        case "Bell":
            equations = [Equal(f, mul(Z, g))]
        case "derivative":
            equations = [Equal(g, derivative(f))]
        case "hitting time":
            equations = [Equal(mul(g, div(f, Z)), derivative(f))]
        case "checkerboard" | "k-checkerboard":
            q = 2 if k is None else int(k)
            equations = [Equal(y, compose(Core(y, q), power(Z, q))) for y in (g, div(f, Z))]
        case _:
            return None
    outcome = _all_of(InSubgroup(name, k), equations, n)
    return outcome if isinstance(outcome, Fact) else None


def relation(
    statement: Relation, ours: Array, theirs: Array, n: int, test: Test = compare
) -> Fact[Relation] | Refuted | NotDetermined:
    """`theirs` is the other family's array after the operation."""
    g, f = named("g", ours.g), named("f", ours.f)
    if statement.operation == "dual" and statement.by is not None:
        equations = [Equal(compose(f, statement.by), compose(statement.by, theirs.f))]
    elif statement.operation == "same-companion":
        equations = [Equal(f, theirs.f)]
    else:
        equations = [Equal(g, theirs.g), Equal(f, theirs.f)]
    return _all_of(statement, equations, n, test)
