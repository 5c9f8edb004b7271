"""An independent implementation on lists of fractions, by the definitions and nothing cleverer."""

from fractions import Fraction
from math import factorial


def padded(a, n):
    return [Fraction(x) for x in ([*a] + [0] * n)[:n]]


def add(a, b):
    return [x + y for x, y in zip(a, b)]


def mul(a, b):
    return [sum(a[i] * b[n - i] for i in range(n + 1)) for n in range(min(len(a), len(b)))]


def reciprocal(a):
    b = []
    for n in range(len(a)):
        b.append((Fraction(n == 0) - sum(a[i] * b[n - i] for i in range(1, n + 1))) / a[0])
    return b


def at(coefficients, x):
    """A polynomial at a series; or a series at one that starts with 0."""
    total = padded([], len(x))
    for c in reversed(coefficients):
        total = add(mul(total, x), padded([c], len(x)))
    return total


def exp(x):
    return at([Fraction(1, factorial(n)) for n in range(len(x))], x)


def solve_gamma(gamma, n, exponent=False):
    g = padded([1], n)
    for _ in range(n):
        x = [Fraction(0), *at(gamma, g)[:-1]]
        g = exp(x) if exponent else add(padded([1], n), x)
    return g


def companion(g):
    """Solves g(-f) = 1/g term by term."""
    m = next(n for n in range(1, len(g)) if g[n])
    f, target = padded([0, 1], len(g)), reciprocal(g)
    for n in range(2, len(g) - m + 1):
        size = n + m
        f[n] = (at(g[:size], [-x for x in f[:size]])[-1] - target[size - 1]) / (m * g[m])
    return f[: len(g) - m + 1]


def b_sequence(f):
    """Peels the powers of z f off f - z."""
    zf, rest, b = [Fraction(0), *f[:-1]], add(f, padded([0, -1], len(f))), []
    power = zf
    while 2 * len(b) + 2 < len(f):
        b.append(rest[2 * len(b) + 2])
        rest, power = add(rest, [-b[-1] * x for x in power]), mul(power, zf)
    return b


def matrix(g, f, exponential=False):
    columns = [g]
    while len(columns) < len(g):
        columns.append(mul(columns[-1], f))
    scale = (lambda n, k: factorial(n) // factorial(k)) if exponential else (lambda n, k: 1)
    return [[columns[k][n] * scale(n, k) for k in range(n + 1)] for n in range(min(len(g), len(f)))]


def product(a, b):
    """Of two matrices by rows; missing entries are 0."""
    width = max(map(len, b))
    return [[sum(x * b[j][k] for j, x in enumerate(row) if k < len(b[j])) for k in range(width)] for row in a]


def square(rows):
    return [padded(row, len(rows)) for row in rows]


def polynomial(coefficients):
    """As a formula."""
    return " + ".join(f"({c})*z^{n}" for n, c in enumerate(coefficients))
