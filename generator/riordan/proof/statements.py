"""What can be said of series and arrays. A statement is true only inside a `Fact`.

A member's own series are `Named` nodes such as g, f and B, so an equation prints as the paper writes it.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from riordan.arrays.listed import Listed
from riordan.formula.core.tree import Named, Node
from riordan.objects.kind import Kind
from riordan.proof.theorem.formulas import Formulas
from riordan.series.scalars import Scalar


class Statement:
    @property
    def series(self) -> tuple[Node, ...]:
        """The series that it speaks of. It is about those values of the symbols at which they all exist."""
        return ()


@dataclass(frozen=True)
class Equal(Statement):
    left: Node
    right: Node

    @property
    def series(self) -> tuple[Node, ...]:
        return self.left, self.right


@dataclass(frozen=True)
class PseudoInvolution(Statement):
    """g(-f) = 1/g and f(-f) = -z. Unless f = -z, the array has the B-function b."""

    g: Named
    f: Named
    b: Named | None

    @property
    def series(self) -> tuple[Node, ...]:
        return self.g, self.f


@dataclass(frozen=True)
class KBell(Equal):
    """f = z g^k."""

    g: Named
    k: Scalar


@dataclass(frozen=True)
class Aerated(Equal):
    """f = z core(z^q)."""

    core: Named
    q: int


@dataclass(frozen=True)
class InSubgroup(Statement):
    name: str
    k: Scalar | None


@dataclass(frozen=True)
class HasGamma(Statement):
    """g = 1 + z γ(g), or for the exponential kind g = exp(z γ(g))."""

    g: Named
    gamma: Node
    exponential: bool


@dataclass(frozen=True)
class Palindrome(Statement):
    """The γ of g, of this kind, has γ(z) = z^darga γ(1/z). It need not have a formula."""

    g: Named
    gamma: Node | None
    exponential: bool
    darga: Scalar

    @property
    def k(self) -> Scalar:
        """The exponent in the companion z g^k."""
        return self.darga if self.exponential else self.darga - 1


@dataclass(frozen=True)
class NoPalindrome(Statement):
    """γ has no darga."""

    gamma: Node


@dataclass(frozen=True)
class FromPalindrome(Equal):
    """The definition of δ, D, ε or E, which exist because γ is a palindrome."""

    palindrome: Palindrome


@dataclass(frozen=True)
class FromGamma(Equal):
    """The definition of η or H, with z for u, which is (g-1)^2/g or for the exponential kind (log g)^2."""

    exponential: bool


@dataclass(frozen=True)
class SpecialValues(Statement):
    """Where some parameters have these values, γ is a palindrome of this darga."""

    values: Mapping[str, Scalar]
    darga: Scalar


@dataclass(frozen=True)
class TermFormula(Statement):
    """The `entry` (n, k) for k < n, or from `start` on the listed term n of `g`, `f` or `B`.

    The `indices` are the letters for n and k, which are others if a parameter has those.
    """

    key: str
    formula: Node
    indices: tuple[str, ...]
    start: int = 0


@dataclass(frozen=True)
class MinimalPolynomial(Statement):
    """The irreducible polynomial in z and y, of this degree in y, that has the root y = `of`."""

    of: Node
    # The equal series from whose definition it was derived.
    twin: Node
    polynomial: Node
    degree: int


@dataclass(frozen=True)
class Recurrence(Statement):
    """The sum of coefficients[i](n) a(n-i) is 0 for n ≥ start. Polynomials are by ascending powers."""

    of: Node
    coefficients: tuple[tuple[int, ...], ...]
    start: int


@dataclass(frozen=True)
class Growth(Statement):
    """a(n) ~ constant (sign rate)^n n^exponent, times n! if `factorial`. The decimals are certified.

    Without a constant, only limsup |a(n)|^(1/n) = rate is known.
    """

    of: Node
    rate: str
    exact_rate: Node | None
    sign: int
    constant: str | None
    exact_constant: Node | None
    exponent: Scalar | None
    factorial: bool


@dataclass(frozen=True)
class OfType(Statement):
    of: Node
    type: Literal["polynomial", "rational", "algebraic"]


@dataclass(frozen=True)
class Numbers(Statement):
    """A formula for the `entry` (n, k), the `reduced` entry, the term j of `beta`, or the `darga`."""

    key: str
    formula: Node


@dataclass(frozen=True)
class Relation(Statement):
    """The array arises by an operation from another family's, after its g is raised to `power`."""

    operation: str
    family: str
    values: Mapping[str, Scalar]
    by: Node | None
    power: Node | None


@dataclass(frozen=True)
class Counts(Statement):
    """From `start` on, there are [z^(every n)] `series_itself` objects of size n, times n! if `factorial`."""

    objects: Kind
    series_itself: Node
    is_g: bool = False
    start: int = 0
    every: int = 1
    factorial: bool = False
    # If they are the paths of the B-rule, the number of terms of B that their steps come from.
    b_terms: int = 0

    @property
    def counts_all_of_g(self) -> bool:
        return self.is_g and self.start == 0 and self.every == 1


@dataclass(frozen=True)
class Somos(Statement):
    """The Hankel determinants h of a series have h(n) h(n-4) = alpha h(n-1) h(n-3) + beta h(n-2)^2."""

    alpha: Scalar
    beta: Scalar


@dataclass(frozen=True)
class FractionEnds(Statement):
    """The listed terms are those of a rational function with this denominator, by ascending powers."""

    of: Listed
    denominator: tuple[Scalar, ...]


@dataclass(frozen=True)
class Theorem(Statement):
    """The array is a pseudo-involution, and its g, f and B are the `formulas`."""

    pair: PseudoInvolution
    formulas: Formulas
