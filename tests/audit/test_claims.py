"""What papers on Riordan arrays claim is checked, and a condition or a denial is no such claim."""

import pytest

from manuscripts import binomials, changed, display, findings, tex

PASCAL = r"\left(\frac{1}{1-x}, \frac{x}{1-x}\right)"
# Not an involution of either kind, unless r is 1 or 0.
OTHER = r"\left(\frac{1}{1-x-x^2}, \frac{x}{1-x}\right)"
FAMILY = r"\left(\frac{1}{1-rx-(r-1)x^2}, \frac{x}{1-x}\right)"
CATALAN = r"Let $C(z) = \frac{1-\sqrt{1-4z}}{2z}$. "
TRIPLED = r"\left(\frac{1}{1-3x}, \frac{x}{1-3x}\right)"
CUBE, INVERSE = binomials(3), binomials(-3)


def power(r):
    return rf"\left(\frac{{1}}{{1-{r}x}}, \frac{{x}}{{1-{r}x}}\right)"


def both(rows):
    return tex(rows), tex(changed(rows, 4, 1, 7))


# A text, and a right and a wrong thing for its gap. Those on C are from Burstein and Shapiro, or classical.
CLAIMS = {
    "pseudo-involution": (CATALAN + "The array $(C, zC^@)$ is a pseudo-involution.", "3", "2"),
    "a family": (r"Thus $(1/(1-rx), x/(1-@x))$ is a pseudo-involution for all $r$.", "r", "2r"),
    "in apposition": ("Consider the pseudo-involution $@$.", PASCAL, OTHER),
    "denied": ("The Riordan array $@$ is not a pseudo-involution.", OTHER, PASCAL),
    "involution": (r"The Riordan array $(1/(1-x), @x/(1-x))$ is an involution.", "-", ""),
    "A-sequence": (CATALAN + r"The Riordan array $(C, zC)$ has $A$-sequence $1, 1, @, 1, \ldots$", "1", "2"),
    "A in a formula": (f"The A-sequence of the Riordan array ${TRIPLED}$ is $A(x) = 1+@x$.", "3", "2"),
    "Z-sequence": (f"Take the Riordan array ${TRIPLED}$. Its Z-sequence is $@, 0, 0, 0$.", "3", "1"),
    "B-sequence": (CATALAN + "The Riordan array $(C, zC^3)$ has B-sequence $(3, @, 0, 0)$.", "1", "2"),
    "product": (rf"In the Riordan group, \[{power('a')} {power('b')} = {power('(@)')}.\]", "a+b", "ab"),
    "inverse": (rf"For Riordan arrays, ${power('r')}^{{-1}} = (1/(1+rx), x/(1@rx))$.", "+", "-"),
    "entries": (
        rf"The array ${TRIPLED}$ has general term $T_{{n,k}} = 3^{{@}}\binom{{n}}{{k}}$.",
        "n-k",
        "k",
    ),
    "recurrence": (
        rf"Take the Riordan array {display(CUBE)} Its entries satisfy $T(n,k) = T(n-1,k-1) + @T(n-1,k)$.",
        "3",
        "2",
    ),
    "list": (r"The sequence $1, 1, 2, 3, 5, @, 13, 21$ has generating function $1/(1-x-x^2)$.", "8", "9"),
    "exponential list": (r"The e.g.f. of $1, 1, 2, 5, 15, @, 203$ is $e^{e^x-1}$.", "52", "53"),
    "named parts": (r"The array $(d(t) = 1/(1-3t), h(t) = t/(1-3t))$ begins \[@\]", *both(CUBE)),
    "from SymPy": (r"\[(d{(t)} = 1/(1-3t), \quad h{(t)} = t/(1-3t)) = @\]", *both(CUBE)),
    "caption": (rf"\begin{{table}}\[@\]\caption{{The array ${TRIPLED}$}}\end{{table}}", *both(CUBE)),
    "chain": (rf"\[L = {tex(CUBE)}\] \[L^{{-1}} = \Psi(L) = @\]", *both(INVERSE)),
    "square root": (rf"\[P = {tex(binomials(6))}\] \[\sqrt{{P}} = @\]", *both(CUBE)),
    "power 1/2": (rf"\[{power(6)}^{{1/2}} = @\]", *both(CUBE)),
}


@pytest.mark.parametrize(("text", "right", "wrong"), CLAIMS.values(), ids=CLAIMS)
def test_a_claim_is_checked(text, right, wrong):
    found = findings(text.replace("@", right))
    assert "checked" in found
    assert not found.keys() & {"slip", "question"}
    assert "slip" in findings(text.replace("@", wrong))


def test_only_a_proof_is_called_one():
    assert findings(f"${PASCAL}$ is a pseudo-involution.")["checked"][0].endswith("(proved)")
    assert findings(f"${tex(CUBE)}$ is a pseudo-involution.")["checked"][0].endswith("(6 rows)")
    late = findings(r"$(1/(1-x) + x^{20}, x/(1-x))$ is a pseudo-involution.")
    assert "(proved)" not in str(late)


NO_CLAIMS = [
    f"If ${OTHER}$ is a pseudo-involution, then so is its inverse.",
    f"Suppose that ${OTHER}$ is a pseudo-involution.",
    f"It is not true that ${OTHER}$ is a pseudo-involution.",
    f"It does not follow that ${OTHER}$ is a pseudo-involution.",
    f"One might think that ${OTHER}$ is a pseudo-involution.",
    f"Is it the case that ${OTHER}$ is a pseudo-involution?",
    f"Neither ${OTHER}$ nor its inverse is a pseudo-involution.",
    f"The Riordan array ${PASCAL}$ is an involution up to signs.",
    f"The Riordan array ${PASCAL}$ is an involution times $(1, -x)$.",
    f"The product of $(1, -x)$ and the Riordan array ${PASCAL}$ is an involution.",
    f"Multiplied by $(1, -x)$, the Riordan array ${PASCAL}$ is an involution.",
    f"Modulo 2, the Riordan array ${PASCAL}$ is an involution.",
    f"In characteristic two the Riordan array ${PASCAL}$ is an involution.",
    f"The array ${FAMILY}$ is a pseudo-involution if and only if $r = 1$.",
    f"The array ${FAMILY}$ is a pseudo-involution for $r = 1$.",
    f"The array ${FAMILY}$ is a pseudo-involution for one value of $r$.",
    f"Let $r^3 = 1$ in the reals. Then ${FAMILY}$ is a pseudo-involution.",
    f"Let $r$ be the root found above. Then ${FAMILY}$ is a pseudo-involution.",
    "Let $g = 1/(1-x-x^2)$. For any other $g$ as above, $(g, xg)$ is a pseudo-involution.",
    f"The Riordan array ${TRIPLED}$ does not have A-sequence $1, 1, 0, 0$.",
    f"The A-sequence of the Riordan array ${TRIPLED}$ is not $1, 1, 0, 0$.",
    f"The inverse of the Riordan array ${TRIPLED}$ has A-sequence $1, -3, 0, 0$.",
    f"The vertical half of the Riordan array ${TRIPLED}$ has A-sequence $1, 6, 9, 0$.",
    f"Unlike the Riordan array ${TRIPLED}$, ours has A-sequence $1, 1, 0, 0$.",
    f"The Riordan array ${TRIPLED}$ is known, and the Catalan array has A-sequence $1, 1, 1, 1$.",
    rf"For $a + b = 0$ the Riordan arrays have \[{power('a')} {power('b')} = (1, x).\]",
    rf"We solve ${power('a')} {power(2)} = {power(5)}$ in the Riordan group.",
    rf"In the Riordan group it is not true that ${power(2)} {power(3)} = {power(6)}$.",
    rf"The Hankel transform of ${TRIPLED}$ has general term $T_{{n,k}} = 2^{{n-k}}\binom{{n}}{{k}}$.",
    rf"Take ${TRIPLED}$. Pascal's triangle has general term $T_{{n,k}} = \binom{{n}}{{k}}$.",
    r"The sequence $1, 1, 2, 3, 5, 8, 13, 22$ does not have the generating function $1/(1-x-x^2)$.",
    r"The generating function $1/(1-x)$ differs from that of $1, 1, 1, 1, 1, 1, 2, 1$.",
    r"Use the generating function $1/(1-x)$ to find that of $1, 1, 1, 0, 1, 1, 1, 1$.",
    r"Find the generating function of $0, 1, 1, 1, 1, 1, 1$ from $1/(1-x)$.",
    r"$e^{ix} = 1 + ix - \frac{x^2}{2} + \cdots$",
    r"Is $e^x = 1 + x + x^2 + \cdots$?",
    r"A student writes $e^x = 1 + x + x^2 + \cdots$.",
    r"In characteristic 2 we have $1/(1+x) = 1 + x + x^2 + \cdots$.",
    r"Let $f(x) = 1/(1-x)$. Suppose now $f(x) = 1 + x + x^2 + x^3 + x^4 + 2x^5 + \cdots$.",
    f"${tex([[1, 4, 2], [1, 8, 1], [2, 4, 9]])} = {tex([[1, 4, 2], [0, 4, -1], [2, 4, 9]])}$",
    f"The syndrome is ${tex([[1, 0], [1, 1], [0, 1]])} {tex([[1], [1]])} = {tex([[1], [0], [1]])}$.",
    rf"Find $a$ such that ${tex([[1, 2], [3, 'a']])} = {tex([[1, 2], [3, 8]])}$.",
    rf"${tex([[1, 'a'], [0, 1]])} {tex([[1, 'b'], [0, 1]])} = {tex([[1, 'c'], [0, 1]])}$",
    rf"Over $\mathbb{{Z}}/2$, ${tex([[1, 1], [0, 1]])}^2 = {tex([[1, 0], [0, 1]])}$.",
]


@pytest.mark.parametrize("text", NO_CLAIMS, ids=range(len(NO_CLAIMS)))
def test_what_is_not_claimed_is_not_accused(text):
    assert not findings(text).keys() & {"slip", "question"}
