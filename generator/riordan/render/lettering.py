r"""Setting mathematics in an author's letters.

The letters are exchanged one for one, so every statement stays true. A letter that the author takes may be
in use as a dummy in a proof, and then gives way to a Greek one. If it names a parameter or a series, the
notation is refused.

>>> Lettering(Letters({"z": "t", "g": "d", "f": "h"})).math(r"d_{n,k} = [z^n]gf^k \text{ if } t = z")
'd_{n,k} = [t^n]dh^k \\text{ if } \\tau = t'
"""

import re
from collections.abc import Callable, Collection
from dataclasses import replace
from typing import Any

from riordan.article.document import Formula
from riordan.article.wording.glossary import names_in
from riordan.catalog.notation import MEANINGS, Letters, check_distinct, clash, meaning_of
from riordan.catalog.prose import Authored
from riordan.formula.core.standard import STANDARD_SERIES, Key
from riordan.formula.core.tree import Apply, Call, Inverse, Named, Node, Reference, Root, Z
from riordan.formula.write.latex import name_latex

_TOKEN = re.compile(
    r"""(?P<fixed>\\(?:text[a-z]*|operatorname|math(?:rm|cal|bb|frak|sf|tt)|begin|end)\{[^{}]*\}
                 |\{\}_\{[0-9]+\}F|\\,d(?=z))
       |\\mathit\{[^{}]*\}|\\tilde\{m\}|\\[A-Za-z]+|\\.|[A-Za-z]""",
    re.VERBOSE,
)
# Greek letters that our own texts leave free, with the Latin ones that they stand in for best.
_SPARE = {"x": "xi", "t": "tau", "h": "chi", "d": "kappa", "w": "omega", "r": "rho", "u": "mu", "n": "nu"}
_MORE = "theta lambda zeta vartheta varrho Theta Lambda Xi Omega Phi Psi Gamma Delta Pi Sigma".split()


class Lettering:
    def __init__(self, letters: Letters, own_series: Collection[Key] = ()) -> None:
        self._letters, self._own_series = check_distinct(letters), own_series
        self._renamed = {name_latex(name): symbol for name, symbol in letters.symbols.items()}
        self._owners = {symbol: name for name, symbol in letters.symbols.items()}
        taken = [symbol for symbol in self._owners if symbol not in self._renamed]
        self._displaced: dict[str, str] = {}
        for symbol in taken:
            greek = (f"\\{x}" for x in (_SPARE.get(symbol), *_MORE, *_SPARE.values()) if x)
            used = {*self._owners, *self._renamed, *self._displaced.values()}
            self._displaced[symbol] = next((x for x in greek if x not in used), rf"\check{{{symbol}}}")

    def __bool__(self) -> bool:
        return bool(self._renamed)

    def math(self, latex: str, is_authored: bool = False) -> str:
        """What the author wrote may be in their letters already, so there none gives way."""
        if not self:
            return latex
        table = self._renamed if is_authored else self._displaced | self._renamed

        def changed(found: re.Match[str]) -> str:
            token, before, after = found[0], latex[: found.start()], latex[found.end() :]
            is_entry = token == "d" and "d" not in self._renamed and re.match(r"_\{[^{}]*,", after)
            if found["fixed"] or is_entry:
                return token
            if token not in table:
                return token.replace("{m}", f"{{{table.get('m', 'm')}}}") if "tilde" in token else token
            new = table[token]
            if (len(new) > 1 and before.endswith(("^", "_"))) or ("_" in new and after.startswith("_")):
                return f"{{{new}}}"
            # A letter must not run into the name of a command.
            space = " " * (new[0].isalpha() and bool(re.search(r"\\[A-Za-z]+$", before)))
            return space + new + " " * bool(re.search(r"\\[A-Za-z]+$", new) and after[:1].isalpha())

        return _TOKEN.sub(changed, latex)

    def prose(self, text: str) -> str:
        """Within its dollar signs."""
        if not self:
            return text

        def changed(found: re.Match[str]) -> str:
            return f"${self.math(found[1], isinstance(text, Authored))}$" if found[1] else found[0]

        return re.sub(r"(?s)\\\$|\$((?:\\.|[^$\\])+)\$", changed, text)

    def formula(self, formula: Formula) -> Formula:
        """With the arguments that the author writes, once it is clear that no symbol has two meanings."""
        if not self:
            return formula
        self.check_parameters(formula.parameters)
        for key in (key for side in (formula.left, formula.tree) if side for key in names_in(side)):
            if key in STANDARD_SERIES or key in self._own_series:
                self._check(key[0], f"the series {key[0]}" + "_k" * bool(key[1]))
        left = formula.left and self._applied(formula.left)
        return replace(formula, left=left, tree=self._applied(formula.tree))

    def check_parameters(self, names: Collection[str]) -> None:
        for name in sorted(names):
            self._check(name, f"the parameter {name}")

    def _check(self, name: str, meaning: str) -> None:
        if name in self._letters.symbols:
            return
        if (symbol := name_latex(name)) in self._owners:
            raise clash(symbol, meaning_of(self._owners[symbol]), meaning, name)
        for ours, spare in self._displaced.items():
            if spare == symbol:
                raise clash(symbol, f"the {ours} of our proofs", meaning, name)

    def _applied(self, tree: Node) -> Node:
        match tree:
            case Named() | Reference():
                # g_n is a term of g.
                is_a_term = bool(tree.indices) and tree.name in MEANINGS
                return Apply(tree, Z) if tree.name in self._letters.applied and not is_a_term else tree
            case Apply(Named() | Reference() as outer, inner):
                return Apply(outer, self._applied(inner))
            case Inverse() | Root() | Call("derivative", _):
                return tree
        return tree.map(self._applied) if self._letters.applied else tree

    def writing(self, write: Callable[..., str]) -> Callable[..., str]:
        """A function that writes a formula in LaTeX, as one that does so in these letters."""

        def lettered(formula: Formula, *options: Any) -> str:
            return self.math(write(self.formula(formula), *options))

        return lettered if self else write

    def reading(self, write: Callable[..., Any]) -> Callable[..., Any]:
        """Likewise for a function that takes prose."""
        return (lambda text, *options: write(self.prose(text), *options)) if self else write
