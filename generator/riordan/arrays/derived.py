"""Series that a change of variable takes from another one."""

from riordan.arrays.companion import in_u
from riordan.formula.core.tree import Expand, Given, Node
from riordan.series.lazy import Lazy


class Core(Given):
    """The series of which `aerated` is the aeration: aerated = core(z^step)."""

    aerated: Node
    step: int
    label = "core"

    def expansion(self, lazy: Expand) -> Lazy:
        return Lazy(lambda n: lazy(self.aerated).series(self.step * n).section(self.step))


class InU(Given):
    """A series in g - 1 that is unchanged by g → 1/g, as one in u = (g-1)^2/g."""

    symmetric: Node

    def expansion(self, lazy: Expand) -> Lazy:
        return Lazy(lambda n: in_u(lazy(self.symmetric).series(2 * n - 1)))
