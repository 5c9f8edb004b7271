"""The matrices of an array, their label (g, f), and what makes its production matrix."""

from riordan.article.document import Formula, Matrix, Pair
from riordan.article.wording.forms import shown_forms
from riordan.article.wording.glossary import names_in
from riordan.article.wording.notation import Notation, letter
from riordan.facts.record import Record
from riordan.facts.search.forms import inverts
from riordan.formula.write.printer import text

ORDINARY_PRODUCTION = (
    "Its first column is $Z$, and each later one is $A$, where $f = zA(f)$ and $g = g(0)/(1-zZ(f))$."
)
EXPONENTIAL_PRODUCTION = (
    r"Its entry in row $n$ and column $k$ is $n!/k!$ times "
    r"$[z^{n-k}]Z_{\mathrm{exp}} + k\,[z^{n-k+1}]A_{\mathrm{exp}}$, where "
    r"$A_{\mathrm{exp}} = f'(\overline{f})$ and $Z_{\mathrm{exp}} = g'(\overline{f})/g(\overline{f})$. "
    "Their terms are plain coefficients."
)
NOT_THE_PAIR = (
    "$A$ and $Z$ are the series with $f = zA(f)$ and $g = g(0)/(1-zZ(f))$. For an exponential array they are "
    "not the pair that makes the production matrix."
)
# A formula in the label of a matrix has fewer characters than this.
_LONGEST_LABEL = 32


def pair_of(notation: Notation, record: Record) -> Pair:
    """With short formulas that need no mark. That of f may use g only if g goes by its letter."""
    g = _label(notation, record, "g", may_use_g=False)
    f = _label(notation, record, "f", may_use_g=g is None)
    return Pair(g or Formula(letter("g")), f or Formula(letter("f")), record.exponential)


def _label(notation: Notation, record: Record, name: str, may_use_g: bool) -> Formula | None:
    for fact in shown_forms(record.series[name], notation.parameters):
        tree = fact.statement.right
        needs_no_mark = fact.is_proved and fact.assumptions <= record.assumptions
        if (
            needs_no_mark
            and len(text(tree)) < _LONGEST_LABEL
            and not inverts(tree)
            and (may_use_g or ("g", 0) not in names_in(tree))
        ):
            return notation.formula(tree)
    return None


def matrices_of(record: Record, pair: Pair) -> dict[str, Matrix]:
    if not record.matrix:
        return {}
    rule = record.series.get("beta" if record.exponential else "B")
    weights = None if rule is None else rule.terms
    found = [
        Matrix("matrix", "The matrix", pair, record.matrix, None if record.exponential else weights),
        Matrix("inverse", "The inverse", pair, record.inverse),
        Matrix("production", "The production matrix", pair, record.production),
    ]
    if record.exponential:
        caption = r"The reduced array: each entry over $\binom{n}{k}$"
        found.append(Matrix("reduced", caption, pair, record.reduced, weights))
    return {matrix.key: matrix for matrix in found}
