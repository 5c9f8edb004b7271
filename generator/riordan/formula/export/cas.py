"""Formulas as programs for Sage, PARI/GP, Mathematica and Maple. A system that could not run one gets none.

>>> from riordan.formula.bind.scope import STANDARD
>>> programs(STANDARD.read("1/(1-z)"))["gp"]
Program(text='1/(1-z)', order=None)
"""

import re
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from typing import NamedTuple

from riordan.errors import InputError, LimitError
from riordan.formula.core.construct import add, div, neg, replace, substitute
from riordan.formula.core.tree import (
    CLOSED,
    ONE,
    UNKNOWN,
    ZERO,
    Add,
    Apply,
    Call,
    Div,
    Inverse,
    Mul,
    Named,
    Neg,
    Node,
    Number,
    Pow,
    Reference,
    Root,
    Sum,
    Symbol,
    Variable,
    Z,
    walk,
)
from riordan.formula.expand.evaluate import first_terms
from riordan.formula.write.printer import ATOM, Printed, Printer
from riordan.series.elementary import ELEMENTARY, RECIPROCAL
from riordan.series.scalars import is_integer

SYSTEMS = ("sage", "gp", "mathematica", "maple")
_ORDER, _SPARE = 20, 10
_LARGEST = 400
_ARITHMETIC = (Number, Symbol, Variable, Add, Neg, Mul, Div, Pow)
_FUNCTIONS = (*ELEMENTARY, "binomial", "factorial")

_SUM = {
    "sage": "sum({term}, {j}, {a}, {b})",
    "gp": "sum({j} = {a}, {b}, {term})",
    "mathematica": "Sum[{term}, {{{j}, {a}, {b}}}]",
    "maple": "sum({term}, {j} = {a}..{b})",
}
# A series that has no formula is found by iterating its equation.
_ITERATION = {
    "sage": "{y} = 1\nfor _ in range({n}): {y} = {right} + O(z^{n})\n",
    "gp": "my({y} = 1); for(pass = 1, {n}, {y} = {right} + O('z^{n})); ",
    "mathematica": "{y} = 1; Do[{y} = {right} + O[z]^{n}, {{{n}}}];\n",
    "maple": "{y} := 1: to {n} do {y} := convert(series({right}, z, {n}), polynom) end do:\n",
}
_TRUNCATED = {
    "sage": "z = PowerSeriesRing(QQ, 'z', default_prec={work}).gen()\n{setup}{value} + O(z^{n})",
    "gp": "my(z = 'z + O('z^{work})); {setup}{value} + O('z^{n})",
    "mathematica": "{setup}{value} + O[z]^{n}",
    "maple": "{setup}series({value}, z, {n});",
}


class Program(NamedTuple):
    text: str
    # The power of z at which its series is cut off, if it is.
    order: int | None


class _NoProgram(Exception):
    """The formula has a part that the systems cannot be given."""


class _Syntax(Printer):
    def __init__(self, system: str) -> None:
        super().__init__("y")
        self.system = system

    def printed(self, node: Node) -> Printed:
        match node:
            case Call("factorial", (x,)) if self.system == "sage":
                return self.call("factorial", x)
            case Call(function, arguments) if function in RECIPROCAL:
                return self.printed(div(1, Call(RECIPROCAL[function], arguments)))
            case Apply(outer, inner):
                return f"subst({self(outer)}, 'z, {self(inner)})", ATOM
        return super().printed(node)

    def call(self, function: str, *arguments: Node) -> Printed:
        inverse, inside = function.startswith("arc"), ", ".join(map(self, arguments))
        if self.system == "mathematica":
            return (
                f"{'Arc' + function[3:].capitalize() if inverse else function.capitalize()}[{inside}]",
                ATOM,
            )
        if self.system == "gp":
            function = "a" + function[3:] if inverse else function.replace("rev", "serreverse")
        return f"{function}({inside})", ATOM

    def series_sum(self, node: Sum) -> Printed:
        parts = {"term": self(node.term), "j": node.index, "a": self(node.first), "b": self(node.last)}
        return _SUM[self.system].format(**parts), ATOM


_printer = cache(_Syntax)


def _contracts(right: Node) -> bool:
    """Whether y -> right(y), from y = 1, gains a term in each round: modulo z it must not depend on y."""
    at_one, nearby = (first_terms(replace(right, {UNKNOWN: y}), 2) for y in (ONE, add(1, Z)))
    return at_one is not None and nearby is not None and at_one[0] == 1 and (at_one - nearby).vanishes


def _is_closed(tree: Node) -> bool:
    nodes = walk(tree, closed=CLOSED)
    return not any(x is UNKNOWN or isinstance(x, Reference | Sum) or _is_a_letter(x) for x in nodes)


def _is_a_letter(node: Node) -> bool:
    return isinstance(node, Symbol) and node.value is None


def _unfolded(node: Node, iterations: dict[Node, Symbol]) -> Node:
    """Without names. `iterations` gets the step of each equation that is to be iterated, and its unknown."""
    outer, inner = (node.outer, node.inner) if isinstance(node, Apply) else (node, Z)
    # An iteration or a reversion at an argument that does not start with 0 would give another series.
    if isinstance(outer, Inverse) or (isinstance(outer, Named) and isinstance(outer.body, Root)):
        first = first_terms(inner, 1) if _is_closed(inner) else None
        if first is None or first[0] != 0:
            raise _NoProgram
    match outer:
        case Named(body=Root(left, right, start)) if left is UNKNOWN and start is ONE and _contracts(right):
            step = _unfolded(substitute(right, inner), iterations)
            return iterations.setdefault(step, Symbol(f"y{len(iterations) + 1}"))
        case Named(body=body) if not isinstance(body, Root):
            return _unfolded(substitute(body, inner), iterations)
        case Inverse(operand, pseudo):
            operand, inner = _unfolded(operand, iterations), _unfolded(inner, iterations)
            inverse = Inverse(operand, False)
            if pseudo:
                return Neg(Apply(inverse, neg(inner)))
            return inverse if inner is Z else Apply(inverse, inner)
    is_function = isinstance(node, Call) and node.function in _FUNCTIONS
    if (
        node is not UNKNOWN
        and not is_function
        and not isinstance(node, _ARITHMETIC)
        and type(node) is not Sum
    ):
        raise _NoProgram
    return node.map(lambda child: _unfolded(child, iterations))


def _is_fractional(node: Node) -> bool:
    return isinstance(node, Pow) and isinstance(node.exponent, Number) and not is_integer(node.exponent.value)


def _letters(texts: list[str]) -> list[str]:
    """The parameters and indices. Longer names and capitals have meanings of their own in some system."""
    names = {x for text in texts for x in re.findall(r"[A-Za-z]\w*\b(?!\()", text)}
    letters = sorted(x for x in names if not re.fullmatch("z|y[0-9]+", x))
    if not all(len(x) == 1 and x.islower() for x in letters):
        raise _NoProgram
    return letters


@dataclass(frozen=True)
class _Task:
    """What a system is to compute: a `value`, after each series in `steps` is found by iterating its step."""

    value: Node
    steps: dict[Symbol, Node]

    @cached_property
    def nodes(self) -> list[Node]:
        return [node for part in (self.value, *self.steps.values()) for node in walk(part)]

    @cached_property
    def letters(self) -> list[str]:
        return _letters([_printer("gp")(part) for part in (self.value, *self.steps.values())])

    @property
    def parameters(self) -> list[str]:
        indices = {node.index for node in self.nodes if isinstance(node, Sum)}
        return [letter for letter in self.letters if letter not in indices]

    @property
    def functions(self) -> set[str]:
        return {node.function for node in self.nodes if isinstance(node, Call)}

    @property
    def powers(self) -> list[Pow]:
        return [node for node in self.nodes if isinstance(node, Pow)]

    @property
    def inverts(self) -> bool:
        return any(isinstance(node, Inverse) for node in self.nodes)

    @property
    def is_closed_form(self) -> bool:
        return not self.steps and not self.inverts

    @property
    def is_rational_in_z(self) -> bool:
        has_whole_exponents = all(_is_whole(x.exponent) for x in self.powers)
        return Z not in self.nodes or (has_whole_exponents and self.functions <= {"binomial", "factorial"})

    def exact(self, system: str) -> Program:
        """The formula itself. Sage must be told its variables."""
        formula = _printer(system)(self.value)
        variables = [*self.letters, "z"] if Z in self.nodes else self.letters
        if system == "sage" and variables:
            formula = f"{', '.join(variables)} = var('{' '.join(variables)}')\n{formula}"
        return Program(formula, None)

    def truncated(self, system: str) -> Program:
        """The first terms of the series. A division by z^k loses k terms, so it works with more."""
        write = _printer(system)
        work = _ORDER + _SPARE + max((_size(x.exponent) for x in self.powers if x.base is Z), default=0)
        loops = (_ITERATION[system].format(y=write(y), right=write(x), n=work) for y, x in self.steps.items())
        text = _TRUNCATED[system].format(setup="".join(loops), value=write(self.value), n=_ORDER, work=work)
        return Program(text, _ORDER)


def _task(tree: Node) -> _Task:
    iterations: dict[Node, Symbol] = {}
    value = _unfolded(tree, iterations)
    task = _Task(value, {y: replace(step, {UNKNOWN: y}) for step, y in iterations.items()})
    # None of the four has series in sqrt(z).
    if len(task.nodes) > _LARGEST or any(x.base is Z and _is_fractional(x) for x in task.powers):
        raise _NoProgram
    return task


def _for_gp(task: _Task) -> Program:
    """PARI/GP has rational functions and series, and no other expressions."""
    program = task.exact("gp") if task.is_closed_form and task.is_rational_in_z else task.truncated("gp")
    if task.parameters:
        # It has no symbols in exponents, and would expand in the first letter that it has seen.
        return program._replace(text=f"({', '.join(task.parameters)}) -> {program.text}")
    return program


def _for_another(system: str, task: _Task) -> Program | None:
    # These would look for a closed form of a sum, and do not all take 0^0 for 1.
    if any(isinstance(node, Sum) for node in task.nodes) or any(x.base is ZERO for x in task.powers):
        return None
    if task.is_closed_form:
        return task.exact(system)
    if task.inverts or task.parameters:
        return None
    # Sage's power series have no other functions.
    return None if system == "sage" and not task.functions <= {"exp", "log"} else task.truncated(system)


def _programs(tree: Node) -> dict[str, Program]:
    task = _task(tree)
    found = {system: _for_gp(task) if system == "gp" else _for_another(system, task) for system in SYSTEMS}
    return {system: program for system, program in found.items() if program}


def _is_whole(node: Node) -> bool:
    return isinstance(node, Number) and is_integer(node.value)


def _size(exponent: Node) -> int:
    return abs(int(exponent.value)) if isinstance(exponent, Number) and _is_whole(exponent) else 0


@lru_cache(maxsize=1 << 12)
def programs(tree: Node) -> dict[str, Program]:
    """By system. With parameters, that of PARI/GP is a function of them, in alphabetical order."""
    try:
        return _programs(tree) if tree.size <= _LARGEST else {}
    except (_NoProgram, InputError, LimitError):
        return {}
