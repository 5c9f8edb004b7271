"""The Riordan group, on closed formula trees.

>>> from riordan.arrays.constructions import from_g
>>> from riordan.formula.expand.evaluate import lazy
>>> from riordan.formula.bind.scope import STANDARD
>>> fibonacci = from_g(STANDARD.read("1/(1-z-z^2)"))
>>> fibonacci.matrix(4)
[[1], [1, 1], [2, 4, 1], [3, 14, 7, 1]]
>>> lazy(fibonacci.b_function).series(4).coefficients()
[3, 5, 25, 150]
"""
