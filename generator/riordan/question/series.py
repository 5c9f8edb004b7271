"""A question about one series, apart from any array or catalog."""

from collections.abc import Mapping

from riordan.errors import at
from riordan.formula.bind.scope import STANDARD
from riordan.formula.core.tree import Node
from riordan.notes import repeat
from riordan.question.asking import Question
from riordan.question.letters import notes_on_names


def series_of(question: Question, known: Mapping[str, Node]) -> Node:
    """The series that the question's one formula stands for. It may also name those that are `known`."""
    ((field, text),) = question.formulas.items()
    with at(field):
        tree = STANDARD.parse_series(text, question.values, known)
        repeat(notes_on_names([text], {field.key: tree}, STANDARD, question.values))
        return STANDARD.bind(tree, question.values, known)
