"""The chapter, in its order."""

from riordan.article.document import Section, Triangle
from riordan.article.theory import lemmas, theorems
from riordan.article.theory.markup import prose

_ARRAYS = r"""
All series are formal power series over a field of characteristic $0$, and a root or a power of a series that
starts with $1$ starts with $1$. Take series with $g(0) \ne 0$, $f(0) = 0$ and $f'(0) \ne 0$. The Riordan
array $(g,f)$ is the lower-triangular matrix with the entries $d_{n,k} = [z^n]\,gf^k$, and the exponential
array $[g,f]$ has $n!/k!$ times those. Either kind is a group under matrix multiplication. With a bar for the
compositional inverse,
$$(g,f)\,(G,F) = \bigl(g\,G(f),\ F(f)\bigr), \qquad (g,f)^{-1} = \bigl(1/g(\overline{f}),\
\overline{f}\bigr).$$

The $A$-sequence $a_0, a_1, \dots$ and the $Z$-sequence $z_0, z_1, \dots$ of $(g,f)$ are the terms of the
series with $f = zA(f)$ and $g = g(0)/(1-zZ(f))$. They make each row from the one above it:
$$d_{n+1,k+1} = \sum_{j\ge0}a_jd_{n,k+j}, \qquad d_{n+1,0} = \sum_{j\ge0}z_jd_{n,j}.$$

The arrays $(g,zg^k)$ form the $k$-Bell subgroup, which is the Appell subgroup for $k = 0$ and the Bell
subgroup for $k = 1$. The Lagrange subgroup has $g = 1$, the derivative subgroup $g = f'$, and the
hitting-time subgroup $g = zf'/f$. In the $k$-checkerboard subgroup $g$ and $f/z$ are series in $z^k$.
"""
_COMPANIONS = r"""
An array is a pseudo-involution if its inverse has the entries $(-1)^{n-k}d_{n,k}$, as that of Pascal's
triangle does. In terms of series, $g(-f) = 1/g$ and $f(-f) = -z$.
"""
_B_RULE = r"""
We call $f$ the companion of $g$, and $B = b_0+b_1z+\cdots$ the $B$-function. Multiply the equation of $B$ by
$gf^k$ and compare coefficients. This gives the $B$-rule, which builds the matrix from its first column:
$$d_{n+1,k+1} = d_{n,k}+\sum_{j\ge0}b_j\,d_{n-j,k+j+1}.$$
For example, the Catalan series $C = 1+zC^2$ has the companion $zC^3$ and $B = 3+z$. Each entry outside the
first column is its upper left neighbour, plus three times the entry above it, plus the next one up that
antidiagonal.
"""
_REDUCED = r"""
So the entries count lattice paths with the step $(1,1)$ and, in $b_j$ colours, the steps $(j+1,-j)$. In
particular $f/z$ counts such paths from the axis to the axis that never go below it.

An exponential array obeys the rule in its reduced form, the matrix $\alpha_{n,k} = d_{n,k}/\binom{n}{k}$.
With $\beta_j = (2j+1)!\,b_j$,
$$\alpha_{n+1,k+1} = \alpha_{n,k}+\sum_{j\ge0}\binom{n-k}{2j+1}\beta_j\,\alpha_{n-j,k+j+1}.$$
"""
_TOOLS = r"""
The proof of a theorem on an array does not retrace how $f$ and $B$ were found. It checks them, with these
lemmas. Often it first puts a series in a new variable for $z$. If that series is not $0$ and has no constant
term, an identity that holds after the substitution held before it. Parameters are treated as indeterminates:
under the hypotheses of a theorem no coefficient has a pole, so the identities hold for each value.
"""
_GAMMA = r"""
Every $g$ with $g(0) = 1$ and $g'(0) \ne 0$ has the form $g = 1+z\gamma(g)$, and also the form
$g = e^{z\gamma(g)}$, where $\gamma(w)$ is a power series in $w-1$. For many counting series $\gamma$ is a
polynomial. If $\gamma(w) = w^d\gamma(1/w)$, then $\gamma$ is a palindrome of darga $d$. For a polynomial, $d$
is the sum of its lowest and its highest exponent.
"""
_CREDIT = r"""
These are Theorems 2, 26 and 30 of Burstein and Shapiro {{bs}}. Here the darga need not be an
integer, and the sign for $d \le 0$ is corrected. Their sequel {{bs-sequel}} is further reading on a
$\gamma$ that is no palindrome.
"""
_HATS = r"""
The pseudo-inverse of a series $h$ is $\widehat{h}(z) = -\overline{h}(-z)$. That of an array $X$ is the
inverse of $X$ with alternating signs, and is written $\widehat{X}$.
"""
_DUALS = r"""
For pseudo-conjugates and aerations see
{{bs, Corollary 4, Theorem 33, Corollary 37 and Theorem 44}}. Two companions are dual by $h$ if
$f_1\circ h = h\circ f_2$.
"""
_HANKEL = r"""
The Hankel determinants of a series with the terms $q_n$ are $h(n) = \det(q_{i+j})_{0\le i,j\le n}$.
"""
_OTHER_QUADRATICS = r"""
Other series of degree two may reach this form after a few steps of their continued fractions. A step keeps
the two coefficients of the rule, and the first few $n$, which the steps leave open, are computed.
"""
_MARKS = r"""
A statement that bears no mark is proved, for all values of the parameters that its hypotheses allow. One that
is only checked on finitely many terms, or only for the listed members of a family, is called a conjecture. A
guess is an equation that was fitted to terms; its spare terms are those that the fit did not need. That a
series counts certain objects is checked by listing them from their own definition, up to the stated size.

Each theorem on $f$ and $B$ has a certificate, from which a short program that needs only SymPy proves it
again.
"""


def theory_chapter(example: Triangle) -> tuple[Section, ...]:
    """The keys are addresses on the site. `example` is the array of the Catalan numbers."""
    return (
        Section("riordan-arrays", "Riordan arrays", prose(_ARRAYS)),
        Section("companions", "Companions", (*prose(_COMPANIONS), theorems.COMPANION)),
        Section("the-b-function", "The B-function", (*prose(_B_RULE), example, *prose(_REDUCED))),
        Section("five-lemmas", "Five lemmas", (*prose(_TOOLS), *lemmas.BY_KEY.values())),
        Section(
            "palindromes",
            "Palindromes",
            (*prose(_GAMMA), theorems.ETA_AND_H, theorems.PALINDROME, *prose(_CREDIT)),
        ),
        Section(
            "new-arrays-from-old",
            "New arrays from old",
            (*prose(_HATS), theorems.CONSTRUCTIONS, *prose(_DUALS)),
        ),
        Section(
            "hankel-determinants",
            "Hankel determinants",
            (*prose(_HANKEL), theorems.SOMOS, *prose(_OTHER_QUADRATICS)),
        ),
        Section("proved-checked-guessed", "Proved, checked, guessed", prose(_MARKS)),
    )
