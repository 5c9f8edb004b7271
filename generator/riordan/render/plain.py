"""A sentence as plain text, for the terminal, the JSON and the search."""

from collections.abc import Callable

from riordan.article.document import (
    Citation,
    Entry,
    Evidence,
    Formula,
    Inline,
    Link,
    Ref,
    Sentence,
    Terms,
    Verbatim,
)
from riordan.catalog.model import member_key
from riordan.formula.write.printer import number_text
from riordan.render.escaping import prose_text
from riordan.render.formulas import formula_text


def evidence_text(evidence: Evidence, write: Callable[[Formula], str] = formula_text) -> str:
    """Empty for what is proved outright."""
    conditions = " and ".join(map(write, evidence.conditions))
    words = "" if evidence.status == "proved" else evidence.words
    return ", ".join(filter(None, (words, conditions and f"for {conditions}")))


def plain(sentence: Sentence, write: Callable[[Formula], str] = formula_text, space: str = " ") -> str:
    """Within a formula or a mark, `space` stands for each space."""

    def written(part: Inline) -> str:
        match part:
            case Formula():
                return write(part).replace(" ", space) + (written(part.evidence) if part.evidence else "")
            case Evidence():
                said = evidence_text(part, write)
                return f" [{said}]".replace(" ", space) if said else ""
            case Terms(numbers):
                return ", ".join([*map(number_text, numbers), "..."])
            case Entry():
                return f"{part.id} ({part.briefly})" if part.briefly else part.id
            case Link(words, family, values):
                return f"{prose_text(words)} ({member_key(family, values or {})})"
            case Citation():
                return ""
            case Ref():
                return f"{part.role}{space}{part.number}"
            case Verbatim(text):
                return text
        return prose_text(part, space)

    return "".join(map(written, sentence))
