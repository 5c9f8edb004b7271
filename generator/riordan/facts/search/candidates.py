"""The formulas for g, f and B that a theorem might state, the plainest first."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress

from flint import fmpq

from riordan.algebra.elimination.minimal import derived
from riordan.algebra.gamma import palindromic
from riordan.errors import InputError
from riordan.facts.record import SeriesRecord
from riordan.facts.search.forms import inverts, names_in
from riordan.formula.bind.portable import keeps_branches
from riordan.formula.core.construct import (
    add,
    call,
    compose,
    div,
    mul,
    named,
    neg,
    number,
    power,
    replace,
    rev,
    sqrt,
    sub,
    substitute,
)
from riordan.formula.core.tree import (
    ONE,
    SERIES,
    UNKNOWN,
    ZERO,
    Call,
    Named,
    Node,
    Number,
    Pow,
    Root,
    Symbol,
    Z,
    has_symbols,
    walk,
)
from riordan.formula.expand.evaluate import lazy
from riordan.formula.write.printer import text
from riordan.proof.fact import Fact
from riordan.proof.prover import is_uncertain
from riordan.proof.rules import equality
from riordan.proof.statements import Equal, HasGamma, Palindrome, PseudoInvolution
from riordan.proof.theorem.formulas import Implicit, implicit
from riordan.series.scalars import has_integer_coefficients

# In characters. An equation reads better than a formula that is longer.
_SHORT, _LONG = 30, 150
# What it costs a reader that a series must be defined.
_DEFINITION = 12


def _has_radicals(tree: Node) -> bool:
    return any(
        isinstance(x, Pow)
        and isinstance(x.exponent, Number)
        and isinstance(e := x.exponent.value, fmpq)
        and e.q > 1
        and x.base is not Z
        for x in walk(tree, closed=SERIES)
    )


def _by_polynomial(y: Node, series: SeriesRecord) -> list[Implicit]:
    """The series as the root of its minimal polynomial."""
    p = None if series.polynomial is None else derived(series.polynomial.statement.twin)
    if p is None or series.polynomial is None or series.polynomial.statement.degree < 2:
        return []
    left = replace(series.polynomial.statement.polynomial, {Symbol("y"): UNKNOWN})
    return [implicit(_with_coefficients(left), ZERO, y)]


def _with_coefficients(tree: Node) -> Node:
    return replace(tree, {x: Number(x.value) for x in walk(tree) if isinstance(x, Symbol)})


def _right_sides(*facts: Fact[Equal] | None) -> list[Node]:
    return list(dict.fromkeys(fact.statement.right for fact in facts if fact is not None))


def _is_plain(tree: Node) -> bool:
    """It needs no inverse and no series of a derivation, and is short: very short, if it has a root."""
    is_algebraic = not any(isinstance(x, Named) and x.polynomial for x in walk(tree, closed=(Named,)))
    if is_algebraic and _has_radicals(tree):
        return not inverts(tree) and not names_in(tree) and len(text(tree)) <= _SHORT
    return not inverts(tree) and len(text(tree)) <= _LONG


def _effort(tree: Node) -> int:
    """Its length, with that of a definition for each series that it names but g."""
    return len(text(tree)) + sum(_DEFINITION for x in names_in(tree) if x.name != "g" and not x.polynomial)


def _known(series: SeriesRecord) -> list[Node]:
    """A family's claim is the formula of the literature, and so comes first."""
    given = series.given
    is_claimed = given is not None and has_symbols(given.statement.right)
    return _right_sides(given, series.closed) if is_claimed else _right_sides(series.closed, given)


def forms_of_g(g: Named, series: SeriesRecord, is_defined_directly: bool) -> list[Fact[Equal]]:
    known = [x for x in (series.given, series.closed, series.radical) if x is not None and x.is_proved]
    own = equality.definition(g)
    if is_defined_directly:
        found = [own, *known]
    else:
        found = [*(x for x in known if _is_plain(x.statement.right)), own, *known]
    if series.polynomial is not None and series.polynomial.is_proved:
        roots = _by_polynomial(g.body, series)
        found += (equality.root_of(series.polynomial, x) for x in roots)
    return list({x.statement.right: x for x in found if not is_uncertain(x.statement.right)}.values())


def forms_of_f(f: Named, series: SeriesRecord) -> list[Node]:
    known = [*_right_sides(series.in_own_series), *_known(series), *_right_sides(series.radical)]
    plain = sorted(filter(_is_plain, known), key=_effort)
    return list(dict.fromkeys([*plain, *_by_polynomial(f.body, series), *known, f.body]))


def forms_of_b(b: Named, series: SeriesRecord, by_d: Sequence[Node]) -> list[Node]:
    known = [x for x in _known(series) if x is not b.body or not isinstance(x, SERIES)]
    plain = [x for x in known if _is_plain(x) and "D" not in (y.name for y in names_in(x))]
    by_polynomial = _by_polynomial(b.body, series)
    short = [x for x in by_polynomial if len(text(x.equation.left)) <= _LONG]
    return list(dict.fromkeys([*plain, *short, *by_d, *known, *_right_sides(series.radical), *by_polynomial]))


def by_d(auxiliary: Mapping[Node, SeriesRecord], palindrome: Fact[Palindrome] | None) -> list[Node]:
    """Theorem 26, with D defined by its equation D = δ(z D^2)."""
    deltas = (x.closed for name, x in auxiliary.items() if text(name) == "delta")
    delta, found = next(filter(None, deltas), None), list[Node]()
    if delta is None or palindrome is None or not keeps_branches(small := delta.statement.right):
        return found
    right, k = substitute(small, mul(Z, power(UNKNOWN, 2))), palindrome.statement.k
    with suppress(InputError):
        big = named("D", Root(UNKNOWN, right, number(lazy(small).series(1)[0])))
        is_odd = has_integer_coefficients((k - 1) / 2)
        found.append((palindromic.odd_form if is_odd else palindromic.chebyshev_form)(big, k))
    return found


def by_the_root_of_zf(said: PseudoInvolution, closed_g: Node, gamma: Fact[HasGamma] | None) -> Iterator[Node]:
    """Formulas that any array has, in series of sqrt(z f).

    g is such a series V, with (V - 1)^2 = z^2 V γ(V) γ(1/V). And z = sqrt(z f) W, f = sqrt(z f)/W.
    """
    g, f, root = said.g, said.f, sqrt(Z)
    z_of_root = rev(mul(Z, sqrt(div(f.body, Z))))
    if gamma is not None:
        formula, twin = gamma.statement.gamma, compose(g.body, z_of_root)

        def sides(y: Node) -> tuple[Node, Node, Node]:
            at_y, mirrored = (substitute(formula, x, unfold=True) for x in (y, div(1, y)))
            if gamma.statement.exponential:
                return call("log", y), mul(at_y, mirrored), sub(at_y, mirrored)
            return sub(y, 1), mul(y, at_y, mirrored), sub(at_y, mul(y, mirrored))

        with suppress(InputError):
            gap, both, _ = sides(UNKNOWN)
            gap_at, _, top = sides(compose(implicit(power(gap, 2), mul(power(Z, 2), both), twin), root))
            yield div(top, gap_at)
    inner, mirrored = mul(Z, UNKNOWN), neg(div(Z, UNKNOWN))
    equations: list[tuple[Node, Node]] = [(mul(UNKNOWN, compose(f, inner)), Z)]
    if (
        not any(isinstance(x, SERIES) for x in walk(closed_g))
        and keeps_branches(closed_g)
        and closed_g is not ONE
    ):
        match closed_g:
            case Call("exp", (h,)):
                equations.insert(0, (add(substitute(h, inner), substitute(h, mirrored)), ZERO))
            case _:
                equations.insert(0, (mul(substitute(closed_g, inner), substitute(closed_g, mirrored)), ONE))
    for left, right in equations:
        w = compose(implicit(left, right, div(z_of_root, Z)), root)
        yield div(sub(div(1, w), w), root)
