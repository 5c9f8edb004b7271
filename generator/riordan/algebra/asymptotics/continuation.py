"""Following one root of P(z, y) = 0 along a ray, each step certified by Rouché's theorem on balls."""

from collections.abc import Sequence
from dataclasses import dataclass

from flint import acb, acb_poly, arb, arb_poly, fmpz_poly

MAX_STEPS = 250


class Undecided(Exception):
    """The certificates did not come out within the budget."""


@dataclass(frozen=True)
class Chart:
    """P(z0 + h, y0 + t), by the polynomials in h that multiply the powers of t."""

    parts: list[acb_poly]
    majorants: list[arb_poly]

    def radius(self, reach: arb, count: int) -> arb | None:
        """An r such that for |h| ≤ reach exactly `count` roots have |t| < r, if one is found."""
        bounds = [majorant(reach) for majorant in self.majorants]
        main = abs(self.parts[count][0])
        r = (((bounds[0] + arb(2) ** -150) * 2 / main).root(count)).mid()
        return r if arb_poly(bounds)(r) < 2 * main * r**count else None


class Curve:
    def __init__(self, parts: Sequence[fmpz_poly]) -> None:
        self.parts = [acb_poly(part) for part in parts]
        self.steps = 0

    def chart(self, z: acb, y: acb) -> Chart:
        shift = acb_poly([z, 1])
        parts = [part(shift) for part in self.parts]
        for done in range(len(parts) - 1):
            for i in range(len(parts) - 2, done - 1, -1):
                parts[i] = parts[i] + parts[i + 1] * y
        return Chart(parts, [arb_poly([c.abs_upper() for c in part.coeffs()]) for part in parts])

    def fibre(self, z: acb) -> acb_poly:
        return acb_poly([part(z) for part in self.parts])

    def step(self, z: acb, y: acb, goal: acb) -> tuple[acb, acb] | None:
        """The next point of the branch towards the goal; None if the branch is analytic as far as that."""
        self.steps += 1
        chart, distance = self.chart(z, y), abs(goal - z)
        if chart.radius(distance * 1.01, 1) is not None:
            return None
        for halvings in range(1, 20):
            target = (z + (goal - z) / 2**halvings).mid()
            r = chart.radius(abs(target - z), 1)
            if r is not None and self.steps <= MAX_STEPS:
                fibre = self.fibre(target)
                moved = newton(fibre, y, 6)
                # Some root lies within degree * |P/P'| of any point, and the disc holds only ours.
                error = fibre.degree() * abs(fibre(moved) / fibre.derivative()(moved))
                if abs(moved - y) + error < r and error < r * 2**-30:
                    return target, moved
        raise Undecided


def newton(p: acb_poly, y: acb, rounds: int) -> acb:
    slope = p.derivative()
    for _ in range(rounds):
        y = (y - p(y) / slope(y)).mid()
    return y
