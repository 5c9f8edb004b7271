r"""Mathematics in LaTeX as text. A command that is not known keeps its name, so no word is ever lost.

>>> math_text(r"h(n) = \det(a_{i+j}) \ne \frac{1}{2}\sqrt[3]{n} \pmod{p}")
'h(n) = det(a_(i+j)) ≠ (1/2)n^(1/3) (mod p)'
"""

import re
import unicodedata
from functools import cache
from typing import Any

_TOKEN = re.compile(r"\\[A-Za-z]+|\\?.", re.DOTALL)
# Stands at each end of a word, and becomes a space where the word would run into its neighbour.
_EDGE = "\x01"
# These change only the size or the spacing of what follows.
_LOOKS = re.compile(r"left|right|middle|[bB]igg?[lrm]?|(no)?limits|(display|text)style|allowbreak|!")
_FONTS = re.compile(r"math(rm|bf|it|sf|tt)|boldsymbol|underline|(over|under)brace")
_WORDS = re.compile(r"text(rm|bf|it)?|operatorname|mathrm")
_ALPHABETS = ("mathbb", "mathcal", "mathfrak")
_ACCENTS = dict(
    zip("hat tilde bar vec dot ddot check".split(), "\u0302\u0303\u0305\u20d7\u0307\u0308\u030c", strict=True)
)
_FORMS = {
    **dict.fromkeys(("binom", "dbinom", "tbinom"), "binomial({}, {})"),
    "overline": "rev({})",
    "widehat": "hat({})",
    "pmod": "(mod {})",
    "overset": "{1}^({0})",
    "underset": "{1}_({0})",
    "begin": "{}(",
}
# Where pylatexenc has no sign, or not the usual one.
_SIGNS = {
    **{"ne": "≠", "neg": "¬", "gets": "←", "iff": "⇔", "implies": "⇒", "colon": ":", "|": "‖", "\\": "; "},
    **dict.fromkeys((",", ";", ":", " ", "quad", "qquad"), " "),
    "bmod": f"{_EDGE}mod{_EDGE}",
}


@cache
def _library() -> Any:
    from pylatexenc.latex2text import LatexNodes2Text

    return LatexNodes2Text()


@cache
def sign(name: str) -> str | None:
    """The one character for a command without arguments, if there is one."""
    if name in _SIGNS or not name.isalpha():
        return _SIGNS.get(name, name)
    found = getattr(_library().latex_context.get_macro_spec(name), "simplify_repl", None)
    return found if isinstance(found, str) and len(found.strip()) == 1 else None


def _tight(text: str) -> str:
    """As the operand of a power, a root or a fraction."""
    bare = text.strip(_EDGE + " ")
    return bare if len(bare) == 1 or bare == "exp" else f"({bare})"


class _Reader:
    def __init__(self, latex: str) -> None:
        self._tokens = _TOKEN.findall(latex)[::-1]

    def _peek(self) -> str:
        return next((token for token in reversed(self._tokens) if not token.isspace()), "")

    def _take(self) -> str:
        while self._tokens and self._tokens[-1].isspace():
            self._tokens.pop()
        return self._tokens.pop() if self._tokens else ""

    def _skip(self, token: str) -> bool:
        return self._peek() == token and bool(self._take())

    def _runs_on(self) -> bool:
        """Whether a letter or a digit comes next, with nothing between."""
        return bool(self._tokens) and self._tokens[-1].isalnum()

    def until(self, end: str | None = None) -> str:
        text = ""
        while self._tokens and (token := self._tokens.pop()) != end:
            text += self._item(token, text.rstrip(_EDGE + " ")[-1:])
        return text

    def _argument(self) -> str:
        if self._peek() in ("", "}"):
            return ""
        return self.until("}") if self._skip("{") else self._item(self._take())

    def _item(self, token: str, before: str = "") -> str:
        if token == "{":
            group = self.until("}")
            return f"({group})" if len(group) > 1 else group
        if token in "^_" and (self._peek() == "{" or self._peek().startswith("\\")):
            script = self._argument()
            # A letter ends a digit, as in X^2Y.
            runs_on = self._runs_on() and not (script.isdigit() and self._tokens[-1].isalpha())
            return token + (f"({script.strip(_EDGE)})" if runs_on else _tight(script))
        if token.startswith("\\") and token[1:]:
            return self._command(token[1:], before)
        return " " if token == "~" else token

    def _fraction(self, before: str) -> str:
        """In brackets where a neighbour could be taken for a part of it."""
        text = f"{_tight(self._argument())}/{_tight(self._argument())}"
        after = self._peek()
        if after.startswith("\\"):
            after = ")" if re.match(r"\\(right|[bB]igg?r)$", after) else sign(after[1:]) or "x"
        is_crowded = re.match(r"[\w/]", before) or re.match(r"[\w(\[{^!∑∏∫\x01]", after)
        return f"({text})" if is_crowded else text

    def _root(self) -> str:
        if self._skip("["):
            index = self.until("]")
            text = f"{_tight(self._argument())}^(1/{_tight(index)})"
            return f"({text})" if self._peek() == "^" else text
        radicand = self._argument()
        return "√" + (f"({radicand})" if self._runs_on() else _tight(radicand))

    def _command(self, name: str, before: str) -> str:
        if _LOOKS.fullmatch(name):
            if name in ("left", "right"):
                self._skip(".")
            return ""
        if name in ("frac", "dfrac", "tfrac"):
            return self._fraction(before)
        if name == "sqrt":
            return self._root()
        if name == "not":
            return unicodedata.normalize("NFC", self._argument() + "\u0338")
        if name == "end":
            self._argument()
            return ")"
        if name in _FORMS:
            arguments = [self._argument() for _ in range(_FORMS[name].count("{"))]
            return (" " if name == "pmod" else _EDGE) + _FORMS[name].format(*arguments)
        if _WORDS.fullmatch(name) or _FONTS.fullmatch(name):
            if name == "operatorname":
                self._skip("*")
            text = self._argument()
            if name.endswith("brace"):
                return _tight(text)
            return f"{_EDGE}{text}{_EDGE}" if _WORDS.fullmatch(name) and len(text) > 1 else text
        if name in _ACCENTS or name in _ALPHABETS:
            return _marked(name, self._argument())
        if (found := sign(name)) is not None:
            return found
        arguments = []
        while self._skip("{"):
            arguments.append(self.until("}"))
        return _EDGE + name + (f"({', '.join(arguments)})" if arguments else _EDGE)


def _marked(name: str, text: str) -> str:
    """A letter with an accent or in another alphabet. Several letters stay a plain word."""
    if name in _ACCENTS:
        if len(text) == 1:
            return unicodedata.normalize("NFC", text + _ACCENTS[name])
        return f"{_EDGE}{name}({text})"
    return str(_library().latex_to_text(rf"\{name}{{{text}}}")) if re.fullmatch("[A-Za-z]", text) else text


def math_text(latex: str) -> str:
    text = re.sub(rf"(?<=[^\W_]){_EDGE}+(?=[^\W_])", " ", _Reader(latex).until()).replace(_EDGE, "")
    return re.sub(" +", " ", re.sub("[≈∼]", r" \g<0> ", text))
