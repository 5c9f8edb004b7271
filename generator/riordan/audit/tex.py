"""LaTeX without what only changes its looks. The text keeps its length, so positions keep their lines."""

import re

from riordan import limits

# White space that is no space between digits and no blank line: it stands where something was taken out.
BLANK = "\v"
# White space too, where the author has set things apart.
GAP = "\x1c"

# Commands by the number of their arguments that do not show. A further argument shows without its braces.
_SILENT = {
    **dict.fromkeys(
        """mathbf textbf boldsymbol bm pmb bf bfseries mathrm rm it mathsf underline boxed fbox emph textit
        mathit num ensuremath operatorname uncover only visible alert""".split(),
        0,
    ),
    **dict.fromkeys("textcolor colorbox href scalebox raisebox".split(), 1),
    "resizebox": 2,
}
# These leave what follows them as it is.
_HIDDEN = {
    **dict.fromkeys(
        """displaystyle textstyle scriptstyle small footnotesize scriptsize tiny normalsize large Large
        LARGE huge Huge pause onslide hline hdashline
        Hline toprule midrule bottomrule addlinespace hfill hfil strut centering nonumber notag limits
        allowbreak xspace noindent smallskip medskip bigskip left right mleft mright big Big bigg Bigg bigl
        Bigl biggl Biggl bigr Bigr biggr Biggr , ; : !""".split(),
        0,
    ),
    **dict.fromkeys(
        """phantom hphantom vphantom hspace vspace color cellcolor rowcolor cline cmidrule hhline noalign
        label tag cite ref eqref index""".split(),
        1,
    ),
    **{" ": 0, "\n": 0, "rule": 2, "setlength": 2},
}
_COMMAND = re.compile(
    r"\\\\(\*?(?:\[[-\d.\s]+[a-z]{2}\])?)|\\(?:left|right)\.|\\([A-Za-z]+|.)(?:(?<=[a-z])<[-+\d,]+>)?|~+",
    re.DOTALL,
)
_OPTIONS = re.compile(r"\*?\s*(?:\[[^\[\]]{0,200}\]|\([lr]+\))?\s*(?=\{)")
_SPACE = re.compile(r"\s*")


def braces(text: str) -> dict[int, int]:
    """For each opening brace that is closed, the position of the one that closes it."""
    found, opened = {}, []
    for sign in re.finditer(r"\\.|[{}]", text):
        if sign[0] == "{":
            opened.append(sign.start())
        elif sign[0] == "}" and opened:
            found[opened.pop()] = sign.start()
    return found


def after_space(text: str, position: int) -> int:
    found = _SPACE.match(text, position)
    return found.end() if found else position


def after_arguments(text: str, position: int, count: int, closing: dict[int, int]) -> int:
    """Where so many arguments in braces end, with their options."""
    for _ in range(count):
        options = _OPTIONS.match(text, position)
        if not options or options.end() not in closing:
            break
        position = closing[options.end()] + 1
    return position


def check_nesting(text: str) -> None:
    depth = 0
    for brace in re.findall("[{}]", text):
        limits.check("nesting", depth := depth + (1 if brace == "{" else -1), "the nesting of braces")


def plain(text: str) -> str:
    letters, closing, done = list(text), braces(text), 0
    for found in _COMMAND.finditer(text):
        start, end, name = found.start(), found.end(), found[2]
        if start < done:
            continue
        if found[1] is not None:
            start = found.start(1)
        elif name in _HIDDEN:
            end = after_arguments(text, end, _HIDDEN[name], closing)
        elif name in _SILENT:
            end = after_space(text, after_arguments(text, end, _SILENT[name], closing))
            is_script = text[start - 1 : start] in ("^", "_")
            if end in closing and not is_script:
                letters[closing[end]] = BLANK
                end += 1
        elif name is not None:
            continue
        is_gap = name in ("hspace", "hfill") or found[0].startswith("~~")
        letters[start:end], done = (GAP if is_gap else BLANK) * (end - start), end
        if name == "cite" and (number := re.search("A[0-9]{6}", text[start:end])):
            letters[start : start + 7] = number[0]
    return "".join(letters)


def quoted(text: str) -> str:
    """A formula on one line, short enough for a message."""
    line = " ".join(text.replace(BLANK, "").split())
    return line if len(line) <= 60 else line[:57] + "..."
