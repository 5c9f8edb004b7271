# yaml-language-server: $schema=catalog.schema.json
#
# The families of the atlas. To add one, append an entry to this file and run `riordan build`.
# Three lines are enough:
#
#   - id: my-trees               # permanent: URLs and LaTeX labels come from it
#     name: My trees
#     gamma: 1 + 3z + z^2        # g = 1 + z γ(g); or give exp_gamma, g, equation, B, conjugate, array, ...
#
# An entry can say more, and every build checks what it says:
#
#     description: Trees with $k$ kinds of one-slot vertex.   # prose; LaTeX goes between dollar signs
#     parameters: {k: [1, 2, 3]}                              # one member for each value
#     claims: {f: z*g, B: (k+2)*C((k+2)z)}                    # for gamma: 1 + k*z + z^2
#     members:
#       - {parameters: {k: 2}, name: Binomial weights}
#     objects: {kind: trees, gamma: 1 + k*z + z^2}            # listed and counted
#     theme: trees
#     tags: [trees]
#     sources: ['Example 5']
#
# Put a formula in 'single quotes' if it has a backslash, or has [ ] or a comma and stands inside { }.
# Formulas may use the paper's series: C, T[k], t[k], u[k], v[k], w[k,d], r, r[k], s, m, m[k], mt, F, R,
# T, S, and the polynomials p[k], P[l], U[n]. docs/catalog.md lists every key.
version: 1
title: Riordan Atlas
year: 2026
front: k-ary-trees k=2

themes:
  first:
    name: First examples
    description: >-
      Pascal's triangle is the model, and every array whose $B$-function is a constant is a close relative. For
      these the companion is a Möbius function.
  trees:
    name: Ordered trees
    description: >-
      The equation $g = 1+z\gamma(g)$ counts trees, and a palindromic $\gamma$ makes the companion $z$ times a
      power of $g$. An entry of such an array counts forests.
  paths:
    name: Lattice paths
    description: >-
      Most classical counts of paths have no palindromic $\gamma$. Their companions come from pseudo-conjugation
      or from elimination, and are often new sequences.
  matchings:
    name: Matchings and RNA
    description: >-
      Noncrossing matchings with rules on who may be partners. The secondary structures of RNA have the simplest
      infinite $B$-sequence, all ones.
  compositions:
    name: Composed with trees
    description: >-
      Pseudo-conjugation usually leaves the $k$-Bell subgroups. With the series of $n$-ary trees it stays in
      them, and each family here gains a parameter.
  aerations:
    name: Aerations
    description: >-
      For odd $q$, putting $z^q$ for $z$ and taking the $q$-th root of $f$ keeps a pseudo-involution one. The right
      $q$ moves it into the Bell subgroup, where its $B$-function is simpler.
  labelled:
    name: Labelled structures
    description: >-
      Forests, partitions and permutations give exponential arrays. Here $g = e^{z\gamma(g)}$, and a hyperbolic
      sine takes the place of Chebyshev's polynomials.
  products:
    name: New arrays from old
    description: >-
      A product of pseudo-involutions is seldom one, but a symmetric product always is. Any Riordan array at all
      gives one in this way.

references:
  bs:
    short: Burstein and Shapiro
    authors: Alexander Burstein and Louis W. Shapiro
    title: Pseudo-Involutions in the Riordan Group
    where: Journal of Integer Sequences 25 (2022), Article 22.3.6
    url: https://arxiv.org/abs/2112.11595
  barry:
    short: Barry
    authors: Paul Barry
    title: Riordan Pseudo-Involutions, Continued Fractions and Somos 4 Sequences
    where: arXiv:1807.05794 (2018)
    url: https://arxiv.org/abs/1807.05794
  marshall-nkwanta:
    short: Marshall and Nkwanta
    authors: Candice Marshall and Asamoah Nkwanta
    title: Fibonacci and Lucas Riordan Arrays and Construction of Pseudo-Involutions
    where: arXiv:2105.12671 (2021)
    url: https://arxiv.org/abs/2105.12671
  oeis:
    short: OEIS
    authors: OEIS Foundation Inc.
    title: The On-Line Encyclopedia of Integer Sequences
    where: Published electronically (2026)
    url: https://oeis.org

series:
  # At z = (g-1)^2/g, c[j] is g^(j/2) + g^(-j/2). The B-functions of Examples 58 and 59 are made of these.
  c: {index: j, formula: 'sqrt(4 + z*p[j-1](z))'}

tables:
  - id: classical
    caption: Pseudo-involutions of some classical sequences.
    members: [pascal b=1, k-ary-trees k=2, schroeder-trees k=1 l=2 a=1, central-binomial, rna, motzkin, fibonacci]
    columns: [name, g, f, B]
  - id: k-ary-trees
    caption: The $k$-ary trees, with $g = T_k$.
    members: [k-ary-trees k=1, k-ary-trees k=2, k-ary-trees k=3, k-ary-trees k=4, k-ary-trees k=5]
    columns: [parameters, f, B, g-terms, g-oeis]
  - id: schroeder
    caption: Generalized Schröder trees.
    members: [generalized-schroeder]
    columns: [parameters, f, B-terms, g-oeis]
    style: jis
    concerned: true

families:
  # ---------------------------------------------------------------- Sections 2 and 3
  - id: pascal
    name: Pascal's triangle and its powers
    description: >-
      The entry in row $n$ and column $k$ counts words of $n$ letters, $k$ of them marked, when an unmarked
      letter has weight $b$. For $b = 1$ the $B$-rule is the addition rule for binomial coefficients.
    parameters: {b: [1..15, -1]}
    g: 1/(1 - b*z)
    claims: {f: z/(1 - b*z), B: b, darga: 2, entry: 'binomial(n, k)*b^(n-k)'}
    members:
      - {parameters: {b: 1}, name: Pascal's triangle, oeis: {matrix: A007318}}
      - {parameters: {b: 4}, oeis: {matrix: A038231}}
      - {parameters: {b: 5}, oeis: {matrix: A038243}}
      - {parameters: {b: 6}, oeis: {matrix: A038255}}
      - {parameters: {b: 7}, oeis: {matrix: A027466}}
      - {parameters: {b: 8}, oeis: {matrix: A038279}}
      - {parameters: {b: 9}, oeis: {matrix: A038291}}
      - {parameters: {b: 10}, oeis: {matrix: A038303}}
      - {parameters: {b: 11}, oeis: {matrix: A038315}}
      - {parameters: {b: 12}, oeis: {matrix: A038327}}
      - {parameters: {b: 13}, oeis: {matrix: A133371}}
      - {parameters: {b: 14}, oeis: {matrix: A147716}}
      - {parameters: {b: 15}, oeis: {matrix: A027467}}
    relations:
      - {is: special-case, family: linear-gamma, parameters: {a: 0}, when: {b: 1}}
      - {is: special-case, family: k-ary-trees, parameters: {k: 1}, when: {b: 1}}
    theme: first
    tags: [classical]
    sources: [{ref: bs, at: Equation (4)}, {ref: bs, at: Example 3}]

  - id: exponential-pascal
    name: Pascal's triangle as an exponential array
    description: >-
      The same triangle, read with exponential generating functions. Its companion is $z$, so $B$ vanishes
      and the reduced array is all ones. Every exponential array $[e^h, f]$ with $h(0) = 0$ and $h'(0) \ne 0$ that is a
      pseudo-involution is a pseudo-conjugate of this one.
    exp_gamma: 1
    claims: {g: exp(z), f: z, B: 0, darga: 0, entry: 'binomial(n, k)', reduced: 1}
    oeis: {matrix: A007318}
    theme: first
    tags: [classical]
    sources: [{ref: bs, at: Section 2.1}]

  - id: linear-gamma
    name: Linear $\gamma$
    description: >-
      A linear $\gamma$ is a palindrome only in special cases, yet for $a \ne b$ both $g$ and its
      companion are Möbius functions. For $a = 0$ the array is in the Bell subgroup, and for $a = -b$ in the Appell subgroup.
    parameters: [{a: 1, b: [2, 3]}, {a: [0, -1, 2], b: 1}, {a: -2, b: 2}]
    gamma: b*z - a
    claims: {g: (1 - a*z)/(1 - b*z), f: z/(1 - (a+b)*z), B: a + b}
    theme: first
    tags: [rational]
    sources: [{ref: bs, at: Example 3}]
    corrections:
      - at: Section 2 and Theorem 2
        printed: A series $g$ has at most one companion.
        corrected: This needs $g \ne 1$, that is $\gamma(1) \ne 0$.
        why: For $\gamma = (1-z)^2$ one gets $g = 1$, which has both $z$ and $z/(1-z)$ as companions.

  - id: palindromic-trees
    name: Palindromic trees
    description: >-
      Ordered trees, counted by vertices, in which a vertex with $i$ slots has weight $[z^i]\gamma$ and each
      slot holds a subtree or is empty. Here the weights $a, b, b, a$ belong to $0, 1, 2, 3$ slots; any
      palindromic list of weights would do, negative ones included.
    parameters: [{a: 1, b: [1, 2, -2]}, {a: 2, b: -1}]
    gamma: a + b*z + b*z^2 + a*z^3
    claims: {darga: 3, f: z*g^2, delta: 'sqrt(4+z)*(a + b + a*z)', B: 'D*U[1](sqrt(1 + z*D^2/4))'}
    theme: trees
    tags: [trees]
    sources: [{ref: bs, at: Example 5}]

  - id: k-ary-trees
    name: $k$-ary trees
    description: >-
      For $k \ge 0$, ordered trees in which each vertex has $k$ slots for children, counted by vertices. The equation makes sense
      for every $k$, and $T_{-k}(z) = 1/T_{k+1}(-z)$. For an integer $k$ the $B$-function is a polynomial.
    parameters: {k: -2..5}
    gamma: z^k
    claims: {g: 'T[k]', f: z*g^(2k-1), B: 'P[k-1](z)', darga: 2k, delta: 1, D: 1}
    identities: ['T[-k]*T[k+1](-z) = 1']
    members:
      - parameters: {k: 2}
        name: Catalan numbers
        description: >-
          The array $(C, zC^3)$, whose $B$-sequence $3, 1$ makes each entry outside column $0$ from three
          earlier ones.
        claims: {g: C}
        oeis: {g: A000108, f: A000245}
        identities: [1 + z*g^3 = (1 - z)*g^2]
        related:
          - {name: 'The coefficients of $P_l$', g: (1+z)/(1-z)^2, f: z/(1-z)^2, oeis: A111125}
          - {name: 'The coefficients of $p_k$', g: (1+z)/(1-z)^3, f: z/(1-z)^2, oeis: A156308}
      - {parameters: {k: 3}, name: Ternary trees, oeis: A001764}
    relations:
      - {is: inverse, family: k-ary-trees, parameters: {k: 1-k}, power: -1, when: {k: -1}}
      - {is: inverse, family: k-ary-trees, parameters: {k: 1-k}, power: -1, when: {k: -2}}
      - {is: conjugate, family: planted-motzkin, parameters: {k: 1}, by: z/(1-z), when: {k: 2}}
    theme: trees
    tags: [trees, classical]
    sources: [{ref: bs, at: Example 6}, {ref: bs, at: Example 35}, {ref: bs, at: Example 46}]
    corrections:
      - at: Theorem 26, Equation (38)
        printed: For $d \le 0$, $B = D\sqrt{p_{-d}(zD^2)}$.
        corrected: >-
          For $d \le 0$, $B = -D\sqrt{p_{-d}(zD^2)}$. For every integer $d$,
          $B = D\,U_{d-2}\bigl(\sqrt{1+zD^2/4}\bigr)$, with $U_{-n} = -U_{n-2}$.
        why: For $\gamma = 1$ the companion is $z/(1+z)$ and $B = -1$, where the printed formula gives $1$.
      - at: Remark 27, Equation (39)
        printed: The formulas use the compositional inverse $w$ of $z^{d-1}(z-1)^2/\gamma^2$.
        corrected: They hold for the branch with $w(0) = 1$, which is a series in $\sqrt{z}$.
        why: For $\gamma = 1-z+z^2$ the inverse at $0$ gives $zD^2$ a pole.

  - id: weighted-trees
    name: $k$-ary trees with weighted vertices
    description: Each vertex of a $k$-ary tree has weight $a$, which scales the variable.
    parameters: [{k: 2, a: [2, -1]}, {k: 3, a: 2}, {k: 1, a: -2}]
    gamma: a*z^k
    claims: {g: 'T[k](a*z)', f: z*g^(2k-1), B: 'a*P[k-1](a^2*z)', darga: 2k, D: a}
    relations:
      - {is: conjugate, family: k-ary-trees, by: a*z}
    theme: trees
    tags: [trees]
    sources: [{ref: bs, at: Example 6}]
    corrections:
      - at: Equation (29)
        printed: $zD^2$ is the compositional inverse of $z/\delta^2$.
        corrected: The sign of $D$ is fixed by $D(0) = \gamma(1)$.
        why: For $\gamma = -2z$ the $B$-function is $-2$, and the positive root gives $2$.

  - id: schroeder-trees
    name: Schröder trees
    description: >-
      For integers $k, l \ge 0$, trees with two kinds of vertex, one with $k$ slots and one with $l$, each of weight $a$. For $k = a = 1$
      and $l = 2$ there are as many with $n$ vertices as Schröder paths of length $2n$.
    parameters: [{k: 1, l: 2, a: [1, 2]}, {k: [1, 2], l: 4, a: 1}]
    gamma: a*z^k + a*z^l
    claims: {darga: k + l, f: z*g^(k+l-1), delta: 'a*c[l-k]'}
    members:
      - parameters: {k: 1, l: 2, a: 1}
        name: Large Schröder numbers
        claims: {g: r, B: 4/(1-z)}
        oeis: A006318
        identities: [s = (g + 1)/2, s = 1/(1 - z*g)]
        related:
          - {name: Little Schröder numbers, formula: (g + 1)/2, oeis: A001003}
      - {parameters: {k: 1, l: 2, a: 2}, claims: {g: r(2z)}}
    objects:
      - kind: paths
        steps: [{step: '(1,1)', colours: a}, {step: '(2,0)', colours: a}, '(1,-1)']
        scale: 2
        when: {k: 1, l: 2}
    theme: trees
    tags: [trees, paths]
    sources: [{ref: bs, at: Example 7}]
    corrections:
      - at: Example 7
        printed: $s = (r-1)/2$
        corrected: $s = (r+1)/2$
        why: The little Schröder numbers start with $1$, and $(r-1)/2$ starts with $0$.

  - id: planted-motzkin
    name: Planted Motzkin trees
    description: >-
      A root alone, or a Motzkin tree hung below it by a single branch, counted by edges when every single
      branch has weight $k$. Equivalently, Motzkin paths with level steps of weight $k$ that are empty or
      begin with a level step.
    parameters: {k: [1, 2, 3, 4, -1]}
    gamma: k*z + (z - 1)^2/k
    claims: {g: '1 + k*z*m[k]', f: z*g, B: k*C, darga: 2, delta: k + z/k}
    members:
      - parameters: {k: 1}
        name: Unweighted planted Motzkin trees
        description: >-
          The array of $\tilde{m} = 1+zm$ is known as the directed animal matrix, though $\tilde{m}$ does not
          count directed animals.
        claims: {g: mt}
        identities: [g = C(z/(1+z))]
        oeis: {f: A086246}
      - parameters: {k: 3}
        name: Planted hex trees
        related:
          - {name: Hex trees by vertices, formula: '1 + z*m[3]', oeis: A002212}
    relations:
      - {is: special-case, family: quadratic-a-sequence, parameters: {a: 1, b: k, q: 1}, when: {k: 1}}
      - {is: special-case, family: doubled-root, when: {k: 2}}
    objects:
      - kind: paths
        steps: ['(1,1)', {step: '(1,0)', colours: k}, '(1,-1)']
        first: '(1,0)'
        when: {k: 1..4}
    theme: trees
    tags: [trees, paths]
    sources: [{ref: bs, at: Example 8}, {ref: bs, at: Example 14}, {ref: bs, at: Example 16}]

  - id: doubled-root
    name: $k$-ary trees doubled at the root
    description: >-
      The root of a nonempty $k$-ary tree has two colours. For an integer $k \ge 1$ the $B$-function is a
      polynomial in $T_k$, with coefficients from the Chebyshev polynomials.
    parameters: {k: 1..6}
    gamma: 2*((1 + z)/2)^k
    claims:
      g: 2*T[k] - 1
      f: z*g^(k-1)
      B: 2*T[k]^(k/2)*U[k-2](sqrt(T[k]))
      darga: k
      delta: 2*(1 + z/4)^(k/2)
      D: 2*T[k]^(k/2)
    members:
      - parameters: {k: 2}
        name: Doubled Catalan numbers
        claims: {B: 2C}
        oeis: A068875
        related:
          - {name: 'The coefficients of $U_k(z/2)$', g: 1/(1+z^2), f: z/(1+z^2), oeis: A049310}
          - {name: 'The coefficients of $2U_k(z)$', g: 2/(1+z^2), f: 2z/(1+z^2)}
      - {parameters: {k: 3}, claims: {B: 4T_3^2}}
      - {parameters: {k: 4}, claims: {B: 8T_4^3 - 2T_4^2}, identities: [B = 2T_4^2*(2t_4 + 1)]}
      - {parameters: {k: 5}, claims: {B: 16T_5^4 - 8T_5^3}, identities: ['B = 4T_5^3*U[1](t_5)']}
      - {parameters: {k: 6}, claims: {B: 2T_6^3 - 24T_6^4 + 32T_6^5}, identities: ['B = 2T_6^3*P[2](4z*T_6^6)']}
    relations:
      - {is: dual, family: doubled-leaves, by: z*(1+z)^(k-1), when: {k: 2}}
      - {is: dual, family: doubled-leaves, by: z*(1+z)^(k-1), when: {k: 3}}
      - {is: dual, family: doubled-leaves, by: z*(1+z)^(k-1), when: {k: 4}}
    objects: {kind: trees, gamma: z^k, root_colours: 2}
    theme: trees
    tags: [trees]
    sources:
      - {ref: bs, at: Example 9}
      - {ref: bs, at: Example 15}
      - {ref: bs, at: Lemma 39}
      - {ref: bs, at: Theorem 40}
      - {ref: bs, at: Example 41}
    corrections:
      - at: Equation (37), and the sum in Theorem 40
        printed: $c_{k,n} = (-1)^{(k+n)/2}\binom{(k+n)/2}{n}$
        corrected: $c_{k,n} = (-1)^{(k-n)/2}\binom{(k+n)/2}{n}$
        why: The printed sign is wrong in every odd row, and gives $B = -4T_3^2$ for $k = 3$.
      - at: Lemma 39
        printed: $B = 2T_{2l+1}^{l+1}U_{l-1}(t_{2l+1})$
        corrected: $B = 4T_{2l+1}^{l+1}U_{l-1}(t_{2l+1})$
        why: For $l = 1$ the $B$-sequence starts $4, 8, 28$.

  - id: binomial-trees
    name: Trees with binomial weights
    description: Clearing the powers of two from the doubled $k$-ary trees only scales the variable.
    parameters: {k: [2, 3]}
    gamma: (1 + z)^k
    claims: {g: 't[k](2^(k-1)*z)', f: z*g^(k-1), darga: k}
    relations:
      - {is: conjugate, family: doubled-root, by: 2^(k-1)*z}
    theme: trees
    tags: [trees]
    sources: [{ref: bs, at: Example 9}]

  - id: doubled-leaves
    name: $k$-ary trees doubled at the leaves
    description: >-
      Each leaf of a $k$-ary tree has two colours. The companions here and for doubling at the root are
      compositions of the same two series, in the two orders.
    parameters: {k: 1..5}
    gamma: 1 + z^k
    claims: {g: '(1+z)*T[k](z*(1+z)^(k-1))', f: z*g^(k-1), darga: k, delta: 'c[k]'}
    identities: ['f = compose(rev(z*(1-z)^(k-1)), z*(1+z)^(k-1))']
    members:
      - {parameters: {k: 2}, name: Binary trees with two-coloured leaves, claims: {B: 2C(2z)}, oeis: {f: A025227}}
    relations:
      - {is: special-case, family: linear-gamma, parameters: {a: -1, b: 1}, when: {k: 1}}
      - {is: special-case, family: quadratic-a-sequence, parameters: {a: 2, b: 2, q: 1}, when: {k: 2}}
    theme: trees
    tags: [trees]
    sources: [{ref: bs, at: Example 10}, {ref: bs, at: Example 17}]

  - id: central-binomial
    name: Central binomial coefficients
    description: A quotient of two palindromes is a generalized palindrome. This one gives $\binom{2n}{n}$.
    gamma: 4z^2/(1 + z)
    claims: {g: 1/sqrt(1 - 4z), f: z/(1 - 4z), B: 4, darga: 3}
    oeis: A000984
    relations:
      - {is: power, family: pascal, parameters: {b: 4}, by: 1/2}
    objects: {kind: paths, steps: ['(1,1)', '(1,-1)'], floor: none, scale: 2}
    theme: first
    tags: [classical, paths]
    sources: [{ref: bs, at: Example 11}]

  - id: rna
    name: RNA secondary structures
    description: >-
      Noncrossing partial matchings of $n$ points in a row, in which neighbours are never matched. The
      $\gamma$ is not rational, but it is still a generalized palindrome.
    equation: g = 1 + z*g + z^2*g*(g - 1)
    claims: {f: z*g, B: 1/(1 - z), darga: 2, gamma: z/C(-(1-z)^2/z)}
    oeis: {g: A004148, matrix: [A097724, A191579]}
    objects: {kind: matchings, distance: 2}
    theme: matchings
    tags: [classical, matchings]
    sources: [{ref: bs, at: Example 12}]

  - id: quadratic-a-sequence
    name: Quadratic $A$-sequences
    description: >-
      If $\varphi = z(a+b\varphi+q\varphi^2)$ with $ab \ne 0$, then $g = 1+(b/a)\varphi$ gives a pseudo-involution in the
      Bell subgroup, and its $B$-function is a scaled Catalan series.
    parameters: [{a: 1, b: 1, q: [1, 2, 0, -1]}, {a: 2, b: [2, 3], q: 1}]
    gamma: b*z + a*q/b*(z - 1)^2
    claims: {f: z*g, B: b*C(a*q*z), darga: 2, delta: b + a*q/b*z, D: b*C(a*q*z)}
    identities: ['g = 1 + b/a*rev(z/(a + b*z + q*z^2))']
    members:
      - {parameters: {a: 2, b: 3, q: 1}, name: Huge Schröder numbers, claims: {g: r + s - 1}, oeis: A238113}
    theme: trees
    tags: [trees]
    sources: [{ref: bs, at: Theorem 13}, {ref: bs, at: Example 18}, {ref: bs, at: Example 28}]

  - id: quadratic-trees
    name: Trees with a quadratic $\gamma$, made palindromic
    description: >-
      Let $K = 1+z(a+bK+qK^2)$. Stretching $K-1$ by $(b+2q)/(a+b+q)$, if that exists and is not $0$, gives a palindromic $\gamma$; for $a = q$
      no stretching is needed. For $a = 0$ and $n \ge 1$, term $n$ counts the Schröder paths of length $2n$
      with $b$ colours of level step, $q$ of down step and one of up step; a path with no level step on the
      axis counts twice.
    parameters: [{a: 0, b: [0, 1, 2], q: 1}, {a: 0, b: 1, q: 2}, {a: 1, b: [-1, 1], q: 1}, {a: 2, b: 0, q: 1}]
    g: 1 + (b + 2q)/(a + b + q)*rev(z/(a + b*(1+z) + q*(1+z)^2))
    claims: {f: z*g, B: (b + 2q)*C((a + b + q)*q*z), darga: 2}
    relations:
      - {is: special-case, family: quadratic-a-sequence, parameters: {a: a + b + q, b: b + 2q}}
    objects:
      - kind: paths
        steps: ['(1,1)', {step: '(2,0)', colours: b}, {step: '(1,-1)', colours: q}]
        scale: 2
        counts: (q + (b + q)*g)/(b + 2q)
        when: {a: 0}
      - kind: paths
        steps: ['(1,1)', {step: '(2,0)', colours: b, on_axis: 0}, {step: '(1,-1)', colours: q}]
        scale: 2
        counts: (b + q + q*g)/(b + 2q)
        when: {a: 0, b: [1, 2]}
    theme: trees
    tags: [trees, paths]
    sources: [{ref: bs, at: Corollary 19}, {ref: bs, at: Remark 20}, {ref: bs, at: Remark 21}]
    corrections:
      - at: Remark 21
        printed: Up steps and down steps both have $c$ colours ($c$ is our $q$).
        corrected: Only the down steps have $c$ colours.
        why: For $b = 0$ and $c = 2$ the path $UD$ must count twice, and would count four times.

  - id: labelled-trees
    name: Rooted labelled trees
    description: >-
      Trees on the vertices $0, 1, \dots, n$ with root $0$, or forests of rooted trees on $1, \dots, n$, of
      which there are $(n+1)^{n-1}$. Every term of the beta-sequence is $2$.
    exp_gamma: z
    claims:
      g: T
      f: z*g^2
      B: 2*sinh(sqrt(z))/sqrt(z)
      darga: 2
      epsilon: 1
      E: 1
      beta: 2
      entry: (2k+1)*binomial(n, k)*(n+k+1)^(n-k-1)
      reduced: (2k+1)*(n+k+1)^(n-k-1)
    oeis: {g: A000272, f: A089946}
    theme: labelled
    tags: [trees, labelled]
    sources: [{ref: bs, at: Example 22}, {ref: bs, at: Example 31}]

  - id: labelled-trees-lagrange
    name: Rooted labelled trees, in the Lagrange subgroup
    description: The companion $zT^2$ with $g = 1$. The formulas for its entries hold below the diagonal.
    power: {family: labelled-trees, by: 0}
    claims:
      f: z*T^2
      B: 2*sinh(sqrt(z))/sqrt(z)
      beta: 2
      entry: 2k*binomial(n, k)*(n+k)^(n-k-1)
      reduced: 2k*(n+k)^(n-k-1)
    theme: labelled
    tags: [trees, labelled]
    sources: [{ref: bs, at: Example 22}, {ref: bs, at: Example 31}]

  - id: two-coloured-leaves
    name: Labelled forests with two-coloured leaves
    description: >-
      Forests of rooted trees on $1, \dots, n$ in which each childless vertex, root or not, has one of two
      colours. Half of $\beta_j$ counts the labelled trees on $2j+2$ vertices in which every degree is odd.
    exp_gamma: 1 + z
    claims:
      g: S
      f: z*g
      darga: 1
      epsilon: 2*cosh(z/2)
      E: 2*rev(z*sech(z))/z
      beta: sum(binomial(2j+2, i)*(j+1-i)^(2j), i=0..j) + 0^j
      entry: binomial(n, k)*(k+1)*sum(binomial(n-k, j)*(j+k+1)^(n-k-1), j=0..n-k)
      reduced: (k+1)*sum(binomial(n-k, j)*(j+k+1)^(n-k-1), j=0..n-k)
    identities: ['f = compose(z*T, z*exp(z))']
    oeis: {g: A349562, f: [A216857, A038049], beta: A007106}
    theme: labelled
    tags: [trees, labelled]
    sources: [{ref: bs, at: Example 23}, {ref: bs, at: Example 32}]
    corrections:
      - at: Example 32
        printed: $\varepsilon = (z/2)\operatorname{sech}(z/2)$
        corrected: $\varepsilon = 2\cosh(z/2)$; the printed expression is $z/\varepsilon$.
        why: The value $\varepsilon(0)$ must be $\gamma(1) = 2$. The results that follow in print are right.

  - id: two-coloured-leaves-lagrange
    name: Two-coloured leaves, in the Lagrange subgroup
    description: The companion $zS$ with $g = 1$. Its reduced array is that of $[S, zS]$, moved down the diagonal.
    power: {family: two-coloured-leaves, by: 0}
    claims:
      f: z*S
      entry: binomial(n, k)*k*sum(binomial(n-k, j)*(j+k)^(n-k-1), j=0..n-k)
      reduced: k*sum(binomial(n-k, j)*(j+k)^(n-k-1), j=0..n-k)
    theme: labelled
    tags: [trees, labelled]
    sources: [{ref: bs, at: Example 23}, {ref: bs, at: Example 32}]

  # ---------------------------------------------------------------- Section 4
  - id: aerated-trees
    name: Aerated $k$-ary trees
    description: >-
      For $k \ge 1$, counting $k$-ary trees with weight $z^{2k-1}$ for each vertex moves the array into the Bell subgroup,
      and leaves a single power of $z$ as the $B$-function.
    parameters: {k: [2, 3, 4]}
    aerate: {family: k-ary-trees, by: 2k-1}
    claims: {g: 'T[k](z^(2k-1))', f: z*g, B: z^(k-1)}
    theme: aerations
    tags: [trees, aerated]
    sources: [{ref: bs, at: Corollary 4}, {ref: bs, at: Example 35}]

  - id: partly-aerated-trees
    name: Partly aerated $k$-ary trees
    description: >-
      Any odd $q$ gives an aeration, in the $p$-Bell subgroup with $p = (2k-1)/q$, whether or not that is an integer.
    parameters: [{k: [5, 1], q: 3}, {k: 2, q: 5}]
    aerate: {family: k-ary-trees, by: q}
    claims: {g: 'T[k](z^q)', f: z*g^((2k-1)/q)}
    theme: aerations
    tags: [trees, aerated]
    sources: [{ref: bs, at: Corollary 4}]

  - id: aerated-doubled-root
    name: Aerated trees doubled at the root
    description: The trees of even arity $2l \ge 2$, doubled at the root, have an aeration in the Bell subgroup.
    parameters: {l: [2, 3]}
    aerate: {family: doubled-root, parameters: {k: 2l}, by: 2l-1}
    claims: {g: 't[2l](z^(2l-1))', f: z*g, B: '2*z^(l-1)*T[2l](z^(2l-1))^l'}
    identities: ['f = compose(z + z^(2l), rev(z - z^(2l)))']
    relations:
      - {is: dual, family: aerated-doubled-leaves, by: z + z^(2l)}
    theme: aerations
    tags: [trees, aerated]
    sources: [{ref: bs, at: Example 10}, {ref: bs, at: Theorem 38}]
    corrections:
      - at: The duality after Example 10
        printed: $zt_k(z^{k-1})$ and $zu_k(z^{k-1})$ are pseudo-involutory for odd $k$.
        corrected: They are pseudo-involutory for even $k$.
        why: For $k = 3$ both give $(-f)\circ(-f) = z+4z^3+\cdots$.

  - id: aerated-doubled-leaves
    name: Aerated trees doubled at the leaves
    description: The dual of the aerated trees doubled at the root, with the same two factors in the other order.
    parameters: {l: [2, 3]}
    aerate: {family: doubled-leaves, parameters: {k: 2l}, by: 2l-1}
    claims: {g: 'u[2l](z^(2l-1))', f: z*g}
    identities: ['f = compose(rev(z - z^(2l)), z + z^(2l))']
    theme: aerations
    tags: [trees, aerated]
    sources: [{ref: bs, at: Example 10}]

  - id: generalized-schroeder
    name: Generalized Schröder trees
    description: >-
      For $k \ge 1$, trees whose vertices have $k-1$ or $k$ slots. The series $\delta$ does not depend on $k$, and for
      every integer $k$ the $B$-function is rational.
    parameters: {k: 1..5}
    gamma: z^(k-1) + z^k
    claims:
      g: r[k]
      f: z*g^(2k-2)
      B: 4/(1-z)*U[k-2]((1+z)/(1-z))
      darga: 2k - 1
      delta: sqrt(4 + z)
      D: 2/sqrt(1 - z)
    members:
      - parameters: {k: 3}
        name: Walks with steps $(2,1)$, $(1,2)$, $(1,-1)$
        description: The walks go from $(0,0)$ to $(3n,0)$, and never below the axis.
        identities: [B = 8(1+z)/(1-z)^2]
        oeis: A027307
      - {parameters: {k: 4}, identities: [B = 4(3+z)(1+3z)/(1-z)^3]}
    relations:
      - {is: special-case, family: schroeder-trees, parameters: {k: k-1, l: k, a: 1}}
    objects: {kind: paths, steps: ['(2,1)', '(1,2)', '(1,-1)'], scale: 3, when: {k: 3}}
    theme: trees
    tags: [trees, paths]
    sources: [{ref: bs, at: Section 4.5}]

  - id: increasing-trees
    name: Increasing trees of even arity
    description: >-
      Ordered trees with $n$ inner vertices, each with $d+1$ children and of weight $a/d$, that are labelled
      $1, \dots, n$ so as to increase away from the root. Their total weight is $n!$ times $[z^{dn}]g$. For
      odd $d$ the companion is an aeration of $z/(1-az)$.
    parameters: [{d: 1, a: 1}, {d: 3, a: [3, 9]}, {d: 5, a: 25}]
    g: (1 - a*z^d)^(-1/d)
    claims: {f: z*g}
    identities: ['B*P[(d-1)/2](z*B^2) = a*z^((d-1)/2)']
    members:
      - parameters: {d: 3, a: 3}
        name: Quaternary increasing trees
        description: There are $n!$ times $[z^{3n}]g$ trees with $n$ inner vertices, namely $1, 1, 4, 28, \dots$
        claims: {B: z*T_3(-z^3/3)}
        related:
          - {name: The trees by inner vertices, formula: (1 - 3z)^(-1/3), kind: exponential, oeis: A007559}
      - {parameters: {d: 3, a: 9}, claims: {B: 3z*T_3(-3z^3)}}
    relations:
      - {is: aerate, family: pascal, parameters: {b: a}, power: 1/d, by: d}
    objects: {kind: increasing-trees, slots: d + 1, colours: a/d, every: d, factorial: true}
    theme: aerations
    tags: [trees, labelled, aerated]
    sources: [{ref: bs, at: Section 4.6}, {ref: bs, at: Example 42}]
    corrections:
      - at: Section 4.6, the series
        printed: The coefficient has the product of $jd+1$ over $0 \le j \le n$, at $x^n/n!$.
        corrected: The product runs over $0 \le j \le n-1$, at $z^{dn+1}/n!$.
        why: For $c = d = 1$ the coefficients of $z/(1-z)$ are $1, 1, 1$, and the printed sum has $1, 2, 3$.
      - at: Section 4.6, the colours
        printed: An inner vertex has $c$ colours ($c$ is our $a$).
        corrected: It has $c/d$ colours.
        why: Uncoloured ternary trees give $z+z^3+\cdots$, which is the case $d = 2$, $c = 2$.

  # ---------------------------------------------------------------- Section 5
  - id: motzkin
    name: Motzkin numbers
    description: >-
      Motzkin paths are sequences of blocks counted by $z\tilde{m}$, so the array comes from Pascal's triangle
      by pseudo-conjugation. The companion has degree four, and $B$ only degree two.
    equation: g = 1 + z*g + z^2*g^2
    claims: {f: (g - sqrt(4g - 3g^2))/2}
    identities: [f = (m - 1)*C(z*mt)]
    oeis: A001006
    relations:
      - {is: conjugate, family: pascal, parameters: {b: 1}, by: z*mt}
    objects: {kind: paths, steps: ['(1,1)', '(1,0)', '(1,-1)']}
    theme: paths
    tags: [classical, paths]
    sources: [{ref: bs, at: Example 47}]

  - id: doubled-motzkin
    name: Doubled Motzkin numbers
    description: >-
      The companion is $z\tilde{m}$ composed with itself. It agrees with $z(2C-1)$ as far as $z^7$, and then
      the two part.
    conjugate: {family: linear-gamma, parameters: {a: -1, b: 1}, by: z*mt}
    claims: {g: 2m - 1, f: 'z*mt*mt(z*mt)'}
    oeis: {f: A348197}
    theme: paths
    tags: [paths]
    sources: [{ref: bs, at: Example 48}]

  - id: doubled-planted-motzkin
    name: Doubled planted Motzkin trees
    description: The doubled Catalan array, pseudo-conjugated by $z/(1+z)$. Its companion starts $z+2z^4$.
    conjugate: {family: doubled-root, parameters: {k: 2}, by: z/(1+z)}
    claims: {g: 2mt - 1, f: z*(2mt - 1)/(1 + 2z*mt)}
    identities: [f = (1 - sqrt(1-2z-3z^2))/(2 + z - sqrt(1-2z-3z^2))]
    oeis: {f: A348189}
    theme: paths
    tags: [trees]
    sources: [{ref: bs, at: Example 49}]

  - id: fibonacci
    name: Fibonacci numbers
    description: >-
      Compositions into ones and twos. The array is Pascal's triangle pseudo-conjugated by $z+z^2$. It is in
      no $k$-Bell subgroup, so its $B$-function comes from elimination.
    g: 1/(1 - z - z^2)
    claims: {f: (g - 1)*C(g - 1)}
    identities: [B = 3 - z - z*B + z*B^2]
    oeis: {g: A000045, f: A344623, B: A200031}
    relations:
      - {is: conjugate, family: pascal, parameters: {b: 1}, by: z + z^2}
    objects: {kind: compositions, parts: [1, 2]}
    theme: paths
    tags: [classical, rational]
    sources: [{ref: bs, at: Example 50}]

  - id: catalan-of-trees
    name: Catalan numbers composed with $n$-ary trees
    description: >-
      The array $(C, zC^3)$, pseudo-conjugated by $zT_n^{n-1}$. It stays in a $k$-Bell subgroup because
      $1+zC^3 = (1-z)C^2$.
    parameters: {n: -2..4}
    conjugate: {family: k-ary-trees, parameters: {k: 2}, by: 'z*T[n]^(n-1)'}
    claims:
      g: C(z*T[n]^(n-1))
      f: z*g^(2n+1)
      B: T[2n-1](-z)^(n-1)*P[n](z*T[2n-1](-z)^(2n-2))
      gamma: z^(2n)/(1 - z + z^2)^(n-1)
      darga: 2n + 2
      delta: (1 + z)^(1-n)
      D: T[2n-1](-z)^(n-1)
    identities: ['g = mt(z*T[n]^n)']
    members:
      - parameters: {n: 2}
        name: Permutations counted by $C(zC)$
        description: >-
          Term $j$ counts the permutations of length $j+1$ with no descent at the start and none of the
          patterns 1342, 3142 and 45132.
        claims: {B: 5 + z^2*T_3(-z)^5}
        oeis: A127632
      - {parameters: {n: 3}, oeis: A153295}
      - {parameters: {n: 4}, oeis: A153396}
    relations:
      - {is: inverse, family: basketball-walks, parameters: {n: 1-n}, power: -1}
      - {is: special-case, family: motzkin-gamma, parameters: {k: 2n, n: 1-n}, when: {n: 2}}
    objects: {kind: permutations, avoid: [1342, 3142, 45132], starts_rising: true, offset: 1, when: {n: 2}}
    theme: compositions
    tags: [trees, compositions]
    sources: [{ref: bs, at: Example 51}, {ref: bs, at: Theorem 53}, {ref: bs, at: Example 55}]
    corrections:
      - at: Section 1 and Example 51
        printed: $C(zC)$ counts the permutations that avoid 1342, 3142 and 45132 and do not start with a descent.
        corrected: $[z^n]C(zC)$ counts those of length $n+1$.
        why: There is one such permutation of length $2$, and $[z^2]C(zC) = 3$.

  - id: basketball-walks
    name: Basketball walks and their relatives
    description: >-
      The array $(1/C, zC^3)$, pseudo-conjugated by $-zT_n^n$. For $n = 2$ and $j \ge 1$, term $j$ of $g$
      counts walks of $j$ steps $\pm1$ or $\pm2$ from height $0$ to height $1$ that stay positive after the
      start.
    parameters: {n: -1..4}
    conjugate: {family: k-ary-trees, parameters: {k: 2}, power: -1, by: '-z*T[n]^n'}
    claims:
      g: 1/C(-z*T[n]^n)
      f: z*g^(2n-3)
      B: T[2n]^n*P[n-2](z*T[2n]^(2n))
      gamma: (1 - z + z^2)^n/z
      darga: 2n - 2
      delta: (1 + z)^n
      D: T[2n]^n
    identities: ['g = 1/mt(-z*T[n]^(n-1))']
    members:
      - parameters: {n: 2}
        name: Basketball walks
        description: >-
          Walks with steps $\pm1$ or $\pm2$ from height $0$ to height $1$ that stay positive after the start,
          counted by steps. The empty walk counts too.
        claims: {B: T_4^2}
        oeis: {g: A166135, B: A069271}
      - {parameters: {n: 3}, claims: {B: 2T_6^3 + T_6^4}, oeis: A347953}
    relations:
      - {is: special-case, family: motzkin-gamma, parameters: {k: -1}, when: {n: 2}}
    objects:
      - kind: paths
        steps: ['(1,2)', '(1,1)', '(1,-1)', '(1,-2)']
        end: 1
        floor: 1
        start: 1
        when: {n: 2}
    theme: compositions
    tags: [paths, compositions]
    sources: [{ref: bs, at: Example 52}, {ref: bs, at: Theorem 53}, {ref: bs, at: Example 55}]
    corrections:
      - at: Example 52
        printed: All coefficients of $1/C(-zT_n^n)$ are positive.
        corrected: This needs $n \ge 2$.
        why: For $n = 1$ the series starts $1+z+z^3-z^4$.
      - at: Theorem 53 and Equation (62)
        printed: The formulas for $B_h$ have no range, and $P_{-1}$ is an empty sum.
        corrected: They hold for all integers once $P_{-l-1} = -P_l$; otherwise they need $n \ge 2$ and $k+n \ge 1$.
        why: For $n = 1$ the $B$-function is $-C$, and not $0$.

  - id: aerated-catalan-of-trees
    name: Aerated Catalan compositions
    description: For $n \ge 0$, the aerations of $C(zT_n^{n-1})$ in the Bell subgroup.
    parameters: {n: [0, 1, 2]}
    aerate: {family: catalan-of-trees, by: 2n+1}
    claims: {g: 'C(z^(2n+1)*T[n](z^(2n+1))^(n-1))', f: z*g, B: 'z^n*T[2n-1](-z^(2n+1))^(n-1)'}
    theme: aerations
    tags: [compositions, aerated]
    sources: [{ref: bs, at: Theorem 53}, {ref: bs, at: Example 54}]

  - id: aerated-basketball-walks
    name: Aerated basketball walks
    description: For $n \ge 2$, the aerations of $1/C(-zT_n^n)$ in the Bell subgroup.
    parameters: {n: [2, 3, 4]}
    aerate: {family: basketball-walks, by: 2n-3}
    claims: {g: '1/C(-z^(2n-3)*T[n](z^(2n-3))^n)', f: z*g, B: 'z^(n-2)*T[2n](z^(2n-3))^n'}
    members:
      - {parameters: {n: 3}, oeis: {B: A212072}}
    theme: aerations
    tags: [compositions, aerated]
    sources: [{ref: bs, at: Theorem 53}, {ref: bs, at: Example 54}]
    corrections:
      - at: Equation (60)
        printed: $f_{2,n} = z/C\bigl(-z^{2n-3}T_n^n(-z^{2n-3})\bigr)$
        corrected: $f_{2,n} = z/C\bigl(-z^{2n-3}T_n^n(z^{2n-3})\bigr)$
        why: For $n = 2$ the printed series is not pseudo-involutory. Theorem 53 has the right sign.

  - id: motzkin-gamma
    name: Powers of the Motzkin $\gamma$
    description: >-
      Two integer exponents cover the $k$-ary trees, the unweighted planted Motzkin trees and both families of
      Catalan compositions. The series $D$ depends on $n$ alone.
    parameters: [{k: [0, 1, -1], n: 2}, {k: [0, 3, 4], n: -1}, {k: 0, n: 0}]
    gamma: z^k*(1 - z + z^2)^n
    claims:
      f: z*g^(2k+2n-1)
      B: T[2n]^n*P[k+n-1](z*T[2n]^(2n))
      darga: 2k + 2n
      delta: (1 + z)^n
      D: T[2n]^n
    theme: matchings
    tags: [trees]
    sources: [{ref: bs, at: Example 56}]

  - id: aerated-motzkin-gamma
    name: Aerated powers of the Motzkin $\gamma$
    description: >-
      The darga $2k+2n$ is even, so for $k+n \ge 1$ there is an aeration in the Bell subgroup. The members
      with $n = 1$ belong to the matchings modulo $k+1$.
    parameters: [{k: [1, 2], n: 1}, {k: 0, n: 2}, {k: 3, n: -1}]
    aerate: {family: motzkin-gamma, by: 2k+2n-1}
    claims: {f: z*g, B: 'z^(k+n-1)*T[2n](z^(2k+2n-1))^n'}
    theme: aerations
    tags: [trees, matchings, aerated]
    sources: [{ref: bs, at: Example 56}, {ref: bs, at: Example 57}]

  - id: modular-matchings
    name: Noncrossing matchings modulo $k$
    description: >-
      For $k \ge 1$, partial noncrossing matchings of $kn$ points in a row, in which partners are congruent modulo $k$ and
      the first point, if there is one, is single. For $k > 1$ they are RNA secondary structures.
    parameters: {k: 1..4}
    gamma: z^(k-1)*(1 - z + z^2)
    claims: {f: z*g^(2k-1), B: 'C*P[k-1](z*C^2)', darga: 2k, D: C}
    members:
      - parameters: {k: 2}
        name: Matchings of equal parity
        description: >-
          Partial noncrossing matchings of $2n$ points in a row, in which partners have equal parity and the
          first point, if there is one, is single.
        claims: {B: C^2 + 2C}
        oeis: {g: A106228, B: A038629}
        related:
          - name: The matchings of $2n$ points, the first single or not
            formula: 1 - g + g^2
            oeis: A109081
          - name: The matchings of $n$ points, the first single or not
            formula: 1 - g(z^2) + g(z^2)^2 + (g(z^2) - 1)/z
            oeis: A215067
    relations:
      - {is: special-case, family: motzkin-gamma, parameters: {k: k-1, n: 1}}
      - {is: special-case, family: planted-motzkin, when: {k: 1}}
    objects: {kind: matchings, modulus: k, first_single: true, scale: k}
    theme: matchings
    tags: [matchings]
    sources: [{ref: bs, at: Example 57}]
    corrections:
      - at: Example 57
        printed: Point $1$ is matched to $k\ell+1$ with $\ell \ge 0$ and $2\ell+1 < p$.
        corrected: The range is $\ell \ge 1$ and $k\ell+1 \le p$.
        why: The printed range matches point $1$ to itself. The equations for $G_i$ are right.

  - id: schroeder-paths
    name: Generalized Schröder paths
    description: >-
      For $k \ge 1$, paths from $(0,0)$ to $(kn,0)$ that never go below the axis, with steps $(1,k-1)$,
      $(1,-1)$ and $(k,0)$; for $k = 1$ the first and the last are a level step in two colours. The equation
      makes sense for every integer $k$, and $v_{-k}(z) = 1/u_{k+1}(-z)$.
    parameters: {k: -2..4}
    gamma: z + z^k
    claims: {g: 'T[k](z/(1-z)^k)/(1 - z)', f: z*g^k, darga: k + 1, delta: 'c[k-1]'}
    identities: [1 + z*g^k = (1 - z)*g, 'g = u[k-1](z*g)']
    relations:
      - {is: inverse, family: doubled-leaves, parameters: {k: 1-k}, power: -1, when: {k: -1}}
      - {is: inverse, family: doubled-leaves, parameters: {k: 1-k}, power: -1, when: {k: -2}}
      - {is: special-case, family: generalized-schroeder, when: {k: 2}}
      - {is: special-case, family: w-series, parameters: {k: 1, d: k+1}, when: {k: 3}}
    objects: {kind: paths, steps: ['(1,k-1)', '(1,-1)', '(k,0)'], scale: k, when: {k: 1..4}}
    theme: paths
    tags: [paths]
    sources: [{ref: bs, at: Example 58}]

  - id: schroeder-of-trees
    name: Schröder paths composed with $n$-ary trees
    description: >-
      The series $v_k$, pseudo-conjugated by $zT_n^{n-1}$. Burstein and Shapiro leave the $B$-function as an exercise.
      With $g = e^t$ one finds $\sqrt{zf}$ as a quotient of hyperbolic functions of $t$, which gives $\delta$;
      then $D = \delta(zD^2)$, and that gives $B$.
    parameters: [{k: 2, n: [0, 2, 3, -1]}, {k: [3, 0, -1], n: 2}]
    conjugate: {family: schroeder-paths, by: 'z*T[n]^(n-1)'}
    claims:
      g: v[k](z*T[n]^(n-1))
      f: z*g^(n+k-1)
      B: D*U[n+k-2](sqrt(1 + z*D^2/4))
      gamma: z^n*(1 + z^(k-1))^n/(1 + z^k)^(n-1)
      darga: n + k
      delta: c[k-1]^n/c[k]^(n-1)
    identities: ['g = T[n]*T[k](z*T[n]^(n+k-1))', 'g = compose(T[k]/T[k](-z), z*T[n]^(n+k-1))']
    theme: compositions
    tags: [paths, compositions]
    sources: [{ref: bs, at: Example 58}]

  - id: schroeder-of-negated-trees
    name: Reciprocal Schröder paths composed with $n$-ary trees
    description: >-
      The series $1/v_k$, pseudo-conjugated by $-zT_n^n$. The $B$-function, an exercise of Burstein and Shapiro, follows from
      $\delta$ as for the family with $zT_n^{n-1}$; the two factors of $\delta$ change places.
    parameters: [{k: 2, n: [1, 2, 3, -1]}, {k: [3, 1, -1], n: 2}]
    conjugate: {family: schroeder-paths, power: -1, by: '-z*T[n]^n'}
    claims:
      g: 1/v[k](-z*T[n]^n)
      f: z*g^(n-k)
      B: D*U[n-k-1](sqrt(1 + z*D^2/4))
      gamma: z^(1-k)*(1 + z^k)^n/(1 + z^(k-1))^(n-1)
      darga: n - k + 1
      delta: c[k]^n/c[k-1]^(n-1)
    identities: ['g = T[n]/T[k](-z*T[n]^(n-k))']
    relations:
      - {is: inverse, family: schroeder-of-trees, parameters: {n: 1-n}, power: -1, when: {k: 2}}
    theme: compositions
    tags: [paths, compositions]
    sources: [{ref: bs, at: Example 58}]

  - id: w-series
    name: The series $w_{k,d}$
    description: >-
      The equation is the property that keeps the pseudo-conjugates by $zT_n^{n-1}$ in $p$-Bell subgroups. It
      holds for the Catalan series with $k = 2$, $d = 4$, and for $v_{d-1}$ with $k = 1$. Nothing changes for
      negative $k$.
    parameters: [{k: 2, d: [2, 3, 4, 0]}, {k: [1, 3], d: 4}, {k: -1, d: 3}, {k: -2, d: 2}]
    equation: 1 + z*g^(d-1) = (1 - z)*g^k
    claims:
      f: z*g^(d-1)
      B: D*U[d-2](sqrt(1 + z*D^2/4))
      gamma: (z - 1)*(z^(d-1) + z^k)/(z^k - 1)
      darga: d
      delta: c[d-1-k]/U[k-1](sqrt(1 + z/4))
    relations:
      - {is: special-case, family: k-ary-trees, parameters: {k: 2}, when: {k: 2, d: 4}}
    theme: compositions
    tags: [compositions]
    sources: [{ref: bs, at: Example 59}]

  - id: w-of-trees
    name: The series $w_{k,d}$ composed with $n$-ary trees
    description: >-
      Pseudo-conjugation by $zT_n^{n-1}$, with three parameters. The formulas hold for negative $k$ as they stand,
      once $U_{-j} = -U_{j-2}$; that answers an exercise of Burstein and Shapiro.
    parameters: [{k: 2, d: [2, 3, 4], n: 2}, {k: 3, d: 4, n: 2}, {k: 2, d: 3, n: 0}, {k: -1, d: 3, n: 2}, {k: -2, d: 2, n: 2}]
    conjugate: {family: w-series, by: 'z*T[n]^(n-1)'}
    claims:
      g: w[k,d](z*T[n]^(n-1))
      f: z*g^(k*(n-1) + d - 1)
      B: D*U[k*(n-1) + d - 2](sqrt(1 + z*D^2/4))
      gamma: (z - 1)*(z^(d-1) + z^k)^n/((z^k - 1)*(1 + z^(d-1))^(n-1))
      darga: k*(n-1) + d
      delta: c[d-1-k]^n/(c[d-1]^(n-1)*U[k-1](sqrt(1 + z/4)))
    relations:
      - {is: special-case, family: catalan-of-trees, when: {k: 2, d: 4}}
    theme: compositions
    tags: [compositions]
    sources: [{ref: bs, at: Example 59}]

  - id: w-of-negated-trees
    name: The series $1/w_{k,d}$ composed with $n$-ary trees
    description: Pseudo-conjugation by $-zT_n^n$, with three parameters, and again for negative $k$ too.
    parameters: [{k: 2, d: [2, 3, 4], n: 2}, {k: 3, d: 4, n: 1}, {k: 2, d: 3, n: -1}, {k: -1, d: 3, n: 1}, {k: -2, d: 2, n: 1}]
    conjugate: {family: w-series, power: -1, by: '-z*T[n]^n'}
    claims:
      g: 1/w[k,d](-z*T[n]^n)
      f: z*g^(k*n - d + 1)
      B: D*U[k*n - d](sqrt(1 + z*D^2/4))
      darga: k*n - d + 2
      delta: c[d-1]^n/(c[d-1-k]^(n-1)*U[k-1](sqrt(1 + z/4)))
    relations:
      - {is: special-case, family: basketball-walks, when: {k: 2, d: 4}}
    theme: compositions
    tags: [compositions]
    sources: [{ref: bs, at: Example 59}]

  - id: involutions
    name: Involutions
    description: Permutations whose cycles have one or two elements. The companion is algebraic, though $g$ is not.
    conjugate: {family: exponential-pascal, by: z + z^2/2}
    claims: {g: exp(z + z^2/2), f: 1 - sqrt(1 - 2z - z^2)}
    oeis: {g: A000085, f: A182037}
    objects: {kind: permutations, sort: involutions}
    theme: labelled
    tags: [classical, labelled]
    sources: [{ref: bs, at: Example 60}]

  - id: bell
    name: Bell numbers
    description: >-
      Set partitions. The companion counts the ways to partition a set and seat the blocks round a table, up
      to rotation.
    kind: exponential
    g: exp(exp(z) - 1)
    claims: {f: log(1/(2 - exp(z)))}
    oeis: {g: A000110, f: A000629}
    relations:
      - {is: conjugate, family: exponential-pascal, by: exp(z) - 1}
    objects:
      - {kind: partitions}
      - {kind: partitions, arranged: cycle, counts: f}
    theme: labelled
    tags: [classical, labelled]
    sources: [{ref: bs, at: Example 61}]

  - id: marked-partitions
    name: Set partitions with a marked element in each block
    description: These share their companion with the labelled forests that have two-coloured leaves.
    conjugate: {family: exponential-pascal, by: z*exp(z)}
    claims: {g: exp(z*exp(z)), f: z*S}
    oeis: {g: A000248, f: A216857}
    relations:
      - {is: same-companion, family: two-coloured-leaves}
    objects: {kind: partitions, blocks: marked}
    theme: labelled
    tags: [labelled]
    sources: [{ref: bs, at: Example 62}]

  # ---------------------------------------------------------------- Beyond the paper
  - id: lah
    name: Lah numbers and their relatives
    description: >-
      The Lah numbers count partitions of a set into lists. Their triangle is the case $a = 1$, $b = 0$; the
      first column may be any power of $1/(1-az)$, which gives the $r$-Lah numbers for $a = 1$, $b = 2r$, and
      other generalizations.
    kind: exponential
    parameters: [{a: 1, b: [0, 2, 4]}, {a: 2, b: 1}, {a: 4, b: 2}]
    g: (1 - a*z)^(-b/a)
    f: z/(1 - a*z)
    claims: {B: a, entry: 'n!/k!*binomial(n + b/a - 1, n - k)*a^(n-k)'}
    members:
      - {parameters: {a: 1, b: 0}, name: Lah numbers with column 0, oeis: {matrix: A271703}}
      - {parameters: {a: 1, b: 2}, name: Lah numbers, oeis: {matrix: A105278}}
      - {parameters: {a: 1, b: 4}, name: 2-Lah numbers, oeis: {matrix: A143497}}
      - {parameters: {a: 2, b: 1}, oeis: {matrix: A176230}}
      - {parameters: {a: 4, b: 2}, oeis: {matrix: A048854}}
      - {parameters: {a: 1, b: 6}, oeis: {matrix: A143498}}
      - {parameters: {a: 1, b: 8}, oeis: {matrix: A143499}}
      - {parameters: {a: 2, b: 2}, oeis: {matrix: A286724}}
      - {parameters: {a: 2, b: 4}, oeis: {matrix: A079621}}
      - {parameters: {a: 3, b: 1}, oeis: {matrix: A331331}}
      - {parameters: {a: 3, b: 2}, oeis: {matrix: A290596}}
      - {parameters: {a: 3, b: 4}, oeis: {matrix: A290598}}
      - {parameters: {a: 3, b: 6}, oeis: {matrix: A308281}}
      - {parameters: {a: 4, b: 6}, oeis: {matrix: A292219}}
      - {parameters: {a: 4, b: 8}, oeis: {matrix: A048786}}
      - {parameters: {a: 5, b: 10}, oeis: {matrix: A308282}}
      - {parameters: {a: -1, b: 0}, oeis: {matrix: A111596}}
      - {parameters: {a: -2, b: -1}, oeis: {matrix: A176231}}
    relations:
      - {is: power, family: pascal, parameters: {b: a}, by: b/a}
    objects: {kind: partitions, blocks: lists, counts: g*exp(f), when: {a: 1, b: 0}}
    theme: first
    tags: [classical, labelled, from the OEIS]
    sources: [{ref: oeis, at: A105278}, {ref: oeis, at: A143497}]

  - id: catalan-powers
    name: Powers of the Catalan series
    description: Every power of $C$ makes a pseudo-involution with $zC^3$. The square gives a triangle of lattice walks.
    parameters: {j: [2, 3]}
    power: {family: k-ary-trees, parameters: {k: 2}, by: j}
    claims: {g: C^j, f: z*C^3, B: 3 + z, entry: '(3k+j)/(2n+k+j)*binomial(2n+k+j, n-k)'}
    members:
      - {parameters: {j: 2}, oeis: {matrix: A107842}}
    objects: {kind: paths, steps: ['(1,1)', '(1,-1)'], end: j - 1, scale: 2, offset: j - 1}
    theme: trees
    tags: [paths, from the OEIS]
    sources: [{ref: oeis, at: A107842}]

  - id: linear-b
    name: Linear $B$-functions
    description: >-
      The Bell arrays whose $B$-rule has at most three terms. The first column is a Catalan series in disguise.
    parameters: [{a: [1, 2, 4], b: 1}, {a: 1, b: 2}]
    B: a + b*z
    claims: {g: C(b*z^3/(1 - a*z)^2)/(1 - a*z), f: z*g}
    members:
      - {parameters: {a: 1, b: 1}, oeis: A023431}
      - {parameters: {a: 2, b: 1}, oeis: A091561}
    theme: paths
    tags: [paths, from the OEIS]
    sources: [{ref: oeis, at: A023431}, {ref: oeis, at: A091561}]

  - id: weighted-rna
    name: RNA structures with weighted bonds
    description: >-
      A bond has weight $a$, and the $B$-sequence is geometric. For $a = -1$ the triangle expands the Fibonacci
      polynomials at $x+1$ in those at $x$.
    parameters: {a: [-1, 2]}
    equation: g = 1 + z*g + a*z^2*g*(g - 1)
    claims: {f: z*g, B: 1/(1 - a*z)}
    members:
      - {parameters: {a: -1}, oeis: {matrix: A346038}}
    objects: {kind: matchings, distance: 2, colours: a, when: {a: 2}}
    theme: matchings
    tags: [matchings, from the OEIS]
    sources: [{ref: oeis, at: A346038}]

  - id: zigzag
    name: Alternating permutations
    description: >-
      Permutations that rise and fall in turn, a rise first. The logarithm of $\sec z+\tan z$ is odd, so the
      array is in the Appell subgroup.
    kind: exponential
    g: sec(z) + tan(z)
    claims: {f: z, B: 0}
    oeis: {g: A000111, matrix: A109449}
    relations:
      - {is: same-companion, family: exponential-pascal}
    objects: {kind: permutations, sort: alternating}
    theme: labelled
    tags: [classical, labelled, from the OEIS]
    sources: [{ref: oeis, at: A109449}]

  - id: alternating-trees
    name: Alternating trees
    description: Unrooted trees on $0, 1, \dots, n$ in which the labels go up and down in turn along every path.
    exp_gamma: (1 + z)/2
    claims: {g: S(z/2), f: z*g, darga: 1}
    oeis: {g: A007889, f: A100526}
    relations:
      - {is: conjugate, family: two-coloured-leaves, by: z/2}
    theme: labelled
    tags: [trees, labelled, from the OEIS]
    sources: [{ref: oeis, at: A007889}, {ref: oeis, at: A100526}]

  - id: plane-forests
    name: Forests of labelled plane trees
    description: >-
      Sets of rooted plane trees that share the labels $1, \dots, n$. As for involutions, the companion is
      algebraic and $g$ is not.
    conjugate: {family: exponential-pascal, by: z*C}
    claims: {g: exp(z*C), f: 1 - z - sqrt(1 - 4z)}
    oeis: {g: A080893, f: A052718}
    objects: {kind: forests, plane: true}
    theme: labelled
    tags: [trees, labelled, from the OEIS]
    sources: [{ref: oeis, at: A080893}, {ref: oeis, at: A052718}]

  - id: little-schroeder
    name: Little Schröder numbers
    description: Unlike the large ones these are in no $k$-Bell subgroup, yet the $B$-function is rational.
    equation: 2z*g^2 - (1 + z)*g + 1 = 0
    oeis: A001003
    objects: {kind: paths, steps: ['(1,1)', {step: '(2,0)', on_axis: 0}, '(1,-1)'], scale: 2}
    theme: paths
    tags: [classical, paths]

  - id: central-trinomial
    name: Central trinomial coefficients
    description: The middle coefficients of $(1+x+x^2)^n$. Like $g$, the companion is algebraic of degree two.
    g: 1/sqrt(1 - 2z - 3z^2)
    oeis: A002426
    objects: {kind: paths, steps: ['(1,1)', '(1,0)', '(1,-1)'], floor: none}
    theme: paths
    tags: [classical, paths]

  - id: shifted-pascal
    name: Pascal's triangle with columns added or removed
    description: >-
      Every power of $1/(1-bz)$ makes a pseudo-involution with the same $f$. For $b = 1$ and an integer $p > 1$ the array is Pascal's triangle
      without its first $p-1$ columns.
    parameters: [{b: 1, p: [-1, 0, 2, 3, 4]}, {b: -1, p: -2}, {b: 0, p: 0}]
    g: (1 - b*z)^(-p)
    f: z/(1 - b*z)
    claims: {B: b}
    members:
      - {parameters: {b: 1, p: -1}, oeis: {matrix: A159854}}
      - {parameters: {b: 1, p: 0}, oeis: {matrix: A097805}}
      - {parameters: {b: 1, p: 2}, oeis: {matrix: A135278}}
      - {parameters: {b: 1, p: 3}, oeis: {matrix: [A104712, A325000]}}
      - {parameters: {b: 1, p: 4}, oeis: {matrix: A104713}}
      - {parameters: {b: -1, p: -2}, oeis: {matrix: A122433}}
      - {parameters: {b: 0, p: 0}, description: The identity matrix., oeis: {matrix: A023531}}
    theme: first
    tags: [rational, from the OEIS]
    sources: [{ref: oeis, at: A135278}]

  - id: scaled-zigzag
    name: Alternating permutations with weighted letters
    description: Each letter has weight $a$. For $a = -1$ the array is the inverse of the unweighted one.
    parameters: {a: [-1, 2]}
    conjugate: {family: zigzag, by: a*z}
    claims: {g: sec(a*z) + tan(a*z), f: z, B: 0}
    members:
      - {parameters: {a: -1}, oeis: {matrix: A247453}}
    theme: labelled
    tags: [labelled, from the OEIS]
    sources: [{ref: oeis, at: A247453}]

  - id: odd-cycles
    name: Permutations with odd cycles
    description: >-
      Permutations whose cycles all have odd length, each cycle of weight $p$. The logarithm of $g$ is odd, so the
      array is in the Appell subgroup.
    kind: exponential
    parameters: {p: [1, 2, -1]}
    g: ((1 + z)/(1 - z))^(p/2)
    claims: {f: z, B: 0}
    members:
      - {parameters: {p: -1}, oeis: {matrix: A138022}}
    theme: labelled
    tags: [labelled, from the OEIS]
    sources: [{ref: oeis, at: A138022}]

  - id: somos
    name: Möbius $B$-functions and Somos sequences
    description: >-
      The Bell arrays whose $B$-function is a quotient of two linear polynomials. The Hankel determinants $h$ of
      $g$ obey Somos's rule of order four. The second is $0$, so $g$ has no Jacobi continued fraction, unless
      $ab+c = 0$; then $B = a$ and $g = 1/(1-az)$.
    parameters: [{a: 1, b: -1, c: 0}, {a: [1, 2], b: 0, c: -1}, {a: 2, b: -1, c: 1}, {a: 1, b: 1, c: -2}]
    B: (a - c*z)/(1 + b*z)
    claims: {f: z*g, somos: '(a*b + c)^2, b*(a*b + c)^2'}
    identities: [g = 1/(1 - a*z - b*z^2 + z^2*(b + c*z)*g)]
    members:
      - {parameters: {a: 1, b: -1, c: 0}, oeis: A004148}
      - {parameters: {a: 1, b: 0, c: -1}, oeis: A023431}
      - {parameters: {a: 2, b: 0, c: -1}, oeis: A091561}
      - {parameters: {a: 2, b: -1, c: 1}, oeis: A105633}
    relations:
      - {is: special-case, family: rna, when: {a: 1, b: -1, c: 0}}
      - {is: special-case, family: linear-b, parameters: {b: -c}, when: {b: 0}}
    theme: matchings
    tags: [paths, matchings]
    sources: [{ref: barry, at: for further reading (his parameters may differ from ours)}]

  - id: two-term-recurrences
    name: Recurrences with two terms
    description: >-
      Compositions into ones of $a$ colours and twos of $b$ colours. If $ab(a^2+4b) \ne 0$, the companion
      and the $B$-function are of degree two.
    parameters: [{a: [1, 2], b: 2}, {a: [2, 3], b: 1}, {a: 3, b: -1}]
    g: 1/(1 - a*z - b*z^2)
    objects: {kind: compositions, parts: [{step: 1, colours: a}, {step: 2, colours: b}], when: {b: [1, 2]}}
    members:
      - {parameters: {a: 2, b: 1}, name: Pell numbers, oeis: A000129}
      - {parameters: {a: 1, b: 2}, name: Jacobsthal numbers, oeis: A001045}
    relations:
      - {is: conjugate, family: pascal, parameters: {b: 1}, by: a*z + b*z^2}
    theme: paths
    tags: [rational]

  - id: fibonacci-powers
    name: Convolved Fibonacci numbers
    description: The powers of the Fibonacci series, which all make pseudo-involutions with its companion.
    parameters: {p: [2, 3]}
    power: {family: fibonacci, by: p}
    members:
      - {parameters: {p: 2}, oeis: A001629}
    theme: paths
    tags: [rational]
    sources: [{ref: marshall-nkwanta, at: for further reading}]

  - id: lucas
    name: Lucas numbers
    description: The Lucas numbers $1, 3, 4, 7, \dots$, with a $1$ in the place of the $2$ that comes before them.
    g: (1 + z^2)/(1 - z - z^2)
    theme: paths
    tags: [classical, rational]
    sources: [{ref: marshall-nkwanta, at: for further reading}]

  - id: leftist-trees
    name: Leftist trees
    description: >-
      The companion counts leftist trees by their leaves. It satisfies $f = z+f(zf)$, so its $B$-function is
      $f/z$: the first column is its own $B$-sequence.
    equation: g(z) = 1 + z*g(z)*g(z^2*g(z))
    claims: {f: z*g, B: g}
    oeis: {f: A006196}
    theme: trees
    tags: [trees]
    sources: [{ref: oeis, at: A006196}]

  - id: nearly-leftist
    name: An algebraic neighbour of the leftist trees
    description: >-
      Its companion has degree three, and agrees with that of the leftist trees as far as $z^{27}$. At $z^{28}$
      it is larger by $1$, so an equation that is fitted to the first terms of either is only a guess.
    equation: 1 - z - z^2 - (1 - 3z + z^3)*g - z*(1 - z^2 + z^3)*g^2 + z^2*(1 - z + z^2 - z^3)*g^3 = 0
    claims: {f: z*g}
    oeis: {f: A089796}
    theme: trees
    tags: [trees]
    sources: [{ref: oeis, at: A089796}]

  - id: rna-squared
    name: The square of the RNA array
    description: Every integer power of a pseudo-involution is one.
    array: rna^2
    theme: products
    tags: [products]

  - id: sandwiched-catalan
    name: The Catalan array between two Pascal triangles
    description: If $X$ and $Y$ are pseudo-involutions, so is $XYX$.
    parameters: {b: [1, -1]}
    array: pascal(b=b) * k-ary-trees(k=2) * pascal(b=b)
    theme: products
    tags: [products]

  - id: times-pseudo-inverse
    name: An array times its pseudo-inverse
    description: Any Riordan array $X$ gives the pseudo-involution $X\widehat{X}$.
    parameters: {a: [1, 2]}
    array: (1/(1 - a*z), z + z^2) * hat(1/(1 - a*z), z + z^2)
    theme: products
    tags: [products]

  - id: powers-of-the-companion
    name: Columns made of the companion
    description: >-
      A pseudo-involutory $f$ makes a pseudo-involution with $(f/z)^r(f')^s$ for all $r$ and $s$. The Bell, derivative and
      hitting-time subgroups are the cases $(1,0)$, $(0,1)$ and $(-1,1)$. Here $f = zC^3$.
    parameters: [{r: [0, -1, 1], s: 1}]
    array: powers(k-ary-trees(k=2), r, s)
    claims: {f: z*C^3, B: 3 + z}
    theme: products
    tags: [products]
