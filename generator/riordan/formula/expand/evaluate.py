"""A closed tree to its series, at z or at another series."""

from contextlib import suppress
from functools import lru_cache, reduce
from operator import add, mul

from flint import fmpq

from riordan import limits
from riordan.errors import InputError
from riordan.formula.core.tree import (
    SERIES,
    UNKNOWN,
    Add,
    Apply,
    Call,
    Div,
    Given,
    Inverse,
    Mul,
    Named,
    Neg,
    Node,
    Number,
    Pow,
    Root,
    Symbol,
    Terms,
    Z,
    is_finite,
)
from riordan.formula.read.hints import for_product
from riordan.formula.write.printer import text
from riordan.series import newton
from riordan.series.elementary import elementary
from riordan.series.lazy import SHORT, Lazy, NeedsComposition
from riordan.series.scalars import Quotient, Scalar, is_integer, scalar_power
from riordan.series.truncated import Indeterminate, Ramified, Series


class _Evaluation:
    """The values of nodes at x, each worked to n terms. `step` is q if x is z^q, and else 0."""

    def __init__(self, x: Series, n: int, step: int = 0, y: Series | None = None) -> None:
        self.x, self.n, self.step = x, n, step
        self.values: dict[Node, Series | Scalar] = {Z: x, UNKNOWN: y}

    def series(self, node: Node) -> Series:
        value = self.value(node)
        return value if isinstance(value, Series) else Series.of([value], self.n)

    def value(self, node: Node) -> Series | Scalar:
        if node not in self.values:
            value = self.values[node] = self._work_out(node)
            if isinstance(value, Series) and not value.vanishes and not isinstance(value.lead, Quotient):
                limits.check("digits", value.lead.height_bits() * 3 // 100, "the length of a leading term")
        return self.values[node]

    def _work_out(self, node: Node) -> Series | Scalar:
        match node:
            case Number(value) | Symbol(_, value):
                return value
            case Add(terms):
                parts = [self.series(term) for term in terms]
                return reduce(add, parts, Series.of([], min(part.low for part in parts) + self.n))
            case Neg(operand):
                return -self.value(operand)
            case Mul(factors):
                return reduce(mul, map(self.value, factors))
            case Div(top, bottom):
                divisor = self.value(bottom)
                return (
                    self.value(top) / divisor if isinstance(divisor, Series) else self.series(top) / divisor
                )
            case Pow(base, exponent):
                return self._power(self.value(base), self.value(exponent))
            case Call(function, (operand,)):
                x = self.series(operand)
                return elementary(function, x.truncate(self.n + min(x.low, self.n)))
            case Apply(outer, inner):
                return self._composition(outer, inner)
        assert isinstance(node, SERIES)
        return lazy(node).series(self.n) if self.step == 1 else lazy(node).at(self.x, self.n)

    def _power(self, base: Series | Scalar, exponent: Series | Scalar) -> Series | Scalar:
        if isinstance(exponent, Series):
            logarithm = elementary("log", base if isinstance(base, Series) else Series.of([base], self.n))
            return elementary("exp", (logarithm * exponent).truncate(self.n))
        if not isinstance(base, Series):
            return scalar_power(base, exponent)
        if not self.step and not is_integer(exponent) and base.low != 0:
            raise NeedsComposition
        return base**exponent

    def _composition(self, outer: Node, inner: Node) -> Series:
        x = self.series(inner)
        if isinstance(outer, Named) and outer.polynomial:
            centre = int(outer.name == "U")
            if not is_integer(lazy(outer.indices[0]).series(1)[0]) and (x.low < 0 or x[0] != centre):
                raise InputError(
                    f"{text(outer)} is no polynomial, as its index is no integer, "
                    f"so it takes only a series that starts with {centre}"
                )
            return _Evaluation(x, self.n).series(outer.body)
        if x.low < 0 or x[0] != 0:
            a, b = text(outer, "g"), text(inner, "g")
            advice = for_product(outer, inner, "g") if isinstance(outer, Named) else ""
            raise InputError(
                f"the composition of {a} with {b} is undefined, as {b} does not start with 0{advice}"
            )
        return lazy(outer).at(x, self.n)


def laurent(tree: Node, n: int) -> Series:
    """The tree's series to about n terms, which may have a pole."""
    step = 1
    while True:
        try:
            found = _Evaluation(Series.z(n * step, step), n * step, step).series(tree)
            break
        except Ramified as error:
            # A formula such as sinh(sqrt(z))/sqrt(z) is a series in z, by way of one in sqrt(z).
            step *= error.index
            if error.index == 1 or step > 12:
                raise InputError(error.message) from None
    if step == 1:
        return found
    found = found.truncate(n * step)
    if odd := next((i for i in range(found.low, found.prec) if (i % step or i < 0) and found[i] != 0), None):
        raise InputError(f"this is no power series: it has a term in z^({fmpq(odd, step)})")
    return found.section(step)


def laurent_start(tree: Node) -> Series:
    """Enough of a Laurent series to show its leading term. It vanishes if that is out of reach."""
    for n in (4, 32, 256):
        with suppress(Indeterminate):
            if not (found := laurent(tree, n)).vanishes:
                return found
    return Series.of([], 256)


def _residual(root: Root, x: Series | None) -> newton.Map:
    def residual(y: Series, n: int) -> Series:
        at = _Evaluation(Series.z(n), n, 1, y) if x is None else _Evaluation(x.padded(n + x.low), n, 0, y)
        try:
            return at.series(root.left) - at.series(root.right)
        except Indeterminate:
            return Series.of([])
        except Ramified as error:
            raise InputError(error.message) from None

    return residual


def _start(root: Root) -> Series:
    """The constant term of the solution: as given, else where y = right(y) attracts, else 1, else 0."""
    residual = _residual(root, None)
    if root.start is not None:
        return newton.branch(residual, lazy(root.start).series(1)[0])
    if root.left is UNKNOWN:
        for guess in (fmpq(1), fmpq(0)):
            with suppress(InputError):
                start = guess - residual(Series.of([guess], 8), 8)[0]
                nudged = residual(Series.of([start, 1], 8), 8) - residual(Series.of([start], 8), 8)
                if nudged[0] == 0 and nudged[1] == 1:
                    return newton.branch(residual, start)
    try:
        return newton.branch(residual, fmpq(1))
    except newton.ManySolutions:
        raise
    except InputError as error:
        with suppress(newton.NoSolution):
            return newton.branch(residual, fmpq(0))
        raise error


def _solution(root: Root) -> Lazy:
    known: list[Series] = []

    def expand(n: int) -> Series:
        known[:] = [newton.solve(_residual(root, None), known[0] if known else _start(root), n)]
        return known[0]

    def evaluate(x: Series, n: int) -> Series:
        return newton.solve(_residual(root, x), result.at(x, SHORT * x.low), n, x.low - 1)

    result = Lazy(expand, evaluate)
    return result


def _pseudo_inverse(h: Lazy) -> Lazy:
    inverse = h.inverse()
    evaluate = (lambda x, n: -inverse.at(-x, n)) if h.evaluates else None
    return Lazy(lambda n: -inverse.series(n).reflected(), evaluate)


@lru_cache(maxsize=2048)
def lazy(tree: Node) -> Lazy:
    match tree:
        case Given():
            return tree.expansion(lazy)
        case Terms(coefficients):
            return Lazy.of_terms(coefficients)
        case Named(body=body):
            return lazy(body)
        case Root():
            return _solution(tree)
        case Inverse(operand, pseudo):
            return _pseudo_inverse(lazy(operand)) if pseudo else lazy(operand).inverse()
    # Newton's method pads its guesses with zeros, which would pass for terms beyond a list's end.
    evaluate = None if is_finite(tree) else lambda x, n: _Evaluation(x, n).series(tree)
    return Lazy(lambda n: laurent(tree, n), evaluate)


def first_terms(tree: Node, n: int) -> Series | None:
    """The series to n terms; None if the formula is no power series with rational terms within the limits."""
    try:
        return lazy(tree).series(n)
    except InputError:
        return None
