"""The tools with which a proof checks its formulas."""

from riordan.article.theory.markup import result

TWO_IDENTITIES = result(
    "two-identities",
    "the two identities",
    r"""Let $g = 1+\cdots$, $f = z+\cdots$ and $B$ be power series with
    $$g(-f) = \frac{1}{g}, \qquad B(zf) = \frac{f-z}{zf}.$$
    Then $(g,f)$ and $[g,f]$ are pseudo-involutions with the $B$-function $B$.""",
    r"""For a series $s$ without constant term, the equation $y = s+syB(sy)$ fixes the terms of a series $y$
    without constant term one by one. So $f(s)$ is its only such solution. For $s = -f$ it is solved by
    $y = -z$, and hence $f(-f) = -z$. With the first identity this says that the square of $(g,-f)$ is the
    identity matrix, and likewise for $[g,-f]$.""",
)

POWER_OF_Z = result(
    "power-of-z",
    "the identities in a power of $z$",
    r"""Let $q$ be odd and positive, and let $g_0 = 1+\cdots$, $\phi = 1+\cdots$ and $\sigma$ be power series
    with
    $$g_0(-z\phi^q) = \frac{1}{g_0}, \qquad \sigma(z\phi^{q/2}) = \frac{\phi-1}{\sqrt{\phi}}.$$
    If $g_0 = 1$, suppose also that $\phi(-z\phi^q) = 1/\phi$. Put $g = g_0(z^q)$ and $f = z\phi(z^q)$.
    Then $(g,f)$ and $[g,f]$ are pseudo-involutions, and their $B$-function is $\sigma(z^{q/2})/\sqrt{z}$.""",
    r"""Put $z^q$ for $z$. As $q$ is odd, the first identity becomes $g(-f) = 1/g$. Then $y = -f(-f)$ starts
    with $z$ and has $g(y) = g$, which for $g \ne 1$ forces $y = z$; for $g = 1$ that is the further
    hypothesis. With $s = \sqrt{zf}$ the second identity becomes $1/z-1/f = \sigma(s^q)/s$. The left side
    is unchanged when $-f$ is put for $z$, while $s$ changes its sign. So the right side is a power series
    in $s^2 = zf$.""",
)

HENSEL = result(
    "hensel",
    "a series is known by its equation",
    r"""Let the power series $X$ solve $E(z,X) = 0$, where $E(z,y)$ is a power series in $z$ and $y-X(0)$, and
    let $E_y(z,X)$ have the order $v$. Let $s \ne 0$ be a series without constant term. If $E(s,y) = 0$,
    and $y-X(s)$ has a higher order than $s^v$, then $y = X(s)$. For $v = 0$ it is enough that $y$ starts
    with $X(0)$.""",
    r"""With $e = y-X(s)$, Taylor's formula gives $0 = e\,\bigl(E_y(s,X(s))+O(e)\bigr)$. The bracket has the
    order of $s^v$, and so is not $0$.""",
)

CHEBYSHEV = result(
    "chebyshev",
    "Chebyshev's functions",
    r"""For any $n$ define $U_n(\cosh t) = \sinh((n+1)t)/\sinh t$, and put $P_n(z) = U_{2n}(\sqrt{1+z/4})$ and
    $p_n(z) = U_n(\sqrt{1+z/4})^2$. Let $y \ne 1$ be a series that starts with $1$, and $u = (y-1)^2/y$.
    Then $\sqrt{1+u/4} = (y+1)/(2\sqrt{y})$, and
    $$U_n\bigl(\sqrt{1+u/4}\bigr) = \frac{y^{n+1}-1}{y^{n/2}(y-1)}, \qquad P_n(u) =
    \frac{y^{2n+1}-1}{y^n(y-1)}.$$""",
    r"""The quotient is even in $t$, so $U_n(x)$ is a power series in $x-1$; for an integer $n \ge 0$ it is
    Chebyshev's polynomial of the second kind. Now put $y = e^{2t}$, so that $u = 4\sinh^2t$.""",
)

LAGRANGE = result(
    "lagrange",
    "Lagrange inversion",
    r"""Let $m \ge 1$, and let $r$ be arbitrary. If $G = 1+z\gamma(G)$, then
    $$[z^m]\,G^r = \frac{r}{m}\,[w^{m-1}]\,(1+w)^{r-1}\gamma(1+w)^m.$$
    If $G = e^{z\gamma(G)}$, then
    $$[z^m]\,G^r = \frac{r}{m}\,[w^{m-1}]\,e^{rw}\gamma(e^w)^m.$$""",
    r"""Put $w = G-1$, or $w = \log G$. Then $z = w/\psi(w)$, where $\psi(w)$ is $\gamma(1+w)$ or
    $\gamma(e^w)$. Now $m\,[z^m]\,G^r$ is the residue of $z^{-m}\,\mathrm{d}(G^r)$. If $\psi(0) \ne 0$, we
    may take that residue in the variable $w$, which gives the formulas. Their sides are polynomials in
    the coefficients of $\psi$, so they hold for $\psi(0) = 0$ too.""",
)

BY_KEY = {x.ref.key: x for x in (TWO_IDENTITIES, POWER_OF_Z, HENSEL, CHEBYSHEV, LAGRANGE)}
