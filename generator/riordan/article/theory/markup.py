"""The theory is written as prose: $$...$$ is a display, [[key]] a result, and {{key, place}} a citation."""

import re
from collections.abc import Iterator

from riordan.article.document import Block, Citation, Fixed, Inline, Paragraph, Ref, Result

# In the order of the chapter.
_ROLES = {
    "companion": "Proposition",
    "two-identities": "Lemma",
    "power-of-z": "Lemma",
    "hensel": "Lemma",
    "chebyshev": "Lemma",
    "lagrange": "Lemma",
    "eta-and-h": "Theorem",
    "palindrome": "Theorem",
    "constructions": "Theorem",
    "somos": "Theorem",
}


def ref(key: str) -> Ref:
    return Ref(key, _ROLES[key], f"1.{list(_ROLES).index(key) + 1}")


def _words(text: str) -> Iterator[Inline]:
    for i, piece in enumerate(re.split(r"(\[\[[a-z-]+\]\]| \{\{[a-z-]+(?:, [^{}]*)?\}\})", text)):
        if i % 2 == 0:
            yield from filter(None, [piece])
        elif piece[0] == "[":
            yield ref(piece[2:-2])
        else:
            yield Citation(*f"atlas:{piece[3:-2]}".split(", ", 1))


def prose(text: str) -> tuple[Block, ...]:
    """An empty line ends a paragraph."""
    blocks: list[Block] = []
    for paragraph in re.split(r"\n\s*\n", text.strip()):
        for i, piece in enumerate(" ".join(paragraph.split()).split("$$")):
            if piece.strip():
                blocks.append(
                    Fixed(piece.strip()) if i % 2 else Paragraph(tuple(_words(piece.strip())), is_new=i == 0)
                )
    return tuple(blocks)


def result(key: str, title: str, statement: str, proof: str) -> Result:
    return Result(ref(key), title, prose(statement), prose(proof))
