"""How wide mathematics will be, roughly, without running TeX."""

import re
from itertools import pairwise

_INNERMOST = re.compile(r"\\frac\{([^{}]*)\}\{([^{}]*)\}|\\sqrt\{([^{}]*)\}|[_^]\{([^{}]*)\}")


# In digits, for Computer Modern; a dot stands for a tenth in what has been measured.
_WIDTHS = {
    **dict.fromkeys("+-=", 2.5),
    **dict.fromkeys("()", 0.85),
    **dict.fromkeys("{}\\", 0),
    "m": 1.8,
    "w": 1.5,
    ".": 0.1,
}


def _width(latex: str) -> float:
    return sum(_WIDTHS.get(c, 1.55 if c.isupper() else 1.05 if c.isalpha() else 1) for c in latex)


def _flat(found: re.Match[str]) -> str:
    top, bottom, radicand, script = found.groups()
    if script is not None:
        width = 0.85 * _width(script) + 0.1
    else:
        width = _width(radicand) + 1.8 if radicand is not None else max(_width(top), _width(bottom)) + 0.5
    return "." * round(10 * width)


def measure(latex: str) -> float:
    """The width in digits."""
    latex = re.sub(r"\\(left|right|big+[lr]?|allowbreak|operatorname|mathit)| ", "", latex)
    latex = re.sub(r"\\tilde\{m\}", "m", latex)
    latex = re.sub(r"\\(sum|prod)_\{[^{}]*\}\^\{[^{}]*\}", "MMM", latex).replace(r"\binom", r"(())\frac")
    while (flatter := _INNERMOST.sub(_flat, latex)) != latex:
        latex = flatter
    return _width(latex)


def longest_piece(latex: str) -> float:
    """The width of the widest part within which TeX cannot break a line."""
    cuts, depth = [0], 0
    for found in re.finditer(r"[-+={}]|\\(left|right|allowbreak|bigm/)", latex):
        depth += (found[0] in ("{", r"\left")) - (found[0] in ("}", r"\right"))
        if depth == 0 and found[0] in ("+", "-", "=", r"\allowbreak", r"\bigm/") and found.start() > cuts[-1]:
            cuts.append(found.end())
    return max(measure(latex[a:b]) for a, b in pairwise([*cuts, len(latex)]))
