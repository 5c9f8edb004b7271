"""The nodes of a parsed expression in arrays. Their series and numbers are parsed formulas."""

from typing import Literal

from riordan.formula.core.tree import Node, walk
from riordan.series.scalars import Scalar

Kind = Literal["ordinary", "exponential", "reduced"]


class Pair(Node):
    g: Node
    f: Node
    kind: Kind


class Bivariate(Node):
    """A generating function, in which the `marker` marks the column."""

    formula: Node
    marker: str


class Rows(Node):
    """An entry of the OEIS that is a triangle read by rows. Only words can say that it is exponential."""

    number: str
    terms: tuple[Scalar, ...]
    exponential: bool


class Instance(Node):
    """A family of the catalog, with a value for each of these parameters."""

    family: str
    parameters: tuple[str, ...]
    values: tuple[Node, ...]


class Operation(Node):
    """`name` is product, power, inverse, hat or powers. The audit has further ones for printed matrices."""

    name: str
    arrays: tuple[Node, ...]
    numbers: tuple[Node, ...]


class Unread(Node):
    """A formula as it was typed, and where. Its letters get their meaning from the words round it."""

    text: str
    position: int


class Name(Node):
    """A letter that a manuscript uses for a matrix, and where."""

    name: str
    position: int


class Displayed(Node):
    """The matrix that a manuscript writes out at this place."""

    position: int


def operation(name: str, *arrays: Node) -> Operation:
    return Operation(name, arrays, ())


def has_exponential_pair(expression: Node) -> bool:
    return any(isinstance(part, Pair) and part.kind == "exponential" for part in walk(expression))
