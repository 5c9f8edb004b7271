"""A document to text, LaTeX or HTML through the Jinja templates, and facts to JSON.

This layer knows media, and no mathematics: how wide a line is, and what must be escaped.

>>> from riordan.article.document import Evidence, Formula
>>> from riordan.formula.bind.scope import STANDARD
>>> from riordan.render.formulas import formula_latex
>>> from riordan.render.plain import plain
>>> formula = Formula(STANDARD.read("2C(2z)^2"), evidence=Evidence("checked", "checked to 32 terms"))
>>> plain(("Half of ", formula, " is $D$."))
'Half of 2C(2z)^2 [checked to 32 terms] is D.'
>>> formula_latex(formula)
'2C^{2}(2z)'
"""
