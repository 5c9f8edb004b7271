"""What a rule found that makes its step checkable, beyond its statement and its grounds."""

from dataclasses import dataclass

from riordan.formula.core.tree import Node


class Witness:
    pass


@dataclass(frozen=True)
class SameFormula(Witness):
    """Both sides simplify to this formula; or their compositional inverses do."""

    formula: Node
    of_inverses: bool = False


@dataclass(frozen=True)
class SameRoot(Witness):
    """Both sides are roots y of the polynomial, and agree on so many terms, which no two of its roots do.

    With `of_difference`, those two roots are the difference of the sides, and 0.
    """

    polynomial: Node
    terms: int
    of_difference: bool = False


@dataclass(frozen=True)
class SameInParameter(Witness):
    """With the series `z` of a parameter put for z, both sides are `value`. Both trees have z for it."""

    z: Node
    value: Node
    # What the series within the sides come to, if that was asked for.
    parts: tuple[tuple[Node, Node], ...] = ()


@dataclass(frozen=True)
class SameImage(Witness):
    """The sides are equal once the invertible series h is applied to them."""

    h: Node
    images: Witness


@dataclass(frozen=True)
class SameDerivative(Witness):
    """The sides have one constant term, and equal derivatives."""

    derivatives: Witness


@dataclass(frozen=True)
class Discriminant(Witness):
    """So many steps of its continued fraction bring the series to a form whose discriminant is this."""

    steps: int
    polynomial: Node


@dataclass(frozen=True)
class Extraction(Witness):
    """With G = 1 + z γ(G), or G = exp(z γ(G)), the array is (G^p, z G^j), and an entry is [z^m] G^r.

    That is r/m times the coefficient of z^(m-1) in the `integrand`.
    """

    gamma: Node
    exponential: bool
    p: Node
    j: Node
    r: Node
    m: Node
    integrand: Node
