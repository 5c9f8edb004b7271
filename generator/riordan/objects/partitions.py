"""Set partitions, perhaps with an order or a mark within each block, or an order of the blocks."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from itertools import pairwise, permutations
from typing import Any, Literal, NamedTuple

from riordan.objects.drawing import Dot, Drawing, Line, side_by_side
from riordan.objects.kind import Kind, Labels, each_with_each, first_labels, set_partitions


class Block(NamedTuple):
    elements: Labels
    marked: int | None = None


@dataclass(frozen=True)
class Partitions(Kind):
    """Of 1, ..., n. A cycle of blocks is written from the block with 1, and is never empty."""

    name = "partitions"
    blocks: Literal["sets", "lists", "marked"] = "sets"
    arranged: Literal["set", "list", "cycle"] = "set"

    def _blocks(self, labels: Labels) -> Iterator[Block]:
        if self.blocks == "lists":
            return map(Block, permutations(labels))
        return (Block(labels, marked) for marked in (labels if self.blocks == "marked" else [None]))

    def of_size(self, n: int) -> Iterator[tuple[Block, ...]]:
        for sets in set_partitions(first_labels(n)):
            for blocks in each_with_each([partial(self._blocks, labels) for labels in sets]):
                if self.arranged == "set":
                    yield blocks
                elif self.arranged == "list":
                    yield from permutations(blocks)
                elif blocks:
                    yield from ((blocks[0], *others) for others in permutations(blocks[1:]))

    def drawing(self, thing: tuple[Block, ...]) -> Drawing:
        """Each block is a chain, read from the top."""
        chains = []
        for block in thing:
            dots = [
                Dot((0, -0.9 * i), "vertex", int(x == block.marked), str(x))
                for i, x in enumerate(block.elements)
            ]
            chains.append(Drawing(tuple(Line(a.at, b.at) for a, b in pairwise(dots)), tuple(dots)))
        return side_by_side(chains, bars=self.arranged != "set")

    def data(self, thing: tuple[Block, ...]) -> Any:
        if self.blocks == "marked":
            return [{"block": list(block.elements), "marked": block.marked} for block in thing]
        return [list(block.elements) for block in thing]
