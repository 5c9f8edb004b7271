"""Closed forms and their proofs: minimal polynomials, recurrences, asymptotics and the paper's method.

>>> from riordan.algebra.elimination.minimal import minimal_polynomial
>>> from riordan.arrays.constructions import from_g
>>> from riordan.formula.core.polynomials import expanded
>>> from riordan.formula.write.printer import text
>>> from riordan.formula.bind.scope import STANDARD
>>> b = from_g(STANDARD.read("1/(1-z-z^2)")).b_function
>>> text(expanded(minimal_polynomial(b)))
'z y^2 - (1+z) y + 3 - z'
"""
