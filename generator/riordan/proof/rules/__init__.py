"""The rules: the only code that makes a fact, and so all that a reader must trust of this layer.

Each rule takes facts, writes its conclusion itself, and names them as its grounds. One that does not
apply returns None. `inference.py` is for the other modules here, and for nothing outside this folder.

>>> from riordan.proof.rules.equality import compare
>>> from riordan.formula.bind.scope import STANDARD
>>> compare(STANDARD.read("1 + zC^3"), STANDARD.read("(1-z)C^2"), 32).rule.name
'SAME_ROOT'
>>> compare(STANDARD.read("C"), STANDARD.read("C + z^100"), 32).difference.index
100
"""
