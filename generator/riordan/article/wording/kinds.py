"""Kinds of objects in words. `size` is the LaTeX of their size, such as 2n."""

from collections.abc import Sequence

from riordan.objects.kind import Kind
from riordan.objects.matchings import Matchings
from riordan.objects.partitions import Partitions
from riordan.objects.paths import Compositions, Paths, Step
from riordan.objects.permutations import Permutations
from riordan.objects.trees import Forests, IncreasingTrees, Trees


def listed(items: Sequence[str], word: str = "and") -> str:
    return f"{', '.join(items[:-1])} {word} {items[-1]}" if len(items) > 1 else "".join(items)


def _in_colours(count: int) -> str:
    return f" in ${count}$ colours" if count > 1 else ""


def _part(part: Step) -> str:
    return f"${part.across}$" + (f" (in ${part.colours}$ colours)" if part.colours > 1 else "")


def _step(step: Step) -> str:
    words = f"$({step.across},{step.up})${_in_colours(step.colours)}"
    if step.on_axis is None:
        return words
    if step.colours == 0:
        return f"{words} (on the axis only{_in_colours(step.on_axis)})"
    return f"{words} (not on the axis)" if step.on_axis == 0 else f"{words} (${step.on_axis}$ on the axis)"


def _paths(kind: Paths, size: str, by_b_rule: bool) -> str:
    if by_b_rule and len(kind.steps) > 4:
        steps = "$(1,1)$ and, in $b_j$ colours, $(j+1,-j)$"
    else:
        steps = listed([_step(step) for step in kind.steps])
    rules = []
    if kind.floor == 0:
        rules.append("never go below the axis")
    elif kind.floor is not None:
        rules.append(f"stay at height ${kind.floor}$ or more after the start")
    if kind.first:
        rules.append("are empty or start with " + listed([f"$({x},{y})$" for x, y in kind.first], "or"))
    words = f"paths from $(0,0)$ to $({size},{kind.end})$ with the steps {steps}"
    return f"{words}, which {listed(rules)}" if rules else words


def _slots(colours: Sequence[int]) -> str:
    sorts = [(count, many) for count, many in enumerate(colours) if many]
    if len({many for _, many in sorts}) == 1:
        counts, many = [f"${count}$" for count, _ in sorts], sorts[0][1]
        slots = f"{listed(counts, 'or')} slot{'' if counts == ['$1$'] else 's'}"
        return f"{slots} and one of ${many}$ colours" if many > 1 else slots
    return listed(
        [f"${count}$ slot{'' if count == 1 else 's'}{_in_colours(many)}" for count, many in sorts], "or"
    )


def _forests(kind: Forests, labels: str) -> str:
    words = f"forests of rooted {'plane ' if kind.plane else ''}trees on {labels}"
    if kind.colours == (0, 1):
        return words
    if len(kind.colours) == 2 and kind.colours[1] == 1:
        return f"{words} whose leaves have ${sum(kind.colours)}$ colours"
    return f"{words} in which a vertex has {_slots(kind.colours)}, and a slot holds any forest"


def _matchings(kind: Matchings, size: str) -> str:
    rules = [
        f"partners are congruent modulo ${kind.modulus}$" if kind.modulus > 1 else "",
        f"partners are at least ${kind.distance}$ apart" if kind.distance > 1 else "",
        f"arcs have ${kind.colours}$ colours" if kind.colours > 1 else "",
        "the first point is single" if kind.first_single else "",
    ]
    words = f"partial noncrossing matchings of ${size}$ points"
    return f"{words} in which {listed(list(filter(None, rules)))}" if any(rules) else words


def _permutations(kind: Permutations, labels: str) -> str:
    sort = {"all": "permutations", "alternating": "alternating permutations"}.get(kind.sort, kind.sort)
    rules = ["do not start with a descent"] if kind.starts_rising else []
    if kind.avoid:
        rules.append("avoid " + listed(["".join(map(str, pattern)) for pattern in kind.avoid]))
    return f"{sort} of {labels}" + (f" that {listed(rules)}" if rules else "")


def in_words(kind: Kind, size: str, by_b_rule: bool = False) -> str:
    labels = rf"$1, \dots, {size}$"
    match kind:
        case Compositions():
            return f"compositions of ${size}$ into the parts {listed([_part(x) for x in kind.steps])}"
        case Paths():
            return _paths(kind, size, by_b_rule)
        case Trees():
            root = f", and the root has ${kind.root_colours}$ colours" if kind.root_colours > 1 else ""
            return f"ordered trees with ${size}$ vertices in which a vertex has {_slots(kind.colours)}{root}"
        case IncreasingTrees():
            slots = _slots((*[0] * kind.slots, kind.colours))
            return f"increasing trees on {labels} in which a vertex has {slots}"
        case Forests():
            return _forests(kind, labels)
        case Matchings():
            return _matchings(kind, size)
        case Partitions():
            blocks = {"sets": "blocks", "lists": "lists", "marked": "blocks with one marked element"}
            arranged = {"set": "", "list": "a list of ", "cycle": "a cycle of "}[kind.arranged]
            return f"partitions of {labels} into {arranged}{blocks[kind.blocks]}"
    assert isinstance(kind, Permutations)
    return _permutations(kind, labels)
