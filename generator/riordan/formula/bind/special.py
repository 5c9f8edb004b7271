"""The functions that binding works out: those of integers, calculus, and some special series."""

from collections.abc import Callable
from itertools import count, islice
from math import prod
from typing import Any

from flint import fmpq, fmpz

from riordan import limits
from riordan.errors import InputError
from riordan.formula.core.construct import call, compose, div, mul, number, power, rev
from riordan.formula.core.functions import OF_DIVISORS
from riordan.formula.core.given import Hypergeometric, Integral
from riordan.formula.core.tree import Call, Node, Number, Terms, Z, walk
from riordan.formula.expand.derivative import derivative
from riordan.formula.expand.evaluate import laurent_start
from riordan.formula.write.printer import text
from riordan.series.scalars import Scalar, factorial, is_integer

# Of a positive integer.
_ARITHMETIC: dict[str, Callable[[fmpz], fmpz | int]] = {
    **OF_DIVISORS,
    "prime": lambda n: next(islice((p for p in count(2) if fmpz(p).is_prime()), int(n) - 1, None)),
}
# Of a natural number.
_SEQUENCES: dict[str, Callable[[Any], fmpz]] = {
    "fibonacci": fmpz.fib_ui,
    "lucas": lambda n: 2 * fmpz.fib_ui(n + 1) - fmpz.fib_ui(n),
    "catalan": lambda n: fmpz.bin_uiui(2 * n, n) // (n + 1),
    "factorial": factorial,
    "doublefactorial": lambda n: fmpz(prod(range(n, 0, -2))),
}


def constant(node: Node, what: str) -> Scalar:
    if not isinstance(node, Number):
        raise InputError(f"{what} must be a number, and is {text(node)}")
    return node.value


def integer(node: Node, what: str) -> int:
    if not is_integer(value := constant(node, what)):
        raise InputError(f"{what} must be an integer, and is {value}")
    return int(value.p)


def _of_an_integer(function: str, argument: Node) -> Node:
    if function == "catalan" and Z in walk(argument):
        raise InputError("catalan(n) is a number; the series is C = 1 + z*C^2 (Catalan numbers)")
    n = integer(argument, f"the last argument of {function}")
    limits.check("terms" if function in _ARITHMETIC else "sum-length", n, f"the last argument of {function}")
    if n < (1 if function in _ARITHMETIC else -1 if function == "doublefactorial" else 0):
        raise InputError(f"{n} has no {function}")
    return number(_ARITHMETIC[function](fmpz(n)) if function in _ARITHMETIC else _SEQUENCES[function](n))


def _binomial(top: Node, bottom: Node) -> Node:
    k = integer(bottom, "the last argument of binomial")
    limits.check("sum-length", k, "the last argument of binomial")
    n, result = constant(top, "the first argument of binomial"), fmpq(int(k >= 0))
    # The power is about as large as the result, and checks the limits on size.
    power(n, max(k, 0))
    for j in range(k):
        result = result * (n - j) / (j + 1)
    return Number(result)


def _hypergeometric(above: Node, below: Node, x: Node) -> Node:
    if not all(isinstance(side, Call) and side.function == "list" for side in (above, below)):
        raise InputError("write hypergeom([a, b], [c], x), with its two lists in brackets")
    for parameter in (*above.children, *below.children):
        constant(parameter, "a parameter of hypergeom")
    return compose(Hypergeometric(above, below), x)


def _bessel(order: Node, x: Node, sign: int) -> Node:
    n = abs(integer(order, "the order of a Bessel series"))
    limits.check("index", n, "the order of a Bessel series")
    series = _hypergeometric(Call("list", ()), Call("list", (number(n + 1),)), div(mul(sign, power(x, 2)), 4))
    parity = sign**n if constant(order, "the order") < 0 else 1
    return div(mul(parity, power(div(x, 2), n), series), factorial(n))


def _order_term(x: Node) -> Node:
    start = laurent_start(x)
    if start.vanishes or start.low < 1:
        raise InputError("O takes a positive power of the variable, as in O(x^20)")
    limits.check("terms", start.low, "the order of an O-term")
    return Terms((fmpq(0),) * start.low)


def worked_out(node: Call) -> Node | None:
    """For bound arguments. None for an elementary function, which stays as it is."""
    match node.function, node.arguments:
        case function, (x,) if function in _ARITHMETIC or function in _SEQUENCES:
            return _of_an_integer(function, x)
        case "binomial", (top, bottom):
            return _binomial(top, bottom)
        case "floor", (x,):
            if not isinstance(value := constant(x, "the argument of floor"), fmpq):
                raise InputError("the argument of floor must be a number")
            return number(value.floor())
        case "derivative", (x,):
            return derivative(x)
        case "integral", (x,):
            return Integral(x)
        case "lambertw", (x,):
            return compose(rev(mul(Z, call("exp", Z))), x)
        case "besselI" | "besselJ" as function, (order, x):
            return _bessel(order, x, 1 if function == "besselI" else -1)
        case "hypergeom", (above, below, x):
            return _hypergeometric(above, below, x)
        case "O", (x,):
            return _order_term(x)
    return None
