"""Text in ASCII, for the OEIS, the outline of a PDF and a console that lacks a character.

>>> in_ascii("Schröder's γ(z) ≠ ∑ 2βₙ")
"Schroder's gamma(z) != sum 2 beta n"
"""

import re
import unicodedata
from functools import cache

from riordan.catalog.prose import ALLOWED
from riordan.render.math_text import sign

_SIGNS = {
    **{"·": "*", "×": "*", "∘": " o ", "≠": "!=", "≤": "<=", "≥": ">=", "→": "->", "∼": "~", "≈": "~"},
    **{"√": "sqrt", "⋯": "...", "∣": "|", "±": "+-", "‘": "'", "’": "'", "“": '"', "”": '"'},
}
_NEGATION = "\u0338"


@cache
def _commands() -> dict[str | None, str]:
    """The shortest name that LaTeX has for each sign."""
    return {sign(name): name for name in sorted(ALLOWED, key=lambda name: (-len(name), name))}


@cache
def _spelled(c: str) -> tuple[str, bool]:
    """The spelling, and whether it is a word of its own."""
    name, parts = unicodedata.name(c, ""), unicodedata.normalize("NFKD", c)
    if c.isascii() or c in _SIGNS:
        return _SIGNS.get(c, c), c == "√"
    if c == _NEGATION or _NEGATION in parts:
        return f"not {in_ascii(parts.replace(_NEGATION, ''))}".strip(), True
    if c in _commands() and not name.startswith("GREEK"):
        return _commands()[c], True
    if parts != c:
        return in_ascii(parts), name.startswith("GREEK")
    if name.startswith("GREEK") and "LETTER" in name:
        word = name.split()[-1].lower().replace("lamda", "lambda")
        return word.title() if c.isupper() else word, True
    if unicodedata.combining(c):
        return "", False
    if "DASH" in name or "MINUS" in name or "HYPHEN" in name:
        return "-", False
    if letter := re.fullmatch(r"LATIN \w+ (?:LETTER|LIGATURE) (?:SHARP |DOTLESS )?(\w\w?)( WITH .*)?", name):
        return "ss" if c == "ß" else letter[1] if c.isupper() else letter[1].lower(), False
    return f"[U+{ord(c):04X}]", False


def in_ascii(text: str) -> str:
    """Only the accents of letters are lost. What has no spelling is given by its code point."""
    written, after_word = "", False
    for spelling, is_word in map(_spelled, text):
        if (is_word or after_word) and written[-1:].isalnum() and spelling[:1].isalnum():
            written += " "
        written, after_word = written + spelling, is_word
    return written
