"""Catalog text: prose with `$...$` mathematics that is safe in both HTML and LaTeX."""

import re
import sys
import unicodedata
from collections.abc import Callable, Iterator
from functools import cache, partial

from riordan.errors import InputError, nearest
from riordan.formula.write.latex import GREEK

# Only commands on this list reach TeX; all are in LaTeX itself, amsmath or amssymb.
ALLOWED = GREEK | frozenset(
    """iota upsilon
    varepsilon vartheta varphi varrho varsigma varpi Gamma Delta Theta Lambda Xi Pi Sigma Upsilon
    Phi Psi Omega ell infty partial nabla emptyset varnothing prime hbar aleph forall exists neg
    frac dfrac tfrac binom dbinom tbinom sqrt sum prod int oint bigcup bigcap lim limits nolimits
    exp log ln sin cos tan sec csc cot sinh cosh tanh coth arcsin arccos arctan min max sup inf limsup liminf
    deg det dim gcd ker bmod pmod mod operatorname text textbf textit textrm
    mathrm mathbf mathit mathsf mathtt mathcal mathbb mathfrak boldsymbol
    hat widehat tilde bar overline underline vec dot ddot check underbrace overbrace overset underset
    left right big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr langle rangle lfloor rfloor lceil rceil
    lvert rvert vert Vert mid nmid backslash setminus colon quad qquad displaystyle textstyle
    dots ldots cdots vdots ddots cdot times div pm mp circ ast star bullet oplus otimes cup cap wedge vee
    le leq ge geq ne neq ll gg leqslant geqslant sim simeq approx equiv cong propto prec succ preceq succeq
    in notin ni subset subseteq supset supseteq perp parallel not to mapsto gets iff implies
    leftarrow rightarrow leftrightarrow Leftarrow Rightarrow Leftrightarrow longrightarrow uparrow downarrow
    nearrow searrow""".split()
)
_REFUSED = re.compile(
    r"\\(input|include\w*|open(in|out)|read(line)?|write\w*|immediate|[egx]?def|let|(re)?new\w+|providecommand"
    r"|Declare\w+|\w*DocumentCommand|csname|catcode|usepackage|special|directlua|\w*IfFileExists|verbatiminput)"
    r"(?![A-Za-z])"
)
_MATH = re.compile(r"\\\$|\$\$((?:\\.|[^$\\])+)\$\$|\$((?:\\.|[^$\\])+)\$|\$", re.DOTALL)
_BASE = r"(?:[A-Za-z]|\\[ij](?![A-Za-z]))"
_ACCENTED = (
    rf"""\\["'`^~=.](?:{_BASE}|\{{{_BASE}\}})|\\[cvuHkr](?: {_BASE}|\{{{_BASE}\}})"""
    r"|\\(?:[LlOo]|ss|ae|AE|oe|OE|aa|AA)(?:\{\}| |(?=\})|$)"
)


class Authored(str):
    """Prose of the catalog's author, and not of ours."""


@cache
def _converter() -> Callable[[str], str]:
    # math-core has no build for browsers, so there the calculator supplies Temml.
    if sys.platform == "emscripten":
        import temml

        return temml.renderToString
    from math_core import LatexToMathML

    return partial(LatexToMathML(fancy_error=False).convert_with_local_state, displaystyle=False)


def mathml(latex: str) -> str:
    return _converter()(latex)


def pieces(prose: str) -> Iterator[tuple[bool, str]]:
    """The text and the mathematics in turn, each with whether it is mathematics."""
    end = 0
    for found in _MATH.finditer(prose):
        yield False, prose[end : found.start()]
        if found[0] == "$":
            raise InputError("a $ is not closed; write \\$ for a dollar sign")
        math = found[1] or found[2]
        yield (
            (True, re.sub(r"(?<!\\)([%#&])", r"\\\1", " ".join(math.split()) + " ").rstrip())
            if math
            else (False, "$")
        )
        end = found.end()
    yield False, prose[end:]


def _as_typed_in_tex(prose: str) -> str:
    r"""With dollars for \( and \), and with the letters that TeX's accents stand for."""
    prose = re.sub(r"(?s)\\\((.+?)\\\)|\\\[(.+?)\\\]", lambda x: f"${x[1] or x[2]}$", prose)

    def letter(found: re.Match[str]) -> str:
        if found["math"]:
            return found[0]
        from pylatexenc.latex2text import LatexNodes2Text

        return unicodedata.normalize("NFC", str(LatexNodes2Text().latex_to_text(found[0])).replace("ı", "i"))

    return re.sub(rf"(?s)(?P<math>{_MATH.pattern})|\{{(?:{_ACCENTED})\}}|{_ACCENTED}", letter, prose)


def checked(prose: str) -> str:
    """The prose on one line for each paragraph, if it can be set in both media."""
    from math_core import LatexError

    prose = _as_typed_in_tex(prose) if "\\" in prose else prose
    if refused := _REFUSED.search(prose):
        raise InputError(
            f"{refused[0]} is refused: catalog text may not read or write files or define macros"
        )
    for is_math, piece in pieces(prose):
        if not is_math:
            continue
        for command in re.findall(r"\\([A-Za-z]+|.|$)", piece):
            if command not in ALLOWED and (not command or command not in ",;:! {}|%#&_$"):
                raise InputError(
                    f"\\{command} cannot be used in catalog text{nearest(command, ALLOWED, 0.75)}"
                )
        try:
            if "^^" in piece or piece.count("{") > 50:
                raise LatexError("TeX would misread it")
            mathml(piece)
        except LatexError as error:
            raise InputError(f"the mathematics ${piece[:60]}$ has a mistake: {error}") from None
    return Authored("\n".join(" ".join(line.split()) for line in re.split(r"\n\s*\n", prose.strip())))
