"""The proof of the theorem on f and B. Each formula in it comes from the verification."""

from collections.abc import Iterator, Sequence
from functools import reduce

from riordan.article.document import Block, Display, Formula, Inline, anew, joined, say
from riordan.article.sections.definition import stated
from riordan.article.theory.markup import ref
from riordan.article.wording.notation import Notation, letter
from riordan.formula.core.construct import compose, number
from riordan.formula.core.tree import ZERO, Add, Apply, Equation, Named, Neg, Node, Number, Pow, Z
from riordan.formula.write.printer import text
from riordan.proof.fact import Fact
from riordan.proof.statements import Theorem
from riordan.proof.theorem.steps import PHI, F, G, Identity, Part, Value, Verification
from riordan.series.scalars import Quotient

# In characters.
_LONGEST = 260
_CERTIFICATE = " The certificate checks this step."


def _is_too_long(tree: Node) -> bool:
    return len(text(tree)) > _LONGEST


def _has_parameters_in_coefficients(tree: Node) -> bool:
    """Then a substitution may make no sense at special values."""
    if isinstance(tree, Number):
        return isinstance(tree.value, Quotient)
    return any(
        map(_has_parameters_in_coefficients, tree.children[:1] if isinstance(tree, Pow) else tree.children)
    )


class Proof:
    def __init__(self, notation: Notation, theorem: Fact[Theorem]) -> None:
        assert isinstance(theorem.witness, Verification)
        self._notation, self._formulas, self._steps = notation, theorem.statement.formulas, theorem.witness
        self._is_aerated = self._formulas.step != 1
        self._ratio = PHI if self._is_aerated else F
        self._has_cited_hensel = False

    def blocks(self) -> Iterator[Block]:
        steps = self._steps
        yield from self._plan()
        yield from self._in_the_variable()
        yield from self._one_of_two("first", steps.first, Apply(G, steps.mirror.formula))
        if steps.third is not None:
            yield from self._one_of_two("further", steps.third, None)
        name = letter("sigma" if self._formulas.has_root_of_z else "B")
        yield from self._one_of_two("second", steps.second, Apply(name, steps.product.formula))

    def _one_of_two(self, which: str, identity: Identity, name: Node | None) -> Iterator[Block]:
        yield anew(f"For the {which} identity," + ("" if self._telling(identity.parts) else " we have"))
        yield from self._identity(identity, name)

    def _distinct(self, *members: Node | None) -> list[Node]:
        written = [self._notation.formula(x).tree for x in members if x is not None]
        return list({text(x): x for x in written}.values())

    def _chain(self, *members: Node | None) -> Formula:
        """An equation of several members, without those that repeat another."""
        first, *rest = self._distinct(*members)
        right = reduce(lambda a, b: Equation(b, a), reversed(rest or [first]))
        return Formula(right, first, parameters=self._notation.parameters)

    def _telling(self, parts: Sequence[Part | Value]) -> list[Part | Value]:
        """Without the parts that only repeat themselves."""
        return [x for x in parts if isinstance(x, Value) or len(self._distinct(x.formula, x.value)) > 1]

    def _plan(self) -> Iterator[Block]:
        formulas = self._formulas
        if not formulas.has_root_of_z:
            yield say("We check the identities of ", ref("two-identities"), ".")
            return
        column, ratio, odd = formulas.in_the_step()
        q = self._notation.formula(number(formulas.step))
        yield say("We check the identities of ", ref("power-of-z"), ", with the step ", q, ".")
        if self._is_aerated:
            yield say("From here on $g$ stands for the $g_0$ of that lemma, so that")
            yield from (Display(self._chain(*x)) for x in ((G, column), (PHI, ratio), (letter("sigma"), odd)))
        else:
            yield from stated(r"Here $z\phi = f$ and", self._chain(letter("sigma"), odd))

    def _in_the_variable(self) -> Iterator[Block]:
        steps, write = self._steps, self._notation.formula
        parts, values = self._telling(steps.parts), list(self._values())
        if _has_parameters_in_coefficients(steps.z):
            yield say("It is enough to take the parameters as indeterminates.")
        if steps.variable is G:
            yield say("We write everything in terms of $g$. By its equation,")
        elif steps.variable is not None:
            start = write(number(steps.variable_start))
            yield say("Take a new variable ", write(steps.variable), " that starts with ", start, ", and put")
        if steps.variable is not None:
            yield Display(self._chain(Z, steps.z))
        if parts:
            yield say("Now")
            yield from self._parts(parts)
        if values and (parts or steps.variable is not G):
            yield say("Thus" if parts else "Then" if steps.variable else "We have")
        yield from map(Display, values)

    def _values(self) -> Iterator[Formula]:
        """g and f in the variable, and the places at which the identities take the formulas."""
        steps, formulas = self._steps, self._formulas
        if steps.unknowns:
            return
        found: list[tuple[Node, Node]] = [(G, steps.g), (self._ratio, steps.f)]
        if self._is_aerated:
            found.append((steps.mirror.formula, steps.mirror.value))
        if steps.variable is not None or formulas.has_root_of_z:
            found.append((steps.product.formula, steps.product.value))
        stated_as: dict[Node, Node] = {G: formulas.g.body, F: formulas.f}
        if self._is_aerated:
            stated_as = dict(zip((G, PHI), formulas.in_the_step()))
        for name, tree in found:
            is_new = (
                len(self._distinct(name, tree)) > 1
                and len(self._distinct(stated_as.get(name, name), tree)) > 1
            )
            if is_new and not _is_too_long(tree):
                yield self._chain(name, tree)

    def _parts(self, parts: Sequence[Part | Value]) -> Iterator[Block]:
        """They go on from a sentence that has been begun."""
        has_cited = False
        for before, part in zip([None, *parts], parts):
            if isinstance(before, Value) or (before is not None and isinstance(part, Value)):
                yield say("Next,")
            if isinstance(part, Value):
                yield from self._value(part)
                continue
            if not isinstance(before, Part):
                has_chebyshev = any(_is_chebyshev(x.formula) for x in parts if isinstance(x, Part))
                yield say("by ", ref("chebyshev"), ",") if has_chebyshev and not has_cited else say("we have")
                has_cited = has_chebyshev
            if _is_too_long(part.value):
                yield say("a value for ", self._notation.formula(part.formula), " that is too long to print,")
            else:
                yield Display(self._chain(part.formula, part.value))

    def _value(self, value: Value) -> Iterator[Block]:
        write, series = self._notation.formula, value.definition.series
        letters = []
        if value.s is not value.place:
            argument = None if _is_too_long(value.argument) or self._steps.unknowns else value.argument
            letters.append(self._chain(value.s, value.place, argument))
        if value.y is not value.value:
            letters.append(self._chain(value.y, value.value))
        if any(_is_too_long(x.tree) for x in letters):
            yield say(
                "the certificate gives ", write(compose(series, value.place)), ", which is too long to print."
            )
            return
        if letters:
            yield from stated("put", *letters)
        terms = value.definition.terms
        start: tuple[Inline, ...] = ("with ", write(number(terms[0])))
        if len(terms) > 1:
            start = ("as ", write(compose(series, value.s)), " does")
        at: tuple[Inline, ...] = () if value.s is Z else (" at ", write(value.s))
        solves = ("starts ", *start, " and solves the equation of ", write(series), *at)
        yield say("Then " if letters else "the series ", write(value.y), " ", *solves, ", since")
        yield from self._identity(value.equation, None)
        lemma = () if self._has_cited_hensel else (" by ", ref("hensel"))
        self._has_cited_hensel = True
        yield say("So ", self._chain(compose(series, value.s), value.y), *lemma, ".")

    def _identity(self, identity: Identity, name: Node | None) -> Iterator[Block]:
        """It goes on from a sentence that has been begun. `name` is another for its left side."""
        parts, left, right = self._telling(identity.parts), identity.left, identity.right
        if name is None and len(text(left)) < len(text(right)):
            left, right = right, left
        last = parts[-1] if parts else None
        if isinstance(last, Part) and text(last.formula) == text(left) and not _is_chebyshev(left):
            # The last part is the whole side.
            parts.pop()
            last = parts[-1] if parts else None
            yield from [say("we have")] * (name is not None and not parts)
        yield from self._parts(parts)
        if isinstance(last, Value) and name is not None and _says(last, name, right):
            return
        if last is not None:
            yield say("Hence" if isinstance(last, Value) else "and so")
        is_said = isinstance(last, Part) and text(last.formula) == text(left)
        shown = None if name is not None and (is_said or _is_too_long(left)) else left
        if identity.value is not None and not _is_too_long(identity.value):
            yield Display(self._chain(name, shown, identity.value, right))
        elif identity.gap is None:
            yield Display(self._chain(name, shown, right))
            yield say("an identity of rational functions whose sides are too long to print.", _CERTIFICATE)
        else:
            yield from self._by_the_equations(name or left, shown, right, identity.gap)

    def _by_the_equations(self, left: Node, shown: Node | None, right: Node, gap: Node) -> Iterator[Block]:
        names = joined(((self._notation.formula(x.series),) for x in self._steps.unknowns), " and ")
        by = ("the equations of " if len(self._steps.unknowns) > 1 else "the equation of ", *names)
        if _is_too_long(gap):
            yield Display(self._chain(left, shown, right))
            yield say("where the difference, too long to print, is $0$ by ", *by, ".", _CERTIFICATE)
        else:
            yield Display(self._chain(left if right is ZERO else Add((left, Neg(right))), gap))
            yield say("which is $0$ by ", *by, ".")


def _says(value: Value, left: Node, right: Node) -> bool:
    """Whether the value of a series is the whole identity."""
    said = compose(value.definition.series, value.place), value.value
    return tuple(map(text, said)) == (text(left), text(right))


def _is_chebyshev(formula: Node) -> bool:
    outer = formula.outer if isinstance(formula, Apply) else formula
    return isinstance(outer, Named) and outer.polynomial
