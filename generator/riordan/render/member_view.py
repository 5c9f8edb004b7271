"""A member as it is shown: its title, its pair, and its sequences with their links."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from riordan.algebra.status import Evidence
from riordan.catalog.model import member_key
from riordan.compute.entries import Entry
from riordan.compute.record import Formula, Numbers, RelationRecord
from riordan.oeis.links import Links
from riordan.oeis.numbers import entry_url, search_url
from riordan.render.phrases import number_latex, operation_prose, values_prose

_LABELS = {"beta": r"$\beta$", "matrix": "triangle by rows", "inverse": "inverse by rows"}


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
        self.values = values_prose(
            {k: self.record.symbolic.get(v, v) for k, v in self.record.parameters.items()}
        )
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

    def listed(self, numbers: Numbers) -> list[str]:
        """As LaTeX for running text: if one fraction is too long to be stacked, none is."""
        written = [self.number(number) for number in numbers]
        if self.record.symbolic or not any("/" in number for number in written):
            return written
        return [number_latex(number, stacked=False) for number in numbers]

    @property
    def pair_forms(self) -> list[Formula | None]:
        """Short proved formulas for g and f. That of f may use g only if g goes by its letter."""
        found: list[Formula | None] = []
        for name in "gf":
            usable = (
                form
                for form in self.record.series[name].forms
                if form.evidence and form.evidence.status == "proved" and len(form.text) < 40
                if found == [None] or ("g", 0) not in form.names
            )
            found.append(next(usable, None))
        return found

    def pair(self) -> str:
        """(g, f) as LaTeX."""
        parts = [form.latex if form else name for name, form in zip("gf", self.pair_forms)]
        left, right = "[]" if self.record.exponential else "()"
        inside = ",\\ ".join(parts)
        return rf"\left{left}{inside}\right{right}" if _is_tall(inside) else f"{left}{inside}{right}"

    @property
    def darga_status(self) -> str:
        """What to add to a darga that is not proved. It is as certain as f = z g^k."""
        found = (x.evidence for x in self.record.subgroups if x.name == "k-Bell")
        return "".join(f" ({evidence})" for evidence in found if evidence.status != "proved")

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
            terms = (
                record.series[key].terms
                if key in record.series
                else sample[: len(record.series["g"].terms) + 1]
            )
            label = _LABELS.get(key, f"${key}$" if len(key) == 1 else key.replace("_", " "))
            label = names[key] or "related series" if key in names else label
            links = self._links.get(key, Links())
            word = "the series" if key in names else "the " + label if len(key) > 4 else key
            word = "the triangle by rows" if key in record.related and record.related[key].rows else word
            divides = (
                divided.get(key, key in ("B", "A", "Z") or (key == "f" and not record.exponential))
                and len(word) == 1
            )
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
        return [
            *record.definition,
            *forms,
            *steps,
            *record.statements,
            *related,
            *(r.by for r in record.relations if r.by),
        ]

    @staticmethod
    def relation_prose(relation: RelationRecord) -> str:
        return operation_prose(
            relation.operation, relation.by and relation.by.latex, relation.power and relation.power.latex
        )

    @staticmethod
    def relation_key(relation: RelationRecord) -> str:
        return member_key(relation.family, relation.parameters)


def _is_tall(latex: str) -> bool:
    return any(command in latex for command in (r"\frac", r"\big", r"\sqrt", "("))


def occurrences(members: Iterable[MemberView]) -> dict[str, list[tuple[MemberView, SequenceView, LinkView]]]:
    """For each A-number in order, the places where it occurs."""
    found: dict[str, list[tuple[MemberView, SequenceView, LinkView]]] = {}
    for member in members:
        for sequence in member.sequences.values():
            for link in sequence.links:
                found.setdefault(link.id, []).append((member, sequence, link))
    return dict(sorted(found.items()))
