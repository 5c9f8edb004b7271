"""From the objects that a family declares to their kind for one member."""

from collections.abc import Mapping
from dataclasses import dataclass

from riordan import limits
from riordan.catalog.model import Declaration
from riordan.errors import InputError
from riordan.formula.bind.scope import Scope
from riordan.formula.core.tree import Node
from riordan.formula.expand.evaluate import lazy
from riordan.objects.kind import Kind
from riordan.objects.matchings import Matchings
from riordan.objects.partitions import Partitions
from riordan.objects.paths import Compositions, Paths, Step
from riordan.objects.permutations import Permutations
from riordan.objects.trees import Forests, IncreasingTrees, Trees
from riordan.series.scalars import Scalar, is_integer

# A vertex has fewer slots than this.
MOST_SLOTS = 13


def natural_coefficients(polynomial: Node) -> tuple[int, ...] | None:
    """The first coefficients, if they are natural numbers and as many zeros follow them."""
    terms = lazy(polynomial).series(2 * MOST_SLOTS).coefficients()
    while terms and terms[-1] == 0:
        terms.pop()
    if not 0 < len(terms) <= MOST_SLOTS or not all(is_integer(x) and x >= 0 for x in terms):
        return None
    return tuple(map(int, terms))


@dataclass(frozen=True)
class AtValues:
    """A declaration for one member."""

    declaration: Declaration
    scope: Scope
    values: Mapping[str, Scalar]

    def _integer(self, tree: Node, what: str, least: int | None = None) -> int:
        value = self.scope.constant(tree, self.values)
        if not is_integer(value) or (least is not None and value < least):
            needed = "an integer" if least is None else f"an integer of at least {least}"
            hint = "; 'when' limits the objects to some members" if self.values else ""
            raise InputError(f"{what} must be {needed}, and is {value}{hint}")
        limits.check("sum-length", abs(int(value)), what)
        return int(value)

    def number(self, key: str, default: int, least: int | None = None) -> int:
        tree = self.declaration.settings.get(key)
        return default if tree is None else self._integer(tree, f"'{key}'", least)

    def _step(self, across: Node, up: Node) -> tuple[int, int]:
        return self._integer(across, "the width of a step", 1), self._integer(up, "the rise of a step")

    def _steps(self, key: str) -> tuple[Step, ...]:
        """Steps that are the same for this member are one step in more colours."""
        colours: dict[tuple[int, int], tuple[int, int]] = {}
        for across, up, *counts in self.declaration.settings[key]:
            usual, on_axis = (self._integer(x, "a number of colours", 0) for x in counts)
            before = colours.get(step := self._step(across, up), (0, 0))
            colours[step] = before[0] + usual, before[1] + on_axis
        return tuple(Step(*step, a, None if a == b else b) for step, (a, b) in colours.items() if a or b)

    def _colours(self) -> tuple[int, ...]:
        found = natural_coefficients(self.scope.bind(self.declaration.settings["gamma"], self.values))
        if found is None:
            raise InputError(f"'gamma' must be a polynomial of degree below {MOST_SLOTS} in natural numbers")
        return found

    def kind(self) -> Kind:
        given = self.declaration.settings
        match self.declaration.kind:
            case "paths":
                floor = None if given.get("floor") == "none" else self.number("floor", 0)
                first = tuple(self._step(*step) for step in given.get("first", ()))
                return Paths(self._steps("steps"), self.number("end", 0), floor, first)
            case "compositions":
                return Compositions(self._steps("parts"))
            case "trees":
                return Trees(self._colours(), self.number("root_colours", 1, least=1))
            case "forests":
                return Forests(self._colours() if "gamma" in given else (0, 1), given.get("plane", False))
            case "increasing-trees":
                return IncreasingTrees(self.number("slots", 2, least=1), self.number("colours", 1, least=1))
            case "matchings":
                numbers = (self.number(key, 1, least=1) for key in ("modulus", "distance", "colours"))
                modulus, distance, colours = numbers
                return Matchings(modulus, distance, colours, given.get("first_single", False))
            case "partitions":
                return Partitions(given.get("blocks", "sets"), given.get("arranged", "set"))
        return Permutations(
            given.get("sort", "all"), given.get("avoid", ()), given.get("starts_rising", False)
        )
