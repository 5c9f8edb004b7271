"""A field of series in one variable t in which equality is decided by algebra.

An element is a rational function of t, the symbols, and further unknowns: powers p^k of irreducible
polynomials, their logarithms, exponentials and tangents. Each unknown stands for a series, and every step
here is an identity of series. So an element that is 0 as a rational function is the series 0, for all values
of the symbols. The converse may fail, since the unknowns need not be independent; then there is no proof.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import reduce
from math import prod
from operator import add as plus
from typing import Literal

from flint import fmpq, fmpz_mpoly, fmpz_mpoly_ctx

from riordan.formula.core.construct import add, call, div, mul, number, power, sub
from riordan.formula.core.polynomials import coefficients_in, degree_in
from riordan.formula.core.tree import Node, Z
from riordan.formula.expand.evaluate import laurent_start, lazy
from riordan.series.factoring import irreducible_factors
from riordan.series.scalars import (
    Quotient,
    Scalar,
    fraction_parts,
    is_integer,
    monomials,
    quotient,
    scalar_power,
    square_root,
)
from riordan.series.truncated import Series

# A rational number, or a `Quotient` in the field's ring.
Element = Scalar
_UNKNOWNS = 20
_MOST_MONOMIALS, _HIGHEST_POWER, _MOST_REDUCED = 4000, 120, 150
# A few monomials can be dear too, by their degrees or by the bits of their coefficients.
_HIGHEST_DEGREE, _MOST_BITS = 2000, 20_000


class NoProof(Exception):
    """The question leaves the field, or grows past its budget."""


class Finer(Exception):
    """An unknown such as p^k must be replaced by a root of it, p^(k/2). The work starts again."""

    def __init__(self, key: object, index: int) -> None:
        self.key, self.index = key, index


@dataclass(frozen=True)
class Unknown:
    """For a power, (base/its leading term)^argument, and a log likewise; else a function of the argument."""

    kind: Literal["power", "log", "exp", "tan", "other"]
    base: Element
    argument: Element
    # The series that it stands for, with z for t.
    tree: Node


def _is_past_the_budget(x: Quotient) -> bool:
    return len(x.num) + len(x.den) > _MOST_MONOMIALS or any(
        p.total_degree() > _HIGHEST_DEGREE or p.leading_coefficient().bit_length() > _MOST_BITS
        for p in (x.num, x.den)
    )


@dataclass(frozen=True)
class Relation:
    """The unknown at this place, to this degree, is `lower`, in which it has a lower degree."""

    place: int
    degree: int
    lower: Element


class Field:
    """`finer` has the index of the root that is taken of each unknown."""

    def __init__(self, symbols: tuple[str, ...], finer: Mapping[object, int]) -> None:
        self._names = tuple(f"_{i}" for i in range(_UNKNOWNS))
        self.ring = fmpz_mpoly_ctx.get(("_t", *self._names, *symbols), "lex")
        self._symbols = fmpz_mpoly_ctx.get(symbols, "lex") if symbols else None
        self._one, self._finer = self.ring.constant(1), finer
        self.symbol_names = symbols
        self.t = self.element(self.ring.gen(0))
        self.unknowns: dict[Element, Unknown] = {}
        self._by_key: dict[object, Element] = {}
        self.relations: list[Relation] = []
        self._leads: dict[Element, tuple[int, Scalar]] = {}
        self._expansions: dict[tuple[Element, int, int], Series] = {}

    # Between elements, coefficients and trees.

    def element(self, p: fmpz_mpoly) -> Element:
        return quotient(p, self._one)

    def lift(self, coefficient: Scalar) -> Element:
        return (
            Quotient(*fraction_parts(coefficient, self.ring))
            if isinstance(coefficient, Quotient)
            else coefficient
        )

    def is_constant(self, x: Element) -> bool:
        parts = fraction_parts(x, self.ring)
        return not any(degree > 0 for p in parts for degree in p.degrees()[: _UNKNOWNS + 1])

    def coefficient(self, x: Element) -> Scalar:
        """A constant element, as the coefficient of a series."""
        return Quotient(*fraction_parts(x, self._symbols)) if isinstance(x, Quotient) and self._symbols else x

    def terms(self, p: fmpz_mpoly) -> Iterator[tuple[Scalar, list[tuple[Element, int]]]]:
        """Each monomial in t and the unknowns, with its coefficient and its powers."""
        gathered: dict[tuple[int, ...], dict[tuple[int, ...], Scalar]] = {}
        for exponents, c in p.terms():
            head, tail = exponents[: _UNKNOWNS + 1], exponents[_UNKNOWNS + 1 :]
            gathered.setdefault(head, {})[(0,) * len(head) + tail] = c
        variables = [self.t, *self.unknowns]
        for head, part in reversed(gathered.items()):
            powers = [(x, int(n)) for x, n in zip(variables, head) if n]
            yield self.coefficient(self.element(self.ring.from_dict(part))), powers

    def tree(self, x: Element) -> Node:
        """The series, with z for t."""

        def polynomial(p: fmpz_mpoly) -> Node:
            trees = {self.t: Z} | {name: unknown.tree for name, unknown in self.unknowns.items()}
            return add(*(mul(c, *(power(trees[y], n) for y, n in powers)) for c, powers in self.terms(p)))

        top, bottom = fraction_parts(x, self.ring)
        return div(polynomial(top), polynomial(bottom))

    def leading(self, x: Element) -> tuple[int, Scalar]:
        """The order in t, and the first coefficient."""
        if x not in self._leads:
            top, bottom = map(self._leading, fraction_parts(x, self.ring))
            self._leads[x] = top[0] - bottom[0], top[1] / bottom[1]
        return self._leads[x]

    def _leading(self, p: fmpz_mpoly) -> tuple[int, Scalar]:
        if p.is_zero():
            raise NoProof
        terms = list(self.terms(p))
        for n in (1, 3, 8, 32, 256):
            summands = (
                prod((self._series(y, e, n) for y, e in powers), start=Series.of([c], n))
                for c, powers in terms
            )
            if not (series := reduce(plus, summands)).vanishes:
                return series.low, series.lead
        raise NoProof

    def _series(self, y: Element, exponent: int, n: int) -> Series:
        """A power of t or of an unknown, to at least n terms."""
        if (y, exponent, n) not in self._expansions:
            series = Series.z(n + 1) if y == self.t else lazy(self.unknowns[y].tree).series(n)
            self._expansions[y, exponent, n] = series if exponent == 1 else series**exponent
        return self._expansions[y, exponent, n]

    def constant_term(self, x: Element) -> Scalar:
        order, lead = (1, 0) if x == 0 else self.leading(x)
        if order < 0:
            raise NoProof
        return lead if order == 0 else fmpq(0)

    # The unknowns.

    def adjoin(self, key: object, unknown: Unknown) -> Element:
        if key not in self._by_key:
            if len(self.unknowns) == _UNKNOWNS:
                raise NoProof
            self._by_key[key] = self.element(self.ring.gen(len(self.unknowns) + 1))
            self.unknowns[self._by_key[key]] = unknown
        return self._by_key[key]

    def _steps(self, key: object, multiple: fmpq) -> tuple[int, int]:
        """The index of the root in use, and how many times it goes into the multiple."""
        index = self._finer.get(key, 1)
        times = multiple * index
        if times.q != 1:
            raise Finer(key, index * int(times.q))
        if abs(times) > _HIGHEST_POWER or index > 12:
            raise NoProof
        return index, int(times)

    def relate(self, zero: Element) -> None:
        """Note that an element is the series 0, as an equation for the last unknown in it."""
        p = fraction_parts(zero, self.ring)[0]
        place = max((i for i in range(1, len(self.unknowns) + 1) if p.degrees()[i] > 0), default=None)
        if place is None:
            raise NoProof
        name = self._names[place - 1]
        degree = degree_in(p, name)
        lead = self.element(coefficients_in(p, name)[degree])
        self.leading(lead)  # refuses a divisor that may be 0
        highest = self.element(self.ring.gen(place) ** degree)
        self.relations.append(Relation(place, degree, highest - self.element(p) / lead))

    def normal(self, x: Element) -> Element:
        """With no unknown to a power as high as the degree of its relation."""
        for relation in reversed(self.relations):
            while True:
                top, bottom = fraction_parts(x, self.ring)
                if max(top.degrees()[relation.place], bottom.degrees()[relation.place]) < relation.degree:
                    break
                x = self._reduced(top, relation) / self._reduced(bottom, relation)
                if isinstance(x, Quotient) and _is_past_the_budget(x):
                    raise NoProof
        if isinstance(x, Quotient) and _is_past_the_budget(x):
            raise NoProof
        return x

    def _reduced(self, p: fmpz_mpoly, relation: Relation) -> Element:
        """p, after one use of the relation wherever it applies."""
        place = relation.place
        parts: dict[int, dict[tuple[int, ...], Scalar]] = {}
        for exponents, c in p.terms():
            whole, rest = divmod(int(exponents[place]), relation.degree)
            parts.setdefault(whole, {})[(*exponents[:place], rest, *exponents[place + 1 :])] = c
        if (
            max(parts) > 2
            and max(parts) * sum(map(len, fraction_parts(relation.lower, self.ring))) > _MOST_REDUCED
        ):
            raise NoProof
        return sum(
            (self.element(self.ring.from_dict(part)) * relation.lower**n for n, part in parts.items()),
            fmpq(0),
        )

    def factors(self, x: Element) -> list[tuple[Element, int]]:
        """The irreducible factors that are not constant, with their exponents."""
        found = []
        for part, sign in zip(fraction_parts(x, self.ring), (1, -1)):
            found += [(self.element(p), sign * n) for p, n in irreducible_factors(part)[1]]
        return [(p, n) for p, n in found if not self.is_constant(p)]

    def unit(self, p: Element) -> Element:
        """Over its leading term."""
        order, lead = self.leading(p)
        return p / (self.lift(lead) * self.t**order)

    # Functions of elements.

    def whole_power(self, x: Element, n: int) -> Element:
        size = sum(map(len, fraction_parts(x, self.ring)))
        if abs(n) > _HIGHEST_POWER or (size > 12 and abs(n) * size > 400) or (x == 0 and n < 0):
            raise NoProof
        return self.normal(x**n)

    def power(self, x: Element, e: Scalar) -> Element:
        """For an x that does not start with 0, unless the exponent is an integer."""
        if is_integer(e):
            return self.whole_power(x, int(e))
        order, lead = self.leading(x)
        if order != 0:
            raise NoProof
        return self.normal(self.lift(scalar_power(lead, e)) * self.unit_power(x, e))

    def unit_power(self, x: Element, e: Scalar) -> Element:
        """That of x over its leading term."""
        result: Element = fmpq(1)
        for p, n in self.factors(x):
            result = result * self._power_of_irreducible(p, n * e)
        return self.normal(result)

    def _power_of_irreducible(self, p: Element, e: Scalar) -> Element:
        """(p over its leading term)^e, by p^(a+b) = p^a p^b: one unknown for each monomial of e."""
        match self.unknowns.get(p):
            case _ if p == self.t:
                return fmpq(1)
            case Unknown("power", base, argument):
                return self._power_of_irreducible(base, self.coefficient(argument) * e)
            case Unknown("exp", _, argument):
                return self.exp(argument * self.lift(e))
        result: Element = fmpq(1)
        for multiple, term in monomials(e) if isinstance(e, Quotient) else [(e, fmpq(1))]:
            if term == 1:
                whole = multiple.floor()
                result, multiple = result * self.whole_power(self.unit(p), int(whole)), multiple - whole
            if multiple != 0:
                result = result * self._new_power(p, term, multiple)
        return result

    def _new_power(self, p: Element, term: Scalar, multiple: fmpq) -> Element:
        key = ("power", self.tree(p), number(term))
        index, times = self._steps(key, multiple)
        if key not in self._by_key:
            tree = power(self.tree(self.unit(p)), term / index)
            self.adjoin(key, Unknown("power", p, self.lift(term / index), tree))
            if term == 1:
                self.relations.append(Relation(len(self.unknowns), index, self.unit(p)))
        return self._by_key[key] ** times

    def any_square_root(self, x: Element) -> Element | None:
        """One of the two, if the order of x is even and its first coefficient a square."""
        if x == 0:
            return x
        order, lead = self.leading(x)
        root = square_root(lead)
        if order % 2 or root is None:
            return None
        return self.lift(root) * self.t ** (order // 2) * self.unit_power(x, fmpq(1, 2))

    def log(self, x: Element) -> Element:
        if self.leading(x) != (0, 1):
            raise NoProof
        return sum((n * self._log_of_irreducible(p) for p, n in self.factors(x)), fmpq(0))

    def _log_of_irreducible(self, p: Element) -> Element:
        match self.unknowns.get(p):
            case _ if p == self.t:
                return fmpq(0)
            case Unknown("power", base, argument):
                return argument * self._log_of_irreducible(base)
            case Unknown("exp", _, argument):
                return argument
        return self.adjoin(("log", p), Unknown("log", p, fmpq(1), call("log", self.tree(self.unit(p)))))

    def _summands(self, x: Element) -> list[tuple[fmpq, Element]]:
        """A series that starts with 0, as a sum of rational multiples of simple ones that do."""
        if x == 0:
            return []
        if self.constant_term(x) != 0:
            raise NoProof
        parts = [(c, term) for c, term in monomials(x) if not self.is_constant(term)]
        if any(self.leading(term)[0] < 0 for _, term in parts):
            multiple = fmpq(x.num.leading_coefficient(), x.den.leading_coefficient())
            return [(multiple, x / multiple)]
        return [(c, term - self.lift(self.constant_term(term))) for c, term in parts]

    def exp(self, x: Element) -> Element:
        """By exp(a + b) = exp(a) exp(b) and exp(c log p) = p^c. What is left becomes an unknown."""
        result: Element = fmpq(1)
        for multiple, term in self._summands(x):
            if (known := self._exp_by_logarithms(term * multiple)) is not None:
                result = result * known
                continue
            key = ("exp", self.tree(term))
            index, times = self._steps(key, multiple)
            unknown = Unknown("exp", fmpq(1), term / index, call("exp", self.tree(term / index)))
            result = result * self.adjoin(key, unknown) ** times
        return self.normal(result)

    def _exp_by_logarithms(self, x: Element) -> Element | None:
        """If x is c log p, plus perhaps a whole multiple of the argument of a known exponential."""
        exponentials = [(y, known.argument) for y, known in self.unknowns.items() if known.kind == "exp"]
        for log, known in [item for item in self.unknowns.items() if item[1].kind == "log"]:
            if self.is_constant(x / log):
                return self._power_of_irreducible(known.base, self.coefficient(x / log))
            for y, argument in exponentials:
                ours, theirs = (self._varying_part(part / log) for part in (x, argument))
                n = fmpq(0) if theirs == 0 else ours / theirs
                if is_integer(n) and self.is_constant(c := (x - n * argument) / log):
                    return y ** int(n) * self._power_of_irreducible(known.base, self.coefficient(c))
        return None

    def _varying_part(self, x: Element) -> Element:
        return x - self.lift(self.constant_term(x))

    def cos_and_sin(self, x: Element) -> tuple[Element, Element]:
        """By the addition formulas, from the tangents of half angles."""
        cos, sin = fmpq(1), fmpq(0)
        for multiple, term in self._summands(x):
            key = ("tan", self.tree(term))
            index, times = self._steps(key, multiple)
            half = term / (2 * index)
            tan = self.adjoin(key, Unknown("tan", fmpq(1), half, call("tan", self.tree(half))))
            c, s = (1 - tan**2) / (1 + tan**2), (2 if times > 0 else -2) * tan / (1 + tan**2)
            for _ in range(abs(times)):
                cos, sin = cos * c - sin * s, sin * c + cos * s
        return cos, sin

    def other(self, key: object, tree: Node) -> Element:
        """A series of which nothing is known but that it equals itself."""
        series = laurent_start(tree)
        start = series[0]
        return self.lift(start) + self.adjoin(key, Unknown("other", fmpq(1), fmpq(1), sub(tree, start)))

    def equal(self, a: Element, b: Element) -> bool:
        """True is a proof. Logarithms show products of exponentials to be equal, however they are split."""
        if self.normal(a - b) == 0:
            return True
        if (
            a == 0
            or b == 0
            or not any(unknown.kind in ("exp", "power") for unknown in self.unknowns.values())
        ):
            return False
        ratio = self.normal(a / b)
        is_product = all(p in self.unknowns or len(p.num) <= 4 for p, _ in self.factors(ratio))
        return is_product and self.leading(ratio) == (0, 1) and self.normal(self.log(ratio)) == 0
