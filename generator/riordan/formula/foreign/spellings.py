"""The spellings of the OEIS, Mathematica, Maple, PARI/GP and LaTeX, rewritten in ours.

>>> in_our_spelling("Sum[x^k, {k, 0, Infinity}] + ArcTanh[x]", ()).text
'sum(x^k, k=0..oo) + arctanh[x]'
"""

import re
from collections.abc import Callable, Collection
from typing import NamedTuple

from riordan.errors import InputError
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
_PFQ = r"(?:\{\})?_?(?<![0-9A-Za-z^])\{?([0-9])\}?F_?\{?([0-9])\}?"
_COMMANDS = {
    r"\\infty": " oo ",
    r"\\geq?(?![a-z])": ">=",
    r"\\int(?:\\limits)?(?![a-z])": "Integral",
    r"\\(?:,\s*)?(?:mathrm|operatorname)\{d\}": " d",
    r"\\frac\{\s*d\}\{\s*d([xz])\}": r" d/d\1 ",
    _PFQ + r"\s*(?:\\left|\\bigl)?\((?=[^()]*;)": r" pFq(\1F\2;",
    r"\^\{?\\prime\}?": "'",
}
# It gets the arguments of a call, and adds to the set the letter that the call names as its variable.
Rewrite = Callable[[list[str], set[str]], str | None]
_EXPANSIONS = "Series|series|taylor|Ser"
# The ways to name the variable, the point and the order of an expansion.
_AROUND = [
    pattern.replace("VARIABLE", "(?P<variable>[A-Za-z])").replace("POINT", "(?P<point>[^,]+)")
    for pattern in (
        r"\{VARIABLE,POINT,[^,]+\}",  # Mathematica
        r"VARIABLE(?:=|->)POINT(?:,[^,]+)?",  # Maple
        r"VARIABLE,(?:x0=)?POINT,[^,]+",  # SymPy, Sage and Maxima
        # A single number is the order in Maple and PARI/GP, and the point in SymPy. These are no orders.
        r"VARIABLE,(?:x0=|(?=[01]$|-|[0-9]+/|oo$))POINT",
        r"VARIABLE(?:,(?:n=)?[^,=]+)?(?P<point>)",
    )
]


class Respelled(NamedTuple):
    text: str
    # The letters that it expands in, or differentiates by, and so on. Our spelling leaves them out.
    variables: set[str]


def _calls(text: str, names: str, rewrite: Rewrite, variables: set[str]) -> str:
    """Each call of these functions, the last first, with what `rewrite` makes of its arguments."""
    for found in reversed(list(re.finditer(rf"(?<![A-Za-z_\\])(?:{names})\s*(?=[(\[])", text))):
        end = closing(text, found.end())
        written = end and rewrite(split_outside(",", text[found.end() + 1 : end]), variables)
        if end and written:
            text = text[: found.start()] + written + text[end + 1 :]
    return text


def _over_a_range(operation: str) -> Rewrite:
    def rewrite(arguments: list[str], _: set[str]) -> str | None:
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
    def rewrite(arguments: list[str], variables: set[str]) -> str | None:
        body, *rest = arguments
        if rest in ([], ["x"], ["z"]):
            variables.update(rest)
            return f"{operation}({body})"
        span = re.fullmatch(r"\{?(\w)\s*[=,]\s*0\s*(?:\.\.|,)\s*([xz])\s*\}?", rest[0])
        return (
            _from_zero(body, span[1], span[2], variables)
            if span and operation == "integral" and len(rest) == 1
            else None
        )

    return rewrite


def _from_zero(body: str, dummy: str, variable: str, variables: set[str]) -> str | None:
    """The integral over a dummy variable, which can only stand in for ours."""
    if dummy != variable and variable in re.sub("[Ee]xp", "", body):
        return None
    variables.add(variable)
    return f"integral({re.sub(rf'(?<![A-Za-z]){dummy}(?![A-Za-z])', variable, body)})"


def _hypergeometric(arguments: list[str], _: set[str]) -> str | None:
    """A list may be empty, and the grammar has no empty brackets, so each starts with a spare 0."""
    lists = [inside(x) for x in arguments[:2] if x[:1] in "[{"]
    if len(arguments) != 3 or len(lists) != 2 or None in lists:
        return None
    above, below = (f"list(0{', ' + x if x and x.strip() else ''})" for x in lists)
    return f"hypergeom({above}, {below}, {arguments[2]})"


def _hypergeometric_of(above: int, below: int) -> Rewrite:
    def rewrite(x: list[str], variables: set[str]) -> str | None:
        lists = [f"[{','.join(part)}]" for part in (x[:above], x[above:-1])]
        return _hypergeometric([*lists, x[-1]], variables) if len(x) == above + below + 1 else None

    return rewrite


def _hypergeometric_in_print(arguments: list[str], variables: set[str]) -> str | None:
    """2F1(a, b; c; x), which has become pFq(2F1; a, b; c; x)."""
    parts = split_outside(";", re.sub(r"\\(?:right|bigr)\s*$", "", ",".join(arguments)))
    if len(parts) == 4:
        name, *parts = parts
        counted = "F".join(str(len(split_outside(",", x)) if x else 0) for x in parts[:2])
        if name != counted:
            raise InputError(f"this is called {name[:10]}, and has the parameters of {counted}")
    return _hypergeometric([*(f"[{x}]" for x in parts[:-1]), parts[-1]], variables)


def _signs_for_sums(text: str) -> str:
    """Sum_{k>=1} and the like, as \\sum_{k=1}^{oo}."""

    def rewritten(found: re.Match[str]) -> str:
        sign = r"\sum" if found["sign"].lower().endswith("sum") else r"\prod"
        first, _, last = found["bounds"].partition("..")
        if found["relation"] == "=" and not last:
            return f" {sign}_{{{found['index']}={first}}}"
        first = f"({first})+1" if found["relation"] == ">" else first
        return f" {sign}_{{{found['index']}={first}}}^{{{last.lstrip('.') or 'oo'}}} "

    # The older Sum{k=0..n, term} has its term in the braces.
    for found in reversed(list(re.finditer(r"(?<![A-Za-z\\])([Ss]um|[Pp]roduct)_?\s*(?=\{)", text))):
        if end := closing(text, found.end()):
            span, *term = split_outside(",", text[found.end() + 1 : end])
            if (
                len(term) == 1
                and re.fullmatch(r"[a-z]\s*=.+\.\..+", span)
                and not re.search("[<>]|^[a-z] ?=|odd|even", term[0])
            ):
                text = f"{text[: found.start()]} {found[1].lower()}({term[0]}, {span}){text[end + 1 :]}"
    sign = r"(?P<sign>\\?(?:[Ss]um|[Pp]rod(?:uct)?))(?:\\limits)?\s*_\s*"
    return re.sub(
        sign + r"\{\s*(?P<index>[A-Za-z])\s*(?P<relation>>=|>|=)(?P<bounds>[^{}]+)\}", rewritten, text
    )


def _integrals(text: str, variables: set[str]) -> str:
    sign = r"Integral(?:_\{?(?:\w=)?0(?:\.\.|\}?\^\{?)(?P<upper>[xz])\}?)?"
    pattern = re.compile(
        sign + r"(?P<body>(?:(?!Integral).)+?)(?:\\,)?\s*\*?(?<![/a-z])d(?P<dummy>[a-z])(?![A-Za-z])"
    )
    while found := pattern.search(text):
        variable = found["upper"] or found["dummy"]
        written = _from_zero(found["body"], found["dummy"], variable, variables)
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


def _expansion(arguments: list[str], variables: set[str]) -> str:
    """The series itself, to any order, if it is expanded at 0."""
    body, *rest = arguments
    if rest:
        written = "".join(",".join(rest).split())
        if not (found := next(filter(None, (re.fullmatch(form, written) for form in _AROUND)), None)):
            raise InputError(f"'{written[:40]}' is not the variable, the point and the order of an expansion")
        if found["point"] not in ("", "0"):
            raise InputError(
                f"this expansion is at {found['variable']} = {found['point'][:40]}, and a power series is "
                "one at 0; put a shifted variable into the formula"
            )
        variables.add(found["variable"])
    return f"({body})"


def _normal(arguments: list[str], _: set[str]) -> str | None:
    if re.search(rf"(?<![A-Za-z])(?:{_EXPANSIONS})\s*[(\[]", arguments[0]):
        raise InputError(
            "Normal[Series[...]] reads two ways, as the polynomial that it is in Mathematica or as the "
            "whole series; write out the polynomial, or leave out Normal"
        )
    return f"({arguments[0]})" if len(arguments) == 1 else None


def _listed_series(text: str, variables: set[str]) -> str:
    """The h of CoefficientList[h, x], which must be the whole text: lists are multiplied term by term."""
    arguments = split_outside(",", inside(text.strip().removeprefix("CoefficientList")) or "")
    if len(arguments) != 2 or not re.fullmatch("[A-Za-z]", arguments[1]):
        raise InputError("CoefficientList[Series[h, {x, 0, 9}], x] is read only as the whole formula")
    variables.add(arguments[1])
    return arguments[0]


def _substitution(arguments: list[str], variables: set[str]) -> str | None:
    if len(arguments) != 3 or arguments[1] not in ("x", "z"):
        return None
    variables.add(arguments[1])
    return f"compose({arguments[0]}, {arguments[2]})"


_CALLS: dict[str, Rewrite] = {
    "Sum|sum|add|suminf": _over_a_range("sum"),
    "Product|product|mul|prod|prodinf": _over_a_range("product"),
    "D|diff|deriv": _by_the_variable("derivative"),
    "Integrate|Integral|integrate|int|intformal": _by_the_variable("integral"),
    "hypergeom|hypergeometric|Hypergeom|HypergeometricPFQ": _hypergeometric,
    **{f"Hypergeometric{p}F1": _hypergeometric_of(p, 1) for p in range(3)},
    "pFq": _hypergeometric_in_print,
    "Normal": _normal,
    _EXPANSIONS: _expansion,
    "rev": _by_the_variable("rev"),
    "subst": _substitution,
    "C": lambda x, _: f"binomial({x[0]}, {x[1]})" if len(x) == 2 else None,
    "Factorial|factorial": lambda x, _: f"({x[0]})!" if len(x) == 1 else None,
    "Sqrt|sqrtn": lambda x, _: f"({x[0]})^(1/({x[1]}))" if len(x) == 2 else None,
}


def in_our_spelling(text: str, declared: Collection[str]) -> Respelled:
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
    variables: set[str] = set()
    if "CoefficientList" in text:
        text = _listed_series(text, variables)
    text = _integrals(_signs_for_sums(text), variables)
    for names, rewrite in _CALLS.items():
        if free := "|".join(name for name in names.split("|") if name not in declared):
            text = _calls(text, free, rewrite, variables)
    variables.update(re.findall(r"(?<![A-Za-z])d/d([xz])", text))
    text = re.sub(r"\(d/d[xz]\)|(?<![A-Za-z])d/d[xz]", " ∂", text)
    return Respelled(_derivatives_at(text), variables)
