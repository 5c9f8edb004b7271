"""Whether an identity holds, between two series or two arrays.

>>> verdict_of("C = 1 + z*C^2", Question()).status
'proved'
>>> verdict_of("(C, z*C)^(-1) = (1 - z, z + z^2)", Question()).difference
Discrepancy(series='f', index=2, left=-1, right=1)
"""

from collections.abc import Mapping

from riordan import limits
from riordan.arrays.array import Array
from riordan.article.verdict import BOTH_KINDS, Step, Telling
from riordan.article.verdict import Discrepancy as Discrepancy
from riordan.article.verdict import Verdict as Verdict
from riordan.errors import InputError
from riordan.formula.core.construct import call, div, mul, number, sub
from riordan.formula.core.tree import ZERO, Node, Number, Pow, Terms, Z, has_symbols, is_finite, walk
from riordan.formula.expand.evaluate import lazy
from riordan.formula.write.printer import text
from riordan.omissions import optional
from riordan.proof.assumptions import NONE, Assumptions, assumed_by_array, nonzero
from riordan.proof.fact import Fact, NotDetermined, Refuted
from riordan.proof.prover import in_a_parameter
from riordan.proof.rules.equality import Outcome, compare, compare_terms
from riordan.proof.statements import Equal
from riordan.proof.witness import SameFormula, Witness
from riordan.question.asking import Question
from riordan.question.identity import sides_of
from riordan.series.scalars import is_integer

# The terms that are compared where no proof is found, and the largest power of z that is not overlooked.
_USUAL, _SYMBOLIC = (64, 1000), (8, 8)
_ROWS = 32
Equations = Mapping[str | None, Equal]


def verdict_of(identity: str, question: Question) -> Verdict:
    """The question gives the values of parameters, the catalog, and the terms to compare failing a proof."""
    left, right = sides_of(identity, question)
    if isinstance(left, Array) and isinstance(right, Array):
        return verdict_on_arrays(left, right, question.terms)
    assert isinstance(left, Node) and isinstance(right, Node)
    return verdict_on(left, right, question.terms)


def verdict_on(left: Node, right: Node, terms: int | None = None) -> Verdict:
    """For two closed trees."""
    return _verdict({None: Equal(left, right)}, terms, NONE)


def verdict_on_arrays(left: Array, right: Array, terms: int | None = None) -> Verdict:
    """Whether they are the same matrix."""
    assumed = assumed_by_array(left) | assumed_by_array(right)
    if left.exponential != right.exponential:
        return _of_two_kinds(left, right, terms, assumed)
    return _verdict({"g": Equal(left.g, right.g), "f": Equal(left.f, right.f)}, terms, assumed)


def _reach(node: Node) -> int:
    """How far into a series the node shows that something may happen."""
    match node:
        case Terms(coefficients):
            # Also if the list is shifted, or taken at z^2.
            return 2 * len(coefficients)
        case Pow(base, Number(exponent)) if base is Z and is_integer(exponent):
            return int(exponent)
    return 0


def _terms_to_check(*trees: Node) -> int:
    usual, far = _SYMBOLIC if any(map(has_symbols, trees)) else _USUAL
    reaches = (_reach(node) for tree in trees for node in walk(tree))
    return usual + max(0, 0, *(x for x in reaches if x <= far))


def _outcome(equation: Equal, terms: int | None) -> Outcome:
    left, right = equation.left, equation.right
    limits.check("terms", terms or 0, "the number of terms")
    # Two lists with the same terms may still go on differently.
    test = compare_terms if is_finite(left) or is_finite(right) else compare
    return test(left, right, terms or _terms_to_check(left, right))


def _plainest(fact: Fact[Equal]) -> Witness | None:
    """A substitution can be checked by hand, where a minimal polynomial must be taken on trust."""
    if fact.is_proved and not isinstance(fact.witness, SameFormula):
        with optional("a proof by substitution"):
            return in_a_parameter(fact.statement.left, fact.statement.right, with_parts=True) or fact.witness
    return fact.witness


def _verdict(equations: Equations, terms: int | None, assumed: Assumptions) -> Verdict:
    outcomes = {name: _outcome(equation, terms) for name, equation in equations.items()}
    if refuted := [(name, x) for name, x in outcomes.items() if isinstance(x, Refuted)]:
        name, first = min(refuted, key=lambda pair: pair[1].difference.index)
        found = Discrepancy(name, first.difference.index, first.difference.left, first.difference.right)
        return _false(found, [Step(name, first.statement)], assumed | first.assumptions)
    facts = {name: x for name, x in outcomes.items() if not isinstance(x, Refuted | NotDetermined)}
    if len(facts) < len(outcomes):
        raise InputError("no term is known on both sides of the identity")
    steps = [Step(name, fact.statement, _plainest(fact)) for name, fact in facts.items()]
    telling = Telling(steps, assumed.union(*(fact.assumptions for fact in facts.values())))
    if counts := [fact.mark.count for fact in facts.values() if not fact.is_proved]:
        return Verdict("checked", min(counts), None, _said(telling), telling.checked(min(counts), "terms"))
    return Verdict("proved", None, None, _said(telling), telling.proved())


def _false(found: Discrepancy, steps: list[Step], assumed: Assumptions) -> Verdict:
    telling = Telling(steps, assumed)
    return Verdict("false", None, found, _said(telling), telling.refuted(found))


def _said(telling: Telling) -> tuple[str, ...]:
    return tuple(f"{text(x.left or ZERO)} {x.relation} {text(x.tree)}" for x in telling.conditions)


def _of_two_kinds(left: Array, right: Array, terms: int | None, assumed: Assumptions) -> Verdict:
    """The only matrices of both kinds are (c/(1 - az), bz/(1 - az)) = [c exp(az), bz].

    Any other two arrays are compared by their rows.
    """
    trees = left.g, left.f, right.g, right.f
    limits.check("rows", terms or 0, "the number of rows")
    count = terms or min(_ROWS, _terms_to_check(*trees))
    rows = list(zip(left.matrix(count), right.matrix(count)))
    for n, pair in enumerate(rows):
        for k, (a, b) in enumerate(zip(*pair)):
            if a != b:
                return _false(Discrepancy(f"column {k}", n, a, b), [], assumed | nonzero(a - b))
    ordinary, exponential = (right, left) if left.exponential else (left, right)
    g, f = lazy(ordinary.g).series(2), lazy(ordinary.f).series(2)
    c, az, bz = number(g[0]), mul(number(g[1] / g[0]), Z), mul(number(f[1]), Z)
    as_pascal: Equations = {
        "g": Equal(ordinary.g, div(c, sub(1, az))),
        "f": Equal(ordinary.f, div(bz, sub(1, az))),
        r"g_{\mathrm{exp}}": Equal(exponential.g, mul(c, call("exp", az))),
        r"f_{\mathrm{exp}}": Equal(exponential.f, bz),
    }
    verdict = _verdict(as_pascal, None, assumed)
    if verdict.status == "proved":
        return Verdict("proved", None, None, verdict.assumptions, (*verdict.blocks, BOTH_KINDS))
    if verdict.difference and not terms:
        # An entry differs within two rows of that term.
        return _of_two_kinds(left, right, verdict.difference.index + 3, assumed)
    telling = Telling([], assumed)
    return Verdict("checked", len(rows), None, _said(telling), telling.checked(len(rows), "rows"))
