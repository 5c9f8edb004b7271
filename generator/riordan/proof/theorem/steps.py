"""What the verification of a theorem keeps.

All that is worked out is a rational function of one variable and of a few unknowns, such as g^k.
"""

from dataclasses import dataclass

from riordan.formula.core.tree import Named, Node, Reference
from riordan.proof.theorem.formulas import Definition
from riordan.proof.witness import Witness

# The array's own series. In an aeration, φ is f/z with z for z^q.
G, F, PHI = (Reference(name, ()) for name in ("g", "f", "phi"))


@dataclass(frozen=True)
class Part:
    """A part of a formula, such as a root or a Chebyshev function, and what it comes to."""

    formula: Node
    value: Node


@dataclass(frozen=True)
class Identity:
    """Two formulas are both `value`; or else their difference is `gap`, which is 0 by the relations."""

    left: Node
    right: Node
    # In the order in which they are worked out.
    parts: tuple["Part | Value", ...]
    value: Node | None
    gap: Node | None


@dataclass(frozen=True)
class Value:
    """The defined series, at the formula `place`, is `value`: that solves its equation and starts right."""

    definition: Definition
    place: Node
    # What the place comes to.
    argument: Node
    value: Node
    # How the equation writes the place and the value: as they are, or by letters if they are long.
    s: Node
    y: Node
    equation: Identity


@dataclass(frozen=True)
class Hint:
    """A step for the checker, with z for the variable: an unknown, an angle, or a series at `at`."""

    value: Node
    series: Named | None = None
    at: Node | None = None
    is_angle: bool = False


@dataclass(frozen=True)
class Verification(Witness):
    # The letter of the variable, and z in terms of it. None if z itself is the variable.
    variable: Node | None
    variable_start: int
    z: Node
    # How g and f are written in the variable.
    parts: tuple[Part | Value, ...]
    g: Node
    f: Node
    # -f and z f, or what stands for them in an aeration or under a root.
    mirror: Part
    product: Part
    first: Identity
    second: Identity
    # f(-f) = -z, where g = 1 does not imply it and B has a root of z.
    third: Identity | None
    # The series whose equations are relations.
    unknowns: tuple[Definition, ...]
    hints: tuple[Hint, ...]
    z_hint: Node
