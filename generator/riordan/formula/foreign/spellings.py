"""The spellings of the OEIS, Mathematica, Maple, PARI/GP and LaTeX, rewritten in ours.

>>> in_our_spelling("Sum[x^k, {k, 0, Infinity}] + ArcTanh[x]", ())
'sum(x^k, k=0..oo) + arctanh[x]'
"""

import re
from collections.abc import Callable, Collection

from riordan.formula.foreign.brackets import closing, depths, inside, split_outside
from riordan.series.elementary import ELEMENTARY

_NAMES = {
    **{f"Arc{name[3:].capitalize()}": name for name in ELEMENTARY if name.startswith("arc")},
    **dict.fromkeys(("arsinh", "Arcsinh"), "arcsinh"),
    **dict.fromkeys(("artanh", "Arctanh"), "arctanh"),
    **dict.fromkeys(("InverseSeries", "Reversion", "Series_reversion", "series_reversion", "Revert"), "rev"),
    **dict.fromkeys(("LambertW", "ProductLog"), "lambertw"),
    **dict.fromkeys(("BesselI", "Bessel_I"), "besselI"),
    **dict.fromkeys(("BesselJ", "Bessel_J"), "besselJ"),
    **dict.fromkeys(("Infinity", "infinity", "inf"), "oo"),
    **dict.fromkeys(("EulerPhi", "eulerphi"), "phi"),
    **dict.fromkeys(("MoebiusMu", "moebius"), "mu"),
    **{"Binomial": "binomial", "Floor": "floor", "Prime": "prime", "numdiv": "tau"},
    **{"Fibonacci": "fibonacci", "Lucas": "lucas", "LucasL": "lucas", "Catalan": "catalan"},
}
_SIGNS = {"==": "=", "′": "'", "’": "'", "∞": " oo ", "≥": ">=", "∫": "Integral ", "Σ": "Sum", "∑": "Sum"}
_COMMANDS = {
    r"\\infty": " oo ",
    r"\\geq?(?![a-z])": ">=",
    r"\\int(?:\\limits)?(?![a-z])": "Integral",
    r"\\(?:,\s*)?(?:mathrm|operatorname)\{d\}": " d",
    r"\\frac\{\s*d\}\{\s*d([xz])\}": r" d/d\1 ",
    r"(?:\{\})?_?(?<![0-9A-Za-z^])\{?[0-9]\}?F_?\{?[0-9]\}?\s*(?:\\left|\\bigl)?(?=\([^()]*;)": " pFq",
    r"\^\{?\\prime\}?": "'",
}
Rewrite = Callable[[list[str]], str | None]


def _calls(text: str, names: str, rewrite: Rewrite) -> str:
    """Each call of these functions, the last first, with what `rewrite` makes of its arguments."""
    for found in reversed(list(re.finditer(rf"(?<![A-Za-z_\\])(?:{names})\s*(?=[(\[])", text))):
        end = closing(text, found.end())
        written = end and rewrite(split_outside(",", text[found.end() + 1 : end]))
        if end and written:
            text = text[: found.start()] + written + text[end + 1 :]
    return text


def _over_a_range(operation: str) -> Rewrite:
    def rewrite(arguments: list[str]) -> str | None:
        first, last = arguments[0], arguments[-1]
        if start := re.fullmatch(r"([A-Za-z])\s*=(.+)", first):  # PARI/GP
            end = arguments[1].lstrip("+") if len(arguments) == 3 else "oo"
            return f"{operation}({last}, {start[1]}={start[2]}..{end})" if 1 < len(arguments) < 4 else None
        if len(arguments) == 2 and last.startswith("{"):  # Mathematica
            index, *bounds = split_outside(",", inside(last) or "")
            return (
                f"{operation}({first}, {index}={'..'.join(['1', *bounds][-2:])})"
                if 0 < len(bounds) < 3
                else None
            )
        return f"{operation}({first}, {last})" if len(arguments) == 2 else None

    return rewrite


def _by_the_variable(operation: str) -> Rewrite:
    def rewrite(arguments: list[str]) -> str | None:
        body, *rest = arguments
        if rest in ([], ["x"], ["z"]):
            return f"{operation}({body})"
        span = re.fullmatch(r"\{?(\w)\s*[=,]\s*0\s*(?:\.\.|,)\s*([xz])\s*\}?", rest[0])
        return (
            _from_zero(body, span[1], span[2])
            if span and operation == "integral" and len(rest) == 1
            else None
        )

    return rewrite


def _from_zero(body: str, dummy: str, variable: str) -> str | None:
    """The integral over a dummy variable, which can only stand in for ours."""
    if dummy != variable and re.search(rf"(?<![A-Za-z]){variable}(?![A-Za-z])", body):
        return None
    return f"integral({re.sub(rf'(?<![A-Za-z]){dummy}(?![A-Za-z])', variable, body)})"


def _hypergeometric(arguments: list[str]) -> str | None:
    """A list may be empty, and the grammar has no empty brackets, so each starts with a spare 0."""
    lists = [inside(x) for x in arguments[:2] if x[:1] in "[{"]
    if len(arguments) != 3 or len(lists) != 2 or None in lists:
        return None
    above, below = (f"list(0{', ' + x if x and x.strip() else ''})" for x in lists)
    return f"hypergeom({above}, {below}, {arguments[2]})"


def _hypergeometric_of(above: int, below: int) -> Rewrite:
    def rewrite(x: list[str]) -> str | None:
        lists = [f"[{','.join(part)}]" for part in (x[:above], x[above:-1])]
        return _hypergeometric([*lists, x[-1]]) if len(x) == above + below + 1 else None

    return rewrite


def _hypergeometric_in_print(arguments: list[str]) -> str | None:
    """2F1(a, b; c; x)."""
    parts = split_outside(";", re.sub(r"\\(?:right|bigr)\s*$", "", ",".join(arguments)))
    return _hypergeometric([*(f"[{x}]" for x in parts[:-1]), parts[-1]])


def _signs_for_sums(text: str) -> str:
    """Sum_{k>=1} and the like, as \\sum_{k=1}^{oo}."""

    def rewritten(found: re.Match[str]) -> str:
        sign = r"\sum" if found["sign"].lower().endswith("sum") else r"\prod"
        first, _, last = found["bounds"].partition("..")
        if found["relation"] == "=" and not last:
            return f" {sign}_{{{found['index']}={first}}}"
        first = f"({first})+1" if found["relation"] == ">" else first
        return f" {sign}_{{{found['index']}={first}}}^{{{last.lstrip('.') or 'oo'}}} "

    sign = r"(?P<sign>\\?(?:[Ss]um|[Pp]rod(?:uct)?))(?:\\limits)?\s*_\s*"
    return re.sub(
        sign + r"\{\s*(?P<index>[A-Za-z])\s*(?P<relation>>=|>|=)(?P<bounds>[^{}]+)\}", rewritten, text
    )


def _integrals(text: str) -> str:
    sign = r"Integral(?:_\{?(?:\w=)?0(?:\.\.|\}?\^\{?)(?P<upper>[xz])\}?)?"
    pattern = re.compile(
        sign + r"(?P<body>(?:(?!Integral).)+?)(?:\\,)?\s*\*?(?<![/a-z])d(?P<dummy>[a-z])(?![A-Za-z])"
    )
    while found := pattern.search(text):
        variable = found["upper"] or found["dummy"]
        written = _from_zero(found["body"], found["dummy"], variable)
        if written is None or any(depths(found["body"] + " ")[-1:]):
            break
        text = f"{text[: found.start()]} {written}{text[found.end() :]}"
    return text


def _infix(text: str, command: str, form: str) -> str:
    """TeX's \\over and \\choose, which divide the braces that they stand in."""
    while found := re.search(rf"\\{command}(?![a-z])", text):
        depth = depths(text)
        level = depth[found.start()]
        start = max((i + 1 for i in range(found.start()) if depth[i] < level), default=0)
        end = min((i for i in range(found.end(), len(text)) if depth[i] < level), default=len(text))
        text = text[:start] + form.format(text[start : found.start()], text[found.end() : end]) + text[end:]
    return text


def _derivatives_at(text: str) -> str:
    """A'(h), in which the bracket is an argument and no factor."""
    for found in reversed(list(re.finditer(r"([A-Za-z][0-9]*(?:_[0-9]|\[\w+\])?)('+)\s*(?=[(\[])", text))):
        if end := closing(text, found.end()):
            written = f" compose({found[0]}, {text[found.end() + 1 : end]})"
            text = text[: found.start()] + written + text[end + 1 :]
    return text


def _same(arguments: list[str]) -> str:
    return f"({arguments[0]})"


_CALLS: dict[str, Rewrite] = {
    "Sum|sum|add|suminf": _over_a_range("sum"),
    "Product|product|mul|prod|prodinf": _over_a_range("product"),
    "D|diff|deriv": _by_the_variable("derivative"),
    "Integrate|Integral|integrate|int|intformal": _by_the_variable("integral"),
    "hypergeom|hypergeometric|Hypergeom|HypergeometricPFQ": _hypergeometric,
    **{f"Hypergeometric{p}F1": _hypergeometric_of(p, 1) for p in range(3)},
    "pFq": _hypergeometric_in_print,
    "Series|series|taylor|Normal|Ser": _same,
    "rev": lambda x: f"rev({x[0]})" if x[1:] in (["x"], ["z"]) else None,
    "subst": lambda x: f"compose({x[0]}, {x[2]})" if len(x) == 3 and x[1] in "xz" else None,
    "C": lambda x: f"binomial({x[0]}, {x[1]})" if len(x) == 2 else None,
    "Factorial|factorial": lambda x: f"({x[0]})!" if len(x) == 1 else None,
    "Sqrt|sqrtn": lambda x: f"({x[0]})^(1/({x[1]}))" if len(x) == 2 else None,
}


def in_our_spelling(text: str, declared: Collection[str]) -> str:
    """A `declared` name keeps its meaning."""
    for sign, ours in _SIGNS.items():
        text = text.replace(sign, ours)
    for command, ours in _COMMANDS.items():
        text = re.sub(command, ours, text)
    words = "|".join(name for name in _NAMES if name not in declared)
    text = re.sub(rf"(?<![A-Wa-wy_])({words})(?![A-Za-z0-9_])", lambda found: _NAMES[found[1]], text)
    if "E" not in declared:
        text = re.sub(r"(?<![A-Za-z])E(?=\s*\^)", "e", text)
    text = _infix(_infix(text, "over", "({})/({})"), "choose", "binomial({}, {})")
    text = _integrals(_signs_for_sums(text))
    for names, rewrite in _CALLS.items():
        if free := "|".join(name for name in names.split("|") if name not in declared):
            text = _calls(text, free, rewrite)
    text = re.sub(r"\(d/d[xz]\)|(?<![A-Za-z])d/d[xz]", " ∂", text)
    return _derivatives_at(text)
