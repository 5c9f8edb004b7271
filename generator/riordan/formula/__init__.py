"""The formula language: text to one immutable tree, and the tree to a series, text or LaTeX.

>>> from riordan.formula.bind.scope import STANDARD
>>> from riordan.formula.expand.evaluate import lazy
>>> from riordan.formula.write.latex import latex
>>> tree = STANDARD.read("1/C(-zC^2)")
>>> lazy(tree).series(6).coefficients()
[1, 1, 1, 3, 7, 22]
>>> print(latex(tree))
\\frac{1}{C(-zC^{2})}
"""
