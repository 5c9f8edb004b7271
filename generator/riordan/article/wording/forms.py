"""Which of a series' equal formulas are shown, and which of them leads."""

from riordan.article.wording.glossary import names_in
from riordan.catalog.model import MEMBER_SERIES
from riordan.facts.record import SeriesRecord
from riordan.formula.core.tree import SERIES, Apply, Inverse, Named, Node, Number, Root, Z, has_symbols, walk
from riordan.formula.write.printer import text
from riordan.proof.fact import Fact, holds
from riordan.proof.statements import Equal, KBell
from riordan.series.scalars import is_integer

# In characters. A formula may be thrice READABLE if it is the only one; what is longer is in the JSON only.
READABLE, _SHORT = 130, 26
# Series that a formula for B may name, each with the theorem that defines it.
OF_THE_THEORY = {
    ("D", 0): ("$D$ is", "palindrome"),
    ("E", 0): ("$E$ is", "palindrome"),
    ("H", 0): (r"$\eta$ and $H$ are", "eta-and-h"),
}
# What a reader would rather read so many characters more than meet.
_RARE_NAME, _NOT_WORKED_OUT = 20, 80


def _burden_of_part(node: Node) -> int:
    if isinstance(node, Inverse) or (isinstance(node, Apply) and isinstance(node.inner, Number)):
        return _NOT_WORKED_OUT
    if not isinstance(node, Named) or not node.indices:
        return 0
    if not all(isinstance(x, Number) and is_integer(x.value) for x in node.indices):
        return 0
    if node.name == "T":
        # T_2 is C, and those before it are rational or follow from the later ones.
        return _NOT_WORKED_OUT if node.indices[0].fields[0] <= 2 else 0
    return _NOT_WORKED_OUT if node.polynomial else _RARE_NAME


def burden(tree: Node) -> int:
    """How far a formula is from simplified: the marks that putting in values leaves, and rare names."""
    return max(map(_burden_of_part, walk(tree, closed=(Named,))))


def _length(fact: Fact[Equal]) -> int:
    return len(text(fact.statement.right))


def is_constant(tree: Node) -> bool:
    return not any(node is Z or isinstance(node, SERIES) for node in walk(tree))


def _cost(fact: Fact[Equal]) -> tuple[int, int, int]:
    return -fact.mark.status, len(fact.assumptions), _length(fact) + burden(fact.statement.right)


def _is_closed(fact: Fact[Equal]) -> bool:
    """Whether it names none of the array's own series."""
    used = names_in(fact.statement.right)
    return not any(name in (*MEMBER_SERIES, "H", "eta") and not count for name, count in used)


def shown_forms(series: SeriesRecord, parameters: frozenset[str]) -> list[Fact[Equal]]:
    """The best closed form, and after it only what adds something."""
    # An equation is no formula for its solution.
    given = None if series.given and isinstance(series.given.statement.right, Root) else series.given
    found = [
        fact
        for fact in filter(None, (series.closed, series.radical, series.in_own_series))
        if _length(fact) <= 3 * READABLE
        and not any(name in parameters for name, _ in names_in(fact.statement.right))
    ]
    found = [given, *found] if given else found
    lead = min(filter(_is_closed, found), key=_cost, default=None)
    related = min((fact for fact in found if not _is_closed(fact)), key=_cost, default=None)
    # The catalog's formula is the one in the literature, and gives way only to a clearly better one.
    if given and lead and _is_closed(given) and _cost(given)[:2] == _cost(lead)[:2]:
        allowance = READABLE if has_symbols(given.statement.right) else _SHORT // 4
        if burden(given.statement.right) < _NOT_WORKED_OUT and _cost(given)[2] <= _cost(lead)[2] + allowance:
            lead = given
    shown = _closed_and_related(lead, related)
    named = shown and names_in(shown[0].statement.right)
    if given and (not given.is_proved or (lead in shown and _is_in_plain_names(given))):
        shown.append(given)
    if named and series.radical and _length(series.radical) <= _SHORT:
        shown.append(series.radical)
    first = {text(fact.statement.right): fact for fact in reversed(shown)}
    return [fact for fact in dict.fromkeys(shown) if fact in first.values()]


def _is_in_plain_names(fact: Fact[Equal]) -> bool:
    return _is_closed(fact) and bool(names_in(fact.statement.right)) and not burden(fact.statement.right)


def _closed_and_related(closed: Fact[Equal] | None, related: Fact[Equal] | None) -> list[Fact[Equal]]:
    """`related` is in the array's own series, as f = zg^3 is. Each is shown if it adds to the other."""
    if closed is None or related is None:
        return list(filter(None, (closed, related)))
    tree, excess = closed.statement.right, _length(closed) - _length(related)
    if OF_THE_THEORY.keys() & names_in(related.statement.right):
        return [related] if burden(tree) == _NOT_WORKED_OUT and excess > 0 else [closed]
    if related.assumptions > closed.assumptions or (names_in(tree) and excess == 0):
        return [closed]
    # The closed form of zg^k is that of g over again.
    if excess > 4 and holds(related, KBell) and (names_in(tree) or _length(closed) > _SHORT):
        return [related]
    if burden(tree) == _NOT_WORKED_OUT or _length(closed) > READABLE:
        return [related]
    return [closed, related]


def brief_form(series: SeriesRecord, parameters: frozenset[str]) -> Fact[Equal] | None:
    """The one formula for a table: the first that stands without the theory."""
    forms = shown_forms(series, parameters)
    return next((x for x in forms if not OF_THE_THEORY.keys() & names_in(x.statement.right)), None)
