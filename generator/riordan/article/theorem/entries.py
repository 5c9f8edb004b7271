"""The theorem on the entries of an array, with its proof by Lagrange inversion."""

from collections.abc import Iterator

from riordan.article.document import Block, Display, Ref, Result, as_prose, say
from riordan.article.theorem.statement import THEOREM
from riordan.article.theory.markup import ref
from riordan.article.wording.notation import Notation, letter
from riordan.facts.record import Record
from riordan.formula.core.construct import add, call, div, mul, power, substitute
from riordan.formula.core.tree import ONE, Reference, Sum, Symbol, Z, walk
from riordan.formula.write.latex import latex
from riordan.proof.fact import Fact
from riordan.proof.statements import TermFormula
from riordan.proof.witness import Extraction


def entries_theorem(notation: Notation, record: Record) -> Result | None:
    fact = record.term_formulas.get("entry")
    if fact is None:
        return None
    n, k = fact.statement.indices
    entry = Reference("d", (Symbol(n), Symbol(k)))
    statement: list[Block] = [
        say(
            "The diagonal entries are $1$. ",
            rf"For $0 \le {k} < {n}$, the entry in row ${n}$ and column ${k}$ is",
        ),
        Display(notation.formula(fact.statement.formula, entry, fact), "."),
    ]
    if not fact.is_proved:
        return Result(Ref("entries", "Conjecture", "2", is_own=True), "", tuple(statement))
    proof = tuple(as_prose(_proof(notation, record, fact)))
    return Result(Ref("entries", "Theorem", "2", is_own=True), "", tuple(statement), proof)


def _proof(notation: Notation, record: Record, fact: Fact[TermFormula]) -> Iterator[Block]:
    step, (n, k) = fact.witness, fact.statement.indices
    assert isinstance(step, Extraction)
    base = letter("g" if step.p is ONE else next(x for x in "GXY" if x not in notation.parameters))
    w = letter(next(x for x in "wtxv" if x not in notation.parameters))
    right = mul(Z, substitute(step.gamma, base, unfold=True))
    equation = notation.formula(call("exp", right) if step.exponential else add(1, right), base)
    f = notation.formula(mul(Z, power(base, step.j)), letter("f"))
    source = (" by ", THEOREM) if record.theorem else ()
    if step.p is ONE:
        yield say("We have ", equation, ", and ", f, *source, ".")
    else:
        yield say(
            "Let ",
            equation,
            ". Then ",
            notation.formula(power(base, step.p), letter("g")),
            " and ",
            f,
            *source,
            ".",
        )
    scale = rf"${n}!/{k}!$ times " if record.exponential else ""
    yield say(
        f"So the entry is {scale}the coefficient of $z^{{{n}-{k}}}$ in ",
        notation.formula(power(base, step.r)),
        ".",
    )
    at = rf"the coefficient of ${latex(w)}^{{{n}-{k}-1}}$ in"
    yield say(
        "By ", ref("lagrange"), " that coefficient is ", notation.formula(div(step.r, step.m)), f" times {at}"
    )
    yield Display(notation.formula(substitute(step.integrand, w)))
    if sums := sum(isinstance(x, Sum) for x in walk(fact.statement.formula)):
        how = "the binomial theorem" if sums == 1 else "the binomial theorem twice"
        yield say(f"Expand the last factor by {how}, and take the coefficient in each term.")
    else:
        yield say(f"The {'exponential' if step.exponential else 'binomial'} series gives the formula.")
