"""The objects that the catalog's prose describes, listed from their definitions and counted."""

from fractions import Fraction
from functools import cache
from itertools import combinations, pairwise, permutations, product
from math import factorial, prod

import pytest

import riordan
from riordan.formula.core.standard import STANDARD_SERIES
from support import ROOT


@cache
def array(id, **parameters):
    return riordan.family(id, catalog=ROOT / "catalog.yaml", **parameters)


def paths(steps, length, end=0, floor=0, height=0):
    """The paths that never step below the floor, each as a list of (name of the step, height before it)."""
    if length == 0 and height == end:
        yield []
    for name, (across, up) in steps.items():
        if across <= length and height + up >= floor:
            for rest in paths(steps, length - across, end, floor, height + up):
                yield [(name, height), *rest]


def weight(path, **weights):
    return prod(weights.get(name, 1) for name, _ in path)


def count(objects):
    return sum(1 for _ in objects)


def increasing_trees(labels, arity):
    """A leaf is None, and an inner vertex is its label and its children. The root has the least label."""
    if not labels:
        yield None
        return
    root, *others = labels
    for places in product(range(arity), repeat=len(others)):
        shares = [[x for x, place in zip(others, places) if place == child] for child in range(arity)]
        for children in product(*(increasing_trees(share, arity) for share in shares)):
            yield root, children


@pytest.mark.parametrize(("d", "a"), [(1, 1), (3, 3), (3, 9), (5, 25)])
def test_increasing_trees(d, a):
    terms = array("increasing-trees", d=d, a=a).g.terms(4 * d + 1)
    weights = [count(increasing_trees(range(n), d + 1)) * Fraction(a, d) ** n for n in range(5)]
    assert weights == [factorial(n) * terms[d * n] for n in range(5)]


@pytest.mark.parametrize("k", [1, 2, 3, -1])
def test_planted_motzkin_paths(k):
    def total(n):
        found = paths({"up": (1, 1), "level": (1, 0), "down": (1, -1)}, n)
        return sum(weight(path, level=k) for path in found if not path or path[0][0] == "level")

    assert [total(n) for n in range(8)] == array("planted-motzkin", k=k).g.terms(8)


def test_planted_motzkin_trees_are_not_directed_animals():
    animals, counts = {frozenset({(0, 0)})}, []
    for _ in range(5):
        counts.append(len(animals))
        grown = (cells | {new} for cells in animals for x, y in cells for new in ((x + 1, y), (x, y + 1)))
        animals = {cells for cells in grown if len(cells) > len(counts)}
    assert counts == [1, 2, 5, 13, 35]
    assert counts[-1] not in array("planted-motzkin", k=1).g.terms(10)


@pytest.mark.parametrize("k", [1, 2, 3, 4])
def test_generalized_schroeder_paths(k):
    # Steps are told apart by name, which for k = 1 gives the level step its two colours.
    steps = {"up": (1, k - 1), "down": (1, -1), "level": (k, 0)}
    assert [count(paths(steps, k * n)) for n in range(4)] == array("schroeder-paths", k=k).g.terms(4)


@pytest.mark.parametrize(("b", "q"), [(0, 1), (1, 1), (2, 1), (1, 2)])
def test_coloured_schroeder_paths(b, q):
    def total(n):
        found = paths({"up": (1, 1), "down": (1, -1), "level": (2, 0)}, 2 * n)
        return sum(weight(path, level=b, down=q) * (1 if ("level", 0) in path else 2) for path in found)

    assert [total(n) for n in range(1, 6)] == array("quadratic-trees", a=0, b=b, q=q).g.terms(6)[1:]


def test_basketball_walks():
    steps = {up: (1, up) for up in (-2, -1, 1, 2)}
    counts = [count(paths(steps, j, end=1, floor=1)) for j in range(1, 8)]
    assert [1, *counts] == array("basketball-walks", n=2).g.terms(8)


def test_walks_with_three_steps():
    steps = {step: step for step in ((2, 1), (1, 2), (1, -1))}
    assert [count(paths(steps, 3 * n)) for n in range(4)] == array("generalized-schroeder", k=3).g.terms(4)


def matchings(points, k):
    """The partial noncrossing matchings with partners congruent modulo k, as lists of pairs."""
    if not points:
        yield []
        return
    first, *others = points
    yield from matchings(others, k)
    for partner in (x for x in others if (x - first) % k == 0):
        for rest in matchings([x for x in others if x != partner], k):
            if not any(left < partner < right for left, right in rest):
                yield [(first, partner), *rest]


@pytest.mark.parametrize("k", [1, 2, 3, 4])
def test_modular_matchings(k):
    def total(n):
        return sum(all(0 not in pair for pair in pairs) for pairs in matchings(range(k * n), k))

    assert [total(n) for n in range(4)] == array("modular-matchings", k=k).g.terms(4)


def test_matchings_whose_first_point_may_have_a_partner():
    g, z = array("modular-matchings", k=2).g, riordan.series("z")
    even, counts = 1 - g + g**2, [count(matchings(range(n), 2)) for n in range(10)]
    assert counts[::2] == even.terms(5)
    assert counts == (even(z**2) + (g(z**2) - 1) / z).terms(10)


def forests(n):
    """The rooted forests on 1, ..., n, each as a map to parents. A root has the parent 0."""
    for choice in product(range(n + 1), repeat=n):
        parents = dict(enumerate(choice, 1))
        ancestors = set(parents)
        for _ in range(n):
            ancestors = {parents[vertex] for vertex in ancestors} - {0}
        if not ancestors:
            yield parents


@pytest.mark.parametrize(
    ("name", "id", "colours"), [("T", "labelled-trees", 1), ("S", "two-coloured-leaves", 2)]
)
def test_labelled_forests(name, id, colours):
    counts = [sum(colours ** len(f.keys() - f.values()) for f in forests(n)) for n in range(6)]
    assert counts == array(id).g.terms(6, exponential=True)
    assert [Fraction(x, factorial(n)) for n, x in enumerate(counts)] == riordan.series(name).terms(6)
    assert "forests" in STANDARD_SERIES[name, 0][2]


def test_trees_with_odd_degrees():
    # With 0 as a vertex, a forest on 1, ..., n is a tree on n + 1 vertices.
    def is_odd(tree):
        ends = [*tree.keys(), *tree.values()]
        return all(ends.count(vertex) % 2 for vertex in ends)

    counts = [sum(map(is_odd, forests(2 * j + 1))) for j in range(3)]
    assert [2 * x for x in counts] == array("two-coloured-leaves").sequence("beta", 3)


def test_alternating_trees():
    def alternates(tree):
        edges = tree.items()
        return not set(map(min, edges)) & set(map(max, edges))

    counts = [sum(map(alternates, forests(n))) for n in range(6)]
    assert counts == array("alternating-trees").g.terms(6, exponential=True)


def test_plane_forests():
    def orders(forest):
        return prod(factorial(list(forest.values()).count(vertex)) for vertex in forest)

    counts = [sum(map(orders, forests(n))) for n in range(6)]
    assert counts == array("plane-forests").g.terms(6, exponential=True)


def test_alternating_permutations():
    def zigzags(word):
        return all((a < b) == (i % 2 == 0) for i, (a, b) in enumerate(pairwise(word)))

    counts = [sum(map(zigzags, permutations(range(n)))) for n in range(7)]
    assert counts == array("zigzag").g.terms(7, exponential=True)


def test_permutations_that_avoid_three_patterns():
    def is_counted(word):
        parts = (part for size in (4, 5) for part in combinations(word, size))
        patterns = {"".join(str(sorted(part).index(x) + 1) for x in part) for part in parts}
        return list(word[:2]) == sorted(word[:2]) and not patterns & {"1342", "3142", "45132"}

    counts = [sum(map(is_counted, permutations(range(j + 1)))) for j in range(6)]
    assert counts == array("catalan-of-trees", n=2).g.terms(6)
