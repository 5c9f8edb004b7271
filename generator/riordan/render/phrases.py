"""The phrases that every medium shares, as prose with $...$ mathematics."""

from collections.abc import Iterable, Mapping, Sequence

from riordan.catalog.model import Catalog, Source
from riordan.compute.notation import sign
from riordan.compute.record import Formula, GrowthRecord
from riordan.formula.latex import integer_latex, latex, name_latex
from riordan.formula.standard import STANDARD_SERIES
from riordan.formula.tree import Equation, Node, Reference, Symbol

RELATIONS = {
    "special-case": "a special case of",
    "conjugate": "the pseudo-conjugate of",
    "aerate": "the aeration of",
    "power": "a power of",
    "inverse": "the inverse of",
    "same-companion": "sharing its companion with",
    "dual": "dual to",
}
_BY = {"conjugate": "h", "aerate": "q", "power": "p", "dual": "h"}
_POLYNOMIALS = {
    "U": "$U_n$ is Chebyshev's polynomial of the second kind, with $U_{-n} = -U_{n-2}$",
    "P": r"$P_\ell(z) = U_{2\ell}\bigl(\sqrt{1+z/4}\bigr)$",
    "p": r"$p_k(z) = U_k\bigl(\sqrt{1+z/4}\bigr)^2$",
}


def number_latex(number: str, stacked: bool = True) -> str:
    sign_, (top, _, bottom) = "-" * number.startswith("-"), number.lstrip("-").partition("/")
    if bottom and stacked and len(number) < 40:
        return rf"{sign_}\frac{{{top}}}{{{bottom}}}"
    return sign_ + "/".join(map(integer_latex, filter(None, (top, bottom))))


def first_terms(terms: Sequence[str], characters: int) -> Sequence[str]:
    """As many terms as fit, and at least three."""
    count = 3
    while count < len(terms) and sum(len(term) + 2 for term in terms[: count + 1]) <= characters:
        count += 1
    return terms[:count]


def values_prose(values: Mapping[str, str]) -> str:
    return ", ".join(f"${name_latex(name)} = {value}$" for name, value in values.items())


def growth_prose(growth: GrowthRecord) -> str:
    def decimal(text: str) -> str:
        mantissa, _, exponent = text.partition("e")
        return mantissa + (rf"\cdot 10^{{{int(exponent)}}}" if exponent else "")

    exact = growth.exact_rate
    rate = rf"\rho \approx {decimal(growth.rate)}"
    if exact:
        rate = rf"\rho = {exact.latex}" + (
            rf" \approx {decimal(growth.rate)}" if "sqrt" in exact.text else ""
        )
    if growth.constant is None:
        return rf"$\limsup |a(n){'/n!' * growth.factorial}|^{{1/n}} = \rho$, where ${rate}$"
    base = r"\rho^n" if growth.sign > 0 else r"(-\rho)^n"
    power = {"0": "", "1": r"\,n"}.get(growth.exponent or "0", rf"\,n^{{{growth.exponent}}}")
    scale = r"n!\," if growth.factorial else ""
    return rf"$a(n) \sim c\,{scale}{base}{power}$, where ${rate}$ and $c \approx {decimal(growth.constant)}$"


def operation_prose(operation: str, by: str | None, power: str | None) -> str:
    """How a link changes the other array: its series or number, and the power of g."""
    parts = [f"${_BY[operation]} = {by}$"] if by else []
    parts += [f"after raising $g$ to the power ${power}$"] if power else []
    return "".join(f", {'with ' * part.startswith('$')}{part}" for part in parts)


def glossary(catalog: Catalog, formulas: Iterable[Formula], derived: bool = False) -> list[str]:
    """The definitions of the named series in the formulas, and of those in the definitions.

    With `derived`, the formulas stand apart from the derivation that defines D and E.
    """
    keys, found = list(dict.fromkeys(key for formula in formulas for key in formula.names)), []
    for key in keys:
        if key in catalog.scope.own or key in STANDARD_SERIES:
            definition = catalog.scope.definition(key)
            name: Node = Reference(key[0], tuple(map(Symbol, definition.indices)))
            tree = definition.tree
            if isinstance(tree, Equation):
                tree = _renamed(tree, sign(key[0]), name)
            found.append(f"${latex(tree if isinstance(tree, Equation) else Equation(name, tree))}$")
            keys += [used for used in catalog.scope.used([tree]) if used not in keys]
        elif key in (("D", 0), ("E", 0)) and derived:
            found.append(f"${key[0]}$ is as in the derivation")
        elif key[0] in _POLYNOMIALS and key[1] == 1:
            found.append(_POLYNOMIALS[key[0]])
            keys += [("U", 1)] * (("U", 1) not in keys)
    return found


def _renamed(tree: Node, old: Node, new: Node) -> Node:
    return new if tree is old else tree.map(lambda child: _renamed(child, old, new))


def source_prose(catalog: Catalog, sources: Sequence[Source]) -> list[tuple[str, str]]:
    """For each work cited, its key in the references if it has one, and the places in it."""
    places: dict[str, list[str]] = {}
    for source in sources:
        places.setdefault(source.reference, []).append(source.at)
    names = {key: [catalog.references[key].short] if key in catalog.references else [] for key in places}
    return [
        (key if names[key] else "", ", ".join(filter(None, names[key] + ats))) for key, ats in places.items()
    ]
