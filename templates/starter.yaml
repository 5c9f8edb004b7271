# yaml-language-server: $schema=catalog.schema.json
#
# Your catalog. `riordan build` turns it into build/site, build/latex and build/data.
# A family needs an id and one definition: gamma, exp_gamma, g, equation, B, conjugate, aerate or power.
# Put a formula in 'single quotes' if it has a backslash, or has [ ] or a comma and stands inside { }.
version: 1
title: My Riordan atlas

tables:                            # each is written to build/latex/tables/<id>.tex
  - id: overview
    caption: Some pseudo-involutions.
    columns: [name, g, f, B]

families:
  - id: k-ary-trees                # permanent: URLs and LaTeX labels come from it
    name: $k$-ary trees
    description: Ordered trees in which each vertex has $k$ slots for children.
    parameters: {k: [1, 2, 3]}     # one member for each value
    gamma: z^k                     # g = 1 + z γ(g)
    claims: {f: z*g^(2k-1), B: 'P[k-1](z)'}    # verified at each build

  - id: fibonacci
    name: Fibonacci numbers
    g: 1/(1 - z - z^2)

  - id: bell
    name: Bell numbers
    kind: exponential
    g: exp(exp(z) - 1)
