"""Check that (g, f) is a Riordan pseudo-involution with B-function B. This file needs only SymPy.

    python check_certificate.py FILE...      The exit status is 0 if all are accepted, and 1 if not.

A certificate's statement gives g, f and B. What is proved, as identities of formal power series, is
g(z) g(-f) = 1 and f - z = z f B(z f), for all values of the parameters that its assumptions allow.
The hints only say what to try.

1. `Expansion` works out first terms. They show that the statement's series exist, and each coefficient that
   is divided by must be covered by the assumptions. So an identity for general parameters holds at all
   allowed values, and the rest of the proof may treat the parameters as indeterminates.
2. `Algebra` writes both sides as rational functions of z and of unknowns. Each unknown stands for a series,
   and each relation among them is true. If the relations reduce the difference to 0, the sides are equal.
3. A series X is defined by an equation E(z, X) = 0 and its first m terms, where dE/dX has order v < m. By
   Hensel's lemma X(s) is then the only solution y of E(s, y) = 0 that agrees with it past the order of s^v.

With an odd `step` q, usually 1, the series are read as g = G(z^q), f = z F(z^q) and sqrt(z) B = S(z^(q/2)).
The identities then say G(z) G(-z F^q) = 1 and F - 1 = sqrt(F) S(z F^(q/2)). If g is not 1, the first gives
f(-f) = -z; if it is, that is proved too. So f has a B-function, and it is B, even if B is written in sqrt(z).
"""

import ast
import json
import sys
from collections.abc import Callable
from functools import cache, reduce
from math import comb, lcm, prod
from operator import add, mul, sub, truediv
from pathlib import Path
from typing import Any

import sympy
from sympy import Expr
from sympy.core.function import AppliedUndef
from sympy.polys.matrices import DomainMatrix

z, U = sympy.Symbol("z"), sympy.Function("chebyshevu")  # U(n, cosh t) = sinh((n+1) t)/sinh t, for any n
BRACKET = sympy.Function("bracket")  # keeps SymPy from writing sqrt(2 x) as sqrt(2) sqrt(x)
BY_EXP = "exp sin cos tan sec csc cot sinh cosh tanh sech csch coth".split()
BY_LOG = "log sqrt asin atan asinh atanh".split()
OPERATORS = {ast.Add: add, ast.Sub: sub, ast.Mult: mul, ast.Div: truediv}
# Bounds on the work. None of them can make a false statement pass.
UNKNOWNS, CONSTANT_POWERS, MONOMIALS, DEGREE, DEPTH = 40, 4, 4000, 120, 40


class Rejected(Exception):
    """The step that failed."""


def require(condition: object, failure: str) -> None:
    if not condition:
        raise Rejected(failure)


def read(node: ast.expr, names: dict[str, Any]) -> Any:
    """Python's parser gives the shape of the text. None of it is run."""
    match node:
        case ast.Constant(int(n)):
            return sympy.Integer(n)
        case ast.Name(name) if isinstance(names.get(name), Expr):
            return names[name]
        case ast.UnaryOp(ast.USub(), x):
            return -read(x, names)
        case ast.Call(ast.Name("sqrt"), [x], []):
            return read(ast.BinOp(x, ast.Pow(), ast.parse("1/2", mode="eval").body), names)
        case ast.BinOp(x, ast.Pow(), y):
            base, exponent = read(x, names), read(y, names)
            require(not exponent.is_number or abs(exponent) <= 10_000, "an exponent is too large")
            return (
                BRACKET(base) if base.is_Mul and base.has(z) and not exponent.is_Integer else base
            ) ** exponent
        case ast.BinOp(x, op, y) if type(op) in OPERATORS:
            return OPERATORS[type(op)](read(x, names), read(y, names))
        case ast.Call(ast.Name(name), [x], []) if name in BY_EXP + BY_LOG:
            function = getattr(sympy, name)(z).rewrite(sympy.exp if name in BY_EXP else sympy.log)
            return function.subs(z, read(x, names))
        case ast.Call(ast.Name(name), arguments, []) if isinstance(names.get(name), type):
            return names[name](*(read(x, names) for x in arguments))
    raise Rejected(f"cannot read {ast.unparse(node)}")


def evaluate(formula: Expr, world: "Expansion | Algebra", values: dict[Expr, Any]) -> Any:
    """The formula in either world, with `values` for z and perhaps for the unknown of an equation."""

    @cache
    def at(x: Expr) -> Any:
        if x in values:
            return values[x]
        if x.is_Rational or x.is_Symbol or x is sympy.I:
            return world.constant(x)
        if x.is_Add or x.is_Mul:
            return reduce(add if x.is_Add else mul, map(at, x.args))
        if x.is_Pow and x.exp.is_Integer:
            return world.power(at(x.base), int(x.exp))
        if x.is_Pow:
            first = world.start(at(x.base)).as_expr()
            require(first == 1 or (first != 0 and not x.exp.has(z)), f"{x} is no power series")
            unit = at(x.base) * at(1 / first)
            return at(world.constant_power(first, x.exp)) * world.exp(at(x.exp) * world.log(unit))
        if x.func == BRACKET:
            return at(x.args[0])
        if x.func in (sympy.exp, sympy.log):
            return (world.exp if x.func == sympy.exp else world.log)(at(x.args[0]))
        if x.func == U:
            require(not x.args[0].has(z) and world.start(at(x.args[1] - 1)) == 0, f"{x} is not taken near 1")
            return world.chebyshev(*map(at, x.args))
        require(isinstance(x, AppliedUndef) and len(x.args) == 1, f"{x} is no power series")
        return world.apply(x.func, at(x.args[0]))

    return at(formula)


class Series:
    """A Laurent series with no term before z^low. Each coefficient is worked out when it is asked for."""

    def __init__(self, low: int, coefficient: Callable[[int], Any]) -> None:
        self.low, self.term = low, cache(lambda n: coefficient(n) if n >= low else 0)

    def __add__(self, other: "Series") -> "Series":
        return Series(min(self.low, other.low), lambda n: self.term(n) + other.term(n))

    def __mul__(self, other: "Series") -> "Series":
        def coefficient(n: int) -> Any:
            places = range(self.low, n - other.low + 1)
            return sum(self.term(i) * other.term(n - i) for i in places if self.term(i) != 0)

        return Series(self.low + other.low, coefficient)

    def vanishes_below(self, n: int) -> bool:
        return all(self.term(i) == 0 for i in range(self.low, n))

    def order(self) -> int:
        """That of the first term. It is asked of whatever must not be 0."""
        for n in range(self.low, self.low + DEGREE):
            if self.term(n) != 0:
                return n
        raise Rejected("a series that must not be 0 shows no term")


class Expansion:
    """The world of first terms. It refuses whatever is no power series, and notes each divisor."""

    def __init__(self, parameters: list[Expr], numbers: Any) -> None:
        self.spare = [sympy.Dummy() for _ in range(CONSTANT_POWERS)]
        self.field = sympy.field([*parameters, *self.spare], numbers)[0]
        self.powers: dict[tuple[Expr, Expr], Expr] = {}
        self.divisors: set[Any] = set()
        self.defined: dict[Any, tuple[Expr, Series, int]] = {}  # the equation, the terms, the order of dE/dX
        self.defining: Any = None
        self.z, self.minus_one = self.polynomial([0, 1]), self.polynomial([-1])

    def polynomial(self, terms: list[Any]) -> Series:
        low = next((n for n, c in enumerate(terms) if c != 0), len(terms))
        return Series(low, lambda n: self.field(terms[n] if n < len(terms) else 0))

    def constant(self, x: Expr) -> Series:
        return self.polynomial([self.field(x)])

    def constant_power(self, base: Expr, exponent: Expr) -> Expr:
        """Such as 4^(k+1). For each prime p and monomial m, p^(m/12) is one more indeterminate."""
        result = sympy.Integer(1)
        for p, n in sympy.factorrat(base).items() if base.is_Rational else [(base, 1)]:
            for c, m in (x.as_coeff_Mul() for x in sympy.Add.make_args(sympy.expand(n * exponent))):
                if m != 1 and (p, m) not in self.powers:
                    self.powers[p, m] = self.spare[len(self.powers)]
                result *= p**c if m == 1 else self.powers[p, m] ** (12 * c)
        require(all(x.exp.is_Integer for x in result.atoms(sympy.Pow)), f"{base**exponent} is irrational")
        return result

    def start(self, x: Series) -> Any:
        require(x.vanishes_below(0), "a series has a pole")
        return self.field(x.term(0))

    def power(self, x: Series, n: int) -> Series:
        if n >= 0:
            half = self.power(x, n // 2) if n > 1 else self.polynomial([1])
            return half * half * x if n % 2 else half * half
        v = x.order()
        require(v == 0 or self.defining is None, "an equation divides by a series that starts with 0")
        self.divisors.add(lead := x.term(v))
        rest = Series(1, lambda i: -x.term(v + i) / lead)
        return self.power(Series(-v, lambda i: int(i == -v) / lead) * self.compose(lambda _: 1, rest), -n)

    def compose(self, coefficient: Callable[[int], Any], x: Series) -> Series:
        require(x.vanishes_below(1), "a series is composed with one that does not start with 0")
        inner = Series(max(x.low, 1), x.term)
        power: Callable[[int], Series] = cache(lambda i: power(i - 1) * inner if i else self.polynomial([1]))
        return Series(0, lambda n: sum(power(i).term(n) * coefficient(i) for i in range(n // inner.low + 1)))

    def exp(self, x: Series) -> Series:
        return self.compose(lambda n: self.field(1 / sympy.factorial(n)), x)

    def log(self, x: Series) -> Series:
        return self.compose(lambda n: self.field(-((-1) ** n)) / n if n else 0, x + self.minus_one)

    def chebyshev(self, index: Series, x: Series) -> Series:
        """U(n, x) is the sum of 2^j binomial(n + j + 1, 2j + 1) (x - 1)^j."""
        a = self.start(index) + 1
        return self.compose(
            lambda j: a * prod((a**2 - i**2) / (2 * i**2 + i) for i in range(1, j + 1)), x + self.minus_one
        )

    def apply(self, name: Any, x: Series) -> Series:
        require(name in self.defined, f"{name} is used before it is defined")
        # Then a term of the series depends on earlier ones only.
        require(name != self.defining or x.vanishes_below(2), f"{name} is defined by itself")
        return self.compose(self.defined[name][1].term, x)

    def define(self, name: Any, equation: Expr, first: list[Expr]) -> None:
        terms, m = [self.start(evaluate(x, self, {})) for x in first], len(first)

        def residual(terms: list[Any]) -> Series:
            outer, y = (self.defining, self.defined), self.polynomial(terms)
            self.defining, self.defined = name, {**self.defined, name: (equation, y, 0)}
            found: Series = evaluate(equation, self, {z: self.z, name(z): y})
            self.defining, self.defined = outer
            return found

        change = residual([*terms, 1]) + residual(terms[:]) * self.minus_one
        v = change.order() - m
        require(0 <= v < m and residual(terms[:]).vanishes_below(m + v), f"the first terms do not fix {name}")
        self.divisors.add(slope := change.term(m + v))

        def term(n: int) -> Any:
            while len(terms) <= n:
                terms.append(-residual(terms[:]).term(len(terms) + v) / slope)
            return terms[n]

        self.defined[name] = (equation, Series(0, term), v)


class Algebra:
    """The world of rational functions in z and the unknowns."""

    def __init__(self, terms: Expansion) -> None:
        symbols = [z, *(sympy.Dummy() for _ in range(UNKNOWNS)), *terms.field.symbols]
        self.field, self.z, *_ = sympy.field(symbols, terms.field.domain)
        self.terms, self.constant, self.constant_power = terms, self.field, terms.constant_power
        self.meanings = [terms.z]
        self.relations: dict[int, Any] = {}  # a polynomial that is 0, by the place of its last unknown
        self.basis: list[tuple[Any, Any]] = []  # pairs (x, exp x)
        self.roots: dict[tuple[Any, int], Any] = {}  # exp(x/d), by x and d
        self.values: list[tuple[Any, Any, Any]] = []  # triples (X, s, X(s))
        self.angles: list[Any] = []
        self.opening: set[Any] = set()

    def unknown(self, meaning: Series) -> Any:
        require(len(self.meanings) <= UNKNOWNS, "the proof needs too many unknowns")
        self.meanings.append(meaning)
        return self.field.gens[len(self.meanings) - 1]

    def series(self, x: Any) -> Series:
        def expanded(p: Any) -> Series:
            parts = []
            for powers, c in p.terms():
                constant = self.terms.polynomial([self.terms.field.ring({powers[UNKNOWNS + 1 :]: c})])
                factors = (self.terms.power(y, n) for y, n in zip(self.meanings, powers) if n)
                parts.append(reduce(mul, factors, constant))
            return Series(min((y.low for y in parts), default=0), lambda n: sum(y.term(n) for y in parts))

        return expanded(x.numer) * self.terms.power(expanded(x.denom), -1)

    def start(self, x: Any) -> Any:
        return self.terms.start(self.series(x))

    def power(self, x: Any, n: int) -> Any:
        for p in (x.numer, x.denom):
            size = min(comb(abs(n) + len(p), len(p)), prod(abs(n) * d + 1 for d in p.degrees()))
            require(
                abs(n) < 3 or len(p) < 2 or (size <= MONOMIALS and abs(n) <= DEGREE), "a power is too large"
            )
        if n < 0:
            self.series(x).order()
        return x**n if n >= 0 else (1 / x) ** -n

    def last_unknown(self, p: Any) -> int:
        return max((i for i in range(1, len(self.meanings)) if p.degree(i) > 0), default=0)

    def relate(self, zero: Any) -> None:
        place = self.last_unknown(p := zero.numer)
        self.series(self.field(p.coeff_wrt(place, p.degree(place)))).order()
        self.relations[place] = p

    def reduced(self, x: Any) -> Any:
        """An equal element. A division takes powers of a leading coefficient, which `relate` has seen."""

        def remainder(p: Any, place: int, relation: Any) -> Any:
            require(len(p) <= MONOMIALS and p.degree(place) <= DEGREE, "an expression is too large")
            d, excess = relation.degree(place), max(p.degree(place) - relation.degree(place) + 1, 0)
            return self.field(p.prem(relation, place)) / self.field(relation.coeff_wrt(place, d)) ** excess

        for place, relation in sorted(self.relations.items(), reverse=True):
            if max(x.numer.degree(place), x.denom.degree(place)) >= relation.degree(place):
                x = remainder(x.numer, place, relation) / remainder(x.denom, place, relation)
        return x

    def gap(self, a: Any, b: Any) -> Any:
        return self.reduced(self.field(a.numer * b.denom - b.numer * a.denom)).numer

    def is_zero(self, p: Any) -> bool:
        """Where p says y = e, and the relation of y is (y - e) Q with Q not 0, that shows it too."""
        place = self.last_unknown(p)
        if p == 0 or place not in self.relations or p.degree(place) != 1:
            return bool(p == 0)
        if not self.series(self.field(p)).vanishes_below(DEPTH // 5):
            return False
        relation, at_e = self.relations[place], self.field.zero
        e = -self.field(p.coeff_wrt(place, 0)) * self.power(self.field(p.coeff_wrt(place, 1)), -1)
        for i in range(relation.degree(place), -1, -1):
            at_e = at_e * e + self.field(relation.coeff_wrt(place, i))
        self.series((self.field(relation) - at_e) / (self.field.gens[place] - e)).order()
        return self.is_zero(self.gap(at_e, self.field.zero))

    def log(self, x: Any) -> Any:
        """The sum of those of its factors, each over its own first term."""
        require(self.start(x - 1) == 0, "log is taken at a series that does not start with 1")
        total, x = self.field.zero, self.reduced(x)
        for part, sign in ((x.numer, 1), (x.denom, -1)):
            for factor, n in part.factor_list()[1]:
                v = (terms := self.series(self.field(factor))).order()
                unit = self.field(factor) / self.field(self.terms.field(terms.term(v)).as_expr()) / self.z**v
                known = {self.field.one: self.field.zero} | {y: b for b, y in self.basis}
                known |= {root: b / d for (b, d), root in self.roots.items()}
                if unit not in known:
                    known[unit] = self.unknown(self.terms.log(self.series(unit)))
                    self.basis.append((known[unit], unit))
                total += sign * n * known[unit]
        return total

    def exp(self, x: Any) -> Any:
        """A product of powers of known ones, if x is a rational combination of their logarithms."""
        x, numbers = self.reduced(x), self.field.domain
        meaning, vectors = self.terms.exp(self.series(x)), [*(b for b, _ in self.basis), x]
        common = reduce(lambda a, b: a.lcm(b), (y.denom for y in vectors))
        columns = [y.numer * common.exquo(y.denom) for y in vectors]
        rows = [[p.get(m, numbers.zero) for p in columns] for m in set().union(*columns)]
        echelon, pivots = DomainMatrix(rows, (len(rows), len(columns)), numbers).rref()
        weights = [(i, echelon.to_Matrix()[row, -1]) for row, i in enumerate(pivots)]
        if len(self.basis) in pivots or not all(c.is_Rational for _, c in weights):
            self.basis.append((x, self.unknown(meaning)))
            return self.basis[-1][1]
        return self.field(prod(self.power(self.root(self.basis[i], c.q), c.p) for i, c in weights))

    def root(self, pair: tuple[Any, Any], d: int) -> Any:
        logarithm, y = pair
        known = {1: y} | {e: root for (b, e), root in self.roots.items() if b == logarithm}
        finest = max(known)
        if finest % d:
            index = lcm(finest, d)
            meaning = self.terms.exp(self.series(logarithm / index))
            known[index] = self.roots[logarithm, index] = self.unknown(meaning)
            self.relate(known[index] ** (index // finest) - known[finest])
        return y if d == 1 else known[max(known)] ** (max(known) // d)

    def chebyshev(self, n: Any, x: Any) -> Any:
        """With y = e^(2t), 4 x^2 = y + 2 + 1/y. Both t and -t serve."""
        for y in self.angles:
            if self.gap(4 * x**2 * y, (y + 1) ** 2) == 0:
                half = self.exp(n / 2 * self.log(y))
                return (y * half - 1 / half) * self.power(y - 1, -1)
        raise Rejected("no hint gives the angle of a Chebyshev function")

    def apply(self, name: Any, s: Any) -> Any:
        """X(s) as it is known, or else as a new unknown that solves its equation."""
        for other, place, y in self.values:
            if other == name and self.gap(s, place) == 0:
                return y
        self.values.append((name, s, y := self.unknown(self.terms.apply(name, self.series(s)))))
        if name not in self.opening:
            self.opening.add(name)
            self.relate(evaluate(self.terms.defined[name][0], self, {z: s, name(z): y}))
            self.opening.remove(name)
        return y

    def identify(self, name: Any, s: Any, y: Any) -> None:
        """Prove that X(s) = y, by Hensel's lemma."""
        equation, _, v = self.terms.defined[name]
        difference = self.series(-y) + self.terms.apply(name, self.series(s))
        require(
            difference.vanishes_below(v * self.series(s).order() + 1), f"a value of {name} starts wrongly"
        )
        residual = self.gap(evaluate(equation, self, {z: s, name(z): y}), self.field.zero)
        require(self.is_zero(residual), f"a value of {name} does not solve its equation")
        self.values.insert(0, (name, s, y))


def in_the_step(x: Expr, step: Expr, terms: Expansion) -> Expr:
    """With z for z^step. A root of z^2 u then becomes z times that of u, which fixes its branch."""

    def principal(root: Expr) -> Expr:
        v = evaluate(root.base, terms, {z: terms.z}).order()
        return z ** (v * root.exp) * (root.base / z**v) ** root.exp

    x = x if step.is_number else sympy.powsimp(sympy.factor_terms(x), combine="exp", deep=True)
    powers = {y for y in x.atoms(sympy.Pow) if y.base == z} | {z}
    x = x.xreplace({y: z ** sympy.cancel(y.as_base_exp()[1] / step) for y in powers})
    return x.replace(lambda y: y.is_Pow and not y.exp.is_Integer, principal)


def check(certificate: dict[str, Any]) -> list[str]:
    """The lines that say what is proved."""
    said, hints = certificate["statement"], certificate.get("hints", {})
    declared = said["parameters"] + [x["name"] for x in said["series"]] + BY_EXP + BY_LOG
    declared += ["z", U.name, BRACKET.name]
    require(len(set(declared)) == len(declared), "a name is declared twice")
    parameters = [sympy.Symbol(name) for name in said["parameters"]]
    names = {x["name"]: sympy.Function(x["name"]) for x in said["series"]} | {x.name: x for x in parameters}

    def formula(text: str) -> Expr:
        return read(ast.parse(text.strip(), mode="eval").body, names | {"z": z, "chebyshevu": U})

    q, g, f, b = formula(said.get("step", "1")), *(formula(said[key]) for key in "gfB")
    require(not q.has(z) and (q.free_symbols or (q.is_odd and q > 0)), "the step must be odd and positive")
    equations = [sub(*map(formula, x["equation"].split("="))) for x in said["series"]]
    terms = Expansion(parameters, sympy.QQ_I if sympy.Tuple(g, f, b, *equations).has(sympy.I) else sympy.QQ)

    def constant(text: str) -> Expr:
        require(not formula(text).has(z), f"{text} is no constant")
        return formula(text)

    for x, equation in zip(said["series"], equations):
        terms.define(names[x["name"]], equation, list(map(constant, x["terms"])))
    G, F, S = (
        in_the_step(g, q, terms),
        in_the_step(f / z, q, terms),
        in_the_step(z**sympy.S.Half * b, q / 2, terms),
    )
    first_g, first_f, first_s = (evaluate(x, terms, {z: terms.z}) for x in (G - 1, F - 1, S))
    require(all(terms.start(x) == 0 for x in (first_g, first_f)), "g and f/z must start with 1")
    require(terms.start(first_s) == 0, "B has a pole")
    allowed = [q, *map(constant, said["nonzero"]), *terms.spare]
    assumed = prod(terms.start(evaluate(x, terms, {})).numer for x in allowed)
    require(assumed != 0, "the assumptions contradict themselves")
    for factor in {p for divisor in terms.divisors for p, _ in divisor.numer.factor_list()[1]}:
        require(assumed % factor == 0, f"the statement needs the assumption {factor.as_expr()} != 0")

    algebra = Algebra(terms)

    def at(x: Expr | str, place: Any = algebra.z) -> Any:
        return evaluate(formula(x) if isinstance(x, str) else x, algebra, {z: place})

    def show(left: Any, right: Any, identity: str) -> None:
        require(algebra.is_zero(algebra.gap(left, right)), f"{identity} is not shown")

    for step in hints.get("steps", []):
        if "series" in step:
            algebra.identify(names[step["series"]], at(str(step["at"])), at(str(step["is"])))
        elif "angle" in step:
            algebra.angles.append(at(str(step["angle"])))
        else:
            at(str(step["unknown"]))
    # A series with constant term 0 may be put for z in an identity, and cancelled from it.
    w, one = at(str(hints.get("z", "z"))), algebra.field.one
    require(algebra.series(w).order() > 0, "what is put for z does not start with 0")
    column, ratio = at(G, w), at(F, w)
    mirrored = algebra.reduced(-w * at(z**q, ratio))
    show(column * at(G, mirrored), one, "g(z) g(-f) = 1")
    if first_g.vanishes_below(DEPTH):
        show(ratio * at(F, mirrored), one, "f(-f) = -z")
    # Unless B is written with a root of z, the root of F is not needed.
    if q == 1 and z * b.subs(z, z**2) == S and not b.has(sympy.sqrt(z), 1 / sympy.sqrt(z)):
        right = w * ratio * at(b, w**2 * ratio)
    else:
        right = at(sympy.sqrt(z), ratio) * at(S, w * at(z ** (q / 2), ratio))
    show(ratio - 1, right, "f - z = z f B(z f)")

    conditions = [f"{x} != 0" for x in said["nonzero"]] + [f"{q} is an odd positive integer"] * (
        not q.is_number
    )
    return [
        "(g, f) is a pseudo-involution with B-function B, where",
        *(f"  {key} = {said[key]}" for key in "gfB"),
        *(f"  {x['equation']}, with first terms {', '.join(x['terms'])}" for x in said["series"]),
        *[f"for all values of {', '.join(said['parameters'])}"] * bool(parameters),
        *[f"such that {' and '.join(conditions)}"] * bool(conditions),
    ]


def main(paths: list[str]) -> int:
    status = 0 if paths else 1
    for path in paths:
        try:
            print(f"{path}: accepted.", *check(json.loads(Path(path).read_bytes())), sep="\n  ")
        except Exception as error:  # whatever goes wrong, nothing is proved
            print(f"{path}: NOT ACCEPTED: {error if isinstance(error, Rejected) else repr(error)}")
            status = 1
    if not paths:
        print(__doc__)
    return status


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
