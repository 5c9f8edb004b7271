# A catalog that commit 27a9b74 accepts, with every key of version 1. The A-numbers are made up.
version: 1
title: An atlas of old keys

references:
  book:
    short: Shortname
    authors: Ann Author
    title: A book of triangles
    where: Nowhere Press 1999
    url: https://example.org/triangles

series:
  h: z + z^2
  geometric: {index: [a], formula: 1/(1 - a*z)}
  K: {index: k, equation: K = 1 + z*K^k}
  W: {equation: W^2 = 1 + 4z, start: -1}

families:
  - id: trees
    name: Slotted trees
    description: Each vertex has $k$ slots.
    parameters: {k: 2..3}
    gamma: z^k
    claims: {g: 'K[k]', f: z*g^(2k-1), B: 'P[k-1](z)', darga: 2k, delta: 1, D: 1}
    identities: [g = 1 + z*g^k]
    members:
      - parameters: {k: 2}
        name: Binary trees
        description: Left or right.
        claims: {Z: (g(rev(f)) - 1)/(rev(f)*g(rev(f)))}
        identities: 1 - 2z*g = -W(-z)
        oeis: A900001
        related: {name: Squared trees, formula: g^2, oeis: A900002}
      - {parameters: {k: 1}, name: Unary trees}
    relations: {is: special-case, family: binomials, parameters: {b: 1}, when: {k: 1}}
    tags: [wooden, planar]
    sources: [{ref: book, at: Chapter seven}, Folklore of foresters]
    corrections:
      - {at: Page eleven, printed: Every tree is tall., corrected: Some trees are short., why: A root is a tree.}

  - id: binomials
    name: Weighted binomials
    parameters: [{b: [1, -1]}, {b: 1/2}]
    g: 'geometric[b]'
    claims: {gamma: b*z, A: 1 + b*z, Z: b, entry: 'binomial(n, k)*b^(n-k)'}
    relations: [{is: inverse, family: binomials, parameters: {b: -b}}]
    tags: rational
    sources: {ref: book}

  - id: labelled
    name: Labelled trees
    exp_gamma: z
    claims: {epsilon: 1, E: 1, beta: 2}
    oeis:
      g: [A900010, A900011]
      f: A900012
      B: A900013
      beta: A900014
      A: A900015
      Z: A900016
      row_sums: A900017
      antidiagonal_sums: A900018
      column_1: A900019
      column_2: A900020
      matrix: A900021
      inverse: A900022
    related:
      - {name: Idempotent triangle, g: 1, f: z*exp(z), kind: exponential, oeis: [A900023]}
      - {name: Plain triangle, g: C, f: z*C, kind: ordinary}
    sources: Oral tradition

  - {id: pair, name: A given pair, kind: exponential, g: exp(z), f: z, claims: {reduced: 1}}
  - {id: listed, name: Listed terms, kind: ordinary, g: [1, 1, 2, 3, 5, 8, 13, 21]}
  - {id: listed-pair, name: Two lists, kind: exponential, g: [1, 1, 3, 16, 125, 1296], f: [0, 1, 4, 24, 200, 2160]}
  - {id: solved, name: A solved equation, equation: g = 1 + z*g^2}
  - {id: from-b, name: From its rule, B: 3 + z}
  - {id: listed-b, name: From a listed rule, B: [3, 1, 0, 0]}
  - id: from-b-and-g
    name: From its rule and first column
    B: 3 + z
    g: C^2
    relations:
      - {is: same-companion, family: solved}
      - {is: power, family: trees, parameters: {k: 2}, by: 2}

  - id: conjugated
    name: Conjugated binomials
    conjugate: {family: binomials, parameters: {b: 1}, by: h}
  - id: fibonacci
    name: Rabbits
    g: F
    relations:
      - {is: conjugate, family: binomials, parameters: {b: 1}, by: h}
      - {is: dual, family: conjugated, by: z}
  - id: aerated
    name: Aerated trees
    parameters: {k: 2}
    aerate: {family: trees, by: 3, power: 2}
    relations: [{is: aerate, family: solved, by: 3, power: 2}]
  - id: cubed
    name: Cubed trees
    power: {family: trees, parameters: {k: 2}, by: 3}

tables:
  - id: chosen
    members: [trees k=2, fibonacci, 'tag:rational']
    columns: [name, f, B-terms, g-oeis]
    caption: Some chosen arrays
    label: tab:chosen
    style: jis
    concerned: true
  - {id: ruled, members: solved, style: booktabs}
  - {id: long, style: longtable}
  - {id: bare, members: cubed, columns: name, style: plain, concerned: false}
