"""Choosing closed forms. Each candidate is tested against the series before it is offered."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from typing import final

from riordan.algebra.evidence import check, compare
from riordan.algebra.minimal import derived
from riordan.algebra.radicals import in_radicals, solved
from riordan.algebra.recognize import rational_in, standard_forms
from riordan.algebra.ring import NotDerived
from riordan.algebra.status import PROVED, Evidence
from riordan.errors import InputError
from riordan.formula.polynomials import degree_in
from riordan.formula.portable import portable
from riordan.formula.printer import text
from riordan.formula.tree import Apply, Inverse, Named, Node, Pow, is_finite, walk


@final
@dataclass(frozen=True)
class Form:
    tree: Node
    evidence: Evidence


def tested(y: Node, tree: Node | None, evidence: Evidence | None, n: int) -> Form | None:
    """The form, if it agrees with y. With `evidence` it came from a theorem; without, a proof is tried."""
    with suppress(InputError, NotDerived):
        found = tree and (check if evidence else compare)(y, tree, n)
        if tree and isinstance(found, Evidence):
            # A list of terms confirms no more than it holds, and B has half as many as f.
            return Form(tree, evidence & found if evidence and is_finite(y) else evidence or found)
    return None


@lru_cache(maxsize=4096)
def _own_radicals(y: Node, n: int) -> Form | None:
    with suppress(InputError, NotDerived):
        tree = solved(y) or in_radicals(y)
        return tested(y, tree and (portable(tree) or tree), PROVED, n)
    return None


def radical_form(y: Node, n: int, closed: Form | None = None) -> Form | None:
    """The series in roots and elementary functions: from its definition, or from its `closed` form."""
    forms = [own] if (own := _own_radicals(y, n)) else []
    if closed and not (own and solved(y)) and (unfolded := _own_radicals(closed.tree, n)):
        forms.append(Form(unfolded.tree, closed.evidence))
    return min(forms, key=lambda form: (form.evidence != PROVED, len(text(form.tree))), default=None)


def _names(tree: Node) -> set[str]:
    return {node.name for node in walk(tree, closed=(Named,)) if isinstance(node, Named)}


def _candidates(y: Node, n: int, bases: Iterable[Node]) -> Iterator[Node]:
    yield from standard_forms(y, n)
    yield from (form for x in bases if (form := rational_in(y, x, n)))


def closed_form(
    y: Node, n: int, hints: Iterable[Form] = (), bases: Iterable[Node] = (), avoid: Iterable[str] = ()
) -> Form | None:
    """The shortest formula found for y: perhaps rational in one of the `bases`, with no name to `avoid`."""
    p, radical = derived(y), radical_form(y, n)
    if radical and p is not None and degree_in(p, "y") == 1:
        return radical
    options: list[tuple[Node | None, Evidence | None]] = [(radical.tree, PROVED)] if radical else []
    with suppress(InputError):
        # The definition itself is a closed form only if it inverts nothing.
        own = portable(y)
        if own and not any(isinstance(node, Inverse) for node in walk(own, closed=(Named,))):
            options.append((own, PROVED))
        elif isinstance(y, Apply | Pow):
            parts = [closed_form(part, n, avoid=avoid) for part in y.children]
            if parts[0] and parts[1]:
                whole = portable(type(y)(parts[0].tree, parts[1].tree))
                options.append((whole, parts[0].evidence & parts[1].evidence))
    for hint in hints:
        with suppress(InputError):
            written = portable(hint.tree)
            # Another arrangement of the same square root would add nothing.
            if written and not (radical and p is not None and degree_in(p, "y") == 2 and not _names(written)):
                options.append((written, hint.evidence))
    with suppress(InputError):
        options += [(form, None) for form in _candidates(y, n, bases)]
    usable = [(tree, evidence) for tree, evidence in options if tree and _names(tree).isdisjoint(avoid)]
    checked = None
    for tree, evidence in sorted(usable, key=lambda option: len(text(option[0]))):
        form = tested(y, tree, evidence, n)
        if form and form.evidence == PROVED:
            return form
        checked = checked or form
    return checked


def proved_form(y: Node, named: bool = True) -> Node | None:
    """A proved formula for y; unless `named`, one that needs no named series."""
    form = closed_form(y, 20)
    form = form if named else radical_form(y, 20, form)
    return form.tree if form and form.evidence == PROVED else None
