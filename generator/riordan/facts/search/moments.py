"""A listed sequence as moments: its Hankel transform, its continued fractions, and Somos's rule."""

from collections.abc import Sequence
from dataclasses import dataclass

from flint import fmpq

from riordan.arrays.listed import Listed
from riordan.errors import InputError
from riordan.facts.members.sequences import first_of
from riordan.facts.record import MomentsRecord
from riordan.formula.core.tree import has_symbols
from riordan.notes import note
from riordan.omissions import optional
from riordan.proof.fact import Fact, Refuted
from riordan.proof.rules import algebraic, equality
from riordan.proof.rules.moments import fit_somos, fraction_ends, somos_by_discriminant
from riordan.proof.statements import MinimalPolynomial, Somos
from riordan.series import moments
from riordan.series.scalars import Scalar

# Determinants grow as c^(n^2), and a sample of them is soon long enough.
_MOST_TERMS = 41
# Beyond those at hand, the terms that are compared before a fraction is left open.
_FURTHER, _FURTHER_IN_SYMBOLS = 64, 4
_RULE = "h(n) h(n-4) = α h(n-1) h(n-3) + β h(n-2)^2 for the Hankel determinants, with these α and β,"


@dataclass(frozen=True)
class Fraction:
    """1/(1 - level[0] z - fall[0] z^k/(1 - ...)). It ends with a last `fall` of 0, if that is proved."""

    level: list[Scalar]
    fall: list[Scalar]
    # Whether it stops where the terms would end it, with no proof that the sequence does.
    is_open: bool = False


def continued_fraction(terms: Sequence[Scalar], listed: Listed | None, jacobi: bool) -> Fraction | None:
    """Jacobi's or Stieltjes's, of a sequence that starts with the terms. None if there is none.

    A numerator 0 ends the fraction, so either the sequence is that of the rational function, or it has none.
    """
    if jacobi:
        found = moments.jacobi(terms)
        level, fall = found or ([], None)
    else:
        level, fall = [], moments.stieltjes(terms)
    if fall is None:
        return None
    if not fall or fall[-1] != 0:
        return Fraction(level, fall)
    if listed is not None:
        partial = [(d, c, 2) for d, c in zip(level, fall)] if jacobi else [(fmpq(0), c, 1) for c in fall]
        further = _FURTHER_IN_SYMBOLS if has_symbols(listed.series) else len(terms) + _FURTHER
        outcome = fraction_ends(listed, moments.denominator(partial), len(fall), further)
        if isinstance(outcome, Refuted):
            return None
        if isinstance(outcome, Fact) and outcome.is_proved:
            return Fraction(level, fall)
    return Fraction(level, fall[:-1], is_open=True)


def _by_the_theorem(
    listed: Listed, polynomial: Fact[MinimalPolynomial] | None, determinants: Sequence[Scalar]
) -> Fact[Somos] | None:
    if polynomial is None or listed.exponential:
        return None
    return somos_by_discriminant(polynomial, listed.skip, determinants)


def _somos(
    listed: Listed, polynomial: Fact[MinimalPolynomial] | None, determinants: Sequence[Scalar]
) -> Fact[Somos] | None:
    """A rule that says something: it is the only one that fits, and α and β are not both 0."""
    fitting = moments.somos(determinants)
    if fitting == "none" or (fitting == "many" and len(determinants) > 5):
        return None
    found = _by_the_theorem(listed, polynomial, determinants) or fit_somos(determinants)
    return None if found is None or found.statement.alpha == found.statement.beta == 0 else found


def moments_of(
    terms: Sequence[Scalar], listed: Listed, polynomial: Fact[MinimalPolynomial] | None, shown: int
) -> MomentsRecord:
    """`terms` are the first of the listed ones, and `polynomial` is that of their series."""
    sizes = dict.fromkeys((max(_MOST_TERMS, 2 * shown), _MOST_TERMS))
    for size in sizes:
        with optional("the Hankel transform" if size == _MOST_TERMS else "the later Hankel transform"):
            determinants = moments.hankel(terms[:size])
            jacobi, stieltjes = (continued_fraction(terms[:size], listed, kind) for kind in (True, False))
            return MomentsRecord(
                hankel=tuple(determinants[:shown]),
                sample=first_of(list(map(str, determinants))),
                jacobi=(tuple(jacobi.level[:shown]), tuple(jacobi.fall[:shown])) if jacobi else None,
                stieltjes=tuple(stieltjes.fall[:shown]) if stieltjes else None,
                somos=_somos(listed, polynomial, determinants),
            )
    return MomentsRecord((), (), None, None, None)


def transformed(terms: list[Scalar], listed: Listed | None, transform: str) -> list[Scalar]:
    """One of the TRANSFORMS. `listed` says whose first terms these are, if they are those of a series."""
    if transform == "hankel":
        return moments.hankel(terms)
    if transform == "somos":
        rule = _asked_somos(listed, moments.hankel(terms)).statement
        return [rule.alpha, rule.beta]
    fraction = continued_fraction(terms, listed, jacobi=transform != "stieltjes")
    if fraction is None and transform == "stieltjes":
        raise InputError("there is no Stieltjes continued fraction: a determinant that it divides by is 0")
    if fraction is None:
        raise InputError("there is no Jacobi continued fraction: a Hankel determinant is 0")
    if fraction.is_open:
        note(
            "the terms that were compared fit a fraction that ends here. That it ends is not proved: "
            "if a later term differs, there is no such fraction."
        )
    return fraction.level if transform == "jacobi-level" else fraction.fall


def _asked_somos(listed: Listed | None, determinants: list[Scalar]) -> Fact[Somos]:
    fitting = moments.somos(determinants)
    if fitting == "none":
        raise InputError(f"no Somos-4 rule fits the first {len(determinants)} Hankel determinants")
    if listed is not None:
        polynomial = algebraic.minimal_polynomial(equality.definition(listed.series), len(determinants))
        if (fact := _by_the_theorem(listed, polynomial, determinants)) and fact.is_proved:
            others = " Other rules fit the first determinants too." if fitting == "many" else ""
            note(f"{_RULE} is proved.{others if len(determinants) > 5 else ''}")
            return fact
    if fact := fit_somos(determinants):
        note(f"{_RULE} is a guess, confirmed by {fact.mark.count} spare terms.")
        return fact
    if fitting == "many" and len(determinants) >= 10:
        raise InputError(f"many Somos-4 rules fit the first {len(determinants)} Hankel determinants")
    raise InputError(
        f"{len(determinants)} Hankel determinants are too few to tell whether a Somos-4 rule holds; "
        "ask for more terms"
    )
