"""What is said of the OEIS: how an entry lines up with our terms, and where the links come from."""

from collections.abc import Sequence

from riordan.article.document import Entry, Paragraph, aside
from riordan.oeis.links import Links
from riordan.oeis.numbers import search_url
from riordan.oeis.provenance import Provenance

STAR_NOTE = "a star marks one that differs in its first term, signs, a constant factor or an aeration"


def entries(links: Links, word: str, sample: Sequence[str], divides: bool) -> tuple[Entry, ...]:
    """`word` names our sequence. With `divides`, to drop its leading 0 is to divide it by z."""
    found = []
    for link in links.links:
        if link.alignment is None:
            found.append(Entry(link.id, False, "unverified", "unverified", link.name, "unverified"))
        else:
            how, changes = link.alignment.describe(word, sample, divides), link.alignment.changes()
            briefly = how.rpartition(", ")[0] if link.alignment.cost else ""
            found.append(Entry(link.id, True, how, ", ".join(changes), link.name, briefly))
    return tuple(found)


def search_for(links: Links, sample: Sequence[str]) -> str | None:
    """The address of a search for terms that have no entry, if they are integers and varied enough."""
    if links.matches or len(set(sample)) <= 3 or not all(term.lstrip("-").isdigit() for term in sample):
        return None
    # Entries often differ in the first term, so the search leaves it out.
    return search_url(sample[1:])


def provenance_note(source: Provenance | None) -> Paragraph:
    """How far the links, and their counts of terms, can be trusted."""
    if source is None:
        copy, partial = "a local copy of the OEIS whose size and date were not recorded", True
    else:
        date = f", dated {source.date}" if source.date else ""
        kind = "partial" if source.partial else "local"
        copy, partial = f"a {kind} copy of the OEIS with {source.entries:,} entries{date}", source.partial
    missing = " A sequence without a link may well be in the OEIS." if partial else ""
    return aside(
        f"The links come from {copy}. They rest on the terms in that copy, and agreement is no proof "
        f"that an entry is the same sequence.{missing}"
    )
