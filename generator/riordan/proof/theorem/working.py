"""Working formulas out in the field, where each defined series is found or else is an unknown."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress

from flint import fmpq

from riordan.algebra.parametrization.field import Element, NoProof, Relation
from riordan.algebra.parametrization.parameter import Evaluation, Parametrization, z_from_equation
from riordan.algebra.parametrization.products import as_product
from riordan.formula.core.construct import add, compose, number, sub
from riordan.formula.core.polynomials import coefficients_in
from riordan.formula.core.tree import SERIES, Call, Named, Node, Root, Z, walk
from riordan.formula.expand.evaluate import laurent_start
from riordan.proof.theorem.formulas import Definition
from riordan.proof.theorem.steps import Hint
from riordan.series.scalars import fraction_parts

# A series at a place, and a formula in the variable that may be its value there.
Proposals = Mapping[Node, Node]

_ARCS = ("arcsin", "arctan")


class Working(Evaluation):
    def __init__(
        self,
        symbols: tuple[str, ...],
        parametrization: Parametrization,
        definitions: tuple[Definition, ...],
        proposals: Proposals,
    ) -> None:
        self.definitions = {x.series: x for x in definitions}
        self._proposals = proposals
        # The values that were proved, and those that are unknowns, by the series and the place.
        self.found: dict[tuple[Named, Element], Element] = {}
        self.open: dict[tuple[Named, Element], Element] = {}
        self._series_relations: list[Relation] = []
        self._opening: set[Named] = set()
        self.hints: list[Hint] = []
        self._hinted = 0
        # What else the theory suggests. Once there is any, the parameter is fixed.
        self.suggestions: list[Callable[[], Element]] = []
        super().__init__(symbols, parametrization)

    def _work_out(self, tree: Node, x: Element, y: Element) -> Element:
        if isinstance(tree, Named) and tree in self.definitions:
            return self._defined(self.definitions[tree], x)
        return super()._work_out(tree, x, y)

    def _change(self, x: Element, new_x: Node, value: Node) -> None:
        if not self.suggestions:
            super()._change(x, new_x, value)

    def make_variable(self, y: Element) -> None:
        """Start again with y - 1 for the variable, if the present one is a Möbius function of that."""
        t = self.field.t
        if self.z != t and y != 1 + t and y != 1 and self.field.leading(y - 1)[0] == 1:
            slope = self.field.lift(self.field.leading(y - 1)[1])
            if self.field.is_constant(slope / (y - 1) - 1 / t):
                self._change(y - 1, Z, add(1, Z))

    def _with_u(self, u: Element) -> Element:
        y = super()._with_u(u)
        # Of y and 1/y, a reader expects g.
        y = 1 / y if y * (1 + self.field.t) == 1 else y
        self.hint(Hint(self.field.tree(y), is_angle=True))
        return y

    def hint(self, hint: Hint | None) -> None:
        """The checker first gets the unknowns that are new, so that it takes the same ones."""
        unknowns = list(self.field.unknowns.values())
        for unknown in unknowns[self._hinted :]:
            if unknown.kind == "exp" or (unknown.kind == "power" and not isinstance(unknown.argument, fmpq)):
                self.hints.append(Hint(unknown.tree))
        self._hinted = len(unknowns)
        if hint is not None and hint not in self.hints:
            self.hints.append(hint)

    def _defined(self, definition: Definition, x: Element) -> Element:
        series, field = definition.series, self.field
        if x == 0:
            return field.lift(definition.terms[0])
        if field.leading(x)[0] < 1:
            raise NoProof
        for (other, place), y in (self.found | self.open).items():
            if other is series and field.normal(x - place) == 0:
                return y
        tree = compose(series, field.tree(x))
        if series not in self._opening:
            with self._within(series):
                if (y := self._solution_among_candidates(definition, x, tree)) is not None:
                    self.found[series, x] = y
                    self.hint(Hint(field.tree(y), series, field.tree(x)))
                    return y
            self._parametrize(definition, x)
        y = self.open[series, x] = field.other((series, x), tree)
        if series not in self._opening:
            with self._within(series):
                field.relate(self.at(definition.left, x, y) - self.at(definition.right, x, y))
            self._series_relations.append(field.relations[-1])
        return y

    @contextmanager
    def _within(self, series: Named) -> Iterator[None]:
        """In its own equation, a series at another place is an unknown of which nothing is known."""
        self._opening.add(series)
        try:
            yield
        finally:
            self._opening.remove(series)

    def _parametrize(self, definition: Definition, x: Element) -> None:
        sides = definition.left, definition.right
        is_plain = definition.series not in (node for side in sides for node in walk(side, closed=SERIES))
        if len(definition.terms) == 1 and is_plain and not self.suggestions:
            start = definition.terms[0]
            z = z_from_equation(Root(*sides, number(start)))
            # The field cannot undo an arcsine.
            if z is not None and not any(isinstance(y, Call) and y.function in _ARCS for y in walk(z)):
                self._change(x, z, add(start, Z))

    def _solution_among_candidates(self, definition: Definition, x: Element, tree: Node) -> Element | None:
        """By Hensel's lemma, one that solves the equation and agrees past the order of its slope is it."""
        field, start = self.field, definition.terms[0]
        first = laurent_start(sub(tree, start))
        known = sum((field.lift(c) * x**n for n, c in enumerate(definition.terms)), fmpq(0))
        slope_order = (len(definition.terms) - 1) * field.leading(x)[0]
        for candidate in self._candidates_for(tree, x, start):
            with suppress(NoProof, ZeroDivisionError):
                y = field.normal(candidate())
                excess = y - field.lift(start)
                if excess == 0 or first.vanishes or field.leading(excess) != (first.low, first.lead):
                    continue
                starts_right = field.normal(y - known) == 0 or field.leading(y - known)[0] > slope_order
                left, right = (self.at(side, x, y) for side in (definition.left, definition.right))
                if starts_right and field.normal(left - right) == 0:
                    return y
        return None

    def _candidates_for(self, tree: Node, x: Element, start: Element) -> Iterator[Callable[[], Element]]:
        field = self.field
        if tree in self._proposals:
            yield lambda: self.at(self._proposals[tree], field.t)
        known = [*self._known, *self.found.values(), *self.open.values()]
        for y in known:
            yield lambda y=y: y  # type: ignore[misc]
            yield lambda y=y: 1 / y  # type: ignore[misc]
        yield from self.suggestions
        if self._series_relations:
            return

        def product(constant: Element) -> Element:
            found = as_product(field, sub(tree, constant), [x, 1 + field.t, *known])
            if found is None:
                raise NoProof
            return field.lift(constant) + found

        if self.suggestions or self._known:
            yield lambda: product(fmpq(0))
            yield lambda: product(start)

    def proposal(self, gap: Element, earlier: int) -> tuple[Node, Node] | None:
        """The value that the last unknown series must have if the gap is 0, unless it is an `earlier` one."""
        field, top = self.field, fraction_parts(gap, self.field.ring)[0]
        for (series, x), y in reversed(list(self.open.items())[earlier:]):
            start = field.lift(self.definitions[series].terms[0])
            parts = coefficients_in(top, str((y - start).num))
            if max(parts) == 1:
                value = start - field.element(parts.get(0, 0 * top)) / field.element(parts[1])
                return compose(series, field.tree(x)), field.tree(field.normal(value))
        return None

    @contextmanager
    def without_relations(self) -> Iterator[None]:
        """The equations of the unknown series are not used, so that a reader sees where they come in."""
        relations, values = self.field.relations, self._values
        self.field.relations = [x for x in relations if x not in self._series_relations]
        self._values = {key: y for key, y in values.items() if key[0] in self.definitions}
        try:
            yield
        finally:
            self.field.relations, self._values = relations, values
