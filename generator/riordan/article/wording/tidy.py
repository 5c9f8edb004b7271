"""Formulas as an author sets them: g(g-1) and not -g(1-g), C^(3-2n) and not (1/C)^(2n-3)."""

from functools import lru_cache

from riordan.formula.core.construct import add, div, is_negative, mul, neg, number, polynomial, power, product
from riordan.formula.core.tree import (
    HALF,
    ONE,
    SERIES,
    Add,
    Div,
    Inverse,
    Mul,
    Neg,
    Node,
    Number,
    Pow,
    Symbol,
    Z,
    has_symbols,
    walk,
)
from riordan.formula.expand.evaluate import lazy
from riordan.formula.write.printer import text
from riordan.series.scalars import Quotient, Scalar, is_integer, quotient


def _is_negative(term: Node) -> bool:
    return isinstance(term, Neg) or (isinstance(term, Number) and is_negative(term.value))


def _turned(factor: Node) -> Node | None:
    """The negative of a difference. One in z alone keeps its ascending powers, as series do."""
    if not isinstance(factor, Add) or not any(map(_is_negative, factor.terms)):
        return None
    if all(x is Z or isinstance(x, Number | Add | Mul | Neg | Pow) for x in walk(factor)):
        return None
    terms = [neg(term) for term in reversed(factor.terms)]
    return None if _is_negative(terms[0]) else add(*terms)


def _as_a_term(term: Node) -> Node:
    return Neg(as_written(term.operand)) if isinstance(term, Neg) else as_written(term)


def _is_a_small_polynomial(tree: Node) -> bool:
    """In z, with numbers for coefficients."""
    if isinstance(tree, Pow):
        return (
            tree.exponent in map(number, (2, 3)) and tree.base.size <= 4 and _is_a_small_polynomial(tree.base)
        )
    if isinstance(tree, Number):
        return is_integer(tree.value)
    return tree is Z or (
        isinstance(tree, Add | Mul | Neg) and all(map(_is_a_small_polynomial, tree.children))
    )


def _as_a_sum(tree: Add) -> Node:
    if not _is_negative(tree.terms[0]):
        return tree
    if tree.size <= 12 and _is_a_small_polynomial(tree):
        # Its degree is less than thrice its size.
        expanded = polynomial(lazy(tree).series(3 * tree.size).coefficients())
        if len(text(expanded)) < len(text(tree)):
            return expanded
    if [_is_negative(term) for term in tree.terms] == [True, False]:
        return Add(tree.terms[::-1])
    constants = [x for x in tree.terms if isinstance(x, Number) and not _is_negative(x)]
    return Add((*constants, *(x for x in tree.terms if x not in constants)))


@lru_cache(maxsize=1 << 14)
def as_written(tree: Node) -> Node:
    """A difference starts with its positive term, and takes in a minus sign that stands before it."""
    if (isinstance(tree, SERIES) and not isinstance(tree, Inverse)) or not tree.children:
        return tree
    # Within a sum, a minus sign is a subtraction.
    tree = tree.map(_as_a_term if isinstance(tree, Add) else as_written)
    match tree:
        case Add():
            return _as_a_sum(tree)
        case Pow(Div(top, bottom), Number(e)) if top is ONE and not isinstance(bottom, Mul | Number | Symbol):
            return Pow(bottom, Number(-e))
        case Div(Mul((Number(Quotient() as c), *rest)), bottom) if not c.den.is_constant():
            above, below = (number(quotient(x, x.context().constant(1))) for x in (c.num, c.den))
            lower = bottom.factors if isinstance(bottom, Mul) else (bottom,)
            return Div(product([*[above] * (above is not ONE), *rest]), Mul((below, *lower)))
        case Pow(Pow(Number(c), inner), outer) if is_integer(c) and c > 0:
            return Pow(Number(c), mul(inner, outer))
    return _with_the_sign_inside(tree) if isinstance(tree, Neg) else tree


def _with_the_sign_inside(tree: Neg) -> Node:
    size = tree.operand
    top = size.numerator if isinstance(size, Div) else size
    factors = list(top.factors) if isinstance(top, Mul) else [top]
    for i, factor in enumerate(factors):
        if turned := _turned(factor):
            top = product([*factors[:i], turned, *factors[i + 1 :]])
            return Div(top, size.denominator) if isinstance(size, Div) else top
    return tree


def with_whole_roots(tree: Node) -> tuple[Node, list[Scalar]]:
    """√X for c √(X/c^2), where c has symbols. The values of c say which roots are meant."""
    starts: list[Scalar] = []

    def visit(node: Node) -> Node:
        match node:
            case Mul((c, Pow(Div(top, bottom), exponent))) if (
                exponent is HALF
                and Z not in walk(c)
                and not any(isinstance(x, SERIES) for x in walk(c))
                and has_symbols(c)
            ):
                rest = div(bottom, power(c, 2))
                if rest.size < bottom.size:
                    starts.append(lazy(c).series(1)[0])
                    return Pow(div(top, rest), HALF)
        return node if isinstance(node, SERIES) else node.map(visit)

    return visit(tree) if has_symbols(tree) else tree, starts
