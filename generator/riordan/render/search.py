"""The addresses of the site's pages, and the index by which a reader finds them."""

import json
from collections.abc import Iterator, Mapping

from riordan.render.escaping import prose_text
from riordan.render.family_view import FamilyView
from riordan.render.member_view import MemberView


def member_url(member: MemberView) -> str:
    return f"families/{member.family.id}/{member.slug}.html"


def family_url(id: str) -> str:
    return f"families/{id}/index.html"


def _item(title: str, url: str, note: str, *words: str) -> dict[str, object]:
    text = " ".join(map(prose_text, (note, *words)))
    return {"title": prose_text(title), "url": url, "note": prose_text(note)[:120], "text": text}


def _items(view: FamilyView) -> Iterator[dict[str, object]]:
    family = view.family
    about = (
        family.id,
        *(tag.replace("$", "") for tag in family.tags),
        *(source.at for source in family.sources),
    )
    if family.parameters:
        yield _item(family.name, family_url(family.id), family.description, *about)
    for member in view.members:
        note = member.member.description or (family.name if member.values else family.description)
        related = (member.sequences[key].label for key in member.record.related)
        item = _item(
            member.title, member_url(member), note, member.key, *related, *(() if member.values else about)
        )
        # An A-number leads first to where the catalog names it, then to where the entry has just our terms.
        named = {citation.number for citation in member.member.statements.citations}
        item["sequences"] = [
            (
                prose_text(sequence.label),
                ",".join(sequence.terms + member.record.samples.get(key, ())[len(sequence.terms) :]),
                {link.id: 0 if link.id in named else 1 if link.plain else 2 for link in sequence.links},
            )
            for key, sequence in member.sequences.items()
        ]
        item["formulas"] = [
            (name, form.text) for name, series in member.record.series.items() for form in series.forms
        ]
        yield item


def search_index(families: Mapping[str, FamilyView], written: Mapping[str, str]) -> str:
    """A script that holds the index. `written` has the text of the written pages, by file name."""
    items = [item for family in families.values() for item in _items(family)]
    for name, source in written.items():
        title, _, text = source.partition("\n# ")[2].partition("\n")
        items.append(_item(title, name.removesuffix(".md") + ".html", "", " ".join(text.split())))
    return f"window.RIORDAN_INDEX = {json.dumps(items, separators=(',', ':'))};\n"
