"""Checking a member from the definitions: the two identities, the B-rule, claims and relations."""

from collections.abc import Iterator

from flint import fmpq

from riordan.algebra.evidence import Difference, compare, difference
from riordan.algebra.palindromic import shifted_gamma
from riordan.algebra.status import PROVED, Evidence
from riordan.arrays.array import Array
from riordan.arrays.constructions import near_one
from riordan.arrays.triangle import Scaling, b_rule, beta_sequence, pseudo_involution_defects
from riordan.catalog.model import MEMBER_SERIES, Link, Written
from riordan.compute.resolve import linked
from riordan.compute.subject import Subject
from riordan.errors import FalseStatement, InputError
from riordan.formula.construct import compose, div, neg
from riordan.formula.evaluate import lazy
from riordan.formula.printer import text
from riordan.formula.tree import Equation, Node, Z, is_finite
from riordan.series.scalars import Scalar

ENTRY_ROWS = 10


def _where(found: Difference, left: str, right: str) -> str:
    return f"the coefficient of z^{found.index} is {found.left} {left}, and {found.right} {right}"


def pseudo_involution(array: Array, order: int, reach: int = 0) -> Evidence | str:
    """The evidence that the array is a pseudo-involution, or where that first fails.

    Without a proof it is checked to `reach` terms, on which the results to be shown rest.
    """
    g, f = array.g, array.f
    known = lazy(g).series(order), lazy(f).series(order)
    for identity, left, right in pseudo_involution_defects(*known):
        if found := difference(left, right):
            return f"{identity} fails: {_where(found, 'on the left', 'on the right')}"
    evidence = Evidence("checked", min(x.prec for x in known)) if is_finite(g) or is_finite(f) else PROVED
    if not array.proved:
        for identity, a, b in (
            ("g(-f) = 1/g", compose(g, neg(f)), div(1, g)),
            ("f(-f) = -z", compose(f, neg(f)), neg(Z)),
        ):
            result = compare(a, b, order)
            if isinstance(result, Difference):
                return f"{identity} fails: {_where(result, 'on the left', 'on the right')}"
            evidence &= result
    return (
        evidence if evidence == PROVED or array.proved or reach <= order else pseudo_involution(array, reach)
    )


def check_b_rule(array: Array, size: int) -> None:
    """Every entry right of column 0 must follow by Equation (10), or (14) in the reduced array."""
    scaling: Scaling = "reduced" if array.exponential else "ordinary"
    b = lazy(array.b_function).series(size // 2 + 1).coefficients()
    rows, weights = (
        array.matrix(min(size, 2 * len(b) + 2), scaling),
        beta_sequence(b) if array.exponential else b,
    )
    for n, row in enumerate(rows):
        for k in range(1, n + 1):
            total = sum(weight * rows[i][j] for weight, i, j in b_rule(weights, n, k, scaling))
            if total != row[k]:
                raise FalseStatement(
                    f"the B-rule gives {total} in row {n}, column {k}, where the matrix has {row[k]}"
                )


def _equal(a: Node, b: Node, order: int, statement: str, sides: tuple[str, str]) -> Evidence:
    found = compare(a, b, order)
    if isinstance(found, Difference):
        raise FalseStatement(f"{statement} is false: {_where(found, *sides)}")
    return found


def _pointwise(subject: Subject, key: str, claim: Node) -> Iterator[tuple[str, Scalar, Scalar]]:
    """Each place of a claim about numbers, with the true value and the claimed one."""

    def claimed(**indices: int) -> Scalar:
        values = {**subject.values, **{name: fmpq(i) for name, i in indices.items()}}
        return subject.catalog.scope.constant(claim, values)

    terms, rows = (
        ENTRY_ROWS if subject.symbolic else max(ENTRY_ROWS, n)
        for n in (subject.shown.terms, subject.shown.rows)
    )
    if key == "darga":
        if subject.darga is None:
            raise FalseStatement("the claim about the darga is false: γ is no generalized palindrome")
        yield "the darga", subject.darga, claimed()
    elif key == "beta":
        for j, term in enumerate(beta_sequence(lazy(subject.array.b_function).series(terms).coefficients())):
            yield f"term {j}", term, claimed(j=j)
    else:
        for n, row in enumerate(subject.array.matrix(rows, "reduced" if key == "reduced" else None)):
            for k, entry in enumerate(row):
                try:
                    yield f"row {n}, column {k}", entry, claimed(n=n, k=k)
                except InputError:
                    # Entry formulas often read 0/0 in the corner.
                    if n:
                        raise


def check_claim(subject: Subject, key: str, claim: Written) -> tuple[Node, Evidence]:
    """The claim as it is to be shown, and the evidence for it."""
    statement = f"the claim {key} = {text(claim.tree)}"
    with subject.at(claim.place):
        if key in MEMBER_SERIES or key == "gamma":
            tree = claimed = subject.bind(claim.tree)
            if key == "gamma":
                gamma = subject.gamma
                true = near_one(gamma.tree) if gamma else shifted_gamma(subject.array.g)
                claimed, statement = near_one(tree), f"{statement}, at 1+z,"
            else:
                true = subject.series(key)
            return tree, _equal(true, claimed, subject.reach, statement, (f"in {key}", "in the claim"))
        count = 0
        for count, (place, value, said) in enumerate(_pointwise(subject, key, claim.tree), 1):  # noqa: B007
            if value != said:
                raise FalseStatement(f"{statement} is false: {place} is {value}, and {said} in the claim")
    return claim.tree, subject.bell.evidence if key == "darga" and subject.bell else Evidence(
        "checked", count
    )


def check_identity(subject: Subject, identity: Written) -> tuple[Node, Evidence]:
    with subject.at(identity.place):
        left, right = map(subject.bind, identity.tree.children)
        statement = f"the identity {text(identity.tree)}"
        return Equation(left, right), _equal(
            left, right, subject.reach, statement, ("on the left", "on the right")
        )


def check_relation(subject: Subject, link: Link) -> Evidence:
    with subject.at(link.place):
        ours, theirs = subject.array, linked(subject.catalog, link, subject.values)
        if link.operation == "dual" and link.by:
            h = subject.bind(link.by.tree)
            pairs = {"f∘h": (compose(ours.f, h), compose(h, theirs.f))}
        else:
            pairs = {"g": (ours.g, theirs.g)} if link.operation != "same-companion" else {}
            pairs["f"] = ours.f, theirs.f
        evidence, statement = PROVED, f"the relation '{link.operation}' to {link.family}"
        for name, (a, b) in pairs.items():
            evidence &= _equal(
                a, b, subject.reach, statement, (f"in this {name}", "in what the relation gives")
            )
    return evidence
