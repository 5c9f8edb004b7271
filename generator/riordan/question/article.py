"""All that is known of a question's array, ready to be set in any format."""

from collections.abc import Callable, Sequence

from riordan.article.pages.member import MemberArticle
from riordan.catalog.model import Catalog, Member
from riordan.errors import InputError, LimitError, raise_all
from riordan.facts.gather.linked import compute_and_link
from riordan.facts.record import Sizes
from riordan.messages import Message
from riordan.notes import note
from riordan.question.asking import Question
from riordan.question.subject import Subject
from riordan.series.scalars import Quotient

USUAL_SIZES, _SYMBOLIC_SIZES = Sizes(12, 7), Sizes(5, 5)
_IN_A_TABLE = 12


def sizes_of(question: Question, subject: Subject) -> Sizes:
    has_symbols = any(isinstance(value, Quotient) for value in subject.member.values.values())
    usual = _SYMBOLIC_SIZES if has_symbols else USUAL_SIZES
    return Sizes(question.terms or usual.terms, question.rows or usual.rows)


def article_of(subject: Subject, sizes: Sizes) -> MemberArticle:
    catalog, member = subject
    found = compute_and_link(catalog, [member], sizes, general_sizes=sizes)
    raise_all(found.problems)
    for id, cause in found.obstacles.items():
        example = f". Its members have, as in: {catalog.families[id].members[-1].key}"
        message = Message(f"{id} has no results in general: ", cause, example)
        raise (LimitError if found.met_a_limit else InputError)(message)
    for warning in found.warnings:
        note(warning)
    return MemberArticle(catalog, found.members[0])


def articles_of(
    catalog: Catalog, members: Sequence[Member], sizes: Sizes, advance: Callable[[int], None] = lambda _: None
) -> list[MemberArticle]:
    """For a table, in its order. A member of the atlas is computed and linked as it is there."""
    articles: dict[str, MemberArticle] = {}
    for home in filter(None, (catalog, catalog.atlas)):
        if chosen := [x for x in members if catalog.home(x.family) is home]:
            found = compute_and_link(home, chosen, sizes, advance)
            raise_all(found.problems)
            for id, cause in found.obstacles.items():
                raise InputError(f"a table needs the family {id} in general: {cause}")
            articles |= {x.member.key: MemberArticle(home, x) for x in found.members}
    return [articles[member.key] for member in members]


def listed_articles(subject: Subject) -> list[MemberArticle]:
    """Those of the first members, if the subject is a whole family."""
    return (
        articles_of(subject.catalog, subject.family.members[:_IN_A_TABLE], Sizes())
        if subject.member.general
        else []
    )
