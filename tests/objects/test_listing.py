"""Objects, against counts from formulas and from the OEIS."""

import json
from itertools import islice
from math import comb, factorial

import pytest

from riordan.objects.columns import MarkedForests, Tuples
from riordan.objects.matchings import Matchings
from riordan.objects.partitions import Partitions
from riordan.objects.paths import Compositions, Paths, Step
from riordan.objects.permutations import Permutations
from riordan.objects.trees import Forests, IncreasingTrees, Trees

UP, LEVEL, DOWN = Step(1, 1), Step(1, 0), Step(1, -1)
KINDS = [
    (Trees((0, 0, 0, 1)), [comb(3 * n, n) // (2 * n + 1) for n in range(6)]),
    (Trees((0, 1, 1)), [1, 2, 6, 22, 90]),  # A006318
    (Trees((0, 0, 1), root_colours=2), [1, 2, 4, 10, 28]),  # A068875
    (Trees((0, 6)), [6**n for n in range(4)]),
    (Trees((3,)), [1, 3, 0, 0]),
    (IncreasingTrees(4), [1, 1, 4, 28, 280]),  # A007559
    (Forests(), [1, *((n + 1) ** (n - 1) for n in range(1, 6))]),
    (Forests((1, 1)), [1, 2, 8, 56, 576]),  # A349562
    (Forests((0, 0, 1)), [1, *((2 * n + 1) ** (n - 1) for n in range(1, 5))]),
    (Forests(plane=True), [1, 1, 3, 19, 193]),  # A080893
    (Paths((UP, LEVEL, DOWN)), [1, 1, 2, 4, 9, 21, 51]),  # A001006
    (Paths((UP, LEVEL, DOWN), floor=None), [1, 1, 3, 7, 19, 51]),  # A002426
    (Paths((UP, Step(1, 0, on_axis=0), DOWN)), [1, 0, 1, 1, 3, 6, 15]),  # A005043
    (Paths((UP, Step(1, 0, 5)), end=1), [n * 5**n // 5 for n in range(4)]),
    (Compositions((LEVEL, Step(2, 0))), [1, 1, 2, 3, 5, 8, 13]),
    (Matchings(distance=2), [1, 1, 1, 2, 4, 8, 17, 37]),  # A004148
    (Matchings(modulus=2), [1, 1, 1, 2, 3, 6, 10, 21]),  # A215067
    (Partitions(), [1, 1, 2, 5, 15, 52]),  # A000110
    (Partitions("lists"), [1, 1, 3, 13, 73]),  # A000262
    (Partitions("marked"), [1, 1, 3, 10, 41]),  # A000248
    (Partitions(arranged="list"), [1, 1, 3, 13, 75]),  # A000670
    (Partitions(arranged="cycle"), [0, 1, 2, 6, 26]),  # A000629
    (Permutations(), [factorial(n) for n in range(6)]),
    (Permutations("involutions"), [1, 1, 2, 4, 10, 26, 76]),  # A000085
    (Permutations("derangements"), [1, 0, 1, 2, 9, 44]),  # A000166
    (Permutations("alternating"), [1, 1, 1, 2, 5, 16, 61]),  # A000111
    (Permutations(avoid=((1, 3, 2),)), [comb(2 * n, n) // (n + 1) for n in range(7)]),
    # Column 1 of the matrices of Examples 6 and 22.
    (Tuples((Trees((0, 0, 1)),) * 4, shift=1), [0, 1, 4, 14, 48]),
    (MarkedForests(Forests(), 1, 2), [0, 1, 6, 45, 432]),
]


@pytest.mark.parametrize(("kind", "counts"), KINDS, ids=repr)
def test_each_object_comes_once_with_data_and_a_drawing_of_its_own(kind, counts):
    for size, count in enumerate(counts):
        found = list(kind.of_size(size))
        assert len(found) == len({json.dumps(kind.data(x)) for x in found}) == count
        assert len({tuple(map(frozenset, kind.drawing(x))) for x in found}) == count


@pytest.mark.parametrize("kind", [kind for kind, counts in KINDS if counts[-1]], ids=repr)
def test_the_first_of_the_largest_size_come_without_the_rest(kind):
    assert len(set(islice(kind.of_size(kind.largest), 3))) == 3
