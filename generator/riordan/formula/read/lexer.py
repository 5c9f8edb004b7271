"""Plain text, pasted LaTeX and Unicode to one stream of tokens."""

import re
import unicodedata
from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

from riordan import limits
from riordan.errors import InputError
from riordan.formula.core.functions import FUNCTIONS
from riordan.formula.foreign.braces import invisible_braces
from riordan.messages import Phrase

RESERVED = frozenset({"z", "x", *FUNCTIONS})

_MACROS = {
    **dict.fromkeys(("frac", "dfrac", "tfrac", "cfrac"), ("FRAC", "frac")),
    **dict.fromkeys(("binom", "dbinom", "tbinom"), ("FRAC", "binomial")),
    **dict.fromkeys(("overline", "bar"), ("FUNCTION", "rev")),
    **dict.fromkeys(("widehat", "hat"), ("FUNCTION", "hat")),
    **dict.fromkeys(("cdot", "times"), ("TIMES", "*")),
    "sqrt": ("RADICAL", "sqrt"),
    "circ": ("CIRCLE", "∘"),
}
_SIGNS = {
    **dict.fromkeys("*·⋅×∗∙", "TIMES"),
    **dict.fromkeys("-−–—‐‑", "MINUS"),
    **dict.fromkeys("/÷⁄∕", "OVER"),
    **{"+": "PLUS", "^": "_CARET", "**": "_CARET", "_": "_UNDER", ",": "_COMMA", "=": "_EQUALS"},
    **{"(": "_LP", ")": "_RP", "[": "_LB", "]": "_RB", "{": "_LC", "}": "_RC", "\\{": "_LP", "\\}": "_RP"},
    **{"!": "_BANG", "..": "_DOTS", "∘": "CIRCLE", "'": "PRIME", "∂": "SLOPE"},
}
_PIECE = re.compile(
    r"""(?P<blank>[\s$~\u200b\ufeff\u2061\u2062]+ | \\[,;:! ] | \.\s*\Z
        | \\(?:left|right|[bB]igg?[lr]?|displaystyle|textstyle|q?quad|allowbreak)(?![A-Za-z]))
    | (?P<decimal>[0-9]*\.[0-9]+) | (?P<number>[0-9]+(?:\\allowbreak\s*[0-9]+)*)
    | (?P<sigma>\\(?:sum|prod)\s*(?:\\limits\s*)?_)
    | (?P<planted>\\(?:wide)?tilde\s*(?:\{\s*m\s*\}|m) | m\u0303)
    | \\(?:operatorname|mathrm|mathit|text)\{(?P<upright>[A-Za-z][A-Za-z0-9]*)\} | \\(?P<macro>[A-Za-z]+)
    | (?P<word>Series_Reversion | [A-Za-z](?:(?!m\u0303)[A-Za-z0-9])*)
    | (?P<raised>[⁻⁺]?[⁰¹²³⁴-⁹]+) | (?P<lowered>₋?[₀-₉]+)
    | (?P<sign>\*\*|\.\.|\\[{}]|.)""",
    re.VERBOSE | re.DOTALL,
)
# The j of sum(term, j=0..n) and of \sum_{j=0}^{n}.
_SUM_INDEX = re.compile(
    r",\s*([A-Za-z])\s*=|\\(?:sum|prod)\s*(?:\\limits\s*)?_\s*\{\s*(?:\\el(l)|([A-Za-z]))\s*="
)

# What to say after an unknown name, given the kinds of the known ones.
Hint = Callable[[str, Mapping[str, str]], str]


class Token(NamedTuple):
    kind: str
    value: str
    start: int


def syntax_error(text: str, position: int, cause: str) -> InputError:
    """An error that shows the formula and points at the place."""
    first = max(0, position - 60)
    shown = re.sub(r"[\x00-\x1f]", " ", text[first : position + 40])
    return InputError(cause + Phrase.POINTER.of(shown, " " * (position - first)))


def two_ways(text: str, position: int, first: str, second: str) -> InputError:
    cause = f"this reads two ways, as {first} or as {second}; write the one you mean"
    return syntax_error(text, position, cause)


def _split(word: str, start: int, kinds: Mapping[str, str]) -> list[Token] | None:
    """The names that make up an unwritten product such as `zC`, longest first."""
    names = sorted((name for name in kinds if name in word), key=len, reverse=True)
    tails: dict[int, list[Token]] = {len(word): []}
    for i in reversed(range(len(word))):
        if (digits := re.match("[0-9]+", word[i:])) and i + digits.end() in tails:
            tails[i] = [Token("NUMBER", digits[0], start + i), *tails[i + digits.end()]]
        for name in names:
            if word.startswith(name, i) and (tail := tails.get(i + len(name))) is not None:
                if kinds[name] == "FUNCTION" and word[i + len(name) :] not in ("", "z", "x"):
                    continue
                if kinds[name] == "INDEXED" and tail and tail[0].kind == "NUMBER":
                    tail = [Token("_UNDER", "_", tail[0].start), *tail]
                kind = "SERIES" if kinds[name] == "INDEXED" else kinds[name]
                tails[i] = [Token(kind, FUNCTIONS.get(name, name), start + i), *tail]
                break
    return tails.get(0)


def _pieces(text: str, kinds: Mapping[str, str], hint: Hint) -> Iterator[Token]:
    after_frac = False
    for piece in _PIECE.finditer(text):
        what, start = piece.lastgroup or "", piece.start()
        value = piece[what]
        if what == "blank":
            continue
        if what == "decimal":
            raise syntax_error(text, start, f"write the decimal {value} as an exact fraction")
        if what == "number":
            value = re.sub(r"\\allowbreak\s*", "", value)
            limits.check("digits", len(value), "the length of a number")
            # TeX reads \frac12 as one half.
            parts = [value[0], value[1:]] if after_frac and len(value) > 1 else [value]
            yield from (Token("NUMBER", part, start) for part in parts)
        elif what in ("raised", "lowered"):
            digits = unicodedata.normalize("NFKC", value)
            yield Token("_CARET" if what == "raised" else "_UNDER", value, start)
            if digits[0] == "−":
                yield Token("MINUS", "-", start)
            yield Token("NUMBER", digits.lstrip("−+"), start)
        elif what == "sigma":
            yield Token("SIGMA", "\\prod" if "prod" in value else "\\sum", start)
        elif what == "macro" and value in _MACROS:
            yield Token(*_MACROS[value], start)
        elif value == "√":
            yield Token("FUNCTION", "sqrt", start)
        elif what == "sign" and value in _SIGNS:
            yield Token(_SIGNS[value], value, start)
        else:
            yield from _names(text, start, "mt" if what == "planted" else value, what, kinds, hint)
        after_frac = what == "macro" and value.endswith(("frac", "binom"))


def _names(text: str, start: int, word: str, what: str, kinds: Mapping[str, str], hint: Hint) -> list[Token]:
    if what == "sign":
        letter = unicodedata.normalize("NFKC", word)
        if not (letter.isascii() and letter.isalpha()) or not unicodedata.name(word).startswith(
            "MATHEMATICAL"
        ):
            raise syntax_error(text, start, f"the character {word!r} has no meaning in a formula")
        word = letter
    if what == "macro" and word == "ell":
        word = "l"
    if what == "macro" and word == "varepsilon" and word not in kinds:
        word = "epsilon"
    whole = what in ("macro", "upright")
    tokens = None if len(word) > 100 or (whole and word not in kinds) else _split(word, start, kinds)
    if tokens is None:
        shown = f"command '\\{word[:40]}'" if what == "macro" else f"name '{word[:40]}'"
        raise syntax_error(text, start, f"unknown {shown}" + hint(word, kinds))
    return tokens


def _as_typeset(tokens: list[Token]) -> list[Token]:
    """The tokens without the braces that would part a series from its argument."""
    series = [
        i
        for i, token in enumerate(tokens)
        if token.kind == "SERIES" or (token.kind == "FUNCTION" and token.value in ("rev", "hat"))
    ]
    invisible = invisible_braces([token.kind for token in tokens], series)
    return [token for i, token in enumerate(tokens) if i not in invisible]


def tokenize(text: str, names: Mapping[str, str], hint: Hint) -> list[Token]:
    """The tokens of a formula. `names` tells which are a SYMBOL, a SERIES or an INDEXED series."""
    limits.check("formula-length", len(text), "the length of a formula")
    # Else its digits would be read as a factor, or an index.
    if number := next((x for x in re.finditer(r"A[0-9]{6}\b", text) if x[0] not in names), None):
        raise syntax_error(text, number.start(), "this A-number has no meaning here")
    bound = {"".join(groups): "SYMBOL" for groups in _SUM_INDEX.findall(text)}
    kinds = {"e": "EULER", **names, **bound, **dict.fromkeys(FUNCTIONS, "FUNCTION"), "z": "Z", "x": "Z"}
    tokens, depth = list(_pieces(text, kinds, hint)), 0
    for token in tokens:
        depth += (token.kind in ("_LP", "_LB", "_LC")) - (token.kind in ("_RP", "_RB", "_RC"))
        limits.check("nesting", depth, "the nesting of brackets")
    variables = [token for token in tokens if token.kind == "Z"]
    if other := next((token for token in variables if token.value != variables[0].value), None):
        raise syntax_error(
            text,
            other.start,
            f"{variables[0].value} and {other.value} both name the one variable; use only one of them",
        )
    return _as_typeset(tokens)
