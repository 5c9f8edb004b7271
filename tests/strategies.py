"""Generated input: formulas that mostly make sense, and text that mostly does not."""

from hypothesis import strategies as st

small = st.integers(-3, 3)
# Series that start with 0.
vanishing = st.recursive(
    st.sampled_from(["z", "-z", "2z", "z/3", "z^2", "zC", "z*T[3]^2", "(z+z^2)", "z*mt"]),
    lambda inner: st.one_of(
        st.builds("({} + {})".format, inner, inner),
        st.builds("({})/(1 - ({}))".format, inner, inner),
        st.builds("((1 + {})^({}/2) - 1)".format, inner, small),
        st.builds("{}({})".format, st.sampled_from(["sin", "tanh", "arcsinh"]), inner),
        st.builds("(exp({}) - 1)".format, inner),
        st.builds("(C^3({}) - 1)".format, inner),
        st.builds("compose(rev(z - z^3), {})".format, inner),
    ),
    max_leaves=4,
)

FORMULA_PIECES = [
    *"z x 0 1 2 17 + - * / ^ ** ( ) [ ] { } _ , = ! .. . C T g A y k e m mt P U".split(),
    *"sqrt exp log rev hat sum".split(),
    *r"compose binomial \frac \sqrt \left \right \cdot \overline ² ⁻ √ − 1/2 z^2 (1+z) T[k] j=0..3".split(),
    *"a(n)= n a(n-1) ^{-1} Series[ ,{x,0,5}] O(z^2) 000 ... #".split(),
    *r"Sum_{k>=0} Product_{k>=1} x^k A(x) A(x^2) A' ' d/dx Integral dx oo !! c( O( t \over == ; :".split(),
    *(
        "LambertW(",
        "hypergeom([1],[",
        "BesselI(0,",
        "sqrt(2)",
        " where u = ",
        ", A(0)=",
        "A000108",
        "Sum[",
        "G.f.:",
    ),
    " ",
]
CATALOG_PIECES = [
    *("\n  - id: a", "\n  - id: b", "\n    gamma: ", "\n    g: ", "\n    f: ", "\n    B: ", "\n    name: "),
    *(
        "\n    parameters: ",
        "\n    claims: ",
        "\n    members: ",
        "\n    power: ",
        "\n    oeis: ",
        "\n    related: ",
        "\n    array: ",
        "\n    objects: {kind: paths, steps: ",
    ),
    *(
        "\nseries: ",
        "\ntables: ",
        "\nversion: ",
        "\nreferences: ",
        "\n    relations: ",
        "\n    sources: ",
        "\n---",
    ),
    *(
        "{k: [1, 2]}",
        "{family: a, by: 2}",
        "{h: h}",
        "{parameters: {k: 1}}",
        "{f: z}",
        "[1, 1, 2]",
        "z^k",
        "1+z",
    ),
    *"{ } [ ] , : &x *x <<: ' \" \\ $ # ! | > ~ - ? % 1..3 {id: {equation: {index: {is:".split(),
    *(" ", "\t", "\n"),
]
MANUSCRIPT_PIECES = [
    *(
        r"\begin{bmatrix}",
        r"\end{bmatrix}",
        r"\begin{array}{rr}",
        r"\end{array}",
        r"\input{paper}",
        r"\verb|",
    ),
    *(r"1&0&0\\", r"1&1&0\\", r"0&0&0\\", r"2&4&1&0&0\\", r"5&14&7&1&0\\", r"14&48&35&10&1\\", r"\\[2pt]"),
    *r"& \\ { } $ % \frac \mathbf \cdots \phantom \iffalse \[ \ 0 1 -1 1/0 x".split(),
    *r"\def\a#1{ \newcommand{\a} \a #1 \pmatrix{ \cr \multicolumn{2}{c} \] = + ^{-1} ( ) , . r M".split(),
    *(
        r"(1/(1-x),x)",
        r"[e^x,x]",
        r"1+x+x^2+\cdots",
        "g(x)",
        "1,1,2,5,14 A000108",
        " has production matrix ",
        " where ",
    ),
    "\n",
]
ARRAY_PIECES = [
    *"(1,x) [e^x,x] (C,z*g) rna pascal(b=2) pascal b=k hat inverse powers( A007318 1/(1-x-x*y) u=x".split(),
    *r"( ) [ ] { } * ^ ^2 ^-1 ^{k} , ; . = 1 x u \cdot \left".split(),
    *("Inverse of ", "exponential Riordan array ", " where ", " read by rows", " "),
]


def soup(pieces, most=14):
    return st.lists(st.sampled_from(pieces), max_size=most).map("".join)
