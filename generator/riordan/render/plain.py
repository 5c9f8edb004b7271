"""A sentence as plain text, for the terminal, the JSON and the search."""

from collections.abc import Callable

from riordan.article.document import (
    Citation,
    Entry,
    Evidence,
    Formula,
    Inline,
    Link,
    Sentence,
    Terms,
    Verbatim,
)
from riordan.catalog.model import member_key
from riordan.formula.printer import number_text
from riordan.render.escaping import prose_text
from riordan.render.formulas import formula_text


def evidence_text(evidence: Evidence) -> str:
    conditions = " and ".join(map(formula_text, evidence.conditions))
    return f"{evidence.words}, for {conditions}" if conditions else evidence.words


def plain(sentence: Sentence, write: Callable[[Formula], str] = formula_text, space: str = " ") -> str:
    """Within a formula or a mark, `space` stands for each space."""

    def written(part: Inline) -> str:
        match part:
            case Formula():
                return write(part).replace(" ", space) + (written(part.evidence) if part.evidence else "")
            case Evidence():
                return f" [{evidence_text(part)}]".replace(" ", space)
            case Terms(numbers):
                return ", ".join([*map(number_text, numbers), "..."])
            case Entry():
                return f"{part.id} ({part.how})"
            case Link(words, family, values):
                return f"{prose_text(words)} ({member_key(family, values or {})})"
            case Citation():
                return ""
            case Verbatim(text):
                return text
        return prose_text(part)

    return "".join(map(written, sentence))
