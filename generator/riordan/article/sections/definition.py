"""The first thing that is said of a family or a member: what it is."""

from collections.abc import Iterator, Mapping

from riordan.article.document import Block, Display, Formula, joined, say
from riordan.article.wording.glossary import names_in
from riordan.article.wording.notation import Notation, gamma_equation, left_side
from riordan.formula.core.tree import (
    UNKNOWN,
    ZERO,
    Equation,
    Given,
    Node,
    Root,
    Starting,
    Terms,
    Z,
    exchanged,
)
from riordan.formula.write.printer import text

# In characters. Formulas that are longer are displayed.
_IN_THE_LINE = 24


def stated(words: str, *formulas: Formula) -> Iterator[Block]:
    """A sentence that ends in formulas."""
    if sum(len(text(x.tree)) + len(text(x.left or Z)) - 1 for x in formulas) <= _IN_THE_LINE:
        yield say(f"{words} ", *joined(((x,) for x in formulas), " and "), ".")
    else:
        yield say(words)
        yield from map(Display, formulas)


def defining_formulas(notation: Notation, trees: Mapping[str, Node]) -> list[Formula]:
    found = []
    for key, tree in trees.items():
        if key != "equation" and isinstance(tree, Root):
            left, right = (exchanged(side, {UNKNOWN: left_side(key)}) for side in (tree.left, tree.right))
            found.append(notation.formula(right, left))
        elif key != "equation":
            found.append(notation.formula(tree, left_side(key)))
        else:
            found.append(
                notation.formula(
                    tree if isinstance(tree, Equation | Root | Starting | Given) else Equation(tree, ZERO)
                )
            )
    return found


def definition(notation: Notation, trees: Mapping[str, Node]) -> Iterator[Block]:
    """`trees` are the defining formulas by their keys in the catalog."""
    first, *others = defining_formulas(notation, trees)
    if isinstance(first.tree, Terms) and not others:
        yield say(f"It is given by {len(first.tree.coefficients)} terms of ${next(iter(trees))}$.")
    elif "gamma" in trees or "exp_gamma" in trees:
        yield from stated(f"Let {gamma_equation('exp_gamma' in trees)}, where", first)
    elif "equation" in trees:
        is_in_g = isinstance(first.tree, Root) or ("g", 0) in names_in(first.tree)
        words = "Let $g$ be the series with $g(0) = 1$ and" if is_in_g else "Let $g$, with $g(0) = 1$, solve"
        yield from stated("Let $g$ solve" if isinstance(first.tree, Starting | Given) else words, first)
    elif others:
        yield say("Let ", first, " and ", others[0], ".")
    else:
        yield from stated("Let $g = f/z$, for the $f$ with" if "B" in trees else "Let", first)
