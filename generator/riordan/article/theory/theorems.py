"""The results that hold for whole classes of arrays."""

from riordan.article.theory.markup import result

COMPANION = result(
    "companion",
    "the companion and $B$",
    r"""Let $g = 1+az^m+\cdots$ with $a \ne 0$. If $m$ is odd, exactly one $f = z+\cdots$ has $g(-f) = 1/g$,
    and it has $f(-f) = -z$. If $m$ is even, there is none. For each $f = z+\cdots$ with $f(-f) = -z$,
    exactly one power series $B$ has $f-z = zfB(zf)$.""",
    r"""Write $\log g = au^m$ with $u = z+\cdots$. The equation says $u(-f)^m = -u^m$, and its first terms
    need $(-1)^m = -1$. Then $u(-f) = -u$, so $-f = \overline{u}(-u)$, and this series is its own
    compositional inverse. Next, $1/z-1/f$ is a power series in $s = \sqrt{zf} = z+\cdots$. Putting $-f$
    for $z$ leaves it unchanged and turns $s$ into $-s$. So it is a series in $s^2$.""",
)

ETA_AND_H = result(
    "eta-and-h",
    r"$B$ for every $\gamma$",
    r"""Let $g = 1+z\gamma(g)$ with $\gamma(1) \ne 0$, and $u = (g-1)^2/g$. There are power series $\eta$ and
    $H$ with
    $$\eta(u) = \gamma(g)\gamma(1/g), \qquad H(u) = \frac{\gamma(g)-g\gamma(1/g)}{g-1}.$$
    The companion of $g$ is $f = z\gamma(g)/(g\gamma(1/g))$, and $zf = u/\eta(u)$ and $B(zf) = H(u)$. So
    $b_0 = H(0)$, and for $n \ge 1$
    $$b_n = \frac{1}{n}\,[u^{n-1}]\,H'(u)\eta(u)^n.$$
    For $g = e^{z\gamma(g)}$ the same holds with $u = (\log g)^2$, with
    $H(u) = (\gamma(g)-\gamma(1/g))/\log g$, and with $f = z\gamma(g)/\gamma(1/g)$.""",
    r"""Put $g = e^t$. The two right sides are even in $t$, and so is $u = t^2+\cdots$; hence they are series
    in $u$. The equation of $g$ says $z = (g-1)/\gamma(g)$. With $-f$ for $z$, and so $1/g$ for $g$, it
    says $f = (g-1)/(g\gamma(1/g))$. The product of the two is $u/\eta(u)$, and the difference of their
    reciprocals is $H(u)$. The formula for $b_n$ follows by the residue in the proof of [[lagrange]]. In
    the exponential case $z = t/\gamma(g)$ and $f = t/\gamma(1/g)$.""",
)

PALINDROME = result(
    "palindrome",
    r"palindromic $\gamma$",
    r"""Let $g = 1+z\gamma(g)$ with $\gamma(1) \ne 0$, and let $d$ be any number. The companion is $zg^{d-1}$
    exactly when $\gamma$ is a palindrome of darga $d$. In that case define $\delta$ and $D$ by
    $$\delta\left(\frac{(w-1)^2}{w}\right) = \frac{\gamma(w)}{w^{d/2}}, \qquad D = \delta(zD^2).$$
    Then $B = D\,U_{d-2}(\sqrt{1+zD^2/4})$, which for $d = 2l+2$ is $D\,P_l(zD^2)$.

    If instead $g = e^{z\gamma(g)}$, the companion is $zg^d$. With $\varepsilon(t) = \gamma(e^t)e^{-dt/2}$
    and $E = \varepsilon(zE)$ we then have $zB(z^2) = 2\sinh(dzE/2)$.""",
    r"""The companions are those of [[eta-and-h]]. For a palindrome, $\gamma(w)/w^{d/2}$ is unchanged by
    $w \mapsto 1/w$, so $\delta$ exists, and $\eta = \delta^2$. By [[chebyshev]],
    $$H(u) = \delta(u)\,\frac{g^{d/2}-g^{1-d/2}}{g-1} = \delta(u)\,U_{d-2}\bigl(\sqrt{1+u/4}\bigr).$$
    As $u = zf\delta(u)^2$, the series $\delta(u)$ solves the equation of $D$ at $zf$. So it is $D(zf)$ by
    [[hensel]], and $u = zfD(zf)^2$. Put these into $B(zf) = H(u)$.

    In the exponential case put $g = e^t$ and $s = \sqrt{zf} = zg^{d/2}$. Then $s = t/\varepsilon(t)$, so
    $t = sE(s)$, and $sB(s^2) = (f-z)/s = 2\sinh(dt/2)$.""",
)

CONSTRUCTIONS = result(
    "constructions",
    "new arrays from old",
    r"""Let $Y = (g,f)$ be a pseudo-involution with $g(0) = f'(0) = 1$ and the $B$-function $B$. Each of these
    is a pseudo-involution too.

    (a) $(g^p,f)$ and $\bigl((f/z)^p(f')^r,\ f\bigr)$, for all $p$ and $r$. They have the same $B$.

    (b) $XY\widehat{X}$, for every Riordan array $X$. So are $X\widehat{X}$; and $XYX$, if $X$ is a
    pseudo-involution; and the pseudo-conjugate $(g\circ h,\ \widehat{h}\circ f\circ h)$.

    (c) The aeration $\bigl(g(z^q),\ f(z^q)^{1/q}\bigr)$, for $q = 2l+1$ and an integer $l \ge 0$. Its
    $B$-function $B_q$ has
    $$B_q\,P_l(zB_q^2) = z^lB(z^q).$$
    If $g'(0) \ne 0$ and $f = zg^q$, then $B_q = z^lD(z^q)$, with the $D$ of [[palindrome]].""",
    r"""(a) The series $y$ with $y(0) = 1$ and $y(-f) = 1/y$ are closed under products and powers. Among them
    are $f/z$ and $f'$, by $f(-f) = -z$ and its derivative.

    (b) With $M = (1,-z)$ we have $\widehat{X} = MX^{-1}M$. So the hat reverses products and undoes
    itself, and the pseudo-involutions are the arrays that it fixes. It fixes $XY\widehat{X}$. The
    pseudo-conjugate is the case $X = (1,h)$.

    (c) Let $F = f(z^q)^{1/q}$. As $q$ is odd, $(-F)^q = -f(z^q)$, and so both identities of a
    pseudo-involution carry over. Put $y = F/z$ and $s = \sqrt{zF}$. The two $B$-functions have
    $$sB_q(s^2) = y^{1/2}-y^{-1/2}, \qquad s^qB(s^{2q}) = y^{q/2}-y^{-q/2}.$$
    By [[chebyshev]] the quotient is $P_l(u)$, where $u = (y-1)^2/y = s^2B_q(s^2)^2$. If $f = zg^q$, then
    $y = g(z^q)$, so $u = s^{2q}D(s^{2q})^2$ as in the proof of [[palindrome]]. The first terms fix the
    sign of the root.""",
)

SOMOS = result(
    "somos",
    "Somos's rule",
    r"""Let
    $$Q = \frac{a+bz}{1+cz+dz^2+z^2(e+rz)Q},$$
    and write the discriminant of this quadratic equation as $(1+cz+sz^2)^2+4uz^3+4vz^4$. That is,
    $s = d+2ae$, $u = ar+be-ace$ and $v = br-ade-a^2e^2$. Then for $n \ge 4$ the Hankel determinants
    $h(n)$ of $Q$ have
    $$h(n)h(n-4) = u^2h(n-1)h(n-3)+(v^2-cuv+su^2)h(n-2)^2.$$""",
    r"""Both sides are polynomials in the six coefficients, so we may take those as indeterminates. Write
    $Q = a/(1+(c-b/a)z-z^2Q_1)$; this is the quadratic transformation that Xin {{xin}} uses.
    Substitution shows that $Q_1$ has an equation of the same form, with the same $c$ and the same
    discriminant, and with
    $$a_1 = -ae-d+\frac{bc}{a}-\frac{b^2}{a^2}, \qquad e_1 = -1, \qquad r_1 = -\frac{b}{a}.$$
    Go on in this way. No $a_j$ is $0$, as the case $Q = 1/(1-z^2Q)$ shows. The steps make the Jacobi
    fraction of $Q$, so $h(n) = a^{n+1}a_1^n\cdots a_n$. For $j \ge 1$ the formulas for $u$, $v$ and
    $a_{j+1}$ become
    $$u = a_j(r_j+r_{j+1}+c), \qquad v = a_j(a_j+s-r_jr_{j+1}),$$
    and $a_j+a_{j+1} = -s-cr_{j+1}-r_{j+1}^2$. Together they give $a_ja_{j+1} = -v-ur_{j+1}$. So for
    $j \ge 2$,
    $$a_{j-1}a_j^2a_{j+1} = (v+ur_j)(v+ur_{j+1}) = u^2a_j+v^2-cuv+su^2.$$
    With $j = n-1$, this is the rule divided by $h(n-2)^2$.""",
)
