"""What is said of an array at a glance: its kind, its subgroups and its darga."""

from collections.abc import Iterator

from riordan.article.document import Properties, Sentence, joined
from riordan.article.wording.notation import Notation, gamma_equation
from riordan.facts.record import Record
from riordan.formula.core.construct import number
from riordan.formula.write.latex import latex
from riordan.formula.write.printer import text
from riordan.proof.fact import Fact, Refuted
from riordan.proof.statements import InSubgroup

# Each is listed under a name of its own too: Appell, Bell, checkerboard.
_NAMED = (("k-Bell", 0), ("k-Bell", 1), ("k-checkerboard", 2))


def kind_of(record: Record) -> str:
    return "exponential" if record.exponential else "ordinary"


def properties(notation: Notation, record: Record) -> Properties:
    return Properties(tuple(_items(notation, record)))


def _items(notation: Notation, record: Record) -> Iterator[Sentence]:
    outcome = record.pseudo_involution
    if record.involution is not None:
        yield (
            f"An {kind_of(record)} involution: its square is the identity",
            notation.evidence(record.involution),
        )
        yield ("Its pseudo-involution: ", "$[g, -f]$" if record.exponential else "$(g, -f)$")
    elif isinstance(outcome, Refuted):
        yield (
            f"An {kind_of(record)} Riordan array, and no pseudo-involution: ",
            *_failure(notation, outcome),
        )
    else:
        yield (f"An {kind_of(record)} pseudo-involution", notation.evidence(outcome))
    if record.subgroups:
        yield (
            "Subgroups: " if len(named_subgroups(record)) > 1 else "Subgroup: ",
            *subgroups_in_words(notation, record),
        )
    if record.darga is not None:
        said = record.darga.statement
        darga = notation.formula(number(said.darga))
        yield ("Darga: ", darga, f", for {gamma_equation(said.exponential)}", notation.evidence(record.darga))


def _failure(notation: Notation, refuted: Refuted) -> Sentence:
    found = refuted.difference
    return (
        notation.formula(refuted.statement.right, refuted.statement.left),
        f" fails: the coefficient of $z^{{{found.index}}}$ is ",
        notation.formula(number(found.left)),
        " on the left, and ",
        notation.formula(number(found.right)),
        " on the right",
    )


def named_subgroups(record: Record) -> dict[str, Fact[InSubgroup]]:
    """By their names as people say them, such as 3-Bell."""
    found = {}
    for fact in record.subgroups:
        name, k = fact.statement.name, fact.statement.k
        if k is None:
            found[name] = fact
        elif (name, k) not in _NAMED:
            written = text(number(k))
            found[(written if written.isalnum() else f"({written})") + name.removeprefix("k")] = fact
    return found


def subgroups_in_words(notation: Notation, record: Record) -> Sentence:
    def name_of(written: str, fact: Fact[InSubgroup]) -> str:
        k = fact.statement.k
        if k is None or written[0].isdigit():
            return written
        index = latex(number(k))
        return (f"$({index})$" if written[0] == "(" else f"${index}$") + fact.statement.name.removeprefix("k")

    named = named_subgroups(record).items()
    return joined(((name_of(name, fact), notation.evidence(fact)) for name, fact in named), ", ")
