"""An author's own letters: `z=x`, `B=\\mathcal{B}`, or `C=c(x)` for a series written with its argument."""

import re
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field

from riordan.errors import InputError, nearest
from riordan.files import tidy
from riordan.formula.core.standard import STANDARD_SERIES
from riordan.formula.write.latex import GREEK, name_latex

# Those that every text about an array uses.
MEANINGS = {"z": "the variable", "g": "the series g", "f": "the companion f", "B": "the B-function"}
_OTHERS = ("A", "Z", "gamma", "delta", "epsilon", "eta", "beta", "D", "E", "H", "P", "p", "U")
_CONSTANTS = {"e": "Euler's number", "O": "the order of a remainder", r"\pi": "the number π"}
_GREEK = (
    *GREEK,
    *"iota upsilon varepsilon vartheta varphi varrho ell".split(),
    *"Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega".split(),
)
_LETTER = rf"(?:[A-Za-z]|\\(?:{'|'.join(_GREEK)}))"
_MARK = r"\\(?:math(?:cal|bb|bf|frak|rm|sf|it)|boldsymbol|hat|tilde|bar|widehat|check|dot)"
_SYMBOL = rf"(?:{_LETTER}|{_MARK}\{{(?:{_LETTER}|[A-Za-z]+)\}})(?:_(?:[A-Za-z0-9]|\{{[A-Za-z0-9,]+\}}))?"


@dataclass(frozen=True)
class Letters:
    """`symbols` has the author's LaTeX for each of our names. Those `applied` show their argument."""

    symbols: Mapping[str, str] = field(default_factory=dict)
    applied: tuple[str, ...] = ()

    def __or__(self, other: "Letters") -> "Letters":
        kept = (name for name in self.applied if name not in other.symbols)
        return Letters({**self.symbols, **other.symbols}, (*kept, *other.applied))


def pairs_in(settings: Iterable[str]) -> list[tuple[str, str]]:
    """From texts such as `z=x` or `g=d, f=h`."""
    found = []
    for setting in settings:
        for text in filter(str.strip, re.split(r"[,;](?![^{]*\})|\s+(?=[^\s=]+\s*=)", tidy(setting))):
            name, equals, symbol = text.partition("=")
            if not equals:
                raise InputError(
                    f"'{text.strip()[:40]}' renames nothing; write our name and yours, as in z=x"
                )
            found.append((name.strip(), symbol))
    return found


def _as_latex(symbol: str) -> str:
    """Greek may be typed as it looks, or without its backslash."""
    from unicodedata import name

    def spelled(found: re.Match[str]) -> str:
        word = name(found[0]).split()[-1].lower().replace("lamda", "lambda")
        return "\\" + (word.capitalize() if found[0].isupper() else word)

    symbol = re.sub(rf"({_MARK})\s+([A-Za-z])", r"\1{\2}", symbol.strip().strip("$"))
    symbol = re.sub("[Α-Ρα-ωΣ-Ω]", spelled, symbol.replace(" ", ""))
    return "\\" + symbol if symbol in _GREEK else symbol


def read_letters(pairs: Iterable[tuple[str, str]], own_names: Collection[str]) -> Letters:
    """`own_names` are the parameters, and the catalog's series."""
    known = [*MEANINGS, *_OTHERS, *(name for name, _ in STANDARD_SERIES), *own_names]
    symbols: dict[str, str] = {}
    applied = []

    def assign(name: str, symbol: str) -> None:
        if symbols.setdefault(name, symbol) != symbol:
            raise InputError(f"{name} would be written both {symbols[name]} and {symbol}")

    for name, text in pairs:
        name = {"γ": "gamma"}.get(name, name).removeprefix("\\").removesuffix("(z)")
        if name not in known or name == "e":
            raise InputError(
                f"'{name[:40]}' is not z, g, f, B, a series or a parameter that can be renamed"
                + nearest(name, known, 0.7)
            )
        found = re.fullmatch(rf"({_SYMBOL})(?:\(({_LETTER})\))?", _as_latex(text))
        if not found or (found[2] and name == "z"):
            raise InputError(
                rf"'{text.strip()[:40]}' is no symbol such as x, \phi, \mathcal{{B}}, g_0 or c(x)"
            )
        assign(name, found[1])
        if found[2]:
            assign("z", found[2])
            applied.append(name)
    return Letters(symbols, tuple(applied))


def clash(symbol: str, one: str, other: str, cure: str = "") -> InputError:
    advice = f"; rename that too, as in {cure}=\\omega" if cure else ""
    return InputError(f"in this notation {symbol} would mean both {one} and {other}{advice}")


def meaning_of(name: str) -> str:
    return MEANINGS.get(name, name)


def check_distinct(letters: Letters) -> Letters:
    """What is known before any array is seen: no two names, and no constant, share a symbol."""
    taken = {name_latex(name): name for name in MEANINGS if name not in letters.symbols}
    for name, symbol in letters.symbols.items():
        if symbol in _CONSTANTS:
            raise clash(symbol, meaning_of(name), _CONSTANTS[symbol])
        if (other := taken.setdefault(symbol, name)) != name:
            raise clash(symbol, meaning_of(name), meaning_of(other))
    return letters
