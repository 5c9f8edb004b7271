"""Sentences about where a family comes from: its relations to others, and its sources."""

from collections.abc import Iterator, Sequence

from riordan.article.document import Citation, Inline, Paragraph, Sentence, say
from riordan.article.wording.notation import Notation, letter
from riordan.catalog.model import Catalog, Link, Source
from riordan.formula.core.tree import Node
from riordan.formula.write.latex import latex, name_latex
from riordan.formula.write.printer import text

RELATIONS = {
    "special-case": "a special case of",
    "conjugate": "the pseudo-conjugate of",
    "aerate": "the aeration of",
    "power": "made from",
    "inverse": "the inverse of",
    "same-companion": "an array with the same companion as",
    "dual": "dual to",
    "factor": "made from",
}
_BY = {"conjugate": "h", "aerate": "q", "dual": "h"}


def operation_in_words(notation: Notation, operation: str, by: Node | None, power: Node | None) -> Sentence:
    """How a link changes the other array: its series or number, and the power of g."""
    words: list[Inline] = []
    if by is not None and operation == "power":
        words += [" by raising $g$ to the power ", notation.formula(by)]
    elif by is not None and text(by) != _BY[operation]:
        words += [", with ", notation.formula(by, letter(_BY[operation]))]
    if power is not None:
        words += [", after raising $g$ to the power ", notation.formula(power)]
    return tuple(words)


def parameters_in_words(link: Link) -> Sentence:
    values = (rf"${name_latex(name)} \mapsto {latex(x.tree)}$" for name, x in link.parameters.items())
    return (f" ({', '.join(values)})",) if link.parameters else ()


def sources_in_words(catalog: Catalog, sources: Sequence[Source]) -> dict[str, str]:
    """Each work with the places in it, by its key in the references; the key is empty for free text."""
    places: dict[str, list[str]] = {}
    for source in sources:
        work = catalog.references.get(source.reference)
        places.setdefault(source.reference, [work.short] if work else []).append(source.at)
    return {key: ", ".join(filter(None, words)) for key, words in places.items()}


def source_paragraphs(catalog: Catalog, sources: Sequence[Source]) -> Iterator[Paragraph]:
    for key, words in sources_in_words(catalog, sources).items():
        yield say(f"See {words}", Citation(key) if key in catalog.references else None, ".")
