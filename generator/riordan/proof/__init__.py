"""The only place that can accept a statement, and so all that a reader must trust beside the algebra.

A `Fact` holds a statement, the rule that gives it, the facts that the rule used, and its witness. Its mark is
the weakest among those of the rule and the grounds, so nobody writes "proved". Only the functions in `rules`
make facts, and a rule is a proof only if `rule.py` declares it one.

>>> from riordan.formula.bind.scope import STANDARD
>>> from riordan.formula.write.printer import text
>>> from riordan.proof.rules.equality import compare
>>> fact = compare(STANDARD.read("1 + zC^2"), STANDARD.read("1/(1 - zC)"), 32)
>>> fact.is_proved, fact.rule.name, text(fact.witness.polynomial), fact.witness.terms
(True, 'SAME_ROOT', 'z y^2 - y + 1', 1)
"""
