"""What every medium says about a member or a family, as prose with $...$ mathematics."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from riordan.algebra.status import Evidence
from riordan.catalog.model import Catalog, Family, Link, Source, member_key
from riordan.compute.entries import Entry
from riordan.compute.notation import equation, left_side, sign
from riordan.compute.record import Formula, GrowthRecord, Numbers, RelationRecord
from riordan.formula.chebyshev import FAMILIES
from riordan.formula.latex import integer_latex, latex, name_latex
from riordan.formula.standard import STANDARD_SERIES
from riordan.formula.tree import ZERO, Equation, Node, Reference, Symbol
from riordan.oeis.links import Links
from riordan.oeis.numbers import entry_url, search_url

_LABELS = {"beta": r"$\beta$", "matrix": "triangle by rows", "inverse": "inverse by rows"}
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
assert _POLYNOMIALS.keys() == FAMILIES.keys()


def number_latex(number: str) -> str:
    sign_, (top, _, bottom) = "-" * number.startswith("-"), number.lstrip("-").partition("/")
    if bottom and len(number) < 40:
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
        rate = rf"\rho = {exact.latex}" + (rf" \approx {decimal(growth.rate)}" if "sqrt" in exact.text else "")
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


def glossary(catalog: Catalog, formulas: Iterable[Formula]) -> list[str]:
    """The definitions of the named series in the formulas, and of those in the definitions."""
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
    return [(key if names[key] else "", ", ".join(filter(None, names[key] + ats))) for key, ats in places.items()]


@dataclass(frozen=True)
class LinkView:
    id: str
    url: str
    verified: bool
    how: str
    name: str
    # Whether the entry lists just our terms, perhaps shifted.
    plain: bool


@dataclass(frozen=True)
class SequenceView:
    key: str
    label: str
    terms: Numbers
    links: tuple[LinkView, ...]
    not_found: bool
    search_url: str | None

    @property
    def best(self) -> LinkView | None:
        return self.links[0] if self.links and self.links[0].verified else None


class MemberView:
    def __init__(self, entry: Entry) -> None:
        self.family, self.member, self.record = entry.family, entry.member, entry.record
        self._links = entry.links
        self.key = self.member.key
        self.kind = "exponential" if self.record.exponential else "ordinary"
        self.values = values_prose({k: self.record.symbolic.get(v, v) for k, v in self.record.parameters.items()})
        self.title = self.member.name or ", ".join(filter(None, (self.family.name, self.values)))

    @property
    def slug(self) -> str:
        """Part of a permanent URL, so it does not depend on the order of the parameters."""
        parts = (f"{name}_{value}" for name, value in sorted(self.record.parameters.items()))
        return "-".join(part.replace("-", "m").replace("/", "over") for part in parts) or "array"

    def number(self, number: str) -> str:
        """As LaTeX."""
        return self.record.symbolic.get(number) or number_latex(number)

    def numbers(self, numbers: Numbers) -> list[str]:
        return [self.number(number).replace(r"\allowbreak ", "") for number in numbers]

    def pair(self) -> str:
        """(g, f) as LaTeX, with formulas that need no further definition where there are such."""
        series, parts = self.record.series, []
        for name in "gf":
            forms = [form for form in series[name].forms if form.evidence and form.evidence.status == "proved"]
            usable = [form for form in forms if len(form.text) < 40 and (parts == ["g"] or ("g", 0) not in form.names)]
            parts.append(usable[0].latex if usable else name)
        left, right = "[]" if self.record.exponential else "()"
        inside = ",\\ ".join(parts)
        return rf"\left{left}{inside}\right{right}" if _is_tall(inside) else f"{left}{inside}{right}"

    @property
    def subgroups(self) -> dict[str, Evidence]:
        """By their names as people say them."""
        found = {}
        for group in self.record.subgroups:
            k = f"({group.k})" if group.k and not group.k.isdigit() else group.k
            if (group.name, group.k) not in (("k-Bell", "0"), ("k-Bell", "1"), ("k-checkerboard", "2")):
                found[group.name if k is None else k + group.name[1:]] = group.evidence
        return found

    @cached_property
    def sequences(self) -> dict[str, SequenceView]:
        record, found = self.record, {}
        names = {item.key: item.name for item in self.member.statements.related}
        divided = {item.key: not item.exponential for item in self.member.statements.related}
        for key in dict.fromkeys([*record.series, *record.samples]):
            sample = record.samples.get(key, ())
            terms = record.series[key].terms if key in record.series else sample[: len(record.series["g"].terms) + 1]
            label = _LABELS.get(key, f"${key}$" if len(key) == 1 else key.replace("_", " "))
            label = names[key] or "related series" if key in names else label
            links = self._links.get(key, Links())
            word = "the series" if key in names else "the " + label if len(key) > 4 else key
            word = "the triangle by rows" if key in record.related and record.related[key].rows else word
            divides = divided.get(key, key in ("B", "A", "Z") or (key == "f" and not record.exponential)) and len(word) == 1
            views = tuple(
                LinkView(
                    link.id,
                    entry_url(link.id),
                    link.alignment is not None,
                    link.alignment.describe(word, sample, divides) if link.alignment else "unverified",
                    link.name,
                    link.alignment is not None and link.alignment.is_shift,
                )
                for link in links.links
            )
            searchable = len(set(sample)) > 3 and all(term.lstrip("-").isdigit() for term in sample)
            # Entries often differ in the first term, so the search leaves it out.
            url = search_url(sample[1:]) if searchable and not links.matches else None
            found[key] = SequenceView(key, label, terms, views, links.searched and not links.matches, url)
        return found

    @property
    def formulas(self) -> list[Formula]:
        """All that are shown, for the glossary."""
        record = self.record
        forms = [form for series in record.series.values() for form in series.forms]
        steps = [formula for step in record.derivation for formula in step.formulas]
        related = [formula for item in record.related.values() for formula in item.formulas]
        return [*record.definition, *forms, *steps, *record.statements, *related, *(r.by for r in record.relations if r.by)]

    @staticmethod
    def relation_prose(relation: RelationRecord) -> str:
        return operation_prose(relation.operation, relation.by and relation.by.latex, relation.power)

    @staticmethod
    def relation_key(relation: RelationRecord) -> str:
        return member_key(relation.family, relation.parameters)


def _is_tall(latex: str) -> bool:
    return any(command in latex for command in (r"\frac", r"\big", r"\sqrt", "("))


class FamilyView:
    def __init__(self, family: Family, members: list[MemberView]) -> None:
        self.family, self.members = family, members
        self.id, self.title = family.id, family.name

    @property
    def definition(self) -> list[Formula]:
        formulas = self.family.definition.formulas
        found = [equation(left_side(key), x.tree) for key, x in formulas.items() if key != "equation"]
        if solved := formulas.get("equation"):
            found.append(Formula.of(solved.tree if isinstance(solved.tree, Equation) else Equation(solved.tree, ZERO)))
        return found

    @property
    def lead(self) -> str:
        """The sentence that introduces the definition."""
        keys = set(self.family.definition.formulas)
        if "gamma" in keys or "exp_gamma" in keys:
            relation = r"$g = 1+z\gamma(g)$" if "gamma" in keys else r"$g = e^{z\gamma(g)}$"
            return f"The first column has the generating function {relation}, where"
        if "equation" in keys:
            return "The generating function of the first column is the solution with constant term $1$ of"
        return "The array is given, with $g = f/z$, by" if keys == {"B"} else "The array is given by"

    @property
    def claims(self) -> list[Formula]:
        said = self.family.statements
        found = [equation(left_side(key), claim.tree) for key, claim in said.claims.items()]
        return found + [Formula.of(identity.tree) for identity in said.identities]

    @property
    def formulas(self) -> list[Formula]:
        """All that the family and its members show, for the glossary."""
        used = [Formula.of(link.by.tree) for link in self.family.links if link.by]
        return [*self.definition, *self.claims, *used, *(x for member in self.members for x in member.formulas)]

    @property
    def example(self) -> MemberView:
        """The member whose derivation stands for the family's: a named one, else the fullest."""
        return max(self.members, key=lambda view: (bool(view.member.name), len(view.record.derivation)))

    @staticmethod
    def link_prose(link: Link) -> tuple[str, str]:
        """The words before and after the name of the other family."""
        when = values_prose({name: str(value) for name, value in link.when.items()})
        at = values_prose({name: latex(value.tree) for name, value in link.parameters.items()})
        at = at.replace(" = ", r" \mapsto ") if link.parameters else ""
        by, power = (written and latex(written.tree) for written in (link.by, link.power))
        before = f"For {when} it is" if when else "It is"
        return f"{before} {RELATIONS[link.operation]}", f" ({at})" * bool(at) + operation_prose(link.operation, by, power) + "."


def families_of(entries: Iterable[Entry]) -> dict[str, FamilyView]:
    found: dict[str, FamilyView] = {}
    for entry in entries:
        found.setdefault(entry.family.id, FamilyView(entry.family, [])).members.append(MemberView(entry))
    return found


def occurrences(members: Iterable[MemberView]) -> dict[str, list[tuple[MemberView, SequenceView, LinkView]]]:
    """For each A-number in order, the places where it occurs."""
    found: dict[str, list[tuple[MemberView, SequenceView, LinkView]]] = {}
    for member in members:
        for sequence in member.sequences.values():
            for link in sequence.links:
                found.setdefault(link.id, []).append((member, sequence, link))
    return dict(sorted(found.items()))
