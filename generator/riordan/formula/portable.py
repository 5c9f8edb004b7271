"""Formulas that read the same with or without a catalog."""

from functools import lru_cache

from riordan.formula.construct import compose, rebuild, substitute
from riordan.formula.evaluate import laurent
from riordan.formula.scope import is_standard
from riordan.formula.tree import SERIES, Apply, Given, Named, Node, Number, Pow, Root, Terms, walk
from riordan.series.scalars import is_integer

MAX_SIZE = 20_000


def written_out(outer: Node, inner: Node) -> Node | None:
    """outer(inner) as one formula; None if a root, as in sqrt(z^2), might change its branch."""
    for node in walk(outer, closed=SERIES):
        match node:
            case Pow(base, Number(e)) if not is_integer(e) and laurent(base, 4).low != 0:
                return None
    return substitute(outer, inner)


@lru_cache(maxsize=4096)
def portable(tree: Node) -> Node | None:
    """The formula with standard names only, if there is one."""
    match tree:
        case Named() if is_standard(tree):
            return tree
        case _ if isinstance(tree, Root | Given | Terms) or tree.size > MAX_SIZE:
            return None
        case Named(body=body):
            return portable(body)
    parts = {child: form for child in tree.children if (form := portable(child))}
    if len(parts) < len(set(tree.children)):
        return None
    if isinstance(tree, Apply):
        outer, inner = parts[tree.outer], parts[tree.inner]
        return compose(outer, inner) if isinstance(outer, Named) else written_out(outer, inner)
    return rebuild(tree.map(parts.__getitem__))
