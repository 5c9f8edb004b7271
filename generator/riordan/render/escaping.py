"""Prose with $...$ mathematics as LaTeX, as HTML and as plain text. Outside the dollars, text stays text."""

import re
import unicodedata
from functools import cache, lru_cache

from markupsafe import Markup, escape

from riordan.catalog.prose import ALLOWED, mathml, pieces
from riordan.render.math_text import math_text

_SPECIAL = {
    **{c: "\\" + c for c in "#%&"},
    **{c: rf"\ensuremath{{{code}}}" for c, code in zip("<>|\\{}~", r"< > | \backslash \{ \} \sim".split())},
    **{"$": r"\$", "_": r"\_", "^": r"\^{}", '"': "''", "`": r"\`{}", "[": "{[}", "]": "{]}", "\n": "\n\n"},
    "\N{NO-BREAK SPACE}": "~",
}
# The default font encoding lacks these letters and accents.
_T1_ONLY = re.compile(r"\\(k|DH|dh|TH|th|DJ|dj|NG|ng|guil\w+|quotedblbase|quotesinglbase)(?![A-Za-z])")
_LETTER = re.compile(r"\\(\W|[cdbHruv](?![a-z])|(ss|ae|AE|oe|OE|[oOlLij])$)")
_PUNCTUATION = re.compile(
    r"\\text(e[mn]dash|quote(dbl)?(left|right)|ellipsis|\w+down|section|bullet|degree|dagger(dbl)?)$"
)
# Chromium may draw it with gaps, so the style sheet draws a border in its place.
_STRETCHED_BAR = '<mo stretchy="true">\u0332</mo></mover>'


def _is_settable(code: str) -> bool:
    """Whether LaTeX, amsmath and amssymb have the command that pylatexenc names."""
    if code.startswith(r"\ensuremath"):
        return all(name in ALLOWED for name in re.findall(r"\\([A-Za-z]+)", code)[1:])
    return any(pattern.match(code) for pattern in (_LETTER, _PUNCTUATION, _T1_ONLY))


@cache
def _character(c: str) -> str:
    from pylatexenc.latexencode import get_builtin_uni2latex_dict

    code: str = {"×": r"\ensuremath{\times}"}.get(c) or get_builtin_uni2latex_dict().get(ord(c), "")
    if _is_settable(code) and not unicodedata.name(c, "").startswith(("CYRILLIC", "MATHEMATICAL")):
        return rf"{{\fontencoding{{T1}}\selectfont{code}}}" if _T1_ONLY.search(code) else f"{{{code}}}"
    if (simpler := unicodedata.normalize("NFKD", c)) != c and simpler[0].isascii():
        return text_latex(simpler.encode("ascii", "ignore").decode())
    # pdfLaTeX has no glyph for it; the code point at least shows what was there.
    return f"{{[}}U+{ord(c):04X}{{]}}"


def text_latex(text: str) -> str:
    parts = (_SPECIAL.get(c) or (c if " " <= c <= "~" else _character(c)) for c in text)
    return re.sub(r"-(?=-)", "-{}", "".join(parts))


def _math_latex(math: str) -> str:
    return "".join(c if c.isascii() else rf"\text{{{_character(c)}}}" for c in math)


@lru_cache(maxsize=4096)
def prose_latex(prose: str) -> str:
    return "".join(
        f"${_math_latex(piece)}$" if is_math else text_latex(piece) for is_math, piece in pieces(prose)
    )


@lru_cache(maxsize=1 << 14)
def math_html(latex: str, display: bool = False) -> Markup:
    """MathML. With `display` it is set large, but still runs in the line."""
    # Browsers pad brackets of a fixed size.
    latex = re.sub(r"\\allowbreak |\\big[lr](?=[()])", "", latex)
    written = mathml(rf"\displaystyle {latex}" if display else latex)
    return Markup(written.replace(_STRETCHED_BAR, '<mspace class="ra-bar"></mspace></mover>'))


@lru_cache(maxsize=4096)
def prose_html(prose: str) -> Markup:
    parts = (math_html(piece) if is_math else escape(piece) for is_math, piece in pieces(prose))
    return Markup("".join(parts).replace("\n", "<br>"))


@lru_cache(maxsize=4096)
def prose_text(prose: str, space: str = " ") -> str:
    """Within mathematics, `space` stands for each space."""
    return "".join(math_text(x).replace(" ", space) if is_math else x for is_math, x in pieces(prose))
