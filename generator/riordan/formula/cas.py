"""Trees as input for Sage, PARI/GP, Mathematica and Maple."""

from functools import cache, lru_cache

from riordan.formula.construct import div, rebuild, replace, sqrt, substitute
from riordan.formula.printer import ATOM, Printed, Printer
from riordan.formula.tree import (
    ONE,
    SERIES,
    UNKNOWN,
    Apply,
    Call,
    Equation,
    Named,
    Node,
    Number,
    Pow,
    Reference,
    Root,
    Sum,
    Symbol,
    Z,
    walk,
)
from riordan.series.elementary import RECIPROCAL

SYSTEMS = ("sage", "gp", "mathematica", "maple")
ORDER = 20
_WORK = ORDER + 10

_SUM = {
    "sage": "sum({term}, {j}, {a}, {b})",
    "gp": "sum({j} = {a}, {b}, {term})",
    "mathematica": "Sum[{term}, {{{j}, {a}, {b}}}]",
    "maple": "sum({term}, {j} = {a}..{b})",
}
_ITERATION = {
    "sage": "{y} = 1\nfor _ in range({n}): {y} = {right} + O(z^{n})\n",
    "gp": "{y} = 1; for(i = 1, {n}, {y} = {right} + O(z^{n}));\n",
    "mathematica": "{y} = 1; Do[{y} = {right} + O[z]^{n}, {{{n}}}];\n",
    "maple": "{y} := 1: to {n} do {y} := convert(series({right}, z, {n}), polynom) end do:\n",
}
_TRUNCATED = {
    "sage": "z = PowerSeriesRing(QQ, 'z', default_prec={work}).gen()\n{setup}{value} + O(z^{n})",
    "gp": "{setup}{value} + O(z^{n})",
    "mathematica": "{setup}{value} + O[z]^{n}",
    "maple": "{setup}series({value}, z, {n});",
}


class _Syntax(Printer):
    def __init__(self, system: str, unknown: str) -> None:
        super().__init__(unknown)
        self.system = system

    def printed(self, node: Node) -> Printed:
        match node:
            case Equation(left, right) | Root(left, right):
                return f"{self(left)} {'=' if self.system == 'maple' else '=='} {self(right)}", ATOM
            case Call("factorial", (x,)) if self.system == "sage":
                return self.call("factorial", x)
            case Call(function, arguments) if function in RECIPROCAL:
                return self.printed(div(1, Call(RECIPROCAL[function], arguments)))
        return super().printed(node)

    def applied(self, name: str, *arguments: Node) -> str:
        inside = ", ".join(map(self, arguments))
        return f"{name}[{inside}]" if self.system == "mathematica" else f"{name}({inside})"

    def name(self, name: str, indices: tuple[Node, ...]) -> str:
        return self.applied(name, *indices, Z) if indices else name

    def composition(self, outer: Node, inner: Node) -> Printed:
        if isinstance(outer, Named | Reference):
            return self.applied(outer.name, *outer.indices, inner), ATOM
        return super().composition(outer, inner)

    def call(self, function: str, *arguments: Node) -> Printed:
        inverse = function.startswith("arc")
        if self.system == "gp":
            function = "a" + function[3:] if inverse else function.replace("rev", "serreverse")
        if self.system == "mathematica":
            function = "Arc" + function[3:].capitalize() if inverse else function.capitalize()
        return self.applied(function, *arguments), ATOM

    def series_sum(self, node: Sum) -> Printed:
        parts = {"term": self(node.term), "j": node.index, "a": self(node.first), "b": self(node.last)}
        return _SUM[self.system].format(**parts), ATOM


_printer = cache(_Syntax)


def syntax(tree: Node, unknown: str = "y") -> dict[str, str]:
    """The formula in each system's notation. Its names are left for the reader to define."""
    return {system: _printer(system, unknown)(tree) for system in SYSTEMS}


def truncated(value: Node, n: int, setup: dict[str, str] | None = None) -> dict[str, str]:
    """Input for value + O(z^n)."""
    return {
        system: _TRUNCATED[system].format(setup=setup[system] if setup else "", value=text, n=n, work=_WORK)
        for system, text in syntax(value).items()
    }


@lru_cache(maxsize=1 << 10)
def program(tree: Node) -> dict[str, str] | None:
    """Input that runs as it is, if the tree needs no more than fixed-point iteration for its names."""
    iterations: dict[Node, tuple[Node, Node]] = {}

    def unfold(node: Node) -> Node:
        outer, inner = (node.outer, node.inner) if isinstance(node, Apply) else (node, Z)
        match outer:
            case Named(body=Root(left, right, start)) if left is UNKNOWN and start is ONE:
                step = unfold(substitute(right, unfold(inner)))
                return iterations.setdefault(step, (Symbol(f"y{len(iterations) + 1}"), step))[0]
            case Named(body=body) if not isinstance(body, Root):
                return unfold(substitute(body, inner))
        return node if isinstance(outer, SERIES) else rebuild(node.map(unfold))

    value = unfold(tree)
    for node in walk(value):
        # None of the four has series in sqrt(z).
        if isinstance(node, (Apply, *SERIES)) or node is sqrt(Z):
            return None
    if not iterations:
        forms = syntax(value)
        # PARI works with 16 terms unless told otherwise, and a division by z^k loses k of them.
        powers = (x.exponent for x in walk(value) if isinstance(x, Pow) and x.base is Z)
        loss = max((int(e.value) for e in powers if isinstance(e, Number)), default=0)
        more = f"default(seriesprecision, {ORDER + loss});\n" * (loss > 4)
        return {**forms, "sage": f"z = var('z')\n{forms['sage']}", "gp": more + forms["gp"]}
    setup = dict.fromkeys(SYSTEMS, "")
    for y, step in iterations.values():
        for system, right in syntax(replace(step, {UNKNOWN: y})).items():
            setup[system] += _ITERATION[system].format(y=_printer(system, "y")(y), right=right, n=_WORK)
    return truncated(value, ORDER, setup)
