"""What is true of an array, and on what grounds. Trees and numbers: no sentence, no LaTeX, no taste.

`members` makes the array of a definition. `search` chooses which rules of `proof` to try on it, `claims` puts
the catalog's own statements to them, and `gather` collects what they accept in a `Record`.

>>> from riordan.arrays.constructions import from_g
>>> from riordan.proof.fact import derivation
>>> from riordan.proof.rules.group import companion_from_polynomial, pseudo_involution
>>> from riordan.formula.write.printer import text
>>> from riordan.formula.bind.scope import STANDARD
>>> pair = pseudo_involution(from_g(STANDARD.read("1/(1-z-z^2)")), 32)
>>> f = companion_from_polynomial(pair, 32)
>>> text(f.statement.right), f.mark.status.name
('(1 - sqrt(5-4g))/2', 'PROVED')
>>> [fact.rule.name for fact in derivation(f)]
['CONSTRUCTION', 'COMPANION_EQUATION']
"""
