"""Equations between series: comparing two, and getting one equation from others."""

from collections.abc import Callable, Sequence

from riordan.algebra.elimination import radicals
from riordan.algebra.guessing.equation import MIN_SPARE, guess
from riordan.algebra.guessing.standard import spare_terms
from riordan.arrays.solving import solve_for_z
from riordan.formula.bind.portable import portable
from riordan.formula.bind.scope import is_standard
from riordan.formula.core.construct import neg, replace
from riordan.formula.core.tree import Apply, Inverse, Named, Node, Pow, Z, has_symbols, is_finite
from riordan.formula.expand.evaluate import lazy
from riordan.omissions import optional
from riordan.proof.assumptions import nonzero
from riordan.proof.fact import Fact, NotDetermined, Refuted
from riordan.proof.prover import Difference, decide, first_difference
from riordan.proof.rule import Rule
from riordan.proof.rules.inference import conclude, conclude_equal, expressible, require
from riordan.proof.statements import Equal, MinimalPolynomial
from riordan.proof.witness import SameDerivative, SameFormula, SameImage, SameInParameter, SameRoot, Witness

Outcome = Fact[Equal] | Refuted | NotDetermined
Test = Callable[[Node, Node, int], Outcome]

# Most false equations fail within so many terms, which cost less than an attempt at a proof.
_GLANCE, _SYMBOLIC_GLANCE = 32, 5
# A list is fitted on all of its terms, up to this many.
_LONGEST_LIST = 200
_RULE_OF: dict[type[Witness], Rule] = {
    SameFormula: Rule.SAME_FORMULA,
    SameRoot: Rule.SAME_ROOT,
    **dict.fromkeys((SameInParameter, SameImage, SameDerivative), Rule.PARAMETRIZATION),
}


def definition(y: Node) -> Fact[Equal]:
    """A name is what it stands for; a standard name, and any other series, is itself."""
    return conclude(Equal(y, y.body if isinstance(y, Named) and not is_standard(y) else y), Rule.DEFINITION)


def compare(left: Node, right: Node, n: int) -> Outcome:
    """Prove the equation or refute it; failing both, compare n terms."""
    statement = Equal(left, right)
    glance = _SYMBOLIC_GLANCE if has_symbols(left) or has_symbols(right) else _GLANCE
    if found := first_difference(left, right, min(n, glance)):
        return _refuted(statement, found)
    with optional("a proof"):
        match decide(left, right):
            case Difference() as found:
                return _refuted(statement, found)
            case Witness() as witness:
                return conclude(statement, _RULE_OF[type(witness)], witness=witness)
    return compare_terms(left, right, n)


def compare_terms(left: Node, right: Node, n: int) -> Outcome:
    """Compare n terms, or as many as are known."""
    statement = Equal(left, right)
    if found := first_difference(left, right, n):
        return _refuted(statement, found)
    compared = min(lazy(left).series(n).prec, lazy(right).series(n).prec)
    if compared == 0:
        return NotDetermined(statement)
    return conclude(statement, Rule.COMPARING_TERMS, count=compared)


def _refuted(statement: Equal, found: Difference) -> Refuted:
    return Refuted(statement, found, nonzero(found.left - found.right))


def chain(first: Fact[Equal], second: Fact[Equal], n: int) -> Fact[Equal] | None:
    """From a = b and b = c follows a = c."""
    require(first.statement.right is second.statement.left)
    statement = Equal(first.statement.left, second.statement.right)
    return conclude_equal(statement, Rule.TRANSITIVITY, first, second, n=n)


def _rewritten(
    fact: Fact[Equal], right: Node | None, rule: Rule, *others: Fact[Equal], n: int
) -> Fact[Equal] | None:
    if right is None:
        return None
    if right is fact.statement.right and not others:
        return fact
    return conclude_equal(Equal(fact.statement.left, right), rule, fact, *others, n=n)


def substitute(fact: Fact[Equal], parts: Sequence[Fact[Equal]], n: int) -> Fact[Equal] | None:
    """The equation, with series on its right side replaced by equal ones."""
    changes = {part.statement.left: part.statement.right for part in parts}
    right = expressible(lambda: replace(fact.statement.right, changes))
    return _rewritten(fact, right, Rule.SUBSTITUTION, *parts, n=n)


def substitute_both(fact: Fact[Equal], first: Fact[Equal], second: Fact[Equal], n: int) -> Fact[Equal] | None:
    """The same for both parts of a composition or a power."""
    whole = fact.statement.right
    changes = {part.statement.left: part.statement.right for part in (first, second)}
    require(isinstance(whole, Apply | Pow) and set(whole.children) == changes.keys())
    right = expressible(lambda: portable(whole.map(changes.__getitem__)))
    return _rewritten(fact, right, Rule.SUBSTITUTION, first, second, n=n)


def in_standard_names(fact: Fact[Equal], n: int) -> Fact[Equal] | None:
    """The equation with its right side written so that it reads the same without a catalog."""
    return _rewritten(fact, expressible(lambda: portable(fact.statement.right)), Rule.STANDARD_NAMES, n=n)


def _principal(formula: Node | None) -> Node | None:
    return None if formula is None else portable(formula) or formula


def in_radicals(fact: Fact[Equal], n: int) -> Fact[Equal] | None:
    """The equation with its right side in roots and elementary functions."""
    y = fact.statement.right
    right = expressible(lambda: _principal(radicals.solved(y) or radicals.in_radicals(y)))
    return _rewritten(fact, right, Rule.RADICALS, n=n)


def solve_polynomial(fact: Fact[MinimalPolynomial], n: int) -> Fact[Equal] | None:
    """The root of a polynomial of degree 1 or 2, on the branch that the series picks."""
    root = expressible(lambda: _principal(radicals.solved(fact.statement.twin)))
    if root is None:
        return None
    return conclude_equal(Equal(fact.statement.of, root), Rule.SOLVING_THE_POLYNOMIAL, fact, n=n)


def root_of(fact: Fact[MinimalPolynomial], root: Node) -> Fact[Equal]:
    """The series is the root of its polynomial that starts as it does."""
    return conclude(Equal(fact.statement.of, root), Rule.SOLVING_THE_POLYNOMIAL, fact)


def undo(inverse: Inverse, n: int) -> Fact[Equal] | None:
    """rev(h) or hat(h), where the formula of h can be undone step by step."""
    formula = expressible(lambda: solve_for_z(inverse.operand, neg(Z) if inverse.pseudo else Z))
    if formula is None:
        return None
    return conclude_equal(
        Equal(inverse, neg(formula) if inverse.pseudo else formula), Rule.SOLVING_FOR_Z, n=n
    )


def fit_equation(y: Node, n: int) -> Fact[Equal] | None:
    """A guess: y is an algebraic series that is fitted to its terms."""
    known = lazy(y).series(_LONGEST_LIST if is_finite(y) else n)
    found = guess(known)
    if found is None:
        return None
    # A formula gives any number of terms, so a guess about it must survive many more.
    confirmed = compare_terms(y, found.tree, 3 * n)
    if not isinstance(confirmed, Fact):
        return None
    more = max(confirmed.mark.count - known.prec, 0)
    return conclude(confirmed.statement, Rule.FIT, count=found.spare + more)


def fit_standard_form(y: Node, form: Node, n: int) -> Fact[Equal] | None:
    """A guess: a list of terms goes on as the standard form that was fitted to it."""
    n = max(n, _LONGEST_LIST)
    spare = spare_terms(form, lazy(y).series(n))
    if spare < MIN_SPARE or first_difference(y, form, n):
        return None
    return conclude(Equal(y, form), Rule.FIT, count=spare)
