"""How people get the companion and B today: reversion and composition, in three systems."""

import shutil
import subprocess

from flint import ctx, fmpq_series


def _newton(step, start, n):
    """Iterate a Newton step, doubling the precision."""
    y, prec = fmpq_series([start], prec=1), 1
    while prec < n:
        prec = min(2 * prec, n)
        y = step(fmpq_series(y.coeffs(), prec=prec), fmpq_series([0, 1], prec=prec))
    return y


def _motzkin(y, z):
    return y - (1 + z * y + z * z * y * y - y) / (z + 2 * z * z * y - 1)


def _cubic(y, z):
    return y - (1 + z * (1 + 2 * y + y**3) - y) / (z * (2 + 3 * y * y) - 1)


def _two_coloured(y, z):
    right = (z * (1 + y)).exp()
    return y - (right - y) / (z * right - 1)


FIRST_COLUMNS = {
    "Motzkin": lambda z, n: _newton(_motzkin, 1, n),
    "central trinomial": lambda z, n: (1 - 2 * z - 3 * z * z).rsqrt(),
    "a cubic": lambda z, n: _newton(_cubic, 1, n),
    "Bell numbers": lambda z, n: (z.exp() - 1).exp(),
    "S = exp(z(1+S))": lambda z, n: _newton(_two_coloured, 1, n),
}


def _down(series, k, prec):
    return fmpq_series(series.coeffs()[k:], prec=prec)


def flint_b(name, terms):
    n = ctx.cap = 2 * terms + 2
    z = fmpq_series([0, 1], prec=n)
    g = FIRST_COLUMNS[name](z, n)
    f = -(g - 1).reversion()(1 / g - 1)
    u = z * _down(f, 1, n - 1).sqrt()
    even = (f - z)(u.reversion()).coeffs() + [0] * n
    return even[2 : 2 * terms + 2 : 2]


def flint_rows(rows):
    """(C, zC^3), one product for each column, each no longer than it has to be."""
    ctx.cap = rows
    c = _newton(lambda y, z: y - (1 + z * y * y - y) / (2 * z * y - 1), 1, rows)
    column, ratio, matrix = c, c**3, [[] for _ in range(rows)]
    for k in range(rows):
        for row, entry in zip(matrix[k:], column.coeffs()):
            row.append(entry)
        ctx.cap = max(rows - k - 1, 1)
        column = column * ratio
    return matrix


def pari_b(terms):
    """The Motzkin array."""
    if not shutil.which("gp"):
        return None
    script = f"""
    n = {2 * terms + 2}; g = (1 - z - sqrt(1 - 2*z - 3*z^2 + O(z^(n+2))))/(2*z^2);
    f = -subst(serreverse(g - 1), z, 1/g - 1); b = subst(f - z, z, serreverse(z*sqrt(f/z)));
    for(j = 1, {terms}, print(polcoeff(b, 2*j)))"""
    return subprocess.run(
        ["gp", "-q", "-s", "1G"], input=script, capture_output=True, text=True
    ).stdout.split()


def pari_b_in_symbols(terms):
    """γ = a + bz + cz². The terms are compared at a point."""
    if not shutil.which("gp"):
        return None
    script = f"""
    z; n = {2 * terms + 2}; g = 1 + serreverse(z/(a + b*(1+z) + c*(1+z)^2) + O(z^n));
    f = -subst(serreverse(g - 1), z, 1/g - 1); h = subst(f - z, z, serreverse(z*sqrt(f/z)));
    for(j = 1, {terms}, print(substvec(polcoeff(h, 2*j, z), [a, b, c], [2, 3, 5])))"""
    return subprocess.run(
        ["gp", "-q", "-s", "1G"], input=script, capture_output=True, text=True
    ).stdout.split()


def sympy_b_in_symbols(terms):
    from sympy import QQ, ring, symbols
    from sympy.polys import ring_series as rs

    n, field = 2 * terms + 2, QQ.frac_field(*symbols("a b c"))
    a, b, c = field.gens
    _, z, y = ring("z, y", field)

    def reversion(h):
        return rs.rs_series_reversion(h, z, n, y).compose(y, z)

    z_of_g = rs.rs_mul(z, rs.rs_series_inversion(a + b * (1 + z) + c * (1 + z) ** 2, z, n), z, n)
    f = -rs.rs_subs(z_of_g, {z: rs.rs_series_inversion(1 + reversion(z_of_g), z, n) - 1}, z, n)
    h = rs.rs_subs(f - z, {z: reversion(z * rs.rs_nth_root(f // z, 2, z, n - 1))}, z, n)
    return [h.coeff(z ** (2 * j)).as_expr().subs({"a": 2, "b": 3, "c": 5}) for j in range(1, terms + 1)]


def sympy_b(terms):
    """The Motzkin array, with SymPy's fastest series."""
    from sympy import QQ, ring
    from sympy.polys import ring_series as rs

    n = 2 * terms + 2
    _, z, y = ring("z, y", QQ)

    def reversion(h):
        return rs.rs_series_reversion(h, z, n, y).compose(y, z)

    g = (1 - z - rs.rs_nth_root(1 - 2 * z - 3 * z**2, 2, z, n + 2)) // (2 * z**2)
    f = -rs.rs_subs(reversion(g - 1), {z: rs.rs_series_inversion(g, z, n) - 1}, z, n)
    b = rs.rs_subs(f - z, {z: reversion(z * rs.rs_nth_root(f // z, 2, z, n - 1))}, z, n)
    return [b.coeff(z ** (2 * j)) for j in range(1, terms + 1)]


def pari_hankel(terms, count):
    """Timed within PARI/GP, without its start."""
    from measure import Run, digest

    script = f"""a = {terms}; start = getabstime();
    h = vector({count}, n, matdet(matrix(n, n, i, j, a[i+j-1]))); print(getabstime() - start); print(h)"""
    done = subprocess.run(["gp", "-q", "-s", "1G"], input=script, capture_output=True, text=True)
    time, determinants = done.stdout.splitlines()
    return Run(int(time) / 1000, digest(determinants.strip("[]").split(", ")))
