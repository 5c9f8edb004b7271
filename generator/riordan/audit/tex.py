"""LaTeX without what only changes its looks. The text keeps its length, so positions keep their lines."""

import re

from riordan import limits

# White space that is no space between digits and no blank line: it stands where something was taken out.
BLANK = "\v"
# White space too, where the author has set things apart.
GAP = "\x1c"

# Commands by the number of their arguments that do not show. A further argument shows without its braces.
# Those of the first kind may have options before it.
_BOXES = {
    **dict.fromkeys("makebox framebox mathmakebox tcbox smash numprint num".split(), 0),
    **dict.fromkeys("textcolor mathcolor colorbox href scalebox raisebox rotatebox adjustbox".split(), 1),
    **dict.fromkeys("fcolorbox resizebox".split(), 2),
}
_SILENT = {
    **dict.fromkeys(
        """mathbf textbf boldsymbol bm pmb bf bfseries mathrm rm it mathsf underline boxed fbox emph textit
        mathit ensuremath operatorname uncover only visible alert textsf texttt mathtt uline hl
        ovalbox Ovalbox shadowbox doublebox dbox dboxed clap llap rlap mathclap mathllap mathrlap""".split(),
        0,
    ),
    **_BOXES,
}
# These leave what follows them as it is.
_HIDDEN = {
    **dict.fromkeys(
        """displaystyle textstyle scriptstyle small footnotesize scriptsize tiny normalsize large Large
        LARGE huge Huge pause onslide hline hdashline
        Hline hfill hfil strut centering nonumber notag limits
        allowbreak xspace noindent smallskip medskip bigskip left right mleft mright big Big bigg Bigg bigl
        Bigl biggl Biggl bigr Bigr biggr Biggr , ; : ! thinspace negthinspace medspace thickspace boldmath
        makecell""".split(),
        0,
    ),
    **dict.fromkeys(
        """phantom hphantom vphantom hspace vspace color cellcolor rowcolor cline cmidrule hhline noalign
        label tag cite ref eqref index arrayrulecolor parbox""".split(),
        1,
    ),
    **{" ": 0, "\n": 0, "rule": 2, "setlength": 2},
}
# These may be followed by a length in brackets.
_RULES = ("toprule", "midrule", "bottomrule", "addlinespace")
_COMMAND = re.compile(
    r"(\\\\\*?|\\tabularnewline(?![A-Za-z]))|\\(?:left|right)\.|\\([A-Za-z]+|.)(?:(?<=[a-z])<[-+\d,]+>)?|~+",
    re.DOTALL,
)
LENGTH = re.compile(
    r"\[[-+\d.,\s]{0,20}(?:(?:pt|em|ex|mm|cm|in|bp|pc|mu|sp|dd)(?:\s+(?:plus|minus)[^\[\]]{1,40})?"
    r"|\\(?:[a-z]*(?:skip|amount|sep|height|width)|jot|dimexpr[^\[\]]{1,80}))\s*\]"
)
# In these a bracket is no argument of a row end if a space stands between them.
_AMSMATH = re.compile(
    r"(?:[pbBvV]?(?:small)?matrix|d?cases|(?:fl)?align[a-z]*|gather(?:ed)?|split|multline)\*?"
)
# Only a coefficient, or a number that ends a group: elsewhere 42 132 429 may be a list.
_THOUSANDS = re.compile(
    rf"[1-9](?<![\w^.].)[0-9]{{0,2}}(?:[ {BLANK}]{{1,12}}[0-9]{{3}}){{1,30}}"
    r"(?=\s*(?:\}|[A-Za-z](?![A-Za-z])))"
)
_NAME = re.compile(r"\s*\{([^{}]{1,60})\}")
# A comment takes its line end with it, and the indentation after that.
_NO_SPACE = re.compile(rf"(?:{BLANK}(?:\n{BLANK}?[ \t]*)?)*")
_OPTIONS = re.compile(r"\*?\s*(?:(?:\[[^\[\]]{0,200}\]|\((?:[lr]+|[-\d.,\s]{3,40})\))\s*){0,3}(?=\{)")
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


def _after_length(text: str, position: int, space: re.Pattern[str] = _SPACE) -> int:
    skipped = space.match(text, position)
    length = LENGTH.match(text, skipped.end() if skipped else position)
    return length.end() if length else position


def _after_options(text: str, position: int) -> int:
    options = _OPTIONS.match(text, position)
    return options.end() if options else position


def _closed_up(number: re.Match[str]) -> str:
    return "".join(number[0].split()).rjust(len(number[0]), BLANK)


def plain(text: str) -> str:
    """Each row end becomes two backslashes."""
    letters, closing, done = list(text), braces(text), 0
    environments = [""]
    for found in _COMMAND.finditer(text):
        start, end, name = found.start(), found.end(), found[2]
        if start < done:
            continue
        if found[1]:
            end = _after_length(text, end, _NO_SPACE if _AMSMATH.fullmatch(environments[-1]) else _SPACE)
            letters[start + 1], start = "\\", start + 2
        elif name in ("begin", "end") and (environment := _NAME.match(text, end)):
            if name == "begin":
                environments.append(environment[1])
            elif environments[-1] == environment[1]:
                environments.pop()
            continue
        elif name in _RULES:
            end = _after_length(text, end)
        elif name in _HIDDEN:
            end = after_arguments(text, end, _HIDDEN[name], closing)
            if name == "makecell":
                end = _after_options(text, end)
        elif name in _SILENT:
            end = after_arguments(text, end, _SILENT[name], closing)
            end = after_space(text, _after_options(text, end) if name in _BOXES else end)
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
    return _THOUSANDS.sub(_closed_up, "".join(letters))


def quoted(text: str) -> str:
    """A formula on one line, short enough for a message."""
    line = " ".join(text.replace(BLANK, "").split())
    return line if len(line) <= 60 else line[:57] + "..."
