"""The index by which a reader finds the site's pages."""

import json
from collections.abc import Iterable, Iterator, Mapping

from riordan.article.document import Entry, Sequence
from riordan.article.pages.family import FamilyArticle
from riordan.article.pages.member import MemberArticle
from riordan.formula.bind.scope import STANDARD
from riordan.formula.core.standard import STANDARD_SERIES
from riordan.formula.expand.evaluate import lazy
from riordan.formula.write.printer import number_text
from riordan.render.addresses import url
from riordan.render.escaping import prose_text
from riordan.render.formulas import formula_text

Item = dict[str, object]
_TERMS_OF_A_NAME, _INDICES = 24, range(2, 7)


def _item(title: str, address: str, note: str, *words: str) -> Item:
    text = " ".join(map(prose_text, (note, *words)))
    return {"title": prose_text(title), "url": address, "note": prose_text(note)[:120], "text": text}


def _sequence(member: MemberArticle, sequence: Sequence) -> tuple[str, str, dict[str, tuple[int, str]]]:
    """Its label, its terms, and for each A-number a rank and how that entry differs."""
    named = {citation.number for citation in member.member.statements.citations}

    def rank(entry: Entry) -> int:
        """An A-number leads first to where the catalog names it, then to where it is just our terms."""
        if entry.id in named:
            return 0
        return 2 if entry.changes else 1

    more = member.record.samples.get(sequence.key, ())[len(sequence.terms) :]
    terms = ",".join([*map(number_text, sequence.terms), *more])
    return prose_text(sequence.label), terms, {x.id: (rank(x), x.changes) for x in sequence.entries}


def _formulas(member: MemberArticle) -> Iterator[tuple[str, str]]:
    """Each formula as an equation, with its mark if it is not proved."""
    for key in member.record.series:
        for formula in member.sequences[key].formulas:
            unproved = formula.evidence is not None and formula.evidence.status != "proved"
            yield formula_text(formula), formula.evidence.words if formula.evidence and unproved else ""


def _items(article: FamilyArticle) -> Iterator[Item]:
    family = article.family
    about = (family.id, *(tag.replace("$", "") for tag in family.tags), *(x.at for x in family.sources))
    if family.parameters:
        yield _item(family.name, url(article.link), family.description, *about)
    for member in article.members:
        note = member.member.description or (family.name if family.parameters else family.description)
        words = [member.key, *(member.sequences[key].label for key in member.record.related)]
        if not family.parameters:
            words += about
        sequences = [
            _sequence(member, sequence)
            for key, sequence in member.sequences.items()
            if sequence.entries or not key.startswith(("hankel", "square"))
        ]
        item = _item(member.title, url(member.link), note, *words)
        item |= {"sequences": sequences, "formulas": list(_formulas(member))}
        yield item | {"exponential": member.record.exponential}


def search_items(family: FamilyArticle) -> list[str]:
    return [json.dumps(item, separators=(",", ":")) for item in _items(family)]


def _standard_series() -> dict[str, list[str]]:
    """The terms of the names that a formula in the search box may use, as in C and T_3."""
    named = {name: STANDARD.named(name) for name, indices in STANDARD_SERIES if not indices}
    named |= {f"T_{k}": STANDARD.named("T", [k]) for k in _INDICES}
    return {
        name: list(map(str, lazy(x).series(_TERMS_OF_A_NAME).coefficients())) for name, x in named.items()
    }


def search_index(items: Iterable[str], written: Mapping[str, str], has_calculator: bool) -> str:
    """A script that holds the index. `written` has the text of the written pages, by file name."""
    items = list(items)
    for name, source in written.items():
        title, _, text = source.partition("\n# ")[2].partition("\n")
        items.append(json.dumps(_item(title, name.removesuffix(".md") + ".html", "", " ".join(text.split()))))
    series = json.dumps(_standard_series(), separators=(",", ":"))
    values = {"INDEX": f"[{','.join(items)}]", "SERIES": series, "CALCULATOR": json.dumps(has_calculator)}
    return "".join(f"window.RIORDAN_{name} = {value};\n" for name, value in values.items())
