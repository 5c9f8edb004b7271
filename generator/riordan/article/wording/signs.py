"""Signs as an author sets them: g^2(g-1)/(1+g), and not -g^2(1-g)/(1+g)."""

from functools import lru_cache

from riordan.formula.core.construct import add, is_negative, neg, product
from riordan.formula.core.tree import SERIES, Add, Div, Mul, Neg, Node, Number, Pow, Z, walk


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


@lru_cache(maxsize=1 << 14)
def as_written(tree: Node) -> Node:
    """A difference starts with its positive term, and takes in a minus sign that stands before it."""
    if isinstance(tree, SERIES) or not tree.children:
        return tree
    # Within a sum, a minus sign is a subtraction.
    tree = tree.map(_as_a_term if isinstance(tree, Add) else as_written)
    if isinstance(tree, Add) and [_is_negative(term) for term in tree.terms] == [True, False]:
        return Add(tree.terms[::-1])
    if not isinstance(tree, Neg):
        return tree
    size = tree.operand
    top = size.numerator if isinstance(size, Div) else size
    factors = list(top.factors) if isinstance(top, Mul) else [top]
    for i, factor in enumerate(factors):
        if turned := _turned(factor):
            top = product([*factors[:i], turned, *factors[i + 1 :]])
            return Div(top, size.denominator) if isinstance(size, Div) else top
    return tree
