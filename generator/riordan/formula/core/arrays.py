"""The nodes of a parsed expression in arrays. Their series and numbers are parsed formulas."""

from typing import Literal

from riordan.formula.core.tree import Node, walk
from riordan.series.scalars import Scalar

Kind = Literal["ordinary", "exponential", "reduced"]
# A letter, or none, plus an integer.
Place = tuple[str, int]
Comparison = tuple[Place, str, Place]


class Pair(Node):
    g: Node
    f: Node
    kind: Kind


class Bivariate(Node):
    """A generating function, in which the `marker` marks the column."""

    formula: Node
    marker: str
    # True if the words call it an e.g.f., False if an o.g.f., and None if neither.
    exponential: bool | None


class Rows(Node):
    """A triangle read by rows, with its A-number if it has one. Only words can say that it is exponential."""

    number: str
    terms: tuple[Scalar, ...]
    exponential: bool


class Production(Node):
    """The first rows of a production matrix. Row n has n + 2 entries."""

    rows: tuple[tuple[Scalar, ...], ...]


class Sequences(Node):
    """The series of the A-sequence and of the Z-sequence."""

    a: Node
    z: Node


class Columns(Node):
    """The generating function of the column with this index."""

    formula: Node
    index: str
    exponential: bool


class Delta(Node):
    """Deléham's r DELTA s: the continued fraction 1/(1 - (r_0 + s_0 y) z/(1 - (r_1 + s_1 y) z/...))."""

    r: tuple[Scalar, ...]
    s: tuple[Scalar, ...]


class Case(Node):
    """T(row, column) = value, where all the comparisons in some part of the condition hold."""

    row: Place
    column: Place
    value: Node
    condition: tuple[tuple[Comparison, ...], ...]


class Cases(Node):
    """A formula or a recurrence for the entries. Rows and columns count from the `origin`."""

    name: str
    cases: tuple[Case, ...]
    origin: int


class Instance(Node):
    """A family of the catalog, with a value for each of these parameters."""

    family: str
    parameters: tuple[str, ...]
    values: tuple[Node, ...]


class Operation(Node):
    """`name` is product, power, inverse, hat, powers, or one of the two halves. The audit has more."""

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
    return any(
        (isinstance(part, Pair) and part.kind == "exponential")
        or (isinstance(part, Columns) and part.exponential)
        for part in walk(expression)
    )
