"""A formula as a linear combination of some of its parts."""

from collections.abc import Collection

from riordan.formula.core.tree import CLOSED, ONE, Add, Div, Mul, Neg, Node, walk


def linear_in(tree: Node, unknowns: Collection[Node]) -> dict[Node, Node] | None:
    """The coefficient of each unknown, and under ONE the rest. None if the form is not linear."""

    def holds(node: Node) -> bool:
        return any(x in unknowns for x in walk(node, closed=CLOSED))

    if tree in unknowns:
        return {tree: ONE}
    if not holds(tree):
        return {ONE: tree}
    match tree:
        case Add(terms):
            total: dict[Node, list[Node]] = {}
            for term in terms:
                if (found := linear_in(term, unknowns)) is None:
                    return None
                for x, c in found.items():
                    total.setdefault(x, []).append(c)
            return {x: Add(tuple(parts)) if len(parts) > 1 else parts[0] for x, parts in total.items()}
        case Neg() | Mul() | Div() if sum(map(holds, tree.children)) == 1:
            part = next(filter(holds, tree.children))
            if (isinstance(tree, Div) and part is tree.denominator) or not (
                found := linear_in(part, unknowns)
            ):
                return None
            return {x: _with_child(tree, part, c) for x, c in found.items()}
    return None


def _with_child(tree: Node, old: Node, new: Node) -> Node:
    return tree.map(lambda child: new if child is old else child)
